"""Differential fields as towers over Q(x): generators, fields and elements, each defined in terms of the others.

A field is Q(x) with generators adjoined one after another. A generator is a parameter, or a root or a function of
elements that were there before it. An element is a quotient of polynomials in the generators; `quotients` has that
arithmetic. Arithmetic on elements of different towers moves to a tower that holds both.

Each generator knows its derivative, and how to enter another tower. The derivative of an element follows by the chain
rule. `extensions.Root` and `functions.Function` are the generators for which those two rules are not trivial.
"""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import compress
from operator import or_
from threading import Lock
from typing import Any, TypeAlias, final
from weakref import WeakValueDictionary

from flint import fmpq

from odefactor.algebra.in_variable import InVariable
from odefactor.algebra.keys import quotient_key
from odefactor.algebra.quotients import QuotientField, Relation
from odefactor.algebra.rings import (
    LONG,
    context,
    fraction,
    homogenized,
    move,
    numeric_coefficients,
    split,
    taylor_shift,
)
from odefactor.algebra.sharing import Immutable

Powers: TypeAlias = "tuple[tuple[Generator, int], ...]"  # a product of generators with exponents
_FLINT_NAME = re.compile(r"g(\d+)")


class Generator(Immutable):
    """`function` applied to `arguments`. Generators with the same `key` are equal.

    | `function`  | `arguments`                     | meaning                                           |
    |-------------|---------------------------------|---------------------------------------------------|
    | `variable`  |                                 | the independent variable                          |
    | `parameter` |                                 | a generic constant called `name`; `pi` is π       |
    | `root`      | radicand, index                 | the principal root; root(-1, 2) is i              |
    | `rootof`    | coefficients, from the constant | a root of that polynomial, no matter which        |
    | `power`     | base, exponent                  | a power whose exponent is not a rational number   |
    | `arbitrary` | k                               | the k-th derivative of any function called `name` |
    | `integral`  | integrand                       | an antiderivative                                 |
    | `besselj` … | parameters, z                   | a special function: see `signatures`, `special`   |
    | `rootsum`   | u, n of p, n of c               | Σ c(t)·log(u - t) over the roots of the monic p   |
    | others      | argument                        | exp, log, sin, cos, atan, erf, ... by SymPy's name |

    The first two are of this class itself, and the others of its subclasses.
    """

    __slots__ = (
        "ancestry", "arguments", "constant", "derived", "function", "is_parametric", "key", "minimal", "name", "origin",
    )  # fmt: skip

    def __init__(
        self, function: str, arguments: tuple[Element, ...] = (), name: str = "", minimal: tuple[Element, ...] = ()
    ) -> None:
        self.function = function
        self.arguments = arguments
        self.name = name
        self.minimal = minimal  # a monic polynomial that vanishes here; empty if transcendental
        self.key = f"{function}:{name}({','.join(a.key() for a in arguments)})"
        # Equal generators may have their arguments in different towers, and then print differently. Caches tell them
        # apart by this, so that no result depends on what was computed before it.
        self.origin = (self.key, *(a.field for a in arguments + minimal))
        self.ancestry: frozenset[Generator] = frozenset().union(*[a.nested_generators() for a in arguments + minimal])
        varies_by_itself = function in ("variable", "arbitrary", "integral")
        self.constant: bool = not varies_by_itself and all(g.constant for g in self.ancestry)
        is_free = function == "parameter" and name != "pi"
        self.is_parametric: bool = is_free or any(g.is_parametric for g in self.ancestry)

    def derivative(self) -> Element:
        """With respect to the variable."""
        if self.arguments:
            raise NotImplementedError(f"{self} has no rule for its derivative")
        return QX.zero if self.constant else QX.one

    def derivative_in(self, field: Field) -> Element:
        """The same, in a field that lists this generator, or in an extension of it."""
        return field.one.in_one_field(self.derivative())[1]

    def embedded_in(self, field: Field) -> Element:
        """This generator, for a field that does not list it. A transcendental one makes a new storey."""
        return field.extended(self).generator(self)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Generator) and self.key == other.key)

    def __hash__(self) -> int:
        return hash(self.key)

    def __reduce__(self) -> str | tuple[Any, ...]:
        if self is VARIABLE:
            return "VARIABLE"
        return type(self), (self.function, self.arguments, self.name, self.minimal)

    def __repr__(self) -> str:
        if self.function in ("variable", "parameter"):
            return self.name
        return f"{self.name or self.function}({', '.join(map(repr, self.arguments))})"


