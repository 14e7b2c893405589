"""Special functions as generators of a tower, each through its differential equation.

A function f₀ whose equation has order n comes with a ladder f₀, f₁, …, fₙ₋₁ of neighbours, such as J_ν and J_ν₊₁. The
derivative of each rung is α·fₖ + β·fₖ₊₁, and the equation of f₀ brings that of the last one back to the ladder. So the
ladder spans a space that is closed under derivation, and to substitute a solution back is exact arithmetic.

The same function on two ladders is two generators. That hides relations, but never makes one up.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from odefactor.algebra.composing import compose
from odefactor.algebra.fields import unify
from odefactor.algebra.operators import D, LinearOperator
from odefactor.algebra.sharing import shared
from odefactor.algebra.signatures import Label
from odefactor.algebra.special_equations import BELOW, Scalar, definition
from odefactor.algebra.tower import QX, Element, Field, Generator


class Special(Generator):
    """A rung of a ladder. `arguments` are its own parameters and then z, and `name` is a `Label`."""

    __slots__ = ()

    @shared
    def derivative(self) -> Element:
        """By the chain rule."""
        return self.derivative_in(unify(self.arguments)[0].field)

    def derivative_in(self, field: Field) -> Element:
        """Its neighbours enter this field directly."""
        total = field.zero
        for rung, weight in self._steps():
            total += total.field.generator(rung) * weight
        return total

    @shared
    def _steps(self) -> list[tuple[Generator, Element]]:
        """The rungs in its derivative, with their coefficients."""
        label = Label.of(self)
        function = BELOW.get(self.function, self.function)
        *own, z = self.arguments
        shift = definition(function, label.lengths).shift
        ladder = _Ladder(function, label.lengths, [v - k * label.rung for v, k in zip(own, shift, strict=True)], z)
        speed = z.derivative()
        weights = ladder.slope(label.rung).items()
        return [(self if k == label.rung else ladder.rung(k), speed * weight) for k, weight in weights if weight]


class _Ladder:
    """Of the function with these parameters."""

    def __init__(self, function: str, lengths: tuple[int, ...], parameters: Sequence[Element], z: Element) -> None:
        self.function, self.lengths, self.lowest, self.z = function, lengths, parameters, z
        self.definition = definition(function, lengths)

    def parameters(self, k: int) -> list[Element]:
        return [v + step * k for v, step in zip(self.lowest, self.definition.shift, strict=True)]

    def rung(self, k: int) -> Special:
        function = self.definition.neighbour if k and self.definition.neighbour else self.function
        arguments = [*self.parameters(k), self.z]
        return Special(function, tuple(a.descend() for a in arguments), str(Label(self.lengths, k)))

    def slope(self, k: int) -> Mapping[int, Scalar]:
        """The derivative of a rung by z: the coefficient of each rung in it."""
        if k < self.definition.order(*self.lowest) - 1:
            return dict(enumerate(self.definition.slope(*self.parameters(k), self.z), k))
        equation = self.definition.equation(*self.lowest, self.z)
        if len(equation) == 2:
            return self._slope_of_second_rung(*equation)
        *lower, (*wanted, top) = self._in_derivatives(len(equation))
        wanted = [c - top * e for c, e in zip(wanted, equation, strict=True)]  # the equation removes the n-th
        weights = {}
        for j, row in reversed(list(enumerate(lower))):  # the rows are triangular
            weight = wanted[j] / row[j]
            wanted = [c - weight * r for c, r in zip(wanted, row, strict=False)]
            weights[j] = weight
        return weights

    def _slope_of_second_rung(self, q: Scalar, p: Scalar) -> dict[int, Element]:
        """The fast path for order 2: differentiate f₀′ = α·f₀ + β·f₁, and use f₀″ + p·f₀′ + q·f₀ = 0."""
        in_x = [QX.one * c for c in self.definition.slope(*self.lowest, QX.x)]
        values = [*in_x, *(c.derivative() for c in in_x)]
        alpha, beta, alpha_prime, beta_prime = values if self.z == QX.x else [compose(c, self.z) for c in values]
        return {1: -(alpha + p + beta_prime / beta), 0: -(alpha * (alpha + p) + alpha_prime + q) / beta}

    def _in_derivatives(self, order: int) -> list[list[Element]]:
        """Each rung, and then the derivative of the last, by its coefficients of f₀, f₀′, …"""
        operators = [LinearOperator([QX.one])]
        for k in range(order - 1):
            alpha, beta = self.definition.slope(*self.parameters(k), QX.x)
            operators.append((QX.one / beta) * (D - alpha) * operators[-1])
        operators.append(D * operators[-1])
        return [[compose(c, self.z) for c in operator.coefficients] for operator in operators]


def special(function: str, *arguments: Element, lengths: tuple[int, ...] = ()) -> Element:
    """The function of this name at constant parameters and z. See `signatures`."""
    *parameters, z = arguments
    rung = _Ladder(BELOW.get(function, function), lengths, parameters, z).rung(int(function in BELOW))
    return unify(arguments)[0].field.generator(rung)


def hyper(a: Sequence[Element], b: Sequence[Element], z: Element) -> Element:
    """The hypergeometric function ₚF_q(a; b; z)."""
    return special("hyper", *a, *b, z, lengths=(len(a), len(b)))


def meijerg(a: Sequence[Sequence[Element]], b: Sequence[Sequence[Element]], z: Element) -> Element:
    """Meijer's function. Each of a and b is two lists, of which the first has the length n or m."""
    lists = [*a, *b]
    return special("meijerg", *(v for each in lists for v in each), z, lengths=tuple(map(len, lists)))


def has_special(value: Element) -> bool:
    """Whether a special function of the variable occurs, also inside an integral."""
    return any(isinstance(g, Special) and not g.constant for g in value.nested_generators())
