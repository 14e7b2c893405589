"""The size limits, checked on the syntax tree before anything is expanded."""

from __future__ import annotations

import sys
from fractions import Fraction
from math import comb, log10

from odefactor.syntax.tree import Misread, Node

CHARACTERS, NESTING, ORDER, DEGREE, DIGITS, TERMS = 100_000, 200, 50, 10_000, 10_000, 10_000_000
RULE_FILE_BYTES = 1_000_000

# Python's own guards are tighter than these limits, and coefficients of answers outgrow those of the input.
sys.set_int_max_str_digits(0)
sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * NESTING))


def refuse(what: str, limit: int, position: int) -> Misread:
    return Misread(f"{what} is over the limit of {limit:,}", position, limit=True)


def check(node: Node) -> None:
    _size(node)


def _size(node: Node) -> tuple[float, float, float]:
    """Estimates of the order, the degree and the number of digits."""
    head, arguments = node.head, node.arguments
    if head == "number":
        mantissa, _, scale = node.text.lower().partition("e")
        order, degree, digits = 0.0, 0.0, float(len(mantissa))
        if scale:
            digits += abs(float(scale))
    elif not arguments:
        return (1, 0, 0) if head == "D" else (0, head == "name", 0)
    elif head == "^":
        order, degree, digits = _power(node)
    elif head == "*":
        order = degree = digits = below = below_digits = 0.0
        for argument in arguments:
            o, d, n = _size(argument)
            if argument.head == "inv":
                below, below_digits = below + d, below_digits + n
            else:
                order, degree, digits = order + o, degree + d, digits + max(n - 1, 0)
        degree, digits = max(degree, below), max(digits + 1, below_digits)
    else:
        order, degree, digits = map(max, zip(*map(_size, arguments), strict=True))
        order += int(node.text) if head == "diff" else 0
    if order > ORDER:
        raise refuse("the order", ORDER, node.position)
    if degree > DEGREE:
        raise refuse("the degree", DEGREE, node.position)
    if digits > DIGITS:
        raise refuse("the number of digits", DIGITS, node.position)
    return order, degree, digits


def _power(node: Node) -> tuple[float, float, float]:
    base, exponent = node.arguments
    order, degree, digits = _size(base)
    if exponent.head == "number" and len(exponent.text) == 1 and base.head == "name":
        return 0, int(exponent.text), 0
    _size(exponent)
    value = rational_value(exponent)
    if value is None:
        return order, degree, digits
    times = min(max(abs(value.numerator), value.denominator), 10**9)
    constant = rational_value(base)
    if constant is not None:
        return 0, min(value.denominator, 10**9), times * log10(max(abs(constant.numerator), constant.denominator))
    if times > 8 and max(degree, 1) * times <= DEGREE:
        names = len({n.text for n in base.walk() if n.head == "name"})
        summands = max((len(n.arguments) for n in base.walk() if n.head == "+"), default=1)
        if comb(times + (k := min(names, summands - 1)), k) > TERMS:
            raise refuse("the number of terms", TERMS, node.position)
    return order * times, (degree or not order) * times, max(digits - 1, 0) * times


def rational_value(node: Node) -> Fraction | None:
    """The value of a tree of plain numbers whose size has been checked."""
    if node.head == "number":
        return Fraction(node.text)
    if node.head not in ("+", "*", "neg", "inv", "^"):
        return None
    values = [v for v in map(rational_value, node.arguments) if v is not None]
    if len(values) < len(node.arguments):
        return None
    first, *rest = values
    if node.head == "^":
        return first ** int(rest[0]) if first and rest[0].denominator == 1 else None
    if node.head in ("neg", "inv"):
        return -first if node.head == "neg" else 1 / first if first else None
    for value in rest:
        first = first + value if node.head == "+" else first * value
    return first
