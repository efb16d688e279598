"""A pool of processes that ends with its parent, and that no signal catches half started."""

import multiprocessing
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from typing import ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

_STOPS = [signal.SIGTERM, *([signal.SIGHUP] if sys.platform != "win32" else [])]


@contextmanager
def process_pool(jobs: int) -> Iterator[Executor]:
    context, strangers = multiprocessing.get_context("spawn"), multiprocessing.active_children()
    with _handling(_STOPS, lambda number: sys.exit(128 + number)):
        pool = _Pool(jobs, context, initializer=_start_worker)
        try:
            yield pool
        finally:
            with _signals_put_off():
                # After Ctrl-C or a failure, nobody wants the ranges that are still under way.
                for worker in {*multiprocessing.active_children()}.difference(strangers):
                    worker.kill()
                pool.shutdown(cancel_futures=True)


class _Pool(ProcessPoolExecutor):
    def submit(
        self,
        function: Callable[_Arguments, _Result],
        /,
        *arguments: _Arguments.args,
        **options: _Arguments.kwargs,
    ) -> Future[_Result]:
        # This is where workers are started.
        with _signals_put_off():
            return super().submit(function, *arguments, **options)


def _start_worker() -> None:
    """Ctrl-C and warnings are the parent's business. If that is killed, so is the worker."""

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    warnings.simplefilter("ignore")
    threading.Thread(target=follow_parent, daemon=True).start()


@contextmanager
def _handling(signals: list[signal.Signals], handle: Callable[[int], object]) -> Iterator[None]:
    """Signals that are ignored, as under `nohup`, stay so."""
    with ExitStack() as stack:
        for number in signals if threading.current_thread() is threading.main_thread() else []:
            if signal.getsignal(number) != signal.SIG_IGN:
                before = signal.signal(number, lambda received, frame: handle(received))
                stack.callback(signal.signal, number, before)
        yield


@contextmanager
def _signals_put_off() -> Iterator[None]:
    received: list[int] = []
    with _handling([signal.SIGINT, *_STOPS], received.append), ExitStack() as stack:
        if sys.platform != "win32":
            # A new process inherits the mask, which shields it before it can run any code of ours.
            before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
        yield
    if received:
        signal.raise_signal(received[0])
