"""The commands that answer one equation, and the job that a batch runs for each of its lines."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from time import perf_counter
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from odefactor.cli.output import ANSWERED, UNDECIDED, UNUSABLE, clean, refuse, write
from odefactor.cli.preloading import preload
from odefactor.cli.progress import status_line
from odefactor.cli.serving import Job, Outcome, Stage, announce
from odefactor.cli.sources import equation_text
from odefactor.cli.workers import Pool
from odefactor.deadline import Reporter
from odefactor.errors import OdefactorError
from odefactor.matching.ruleset import RuleSet, load_rules
from odefactor.report.answer import FORMAT, as_json, as_latex, as_text, summary
from odefactor.report.document import printable
from odefactor.results.factoring import FactorResult
from odefactor.results.result import Result
from odefactor.syntax.reading import checked_name, read
from odefactor.tasks.problem import Problem

if TYPE_CHECKING:
    from odefactor.results.classification import Classification


class Line(NamedTuple):
    """One equation to answer. In a batch it has an `id`, and `error` says why it could not be taken from the file."""

    equation: str
    id: Any = None
    variable: str | None = None
    error: str = ""


def _task(command: str, options: Namespace) -> Callable[[Problem, Reporter[Any]], Result]:
    """The task of a command, with its own options. Only that one is imported."""
    if command == "factor":
        from odefactor.tasks.factor import factor

        return factor
    if command == "classify":
        from odefactor.tasks.classify import classify

        return classify
    if command == "solve" and options.command == "batch":
        from odefactor.tasks.solve import solve

        return solve
    if command == "solve":
        from odefactor.tasks.values import solve_with_numbers

        ic, at = (", ".join(each) if each else None for each in (options.ic, options.at))
        draws = options.plot is not None
        return partial(solve_with_numbers, ic=ic, at=at, digits=options.digits, draws=draws, span=options.range)
    if command == "series":
        from odefactor.tasks.series import series

        return partial(series, at=options.at, terms=options.terms)
    from odefactor.tasks.conditions import conditions

    return partial(conditions, max_degree=options.max_degree, solve_for=options.solve_for)


def _first_family(result: Result) -> str:
    """The name under which a batch counts a classified equation."""
    if result.command != "classify":
        return ""
    families = cast("Classification", result).families
    return (families[0].first.family or "") if families else ""


@dataclass
class EquationJob:
    """One command, for any number of equations."""

    command: str
    options: Namespace
    rules: RuleSet | None = None
    is_watched: bool = field(default_factory=lambda: sys.stderr.isatty())

    def __getstate__(self) -> dict[str, Any]:
        # A process that is not forked loads the rules again.
        return {"command": self.command, "options": self.options, "is_watched": self.is_watched}

    def prepare(self) -> None:
        """Load the rules and the task, once."""
        options = self.options
        if self.rules is not None:
            return
        if options.var is not None:
            checked_name(options.var, "the variable")
        self.rules = load_rules(*options.rules)
        if options.command == "batch":
            self.rules.compile()
            preload(self.command, self.rules)
        self.task = _task(self.command, options)

    def work(self, item: Line, report: Reporter[Result]) -> Any:
        """Read the equation and do the task."""
        assert self.rules is not None
        equation = read(item.equation, item.variable or self.options.var)

        def starting(order: int, method: str) -> None:
            announce(Stage(order, method, is_factor=order < equation.operator.order), self.is_watched)

        return self.task(Problem(equation, self.rules, not self.options.rules_only, announce=starting), report)

    def render(self, item: Line, result: Result, started: float) -> Outcome:
        """The result in the format that the options ask for."""
        steps = getattr(self.options, "steps", False)
        if self.options.json:
            record = as_json(result, steps)
            del record["seconds"]  # it comes last, and covers the writing too
            text = self._json(item, record).removesuffix("}")
            text = f'{text}, "seconds": {round(perf_counter() - started, 6)}}}'
        else:
            text = self._headed(item, as_latex(result, steps) if self.options.latex else as_text(result, steps))
        status = ANSWERED if result.is_answered else UNDECIDED
        has_factors = isinstance(result, FactorResult) and bool(result.factoring.factorizations)
        to_draw = result if getattr(self.options, "plot", None) else None
        return Outcome(status, text, summary(result), self.options.json, _first_family(result), to_draw, has_factors)

    def failure(self, item: Line, error: Exception | str, seconds: float) -> Outcome:
        """A refusal for bad input, and "undecided" for anything else that left no result."""
        if isinstance(error, OdefactorError):
            if item.id is None:
                return Outcome(UNUSABLE, str(error))
            return Outcome(UNUSABLE, self._notice(item, {"error": str(error)}, f"error: {error}"), "unreadable")
        if not isinstance(error, str):
            error = f"an internal error stopped the work ({type(error).__name__}: {error})"
        record = {"verdict": "undecided", "complete": False, "reason": error, "factorizations": []}
        text = self._notice(item, record | {"seconds": round(seconds, 6)}, f"undecided: {error}")
        return Outcome(UNDECIDED, text, "undecided", timed=self.options.json)

    def _notice(self, item: Line, record: dict[str, Any], message: str) -> str:
        return self._json(item, record) if self.options.json else self._headed(item, self._words(message))

    def _json(self, item: Line, record: dict[str, Any]) -> str:
        return json.dumps({"format": FORMAT, **({} if item.id is None else {"id": item.id}), **record})

    def _words(self, message: str) -> str:
        return "\n".join(f"% {line}" if self.options.latex else line for line in clean(message).split("\n"))

    def _headed(self, item: Line, text: str) -> str:
        if item.id is None:
            return text
        name = printable(str(item.id))
        return f"% {name}\n{text}" if self.options.latex else f"── {name}\n{text}\n"  # math mode takes no empty line


def outcome_of(job: Job, item: Any, options: Namespace) -> Outcome:
    """Do one item in a worker, within the limits that the options set."""
    outcomes: list[Outcome] = []
    try:
        with status_line() as watch, Pool(job, options.timeout, 1, outcomes.append, options.memory, watch) as pool:
            pool.submit(item)
    except KeyboardInterrupt:
        if outcomes and outcomes[0].has_factors:
            write(outcomes[0].text)
        raise
    return outcomes[0]


def run_one(job: Job, item: Any, options: Namespace) -> int:
    """Write the answer to one item, or the refusal, and return the exit status."""
    outcome = outcome_of(job, item, options)
    if outcome.status == UNUSABLE:
        return refuse(outcome.text, options)
    write(outcome.text)
    return outcome.status


def answer(options: Namespace) -> int:
    """The commands `factor`, `classify`, `solve`, `series` and `conditions`."""
    job, line = EquationJob(options.command, options), Line(equation_text(options))
    if getattr(options, "plot", None) is None:
        return run_one(job, line, options)
    from odefactor.cli import plotting

    plotting.check_file(options.plot)
    outcome = outcome_of(job, line, options)
    if outcome.status == UNUSABLE:
        return refuse(outcome.text, options)
    write(outcome.text)
    return max(outcome.status, plotting.draw(outcome.value, options.plot))
