"""From text to a linear differential equation."""

from __future__ import annotations

import itertools
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from odefactor.algebra import QX, VARIABLE, D, Element, LinearOperator
from odefactor.algebra.extensions import positivity_conditions
from odefactor.errors import LimitError, NotationError
from odefactor.syntax import calls, doubts, limits, numerals, riccati, systems, tree
from odefactor.syntax.alphabet import not_finite, plain
from odefactor.syntax.arithmetic import Arithmetic, operator
from odefactor.syntax.grammar import parse
from odefactor.syntax.riccati import Nonlinear
from odefactor.syntax.roles import KEYWORDS, Roles, infer
from odefactor.syntax.scanning import Lexeme, scan
from odefactor.syntax.tree import Misread, Node

# Without x, t or z, one of these is the variable if the equation is singular where it vanishes.
_LIKELY_VARIABLES = ("r", "s", "u", "w", "rho", "xi", "theta", "tau", "eta", "zeta", "phi")


@dataclass(frozen=True)
class Equation:
    """operator(y) = forcing. `symbols` maps names to the caller's own SymPy objects."""

    operator: LinearOperator
    variable: str = "x"
    unknown: str = "y"
    forcing: Node = tree.ZERO
    symbols: Mapping[str, Any] = field(default_factory=dict)
    names_unknown: bool = False  # an operator does not, and then the unknown is called y
    positive: tuple[Element, ...] = ()  # where these are, the roots of parameters in it combine as they were read


class _Linear(NamedTuple):
    """operator(y) + rest."""

    operator: LinearOperator
    rest: Node


def error_at(fault: Misread, text: str) -> NotationError:
    return (LimitError if fault.limit else NotationError)(fault.located(text))


def checked_name(text: str, role: str) -> str:
    try:
        name = plain(text)[0].strip("\x00 ")
    except Misread:
        name = ""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", name) or name in (*KEYWORDS, "D", "I", "pi") or not_finite(name):
        raise NotationError(f"{text[:40]!r} cannot be the name of {role}")
    return name


def read(text: str, variable: str | None = None, lowest_order: int = 1) -> Equation:
    """Read an equation or an operator."""
    variable = None if variable is None else checked_name(variable, "the variable")
    try:
        lexemes = _lexemes(text)
        doubts.check_text(text)
        if not lexemes:
            raise Misread("the equation is empty", 0)
        roles = infer(lexemes, variable, lowest_order == 0)
        calls.check_calls(text, lexemes, roles)
        doubts.check_words(lexemes, roles)
        root = parse(lexemes, roles)
        if any(lexeme.kind == "word" and "e" in lexeme.text.lower() for lexeme in lexemes):  # saves a walk of the tree
            root = _exponentials(root, roles.variable)
        equation = from_tree(root, roles.variable, roles.unknown)
        check_size(equation.operator, lowest_order)
    except Misread as fault:
        if not fault.limit and systems.is_system(text):
            raise NotationError(systems.REFUSAL) from None
        linear_form = fault.linear_form if isinstance(fault, Nonlinear) else None
        if linear_form and roles.guessed and len(likely := _likely_variables(Equation(linear_form))) == 1:
            return read(text, likely[0], lowest_order)
        raise error_at(fault, text) from None
    if roles.guessed and len(likely := _likely_variables(equation)) == 1:
        return read(text, likely[0], lowest_order)
    return equation


def _lexemes(text: str, parameters: Collection[str] = ()) -> list[Lexeme]:
    """The lexemes, after the checks that need not know the variable or the unknown."""
    lexemes = scan(text)
    numerals.check_finite(lexemes)
    numerals.check_scientific(lexemes, parameters)
    calls.check_special(lexemes)
    return numerals.with_conversions(lexemes)


def _likely_variables(equation: Equation) -> list[str]:
    found = {n.text for call in equation.forcing.walk() if call.head == "call" for n in call.walk()}
    for coefficient in equation.operator.monic().coefficients:
        found |= {g.name for g in coefficient.denominator.parameters()} - {"tau"}  # there it is a time constant
        found |= {h.name for g in coefficient.generators() if g.function != "root" for h in g.ancestry}
    return [name for name in _LIKELY_VARIABLES if name in found]


def read_function(text: str, variable: str = "x", parameters: Collection[str] = ()) -> Element:
    """Read a constant, or a function of the variable. `parameters` are those of the equation that it goes with."""
    try:
        lexemes, roles = _lexemes(text, parameters), Roles(variable, derivation="D")
        calls.check_calls(text, lexemes, roles)
        formula = parse(lexemes, roles)
        limits.check(formula)
        return Arithmetic(variable).scalar(_exponentials(formula, variable))
    except Misread as fault:
        raise error_at(fault, text) from None


def _exponentials(root: Node, variable: str) -> Node:
    """e and E are parameters, but e^x, and Mathematica's E^x, are the exponential function."""

    def is_exponential(node: Node) -> bool:
        if node.head != "^" or node.arguments[0].head != "name" or node.arguments[0].text not in ("e", "E", "%e"):
            return False
        return any(n.head == "name" and n.text == variable for n in node.arguments[1].walk())

    def rewrite(node: Node) -> Node:
        if node.head == "^" and node.arguments[0].head == "name" and node.arguments[0].text in bases:
            return Node("call", (rewrite(node.arguments[1]),), "exp", node.position)
        if node.head == "name" and node.text in bases:
            if node.text == "E":
                raise Misread(
                    "E is a parameter here but Euler's number in E^(...); write exp(...) for the power, "
                    "and exp(1) for the number",
                    node.position,
                )
            return node._replace(text="%e")
        return node._replace(arguments=tuple(map(rewrite, node.arguments)))

    bases = {node.arguments[0].text for node in root.walk() if node.head == "^" and is_exponential(node)}
    return rewrite(root) if bases else root


