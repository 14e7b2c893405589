"""The atoms of an operator, and their values for a form in constants. See `kin`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from odefactor.algebra import QX, Element, Generator, LinearOperator, places
from odefactor.algebra.polynomials import Dense
from odefactor.algebra.sieve import Atom, Point
from odefactor.matching.coordinates import POLYNOMIAL_PART, POSITION, Coordinate
from odefactor.matching.disguises import NormalSubject
from odefactor.matching.kin import is_number, symbol_for, unknowns_in
from odefactor.matching.natural_forms import SCALE
from odefactor.matching.patterns import Template
from odefactor.matching.subject import Subject
from odefactor.matching.terms import Assignment, NormalShape, Role
from odefactor.matching.wildcards import name_of
from odefactor.search.second_order import invariant

RATE = (-3, 0, 0)  # the atom for the exponent of a natural variable
_MOST_ZEROS = 2  # of the coordinates that are 0 in one expansion
_ANY = Coordinate.of(0, 0, 0, QX.zero)  # the target of a coordinate does not depend on its value
_EXPONENTS, _CROSS_RATIO = 0, 1
_HIGHEST_ORDER = 8  # of a pole of the invariant whose residue is computed


def derivatives(operator: LinearOperator) -> Point:
    """The atom (k, j) is the j-th derivative of the coefficient of D^k."""
    known = [[c] for c in operator.coefficients]

    def value_of(atom: Atom) -> Element:
        k, j = atom
        while len(known[k]) <= j:
            known[k].append(known[k][-1].derivative())
        return known[k][j]

    return Point(value_of)


# Partial fractions. An atom is the k, the role and the digit of a coordinate.


class Layout(NamedTuple):
    """What forms must share for their coordinates to mean the same. A simple place has no orders here."""

    order: int
    roles: tuple[Role, ...]
    degrees: tuple[int, ...]  # of the places


def layout_of(template: Template, keeps_positions: bool) -> Layout:
    """A pole at a number other than 0 and 1 may be any pole, or absent, unless the layout `keeps_positions`."""
    roles = []
    for place, orders in template.places:
        if place.degree > 1:
            roles += [Role(None, tuple(orders))] * place.degree
            continue
        position = place.root.as_fraction()
        is_fixed = all(name_of(g) == SCALE for g in _wildcards(place.root))
        roles.append(Role(position if keeps_positions or position in (0, 1) else None, (), is_fixed))
    return Layout(template.form.order, tuple(roles), tuple(place.degree for place, _ in template.places))


def _wildcards(value: Element) -> list[Generator]:
    """Those that stand for no number."""
    return [g for g in value.generators() if name_of(g) and not is_number(g)]


def essentials(template: Template) -> Iterator[Element]:
    """Where all these are defined and not 0, special numbers change neither the shape nor the partial fractions."""
    roots = [place.root for place, _ in template.places if place.degree == 1]
    yield from (a - b for a, b in combinations(roots, 2))
    yield from (root.partial(g) for root in roots for g in _wildcards(root))
    yield from (c.value.denominator for c in template.coordinates)
    yield from (digits[-1].value for digits in _expansions(template).values() if digits and digits[-1].value)


def _expansions(template: Template) -> dict[tuple[int, int], list[Coordinate]]:
    roles = (POLYNOMIAL_PART, *range(len(template.places)))
    found: dict[tuple[int, int], list[Coordinate]] = {(k, r): [] for k in range(template.form.order) for r in roles}
    for c in sorted(template.coordinates, key=lambda c: c.digit):
        if c.k != POSITION:
            found[c.k, c.role].append(c)
    return found


def coordinate_equations(template: Template, layout: Layout) -> Iterator[Element]:
    """Each coordinate less its atom. The first digit past the end of an expansion is 0."""
    first = 0
    for role, (place, _) in enumerate(template.places):
        if layout.roles[first].position is None:
            yield from (digit - symbol_for((POSITION, role, j)) for j, digit in enumerate(place.minimal[:-1]))
        first += place.degree
    for (k, role), digits in _expansions(template).items():
        yield from (c.value - symbol_for((k, role, c.digit)) for c in digits if c.value)
        zeros = [*(c.digit for c in digits if not c.value), len(digits)]
        yield from (symbol_for((k, role, digit)) for digit in zeros[:_MOST_ZEROS])


def coordinates(template: Template, subject: Subject, assignment: Assignment, rate: Element | None) -> Point:
    """For any form with the layout of the template. A pole that is absent has no position."""

    def value_of(atom: Atom) -> Element | None:
        k, role, digit = atom
        if atom == RATE:
            return rate
        if k == POSITION and assignment[sum(place.degree for place, _ in template.places[:role])] is None:
            return None
        return template.target(Coordinate(k, role, digit, *_ANY[3:]), subject, assignment)

    return Point(value_of)


# Disguises. A Möbius map keeps the quadratic differential r·dx², so it keeps the square of the residue of √r·dx at each
# point. It keeps cross-ratios too. A twist does not change r.


def _squared_residue(r: Element, point: Element | None, order: int) -> Element | None:
    """At a pole of r·dx² of this even order, or of at most the order 2. None if the order is another."""
    if not r or order % 2 or order > _HIGHEST_ORDER:
        return None
    valuation, digits = places.laurent(r, point, order // 2)
    true_order = 4 - valuation if point is None else -valuation
    if true_order != order:
        return r.field.zero if true_order < order == 2 else None
    return digits[0] * _square_root([digit / digits[0] for digit in digits])[-1] ** 2


def _square_root(series: Dense) -> Dense:
    """Of a series that starts with 1."""
    root = series[:1]
    for n in range(1, len(series)):
        root.append((series[n] - sum(root[j] * root[n - j] for j in range(1, n))) / 2)
    return root


def _cross_ratio(points: Sequence[Element | None]) -> Element:
    """Of the first four; None is infinity."""
    a, b, c, d = points[:4]
    one = next(point for point in points if point is not None).field.one
    ac, bd, bc, ad = (one if u is None or v is None else u - v for u, v in ((a, c), (b, d), (b, c), (a, d)))
    return ac * bd / (bc * ad)


def invariant_equations(template: Template, shape: NormalShape) -> tuple[list[Element], list[Element]]:
    """Each invariant of a form less its atom, and polynomials that are not 0 while its poles keep their orders."""
    r = invariant(template.form)
    points = [None, *(place.root for place, _ in template.places)]
    equations, nonzero = [], []
    for role, (point, order) in enumerate(zip(points, shape.orders, strict=False)):
        if (value := _squared_residue(r, point, order)) is None:
            continue
        equations.append(value - symbol_for((_EXPONENTS, role)))
        _, (leading,) = places.laurent(r, point, 1)
        if order > 2 and not unknowns_in(leading.denominator):
            nonzero.append(leading.numerator)
    for last in range(3, len(points)):
        equations.append(_cross_ratio([*points[:3], points[last]]) - symbol_for((_CROSS_RATIO, last)))
    return equations, nonzero


def invariants(normal: NormalSubject, assignment: Assignment, known: dict[int, Element | None]) -> Point:
    """`known` keeps the residues for the other assignments."""
    indices = [k for k in assignment if k is not None]
    points = [pole.root if (pole := normal.points[k]) else None for k in indices]

    def value_of(atom: Atom) -> Element | None:
        kind, role = atom
        if kind == _CROSS_RATIO:
            return _cross_ratio([*points[:3], points[role]])
        if indices[role] not in known:
            known[indices[role]] = _squared_residue(normal.r, points[role], normal.orders[indices[role]])
        return known[indices[role]]

    return Point(value_of)
