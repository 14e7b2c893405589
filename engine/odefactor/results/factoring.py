"""The result of `factor`."""

from __future__ import annotations

from dataclasses import dataclass

from odefactor.algebra import Element, LinearOperator
from odefactor.results.credits import Citation, ClassMatch, Credit
from odefactor.results.reasons import Reason
from odefactor.results.result import Formula, NamedRoot, Result


@dataclass(frozen=True)
class Factor:
    """One factor. Above order 1 it is open unless it is proven irreducible, and it may belong to named families."""

    operator: LinearOperator
    is_open: bool
    proof: Citation | None = None
    families: tuple[ClassMatch, ...] = ()


@dataclass(frozen=True)
class PolynomialInS:
    """The factors are the commuting S - λ, for S = g·D and these roots λ."""

    g: Element
    roots: tuple[Element, ...]


@dataclass(frozen=True)
class Factorization:
    """`unit` times the factors, composed from left to right, is the operator as typed. It has passed the gate."""

    unit: Element
    factors: tuple[Factor, ...]
    credits: tuple[Credit, ...]
    nonzero: tuple[Formula, ...]  # what it divides by, or what its class excludes
    free_constants: tuple[str, ...]  # of an infinite family
    larger_field: bool  # the factors of a rational operator are not rational
    in_s: PolynomialInS | None
    named_roots: tuple[NamedRoot, ...] = ()


@dataclass(frozen=True)
class Factoring:
    """`verdict` is "reducible", "irreducible" or "undecided". If `complete`, each factor is proven irreducible."""

    verdict: str
    complete: bool
    reason: Reason | None
    factorizations: tuple[Factorization, ...]
    proofs: tuple[Credit, ...]  # of irreducibility
    nonzero: tuple[Formula, ...]  # what such a proof for generic values took to be nonzero
    rejected_rules: tuple[str, ...]  # their factors did not multiply back
    derivation: tuple[Credit, ...] = ()  # each rule that fired and each search that ran


@dataclass(frozen=True, kw_only=True)
class FactorResult(Result):
    """The factorizations, or the reason that there is none."""

    command = "factor"

    factoring: Factoring

    @property
    def is_answered(self) -> bool:
        """Whether there is a verdict."""
        return self.factoring.verdict != "undecided"
