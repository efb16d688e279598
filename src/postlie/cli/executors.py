"""The executor that `--jobs` or `--scheduler` asks for."""

import argparse
import signal
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

from postlie.errors import PostLieError, quoted, require_integer
from postlie.extras import require

_CONNECT_SECONDS = 10


def add_executor_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_mutually_exclusive_group()
    group.add_argument("--jobs", type=int, default=1, metavar="N", help="work in N processes")
    group.add_argument("--scheduler", metavar="ADDRESS", help="work on this Dask cluster")


@contextmanager
def chosen_executor(options: argparse.Namespace) -> Iterator[Executor | None]:
    if options.scheduler is not None:
        with _cluster(options.scheduler) as executor:
            yield executor
    elif require_integer(options.jobs, "--jobs", minimum=1) > 1:
        with _processes(options.jobs) as executor:
            yield executor
    else:
        yield None


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def _processes(jobs: int) -> Iterator[Executor]:
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    context, strangers = multiprocessing.get_context("spawn"), multiprocessing.active_children()
    pool = ProcessPoolExecutor(jobs, context, initializer=_leave_interrupts_to_the_parent)
    try:
        yield pool
    finally:
        # After Ctrl-C or a failure, nobody wants the ranges that are still under way.
        for worker in {*multiprocessing.active_children()}.difference(strangers):
            worker.terminate()
        pool.shutdown(cancel_futures=True)


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    distributed = require("distributed", "cluster")
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise PostLieError(f"cannot reach the scheduler {quoted(address)}: {error}") from None
    with client:
        # Dask would otherwise answer a repeated task with the failure that it remembers.
        yield client.get_executor(pure=False)