VARIABLE = Generator("variable", name="x")


@lru_cache(maxsize=1024)
def _parameter(name: str) -> Generator:
    return Generator("parameter", name=name)


@final
class Element(InVariable):
    """An element of a differential field. Immutable; for a dictionary use `key()`."""

    __slots__ = ("_used", "derived")
    field: Field

    def in_one_field(self, other: Element | int | Fraction) -> tuple[Element, Element]:
        """In the other's tower if it continues this one's, and else in this one's, with what it lacks put on top."""
        if not isinstance(other, Element):
            return self, self.field.number(other)
        if self.field not in other.field.lineage:
            other = self.field.absorb(other)
        return other.field.lift(self), other

    def generators(self) -> list[Generator]:
        """The generators that occur, newest first."""
        field = self.field
        if field.parent is None or self.known is not None:
            return [VARIABLE] if self._as_number() is None else []
        used: tuple[Generator, ...] | None = getattr(self, "_used", None)
        if used is None:
            degrees = self.num.degrees() if self.num else ()
            in_both = degrees if self.den is field.unit else map(or_, degrees, self.den.degrees())
            used = self._used = tuple(compress(field.generators, in_both))
        return [*used]

    def nested_generators(self) -> set[Generator]:
        """Those that occur, also under a root or inside a function."""
        used = self.generators()
        return set(used).union(*[g.ancestry for g in used])

    def parameters(self) -> list[Generator]:
        """The parameters that occur, also under a root or inside a function, by name."""
        if self.field.parent is None or self.known is not None:
            return []
        return parameters_among(self.generators())

    def is_parametric(self) -> bool:
        """Whether a parameter occurs that can take other values, which π cannot."""
        return self.field.parametric and any(g.is_parametric for g in self.generators())

    def depends_on(self, generator: Generator) -> bool:
        """Whether it occurs, also under a root or inside a function."""
        return any(g == generator or generator in g.ancestry for g in self.generators())

    def is_constant(self) -> bool:
        """Whether it is written without the variable and its functions."""
        if self.known is not None or self.field.parent is None:
            return self._as_number() is not None
        if self.field.rational:
            return self.num.degrees()[-1] <= 0 and (self.den is self.field.unit or self.den.degrees()[-1] <= 0)
        return all(g.constant for g in self.generators())

    def is_rational_function(self) -> bool:
        """Of the variable, with any constants as coefficients."""
        return self.field.rational or all(g.constant or g is VARIABLE for g in self.generators())

    def is_polynomial(self) -> bool:
        """Whether this is a polynomial in the variable; parameters may stand in a denominator."""
        return (self.den is self.field.unit or self.den.degrees()[-1] <= 0) and self.is_rational_function()

    def degree(self, generator: Generator = VARIABLE) -> int:
        """The degree of the numerator minus that of the denominator; -1 for zero."""
        position = -1 if generator is VARIABLE else self.field.index.get(generator)
        if position is None or self.known is not None:
            return 0 if self else -1
        if self.field.parent is None:  # the fast path: there is no other degree
            top = int(self.num.total_degree())
            return top if self.den is self.field.unit else top - int(self.den.total_degree())
        top = int(self.num.degrees()[position])
        return top if self.den is self.field.unit else top - int(self.den.degrees()[position])

    def coefficients(self, generator: Generator = VARIABLE) -> list[Element]:
        """The coefficients of a polynomial in `generator`, from the constant term upward; none for zero."""
        field = self.field
        position = field.index.get(generator)
        if position is None or self.known is not None:
            return [self] if self else []
        if self.den is field.unit:
            if (numbers := numeric_coefficients(self.num, position)) is not None:
                return [field.number(c) if c else field.zero for c in numbers]
            return [Element(field, c, self.den) for c in split(self.num, position)]
        if self.den.degrees()[position] > 0:
            raise ValueError(f"{self} is not a polynomial in {generator}")
        return [field.quotient(c, self.den) for c in split(self.num, position)]

    def terms(self) -> list[tuple[Fraction, Powers]]:
        """The terms of the numerator, each a number and the powers of generators that it multiplies."""
        terms = []
        for exponents, coefficient in zip(self.num.monoms(), self.num.coeffs(), strict=True):
            powers = [(g, int(e)) for g, e in zip(self.field.generators, exponents, strict=True) if e]
            terms.append((fraction(coefficient), tuple(powers)))
        return terms

    def partial(self, generator: Generator) -> Element:
        """The derivative with respect to one generator, all others held fixed."""
        position = self.field.index.get(generator)
        return self.field.zero if position is None else self._partial(position)

    def derivative(self) -> Element:
        """By the chain rule: the sum of ∂f/∂g·g′ over the generators g."""
        total = self._partial(len(self.field.generators) - 1)
        if not self.field.rational:
            for generator in self.generators():
                if not generator.constant and generator is not VARIABLE:
                    total += self.partial(generator) * self.field.derivative_of(generator)
        return total

    def evaluate(self, images: Mapping[Generator, Element], field: Field) -> Element:
        """Replace every generator that occurs by its image, which lies in `field` or lower in its tower."""
        values = [field.lift(images[g]) if g in images else field.zero for g in self.field.generators]
        arguments = [value.num for value in values]
        num, den = self.num, self.den
        fractions = [i for i, value in enumerate(values) if value.den is not field.unit]
        if fractions:  # homogenize both parts alike, so that one polynomial substitution serves
            degrees = {i: int(max(num.degrees()[i], den.degrees()[i])) for i in fractions}
            num, den = homogenized(num, degrees), homogenized(den, degrees)
            arguments += [values[i].den for i in fractions]
        top = field.polynomial(field.reduce(num.compose(*arguments, ctx=field.context)))
        if den is self.field.unit:
            return top
        return top / field.polynomial(field.reduce(den.compose(*arguments, ctx=field.context)))

    def shifted(self, point: Element) -> Element:
        """This polynomial in the variable, at x + point."""
        if point.field is not self.field:
            self, point = self.in_one_field(point)
        field = self.field
        if field.relations and self.degree() >= 10:  # halving reduces the powers of a root on the way
            half = self.degree() // 2
            high, low = (field.quotient(part, self.den) for part in divmod(self.num, field.x.num**half))
            return high.shifted(point) * (field.x + point) ** half + low.shifted(point)
        if field.parent is None and len(self.num) >= LONG and self.den is field.unit and point.is_constant():
            return field.polynomial(taylor_shift(self.num, point.num))
        if point.den is self.den is field.unit:  # without denominators FLINT does it in one step
            composed = self.num.compose(*field.context.gens()[:-1], field.x.num + point.num)
            return field.polynomial(field.reduce(composed))
        unchanged = {g: field.generator(g) for g in self.generators()}
        return self.evaluate(unchanged | {VARIABLE: field.x + point}, field)

    def descend(self) -> Element:
        """The same element on the lowest storey of its tower that holds it."""
        used = self.generators()
        newest = used[0] if used else VARIABLE
        field = self.field
        while field.parent and field.generators[0] != newest:
            field = field.parent
        return field.lift(self)

    def key(self) -> str:
        """A string that equal elements of one field share, and that does not depend on the order of its tower."""
        if self._as_number() is not None:
            return str(self.num)
        generators = self.generators()
        if len(generators) == 1:  # the order of the tower cannot matter
            return f"{self.num}/{self.den}".replace(self.field.flint_name(generators[0]), generators[0].key)
        return quotient_key(self.num, self.den, [g.key for g in self.field.generators])

    def text(self) -> str:
        """The quotient as FLINT writes it. Within one field it tells the elements apart, far quicker than `key`."""
        return str(self.num) if self.den is self.field.unit else f"({self.num})/({self.den})"

    def formula(self, name: Callable[[Generator], str]) -> str:
        """The same in Python's syntax, with the given names for the generators. The oldest is named first."""
        text = self.text()
        if "g" not in text:
            return text
        text = text.replace("^", "**")
        if self.field.parent is None:
            return text.replace("g0", name(VARIABLE))
        pieces = _FLINT_NAME.split(text)
        ages = pieces[1::2]
        names = {age: name(self.field.generators[-1 - int(age)]) for age in sorted(set(ages), key=int)}
        pieces[1::2] = map(names.__getitem__, ages)
        return "".join(pieces)

    def __repr__(self) -> str:
        return self.formula(repr)


