"""Differential fields as towers over Q(x)."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sequence
from fractions import Fraction
from threading import Lock
from typing import Any
from weakref import WeakValueDictionary

from flint import fmpq, fmpq_mpoly

from odefactor.algebra.elements import Element, Scalar
from odefactor.algebra.generators import VARIABLE, Generator
from odefactor.algebra.rings import context, split
from odefactor.algebra.sharing import Immutable


class Field(Immutable):
    """Q(x) with generators adjoined one after another. Towers that are built alike are one object."""

    __slots__ = (
        "__weakref__",
        "context",
        "generators",
        "index",
        "lineage",
        "minimal",
        "one",
        "parent",
        "rational",
        "relations",
        "unit",
        "x",
        "zero",
    )

    def __init__(self, parent: Field | None, generator: Generator, minimal: tuple[Element, ...] = ()) -> None:
        self.parent = parent
        self.minimal = minimal  # of the newest generator over `parent`
        # Newest first: in lexicographic order each minimal polynomial then leads with a power of its own generator.
        self.generators: tuple[Generator, ...] = (generator, *(parent.generators if parent else ()))
        self.index = {g: i for i, g in enumerate(self.generators)}
        self.lineage: frozenset[Field] = parent.lineage | {parent} if parent else frozenset()
        self.context = context(len(self.generators))
        self.unit = self.context.constant(1)
        self.zero: Element = Element(self, self.context.constant(0), self.unit)
        self.one: Element = Element(self, self.unit, self.unit)
        self.x: Element = Element(self, self.context.gen(len(self.generators) - 1), self.unit)
        self.rational: bool = parent is None or (parent.rational and generator.constant)
        inherited = [(i + 1, d, r.project_to_context(self.context)) for i, d, r in parent.relations] if parent else []
        if minimal:
            relation = self.zero.num
            for coefficient in reversed(minimal):
                relation = relation * self.context.gen(0) + self.lift(coefficient).num
            inherited.insert(0, (0, len(minimal) - 1, relation))
        self.relations: tuple[tuple[int, int, fmpq_mpoly], ...] = tuple(inherited)  # index, degree, polynomial

    @property
    def degree(self) -> int:
        """The product of the degrees of the algebraic generators."""
        product = 1
        for _, degree, _ in self.relations:
            product *= degree
        return product

    def __call__(self, value: Scalar | fmpq) -> Element:
        """`value` as an element of this field, or of an extension if it does not fit."""
        if isinstance(value, Element):
            return self.absorb(value)
        if isinstance(value, Fraction):
            value = fmpq(value.numerator, value.denominator)
        return Element(self, self.context.constant(value), self.unit)

    def generator(self, generator: Generator) -> Element:
        """`generator` as an element of this field, or of an extension if it does not fit."""
        position = self.index.get(generator)
        if position is not None:
            return Element(self, self.context.gen(position), self.unit)
        if not generator.minimal:
            return self.extended(generator).generator(generator)
        from odefactor.algebra.extensions import embed

        return embed(self, generator)

    def extended(self, generator: Generator, minimal: Sequence[Element] = ()) -> Field:
        """This tower with one more storey. An algebraic generator comes with its minimal polynomial over this field."""
        minimal = tuple(map(self.lift, minimal))
        identity = (self, generator.origin, *(str(c.num) for c in minimal))
        field = _TOWERS.get(identity)
        if field is None:
            built = Field(self, generator, minimal)
            with _TOWERS_LOCK:
                field = _TOWERS.setdefault(identity, built)
            _RECENT_TOWERS.append(field)
        return field

    def __reduce__(self) -> str | tuple[Any, ...]:
        if self.parent is None:
            return "QX"
        # From the bottom up, so that pickle has met each storey's parent and does not recurse through a deep tower.
        storeys = sorted(self.lineage, key=lambda storey: len(storey.generators))
        return _load_field, (storeys, self.generators[0], self.minimal)

    def parameter(self, name: str) -> Element:
        return self.generator(Generator("parameter", name=name))

    def minimal_polynomial(self, generator: Generator) -> list[Element]:
        """The relation that this tower holds for an algebraic generator, from the constant term upward."""
        position = self.index[generator]
        relation = next(r for i, _, r in self.relations if i == position)
        return [Element(self, c, self.unit) for c in split(relation, position)]

    def lift(self, element: Element) -> Element:
        """An element of a lower storey of this tower."""
        if element.field is self:
            return element
        den = self.unit if element.den is element.field.unit else self._move(element.den)
        return Element(self, self._move(element.num), den)

    def _move(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        """Between two storeys of one tower."""
        if polynomial.is_constant():
            return self.context.constant(polynomial.leading_coefficient() if polynomial else 0)
        return polynomial.project_to_context(self.context)

    def absorb(self, element: Element) -> Element:
        """`element` in this field, or in the extension by those of its generators that are missing here."""
        source = element.field
        if source is self or source in self.lineage:
            return self.lift(element)
        if element.num.is_constant() and element.den is source.unit:
            return self(element.num.leading_coefficient()) if element else self.zero
        field, images = self, {}
        for generator in reversed(element.generators()):
            images[generator] = field.generator(generator)
            field = images[generator].field
        return element.evaluate(images, field)

    def reduce(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        for _, _, relation in self.relations:
            polynomial = polynomial % relation
        return polynomial

    def quotient(self, num: fmpq_mpoly, den: fmpq_mpoly) -> Element:
        """The element num/den, for a reduced `num` and a nonzero `den` free of algebraic generators."""
        if not den.is_constant():
            common = num.gcd(den)
            if not common.is_one():
                num, den = num / common, den / common
        return self.coprime(num, den)

    def coprime(self, num: fmpq_mpoly, den: fmpq_mpoly) -> Element:
        lead = den.leading_coefficient()
        if lead != 1:
            num, den = num / lead, den / lead
        return Element(self, num, self.unit if den.is_one() else den)

    def __repr__(self) -> str:
        return f"Q({', '.join(map(repr, reversed(self.generators)))})"


_TOWERS: WeakValueDictionary[tuple[object, ...], Field] = WeakValueDictionary()
_TOWERS_LOCK = Lock()
_RECENT_TOWERS: deque[Field] = deque(maxlen=256)  # kept alive, since they are likely to be asked for again


def _load_field(storeys: list[Field], generator: Generator, minimal: tuple[Element, ...]) -> Field:
    return storeys[-1].extended(generator, minimal)


def unify(values: Iterable[Element], field: Field | None = None) -> list[Element]:
    """The same values in one field, which extends `field` if one is given."""
    moved, mixed = [], False
    for value in values:
        if value.field is not field:
            if field is not None:
                mixed = True
                value = value if field in value.field.lineage else field.absorb(value)
            field = value.field
        moved.append(value)
    return [field.lift(v) for v in moved] if field and mixed else moved


def common_denominator(values: Sequence[Element]) -> Element:
    """The least one, of some elements of one field."""
    field = values[0].field if values else QX
    common = field.unit
    for value in values:
        if value.den is not field.unit:
            common = value.den if common is field.unit else common * (value.den / value.den.gcd(common))
    return Element(field, common, field.unit)


def distinct(values: Iterable[Element]) -> list[Element]:
    return list({v.key(): v for v in values}.values())


def pruned(values: Sequence[Element]) -> list[Element]:
    """The same values in one field with no generator that they do not need."""
    values, field = unify(values), QX
    needed = {h for value in values for h in value.nested_generators()}
    for generator in reversed(values[0].field.generators if values else ()):
        if generator in needed:
            field = field.generator(generator).field
    return unify(field.absorb(value) for value in values)


QX = Field(None, VARIABLE)
