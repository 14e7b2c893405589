"""An operator near t = 0, written in θ = t·d/dt, and its Newton polygon.

Write the operator as Σ b_j(t) θ^j and plot the points (j, valuation of b_j). The horizontal edge of their lower hull
carries the indicial polynomial. An edge of slope s > 0 carries the constants c for which a solution has
θy/y ~ c·t^(-s). Removing that term by a twist and repeating gives the exponential parts, as in Cayley 1886, §7.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from odefactor.algebra import Element, Field, LinearOperator, unify
from odefactor.algebra.extensions import adjoin_root, roots
from odefactor.algebra.factoring import factor
from odefactor.algebra.functions import compose
from odefactor.algebra.polynomials import Dense, trim
from odefactor.algebra.sharing import cached, shared


@lru_cache(maxsize=64)
def _falling(order: int) -> tuple[int, ...]:
    """The coefficients of θ(θ - 1)...(θ - order + 1)."""
    if not order:
        return (1,)
    lower = _falling(order - 1)
    return tuple(a - (order - 1) * b for a, b in zip((0, *lower), (*lower, 0), strict=True))


@dataclass(frozen=True)
class Edge:
    slope: Fraction
    polynomial: Dense


@dataclass(frozen=True)
class LocalOperator:
    """Σ coefficients[j]·θ^j, acting on y·exp(-∫ Σ c·t^(-s) dt/t) for the pairs (s, c) in `polar`.

    The coefficients are polynomials in u, where t = u^ramification; the field's variable stands for u.
    """

    coefficients: tuple[Element, ...]
    ramification: int = 1
    polar: tuple[tuple[Fraction, Element], ...] = ()
    conjugates: int = 1  # how many exponential parts this one stands for

    @staticmethod
    @shared
    def at(operator: LinearOperator, point: Element | None) -> LocalOperator:
        """For polynomial coefficients, with t = x - point, or t = 1/x if `point` is None."""
        field, n = operator.field if point is None else point.field, operator.order
        t, top = field.x, max(c.degree() for c in operator.coefficients) if point is None else 0
        total = [field.zero] * (n + 1)
        for j, a in enumerate(operator.coefficients):
            if not a:
                continue
            a = a.reflected(top + j) if point is None else (a.shifted(point) if point else a) * t ** (n - j)
            for k, weight in enumerate(_falling(j)):
                if weight:
                    weight = -weight if point is None and k % 2 else weight
                    term = a if weight == 1 else a * weight
                    total[k] = total[k] + term if total[k] else term
        return LocalOperator(tuple(unify(total, field)))

    @property
    def field(self) -> Field:
        return self.coefficients[0].field

    @cached
    def _points(self) -> dict[int, tuple[int, Element]]:
        return {j: b.trailing() for j, b in enumerate(self.coefficients) if b}

    @cached
    def valuation(self) -> int:
        return min(v for v, _ in self._points.values())

    @cached
    def indicial(self) -> Dense:
        points, zero = self._points, self.field.zero
        return trim(
            [points[j][1] if j in points and points[j][0] == self.valuation else zero for j in range(max(points) + 1)]
        )

    @cached
    def edges(self) -> list[Edge]:
        """The edges of positive slope, from the flattest."""
        points, start, edges = self._points, len(self.indicial) - 1, []
        while start < len(self.coefficients) - 1:
            rises = {j: Fraction(v - points[start][0], j - start) for j, (v, _) in points.items() if j > start}
            slope = min(rises.values())
            on = [start, *(j for j, rise in rises.items() if rise == slope)]
            polynomial = [points[j][1] if j in on else self.field.zero for j in range(start, on[-1] + 1)]
            edges.append(Edge(slope / self.ramification, polynomial))
            start = on[-1]
        return edges

    def exponential_parts(self, *, ramified: bool, conjugates: str) -> Iterator[LocalOperator]:
        """This operator twisted by each exponential part, so that its indicial polynomial gives the exponents.

        `conjugates` says what to do with algebraic constants: "all", "one" of each set, or "none".
        """
        if len(self.indicial) > 1:
            yield self
        for edge in self.edges if len(self.indicial) < len(self.coefficients) else ():
            if (self.polar and edge.slope >= self.polar[-1][0]) or (edge.slope.denominator > 1 and not ramified):
                continue
            for irreducible, _ in factor(edge.polynomial, self.field):
                count = len(irreducible) - 1
                if conjugates == "all":
                    leads, count = roots(irreducible), 1
                else:
                    leads = [adjoin_root(irreducible)] if count == 1 or conjugates == "one" else []
                for lead in leads:
                    twisted = self._twist(edge.slope, lead, count)
                    yield from twisted.exponential_parts(ramified=ramified, conjugates=conjugates)

    def _twist(self, slope: Fraction, lead: Element, count: int) -> LocalOperator:
        field, more = lead.field, (slope * self.ramification).denominator
        ramification, u = self.ramification * more, field.x
        coefficients = [compose(b, u**more) if more > 1 else field.absorb(b) for b in self.coefficients]
        power = int(slope * ramification)
        shift, step = u**power, u / ramification
        # `row` is u^(j·power) (θ + lead·t^(-slope))^j, which has polynomial coefficients.
        row, total = [field.one], [coefficients[0]]
        for j, b in enumerate(coefficients[1:]):
            weight = lead - shift * (slope * j)
            pairs = zip([*row, field.zero], [field.zero, *row], strict=True)
            row = [shift * (step * c.derivative() + lower) + weight * c for c, lower in pairs]
            total = [c * shift + b * r for c, r in zip([*total, field.zero], row, strict=True)]
        return LocalOperator(tuple(unify(total)), ramification, (*self.polar, (slope, lead)), self.conjugates * count)
