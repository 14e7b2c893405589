"""Operators near one point, modulo a prime: the first Taylor coefficients of each of their coefficients.

Reduction of the constants modulo a prime and expansion at a point are homomorphisms of differential rings, wherever
no denominator vanishes. So what is zero has the germ zero, and a constant has a constant germ. The converse can fail,
so germs only ever refute. Their arithmetic costs the same however large the functions are.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import zip_longest
from math import isqrt
from typing import Any, TypeAlias

from odefactor.algebra import Element, Field, LinearOperator
from odefactor.algebra.modular import Reduction

Series: TypeAlias = Any  # a polynomial modulo the prime, in the distance from the point
_POINT = 314_159
_CANDIDATES = range(1_000_003, 1_020_000, 2)


class InconclusiveError(Exception):
    """The germ does not exist, or too little of it is known."""


class Germ:
    """The series of the coefficients of 1, D, D², ..., each right in its first `precision` terms."""

    __slots__ = ("precision", "series")

    def __init__(self, series: list[Series], precision: int) -> None:
        if precision < 1:
            raise InconclusiveError
        self.series, self.precision = series, precision

    def __add__(self, other: Germ) -> Germ:
        sums = [a + b for a, b in zip_longest(self.series, other.series, fillvalue=0)]
        return Germ(sums, min(self.precision, other.precision))

    def __neg__(self) -> Germ:
        return Germ([-a for a in self.series], self.precision)

    def __mul__(self, other: Germ) -> Germ:
        lowest, *higher = self.series
        precision = min(self.precision, other.precision)
        total = Germ([lowest.mul_low(b, precision) for b in other.series], precision)
        for a in higher:
            other = other._after_derivation()
            total += Germ([a], precision) * other
        return total

    def __pow__(self, exponent: int) -> Germ:
        base = self.inverse() if exponent < 0 else self
        power = Germ([self.series[0] * 0 + 1], self.precision)
        for digit in f"{abs(exponent):b}":
            power *= power
            if digit == "1":
                power *= base
        return power

    def _function(self) -> Series:
        if len(self.series) > 1:
            raise InconclusiveError
        return self.series[0]

    def _after_derivation(self) -> Germ:
        """D·self."""
        derivatives = [a.derivative() for a in self.series]
        sums = [a + b for a, b in zip_longest(derivatives, [0, *self.series], fillvalue=0)]
        return Germ(sums, self.precision - 1)

    def inverse(self) -> Germ:
        """Of a function that does not vanish at the point."""
        series = self._function()
        if not series[0]:
            raise InconclusiveError
        return Germ([series.inverse_series_trunc(self.precision)], self.precision)

    def derivative(self, times: int) -> Germ:
        """Of a function. Each derivation loses one term."""
        if times < 0:
            raise InconclusiveError
        germ = self
        for _ in range(times):
            germ = Germ([germ._function().derivative()], germ.precision - 1)
        return germ

    def coefficient(self, k: int) -> Germ:
        """That of D^k."""
        return Germ([self.series[k] if 0 <= k < len(self.series) else self.series[0] * 0], self.precision)

    def adjoint(self) -> Germ:
        """The sum of (-D)^k·coefficient(k), by Horner's scheme."""
        *lower, leading = self.series
        total = Germ([leading], self.precision)
        for a in reversed(lower):
            total = Germ([a], self.precision) + -total._after_derivation()
        return total

    def has_term_from(self, degree: int) -> bool:
        """Whether a known term of this degree or more is not zero: 0 refutes a zero, and 1 a constant."""
        return any(a.truncate(self.precision).degree() >= degree for a in self.series)


@lru_cache(maxsize=64)
def _reduction(field: Field) -> Reduction | None:
    """For a prime modulo which every algebraic constant of the field has an image."""
    for candidate in _CANDIDATES:
        if all(candidate % divisor for divisor in range(3, isqrt(candidate) + 1, 2)):
            try:
                return Reduction(field, candidate)
            except ZeroDivisionError:
                continue
    return None


def germ_of(value: Element | LinearOperator, field: Field, precision: int) -> Germ:
    """Germs that are taken in the same `field` can be combined."""
    reduction = _reduction(field) if field.rational else None
    if reduction is None:
        raise InconclusiveError
    coefficients = (value.coefficients or [field.zero]) if isinstance(value, LinearOperator) else [value]
    try:
        fractions = [reduction.fraction(c) for c in coefficients]
    except ZeroDivisionError:
        raise InconclusiveError from None
    x = (fractions[0][0] * 0 + 1).left_shift(1) + _POINT
    series = []
    for top, bottom in fractions:
        quotient = Germ([top.compose(x)], precision) * Germ([bottom.compose(x)], precision).inverse()
        series += quotient.series
    return Germ(series, precision)
