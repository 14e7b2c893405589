"""The truth of a rule's condition under bindings.

Conditions follow Kleene's logic of three values. One is unknown (None) if its truth depends on the values of
parameters, or on a relation between constants that the field does not know.
"""

from __future__ import annotations

import operator as comparisons
from typing import Any, TypeAlias

from odefactor.algebra import Element, Field, LinearOperator, balls
from odefactor.language import allowance
from odefactor.language.values import Values
from odefactor.language.vocabulary import WORDS
from odefactor.syntax.arithmetic import operator
from odefactor.syntax.tree import Misread, Node

Truth: TypeAlias = bool | None
_ORDERINGS = {"<": comparisons.lt, "<=": comparisons.le, ">": comparisons.gt, ">=": comparisons.ge}
_COMPARISONS = _ORDERINGS | {"==": comparisons.eq, "!=": comparisons.ne}


class Scope(Values):
    """Values and truths. `assumptions` collects the constants that a condition `!=` took to be nonzero."""

    def __init__(self, field: Field, values: dict[str, Any], assumptions: tuple[Element, ...] = ()) -> None:
        super().__init__(field, values)
        self.assumptions = assumptions

    def difference(self, node: Node) -> LinearOperator:
        """The left side of a comparison less the right."""
        return operator(self.value(node.arguments[0]) - self.value(node.arguments[1]))

    def truth(self, node: Node) -> Truth:
        """Whether a condition holds. This may add to `assumptions`."""
        if node.head in _COMPARISONS:
            return self._compare(node)
        if node.head in ("and", "or"):
            return self._connect(node)
        if node.head == "not":
            return self._deny(node.arguments[0])
        if node.head == "call" and node.text.startswith("is_") and node.text in WORDS:
            truth: Truth = self.word(node)
            return truth
        raise Misread("expected a condition, such as a == b or is_integer(n)", node.position)

    def _connect(self, node: Node) -> Truth:
        decisive = node.head == "or"
        result: Truth = not decisive
        for argument in node.arguments:
            truth = self.truth(argument)
            if truth is decisive:
                return decisive
            if truth is None:
                result = None
        return result

    def _deny(self, condition: Node) -> Truth:
        """What was assumed to make `!=` true is no ground to call its denial false."""
        inner = self.child({})
        truth = inner.truth(condition)
        if truth is None or len(inner.assumptions) > len(self.assumptions):
            return None
        return not truth

    def _compare(self, node: Node) -> Truth:
        left, right = map(self.side, node.arguments)
        if type(left) is int and type(right) is int:
            return bool(_COMPARISONS[node.head](left, right))
        left, right = (self.field(side) if type(side) is int else side for side in (left, right))
        if node.head in _ORDERINGS:
            return _ordering(node.head, operator(left - right))
        equal = left == right if type(left) is type(right) else operator(left) == operator(right)
        if equal:
            return node.head == "=="
        if left.field.parent is None is right.field.parent:  # the fast path: over Q(x) what looks different is so
            return node.head == "!="
        self.pay(allowance.of_sum, left, right)
        return self._compare_unequal(node.head, operator(left - right))

    def _compare_unequal(self, head: str, difference: LinearOperator) -> Truth:
        """For sides that differ in the field. With parameters they differ for generic values only."""
        if not difference.is_parametric():
            if all(c.is_constant() and not balls.is_nonzero(c) for c in difference.coefficients):
                return None  # as log 4 - 2 log 2, which the tower does not know to be 0
            return head == "!="
        if head == "==":
            return None
        if difference.order == 0 and difference[0].is_constant():
            self.assumptions += (difference[0].numerator,)
        return True


def _ordering(head: str, difference: LinearOperator) -> Truth:
    """Only real constants are ordered; for anything else every inequality is false."""
    value = difference[0]
    if difference.order > 0:
        return False
    fraction = value.as_fraction()
    if fraction is not None:
        return bool(_ORDERINGS[head](fraction, 0))
    if not value.is_constant():
        return False
    if value.is_parametric():
        return None
    real = balls.is_real(value)
    if not real:
        return real
    sign = balls.sign(value)
    return None if sign is None else bool(_ORDERINGS[head](sign, 0))
