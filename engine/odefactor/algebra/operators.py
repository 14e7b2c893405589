"""Linear differential operators over a differential field: the ring in which D·f = f·D + f′.

It is not commutative, but has division with remainder on either side (Ore 1933). So Euclid's algorithm gives greatest
common right divisors and least common left multiples. The solutions of the first are those that two operators share,
and the solutions of the second are the sums of theirs.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from odefactor.algebra import fraction_free
from odefactor.algebra.composing import compose
from odefactor.algebra.fields import common_denominator, pruned, unify
from odefactor.algebra.fraction_free import Cleared
from odefactor.algebra.long_polynomials import first_order_image
from odefactor.algebra.polynomials import trim
from odefactor.algebra.rings import LONG
from odefactor.algebra.sharing import Immutable, shared
from odefactor.algebra.tower import QX, Element, Field, Generator, parameters_among

Operand: TypeAlias = "LinearOperator | Element | int | Fraction"

_MANY_TERMS = 40  # in all coefficients; from here on the methods for operators over ℚ pay


class LinearOperator(Immutable):
    """The sum of `coefficients[k]`·D^k. A product is a composition, and a scalar is an operator of order 0."""

    __slots__ = ("coefficients", "derived", "field", "order")

    def __init__(self, coefficients: Iterable[Element], field: Field | None = None) -> None:
        own = tuple(coefficients)
        field = field or (own[0].field if own else QX)
        for c in own:
            if c.field is not field:
                own = tuple(unify(own, field))
                field = own[0].field
                break
        if own and not own[-1].num:
            own = tuple(trim(own))
        self.field: Field = field
        self.coefficients: tuple[Element, ...] = own
        self.order = len(own) - 1  # -1 for the zero operator

    @classmethod
    def first_order(cls, constant_term: Element) -> LinearOperator:
        """D + constant_term."""
        return cls([constant_term, constant_term.field.one])

    def _operator(self, other: Operand) -> LinearOperator:
        if isinstance(other, LinearOperator):
            return other
        return LinearOperator([other if isinstance(other, Element) else self.field(other)])

    @property
    def leading(self) -> Element:
        """The coefficient of the highest derivative; 0 for the zero operator."""
        return self.coefficients[-1] if self.coefficients else self.field.zero

    def __getitem__(self, k: int) -> Element:
        return self.coefficients[k] if 0 <= k <= self.order else self.field.zero

    __iter__: Any = None  # indexing never ends, so it must not stand in for iteration

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LinearOperator) and self.coefficients == other.coefficients

    __hash__: Any = None

    def __reduce__(self) -> tuple[Any, ...]:
        return LinearOperator, (self.coefficients, self.field)

    def map(self, function: Callable[[Element], Element]) -> LinearOperator:
        """The operator with `function` applied to each coefficient."""
        return LinearOperator(map(function, self.coefficients))

    def __add__(self, other: Operand) -> LinearOperator:
        a, b = self.coefficients, (other,) if isinstance(other, Element) else self._operator(other).coefficients
        sums = [*map(Element.__add__, a, b)]
        return LinearOperator([*sums, *a[len(sums) :], *b[len(sums) :]])

    __radd__ = __add__

    def __neg__(self) -> LinearOperator:
        return self.map(Element.__neg__)

    def __sub__(self, other: Operand) -> LinearOperator:
        if isinstance(other, Element) and self.coefficients:  # the fast path
            return LinearOperator([self.coefficients[0] - other, *self.coefficients[1:]])
        return self + (-other)

    def __rsub__(self, other: Operand) -> LinearOperator:
        return (-self) + other

    def __rmul__(self, scalar: Element | int | Fraction) -> LinearOperator:
        return LinearOperator([c * scalar for c in self.coefficients])

    def _is_large_with(self, other: LinearOperator) -> bool:
        """Whether both lie over ℚ, have order 2 or more, and together have many terms."""
        if not (other.order > 1 and self.order > 1 and self.field is other.field is QX):
            return False
        return sum(len(c.num) for c in self.coefficients + other.coefficients) >= _MANY_TERMS

    def _is_long_of_first_order(self) -> bool:
        return self.order == 1 and len(self.coefficients[0].den) >= LONG

    def _has_poles(self) -> bool:
        return any(c.den is not self.field.unit for c in self.coefficients)

    def _cleared(self) -> Cleared:
        return Cleared.of(self.coefficients)

    def _differentiated(self) -> LinearOperator:
        """D·self."""
        c = self.coefficients
        middle = [c[k].derivative() + c[k - 1] for k in range(1, len(c))]
        return LinearOperator([c[0].derivative(), *middle, c[-1]])

    def __mul__(self, other: Operand) -> LinearOperator:
        if isinstance(other, Element) and other.known is not None and other.field is self.field:  # the fast path
            return self.__rmul__(other)
        step = self._operator(other)  # D^k·other
        if self.order < 0 or step.order < 0:
            return LinearOperator([], self.field)
        if self._is_large_with(step) and step._has_poles():
            return LinearOperator(fraction_free.product(self._cleared(), step._cleared()))
        if self.order == 1 and step._is_long_of_first_order():
            (a0, a1), (c0, c1) = self.coefficients, step.coefficients
            return LinearOperator([first_order_image(a1, a0, c0), a1 * (c1.derivative() + c0) + a0 * c1, a1 * c1])
        total = [self.field.zero] * (self.order + step.order + 1)
        for k, a in enumerate(self.coefficients):
            if k:
                step = step._differentiated()
            if a:
                for j, b in enumerate(step.coefficients):
                    total[j] += a * b
        return LinearOperator(total)

    def __pow__(self, exponent: int) -> LinearOperator:
        result = LinearOperator([self.field.one])
        for _ in range(exponent):
            result = self * result
        return result

    def __call__(self, function: Element) -> Element:
        """The operator applied to a function."""
        total = self.field.zero
        for k, a in enumerate(self.coefficients):
            if k:
                function = function.derivative()
            total += a * function
        return total

    def monic(self) -> LinearOperator:
        """The multiple on the left that leads with 1, and so has the same solutions."""
        if not self or self.leading == 1:
            return self
        scale = self.leading.inverse()
        return LinearOperator([*(c * scale for c in self.coefficients[:-1]), self.field.one])

    @shared
    def primitive(self) -> LinearOperator:
        """The multiple whose coefficients are polynomials in the generators without a common factor."""
        operator = self.monic()
        scale = common_denominator(operator.coefficients).num
        if scale.is_one():
            return operator
        return LinearOperator([operator.field.polynomial(c.num * (scale / c.den)) for c in operator.coefficients])

    def adjoint(self) -> LinearOperator:
        """The sum of (-D)^k·coefficients[k]. It reverses products, and so exchanges left and right factors."""
        if self._is_large_with(self) and self._has_poles():
            return LinearOperator(fraction_free.adjoint(self._cleared()))
        total = LinearOperator([], self.field)
        for coefficient in reversed(self.coefficients):
            if total:
                total = -total._differentiated()
            total += coefficient
        return total

    def divide_right(self, divisor: LinearOperator) -> tuple[LinearOperator, LinearOperator]:
        """(Q, R) with self = Q·divisor + R and R of lower order than the divisor."""
        if self._is_large_with(divisor) and self.order > divisor.order and divisor._has_poles():
            whole, left_over = fraction_free.divide_right(self._cleared(), divisor._cleared())
            return LinearOperator(whole), LinearOperator(left_over)
        if self.order == 2 and divisor._is_long_of_first_order() and divisor.leading == 1:
            left = LinearOperator([self[1] - self[2] * divisor[0], self[2]])
            return left, self - left * divisor
        scale = divisor.leading.inverse()
        multiples = [divisor]  # D^k·divisor
        for _ in range(self.order - divisor.order):
            multiples.append(multiples[-1]._differentiated())
        rest = list(self.coefficients)
        quotient = []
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
        # The fast path for order 1 builds no quotient.
        slope = -divisor[0] if divisor[1] == 1 else -divisor[0] / divisor[1]
        ratio = slope  # y⁽ᵏ⁾/y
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
        if self._is_large_with(other):
            from odefactor.algebra import modular_euclid  # the start is quicker without it

            divisor = modular_euclid.gcrd(self._cleared().numerators, other._cleared().numerators)
            return LinearOperator(Cleared.monic(divisor).coefficients())
        a, b = self, other
        while b:
            b = b.monic()
            a, b = b, a.divide_right(b)[1]
        return a.monic()

    def lclm(self, other: LinearOperator) -> LinearOperator:
        """The monic least common left multiple."""
        if self._is_large_with(other):
            from odefactor.algebra import modular_euclid

            multiple = modular_euclid.lclm(self._cleared().numerators, other._cleared().numerators)
            return LinearOperator(Cleared.monic(multiple).coefficients())
        a, b = self, other
        # Throughout, a - u·self and b - v·self are left multiples of `other`.
        u, v = LinearOperator([self.field.one]), LinearOperator([], self.field)
        while b:
            scale = b.leading.inverse()
            b, v = scale * b, scale * v
            quotient, remainder = a.divide_right(b)
            a, b, u, v = b, remainder, v, u - quotient * v
        return (v * self).monic()

    def at(self, derivation: LinearOperator) -> LinearOperator:
        """The operator with `derivation` in place of D."""
        total = LinearOperator([self[0]])
        power = derivation
        for k in range(1, len(self.coefficients)):
            if k > 1:
                power = derivation * power
            total += self.coefficients[k] * power
        return total

    def twist(self, slope: Element) -> LinearOperator:
        """The operator for u, where y = h·u and h′/h = slope."""
        if not slope:
            return self
        if self.order == 2:  # the fast path: the same, written out
            c, b, a = self.coefficients
            middle = a * slope + b
            return LinearOperator([c + middle * slope + a * slope.derivative(), middle + a * slope, a])
        return self.at(LinearOperator.first_order(slope))

    def pullback(self, inner: Element) -> LinearOperator:
        """The operator whose solutions are y(inner(x)), for the solutions y of this one."""
        derivation = LinearOperator([inner.field.zero, 1 / inner.derivative()])
        return self.map(lambda c: compose(c, inner)).at(derivation)

    def is_rational(self) -> bool:
        """Whether every coefficient is a rational function of the variable."""
        return self.field.rational or all(c.is_rational_function() for c in self.coefficients)

    def parameters(self) -> list[Generator]:
        """Those of all coefficients, by name."""
        if self.field is QX:
            return []
        return parameters_among([g for c in self.coefficients for g in c.generators()])

    def is_parametric(self) -> bool:
        """Whether a parameter other than π occurs."""
        return self.field.parametric and any(c.is_parametric() for c in self.coefficients)

    def descend(self) -> LinearOperator:
        """The same operator over a field with no generator that it does not need."""
        return self if self.field is QX else LinearOperator(pruned(self.coefficients))

    def __repr__(self) -> str:
        terms = [f"({c})*D^{k}" for k, c in enumerate(self.coefficients) if c]
        return " + ".join(reversed(terms)) or "0"


D = LinearOperator([QX.zero, QX.one])


def product(factors: Iterable[LinearOperator]) -> LinearOperator:
    """The composition, left to right."""
    pending = list(factors)
    result = pending.pop() if pending else LinearOperator([QX.one])
    while pending:
        result = pending.pop() * result
    return result


def proper(factors: Sequence[LinearOperator]) -> list[LinearOperator]:
    """Without the factors of order 0: each joins its left neighbour, and one in front is dropped."""
    kept: list[LinearOperator] = []
    for factor in factors:
        if factor.order > 0:
            kept.append(factor)
        elif kept:
            kept[-1] *= factor
    return kept if all(kept) else []
