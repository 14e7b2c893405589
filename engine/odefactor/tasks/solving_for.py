"""`--for`: the branches, with their conditions solved for one parameter."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cmp_to_key, partial
from itertools import takewhile

from odefactor.algebra import Element, Generator, balls
from odefactor.algebra.composing import substitute
from odefactor.algebra.extensions import roots
from odefactor.algebra.places import leading, polynomial_part
from odefactor.results.conditions import Region
from odefactor.search.levels import levels, on_either_sign, sign_changes, without_repeats
from odefactor.search.loci import Locus
from odefactor.tasks.branching import Stratum


def solved_for(
    strata: Sequence[Stratum], wanted: Generator, index: Generator, parameters: Sequence[Generator]
) -> list[tuple[Stratum, Region]]:
    """Each stratum with its region. One with a condition of wholeness falls into rays n = 0, 1, 2, …, if it can."""
    found: list[tuple[Stratum, Region]] = []
    seen: list[tuple[Locus, Element]] = []
    for stratum in (_wanted_first(stratum, wanted) for stratum in strata):
        rays = [(without_repeats(degree, wanted), ray) for degree, ray in _rays(stratum)]
        solutions = [levels(degree, wanted, index, stratum.locus.nonzero) for degree, _ in rays]
        if not rays or not all(solutions):
            found.append((stratum, Region(stratum.locus, _values(stratum.locus, wanted))))
            continue
        rest = replace(stratum.locus, whole=None, natural=False, nonzero=())
        for (degree, ray), solution in zip(rays, solutions, strict=True):
            if solution is None or any((rest, other) in seen for other in sign_changes(degree, wanted)):
                continue
            seen.append((rest, degree))
            ansatzes = [a.map(partial(substitute, images=point)) for point in solution.points for a in ray.ansatzes]
            locus = on_either_sign(stratum.locus, degree, wanted, parameters)
            region = Region(locus, tuple(point[wanted] for point in solution.points), solution)
            found.append((replace(ray, locus=locus, ansatzes=ansatzes), region))
    return _bound_states_first(found)


def _bound_states_first(found: list[tuple[Stratum, Region]]) -> list[tuple[Stratum, Region]]:
    """Of the rays that open the list, first those whose solutions vanish fastest at the finite singular points."""
    rays = list(takewhile(lambda pair: pair[1].levels and pair[0].ansatzes and not pair[1].locus.solved, found))

    def compare(a: tuple[Stratum, Region], b: tuple[Stratum, Region]) -> int:
        difference = b[0].ansatzes[0].slope - a[0].ansatzes[0].slope
        proper = difference - polynomial_part(difference)
        if not proper or proper.degree() != -1:
            return 0
        return balls.sign(leading(proper)) or 0  # of the sum of the residues, at the sample point

    return [*sorted(rays, key=cmp_to_key(compare)), *found[len(rays) :]]


def _wanted_first(stratum: Stratum, wanted: Generator) -> Stratum:
    """Of several values that must be whole, the first is solved."""
    locus = stratum.locus
    if locus.whole is None or not locus.further:
        return stratum
    whole, *further = sorted([locus.whole, *locus.further], key=lambda value: not value.depends_on(wanted))
    return replace(stratum, locus=replace(locus, whole=whole, further=further))


def _rays(stratum: Stratum) -> Iterator[tuple[Element, Stratum]]:
    """Values of which one is 0, 1, 2, … just where the condition of wholeness holds, each with its factors."""
    whole = stratum.locus.whole
    if whole is None:
        return
    for ansatz in stratum.ansatzes:
        yield ansatz.steps, replace(stratum, ansatzes=[ansatz])
    if not stratum.ansatzes:  # it is a difference plus 1/2
        yield from ((degree, stratum) for degree in (whole - 1, -whole))


def _values(locus: Locus, wanted: Generator) -> tuple[Element, ...] | None:
    """Of the wanted parameter, if some equation is at most quadratic in it."""
    if wanted in locus.solved:
        return (locus.solved[wanted],)
    for equation in locus.equations:
        if 0 < equation.degree(wanted) <= 2 and not any(wanted in g.ancestry for g in equation.generators()):
            return tuple(roots(equation.numerator.coefficients(wanted)))
    return None
