"""What a system of polynomial equations says of some of its generators, once the others are eliminated.

The resultant of two polynomials is a combination of them, so it vanishes wherever both do. Nothing is ever divided by
what might be 0. So each consequence holds at every solution, also for special values of the parameters. They need not
be all the consequences: what would grow large is left out.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from math import prod

from flint import fmpq_mpoly

from odefactor.algebra.fields import unify
from odefactor.algebra.tower import Element, Generator

MOST_TERMS = 240
_MOST_WORK = 500_000  # a bound on the terms of a resultant before they are collected
_MOST_DEGREES = 8  # of two polynomials together, in the generator that is eliminated


def consequences(
    equations: Iterable[Element], is_kept: Callable[[Generator], bool], nonzero: Sequence[Element] = ()
) -> list[Element]:
    """Polynomials in the kept generators that vanish where all the numerators do, but none of `nonzero`."""
    values = unify(value.numerator for value in (*nonzero, *filter(None, equations)))
    if not values:
        return []
    field = values[0].field
    unknowns = [k for k, generator in enumerate(field.generators) if not is_kept(generator)]
    units = [value.num for value in values[: len(nonzero)]]
    units += [field.context.gen(k) for k in unknowns if _never_vanishes(field.generators[k], is_kept)]
    system = [_without(value.num, units) for value in values[len(nonzero) :] if value.length <= MOST_TERMS]
    system += [relation.polynomial for relation in field.relations]
    while choice := _pivot(system, unknowns):
        pivot, position = system.pop(choice[0]), choice[1]
        if pivot.derivative(position).is_constant():  # the resultant then only puts in the value of the unknown
            units = [rest for unit in units if (rest := _eliminated(unit, pivot, position))]
        system = [_without(rest, units) for other in system if (rest := _eliminated(other, pivot, position))]
    return [field.polynomial(reduced) for reduced in map(field.reduce, system) if reduced]


def _never_vanishes(generator: Generator, is_kept: Callable[[Generator], bool]) -> bool:
    """An exponential, or a power of a function that holds no unknown."""
    if generator.function != "power":
        return generator.function == "exp"
    base = generator.arguments[0]
    return not base.is_constant() and all(map(is_kept, base.generators()))


def _without(polynomial: fmpq_mpoly, units: list[fmpq_mpoly]) -> fmpq_mpoly:
    """Divided by the factors that it shares with some polynomials that are not 0."""
    for unit in filter(None, units):
        while not (common := polynomial.gcd(unit)).is_constant():
            polynomial = polynomial / common
    return polynomial


def _pivot(system: list[fmpq_mpoly], unknowns: list[int]) -> tuple[int, int] | None:
    """An equation and an unknown in it: of the least degree, then with the fewest unknowns, then the shortest."""
    choices = []
    for row, polynomial in enumerate(system):
        degrees = polynomial.degrees()
        held = [k for k in unknowns if degrees[k] > 0]
        choices += [(degrees[k], len(held), len(polynomial), row, k) for k in held]
    return min(choices)[-2:] if choices else None


def _eliminated(polynomial: fmpq_mpoly, pivot: fmpq_mpoly, position: int) -> fmpq_mpoly | None:
    """With each irreducible factor once. None if it would be too large."""
    m, n = int(polynomial.degrees()[position]), int(pivot.degrees()[position])
    if m <= 0:
        return polynomial
    if m + n > _MOST_DEGREES or len(polynomial) ** n * len(pivot) ** m > _MOST_WORK:
        return None
    resultant = polynomial.resultant(pivot, position)
    if not resultant or len(resultant) > 8 * MOST_TERMS:
        return None
    reduced = prod((part for part, _ in resultant.factor_squarefree()[1]), start=resultant.context().constant(1))
    return reduced if len(reduced) <= MOST_TERMS else None
