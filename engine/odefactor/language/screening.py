"""Refute a condition from germs, before the definitions that it needs are expanded.

Sums, products, powers, derivatives and adjoints are done on germs. Any other part of a formula is evaluated exactly,
once for all the splits of the poles that share it. A condition that is not refuted is still to be tested exactly.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce
from operator import add, mul
from typing import Any

from odefactor.algebra import Field
from odefactor.algebra.germs import Germ, InconclusiveError, germ_of
from odefactor.language import allowance, vocabulary
from odefactor.language.evaluation import Scope
from odefactor.language.rule import free_names
from odefactor.language.values import is_choice
from odefactor.language.vocabulary import Undefined
from odefactor.syntax.arithmetic import Value
from odefactor.syntax.tree import Misread, Node


class Screen:
    """For one rule on one operator. `field` holds the constants, and `precision` exceeds the order of derivatives."""

    def __init__(self, field: Field, precision: int) -> None:
        self.field, self.precision = field, precision
        # These are keyed by identities. Each entry holds its objects, which keeps the identities from reuse.
        self._names: dict[int, tuple[set[str], Node]] = {}
        self._germs: dict[int, tuple[Germ, Value]] = {}
        self._parts: dict[tuple[int, ...], tuple[dict[int, tuple[Germ, Any]], list[Any]]] = {}

    def refutes(self, conditions: list[Node], scope: Scope, ahead: Mapping[str, Node]) -> bool:
        """True if one of the conditions cannot be true. `ahead` holds the definitions that `scope` does not yet."""
        trial = _Trial(self, scope, ahead)
        for condition in conditions:
            try:
                if trial.refutes(condition):
                    return True
            except (InconclusiveError, Undefined, Misread, ZeroDivisionError):
                continue
        return False

    def germ(self, value: Value, scope: Scope) -> Germ:
        """The germ of an exact value."""
        if id(value) not in self._germs:
            scope.pay(allowance.of_sum, value, value)
            self._germs[id(value)] = germ_of(value, self.field, self.precision), value
        return self._germs[id(value)][0]

    def names(self, node: Node) -> set[str]:
        """The free names of a part of a formula, and the words that it calls, since a rule may define those too."""
        if id(node) not in self._names:
            self._names[id(node)] = {name.text for name in free_names(node, vocabulary.NAMES)}, node
        return self._names[id(node)][0]

    def known_parts(self, node: Node, scope: Scope) -> dict[int, tuple[Germ, Any]]:
        """The germs that this part had where its names had the same values, by the pole for which it was evaluated."""
        values = [scope.values.get(name) for name in self.names(node)]
        return self._parts.setdefault((id(node), *map(id, values)), ({}, values))[0]


class _Trial:
    """Germs of formulas in one scope."""

    def __init__(self, screen: Screen, scope: Scope, ahead: Mapping[str, Node]) -> None:
        self.screen, self.scope, self.ahead = screen, scope, ahead
        self.defined: dict[str, Germ] = {}

    def refutes(self, condition: Node) -> bool:
        if condition.head == "and":
            return any(map(self.refutes, condition.arguments))
        if condition.head == "or":
            return all(map(self.refutes, condition.arguments))
        if condition.head == "==":
            left, right = map(self.germ, condition.arguments)
            return (left + -right).has_term_from(0)
        if condition.head == "call" and condition.text == "is_constant":
            return self.germ(condition.arguments[0]).has_term_from(1)
        return False

    def germ(self, node: Node) -> Germ:
        head, arguments = node.head, node.arguments
        if head == "name":
            return self._name(node)
        if head in ("+", "*"):
            return reduce(add if head == "+" else mul, map(self.germ, arguments))
        if head == "neg":
            return -self.germ(arguments[0])
        if head == "inv":
            return self.germ(arguments[0]).inverse()
        if head == "^":
            return self.germ(arguments[0]) ** self._whole(arguments[1])
        if head == "diff":
            return self.germ(arguments[0]).derivative(int(node.text))
        if head == "call" and node.text not in self.scope.values and node.text not in self.ahead:
            return self._call(node)
        return self._exact(node)

    def _name(self, node: Node) -> Germ:
        name = node.text
        if name in self.ahead:
            if name not in self.defined:
                self.defined[name] = self.germ(self.ahead[name])
            return self.defined[name]
        if name in self.scope.values:
            return self.screen.germ(self.scope.name(node), self.scope)
        return self._exact(node)

    def _call(self, node: Node) -> Germ:
        function, (first, *others) = node.text, node.arguments
        if is_choice(node):
            raise InconclusiveError
        if function == "diff" and len(others) <= 1:
            return self.germ(first).derivative(self._whole(others[0]) if others else 1)
        if function == "coefficient":
            return self.germ(first).coefficient(self._whole(others[0]))
        if function == "adjoint":
            return self.germ(first).adjoint()
        if function in ("sum", "product") and len(others) == 1:
            return self._over_group(node)
        return self._exact(node)

    def _over_group(self, node: Node) -> Germ:
        body, group = node.arguments
        self._require_values(node)
        members = self.scope.values[group.text]
        if not members:
            return self._exact(node)
        known = self.screen.known_parts(body, self.scope)
        for member in members:
            if id(member) not in known:
                known[id(member)] = self.screen.germ(self.scope.term_of(member, node), self.scope), member
        return reduce(add if node.text == "sum" else mul, [known[id(member)][0] for member in members])

    def _exact(self, node: Node) -> Germ:
        self._require_values(node)
        known = self.screen.known_parts(node, self.scope)
        if not known:
            value = self.scope.value(node)
            known[0] = self.screen.germ(value, self.scope), None
        return known[0][0]

    def _whole(self, node: Node) -> int:
        self._require_values(node)
        return int(self.scope.argument(node, "int"))

    def _require_values(self, node: Node) -> None:
        if not self.screen.names(node).isdisjoint(self.ahead):
            raise InconclusiveError
