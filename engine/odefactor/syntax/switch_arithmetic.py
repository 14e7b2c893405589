"""The value of a forcing term that holds steps, impulses, signs or absolute values."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from itertools import pairwise

from odefactor.algebra import QX, Element, Field, balls, functions
from odefactor.algebra.quadrature import imaginary_generators
from odefactor.algebra.real_zeros import never_vanishes
from odefactor.errors import NotationError
from odefactor.syntax import limits
from odefactor.syntax.arithmetic import Value
from odefactor.syntax.linearity import LinearArithmetic
from odefactor.syntax.ordering import Ordering
from odefactor.syntax.switch_names import has_switch, is_switch
from odefactor.syntax.switches import Impulse, Step, Switched
from odefactor.syntax.tree import Misread, Node


class SwitchArithmetic(LinearArithmetic):
    """`switched` evaluates such a term. Anywhere else those functions are refused."""

    def __init__(self, variable: str, field: Field = QX, ordering: Ordering | None = None) -> None:
        super().__init__(variable, field)
        self.ordering = ordering or Ordering()
        self._pieces: dict[Node, Element] = {}  # the parts that switch, on the interval at hand

    @classmethod
    def after(cls, reader: LinearArithmetic) -> SwitchArithmetic:
        """One that goes on from the roots and the functions that this reader has met."""
        successor = cls(reader.variable, reader.field)
        successor.radicals, successor._written = reader.radicals, reader._written
        return successor

    def value(self, node: Node) -> Value:
        """A part that switches has a value only on one interval."""
        return self._pieces[node] if self._pieces and node in self._pieces else super().value(node)

    def switched(self, node: Node) -> Switched:
        """Raises `Misread` for a tree that has no such value."""
        if not has_switch(node):
            return Switched(self.scalar(node, "a term without the unknown"))
        try:
            return self._switched(node)
        except NotationError as error:
            raise Misread(str(error), node.position) from None

    def _switched(self, node: Node) -> Switched:
        if node.head == "+":
            return reduce(Switched.plus, map(self.switched, node.arguments))
        if node.head in ("*", "neg"):
            sign = Switched(self.field(-1 if node.head == "neg" else 1))
            return reduce(self._product, map(self.switched, node.arguments), sign)
        if _is_derivative(node):
            node = node if node.head == "diff" else self.derivative(node)
            return reduce(lambda f, _: f.derivative(), range(int(node.text)), self.switched(node.arguments[0]))
        if not is_switch(node):
            return self._piece_by_piece(node)
        if node.text == "DiracDelta":
            return self._impulse(node)
        if len(node.arguments) != 1:
            raise Misread(f"{node.text} takes one argument", node.position)
        inner = self._without_impulses(node.arguments[0])
        total = Switched(self.field.zero)
        for window, (u,) in self._intervals([inner]):
            total = total.plus(self._product(window, self._of_sign(node.text, u)))
        return total

    def _product(self, f: Switched, g: Switched) -> Switched:
        return f.times(g, self.ordering)

    def _without_impulses(self, node: Node) -> Switched:
        value = self.switched(node)
        if value.impulses:
            raise NotationError("an impulse cannot stand in a power, in a denominator or inside a function")
        return value

    def _intervals(self, parts: list[Switched]) -> Iterator[tuple[Switched, list[Element]]]:
        """For each interval between their steps, the function that is 1 just there, and their values on it."""
        one, points = self.field.one, self.ordering.sorted([a for part in parts for a, _ in part.steps])
        for start, end in pairwise([None, *points, None]):
            steps = tuple(Step(a, f) for a, f in ((start, one), (end, -one)) if a is not None)
            if start is None:
                yield Switched(one, steps), [part.base for part in parts]
            else:
                yield Switched(self.field.zero, steps), [part.right_of(start, self.ordering) for part in parts]

    def _piece_by_piece(self, node: Node) -> Switched:
        """A power, a reciprocal or a function of what switches."""
        nodes = list(_switching_parts(node))
        total = Switched(self.field.zero)
        for window, values in self._intervals([self._without_impulses(part) for part in nodes]):
            self._pieces = dict(zip(nodes, values, strict=True))
            total = total.plus(self._product(window, Switched(self.scalar(node))))
            self._pieces = {}
        return total

    def _of_sign(self, function: str, u: Element) -> Switched:
        """Heaviside, sign or Abs."""
        if not u:
            if function == "Heaviside":
                raise NotationError("the argument of this step is 0 on a whole interval")
            return Switched(u)
        if imaginary_generators(u):
            raise NotationError(f"the argument of {function} must be real")
        content, factors = u.factored()
        sign = Switched(self.field(1 if content > 0 else -1))
        for factor, multiplicity in factors:
            if multiplicity % 2 or not factor.is_polynomial():
                sign = reduce(self._product, [self._sign_of_factor(factor)] * (2 - multiplicity % 2), sign)
        if function == "Heaviside":
            return self._product(sign.plus(Switched(self.field.one)), Switched(self.field(Fraction(1, 2))))
        return self._product(sign, Switched(u)) if function == "Abs" else sign

    def _sign_of_factor(self, f: Element) -> Switched:
        one = self.field.one
        if f.is_polynomial() and (zeros := _real_zeros(f)) is not None:
            sign = Switched(one * self.ordering.sign(f.coefficients()[-1]))
            for zero in zeros:
                self.ordering.place(zero)
                sign = self._product(sign, Switched(-one, (Step(zero, one * 2),)))
            return sign
        if f.length == 1 and all(g.function == "exp" and g.arguments[0].is_polynomial() for g in f.generators()):
            return Switched(one)
        is_entire = all(g.constant or g.function in ("variable", "exp", "sin", "cos") for g in f.nested_generators())
        is_entire = is_entire and all(u.is_polynomial() for g in f.generators() for u in g.arguments)
        if is_entire and not f.is_parametric() and never_vanishes(f) and balls.is_real(f) and (level := balls.sign(f)):
            return Switched(one * level)
        raise NotationError(
            f"the points at which this switches are not known; its argument should be linear in {self.variable}, "
            "or a product of linear and quadratic factors"
        )

    def _impulse(self, node: Node) -> Switched:
        """δ⁽ᵏ⁾(s·(x - a)) is δ⁽ᵏ⁾(x - a)/(|s|·sᵏ)."""
        argument, *rest = node.arguments
        order = self.scalar(rest[0]).as_integer() if rest else 0
        if order is None or order < 0 or rest[1:]:
            raise NotationError(f"write DiracDelta({self.variable} - a, k) for the derivative of a whole order k")
        if order > limits.ORDER:
            raise limits.refuse("the order", limits.ORDER, node.position)
        u = None if has_switch(argument) else self.scalar(argument)
        if u is None or not u.is_polynomial() or u.degree() != 1 or imaginary_generators(u):
            raise NotationError(f"the argument of an impulse must be real, and linear in {self.variable}")
        height, slope = u.coefficients()
        self.ordering.place(point := -height / slope)
        weight = self.ordering.sign(slope) / slope ** (order + 1)
        return Switched(self.field.zero, (), (Impulse(point, order, weight),))


def _is_derivative(node: Node) -> bool:
    return node.head == "diff" or (node.head, node.text) == ("call", "diff")


def _switching_parts(node: Node) -> Iterator[Node]:
    for argument in filter(has_switch, node.arguments):
        if is_switch(argument) or _is_derivative(argument):
            yield argument
        else:
            yield from _switching_parts(argument)


def _real_zeros(f: Element) -> list[Element] | None:
    """Of an irreducible polynomial with real coefficients. None if they are not known."""
    coefficients = f.coefficients()
    if f.degree() < 2:
        return [-coefficients[0] / coefficients[1]] if f.degree() else []
    if f.degree() > 2 or f.is_parametric():
        return None
    c, b, a = coefficients
    discriminant = b * b - a * c * 4
    sign = Ordering().sign(discriminant)
    if sign < 0:
        return []
    root = functions.power(discriminant, Fraction(1, 2))
    return [(-b - root) / (a * 2), (-b + root) / (a * 2)]
