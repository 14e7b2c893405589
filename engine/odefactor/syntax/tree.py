"""The syntax tree that equations, rule files and printed answers share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple


class Node(NamedTuple):
    """One node. `position` is an offset into the text that was read.

    | `head`                      | `text`              | `arguments`                                |
    |-----------------------------|---------------------|--------------------------------------------|
    | `number`                    | as `Fraction` reads |                                            |
    | `name`                      | the name, in ASCII  |                                            |
    | `D`                         | `theta` for x·D     |                                            |
    | `terms`                     | a run of them       | see `folding`; it stays inside `reading`   |
    | `unknown`                   | its name            |                                            |
    | `diff`                      | the order           | what is differentiated                     |
    | `call`                      | the function        | its arguments                              |
    | `tuple`                     |                     | its items                                  |
    | `+`, `*`                    |                     | two or more, in order; a - b is a + neg(b) |
    | `neg`, `inv`                |                     | one; a/b is a * inv(b)                     |
    | `^`                         |                     | base, exponent                             |
    | `==` `!=` `<` `<=` `>` `>=` |                     | two                                        |
    | `and`, `or`                 |                     | two or more                                |
    | `not`                       |                     | one                                        |
    """

    head: str
    arguments: tuple[Node, ...] = ()
    text: str = ""
    position: int = 0

    def walk(self) -> Iterator[Node]:
        """This node and all below it, in the order of the text."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += reversed(node.arguments)

    def names(self) -> set[str]:
        """Those of the parameters, the variable and the constants that occur."""
        found, nodes = set(), [self]
        for node in nodes:
            if node.arguments:
                nodes += node.arguments
            elif node.head == "name":
                found.add(node.text)
        return found

    def acts(self) -> bool:
        """Whether D or the unknown occurs."""
        return any(n.head in ("D", "unknown") for n in self.walk())

    def is_name(self, *texts: str) -> bool:
        """Whether this is one of these names, standing alone."""
        return self.head == "name" and self.text in texts


class Misread(Exception):
    """A fault at one place of a text. Whoever has the text turns it into an error with a caret."""

    def __init__(self, cause: str, position: int, limit: bool = False) -> None:
        super().__init__(cause)
        self.cause = cause
        self.position = position
        self.limit = limit  # the text is too large, not wrong

    def located(self, text: str) -> str:
        """The cause, above an excerpt of the text with a caret under the fault."""
        start = max(0, min(self.position, len(text)) - 60)
        end = start + 100
        excerpt = "".join(c if c.isprintable() else " " for c in text[start:end])
        lead = "…" if start else ""
        tail = "…" if end < len(text) else ""
        indent = " " * (len(lead) + self.position - start)
        return f"{self.cause}\n  {lead}{excerpt}{tail}\n  {indent}^"


ZERO = Node("number", text="0")
ONE = Node("number", text="1")
THETA = Node("D", text="theta")
_DIGITS = [Node("number", text=digit) for digit in "0123456789"]


def name(text: str) -> Node:
    """A parameter, the variable, or one of the constants I, pi and %e."""
    return Node("name", (), text)


def call(function: str, *arguments: Node) -> Node:
    """A function at these arguments. Whether it is known shows only when the tree is evaluated."""
    return Node("call", arguments, function)


def negative(node: Node) -> Node:
    """The opposite; two signs cancel."""
    return node.arguments[0] if node.head == "neg" else Node("neg", (node,))


def number(value: int | Fraction) -> Node:
    """A rational number. The node `number` itself has no sign and no denominator, so -2/3 is neg(2 * inv(3))."""
    top, bottom = value.as_integer_ratio()
    size = _DIGITS[abs(top)] if -10 < top < 10 else Node("number", (), str(abs(top)))
    if bottom != 1:
        size = Node("*", (size, Node("inv", (number(bottom),))))
    return Node("neg", (size,)) if top < 0 else size


def raised(base: Node, exponent: int | Fraction) -> Node:
    """A power, with no exponent 1 written."""
    return base if exponent == 1 else Node("^", (base, number(exponent)))


def add(terms: Iterable[Node]) -> Node:
    """A flat sum without zeros."""
    flat: list[Node] = []
    for term in terms:
        if term.head == "+":
            flat += term.arguments
        elif term != ZERO:
            flat.append(term)
    if not flat:
        return ZERO
    return Node("+", tuple(flat)) if len(flat) > 1 else flat[0]


def quotient(top: Node, bottom: Node) -> Node:
    """A fraction, with no denominator 1 written."""
    return top if bottom == ONE else multiply([top, Node("inv", (bottom,))])


def fraction(node: Node) -> tuple[Node, Node]:
    """The numerator and the denominator, as they are written."""
    if node.head == "neg":
        top, bottom = fraction(node.arguments[0])
        return negative(top), bottom
    factors = node.arguments if node.head == "*" else (node,)
    above = [factor for factor in factors if factor.head != "inv"]
    below = [factor.arguments[0] for factor in factors if factor.head == "inv"]
    return multiply(above), multiply(below)


def multiply(factors: Iterable[Node]) -> Node:
    """A flat product without ones, with its sign in front."""
    flat: list[Node] = []
    sign = 1
    for factor in factors:
        if factor.head == "neg":
            factor = factor.arguments[0]
            sign = -sign
        if factor.head == "*":
            flat += [inner for inner in factor.arguments if inner != ONE]
        elif factor != ONE:
            flat.append(factor)
    if not flat or flat[0].head == "inv":
        flat.insert(0, ONE)
    product = Node("*", tuple(flat)) if len(flat) > 1 else flat[0]
    return product if sign > 0 else negative(product)
