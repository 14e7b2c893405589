"""The slope y′/y of a hyperexponential solution modulo a prime, from its series at one singular point.

Let y′/y be the sum of one given slope for each place, and of P′/P for a polynomial of degree at most d. If the exponent
at one point belongs to a single series, that series is y. Its logarithmic derivative is then a rational function of
bounded degree, which Padé's method recovers, and whose poles show the slope at every other place. All this survives
reduction (see `modular`), so a slope that does not show there is refuted.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from flint import nmod_poly

from odefactor.algebra.modular import applied_to_power, large_reduction, modular_twist
from odefactor.algebra.operators import LinearOperator
from odefactor.algebra.tower import Element

_Fraction = tuple[nmod_poly, nmod_poly]


class ModularSlopes:
    """For an operator without denominators. Raises ZeroDivisionError if it has no good reduction.

    `slopes` has the possible ones for each of the `places`, which are monic polynomials. Infinity has the polynomial 1.
    """

    def __init__(
        self, operator: LinearOperator, places: Sequence[Element], slopes: Sequence[Sequence[Element]], degree: int
    ) -> None:
        reduction = large_reduction(operator.field)
        if reduction is None:
            raise ZeroDivisionError("no prime serves")
        self.degree = degree
        self.coefficients = [reduction.fraction(c)[0] for c in operator.coefficients]
        self.places = [reduction.fraction(place)[0] for place in places]
        self.slopes = [[_lowest(*reduction.fraction(slope)) for slope in own] for own in slopes]
        whole = prod(self.places[1:], start=self.places[0])
        if whole.gcd(whole.derivative()).degree() > 0 or not any(self.coefficients):
            raise ZeroDivisionError("two places meet modulo the prime")
        self.below = degree + sum(max(bottom.degree() for _, bottom in own) for own in self.slopes)
        self.above = self.below + max(
            0, *(top.degree() - bottom.degree() for own in self.slopes for top, bottom in own)
        )

    def going_with(self, place: int, choice: int) -> list[list[int]] | None:
        """For each place, the slopes that a solution with this one may have. None if its series does not tell."""
        roots = self.places[place].roots()
        if not roots:
            return None
        t = (self.places[place] * 0 + 1).left_shift(1)
        twisted = modular_twist(self.coefficients, *self.slopes[place][choice])
        terms = self.above + self.below + 1
        series = _series([c.compose(t + roots[0][0]) for c in twisted], terms + 1)
        if series is None:
            return None
        slope = series.derivative().mul_low(series.inverse_series_trunc(terms), terms)
        top, bottom = (part.compose(t - roots[0][0]) for part in _pade(slope, terms, self.above))
        return [
            [choice] if k == place else [j for j, s in enumerate(own) if self._may_differ((top, bottom), s, polynomial)]
            for k, (polynomial, own) in enumerate(zip(self.places, self.slopes, strict=True))
        ]

    def _may_differ(self, whole: _Fraction, slope: _Fraction, place: nmod_poly) -> bool:
        """Whether at this place their difference looks like P′/P: its poles are simple, with small whole residues."""
        top, bottom = _lowest(whole[0] * slope[1] - slope[0] * whole[1], whole[1] * slope[1])
        poles = bottom.gcd(place)
        if poles.degree() < 1:
            return True
        common, inverse, _ = (bottom.derivative() % poles).xgcd(poles)
        if common.degree() > 0:
            return False
        residue = top * inverse % poles
        return bool(residue.degree() > 0 or int(residue[0]) <= self.degree)


def _lowest(top: nmod_poly, bottom: nmod_poly) -> _Fraction:
    common = top.gcd(bottom)
    return top // common, bottom // common


def _series(coefficients: Sequence[nmod_poly], terms: int) -> nmod_poly | None:
    """The only one that starts with 1 and can be a solution. None if a solution could start with a later term."""
    shift = min(next(k for k in range(len(c)) if c[k]) - j for j, c in enumerate(coefficients) if c)
    series, left = [1], applied_to_power(coefficients, 0)
    for k in range(1, terms):
        image = applied_to_power(coefficients, k)
        if shift + k < 0 or not image[shift + k]:
            return None
        series.append(int(-left[shift + k] / image[shift + k]))
        left += image * series[-1]
    return nmod_poly(series, coefficients[0].modulus())


def _pade(series: nmod_poly, terms: int, degree: int) -> _Fraction:
    """The fraction with these first terms whose numerator has at most this degree, by Euclid's algorithm."""
    one = series * 0 + 1
    a, b, u, v = one.left_shift(terms), series, one * 0, one
    while b.degree() > degree:
        quotient, remainder = divmod(a, b)
        a, b, u, v = b, remainder, v, u - quotient * v
    return b, v
