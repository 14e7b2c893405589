"""Work in other processes, so that the limits on time and memory hold inside a FLINT call and a crash costs one item.

A worker stops itself at a limit when it can. Otherwise it is killed, or FLINT aborts it, and the last answer that it
sent stands. It sends such answers only once the work has proved slow; if it had sent none, a second, brief run
recovers one.
"""

from __future__ import annotations

import multiprocessing
import os
import signal
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import wait
from typing import Any

from odefactor.cli import interrupts
from odefactor.cli.memory import DEFAULT, Size
from odefactor.cli.serving import CAUSE, OUT_OF_MEMORY, PATIENCE, Job, Message, Outcome, serve
from odefactor.deadline import time_limit

_GRACE = 0.5  # seconds between the limit and the kill
_QUEUE = 3  # items that one worker holds
_LIFETIME = 2500  # items for one worker; python-flint leaks every string that it prints
_BACKLOG = 2000  # finished items that may wait behind a slow one


@dataclass
class _Task:
    index: int
    item: Any
    started: float = 0
    snapshot: Outcome | None = None
    cause: str = ""  # why its first run ended
    earlier: float = 0  # the seconds of that run

    @property
    def seconds(self) -> float:
        return self.earlier + time.monotonic() - self.started


class Pool:
    """Hands the outcome of each submitted item to `emit`, in order, as soon as it can."""

    def __init__(
        self, job: Job, seconds: float, size: int, emit: Callable[[Outcome], None], memory: Size = DEFAULT
    ) -> None:
        self.job, self.seconds, self.size, self.emit, self.memory = job, seconds, size, emit, memory
        self.context: Any = multiprocessing.get_context("fork" if hasattr(os, "fork") else "spawn")
        self.processes: dict[Any, Any] = {}  # by connection
        self.queues: dict[Any, list[_Task]] = {}  # of the busy workers; the first task is running
        self.served: Counter[Any] = Counter()
        self.finished: dict[int, Outcome] = {}
        self.submitted = self.emitted = 0
        job.prepare()

    def __enter__(self) -> Pool:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        try:
            while kind is None and self.queues:
                self._step()
        finally:
            with interrupts.held():
                for connection in list(self.processes):
                    self._stop(connection)
                if kind is not BrokenPipeError:
                    for index in sorted(self.finished):  # an interruption keeps them
                        self.emit(self.finished[index])

    def submit(self, item: Any) -> None:
        # A worker that finds its next item waiting never goes cold. A long item could fill the pipe and block us.
        depth = _QUEUE if len(repr(item)) < 4096 else 1
        while True:
            roomy = [c for c, queue in self.queues.items() if len(queue) < depth and self.served[c] < _LIFETIME]
            if len(self.finished) <= _BACKLOG and (roomy or len(self.queues) < self.size):
                break
            self._step()
        chosen = self._idle() if len(self.queues) < self.size else min(roomy, key=lambda c: len(self.queues[c]))
        self._send(chosen, _Task(self.submitted, item))
        self.submitted += 1

    def add(self, outcome: Outcome) -> None:
        """An outcome that needs no work."""
        while len(self.finished) > _BACKLOG:
            self._step()
        self.submitted += 1
        self._finish(self.submitted - 1, outcome)

    def wait_for(self, descriptor: int) -> None:
        """Go on with the work until there is input to read."""
        while self.queues and os.name == "posix" and not self._step(descriptor):
            pass

    def _idle(self) -> Any:
        for connection in [c for c in self.processes if c not in self.queues]:
            if self.served[connection] < _LIFETIME and not connection.poll():  # or it died while it was idle
                return connection
            self._stop(connection)
        connection, theirs = self.context.Pipe()
        inherited = [connection, *self.processes] if hasattr(os, "fork") else []
        arguments = self.job, self.seconds, self.memory, theirs, inherited
        process = self.context.Process(target=serve, args=arguments, daemon=True)
        with interrupts.blocked("SIGINT"):  # until the worker ignores it, and we know whom to stop
            process.start()
            interrupts.workers.add(process)
            self.processes[connection] = process
        theirs.close()
        return connection

    def _send(self, connection: Any, task: _Task) -> None:
        task.started = time.monotonic()
        self.served[connection] += 1
        self.queues.setdefault(connection, []).append(task)
        with suppress(OSError):
            connection.send((task.item, bool(task.cause)))

    def _stop(self, connection: Any) -> int:
        process = self.processes.pop(connection)
        del self.served[connection]
        process.kill()
        process.join()
        interrupts.workers.discard(process)
        connection.close()
        return int(process.exitcode)

    def _deadline(self, task: _Task) -> float:
        return task.started + (PATIENCE + _GRACE / 2 if task.cause else self.seconds * 1.05 + _GRACE)

    def _step(self, descriptor: int | None = None) -> bool:
        timeout = min(self._deadline(queue[0]) for queue in self.queues.values()) - time.monotonic()
        ready = wait([*self.queues, *([] if descriptor is None else [descriptor])], max(timeout, 0))
        for connection, (task, *_) in list(self.queues.items()):
            if connection in ready:
                self._receive(connection, task)
            elif time.monotonic() >= self._deadline(task) and not connection.poll():
                self._stop(connection)
                self._abandon(connection, time_limit(self.seconds))
        return descriptor in ready

    def _receive(self, connection: Any, task: _Task) -> None:
        try:
            message: Message = connection.recv()
        except (EOFError, OSError):
            starved = self._stop(connection) in (OUT_OF_MEMORY, -signal.SIGABRT)  # FLINT and GMP abort when refused
            self._abandon(connection, self.memory.reached if starved else "the worker was killed")
            return
        if not message.final:
            task.snapshot = message.outcome
            return
        outcome = message.outcome.after(task.seconds) if task.cause else message.outcome
        waiting = self.queues.pop(connection)[1:]
        if message.spent:
            self._stop(connection)
            self._hand_over(waiting)
        elif waiting:
            self.queues[connection], waiting[0].started = waiting, time.monotonic()
        self._finish(task.index, outcome)

    def _abandon(self, connection: Any, cause: str) -> None:
        task, *waiting = self.queues.pop(connection)
        if task.snapshot:
            text = task.snapshot.text.replace(CAUSE, task.cause or cause)
            outcome = task.snapshot._replace(text=text).after(task.seconds)
        elif task.cause:
            outcome = self.job.failure(task.item, task.cause, task.seconds)
        else:
            task.cause, task.earlier = cause, task.seconds
            self._hand_over([task, *waiting])
            return
        self._hand_over(waiting)
        self._finish(task.index, outcome)

    def _hand_over(self, tasks: list[_Task]) -> None:
        """Give what a stopped worker held to another."""
        if tasks:
            successor = self._idle()
            for task in tasks:
                self._send(successor, task)

    def _finish(self, index: int, outcome: Outcome) -> None:
        self.finished[index] = outcome
        with interrupts.held():
            while self.emitted in self.finished:
                self.emitted += 1
                self.emit(self.finished.pop(self.emitted - 1))
