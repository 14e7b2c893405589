"""The map f behind a pullback of Gauss's or of Bessel's equation, from one fibre and the exact exponent differences.

Let the equation in t have the differences d₀ and d₁ at 0 and 1, and let ψ = f^((1 - d₀)/2)·(f - 1)^((1 - d₁)/2)/√f′.
At each point that does not lie over infinity, ψ has the exponent (1 - δ)/2, whatever f does there. Over infinity its
exponent falls short of 1/2 in proportion to the multiplicity, and all its exponents add up to 1. So ψ is known once the
fibre over infinity is. Then H = r - ψ″/ψ is a constant times f′²/(f·(f - 1)), the Hessian of Klein's theory, and
G = (H·ψ⁴)′/(H·ψ⁴) is f′ times a function of f. Hence G²/H and (G/√H)′/√H are functions of f, and they determine it.

For Bessel's equation the fibre consists of the irregular points, H is a multiple of f′²/f, and G²/H is one of 1/f.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, islice
from math import gcd
from typing import TypeVar

from odefactor.algebra import Element, polynomials, unify
from odefactor.algebra.commensurable import common_measure
from odefactor.algebra.composing import compose
from odefactor.algebra.places import leading, lowest_terms
from odefactor.algebra.residues import Residue, residues
from odefactor.substitution.differences import Singularity

MOST_FIBRES = 400
_MOST_PLACES = 10
_SAMPLES = (101, 103)  # any two points serve at which f differs and is not ramified

Function = TypeVar("Function", Element, Residue)
Fibre = dict[Singularity, int]  # its points, with numbers in proportion to their multiplicities


def bessel_map(points: Sequence[Singularity]) -> Element | None:
    """The one candidate for a map whose poles are the irregular points."""
    differences = _differences([point for point in points if point.is_regular])
    if differences is None:
        return None
    fibre = {point: point.order - 2 for point in points if not point.is_regular}
    r, slope = points[0].r, _slope(differences, fibre)
    with suppress(ZeroDivisionError):  # the trial modulo a prime is far cheaper, and nearly always fails
        if _invariants(*residues([r, slope]))[0].height == _degree(fibre):
            return 1 / _invariants(r, slope)[0]
    return None


def gauss_maps(points: Sequence[Singularity]) -> Iterator[Element]:
    """Candidates of degree 2 or more, each up to a Möbius map. All the points are regular."""
    differences = _differences(points)
    if differences is None or len(points) > _MOST_PLACES or len(_irrational_classes(differences)) > 3:
        return
    for fibre in islice(_fibres(differences), MOST_FIBRES):
        r, slope = points[0].r, _slope({point: d for point, d in differences.items() if point not in fibre}, fibre)
        with suppress(ZeroDivisionError):
            first, second = _invariants(*residues([r, slope]))
            if first.shared_fibre(second, _SAMPLES[0]) > 1 and (f := _common_inner_function(*_invariants(r, slope))):
                yield f


def _differences(points: Sequence[Singularity]) -> dict[Singularity, Element] | None:
    """With one sign for all that have a rational ratio, as those of one fibre do."""
    found: dict[Singularity, Element] = {}
    for point in points:
        d = point.difference
        if d is None:
            return None
        is_opposite = any(other and ((d / other).as_fraction() or 0) < 0 for other in found.values())
        found[point] = -d if is_opposite else d
    return found


def _irrational_classes(differences: dict[Singularity, Element]) -> list[Element]:
    classes: list[Element] = []
    for d in differences.values():
        if d.as_fraction() is None and all((d / other).as_fraction() is None for other in classes):
            classes.append(d)
    return classes


def _slope(differences: dict[Singularity, Element], fibre: Fibre) -> Element:
    """ψ′/ψ, from the differences at the points outside the fibre."""
    zero = next(iter(fibre)).r.field.zero
    exponents = {point: (1 - d) / 2 for point, d in differences.items()}
    total = sum((e * point.degree for point, e in exponents.items()), zero)
    excess = (total + Fraction(sum(point.degree for point in fibre), 2) - 1) / _degree(fibre)
    exponents |= {point: Fraction(1, 2) - excess * m for point, m in fibre.items()}
    return sum((e * p.polynomial.derivative() / p.polynomial for p, e in exponents.items()), zero)


def _invariants(r: Function, slope: Function) -> tuple[Function, Function]:
    """G²/H and (G/√H)′/√H. Raises ZeroDivisionError if ψ is a solution."""
    hessian = r - slope.derivative() - slope * slope
    growth = hessian.derivative() / hessian
    g = growth + slope * 4
    return g * g / hessian, (g.derivative() * 2 - g * growth) / (hessian * 2)


def _degree(fibre: Fibre) -> int:
    return sum(point.degree * m for point, m in fibre.items())


def _fibres(differences: dict[Singularity, Element]) -> Iterator[Fibre]:
    """The multiplicities are in proportion to the differences, which says nothing where those are 0."""
    points = [point for point, d in differences.items() if d]
    fibres = []
    for size in range(1, len(points) + 1):
        for chosen in combinations(points, size):
            ratios = [(differences[point] / differences[chosen[0]]).as_fraction() or Fraction(0) for point in chosen]
            if all(ratios):
                measure = common_measure(ratios)
                fibres.append({point: int(ratio / measure) for point, ratio in zip(chosen, ratios, strict=True)})
    yield from sorted(fibres, key=_degree)
    area = sum(((1 - d) * point.degree for point, d in differences.items()), -2 + next(iter(differences)).r.field.zero)
    yield from _cusp_fibres([point for point, d in differences.items() if not d], area.as_fraction())


def _cusp_fibres(cusps: list[Singularity], area: Fraction | None) -> Iterator[Fibre]:
    """For a triangle with the angles 0, π/m and π/n. The degree is the area divided by 1 - 1/m - 1/n."""
    if not cusps or area is None:
        return
    triangles = {1 - Fraction(1, m) - Fraction(1, n) for m in range(2, 7) for n in range(3, 7)}
    for degree in sorted({area / triangle for triangle in triangles if (area / triangle).denominator == 1})[::-1]:
        for multiplicities in distributions([point.degree for point in cusps], int(degree)):
            common = gcd(*multiplicities)
            yield {point: m // common for point, m in zip(cusps, multiplicities, strict=True)}


def distributions(degrees: Sequence[int], total: int) -> Iterator[tuple[int, ...]]:
    """Positive multiplicities for places of these degrees, which give that total."""
    if not degrees:
        yield from [()] if total == 0 else []
        return
    first, *others = degrees
    most = (total - sum(others)) // first
    for m in range(1, most + 1) if others else [most] * (most > 0):
        yield from ((m, *rest) for rest in distributions(others, total - m * first))


def _common_inner_function(first: Element, second: Element) -> Element | None:
    """By Lüroth's theorem two rational functions generate the same field as one. None if that has degree 1.

    Its fibre through a point is where both take the values that they have there. The quotient of two fibres serves.
    """
    fibres = []
    for sample in _SAMPLES:
        a, b = unify(lowest_terms(f - compose(f, f.field(sample)))[0] for f in (first, second))
        fibres.append(_gcd(a, b))
        if fibres[-1].degree() < 2:
            return None
    f = fibres[0] / fibres[1]
    return None if f.is_constant() else (f / leading(f)).descend()


def _gcd(a: Element, b: Element) -> Element:
    if a.field.relations or not a or not b:
        return polynomials.value_at(polynomials.gcd(a.coefficients(), b.coefficients()), a.field.x)
    return b.numerator / (a.numerator / b.numerator).denominator  # FLINT cancels it
