"""The parameter values at which the singular points of an operator change: those that "generic" leaves out."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations

from odefactor.algebra import Element, balls
from odefactor.algebra.extensions import norm
from odefactor.algebra.fields import distinct
from odefactor.algebra.polynomials import derivative, value_at
from odefactor.local.points import Point


def parameter_factors(values: Iterable[Element]) -> list[Element]:
    """The distinct irreducible factors, in the parameters alone, of some numerators."""
    found: dict[str, Element] = {}
    for value in values:
        if value.parameters():
            for f, _ in value.numerator.factored()[1]:
                if f.is_constant() and f.is_parametric():
                    found.setdefault(f.key(), f)
    return list(found.values())


def doubtful_factors(values: Iterable[Element]) -> list[Element]:
    """The constant factors without parameters that may be 0 in disguise, as log 4 - 2 log 2 is."""
    transcendental = (
        v for v in values if any(g.constant and g.arguments and not g.minimal for g in v.nested_generators())
    )
    factors = distinct(f for value in transcendental for f, _ in value.numerator.factored()[1])
    return [f for f in factors if f.is_constant() and not f.is_parametric() and not balls.is_nonzero(f)]


def degeneracies(points: Sequence[Point]) -> list[Element]:
    """Constants that vanish where poles merge or leave, or where an irregular point loses its leading term."""
    operator = points[0].operator
    if not operator.parameters():
        return []
    values = [operator.leading.coefficients()[-1]]
    places = [p.place for p in points if p.place]
    values += [place.norm(value_at(derivative(place.minimal), place.root)) for place in places if place.degree > 1]
    values += [a.norm(value_at(b.minimal, a.root)) for a, b in combinations(places, 2)]
    for point in points:
        for edge in point.local.edges:
            values.append(norm(edge.polynomial[0], point.field, operator.field))
    return parameter_factors(values)
