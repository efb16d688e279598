"""Spread the cases of a law over a `concurrent.futures.Executor`."""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Executor, Future
from itertools import islice
from typing import Any
from uuid import uuid4

from postlie.errors import PostLieError, quoted
from postlie.structures.checking import Finding, scan
from postlie.structures.law import Cases, Law, Scope

# About a tenth of a second: long against the cost of sending a task, short enough to balance.
_WORK_OF_A_TASK = 1_000_000
_IN_FLIGHT = 64
_ATTEMPTS = 2

# In a worker: the subject of the latest run with its warm caches, and the cases of each law.
_resident: dict[str, tuple[Any, dict[str, Cases]]] = {}


class WorkLostError(PostLieError):
    """A range of cases could not be run, so the law has no verdict."""


def _scan_in_worker(
    run: str, law: Law, subject: Any, scope: Scope, start: int, stop: int
) -> Finding | None:
    """`None` if the law itself raises. The caller then repeats the range and sees the error."""
    if run not in _resident:
        _resident.clear()
    subject, cases = _resident.setdefault(run, (subject, {}))
    try:
        if law.name not in cases:
            cases[law.name] = law.quantifier.cases(subject, scope)
        return scan(law, subject, cases[law.name], start, stop)
    except Exception:
        return None


class DistributedScanner:
    """Sends ranges of case numbers, and yields their findings in order."""

    def __init__(self, executor: Executor) -> None:
        self._executor = executor
        self._run = uuid4().hex

    def close(self) -> None:
        """Threads work in this process, and must not keep the subject alive."""
        _resident.pop(self._run, None)

    def __call__(self, law: Law, subject: Any, scope: Scope, cases: Cases) -> Iterator[Finding]:
        work = max(law.quantifier.work(subject, scope), 1)
        length = max(cases.count * _WORK_OF_A_TASK // work, 1)
        tasks = (
            (self._run, law, subject, scope, start, min(start + length, cases.count))
            for start in range(0, cases.count, length)
        )
        pending: deque[tuple[tuple[Any, ...], Future[Finding | None]]] = deque()
        try:
            while True:
                pending.extend(
                    (t, self._submit(t)) for t in islice(tasks, _IN_FLIGHT - len(pending))
                )
                if not pending:
                    return
                task, future = pending.popleft()
                yield self._outcome(task, future) or scan(law, subject, cases, *task[-2:])
        finally:
            for _, future in pending:
                future.cancel()

    def _submit(self, task: tuple[Any, ...]) -> Future[Finding | None]:
        try:
            return self._executor.submit(_scan_in_worker, *task)
        except Exception as error:
            failed: Future[Finding | None] = Future()
            failed.set_exception(error)
            return failed

    def _outcome(self, task: tuple[Any, ...], future: Future[Finding | None]) -> Finding | None:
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
