"""Integrals of c·M, for a rational c and a function M with rational M′/M.

Such an integral is sought as R·M plus multiples of special functions whose derivatives have the same form: erf and Ei
for an exponential, inverse sines and tangents for the square root of a quadratic. R solves Risch's differential
equation with those multiples as unknown constants.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.extensions import roots
from odefactor.algebra.functions import applied, compose, formal_power, is_negative, log, power, radical, whole_part
from odefactor.algebra.places import leading, lowest_terms, poles
from odefactor.algebra.quadrature import Primitive, positive_root, primitive
from odefactor.search.recurrence import parametric_solutions
from odefactor.solving.identities import tidy

_HALF = Fraction(1, 2)
_LARGEST_DEGREE = 500


def slope_of(function: Element) -> Element | None:
    """f′/f, if that is a rational function."""
    slope = function.derivative() / function
    return slope.descend() if slope.is_rational_function() else None


def rational_part(parts: Primitive) -> Element:
    result = parts.rational.field.one
    for exponent, base in parts.logarithms:
        result *= base ** (0 if exponent.as_integer() is None else whole_part(exponent))
    return result


def as_rational(function: Element) -> Element | None:
    """The rational function of which this one is a locally constant multiple."""
    slope = slope_of(function)
    if slope is None:
        return None
    candidate = rational_part(primitive(slope))
    return candidate if candidate.derivative() == slope * candidate else None


def _normalized(
    coefficient: Element, monomial: Element, slope: Element, parts: Primitive
) -> tuple[Element, Element, Element]:
    """With no whole residue left in the slope."""
    whole = rational_part(parts)
    return coefficient * whole, monomial / whole, slope - whole.derivative() / whole


def reduced(coefficient: Element, monomial: Element, slope: Element) -> tuple[Element, Element]:
    """F and f with coefficient·monomial = F′ + f, by Hermite's reduction, if f has poles only where the slope has."""
    coefficient, monomial, slope = _normalized(coefficient, monomial, slope, primitive(slope))
    if any(order > 1 and not own for _, (order, own) in poles([coefficient, slope])):
        top, bottom = lowest_terms(slope)
        rights = [slope.field.x**k / bottom for k in reversed(range(max(top.degree() + 1, bottom.degree())))]
        if found := _risch(slope, [*rights, coefficient]):
            return found[0] * monomial, -sum(c * right for c, right in zip(found[1], rights, strict=False)) * monomial
    return slope.field.zero, coefficient * monomial


def integral(coefficient: Element, monomial: Element, slope: Element) -> Element | None:
    """For a monomial with this slope that is no multiple of a rational function."""
    parts = primitive(slope)
    coefficient, monomial, slope = _normalized(coefficient, monomial, slope, parts)
    if found := _risch(slope, [coefficient]):
        return found[0] * monomial
    specials, rights = [], []
    for special in _specials(coefficient, monomial, parts):
        ratio = tidy(special.derivative()) / monomial
        if ratio and (rational := as_rational(ratio)) is not None:
            specials.append(special * tidy(rational / ratio))
            rights.append(rational)
    if specials and (found := _risch(slope, [*rights, coefficient])):
        return found[0] * monomial - sum(c * special for c, special in zip(found[1], specials, strict=False))
    return None


def _risch(slope: Element, rights: Sequence[Element]) -> tuple[Element, list[Element]] | None:
    """A rational R and constants c, the last of them 1, with R′ + slope·R = Σ c·right. No residue of slope is whole."""
    bottom = slope.field.one
    for place, orders in poles(rights):
        bottom *= place.polynomial ** (max(orders) - 1)
    degree = max(right.degree() for right in rights) - max(slope.degree(), -1)
    if slope.degree() == -1 and (free := (-leading(slope)).as_integer()) is not None:
        degree = max(degree, free)
    if (degree := degree + bottom.degree()) > _LARGEST_DEGREE:
        return None
    entries = [slope - bottom.derivative() / bottom, slope.field.one, *(right * bottom for right in rights)]
    cleared = LinearOperator([*entries, slope.field.one]).primitive().coefficients
    for polynomial, weights in parametric_solutions(LinearOperator(cleared[:2]), max(degree, 0), cleared[2:-1]):
        if weights[-1]:
            return polynomial / (bottom * weights[-1]), [w / weights[-1] for w in weights]
    return None


