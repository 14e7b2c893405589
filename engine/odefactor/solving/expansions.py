"""Taylor polynomials in place of functions, so that the series of a rational operator serve other equations too.

The first terms of a series solution depend only on the first terms of the coefficients. So a coefficient that is
analytic at the point may be replaced by a long enough Taylor polynomial.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import perm

from odefactor.algebra import Element, Generator, LinearOperator, balls
from odefactor.algebra.composing import compose
from odefactor.algebra.polynomials import Dense, series_quotient, value_at

# Each function is analytic wherever its argument u is, unless this polynomial in u vanishes.
_BRANCH_POLYNOMIALS = {
    **dict.fromkeys(("root", "power", "log", "Ei", "Ci"), (0, 1)),
    **dict.fromkeys(("asin", "acos", "acosh", "atanh"), (1, 0, -1)),
    **dict.fromkeys(("atan", "asinh"), (1, 0, 1)),
}


class NotAnalytic(Exception):
    """A function has no Taylor series at the point that can be computed exactly. `branching` is the cause, if known."""

    def __init__(self, branching: Element | None = None) -> None:
        super().__init__()
        self.branching = branching


def analytic_unless(functions: Iterable[Element], point: Element) -> list[Element]:
    """Constants, not 0, on which it rests that every root, logarithm and so on in the functions is analytic there.

    Finitely many derivatives cannot show that: the first twenty of x^(41/2) exist at 0. Raises NotAnalytic.
    """
    conditions = []
    inside = {g for f in functions for g in f.nested_generators() if g.arguments and not g.constant}
    for g in sorted(inside, key=lambda g: (len(g.ancestry), g.key)):
        conditions += _critical_values(g, point)
    return conditions


def _critical_values(g: Generator, point: Element) -> list[Element]:
    """Those for one function, given that the functions inside it are analytic."""
    if g.function == "arbitrary":
        raise NotAnalytic
    try:
        at_point = [compose(argument, point) for argument in g.arguments]
    except ZeroDivisionError:
        raise NotAnalytic from None
    critical = [compose(argument.denominator, point) for argument in g.arguments]
    if g.function in _BRANCH_POLYNOMIALS:
        branching = value_at([point.field(c) for c in _BRANCH_POLYNOMIALS[g.function]], at_point[0])
        if not branching:
            raise NotAnalytic(g.arguments[0].field.generator(g))
        critical.append(branching)
    if not all(map(balls.is_nonzero, critical)):
        raise NotAnalytic
    return critical


def taylor(f: Element, point: Element, terms: int) -> Dense:
    """The first Taylor coefficients, as the quotient of those of the numerator and the denominator."""
    analytic_unless([f], point)
    try:
        top = _by_differentiating(f.numerator, point, terms)
        bottom = _by_differentiating(f.denominator, point, terms)
        # A value such as sin(pi) is zero although the tower does not know it.
        if any(c and not balls.is_nonzero(c) for c in (*top, *bottom)):
            raise NotAnalytic
        return series_quotient(top, bottom, terms)
    except ZeroDivisionError:
        raise NotAnalytic from None


def _by_differentiating(f: Element, point: Element, degree: int) -> Dense:
    coefficients = [compose(f, point)]
    for k in range(1, degree + 1):
        f = f.derivative() / k
        coefficients.append(compose(f, point))
    return coefficients


def truncated(operator: LinearOperator, point: Element, terms: int) -> LinearOperator:
    """An operator with polynomial coefficients whose series at the point begin with the same `terms` terms."""
    primitive = operator.primitive()
    lead = taylor(primitive.leading, point, 2 * operator.order + 8)
    valuation = next((k for k, c in enumerate(lead) if c), None)
    if valuation is None:
        raise NotAnalytic
    length = terms + (operator.order + 1) * (valuation + 1)
    t = point.field.x - point
    return primitive.map(lambda c: value_at(taylor(c, point, length), t))


def forced_series(operator: LinearOperator, forcing: Element, point: Element, terms: int) -> Element:
    """At an ordinary point: the Taylor polynomial, in x - point, of the solution that vanishes there to the order.

    A monic operator of order n sends x^(k + n) to (k + n)!/k!·x^k plus higher powers. So each new term of the solution
    removes the lowest term of the residual.
    """
    x = point.field.x
    n = operator.order
    local = operator.monic().map(lambda c: value_at(taylor(c, point, terms), x))
    right = value_at(taylor(forcing / operator.leading, point, terms), x)
    y = point.field.zero
    for _ in range(terms + 1):
        residual = right - local(y)
        if not residual:
            return y
        k, coefficient = residual.trailing()
        if k >= terms:
            return y
        y += x ** (k + n) * coefficient / perm(k + n, n)
    raise ArithmeticError("a series failed its check")
