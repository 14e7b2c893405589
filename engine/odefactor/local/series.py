"""Formal solutions at a point: the series of Taylor and Frobenius, and normal integrals (Cayley 1886, §2, 7, 10–13).

θ acts on t^ρ·(a polynomial in ℓ = log t) as ρ + d/dℓ. Comparing powers of t gives each coefficient from the earlier
ones; where the indicial polynomial vanishes on the way, the degree in ℓ rises and the free constant is taken as 0.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, zip_longest
from math import factorial

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.composing import compose
from odefactor.algebra.extensions import roots
from odefactor.algebra.functions import log
from odefactor.algebra.polynomials import Dense, derivative, trim, value_at
from odefactor.local.polygon import LocalOperator


@dataclass(frozen=True)
class FormalSolution:
    """exp(∫ Σ c·t^(-s) dt/t)·t^exponent·Σ t^(n/ramification)·terms[n](log t), for the pairs (s, c) in `polar`."""

    polar: tuple[tuple[Fraction, Element], ...]
    exponent: Element
    ramification: int
    terms: list[Dense]
    terminates: bool

    def starts_like(self, other: FormalSolution) -> bool:
        """Whether the first terms agree in exponential part, exponent and power of the logarithm."""
        return (self.polar, self.exponent, len(self.terms[0])) == (other.polar, other.exponent, len(other.terms[0]))


def localized(operator: LinearOperator, point: Element | None) -> LocalOperator:
    """An operator with rational coefficients at a point (None is infinity), written in θ."""
    primitive = operator.primitive()
    return LocalOperator.at(primitive, None if point is None else primitive.field.absorb(point))


def formal_solutions(operator: LinearOperator, point: Element | None, terms: int) -> list[FormalSolution]:
    """A basis at a point (None is infinity), with `terms` terms of each series. Each is substituted back."""
    basis = []
    for part in localized(operator, point).exponential_parts(ramified=True, conjugates="all"):
        exponents = sorted(roots(part.indicial, part.field), key=lambda e: e.as_fraction() or 0)
        for k, exponent in enumerate(exponents):
            repetitions = exponents[:k].count(exponent)
            series = _series(part, exponent, repetitions, terms)
            residual = _residual(operator.primitive(), point, part, exponent, series)
            if residual and residual.trailing()[0] < terms:
                raise ArithmeticError("a series failed its check")
            basis.append(FormalSolution(part.polar, exponent, part.ramification, series, terminates=not residual))
    return basis


def _series(part: LocalOperator, exponent: Element, logarithm: int, terms: int) -> list[Dense]:
    """The polynomials c_n in ℓ, where c_0 is ℓ^logarithm.

    Let the operator be Σ u^s·P_s(θ), and ρ_n = exponent + n/ramification. Then Σ P_s(ρ_(n-s) + d/dℓ) c_(n-s) = 0.
    """
    zero = exponent.field.zero
    step = Fraction(1, part.ramification)
    layers = _layers(part, terms, zero)
    series = [[zero] * logarithm + [exponent.field.one]]
    for n in range(1, terms):
        right = [zero] * max(map(len, series))
        for s, layer in enumerate(layers[1 : n + 1], 1):
            earlier = series[n - s]
            if layer and earlier:
                symbol = _taylor(layer, exponent + (n - s) * step)
                for k, c in enumerate(_act(symbol, earlier)):
                    right[k] -= c
        series.append(_solve(_taylor(layers[0], exponent + n * step), trim(right), zero))
    return series


def _layers(part: LocalOperator, most: int, zero: Element) -> list[Dense]:
    """The first P_s, where the operator is u^valuation·Σ u^s·P_s(θ). P_0 is the indicial polynomial."""
    columns = [b.coefficients()[part.valuation :] for b in part.coefficients]
    return [trim(layer) for layer in islice(zip_longest(*columns, fillvalue=zero), most)]


def _taylor(p: Dense, at: Element) -> Dense:
    """The coefficients of p(at + z)."""
    x = at.field.x
    return compose(value_at(p, x), x + at).coefficients()


def _act(symbol: Dense, logarithms: Dense) -> Dense:
    """symbol(d/dℓ) applied to a polynomial in ℓ."""
    total = [c * 0 for c in logarithms]
    for weight in symbol[: len(logarithms)]:
        for k, c in enumerate(logarithms):
            total[k] += weight * c
        logarithms = derivative(logarithms)
    return total


def _solve(symbol: Dense, right: Dense, zero: Element) -> Dense:
    """A polynomial c in ℓ with symbol(d/dℓ) c = right.

    Write the symbol as z^m·q(z) with q(0) ≠ 0. The system for the m-th derivative of c is triangular, and c follows by
    integrating m times from 0.
    """
    m = next(k for k, c in enumerate(symbol) if c)
    q = symbol[m:]
    highest_derivative = [zero] * len(right)
    for k in reversed(range(len(right))):
        highest_derivative[k] = (right[k] - _act(q, highest_derivative)[k]) / q[0]
    integrated = [c * Fraction(factorial(k), factorial(k + m)) for k, c in enumerate(highest_derivative)]
    return trim([zero] * m + integrated)


def _residual(
    operator: LinearOperator, point: Element | None, part: LocalOperator, exponent: Element, series: list[Dense]
) -> Element:
    """The operator applied to the truncated series, relative to its lowest order. It does not use the recurrence."""
    u = exponent.field.x
    r = part.ramification
    x_of_u = 1 / u**r if point is None else u**r + point
    slope = sum((c / u ** int(s * r) for s, c in part.polar), exponent) * r / u  # of all that stands before the series
    local = operator.pullback(x_of_u).twist(slope).primitive()
    lowest = min(c.trailing()[0] - j for j, c in enumerate(local.coefficients) if c)
    logarithm = log(u) * r
    truncated = value_at([value_at(c, logarithm) for c in series], u)
    return local(truncated) * u**-lowest
