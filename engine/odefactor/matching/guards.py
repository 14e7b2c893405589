"""The conditions of a rule that the degrees of an operator's coefficients settle, as functions of those degrees.

A rule with wildcards for whole coefficients fits every operator of its order, and most such rules open with conditions
like `degree(beta) < degree(alpha)`. A guard answers these in whole numbers, before any wildcard is bound.
"""

from __future__ import annotations

import operator as integers
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from odefactor.language.rule import SUBJECT, Rule, Step
from odefactor.language.vocabulary import MINUS_INFINITY
from odefactor.matching.patterns import Form
from odefactor.matching.subject import Profile
from odefactor.syntax.tree import Node

_COMPARISONS = {
    "==": integers.eq,
    "!=": integers.ne,
    "<": integers.lt,
    "<=": integers.le,
    ">": integers.gt,
    ">=": integers.ge,
}
_OPERATIONS: dict[str, Callable[[int, int], int]] = {"+": integers.add, "*": integers.mul, "max": max, "min": min}
_MOST_NODES = 200  # in the guard of one rule; definitions that use each other could otherwise unfold without end

_Test: TypeAlias = Callable[[Profile], bool]
_Whole: TypeAlias = Callable[[Profile], int]


class _NeedsMoreError(Exception):
    """The profile does not settle this formula."""


class Guard(NamedTuple):
    """The tests of a rule, and those of its `steps` that are left to do for an operator that passes them."""

    tests: Sequence[_Test]
    steps: Sequence[Step]

    def passes(self, profile: Profile) -> bool:
        """True of every operator to which the rule applies."""
        return all(test(profile) for test in self.tests) if self.tests else True


class Passing(dict[Rule, bool]):
    """Whether the operators with one profile pass the guard of each rule that has been asked about."""

    def __init__(self, guard: Callable[[Rule], Guard], profile: Profile) -> None:
        self.guard, self.profile = guard, profile

    def __missing__(self, rule: Rule) -> bool:
        return self.setdefault(rule, self.guard(rule).passes(self.profile))


def guard_of(rule: Rule, form: Form) -> Guard:
    """A form in constants needs no test, as it has a shape."""
    if rule.rebinds or not (rule.wildcards or rule.find):
        return Guard((), rule.steps)
    translation = _Translation(rule, form.plain)
    found = [_polynomial_wildcard(k) for name, k in form.plain.items() if rule.wildcards[name] == "polynomial"]
    left = []
    for step in rule.steps:
        translation.is_exact = step.kind == "where"
        try:
            if step.kind == "where":
                found.append(translation.condition(step.tree))
        except _NeedsMoreError:
            translation.is_exact = False
        if not translation.is_exact:
            left.append(step)
    return Guard(found, left)


def _polynomial_wildcard(k: int) -> _Test:
    return lambda profile: profile.is_polynomial(k)


def _fixed(value: int) -> _Whole:
    return lambda _: value


def _combined(operation: Callable[[Any, Any], Any], *operands: Callable[[Profile], Any]) -> Callable[[Profile], Any]:
    """The operation on the values of one or more functions, from left to right."""
    *others, last = operands
    if not others:
        return last
    first = _combined(operation, *others)
    return lambda profile: operation(first(profile), last(profile))


class _Translation:
    """Of the formulas of one rule. Each method raises _NeedsMoreError for a formula that is not of its kind."""

    def __init__(self, rule: Rule, plain: Mapping[str, int]) -> None:
        self.plain = plain
        self.own_words = rule.callables
        self.definitions = {step.name: step.tree for step in rule.steps if step.kind == "let"}
        self.visited = 0
        self.is_exact = True  # until a condition is met whose truth may depend on parameters

    def _word(self, node: Node) -> str:
        return node.text if node.head == "call" and node.text not in self.own_words else ""

    def _defined(self, node: Node) -> Node:
        """What a name stands for, and any other node itself."""
        self.visited += 1
        if self.visited > _MOST_NODES:
            raise _NeedsMoreError
        is_defined = node.head == "name" and node.text in self.definitions
        return self._defined(self.definitions[node.text]) if is_defined else node

    def coefficient(self, node: Node) -> _Whole:
        """The k, for a formula that is the coefficient of D^k."""
        node = self._defined(node)
        if node.head == "name" and node.text in self.plain:
            return _fixed(self.plain[node.text])
        if self._word(node) == "coefficient" and node.arguments[0].is_name(SUBJECT):
            return self.whole(node.arguments[1])
        raise _NeedsMoreError

    def whole(self, node: Node) -> _Whole:
        """A whole number."""
        node = self._defined(node)
        word, arguments = self._word(node), node.arguments
        if node.head == "number" and node.text.isdigit():
            return _fixed(int(node.text))
        if node.head == "neg":
            return _combined(integers.sub, _fixed(0), self.whole(arguments[0]))
        operation = _OPERATIONS.get(word or node.head)
        if operation and len(arguments) <= 4:
            return _combined(operation, *map(self.whole, arguments))
        if word == "order" and arguments[0].is_name(SUBJECT):
            return lambda profile: len(profile.degrees)
        if word == "degree":
            k = self.coefficient(arguments[0])
            return lambda profile: profile.degree(k(profile))
        raise _NeedsMoreError

    def condition(self, node: Node) -> _Test:
        """Its truth for generic values of the parameters. Where that is false, the rule finds it false or unknown."""
        word, arguments = self._word(node), node.arguments
        if node.head in _COMPARISONS:
            return self._comparison(_COMPARISONS[node.head], *arguments)
        if node.head in ("and", "or") and len(arguments) <= 4:
            return _combined(integers.and_ if node.head == "and" else integers.or_, *map(self.condition, arguments))
        if node.head == "not":
            denied = self.condition(arguments[0])
            return lambda profile: not denied(profile)
        if word not in ("is_polynomial", "is_constant"):
            raise _NeedsMoreError
        most = 0 if word == "is_constant" else -MINUS_INFINITY  # the degree
        if arguments[0].is_name(SUBJECT):
            return lambda profile: all(profile.polynomials) and max(profile.degrees) <= most
        k = self.coefficient(arguments[0])
        return lambda profile: profile.is_polynomial(k(profile)) and profile.degree(k(profile)) <= most

    def _comparison(self, compare: Callable[[int, int], bool], left: Node, right: Node) -> _Test:
        try:
            return _combined(compare, self.whole(left), self.whole(right))
        except _NeedsMoreError:
            if compare not in (integers.eq, integers.ne) or (right.head, right.text) != ("number", "0"):
                raise
        k = self.coefficient(left)
        self.is_exact = False
        return lambda profile: compare(profile.degree(k(profile)), MINUS_INFINITY)
