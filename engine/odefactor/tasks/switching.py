"""`solve` for a forcing term f₀ + Σ fₖ·H(x - aₖ) + impulses.

Where the equation is regular at aₖ, a solution is y₀ + Σ gₖ·H(x - aₖ), with L(y₀) = f₀ and L(gₖ) = fₖ, and with the
values of gₖ at aₖ that `jumps` gives. So each point is an initial value problem with a smooth forcing term.

A step to the left of all conditions is written 1 - H(aₖ - x). Then y₀ is the solution at the first of them.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeAlias

from odefactor.algebra import Element, balls
from odefactor.algebra.composing import compose
from odefactor.algebra.real_zeros import has_no_zero_between
from odefactor.errors import NotationError
from odefactor.local.genericity import parameter_factors
from odefactor.results.solution import Solution
from odefactor.solving.continuity import Interval
from odefactor.solving.doubts import DoubtError, MayJumpBetween, NoValueFound
from odefactor.solving.forcing import switched_forcing
from odefactor.solving.jumps import Jump
from odefactor.syntax import tree
from odefactor.syntax.code import code
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.initial_values import Condition, Term, finite_points
from odefactor.syntax.ordering import Ordering
from odefactor.syntax.reading import Equation
from odefactor.syntax.tree import Node
from odefactor.tasks.gate import check_jump

if TYPE_CHECKING:
    from odefactor.solving.responses import Response

SmoothSolver: TypeAlias = Callable[[Element, Sequence[Condition]], Solution]  # for a forcing term and initial values


class Switching:
    """The forcing term f₀ as `base`, and the work on all the rest."""

    def __init__(self, equation: Equation, conditions: Sequence[Condition], dialect: Dialect) -> None:
        self._operator, self._dialect = equation.operator, dialect
        self._ordering = Ordering(finite_points(conditions), self._declared_positive())
        self._forcing = switched_forcing(equation, self._ordering)
        self._marks = self._ordering.sorted(finite_points(conditions))
        self._infinite = {term.sign for c in conditions for term in c.terms if term.point is None}
        self._poles = Interval.of(self._operator, self._operator.field.zero, None).poles
        self.base = sum((f for a, f in self._forcing.steps if self._side(a) < 0), self._forcing.base)
        self.points = [a for a in self._forcing.points if not self._is_cut_off(a)]
        if self._infinite or not any(a.is_parametric() for a in self.points):
            self.points = self._ordering.sorted(self.points)
        self._responses: list[tuple[Response, Solution]] = []
        self._failed: Solution | None = None

    @property
    def is_done(self) -> bool:
        """Whether each point has its part of the solution."""
        return len(self._responses) == len(self.points)

    @property
    def interval(self) -> Interval | None:
        """That around the first step. Without conditions, the formulas are chosen to be real there."""
        return Interval.of(self._operator, self.base, self.points[0]) if self.points else None

    def _declared_positive(self) -> list[Element]:
        """What the caller's own symbols say of their signs."""
        symbols = {name: s for name, s in self._dialect.symbols.items() if name not in ("", self._dialect.variable)}
        signs = {
            name: 1 if s.is_positive is True else -1 if s.is_negative is True else 0 for name, s in symbols.items()
        }
        return [self._operator.field.parameter(name) * sign for name, sign in signs.items() if sign]

    def _side(self, point: Element) -> int:
        """That on which the part of this point is switched on."""
        return -1 if self._marks and self._ordering.compare(point, self._marks[0]) < 0 else 1

    def _is_cut_off(self, point: Element) -> bool:
        """Whether the interval of the conditions ends at a singular point before this one is passed."""
        side = self._side(point)
        if not self._marks or side in self._infinite:
            return False
        last = self._marks[-1 if side > 0 else 0]
        ends = [end for f in self._poles if (end := _zero_of(f)) is not None]
        return any(_sign(end - last) == side and _sign(point - end) in (0, side) for end in ends)

    def run(self, solve: SmoothSolver) -> None:
        """Stops at the first point whose problem is not solved."""
        from odefactor.solving.responses import Response, delayed  # it imports SymPy

        for point in self.points:
            impulses = [impulse for impulse in self._forcing.impulses if impulse.point == point]
            f = sum((f for a, f in self._forcing.steps if a == point), point.field.zero)
            jump, delay = self._jump(point), point if self._can_be_delayed(f) else point.field.zero
            starts = [Condition((Term(f.field.one, k, point - delay),), h) for k, h in enumerate(jump.heights)]
            try:
                piece = solve(compose(f, f.field.x + delay) if delay else f, starts)
            except NotationError:
                raise self._singular_at(point) from None
            if piece.fitted is None:
                is_without_value = isinstance(piece.shortfall, NoValueFound)
                self._failed = replace(piece, shortfall=NoValueFound(point)) if is_without_value else piece
                return
            response = Response(jump, self._side(point), delayed(piece.fitted, delay, self._dialect), self._dialect)
            check_jump(self._operator, response, impulses)
            nonzero = (compose(r, r.field.x - delay) for r in piece.nonzero_functions if isinstance(r, Element))
            kept = tuple(r for r in nonzero if (end := _zero_of(r)) is None or _sign(end - point) != -response.side)
            positive = tuple(compose(r, r.field.x - delay) for r in piece.positive_functions)
            heights = parameter_factors(compose(r, point) for r in self._poles)
            piece = replace(piece, nonzero_functions=kept, positive_functions=positive)
            self._responses.append((response, replace(piece, nonzero_constants=(*piece.nonzero_constants, *heights))))

    def _jump(self, point: Element) -> Jump:
        for f in self._poles:
            try:
                is_regular = balls.is_nonzero(compose(f, point))
            except ZeroDivisionError:
                is_regular = False
            if not is_regular:
                raise self._singular_at(point)
        return Jump.of(self._operator, point, [each for each in self._forcing.impulses if each.point == point])

    def _singular_at(self, point: Element) -> NotationError:
        where = f"{self._dialect.variable} = {code(self._dialect.layout(point))}"
        return NotationError(
            f"the forcing term switches at {where}, where the equation or its closed form is singular; solve it on "
            "each side of that point"
        )

    def _can_be_delayed(self, f: Element) -> bool:
        """With constant coefficients, g is found as a function of x - a. But the integrals of tan(x + a) are hard."""
        if any(g.function in ("sin", "cos") and not g.constant for g in f.denominator.generators()):
            return False
        is_known = all(g.function != "arbitrary" for g in f.nested_generators())
        return is_known and all(c.is_constant() for c in self._operator.coefficients)

    def _is_passed(self, point: Element, term: Term) -> bool:
        """A value at the point itself is that just before it, but at the right end of an interval that just after."""
        if term.point is None:
            return term.sign > 0
        if term.point == point:
            return len(self._marks) > 1 and point == self._marks[-1] and 1 not in self._infinite
        return self._ordering.compare(term.point, point) > 0

    def _seen_by(self, term: Term) -> list[tuple[Response, Solution]]:
        return [pair for pair in self._responses if self._is_passed(pair[0].jump.point, term) == (pair[0].side > 0)]

    def added(self, term: Term) -> tuple[Element, Any]:
        """What the steps add for one term of a condition: a function for a limit, and else a value in SymPy."""
        function, value = self._operator.field.zero, 0
        for response, piece in self._seen_by(term):
            point = response.jump.point
            own = [f for f in piece.nonzero_functions if isinstance(f, Element) and f not in self._poles]
            if not all(term.point is not None and has_no_zero_between(f, point, term.point) for f in own):
                raise DoubtError(MayJumpBetween())
            if term.point is None:
                function += response.function * response.side
            else:
                value += response.value(term.order, term.point) * response.side
        return function, value

    def _joined(self, fitted: Node) -> Node:
        from odefactor.solving.responses import by_intervals

        responses = [response for response, _ in self._responses]
        if any(response.side in self._infinite for response in responses):
            return by_intervals(fitted, responses, self._dialect)
        return tree.add([fitted, *(response.formula for response in responses)])

    def amended(self, smooth: Solution) -> Solution:
        """The answer for the whole forcing term, from that for `base`."""
        layout = self._dialect.layout
        smooth = replace(smooth, ordered=tuple(self._ordering.assumed), undetermined=None)
        if not self.is_done or (self.base and smooth.particular is None):
            return replace(smooth, particular=None, shortfall=(self._failed or smooth).shortfall)
        parts = [response.formula for response, _ in self._responses]
        pieces = [smooth, *(piece for _, piece in self._responses)]

        def united(name: str) -> Any:
            items = [item for piece in pieces for item in getattr(piece, name)]
            return tuple(item for k, item in enumerate(items) if item not in items[:k])

        return replace(
            smooth,
            particular=tree.add([layout(smooth.particular or tree.ZERO), *parts]),
            fitted=None if smooth.fitted is None else self._joined(smooth.fitted),
            sources=united("sources"),
            nonzero_constants=united("nonzero_constants"),
            nonzero_functions=united("nonzero_functions"),
            positive_functions=united("positive_functions"),
        )


def _zero_of(f: Element) -> Element | None:
    if not f.is_polynomial() or f.degree() != 1:
        return None
    height, slope = f.coefficients()
    return -height / slope


def _sign(value: Element) -> int | None:
    """None unless it is proven."""
    return None if value.is_parametric() or (value and not balls.is_real(value)) else balls.sign(value)
