"""The solutions that have been found for one operator. `basis` has the methods that find them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Self

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.composing import compose
from odefactor.algebra.special import has_special
from odefactor.matching.bases import MatchedBasis
from odefactor.results.credits import Citation
from odefactor.solving.carrying import carried
from odefactor.solving.identities import constant_factor, tidy
from odefactor.solving.integration import real_at
from odefactor.solving.steps import KovacicStep
from odefactor.solving.variation import variation_of_parameters
from odefactor.substitution.substitution import IDENTITY, Substitution
from odefactor.tasks.analysis import Analysis
from odefactor.tasks.gate import Chain, as_solution, verified


@dataclass(frozen=True)
class Solved:
    """A solution, with the methods and rules that gave it."""

    function: Element
    citations: tuple[Citation, ...]


@dataclass
class Solutions(ABC):
    """Independent solutions, each substituted back. It is valid at every moment, like the analysis that it follows."""

    analysis: Analysis
    point: Element | None = None  # of the initial values, where the solutions should have real values
    solutions: list[Solved] = field(default_factory=list)
    steps: list[KovacicStep] = field(default_factory=list)
    not_liouvillian: LinearOperator | None = None  # the operator, or a factor, that has no Liouvillian solution
    stated: list[MatchedBasis] = field(default_factory=list)  # the bases of families that were used
    left: LinearOperator | None = None  # the left quotient, whose solutions gave the last ones here
    quotient: Solutions | None = None  # its solutions, once they are needed

    @property
    def functions(self) -> list[Element]:
        """The solutions without their citations."""
        return [solved.function for solved in self.solutions]

    @property
    def complete(self) -> bool:
        """Whether they are a fundamental set."""
        return len(self.solutions) == self.analysis.operator.order

    @abstractmethod
    def run(self, with_families: bool = True) -> None:
        """Solve by the first method that applies. The analysis must have run."""

    def add(self, function: Element, *citations: Citation) -> None:
        """Take one more solution through the gate."""
        self._keep(verified(self.analysis.operator, function, function.field.zero), citations)

    def _keep(self, checked: Element, citations: Sequence[Citation]) -> None:
        self.solutions.append(Solved(checked / constant_factor(checked), tuple(dict.fromkeys(citations))))
        self.analysis.checkpoint()

    def carry(self, solutions: Sequence[Solved], substitution: Substitution) -> None:
        """Add the solutions of the operator that a substitution leads to, each in its plainest form that passes."""
        operator = self.analysis.operator
        for solution in solutions:
            forms = (as_solution(operator, y, y.field.zero) for y in carried(solution.function, substitution))
            y = next(filter(None, forms), None)
            if y is None:
                raise ArithmeticError("a solution failed its check")
            if self.point is None or not has_special(y):
                self._keep(y, solution.citations)
            else:
                self.add(real_at(y, self.point), *solution.citations)

    def particular(self, f: Element) -> Element:
        """By variation of parameters, factor by factor, for the monic operator."""
        operator = self.analysis.operator.monic()
        if self.left is None:
            return variation_of_parameters(operator, self.functions, f)
        self.quotient = self.quotient or self.inner(self.left)
        right = operator.divide_left(self.left)[0]
        return variation_of_parameters(right, self.functions[: right.order], tidy(self.quotient.particular(f)))

    def inner(self, operator: LinearOperator, seed: Chain | None = None, substitution: Substitution = IDENTITY) -> Self:
        """The basis of a factor, for which one chain may be known already, or of the operator in another variable."""
        outer = self.analysis
        inner = type(self)(Analysis(operator.descend(), outer.rules, outer.search, chains=[seed] if seed else []))
        with suppress(ZeroDivisionError):
            inner.point = None if self.point is None else compose(substitution.inner, self.point)
        inner.analysis.run()
        # A family is better chosen in the user's own variable.
        inner.run(with_families=not substitution or bool(inner.analysis.proper_chains))
        self.stated += inner.stated
        self.steps += inner.steps
        self.not_liouvillian = self.not_liouvillian or inner.not_liouvillian
        return inner
