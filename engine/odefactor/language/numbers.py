"""The words of the vocabulary that work on numbers."""

from __future__ import annotations

from fractions import Fraction
from math import ceil, factorial, floor, gcd, prod

from odefactor.algebra import Element, long_polynomials
from odefactor.language import allowance
from odefactor.language.words import Constant, Sort, small, word

_LARGE = 100


@word(gives=Sort.WHOLE, cost=allowance.of_factorial)
def factorial_(n: int) -> int | Element:
    """n!"""
    return factorial(small(n)) if n < _LARGE else long_polynomials.factorial(small(n))


@word(gives=Sort.CONSTANT, cost=allowance.of_pochhammer)
def pochhammer(a: Constant, k: int) -> Element | Fraction:
    """The rising factorial a (a + 1) ... (a + k - 1)."""
    value, k = a.as_fraction(), small(k)
    if value is None:
        return prod((a + j for j in range(k)), start=a.field.one)
    p, q = value.numerator, value.denominator
    return Fraction(_product(range(p, p + k * q, q)), q**k)


def _product(factors: range) -> int:
    """By halves, so that long numbers meet long ones."""
    half = len(factors) // 2
    return prod(factors) if half < _LARGE // 4 else _product(factors[:half]) * _product(factors[half:])


@word(gives=Sort.WHOLE, cost=None)
def floor_(a: Fraction) -> int:
    """The largest whole number not above a rational number."""
    return floor(a)


@word(gives=Sort.WHOLE, cost=None)
def gcd_(m: int, n: int) -> int:
    """The greatest common divisor of two whole numbers."""
    return gcd(m, n)


@word(gives=Sort.CONSTANT, cost=None)
def max_(a: Fraction, b: Fraction) -> Fraction:
    """The larger of two rational numbers."""
    return max(a, b)


@word(gives=Sort.CONSTANT, cost=None)
def min_(a: Fraction, b: Fraction) -> Fraction:
    """The smaller of two rational numbers."""
    return min(a, b)


@word(gives=Sort.CONSTANT, cost=None)
def abs_(a: Fraction) -> Fraction:
    """The absolute value of a rational number."""
    return abs(a)


@word(gives=Sort.WHOLE, cost=None)
def ceiling(a: Fraction) -> int:
    """The least whole number not below a rational number."""
    return ceil(a)


@word(gives=Sort.WHOLE, cost=None)
def mod(n: int, m: int) -> int:
    """The remainder n - m floor(n/m) of two whole numbers."""
    return n % m


@word(gives=Sort.CONSTANT, cost=allowance.of_pochhammer)
def binomial(a: Constant, k: int) -> Element | Fraction:
    """a (a - 1) ... (a - k + 1)/k!, and 0 for a negative k."""
    return pochhammer(a - k + 1, k) / factorial(k) if k >= 0 else Fraction(0)
