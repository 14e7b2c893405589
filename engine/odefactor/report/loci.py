"""Say the conditions on parameters as a textbook would."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from odefactor.algebra import Element, Generator
from odefactor.algebra.functions import substitute
from odefactor.report.document import Phrase, joined
from odefactor.report.phrases import equality
from odefactor.results.conditions import Conditions, Region
from odefactor.search.loci import Locus
from odefactor.syntax import tree
from odefactor.syntax.layout import Layout
from odefactor.syntax.tree import Node


@dataclass(frozen=True)
class Wording:
    """For the regions of one result. A polynomial is written in the first of its parameters that it holds."""

    result: Conditions
    layout: Layout

    def phrase(self, region: Region) -> Phrase:
        """All conditions but the inequations."""
        if region.recorded:
            return region.recorded.words
        locus = region.locus
        parts: list[Phrase] = [*self.equations(locus)]
        if locus.whole is not None:
            parts.append(_wholeness(locus.whole, locus.natural))
        wanted = self.result.wanted
        if wanted and region.values and wanted not in locus.solved:
            self._solve_in(parts, locus, wanted, region.values)
        words: list[Phrase] = [joined(parts, ",  ") if parts else "all values"]
        if locus.roots:
            words += [",  where ", joined(self.root_equations(locus))]
        return words

    def equations(self, locus: Locus) -> list[Node]:
        """Those among the parameters. One that only repeats the equation of an auxiliary root is left out."""
        stated = []
        for parameter, value in locus.solved.items():
            if all(substitute(relation, {parameter: value}) for _, relation in locus.roots):
                stated.append(Node("==", (tree.name(parameter.name), self.layout(value))))
        return stated + [self._equation(polynomial) for polynomial in locus.equations]

    def root_equations(self, locus: Locus) -> list[Node]:
        """Those that define the auxiliary roots."""
        return [self._equation(polynomial, symbol) for symbol, polynomial in locus.roots]

    def _equation(self, polynomial: Element, main: Generator | None = None) -> Node:
        """E² = 8 if two terms allow it, and else a polynomial = 0 that starts without a minus sign."""
        if main is None:
            held = (g for g in self.result.parameters if g in polynomial.generators())
            main = next(held, polynomial.parameters()[0])
        p = polynomial.coefficients(main)
        is_binomial = not any(p[1:-1])
        if is_binomial and p[-1].as_fraction() is not None:
            p = [c / p[-1] for c in p]
        elif p[-1].terms()[0][0] < 0:
            p = [-c for c in p]
        layout, symbol = self.layout, tree.name(main.name)
        if is_binomial:
            return Node("==", (layout.series([tree.ZERO, *map(layout, p[1:])], symbol), layout(-p[0])))
        return Node("==", (layout.series([*map(layout, p)], symbol), tree.ZERO))

    def _solve_in(self, parts: list[Phrase], locus: Locus, wanted: Generator, values: tuple[Element, ...]) -> None:
        """Put the values of the wanted parameter in place of the condition that gave them."""
        solved = equality(wanted.name, joined(values, " or "))
        index = self.result.index_name
        if any(g.name == index for value in values for g in value.parameters()):
            parts[-1] = [solved, " for an integer ", tree.name(index), " ≥ 0" if locus.natural else ""]
            return
        at = next(k for k, equation in enumerate(locus.equations) if 0 < equation.degree(wanted) <= 2)
        end = len(parts) - (locus.whole is not None)
        parts[end - len(locus.equations) + at] = solved


def _wholeness(value: Element, natural: bool) -> Phrase:
    if natural:
        return [value, " is an integer ≥ 0"]
    offset = value.constant_term()
    if (offset * 2).denominator == 1 and abs((value - offset).factored()[0]) == Fraction(1, 2):
        return [(value - offset) * 2, " is an odd integer" if offset.denominator == 2 else " is an even integer"]
    return [value, " is an integer"]
