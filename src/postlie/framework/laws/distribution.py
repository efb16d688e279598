"""Spread the cases of a run over a `concurrent.futures.Executor`."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from itertools import islice
from typing import TypeAlias
from uuid import uuid4

from postlie.errors import PostLieError, quoted
from postlie.framework.laws.law import Cases, Law, Scope
from postlie.framework.laws.scanning import RangeOutcome, scan

# About a tenth of a second: long against the cost of sending a task, short enough to balance.
_WORK_OF_A_TASK = 1_000_000
_IN_FLIGHT = 64
_ATTEMPTS = 2

# In a worker: the subject of the latest run with its warm caches, and the cases of each law.
_resident: dict[str, tuple[object, dict[str, Cases]]] = {}


class WorkLostError(PostLieError):
    """A range of cases could not be run, so the law has no verdict."""


def _scan_in_worker(
    run: str, law: Law, subject: object, scope: Scope, start: int, stop: int
) -> RangeOutcome | None:
    """`None` if the law itself raises. The caller then repeats the range and sees the error."""
    if run not in _resident:
        _resident.clear()
    subject, cases = _resident.setdefault(run, (subject, {}))
    try:
        if law.name not in cases:
            cases[law.name] = law._cases(subject, scope)
        return scan(law, subject, cases[law.name], start, stop)
    except Exception:
        return None


#: The arguments of `_scan_in_worker`.
_Task: TypeAlias = tuple[str, Law, object, Scope, int, int]


class _Queue:
    """The tasks of one law, in the order of its cases."""

    def __init__(self, run: str, law: Law, subject: object, scope: Scope) -> None:
        count = law._cases(subject, scope).count
        length = max(count * _WORK_OF_A_TASK // max(law._work(subject, scope), 1), 1)
        self.unsent: Iterator[_Task] = (
            (run, law, subject, scope, start, min(start + length, count))
            for start in range(0, count, length)
        )
        self.sent: deque[tuple[_Task, Future[RangeOutcome | None]]] = deque()


class DistributedScanner:
    """Sends ranges of case numbers, and yields their findings in order.

    `upcoming` lists the unfinished laws that are sure to run. Their ranges follow those of the
    current law, so that no worker is idle while the last range of a law is under way.
    """

    def __init__(self, executor: Executor, upcoming: Callable[[], list[Law]]) -> None:
        self._executor, self._upcoming = executor, upcoming
        self._run = uuid4().hex
        self._queues: dict[str, _Queue] = {}

    def close(self) -> None:
        self._keep_only([])
        # Threads work in this process, and must not keep the subject alive.
        _resident.pop(self._run, None)

    def __call__(
        self, law: Law, subject: object, scope: Scope, cases: Cases
    ) -> Iterator[RangeOutcome]:
        laws = [law, *(other for other in self._upcoming() if other is not law)]
        self._keep_only(laws)
        self._send(laws, subject, scope)
        while sent := self._queues[law.name].sent:
            task, future = sent.popleft()
            yield self._outcome(task, future) or scan(law, subject, cases, *task[-2:])
            self._send(laws, subject, scope)

    def _keep_only(self, laws: list[Law]) -> None:
        """Withdraw what is left of the others, such as one that has failed early."""
        for name in self._queues.keys() - {law.name for law in laws}:
            for _, future in self._queues.pop(name).sent:
                future.cancel()

    def _send(self, laws: list[Law], subject: object, scope: Scope) -> None:
        room = _IN_FLIGHT
        for law in laws:
            if law.name not in self._queues:
                self._queues[law.name] = _Queue(self._run, law, subject, scope)
            queue = self._queues[law.name]
            tasks = islice(queue.unsent, room - len(queue.sent))
            queue.sent.extend((task, self._submit(task)) for task in tasks)
            if not (room := room - len(queue.sent)):
                break

    def _submit(self, task: _Task) -> Future[RangeOutcome | None]:
        try:
            return self._executor.submit(_scan_in_worker, *task)
        except Exception as error:
            failed: Future[RangeOutcome | None] = Future()
            failed.set_exception(error)
            return failed

    def _outcome(self, task: _Task, future: Future[RangeOutcome | None]) -> RangeOutcome | None:
        for _ in range(_ATTEMPTS - 1):
            try:
                return future.result()
            except Exception:
                future = self._submit(task)
        try:
            return future.result()
        except Exception as error:
            # Running the range here instead could bring down the caller as it did the worker.
            cause = f"{type(error).__name__}: {quoted(str(error), width=160)}"
            raise WorkLostError(f"the executor lost its work ({cause})") from error
