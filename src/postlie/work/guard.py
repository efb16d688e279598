"""Work that stops at the time limit even within one call of FLINT, which nothing interrupts.

Under a limit it is done by a worker process, which can be killed. So the function and its items
must pickle, closures included, and what it changes is not seen here: it has to yield it.
"""

from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from typing import TypeVar

from postlie.errors import LimitError
from postlie.work.interruption import keeping
from postlie.work.run import OutOfTime, Progress, Run, current, report, running, seconds_left, tick

_T = TypeVar("_T")
_Result = TypeVar("_Result")

#: A worker is guarded by its parent, and needs none of its own.
is_in_worker = False


def guarded(produce: Callable[[], Iterable[_T]]) -> Generator[_T, None, None]:
    """The items of `produce()`, and then `OutOfTime` if the limit has cut them short."""
    if seconds_left() is None or is_in_worker:
        yield from produce()
    else:
        # Most programs never need a worker, nor the time to import what runs one.
        from postlie.work.jobs import in_any_worker

        yield from in_any_worker(produce, current.get() or Run())


def call(compute: Callable[[], _T]) -> _T:
    """The value of `compute()`, or `OutOfTime`."""
    (value,) = guarded(lambda: [compute()])
    return value


def answered(
    compute: Callable[[], _T], time_limit: float | None, progress: Progress | bool | None = None
) -> _T:
    """For a question without a partial answer: past `time_limit`, it is a `LimitError`."""
    try:
        with running(time_limit, progress=progress):
            return call(compute)
    except OutOfTime:
        # If the time of a run around this one is up, that has something to keep.
        tick()
        if time_limit is None:
            raise
        raise LimitError(f"there is no answer within the time limit of {time_limit} s") from None


def gathered(
    title: str,
    produce: Callable[[], Iterable[_T]],
    result: Callable[[list[_T], str | None], _Result],
) -> _Result:
    """`result(found, obstacle)` for a guarded search. The obstacle is `None` if it is complete.

    After Ctrl-C or SIGTERM the result comes within `Interrupted`. The items count as progress.
    """
    found: list[_T] = []
    try:
        with (
            keeping(lambda: result(found, "the search was interrupted")),
            closing(guarded(produce)) as items,
        ):
            report(title, 0)
            for item in items:
                found.append(item)
                report(title, len(found))
    except OutOfTime as obstacle:
        return result(found, str(obstacle))
    return result(found, None)
