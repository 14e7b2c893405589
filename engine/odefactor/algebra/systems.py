"""Polynomial systems, split into triangular components by factoring and pseudo-division (after Wu).

The zeros of a product are those of its factors. Where the leading coefficient of f in some unknown is not 0, the other
equations may be replaced by their remainders on division by f; where it is 0, f loses its leading term. Each step
lowers a degree, so in the end each unknown is either free or determined by one equation.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from odefactor.algebra.composing import substitute
from odefactor.algebra.extensions import adjoin_root
from odefactor.algebra.factoring import factor
from odefactor.algebra.fields import common_denominator, unify
from odefactor.algebra.matrices import nullspace
from odefactor.algebra.polynomials import divide, value_at
from odefactor.algebra.tower import QX, Element, Generator


@dataclass(frozen=True)
class Component:
    """Where all `equations` vanish and nothing in `nonzero` does.

    Each equation determines its own unknown, which the later ones do not hold. `point` is a generic point: it gives
    the determined unknowns in terms of the others.
    """

    equations: tuple[tuple[Generator, Element], ...]
    nonzero: tuple[Element, ...]
    point: dict[Generator, Element]


def collect(value: Element, generators: Sequence[Generator]) -> list[tuple[tuple[int, ...], Element]]:
    """A polynomial in some generators, as pairs of exponents and a coefficient that is free of them."""
    if not generators:
        return [((), value)] if value else []
    terms = []
    for k, part in enumerate(value.coefficients(generators[0])):
        for exponents, coefficient in collect(part, generators[1:]) if part else ():
            terms.append(((k, *exponents), coefficient))
    return terms


def exponents_in(polynomial: Element, generators: Sequence[Generator]) -> set[tuple[int, ...]]:
    """The products of these generators that occur in the terms of a polynomial, each by its exponents."""
    positions = [polynomial.field.index[g] for g in generators]
    return {tuple([int(monomial[position]) for position in positions]) for monomial in polynomial.num.monoms()}


def constant_equations(value: Element) -> list[Element]:
    """Constants that all vanish exactly when `value` vanishes identically."""
    numerator = value.numerator
    functions = [g for g in numerator.generators() if not g.constant]
    return [coefficient for _, coefficient in collect(numerator, functions)]


def has_constant_root(value: Element, unknown: Generator) -> bool:
    """False if two values of the variable show that no constant in place of `unknown` makes `value` vanish."""
    field = value.field
    if field.relations or not field.rational or unknown not in field.index:
        return True
    here, there = (value.num % (field.x.num - point) for point in (5, 11))
    common = here.gcd(there)
    return common.is_zero() or bool(common.degrees()[field.index[unknown]] > 0)


def constant_relations(values: Sequence[Element]) -> list[list[Element]]:
    """A basis of the linear relations with constant coefficients among some functions."""
    values = unify(values)
    field = values[0].field
    scale = common_denominator(values)
    functions = [g for g in field.generators if not g.constant]
    rows: dict[tuple[int, ...], list[Element]] = {}
    for column, value in enumerate(values):
        for exponents, coefficient in collect(value * scale, functions):
            rows.setdefault(exponents, [field.zero] * len(values))[column] = coefficient
    return nullspace(list(rows.values()), len(values), field)


def solve(
    equations: Sequence[Element], unknowns: Sequence[Generator], nonzero: Sequence[Element] = ()
) -> Iterator[Component]:
    """Components that together hold every solution. Earlier unknowns are solved for first; other symbols are generic.

    No unknown may stand under a root or inside a function.
    """
    for component in _Solver(unknowns).split(list(equations), list(nonzero), None):
        if all(substitute(n.numerator, component.point) for n in nonzero):
            yield component


class _Solver:
    """`main` is the unknown that is being eliminated, if several equations still hold it."""

    def __init__(self, unknowns: Sequence[Generator]) -> None:
        self.rank = {g: k for k, g in enumerate(unknowns)}

    def unknowns_in(self, value: Element) -> list[Generator]:
        return [g for g in value.generators() if g in self.rank]

    def factors(self, value: Element) -> list[Element]:
        """Those of the numerator that can vanish."""
        return [f for f, _ in value.numerator.factored()[1] if self.unknowns_in(f)]

    def split(self, equations: list[Element], nonzero: list[Element], main: Generator | None) -> Iterator[Component]:
        """One case for each factor of the cheapest equation."""
        equations = [e.numerator for e in equations if e]
        is_contradictory = not all(nonzero) or not all(map(self.unknowns_in, equations))
        if is_contradictory:
            return
        if not equations:
            yield Component((), (), {})
            return
        first = min(equations, key=lambda e: (self.cheapest_unknown(e, main, is_last=False)[0], e.length))
        rest = [e for e in equations if e is not first]
        excluded = [f for n in nonzero for f in self.factors(n)]
        for irreducible in self.factors(first):
            if irreducible not in excluded:
                yield from self.eliminate(irreducible, rest, excluded, main)

    def cheapest_unknown(self, f: Element, main: Generator | None, is_last: bool) -> tuple[tuple[int, ...], Generator]:
        """The cost of eliminating by f, and the unknown that has this least cost."""
        if main is not None and f.degree(main) > 0:
            return (-1, f.degree(main)), main
        costs = []
        for unknown in self.unknowns_in(f):
            degree = f.degree(unknown)
            leaves_remainders = degree > 1 and not is_last
            makes_two_cases = bool(self.unknowns_in(f.coefficients(unknown)[-1]))
            costs.append(((leaves_remainders, makes_two_cases, degree, self.rank[unknown]), unknown))
        return min(costs, key=lambda pair: pair[0])

    def eliminate(
        self, f: Element, rest: list[Element], nonzero: list[Element], main: Generator | None
    ) -> Iterator[Component]:
        """Where the irreducible f vanishes: first with a nonzero leading coefficient, and then without."""
        _, unknown = self.cheapest_unknown(f, main, is_last=not rest)
        p = f.coefficients(unknown)
        symbol = f.field.generator(unknown)

        def remainder(value: Element) -> Element:
            return value_at(divide(value.coefficients(unknown), p)[1], symbol)

        # The generic point of a last, irreducible equation serves also where its leading coefficient vanishes.
        guard = self.factors(p[-1]) if rest else []
        reduced = [remainder(e) for e in rest]
        if any(e.numerator.degree(unknown) > 0 for e in reduced):  # Euclid's algorithm goes on
            for component in self.split([f, *reduced], nonzero + guard, unknown):
                if all(substitute(g, component.point) for g in guard):
                    yield Component(component.equations, (*guard, *component.nonzero), component.point)
        else:  # f alone holds the unknown, and determines it
            carried = [remainder(n).numerator for n in nonzero]
            for component in self.split(reduced, carried + guard, None):
                for root in _roots_at(p, component.point):
                    equations = ((unknown, f), *component.equations)
                    yield Component(equations, (*guard, *component.nonzero), {**component.point, unknown: root})
        if guard:
            yield from self.split([p[-1], value_at(p[:-1], symbol), *rest], nonzero, None)


def _roots_at(p: Sequence[Element], point: dict[Generator, Element]) -> Iterator[Element]:
    """One root of each irreducible factor of p at the point. None if its degree drops there: that is another case."""
    coefficients = [substitute(c, point) for c in p]
    if coefficients[-1]:
        field = unify([*point.values(), *coefficients])[0].field
        for irreducible, _ in factor(coefficients, field):
            yield adjoin_root(irreducible)


def particular_point(
    component: Component, unknowns: Sequence[Generator], nonzero: Sequence[Element] = ()
) -> dict[Generator, Element] | None:
    """A point of the component with small whole numbers for the free unknowns; None if a few tries find none."""
    free = [g for g in unknowns if g not in component.point]
    for attempt in range(8):
        chosen = {g: QX(1 + attempt * (k + 1) ** 2) for k, g in enumerate(free)}
        try:
            point = {g: substitute(value, chosen) for g, value in component.point.items()} | chosen
            is_allowed = all(substitute(n, point) for n in (*nonzero, *component.nonzero))
            if is_allowed and not any(substitute(e, point) for _, e in component.equations):
                return point
        except ZeroDivisionError:
            continue
    return None


def without_roots(values: Sequence[Element], names: Iterator[str]) -> tuple[dict[Generator, Element], list[Element]]:
    """A new parameter for each root that depends on parameters, and the equations that those satisfy."""
    found = {g for value in values for g in value.nested_generators() if _is_root_of_parameters(g)}
    inner_first = sorted(found, key=lambda g: (len(g.ancestry), g.key))
    images = {g: QX.parameter(name) for g, name in zip(inner_first, names, strict=False)}
    equations = []
    for root in inner_first:
        minimal = [substitute(c, images) for c in root.minimal]
        equations.append(value_at(minimal, images[root]))
    return images, equations


def _is_root_of_parameters(generator: Generator) -> bool:
    is_algebraic_constant = bool(generator.minimal) and generator.constant
    return is_algebraic_constant and any(g.function == "parameter" for g in generator.ancestry)
