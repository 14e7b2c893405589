"""Rational functions of the variable, point by point: poles, Laurent series, partial fractions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from odefactor.algebra import extensions
from odefactor.algebra.factoring import factor, multiplicity_of
from odefactor.algebra.fields import common_denominator, unify
from odefactor.algebra.polynomials import Dense, divide, gcd, monic, series_quotient, trim, value_at
from odefactor.algebra.sharing import Immutable, cached, shared
from odefactor.algebra.tower import Element, Field


class Place(Immutable):
    """The roots of one monic polynomial that is irreducible over `field`."""

    def __init__(self, minimal: Sequence[Element]) -> None:
        self.minimal: Dense = unify(minimal)
        self.field: Field = self.minimal[0].field
        self.degree = len(minimal) - 1

    @cached
    def polynomial(self) -> Element:
        return value_at(self.minimal, self.field.x)

    @cached
    def root(self) -> Element:
        """One of the roots, in an extension of `field` by that root alone."""
        return extensions.adjoin_root(self.minimal)

    def trace(self, value: Element) -> Element:
        """The sum of an expression in `root` over all the roots."""
        return value if self.degree == 1 else extensions.trace(value, self.root.field, self.field)

    def norm(self, value: Element) -> Element:
        """The product of an expression in `root` over all the roots."""
        return value if self.degree == 1 else extensions.norm(value, self.root.field, self.field)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Place) and self.field is other.field and self.minimal == other.minimal

    def __hash__(self) -> int:
        return hash((self.field, self.minimal[0].key()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Place, (self.minimal,)

    def __repr__(self) -> str:
        return f"Place({self.polynomial})"


def poles(functions: Sequence[Element]) -> list[tuple[Place, list[int]]]:
    """The finite poles of some rational functions, each with its order in every function (0 where it has none)."""
    functions = unify(functions)
    field = functions[0].field
    common, found = common_denominator(functions).num, []
    for part, _ in () if common.is_one() else common.factor()[1]:
        if part.degrees()[-1] <= 0:
            continue
        orders = []
        for f in functions:
            order, (rest, remainder) = 0, divmod(f.den, part)
            while remainder.is_zero():
                order, (rest, remainder) = order + 1, divmod(rest, part)
            orders.append(order)
        minimal = monic(Element(field, part, field.unit).coefficients())
        if not field.relations:
            found.append((Place(minimal), orders))
            continue
        # Denominators are norms, so over algebraic constants a factor may still cancel against the numerator.
        for p, _ in factor(minimal):
            true_orders = [
                k and max(0, k - multiplicity_of(p, f.numerator.coefficients()))
                for f, k in zip(functions, orders, strict=True)
            ]
            if any(true_orders):
                found.append((Place(p), true_orders))
    return sorted(found, key=lambda pair: _position(pair[0]))


def _position(place: Place) -> tuple[int, bool, float]:
    value = place.minimal[0].as_fraction()
    return place.degree, value is None, 0 if value is None else -value  # type: ignore[return-value]


def lowest_terms(f: Element) -> tuple[Element, Element]:
    """Coprime polynomials in the variable whose quotient is f; the denominator is monic."""
    field = f.field
    bottom = monic(f.denominator.coefficients())
    denominator = value_at(bottom, field.x)
    if len(bottom) > 1 and any(g.minimal for g in f.generators()):
        denominator = value_at(divide(bottom, gcd(f.numerator.coefficients(), bottom))[0], field.x)
    return f * denominator, denominator


def local_parts(f: Element, point: Element | None) -> tuple[int, Dense, Dense]:
    """(v, p, q) with f = t^v p(t)/q(t) and p(0) q(0) ≠ 0, where t is x - point, or 1/x if `point` is None."""
    if point is None:
        top, bottom = f.numerator.coefficients(), f.denominator.coefficients()
        return len(bottom) - len(top), trim(top[::-1]), trim(bottom[::-1])
    parts = f.numerator, f.denominator
    top, bottom = ((p.shifted(point) if point else p).coefficients() for p in parts)
    m, n = (next(k for k, c in enumerate(p) if c) for p in (top, bottom))
    return m - n, top[m:], bottom[n:]


def laurent(f: Element, point: Element | None, terms: int) -> tuple[int, Dense]:
    """The valuation of the nonzero f at a point (None is infinity), and its first Laurent coefficients from there."""
    valuation, top, bottom = local_parts(f, point)
    return valuation, series_quotient(top, bottom, terms)


def polar_coefficients(f: Element, point: Element) -> Dense:
    """The coefficients of 1/(x - point), 1/(x - point)², ... in f."""
    return [] if f.den is f.field.unit else _polar_coefficients(f, point)


@shared
def _polar_coefficients(f: Element, point: Element) -> Dense:
    valuation, top, bottom = local_parts(f, point)
    return series_quotient(top, bottom, -valuation)[::-1] if valuation < 0 else []


def pole_order(f: Element, point: Element) -> int:
    if f.den is f.field.unit or f.field.relations:
        return len(polar_coefficients(f, point))
    return _multiplicity(f, point)


@shared
def _multiplicity(f: Element, point: Element) -> int:
    return f.denominator.shifted(point).trailing()[0]


def principal_part(f: Element, point: Element) -> Element:
    t = 1 / (point.field.x - point)
    return value_at(polar_coefficients(f, point), t) * t


def polynomial_coefficients(f: Element) -> Dense:
    """The coefficients of the polynomial part of f."""
    if f.is_polynomial():
        return f.coefficients()
    return divide(f.numerator.coefficients(), f.denominator.coefficients())[0] if f.degree() >= 0 else []


def polynomial_part(f: Element) -> Element:
    return f if f.is_polynomial() else value_at(polynomial_coefficients(f), f.field.x)


def leading(f: Element) -> Element:
    """The constant c with f ~ c x^degree at infinity."""
    if f.field.parent is None:  # the denominator is monic
        return f and f.field(f.num.leading_coefficient())
    return f.numerator.coefficients()[-1] / f.denominator.coefficients()[-1] if f else f
