"""The result of `series`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from odefactor.algebra import Element, LinearOperator
from odefactor.local.series import FormalSolution
from odefactor.results.credits import Citation
from odefactor.results.reasons import Interrupted, Recorded
from odefactor.results.result import Formula, Result
from odefactor.syntax.tree import Node


@dataclass(frozen=True)
class LocalSolution:
    """`status` is "terminates", "converges" or "formal". A saved answer gives the `series` as one tree."""

    status: str
    exponent: Formula
    exponential_part: Formula
    series: FormalSolution | Node


@dataclass(frozen=True)
class NoLaurentSeries:
    """The coefficients could not be expanded; `branching` is a function in them that has a branch point here."""

    branching: Element | None


@dataclass(frozen=True)
class ForcingNotExpanded:
    """The forcing term needs a finite point at which it and the monic operator are analytic."""


SeriesReason: TypeAlias = NoLaurentSeries | ForcingNotExpanded | Interrupted | Recorded


@dataclass(frozen=True, kw_only=True)
class Series(Result):
    """A basis of local solutions at a point, or at infinity if that is None."""

    command = "series"

    point: Element | None
    kind: str | None = None  # "ordinary", "regular" or "irregular"
    indicial_degree: int | None = None
    solutions: tuple[LocalSolution, ...] = ()
    particular: LocalSolution | None = None
    factors: tuple[tuple[LinearOperator, int], ...] = ()  # at an irregular point, each with its indicial degree
    nonzero: tuple[Formula, ...] = ()
    citations: tuple[Citation, ...] = ()
    reason: SeriesReason | None = None  # for what is missing

    @property
    def is_answered(self) -> bool:
        """Whether there is a basis."""
        return bool(self.solutions)
