"""The size limits, checked on the syntax tree before anything is expanded.

Order, degree and number of digits behave like logarithms: they add in a product, are multiplied by the exponent in
a power, and in a sum they are about the largest among its terms. So one walk of the tree estimates all three.
"""

from __future__ import annotations

import sys
from fractions import Fraction
from math import comb, log10, prod
from typing import TypeAlias

from odefactor.syntax.tree import Misread, Node

CHARACTERS = 20_000_000
NESTING = 200
ORDER = 50
DEGREE = 10_000
DIGITS = 10_000
TERMS = 10_000_000
RULE_FILE_BYTES = 1_000_000

_HUGE = 10**9  # past every limit, and still small enough to multiply with a float
_Size: TypeAlias = tuple[float, float, float]  # the order, the degree and the number of digits

# Python's own guards are tighter than these limits, and coefficients of answers outgrow those of the input.
sys.set_int_max_str_digits(0)
sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * NESTING))


def refuse(what: str, limit: int, position: int) -> Misread:
    """The fault of a text that is too large, for the caller to raise."""
    return Misread(f"{what} is over the limit of {limit:,}", position, limit=True)


def check(node: Node) -> None:
    """Raise `Misread` at the first part of the tree whose value would pass a limit."""
    _size(node)


def _size(node: Node) -> _Size:
    head = node.head
    if not node.arguments:
        if head != "number":
            return head == "D", head == "name", 0
        order, degree, digits = (0, 0, len(node.text)) if node.text.isdigit() else _size_of_numeral(node.text)
    elif head == "^":
        order, degree, digits = _size_of_power(node)
    elif head == "*":
        order, degree, digits = _size_of_product(node.arguments)
    else:
        order, degree, digits = _largest(node.arguments)
        if head == "diff":
            order += int(node.text)
    if order > ORDER:
        raise refuse("the order", ORDER, node.position)
    if degree > DEGREE:
        raise refuse("the degree", DEGREE, node.position)
    if digits > DIGITS:
        raise refuse("the number of digits", DIGITS, node.position)
    return order, degree, digits


def _largest(nodes: tuple[Node, ...]) -> _Size:
    order, degree, digits = _size(nodes[0])
    for node in nodes[1:]:
        own_order, own_degree, own_digits = _size(node)
        order = own_order if own_order > order else order
        degree = own_degree if own_degree > degree else degree
        digits = own_digits if own_digits > digits else digits
    return order, degree, digits


def _size_of_numeral(numeral: str) -> _Size:
    mantissa, _, scale = numeral.lower().partition("e")
    if scale:
        return 0, 0, len(mantissa) + abs(float(scale))
    return 0, 0, len(mantissa)


def _size_of_product(factors: tuple[Node, ...]) -> _Size:
    """Numerator and denominator are measured apart, and the larger counts."""
    total_order = degree_above = degree_below = digits_above = digits_below = 0.0
    for factor in factors:
        if factor.head == "name":
            degree_above += 1
            continue
        order, degree, digits = _size(factor)
        if factor.head == "inv":
            degree_below += degree
            digits_below += digits
        else:
            total_order += order
            degree_above += degree
            digits_above += digits - 1 if digits > 1 else 0
    return total_order, max(degree_above, degree_below), max(digits_above + 1, digits_below)


def _size_of_power(node: Node) -> _Size:
    base, exponent = node.arguments
    if exponent.head == "number" and len(exponent.text) == 1 and base.head in ("name", "D"):  # fast path: x^2
        return (0, int(exponent.text), 0) if base.head == "name" else (int(exponent.text), 0, 0)
    order, degree, digits = _size(base)
    _size(exponent)
    value = rational_value(exponent)
    if value is None:  # the power stays a symbol
        return order, degree, digits
    times = min(_height(value), _HUGE)
    constant = rational_value(base)
    if constant is not None:  # a root of index n is algebraic of degree up to n
        return 0, min(value.denominator, _HUGE), times * log10(_height(constant))
    if times > 8 and max(degree, 1) * times <= DEGREE and _terms_of_power(base, times) > TERMS:
        raise refuse("the number of terms", TERMS, node.position)
    if not degree and not order:  # a constant such as sqrt(2)
        degree = 1
    return order * times, degree * times, max(digits - 1, 0) * times


def _height(value: Fraction) -> int:
    return max(abs(value.numerator), value.denominator)


def _terms_of_power(base: Node, exponent: int) -> int:
    """The n-th power of a sum of k + 1 independent terms has C(n + k, k) terms."""
    names = {node.text for node in base.walk() if node.head == "name"}
    summands = max((len(node.arguments) for node in base.walk() if node.head == "+"), default=1)
    k = min(len(names), summands - 1)
    return comb(exponent + k, k)


def rational_value(node: Node) -> Fraction | None:
    """The value of a tree of plain numbers whose size has been checked; None for any other tree, or for 1/0."""
    if node.head == "number":
        return Fraction(int(node.text) if node.text.isdigit() else node.text)  # int is far quicker
    if node.head not in ("+", "*", "neg", "inv", "^"):
        return None
    values = []
    for argument in node.arguments:
        value = rational_value(argument)
        if value is None:
            return None
        values.append(value)
    first, *rest = values
    if node.head == "+":
        return sum(rest, start=first)
    if node.head == "*":
        return prod(rest, start=first)
    if node.head == "neg":
        return -first
    exponent = rest[0] if node.head == "^" else Fraction(-1)
    if not first or exponent.denominator != 1:
        return None
    return first**exponent.numerator
