"""One equation, with the rules and the options that a task works under."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from time import perf_counter

from odefactor.algebra.commensurable import commensurate
from odefactor.matching.ruleset import RuleSet
from odefactor.syntax.reading import Equation
from odefactor.tasks.analysis import Analysis


@dataclass(frozen=True)
class Problem:
    """Without `search` only the rules are tried."""

    equation: Equation
    rules: RuleSet
    search: bool = True
    started: float = field(default_factory=perf_counter)
    announce: Callable[[int, str], None] = lambda order, method: None  # see `Analysis`

    @property
    def seconds(self) -> float:
        """The time spent so far."""
        return perf_counter() - self.started

    def analysis(self) -> Analysis:
        """Of the equation's operator, not yet run."""
        operator = commensurate(self.equation.operator)
        taken = {self.equation.variable, *self.equation.names}
        return Analysis(operator, self.rules, self.search, taken=taken, announce=self.announce)
