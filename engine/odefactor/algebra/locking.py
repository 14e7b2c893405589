"""Threads take turns at what a library keeps in global state. One that waits still notices its time limit."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from threading import RLock
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

_LONGEST_WAIT = 0.02  # seconds between two looks at the time limit


class OneAtATime:
    """A decorator. Of the functions that one instance decorates, only one thread runs any at a time."""

    def __init__(self) -> None:
        self._lock = RLock()

    def __call__(self, function: Callable[P, T]) -> Callable[P, T]:
        """A time limit can strike after any call, so the lock is taken inside the `try`, and released at once."""
        lock = self._lock

        @wraps(function)
        def in_turn(*arguments: P.args, **options: P.kwargs) -> T:
            try:
                while not lock.acquire(timeout=_LONGEST_WAIT):
                    pass
                return function(*arguments, **options)
            finally:
                try:  # noqa: SIM105 (`suppress` would be a call)
                    lock.release()
                except RuntimeError:
                    pass  # the time ran out while another thread had the lock

        return in_turn


# FLINT has one working precision for all threads.
uses_flint_precision = OneAtATime()
# SymPy evaluates numbers at mpmath's one precision, and refines the shared intervals of a CRootOf. Two threads at it
# can loop forever. A function with this lock may take the one above, but never the other way round.
uses_sympy = OneAtATime()
