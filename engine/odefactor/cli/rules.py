"""`rules list|show|check|new|explain|schema`."""

from __future__ import annotations

import json
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from odefactor.authoring import drafting, explaining, proving
from odefactor.cli import interrupts, output
from odefactor.cli.documents import deliver
from odefactor.cli.equations import EquationJob, Line, equation_text, run_one
from odefactor.cli.output import ANSWERED, UNDECIDED, UNUSABLE
from odefactor.cli.serving import Outcome
from odefactor.cli.workers import Pool
from odefactor.deadline import Reporter
from odefactor.errors import OdefactorError
from odefactor.language.rule import Rule
from odefactor.language.schema import json_schema
from odefactor.language.validation import validate
from odefactor.matching.ruleset import load_rules, rules_under
from odefactor.report import document
from odefactor.report.answer import FORMAT
from odefactor.report.document import Entry, Phrase, Table
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.layout import Layout
from odefactor.syntax.reading import read


def listing(options: Namespace) -> int:
    rules = list(load_rules(*options.rules))
    rows: list[list[Phrase]] = [[r.id, r.reference, r.title] for r in rules]
    if options.json:
        for r in rules:
            record = {
                "id": r.id,
                "title": r.title,
                "source": r.source.key,
                "locator": r.locator,
                "conclusion": r.conclusion,
            }
            output.write(json.dumps({"format": FORMAT, **record}))
    else:
        output.write(output.formatted(options, [Table(["Rule", "Source", "Class"], rows)], Layout("x"), dict))
    return ANSWERED


def _entry(options: Namespace) -> str:
    from odefactor.catalog.entries import entry

    rules = load_rules(*options.rules)
    found = entry(rules, rules[options.rule])
    return output.formatted(options, found.blocks(), found.layout, lambda: {"format": FORMAT, **found.to_json()})


def show(options: Namespace) -> int:
    return deliver(_entry, options)


def schema(options: Namespace) -> int:
    output.write(json.dumps(json_schema(), indent=2))
    return ANSWERED


def _draft(options: Namespace) -> str:
    text = drafting.STARTER if options.from_factors is None else drafting.from_factors(options.from_factors)
    return text.removesuffix("\n")


def new(options: Namespace) -> int:
    def save(text: str) -> None:
        with interrupts.held(), open(options.file, "x", encoding="utf-8") as file:
            print(text, file=file)
        print(f"Wrote {options.file}. Prove it with: odefactor rules check {options.file}", file=sys.stderr)

    return deliver(_draft, options, output.write if options.file is None else save)


class _ExplainJob(EquationJob):
    def work(self, item: Line, report: Reporter[Any]) -> Any:
        assert self.rules is not None
        equation = read(item.equation, self.options.var)
        layout = Dialect.of(equation).layout
        return *explaining.explain(self.rules, self.rules[self.options.rule], equation, layout), layout

    def render(self, item: Line, result: Any, started: float) -> Outcome:
        matches, blocks, layout = result
        text = (document.as_latex if self.options.latex else document.as_text)(blocks, layout)
        record = {"rule": self.options.rule, "matches": matches, "steps": text.splitlines()}
        return Outcome(ANSWERED, self._json(item, record) if self.options.json else text)


def explain(options: Namespace) -> int:
    return run_one(_ExplainJob("factor", options), Line(equation_text(options.equation)), options)


@dataclass
class _CheckJob(EquationJob):
    def work(self, item: Any, report: Reporter[Any]) -> Any:
        assert self.rules is not None
        validate(self.rules[item])
        found = proving.check(self.rules, self.rules[item])
        return found.method, found.failures

    def render(self, item: Any, result: Any, started: float) -> Outcome:
        assert self.rules is not None
        (method, failures), rule = result, self.rules[item]
        cases = {"examples": len(rule.examples), "counterexamples": len(rule.counterexamples)}
        if self.options.json:
            text = json.dumps(
                {
                    "format": FORMAT,
                    "id": rule.id,
                    "passed": not failures,
                    "method": method,
                    **cases,
                    "failures": failures,
                }
            )
        elif failures:
            headline = method if method in ("disproved", "not proved") else f"{method}, but an example fails"
            text = self._verdict("FAIL", [f"{rule.id} ({rule.file}:{rule.line}): {headline}", *failures])
        else:
            ran = ", ".join(f"{n} {what[: None if n > 1 else -1]}" for what, n in cases.items() if n)
            text = self._verdict("ok", [f"{rule.id}: {method}; {ran or 'no examples'}"])
        return Outcome(UNDECIDED if failures else ANSWERED, text)

    def _verdict(self, label: str, lines: list[str]) -> str:
        if self.options.latex:
            return document.as_latex([Entry(label, lines[0]), *(Entry("", line) for line in lines[1:])], Layout("x"))
        return output.clean(f"{label:6}" + "\n      ".join(lines))

    def failure(self, item: Any, error: Exception | str, seconds: float) -> Outcome:
        cause = (
            str(error)
            if isinstance(error, (str, OdefactorError))
            else f"an internal error stopped the check ({error!r})"
        )
        outcome = self.render(item, ("not proved", [cause]), 0)
        return outcome._replace(status=UNUSABLE) if isinstance(error, OdefactorError) else outcome


def check_all(
    options: Namespace, choose: Callable[[Any], Sequence[Rule]], emit: Callable[[Outcome], None]
) -> list[Outcome]:
    """Check the rules that `choose` takes from the loaded set."""
    job, outcomes = _CheckJob("factor", options), list[Outcome]()

    def keep(outcome: Outcome) -> None:
        outcomes.append(outcome)
        emit(outcome)

    jobs = getattr(options, "jobs", None) or min(os.cpu_count() or 1, 4)
    with Pool(job, options.timeout, jobs, keep, options.memory) as pool:
        for rule in choose(job.rules):
            pool.submit(rule.id)
    return outcomes


def check(options: Namespace) -> int:
    options.rules = [*options.rules, *options.paths]
    outcomes = check_all(
        options,
        lambda rules: rules_under(rules, options.paths) if options.paths else list(rules),
        lambda outcome: output.write(outcome.text),
    )
    if not outcomes:
        raise OdefactorError("these files hold no rule")
    failed = sum(outcome.status != ANSWERED for outcome in outcomes)
    print(f"{len(outcomes) - failed} passed, {failed} failed", file=sys.stderr)
    return max(outcome.status for outcome in outcomes)
