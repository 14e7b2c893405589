"""Solutions y whose slope y′/y lies in the field of the coefficients, and the constants for which there is one.

These slopes solve the Riccati equation of the operator. The search finds them, in a variable in which the coefficients
are rational. Its work is bounded by the number of choices of exponents.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count, product, repeat
from math import prod

from odefactor.algebra import Element, Generator, LinearOperator, systems
from odefactor.algebra.composing import substitute
from odefactor.algebra.sharing import shared
from odefactor.local.points import Point, singular_points
from odefactor.search.beke import first_order_factors
from odefactor.search.spectra import Spectrum
from odefactor.substitution.substitution import IDENTITY, Substitution
from odefactor.substitution.variables import rationalized

_MOST_CHOICES = 4096
_MOST_POINTS, _MOST_ROOTS = 6, 4  # with an unknown; each square root doubles the degree of the constants
_MOST_VARIABLES = 3


def _rational_views(operator: LinearOperator) -> list[tuple[Substitution, LinearOperator]]:
    if operator.is_rational():
        return [(IDENTITY, operator.monic())]
    return [(variable.substitution, variable.operator) for variable in rationalized(operator)[:_MOST_VARIABLES]]


def _shortest_first(values: list[Element]) -> list[Element]:
    distinct = [value for k, value in enumerate(values) if value not in values[:k]]
    return sorted(distinct, key=lambda value: len(value.num) + len(value.den))


@shared
def slopes(operator: LinearOperator) -> list[Element]:
    """The w for which D - w is a right factor. Of a family with free constants, those of a basis are given."""
    if operator.order == 1:
        return [-operator[0] / operator[1]]
    for substitution, rational in _rational_views(operator):
        if factors := _right_factors(rational):
            return _shortest_first([-substitution.operator(factor).monic()[0].descend() for factor in factors])
    return []


def _right_factors(operator: LinearOperator) -> list[LinearOperator]:
    points = singular_points(operator)
    if prod(max(len(point.rational_exponents), 1) for point in points) > _MOST_CHOICES:
        return []
    own = set(operator.parameters())
    factors = []
    for factor in first_order_factors(operator, points).right_factors:
        free = dict(zip(set(factor.parameters()) - own, repeat(factor.field.zero)))
        factors.append(LinearOperator.first_order(substitute(factor[0], free)))
    return factors


def ground_values(operator: LinearOperator, unknown: Generator) -> list[Element]:
    """The values of a parameter at which an operator of order 2 has a slope with no pole at an ordinary point.

    Such a slope is the sum of one local part for each singular point, so each choice of those gives equations for the
    parameter. A choice that serves for all of its values gives none.
    """
    if operator.order != 2:
        return []
    for _, rational in _rational_views(operator):
        residuals = (rational.remainder(LinearOperator.first_order(-slope))[0] for slope in _local_sums(rational))
        if found := [value for residual in residuals for value in _zeros(residual, unknown)]:
            return _shortest_first(found)
    return []


def _local_sums(operator: LinearOperator) -> Iterator[Element]:
    """The spectrum has only the lesser of two exponents that differ by a whole number, so the other is added."""
    spectrum = Spectrum(operator)
    if _is_too_large(spectrum.points):
        return
    raised = []
    for point in spectrum.points:
        if point.place:
            step = point.place.polynomial.derivative() / point.place.polynomial
            gaps = [Fraction(0), *(gap for exponent in point.rational_exponents for gap in exponent.offsets)]
            raised.append([step * gap for gap in gaps])
    ansatzes = spectrum.choices() or []
    for steps in product(*raised) if ansatzes else ():
        yield from (sum(steps, ansatz.slope) for ansatz in ansatzes)


def _is_too_large(points: Sequence[Point]) -> bool:
    """Each point is taken by itself, with both of its exponents."""
    if sum(point.degree for point in points) > _MOST_POINTS or any(point.degree > 2 for point in points):
        return True
    return sum(point.degree - 1 + point.degree * (not point.rational_exponents) for point in points) > _MOST_ROOTS


def _zeros(residual: Element, unknown: Generator) -> Iterator[Element]:
    """The values of the unknown at which a function vanishes for all x. It may stand under roots."""
    equations = systems.constant_equations(residual)
    symbols, relations = systems.without_roots(equations, (f"#root{k}" for k in count()))
    equations = [substitute(equation, symbols) for equation in equations] + relations
    if any(unknown in g.ancestry for equation in equations for g in equation.generators()):
        return
    for component in systems.solve(equations, [unknown, *(symbol.generators()[0] for symbol in symbols.values())]):
        value = component.point.get(unknown)
        if value is not None and not any(g.name.startswith("#") for g in value.parameters()):
            yield value.descend()
