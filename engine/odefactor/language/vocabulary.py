"""The functions that formulas in rules may use. Each is general mathematics; none knows of any class of equations.

A new function goes here under `@word(...)`, with a row in the table of docs/rule-language.md, and needs nothing else.
The annotations of its parameters say how arguments are converted: LinearOperator, Element, Rational, Constant,
Fraction or int. A name that starts with `is_` makes it a condition. One that returns a list is a choice. Where it
has no value it raises Undefined. The words for numbers are in numbers.py.
"""

from __future__ import annotations

from functools import reduce
from math import comb

from odefactor.algebra import (
    D,
    Element,
    Generator,
    LinearOperator,
    balls,
    composing,
    factored_forms,
    functions,
    matrices,
    places,
    tensors,
)
from odefactor.algebra.extensions import roots
from odefactor.algebra.fields import common_denominator
from odefactor.algebra.polynomials import monic, value_at
from odefactor.algebra.signatures import SPECIAL
from odefactor.language import abbreviations, allowance, numbers
from odefactor.language.riccati import ground_values, slopes
from odefactor.language.words import WORDS, Constant, Rational, Sort, Undefined, small, word
from odefactor.local.polygon import LocalOperator
from odefactor.search import second_order
from odefactor.syntax import limits

__all__ = [
    "BINDERS",
    "CHOICES",
    "LIST_WORDS",
    "MINUS_INFINITY",
    "NAMES",
    "WORDS",
    "Sort",
    "Undefined",
    "degree",
    "numbers",
]

_EIGENVALUE = Generator("parameter", name="#eigenvalue")
MINUS_INFINITY = -(10**9)  # the degree of 0
_NO_POLYNOMIAL = "the operator is no polynomial in that one with constant coefficients"


@word(gives=Sort.RATIONAL, cost=allowance.of_derivative)
def diff(f: Element, k: int = 1) -> Element:
    """The k-th derivative; k may be left out."""
    for _ in range(small(k)):
        f = f.derivative()
    return f


@word(gives=Sort.RATIONAL, cost=allowance.of_composition)
def at(f: Element, a: Element) -> Element:
    """f with a in place of x."""
    return composing.compose(f, a)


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
    return factored_forms.radical(f, k)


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


@word(gives=Sort.RATIONAL, cost=allowance.of_twist)
def twist(L: LinearOperator, f: Element) -> LinearOperator:
    """L with D + f in place of D: the operator for u, where y = h u and h'/h = f."""
    return L.twist(f)


@word(gives=Sort.RATIONAL, cost=allowance.of_pullback)
def pullback(L: LinearOperator, f: Element) -> LinearOperator:
    """L with f in place of x and (1/f') D in place of D. Its solutions are y(f(x))."""
    return L.pullback(f)


@word(gives=Sort.RATIONAL, cost=allowance.of_euclid)
def gcrd(L: LinearOperator, R: LinearOperator) -> LinearOperator:
    """The monic greatest common right divisor, for the solutions that L and R share."""
    return L.gcrd(R)


@word(gives=Sort.RATIONAL, cost=allowance.of_euclid)
def lclm(L: LinearOperator, R: LinearOperator) -> LinearOperator:
    """The monic least common left multiple, for the sums of their solutions."""
    return L.lclm(R)


@word(gives=Sort.RATIONAL, cost=allowance.of_symmetric_product)
def symmetric_product(L: LinearOperator, R: LinearOperator) -> LinearOperator:
    """The monic operator for the products of a solution of L and one of R."""
    if min(L.order, R.order) < 1 or L.order * R.order > limits.ORDER:
        raise Undefined("an order is too small or too large for a symmetric product")
    return tensors.symmetric_product(L, R)


@word(gives=Sort.RATIONAL, cost=allowance.of_symmetric_power)
def symmetric_power(L: LinearOperator, m: int) -> LinearOperator:
    """The monic operator for the products of m solutions of L."""
    if L.order < 1 or not 0 <= m < limits.ORDER:
        raise Undefined("no such symmetric power")
    if L.order == 2:
        return second_order.symmetric_power(L, m)
    return reduce(symmetric_product, [L] * m, D)


@word(gives=Sort.RATIONAL)
def symmetric_root(L: LinearOperator) -> LinearOperator:
    """The only monic operator of order 2 of which L can be a symmetric power. It need not be one.

    The power of order n of D² + p·D + q has the coefficient C(n, 2)·p of Dⁿ⁻¹. Twisted so that this vanishes, it has
    the coefficient C(n + 1, 3)·(q - p²/4 - p′/2) of Dⁿ⁻².
    """
    n, L = L.order, L.monic()
    if n < 2:
        raise Undefined("a symmetric root needs order 2 or more")
    a, b = L[n - 1], L[n - 2]
    p = a / comb(n, 2)
    invariant = (b - (a.derivative() + a * a / n) * (n - 1) / 2) / comb(n + 1, 3)
    return LinearOperator([invariant + p * p / 4 + p.derivative() / 2, p, p.field.one])


@word(gives=Sort.RATIONAL, cost=allowance.of_wronskian)
def wronskian(*f: Element) -> Element:
    """The Wronskian determinant of some functions."""
    return matrices.determinant(matrices.derivatives(f))


@word(gives=Sort.RATIONAL, cost=allowance.of_search)
def riccati(L: LinearOperator) -> list[Element]:
    """The functions w for which D - w is a right factor, as a choice."""
    if L.order < 1:
        raise Undefined("the operator needs a derivative")
    return slopes(L)


@word(gives=Sort.CONSTANT, cost=allowance.of_search)
def ground_eigenvalues(L: LinearOperator) -> list[Element]:
    """The constants c for which L - c, of order 2, has a factor D - w with no pole at an ordinary point."""
    return ground_values(L - L.field.generator(_EIGENVALUE), _EIGENVALUE)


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


LIST_WORDS = {  # each with its usage; see `lists`
    "zeros": "zeros(p)",
    "length": "length(list)",
    "select": "select(condition, r, list)",
    "all": "all(condition, r, list)",
}
BINDERS = {  # each with its usage
    **{name: LIST_WORDS[name] for name in ("select", "all")},
    "sum": "sum(f, k, a, b), sum(f, z, choice), sum(f, group)",
    "product": "product(f, k, a, b), product(f, z, choice), product(f, group)",
    "roots": "roots(f, r), roots(p)",
    "determinant": "determinant(f, i, j, n)",
}
CHOICES = frozenset(("roots", *(name for name, entry in WORDS.items() if entry.is_choice)))
NAMES = frozenset((*WORDS, *BINDERS, *LIST_WORDS, *abbreviations.EXPANSIONS, *SPECIAL))
