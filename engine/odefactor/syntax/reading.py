"""From text to a linear differential equation."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from string import ascii_lowercase
from typing import Any

from odefactor.algebra import QX, Element, Field, Generator, LinearOperator
from odefactor.algebra.extent import total_degree
from odefactor.algebra.sharing import cached
from odefactor.errors import LimitError, NotationError
from odefactor.syntax import calls, derivations, limits, riccati, tree
from odefactor.syntax.alphabet import SEPARATOR, not_finite, plain
from odefactor.syntax.arithmetic import Arithmetic, operator
from odefactor.syntax.exponentials import with_exponentials
from odefactor.syntax.grammar import parse
from odefactor.syntax.linearity import LinearArithmetic, negated
from odefactor.syntax.passes import checked_lexemes, parsed
from odefactor.syntax.riccati import Nonlinear
from odefactor.syntax.roles import KEYWORDS, Roles
from odefactor.syntax.scanning import scan
from odefactor.syntax.spelling import Spelling
from odefactor.syntax.switch_names import has_switch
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
    spelling: Spelling = field(default=(), compare=False)  # the functions in which its answers are written
    in_theta: bool = field(default=False, compare=False)  # it was typed in θ = x·D, and is answered so

    @cached
    def names(self) -> frozenset[str]:
        """All that it uses, and that no constant of an answer may take."""
        in_operator = [generator.name for generator in self.operator.field.generators]
        return frozenset([self.unknown, *in_operator, *[node.text for node in self.forcing.walk()]])


def error_at(fault: Misread, text: str) -> NotationError:
    """The public error for a fault in this text."""
    message = fault.located(text)
    return LimitError(message) if fault.limit else NotationError(message)


def checked_name(text: str, role: str) -> str:
    """A name that the caller has chosen, in ASCII. `role` says in the refusal what it was to name."""
    try:
        name = plain(text)[0].strip(f"{SEPARATOR} ")
    except Misread:
        name = ""
    is_reserved = name in KEYWORDS or name in ("D", "I", "pi") or not_finite(name)
    if is_reserved or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", name):
        raise NotationError(f"{text[:40]!r} cannot be the name of {role}")
    return name


def read(text: str, variable: str | None = None, lowest_order: int = 1) -> Equation:
    """Read an equation or an operator. If nothing in the text names its variable, its singularities may."""
    if variable is not None:
        variable = checked_name(variable, "the variable")
    roles = Roles("x")
    try:
        root, roles = parsed(text, variable, lowest_order)
        try:
            equation = from_tree(root, roles.variable, roles.unknown)
        except Nonlinear:
            if not derivations.as_printed(checked_lexemes(text, fold=ascii_lowercase), variable):
                raise
            root, roles = parsed(text, variable, lowest_order, is_printed=True)
            equation = from_tree(root, roles.variable, roles.unknown)
        _check_not_an_operator(root, equation)
        check_size(equation.operator, lowest_order)
    except Misread as fault:
        from odefactor.syntax import systems

        if not fault.limit and systems.is_system(text):
            raise NotationError(systems.REFUSAL) from None
        if fault.cause == "unexpected ','" and (comma := re.search(r"(?<=\d),\d", text)):
            raise error_at(Misread("unexpected ','; a decimal needs a point, as in 0.5", comma.start()), text) from None
        # The refusal of a Riccati equation gives its linear form, which should be in the right variable too.
        linear_form = fault.linear_form if isinstance(fault, Nonlinear) else None
        if linear_form and roles.guessed and (likely := _likely_variable(Equation(linear_form))):
            return read(text, likely, lowest_order)
        raise error_at(_about_theta(fault, roles) if roles.is_euler else fault, text) from None
    if roles.guessed and (likely := _likely_variable(equation)):
        return read(text, likely, lowest_order)
    if roles.is_euler or equation.forcing.arguments:
        return replace(equation, forcing=_unfolded(equation.forcing, roles), in_theta=roles.is_euler)
    return equation


def _about_theta(fault: Misread, roles: Roles) -> Misread:
    """The later steps speak of D, which the user did not write."""
    cause, mentions = re.subn(r"\bD\b", "θ", fault.cause)
    note = f" (with no other derivative here, θ is {roles.variable} d/d{roles.variable})"
    return Misread(cause + note, fault.position, fault.limit) if mentions else fault


def _unfolded(node: Node, roles: Roles) -> Node:
    """With each run of terms written out, for a tree that is kept."""
    if not node.arguments:
        return node
    if node.head == "terms":
        return parse(scan(node.text), roles)
    if node.head == "neg" and node.arguments[0].head == "terms":
        return negated(_unfolded(node.arguments[0], roles))
    arguments: list[Node] = []
    for argument in node.arguments:
        written = _unfolded(argument, roles)
        was_run = written.head == "+" and argument.head != "+"
        arguments += written.arguments if was_run and node.head == "+" else [written]
    return node._replace(arguments=tuple(arguments))


def as_written(text: str) -> Node:
    """The tree of an equation, with its terms as they stand."""
    try:
        return _unfolded(*parsed(text, None, 1))
    except Misread as fault:
        raise error_at(fault, text) from None


def _check_not_an_operator(root: Node, equation: Equation) -> None:
    """In D^2 + g'(x), the prime would make g the unknown and D a parameter."""
    if root.head == "==" or root.text == "Eq":
        return
    for node in equation.forcing.walk():
        if node.head == "name" and node.text == "D":
            raise Misread(
                f"D could be the derivative, or a parameter in an equation for {equation.unknown}; for the first write "
                "the equation with its unknown, as y'' + ..., and for the second add = 0",
                node.position,
            )


