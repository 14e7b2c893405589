"""The functions that formulas in rules may use. Each is general mathematics; none knows of any class of equations.

A new function goes here under `@word(...)`, with a row in the table of docs/rule-language.md, and needs nothing else.
The annotations of its parameters say how arguments are converted: LinearOperator, Element, Rational, Constant,
Fraction or int. A name that starts with `is_` makes it a condition. Where it has no value it raises Undefined.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from inspect import signature
from math import factorial, floor, gcd, prod
from typing import Any, TypeVar

from odefactor.algebra import Element, LinearOperator, balls, functions, places
from odefactor.algebra.extensions import roots
from odefactor.algebra.fields import common_denominator
from odefactor.algebra.polynomials import monic, value_at
from odefactor.language import allowance
from odefactor.local.polygon import LocalOperator
from odefactor.syntax import limits

MINUS_INFINITY = -(10**9)  # the degree of 0
_NO_POLYNOMIAL = "the operator is no polynomial in that one with constant coefficients"


class Undefined(Exception):
    """A formula has no value for this operator, so the rule does not apply."""


class Sort(IntEnum):
    """Sets of values, each within the next. An operator has the sort of its coefficients."""

    WHOLE = 0
    CONSTANT = 1
    RATIONAL = 2  # rational functions of the variable, over any constants
    ANY = 3


@dataclass(frozen=True)
class Word:
    """`kinds` are the annotations of the function, and say how its arguments are converted."""

    function: Callable[..., Any]
    kinds: tuple[str, ...]
    required: int
    usage: str
    gives: Sort
    cost: Callable[..., int] | None


WORDS: dict[str, Word] = {}
Rational = Element  # an argument that must be a rational function of the variable
Constant = Element
F = TypeVar("F", bound=Callable[..., Any])


def word(gives: Sort = Sort.ANY, cost: Callable[..., int] | None = allowance.of_passes) -> Callable[[F], F]:
    """Enter a function in the vocabulary. The defaults are safe for any function of moderate cost.

    `gives` is the sort of its value; RATIONAL is promised for rational arguments only. `cost` estimates its work from
    the same arguments, and is None for what is read off without arithmetic.
    """

    def enter(function: F) -> F:
        name = function.__name__.rstrip("_")
        parameters = signature(function).parameters.values()
        WORDS[name] = Word(
            function,
            kinds=tuple(p.annotation for p in parameters),
            required=sum(p.default is p.empty for p in parameters),
            usage=f"{name}({', '.join(p.name for p in parameters)})",
            gives=gives,
            cost=cost,
        )
        return function

    return enter


def _small(n: int) -> int:
    if not 0 <= n <= 2 * limits.DEGREE:
        raise Undefined(f"{n} is negative or too large here")
    return n


@word(gives=Sort.RATIONAL, cost=allowance.of_derivative)
def diff(f: Element, k: int = 1) -> Element:
    """The k-th derivative; k may be left out."""
    for _ in range(_small(k)):
        f = f.derivative()
    return f


@word(gives=Sort.RATIONAL, cost=allowance.of_composition)
def at(f: Element, a: Element) -> Element:
    """f with a in place of x."""
    return functions.compose(f, a)


@word(cost=None)
def integral(f: Element) -> Element:
    """An antiderivative."""
    return functions.antiderivative(f)


@word(gives=Sort.WHOLE, cost=None)
def degree(f: Rational) -> int:
    """The degree of the numerator less that of the denominator. The degree of 0 is below every number."""
    return f.degree() if f else MINUS_INFINITY


@word(gives=Sort.CONSTANT, cost=None)
def leading(f: Rational) -> Element:
    """The constant c with f ~ c x^degree at infinity."""
    return places.leading(f)


@word(gives=Sort.CONSTANT, cost=None)
def limit(f: Rational) -> Element:
    """The finite limit at infinity."""
    if f.degree() > 0:
        raise Undefined("the limit at infinity is not finite")
    return places.leading(f) if f.degree() == 0 else f.field.zero


@word(gives=Sort.RATIONAL)
def polynomial_part(f: Rational) -> Element:
    """The polynomial in the partial fraction expansion."""
    return places.polynomial_part(f)


@word(gives=Sort.RATIONAL)
def principal_part(f: Rational, a: Constant) -> Element:
    """The terms of the partial fraction expansion that belong to x = a."""
    return places.principal_part(f, a)


@word(gives=Sort.CONSTANT)
def residue(f: Rational, a: Constant) -> Element:
    """The coefficient of 1/(x - a)."""
    return next(iter(places.polar_coefficients(f, a)), f.field.zero)


@word(gives=Sort.WHOLE)
def pole_order(f: Rational, a: Constant) -> int:
    """The order of the pole at x = a, or 0."""
    return places.pole_order(f, a)


@word()
def radical(f: Element, k: int) -> Element:
    """A function whose k-th power is a constant multiple of f."""
    if not f or not 0 < k <= limits.ORDER:
        raise Undefined("no such radical")
    return functions.radical(f, k)


@word(gives=Sort.WHOLE, cost=None)
def order(L: LinearOperator) -> int:
    """The order of an operator; -1 for 0."""
    return L.order


@word(gives=Sort.RATIONAL, cost=None)
def coefficient(L: LinearOperator, k: int) -> Element:
    """The coefficient of D^k."""
    return L[k]


@word(gives=Sort.RATIONAL, cost=allowance.of_denominator)
def denominator(L: LinearOperator) -> Element:
    """The monic least common denominator of the coefficients."""
    if not L.is_rational():
        raise Undefined("the operator is not rational")
    if not L.field.relations:  # the fast path: without algebraic constants a denominator is in lowest terms
        scale = L.primitive().leading if L.leading == 1 else common_denominator(L.coefficients)
        return scale / places.leading(scale)
    scale = L.field.one
    for c in L.coefficients:
        scale *= places.lowest_terms(c * scale)[1]
    return scale


@word(gives=Sort.CONSTANT, cost=allowance.of_denominator)
def singular_points(L: LinearOperator) -> list[Element]:
    """The finite singular points, as a choice."""
    return roots(denominator(L.monic()).coefficients())


@word(gives=Sort.RATIONAL, cost=allowance.of_adjoint)
def adjoint(L: LinearOperator) -> LinearOperator:
    """The formal adjoint."""
    return L.adjoint()


@word(gives=Sort.RATIONAL, cost=allowance.of_derivations)
def quotient(L: LinearOperator, R: LinearOperator) -> LinearOperator:
    """Q in L = Q R + remainder."""
    return L.divide_right(R)[0]


@word(gives=Sort.RATIONAL, cost=allowance.of_derivations)
def remainder(L: LinearOperator, R: LinearOperator) -> LinearOperator:
    """What is left of L after division by R on the right."""
    return L.remainder(R)


@word(gives=Sort.RATIONAL, cost=allowance.of_derivations)
def apply(L: LinearOperator, f: Element) -> Element:
    """The function L(f)."""
    return L(f)


@word(gives=Sort.RATIONAL, cost=allowance.of_powers)
def in_powers(L: LinearOperator, S: LinearOperator) -> Element:
    """The polynomial p with constant coefficients and p(S) = L."""
    digits = []  # of L in the base S
    while L:
        if S.order < 1:
            raise Undefined(_NO_POLYNOMIAL)
        L, rest = L.divide_right(S)
        if rest.order > 0 or not rest[0].is_constant():
            raise Undefined(_NO_POLYNOMIAL)
        digits.append(rest[0].descend())
    return value_at(digits, S.field.x).descend()


@word(gives=Sort.RATIONAL)
def indicial(L: LinearOperator, a: Constant) -> Element:
    """The monic indicial polynomial at x = a, as a polynomial in x."""
    if not L or not L.is_rational():
        raise Undefined("the operator is not rational")
    primitive = L.primitive()
    point = a if primitive.field in a.field.lineage else primitive.field.absorb(a)
    return value_at(monic(LocalOperator.at(primitive, point).indicial), a.field.x)


@word(gives=Sort.WHOLE, cost=allowance.of_factorial)
def factorial_(n: int) -> int:
    """n!"""
    return factorial(_small(n))


@word(gives=Sort.CONSTANT, cost=allowance.of_pochhammer)
def pochhammer(a: Constant, k: int) -> Element | Fraction:
    """The rising factorial a (a + 1) ... (a + k - 1)."""
    value, k = a.as_fraction(), _small(k)
    if value is None:
        return prod((a + j for j in range(k)), start=a.field.one)
    p, q = value.numerator, value.denominator
    return Fraction(prod(range(p, p + k * q, q)), q**k)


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


@word(cost=None)
def is_constant(L: LinearOperator) -> bool:
    """Whether a function, or every coefficient of an operator, is free of x."""
    return all(c.is_constant() for c in L.coefficients)


@word(cost=None)
def is_polynomial(L: LinearOperator) -> bool:
    """Whether a function, or every coefficient of an operator, is a polynomial in x."""
    return all(c.is_polynomial() for c in L.coefficients)


@word(cost=None)
def is_rational(L: LinearOperator) -> bool:
    """Whether a function, or every coefficient of an operator, is a rational function of x."""
    return L.is_rational()


@word(cost=None)
def is_integer(a: Element) -> bool | None:
    """Whether a is a whole number; unknown if it holds a parameter."""
    if not a.is_constant():
        return False
    return None if a.is_parametric() else balls.is_integer(a)


BINDERS = {  # each with its usage
    "sum": "sum(f, k, a, b), sum(f, z, choice), sum(f, group)",
    "product": "product(f, k, a, b), product(f, z, choice), product(f, group)",
    "roots": "roots(f, r), roots(p)",
}
NAMES = frozenset((*WORDS, *BINDERS))
