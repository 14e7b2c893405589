"""e and E are parameters, but e^x, and Mathematica's E^x, are the exponential function."""

from __future__ import annotations

from odefactor.syntax.tree import Misread, Node


def with_exponentials(root: Node, variable: str) -> Node:
    """A letter e that is raised to a function of the variable is Euler's number throughout the tree."""
    bases = {node.arguments[0].text for node in root.walk() if node.head == "^" and _is_exponential(node, variable)}
    return _rewritten(root, bases) if bases else root


def _is_exponential(power: Node, variable: str) -> bool:
    base, exponent = power.arguments
    return base.is_name("e", "E", "%e") and any(node.is_name(variable) for node in exponent.walk())


def _rewritten(node: Node, bases: set[str]) -> Node:
    if node.head == "^" and node.arguments[0].is_name(*bases):
        return Node("call", (_rewritten(node.arguments[1], bases),), "exp", node.position)
    if not node.is_name(*bases):
        return node._replace(arguments=tuple(_rewritten(argument, bases) for argument in node.arguments))
    if node.text == "E":  # probably the energy
        raise Misread(
            "E is a parameter here but Euler's number in E^(...); write exp(...) for the power, "
            "and exp(1) for the number",
            node.position,
        )
    return node._replace(text="%e")
