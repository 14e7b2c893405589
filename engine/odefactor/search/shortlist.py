"""Among very many choices of one exponent at each singular point, the few that a hyperexponential solution can make.

With n points there are 2ⁿ choices at order 2. But an exponent that occurs once at its point belongs to one series, and
that series tells the exponents at all other points (`algebra/modular_slopes.py`). So a solution either has that
exponent, and is then known, or it has another one there. Each such step costs a polynomial in n.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import floor, prod

from odefactor.algebra import QX, Element, LinearOperator, unify
from odefactor.algebra.modular_slopes import ModularSlopes
from odefactor.local.points import Exponent, Point

_FEW_CHOICES = 16
_LARGEST_DEGREE = 20_000

Options = list[list[int]]  # for each point, the numbers of some of its exponents


def shortlist(
    operator: LinearOperator,
    points: Sequence[Point],
    choices: Sequence[Sequence[Exponent]],
    traces: Sequence[Sequence[Element]],
) -> Iterator[Options]:
    """Sets of choices without overlap, such that each solution makes one of them."""
    left = [list(range(len(own))) for own in choices]
    slopes = _modular_slopes(operator, points, choices, traces)
    simple = [(i, k) for i, own in enumerate(choices) if len(own) > 1 for k, e in enumerate(own) if e.multiplicity == 1]
    for i, k in simple:
        if slopes is None or prod(map(len, left)) <= _FEW_CHOICES:
            break
        if found := slopes.going_with(i, k):
            yield [[j for j in own if j in others] for own, others in zip(found, left, strict=True)]
            left[i].remove(k)
    yield left


def _modular_slopes(
    operator: LinearOperator,
    points: Sequence[Point],
    choices: Sequence[Sequence[Exponent]],
    traces: Sequence[Sequence[Element]],
) -> ModularSlopes | None:
    degree = _largest_degree(traces)
    if degree is None or degree > _LARGEST_DEGREE:
        return None
    places = [point.place.polynomial if point.place else QX.one for point in points]
    slopes = [[point.slope(e) for e in own] for point, own in zip(points, choices, strict=True)]
    try:
        return ModularSlopes(operator.primitive(), places, slopes, max(degree, 0))
    except ZeroDivisionError:
        return None


def _largest_degree(traces: Sequence[Sequence[Element]]) -> int | None:
    """A whole sum of polynomials in the constants is the sum of their constant terms. None if one is no polynomial."""
    values = unify(trace for own in traces for trace in own)
    if any(value.denominator != 1 for value in values):
        return None
    terms = (value.constant_term() for value in values)
    return floor(-sum(min(next(terms) for _ in own) for own in traces))
