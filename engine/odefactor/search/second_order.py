"""All first-order right factors of an operator of order 2: case 1 of Kovacic's algorithm.

A lone right factor is defined over the operator's own constants. A factor that is not comes with its conjugate; the
product of their two solutions is then defined over those constants, and solves the symmetric square.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from fractions import Fraction
from functools import cache
from math import prod

from odefactor.algebra import D, Element, LinearOperator
from odefactor.algebra.extensions import sqrt, trace
from odefactor.algebra.factoring import square_root
from odefactor.algebra.places import leading
from odefactor.local.points import Exponent, Point, exponent_gap
from odefactor.search.evidence import ExponentChoices, LocalExponents, Location
from odefactor.search.finding import Finding, free_constants
from odefactor.search.hyperexponential import (
    HOPELESS_DEGREE,
    LISTED_DEGREE,
    MODEST_DEGREE,
    Candidate,
    candidates,
    rational_candidates,
    right_factors,
)

SOURCE = "abbasi2023", "Kovacic's algorithm, case 1"


def invariant(operator: LinearOperator) -> Element:
    """r in the normal form z″ = r·z."""
    q, p, _ = operator.monic().coefficients
    return p * p / 4 + p.derivative() / 2 - q


def symmetric_power(operator: LinearOperator, degree: int) -> LinearOperator:
    """The operator whose solutions are the products of `degree` solutions of one of order 2.

    For D² + p·D + q it is the last of L₀ = 1, L₁ = D and Lᵢ₊₁ = (D + i·p)·Lᵢ + i(degree - i + 1)·q·Lᵢ₋₁.
    """
    q, p, one = operator.monic().coefficients
    previous, current = LinearOperator([one]), D
    for i in range(1, degree + 1):
        following = LinearOperator.first_order(p * i) * current + q * (i * (degree - i + 1)) * previous
        previous, current = current, following
    return current


def squared_gap(operator: LinearOperator, total: Element) -> Element:
    """(ω₁ - ω₂)² for the logarithmic derivatives of two solutions, given their sum."""
    q, p, _ = operator.monic().coefficients
    return -(total.derivative() * 2 + total * (total + p * 2) + q * 4)


def decide(operator: LinearOperator, points: Sequence[Point], taken: Collection[str] = ()) -> Finding:
    """All right factors, or the proof that there is none. Free constants avoid the names that are `taken`.

    A right factor D - ω has ω = y′/y for a solution y. If a conjugate of ω differs from it, the two solutions are a
    basis; their product has at each point the sum of both exponents. Otherwise the exponents of y need no new constant.
    """
    finding = _search(operator, points, taken, MODEST_DEGREE)
    if finding.skipped is None:
        return finding
    return _search(operator, points, taken, LISTED_DEGREE if finding.right_factors else HOPELESS_DEGREE)


def _search(operator: LinearOperator, points: Sequence[Point], taken: Collection[str], largest_degree: int) -> Finding:
    tried = tuple(rational_candidates(points, largest_degree))
    constants = free_constants(operator, taken)
    factors = [factor for candidate in tried for factor in right_factors(candidate, constants)]

    ramified = next(filter(_is_ramified, points), None)
    product = None
    if not factors and not ramified and _may_be_conjugate(points):
        square = cache(lambda: symmetric_power(operator, 2))
        (product,) = candidates(square, points, [[_sum_of_exponents(point)] for point in points], largest_degree)
        factors = _conjugate_pair(operator, product)

    choices = prod(len(point.rational_exponents) for point in points)
    local = tuple(map(_local_exponents, points))
    evidence = ExponentChoices(
        operator, local, choices, tried, product, _local_exponents(ramified) if ramified else None
    )
    skipped = next((c.degree for c in (*tried, product) if c and not c.exhausted), None)
    return Finding(factors, *SOURCE, evidence, skipped)


def _local_exponents(point: Point) -> LocalExponents:
    return LocalExponents(Location.of(point), tuple(point.rational_exponents or point.exponents))


def _is_ramified(point: Point) -> bool:
    return not point.is_regular and not point.rational_exponents and point.exponents[0].ramification > 1


def may_be_liouvillian(points: Sequence[Point]) -> bool:
    """False if the singular points of an irreducible operator show that no solution is Liouvillian.

    By Kovacic's theorem its projective Galois group is otherwise finite or dihedral. If it is finite, each point is
    regular up to a twist, and its exponents differ by a rational number. If it is dihedral, the operator factors over a
    double cover, which has two branch points or more. Each is ramified, or has such a difference of half an odd number.
    """
    differences = [_rational_difference(point) for point in points]
    if None not in differences:
        return True
    pairs = zip(points, differences, strict=True)
    return sum(point.degree for point, d in pairs if _is_ramified(point) or (d and d.denominator == 2)) >= 2


def _rational_difference(point: Point) -> Fraction | None:
    """Of the two exponents, if they belong to one exponential part, which a twist would remove."""
    part = next(point.local.exponential_parts(ramified=False, conjugates="none"), None)
    if part is None or len(part.indicial) < 3:
        return None
    first, last = part.indicial_factors[0][0], part.indicial_factors[-1][0]
    return exponent_gap(first, last) if len(first) == 2 else None


def _may_be_conjugate(points: Sequence[Point]) -> bool:
    """Two conjugate solutions differ at some point, and at a rational point they have conjugate exponents."""
    if any(point.degree == 1 and len(point.rational_exponents) == 2 for point in points):
        return False
    return any(len(point.rational_exponents) != 1 for point in points)


def _sum_of_exponents(point: Point) -> Exponent:
    """The exponent of the product of two independent solutions, or the least that it can be."""
    if point.rational_exponents:
        first, last = point.rational_exponents[0], point.rational_exponents[-1]
        return Exponent(first.polar + last.polar, first.value + last.value)
    (exponent,) = point.exponents  # the other is its conjugate
    top = exponent.value.field
    polar = tuple((slope, trace(c, top, point.field)) for slope, c in exponent.polar)
    return Exponent(polar, trace(exponent.value, top, point.field))


def _conjugate_pair(operator: LinearOperator, product: Candidate) -> list[LinearOperator]:
    """D - ω₁ and D - ω₂, from the sum ω₁ + ω₂ and the square of the difference."""
    for polynomial in product.polynomials:
        total = product.logarithmic_derivative(polynomial)
        square = squared_gap(operator, total)
        if square:
            scale = leading(square)
            root = square_root(square / scale)
            assert root is not None, "the Wronskian over the product is rational"
            gap = root * sqrt(scale)
            return [LinearOperator.first_order(-(total + sign * gap) / 2) for sign in (1, -1)]
    return []
