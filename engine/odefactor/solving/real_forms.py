"""Formulas that are real near a point.

log(-u) has the derivative of log u, and (-u)^a the logarithmic derivative of u^a. So to put the one for the other
everywhere changes a formula to another branch, and solutions of an equation that holds neither stay solutions. If the
equation is real, so do their real and imaginary parts. What is built here is a proposal, which the caller checks.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from fractions import Fraction
from math import floor

from odefactor.algebra import Element, Generator, LinearOperator, balls, unify
from odefactor.algebra.composing import compose, substitute
from odefactor.algebra.functions import (
    applied,
    formal_power,
    imaginary_unit,
    is_negative,
    log,
    power,
    root_sum_polynomials,
)
from odefactor.algebra.matrices import derivatives, determinant
from odefactor.algebra.quadrature import Primitive, imaginary_generators, primitive, real_and_imaginary
from odefactor.algebra.real_zeros import is_square_root
from odefactor.algebra.signatures import SPECIAL
from odefactor.solving.identities import exponential, in_exponentials, in_sines, is_zero, replaced, tidy
from odefactor.solving.restrictions import functions_in

_TURNED = {"atan": "atanh", "erf": "erfi", "erfi": "erf"}  # f(iv) = i·g(v)
_WITH_BRANCHES = (*_TURNED, "log", "Ci", "atanh", "asin", "acos", "acosh", "power", "root")
_HALF = Fraction(1, 2)


def _height(u: Element, point: Element) -> Element | None:
    """u at the point, if that is finite, not 0, and free of imaginary numbers."""
    if any(g.function in ("integral", "arbitrary", *SPECIAL) for g in u.nested_generators()):
        return None
    try:
        value = compose(u, point)
    except ZeroDivisionError:
        return None
    return value if value and not imaginary_generators(value) else None


def _is_negative_at(u: Element, point: Element) -> bool:
    """True is a proof."""
    value = _height(u, point)
    return value is not None and not value.is_parametric() and balls.sign(value) == -1 and balls.is_real(value) is True


def _positive_multiple(u: Element, point: Element) -> Element | None:
    """-u, or u over its value at the point if the sign of that rests on parameters. None if u may stay."""
    if _is_negative_at(u, point):
        return -u
    value = _height(u, point) if u.is_polynomial() else None
    if value is None or not value.is_parametric() or any(g.arguments for g in value.generators()):
        return None
    return None if all(c > 0 for c, _ in value.terms()) else u / value


def _complex_logarithm(u: Element) -> Element | None:
    """log(a + ib) is log(a² + b²)/2 - i·atan(a/b), up to a constant. None if a or b is 0."""
    a, b = real_and_imaginary(u)
    if not a or not b:
        return None
    square = tidy(a * a + b * b)
    return (0 if square.is_constant() else log(square) / 2) - imaginary_unit() * applied("atan", a / b)


def _beyond_one(function: str, u: Element, point: Element) -> Element:
    """atanh, asin or acos, where u² > 1."""
    if function == "atanh":
        return applied("atanh", 1 / u)
    sign = -1 if _is_negative_at(u, point) else 1
    area = log(u * sign + power(u * u - 1, _HALF)) * sign
    return imaginary_unit() * (area if function == "acos" else -area)


def _real_branch(g: Generator, u: Element, point: Element) -> Element | None:
    """What stands for the function g of the argument u; None if it may stay."""
    if g.function in ("atanh", "asin", "acos"):
        return _beyond_one(g.function, u, point) if _is_negative_at(1 - u * u, point) else None
    if g.function in _TURNED:
        a, v = real_and_imaginary(u)
        if a or u == g.arguments[0]:
            return None
        is_beyond = g.function == "atan" and _is_negative_at(1 - v * v, point)
        return imaginary_unit() * applied(_TURNED[g.function], 1 / v if is_beyond else v)
    if is_square_root(g):  # its square may matter
        root = power if g.minimal else formal_power
        return imaginary_unit() * root(-u, u.field(_HALF)) if _is_negative_at(u, point) else None
    if g.function in ("Ci", "acosh", "root"):
        return applied(g.function, -u) if g.function != "root" and _is_negative_at(u, point) else None
    if u != g.arguments[0] and (logarithm := _complex_logarithm(u)) is not None:
        return logarithm if g.function == "log" else exponential(logarithm * g.arguments[1])
    if (positive := _positive_multiple(u, point)) is None:
        return None
    if g.function == "log":
        return log(positive)
    return formal_power(positive, g.arguments[1]) * (_phase(g.arguments[1]) if positive == -u else 1)


def _phase(exponent: Element) -> Element:
    """c in u^exponent = c·(-u)^exponent, chosen so that u^(2/3) stays (∛u)², and u^(3/4) stays √u·u^(1/4)."""
    fraction = exponent.constant_term()
    quarter_turns = 2 * fraction.numerator if fraction.denominator % 2 else floor(2 * fraction)
    return imaginary_unit() ** (quarter_turns % 4)


def on_real_branches(values: Sequence[Element], point: Element, kept: Collection[Generator]) -> list[Element] | None:
    """With each function that is not `kept` on a branch that is real at the point; None if all are so already."""
    images: dict[Generator, Element] = {}
    functions = (g for g in functions_in(values) if g.function in _WITH_BRANCHES and g not in kept)
    for g in sorted(functions, key=lambda g: len(g.ancestry)):  # the inner ones first
        if (image := _real_branch(g, substitute(g.arguments[0], images), point)) is not None:
            images[g] = image
    return [substitute(value, images) for value in values] if images else None


def real_parts(y: Element) -> tuple[Element, Element]:
    """The real and the imaginary part, as far as Euler's formula separates them."""
    if not imaginary_generators(y):
        return y, y.field.zero
    if any(g.function == "sin" and imaginary_generators(g.arguments[0]) for g in y.nested_generators()):
        y = in_exponentials(y)
    return real_and_imaginary(tidy(in_sines(tidy(replaced(y, _as_exponential)))))


