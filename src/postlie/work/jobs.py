"""Give a worker one job, and follow it until it is done or must stop."""

import math
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import suppress
from time import monotonic
from typing import Any, Generic, TypeVar

import attrs

from postlie import limits
from postlie.errors import PostLieError
from postlie.work.packing import pack, unpack
from postlie.work.run import OutOfTime, Run
from postlie.work.worker import Worker

_T = TypeVar("_T")

_POLL_SECONDS = 0.05
#: A worker that must stop is killed after this time without an item, and after the next anyway.
_GRACE_SECONDS = 0.3
_HANDOVER_SECONDS = 1.5
#: Up to this, the time that a worker takes to start does not count against the limit.
_START_SECONDS = 3
#: After a longer job a worker is not kept: it may hold much memory, and a new one costs little.
_SHORT_JOB_SECONDS = 10

_idle: list[Worker] = []


@attrs.frozen
class Job:
    #: The function whose items are wanted, packed.
    produce: bytes
    seconds: float
    has_executor: bool
    is_watched: bool
    limits: dict[str, int] = attrs.Factory(lambda: {n: limits.current(n) for n in limits.DEFAULTS})
    environment: dict[str, str] = attrs.Factory(lambda: dict(os.environ))
    path: list[str] = attrs.Factory(lambda: sys.path.copy())


def in_any_worker(produce: Callable[[], Iterable[_T]], run: Run) -> Iterator[_T]:
    """The items of `produce()`, from a worker that is kept for the next job if all goes well."""
    worker, started, is_reusable = _idle_worker() or Worker(), monotonic(), False
    try:
        yield from Supervision(worker, produce, run)
        is_reusable = monotonic() - started < _SHORT_JOB_SECONDS
    finally:
        if is_reusable:
            _idle.append(worker)
        else:
            worker.end()


def _idle_worker() -> Worker | None:
    with suppress(IndexError):
        while not (worker := _idle.pop()).is_alive:
            pass
        return worker
    return None


class Supervision(Generic[_T]):
    """Iterates over the items of one job. Meanwhile it serves the worker's requests to the run."""

    def __init__(self, worker: Worker, produce: Callable[[], Iterable[_T]], run: Run) -> None:
        self._worker, self._run = worker, run
        packed, self._shared = pack(produce)
        self._job = Job(
            packed, run.seconds_left(), run.executor is not None, run.progress is not None
        )
        self._futures: dict[int, Future[Any]] = {}
        self._sent = monotonic()
        self._last_item = self._sent
        self._stop_at = self._sent + _START_SECONDS + self._job.seconds
        self._interrupted_at = math.inf

    def __iter__(self) -> Iterator[_T]:
        self._worker.send("job", self._job)
        try:
            yield from self._items()
        except KeyboardInterrupt:
            self._worker.send("stop")
            self._interrupted_at = monotonic()
            with suppress(Exception):
                yield from self._items()
            raise
        finally:
            for number in list(self._futures):
                self._forget(number)

    def _items(self) -> Iterator[_T]:
        while True:
            match self._worker.receive(_POLL_SECONDS):
                case "item", packed:
                    yield unpack(packed, self._shared)[0]
                    self._last_item = monotonic()
                case ("finished",):
                    return
                case "raised", packed:
                    raise unpack(packed, self._shared)[0]
                case ("gone",):
                    raise PostLieError("the work was ended from outside; out of memory?")
                case ("started",):
                    self._run.prolong(min(monotonic() - self._sent, _START_SECONDS))
                    self._stop_at = monotonic() + self._run.seconds_left()
                case "progress", title, done, total if self._run.progress is not None:
                    self._run.progress(title, done, total)
                case "submit", number, function, arguments, named:
                    self._submit(number, function, arguments, named)
                case "forget", number:
                    self._forget(number)
            if self._is_overdue():
                yield from self._last_items()
                raise OutOfTime

    def _is_overdue(self) -> bool:
        stop = min(self._stop_at, self._interrupted_at)
        silent_since = max(stop, self._last_item)
        return monotonic() > min(silent_since + _GRACE_SECONDS, stop + _HANDOVER_SECONDS)

    def _last_items(self) -> Iterator[_T]:
        """End the worker, and take what it had sent before."""
        self._worker.end()
        while (message := self._worker.receive(_GRACE_SECONDS))[0] not in ("gone", "nothing"):
            if message[0] == "item":
                yield unpack(message[1], self._shared)[0]

    def _submit(
        self, number: int, function: Callable[..., object], arguments: Any, named: Any
    ) -> None:
        def fail(error: BaseException) -> None:
            self._worker.send("settle", number, None, f"{type(error).__name__}: {error}")

        def settle(future: Future[Any]) -> None:
            try:
                self._worker.send("settle", number, future.result(), None)
            except BaseException as error:
                fail(error)

        assert self._run.executor is not None
        try:
            self._futures[number] = self._run.executor.submit(function, *arguments, **named)
        except Exception as error:
            fail(error)
        else:
            self._futures[number].add_done_callback(settle)

    def _forget(self, number: int) -> None:
        # An executor that has lost its connection may refuse even this.
        with suppress(Exception):
            self._futures.pop(number).cancel()
