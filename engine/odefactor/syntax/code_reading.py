"""Read a formula of our JSON back into a tree: the inverse of `code`.

The syntax is that of Python's expressions, and every bare name is a name. Nothing is guessed, so this shares no
step with the reading of what people write. Nothing is executed, and the time is linear in the length.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from math import log10
from typing import NamedTuple

from odefactor.errors import NotationError
from odefactor.syntax import limits, tree
from odefactor.syntax.code import RELATIONS, variable_in
from odefactor.syntax.tree import Misread, Node

_LONGEST_POWER = 1_000_000  # digits; the numbers of an answer outgrow those of the input
_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
      | (?P<denial>not(?=\s[\w(]|\s-\S))
      | (?P<name>[^\W\d]\w*)
      | (?P<sign>\*\*|[=!<>]=|\S)""",
    re.VERBOSE,
)


def read_code(text: str) -> Node:
    """The tree of a formula in SymPy's syntax, in the shapes that `tree.add` and `tree.multiply` build.

    Raises `NotationError` if the text is malformed, nested too deeply, or holds a number too large to write out.
    """
    try:
        node = _Parser(text).formula()
    except Misread as fault:
        raise NotationError(fault.located(text)) from None
    _height(node)
    return node


class _Token(NamedTuple):
    kind: str
    text: str
    position: int


def _tokens(text: str) -> Iterator[_Token]:
    for match in _TOKEN.finditer(text):
        yield _Token(match.lastgroup or "", match[0], match.start())
    yield _Token("end", "", len(text))


class _Parser:
    """Recursive descent, with one method for each precedence, from the loosest to the tightest."""

    def __init__(self, text: str) -> None:
        self.tokens = _tokens(text)
        self.next = next(self.tokens)
        self.depth = 0

    def take(self) -> str:
        taken = self.next.text
        self.next = next(self.tokens)
        return taken

    def accept(self, text: str) -> bool:
        found = self.next.text == text
        if found:
            self.take()
        return found

    def unexpected(self) -> Misread:
        cause = "the formula ends too early" if self.next.kind == "end" else f"unexpected {self.next.text[:20]!r}"
        return Misread(cause, self.next.position)

    def nested(self, read: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > limits.NESTING:
            raise limits.refuse("the nesting", limits.NESTING, self.next.position)
        node = read()
        self.depth -= 1
        return node

    def formula(self) -> Node:
        node = self.disjunction()
        if self.next.kind != "end":
            raise self.unexpected()
        return node

    def disjunction(self) -> Node:
        return self.joined("or", self.conjunction)

    def conjunction(self) -> Node:
        return self.joined("and", self.negation)

    def joined(self, word: str, read: Callable[[], Node]) -> Node:
        parts = [read()]
        while self.accept(word):
            parts.append(read())
        return Node(word, tuple(parts)) if len(parts) > 1 else parts[0]

    def negation(self) -> Node:
        if self.next.kind != "denial":
            return self.relation()
        self.take()
        return Node("not", (self.nested(self.negation),))

    def relation(self) -> Node:
        left = self.sum()
        if self.next.text not in RELATIONS:
            return left
        head = self.take()
        return Node(head, (left, self.sum()))

    def sum(self) -> Node:
        terms = [self.product()]
        while self.next.text in ("+", "-"):
            sign = self.take()
            term = self.product()
            terms.append(term if sign == "+" else tree.negative(term))
        return tree.add(terms) if len(terms) > 1 else terms[0]

    def product(self) -> Node:
        factors = [self.signed()]
        while self.next.text in ("*", "/"):
            sign = self.take()
            factor = self.signed()
            factors.append(factor if sign == "*" else Node("inv", (factor,)))
        return tree.multiply(factors) if len(factors) > 1 else factors[0]

    def signed(self) -> Node:
        is_negative = False
        while self.next.text in ("+", "-"):
            is_negative ^= self.take() == "-"
        power = self.power()
        return tree.negative(power) if is_negative else power

    def power(self) -> Node:
        base = self.primary()
        if not self.accept("**"):
            return base
        exponent = self.nested(self.signed)
        if base.head == "name" and exponent in (tree.ZERO, tree.ONE):  # as in the code of a long polynomial
            return base if exponent == tree.ONE else tree.ONE
        return Node("^", (base, exponent))

    def primary(self) -> Node:
        if self.next.kind == "number":
            return Node("number", text=self.take())
        if self.accept("("):
            items, has_comma = self.items()
            return items[0] if len(items) == 1 and not has_comma else Node("tuple", items)
        if self.next.kind != "name":
            raise self.unexpected()
        name = self.take()
        if not self.accept("("):
            return tree.name(name)
        if self.next.text == ")":
            raise self.unexpected()
        return _applied(name, self.items()[0])

    def items(self) -> tuple[tuple[Node, ...], bool]:
        """What stands before the closing bracket, and whether it has a comma."""
        items: list[Node] = []
        has_comma = False
        while not self.accept(")"):
            items.append(self.nested(self.disjunction))
            if self.accept(","):
                has_comma = True
            elif self.next.text != ")":
                raise self.unexpected()
        return tuple(items), has_comma


def _applied(function: str, arguments: tuple[Node, ...]) -> Node:
    """A call; or a `diff` node, which names no variable, if the derivative is by the one that `code` would write."""
    if function == "Derivative" and len(arguments) == 2:
        subject, by = arguments
        variable, order = by.arguments if by.head == "tuple" and len(by.arguments) == 2 else (by, tree.ONE)
        is_count = order.head == "number" and order.text.isdigit() and len(order.text) <= 3
        if is_count and variable == tree.name(variable_in(subject)):
            return Node("diff", (subject,), order.text)
    return tree.call(function, *arguments)


class _Height(NamedTuple):
    """A bound on the digits, above or below the line, of the numerical factor of a formula."""

    digits: float
    is_number: bool  # whether that factor is the whole formula


def _height(node: Node) -> _Height:
    """Refuses each power that is too large on the way. SymPy would multiply out (2*x)**n as it does 2**n."""
    if node.head == "number":
        return _Height(_digits(node.text), True)
    parts = [_height(argument) for argument in node.arguments]
    is_number = all(part.is_number for part in parts)
    digits = sum(part.digits for part in parts)
    if node.head in ("*", "neg", "inv") or (node.head, node.text) == ("call", "sqrt"):
        return _Height(digits, is_number)
    if node.head == "+" and is_number:
        return _Height(digits + log10(len(parts)), True)
    if node.head == "^" and parts[1].is_number:
        return _Height(_digits_of_power(parts[0].digits, node.arguments[1], parts[1].digits), is_number)
    return _Height(0, False)


def _digits(numeral: str) -> float:
    if numeral.isdigit() and len(numeral) < 20:
        return log10(max(int(numeral), 1))
    mantissa, _, scale = numeral.lower().partition("e")
    shift = abs(float(scale or 0))
    if shift > _LONGEST_POWER:
        raise _too_large()
    return len(mantissa) + shift


def _digits_of_power(base_digits: float, exponent: Node, exponent_digits: float) -> float:
    if not base_digits:
        return 0
    value = limits.rational_value(exponent) if exponent_digits <= limits.DIGITS else None
    times = 10 ** min(exponent_digits, 18) if value is None else float(min(abs(value), Fraction(10**18)))
    if times > 1 and base_digits * times > _LONGEST_POWER:
        raise _too_large()
    return base_digits * times


def _too_large() -> NotationError:
    return NotationError(f"a power of numbers in this formula has more than {_LONGEST_POWER:,} digits")
