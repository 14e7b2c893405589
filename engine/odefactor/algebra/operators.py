"""Linear differential operators over a differential field: the ring in which D·f = f·D + f′."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, TypeAlias

from odefactor.algebra.fields import common_denominator, pruned, unify
from odefactor.algebra.functions import compose
from odefactor.algebra.polynomials import trim
from odefactor.algebra.sharing import Immutable, shared
from odefactor.algebra.tower import QX, Element, Field, Generator

Operand: TypeAlias = "LinearOperator | Element | int | Fraction"


class LinearOperator(Immutable):
    """The sum of `coefficients[k]`·D^k. A product is a composition, and a scalar is an operator of order 0."""

    __slots__ = ("coefficients", "derived", "field")

    def __init__(self, coefficients: Iterable[Element], field: Field | None = None) -> None:
        unified = unify(coefficients, field)
        self.field: Field = unified[0].field if unified else field or QX
        self.coefficients: tuple[Element, ...] = tuple(unified if unified and unified[-1] else trim(unified))

    @classmethod
    def first_order(cls, constant_term: Element) -> LinearOperator:
        """D + constant_term."""
        return cls([constant_term, constant_term.field.one])

    def _operator(self, other: Operand) -> LinearOperator:
        if isinstance(other, LinearOperator):
            return other
        return LinearOperator([other if isinstance(other, Element) else self.field(other)])

    @property
    def order(self) -> int:
        """-1 for the zero operator."""
        return len(self.coefficients) - 1

    @property
    def leading(self) -> Element:
        return self.coefficients[-1] if self.coefficients else self.field.zero

    def __getitem__(self, k: int) -> Element:
        return self.coefficients[k] if 0 <= k < len(self.coefficients) else self.field.zero

    __iter__: Any = None  # indexing never ends, so it must not stand in for iteration

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LinearOperator) and self.coefficients == other.coefficients

    __hash__: Any = None

    def __reduce__(self) -> tuple[Any, ...]:
        return LinearOperator, (self.coefficients, self.field)

    def map(self, function: Callable[[Element], Element]) -> LinearOperator:
        return LinearOperator(map(function, self.coefficients))

    def __add__(self, other: Operand) -> LinearOperator:
        a, b = self.coefficients, self._operator(other).coefficients
        return LinearOperator([*(p + q for p, q in zip(a, b, strict=False)), *a[len(b) :], *b[len(a) :]])

    __radd__ = __add__

    def __neg__(self) -> LinearOperator:
        return self.map(Element.__neg__)

    def __sub__(self, other: Operand) -> LinearOperator:
        return self + (-other)

    def __rsub__(self, other: Operand) -> LinearOperator:
        return (-self) + other

    def __rmul__(self, scalar: Element | int | Fraction) -> LinearOperator:
        return LinearOperator([c * scalar for c in self.coefficients])

    def _differentiated(self) -> LinearOperator:
        """D·self."""
        c = self.coefficients
        return LinearOperator([c[0].derivative(), *(c[k].derivative() + c[k - 1] for k in range(1, len(c))), c[-1]])

    def __mul__(self, other: Operand) -> LinearOperator:
        step = self._operator(other)
        if not self or not step:
            return LinearOperator([], self.field)
        total = [self.field.zero] * (self.order + step.order + 1)
        for k, a in enumerate(self.coefficients):
            step = step._differentiated() if k else step
            if a:
                for j, b in enumerate(step.coefficients):
                    total[j] += b if a == 1 else a * b
        return LinearOperator(total)

    def __pow__(self, exponent: int) -> LinearOperator:
        result = LinearOperator([self.field.one])
        for _ in range(exponent):
            result = self * result
        return result

    def __call__(self, function: Element) -> Element:
        total = self.field.zero
        for k, a in enumerate(self.coefficients):
            function = function.derivative() if k else function
            total += a * function
        return total

    def monic(self) -> LinearOperator:
        if not self or self.leading == 1:
            return self
        scale = self.leading.inverse()
        return LinearOperator([*(c * scale for c in self.coefficients[:-1]), self.field.one])

    @shared
    def primitive(self) -> LinearOperator:
        """The multiple whose coefficients are polynomials in the generators without a common factor."""
        operator = self.monic()
        field, scale = operator.field, common_denominator(operator.coefficients).num
        return (
            operator
            if scale.is_one()
            else LinearOperator([Element(field, c.num * (scale / c.den), field.unit) for c in operator.coefficients])
        )

    def adjoint(self) -> LinearOperator:
        """The sum of (-D)^k·coefficients[k]."""
        total = LinearOperator([], self.field)
        for coefficient in reversed(self.coefficients):
            total = (-total._differentiated() if total else total) + coefficient
        return total

    def divide_right(self, divisor: LinearOperator) -> tuple[LinearOperator, LinearOperator]:
        """(Q, R) with self = Q·divisor + R and R of lower order than the divisor."""
        scale, multiples = divisor.leading.inverse(), [divisor]
        for _ in range(self.order - divisor.order):
            multiples.append(multiples[-1]._differentiated())
        rest, quotient = list(self.coefficients), []
        while len(rest) > divisor.order:
            factor = rest.pop() * scale
            quotient.append(factor)
            if factor:
                multiple = multiples[len(rest) - divisor.order]
                rest = [r - factor * m for r, m in zip(rest, multiple.coefficients, strict=False)]
        return LinearOperator(quotient[::-1], self.field), LinearOperator(rest, self.field)

    def remainder(self, divisor: LinearOperator) -> LinearOperator:
        """Of the division on the right. For D - ω it is L(y)/y, where y′ = ω·y."""
        if divisor.order != 1 or self.order < 1:
            return self.divide_right(divisor)[1]
        ratio = slope = -divisor[0] if divisor[1] == 1 else -divisor[0] / divisor[1]
        total = self[0] + self[1] * slope
        for c in self.coefficients[2:]:
            ratio = ratio.derivative() + ratio * slope
            total += c * ratio
        return LinearOperator([total])

    def divide_left(self, divisor: LinearOperator) -> tuple[LinearOperator, LinearOperator]:
        """(Q, R) with self = divisor·Q + R and R of lower order than the divisor."""
        quotient, remainder = self.adjoint().divide_right(divisor.adjoint())
        return quotient.adjoint(), remainder.adjoint()

    def gcrd(self, other: LinearOperator) -> LinearOperator:
        """The monic greatest common right divisor."""
        while other:
            other = other.monic()
            self, other = other, self.divide_right(other)[1]
        return self.monic()

    def lclm(self, other: LinearOperator) -> LinearOperator:
        """The monic least common left multiple, by the extended Euclidean algorithm."""
        a, b = self, other
        u, v = LinearOperator([self.field.one]), LinearOperator([], self.field)
        while b:
            scale = b.leading.inverse()
            b, v = scale * b, scale * v
            quotient, remainder = a.divide_right(b)
            a, b, u, v = b, remainder, v, u - quotient * v
        return (v * self).monic()

    def at(self, derivation: LinearOperator) -> LinearOperator:
        """The operator with `derivation` in place of D."""
        total, power = LinearOperator([self[0]]), derivation
        for k in range(1, len(self.coefficients)):
            power = derivation * power if k > 1 else power
            total += self.coefficients[k] * power
        return total

    def twist(self, slope: Element) -> LinearOperator:
        """The operator for u, where y = h·u and h′/h = slope."""
        if self.order == 2 and slope:
            c, b, a = self.coefficients
            middle = a * slope + b
            return LinearOperator([c + middle * slope + a * slope.derivative(), middle + a * slope, a])
        return self.at(LinearOperator.first_order(slope)) if slope else self

    def pullback(self, inner: Element) -> LinearOperator:
        """The operator whose solutions are y(inner(x)), for the solutions y of this one."""
        derivation = LinearOperator([inner.field.zero, 1 / inner.derivative()])
        return self.map(lambda c: compose(c, inner)).at(derivation)

    def is_rational(self) -> bool:
        """Whether every coefficient is a rational function of the variable."""
        return self.field.rational or all(c.is_rational_function() for c in self.coefficients)

    def parameters(self) -> list[Generator]:
        return sorted({g for c in self.coefficients for g in c.parameters()}, key=lambda g: g.name)

    def is_parametric(self) -> bool:
        return any(c.is_parametric() for c in self.coefficients)

    def descend(self) -> LinearOperator:
        """The same operator over a field with no generator that it does not need."""
        return self if self.field is QX else LinearOperator(pruned(self.coefficients))

    def __repr__(self) -> str:
        terms = [f"({c})*D^{k}" for k, c in enumerate(self.coefficients) if c]
        return " + ".join(reversed(terms)) or "0"


D = LinearOperator([QX.zero, QX.one])


def product(factors: Iterable[LinearOperator]) -> LinearOperator:
    """The composition, left to right."""
    *others, result = [*factors] or [LinearOperator([QX.one])]
    for factor in reversed(others):
        result = factor * result
    return result
