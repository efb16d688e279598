"""The run that is under way in this thread: its clock, its executor and its progress."""

import math
import numbers
from collections.abc import Callable, Iterable, Iterator, Sized
from concurrent.futures import Executor
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from time import monotonic
from typing import TypeAlias, TypeVar

import attrs

from postlie.errors import OperandError, PostLieError, quoted
from postlie.work.bar import drawing

_T = TypeVar("_T")

#: Is called with a title, the amount done and the total, which is `None` where nobody knows it.
Progress: TypeAlias = Callable[[str, int, int | None], object]

# Longer limits, infinity among them, count as this, which clocks and floats can hold.
_LONGEST_SECONDS = 10**9


class OutOfTime(Exception):
    """Unwinds a search to the place that keeps what it has found."""

    def __str__(self) -> str:
        return "the time limit was reached"


class OutOfWork(Exception):
    """Ends an optional step whose `Ration` is spent."""


@attrs.define
class Run:
    #: When the time is up, on the clock `monotonic`.
    end: float = math.inf
    executor: Executor | None = None
    progress: Progress | None = None
    #: The run that this one is a part of. Its limit holds too.
    outer: "Run | None" = None

    def seconds_left(self) -> float:
        own = self.end - monotonic()
        return own if self.outer is None else min(own, self.outer.seconds_left())

    def prolong(self, seconds: float) -> None:
        self.end += seconds
        if self.outer is not None:
            self.outer.prolong(seconds)


current: ContextVar[Run | None] = ContextVar("run", default=None)
_ration: ContextVar["Ration | None"] = ContextVar("ration", default=None)


@contextmanager
def within(run: Run) -> Iterator[None]:
    token = current.set(run)
    try:
        yield
    finally:
        current.reset(token)


@contextmanager
def running(
    time_limit: float | None = None,
    executor: Executor | None = None,
    progress: Progress | bool | None = None,
) -> Iterator[None]:
    """Open a run with a user's three arguments. What is `None` comes from the run around it.

    `progress=True` draws a bar. Do not `yield` within the block: the run would leak to the caller.
    """
    if executor is not None and not callable(getattr(executor, "submit", None)):
        raise OperandError(f"expected an executor of concurrent.futures, not {quoted(executor)}")
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise OperandError(f"progress must be a function or True, not {quoted(progress)}")
    outer = current.get() or Run()
    run = Run(_end(time_limit), outer.executor if executor is None else executor, outer=outer)
    with ExitStack() as stack:
        if isinstance(progress, bool):
            run.progress = stack.enter_context(drawing("working")) if progress else None
        else:
            run.progress = outer.progress if progress is None else progress
        stack.enter_context(within(run))
        yield


def _end(seconds: float | None) -> float:
    if seconds is None:
        return math.inf
    is_number = isinstance(seconds, numbers.Real) and not isinstance(seconds, bool)
    if not (is_number and seconds > 0):
        raise PostLieError(
            f"the time limit must be a positive number of seconds, not {quoted(seconds)}"
        )
    return monotonic() + float(min(seconds, _LONGEST_SECONDS))


def executor() -> Executor | None:
    """The executor of this run. `Tasks` and `mapped` use it."""
    run = current.get()
    return None if run is None else run.executor


def seconds_left() -> float | None:
    """`None` without a time limit. Past the limit it raises `OutOfTime`."""
    seconds = (current.get() or Run()).seconds_left()
    if seconds <= 0:
        raise OutOfTime
    return None if seconds == math.inf else seconds


def tick(cost: int = 0) -> None:
    """Raise `OutOfTime` if the time is up, and take `cost` from the `Ration` if there is one."""
    if cost and (ration := _ration.get()) is not None:
        ration.spend(cost)
    run, now = current.get(), monotonic()
    while run is not None:
        if now > run.end:
            raise OutOfTime
        run = run.outer


def report(title: str, done: int, total: int | None = None) -> None:
    """Tell whoever watches how far the work is."""
    run = current.get()
    if run is not None and run.progress is not None:
        run.progress(title, done, total)


def each(items: Iterable[_T], title: str | None = None) -> Iterator[_T]:
    """The items, with a `tick` before each. With a title, they count as progress."""
    total = len(items) if isinstance(items, Sized) else None
    for done, item in enumerate(items):
        tick()
        if title is not None:
            report(title, done, total)
        yield item
    if title is not None and total:
        report(title, total, total)


@attrs.define
class Ration:
    """The work that an optional step may do. Unlike a time, it is the same on every machine.

    Within `with ration:`, `tick(cost)` raises `OutOfWork` once it is spent. It may be entered
    again, with what is left.
    """

    left: int
    _outer: "Ration | None" = attrs.field(init=False, default=None)

    def __enter__(self) -> None:
        self._outer = _ration.get()
        _ration.set(self)

    def __exit__(self, *error: object) -> None:
        _ration.set(self._outer)

    def spend(self, cost: int) -> None:
        self.left -= cost
        if self.left < 0:
            raise OutOfWork


def is_rationed() -> bool:
    return _ration.get() is not None
