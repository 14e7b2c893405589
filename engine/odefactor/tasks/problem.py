"""`factor` and `classify` as work that can report what it has so far."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from time import perf_counter

from odefactor.deadline import Reporter
from odefactor.language.rule import Rule
from odefactor.matching.firing import Match
from odefactor.matching.ruleset import RuleSet
from odefactor.report.classification import Classification, survey
from odefactor.report.factoring import FactorResult
from odefactor.report.points import LocalData
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.reading import Equation
from odefactor.tasks.analysis import Analysis


@dataclass(frozen=True)
class Problem:
    equation: Equation
    rules: RuleSet
    search: bool = True
    started: float = field(default_factory=perf_counter)

    @property
    def seconds(self) -> float:
        return perf_counter() - self.started

    def analysis(self) -> Analysis:
        return Analysis(self.equation.operator, self.rules, self.search, taken=Dialect.of(self.equation).layout.taken)


def cut_short(analysis: Analysis, cause: str) -> Analysis:
    """A copy that says why it ended, so that the work itself may go on."""
    return replace(analysis, interruption=cause) if cause else analysis


def factor(problem: Problem, report: Reporter[FactorResult]) -> FactorResult:
    def answer(cause: str = "") -> FactorResult:
        return FactorResult(
            **FactorResult._fields(problem.equation, cut_short(analysis, cause)), seconds=problem.seconds
        )

    analysis = problem.analysis()
    analysis.checkpoint = lambda: report(answer)
    report(answer)
    analysis.run()
    return answer()


def classify(problem: Problem, report: Reporter[Classification]) -> Classification:
    def answer(cause: str = "") -> Classification:
        fields = FactorResult._fields(problem.equation, cut_short(analysis, cause))
        more = Classification._more_fields(Dialect.of(problem.equation), found, local)
        return Classification(**fields, **more, seconds=problem.seconds)

    analysis, found, local = problem.analysis(), dict[Rule, list[Match]](), list[LocalData]()
    analysis.checkpoint = lambda: report(answer)
    report(answer)
    analysis.run()
    survey(analysis, found)
    report(answer)
    local += map(LocalData.at, analysis.points) if analysis.subject.rational else ()
    return answer()
