"""The equations that give wildcards their values.

A rational function is determined by the positions of its poles and by its partial fractions. Those numbers are its
coordinates. Each coordinate of a form is a rational function of the wildcards, and must equal the same coordinate of
the subject. Most such equations hold one new wildcard each and are solved in turn. What remains is solved as a linear
system where it is one, and by the general solver otherwise.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, NamedTuple

from odefactor.algebra import Element, Field, systems
from odefactor.algebra.extensions import roots_of_irreducible
from odefactor.algebra.factoring import factor
from odefactor.algebra.matrices import nullspace
from odefactor.algebra.polynomials import trim
from odefactor.matching.wildcards import generator_of, name_of, wildcard, wildcards_in

Bindings = dict[str, Any]
_Monomial = tuple[tuple[str, int], ...]  # wildcards with their exponents
_Terms = list[tuple[Element | int, _Monomial]]  # a polynomial in the wildcards

_ONE: _Terms = [(1, ())]
POLYNOMIAL_PART = -1  # as a role
POSITION = -2  # as a k: the digits are those of the minimal polynomial of the pole


class Coordinate(NamedTuple):
    """top/bottom must equal entry `digit` of the subject's expansion of coefficient `k` at `role`."""

    k: int
    role: int
    digit: int
    value: Element
    top: _Terms
    bottom: _Terms
    names: frozenset[str]
    alone: str  # the wildcard, if the value is just that

    @classmethod
    def of(cls, k: int, role: int, digit: int, value: Element) -> Coordinate:
        """With the value taken apart, for quick evaluation."""
        names = wildcards_in(value)
        alone = next((name for name in names if value == wildcard(name)), "")
        return cls(k, role, digit, value, _terms(value.numerator), _terms(value.denominator), frozenset(names), alone)

    def difficulty(self) -> tuple[int, int]:
        """The number of wildcards, and the highest power of one."""
        return len(self.names), max((exponent for _, monomial in self.top for _, exponent in monomial), default=0)

    def is_defined(self, values: Bindings, field: Field) -> bool:
        """Whether the denominator stays away from zero."""
        holds_wildcards = bool(self.bottom[0][1])
        return not holds_wildcards or bool(_evaluate(self.bottom, values, field)[0])


def _terms(polynomial: Element) -> _Terms:
    held = [g for g in polynomial.generators() if name_of(g)]
    terms: _Terms = []
    for exponents, coefficient in systems.collect(polynomial, held):
        monomial = tuple((name_of(g), e) for g, e in zip(held, exponents, strict=True) if e)
        terms.append((coefficient.as_integer() or coefficient.descend(), monomial))
    return terms


def _evaluate(terms: _Terms, values: Bindings, field: Field) -> list[Element]:
    """As a polynomial in the one name that has no value."""
    dense = [field.zero]
    for coefficient, monomial in terms:
        degree = 0
        for name, exponent in monomial:
            if name in values:
                coefficient = (values[name] if exponent == 1 else values[name] ** exponent) * coefficient
            else:
                degree = exponent
        if degree >= len(dense):
            dense += [field.zero] * (degree + 1 - len(dense))
        dense[degree] += coefficient
    return dense


