"""Large operators over ℚ, as polynomials with whole coefficients over one denominator.

Arithmetic on rational functions takes a gcd at every step, and differentiates fractions. Here only polynomials are
differentiated, and each coefficient of the result is put in lowest terms once.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import comb
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz_poly

from odefactor.algebra.dense_operators import dense_adjoint, differentiated
from odefactor.algebra.tower import QX, Element

_ZERO, _ONE = fmpz_poly(), fmpz_poly([1])


def univariate(polynomial: Element) -> fmpq_poly:
    """A polynomial in x alone, as FLINT's dense type."""
    num = polynomial.descend().num
    dense = [fmpq(0)] * (int(num.total_degree()) + 1)
    for (exponent,), c in zip(num.monoms(), num.coeffs(), strict=True):
        dense[exponent] = c
    return fmpq_poly(dense)


def as_element(polynomial: fmpq_poly | fmpz_poly) -> Element:
    """The inverse of `univariate`."""
    return QX.polynomial(QX.context.from_dict({(k,): c for k, c in enumerate(fmpq_poly(polynomial).coeffs()) if c}))


class Cleared(NamedTuple):
    """The sum of numerators[k]/denominator·D^k."""

    numerators: list[fmpz_poly]
    denominator: fmpz_poly

    @classmethod
    def of(cls, coefficients: Sequence[Element]) -> Cleared:
        """Of elements of ℚ(x)."""
        fractions, common = [], _ONE
        for c in coefficients:
            top, bottom = univariate(c.numerator), univariate(c.denominator)
            below = bottom.numer() * top.denom()
            fractions.append((top.numer() * bottom.denom(), below))
            common *= below // below.gcd(common)
        return cls([top * (common // below) for top, below in fractions], common)

    @classmethod
    def monic(cls, numerators: list[fmpz_poly]) -> Cleared:
        """The multiple that leads with 1."""
        return cls(numerators, numerators[-1])

    def coefficients(self) -> list[Element]:
        """In lowest terms."""
        return [_fraction(top, self.denominator) for top in self.numerators]


def _fraction(top: fmpz_poly, bottom: fmpz_poly) -> Element:
    common = top.gcd(bottom)
    return QX.coprime(as_element(top // common).num, as_element(bottom // common).num)


def without_content(polynomials: Sequence[fmpz_poly]) -> list[fmpz_poly]:
    """Divided by their greatest common divisor. The last one is not 0."""
    common = polynomials[-1]
    for p in reversed(polynomials[:-1]):
        common = common.gcd(p)
    return [p // common for p in polynomials]


def _times_function(operator: Sequence[fmpz_poly], derivatives: Sequence[fmpz_poly]) -> list[fmpz_poly]:
    """operator·f by Leibniz's rule, given f, f′, f″, ..."""
    return [
        sum((a * derivatives[m] * comb(j + m, m) for m, a in enumerate(operator[j:])), _ZERO)
        for j in range(len(operator))
    ]


def _over(operator: Sequence[fmpz_poly], b: fmpz_poly) -> tuple[list[fmpz_poly], fmpz_poly]:
    """The cⱼ and s with operator·(1/b) = Σ cⱼ/(b·s^(n − j))·Dʲ, where s is the squarefree part of b."""
    if b.degree() < 1:
        return list(operator), _ONE
    n, repeated = len(operator) - 1, b.gcd(b.derivative())
    s, slope = b // repeated, b.derivative() // repeated
    tops = [_ONE]  # of the derivatives of 1/b, over b·sᵐ
    for m in range(n):
        tops.append(tops[m].derivative() * s - tops[m] * (slope + s.derivative() * m))
    return _times_function([a * s ** (n - k) for k, a in enumerate(operator)], tops), s


def composition(left: Sequence[fmpz_poly], right: Sequence[fmpz_poly]) -> list[fmpz_poly]:
    """The product of two operators without denominators."""
    total = [_ZERO] * (len(left) + len(right) - 1)
    for k, a in enumerate(left):
        if k:
            right = differentiated(right)
        for j, b in enumerate(right):
            total[j] += a * b
    return total


def product(left: Cleared, right: Cleared) -> list[Element]:
    """Of two operators that are not 0."""
    tops, s = _over(left.numerators, right.denominator)
    # In a factorization most of the denominator of the right factor cancels here.
    *weights, below = without_content(
        [*(c * s**j for j, c in enumerate(tops)), right.denominator * s ** (len(tops) - 1)]
    )
    return Cleared(composition(weights, right.numerators), left.denominator * below).coefficients()


def adjoint(operator: Cleared) -> list[Element]:
    """Of an operator that is not 0."""
    tops, s = _over(dense_adjoint(operator.numerators), operator.denominator)
    return [_fraction(c, operator.denominator * s ** (len(tops) - 1 - j)) for j, c in enumerate(tops)]


def _division(operator: Sequence[fmpz_poly], divisor: Sequence[fmpz_poly]) -> tuple[Cleared, Cleared]:
    """The quotient and the remainder. Only so much of the divisor's leading coefficient is taken as is needed."""
    multiples = [list(divisor)]  # D^k·divisor
    for _ in range(len(operator) - len(divisor)):
        multiples.append(differentiated(multiples[-1]))
    rest, below = list(operator), _ONE
    quotient: list[fmpz_poly] = []
    while len(rest) >= len(divisor):
        top = rest.pop()
        common = top.gcd(divisor[-1])
        scale, weight = divisor[-1] // common, top // common
        rest = [r * scale - m * weight for r, m in zip(rest, multiples.pop(), strict=False)]
        quotient, below = [weight, *(q * scale for q in quotient)], below * scale
    return Cleared(quotient, below), Cleared(rest, below)


def divides(divisor: Sequence[fmpz_poly], operator: Sequence[fmpz_poly]) -> bool:
    """On the right."""
    return all(r.is_zero() for r in _division(operator, divisor)[1].numerators)


def divide_right(operator: Cleared, divisor: Cleared) -> tuple[list[Element], list[Element]]:
    """The quotient and the remainder."""
    quotient, rest = _division(operator.numerators, divisor.numerators)
    derivatives = [divisor.denominator]
    for _ in quotient.numerators[1:]:
        derivatives.append(derivatives[-1].derivative())
    below = operator.denominator * rest.denominator
    tops = _times_function(quotient.numerators, derivatives)
    return Cleared(tops, below).coefficients(), Cleared(rest.numerators, below).coefficients()