def _likely_variable(equation: Equation) -> str | None:
    """The likely name that stands in a denominator or inside a function, if there is just one."""
    found: set[str] = set()
    for call in equation.forcing.walk():
        if call.head == "call":
            found.update(node.text for node in call.walk())
    for coefficient in equation.operator.monic().coefficients:
        found |= {g.name for g in coefficient.denominator.parameters()} - {"tau"}  # there it is a time constant
        for generator in coefficient.generators():
            if generator.function != "root":
                found.update(inner.name for inner in generator.ancestry)
    likely = found.intersection(_LIKELY_VARIABLES)
    return likely.pop() if len(likely) == 1 else None


def read_function(text: str, variable: str = "x", parameters: Collection[str] = ()) -> Element:
    """Read a constant, or a function of the variable. `parameters` are those of the equation that it goes with."""
    return read_spelled(text, variable, parameters)[0]


def read_spelled(text: str, variable: str, parameters: Collection[str]) -> tuple[Element, Spelling]:
    """The same, with the functions in which it is written."""
    try:
        lexemes = checked_lexemes(text, parameters)
        roles = Roles(variable, derivation="D")
        calls.check_calls(text, lexemes, roles)
        formula = parse(lexemes, roles)
        limits.check(formula)
        reader = Arithmetic(variable)
        return reader.scalar(with_exponentials(formula, variable)), reader.spelling()
    except Misread as fault:
        raise error_at(fault, text) from None


def from_tree(root: Node, variable: str, unknown: str) -> Equation:
    """The equation that a tree states. Without an unknown it is an operator; without a right side, that is 0."""
    limits.check(root)
    field = _field_of_parameters(root, variable)
    reader = LinearArithmetic(variable, field)
    is_equation = root.head == "==" or (root.head == "call" and root.text == "Eq" and len(root.arguments) == 2)
    left, right = root.arguments if is_equation else (root, tree.ZERO)
    if not unknown:
        if reader.value(right):
            raise Misread("an operator has no right side; name the unknown, as in (D^2 + 1)y = x", root.position)
        result = _without_unused(operator(reader.value(left)))
        return Equation(result, variable, positive=reader.positive(), spelling=reader.spelling())
    is_zero = right.head == "number" and right.text == "0"
    sides = left if is_zero else Node("+", (left, Node("neg", (right,))))
    try:
        difference = reader.linear(sides)
    except Nonlinear as fault:
        raise riccati.with_linear_form(fault, sides, variable, unknown, field) from None
    if difference is None:
        raise Misread(f"the unknown {unknown} does not occur", 0)
    forcing = negated(difference.rest)
    if forcing.arguments and has_switch(forcing):
        from odefactor.syntax.switch_arithmetic import SwitchArithmetic  # the start is quicker without it

        reader = SwitchArithmetic.after(reader)
        reader.switched(forcing)
    elif forcing != tree.ZERO and not reader.scalar(forcing, f"a term without {unknown}"):
        forcing = tree.ZERO
    result = _without_unused(difference.operator)
    return Equation(
        result, variable, unknown, forcing, names_unknown=True, positive=reader.positive(), spelling=reader.spelling()
    )


def _field_of_parameters(root: Node, variable: str) -> Field:
    """One field for all of them, made first, so that no value need be carried to a larger one on the way."""
    names = root.names() - {variable, "I", "%e"}
    field = QX
    for name in sorted(names, reverse=True):
        field = field.extended(Generator("parameter", name=name))
    return field


def _without_unused(result: LinearOperator) -> LinearOperator:
    """The operator over a field without the generators that have cancelled, or stand only in the forcing term."""
    unused = set(result.field.generators[:-1])
    for coefficient in result.coefficients:
        if unused and coefficient:
            unused.difference_update(coefficient.generators())
    return result.descend() if unused else result


def check_size(result: LinearOperator, lowest_order: int) -> None:
    """Hold the expanded operator to the limits, which the tree could only estimate."""
    if result.order < lowest_order and lowest_order:
        raise Misread("no derivative is left, so this is not a differential equation", 0)
    if result.order > limits.ORDER:
        raise limits.refuse("the order", limits.ORDER, 0)
    for c in result.coefficients:
        if total_degree(c) > limits.DEGREE and max(c.numerator.degree(), c.denominator.degree()) > limits.DEGREE:
            raise limits.refuse("the degree", limits.DEGREE, 0)
