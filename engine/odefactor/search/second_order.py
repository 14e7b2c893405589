"""All first-order right factors of an operator of order 2: case 1 of Kovacic's algorithm.

A lone right factor is defined over the operator's own constants. A factor that is not comes with its conjugate; the
product of their two solutions is then defined over those constants, and solves the symmetric square.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cache
from math import prod

from odefactor.algebra import D, Element, LinearOperator
from odefactor.algebra.extensions import sqrt, trace
from odefactor.algebra.factoring import square_root
from odefactor.algebra.fields import distinct
from odefactor.algebra.places import leading, local_parts
from odefactor.local.points import Exponent, Point
from odefactor.report.document import Block, Entry, Phrase, Table, joined
from odefactor.report.points import exponent_phrase, location
from odefactor.search.finding import Finding, free_constants
from odefactor.search.hyperexponential import (
    HOPELESS_DEGREE,
    LISTED,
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
    """The operator whose solutions are the products of `degree` solutions of one of order 2."""
    q, p, one = operator.monic().coefficients
    previous, current = LinearOperator([one]), D
    for i in range(1, degree + 1):
        previous, current = current, LinearOperator.first_order(p * i) * current + q * (i * (degree - i + 1)) * previous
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
    tried = list(rational_candidates(points, largest_degree))
    constants = free_constants(operator, taken)
    factors = [f for candidate in tried for f in right_factors(candidate, constants)]
    skipped = [candidate.degree for candidate in tried if not candidate.exhausted]
    product = None
    if not factors and _may_be_conjugate(points):
        square = cache(lambda: symmetric_power(operator, 2))
        (product,) = candidates(square, points, [[_sum_of_exponents(point)] for point in points], largest_degree)
        factors = _conjugate_pair(operator, product)
        if not product.exhausted:
            skipped.append(product.degree)
    return Finding(
        factors,
        *SOURCE,
        lambda: _reason(points, tried, product),
        lambda: _steps(operator, points, tried, product),
        skipped[0] if skipped else None,
    )


def _ramified(points: Sequence[Point]) -> Point | None:
    return next(
        (p for p in points if not p.is_regular and not p.rational_exponents and p.exponents[0].ramification > 1), None
    )


def _may_be_conjugate(points: Sequence[Point]) -> bool:
    """Two conjugate solutions differ at some point, and at a rational point they have conjugate exponents."""
    if _ramified(points) or any(p.degree == 1 and len(p.rational_exponents) == 2 for p in points):
        return False
    return any(len(p.rational_exponents) != 1 for p in points)


def _sum_of_exponents(point: Point) -> Exponent:
    if not point.rational_exponents:
        (e,) = point.exponents
        top = e.value.field
        return Exponent(tuple((s, trace(c, top, point.field)) for s, c in e.polar), trace(e.value, top, point.field))
    first, last = point.rational_exponents[0], point.rational_exponents[-1]
    return Exponent(first.polar + last.polar, first.value + last.value)


def _conjugate_pair(operator: LinearOperator, product: Candidate) -> list[LinearOperator]:
    for polynomial in product.polynomials:
        total = product.logarithmic_derivative(polynomial)
        if square := squared_gap(operator, total):
            scale = leading(square)
            root = square_root(square / scale)
            assert root is not None, "the Wronskian over the product is rational"
            gap = root * sqrt(scale)
            return [LinearOperator.first_order(-(total + sign * gap) / 2) for sign in (1, -1)]
    return []


def _exponents(points: Sequence[Point]) -> Phrase:
    return joined(
        ([joined((exponent_phrase(p, e) for e in _all(p)), " or "), " at ", location(p)] for p in points), "; "
    )


def _all(point: Point) -> list[Exponent]:
    return point.rational_exponents or point.exponents


def _reason(points: Sequence[Point], tried: list[Candidate], product: Candidate | None) -> Phrase:
    if point := _ramified(points):
        slope = next(s for s, _ in point.exponents[0].polar if s.denominator > 1)
        shape = (
            f"a pole of odd order {2 * slope + 2} at "
            if point.place
            else f"odd degree {2 * slope - 2} at ".replace("-", "−")
        )
        return ["in the normal form z″ = r z, r has ", shape, location(point), ", so no solution has rational y′/y"]
    words: list[Phrase] = [
        "a right factor needs one exponent at each singular point, and a polynomial whose degree is minus their sum",
        ["The exponents are ", _exponents(points)],
    ]
    impossible = distinct([c.degree for c in tried if c.slope is None])
    searched = distinct([c.degree for c in tried if c.slope is not None])
    total = prod(len(p.rational_exponents) for p in points)
    if impossible:
        words.append(["The degree would be ", joined(impossible, last=" or "), ", which is not a whole number ≥ 0"])
    elif total > LISTED:
        words.append(f"Of the {total} choices, {len(tried)} give a whole number ≥ 0")
    if searched:
        words.append(["Where the degree is ", joined(searched, last=" or "), ", the recurrence has no solution"])
    if product is not None:
        words.append(
            [
                "A factor with a new algebraic constant would come with its conjugate, and the product of their ",
                ["solutions would need a polynomial of degree ", product.degree],
                ", which is impossible" if product.slope is None else "; the symmetric square has none",
            ]
        )
    elif not total:
        words.append(
            "Conjugate exponents need two conjugate factors, which a rational point with two exponents excludes"
        )
    return joined(words, ". ")


def _steps(
    operator: LinearOperator, points: Sequence[Point], tried: list[Candidate], product: Candidate | None
) -> list[Block]:
    r = invariant(operator)

    def order(point: Point) -> str:
        valuation = local_parts(r, point.place.root if point.place else None)[0] if r else None
        return "" if valuation is None else str(max(-valuation, 0) if point.place else valuation)

    def outcome(candidate: Candidate) -> Phrase:
        if candidate.slope is None:
            return "not a whole number ≥ 0"
        if not candidate.polynomials:
            return "no polynomial" if candidate.exhausted else "too large to search"
        return ["ω = ", candidate.slope, ", P = ", joined(candidate.polynomials, " or ")]

    rows = [[location(p), order(p), joined((exponent_phrase(p, e) for e in _all(p)), "; ")] for p in points]
    blocks: list[Block] = [
        Entry("Search", ["The normal form is z″ = r z, with r = ", r]),
        Table(["Point", "Order of r", "Exponents of y, the least of each class modulo 1"], rows),
    ]
    for found, what in (
        (tried[:LISTED], "A solution"),
        ([product] if product else [], "The product of two conjugate solutions"),
    ):
        if found:
            blocks += [
                Entry("", f"{what} is P exp(∫ω). The exponents give ω, and minus their sum is the degree of P."),
                Table(
                    ["Exponents", "Degree", "Outcome"],
                    [[joined(e.value for e in c.exponents), c.degree, outcome(c)] for c in found],
                ),
            ]
    return blocks
