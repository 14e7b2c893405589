"""Functions that switch: f₀ + Σ fₖ·H(x - aₖ), and impulses Σ c·δ⁽ʲ⁾(x - a) with constant c.

They are distributions, with (f·H(x - a))′ = f′·H(x - a) + f(a)·δ(x - a), and by Leibniz's rule, for f smooth at a,

    f·δ⁽ʲ⁾(x - a) = Σ (-1)ⁱ·C(j, i)·f⁽ⁱ⁾(a)·δ⁽ʲ⁻ⁱ⁾(x - a).
"""

from __future__ import annotations

from collections.abc import Iterable
from math import comb
from typing import NamedTuple

from odefactor.algebra import Element, balls
from odefactor.algebra.composing import compose
from odefactor.errors import NotationError
from odefactor.syntax.ordering import Ordering


class Step(NamedTuple):
    """function·H(x - point)."""

    point: Element
    function: Element


class Impulse(NamedTuple):
    """weight·δ⁽ᵒʳᵈᵉʳ⁾(x - point)."""

    point: Element
    order: int
    weight: Element

    def times(self, f: Element) -> list[Impulse]:
        """The product with a function that is smooth at the point."""
        product = []
        for i in range(self.order + 1):
            weight = self.weight * value_at(f, self.point) * ((-1) ** i * comb(self.order, i))
            product.append(Impulse(self.point, self.order - i, weight))
            f = f.derivative()
        return product


def value_at(f: Element, point: Element) -> Element:
    """Raises NotationError unless it is proven finite."""
    if any(g.function == "arbitrary" for g in f.nested_generators()):
        raise NotationError("an impulse needs the value of an unknown function at its point; write a parameter for it")
    try:
        below = compose(f.denominator, point)
        if balls.is_nonzero(below):
            return compose(f.numerator, point) / below
    except ZeroDivisionError:
        pass
    raise NotationError("an impulse lies at a point where its factor or the equation is singular")


class Switched(NamedTuple):
    """`base` is the function to the left of all steps. `of` leaves no step or impulse that is 0 or repeated."""

    base: Element
    steps: tuple[Step, ...] = ()
    impulses: tuple[Impulse, ...] = ()

    @classmethod
    def of(cls, base: Element, steps: Iterable[Step] = (), impulses: Iterable[Impulse] = ()) -> Switched:
        """With like terms added."""
        functions: dict[str, Step] = {}
        for step in steps:
            like = functions.get(step.point.key())
            functions[step.point.key()] = step._replace(function=step.function + like.function) if like else step
        weights: dict[tuple[str, int], Impulse] = {}
        for impulse in impulses:
            key = impulse.point.key(), impulse.order
            weights[key] = impulse._replace(weight=impulse.weight + weights[key].weight) if key in weights else impulse
        kept = tuple(step for step in functions.values() if step.function)
        return cls(base, kept, tuple(impulse for impulse in weights.values() if impulse.weight))

    @property
    def points(self) -> list[Element]:
        """Where it switches, each once."""
        points = [*(step.point for step in self.steps), *(impulse.point for impulse in self.impulses)]
        return list({point.key(): point for point in points}.values())

    def plus(self, other: Switched) -> Switched:
        """The sum."""
        return self.of(self.base + other.base, self.steps + other.steps, self.impulses + other.impulses)

    def times(self, other: Switched, ordering: Ordering) -> Switched:
        """The product. Of two steps the one on the right remains."""
        steps = [Step(a, f * other.base) for a, f in self.steps] + [Step(b, self.base * g) for b, g in other.steps]
        steps += [Step(a if ordering.compare(a, b) > 0 else b, f * g) for a, f in self.steps for b, g in other.steps]
        impulses = [
            product
            for first, second in ((self, other), (other, self))
            for impulse in first.impulses
            for product in second._times_impulse(impulse, ordering)
        ]
        return self.of(self.base * other.base, steps, impulses)

    def _times_impulse(self, impulse: Impulse, ordering: Ordering) -> list[Impulse]:
        jumps = (part.weight for a, f in self.steps if a == impulse.point for part in impulse.times(f))
        if any(jumps) or any(ordering.compare(own.point, impulse.point) == 0 for own in self.impulses):
            raise NotationError("an impulse times a step or an impulse at the same point has no meaning")
        return impulse.times(self.right_of(impulse.point, ordering))

    def right_of(self, point: Element, ordering: Ordering) -> Element:
        """The function just to the right of the point."""
        return sum((f for a, f in self.steps if ordering.compare(a, point) <= 0), self.base)

    def derivative(self) -> Switched:
        """As a distribution."""
        impulses = [Impulse(a, 0, value_at(f, a)) for a, f in self.steps]
        impulses += [Impulse(a, order + 1, weight) for a, order, weight in self.impulses]
        return self.of(self.base.derivative(), (Step(a, f.derivative()) for a, f in self.steps), impulses)
