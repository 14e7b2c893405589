"""An instance of a rule's form: values with symbols for its wildcards, and the special ones that equations leave."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

from odefactor.algebra import D, Element, Generator, LinearOperator, systems
from odefactor.algebra.composing import substitute
from odefactor.authoring.wholes import Whole
from odefactor.language.rule import POLE
from odefactor.syntax.arithmetic import operator


class Unprovable(Exception):
    """The conditions are of a kind that cannot be imposed on a generic member."""


@dataclass(frozen=True)
class Instance:
    """Values of the wildcards and of chosen roots. Pole k is at `values["z@k"]`, and belongs to `owners[k]`."""

    values: Mapping[str, Any]
    owners: tuple[str, ...] = ()
    wholes: tuple[Whole, ...] = ()

    def pole(self, k: int) -> Element:
        """The position of the pole with this number."""
        position: Element = self.values[f"{POLE}@{k}"]
        return position

    def elements(self) -> list[Element]:
        """The values, each operator among them replaced by its coefficients."""
        coefficients = [c for value in self.values.values() for c in operator(value).coefficients]
        return [*(whole.index for whole in self.wholes), *coefficients]

    def parameters(self) -> list[Generator]:
        """Coefficients come before the positions of poles, since conditions are solved for them first."""
        found = [g for element in reversed(self.elements()) for g in element.parameters()]
        return [g for g in dict.fromkeys(found) if g.name != "pi"]

    def function_names(self) -> list[str]:
        """The names of the arbitrary functions in the values, sorted."""
        return sorted({g.name for g in arbitrary_in(self.elements())})

    def at(self, images: Mapping[Generator, Element]) -> Instance:
        """The special instance in which these generators have these values."""

        def moved(value: Any) -> Any:
            if isinstance(value, LinearOperator):
                return value.map(moved)
            return substitute(value, images).descend()

        values = {name: moved(value) for name, value in self.values.items()}
        return replace(self, values=values, wholes=tuple(whole.map(moved) for whole in self.wholes))

    def first_open(self) -> int | None:
        """The place of the first whole number that has no value yet."""
        return next((k for k, whole in enumerate(self.wholes) if whole.is_open), None)

    def with_function(self, name: str, function: Element) -> Instance:
        """With `function` for the arbitrary function of this name, and its derivatives for the derivatives."""
        images = {}
        for g in arbitrary_in(self.elements()):
            if g.name == name:
                order = g.arguments[0].as_integer() or 0
                images[g] = (D**order)(function)
        return self.at(images)


def arbitrary_in(values: Sequence[Element]) -> list[Generator]:
    """The arbitrary functions that occur. A derivative counts as one more, and has its order as its argument."""
    found = {g for value in values for g in value.nested_generators() if g.function == "arbitrary"}
    return sorted(found, key=lambda g: g.key)


def solved_for_a_function(instance: Instance, equation: Element) -> Instance:
    """Solve a + b f = 0 for an arbitrary function f that occurs without its derivatives."""
    functions = arbitrary_in([equation])
    names = [g.name for g in functions]
    for g in functions:
        without_derivatives = not g.arguments[0] and names.count(g.name) == 1
        if without_derivatives and g in equation.generators() and equation.degree(g) == 1:
            constant, slope = equation.coefficients(g)
            return instance.with_function(g.name, -constant / slope)
    raise Unprovable("a condition on a function is not linear in any one of them")


def components(instance: Instance, equations: list[Element], fresh_names: Iterator[str]) -> list[Instance]:
    """The instance at the generic point of each component on which its poles stay apart and its values finite."""
    # The solver wants polynomials, so each algebraic number becomes a symbol with its minimal polynomial.
    symbols, relations = systems.without_roots([*equations, *instance.elements()], fresh_names)
    instance = instance.at(symbols)
    equations = [substitute(equation, symbols) for equation in equations] + relations
    unknowns = instance.parameters() + [symbol.generators()[0] for symbol in symbols.values()]

    poles = [instance.pole(k) for k in range(len(instance.owners))]
    distances = [a - b for a, b in combinations(poles, 2)]
    denominators = [c.denominator for c in instance.elements() if c.is_constant()]

    special = []
    for component in systems.solve(equations, list(dict.fromkeys(unknowns)), distances + denominators):
        with suppress(ZeroDivisionError):
            special.append(instance.at(component.point))
    return special
