"""The executor that `--jobs` or `--scheduler` asks for."""

import argparse
import pkgutil
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager, suppress

from postlie.errors import PostLieError, quoted, require_integer
from postlie.extras import require
from postlie.interfaces.cli.output import complain

_CONNECT_SECONDS = 10
_WATCH_SECONDS = 2
# Any name that can be sent back, to see whether another machine imports postlie.
_NEEDED = "postlie:__version__"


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
        from postlie.work.pool import Pool

        with Pool(options.jobs) as executor:
            yield executor
    else:
        yield None


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    distributed = require("distributed", "cluster")
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise PostLieError(f"cannot reach the scheduler {quoted(address)}: {error}") from None
    with client:
        for machine, run in ("the scheduler", client.run_on_scheduler), ("a worker", client.run):
            try:
                run(pkgutil.resolve_name, _NEEDED)
            except ImportError as error:
                raise PostLieError(f"install postlie for {machine} too: {error}") from None
        with _watching(client.nthreads, address):
            # Dask would otherwise answer a repeated task with the failure that it remembers.
            yield client.get_executor(pure=False)


@contextmanager
def _watching(workers: Callable[[], object], address: str) -> Iterator[None]:
    """Say when the cluster is empty. That is no error: it may grow only once it has work."""
    over = threading.Event()

    def watch() -> None:
        had_workers = True
        # A lost connection is for the run itself to report.
        with suppress(Exception):
            while not over.is_set():
                has_workers = bool(workers())
                if had_workers and not has_workers and not over.is_set():
                    complain(
                        f"the scheduler has no workers; waiting for one. "
                        f"Start it with `dask worker {address}`, or stop with Ctrl-C"
                    )
                had_workers = has_workers
                over.wait(_WATCH_SECONDS)

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        over.set()
