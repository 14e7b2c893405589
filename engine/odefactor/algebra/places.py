"""Rational functions of the variable, point by point: poles, Laurent series, partial fractions.

A rational function is its polynomial part plus its principal part at each pole. Conjugate poles form one place. We
compute at one of its roots and take a trace for the sum over all, so no splitting field is needed.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from flint import fmpq_mpoly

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
        """The minimal polynomial as a function of the variable."""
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

    @cached
    def _is_over_rationals(self) -> bool:
        return all(c.as_fraction() is not None for c in self.minimal)

    def _divides_quickly(self, polynomial: Element) -> bool:
        """FLINT's division is that by the powers of the variable, if the divisor holds no other generator."""
        return polynomial.field is self.field and self._is_over_rationals

    def remainder(self, polynomial: Element) -> Dense:
        """The coefficients of a polynomial modulo the minimal one."""
        if self._divides_quickly(polynomial):
            return self.field.quotient(polynomial.num % self.polynomial.num, polynomial.den).coefficients()
        return divide(polynomial.coefficients(), self.minimal)[1]

    def multiplicity(self, polynomial: Element) -> int:
        """How often a nonzero polynomial vanishes at each root."""
        if self._divides_quickly(polynomial):
            return _times_divided(polynomial.num, self.polynomial.num)
        return multiplicity_of(self.minimal, polynomial.coefficients())

    def constant_quotient(self, top: Element, bottom: Element) -> Element | None:
        """The value of a quotient of two polynomials, if it is finite and the same at all the roots."""
        above, below = map(self.remainder, (top, bottom))
        if not above or not below:
            return self.field.zero if below else None
        ratio = above[-1] / below[-1]
        return ratio if above == [c * ratio for c in below] else None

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
    common = common_denominator(functions).num
    if common.is_one():
        return []
    found = []
    for part in _irreducible_factors(common):
        if part.degrees()[-1] <= 0:  # it holds only parameters
            continue
        minimal = monic(field.polynomial(part).coefficients())
        orders = [0 if f.den is field.unit else _times_divided(f.den, part) for f in functions]
        if field.relations:
            found += _true_poles(functions, minimal, orders)
        else:
            found.append((Place(minimal), orders))
    return sorted(found, key=lambda pair: _position(pair[0])) if len(found) > 1 else found


def _irreducible_factors(polynomial: fmpq_mpoly) -> list[fmpq_mpoly]:
    """Or for a monomial just the variable, if that occurs."""
    if len(polynomial) == 1:
        ring = polynomial.context()
        return [ring.gen(ring.nvars() - 1)] if polynomial.degrees()[-1] else []
    return [part for part, _ in polynomial.factor()[1]]


def _times_divided(polynomial: fmpq_mpoly, divisor: fmpq_mpoly) -> int:
    if len(polynomial) == len(divisor) == 1:  # the fast path: the divisor is the variable
        return int(polynomial.degrees()[-1])
    times = 0
    quotient, remainder = divmod(polynomial, divisor)
    while remainder.is_zero():
        times += 1
        quotient, remainder = divmod(quotient, divisor)
    return times


def _true_poles(functions: Sequence[Element], candidate: Dense, orders: list[int]) -> list[tuple[Place, list[int]]]:
    """Denominators are norms, so over algebraic constants a factor of one may split, and cancel against a numerator."""
    found = []
    for p, _ in factor(candidate):
        remaining = []
        for f, order in zip(functions, orders, strict=True):
            cancelled = multiplicity_of(p, f.numerator.coefficients()) if order else 0
            remaining.append(max(0, order - cancelled))
        if any(remaining):
            found.append((Place(p), remaining))
    return found


def _position(place: Place) -> tuple[int, bool, Fraction]:
    """Rational points come first, from left to right, and then the other places by degree."""
    value = place.minimal[0].as_fraction()
    return place.degree, value is None, -(value or Fraction(0))


