"""The linear form of a Riccati equation, for the message that refuses it.

If y' = q0 + q1 y + q2 y² and q2 ≠ 0, then y = -u'/(q2 u) solves it exactly when u ≠ 0 solves

    u'' - (q1 + q2'/q2) u' + q0 q2 u = 0.
"""

from __future__ import annotations

from odefactor.algebra import Element, Field, LinearOperator, functions
from odefactor.syntax import tree
from odefactor.syntax.arithmetic import Arithmetic, Value, operator
from odefactor.syntax.code import code
from odefactor.syntax.layout import Layout
from odefactor.syntax.roles import Roles, letters_of
from odefactor.syntax.tree import Misread, Node

_HIGHEST_POWER = 6  # of the unknown; a refusal should not wait for a large expansion
_IN_GENERAL = (
    "It is a Riccati equation y' = q0 + q1 y + q2 y^2, which y = -u'/(q2 u) turns into the linear "
    "equation u'' - (q1 + q2'/q2) u' + q0 q2 u = 0"
)


class Nonlinear(Misread):
    """The unknown occurs other than linearly. A Riccati equation carries its `linear_form`."""

    linear_form: LinearOperator | None = None


def with_linear_form(fault: Nonlinear, difference: Node, variable: str, unknown: str, field: Field) -> Nonlinear:
    """The same fault, which also gives the linear form if `difference` = 0 is a Riccati equation."""
    try:
        coefficients = _coefficients(_WithUnknown(variable, field).scalar(difference), unknown)
    except Misread:
        return fault
    if coefficients is None:
        return fault
    q0, q1, q2 = coefficients
    linear = LinearOperator([q0 * q2, -q1 - q2.derivative() / q2, q2.field.one])
    names = {node.text for node in difference.walk() if node.head in ("name", "call", "unknown")}
    # A SymPy symbol such as kx would be read back as a product, and a given function y(x) as the unknown.
    splits = any(len(Roles(variable).pieces(name)) > 1 for name in names - {unknown})
    if splits or any(node.head == "call" and node.text == "y" for node in difference.walk()):
        return Nonlinear(f"{fault.cause}. {_IN_GENERAL}", fault.position)
    letters = {letter for name in names for letter in letters_of(name)}
    advice = _advice(linear, q2, unknown, Layout(variable, names | letters))
    told = Nonlinear(f"{fault.cause}. {advice}", fault.position)
    told.linear_form = linear
    return told


def _advice(linear: LinearOperator, q2: Element, unknown: str, layout: Layout) -> str:
    """The substitution and the linear equation, written so that the equation can be given back to us."""
    name = layout.unused("u", "w", "v")
    u = [tree.name(f"{name}{primes}({layout.variable})") for primes in ("", "'", "''")]
    terms = [tree.multiply([layout(c), u[order]]) for order, c in enumerate(linear.coefficients) if c]
    top, bottom = tree.fraction(layout(-1 / q2))
    substitution = tree.quotient(tree.multiply([top, u[1]]), tree.multiply([bottom, u[0]]))
    return (
        f"It is a Riccati equation: {unknown} = {code(substitution)} turns it into the linear "
        f'equation "{code(tree.add(reversed(terms)))} = 0"'
    )


def _coefficients(difference: Element, unknown: str) -> list[Element] | None:
    """q0, q1 and q2, if the numerator is a multiple of y' - q0 - q1 y - q2 y² by a function of the variable."""
    y, slope = (functions.arbitrary(unknown, order).generators()[0] for order in (0, 1))
    present = difference.numerator.generators()
    if y not in present or slope not in present:
        return None
    rest, leading, *powers_of_slope = difference.numerator.coefficients(slope)
    if powers_of_slope or rest.degree(y) != 2:
        return None
    coefficients = [-c / leading for c in rest.coefficients(y)]
    for coefficient in coefficients:
        if any(g.function == "arbitrary" and g.name == unknown for g in coefficient.nested_generators()):
            return None
    return coefficients


def _holds_unknown(node: Node) -> bool:
    return any(part.head == "unknown" for part in node.walk())


class _WithUnknown(Arithmetic):
    """Takes the unknown as a function about which nothing is known."""

    def value(self, node: Node) -> Value:
        if node.head == "unknown":
            return functions.arbitrary(node.text)
        if node.head == "call" and node.text != "diff" and _holds_unknown(node):
            raise Misread("the unknown stands inside a function", node.position)
        return super().value(node)

    def power(self, node: Node) -> Value:
        if _holds_unknown(node):
            times = self.scalar(node.arguments[1]).as_integer()
            if times is None or abs(times) > _HIGHEST_POWER:
                raise Misread("this is no small power of the unknown", node.position)
        return super().power(node)

    def product(self, node: Node) -> Value:
        """What stands before the unknown acts on it, and what follows multiplies the result."""
        first = next((k for k, factor in enumerate(node.arguments) if _holds_unknown(factor)), None)
        if first is None:
            return super().product(node)
        result = self.scalar(node.arguments[first])
        if first:
            result = operator(super().product(Node("*", node.arguments[:first])))(result)
        for factor in node.arguments[first + 1 :]:
            result = result * self.scalar(factor)
        return result
