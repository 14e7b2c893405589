"""Solve "d = n for some n = 0, 1, 2, …" for one parameter, which may stand under square roots in d.

Such a root is an exponent difference, and takes either sign. Some choice of the signs gives d = n exactly where the
product of d - n over all choices vanishes. That product is free of the roots, so nothing is assumed of any sign.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count, product
from math import prod

from odefactor.algebra import QX, Element, Generator, unify
from odefactor.algebra.composing import substitute
from odefactor.algebra.extensions import roots, sqrt
from odefactor.algebra.systems import collect
from odefactor.local.genericity import parameter_factors
from odefactor.search.loci import Locus, Point


@dataclass(frozen=True)
class Levels:
    """The values of a parameter on one ray. They are simplest in N = n + `shift`, as -1/(2N²) is for hydrogen."""

    index: Generator  # n
    shift: Element
    unshifted: tuple[Element, ...]  # the values, with n written for N
    points: tuple[Point, ...]  # for each value: the parameter and the roots that hold it, in terms of n
    exceptions: tuple[tuple[Element, Element], ...]  # where both of a pair vanish, every value serves


def summands(value: Element) -> list[Element]:
    """A constant as people would split it: a part for each product of roots, and the rest term by term."""
    radicals = [g for g in value.generators() if g.minimal and g.ancestry]
    parts = []
    for exponents, coefficient in collect(value.numerator, radicals):
        part = coefficient / value.denominator
        if any(exponents):
            parts.append(part * prod(value.field.generator(g) ** k for g, k in zip(radicals, exponents, strict=True)))
        elif part.denominator.length == 1:
            parts += _terms(part)
        else:  # (a + 4)/(2a + 4) is 1/(a + 2) + 1/2
            _, leading = part.denominator.terms()[0]
            number = part.field(sum(c for c, powers in part.terms() if powers == leading))
            parts += [part - number, number]
    return [part for part in parts if part]


def _terms(value: Element) -> list[Element]:
    field = value.field
    return [field(c) * prod(field.generator(g) ** k for g, k in ks) / value.denominator for c, ks in value.terms()]


def sign_changes(value: Element, wanted: Generator) -> Iterator[Element]:
    """The value for each choice of the signs of the square roots that hold the parameter."""
    radicals = _radicals(value, wanted)
    for images in _signed({g: value.field.generator(g) for g in radicals}):
        yield substitute(value, images)


def levels(degree: Element, wanted: Generator, index: Generator, nonzero: Sequence[Element]) -> Levels | None:
    """None unless formulas with at most one square root give all values. The constants in `nonzero` do not vanish."""
    radicals = _radicals(degree, wanted)
    if not degree.depends_on(wanted) or not all(_is_plain_square_root(g, wanted) for g in radicals):
        return None
    n = degree.field.generator(index)
    terms = [term for part in summands(degree) for term in _terms(part)]
    shift = -sum((term for term in terms if not term.depends_on(wanted)), QX.zero)
    relation = _without(radicals, (degree + shift - n).numerator)
    factors = [f for f in parameter_factors([relation]) if f.depends_on(wanted) and f.depends_on(index)]
    coefficients = prod(factors, start=QX.one).coefficients(wanted)
    doubtful = [f for f in parameter_factors(coefficients[-1:]) if _may_vanish(f, nonzero)]
    if len(coefficients) not in (2, 3) or (doubtful and any(coefficients[1:-1])):  # a root might be lost
        return None

    unshifted = roots(coefficients)
    points = [_point(degree, radicals, wanted, substitute(value, {index: n + shift}), n) for value in unshifted]
    if not all(points):
        return None
    pairs = ((f, g) for f in doubtful for g in _vanishing_with(f, coefficients[0], index, nonzero))
    exceptions = tuple((substitute(f, {index: n + shift}), substitute(g, {index: n + shift})) for f, g in pairs)
    possible = tuple((f, g) for f, g in exceptions if _may_vanish_on_ray(f, index))
    return Levels(index, shift, tuple(unshifted), tuple(points), possible)


def without_repeats(degree: Element, wanted: Generator) -> Element:
    """The same ray, less a start that holds nothing new.

    If a change of sign turns u into -u, then u = -k says the same as u = k. And u = 0 is impossible if 1/u is finite.
    """
    offset = sum(part.as_fraction() or 0 for part in summands(degree))
    u = degree - offset
    if offset < 0 or (offset * 2).denominator != 1 or -u not in sign_changes(u, wanted):
        return degree
    if offset.denominator == 2:
        return u - Fraction(1, 2)
    return u if (u * u).numerator.is_parametric() else u - 1


def on_either_sign(locus: Locus, degree: Element, wanted: Generator, taken: Sequence[Generator]) -> Locus:
    """The part of a locus where the degree is 0, 1, 2, … for some sign of each root that holds the parameter."""
    used = {g.name for g in (*taken, *(symbol for symbol, _ in locus.roots))}
    names = (name for k in count(1) if (name := f"s{k}") not in used)
    symbols = {g: QX.parameter(name) for g, name in zip(_radicals(degree, wanted), names, strict=False)}
    relations = [(s.generators()[0], s * s - g.arguments[0]) for g, s in symbols.items()]
    whole = sum((_with_symbols(part, symbols) for part in summands(degree)), QX.zero)
    return replace(locus, roots=[*locus.roots, *relations], whole=whole, natural=True)


def _with_symbols(part: Element, symbols: Point) -> Element:
    """1/s rather than -s/(2E), if s² = -2E."""
    for g, s in symbols.items():
        if part.degree(g) == 1 and (part.denominator / g.arguments[0]).denominator == 1:
            part = part.coefficients(g)[1] * g.arguments[0] / s
    return substitute(part, symbols)


def _radicals(value: Element, wanted: Generator) -> list[Generator]:
    return [g for g in value.generators() if wanted in g.ancestry]


def _is_plain_square_root(g: Generator, wanted: Generator) -> bool:
    return g.function == "root" and g.arguments[1] == 2 and not _radicals(g.arguments[0], wanted)


def _signed(images: Point) -> Iterator[dict[Generator, Element]]:
    for signs in product((1, -1), repeat=len(images)):
        yield {g: value * sign for (g, value), sign in zip(images.items(), signs, strict=True)}


def _without(radicals: Sequence[Generator], polynomial: Element) -> Element:
    """The product over both signs of each root."""
    for g in radicals:
        if polynomial.degree(g) > 0:
            rest, multiple = polynomial.coefficients(g)
            polynomial = rest * rest - multiple * multiple * g.arguments[0]
    return polynomial


def _point(degree: Element, radicals: Sequence[Generator], wanted: Generator, value: Element, n: Element) -> Point:
    """The parameter at this value, and the roots with the signs that make the degree n. Empty if there are none."""
    field, found = unify([degree, value, n])[0].field, {}
    for g in radicals:
        found[g] = sqrt(field.absorb(substitute(g.arguments[0], {wanted: value})))
        field = found[g].field
    points = ({wanted: value, **images} for images in _signed(found))
    return next((point for point in points if substitute(degree, point) == n), {})


def _may_vanish(f: Element, nonzero: Sequence[Element]) -> bool:
    """The denominator of 1/f is free of roots, and vanishes where f does."""
    return any(g not in nonzero for g in parameter_factors([f.inverse().denominator]))


def _may_vanish_on_ray(f: Element, index: Generator) -> bool:
    """n + 3/4 cannot."""
    if f.parameters() != [index]:
        return True
    return any(root.as_integer() is not None and root.constant_term() >= 0 for root in roots(f.coefficients(index)))


def _vanishing_with(f: Element, value: Element, index: Generator, nonzero: Sequence[Element]) -> list[Element]:
    """The factors of a value that may vanish together with f."""
    in_index = f.coefficients(index)
    if len(in_index) == 2 and not _may_vanish(in_index[1], nonzero):
        value = substitute(value, {index: -in_index[0] / in_index[1]})
    return [g for g in parameter_factors([value]) if _may_vanish(g, nonzero)]
