"""Integrals of c·M, for a rational c and a function M with rational M′/M.

Such an integral is sought as R·M plus multiples of special functions whose derivatives have the same form: erf, Ei
and incomplete gamma functions for an exponential, inverse sines and tangents for the square root of a quadratic. R
solves Risch's differential equation with those multiples as unknown constants.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import prod

from odefactor.algebra import Element
from odefactor.algebra.composing import compose
from odefactor.algebra.factored_forms import radical
from odefactor.algebra.functions import applied, formal_power, is_negative, log, power, whole_part
from odefactor.algebra.places import lowest_terms, poles
from odefactor.algebra.quadrature import Primitive, imaginary_generators, positive_root, primitive
from odefactor.algebra.sharing import shared
from odefactor.solving.exponential_integrals import (
    as_exponential,
    critical_shifts,
    error_function,
    exponential_integral,
    levels,
    simple_points,
)
from odefactor.solving.identities import tidy
from odefactor.solving.incomplete_gamma import centre, gamma_functions
from odefactor.solving.risch_equation import rational_solution

_HALF = Fraction(1, 2)
_LARGEST_INDEX = 12  # of a root that becomes the new variable


@shared
def slope_of(function: Element) -> Element | None:
    """f′/f, if that is a rational function."""
    slope = function.derivative() / function
    return slope.descend() if slope.is_rational_function() else None


def rational_part(parts: Primitive) -> Element:
    """The factor of exp(parts) that comes from the logarithms with whole coefficients."""
    result = parts.rational.field.one
    for exponent, base in parts.logarithms:
        whole = 0 if exponent.as_integer() is None else whole_part(exponent)
        result *= base**whole
    return result


def _branches(parts: Primitive) -> list[tuple[Element, Element]]:
    """The exponents that are not whole, each with its base."""
    return [(exponent, base) for exponent, base in parts.logarithms if exponent.as_integer() is None]


def as_rational(function: Element) -> Element | None:
    """The rational function of which this one is a locally constant multiple."""
    if function.as_fraction():
        return function.field.one.descend()
    slope = slope_of(function)
    if slope is None:
        return None
    if slope and slope.degree() >= 0:  # that of a rational function vanishes at infinity
        return None
    candidate = rational_part(primitive(slope))
    return candidate if candidate.derivative() == slope * candidate else None


def _normalized(
    coefficient: Element, monomial: Element, slope: Element, parts: Primitive
) -> tuple[Element, Element, Element]:
    """With no whole residue left in the slope."""
    whole = rational_part(parts)
    if whole == 1:
        return coefficient, monomial, slope
    return coefficient * whole, monomial / whole, slope - whole.derivative() / whole


def reduced(coefficient: Element, monomial: Element, slope: Element) -> tuple[Element, Element]:
    """F and f with coefficient·monomial = F′ + f, by Hermite's reduction, if f has poles only where the slope has."""
    coefficient, monomial, slope = _normalized(coefficient, monomial, slope, primitive(slope))
    if any(order > 1 and not order_in_slope for _, (order, order_in_slope) in poles([coefficient, slope])):
        top, bottom = lowest_terms(slope)
        count = max(top.degree() + 1, bottom.degree())
        remainders = [slope.field.x**k / bottom for k in reversed(range(count))]
        if found := rational_solution(slope, [*remainders, coefficient]):
            rational, weights = found
            return rational * monomial, -_combination(weights, remainders) * monomial
    return slope.field.zero, coefficient * monomial


def _combination(weights: Sequence[Element], functions: Sequence[Element]) -> Element:
    """Weights beyond the functions are left out."""
    return sum((w * f for w, f in zip(weights, functions, strict=False)), weights[0].field.zero)


def integral(coefficient: Element, monomial: Element, slope: Element) -> Element | None:
    """∫ coefficient·monomial, or None. The monomial has this slope, and is no multiple of a rational function."""
    if as_exponential(monomial):
        return exponential_integral(coefficient, monomial)
    parts = primitive(slope)
    coefficient, monomial, slope = _normalized(coefficient, monomial, slope, parts)
    if found := rational_solution(slope, [coefficient]):
        return found[0] * monomial
    found_with_specials = _with_specials(coefficient, monomial, slope, _specials(coefficient, monomial, parts))
    return found_with_specials or _with_specials(coefficient, monomial, slope, _gamma_functions(monomial, parts))


def _with_specials(
    coefficient: Element, monomial: Element, slope: Element, candidates: Iterator[Element]
) -> Element | None:
    """R·monomial plus a combination of the candidates."""
    specials, rights = [], []
    for special in candidates:
        ratio = tidy(special.derivative()) / monomial
        if ratio and (rational := as_rational(ratio)) is not None:
            specials.append(special * tidy(rational / ratio))
            rights.append(rational)
    if specials and (found := rational_solution(slope, [*rights, coefficient])):
        elementary, weights = found
        return elementary * monomial - _combination(weights, specials)
    return None


def multiplier(slope: Element) -> Element | None:
    """A rational R with (R·M)′ = M for the functions M with this slope, if there is one."""
    whole = rational_part(primitive(slope))
    found = rational_solution(slope - whole.derivative() / whole, [whole])
    return found[0] / whole if found else None


