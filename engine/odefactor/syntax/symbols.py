"""The trees of single generators: names, roots and functions. `shapes` combines them, and `layout` chooses a shape."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, count

from odefactor.algebra import VARIABLE, Element, Field, Generator
from odefactor.algebra.functions import root_sum_polynomials
from odefactor.algebra.polynomials import value_at
from odefactor.algebra.signatures import SPECIAL
from odefactor.syntax import tree
from odefactor.syntax.special_layout import special_tree
from odefactor.syntax.tree import Node, add, call, multiply, number, raised

_HALF = Fraction(1, 2)


class Symbols(ABC):
    """The letters of one answer. It names the algebraic constants as it meets them."""

    def __init__(self, variable: str, taken: Iterable[str] = ()) -> None:
        self.variable = variable
        self.taken = {variable, *taken}
        self.algebraic: dict[str, Node] = {}  # each name with its polynomial, in order of definition
        self._names: dict[Generator, str] = {}

    @abstractmethod
    def __call__(self, value: Element | Node) -> Node:
        """The best shape of a value, such as the argument of a function."""

    @abstractmethod
    def polynomial(self, value: Element) -> Node:
        """As a sum, whether or not it has factors."""

    @abstractmethod
    def base_of_power(self, base: Element, is_whole: bool) -> Node:
        """The tree under an exponent, which may be a whole number."""

    # Names

    def unused(self, *wishes: str) -> str:
        """The first of these names that the answer does not hold, or else the first of them with a number."""
        return next(name for name in chain(wishes, _numbered(wishes[0])) if name not in self.taken)

    def adopt(self, name: str, polynomial: Node, generator: Generator | None = None) -> None:
        """Enter an algebraic constant that has its name already. `polynomial` is written in that name."""
        self.taken.add(name)
        self.algebraic[name] = polynomial
        if generator is not None:
            self._names[generator] = name

    def named_constants(self) -> list[tuple[str, Node, Generator | None]]:
        """The algebraic constants that have a name, as another layout can `adopt` them."""
        generators = {name: generator for generator, name in self._names.items()}
        return [(name, polynomial, generators.get(name)) for name, polynomial in self.algebraic.items()]

    def _name_of_root(self, generator: Generator, field: Field) -> str:
        if generator not in self._names:
            coefficients = [self(c) for c in field.minimal_polynomial(generator)]  # names the roots in them first
            name = next(name for name in _numbered("r") if name not in self.taken)
            self.adopt(name, self.series(coefficients, tree.name(name)), generator)
        return self._names[generator]

    # Generators

    def generator(self, generator: Generator, field: Field) -> Node:
        """One generator of this field: a name, a power or a function."""
        function, arguments = generator.function, generator.arguments
        if generator is VARIABLE:
            return Node("name", (), self.variable)
        if function == "parameter":
            return Node("name", (), generator.name)
        if function == "rootof":
            return tree.name(self._name_of_root(generator, field))
        if function == "root":
            return self.power(arguments[0], 1 / arguments[1])
        if function == "power":
            return self.power(*arguments)
        return self._function(generator, field)

    def _function(self, generator: Generator, field: Field) -> Node:
        function, arguments = generator.function, generator.arguments
        x = tree.name(self.variable)
        if function == "arbitrary":
            order = arguments[0].as_integer()
            applied = call(generator.name, x)
            return Node("diff", (applied,), str(order)) if order else applied
        if function == "integral":
            return call("Integral", self(arguments[0]), x)
        if function in SPECIAL:
            return special_tree(generator, self)
        if function == "rootsum":
            return self._root_sum(generator, field)
        if function == "entiregamma":
            u, s = arguments
            return call("hyper", Node("tuple", (self(s),)), Node("tuple", (self(s + 1),)), self(u))
        if function == "uppergamma":
            return call(function, self(arguments[1]), self(arguments[0]))
        return call(function, self(arguments[0]))

    def _root_sum(self, generator: Generator, field: Field) -> Node:
        """The sum of weight(t) log(u - t) over the roots t of a polynomial."""
        t = field.parameter(self.unused("t", "w", "tau"))
        polynomial, weight = (value_at(part, t) for part in root_sum_polynomials(generator))
        term = multiply([self(weight), call("log", add([self(generator.arguments[0]), self(-t)]))])
        return call("RootSum", self.polynomial(polynomial.numerator), call("Lambda", self(t), term), self(t))

    def power(self, base: Element, exponent: Element) -> Node:
        """A square root is written as one, and that of a negative number with I."""
        if (whole := exponent.as_integer()) is not None:
            return raised(self.base_of_power(base, True), whole)
        is_square_root = exponent.as_fraction() == _HALF
        radicand = base.as_fraction() if is_square_root else None
        if radicand == -1:
            return tree.name("I")
        if radicand is not None and radicand < 0:
            return multiply([call("sqrt", number(-radicand)), tree.name("I")])
        below = self.base_of_power(base, False)
        return call("sqrt", below) if is_square_root else Node("^", (below, self(exponent)))

    @staticmethod
    def series(coefficients: Sequence[Node], unknown: Node) -> Node:
        """The polynomial with these coefficients, highest power first."""
        terms = []
        for k, coefficient in enumerate(coefficients):
            if k == 0:
                terms.append(coefficient)
            elif coefficient != tree.ZERO:
                terms.append(multiply([_sign_outside(coefficient), raised(unknown, k)]))
        return add(reversed(terms))


def _numbered(stem: str) -> Iterator[str]:
    return (f"{stem}{k}" for k in count(1))


def _sign_outside(node: Node) -> Node:
    """-(x + 1) rather than (-x - 1)."""
    if node.head == "+" and all(term.head == "neg" for term in node.arguments):
        return tree.negative(add(map(tree.negative, node.arguments)))
    return node
