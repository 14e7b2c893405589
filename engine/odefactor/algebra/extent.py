"""How long a value is when it is written out, and how it begins and ends. Nothing is converted to decimal."""

from __future__ import annotations

from math import log10

from odefactor.algebra.tower import Element


def digits(value: Element) -> list[int]:
    """For each term, above and below the line, the digits of its number. A count may be too large by one or two."""
    parts = [value.num] if value.den is value.field.unit else [value.num, value.den]
    return [int((c.p.bit_length() + c.q.bit_length() - 1) * log10(2)) + 1 for part in parts for c in part.coeffs()]


def total_degree(value: Element) -> int:
    """The larger of those of the numerator and the denominator, in all generators."""
    return int(max(value.num.total_degree(), value.den.total_degree()))


def end_terms(polynomial: Element) -> tuple[Element, Element]:
    """A term of the highest degree in the variable, and one of the lowest."""
    num, field = polynomial.num, polynomial.field
    monomials = sorted(num.monoms(), key=lambda exponents: exponents[::-1])
    first, last = (field.polynomial(field.context.from_dict({m: num[m]})) for m in (monomials[-1], monomials[0]))
    return first, last
