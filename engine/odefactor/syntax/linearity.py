"""Write a tree that holds the unknown y as L(y) + r, with an operator L and a rest r that is free of y.

This form is kept by sums, by derivatives, and by products with one factor of that form: M (L(y) + r) is
(M L)(y) + M r. Whatever else is done to the unknown makes the equation nonlinear.
"""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from odefactor.algebra import QX, D, Element, Field, LinearOperator
from odefactor.algebra.extensions import positivity_conditions
from odefactor.syntax import tree
from odefactor.syntax.arithmetic import Arithmetic, Value, composed, total
from odefactor.syntax.monomials import Monomials
from odefactor.syntax.riccati import Nonlinear
from odefactor.syntax.tree import Misread, Node


class Linear(NamedTuple):
    """operator(y) + rest. The rest stays a tree, so that a forcing term keeps the shape that it was given."""

    operator: LinearOperator
    rest: Node


def negated(node: Node) -> Node:
    """The opposite, term by term."""
    if node.head == "+":
        return tree.add(map(negated, node.arguments))
    return node if node == tree.ZERO else tree.negative(node)


class LinearArithmetic(Arithmetic):
    """Evaluates trees that hold the unknown too."""

    def __init__(self, variable: str, field: Field = QX) -> None:
        super().__init__(variable, field)
        self.monomials = Monomials(variable, field)

    def _sum_of(self, terms: tuple[Node, ...]) -> Value:
        return self.monomials.sum(terms) or super()._sum_of(terms)

    def product(self, node: Node) -> Value:
        """A monomial is built at once."""
        return (len(node.arguments) > 1 and self.monomials.sum([node])) or super().product(node)

    def name(self, node: Node) -> Value:
        """A parameter that the field holds is looked up."""
        position = self.monomials.positions.get(node.text)
        return super().name(node) if position is None else self.field.generator(self.field.generators[position])

    def positive(self) -> tuple[Element, ...]:
        """Where these are positive, the roots of parameters that were taken so far combine as they were read."""
        return tuple(positivity_conditions(self.radicals)) if self.radicals else ()

    def linear(self, node: Node) -> Linear | None:
        """The tree as a linear expression in the unknown; None if the unknown does not occur. Raises `Nonlinear`."""
        head = node.head
        if head == "unknown":
            return Linear(LinearOperator([self.field.one]), tree.ZERO)
        if head == "diff" and node.arguments[0].head == "unknown":  # fast path: y'' needs no product of operators
            return Linear(LinearOperator([self.field.zero] * int(node.text) + [self.field.one]), tree.ZERO)
        if head == "call" and node.text == "diff":
            return self.linear(self.derivative(node))
        parts = {}  # the arguments that hold the unknown, by their index
        for index, argument in enumerate(node.arguments):
            if (argument.arguments or argument.head == "unknown") and (part := self.linear(argument)):
                parts[index] = part
        return self._combined(node, parts) if parts else None

    def _combined(self, node: Node, parts: dict[int, Linear]) -> Linear:
        if node.head == "+":
            return _sum(node.arguments, parts)
        if len(parts) == 1:
            [(index, inner)] = parts.items()
            if node.head == "neg":
                return Linear(-inner.operator, negated(inner.rest))
            if node.head == "diff":
                return self._differentiated(node, inner)
            if node.head == "*":
                return self._multiple(node, index, inner)
            if node.head == "^" and index == 0 and self.scalar(node.arguments[1]) == 1:
                return inner
        raise _refusal(node, node.arguments[max(parts)])

    def _differentiated(self, node: Node, inner: Linear) -> Linear:
        rest = tree.ZERO if inner.rest == tree.ZERO else node._replace(arguments=(inner.rest,))
        return Linear(D ** int(node.text) * inner.operator, rest)

    def _multiple(self, node: Node, index: int, inner: Linear) -> Linear:
        """What stands before the unknown acts on it, and what follows multiplies the result."""
        before = node.arguments[:index]
        after = node.arguments[index + 1 :]
        for left, right in pairwise(before) if index > 1 else ():
            if left.head == "^" and left.arguments[0].text == "leibniz" and not right.acts():
                raise Misread("it is unclear how far d/dx reaches; put that part in one bracket", left.position)
        result = inner.operator
        if before:
            result = composed(self.value(before[0]) if index == 1 else self.product(Node("*", before)), result)
        for factor in after:
            result = composed(self.scalar(factor, "a factor after the unknown"), result)
        if inner.rest == tree.ZERO:
            return Linear(result, tree.ZERO)
        if any(factor.acts() for factor in before):
            raise Misread("an operator acts here on a term without the unknown; expand it", node.position)
        return Linear(result, tree.multiply([*before, inner.rest, *after]))


def _sum(terms: tuple[Node, ...], parts: dict[int, Linear]) -> Linear:
    rests = [parts[index].rest if index in parts else term for index, term in enumerate(terms)]
    return Linear(total([part.operator for part in parts.values()]), tree.add(rests))


def _refusal(node: Node, last_with_unknown: Node) -> Misread:
    causes = {
        "*": "the unknown is multiplied by itself or by a derivative",
        "^": "the unknown stands in a power",
        "inv": "the unknown stands in a denominator",
        "call": f"the unknown stands inside {node.text}",
    }
    if node.head not in causes:
        return Misread("expected one equation, with one '='", node.position)
    place = last_with_unknown if node.head == "*" else node
    return Nonlinear(f"the equation is nonlinear: {causes[node.head]}", place.position)
