"""The integral of a rational function, and its exponential, from partial fractions.

The polynomial part and the poles of higher order integrate to a rational function, and a residue r at z gives
r·log(x - z). Conjugate poles are taken together: as one logarithm if their residues agree, with an arctangent if they
look like a complex pair, and as a sum over roots if there are more than two.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from odefactor.algebra import balls
from odefactor.algebra.extensions import sqrt
from odefactor.algebra.fields import unify
from odefactor.algebra.functions import FUNCTIONS, applied, formal_power, log, power
from odefactor.algebra.places import Place, polar_coefficients, poles, polynomial_coefficients, simple_residue
from odefactor.algebra.polynomials import Dense, derivative, divide, value_at
from odefactor.algebra.sharing import shared
from odefactor.algebra.systems import collect
from odefactor.algebra.tower import Element, Generator, Powers

_HALF = Fraction(1, 2)


@dataclass(frozen=True)
class Primitive:
    """rational + Σ c·log(p) over `logarithms` + `angle`, which holds arctangents and sums over roots."""

    rational: Element
    logarithms: list[tuple[Element, Element]]  # c, p
    angle: Element

    def value(self) -> Element:
        """The integral as one function."""
        return sum((c * log(p) for c, p in self.logarithms), self.rational + self.angle)

    def exponential(self) -> Element:
        """The exponential of the integral, with c·log(p) turned into a power p^c."""
        growth = self.rational + self.angle
        field = growth.field
        result = applied("exp", growth) if growth else field.one
        radicand = field.one  # all square roots go under one sign
        for exponent, base in self.logarithms:
            if exponent.as_integer() is None and (exponent * 2).as_integer() is not None:
                radicand *= base
                result *= formal_power(base, exponent - _HALF)
            else:
                result *= formal_power(base, exponent)
        return result if radicand == 1 else result * formal_power(radicand, field(_HALF))


def _tidy(monic: Element) -> Element:
    """2x + 1 rather than x + 1/2."""
    numerator = monic.numerator
    return numerator / abs(numerator.content())


def primitive(f: Element, by_value: bool = False) -> Primitive:
    """An integral of the rational function f. `by_value` also finds the complex pairs whose data are irrational."""
    return _primitive(f, by_value)


@shared
def _primitive(f: Element, by_value: bool) -> Primitive:
    x = f.field.x
    rational = _integral_at(polynomial_coefficients(f), x)
    logarithms = []
    angle = f.field.zero
    for place, (order,) in poles([f]):
        residue = _uniform_residue(f, place) if order == 1 else None
        if residue is not None:
            logarithms.append((residue, _tidy(place.polynomial)))
            continue
        residue, *higher = polar_coefficients(f, place.root)
        rational -= place.trace(_integral_at(higher, 1 / (x - place.root)))  # for t = 1/(x - root), t²·dx is -dt
        more_logarithms, more_angle = _simple_poles(place, residue, x, by_value)
        logarithms += more_logarithms
        angle += more_angle
    return Primitive(rational, [(c, p) for c, p in logarithms if c], angle)


def _integral_at(p: Dense, t: Element) -> Element:
    """The integral of a polynomial from 0 to t."""
    return value_at([c / (k + 1) for k, c in enumerate(p)], t) * t


def _simple_poles(
    place: Place, residue: Element, x: Element, by_value: bool
) -> tuple[list[tuple[Element, Element]], Element]:
    """The logarithms and the angle in the integral of Σ residue/(x - root), over the roots of the place."""
    no_angle = x.field.zero
    mean = place.trace(residue) / place.degree
    is_uniform = residue == mean
    if not is_uniform and place.degree > 2:
        return [], _sum_over_roots(place, residue)
    logarithms = [(mean, _tidy(place.polynomial))] if mean else []
    if is_uniform:
        return logarithms, no_angle
    # What is left has opposite residues at the two roots of x² + b·x + c.
    c, b, _ = place.minimal
    negated_discriminant = c * 4 - b * b
    if _looks_positive(negated_discriminant) or (by_value and _looks_negative(-negated_discriminant)):
        width = positive_root(negated_discriminant)
        weight = place.trace(residue * (place.root * 2 + b))
        return logarithms, weight / width * FUNCTIONS["atan"]((x * 2 + b) / width)
    return [*logarithms, (residue - mean, x - place.root), (mean - residue, x + b + place.root)], no_angle


def _sum_over_roots(place: Place, residue: Element) -> Element:
    """Σ residue(t)·log(x - t), which needs no splitting field."""
    (generator,) = (g for g in place.root.generators() if g not in place.field.index)
    scale = place.root.partial(generator)
    weights = [place.field.absorb(c / scale**k) for k, c in enumerate(residue.coefficients(generator))]
    padding = [place.field.zero] * (place.degree - len(weights))
    return applied("rootsum", place.field.x, *place.minimal[:-1], *weights, *padding)


def _uniform_residue(f: Element, place: Place) -> Element | None:
    """The residue at a simple pole if it is the same at every root. It spares a high degree its algebraic numbers."""
    if place.degree == 1:
        return None if f.field.relations else simple_residue(f, place)
    top, bottom = f.numerator.coefficients(), f.denominator.coefficients()
    quotient, above = divide(top, place.minimal)
    while not above:  # the denominator is a norm, so the two may share the place
        bottom = divide(bottom, place.minimal)[0]
        quotient, above = divide(quotient, place.minimal)
    below = divide(derivative(bottom), place.minimal)[1]  # the residue is above/below, at each root
    ratio = above[-1] / below[-1]
    return ratio if above == [c * ratio for c in below] else None


def constant_residue(f: Element, base: Element) -> Element | None:
    """The constant c for which f - c·base′/base has no pole where this polynomial in the generators is 0."""
    slope = base.derivative()
    if not slope:
        return None
    simple, slope, base = unify([f * base, slope, base])
    top, bottom = (simple.numerator * slope.denominator, simple.denominator * slope.numerator)
    above, below = (base.field.polynomial(part.num % base.num) for part in (top, bottom))
    ratio = above / below if below else None
    return ratio if ratio is not None and ratio.is_constant() else None


def _looks_positive(value: Element) -> bool:
    """As 4 and a² do. Either answer leads to a correct formula."""
    return not any(g.minimal for g in value.generators()) and all(c > 0 for c, _ in value.terms())


def positive_root(value: Element) -> Element:
    """The square root whose first term is positive."""
    root = sqrt(value)
    return -root if root.terms()[0][0] < 0 else root


def hyperexponential(slope: Element) -> Element:
    """A function with this rational logarithmic derivative: powers times an exponential."""
    return primitive(slope).exponential()


def _looks_negative(value: Element) -> bool:
    """As -3, 1 - √5 and -k·m do. Either answer leads to a correct formula."""
    if value.parameters() or any(h.function == "rootof" for h in value.nested_generators()):
        return all(c < 0 and _is_square_or_parametric(powers) for c, powers in value.terms())
    return balls.sign(value) == -1 and balls.is_real(value) is True


def _is_square_or_parametric(powers: Powers) -> bool:
    return all(exponent % 2 == 0 or g.function == "parameter" for g, exponent in powers)


def imaginary_generators(value: Element) -> list[Generator]:
    """The square roots of negative constants that occur."""
    if value.field.parent is None:
        return []
    square_roots = [g for g in value.nested_generators() if g.function == "root" and g.arguments[1] == 2]
    imaginary = [g for g in square_roots if g.constant and _looks_negative(g.arguments[0])]
    return sorted(imaginary, key=lambda g: g.key)


def real_and_imaginary(value: Element) -> tuple[Element, Element]:
    """a and b in a + i·b. Parameters, functions and all other constants are taken as real."""
    units = imaginary_generators(value)
    if not units or any(not g.ancestry.isdisjoint(units) for g in value.generators()):
        return value, value.field.zero
    real = imaginary = value.field.zero
    for exponents, coefficient in collect(value, units):
        for unit, k in zip(units, exponents, strict=True):  # √(-r) is i·√r
            coefficient *= power(-unit.arguments[0], Fraction(k, 2))
        half_turns, is_imaginary = divmod(sum(exponents), 2)
        coefficient *= (-1) ** half_turns
        if is_imaginary:
            imaginary += coefficient
        else:
            real += coefficient
    return real, imaginary
