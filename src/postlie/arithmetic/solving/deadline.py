"""The time that a search may take, and the workers that it may use."""

import copy
import math
import numbers
import os
import pickle
import signal
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from time import monotonic
from typing import NoReturn, TypeVar

from postlie.errors import OperandError, PostLieError, quoted
from postlie.work import (
    Interrupted as Interrupted,
    OutOfTime as OutOfTime,
    OutOfWork as OutOfWork,
    tick,
)

_T = TypeVar("_T")

_LONGEST_WAIT = 3_600


class Deadline:
    def __init__(self, seconds: float | None = None, executor: Executor | None = None) -> None:
        is_number = isinstance(seconds, numbers.Real) and not isinstance(seconds, bool)
        if seconds is not None and not (is_number and seconds > 0):
            raise PostLieError(
                f"the time limit must be a positive number of seconds, not {quoted(seconds)}"
            )
        if executor is not None and not callable(getattr(executor, "submit", None)):
            raise OperandError(
                f"expected an executor of concurrent.futures, not {quoted(executor)}"
            )
        self.executor = executor
        self._end = math.inf if seconds is None else monotonic() + min(seconds, 10**12)
        #: The work that Gröbner bases may still do.
        self.ration = math.inf
        #: In the child of a guard, the process that waits for it.
        self._guard: int | None = None

    def rationed(self, work: int) -> "Deadline":
        limited = copy.copy(self)
        limited.ration = work
        return limited

    def left(self) -> float | None:
        """The seconds that remain, if there is a limit."""
        if (seconds := self._end - monotonic()) <= 0:
            raise OutOfTime
        return None if seconds == math.inf else seconds

    def wait(self) -> float:
        """How long one may block before asking again."""
        return min(self.left() or _LONGEST_WAIT, _LONGEST_WAIT)

    def check(self, work: int = 0) -> None:
        """Gröbner bases report their `work`."""
        tick(work)
        self.ration -= work
        if self.ration < 0:
            raise OutOfWork
        if monotonic() > self._end or (self._guard and self._guard != os.getppid()):
            raise OutOfTime

    def during(self, items: Iterable[_T]) -> Iterator[_T]:
        for item in items:
            self.check()
            yield item

    def guarded(self, produce: Callable[[], Iterable[_T]]) -> Iterator[_T]:
        """The items of `produce()`. An executor cannot serve a child, so with one it runs here."""
        return iter(produce()) if self.executor else self._forked(produce)

    def call(self, compute: Callable[[], _T]) -> _T:
        """One long step, which gets no executor."""
        executor, self.executor = self.executor, None
        try:
            (value,) = self._forked(lambda: [compute()])
        finally:
            self.executor = executor
        return value

    def _forked(self, produce: Callable[[], Iterable[_T]]) -> Iterator[_T]:
        """Nothing interrupts a call of FLINT, so under a limit a child process does the work."""
        if sys.platform == "win32" or self._guard or self._end == math.inf:
            yield from produce()
            return
        receiver, sender = Pipe(duplex=False)
        parent = os.getpid()
        with warnings.catch_warnings():
            # About other threads. A child that waits for one of their locks is ended in time too.
            warnings.simplefilter("ignore", DeprecationWarning)
            child = os.fork()
        if not child:
            self._serve(produce, parent, receiver, sender)
        try:
            sender.close()
            yield from self._received(receiver)
        finally:
            for kill in os.kill, os.killpg:
                with suppress(OSError):
                    kill(child, signal.SIGKILL)
            with suppress(ChildProcessError):
                os.waitpid(child, 0)
            receiver.close()

    def _serve(
        self, produce: Callable[[], Iterable[_T]], parent: int, other: Connection, pipe: Connection
    ) -> NoReturn:
        try:
            # A group of its own hides it from Ctrl-C, and takes in the programs that it starts.
            os.setpgid(0, 0)
            other.close()
            self._guard, self.executor = parent, None
            try:
                for item in produce():
                    pipe.send_bytes(pickle.dumps([item]))
                pipe.send_bytes(pickle.dumps([]))
            except Exception as error:
                pipe.send_bytes(pickle.dumps(error))
        finally:
            os._exit(0)

    def _received(self, pipe: Connection) -> Iterator[_T]:
        while True:
            while not pipe.poll() and not pipe.poll(self.wait()):
                pass
            try:
                message: list[_T] | Exception = pickle.loads(pipe.recv_bytes())
            except (EOFError, OSError):
                raise PostLieError("the search was ended from outside; out of memory?") from None
            if isinstance(message, Exception):
                raise message
            if not message:
                return
            yield from message
