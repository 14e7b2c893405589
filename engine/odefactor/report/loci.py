"""Say the conditions of a locus as a textbook would."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from odefactor.algebra import QX, Element, Generator
from odefactor.algebra.extensions import roots
from odefactor.algebra.functions import substitute
from odefactor.algebra.sharing import shared
from odefactor.report.answer import equality
from odefactor.report.document import Phrase, joined
from odefactor.search.loci import Locus
from odefactor.syntax import tree
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.tree import Node


@dataclass
class Wording:
    """Polynomials are written in the first of `unknowns` that they hold."""

    dialect: Dialect
    unknowns: list[Generator]
    wanted: Generator | None

    @shared
    def equations(self, locus: Locus) -> list[Node]:
        layout = self.dialect.layout
        stated = [(g, v) for g, v in locus.solved.items() if all(substitute(r, {g: v}) for _, r in locus.roots)]
        solved = [Node("==", (tree.name(g.name), layout(value))) for g, value in stated]
        return solved + [self.polynomial(e) for e in locus.equations]

    def polynomial(self, equation: Element, main: Generator | None = None) -> Node:
        layout = self.dialect.layout
        main = main or next((g for g in self.unknowns if g in equation.generators()), equation.parameters()[0])
        p = equation.coefficients(main)
        scale = p[-1] if p[-1].as_fraction() is not None and not any(p[1:-1]) else -1 if p[-1].terms()[0][0] < 0 else 1
        p, symbol = [c / scale for c in p], tree.name(main.name)
        if not any(p[1:-1]):
            return Node("==", (layout.series([tree.ZERO, *map(layout, p[1:])], symbol), layout(-p[0])))
        return Node("==", (layout.series([*map(layout, p)], symbol), tree.ZERO))

    def wholeness(self, locus: Locus) -> Phrase:
        assert locus.whole is not None
        value = locus.whole
        if locus.natural:
            return [value, " is an integer ≥ 0"]
        offset = value.constant_term()
        if (offset * 2).denominator == 1 and abs((value - offset).factored()[0]) == Fraction(1, 2):
            return [(value - offset) * 2, " is an odd integer" if offset.denominator == 2 else " is an even integer"]
        return [value, " is an integer"]

    def values(self, locus: Locus) -> list[Element] | None:
        """Of the wanted parameter, where formulas give them."""
        g = self.wanted
        if g is None or g in locus.solved:
            return [locus.solved[g]] if g else None
        options = [[e] for e in locus.equations]
        if (whole := locus.whole) is not None:  # n may be mirrored, or shifted so that 2n - 1 becomes 2n + 1
            options.append(
                [whole - self.index - 1, whole + self.index, whole - self.index]
                if not locus.natural
                else [whole - self.index]
            )
        for relations in ([e.numerator for e in option] for option in options):
            if 0 < relations[0].degree(g) <= 2 and all(g not in h.ancestry for h in relations[0].generators()):
                return min((roots(e.coefficients(g)) for e in relations), key=_awkwardness)
        return None

    @cached_property
    def index(self) -> Element:
        return QX.parameter(self.dialect.layout.unused("n", "k", "m"))

    def __call__(self, locus: Locus) -> Phrase:
        parts: list[Phrase] = [*self.equations(locus), *([] if locus.whole is None else [self.wholeness(locus)])]
        if self.wanted and self.wanted not in locus.solved and (values := self.values(locus)):
            own = equality(self.wanted.name, joined(values, " or "))
            if any(v.depends_on(self.index.generators()[0]) for v in values):
                parts[-1] = [own, " for an integer ", self.index, " ≥ 0" * locus.natural]
            else:
                at = next(k for k, e in enumerate(locus.equations) if 0 < e.degree(self.wanted) <= 2)
                parts[at - len(locus.equations)] = own
        where = joined(self.polynomial(p, symbol) for symbol, p in locus.roots)
        return [joined(parts, ",  ") if parts else "all values", *([",  where ", where] if where else [])]


def _awkwardness(values: list[Element]) -> tuple[int, int]:
    terms = [c for v in values for part in (v, v.denominator) for c, _ in part.terms()]
    return len(terms), sum(c < 0 for c in terms)
