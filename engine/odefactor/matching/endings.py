"""What the last factor of a rule must look like, so that the right factors from the search can rule it out.

A factor such as D - r/x, in which each name is a constant, has its poles and its degree fixed up to cancellation. If
the search has found every right factor of order 1, and none looks like that, the rule cannot give a factorization.
Nor can a rule whose last factor has poles only at singular points, if each right factor has a pole elsewhere.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from odefactor.algebra import QX, Element
from odefactor.language.evaluation import Scope
from odefactor.language.rule import POLE, SUBJECT, Rule
from odefactor.language.vocabulary import degree
from odefactor.matching.wildcards import wildcard
from odefactor.syntax.arithmetic import operator
from odefactor.syntax.tree import Node

_ARITHMETIC = ("number", "name", "D", "+", "*", "neg", "inv")


class Ending(NamedTuple):
    """The last factor is D + u, where u has at most this degree, and its denominator at most this many roots."""

    degree: int
    poles: int
    only_at_zero: bool

    def admits(self, u: Element) -> bool:
        """Whether D + u could be that factor."""
        if degree(u) > self.degree:
            return False
        if u.field.relations:  # its denominator is a norm, with more roots than u has poles
            return True
        below = u.denominator
        poles = below.degree()
        return poles <= self.poles and (not self.only_at_zero or below.trailing()[0] == poles)


def ends_without_new_poles(rule: Rule, plain: Collection[str]) -> bool:
    """Whether the last factor is a·D + b, where b/a can have no pole at an ordinary point.

    `plain` has the wildcards that are coefficients of the operator.
    """
    if not rule.factors or rule.rebinds or rule.may_leave_rationals:
        return False
    tree = rule.tree(rule.factors[-1])
    poles = _Poles(rule, plain)
    first, *others = tree.arguments if tree.head == "+" else [tree]
    *scales, derivation = first.arguments if first.head == "*" else [first]
    is_derivation = derivation.head == "D" and not derivation.text
    return is_derivation and all(map(poles.is_unit, scales)) and all(map(poles.is_regular, others))


class _Poles:
    """Where the formulas of a rule can have zeros and poles, told from their trees. False says nothing."""

    def __init__(self, rule: Rule, plain: Collection[str]) -> None:
        self.rule, self.plain = rule, plain
        steps = [*rule.steps, *(step for local in rule.local_steps.values() for step in local)]
        self.definitions: dict[str, list[Node]] = {}  # a name may have one in each group of poles
        for step in steps:
            self.definitions.setdefault(step.name, []).append(step.tree)

    def _is_word(self, node: Node, *words: str) -> bool:
        return node.head == "call" and node.text in words and node.text not in self.rule.callables

    def _is_pole(self, node: Node) -> bool:
        return bool(self.rule.poles) and node.is_name(POLE) and POLE not in self.definitions

    def _is_over_group(self, node: Node, *words: str) -> bool:
        return self._is_word(node, *words) and len(node.arguments) == 2

    def is_unit(self, node: Node) -> bool:
        """It has neither a zero nor a pole at an ordinary point."""
        if node.head == "name":
            return node.text in self.definitions and all(map(self.is_unit, self.definitions[node.text]))
        if node.head == "+" and len(node.arguments) == 2:
            variable, other = node.arguments
            return variable.is_name("x") and other.head == "neg" and self._is_pole(other.arguments[0])
        if node.head == "^" or self._is_over_group(node, "product"):
            return self.is_unit(node.arguments[0])
        return self._is_word(node, "denominator") and node.arguments[0].is_name(SUBJECT)

    def is_regular(self, node: Node) -> bool:
        """It is a function without a pole at an ordinary point."""
        if node.head == "name" and node.text in self.definitions:
            return all(map(self.is_regular, self.definitions[node.text]))
        if node.head == "name":
            return node.text == "x" or node.text in self.plain
        if node.head in ("number", "+", "*", "neg") or self._is_word(node, "diff"):
            return all(map(self.is_regular, node.arguments))
        if self._is_over_group(node, "sum", "product"):
            return self.is_regular(node.arguments[0])
        if self._is_word(node, "principal_part", "coefficient"):
            return node.arguments[0].is_name(SUBJECT, *self.plain)
        return self._is_word(node, "polynomial_part", "roots", "limit", "leading") or self.is_unit(node)


def ending_of(rule: Rule) -> Ending | None:
    """None unless the last factor is D plus plain arithmetic in x and in roots of polynomials."""
    if not rule.factors or rule.rebinds:
        return None
    tree = rule.tree(rule.factors[-1])
    roots = {step.name for step in rule.steps if step.tree.head == "call" and step.tree.text == "roots"}
    names = {node.text for node in tree.walk() if node.head == "name"} - {"x"}
    if not names <= roots or any(node.head not in _ARITHMETIC for node in tree.walk()):
        return None
    factor = operator(Scope(QX, {name: wildcard(name) for name in names}).value(tree))
    if factor.order != 1 or factor.leading != 1:
        return None
    below = factor[0].denominator
    if below.highest()[1].as_fraction() is None:  # the degree could rise where the leading coefficient vanishes
        return None
    return Ending(degree(factor[0]), below.degree(), below.trailing()[0] == below.degree())
