"""Commands whose whole work is to compose one text. It is composed in a worker, so that the limits hold."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable

from odefactor.cli import output
from odefactor.cli.equations import outcome_of
from odefactor.cli.output import ANSWERED, UNDECIDED, UNUSABLE
from odefactor.cli.serving import Outcome
from odefactor.deadline import Reporter
from odefactor.errors import OdefactorError

Composer = Callable[[Namespace], str]


class _DocumentJob:
    def __init__(self, compose: Composer) -> None:
        self.compose = compose

    def prepare(self) -> None:
        """Nothing is shared, since there is one item."""

    def work(self, item: Namespace, report: Reporter[str]) -> str:
        return self.compose(item)

    def render(self, item: Namespace, result: str, started: float) -> Outcome:
        return Outcome(ANSWERED, result)

    def failure(self, item: Namespace, error: Exception | str, seconds: float) -> Outcome:
        if isinstance(error, OdefactorError):
            return Outcome(UNUSABLE, str(error))
        if isinstance(error, OSError):
            return Outcome(UNUSABLE, output.system_error(error))
        if isinstance(error, str):
            return Outcome(UNDECIDED, error)
        return Outcome(UNDECIDED, f"an internal error stopped the work ({error!r})")


def deliver(compose: Composer, options: Namespace, write: Callable[[str], None] = output.write) -> int:
    """Write the text that `compose` makes, or say why there is none, and return the exit status."""
    outcome = outcome_of(_DocumentJob(compose), options, options)
    if outcome.status == ANSWERED:
        write(outcome.text)
    else:
        output.refuse(outcome.text, options)
    return outcome.status
