"""The value of a syntax tree: a function or an operator."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import TypeAlias

from odefactor.algebra import QX, Element, Field, Generator, LinearOperator, functions
from odefactor.algebra.extensions import radical_generator
from odefactor.syntax import limits
from odefactor.syntax.tree import Misread, Node

Value: TypeAlias = Element | LinearOperator


def operator(value: Value) -> LinearOperator:
    return value if isinstance(value, LinearOperator) else LinearOperator([value])


class Arithmetic:
    """Evaluates trees. Every name but the variable, I and pi is a parameter."""

    functions: Mapping[str, Callable[[Element], Element]] = functions.FUNCTIONS

    def __init__(self, variable: str = "x", field: Field = QX) -> None:
        self.variable, self.field = variable, field
        self.radicals: list[Generator] = []  # the roots of parameters that were taken

    def value(self, node: Node) -> Value:
        head = node.head
        if head == "number":
            return self.field(int(node.text) if node.text.isdigit() else Fraction(node.text))
        if head == "name":
            return self.name(node)
        if head == "*":
            return self.product(node)
        if head == "+":
            total = self.value(node.arguments[0])
            for term in node.arguments[1:]:
                total = total + self.value(term)
            return total
        if head == "neg":
            return -self.value(node.arguments[0])
        if head == "D":
            return LinearOperator([self.field.zero, self.field.one])
        try:
            if head == "^":
                return self.power(node)
            if head == "inv":
                return self.scalar(node.arguments[0], "a denominator").inverse()
            if head == "call":
                return self.call(node)
        except ZeroDivisionError as error:
            raise self.undefined(str(error), node) from None
        if head == "diff":
            result = self.scalar(node.arguments[0], "a derivative")
            for _ in range(int(node.text)):
                result = result.derivative()
            return result
        raise Misread("unexpected ','" if head == "tuple" else f"unexpected '{head}'", node.position)

    def undefined(self, cause: str, node: Node) -> Exception:
        return Misread(cause, node.position)

    def scalar(self, node: Node, place: str = "this place") -> Element:
        value = self.value(node)
        if isinstance(value, Element):
            return value
        if value.order > 0:
            raise Misread(f"D cannot stand in {place}", node.position)
        return value[0]

    def name(self, node: Node) -> Value:
        if node.text == self.variable:
            return self.field.x
        if node.text in ("I", "%e"):
            return functions.imaginary_unit() if node.text == "I" else functions.exp(self.field.one)
        return self.field.parameter(node.text)

    def product(self, node: Node) -> Value:
        result = self.value(node.arguments[0])
        for argument in node.arguments[1:]:
            factor = self.value(argument)
            if argument.head == "inv" and isinstance(result, LinearOperator) and not operator(factor)[0].is_constant():
                raise Misread("D/f could be (1/f)*D or D*(1/f); write the one that is meant", argument.position)
            result = result * factor
        return result

    def power(self, node: Node) -> Value:
        base, written = self.value(node.arguments[0]), node.arguments[1]
        if written.head == "number" and len(written.text) == 1 and isinstance(base, Element):
            return base ** int(written.text)
        exponent = self.scalar(written, "an exponent")
        times = exponent.as_integer()
        if isinstance(base, LinearOperator):
            if times is None or times < 0:
                raise Misread("a power of an operator needs a whole exponent, 0 or more", node.position)
            if times * max(base.order, 1) > limits.ORDER:
                raise limits.refuse("the order", limits.ORDER, node.position)
            return base**times
        if times is not None and abs(times) <= 8:
            return base**times
        # An exponent such as a - a + 10^9 shows its size only now.
        size = max(max(abs(c.numerator), c.denominator if not p else 1) for c, p in exponent.terms())
        if size > 4 * limits.DEGREE and base != 1:
            raise limits.refuse("the degree", limits.DEGREE, node.position)
        return self.root(base, exponent, node) if times is None else base**times

    def root(self, base: Element, exponent: Element, node: Node) -> Element:
        fraction = exponent.as_fraction()
        if fraction is not None and base.generators():
            repeated = [f for f, k in base.factored()[1] if k % fraction.denominator == 0]
            if repeated and base.as_fraction() is None and len(repeated) == len(base.factored()[1]):
                raise Misread(
                    "the sign of this root depends on a branch; write it without the root, with the sign that it has "
                    "on your interval: sqrt(x^2) is x for x > 0 and -x for x < 0",
                    node.position,
                )
        if fraction is not None and base.is_constant():
            parts = [part for part in functions.quotient_parts(base) if part.is_parametric()]
            self.radicals += [radical_generator(part, fraction.denominator) for part in parts]
        return functions.power(base, exponent)

    def call(self, node: Node) -> Value:
        function, arguments = node.text, node.arguments
        if function == "diff":
            return self.value(self.derivative(node))
        if function == "Rational" and len(arguments) == 2:
            return self.scalar(arguments[0]) / self.scalar(arguments[1])
        if function == "Eq":
            raise Misread("an equation cannot stand inside an expression", node.position)
        if len(arguments) != 1:
            raise Misread(f"{function} takes one argument", node.position)
        inner = self.scalar(arguments[0], f"the argument of {function}")
        if function == "Integer" and inner.as_integer() is None:
            raise Misread("this is not an integer", arguments[0].position)
        if function in ("S", "Integer", "Rational"):
            return inner
        if function == "sqrt":
            return self.root(inner, inner.field(Fraction(1, 2)), node)
        return self.functions[function](inner) if function in self.functions else functions.arbitrary(function)

    def derivative(self, node: Node) -> Node:
        """The `diff` node for diff(f, x, x), diff(f, x, 2), diff(f, (x, 2)) and diff(f)."""
        subject, *rest = node.arguments
        order, counted = 0, True
        for item in (
            part for argument in rest for part in (argument.arguments if argument.head == "tuple" else [argument])
        ):
            if item.head == "name" and item.text == self.variable:
                order, counted = order + 1, False
            elif item.head == "number" and item.text.isdigit() and (not counted or len(rest) == 1):
                order, counted = order + int(item.text[:4]) - (not counted), True
            else:
                raise Misread(f"expected the variable {self.variable}, or a whole order after it", item.position)
        if order > limits.ORDER:
            raise limits.refuse("the order", limits.ORDER, node.position)
        return Node("diff", (subject,), str(order if rest else 1), node.position)
