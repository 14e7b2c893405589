"""Integrals of c·exp(G), for rational functions c and G.

Such an integral is sought as R·exp(G) plus multiples of Ei, erf, erfi or incomplete gamma functions. Each of those has
a derivative r·exp(G) with a rational r that is known beforehand. So R and the multiples come from one equation in
rational functions, and only the functions that the integral holds are ever built.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from odefactor.algebra import VARIABLE, Element
from odefactor.algebra.composing import compose
from odefactor.algebra.extensions import roots
from odefactor.algebra.factored_forms import radical
from odefactor.algebra.functions import applied, root_of_pi
from odefactor.algebra.places import leading, poles, polynomial_coefficients
from odefactor.algebra.quadrature import positive_root
from odefactor.solving.incomplete_gamma import as_power_of, centre
from odefactor.solving.risch_equation import rational_solution


class _Candidate(NamedTuple):
    """The function that `build` gives has the derivative rate·exp(growth)."""

    rate: Element
    growth: Element
    build: Callable[[], Element]


def as_exponential(f: Element) -> tuple[Element, Element] | None:
    """c and exp(G), if f is their product."""
    functions = [g for g in f.generators() if (not g.constant and g is not VARIABLE) or g.function == "exp"]
    if len(functions) != 1:
        return None
    (g,) = functions
    if g.function != "exp" or g.constant or not g.arguments[0].is_rational_function():
        return None
    monomial = f.field.generator(g)
    coefficient = f / monomial
    return (coefficient.descend(), monomial) if coefficient.is_rational_function() else None


def exponential_integral(coefficient: Element, monomial: Element) -> Element | None:
    """∫ coefficient·monomial, for the parts that `as_exponential` gives; or None."""
    exponent = monomial.generators()[0].arguments[0]
    slope = exponent.derivative()
    if found := rational_solution(slope, [coefficient]):
        return found[0] * monomial
    growth = exponent - sum(polynomial_coefficients(exponent)[:1])
    for family in (_exponential_integrals_and_error_functions, _gamma_functions):
        candidates = list(family(coefficient, growth))
        if candidates and (found := rational_solution(slope, [*(each.rate for each in candidates), coefficient])):
            rational, weights = found
            total = monomial * rational
            for weight, candidate in zip(weights, candidates, strict=False):
                if weight:
                    shift = exponent - candidate.growth
                    total -= candidate.build() * (applied("exp", shift) * weight if shift else weight)
            return total
    return None


def _exponential_integrals_and_error_functions(coefficient: Element, growth: Element) -> Iterator[_Candidate]:
    """The derivative of Ei(growth - c) has its poles where growth = c, and those must be poles of the coefficient."""
    slope = growth.derivative()
    if not growth.is_polynomial() or not coefficient.is_polynomial():
        for level in levels(growth, simple_points(coefficient)):
            u = growth - level
            yield _Candidate(slope / u, u, partial(applied, "Ei", u))
    if growth.degree() > 0 and growth.degree() % 2:
        return
    for u in critical_shifts(growth):
        may_be_square = u.field.relations or all(k % 2 == 0 or base.is_constant() for base, k in u.factored()[1])
        if may_be_square and (root := radical(u, 2)).is_rational_function():
            yield _Candidate(root.derivative(), u, partial(_error_integral, u, root))


def _error_integral(u: Element, root: Element) -> Element:
    """∫ exp(u)·root′, where u is a constant multiple of root²."""
    function, scale = error_function(u, root)
    return function * (root_of_pi() / (scale * 2))


def error_function(u: Element, root: Element) -> tuple[Element, Element]:
    """erf(s·root) if u = -(s·root)², or erfi(s·root) if u = (s·root)², whichever looks real; and the constant s."""
    square = u / (root * root)
    name, square = ("erf", -square) if square.terms()[0][0] < 0 else ("erfi", square)
    scale = positive_root(square.descend())
    return applied(name, root * scale), scale


def critical_shifts(growth: Element) -> list[Element]:
    """growth - c for each c with which it may be a square. Such a c is 0 or a critical value."""
    critical = [z for z in simple_points(1 / growth.derivative()) if z.field is growth.field]
    return [growth - level for level in levels(growth, critical)]


def _gamma_functions(_: Element, growth: Element) -> Iterator[_Candidate]:
    """See `incomplete_gamma`."""
    base = centre(growth)
    if base is None or (found := as_power_of(growth, base)) is None:
        return
    k, z = found
    for s in range(1, abs(k)):
        yield _Candidate(base ** (s - 1) * s, z, partial(_gamma_integral, base**s, z, z.field(s) / k))


def _gamma_integral(factor: Element, z: Element, index: Element) -> Element:
    return factor * applied("entiregamma", z, index)


def simple_points(f: Element) -> list[Element]:
    """The poles that need no more than a square root."""
    return [z for place, _ in poles([f]) if place.degree <= 2 for z in roots(place.minimal)]


def levels(growth: Element, points: Sequence[Element]) -> list[Element]:
    """0, and the distinct finite values of `growth` at infinity and at the points."""
    values = [growth.field.zero]
    if growth.degree() == 0:
        values.append(leading(growth))
    for point in points:
        with suppress(ZeroDivisionError):
            values.append(compose(growth, point))
    return [v for k, v in enumerate(values) if v not in values[:k]]
