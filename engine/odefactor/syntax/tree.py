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
    | `D`                         |                     |                                            |
    | `unknown`                   | its name            |                                            |
    | `diff`                      | the order           | what is differentiated                     |
    | `call`                      | the function        | its arguments                              |
    | `tuple`                     |                     | two or more                                |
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
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += reversed(node.arguments)

    def acts(self) -> bool:
        """Whether D or the unknown occurs."""
        return any(n.head in ("D", "unknown") for n in self.walk())


class Misread(Exception):
    """A fault at one place of a text. Whoever has the text turns it into an error with a caret."""

    def __init__(self, cause: str, position: int, limit: bool = False) -> None:
        super().__init__(cause)
        self.cause, self.position, self.limit = cause, position, limit

    def located(self, text: str) -> str:
        start = max(0, min(self.position, len(text)) - 60)
        excerpt = "".join(c if c.isprintable() else " " for c in text[start : start + 100])
        lead, tail = "…" if start else "", "…" if start + 100 < len(text) else ""
        return f"{self.cause}\n  {lead}{excerpt}{tail}\n  {' ' * (len(lead) + self.position - start)}^"


ZERO, ONE = Node("number", text="0"), Node("number", text="1")


def name(text: str) -> Node:
    return Node("name", text=text)


def call(function: str, *arguments: Node) -> Node:
    return Node("call", arguments, function)


def negative(node: Node) -> Node:
    return node.arguments[0] if node.head == "neg" else Node("neg", (node,))


def number(value: int | Fraction) -> Node:
    top = Node("number", (), str(abs(value.numerator)))
    size = top if value.denominator == 1 else Node("*", (top, Node("inv", (number(value.denominator),))))
    return Node("neg", (size,)) if value.numerator < 0 else size


def raised(base: Node, exponent: int | Fraction) -> Node:
    return base if exponent == 1 else Node("^", (base, number(exponent)))


def add(terms: Iterable[Node]) -> Node:
    flat = [part for term in terms if term != ZERO for part in (term.arguments if term.head == "+" else (term,))]
    return Node("+", tuple(flat)) if len(flat) > 1 else flat[0] if flat else ZERO


def quotient(top: Node, bottom: Node) -> Node:
    return top if bottom == ONE else multiply([top, Node("inv", (bottom,))])


def fraction(node: Node) -> tuple[Node, Node]:
    """The numerator and the denominator, as they are written."""
    if node.head == "neg":
        top, bottom = fraction(node.arguments[0])
        return negative(top), bottom
    parts = node.arguments if node.head == "*" else (node,)
    return multiply(p for p in parts if p.head != "inv"), multiply(p.arguments[0] for p in parts if p.head == "inv")


def multiply(factors: Iterable[Node]) -> Node:
    """A flat product with its sign in front."""
    flat, sign = list[Node](), 1
    for factor in factors:
        if factor.head == "neg":
            factor, sign = factor.arguments[0], -sign
        flat += [f for f in (factor.arguments if factor.head == "*" else (factor,)) if f != ONE]
    if not flat or flat[0].head == "inv":
        flat.insert(0, ONE)
    product = Node("*", tuple(flat)) if len(flat) > 1 else flat[0]
    return product if sign > 0 else negative(product)
