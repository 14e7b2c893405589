"""What makes one tree read better than another of the same value."""

from __future__ import annotations

from collections.abc import Iterable

from odefactor.syntax.tree import Node


def size(node: Node) -> int:
    """Roughly the number of signs that it takes to write."""
    total, nodes = 0, [node]
    for head, arguments, text, _ in nodes:
        total += len(text) if head == "number" else 1
        nodes += arguments
    return total


def shortest(shapes: Iterable[Node]) -> Node:
    """Of equally short ones, the first."""
    first, *others = shapes
    return min(first, *others, key=size) if others else first


def positive_first(node: Node) -> Node:
    """1 - x rather than -x + 1."""
    if node.head == "+" and len(node.arguments) == 2:
        first, second = node.arguments
        if first.head == "neg" and second.head != "neg":
            return Node("+", (second, first))
    return node
