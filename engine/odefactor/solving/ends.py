"""Where the points of the conditions lie: at regular points, at singular ones, or at infinity."""

from __future__ import annotations

from collections.abc import Sequence

from odefactor.algebra import QX, Element
from odefactor.algebra.composing import compose
from odefactor.algebra.real_zeros import has_no_zero_between, never_vanishes
from odefactor.solving.continuity import Interval
from odefactor.syntax.initial_values import Condition, finite_points

_MOST_DOUBLINGS = 24


def infinite_ends(conditions: Sequence[Condition]) -> list[int]:
    """The signs of the infinities at which limits are taken."""
    return sorted({term.sign for condition in conditions for term in condition.terms if term.point is None})


def is_end(point: Element, interval: Interval) -> bool:
    """True if a coefficient, or the forcing term, has a denominator or an argument that is singular there."""
    try:
        return any(not compose(f, point) for f in interval.poles)
    except ZeroDivisionError:
        return True


def start_point(conditions: Sequence[Condition], interval: Interval) -> Element:
    """The point from which integrals run, and at which branches are chosen: a regular one, if one is given."""
    if points := finite_points(conditions):
        return points[0] if len(points) == 1 else next((p for p in points if not is_end(p, interval)), points[0])
    sign = infinite_ends(conditions)[-1]
    candidates = (QX.zero, *(QX(sign * 2**k) for k in range(_MOST_DOUBLINGS)))
    clear = (p for p in candidates if all(has_no_zero_beyond(f, p, sign) for f in interval.ends))
    return next(clear, QX(sign))


def has_no_zero_beyond(f: Element, point: Element, sign: int) -> bool:
    """From the point, inclusive, to sign·∞. False means "not shown"."""
    if never_vanishes(f):
        return True
    if not f.is_polynomial():
        return False
    return has_no_zero_between(compose(f, point + sign * (1 / QX.x - 1)).numerator, QX.zero, QX.one)


def near(point: Element, side: int, interval: Interval) -> Element | None:
    """A point on this side, such that no other end of the interval lies on the way to it."""
    others = [f for f in interval.ends if not (f / (QX.x - point)).is_constant()]
    candidates = (point + QX(side) / 2**k for k in range(_MOST_DOUBLINGS))
    return next((p for p in candidates if all(has_no_zero_between(f, point, p) for f in others)), None)
