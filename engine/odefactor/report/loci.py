"""Say the conditions on parameters as a textbook would."""

from __future__ import annotations

from dataclasses import dataclass

from odefactor.algebra import Element, Generator
from odefactor.algebra.composing import substitute
from odefactor.report.document import Phrase, joined
from odefactor.report.phrases import equality
from odefactor.results.conditions import Conditions, Region
from odefactor.search.levels import Levels, summands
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
        locus, wanted = region.locus, self.result.wanted
        parts: list[Phrase] = [*self.equations(locus)]
        further = [self._wholeness(value, natural=False) for value in locus.further]
        if wanted and region.levels:  # the values are free of the roots
            return joined([*parts, *further, self._ray(region, region.levels, wanted)], ",  ")
        if wanted and region.values and wanted not in locus.solved:
            at = next(k for k, equation in enumerate(locus.equations) if 0 < equation.degree(wanted) <= 2)
            parts[at - len(locus.equations)] = equality(wanted.name, joined(region.values, " or "))
        if locus.whole is not None:
            parts.append(self._wholeness(locus.whole, locus.natural))
        parts += further
        if locus.schwarz:
            parts.append(["the exponent differences ", joined(locus.schwarz), " are in Schwarz's list"])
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

    def values(self, region: Region) -> list[Node] | None:
        """Of the parameter that was solved for."""
        if region.values is None:
            return None
        plain = [self.layout(value) for value in region.values]
        if region.levels is None:
            return plain
        shifted = (self._shifted(value, region.levels) for value in region.levels.unshifted)
        factored = (self.layout.factored(value) for value in region.values)
        return [min(shapes, key=_length) for shapes in zip(shifted, factored, plain, strict=True)]

    def _shifted(self, value: Element, levels: Levels) -> Node:
        """By powers of n + l + 1 or the like, which is kept together."""
        index = tree.name(levels.index.name)
        total = tree.add([index, self._spread(levels.shift)])
        parts = [value]
        if value.denominator.length == 1 and not any(levels.index in g.ancestry for g in value.generators()):
            n = value.field.generator(levels.index)
            parts = [c * n**k / value.denominator for k, c in enumerate(value.numerator.coefficients(levels.index))]
        by_powers = tree.add(self.layout(part) for part in parts)
        return min((_replaced(node, index, total) for node in (by_powers, self.layout(value))), key=_length)

    def _ray(self, region: Region, levels: Levels, wanted: Generator) -> Phrase:
        """E = 2n + 1, n = 0, 1, 2, …"""
        parts: list[Phrase] = [equality(wanted.name, joined(self.values(region) or (), " or "))]
        parts.append(equality(levels.index.name, "0, 1, 2, …"))
        pairs = [[self._spread(f), " = 0 and ", self._spread(g), " = 0"] for f, g in levels.exceptions]
        anything = ["  (any ", tree.name(wanted.name), " if ", joined(pairs, ", or if "), ")"] if pairs else ""
        return [joined(parts, ",  "), anything]

    def _spread(self, value: Element) -> Node:
        """A sum with each root in a term of its own, what is added before what is taken away, and the number last."""
        parts = sorted(summands(value), key=lambda part: (_has_root(part), part.key()))
        terms = [self.layout(part) for part in parts]
        return tree.add(sorted(terms, key=lambda term: (term.head == "neg") + 2 * _is_number(term)))

    def _wholeness(self, value: Element, natural: bool) -> Phrase:
        if natural:
            return [self._spread(value), " is an integer ≥ 0"]
        offset = sum(part.as_fraction() or 0 for part in summands(value))
        rest = value - offset
        if self._spread(rest).head == "neg":
            rest, offset = -rest, -offset
        doubled = self._spread(rest * 2)
        if (offset * 2).denominator == 1 and _length(doubled) < _length(self._spread(rest)):
            return [doubled, " is an odd integer" if offset.denominator == 2 else " is an even integer"]
        return [self._spread(rest + offset % 1), " is an integer"]


def _has_root(value: Element) -> bool:
    return any(g.ancestry for g in value.generators())


def _is_number(node: Node) -> bool:
    return all(part.head != "name" for part in node.walk())


def _length(node: Node) -> int:
    return sum(part.head in ("name", "number") for part in node.walk())


def _replaced(node: Node, old: Node, new: Node) -> Node:
    if node == old:
        return new
    arguments = tuple(_replaced(argument, old, new) for argument in node.arguments)
    return tree.add(arguments) if node.head == "+" else node._replace(arguments=arguments)
