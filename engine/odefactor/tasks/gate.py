"""The one way into an answer: factors are multiplied back, and solutions substituted back, exactly."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import prod
from typing import TYPE_CHECKING

from odefactor.algebra import Element, Field, Generator, LinearOperator, product, unify
from odefactor.algebra.composing import substitute
from odefactor.matching.firing import Match
from odefactor.search.finding import Finding
from odefactor.substitution.substitution import IDENTITY, Substitution

if TYPE_CHECKING:
    from odefactor.solving.responses import Response
    from odefactor.syntax.switches import Impulse


@dataclass(frozen=True, eq=False)
class CarriedFinding(Finding):
    """Of a search in another variable. Its factors are in the user's own, and its evidence is in the other."""

    substitution: Substitution = field(default_factory=lambda: IDENTITY)

    @classmethod
    def of(cls, found: Finding, substitution: Substitution) -> CarriedFinding:
        """With its factors carried back."""
        factors = [substitution.operator(factor).monic() for factor in found.right_factors]
        return cls(factors, found.source, found.locator, found.evidence, found.skipped, substitution)


Origin = Match | Finding  # where factors, or a proof that there are none, come from


@dataclass(eq=False)
class Link:
    """One factor. `proof` says why it is irreducible if its order is 2 or more, and `names` are its families."""

    operator: LinearOperator
    proof: Origin | None = None
    names: list[Match] = field(default_factory=list)
    examined: bool = False

    def over(self, constants: Field) -> Link:
        """A copy, with its operator in a field that holds it."""
        return Link(LinearOperator(self.operator.coefficients, constants), self.proof, self.names, self.examined)

    @property
    def settled(self) -> bool:
        """Whether it is known to be irreducible."""
        return self.operator.order == 1 or self.proof is not None


@dataclass
class Chain:
    """`unit` times the links, composed from left to right, is the operator. Only `checked` makes one."""

    unit: Element
    links: list[Link]
    origins: list[Origin]
    free: list[Generator]  # the constants of a family

    @property
    def factors(self) -> list[LinearOperator]:
        """From left to right."""
        return [link.operator for link in self.links]

    @property
    def is_rational(self) -> bool:
        """Whether all coefficients of all factors are rational functions."""
        return self.unit.field.rational or all(factor.is_rational() for factor in self.factors)

    def in_s(self) -> tuple[Element, list[Element]] | None:
        """g and the constants λ, if the factors are the commuting S - λ with S = g·D."""
        g = self.links[0].operator.leading
        if all(f.order == 1 and f[0].is_constant() and f.leading == g for f in self.factors):
            return g, [-f[0] for f in self.factors]
        return None

    def member(self) -> Chain:
        """With 0 for the free constants, if this is a family."""
        if not self.free:
            return self
        zeros = dict.fromkeys(self.free, self.unit.field.zero)
        links = [replace(link, operator=link.operator.map(lambda c: substitute(c, zeros))) for link in self.links]
        return replace(self, links=links, free=[])

    def ends_in(self, right: LinearOperator) -> bool:
        """Whether the last factor is a multiple of this monic one."""
        last = self.links[-1].operator
        return last.order == right.order and last.monic() == right

    def equals(self, factors: Sequence[LinearOperator]) -> bool:
        """Whether these factors of the same operator differ from the links only by functions moved between them.

        They do if each tail of the one product has the same solutions as that of the other.
        """
        own = self.factors
        if [f.order for f in own] != [f.order for f in factors]:
            return False
        return all(_proportional(product(own[k:]), product(factors[k:])) for k in reversed(range(1, len(own))))


def _proportional(a: LinearOperator, b: LinearOperator) -> bool:
    if a.leading == b.leading:
        return a == b
    return all(p * b.leading == q * a.leading for p, q in zip(a.coefficients[:-1], b.coefficients[:-1], strict=True))


def checked(operator: LinearOperator, links: Sequence[Link], origins: Sequence[Origin]) -> Chain | None:
    """The chain, if its links multiply back to the operator."""
    if len(links) < 2 or sum(link.operator.order for link in links) != operator.order:
        return None
    top = unify([link.operator.leading for link in reversed(links)], operator.field)[0].field
    links = [link.over(top) for link in links]
    unit = operator.leading / prod(link.operator.leading for link in links)
    if unit * product(link.operator for link in links) != operator:
        return None
    if top is operator.field:
        return Chain(unit, links, list(origins), [])
    coefficients = [c for link in links for c in link.operator.coefficients]
    new = [g for g in top.generators if g.function == "parameter" and g not in operator.field.index and g.name != "pi"]
    free = [g for g in new if any(c.depends_on(g) for c in coefficients)]
    return Chain(unit, links, list(origins), sorted(free, key=lambda g: g.name))


def verified(operator: LinearOperator, function: Element, forcing: Element) -> Element:
    """The function, tidied if it can be, once it has been substituted back into operator(y) = forcing."""
    found = as_solution(operator, function, forcing)
    if found is None:
        raise ArithmeticError("a solution failed its check")
    return found


def as_solution(operator: LinearOperator, function: Element, forcing: Element) -> Element | None:
    """The same for a guess: None if it is not shown to be a solution."""
    from odefactor.algebra.residuals import residual  # `factor` starts sooner without these
    from odefactor.algebra.special_wronskians import modulo_wronskians
    from odefactor.solving.identities import is_zero, tidy

    tidied = tidy(function)
    for candidate in [function] if tidied is function else [tidied, function]:
        rest = residual(operator, candidate, forcing)
        if candidate and (is_zero(rest) or is_zero(modulo_wronskians(rest.numerator))):
            return candidate
    return None


def check_jump(operator: LinearOperator, response: Response, impulses: Sequence[Impulse]) -> None:
    """The operator must turn the jump into these impulses, and the formula must make that jump."""
    if not response.jump.gives(operator, impulses) or response.misses_its_jump():
        raise ArithmeticError("a jump failed its check")