def parameters_among(generators: Iterable[Generator]) -> list[Generator]:
    """Those that are parameters, and the parameters inside the others, by name."""
    found = {h.name: h for g in generators for h in (g, *g.ancestry) if h.function == "parameter"}
    return [found[name] for name in sorted(found)]


@final
class Field(QuotientField[Element]):
    """`parent` with one more generator. Towers that are built alike are one object: see `extended`."""

    __slots__ = (
        "__weakref__", "_derivatives", "generators", "index", "is_plain", "lineage", "minimal", "parametric", "parent",
        "rational",
    )  # fmt: skip

    def __init__(self, parent: Field | None, generator: Generator, minimal: tuple[Element, ...] = ()) -> None:
        self.parent = parent
        self.minimal = minimal  # of `generator` over `parent`, where the generator's own polynomial may split
        # Newest first: in lexicographic order each minimal polynomial then leads with a power of its own generator.
        self.generators: tuple[Generator, ...] = (generator, *parent.generators) if parent else (generator,)
        self.index = {g: i for i, g in enumerate(self.generators)}
        self.lineage: frozenset[Field] = parent.lineage | {parent} if parent else frozenset()  # the lower storeys
        self.rational: bool = parent is None or (parent.rational and generator.constant)  # no functions of x
        self.parametric: bool = parent is not None and (parent.parametric or generator.is_parametric)
        self._derivatives: dict[Generator, Element] = {}
        self.is_plain: bool = parent is None or (parent.is_plain and generator.function == "parameter")  # only letters
        super().__init__(Element, context(len(self.generators)), self._relations())

    def _relations(self) -> tuple[Relation, ...]:
        ring = context(len(self.generators))
        relations = []
        if self.minimal:
            own = ring.constant(0)
            for coefficient in reversed(self.minimal):
                own = own * ring.gen(0) + move(coefficient.num, ring)
            relations.append(Relation(0, len(self.minimal) - 1, own))
        if self.parent:
            for position, degree, inherited in self.parent.relations:
                relations.append(Relation(position + 1, degree, move(inherited, ring)))
        return tuple(relations)

    def extended(self, generator: Generator, minimal: Sequence[Element] = ()) -> Field:
        """This tower with one more storey. An algebraic generator comes with its minimal polynomial over this field."""
        minimal = tuple(map(self.lift, minimal))
        # A tower keeps these fields alive. The table must not, since they may refer to the tower in their turn.
        identity = (id(self), generator.key, *map(id, generator.origin[1:]), *(str(c.num) for c in minimal))
        field = _TOWERS.get(identity)
        if field is None:
            built = Field(self, generator, minimal)
            with _TOWERS_LOCK:
                field = _TOWERS.setdefault(identity, built)
            _RECENT_TOWERS.append(field)
        return field

    def __call__(self, value: Element | int | Fraction | fmpq) -> Element:
        """`value` as an element of this field, or of an extension if it does not fit."""
        return self.absorb(value) if isinstance(value, Element) else self.number(value)

    def generator(self, generator: Generator) -> Element:
        """`generator` as an element of this field, or of an extension if it does not fit."""
        position = self.index.get(generator)
        if position is None:
            return generator.embedded_in(self)
        return Element(self, self.context.gen(position), self.unit)

    def parameter(self, name: str) -> Element:
        """The parameter of this name, as an element of this field or of an extension."""
        return self.generator(_parameter(name))

    def derivative_of(self, generator: Generator) -> Element:
        """That of one of its generators, in this field or in an extension."""
        if generator not in self._derivatives:
            self._derivatives[generator] = self.generators[self.index[generator]].derivative_in(self)
        return self._derivatives[generator]

    def minimal_polynomial(self, generator: Generator) -> list[Element]:
        """The relation that this tower holds for an algebraic generator, from the constant term upward."""
        position = self.index[generator]
        relation = next(relation for relation in self.relations if relation.position == position)
        return [self.polynomial(c) for c in split(relation.polynomial, position)]

    def flint_name(self, generator: Generator) -> str:
        """How FLINT writes one of the generators."""
        return f"g{len(self.generators) - 1 - self.index[generator]}"

    def lift(self, element: Element) -> Element:
        """An element of another storey of this tower, if all of its generators are here."""
        if element.field is self:
            return element
        if element.known is not None:
            return self.number(element.known)
        den = self.unit if element.den is element.field.unit else move(element.den, self.context)
        return Element(self, move(element.num, self.context), den)

    def absorb(self, element: Element) -> Element:
        """`element` in this field, or in the extension by those of its generators that are missing here."""
        source = element.field
        if source is self or source in self.lineage:
            return self.lift(element)
        if (number := element._as_number()) is not None:
            return self.number(number)
        field = self
        images = {}
        used = element.generators()
        for generator in reversed(used):
            if generator not in field.index:
                images[generator] = field.generator(generator)
                field = images[generator].field
        if all(generator in field.index for generator in images):
            return field._renamed(element, used)
        return element.evaluate({g: images[g] if g in images else field.generator(g) for g in used}, field)

    def _renamed(self, element: Element, used: Sequence[Generator]) -> Element:
        """The fast path of `absorb`: its generators are all here, in other places."""
        source = element.field
        images = [self.zero.num] * len(source.generators)
        for g in used:
            images[source.index[g]] = self.context.gen(self.index[g])
        num = element.num.compose(*images, ctx=self.context)
        reduced = self.reduce(num) if any(g.minimal for g in used) else num
        if element.den is source.unit:
            return self.polynomial(reduced)
        den = element.den.compose(*images, ctx=self.context)
        return self.coprime(num, den) if reduced == num else self.quotient(reduced, den)

    def __reduce__(self) -> str | tuple[Any, ...]:
        if self.parent is None:
            return "QX"
        # From the bottom up, so that pickle has met each storey's parent and does not recurse through a deep tower.
        storeys = sorted(self.lineage, key=lambda storey: len(storey.generators))
        return _load_field, (storeys, self.generators[0], self.minimal)

    def __repr__(self) -> str:
        return f"Q({', '.join(map(repr, reversed(self.generators)))})"


def _load_field(storeys: list[Field], generator: Generator, minimal: tuple[Element, ...]) -> Field:
    return storeys[-1].extended(generator, minimal)


_TOWERS: WeakValueDictionary[tuple[object, ...], Field] = WeakValueDictionary()
_TOWERS_LOCK = Lock()
_RECENT_TOWERS: deque[Field] = deque(maxlen=256)  # kept alive, since they are likely to be asked for again

QX = Field(None, VARIABLE)
