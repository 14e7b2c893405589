"""A time limit for work that can say what it has found so far.

The work never looks at a clock. An alarm raises `OutOfTime` inside it: the timer signal in the main thread on Unix,
and a watchdog thread anywhere else. Python delivers either one at a checkpoint, which is a call or the end of a turn of
a loop. So a limit is noticed between calls into FLINT, and code without a checkpoint cannot be cut short.

A thread has one alarm for all its nested limits. The outermost call sets it up before any limit is in force, and
takes it down when none is left.
"""

from __future__ import annotations

import functools
import gc
import signal
import sys
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import FrameType
from typing import TypeAlias, TypeVar

from odefactor.errors import UndecidedError

T = TypeVar("T")
# Work calls its reporter with a function that, given why the work was cut short, builds the answer so far.
Reporter: TypeAlias = Callable[[Callable[[str], T]], None]

_SOON = 1e-4  # seconds; a timer that is set to 0 never rings
_AGAIN = 0.1  # seconds until the alarm rings again, since a destructor may have swallowed the exception


class OutOfTime(BaseException):
    """Not an Exception, so that no handler on the way swallows it."""


def within(
    seconds: float | None,
    work: Callable[[Reporter[T]], T],
    listener: Reporter[T] | None = None,
    shortage: str = "memory ran out",
) -> T:
    """The result of `work`, or its last reported answer if time or memory runs out or a question stays open.

    The limit holds in any thread, and is noticed between calls into FLINT. An enclosing limit stays in force.
    `listener` hears each report, and `shortage` is the reason that the answer gives if memory runs out.
    """
    latest: list[Callable[[str], T]] = []

    def report(partial: Callable[[str], T]) -> None:
        latest[:] = [partial]
        if listener:
            listener(partial)

    deadline = None if seconds is None else time.monotonic() + seconds
    try:
        if deadline is None:
            return work(report)
        return _run_until(deadline, lambda: work(report))
    except OutOfTime:
        if not latest or not _is_outermost_to_pass(deadline):
            raise
        cause = time_limit(seconds)
    except (MemoryError, UndecidedError) as error:
        if not latest:
            raise
        cause = shortage if isinstance(error, MemoryError) else str(error)
    return latest[0](cause)


def time_limit(seconds: float | None) -> str:
    """The reason that an answer gives when its time ran out."""
    return f"the time limit of {seconds:g} s was reached"


class _Alarm(ABC):
    """Raises OutOfTime in the thread that made it, again and again, while one of its deadlines has passed."""

    def __init__(self) -> None:
        self.deadlines: list[float] = []  # of the limits in force, the outermost first
        self.lock = threading.Lock()  # no deadline is withdrawn between a watchdog's look at it and its exception

    def remaining(self) -> float:
        """The seconds until the first deadline; there must be one."""
        return min(self.deadlines) - time.monotonic()

    def run(self, deadline: float, work: Callable[[], T]) -> T:
        """Do the work with one more deadline, which raises nothing once this call is over."""
        depth = len(self.deadlines)
        try:
            self.deadlines.append(deadline)
            self.wind()
            return work()
        finally:
            # No call may come before the `del`, not even of `suppress`: it would be a checkpoint.
            try:
                with self.lock:
                    del self.deadlines[depth:]
                _checkpoint()
            except OutOfTime:
                pass  # it was on its way when the work ended; an enclosing limit will ring again

    @abstractmethod
    def wind(self) -> None:
        """Take note of a new deadline."""

    @abstractmethod
    def close(self) -> None:
        """Leave the process as it was found."""


def _checkpoint() -> None:
    """Python delivers a pending exception on entering any function.

    To cancel it through PyThreadState_SetAsyncExc instead would leave Python 3.11 polling for it ever after.
    """


def _is_importing(frame: FrameType | None) -> bool:
    """Whether the work is inside an import. To cut that short could leave a library broken, or its lock taken."""
    while frame is not None and frame.f_code is not _Alarm.run.__code__:
        if frame.f_code.co_filename.startswith("<frozen importlib"):
            return True
        frame = frame.f_back
    return False


