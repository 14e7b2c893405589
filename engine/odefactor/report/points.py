"""Singular points and their exponents, in words and in JSON."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from odefactor.algebra import Element
from odefactor.algebra.polynomials import value_at
from odefactor.local.exponential import exponential_part
from odefactor.local.points import Exponent
from odefactor.report.document import Phrase, Table, joined
from odefactor.search.evidence import Location
from odefactor.syntax import tree
from odefactor.syntax.code import code
from odefactor.syntax.layout import Layout

if TYPE_CHECKING:
    from odefactor.results.classification import SingularPoint


def location_phrase(location: Location) -> Phrase:
    """∞, a number, or each root of a polynomial."""
    if location.root is None or location.polynomial is None:
        return "∞"
    return location.root if location.degree == 1 else ["each root of ", location.polynomial]


def exponent_phrase(location: Location, exponent: Exponent) -> Phrase:
    """An exponent with its exponential part and its conjugates."""
    words: list[Phrase] = [exponent.value]
    if exponent.polar:
        words += [" with exp(", exponential_part(exponent.polar, location.root, exponent.value.field.x), ")"]
    if exponent.conjugates > 1:
        words.append(" and its conjugate" if exponent.conjugates == 2 else " and its conjugates")
    return words


def _indicial_variable(layout: Layout) -> str:
    return layout.unused("rho", "sigma")


def _indicial(point: SingularPoint, layout: Layout) -> Element:
    return value_at(point.indicial, point.indicial[-1].field.parameter(_indicial_variable(layout)))


def table(points: Sequence[SingularPoint], layout: Layout) -> Table:
    """One row for a regular point, and one for each solution at an irregular point."""
    rows: list[list[Phrase]] = []
    for point in points:
        head = _description(point, layout)
        if point.kind != "irregular":
            rows.append([*head, joined(point.exponents), ""])
            continue
        for exponent, growth in zip(point.exponents, point.exponential_parts, strict=True):
            rows.append([*head, exponent, ["exp(", growth, ")"] if growth else ""])
            head = [""] * len(head)
    return Table(["Point", "Kind", "Slopes", "Indicial polynomial", "Exponents", "Exponential part"], rows)


def _description(point: SingularPoint, layout: Layout) -> list[Phrase]:
    where = location_phrase(point.location)
    if point.location.root is not None and point.location.degree > 1:
        where = [where, ", as ", point.location.root]
    slopes = joined([tree.number(slope), f" (×{length})" if length > 1 else ""] for slope, length in point.slopes)
    return [where, point.kind, slopes, [_indicial(point, layout), f"  (degree {len(point.indicial) - 1})"]]


def point_json(point: SingularPoint, layout: Layout) -> dict[str, Any]:
    """One entry of `singular_points`."""
    root, polynomial = point.location.root, point.location.polynomial
    return {
        "point": "oo" if root is None else layout.code(root),
        "polynomial": None if polynomial is None else layout.code(polynomial),
        "kind": point.kind,
        "indicial_polynomial": layout.code(_indicial(point, layout)),
        "indicial_variable": _indicial_variable(layout),
        "indicial_degree": len(point.indicial) - 1,
        "newton_polygon": [{"slope": str(slope), "length": length} for slope, length in point.slopes],
        "exponents": [layout.code(exponent) for exponent in point.exponents],
        "exponential_parts": [code(layout(growth)) for growth in point.exponential_parts],
    }
