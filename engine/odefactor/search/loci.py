"""Sets of parameter values, given by equations, inequations and one condition of wholeness."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count

from odefactor.algebra import Element, Generator, systems
from odefactor.algebra.extensions import roots
from odefactor.algebra.fields import pruned
from odefactor.algebra.functions import substitute
from odefactor.local.genericity import parameter_factors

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
    point: Point = field(default_factory=dict)  # a generic one, if `whole` is None
    renaming: Point = field(default_factory=dict)  # what the roots in the input have become

    def express(self, value: Element) -> Element:
        """In the symbols that are free here."""
        return substitute(substitute(value, self.renaming), self.solved)

    def vanishes(self, value: Element) -> bool:
        return not substitute(self.express(value).numerator, self.point)

    def holds(self, point: Point, level: int = 0) -> bool:
        """Symbols that the point leaves free are generic."""
        try:
            if level < len(self.roots):
                symbol, polynomial = self.roots[level]
                own = {g: v for g, v in point.items() if g != symbol}
                choices = roots([substitute(c, own) for c in polynomial.coefficients(symbol)], proven=True)
                return any(self.holds({**own, symbol: z}, level + 1) for z in choices)
            differences = (value.field.generator(g) - value for g, value in self.solved.items())
            if any(substitute(e.numerator, point) for group in (differences, self.equations) for e in group):
                return False
            whole = 0 if self.whole is None else substitute(self.whole, point).as_integer()
            return (
                whole is not None
                and (whole >= 0 or not self.natural)
                and all(substitute(n, point) for n in self.nonzero)
            )
        except ZeroDivisionError:
            return False

    def contains(self, other: Locus) -> bool:
        """False where that is in doubt."""
        if other.whole is not None or len(self.solved) + len(self.equations) > len(other.solved) + len(other.equations):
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
    equations, nonzero = ([substitute(v, renaming) for v in values] for values in (equations, nonzero))
    system = pruned([*nonzero, *equations, *relations])
    for component in systems.solve(system[len(nonzero) :], [*symbols, *unknowns], system[: len(nonzero)]):
        known = parameter_factors([*nonzero, *component.nonzero])
        solved, rest = dict[Generator, Element](), list[Element]()
        for unknown, equation in reversed(component.equations):
            p = substitute(equation, solved).numerator.coefficients(unknown)
            safe = parameter_factors(substitute(n, solved) for n in known)
            if len(p) == 2 and all(f in safe for f in parameter_factors([p[1]])):
                solved[unknown] = -p[0] / p[1]
            else:
                rest += [f for f in parameter_factors([substitute(equation, solved)]) if f.depends_on(unknown)]
        gone = {s: solved[s] for s in symbols if s in solved}
        kept = [(s, substitute(r, gone).numerator) for s, r in zip(symbols, relations, strict=True) if s not in gone]
        implied = [value.numerator for _, r in kept if (value := substitute(r, solved))]
        yield Locus(
            {g: value for g, value in reversed(solved.items()) if g not in symbols},
            [e for e in reversed(rest) if all((r / e).parameters() for r in implied)],
            parameter_factors(substitute(n, solved) for n in known),
            kept,
            point=component.point,
            renaming=gone | {g: substitute(symbol, solved) for g, symbol in renaming.items()},
        )