@dataclass
class Comparison:
    """Gives values to `names`, such that each coordinate equals its `target`.

    `further` gives more equations, for names that the coordinates leave free. A solution in which one of the names
    `nonzero` is 0 is of no use, and may be left out.
    """

    names: Sequence[str]
    target: Callable[[Coordinate], Element]
    further: Callable[[Bindings], list[Element]] = lambda values: []
    nonzero: Collection[str] = ()

    def solutions(self, coordinates: Sequence[Coordinate], values: Bindings, field: Field) -> Iterator[Bindings]:
        """The extensions of `values` to all the names."""
        pending = list(coordinates)
        while (coordinate := _take_simplest(pending, values)) is not None:
            if self.nonzero and not all(values.get(name, True) for name in self.nonzero):
                return
            if coordinate.alone and coordinate.alone not in values:  # the fast path: the wildcard is read off
                value = self.target(coordinate)
                values = values | {coordinate.alone: value}
                if field in value.field.lineage:
                    field = value.field
                continue
            equation = self._equation(coordinate, values, field)
            if not equation:
                continue
            if len(equation) == 1:
                return
            (name,) = coordinate.names - values.keys()
            if len(equation) > 2:
                for root in _distinct_roots(equation, field):
                    yield from self.solutions(pending, values | {name: root}, root.field)
                return
            values = values | {name: -equation[0] / equation[1]}
            field = values[name].field
        yield from self._solve_together(pending, values, field)

    def _equation(self, coordinate: Coordinate, values: Bindings, field: Field) -> list[Element]:
        """The polynomial top - target·bottom, in the one name that has no value."""
        goal = self.target(coordinate)
        top = _evaluate(coordinate.top, values, field)
        if coordinate.bottom == _ONE:  # the fast path
            return trim([top[0] - goal, *top[1:]])
        bottom = _evaluate(coordinate.bottom, values, field)
        return trim([a - goal * b for a, b in zip_longest(top, bottom, fillvalue=field.zero)])

    def _solve_together(self, coordinates: Sequence[Coordinate], values: Bindings, field: Field) -> Iterator[Bindings]:
        free = [name for name in self.names if name not in values]
        if not free:
            yield values
            return
        linear = self._solve_linear(coordinates, values, field, free)
        yield from self._solve_general(coordinates, values, field, free) if linear is None else linear

    def _solve_linear(
        self, coordinates: Sequence[Coordinate], values: Bindings, field: Field, free: list[str]
    ) -> list[Bindings] | None:
        """None unless the equations are linear in the free names and leave none of them free."""
        rows = []
        for coordinate in coordinates:
            columns = _linear_parts(coordinate, free)
            if columns is None:
                return None
            row = [_evaluate(terms, values, field)[-1] for terms in columns]
            row[-1] -= self.target(coordinate) * _evaluate(coordinate.bottom, values, field)[0]
            rows.append(row)
        kernel = nullspace(rows, len(free) + 1, field)
        if len(kernel) > 1 or (kernel and not kernel[0][-1]):
            return None
        return [values | dict(zip(free, vector, strict=False)) for vector in kernel]

    def _solve_general(
        self, coordinates: Sequence[Coordinate], values: Bindings, field: Field, free: list[str]
    ) -> Iterator[Bindings]:
        """One point on each component of the variety."""
        symbolic = values | {name: wildcard(name, field) for name in free}
        unknowns = [generator_of(name) for name in free]
        equations, divisors = [], []
        for coordinate in coordinates:
            divisors.append(_evaluate(coordinate.bottom, symbolic, field)[0])
            equations.append(_evaluate(coordinate.top, symbolic, field)[0] - self.target(coordinate) * divisors[-1])
        components = list(systems.solve(equations, unknowns, divisors))
        if any(len(component.point) < len(unknowns) for component in components):
            more = self.further(symbolic)
            if more:
                components = list(systems.solve(equations + more, unknowns, divisors))
        for component in components:
            point = systems.particular_point(component, unknowns, divisors)
            if point:
                yield values | {name: field.absorb(point[generator_of(name)]) for name in free}


def _take_simplest(pending: list[Coordinate], values: Bindings) -> Coordinate | None:
    """Remove and give the first coordinate that holds at most one name without a value."""
    for position, coordinate in enumerate(pending):
        if len(coordinate.names - values.keys()) < 2:
            return pending.pop(position)
    return None


def _linear_parts(coordinate: Coordinate, free: list[str]) -> list[_Terms] | None:
    """The terms with each free name and then those with none, if the coordinate is linear in these names."""
    if any(name in free for _, monomial in coordinate.bottom for name, _ in monomial):
        return None
    columns: dict[_Monomial, _Terms] = {((name, 1),): [] for name in free}
    columns[()] = []
    for coefficient, monomial in coordinate.top:
        unknown = tuple(power for power in monomial if power[0] in free)
        if unknown not in columns:
            return None
        columns[unknown].append((coefficient, monomial))
    return list(columns.values())


def _distinct_roots(polynomial: list[Element], field: Field) -> list[Element]:
    """The plainest first: of two roots, n comes before -n - 1."""

    def intricacy(root: Element) -> tuple[int, bool]:
        terms = root.length if root.generators() else 0
        return terms, bool(root) and root.terms()[0][0] < 0

    # One field for the roots of all the factors would be far larger than any of them needs.
    found = (root for irreducible, _ in factor(polynomial, field) for root in roots_of_irreducible(irreducible))
    return sorted(found, key=intricacy)