def lowest_terms(f: Element) -> tuple[Element, Element]:
    """Coprime polynomials in the variable whose quotient is f; the denominator is monic."""
    field = f.field
    bottom = monic(f.denominator.coefficients())
    denominator = value_at(bottom, field.x)
    if len(bottom) > 1 and any(g.minimal for g in f.generators()):
        common = gcd(f.numerator.coefficients(), bottom)  # the denominator is a norm
        denominator = value_at(divide(bottom, common)[0], field.x)
    return f * denominator, denominator


def local_parts(f: Element, point: Element | None) -> tuple[int, Dense, Dense]:
    """(v, p, q) with f = t^v p(t)/q(t) and p(0) q(0) ≠ 0, where t is x - point, or 1/x if `point` is None."""
    if point is None:
        top, bottom = f.numerator.coefficients(), f.denominator.coefficients()
        return len(bottom) - len(top), trim(top[::-1]), trim(bottom[::-1])
    m, top = _expanded_at(f.numerator, point)
    n, bottom = _expanded_at(f.denominator, point)
    return m - n, top, bottom


def _expanded_at(polynomial: Element, point: Element) -> tuple[int, Dense]:
    """Its order of vanishing at the point, and its Taylor coefficients from there on."""
    coefficients = (polynomial.shifted(point) if point else polynomial).coefficients()
    order = next(k for k, c in enumerate(coefficients) if c)
    return order, coefficients[order:]


def laurent(f: Element, point: Element | None, terms: int) -> tuple[int, Dense]:
    """The valuation of the nonzero f at a point (None is infinity), and its first Laurent coefficients from there."""
    valuation, top, bottom = local_parts(f, point)
    return valuation, series_quotient(top, bottom, terms)


def polar_coefficients(f: Element, point: Element) -> Dense:
    """The coefficients of 1/(x - point), 1/(x - point)², ... in f."""
    return [] if f.den is f.field.unit else _polar_coefficients(f, point)


@shared
def _polar_coefficients(f: Element, point: Element) -> Dense:
    if not point and len(f.den) == 1:  # the fast path: a polynomial over a power of x
        order = f.denominator.degree()
        numerator = (f * f.field.x**order).coefficients()[:order]
        return trim([*[f.field.zero] * (order - len(numerator)), *reversed(numerator)])
    valuation, top, bottom = local_parts(f, point)
    return series_quotient(top, bottom, -valuation)[::-1] if valuation < 0 else []


def simple_residue(f: Element, place: Place) -> Element:
    """At a place of degree 1 that divides the denominator of f just once."""
    top, bottom, root = f.numerator, f.denominator.derivative(), place.root
    if root.as_fraction() is None:
        return value_at(top.coefficients(), root) / value_at(bottom.coefficients(), root)
    point: dict[str | int, Any] = {len(f.field.generators) - 1: root.num.leading_coefficient() if root else 0}
    return f.field.quotient(top.num.subs(point), bottom.num.subs(point))


def pole_order(f: Element, point: Element) -> int:
    """It is 0 where f has no pole."""
    if f.den is f.field.unit or f.field.relations:
        return len(polar_coefficients(f, point))
    return _multiplicity(f, point)


@shared
def _multiplicity(f: Element, point: Element) -> int:
    """The fast path: without algebraic constants, numerator and denominator have no common root."""
    return f.denominator.shifted(point).trailing()[0]


def principal_part(f: Element, point: Element) -> Element:
    """The terms of the Laurent series at a finite point that have negative exponents."""
    t = 1 / (point.field.x - point)
    return value_at(polar_coefficients(f, point), t) * t


def polynomial_coefficients(f: Element) -> Dense:
    """The coefficients of the polynomial part of f."""
    if f.is_polynomial():
        return f.coefficients()
    degree = f.degree()
    if degree <= 0:
        return [] if degree else [leading(f)]
    return divide(f.numerator.coefficients(), f.denominator.coefficients())[0]


def polynomial_part(f: Element) -> Element:
    """The polynomial that differs from f by a function that vanishes at infinity."""
    return f if f.is_polynomial() else value_at(polynomial_coefficients(f), f.field.x)


def leading(f: Element) -> Element:
    """The constant c with f ~ c x^degree at infinity."""
    if not f:
        return f
    return f.numerator.highest()[1] / f.denominator.highest()[1]
