"""What a worker process does: take items from its connection, and send back snapshots and outcomes."""

from __future__ import annotations

import gc
import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple, Protocol

from odefactor.cli import interrupts
from odefactor.cli.memory import Allowance, Size
from odefactor.deadline import OutOfTime, Reporter, time_limit, within
from odefactor.errors import OdefactorError

PATIENCE = 0.25  # seconds before the first snapshot
CAUSE = "CAUSEa7c41e9b03f6d258"  # stands in a snapshot until the cause is known; no input holds it by chance
OUT_OF_MEMORY = 3  # the exit status of a worker that has no room left for an answer


class Outcome(NamedTuple):
    """What is written for one item."""

    status: int
    text: str
    kind: str = ""  # for the summary
    timed: bool = False  # the text is a JSON object whose last field is `seconds`

    def after(self, seconds: float) -> Outcome:
        """With this as the time that it took."""
        if not self.timed:
            return self
        head, key, _ = self.text.rpartition('"seconds": ')
        return self._replace(text=f"{head}{key}{round(seconds, 6)}}}")


class Message(NamedTuple):
    """From a worker. If it is not final, it is a snapshot: the outcome in case the worker is lost."""

    outcome: Outcome
    final: bool = False
    spent: bool = False  # the worker should be replaced


class Job(Protocol):
    """The work that a pool does for each item, and how its result is written."""

    def prepare(self) -> None:
        """Load what every item needs."""

    def work(self, item: Any, report: Reporter[Any]) -> Any: ...

    def render(self, item: Any, result: Any, started: float) -> Outcome: ...

    def failure(self, item: Any, error: Exception | str, seconds: float) -> Outcome:
        """For an error of the work, or for the cause that left it with no result."""


def _perform(
    job: Job, item: Any, seconds: float, allowance: Allowance, eager: bool, send: Callable[[Message], None]
) -> Outcome:
    started = time.perf_counter()
    due = started if eager else started + PATIENCE

    def snapshot(partial: Callable[[str], Any]) -> None:
        nonlocal due
        if (now := time.perf_counter()) >= due:
            outcome = job.render(item, partial(CAUSE), started)
            with interrupts.blocked("SIGALRM"):  # the timer must not cut a message in half
                send(Message(outcome))
            due = 0 if eager else now + 10 * (time.perf_counter() - now)

    def work(report: Reporter[Any]) -> Any:
        try:
            return job.work(item, report)
        except Exception as error:
            if isinstance(error, MemoryError) or (not isinstance(error, OdefactorError) and allowance.full):
                allowance.exceed()
                raise MemoryError from None
            raise

    try:
        return job.render(item, within(seconds, work, snapshot, allowance.limit.reached), started)
    except OutOfTime:
        return job.failure(item, time_limit(seconds), time.perf_counter() - started)
    except MemoryError:
        raise  # the pool has the last snapshot, or gets one
    except Exception as error:
        return job.failure(item, error, time.perf_counter() - started)


def serve(job: Job, seconds: float, memory: Size, connection: Any, inherited: list[Any]) -> None:
    """The life of a worker. It starts with Ctrl-C blocked, and leaves that signal to its parent."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    for other in inherited:  # so that the end of the parent is the end of the input
        other.close()
    for stream in (1, 2):  # FLINT prints before it aborts
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    job.prepare()
    gc.freeze()
    gc.set_threshold(20_000)  # the work makes many small objects and few cycles
    try:
        allowance = Allowance(memory)
        while not allowance.exceeded:
            item, eager = connection.recv()
            if hasattr(signal, "SIGXCPU"):
                _limit_cpu(seconds + 10)
            outcome = _perform(job, item, seconds, allowance, eager, connection.send)
            connection.send(Message(outcome, final=True, spent=allowance.spent))
    except MemoryError:
        os._exit(OUT_OF_MEMORY)
    except (EOFError, OSError):
        return


def _limit_cpu(seconds: float) -> None:
    """Ends a worker that is deep in FLINT when its parent has been killed."""
    import resource

    with suppress(ValueError):
        resource.setrlimit(
            resource.RLIMIT_CPU, (int(time.process_time() + seconds), resource.getrlimit(resource.RLIMIT_CPU)[1])
        )
