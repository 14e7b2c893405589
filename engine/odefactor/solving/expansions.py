"""Taylor polynomials in place of functions, so that the series of a rational operator serve other equations too."""

from __future__ import annotations

from odefactor.algebra import Element, LinearOperator, balls
from odefactor.algebra.functions import compose
from odefactor.algebra.polynomials import Dense, series_quotient, value_at


class NotAnalytic(Exception):
    """A function has no Taylor series at the point that can be computed exactly."""


def taylor(f: Element, point: Element, terms: int) -> Dense:
    if any(h.function == "arbitrary" for h in f.nested_generators()):
        raise NotAnalytic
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
