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
from odefactor.deadline import OutOfTime, Reporter, keep_alarm, time_limit, within
from odefactor.errors import OdefactorError

PATIENCE = 0.25  # seconds before the first snapshot
CAUSE = "CAUSEa7c41e9b03f6d258"  # stands in a snapshot until the cause is known; no input holds it by chance
INTERRUPTED = "the work was interrupted"
LAST_CALL = getattr(signal, "SIGUSR1", None)  # asks a worker for a last snapshot, after Ctrl-C
OUT_OF_MEMORY = 3  # the exit status of a worker that has no room left for an answer
_SLOW_START = PATIENCE / 5  # an item that takes so long to read might not get through a second, brief run
_WORK_PER_SNAPSHOT = 10  # the work gets this many times the seconds that the last snapshot took
_SPARE_CPU = 10  # seconds past the time limit, after which the system ends a worker


class Outcome(NamedTuple):
    """What is written for one item."""

    status: int
    text: str
    kind: str = ""  # for the summary
    timed: bool = False  # the text is a JSON object whose last field is `seconds`
    family: str = ""  # the first name of a classified equation
    value: Any = None  # what the command needs besides the text
    has_factors: bool = False  # so it is worth writing after Ctrl-C

    def after(self, seconds: float) -> Outcome:
        """With this as the time that it took."""
        if not self.timed:
            return self
        head, key, _ = self.text.rpartition('"seconds": ')
        return self._replace(text=f"{head}{key}{round(seconds, 6)}}}")


class Stage(NamedTuple):
    """From a worker: the order of what is open, or 0, and the method that has started."""

    order: int = 0
    method: str = ""
    is_factor: bool = False  # and not the operator itself


class Message(NamedTuple):
    """From a worker. If it is not final, it is a snapshot: the outcome in case the worker is lost."""

    outcome: Outcome
    final: bool = False
    spent: bool = False  # the worker should be replaced


class Job(Protocol):
    """The work that a pool does for each item, and how its result is written."""

    def prepare(self) -> None:
        """Load what every item needs."""

    def work(self, item: Any, report: Reporter[Any]) -> Any:
        """The result for one item. Answers that would do if the work is cut short go to `report`."""

    def render(self, item: Any, result: Any, started: float) -> Outcome:
        """For a result, whole or cut short, of work that `started` at this reading of `perf_counter`."""

    def failure(self, item: Any, error: Exception | str, seconds: float) -> Outcome:
        """For an error of the work, or for the cause that left it with no result."""


class _Snapshots:
    """Sends answers so far, seldom enough to cost little. If `eager`, it sends every one."""

    def __init__(self, job: Job, item: Any, eager: bool, send: Callable[[Message | Stage], None]) -> None:
        self.job = job
        self.item = item
        self.eager = eager
        self.send = send
        self.started = time.perf_counter()
        self.due = self.started + PATIENCE
        self.latest: Callable[[str], Any] | None = None
        self.is_sent = False  # the latest
        self.any_sent = False  # then the pool relies on snapshots, and grants no second run

    def offer(self, partial: Callable[[str], Any]) -> None:
        due = self.due if self.latest else self.started + _SLOW_START
        self.latest, self.is_sent = partial, False
        if self.eager or time.perf_counter() >= due:
            self.send_latest()

    def send_latest(self) -> None:
        if self.latest is None:
            return
        now = time.perf_counter()
        self.send(Message(self.job.render(self.item, self.latest(CAUSE), self.started)))
        self.is_sent = self.any_sent = True
        self.due = now + _WORK_PER_SNAPSHOT * (time.perf_counter() - now)

    def catch_up(self) -> None:
        """Before work that may never come back from FLINT."""
        if not self.is_sent and (self.any_sent or time.perf_counter() >= self.started + PATIENCE):
            self.send_latest()


_current: _Snapshots | None = None  # of the item at which this process works


def announce(stage: Stage, is_watched: bool) -> None:
    """For a job to call as a method starts. The pool hears of it only if somebody watches."""
    if _current is not None:
        if is_watched:
            _current.send(stage)
        _current.catch_up()


def _last_call(*_: object) -> None:
    """The work is valid at every moment, so its answer can be written from here."""
    try:
        if _current is not None:
            signal.setitimer(signal.ITIMER_REAL, 0)
            _current.send_latest()
    finally:
        os._exit(0)


def _perform(job: Job, item: Any, seconds: float, allowance: Allowance, snapshots: _Snapshots) -> Outcome:
    """The outcome of one item. It raises MemoryError if there is no room for any."""
    started = snapshots.started

    def work(report: Reporter[Any]) -> Any:
        try:
            return job.work(item, report)
        except Exception as error:
            if _is_lack_of_memory(error, allowance):
                allowance.exceed()
                raise MemoryError from None
            raise

    try:
        result = within(seconds, work, snapshots.offer, allowance.limit.reached)
        return job.render(item, result, started)
    except OutOfTime:
        return job.failure(item, time_limit(seconds), time.perf_counter() - started)
    except MemoryError:
        raise  # the pool has the last snapshot, or gets one
    except Exception as error:
        return job.failure(item, error, time.perf_counter() - started)


def _is_lack_of_memory(error: Exception, allowance: Allowance) -> bool:
    if isinstance(error, OdefactorError):
        return False
    return isinstance(error, MemoryError) or allowance.full


def serve(job: Job, seconds: float, memory: Size, connection: Any, inherited: list[Any]) -> None:
    """The life of a worker. It starts with Ctrl-C blocked, and leaves that signal to its parent."""
    global _current

    def send(message: Message | Stage) -> None:
        with interrupts.blocked("SIGALRM", "SIGUSR1"):  # no signal may cut a message in half
            connection.send(message)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if LAST_CALL:
        signal.signal(LAST_CALL, _last_call)
    for other in inherited:  # so that the end of the parent is the end of the input
        other.close()
    for stream in (1, 2):  # FLINT prints before it aborts
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    job.prepare()
    keep_alarm()
    gc.freeze()
    gc.set_threshold(20_000)  # the work makes many small objects and few cycles
    try:
        allowance = Allowance(memory)
        while not allowance.exceeded:
            item, eager = connection.recv()
            if hasattr(signal, "SIGXCPU"):
                _limit_cpu(seconds + _SPARE_CPU)
            _current = _Snapshots(job, item, eager, send)
            outcome = _perform(job, item, seconds, allowance, _current)
            _current = None
            send(Message(outcome, final=True, spent=allowance.spent))
    except MemoryError:
        os._exit(OUT_OF_MEMORY)
    except (EOFError, OSError):
        return


def _limit_cpu(seconds: float) -> None:
    """Ends a worker that is deep in FLINT when its parent has been killed."""
    import resource

    _, hard = resource.getrlimit(resource.RLIMIT_CPU)
    with suppress(ValueError):  # the hard limit is lower
        resource.setrlimit(resource.RLIMIT_CPU, (int(time.process_time() + seconds), hard))
