"""A time limit for work that can say what it has found so far."""

from __future__ import annotations

import signal
import threading
import time
from collections.abc import Callable
from typing import TypeAlias, TypeVar

from odefactor.errors import UndecidedError

T = TypeVar("T")
# Work calls its reporter with a function that, given why the work was cut short, builds the answer so far.
Reporter: TypeAlias = Callable[[Callable[[str], T]], None]


class OutOfTime(BaseException):
    """Not an Exception, so that no handler on the way swallows it."""


def within(
    seconds: float | None,
    work: Callable[[Reporter[T]], T],
    listener: Reporter[T] | None = None,
    shortage: str = "memory ran out",
) -> T:
    """The result of `work`, or its last reported answer if time or memory runs out or a question stays open.

    The limit needs a timer signal, so it holds in the main thread on Unix, and is noticed between calls into FLINT.
    `listener` hears each report, and `shortage` is the reason that the answer gives if memory runs out.
    """
    latest: list[Callable[[str], T]] = []

    def report(partial: Callable[[str], T]) -> None:
        latest[:] = [partial]
        if listener:
            listener(partial)

    def expire(*_: object) -> None:
        raise OutOfTime

    timed = (
        seconds is not None and hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    )
    if timed and seconds is not None:
        started, handler = time.monotonic(), signal.signal(signal.SIGALRM, expire)
        outer = signal.setitimer(signal.ITIMER_REAL, max(seconds, 1e-4))[0]
    try:
        try:
            return work(report)
        finally:
            if timed:
                signal.setitimer(signal.ITIMER_REAL, 0)
    except (OutOfTime, MemoryError) as error:
        if not latest:
            raise
        cause = shortage if isinstance(error, MemoryError) else time_limit(seconds)
    except UndecidedError as error:
        if not latest:
            raise
        cause = str(error)
    finally:
        if timed:
            signal.signal(signal.SIGALRM, handler)
            if outer:  # the caller had a timer of its own
                signal.setitimer(signal.ITIMER_REAL, max(outer - (time.monotonic() - started), 1e-4))
    return latest[0](cause)


def time_limit(seconds: float | None) -> str:
    return f"the time limit of {seconds:g} s was reached"
