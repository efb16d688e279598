"""Parts of a run on its executor, under the same time limit."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import contextmanager, suppress
from functools import partial
from itertools import islice
from typing import Generic, Self, TypeVar

from postlie import limits
from postlie.errors import PostLieError, quoted
from postlie.work.guard import call
from postlie.work.run import OutOfTime, Run, each, executor, seconds_left, tick, within

_T = TypeVar("_T")
_Item = TypeVar("_Item")

_IN_FLIGHT = 64
_POLL_SECONDS = 0.05


class Tasks(Generic[_T]):
    """Functions that are under way on the executor of the run, which must have one.

    They and their values may be anything that `guarded` takes. Leaving the `with` block
    withdraws those that are left.
    """

    def __init__(self) -> None:
        self._sent: set[Future[bytes]] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        for future in self._sent:
            with suppress(Exception):
                future.cancel()

    def __len__(self) -> int:
        return len(self._sent)

    @property
    def room(self) -> int:
        """How many more should be sent before the next is awaited."""
        return _IN_FLIGHT - len(self._sent)

    def send(self, compute: Callable[[], _T]) -> None:
        from postlie.work.packing import pack

        # A task may wait in a queue, or go to another machine: only the time of day holds there.
        end = time.time() + (seconds_left() or math.inf)
        chosen = {name: limits.current(name) for name in limits.DEFAULTS}
        packed, pool = pack(compute)[0], executor()
        assert pool is not None
        with _losses_explained():
            self._sent.add(pool.submit(_perform, packed, end, chosen))

    def next_finished(self) -> _T:
        """The value of whichever finishes first. What it has raised is raised here."""
        from postlie.work.packing import unpack

        while not (done := wait(self._sent, _POLL_SECONDS, FIRST_COMPLETED).done):
            tick()
        self._sent.remove(future := done.pop())
        with _losses_explained():
            packed = future.result()
        value: _T
        value, error = unpack(packed)[0]
        if error is not None:
            raise error
        return value


@contextmanager
def _losses_explained() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        cause = f"{type(error).__name__}: {quoted(str(error), width=160)}"
        raise PostLieError(f"the executor lost its work ({cause})") from error


def _perform(packed: bytes, end: float, chosen: dict[str, int]) -> bytes:
    from postlie.work.packing import pack, unpack

    try:
        if time.time() > end:
            raise OutOfTime
        if any(limits.current(name) != limit for name, limit in chosen.items()):
            limits.set_limits(**chosen)
        with within(Run(time.monotonic() + end - time.time())):
            return call(lambda: pack((unpack(packed)[0](), None))[0])
    except Exception as error:
        return pack((None, error))[0]


def mapped(
    function: Callable[[_Item], _T], items: Iterable[_Item], title: str | None = None
) -> Iterator[_T]:
    """`function` of each item, in their order: on the executor if the run has one, else here."""
    if executor() is None:
        yield from map(function, each(items, title))
        return
    listed = list(items)
    unsent = enumerate(listed)
    early: dict[int, _T] = {}
    with Tasks[tuple[int, _T]]() as tasks:
        for wanted in each(range(len(listed)), title):
            while wanted not in early:
                for number, item in islice(unsent, tasks.room):
                    tasks.send(partial(_numbered, number, function, item))
                early.update([tasks.next_finished()])
            yield early.pop(wanted)


def _numbered(number: int, function: Callable[[_Item], _T], item: _Item) -> tuple[int, _T]:
    return number, function(item)
