"""A worker process, seen from inside."""

import math
import os
import sys
import threading
import traceback
import warnings
from collections.abc import Callable
from concurrent.futures import Executor, Future, InvalidStateError
from contextlib import suppress
from itertools import count
from queue import SimpleQueue
from time import monotonic
from typing import Any

from postlie import limits
from postlie.errors import PostLieError
from postlie.work import guard
from postlie.work.jobs import Job
from postlie.work.packing import pack, unpack
from postlie.work.run import Run, within
from postlie.work.worker import Channel

_SECONDS_BETWEEN_REPORTS = 0.1


class _Parent(Executor):
    """Stands for the executor and the progress of the parent's run."""

    def __init__(self, channel: Channel) -> None:
        self._channel, self._numbers = channel, count()
        self._futures: dict[int, Future[Any]] = {}
        self._reported = "", 0.0

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **named: Any) -> Future[Any]:
        number = next(self._numbers)
        future = self._futures[number] = Future()
        future.add_done_callback(lambda _: self._channel.send("forget", number))
        self._channel.send("submit", number, function, arguments, named)
        return future

    def settle(self, number: int, value: object, failure: str | None) -> None:
        with suppress(InvalidStateError):
            future = self._futures.pop(number)
            if failure is None:
                future.set_result(value)
            else:
                future.set_exception(RuntimeError(failure))

    def report(self, title: str, done: int, total: int | None) -> None:
        last_title, last_time = self._reported
        is_due = monotonic() > last_time + _SECONDS_BETWEEN_REPORTS
        if is_due or title != last_title:
            self._reported = title, monotonic()
            self._channel.send("progress", title, done, total)


def serve() -> None:
    """Do one job after another, until the parent ends this process."""
    # Whatever the work reads or prints must not get among the messages.
    channel = Channel(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    warnings.simplefilter("ignore")
    guard.is_in_worker = True
    parent = _Parent(channel)
    jobs: SimpleQueue[tuple[Job, Run]] = SimpleQueue()
    threading.Thread(target=_listen, args=(channel, parent, jobs), daemon=True).start()
    while True:
        _do(*jobs.get(), channel, parent)


def _listen(channel: Channel, parent: _Parent, jobs: SimpleQueue[tuple[Job, Run]]) -> None:
    whole = Run()
    while True:
        match channel.receive():
            case "job", job:
                jobs.put((job, whole := Run()))
            case ("stop",):
                whole.end = -math.inf
            case "settle", number, value, failure:
                parent.settle(number, value, failure)
            case _:
                os._exit(0)


def _do(job: Job, whole: Run, channel: Channel, parent: _Parent) -> None:
    shared: list[object] = []
    try:
        sys.path[:] = job.path
        os.environ.clear()
        os.environ.update(job.environment)
        limits.set_limits(**job.limits)
        produce, shared = unpack(job.produce)
        channel.send("started")
        executor = parent if job.has_executor else None
        progress = parent.report if job.is_watched else None
        with within(Run(monotonic() + job.seconds, executor, progress, whole)):
            for item in produce():
                channel.send("item", pack(item, shared)[0])
        channel.send("finished")
    except Exception as error:
        if not isinstance(error, PostLieError):
            error.add_note("In the worker:\n" + "".join(traceback.format_tb(error.__traceback__)))
        channel.send("raised", pack(error, shared)[0])
