"""An executor of worker processes, which end when it does."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import ParamSpec, TypeVar

from postlie.errors import PostLieError
from postlie.work.jobs import Supervision
from postlie.work.run import Run
from postlie.work.worker import Worker

_Arguments = ParamSpec("_Arguments")
_T = TypeVar("_T")


class Pool(ThreadPoolExecutor):
    """Each thread hands its tasks to a worker of its own, and replaces one that has died."""

    def __init__(self, jobs: int) -> None:
        super().__init__(jobs)
        self._workers: dict[int, Worker] = {}
        self._hiring = threading.Lock()
        self._is_closed = False

    def submit(
        self,
        function: Callable[_Arguments, _T],
        /,
        *arguments: _Arguments.args,
        **named: _Arguments.kwargs,
    ) -> Future[_T]:
        return super().submit(self._perform, lambda: [function(*arguments, **named)])

    def _perform(self, produce: Callable[[], list[_T]]) -> _T:
        thread = threading.get_ident()
        with self._hiring:
            if self._is_closed:
                raise PostLieError("the pool is closed")
            if thread in self._workers and not self._workers[thread].is_alive:
                self._workers.pop(thread).end()
            if thread not in self._workers:
                self._workers[thread] = Worker()
        (value,) = Supervision(self._workers[thread], produce, Run())
        return value

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """Whoever leaves the pool no longer wants the tasks that are under way."""
        super().shutdown(wait=False, cancel_futures=cancel_futures)
        with self._hiring:
            self._is_closed = True
        for worker in self._workers.values():
            worker.end()
        super().shutdown(wait)
