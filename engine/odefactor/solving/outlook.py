"""How well a special function suits initial values at a point. It guides the choice of basis, and proves nothing."""

from __future__ import annotations

from typing import NamedTuple

from odefactor.algebra import Element, Generator, LinearOperator, balls
from odefactor.algebra.composing import compose
from odefactor.algebra.special_points import cuts
from odefactor.solving.continuity import Interval
from odefactor.substitution.substitution import Substitution


class View(NamedTuple):
    """All three are drawbacks."""

    has_no_value: bool
    is_complex: bool  # its argument is not real, or lies on a cut
    may_break: bool  # inside the interval on which the equation is regular


def is_out_of_range(g: Generator, substitution: Substitution) -> bool:
    """Without initial values: whether the argument is on a cut at the sample point. A cut from 0 is no surprise."""
    z = substitution.function(g.arguments[-1])
    return any(cut.start and balls.sign((cut.start - z) / cut.direction) == -1 for cut in cuts(g))


class Outlook:
    """From the point, for the solutions of an operator. Only the argument and the cuts of a function matter."""

    def __init__(self, operator: LinearOperator, point: Element) -> None:
        self.point = point
        self.interval = Interval.of(operator, operator.field.zero, point)
        self._views: dict[tuple[str, ...], View] = {}

    def of(self, g: Generator, substitution: Substitution) -> View:
        """For a special function of the variable t of a substitution."""
        key = tuple(v.key() for v in (substitution.inner, g.arguments[-1], *(cut.start for cut in cuts(g))))
        if key not in self._views:
            self._views[key] = self._view(g, substitution)
        return self._views[key]

    def _view(self, g: Generator, substitution: Substitution) -> View:
        try:
            z = compose(substitution.function(g.arguments[-1]), self.point)
        except ZeroDivisionError:
            return View(True, False, True)
        distances = [(cut.start - z) / cut.direction for cut in cuts(g)]
        if not all(map(balls.is_nonzero, distances)):
            return View(True, False, True)
        is_complex = balls.is_real(z) is False or any(balls.sign(d) == -1 for d in distances)
        function = substitution.function(g.arguments[-1].field.generator(g))
        return View(False, is_complex and not z.is_parametric(), not self.interval.admits(function, 0))
