"""Taylor polynomials in place of functions, so that the series of a rational operator serve other equations too."""

from __future__ import annotations

from collections.abc import Iterable

from odefactor.algebra import Element, LinearOperator, balls
from odefactor.algebra.functions import compose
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
        if g.function == "arbitrary":
            raise NotAnalytic
        try:
            at_point = [compose(argument, point) for argument in g.arguments]
        except ZeroDivisionError:
            raise NotAnalytic from None
        critical = [compose(argument.denominator, point) for argument in g.arguments]
        if g.function in _BRANCH_POLYNOMIALS:
            critical.append(value_at([point.field(c) for c in _BRANCH_POLYNOMIALS[g.function]], at_point[0]))
            if not critical[-1]:
                raise NotAnalytic(g.arguments[0].field.generator(g))
        if not all(map(balls.is_nonzero, critical)):
            raise NotAnalytic
        conditions += critical
    return conditions


def taylor(f: Element, point: Element, terms: int) -> Dense:
    analytic_unless([f], point)
    parts = []
    try:
        for part in (f.numerator, f.denominator):
            parts.append([compose(part, point)])
            for k in range(1, terms + 1):
                part = part.derivative() / k
                parts[-1].append(compose(part, point))
        # A value such as sin(pi) is zero although the tower does not know it.
        if any(c and not balls.is_nonzero(c) for p in parts for c in p):
            raise NotAnalytic
        return series_quotient(parts[0], parts[1], terms)
    except ZeroDivisionError:
        raise NotAnalytic from None


def truncated(operator: LinearOperator, point: Element, terms: int) -> LinearOperator:
    """An operator with polynomial coefficients whose series at the point begin with the same `terms` terms."""
    primitive, t = operator.primitive(), point.field.x - point
    lead = taylor(primitive.leading, point, 2 * operator.order + 8)
    valuation = next((k for k, c in enumerate(lead) if c), None)
    if valuation is None:
        raise NotAnalytic
    length = terms + (operator.order + 1) * (valuation + 1)
    return primitive.map(lambda c: value_at(taylor(c, point, length), t))


def forced_series(operator: LinearOperator, forcing: Element, point: Element, terms: int) -> Element:
    """At an ordinary point: the Taylor polynomial, in x - point, of the solution that vanishes there to the order."""
    monic, x, n = operator.monic(), point.field.x, operator.order
    local = monic.map(lambda c: value_at(taylor(c, point, terms), x))
    right, y = value_at(taylor(forcing / operator.leading, point, terms), x), x * 0
    for _ in range(terms + 1):
        residual = right - local(y)
        if not residual or (lowest := residual.trailing())[0] >= terms:
            return y
        y += x ** (lowest[0] + n) * lowest[1] / LinearOperator([*[x * 0] * n, x**0])(x ** (lowest[0] + n)).trailing()[1]
    raise ArithmeticError("a series failed its check")