def _simple_points(f: Element) -> list[Element]:
    return [z for place, _ in poles([f]) if place.degree <= 2 for z in roots(place.minimal)]


def _specials(coefficient: Element, monomial: Element, parts: Primitive) -> Iterator[Element]:
    branches = [(exponent, base) for exponent, base in parts.logarithms if exponent.as_integer() is None]
    if parts.angle or any((exponent * 2).as_integer() is None for exponent, _ in branches):
        return
    if parts.rational:
        yield from _exponential_specials(coefficient, parts.rational, bool(branches))
    elif sum(base.degree() for _, base in branches) == 2:
        own = [g.arguments[0] for g in monomial.generators() if g.function == "power"]
        product = branches[0][1] * (branches[1][1] if branches[1:] else 1)
        yield from _conic_specials(coefficient, own[0] if len(own) == 1 and own[0].degree() == 2 else product)


def _levels(growth: Element, points: Sequence[Element]) -> list[Element]:
    """The distinct finite values of `growth` at the points and at infinity."""
    values = [growth.field.zero, *([leading(growth)] if growth.degree() == 0 else [])]
    for point in points:
        try:
            values.append(compose(growth, point))
        except ZeroDivisionError:
            continue
    return [v for k, v in enumerate(values) if v not in values[:k]]


def _exponential_specials(coefficient: Element, growth: Element, branched: bool) -> Iterator[Element]:
    for level in () if branched else _levels(growth, _simple_points(coefficient)):
        yield applied("Ei", growth - level)
    for level in _levels(growth, [z for z in _simple_points(1 / growth.derivative()) if z.field is growth.field]):
        root = radical(growth - level, 2)
        if branched != root.is_rational_function():
            scale = (growth - level) / (root * root)
            falling = scale.terms()[0][0] < 0
            yield applied("erf" if falling else "erfi", root * _plain_root(-scale if falling else scale))


def _plain_root(constant: Element) -> Element:
    return positive_root(constant.descend())


def _conic_specials(coefficient: Element, quadratic: Element) -> Iterator[Element]:
    """Their derivatives are 1/√Q and 1/((x - z)·√Q), up to constants."""
    c, b, a = quadratic.coefficients()
    x, root = quadratic.field.x, power(quadratic, _HALF)
    if is_negative(a) and quadratic.denominator == 1:
        yield _arcsine((x * a * 2 + b) / -_plain_root(b * b - a * c * 4), quadratic)
    else:
        yield log(((x * a * 2 + b) / (_plain_root(a) * 2) + root).numerator)
    for z in _simple_points(coefficient):
        if height := compose(quadratic, z):
            tangent = height + compose(quadratic.derivative(), z) * (x - z) / 2
            below = is_negative(height)
            yield applied("atan" if below else "atanh", root * _plain_root(-height if below else height) / tangent)


def _arcsine(u: Element, quadratic: Element) -> Element:
    """asin u if its derivative shows the same root √Q, and else the equal arctangent, which always does."""
    ratio = (1 - u * u) / quadratic
    return applied("asin", u) if ratio == 1 else applied("atan", u / (_plain_root(ratio) * power(quadratic, _HALF)))


def uniformizer(slope: Element) -> tuple[Element, Element] | None:
    """For an algebraic function with two branch points: u in which it is rational, and x as a function of u."""
    parts = primitive(slope)
    branches = [(e.as_fraction(), base) for e, base in parts.logarithms if e.as_integer() is None]
    exponents = [e for e, base in branches if e is not None and base.degree() == 1]
    if parts.rational or parts.angle or len(exponents) != len(branches) or not 0 < len(branches) <= 2:
        return None
    if (len(branches) == 2 and sum(exponents).denominator != 1) or (n := exponents[0].denominator) > 12:
        return None
    top, bottom = branches[0][1], branches[1][1] if branches[1:] else slope.field.one
    (b, a), (d, c, *_), t = top.coefficients(), [*bottom.coefficients(), slope.field.zero], slope.field.x**n
    index = slope.field(Fraction(1, n))
    return formal_power(top, index) / formal_power(bottom, index), (d * t - b) / (a - c * t)