def _as_exponential(g: Generator) -> Element | None:
    is_wave = g.function == "power" and imaginary_generators(g.arguments[1])
    return applied("exp", g.arguments[1] * log(g.arguments[0])) if is_wave else None


def real_primitive(f: Element) -> Primitive:
    """The integral of a rational function, with x³ + c and x⁴ + p·x² + q split into their real factors."""
    found = primitive(f, by_value=True)
    sums = [g for g in found.angle.generators() if g.function == "rootsum"]
    if len(sums) != 1 or (root := _splitting_root(root_sum_polynomials(sums[0])[0])) is None:
        return found
    return primitive(unify([f, root])[0], by_value=True)


def _splitting_root(p: Sequence[Element]) -> Element | None:
    """A real radical over which such a monic polynomial has factors of degree 1 and 2."""
    if any(c.as_fraction() is None for c in p):
        return None
    if len(p) == 4 and not p[1] and not p[2]:
        return power(-p[0] if is_negative(p[0]) else p[0], Fraction(1, 3))
    if len(p) != 5 or p[1] or p[3]:
        return None
    discriminant = p[2] * p[2] - p[0] * 4
    return power(power(p[0], _HALF) * 2 - p[2] if is_negative(discriminant) else discriminant, _HALF)


def real_antiderivative(found: Element, f: Element, point: Element) -> Element:
    """An antiderivative of f that is real at the point, or else the one that was found."""
    moved = on_real_branches([found], point, functions_in([f]))
    if moved is None:
        return found
    candidate = moved[0] if imaginary_generators(f) else real_parts(moved[0])[0]
    return candidate if is_zero(candidate.derivative() - f) else found


def real_basis(
    operator: LinearOperator, basis: Sequence[Element], point: Element, kept: Collection[Generator]
) -> list[Element] | None:
    """A basis that is real at the point; None if this one may stay. A ball shows that the Wronskian is not 0."""
    if any(g.function in SPECIAL for g in functions_in(basis)):
        return None  # their families choose the branches
    moved = on_real_branches(basis, point, kept) or (basis if any(map(imaginary_generators, basis)) else None)
    if moved is None or any(g.function == "rootof" for y in moved for g in y.nested_generators()):
        return None
    chosen: list[Element] = []
    for y in (part for function in moved for part in real_parts(function) if part):
        is_wanted = len(chosen) < len(basis) and not imaginary_generators(y) and is_zero(operator(y))
        if is_wanted and balls.is_nonzero(tidy(determinant(derivatives([*chosen, y])))):
            chosen.append(y)
    return chosen if len(chosen) == len(basis) else None
