"""The one way into an answer for a factorization: its factors are multiplied back, exactly."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import prod

from odefactor.algebra import Element, Generator, LinearOperator, product, unify
from odefactor.algebra.functions import substitute
from odefactor.matching.firing import Match
from odefactor.search.finding import Finding

Credit = Match | Finding


@dataclass(eq=False)
class Link:
    """One factor. `proof` says why it is irreducible if its order is 2 or more, and `names` are its families."""

    operator: LinearOperator
    proof: Credit | None = None
    names: list[Match] = field(default_factory=list)
    examined: bool = False

    @property
    def settled(self) -> bool:
        return self.operator.order == 1 or self.proof is not None


@dataclass
class Chain:
    """`unit` times the links, composed from left to right, is the operator. Only `checked` makes one."""

    unit: Element
    links: list[Link]
    credits: list[Credit]
    free: list[Generator]  # the constants of a family

    @property
    def factors(self) -> list[LinearOperator]:
        return [link.operator for link in self.links]

    @property
    def is_rational(self) -> bool:
        return all(factor.is_rational() for factor in self.factors)

    def in_s(self) -> tuple[Element, list[Element]] | None:
        """g and the constants λ, if the factors are the commuting S - λ with S = g·D."""
        g = self.links[0].operator.leading
        if all(f.order == 1 and f[0].is_constant() and f.leading == g for f in self.factors):
            return g, [-f[0] for f in self.factors]
        return None

    def member(self) -> Chain:
        """With 0 for the free constants, if this is a family."""
        zeros = dict.fromkeys(self.free, self.unit.field.zero)
        links = [replace(link, operator=link.operator.map(lambda c: substitute(c, zeros))) for link in self.links]
        return replace(self, links=links, free=[]) if zeros else self

    def equals(self, factors: Sequence[LinearOperator]) -> bool:
        """Whether these factors of the same operator differ from the links only by functions moved between them."""
        own = self.factors
        if [f.order for f in own] != [f.order for f in factors]:
            return False
        return all(_same(product(own[k:]), product(factors[k:])) for k in reversed(range(1, len(own))))


def _same(a: LinearOperator, b: LinearOperator) -> bool:
    return all(p * b.leading == q * a.leading for p, q in zip(a.coefficients[:-1], b.coefficients[:-1], strict=True))


def proper(factors: Sequence[LinearOperator]) -> list[LinearOperator]:
    """Without the factors of order 0: each joins its left neighbour, and one in front is dropped."""
    kept: list[LinearOperator] = []
    for factor in factors:
        if factor.order > 0:
            kept.append(factor)
        elif kept:
            kept[-1] *= factor
    return kept if all(kept) else []


def checked(operator: LinearOperator, links: Sequence[Link], credits: Sequence[Credit]) -> Chain | None:
    """The chain, if its links multiply back to the operator."""
    if len(links) < 2 or sum(link.operator.order for link in links) != operator.order:
        return None
    top = unify([link.operator.leading for link in reversed(links)], operator.field)[0].field
    links = [replace(link, operator=LinearOperator(link.operator.coefficients, top)) for link in links]
    unit = operator.leading / prod(link.operator.leading for link in links)
    if unit * product(link.operator for link in links) != operator:
        return None
    extra = [
        g for g in top.generators if g.function == "parameter" and g not in operator.field.index and g.name != "pi"
    ]
    free = [g for g in extra if any(c.depends_on(g) for link in links for c in link.operator.coefficients)]
    return Chain(unit, links, list(credits), sorted(free, key=lambda g: g.name))
