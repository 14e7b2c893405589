"""The value of a rule's formula under bindings, as an exact function or operator."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Self

from odefactor.algebra import Element, Field, Generator, LinearOperator, composing, extensions, functions, polynomials
from odefactor.algebra.fields import common_divisor
from odefactor.algebra.matrices import determinant
from odefactor.algebra.places import Place
from odefactor.algebra.rings import LONG
from odefactor.algebra.signatures import SPECIAL
from odefactor.algebra.systems import constant_equations, has_constant_root
from odefactor.language import allowance
from odefactor.language.allowance import Allowance
from odefactor.language.sequences import EarlierTerms, Sequence
from odefactor.language.vocabulary import CHOICES, WORDS
from odefactor.language.words import NotWhole, Undefined
from odefactor.syntax import limits
from odefactor.syntax.arithmetic import Arithmetic, Value, composed, operator
from odefactor.syntax.special_calls import special_call
from odefactor.syntax.tree import Misread, Node

_ROOT = Generator("parameter", name="#root")
_FEW_TERMS = 12  # up to here a test at two points costs as much as the exact one
_COUNTS = ("degree", "order", "pole_order")


@dataclass(frozen=True)
class Member:
    """A pole in a group, with its own bindings. With `place` it stands for all the roots of that place."""

    values: dict[str, Any]
    place: Place | None = None


def is_choice(node: Node) -> bool:
    """Whether a formula has a list of values, of which a `let` takes each in turn."""
    return node.head == "call" and node.text in CHOICES


class Values(Arithmetic):
    """Bindings of names, and the allowance from which each operation is paid."""

    def __init__(self, field: Field, values: dict[str, Any]) -> None:
        self.variable = "x"
        self.field = field
        self.values = values
        self.formal = False  # whether rational powers are left as symbols, as suits solutions
        self.allowance: Allowance | None = None

    def child(self, values: dict[str, Any]) -> Self:
        """A scope of the same class with further bindings, which draws on the same allowance."""
        scope = object.__new__(type(self))  # a shallow copy; copy.copy is too slow for the inner loop
        scope.__dict__.update(self.__dict__)
        scope.values = self.values | values
        return scope

    def pay(self, cost: Callable[..., int], *operands: Any) -> None:
        """Charge the allowance, if there is one, for an operation that is about to be done."""
        if self.allowance:
            self.allowance.pay(cost(*operands))

    # Values

    def _differential(self, node: Node) -> Any:
        """The other kind of tree that is left is the definition of a sequence."""
        return Sequence(node, self.values) if node.head == "sequence" else super()._differential(node)

    def undefined(self, cause: str, node: Node) -> Exception:
        """A division by zero is no fault of the rule's text."""
        return Undefined(cause)

    def name(self, node: Node) -> Value:
        """What is not bound is read as in an equation."""
        value: Value | list[Member] | None = self.values.get(node.text)
        if value is None:
            return self.field.x if node.text == "x" else super().name(node)
        if isinstance(value, list):
            raise Misread(f"{node.text} is a group of poles; use it in sum or product", node.position)
        return value

    def product(self, node: Node) -> Value:
        """Each multiplication is paid for first."""
        if not self.allowance:
            return super().product(node)
        result = self.value(node.arguments[0])
        for argument in node.arguments[1:]:
            factor = self.value(argument)
            if argument.head == "inv" and isinstance(result, LinearOperator) and not operator(factor)[0].is_constant():
                return super().product(node)  # which refuses D/f
            self.allowance.pay(allowance.of_product(result, factor))
            result = composed(result, factor) if type(factor) is LinearOperator else result * factor
        return result

    def power(self, node: Node) -> Value:
        """A power is paid for by the size that it will have."""
        if not self.allowance:
            return super().power(node)
        base, exponent = self.value(node.arguments[0]), self.side(node.arguments[1])
        if type(exponent) is int and abs(exponent) <= 4 * limits.DEGREE:
            self.allowance.pay(allowance.of_power(base, exponent))
            if isinstance(base, Element):
                return base**exponent
        return super().power(node)

    def root(self, base: Element, exponent: Element, node: Node) -> Element:
        """A power whose exponent is not whole. Any branch will do, since the gate checks what a rule gives."""
        if self.formal and not base.is_constant():
            return functions.formal_power(base, exponent)
        if base.is_constant() and exponent * 2 == 1 and base.generators():
            return extensions.sqrt(base)
        self.pay(allowance.of_power, base, int(exponent.constant_term()))
        return functions.power(base, exponent)

    def call(self, node: Node) -> Value:
        """A term of a sequence, a wildcard at an argument, a word of the vocabulary, or an elementary function."""
        bound = self.values.get(node.text)
        if isinstance(bound, (Sequence, EarlierTerms)):
            return self._term(bound, node)
        if node.text in ("sum", "product"):
            return self._fold(node)
        if bound is not None:
            return self._compose(node)
        if node.text == "determinant":
            return self._determinant(*node.arguments)
        if node.text not in WORDS and node.text != "roots":
            return special_call(node, self.scalar) if node.text in SPECIAL else super().call(node)
        result = self.word(node)
        if isinstance(result, (Element, LinearOperator)):
            return result
        if isinstance(result, list):
            raise Misread(f"{node.text} gives a choice, which needs a `let` of its own", node.position)
        if result is None or isinstance(result, bool):
            raise Misread(f"{node.text} gives a condition, not a value", node.position)
        return self.field(result)

    def _fold(self, node: Node) -> Value:
        return self._folded(list(self.terms(node)), is_sum=node.text == "sum")

    def _folded(self, terms: list[Value], is_sum: bool) -> Value:
        """From the right, since an operator differentiates all that stands to its right."""
        if is_sum and len(terms) > LONG:  # by halves, so that the total is not copied for each term
            terms = [self._folded(half, is_sum) for half in (terms[: len(terms) // 2], terms[len(terms) // 2 :])]
        total: Value = self.field.zero if is_sum else self.field.one
        for term in reversed(terms):
            self.pay(allowance.of_sum if is_sum else allowance.of_product, term, total)
            total = term + total if is_sum else term * total
        return total

    def _term(self, bound: Sequence | EarlierTerms, node: Node) -> Value:
        """The clauses see the names as they were where the sequence was defined, and draw on this scope's allowance."""
        sequence = bound.sequence if isinstance(bound, EarlierTerms) else bound

        def evaluate(body: Node, letters: dict[str, Any]) -> Value:
            inner = self.child({})
            inner.values = sequence.bindings | {k: self.field(v) if type(v) is int else v for k, v in letters.items()}
            value = inner.value(body)
            self.pay(allowance.of_sum, value, value)
            return value

        if sequence.general and not sequence.numbered:
            letters, offset, body = sequence.general
            return evaluate(body, {k: self.value(a) - offset for k, a in zip(letters, node.arguments, strict=True)})
        index = self.argument(node.arguments[0], "int")
        known = bound.known if isinstance(bound, EarlierTerms) else sequence.known[self.formal]
        if index >= sequence.first + len(known):
            if isinstance(bound, EarlierTerms):
                needing = f"{node.text}({sequence.first + len(known)})"
                raise Undefined(f"{needing} needs {node.text}({index}), which is not an earlier term")
            sequence.terms_to(index, known, evaluate)
        return known[index - sequence.first] if index >= sequence.first else self.field.zero

    def _determinant(self, entry: Node, row: Node, column: Node, size: Node) -> Element:
        n = self.argument(size, "int")
        if not 0 <= n <= limits.ORDER:
            raise Undefined(f"a determinant has from 0 to {limits.ORDER} rows")
        indices = [self.field(k) for k in range(1, n + 1)]
        rows = [[self.child({row.text: i, column.text: j}).scalar(entry) for j in indices] for i in indices]
        self.pay(allowance.of_elimination, n, max((allowance.size(e) for line in rows for e in line), default=0))
        return determinant(rows) if rows else self.field.one

    def _compose(self, node: Node) -> Value:
        function = operator(self.values[node.text])[0]
        inner = self.value(node.arguments[0])
        self.pay(allowance.of_composition, function, inner)
        if isinstance(inner, Element):
            return composing.compose(function, inner)
        if not function.is_polynomial():
            raise Undefined(f"{node.text} is not a polynomial")
        return LinearOperator(function.coefficients()).at(inner)

    def terms(self, node: Node) -> Iterator[Value]:
        """The terms of a sum, or the factors of a product."""
        body, index, *bounds = node.arguments
        if not bounds:
            return (self.term_of(member, node) for member in self.values[index.text])
        if len(bounds) == 2:
            low, high = (self.argument(bound, "int") for bound in bounds)
            if high - low > limits.DEGREE:
                raise Undefined("the range is too long")
            self.pay(max, high - low, 0)
            points = map(self.field, range(low, high + 1))
        elif is_choice(bounds[0]):
            points = self.word(bounds[0])
        else:
            raise Misread("expected roots(...) or singular_points(...)", bounds[0].position)
        return (self.child({index.text: point}).value(body) for point in points)

    def term_of(self, member: Member, node: Node) -> Element:
        """What a member gives to a sum or a product over its group. Conjugate poles give a trace or a norm."""
        body = node.arguments[0]
        value: Element
        if body.head == "name" and body.text in member.values:
            value = member.values[body.text]
        else:
            value = self.child(member.values).scalar(body)
        if member.place is None:
            return value
        self.pay(allowance.of_passes, value)
        return member.place.trace(value) if node.text == "sum" else member.place.norm(value)

    def side(self, node: Node) -> Any:
        """The value, as a plain integer if it is one. This is the fast path: most conditions compare degrees."""
        if node.head == "number" and node.text.isdigit():
            return int(node.text)
        if node.head == "neg":
            return -self.side(node.arguments[0])
        if node.head == "+":
            return sum(map(self.side, node.arguments[1:]), self.side(node.arguments[0]))
        if node.head == "call" and node.text in _COUNTS and node.text not in self.values:
            return self.word(node)
        value = self.value(node)
        whole = value.as_integer() if type(value) is Element else None
        return value if whole is None else whole

    # Words of the vocabulary

    def word(self, node: Node) -> Any:
        """What the Python function gives: a value, a plain number, a truth or a list."""
        if node.text == "roots":
            return self._roots(*node.arguments)
        word, arguments = WORDS[node.text], node.arguments
        if node.text == "diff" and len(arguments) > 1 and arguments[1].text == "x":
            arguments = (arguments[0], *arguments[2:])
        values = [*map(self.argument, arguments, word.kinds * len(arguments) if word.repeats else word.kinds)]
        if word.cost and self.allowance:
            self.allowance.pay(word.cost(*values))
        return word.function(*values)

    def argument(self, node: Node, kind: str) -> Any:
        """The value, as the `kind` that a word's annotation asks for."""
        if kind in ("int", "Fraction"):
            return self._number(node, kind)
        value = self.values.get(node.text) if node.head == "name" else None  # the fast path for a bound name
        if kind == "LinearOperator":
            return value if type(value) is LinearOperator else operator(self.value(node))
        if type(value) is not Element:
            value = self.scalar(node)
        if kind == "Rational" and not value.is_rational_function():
            raise Undefined("a rational function is needed")
        if kind == "Constant" and not value.is_constant():
            raise Undefined("a constant is needed")
        return value

    def _number(self, node: Node, kind: str) -> Any:
        value = self.side(node)
        if type(value) is int:
            return value
        if type(value) is not Element:
            value = self.scalar(node)
        number = value.as_integer() if kind == "int" else value.as_fraction()
        if number is None:
            raise NotWhole(value) if kind == "int" else Undefined("a rational number is needed")
        return number

    def choices(self, node: Node) -> list[Any]:
        """The values that a `let` may take, each once."""
        if not is_choice(node) or node.text in self.values:
            return [self.value(node)]
        try:
            found = self.word(node)
        except ZeroDivisionError as error:
            raise Undefined(str(error)) from None
        return [value for k, value in enumerate(found) if value not in found[:k]] if len(found) > 1 else list(found)

    def _roots(self, function: Node, unknown: Node | None = None) -> list[Element]:
        """The roots of a polynomial in x, or the constants that make a function vanish in place of `unknown`."""
        if unknown is None:
            polynomial = self.scalar(function)
            if not polynomial or not polynomial.is_polynomial():
                raise Undefined("roots needs a nonzero polynomial")
            self.pay(allowance.of_passes, polynomial)
            return extensions.roots(polynomial.coefficients(), self.field)
        value = operator(self.child({unknown.text: self.field.generator(_ROOT)}).value(function))
        self.pay(allowance.of_sum, value, value)
        for c in value.coefficients:
            if c.length > _FEW_TERMS and not has_constant_root(c, _ROOT):
                return []
        common = _common_equation(value)
        if len(common) == 1:
            return []
        return extensions.roots([self.field.absorb(c) for c in common], self.field)


def _common_equation(value: LinearOperator) -> list[Element]:
    """The polynomial in the unknown of `roots` that vanishes exactly where `value` does for all x.

    It is the greatest common divisor of the coefficients of `value` with respect to x and the functions of x.
    """
    if any(_ROOT in g.ancestry for c in value.coefficients for g in c.generators()):
        raise Undefined("the unknown of roots stands under a root or inside a function")
    equations = [equation for c in value.coefficients for equation in constant_equations(c)]
    if not equations:
        raise Undefined("every number is a root")
    if not value.field.relations:  # the fast path
        return polynomials.monic(common_divisor(equations).coefficients(_ROOT))
    common: list[Element] = []
    for equation in sorted(equations, key=lambda e: e.degree(_ROOT)):
        common = polynomials.gcd(equation.coefficients(_ROOT), common)
        if len(common) == 1:
            break
    return common
