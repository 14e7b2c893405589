"""Local data in words, and the table of singular points."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from odefactor.algebra import Element
from odefactor.algebra.extensions import roots
from odefactor.algebra.functions import power
from odefactor.algebra.polynomials import Dense, monic, value_at
from odefactor.local.points import Exponent, Point
from odefactor.report.document import Phrase, Table, joined
from odefactor.syntax import tree

Polar = Sequence[tuple[Fraction, Element]]


def location(point: Point) -> Phrase:
    if point.place is None:
        return "∞"
    return point.place.root if point.degree == 1 else ["each root of ", point.place.polynomial]


def exponential_part(polar: Polar, root: Element | None, x: Element) -> Element:
    """q in exp(q), as a function of the variable."""
    terms = (-c / s * (power(x, s) if root is None else power(x - root, -s)) for s, c in polar)
    return sum(terms, x.field.zero)


def _exponential(point: Point, polar: Polar) -> Element:
    return exponential_part(polar, point.place.root if point.place else None, point.field.x)


def exponent_phrase(point: Point, exponent: Exponent) -> Phrase:
    words: list[Phrase] = [exponent.value]
    if exponent.polar:
        words += [" with exp(", _exponential(point, exponent.polar), ")"]
    return [*words, " and its conjugate" + "s" * (exponent.conjugates > 2)] if exponent.conjugates > 1 else words


@dataclass(frozen=True)
class LocalData:
    """All that is known at one point. An exponent ρ means t^ρ, where t is x - point, or 1/x at infinity."""

    point: Point
    kind: str
    indicial: Dense
    slopes: list[tuple[Fraction, int]]  # of the Newton polygon, each with its horizontal length
    solutions: list[tuple[Element, Element]]  # the exponential part and the exponent of each

    @classmethod
    def at(cls, point: Point) -> LocalData:
        local = point.local
        flat = [(Fraction(0), len(local.indicial) - 1)] if len(local.indicial) > 1 else []
        return cls(
            point,
            "ordinary" if point.is_ordinary else "regular" if point.is_regular else "irregular",
            monic(local.indicial),
            flat + [(edge.slope, len(edge.polynomial) - 1) for edge in local.edges],
            [
                (_exponential(point, part.polar), value)
                for part in local.exponential_parts(ramified=True, conjugates="all")
                for value in roots(part.indicial, part.field)
            ],
        )


def table(data: Sequence[LocalData], exponent: str) -> Table:
    """`exponent` names the unknown of the indicial polynomials."""
    rows: list[list[Phrase]] = []
    for item in data:
        point = item.point
        where = location(point)
        if point.place and point.degree > 1:
            where = [where, ", as ", point.place.root]
        head: list[Phrase] = [
            where,
            item.kind,
            joined([tree.number(slope), f" (×{length})" * (length > 1)] for slope, length in item.slopes),
            [value_at(item.indicial, point.field.parameter(exponent)), f"  (degree {len(item.indicial) - 1})"],
        ]
        if point.is_regular:
            rows.append([*head, joined(value for _, value in item.solutions), ""])
            continue
        for growth, value in item.solutions:
            rows.append([*head, value, ["exp(", growth, ")"] if growth else ""])
            head = [""] * len(head)
    return Table(["Point", "Kind", "Slopes", "Indicial polynomial", "Exponents", "Exponential part"], rows)
