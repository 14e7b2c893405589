"""Polynomial systems, split into triangular components by factoring and pseudo-division (after Wu)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from odefactor.algebra.extensions import adjoin_root
from odefactor.algebra.factoring import factor
from odefactor.algebra.fields import common_denominator, unify
from odefactor.algebra.functions import substitute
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
    return [
        ((k, *exponents), coefficient)
        for k, part in enumerate(value.coefficients(generators[0]))
        for exponents, coefficient in collect(part, generators[1:])
    ]


def constant_equations(value: Element) -> list[Element]:
    """Constants that all vanish exactly when `value` vanishes identically."""
    numerator = value.numerator
    return [c for _, c in collect(numerator, [g for g in numerator.generators() if not g.constant])]


def has_constant_root(value: Element, unknown: Generator) -> bool:
    """False if two values of the variable show that no constant in place of `unknown` makes `value` vanish."""
    field = value.field
    if field.relations or not field.rational or unknown not in field.index:
        return True
    common = (value.num % (field.x.num - 5)).gcd(value.num % (field.x.num - 11))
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
    def __init__(self, unknowns: Sequence[Generator]) -> None:
        self.rank = {g: k for k, g in enumerate(unknowns)}

    def held(self, value: Element) -> list[Generator]:
        return [g for g in value.generators() if g in self.rank]

    def factors(self, value: Element) -> list[Element]:
        return [f for f, _ in value.numerator.factored()[1] if self.held(f)]

    def split(self, equations: list[Element], nonzero: list[Element], main: Generator | None) -> Iterator[Component]:
        equations = [e.numerator for e in equations if e]
        if not all(nonzero) or not all(map(self.held, equations)):
            return
        if not equations:
            yield Component((), (), {})
            return
        first = min(equations, key=lambda e: (*self.choose(e, main, False)[0], len(e.num)))
        rest = [e for e in equations if e is not first]
        known = [f for n in nonzero for f in self.factors(n)]
        for irreducible in self.factors(first):
            if irreducible not in known:
                yield from self.eliminate(irreducible, rest, known, main)

    def choose(self, f: Element, main: Generator | None, last: bool) -> tuple[tuple[int, ...], Generator]:
        """The unknown that is cheapest to eliminate by f, after its cost."""
        if main is not None and f.degree(main) > 0:
            return (-1, f.degree(main)), main
        costs = []
        for unknown in self.held(f):
            degree, splits = f.degree(unknown), bool(self.held(f.coefficients(unknown)[-1]))
            costs.append(((int(degree > 1 and not last), int(splits), degree, self.rank[unknown]), unknown))
        return min(costs, key=lambda pair: pair[0])

    def eliminate(
        self, f: Element, rest: list[Element], nonzero: list[Element], main: Generator | None
    ) -> Iterator[Component]:
        unknown = self.choose(f, main, not rest)[1]
        p = f.coefficients(unknown)
        initial, symbol = p[-1], f.field.generator(unknown)
        # The generic point of a last, irreducible equation serves also where its leading coefficient vanishes.
        guard = self.factors(initial) if rest else []
        reduced = [value_at(divide(e.coefficients(unknown), p)[1], symbol) for e in rest]
        if any(e.numerator.degree(unknown) > 0 for e in reduced):
            for component in self.split([f, *reduced], nonzero + guard, unknown):
                if all(substitute(g, component.point) for g in guard):
                    yield Component(component.equations, (*guard, *component.nonzero), component.point)
        else:
            carried = [value_at(divide(n.coefficients(unknown), p)[1], symbol).numerator for n in nonzero]
            for component in self.split(reduced, carried + guard, None):
                at = [substitute(c, component.point) for c in p]
                field = unify([*component.point.values(), *at])[0].field
                for irreducible, _ in factor(at, field) if at[-1] else ():
                    point = {**component.point, unknown: adjoin_root(irreducible)}
                    yield Component(((unknown, f), *component.equations), (*guard, *component.nonzero), point)
        if guard:
            yield from self.split([initial, value_at(p[:-1], symbol), *rest], nonzero, None)


def particular_point(
    component: Component, unknowns: Sequence[Generator], nonzero: Sequence[Element] = ()
) -> dict[Generator, Element] | None:
    """A point of the component with small whole numbers for the free unknowns."""
    free = [g for g in unknowns if g not in component.point]
    for attempt in range(8):
        chosen = {g: QX(1 + attempt * (k + 1) ** 2) for k, g in enumerate(free)}
        try:
            point = {g: substitute(value, chosen) for g, value in component.point.items()} | chosen
            if all(substitute(n, point) for n in (*nonzero, *component.nonzero)) and not any(
                substitute(e, point) for _, e in component.equations
            ):
                return point
        except ZeroDivisionError:
            continue
    return None


def without_roots(values: Sequence[Element], names: Iterator[str]) -> tuple[dict[Generator, Element], list[Element]]:
    """A new parameter for each root that depends on parameters, and the equations that those satisfy."""
    found = {h for v in values for h in v.nested_generators() if h.minimal and h.constant}
    nested = sorted(
        (g for g in found if any(a.function == "parameter" for a in g.ancestry)), key=lambda g: (len(g.ancestry), g.key)
    )
    images = {g: QX.parameter(name) for g, name in zip(nested, names, strict=False)}
    return images, [value_at([substitute(c, images) for c in g.minimal], images[g]) for g in nested]
