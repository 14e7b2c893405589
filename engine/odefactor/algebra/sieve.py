"""Of thousands of systems of polynomial equations, those that may hold at one point.

The unknowns are called atoms, and the coefficients are polynomials in x. Equations with the same monomials are the rows
of one matrix, so a single product with the values of those monomials tests them all.

The test is made modulo a prime, with a fixed number for x and for each other generator of the field. On the elements
of one field that map is linear over ℚ[x], since their reduced form is. So an equation that holds is never refuted. One
that fails may pass, which costs only time.
"""

from __future__ import annotations

import sys
from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from math import lcm, prod
from operator import mul
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar
from zlib import crc32

from flint import fmpq

from odefactor.algebra.fields import unify
from odefactor.algebra.sharing import cached
from odefactor.algebra.tower import VARIABLE, Element, Field, Generator

PRIME = 2**28 - 57  # a sum of 256 products of two residues fits into a word of 64 bits
POINT = 314_159  # the number for x
_MOST_MONOMIALS = 256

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
    return _quotient(number.numerator, number.denominator)


def _quotient(top: int, bottom: int) -> int | None:
    return top * pow(bottom, -1, PRIME) % PRIME if bottom % PRIME else None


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


@lru_cache(maxsize=64)
def _numbers_for(field: Field) -> list[fmpq]:
    return [fmpq(_number_for(g)) for g in field.generators]


def _image(value: Element) -> int | None:
    """None if the denominator has the image 0."""
    number = value.known
    if number is None:
        numbers = _numbers_for(value.field)
        below = value.den(*numbers)
        if not below:
            return None
        number = value.num(*numbers) / below
    return number % PRIME if isinstance(number, int) else _quotient(int(number.p), int(number.q))


class Point:
    """The values of the atoms, each computed when it is first needed. An equation in one that has none passes."""

    def __init__(self, value_of: Callable[[Atom], Element | None]) -> None:
        self._value_of = value_of
        self._images: dict[Atom, int | None] = {}

    def _plain_image(self, atom: Atom) -> int | None:
        """None unless the images of products with it are the products of the images."""
        if atom not in self._images:
            value = self._value_of(atom)
            self._images[atom] = None if value is None or _has_roots(value) else _image(value)
        return self._images[atom]

    def vector(self, monomials: Sequence[Monomial], atoms: Sequence[Atom]) -> list[int] | None:
        """The images of some monomials in these atoms, if they have any."""
        if None in map(self._plain_image, atoms):
            return self._exact_vector(monomials, atoms)
        images: Mapping[Atom, Any] = self._images
        vector = []
        for monomial in monomials:
            product = 1
            for atom, exponent in monomial:
                product *= images[atom] ** exponent
            vector.append(product % PRIME)
        return vector

    def _exact_vector(self, monomials: Sequence[Monomial], atoms: Sequence[Atom]) -> list[int] | None:
        """The products are formed in one field first."""
        values = [value for value in map(self._value_of, atoms) if value is not None]
        if len(values) < len(atoms):
            return None
        exact = dict(zip(atoms, unify(values), strict=True))
        one = exact[atoms[0]].field.one
        products = (prod((exact[atom] ** e for atom, e in monomial), start=one) for monomial in monomials)
        vector = [image for image in map(_image, products) if image is not None]
        return vector if len(vector) == len(monomials) else None


def _has_roots(value: Element) -> bool:
    """Or functions, which the towers of two atoms may relate in different ways."""
    field = value.field
    return not field.rational or (bool(field.relations) and any(g.minimal for g in value.generators()))


class Sieve(Generic[T]):
    """Some items, each with its equations. Those that begin with the same monomials are tested together."""

    def __init__(self, systems: Iterable[tuple[T, Sequence[Equation]]]) -> None:
        self._free: set[T] = set()
        alike: dict[tuple[Monomial, ...], list[tuple[T, Sequence[Equation]]]] = {}
        for item, equations in systems:
            if equations and len(equations[0].monomials) <= _MOST_MONOMIALS:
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
    """The first equations of some items, all in the same monomials.

    A column of their matrix is one long integer, with a word for each row. A few products then form all the sums.
    """

    def __init__(self, monomials: tuple[Monomial, ...], systems: list[tuple[T, Sequence[Equation]]]) -> None:
        self.monomials, self.systems = monomials, systems
        self.atoms = sorted({atom for monomial in monomials for atom, _ in monomial})
        rows: dict[tuple[int, ...], set[T]] = {}
        for item, equations in systems:
            rows.setdefault(equations[0].coefficients, set()).add(item)
        self.items = list(rows.values())
        self.columns = [int.from_bytes(array("Q", column), sys.byteorder) for column in zip(*rows, strict=True)]

    @cached
    def rest(self) -> Sieve[T]:
        """For their other equations."""
        return Sieve((item, equations[1:]) for item, equations in self.systems)

    def passing(self, point: Point) -> list[set[T]]:
        """The items of each row that is not refuted."""
        vector = point.vector(self.monomials, self.atoms)
        if vector is None or not any(vector):
            return self.items
        words = array("Q", sum(map(mul, self.columns, vector)).to_bytes(8 * len(self.items), sys.byteorder))
        remainders = [word % PRIME for word in words]
        return [] if all(remainders) else [items for items, r in zip(self.items, remainders, strict=True) if not r]
