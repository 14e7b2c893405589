"""The value of a syntax tree: a function or an operator.

Operators form the ring K[D] in which D f = f D + f'. So products keep their order, and an operator has no inverse:
it cannot stand in a denominator, under a root or inside a function.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import TypeAlias

from odefactor.algebra import QX, Element, Field, Generator, LinearOperator, functions
from odefactor.algebra.extensions import radical_generator
from odefactor.algebra.signatures import SPECIAL
from odefactor.syntax import folding, limits
from odefactor.syntax.euler import power_of_theta
from odefactor.syntax.special_calls import given_call
from odefactor.syntax.spelling import SPELLED, Spelling, Written, united
from odefactor.syntax.switch_names import SWITCHES
from odefactor.syntax.tree import THETA, Misread, Node

Value: TypeAlias = Element | LinearOperator
_LONG_SUM = 16  # terms; a longer one is halved, so that its total is not copied for each term
_MISPLACED = {"Eq": "an equation cannot stand inside an expression"}
_MISPLACED_SWITCH = (
    "Heaviside, DiracDelta, Piecewise, sign and abs can stand only in the forcing term, and not in a coefficient or "
    "a value; for a coefficient that switches, solve the equation on each interval"
)


def operator(value: Value) -> LinearOperator:
    """A function f as the operator of order 0 that multiplies by f."""
    return value if isinstance(value, LinearOperator) else LinearOperator([value])


def total(operators: Sequence[LinearOperator]) -> LinearOperator:
    """The sum of one or more."""
    if len(operators) > _LONG_SUM:
        half = len(operators) // 2
        return total(operators[:half]) + total(operators[half:])
    field = operators[0].field
    if len({operator.field for operator in operators}) > 1:
        return sum(operators[1:], operators[0])
    zero = field.zero  # in one field, the zeros below each term's own order need not be added
    sums = [zero] * max([len(operator.coefficients) for operator in operators])
    for operator in operators:
        for k, c in enumerate(operator.coefficients):
            if c is not zero:
                sums[k] = c if sums[k] is zero else sums[k] + c
    return LinearOperator(sums, field)


def composed(factor: Value, operator: LinearOperator) -> LinearOperator:
    """factor·operator, where the operator is likely a power of D: its coefficients 0 and 1 need no product."""
    field = operator.field
    if isinstance(factor, LinearOperator) or factor.field is not field:
        return factor * operator
    zero, one = field.zero, field.one
    return LinearOperator([c if c is zero else factor if c is one else c * factor for c in operator.coefficients])


class Arithmetic:
    """Evaluates trees. Every name but the variable, I and pi is a parameter."""

    functions: Mapping[str, Callable[[Element], Element]] = functions.FUNCTIONS
    _written: Spelling = ()

    def __init__(self, variable: str = "x", field: Field = QX) -> None:
        self.variable = variable
        self.field = field
        self.radicals: list[Generator] = []  # the roots of parameters that were taken

    def spelling(self) -> Spelling:
        """The circular, hyperbolic and exponential functions that were met so far."""
        return united(self._written)

    def value(self, node: Node) -> Value:
        """A function, or an operator if D occurs. Raises `Misread` for a tree that has no value."""
        head = node.head
        if head == "number":
            return self.field(int(node.text) if node.text.isdigit() else Fraction(node.text))  # int is far quicker
        if head == "name":
            return self.name(node)
        if head == "*":
            return self.product(node)
        if head == "+":
            return self._sum_of(node.arguments)
        if head == "neg":
            return -self.value(node.arguments[0])
        try:
            if head == "^":
                return self.power(node)
            if head == "inv":
                return self.scalar(node.arguments[0], "a denominator").inverse()
            if head == "call":
                return self.call(node)
        except ZeroDivisionError as error:
            raise self.undefined(str(error), node) from None
        return self._differential(node)

    def _sum_of(self, terms: tuple[Node, ...]) -> Value:
        if len(terms) > _LONG_SUM:
            half = len(terms) // 2
            return self._sum_of(terms[:half]) + self._sum_of(terms[half:])
        total = self.value(terms[0])
        for term in terms[1:]:
            total = total - self.value(term.arguments[0]) if term.head == "neg" else total + self.value(term)
        return total

    def _differential(self, node: Node) -> Value:
        """D, a derivative, or a run of terms. No other kind of node is left that has a value."""
        if node.head == "terms":
            return self.field(folding.value_of(node.text))
        if node.head == "D":
            return self._power_of_derivation(node, 1)
        if node.head != "diff":
            raise Misread("unexpected ','" if node.head == "tuple" else f"unexpected '{node.head}'", node.position)
        result = self.scalar(node.arguments[0], "a derivative")
        for _ in range(int(node.text)):
            result = result.derivative()
        return result

    def _power_of_derivation(self, node: Node, exponent: int) -> LinearOperator:
        if node.text == THETA.text:
            return LinearOperator(power_of_theta(exponent).coefficients, self.field)
        return LinearOperator([self.field.zero] * exponent + [self.field.one])

    def undefined(self, cause: str, node: Node) -> Exception:
        """The exception for a division by zero at this node."""
        return Misread(cause, node.position)

    def scalar(self, node: Node, place: str = "this place") -> Element:
        """The value, which must be a function. `place` tells the user where D cannot stand."""
        value = self.value(node)
        if isinstance(value, Element):
            return value
        if value.order > 0:
            raise Misread(f"D cannot stand in {place}", node.position)
        return value[0]

    def name(self, node: Node) -> Value:
        """The variable, a known constant, or else a parameter."""
        if node.text == self.variable:
            return self.field.x
        if node.text == "I":
            return functions.imaginary_unit()
        if node.text == "%e":
            return functions.exp(self.field.one)
        return self.field.parameter(node.text)

    def product(self, node: Node) -> Value:
        """The factors composed from left to right."""
        result = self.value(node.arguments[0])
        for argument in node.arguments[1:]:
            factor = self.value(argument)
            if argument.head == "inv" and isinstance(result, LinearOperator) and not operator(factor)[0].is_constant():
                raise Misread("D/f could be (1/f)*D or D*(1/f); write the one that is meant", argument.position)
            result = composed(result, factor) if type(factor) is LinearOperator else result * factor
        return result

    def power(self, node: Node) -> Value:
        """A function to any exponent, or an operator to a natural number."""
        base = self.value(node.arguments[0])
        written = node.arguments[1]
        if written.head == "number" and len(written.text) == 1 and isinstance(base, Element):  # fast path: x^2
            return base ** int(written.text)
        exponent = self.scalar(written, "an exponent")
        times = exponent.as_integer()
        if isinstance(base, LinearOperator):
            if times is None or times < 0:
                raise Misread("a power of an operator needs a whole exponent, 0 or more", node.position)
            if times * max(base.order, 1) > limits.ORDER:
                raise limits.refuse("the order", limits.ORDER, node.position)
            if node.arguments[0].head == "D":  # fast path
                return self._power_of_derivation(node.arguments[0], times)
            return base**times
        is_small = times is not None and abs(times) <= 8
        # An exponent such as a - a + 10^9 shows its size only now.
        if not is_small and _degree_needed(exponent) > 4 * limits.DEGREE and base != 1:
            raise limits.refuse("the degree", limits.DEGREE, node.position)
        return self.root(base, exponent, node) if times is None else base**times

    def root(self, base: Element, exponent: Element, node: Node) -> Element:
        """A power whose exponent is no integer."""
        fraction = exponent.as_fraction()
        if fraction is None:
            return functions.power(base, exponent)
        index = fraction.denominator
        if _is_perfect_power(base, index):
            raise Misread(
                "the sign of this root depends on a branch; write it without the root, with the sign that it has "
                "on your interval: sqrt(x^2) is x for x > 0 and -x for x < 0",
                node.position,
            )
        if base.is_constant():
            parts = [part for part in functions.quotient_parts(base) if part.is_parametric()]
            self.radicals += [radical_generator(part, index) for part in parts]
        return functions.power(base, exponent)

    def call(self, node: Node) -> Value:
        """A known function, a conversion such as Rational(1, 2), or a function about which nothing is known."""
        function, arguments = node.text, node.arguments
        if function == "diff":
            return self.value(self.derivative(node))
        if function in SPECIAL:
            return given_call(node, lambda argument: self.scalar(argument, f"an argument of {function}"))
        if function == "Rational" and len(arguments) == 2:
            return self.scalar(arguments[0]) / self.scalar(arguments[1])
        if function == "Eq" or function in SWITCHES:
            raise Misread(_MISPLACED.get(function, _MISPLACED_SWITCH), node.position)
        if len(arguments) != 1:
            raise Misread(f"{function} takes one argument", node.position)
        return self._at_one_argument(node)

    def _at_one_argument(self, node: Node) -> Element:
        function, arguments = node.text, node.arguments
        inner = self.scalar(arguments[0], f"the argument of {function}")
        if function == "Integer" and inner.as_integer() is None:
            raise Misread("this is not an integer", arguments[0].position)
        if function == "Rational" or is_conversion(node):
            return inner
        if function == "sqrt":
            return self.root(inner, inner.field(Fraction(1, 2)), node)
        if function in SPELLED and inner:
            self._written += (Written(function, inner),)
        if function in self.functions:
            return self.functions[function](inner)
        return functions.arbitrary(function)

    def derivative(self, node: Node) -> Node:
        """The `diff` node for diff(f, x, x), diff(f, x, 2), diff(f, (x, 2)), diff(f, 2) and diff(f)."""
        subject, *rest = node.arguments
        items: list[Node] = []
        for argument in rest:
            items += argument.arguments if argument.head == "tuple" else [argument]
        order = 0 if rest else 1
        follows_variable = False
        for item in items:
            is_count = item.head == "number" and item.text.isdigit()
            if item.is_name(self.variable):
                order += 1
            elif is_count and follows_variable:
                order += int(item.text[:4]) - 1  # the variable has counted once
            elif is_count and len(rest) == 1:
                order += int(item.text[:4])
            else:
                raise Misread(f"expected the variable {self.variable}, or a whole order after it", item.position)
            follows_variable = not is_count
        if order > limits.ORDER:
            raise limits.refuse("the order", limits.ORDER, node.position)
        return Node("diff", (subject,), str(order), node.position)


def spelling_of(root: Node, variable: str = "x") -> Spelling:
    """The functions in a tree that need have no value as a whole, such as the operator of a rule."""
    reader = Arithmetic(variable)
    for node in root.walk():
        if node.head == "call" and node.text in SPELLED:
            with suppress(Misread):
                reader.value(node)
    return reader.spelling()


def is_conversion(call: Node) -> bool:
    """Whether this is SymPy's Integer(n) or S(1), which stand for their argument. But S(x) is a function."""
    return call.text == "Integer" or (call.text == "S" and call.arguments[0].head == "number")


def _degree_needed(exponent: Element) -> int:
    """x^(n a) is the n-th power of the generator x^a, and x^(1/n) is algebraic of degree n."""
    degree = 1
    for coefficient, monomial in exponent.terms():
        degree = max(degree, abs(coefficient.numerator))
        if not monomial:
            degree = max(degree, coefficient.denominator)
    return degree


def _is_perfect_power(base: Element, index: int) -> bool:
    """Whether the base is no rational number, but a rational multiple of a power with this exponent."""
    if base.as_fraction() is not None:
        return False
    _, factors = base.factored()
    return bool(factors) and all(multiplicity % index == 0 for _, multiplicity in factors)
