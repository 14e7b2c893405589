"""Risch's differential equation R′ + slope·R = right, for a rational function R."""

from __future__ import annotations

from collections.abc import Sequence

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.places import leading, poles
from odefactor.search.recurrence import parametric_solutions

_LARGEST_DEGREE = 500


def rational_solution(slope: Element, rights: Sequence[Element]) -> tuple[Element, list[Element]] | None:
    """A rational R and constants c, the last of them 1, with R′ + slope·R = Σ c·right. No residue of slope is whole."""
    bottom = slope.field.one
    for place, orders in poles(rights):  # a pole of R of order k gives the left side one of order above k
        bottom *= place.polynomial ** (max(orders) - 1)
    degree = _degree_bound(slope, rights) + bottom.degree()
    if degree > _LARGEST_DEGREE:
        return None
    # With R = P/bottom the equation is one for a polynomial P. An operator serves to clear all its denominators.
    left = [slope - bottom.derivative() / bottom, slope.field.one]
    entries = [*left, *(right * bottom for right in rights), slope.field.one]
    cleared = LinearOperator(entries).primitive().coefficients
    for polynomial, weights in parametric_solutions(LinearOperator(cleared[:2]), max(degree, 0), cleared[2:-1]):
        if weights[-1]:
            return polynomial / (bottom * weights[-1]), [w / weights[-1] for w in weights]
    return None


def _degree_bound(slope: Element, rights: Sequence[Element]) -> int:
    """For R. The leading terms of R′ and slope·R cancel only if slope ~ -n/x, where n is the degree of R."""
    degree = max(right.degree() for right in rights) - max(slope.degree(), -1)
    if slope.degree() == -1 and (n := (-leading(slope)).as_integer()) is not None:
        return max(degree, n)
    return degree
