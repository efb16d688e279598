"""A run of `postlie.work`, for callers that still pass it as an argument."""

import copy
import math
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from typing import TypeVar

from postlie import work
from postlie.work import Interrupted as Interrupted, OutOfTime as OutOfTime, OutOfWork as OutOfWork
from postlie.work.run import Run, current, within

_T = TypeVar("_T")


class Deadline:
    def __init__(self, seconds: float | None = None, executor: Executor | None = None) -> None:
        with work.running(seconds, executor):
            self._run = current.get() or Run()
        self.ration = math.inf

    def __getstate__(self) -> dict[str, object]:
        return {"_run": None, "ration": self.ration}

    def _active(self) -> Run:
        return self._run or current.get() or Run()

    @property
    def executor(self) -> Executor | None:
        return self._active().executor

    def rationed(self, amount: int) -> "Deadline":
        limited = copy.copy(self)
        limited._run, limited.ration = self._run, amount
        return limited

    def left(self) -> float | None:
        with within(self._active()):
            return work.seconds_left()

    def wait(self) -> float:
        return min(self.left() or 0.05, 0.05)

    def check(self, cost: int = 0) -> None:
        self.ration -= cost
        if self.ration < 0:
            raise OutOfWork
        work.tick(cost)
        if self._run and self._run.seconds_left() <= 0:
            raise OutOfTime

    def during(self, items: Iterable[_T]) -> Iterator[_T]:
        for item in items:
            self.check()
            yield item

    def guarded(self, produce: Callable[[], Iterable[_T]]) -> Iterator[_T]:
        items = work.guarded(produce)
        with within(self._active()):
            first = [item for _, item in zip([0], items, strict=False)]
        yield from first
        yield from items

    def call(self, compute: Callable[[], _T]) -> _T:
        with within(self._active()):
            return work.call(compute)