def _specials(coefficient: Element, monomial: Element, parts: Primitive) -> Iterator[Element]:
    """Functions whose derivative may be a rational multiple of the monomial, which is exp(parts)."""
    branches = _branches(parts)
    if parts.angle or any((exponent * 2).as_integer() is None for exponent, _ in branches):
        return
    bases = [base for _, base in branches]
    if parts.rational:
        if not bases:
            for level in levels(parts.rational, simple_points(coefficient)):
                yield applied("Ei", parts.rational - level)
        yield from _error_functions(parts.rational, is_branched=bool(bases))
    elif sum(base.degree() for base in bases) == 2:
        written = [g.arguments[0] for g in monomial.generators() if g.function == "power"]
        is_written_whole = len(written) == 1 and written[0].degree() == 2
        if len(written) != 2:  # two roots of linear functions have a plainer integral in their quotient
            yield from _conic_specials(coefficient, written[0] if is_written_whole else prod(bases[1:], start=bases[0]))


def _gamma_functions(monomial: Element, parts: Primitive) -> Iterator[Element]:
    """For an exponential times at most one power, which has a linear base."""
    branches = _branches(parts)
    if not parts.rational or parts.angle or len(branches) > 1:
        return
    exponent, base = branches[0] if branches else (monomial.field.zero, centre(parts.rational))
    if base is not None and base.degree() == 1:
        yield from gamma_functions(parts.rational, as_written(base, monomial), exponent - whole_part(exponent))


def _error_functions(growth: Element, is_branched: bool) -> Iterator[Element]:
    """erf(u) or erfi(u), for growth = c ∓ u². u must have a square root just if the monomial has."""
    for shifted in critical_shifts(growth):
        root = radical(shifted, 2)
        if is_branched != root.is_rational_function():
            yield error_function(shifted, root)[0]


def _plain_root(constant: Element) -> Element:
    return positive_root(constant.descend())


def _conic_specials(coefficient: Element, quadratic: Element) -> Iterator[Element]:
    """Their derivatives are 1/√Q and 1/((x - z)·√Q), up to constants."""
    c, b, a = quadratic.coefficients()
    x = quadratic.field.x
    root = power(quadratic, _HALF)
    if is_negative(a) and quadratic.denominator == 1:
        yield _arcsine((x * a * 2 + b) / -_plain_root(b * b - a * c * 4), quadratic)
    else:
        yield log(((x * a * 2 + b) / (_plain_root(a) * 2) + root).numerator)
    for z in simple_points(coefficient):
        height = compose(quadratic, z)
        if not height:
            continue
        if not b and imaginary_generators(z) and not imaginary_generators(z * z):  # the poles ±z together, in real form
            yield _arctangent(x / root, -height / (z * z))
            yield _arctangent(root, -1 / height)
            continue
        tangent = height + compose(quadratic.derivative(), z) * (x - z) / 2
        if is_negative(height):  # the arctangent would jump at a zero of its denominator
            ratio = root * _plain_root(-height) / tangent
            yield applied("atan", ratio if tangent.is_constant() else 1 / ratio)
        else:
            yield applied("atanh", root * _plain_root(height) / tangent)


def _arctangent(u: Element, square: Element) -> Element:
    """A real multiple of atan(k·u), where k has this square."""
    return (
        applied("atanh", u * _plain_root(-square)) if is_negative(square) else applied("atan", u * _plain_root(square))
    )


def _arcsine(u: Element, quadratic: Element) -> Element:
    """asin u if its derivative shows the same root √Q, and else the equal arctangent, which always does."""
    ratio = (1 - u * u) / quadratic
    if ratio == 1:
        return applied("asin", u)
    return applied("atan", u / (_plain_root(ratio) * power(quadratic, _HALF)))


def as_written(base: Element, monomial: Element) -> Element:
    """The multiple of this base of which the monomial holds a power, or else the base itself."""
    written = (g.arguments[0] for g in monomial.generators() if g.function == "power")
    return next((own for own in written if (own / base).is_constant()), base)


def uniformizer(slope: Element, monomial: Element) -> tuple[Element, Element] | None:
    """For an algebraic function with two branch points: u in which it is rational, and x as a function of u.

    If the function branches to the order n where ax + b and cx + d vanish, then uⁿ = (ax + b)/(cx + d).
    """
    parts = primitive(slope)
    branches = _branches(parts)
    if parts.rational or parts.angle or len(branches) not in (1, 2):
        return None
    exponents = []
    for exponent, base in branches:
        fraction = exponent.as_fraction()
        if fraction is None or base.degree() != 1:
            return None
        exponents.append(fraction)
    n = exponents[0].denominator
    has_three_branch_points = len(branches) == 2 and sum(exponents).denominator != 1  # the third at infinity
    if has_three_branch_points or n > _LARGEST_INDEX:
        return None
    field = slope.field
    top = as_written(branches[0][1], monomial)
    bottom = as_written(branches[1][1], monomial) if len(branches) == 2 else field.one
    b, a = top.coefficients()
    d, c, *_ = [*bottom.coefficients(), field.zero]
    index = field(Fraction(1, n))
    t = field.x**n
    return formal_power(top, index) / formal_power(bottom, index), (d * t - b) / (a - c * t)
