"""The parameter values at which the singular points of an operator change: those that "generic" leaves out.

Two finite singular points merge where a discriminant or a resultant vanishes, and one leaves for infinity where the
leading coefficient drops in degree. A Newton polygon changes where the coefficient at one of its corners vanishes.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from odefactor.algebra import Element, balls
from odefactor.algebra.extensions import norm
from odefactor.algebra.fields import distinct
from odefactor.algebra.polynomials import derivative, value_at
from odefactor.local.points import Point


def parameter_factors(values: Iterable[Element]) -> list[Element]:
    """The distinct irreducible factors, in the parameters alone, of some numerators."""
    found: dict[str, Element] = {}
    for f in _constant_factors(value for value in values if value.is_parametric()):
        if f.is_parametric():
            found.setdefault(f.key(), f)
    return list(found.values())


def doubtful_factors(values: Iterable[Element]) -> list[Element]:
    """The constant factors without parameters that may be 0 in disguise, as log 4 - 2 log 2 is."""
    factors = distinct(_constant_factors(filter(_has_transcendental_constant, values)))
    return [f for f in factors if not f.is_parametric() and not balls.is_nonzero(f)]


def _constant_factors(values: Iterable[Element]) -> Iterator[Element]:
    for value in values:
        for f, _ in value.numerator.factored()[1]:
            if f.is_constant():
                yield f


def _has_transcendental_constant(value: Element) -> bool:
    """Such as log 2 or exp(a). Parameters and π have no relations that the tower could miss."""
    return any(g.constant and g.arguments and not g.minimal for g in value.nested_generators())


def degeneracies(points: Sequence[Point]) -> list[Element]:
    """Constants that vanish where poles merge or leave, or where an irregular point loses its leading term."""
    operator = points[0].operator
    if not operator.is_parametric():
        return []
    places = [point.place for point in points if point.place]
    leading = operator.leading.highest()[1]
    discriminants = [p.norm(value_at(derivative(p.minimal), p.root)) for p in places if p.degree > 1]
    resultants = [p.norm(value_at(q.minimal, p.root)) for p, q in combinations(places, 2)]
    corners = []
    for point in points:
        corners += [norm(edge.polynomial[0], point.field, operator.field) for edge in point.local.edges]
    return [leading, *discriminants, *resultants, *corners]
