"""Write an operator in a new variable t = f(x) that is given. It is the inverse of a pullback.

An operator is a pullback along f exactly if, as a monic polynomial in d/dt = (1/f′)·D, its coefficients are functions
of f. It is one up to a twist exactly if that holds once the second coefficient has been twisted away.
"""

from __future__ import annotations

from collections.abc import Mapping

from odefactor.algebra import Element, Generator, LinearOperator, unify
from odefactor.algebra.composing import substitute
from odefactor.algebra.places import lowest_terms
from odefactor.algebra.polynomials import Dense, divide, monic, value_at


def in_derivation(operator: LinearOperator, speed: Element) -> Dense:
    """The b_k with operator = Σ b_k·δ^k, where δ = (1/speed)·D."""
    if speed == 1:
        return list(operator.coefficients)
    speed, *coefficients = unify([speed, *operator.coefficients], operator.field)
    zero = speed.field.zero
    power = [speed.field.one]  # D^k, as a polynomial in δ
    total = [coefficients[0]]
    for a in coefficients[1:]:
        power = [c.derivative() + speed * lower for c, lower in zip([*power, zero], [zero, *power], strict=True)]
        total = [b + a * c for b, c in zip([*total, zero], power, strict=True)]
    return total


def in_derivation_twisted(operator: LinearOperator, speed: Element) -> list[tuple[Element, Dense]]:
    """The monic polynomial in δ, and that of the normal form if it differs; each after the slope of its twist."""
    plain = monic(in_derivation(operator, speed))
    if not plain[-2]:
        return [(speed.field.zero, plain)]
    slope = -plain[-2] * speed / operator.order
    return [(speed.field.zero, plain), (slope, monic(in_derivation(operator.twist(slope), speed)))]


def rewritten(coefficients: Dense, images: Mapping[Generator, Element]) -> Dense | None:
    """With images for the variable and its functions. None if one occurs that has no image."""
    if any(not g.constant and g not in images for c in coefficients for g in c.generators()):
        return None
    return unify(substitute(c, images) for c in coefficients)


def height(f: Element) -> int:
    """The degree of a rational function as a map: how often it takes each value."""
    return max(part.degree() for part in lowest_terms(f)) if f else 0


def express(value: Element, f: Element) -> Element | None:
    """The rational function R with R(f) = value, if there is one. Both are rational functions.

    With f = A/B in lowest terms, the numerator and the denominator of R(f) are forms of degree deg R in A and B.
    """
    if value.is_constant():
        return value
    value, f = unify([value, f])
    degree, rest = divmod(height(value), height(f))
    if rest:
        return None
    a, b = lowest_terms(f)
    x = f.field.x
    if a.is_constant():
        a, b, x = b, a, 1 / x
    top, bottom = (_as_form(part, a, b, degree) for part in lowest_terms(value))
    return None if top is None or bottom is None else value_at(top, x) / value_at(bottom, x)


def _as_form(polynomial: Element, a: Element, b: Element, degree: int) -> Dense | None:
    """The c_i with polynomial = Σ c_i·a^i·b^(degree - i). Each in turn is read off modulo a."""
    modulus = a.coefficients()
    digits = []
    for k in range(degree, -1, -1):
        power = b**k
        own, unit = (divide(p.coefficients(), modulus)[1] for p in (polynomial, power))
        digits.append(own[-1] / unit[-1] if own else a.field.zero)
        if own and own != [c * digits[-1] for c in unit]:
            return None
        polynomial = (polynomial - digits[-1] * power) / a
    return None if polynomial else digits


def descended(operator: LinearOperator, f: Element) -> LinearOperator | None:
    """The monic operator whose pullback along the rational function f is this rational one, if there is one."""
    coefficients = []
    for c in monic(in_derivation(operator, f.derivative())):
        expressed = express(c, f)
        if expressed is None:
            return None
        coefficients.append(expressed)
    return LinearOperator(coefficients).descend()
