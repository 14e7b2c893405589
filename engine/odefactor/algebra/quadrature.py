"""The integral of a rational function, and its exponential, from partial fractions."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from odefactor.algebra import balls
from odefactor.algebra.extensions import sqrt
from odefactor.algebra.functions import FUNCTIONS, applied, formal_power, log, power
from odefactor.algebra.places import Place, polar_coefficients, poles, polynomial_coefficients
from odefactor.algebra.polynomials import derivative, divide, value_at
from odefactor.algebra.systems import collect
from odefactor.algebra.tower import Element, Generator


@dataclass(frozen=True)
class Primitive:
    """rational + Σ c·log(p) over `logarithms` + `angle`, which holds arctangents and sums over roots."""

    rational: Element
    logarithms: list[tuple[Element, Element]]  # c, p
    angle: Element

    def value(self) -> Element:
        return sum((c * log(p) for c, p in self.logarithms), self.rational + self.angle)

    def exponential(self) -> Element:
        result = applied("exp", growth) if (growth := self.rational + self.angle) else growth.field.one
        radicand = growth.field.one  # all square roots go under one sign
        for exponent, base in self.logarithms:
            halved = (exponent * 2).as_integer() is not None and exponent.as_integer() is None
            radicand *= base if halved else 1
            result *= formal_power(base, exponent - Fraction(halved, 2))
        return result * formal_power(radicand, growth.field(Fraction(1, 2)))


def _tidy(monic: Element) -> Element:
    """2x + 1 rather than x + 1/2."""
    numerator = monic.numerator
    return numerator / abs(numerator.factored(squarefree=True)[0])


def primitive(f: Element) -> Primitive:
    x = f.field.x
    rational = value_at([c / (k + 1) for k, c in enumerate(polynomial_coefficients(f))], x) * x
    logarithms, angle = [], f.field.zero
    for place, (order,) in poles([f]):
        if order == 1 and (residue := _constant_residue(f, place)) is not None:
            logarithms.append((residue, _tidy(place.polynomial)))
            continue
        residue, *higher = polar_coefficients(f, place.root)
        t = 1 / (x - place.root)
        rational -= place.trace(value_at([c / (k + 1) for k, c in enumerate(higher)], t) * t)
        mean = place.trace(residue) / place.degree
        if mean and (residue == mean or place.degree == 2):
            logarithms.append((mean, _tidy(place.polynomial)))
        if residue == mean:
            continue
        c, b = place.minimal[:2]
        if place.degree == 2 and _is_positive(width := c * 4 - b * b):
            width = positive_root(width)
            weight = place.trace(residue * (place.root * 2 + b))
            angle += weight / width * FUNCTIONS["atan"]((x * 2 + b) / width)
            continue
        if place.degree == 2:
            logarithms += [(residue - mean, x - place.root), (mean - residue, x + b + place.root)]
        else:
            angle += _sum_over_roots(place, residue)
    return Primitive(rational, [(c, p) for c, p in logarithms if c], angle)


def _sum_over_roots(place: Place, residue: Element) -> Element:
    """Σ residue(t)·log(x - t), which needs no splitting field."""
    (generator,) = (g for g in place.root.generators() if g not in place.field.index)
    scale = place.root.partial(generator)
    weights = [place.field.absorb(c / scale**k) for k, c in enumerate(residue.coefficients(generator))]
    padding = [place.field.zero] * (place.degree - len(weights))
    return applied("rootsum", place.field.x, *place.minimal[:-1], *weights, *padding)


def _constant_residue(f: Element, place: Place) -> Element | None:
    """The residue at a simple pole if it is the same at every root. It spares a high degree its algebraic numbers."""
    if place.degree == 1:
        return None
    top, bottom = f.numerator.coefficients(), f.denominator.coefficients()
    while not (step := divide(top, place.minimal))[1]:  # the denominator is a norm, so the two may share the place
        top, bottom = step[0], divide(bottom, place.minimal)[0]
    above, below = step[1], divide(derivative(bottom), place.minimal)[1]
    ratio = above[-1] / below[-1]
    return ratio if above == [c * ratio for c in below] else None


def _is_positive(value: Element) -> bool:
    """Whether it looks so, as 4 and a² do. Either answer leads to a correct formula."""
    return not any(g.minimal for g in value.generators()) and all(c > 0 for c, _ in value.terms())


def positive_root(value: Element) -> Element:
    root = sqrt(value)
    return -root if root.terms()[0][0] < 0 else root


def hyperexponential(slope: Element) -> Element:
    """A function with this rational logarithmic derivative: powers times an exponential."""
    return primitive(slope).exponential()


def _looks_negative(value: Element) -> bool:
    """As -3, 1 - √5 and -k·m do. Either answer leads to a correct formula."""
    if value.parameters() or any(h.function == "rootof" for h in value.nested_generators()):
        return all(
            c < 0 and all(e % 2 == 0 or g.function == "parameter" for g, e in powers) for c, powers in value.terms()
        )
    return balls.sign(value) == -1 and balls.is_real(value) is True


def imaginary_generators(value: Element) -> list[Generator]:
    """The square roots of negative constants that occur."""
    found = {h for h in value.nested_generators() if h.function == "root" and h.arguments[1] == 2}
    return sorted((g for g in found if g.constant and _looks_negative(g.arguments[0])), key=lambda g: g.key)


def real_and_imaginary(value: Element) -> tuple[Element, Element]:
    """a and b in a + i·b. Parameters, functions and all other constants are taken as real."""
    units = imaginary_generators(value)
    if any(not g.ancestry.isdisjoint(units) for g in value.generators()):
        return value, value.field.zero
    real, imaginary = value.field.zero, value.field.zero
    for exponents, coefficient in collect(value, units):
        for unit, k in zip(units, exponents, strict=True):
            coefficient *= power(-unit.arguments[0], Fraction(k, 2))
        turns, odd = divmod(sum(exponents), 2)
        coefficient *= (-1) ** turns
        real, imaginary = (real, imaginary + coefficient) if odd else (real + coefficient, imaginary)
    return real, imaginary
