"""The value of a rule's formula under bindings. A condition is true, false or unknown (None)."""

from __future__ import annotations

import operator as comparisons
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from odefactor.algebra import Element, Field, Generator, LinearOperator, balls, extensions, functions, polynomials
from odefactor.algebra.places import Place
from odefactor.algebra.systems import constant_equations, has_constant_root
from odefactor.language.vocabulary import WORDS, Undefined
from odefactor.syntax import limits
from odefactor.syntax.arithmetic import Arithmetic, Value, operator
from odefactor.syntax.tree import Misread, Node

Truth: TypeAlias = bool | None
_ROOT = Generator("parameter", name="#root")
_ORDERINGS = {"<": comparisons.lt, "<=": comparisons.le, ">": comparisons.gt, ">=": comparisons.ge}
_COMPARISONS = _ORDERINGS | {"==": comparisons.eq, "!=": comparisons.ne}
_COUNTS = ("degree", "order", "pole_order")


@dataclass(frozen=True)
class Member:
    """A pole in a group, with its own bindings. With `place` it stands for all the roots of that place."""

    values: dict[str, Any]
    place: Place | None = None


class Scope(Arithmetic):
    """Bindings of names. `assumptions` collects the constants that a condition `!=` took to be nonzero."""

    def __init__(self, field: Field, values: dict[str, Any], assumptions: tuple[Element, ...] = ()) -> None:
        self.variable, self.field, self.values, self.assumptions = "x", field, values, assumptions
        self.formal = False  # whether rational powers are left as symbols, as suits solutions

    def child(self, values: dict[str, Any]) -> Scope:
        scope = Scope(self.field, self.values | values, self.assumptions)
        scope.formal = self.formal
        return scope

    def undefined(self, cause: str, node: Node) -> Exception:
        return Undefined(cause)

    def name(self, node: Node) -> Value:
        value = self.values.get(node.text)
        if value is None:
            return super().name(node)
        if isinstance(value, list):
            raise Misread(f"{node.text} is a group of poles; use it in sum or product", node.position)
        return value  # type: ignore[no-any-return]

    def root(self, base: Element, exponent: Element, node: Node) -> Element:
        if self.formal and not base.is_constant():
            return functions.formal_power(base, exponent)
        if base.is_constant() and exponent * 2 == 1 and base.generators():
            return extensions.sqrt(base)
        return functions.power(base, exponent)

    def call(self, node: Node) -> Value:
        if node.text in ("sum", "product"):
            terms = list(self.terms(node))
            total: Value = self.field.zero if node.text == "sum" else self.field.one
            for term in reversed(terms):
                total = term + total if node.text == "sum" else term * total
            return total
        if node.text in self.values:
            function, inner = operator(self.values[node.text])[0], self.value(node.arguments[0])
            if isinstance(inner, Element):
                return functions.compose(function, inner)
            if not function.is_polynomial():
                raise Undefined(f"{node.text} is not a polynomial")
            return LinearOperator(function.coefficients()).at(inner)
        if node.text not in WORDS and node.text != "roots":
            return super().call(node)
        result = self.word(node)
        if isinstance(result, (Element, LinearOperator)):
            return result
        if result is None or isinstance(result, (bool, list)):
            kind = (
                "a choice, which needs a `let` of its own" if isinstance(result, list) else "a condition, not a value"
            )
            raise Misread(f"{node.text} gives {kind}", node.position)
        return self.field(result)

    def word(self, node: Node) -> Any:
        if node.text == "roots":
            return self.roots(node)
        word, arguments = WORDS[node.text], node.arguments
        if node.text == "diff" and len(arguments) > 1 and arguments[1].text == "x":
            arguments = (arguments[0], *arguments[2:])
        return word.function(*map(self.argument, arguments, word.kinds))

    def argument(self, node: Node, kind: str) -> Any:
        value = self.values.get(node.text) if node.head == "name" else None
        if kind == "LinearOperator":
            return value if type(value) is LinearOperator else operator(self.value(node))
        if kind in ("int", "Fraction") and type(whole := self.side(node)) is int:
            return whole
        value = value if type(value) is Element else self.scalar(node)
        if kind in ("int", "Fraction"):
            number = value.as_integer() if kind == "int" else value.as_fraction()
            if number is None:
                raise Undefined(f"a {'whole' if kind == 'int' else 'rational'} number is needed")
            return number
        if (kind == "Rational" and not value.is_rational_function()) or (
            kind == "Constant" and not value.is_constant()
        ):
            raise Undefined(f"a {'constant' if kind == 'Constant' else 'rational function'} is needed")
        return value

    def roots(self, node: Node) -> list[Element]:
        if len(node.arguments) == 1:
            polynomial = self.scalar(node.arguments[0])
            if not polynomial or not polynomial.is_polynomial():
                raise Undefined("roots needs a nonzero polynomial")
            return extensions.roots(polynomial.coefficients(), self.field)
        generator = _ROOT
        symbol = self.field.generator(generator)
        value = operator(self.child({node.arguments[1].text: symbol}).value(node.arguments[0]))
        if not all(has_constant_root(c, generator) for c in value.coefficients):
            return []
        if any(generator in g.ancestry for c in value.coefficients for g in c.generators()):
            raise Undefined("the unknown of roots stands under a root or inside a function")
        equations = sorted(
            (e for c in value.coefficients for e in constant_equations(c)), key=lambda e: e.degree(generator)
        )
        common: list[Element] = []
        for equation in equations:
            common = polynomials.gcd(equation.coefficients(generator), common)
            if len(common) == 1:
                return []
        if not common:
            raise Undefined("every number is a root")
        field = self.field
        return extensions.roots([field.absorb(c) for c in common], field)

    def choices(self, node: Node) -> list[Any]:
        """The values that a `let` may take, each once."""
        if node.head == "call" and node.text in ("roots", "singular_points"):
            try:
                found = self.word(node)
            except ZeroDivisionError as error:
                raise Undefined(str(error)) from None
            return [v for k, v in enumerate(found) if v not in found[:k]]
        return [self.value(node)]

    def terms(self, node: Node) -> Iterator[Value]:
        """The terms of a sum, or the factors of a product."""
        body, index, *bounds = node.arguments
        if len(bounds) == 2:
            low, high = (self.argument(bound, "int") for bound in bounds)
            if high - low > limits.DEGREE:
                raise Undefined("the range is too long")
            yield from (self.child({index.text: self.field(k)}).value(body) for k in range(low, high + 1))
        elif bounds:
            if bounds[0].head != "call" or bounds[0].text not in ("roots", "singular_points"):
                raise Misread("expected roots(...) or singular_points(...)", bounds[0].position)
            yield from (self.child({index.text: z}).value(body) for z in self.word(bounds[0]))
        else:
            for member in self.values[index.text]:
                known = member.values.get(body.text) if body.head == "name" else None
                value = self.child(member.values).scalar(body) if known is None else known
                if member.place:
                    value = member.place.trace(value) if node.text == "sum" else member.place.norm(value)
                yield value

    def difference(self, node: Node) -> LinearOperator:
        """The left side of a comparison less the right."""
        return operator(self.value(node.arguments[0]) - self.value(node.arguments[1]))

    def side(self, node: Node) -> Any:
        """The value, as a plain integer if it is one. Most conditions only compare degrees and orders."""
        if node.head == "number" and node.text.isdigit():
            return int(node.text)
        if node.head == "neg":
            return -self.side(node.arguments[0])
        if node.head == "+":
            return sum(map(self.side, node.arguments[1:]), self.side(node.arguments[0]))
        if node.head == "call" and node.text in _COUNTS and node.text not in self.values:
            return self.word(node)
        value = self.value(node)
        return whole if type(value) is Element and (whole := value.as_integer()) is not None else value

    def truth(self, node: Node) -> Truth:
        head = node.head
        if head in ("and", "or"):
            result: Truth = head == "and"
            for argument in node.arguments:
                value = self.truth(argument)
                if value is (head == "or"):
                    return value
                result = None if value is None else result
            return result
        if head == "not":
            # What was assumed to make `!=` true is no ground to call its denial false.
            inner = self.child({})
            value = inner.truth(node.arguments[0])
            return None if value is None or len(inner.assumptions) > len(self.assumptions) else not value
        if head == "call" and node.text.startswith("is_") and node.text in WORDS:
            return self.word(node)  # type: ignore[no-any-return]
        if head not in _COMPARISONS:
            raise Misread("expected a condition, such as a == b or is_integer(n)", node.position)
        left, right = map(self.side, node.arguments)
        if type(left) is int and type(right) is int:
            return bool(_COMPARISONS[head](left, right))
        left, right = (self.field(side) if type(side) is int else side for side in (left, right))
        if head in _ORDERINGS:
            return _ordering(head, operator(left - right))
        if (
            (operator(left) == operator(right))
            if isinstance(right, LinearOperator) or type(left) is not Element
            else left == right
        ):
            return head == "=="
        difference = operator(left - right)
        if not difference.is_parametric():
            if all(c.is_constant() and not balls.is_nonzero(c) for c in difference.coefficients):
                return None  # as log 4 - 2 log 2, which the tower does not know to be 0
            return head == "!="
        if head == "==":
            return None
        if difference.order == 0 and difference[0].is_constant():
            self.assumptions += (difference[0].numerator,)
        return True


def _ordering(head: str, difference: LinearOperator) -> Truth:
    value = difference[0]
    if (fraction := value.as_fraction()) is not None and difference.order <= 0:
        return bool(_ORDERINGS[head](fraction, 0))
    if difference.order > 0 or not value.is_constant():
        return False
    if value.is_parametric():
        return None
    real = balls.is_real(value)
    if not real:
        return real
    sign = balls.sign(value)
    return None if sign is None else bool(_ORDERINGS[head](sign, 0))
