"""Which of two points on the real line lies to the left. With parameters that is assumed, and the answer says so."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cmp_to_key
from itertools import combinations_with_replacement
from random import Random

from odefactor.algebra import QX, Element, balls
from odefactor.algebra.composing import substitute
from odefactor.errors import NotationError

_MOST_SAMPLES = 600


class Ordering:
    """Each sign is proven, or follows from what is `assumed`. Values of the parameters exist that meet all of that."""

    def __init__(self, marks: Sequence[Element] = (), declared: Sequence[Element] = ()) -> None:
        """`marks` are the points of the conditions, and the caller has `declared` some constants positive."""
        self._assumed = list(declared)  # each is positive
        self._declared = declared
        self._signs: dict[str, int] = {}
        self._marks = marks
        self._points: list[Element] = []  # in the order in which they were met

    @property
    def assumed(self) -> list[Element]:
        """Constants that are taken to be positive, without those that plainly follow from the others."""
        kept = list(self._assumed)
        for value in self._assumed:
            others = [other for other in kept if other is not value]
            if _follows(value, others):
                kept = others
        return [value for value in kept if value not in self._declared]

    def sign(self, value: Element, wish: int = 1) -> int:
        """Of a real constant. If that depends on parameters, it is the sign that is wished if it can be."""
        if not value:
            return 0
        key = value.key()
        if key not in self._signs:
            sign = self._assume(value, wish) if value.is_parametric() else _proven_sign(value)
            if sign is None:
                raise NotationError(
                    "a step or an impulse must lie at a real point, of which it can be decided on which side of the "
                    "other points it lies"
                )
            self._signs[key], self._signs[(-value).key()] = sign, -sign
        return self._signs[key]

    def _assume(self, value: Element, wish: int) -> int | None:
        """People mean their letters to be positive, so the step of H(x + a) is wished to the left of 0."""
        signs = [{1 if c > 0 else -1 for c, _ in part.terms()} for part in (value.numerator, value.denominator)]
        if all(len(each) == 1 for each in signs):
            wish = signs[0].pop() * signs[1].pop()
        for sign in (wish, -wish):
            if _follows(value * sign, self._assumed):
                return sign
        for sign in (wish, -wish):
            if _can_be_positive([value * sign, *self._assumed]):
                self._assumed.append(value * sign)
                return sign
        return None

    def place(self, point: Element) -> None:
        """A symbolic point is wished between the conditions, or to the right of them if they have one point."""
        if not point.is_parametric():
            self.sign(point)  # refuses a point that is not real
        if point not in self._points:
            self._points.append(point)
        if self._marks:
            first, *others = self.sorted(self._marks)
            self.sign(point - first)
            for mark in others[-1:]:
                self.sign(mark - point)

    def compare(self, a: Element, b: Element) -> int:
        """The sign of a - b. Of two symbolic points, the one that was met later is wished on the right."""
        if not (a - b).is_parametric():
            return self.sign(a - b)
        met = [*self._marks, *self._points]
        if a in self._marks and b in self._marks and a.is_parametric() != b.is_parametric():
            return self.sign(a - b, 1 if a.is_parametric() else -1)
        return self.sign(a - b, -1 if a in met and b in met and met.index(a) < met.index(b) else 1)

    def sorted(self, points: Sequence[Element]) -> list[Element]:
        """From left to right, each once."""
        return sorted((p for k, p in enumerate(points) if p not in points[:k]), key=cmp_to_key(self.compare))


def _proven_sign(value: Element) -> int | None:
    return balls.sign(value) if value.as_fraction() is not None or balls.is_real(value) else None


def _follows(value: Element, positive: Sequence[Element]) -> bool:
    """Whether it is a positive multiple of one of these or its inverse, or a sum of up to three plus a number ≥ 0."""
    if any((ratio.as_fraction() or 0) > 0 for other in positive for ratio in (value / other, value * other)):
        return True
    sums = (sum(some, QX.zero) for k in (1, 2, 3) for some in combinations_with_replacement(positive[:12], k))
    return any((rest := (value - total).as_fraction()) is not None and rest >= 0 for total in sums)


def _can_be_positive(values: Sequence[Element]) -> bool:
    """True shows values of the parameters at which all are. Positive ones are tried first."""
    parameters = sorted({g for v in values for g in v.parameters() if g.name != "pi"}, key=lambda g: g.name)
    numbers = [abs(c) for v in values for c, powers in v.terms() if not powers]
    random = Random(0)
    for attempt in range(_MOST_SAMPLES):
        scale = random.choice([Fraction(1), *numbers]) * Fraction(4) ** random.randint(-1, 2)
        lowest = 1 if 2 * attempt < _MOST_SAMPLES else -1000
        sample = {g: QX(scale * Fraction(random.randint(lowest, 1000), 997)) for g in parameters}
        try:
            if all(_proven_sign(substitute(value, sample)) == 1 for value in values):
                return True
        except ZeroDivisionError:
            continue
    return False