class _Timer(_Alarm):
    """The timer signal. It needs no second thread, and code that must not be cut short can block it."""

    def __init__(self) -> None:
        super().__init__()
        self.started = time.monotonic()
        self.callers_timer = signal.setitimer(signal.ITIMER_REAL, 0)
        self.callers_handler = signal.signal(signal.SIGALRM, self._ring)

    @staticmethod
    def is_available() -> bool:
        if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
            return False
        return signal.getsignal(signal.SIGALRM) is not None  # a handler that is written in C could not be put back

    def wind(self) -> None:
        signal.setitimer(signal.ITIMER_REAL, max(self.remaining(), _SOON))

    def _ring(self, _: int, frame: FrameType | None) -> None:
        if not self.deadlines:
            return
        if self.remaining() > 0:  # it was wound for an inner limit, which is over
            self.wind()
            return
        signal.setitimer(signal.ITIMER_REAL, _AGAIN)
        if not _is_importing(frame):
            raise OutOfTime

    def close(self) -> None:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, self.callers_handler)
        delay, interval = self.callers_timer
        if delay:
            elapsed = time.monotonic() - self.started
            signal.setitimer(signal.ITIMER_REAL, max(delay - elapsed, _SOON), interval)


class _Watchdog(_Alarm):
    """A second thread, which sleeps until the first deadline."""

    def __init__(self) -> None:
        import ctypes
        import queue

        super().__init__()
        self.worker = threading.get_ident()
        raise_in_thread = ctypes.pythonapi.PyThreadState_SetAsyncExc
        self.interrupt = functools.partial(raise_in_thread, ctypes.c_ulong(self.worker), ctypes.py_object(OutOfTime))
        self.closed = False
        self.news = queue.SimpleQueue[None]()  # unlike an Event it is written in C, so a `put` is never cut in half
        self.no_news = queue.Empty
        self.thread = threading.Thread(target=self._watch, name="odefactor-watchdog", daemon=True)
        self.thread.start()

    def wind(self) -> None:
        self.news.put(None)

    def _watch(self) -> None:
        while not self.closed:
            with self.lock:
                pause = self._ring()
            with suppress(self.no_news):
                self.news.get(timeout=pause)

    def _ring(self) -> float | None:
        """Interrupt the work if its time is up. Return how long to sleep, or None for until there is news."""
        if not self.deadlines:
            return None
        remaining = self.remaining()
        if remaining > 0:
            return min(remaining, threading.TIMEOUT_MAX)
        if not _is_importing(_frame_of(self.worker)):
            self.interrupt()
        return _AGAIN

    def close(self) -> None:
        self.closed = True
        self.news.put(None)
        self.thread.join()


def _frame_of(thread: int) -> FrameType | None:
    """Where a thread stands. Python 3.11 can deadlock if it collects garbage while it looks that up."""
    with collector_paused():
        return sys._current_frames().get(thread)


@contextmanager
def collector_paused() -> Iterator[None]:
    """No garbage is collected meanwhile."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class _ThisThread(threading.local):
    alarm: _Alarm | None = None


_this_thread = _ThisThread()


def _run_until(deadline: float, work: Callable[[], T]) -> T:
    if _this_thread.alarm is not None:
        return _this_thread.alarm.run(deadline, work)
    alarm = _new_alarm()
    try:
        _this_thread.alarm = alarm
        return alarm.run(deadline, work)
    finally:
        _this_thread.alarm = None
        alarm.close()


def _new_alarm() -> _Alarm:
    return _Timer() if _Timer.is_available() else _Watchdog()


def keep_alarm() -> None:
    """For a process of our own that sets one limit after another: they share one alarm, which is never taken down."""
    _this_thread.alarm = _new_alarm()


def _is_outermost_to_pass(deadline: float | None) -> bool:
    """Whether OutOfTime is meant for the limit that has just ended: its deadline has passed, and no enclosing one."""
    if deadline is None or time.monotonic() < deadline:
        return False
    enclosing = _this_thread.alarm
    return enclosing is None or not enclosing.deadlines or enclosing.remaining() > 0
