"""Of thousands of systems of polynomial equations, those that may hold at one point.

The unknowns are called atoms, and the coefficients are polynomials in x. Equations with the same monomials are the rows
of one matrix, so a single product with the values of those monomials tests them all.

The test is made modulo a prime, with a fixed number for x and for each other generator of the field. On the elements
of one field that map is linear over ℚ[x], since their reduced form is. So an equation that holds is never refuted. One
that fails may pass, which costs only time.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from math import lcm, prod
from operator import mul
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar
from zlib import crc32

from flint import fmpq, nmod, nmod_mat

from odefactor.algebra.fields import unify
from odefactor.algebra.sharing import cached
from odefactor.algebra.tower import VARIABLE, Element, Generator

PRIME = 2**61 - 1
POINT = 314_159  # the number for x
_FEW_ROWS = 12  # so many are multiplied faster without a matrix

Atom: TypeAlias = tuple[int, ...]
Monomial: TypeAlias = tuple[tuple[Atom, int], ...]  # atoms with their exponents
Columns: TypeAlias = Mapping[Generator, Sequence[int]]  # for each parameter, its residue in each system
T = TypeVar("T", bound=Hashable)


class Equation(NamedTuple):
    """The sum of the monomials, each times its coefficient, is 0."""

    monomials: tuple[Monomial, ...]
    coefficients: tuple[int, ...]


def residue(number: Fraction) -> int | None:
    """None if the prime divides the denominator."""
    return number.numerator * pow(number.denominator, -1, PRIME) % PRIME if number.denominator % PRIME else None


def _number_for(generator: Generator) -> int:
    return POINT if generator is VARIABLE else crc32(generator.key.encode())


def specialized(polynomial: Element, atoms: Mapping[Generator, Atom], columns: Columns, count: int) -> list[Equation]:
    """The equation `polynomial` = 0 in each of `count` systems. Other generators take their fixed numbers."""
    terms = polynomial.terms()
    scale = lcm(*(number.denominator for number, _ in terms))
    sums: dict[Monomial, list[int]] = {}
    for number, powers in terms:
        fixed = prod(pow(_number_for(g), e, PRIME) for g, e in powers if g not in atoms and g not in columns)
        values = [int(number * scale) * fixed % PRIME] * count
        for generator, exponent in powers:
            for _ in range(exponent if generator in columns else 0):
                values = list(map(mul, values, columns[generator]))
        monomial = tuple(sorted((atoms[g], e) for g, e in powers if g in atoms))
        sums[monomial] = [(a + b) % PRIME for a, b in zip(values, sums.get(monomial, [0] * count), strict=True)]
    monomials = tuple(sorted(sums))
    return [Equation(monomials, row) for row in zip(*map(sums.get, monomials), strict=True)]


def _image(value: Element) -> int:
    """Raises ZeroDivisionError if the denominator has the image 0."""
    numbers = [fmpq(_number_for(g)) for g in value.field.generators]
    return int(nmod(0, PRIME) + value.num(*numbers) / value.den(*numbers))


class Point:
    """The values of the atoms, each computed when it is first needed. An equation in one that has none passes."""

    def __init__(self, value_of: Callable[[Atom], Element | None]) -> None:
        self._value_of = value_of
        self._values: dict[Atom, Element | None] = {}
        self._images: dict[Atom, int] = {}  # of those whose products have the products of their images

    def _value(self, atom: Atom) -> Element | None:
        if atom not in self._values:
            value = self._value_of(atom)
            if value is not None and value.field.rational and not any(g.minimal for g in _roots_in(value)):
                self._images[atom] = _image(value)
            self._values[atom] = value
        return self._values[atom]

    def vector(self, monomials: Sequence[Monomial], atoms: Sequence[Atom]) -> list[int] | None:
        """The images of some monomials in these atoms, if they have any."""
        try:
            values = [value for value in map(self._value, atoms) if value is not None]
            if len(values) < len(atoms):
                return None
            images = self._images
            if all(atom in images for atom in atoms):
                return [prod([images[atom] ** e for atom, e in monomial]) % PRIME for monomial in monomials]
            exact = dict(zip(atoms, unify(values), strict=True))
            one = exact[atoms[0]].field.one
            return [_image(prod((exact[atom] ** e for atom, e in monomial), start=one)) for monomial in monomials]
        except ZeroDivisionError:
            return None


def _roots_in(value: Element) -> list[Generator]:
    return value.generators() if value.field.relations else []


class Sieve(Generic[T]):
    """Some items, each with its equations. Those that begin with the same monomials are tested together."""

    def __init__(self, systems: Iterable[tuple[T, Sequence[Equation]]]) -> None:
        self._free: set[T] = set()
        alike: dict[tuple[Monomial, ...], list[tuple[T, Sequence[Equation]]]] = {}
        for item, equations in systems:
            if equations:
                alike.setdefault(equations[0].monomials, []).append((item, equations))
            else:
                self._free.add(item)
        self._meshes = [_Mesh(monomials, group) for monomials, group in alike.items()]

    def __call__(self, point: Point) -> set[T]:
        """The items of which no equation is refuted."""
        passed = set(self._free)
        for mesh in self._meshes:
            if first := mesh.passing(point):
                others = mesh.rest(point)
                passed.update(*(items & others for items in first if others))
        return passed


class _Mesh(Generic[T]):
    """The first equations of some items, all in the same monomials."""

    def __init__(self, monomials: tuple[Monomial, ...], systems: list[tuple[T, Sequence[Equation]]]) -> None:
        self.monomials, self.systems = monomials, systems
        self.atoms = sorted({atom for monomial in monomials for atom, _ in monomial})
        self.rows: dict[tuple[int, ...], set[T]] = {}
        for item, equations in systems:
            self.rows.setdefault(equations[0].coefficients, set()).add(item)
        self.items = list(self.rows.values())
        self.matrix: Any = nmod_mat([list(row) for row in self.rows], PRIME) if len(self.rows) > _FEW_ROWS else None

    @cached
    def rest(self) -> Sieve[T]:
        """For their other equations."""
        return Sieve((item, equations[1:]) for item, equations in self.systems)

    def passing(self, point: Point) -> list[set[T]]:
        """The items of each row that is not refuted."""
        vector = point.vector(self.monomials, self.atoms)
        if vector is None or not any(vector):
            return self.items
        if self.matrix is None:
            return [items for row, items in self.rows.items() if not sum(map(mul, row, vector)) % PRIME]
        sums = (self.matrix * nmod_mat(len(vector), 1, vector, PRIME)).entries()
        return [] if all(sums) else [items for items, value in zip(self.items, sums, strict=True) if not value]
