"""The value of a rule's formula where whole numbers are still symbols.

A sum up to n has no value in a tower. It becomes an arbitrary function, together with a differential equation that it
solves for every n. What is 0 modulo that equation is 0 for every n. Whatever else needs to know n raises NeedsNumbers.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from odefactor.algebra import QX, D, Element, Generator, LinearOperator
from odefactor.algebra.composing import substitute
from odefactor.algebra.functions import arbitrary
from odefactor.authoring import wholes
from odefactor.authoring.sums import NotHypergeometric, Term
from odefactor.authoring.wholes import Whole
from odefactor.language.evaluation import Scope, Truth
from odefactor.syntax.arithmetic import Value, operator
from odefactor.syntax.code import code
from odefactor.syntax.tree import Node

ORDERINGS = ("<", "<=", ">", ">=")
# Their value for one n comes from their value for a symbol by substitution.
_ALGEBRAIC_WORDS = ("diff", "coefficient", "apply", "adjoint", "twist", "wronskian", "integral")
_STAND_IN = "#for "
_COUNTING_WORDS = ("factorial", "pochhammer", "binomial")


class NeedsNumbers(Exception):
    """A formula can be evaluated only once the whole numbers in it have values."""


class SymbolicScope(Scope):
    """It knows that the `wholes` are whole. Sums over them are taken only `for_all` values at once."""

    def __init__(self, values: dict[str, Any], known: Sequence[Whole], for_all: bool) -> None:
        super().__init__(QX, values)
        self.wholes = known
        self.for_all = for_all
        self.symbols = {g for whole in known for g in whole.index.parameters()}
        self.stand_ins: dict[str, Element] = {}  # these two are shared with the children
        self.equations: dict[str, LinearOperator] = {}  # of each sum, by the name of its function

    def reduced(self, value: Element) -> Element:
        """A multiple of the value, without the derivatives of sums that their equations give by lower ones."""
        images = {}
        for g in value.generators():
            if g.function == "arbitrary" and g.name in self.equations:
                derivative = D ** (g.arguments[0].as_integer() or 0)
                images[g] = derivative.remainder(self.equations[g.name])(arbitrary(g.name))
        return substitute(value.numerator, images) if images else value

    def call(self, node: Node) -> Value:
        """Sums and factorials that need the whole numbers get a stand-in."""
        try:
            return super().call(node)
        except NeedsNumbers:
            if not self.for_all or node.text in self.values:
                raise
            if node.text == "sum" and len(node.arguments) == 4:
                return self._sum(node)
            if node.text in _COUNTING_WORDS:
                return self._count(node)
            raise

    def _count(self, node: Node) -> Element:
        """Of n! nothing is used but that it is a constant."""
        arguments = [self.scalar(argument) for argument in node.arguments]
        if not all(argument.is_constant() for argument in arguments):
            raise NeedsNumbers
        return QX.parameter(f"{_STAND_IN}{node.text}({','.join(argument.key() for argument in arguments)})")

    def _sum(self, node: Node) -> Element:
        """The same sum gets the same function."""
        body, index, low, high = node.arguments
        names = sorted({part.text for part in node.walk() if part.text in self.values})
        key = repr([code(node), *(self.values[name] for name in names)])
        if key not in self.stand_ins:
            try:
                term = Term.of(body, index.text, self)
                equation = term.annihilator(self._bounds(low), self._bounds(high))
            except NotHypergeometric:
                raise NeedsNumbers from None
            # Reduction divides by the leading coefficient, so no value of a whole number may make that 0.
            rate = term.z.derivative() / term.z
            if equation.order < 1 or self._is_opaque(term.slope) or self.symbols & {*rate.parameters()}:
                raise NeedsNumbers
            name = f"{_STAND_IN}{len(self.equations)}"
            self.equations[name], self.stand_ins[key] = equation.monic(), arbitrary(name)
        return self.stand_ins[key]

    def _bounds(self, node: Node) -> list[Element]:
        """The values that a bound may have: ⌊n/2⌋ is n/2 or (n - 1)/2."""
        if node.head != "call" or node.text != "floor" or node.text in self.values:
            return [self.scalar(node)]
        value = self.scalar(node.arguments[0])
        found = wholes.combination(value, self.wholes)
        if found is None:
            return [self.scalar(node)]
        return [value - (found.constant + Fraction(j, found.modulus)) % 1 for j in range(found.modulus)]

    def _is_opaque(self, value: Value) -> bool:
        """Whether it holds a sum, or a function of a whole number such as xⁿ. Its degree, say, is then unknown."""
        inner = {g for c in operator(value).coefficients for g in c.nested_generators()}
        return any(g.name.startswith(_STAND_IN) or self._hides_a_symbol(g) for g in inner)

    def _hides_a_symbol(self, g: Generator) -> bool:
        is_algebraic_constant = bool(g.minimal) and g.constant
        return not is_algebraic_constant and not self.symbols.isdisjoint(g.ancestry)

    def power(self, node: Node) -> Value:
        """Dⁿ is no operator until n has a value."""
        if self.symbols and self.scalar(node.arguments[1]).is_parametric():
            base = self.value(node.arguments[0])
            if isinstance(base, LinearOperator) or not base:
                raise NeedsNumbers
        return super().power(node)

    def _number(self, node: Node, kind: str) -> Any:
        if self.symbols and self.scalar(node).is_parametric():
            raise NeedsNumbers
        return super()._number(node, kind)

    def _compose(self, node: Node) -> Value:
        if self.symbols and self._is_opaque(self.values[node.text]):
            raise NeedsNumbers
        return super()._compose(node)

    def word(self, node: Node) -> Any:
        """`is_integer` draws on what is known."""
        if not self.symbols:
            return super().word(node)
        is_division = node.text == "quotient" and operator(self.value(node.arguments[1])).leading == 1
        if node.text not in _ALGEBRAIC_WORDS and not is_division:
            scope = self.child({node.arguments[-1].text: QX.one}) if _binds_a_root(node) else self
            if any(self._is_opaque(scope.value(argument)) for argument in node.arguments):
                raise NeedsNumbers
        result = super().word(node)
        if node.text == "is_integer" and result is None:
            return wholes.is_whole(self.scalar(node.arguments[0]), self.wholes)
        return result

    def _compare(self, node: Node) -> Truth:
        truth = super()._compare(node)
        if not self.symbols:
            return truth
        difference = self.difference(node)
        if self._is_opaque(difference):
            raise NeedsNumbers
        if truth is None and node.head in ORDERINGS:
            value, or_zero = positive_part(node.head, difference[0])
            return wholes.is_positive(value, self.wholes, or_zero)
        return truth


def _binds_a_root(node: Node) -> bool:
    return node.text == "roots" and len(node.arguments) == 2


def positive_part(head: str, difference: Element) -> tuple[Element, bool]:
    """What an ordering with this difference of its sides asks to be positive, and whether 0 will do."""
    return difference if head.startswith(">") else -difference, head.endswith("=")
