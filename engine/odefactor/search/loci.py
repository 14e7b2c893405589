"""Sets of parameter values, given by equations, inequations and conditions of wholeness.

A polynomial system splits into triangular components. In each, an equation that is linear in its unknown, with a
leading coefficient that is known not to vanish, is solved for that unknown; the others are kept. A square root in the
system becomes a symbol of its own, with the equation that defines it.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, count

from odefactor.algebra import Element, Generator, systems
from odefactor.algebra.composing import substitute
from odefactor.algebra.extensions import roots
from odefactor.algebra.fields import pruned
from odefactor.local.genericity import parameter_factors
from odefactor.search.schwarz import fits_schwarz_list

Point = Mapping[Generator, Element]


@dataclass(frozen=True)
class Locus:
    """It holds where, for some choice of the auxiliary `roots`, all of the following are true."""

    solved: Point = field(default_factory=dict)  # parameter = value
    equations: Sequence[Element] = ()  # = 0
    nonzero: Sequence[Element] = ()
    roots: Sequence[tuple[Generator, Element]] = ()  # each symbol with a polynomial that vanishes at it
    whole: Element | None = None  # is an integer
    natural: bool = False  # and is not negative
    further: Sequence[Element] = ()  # are integers too
    schwarz: Sequence[Element] = ()  # three exponent differences that are in Schwarz's list
    point: Point = field(default_factory=dict)  # a generic one, unless it `is_arithmetic`
    renaming: Point = field(default_factory=dict)  # what the roots in the input have become

    @property
    def is_arithmetic(self) -> bool:
        """Whether it asks for some values to be whole or rational."""
        return self.whole is not None or bool(self.further or self.schwarz)

    def express(self, value: Element) -> Element:
        """In the symbols that are free here."""
        return substitute(substitute(value, self.renaming), self.solved)

    def vanishes(self, value: Element) -> bool:
        """At the generic point, and so on the whole locus."""
        return not substitute(self.express(value).numerator, self.point)

    def holds(self, point: Point, level: int = 0) -> bool:
        """Symbols that the point leaves free are generic. It has chosen the first `level` roots already."""
        try:
            if level == len(self.roots):
                return self._is_satisfied(point)
            symbol, polynomial = self.roots[level]
            others = {g: value for g, value in point.items() if g != symbol}
            coefficients = [substitute(c, others) for c in polynomial.coefficients(symbol)]
            return any(self.holds({**others, symbol: z}, level + 1) for z in roots(coefficients, proven=True))
        except ZeroDivisionError:
            return False

    def _is_satisfied(self, point: Point) -> bool:
        differences = (value.field.generator(g) - value for g, value in self.solved.items())
        if any(substitute(e.numerator, point) for e in chain(differences, self.equations)):
            return False
        if self.whole is not None:
            whole = substitute(self.whole, point).as_integer()
            if whole is None or (self.natural and whole < 0):
                return False
        if any(substitute(value, point).as_integer() is None for value in self.further):
            return False
        if self.schwarz:
            numbers = [d for value in self.schwarz if (d := substitute(value, point).as_fraction()) is not None]
            if len(numbers) < 3 or not fits_schwarz_list(numbers):
                return False
        return all(substitute(n, point) for n in self.nonzero)

    @property
    def _codimension(self) -> int:
        return len(self.solved) + len(self.equations)

    def contains(self, other: Locus) -> bool:
        """False where that is in doubt."""
        if other.is_arithmetic or self._codimension > other._codimension:
            return False
        if not self.holds(other.point):
            return False
        excluded = {f.key() for f in parameter_factors(other.nonzero)}
        return all(f.key() in excluded for f in parameter_factors(map(other.express, self.nonzero)))


def loci(
    equations: Sequence[Element],
    nonzero: Sequence[Element],
    unknowns: Sequence[Generator],
    carried: Sequence[Element] = (),
    named: Sequence[tuple[Generator, Element]] = (),
) -> Iterator[Locus]:
    """The components of a system, with earlier unknowns solved for first.

    `carried` are values to be expressed there, and `named` are roots that have their symbols already.
    """
    taken = {g.name for g in (*unknowns, *(s for s, _ in named))}
    names = (name for k in count(1) if (name := f"s{k}") not in taken)
    renaming, relations = systems.without_roots([*equations, *nonzero, *carried], names)
    symbols = [*(s for s, _ in named), *(symbol.generators()[0] for symbol in renaming.values())]
    relations = [*(r for _, r in named), *relations]
    equations = [substitute(e, renaming) for e in equations]
    nonzero = [substitute(n, renaming) for n in nonzero]
    system = pruned([*nonzero, *equations, *relations])
    for component in systems.solve(system[len(nonzero) :], [*symbols, *unknowns], system[: len(nonzero)]):
        yield _locus(component, nonzero, dict(zip(symbols, relations, strict=True)), renaming)


def _locus(component: systems.Component, nonzero: Sequence[Element], relations: Point, renaming: Point) -> Locus:
    """`relations` gives the symbol of each root its polynomial. A root that was solved for needs no symbol."""
    known = parameter_factors([*nonzero, *component.nonzero])
    solved, unsolved = _back_substituted(component.equations, known)
    solved_roots = {symbol: solved[symbol] for symbol in relations if symbol in solved}
    kept_roots = [
        (symbol, substitute(relation, solved_roots).numerator)
        for symbol, relation in relations.items()
        if symbol not in solved_roots
    ]
    # An equation that only repeats the definition of a root is left out.
    definitions = [value.numerator for _, relation in kept_roots if (value := substitute(relation, solved))]
    equations = [e for e in reversed(unsolved) if all((definition / e).parameters() for definition in definitions)]
    return Locus(
        solved={g: value for g, value in reversed(solved.items()) if g not in relations},
        equations=equations,
        nonzero=parameter_factors(substitute(n, solved) for n in known),
        roots=kept_roots,
        point=component.point,
        renaming=solved_roots | {g: substitute(symbol, solved) for g, symbol in renaming.items()},
    )


def _back_substituted(
    triangular: Sequence[tuple[Generator, Element]], nonzero: Sequence[Element]
) -> tuple[dict[Generator, Element], list[Element]]:
    """The values of the unknowns that can be solved for with no new assumption, and the other equations."""
    solved: dict[Generator, Element] = {}
    unsolved: list[Element] = []
    for unknown, equation in reversed(triangular):
        reduced = substitute(equation, solved)
        coefficients = reduced.numerator.coefficients(unknown)
        safe = parameter_factors(substitute(n, solved) for n in nonzero)
        if len(coefficients) == 2 and all(f in safe for f in parameter_factors([coefficients[1]])):
            solved[unknown] = -coefficients[0] / coefficients[1]
        else:
            unsolved += [f for f in parameter_factors([reduced]) if f.depends_on(unknown)]
    return solved, unsolved