def from_tree(root: Node, variable: str, unknown: str) -> Equation:
    limits.check(root)
    names = {node.text for node in root.walk() if node.head == "name"} - {variable, "I", "%e"}
    constants = QX
    for name in sorted(names, reverse=True):
        constants = constants.parameter(name).field
    reader = _Reader(variable, constants)
    is_equation = root.head == "==" or (root.head == "call" and root.text == "Eq" and len(root.arguments) == 2)
    left, right = root.arguments if is_equation else (root, tree.ZERO)
    if not unknown:
        if reader.value(right):
            raise Misread("an operator has no right side; name the unknown, as in (D^2 + 1)y = x", root.position)
        return Equation(_without_unused(operator(reader.value(left))), variable, positive=reader.positive())
    sides = Node("+", (left, Node("neg", (right,))))
    try:
        difference = reader.linear(sides)
    except Nonlinear as fault:
        raise riccati.with_linear_form(fault, sides, variable, unknown, constants) from None
    if difference is None:
        raise Misread(f"the unknown {unknown} does not occur", 0)
    forcing = _negated(difference.rest)
    if not reader.scalar(forcing, f"a term without {unknown}"):
        forcing = tree.ZERO
    result = _without_unused(difference.operator)
    return Equation(result, variable, unknown, forcing, names_unknown=True, positive=reader.positive())


def _without_unused(result: LinearOperator) -> LinearOperator:
    used = {g for c in result.coefficients for g in c.generators()}
    return result if used >= set(result.field.generators[:-1]) else result.descend()


def check_size(result: LinearOperator, lowest_order: int) -> None:
    if result.order < lowest_order and lowest_order:
        raise Misread("no derivative is left, so this is not a differential equation", 0)
    if result.order > limits.ORDER:
        raise limits.refuse("the order", limits.ORDER, 0)
    if any(part.degree(VARIABLE) > limits.DEGREE for c in result.coefficients for part in (c.numerator, c.denominator)):
        raise limits.refuse("the degree", limits.DEGREE, 0)


def _negated(node: Node) -> Node:
    if node.head == "+":
        return tree.add(map(_negated, node.arguments))
    return node if node == tree.ZERO else tree.negative(node)


class _Reader(Arithmetic):
    def positive(self) -> tuple[Element, ...]:
        return tuple(positivity_conditions(self.radicals)) if self.radicals else ()

    def linear(self, node: Node) -> _Linear | None:
        """The tree as a linear expression in the unknown; None if the unknown does not occur."""
        head = node.head
        if head == "unknown":
            return _Linear(LinearOperator([self.field.one]), tree.ZERO)
        if not node.arguments:
            return None
        if head == "call" and node.text == "diff":
            return self.linear(self.derivative(node))
        parts = [self.linear(argument) for argument in node.arguments]
        present = [part for part in parts if part is not None]
        if not present:
            return None
        first = present[0]
        if head == "+":
            rests = (a if part is None else part.rest for a, part in zip(node.arguments, parts, strict=True))
            return _Linear(sum((part.operator for part in present[1:]), first.operator), tree.add(rests))
        if head == "neg":
            return _Linear(-first.operator, _negated(first.rest))
        if head == "diff":
            rest = first.rest if first.rest == tree.ZERO else node._replace(arguments=(first.rest,))
            if node.arguments[0].head == "unknown":
                return _Linear(LinearOperator([self.field.zero] * int(node.text) + [self.field.one]), rest)
            return _Linear(D ** int(node.text) * first.operator, rest)
        if head == "*" and len(present) == 1:
            return self.multiple(node, parts.index(first), first)
        if head == "^" and parts[1] is None and self.scalar(node.arguments[1]) == 1:
            return first
        causes = {
            "*": "the unknown is multiplied by itself or by a derivative",
            "^": "the unknown stands in a power",
            "inv": "the unknown stands in a denominator",
            "call": f"the unknown stands inside {node.text}",
        }
        if head not in causes:
            raise Misread("expected one equation, with one '='", node.position)
        place = [a for a, part in zip(node.arguments, parts, strict=True) if part is not None][-1]
        raise Nonlinear(f"the equation is nonlinear: {causes[head]}", (place if head == "*" else node).position)

    def multiple(self, node: Node, index: int, inner: _Linear) -> _Linear:
        before, after = node.arguments[:index], node.arguments[index + 1 :]
        for left, right in itertools.pairwise(before):
            if left.head == "^" and left.arguments[0].text == "leibniz" and not right.acts():
                raise Misread("it is unclear how far d/dx reaches; put that part in one bracket", left.position)
        result = inner.operator
        if before:
            result = self.product(Node("*", before)) * result
        for factor in after:
            result = self.scalar(factor, "a factor after the unknown") * result
        if inner.rest == tree.ZERO:
            return _Linear(result, tree.ZERO)
        if any(factor.acts() for factor in before):
            raise Misread("an operator acts here on a term without the unknown; expand it", node.position)
        return _Linear(result, tree.multiply([*before, inner.rest, *after]))
