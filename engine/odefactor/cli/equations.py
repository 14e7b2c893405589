"""The commands that answer one equation, and the job that a batch runs for each of its lines."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from dataclasses import dataclass
from functools import partial
from time import perf_counter
from typing import Any, NamedTuple

from odefactor.cli.output import ANSWERED, UNDECIDED, UNUSABLE, clean, refuse, write
from odefactor.cli.serving import Job, Outcome
from odefactor.cli.workers import Pool
from odefactor.deadline import Reporter
from odefactor.errors import LimitError, NotationError, OdefactorError
from odefactor.matching.ruleset import RuleSet, load_rules
from odefactor.report.answer import FORMAT, Answer
from odefactor.report.document import printable
from odefactor.syntax import limits
from odefactor.syntax.decoding import decode
from odefactor.syntax.reading import checked_name, read
from odefactor.tasks import problem as tasks
from odefactor.tasks.problem import Problem


class Line(NamedTuple):
    """One equation to answer. In a batch it has an `id`, and `error` says why it could not be taken from the file."""

    equation: str
    id: Any = None
    variable: str | None = None
    error: str = ""


@dataclass
class EquationJob:
    command: str
    options: Namespace
    rules: RuleSet | None = None

    def __getstate__(self) -> dict[str, Any]:
        return {"command": self.command, "options": self.options}  # a process that is not forked loads the rules again

    def prepare(self) -> None:
        options = self.options
        if self.rules is not None:
            return
        if options.var is not None:
            checked_name(options.var, "the variable")
        self.rules = load_rules(*options.rules)
        if options.command == "batch":
            self.rules.compile()
        if self.command == "solve":
            from odefactor.tasks.solve import solve

            self.task: Any = partial(solve, ic=", ".join(options.ic) if getattr(options, "ic", None) else None)
        elif self.command == "series":
            from odefactor.tasks.series import series

            self.task = partial(series, at=options.at, terms=options.terms)
        elif self.command == "conditions":
            from odefactor.tasks.conditions import conditions

            self.task = partial(conditions, max_degree=options.max_degree, solve_for=options.solve_for)
        else:
            self.task = tasks.factor if self.command == "factor" else tasks.classify

    def work(self, item: Line, report: Reporter[Answer]) -> Any:
        assert self.rules is not None
        return self.task(
            Problem(read(item.equation, item.variable or self.options.var), self.rules, not self.options.rules_only),
            report,
        )

    def render(self, item: Line, result: Answer, started: float) -> Outcome:
        steps = getattr(self.options, "steps", False)
        if self.options.json:
            record = result.to_json(steps)
            del record["seconds"]
            text = self._json(item, record | {"seconds": round(perf_counter() - started, 6)})
        else:
            text = self._headed(item, result.latex(steps) if self.options.latex else result.text(steps))
        return Outcome(ANSWERED if result._answered else UNDECIDED, text, result._summary, timed=self.options.json)

    def failure(self, item: Line, error: Exception | str, seconds: float) -> Outcome:
        if isinstance(error, OdefactorError):
            if item.id is None:
                return Outcome(UNUSABLE, str(error))
            text = (
                self._json(item, {"error": str(error)})
                if self.options.json
                else self._headed(item, self._words(f"error: {error}"))
            )
            return Outcome(UNUSABLE, text, "unreadable")
        reason = (
            error if isinstance(error, str) else f"an internal error stopped the work ({type(error).__name__}: {error})"
        )
        record = {
            "verdict": "undecided",
            "complete": False,
            "reason": reason,
            "factorizations": [],
            "seconds": round(seconds, 6),
        }
        text = (
            self._json(item, record) if self.options.json else self._headed(item, self._words(f"undecided: {reason}"))
        )
        return Outcome(UNDECIDED, text, "undecided", timed=self.options.json)

    def _json(self, item: Line, record: dict[str, Any]) -> str:
        return json.dumps({"format": FORMAT, **({} if item.id is None else {"id": item.id}), **record})

    def _words(self, message: str) -> str:
        return "\n".join(f"% {line}" if self.options.latex else line for line in clean(message).split("\n"))

    def _headed(self, item: Line, text: str) -> str:
        if item.id is None:
            return text
        name = printable(str(item.id))
        return f"% {name}\n{text}" if self.options.latex else f"── {name}\n{text}\n"  # math mode takes no empty line


def equation_text(argument: str) -> str:
    """The argument itself, or for `-` all of standard input."""
    if argument != "-":
        return argument
    most = 4 * limits.CHARACTERS + 8  # bytes, in any encoding, with a byte-order mark and a line break
    data = sys.stdin.buffer.read(most + 1)
    if len(data) > most:
        raise LimitError(f"the number of characters is over the limit of {limits.CHARACTERS:,}")
    try:
        return decode(data).strip()
    except UnicodeError:
        raise NotationError("the input is cut short, or is not text in UTF-8, UTF-16 or Windows-1252") from None


def outcome_of(job: Job, item: Any, options: Namespace) -> Outcome:
    """Do one item in a worker, within the limits that the options set."""
    outcomes: list[Outcome] = []
    with Pool(job, options.timeout, 1, outcomes.append, options.memory) as pool:
        pool.submit(item)
    return outcomes[0]


def run_one(job: Job, item: Any, options: Namespace) -> int:
    """Write the answer to one item, or the refusal, and return the exit status."""
    outcome = outcome_of(job, item, options)
    if outcome.status == UNUSABLE:
        return refuse(outcome.text, options)
    write(outcome.text)
    return outcome.status


def answer(options: Namespace) -> int:
    return run_one(EquationJob(options.command, options), Line(equation_text(options.equation)), options)
