"""The result of `conditions`: the parameter values at which an operator of order 2 factors."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

from odefactor.algebra import Element, Generator, LinearOperator
from odefactor.algebra.composing import substitute
from odefactor.algebra.fields import pruned
from odefactor.local.points import singular_points
from odefactor.results.credits import Citation, SavedSubstitution
from odefactor.results.reasons import Interrupted, Recorded
from odefactor.results.result import Result
from odefactor.search.levels import Levels
from odefactor.search.loci import Locus
from odefactor.search.second_order import decide
from odefactor.substitution.substitution import Substitution
from odefactor.syntax.tree import Node


@dataclass(frozen=True)
class Region:
    """A set of parameter values. `values` are those of the parameter that was solved for, where formulas give them."""

    locus: Locus
    values: tuple[Element, ...] | None = None
    levels: Levels | None = None  # if the values came from the condition of wholeness
    recorded: Recorded | None = None  # in a saved answer: its words, and its equations as they were written
    recorded_equations: tuple[Node, ...] = ()


@dataclass(frozen=True)
class SolutionShape:
    """A solution exp(∫ slope)·P, for a polynomial P of at most this degree that solves `twisted`."""

    operator: LinearOperator
    slope: Element
    degree: Element
    twisted: LinearOperator | None  # needed only where the degree is not fixed

    def factors(self, slope: Element) -> tuple[LinearOperator, LinearOperator]:
        """Of the monic operator, for a solution with this logarithmic derivative."""
        return LinearOperator.first_order(self.operator[1] + slope), LinearOperator.first_order(-slope)


@dataclass(frozen=True)
class Branch:
    """A region on which the operator factors: into `factors`, or as each of the `shapes` says, if there are any.

    With a `substitution`, the polynomial and the operators that it solves are written in the new variable.
    """

    region: Region
    citations: tuple[Citation, ...]
    factorizations: tuple[tuple[LinearOperator, ...], ...]  # each multiplies to the monic operator
    degree: int | None  # of the polynomial, if it is fixed
    factors: tuple[LinearOperator, ...] = ()
    shapes: tuple[SolutionShape, ...] = ()
    polynomial: Element | None = None
    substitution: Substitution | SavedSubstitution | None = None


class Omission(Enum):
    """Why some values were not examined."""

    HIGHER_DEGREE = auto()  # the polynomial would have a degree above the bound that was asked for
    NO_OPERATOR = auto()  # the order drops, or a coefficient has no value
    RULES_ONLY = auto()
    HOPELESS_DEGREE = auto()
    TOO_MANY_POINTS = auto()
    POINTS_CHANGE = auto()
    RESONANCE = auto()  # the exponents at infinity differ by a whole number
    DIHEDRAL = auto()  # a factor may live on a double cover that was not tried
    FINITE = auto()  # the group may be finite, with more than three singular points


@dataclass(frozen=True)
class Gap:
    """Values that were not examined."""

    region: Region
    cause: Omission


@dataclass(frozen=True)
class SavedAccount:
    """What a saved answer says in words of its gaps."""

    reason: str | None
    not_examined: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Conditions(Result):
    """The branches on which the operator factors, and the gaps of which nothing is known."""

    command = "conditions"

    parameters: tuple[Generator, ...]  # in the order in which equations are solved for them
    wanted: Generator | None  # the one that was solved for
    index_name: str  # of a whole number in its values
    polynomial_name: str
    max_degree: int
    branches: tuple[Branch, ...]
    gaps: tuple[Gap, ...]
    interruption: Interrupted | None
    substitution: Substitution | SavedSubstitution | None = None  # for generic values
    saved_account: SavedAccount | None = None

    @property
    def complete(self) -> bool:
        """Whether the branches hold every value at which an operator of order 2 factors.

        That rests on the theorem in `search.spectra`, applied on each set of values with the same singular points.
        """
        return not self.interruption and all(gap.cause is Omission.NO_OPERATOR for gap in self.gaps)

    @property
    def examined_nothing(self) -> bool:
        """Whether some gap leaves out all values, so that not even generic ones are known."""
        loci = (gap.region.locus for gap in self.gaps if gap.cause is not Omission.HIGHER_DEGREE)
        return any(not (locus.solved or locus.equations or locus.is_arithmetic) for locus in loci)

    @property
    def is_answered(self) -> bool:
        """Whether the work ended, with a branch or with the knowledge that generic values have none."""
        return not self.interruption and (bool(self.branches) or not self.examined_nothing)

    def holds_at(self, point: Mapping[Generator, Element]) -> bool | None:
        """True on a branch, False for numbers off all branches and all gaps, and else None."""
        inside = [g for value in point.values() for g in value.nested_generators()]
        are_numbers = all(g in point for g in self.parameters) and all(g.name == "pi" or g.minimal for g in inside)
        if any(branch.region.locus.holds(point) for branch in self.branches):
            return self._keeps_a_factor(point) if self.substitution and are_numbers else True
        if not are_numbers or self.interruption or any(gap.region.locus.holds(point) for gap in self.gaps):
            return None
        return False

    def _keeps_a_factor(self, point: Mapping[Generator, Element]) -> bool | None:
        """Values such as a whole n in xⁿ make the coefficients rational, and then only a rational factor counts."""
        try:
            operator = LinearOperator(pruned([substitute(c, point) for c in self.equation.operator.coefficients]))
        except ZeroDivisionError:
            return None
        if operator.order != 2:
            return None
        if not operator.is_rational():
            return True
        found = decide(operator.monic(), singular_points(operator))
        return bool(found.right_factors) if found.right_factors or found.proves_irreducible else None
