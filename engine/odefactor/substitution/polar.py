"""The map f behind a pullback of a confluent equation, from the exponential parts, which a gauge map keeps too.

The poles of f are the irregular points. For Whittaker's equation the polar part of ∫√r at each is, up to its sign, a
constant times that of f (Debeerst, van Hoeij and Koepf). For Bessel's, with f as the square of the argument, the square
of that polar part gives half of the terms of f, and the zeros of f must give the rest (van Hoeij and Yuan).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product
from math import prod

from odefactor.algebra import Element
from odefactor.algebra.composing import compose
from odefactor.algebra.factoring import square_root
from odefactor.algebra.fields import distinct
from odefactor.algebra.matrices import nullspace
from odefactor.algebra.places import Place, laurent, leading, lowest_terms, poles
from odefactor.algebra.polynomials import Dense, derivative, series_quotient, value_at
from odefactor.substitution.covariants import distributions
from odefactor.substitution.differences import Singularity

_MOST_SIGNS = 16
_MOST_ZEROS = 200  # ways to give them multiplicities


def polar_maps(points: Sequence[Singularity]) -> Iterator[tuple[Element, Element]]:
    """Candidates for f up to a constant term, each with the C for which the solutions grow like exp(±√C·f)."""
    irregular = [point for point in points if not point.is_regular]
    for growth in [] if any(point.is_ramified for point in irregular) else _square_classes(irregular):
        parts = [part for point in irregular if (part := _polar_part(point, growth))]
        if len(parts) == len(irregular):
            for signs in islice(product((1, -1), repeat=len(parts) - 1), _MOST_SIGNS):
                yield sum((part * sign for part, sign in zip(parts[1:], signs, strict=True)), parts[0]), growth


def _square_classes(irregular: Sequence[Singularity]) -> list[Element]:
    """The constants C for which each leading coefficient c of r may be C·w², with w in the field of its point."""
    point = min(irregular, key=lambda point: (point.degree % 2 == 0, point.degree))
    (c,) = point.series(1)
    if point.place is None or point.degree % 2:
        return [point.place.norm(c) if point.place else c]
    one = point.r.field.one
    if point.degree > 2:
        return [one, -one, *filter(None, [point.constant(c)])]
    # The norm of c is a square s², and its trace plus 2s is C times the square of the trace of w.
    s = square_root(point.place.norm(c))
    if s is None:
        return []
    trace = point.place.trace(c)
    discriminant = point.place.minimal[1] ** 2 - point.place.minimal[0] * 4  # the other class differs by it
    growth = trace + s * 2 or trace - s * 2
    return [growth, growth * discriminant]


def _polar_part(point: Singularity, growth: Element) -> Element | None:
    """That of ∫√(r/C), summed over the conjugate points."""
    (c,) = point.series(1)
    scale = square_root(c / growth)
    if scale is None:
        return None
    x = point.r.field.x
    reciprocal = x if point.root is None else 1 / (x - point.root)
    part = value_at(point.polar[::-1], reciprocal) * reciprocal * scale
    return point.place.trace(part) if point.place else part


def special_values(g: Element, points: Sequence[Singularity]) -> list[Element]:
    """The values that g can have on a fibre which holds all these points but the apparent ones.

    If there are no others, each point of the fibre is apparent, or else g is ramified there.
    """
    true = [point for point in points if not point.is_apparent]
    if true:
        first = _value(g, true[0].place)
        return [first] if first is not None and all(_value(g, point.place) == first for point in true[1:]) else []
    apparent = sorted(points, key=lambda point: -(point.difference.as_integer() or 0) if point.difference else 0)
    critical = [place for place, _ in poles([1 / g.derivative()])]
    values = [_value(g, place) for place in (*critical, *(point.place for point in apparent), None)]
    return distinct(value for value in values if value is not None)


def explains(g: Element, points: Sequence[Singularity]) -> bool:
    """Whether each regular point lies on one fibre of g, or else is apparent and a critical point."""
    slope = g.derivative()
    regular = [point for point in points if point.is_regular and point.place]
    others = [_value(g, point.place) for point in regular if _value(slope, point.place) != 0]
    return all(value is not None and value == others[0] for value in others)


def _value(g: Element, place: Place | None) -> Element | None:
    """At infinity, or at the roots of a place; None unless it is finite and the same at all of them."""
    if place:
        return place.constant_quotient(*lowest_terms(g))
    return None if g.degree() > 0 else leading(g) if g.degree() == 0 else g.field.zero


def bessel_maps(points: Sequence[Singularity]) -> Iterator[Element]:
    """Candidates f for which the solutions grow like exp(±√f), whatever the exponents are modulo 1.

    Each true regular point is a zero of f. The other zeros show no singularity, so their multiplicities have a common
    divisor n > 1: the numerator is A·Bⁿ. Then B′/B is known at the poles, which is linear in B.
    """
    irregular = [point for point in points if not point.is_regular]
    zeros = [point for point in points if point.is_regular and not point.is_apparent]
    degree = sum((point.order - 2) * point.degree for point in irregular)
    one = points[0].r.field.one
    denominator = prod((point.polynomial ** (point.order - 2) for point in irregular), start=one)
    totals = range(degree, -1, -1)
    ways = ((degree - total, ms) for total in totals for ms in distributions([zero.degree for zero in zeros], total))
    for rest, multiplicities in islice(ways, _MOST_ZEROS):
        known = prod((z.polynomial**m for z, m in zip(zeros, multiplicities, strict=True)), start=one) / denominator
        for n in [n for n in range(rest, 1, -1) if rest % n == 0] if rest else [1]:
            hidden = _hidden_zeros(known, rest // n, n, irregular)
            if hidden and (f := _scaled(known * hidden**n, irregular)):
                yield f


def _squared(point: Singularity) -> Dense:
    """Q², as far as Q determines it."""
    q = point.polar
    return [sum((q[j] * q[k - j] for j in range(k + 1)), q[0].field.zero) for k in range(len(q))]


def _hidden_zeros(known: Element, degree: int, n: int, irregular: Sequence[Singularity]) -> Element | None:
    """The one polynomial B for which known·Bⁿ starts like Q² at each pole: n·B′·W + B·W′ = 0, with W = known/Q²."""
    field, rows = known.field, []
    for point in irregular:
        terms = len(point.polar)
        w = series_quotient(laurent(known, point.root, terms)[1], _squared(point), terms)
        t = w[0].field.x
        weight, slope = value_at(w, t) * n, value_at(derivative(w), t)
        powers = [t ** (degree - k) if point.root is None else compose(t**k, t + point.root) for k in range(degree + 1)]
        columns = [[*(b.derivative() * weight + b * slope).coefficients(), *[field.zero] * terms] for b in powers]
        for j, i in product(range(terms - 1), range(point.degree)):
            place = point.place
            rows.append([place.trace(c[j] * place.root**i) if place else c[j] for c in columns])
    kernel = nullspace(rows, degree + 1, field)
    return value_at(kernel[0], field.x) if len(kernel) == 1 else None


def _scaled(f: Element, irregular: Sequence[Singularity]) -> Element | None:
    """The constant multiple of f that starts like the square of ∫√r at each pole, if there is one."""
    scales = []
    for point in irregular:
        valuation, (lead,) = laurent(f, point.root, 1)
        scale = point.constant(point.series(1)[0] * point.polar[0] ** 2 / lead)
        if scale is None or valuation != 2 - point.order:
            return None
        scales.append(scale)
    return f * scales[0] if len(distinct(scales)) == 1 else None
