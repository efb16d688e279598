"""Ctrl-C, and the signals with which batch systems and closed terminals end a job."""

import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Generic, TypeVar

_Found = TypeVar("_Found")

STOP_SIGNALS = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP")]


class Interrupted(KeyboardInterrupt, Generic[_Found]):
    """Ctrl-C or SIGTERM during long work. `result` has what was found, marked as incomplete.

    >>> import postlie as pl
    >>> try:
    ...     result = pl.classify(pl.lie_algebra("r2"))
    ... except pl.Interrupted as interruption:
    ...     result = interruption.result
    """

    def __init__(self, result: _Found) -> None:
        super().__init__()
        self.result = result

    @property
    def report(self) -> _Found:
        """The same as `result`. From `verify` and `prove` that is a report."""
        return self.result

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.result,)


@contextmanager
def keeping(found: Callable[[], object]) -> Iterator[None]:
    """Turn Ctrl-C and SIGTERM within the block into `Interrupted(found())`."""
    try:
        with signals_interrupting():
            yield
    except KeyboardInterrupt:
        raise Interrupted(found()) from None


@contextmanager
def signals_interrupting() -> Iterator[list[int]]:
    """Let the `STOP_SIGNALS` act as Ctrl-C does, and list those that have come.

    A signal that the program handles itself, or ignores as under `nohup`, is left alone.
    """
    received: list[int] = []
    process = os.getpid()

    def interrupt(number: int, frame: object) -> None:
        if os.getpid() != process:
            # An executor has forked meanwhile, and its worker has nothing to keep.
            os._exit(128 + number)
        received.append(number)
        # Wrappers such as `timeout` send it twice, and the second must not cost the result.
        if len(received) == 1:
            raise KeyboardInterrupt

    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            for number in STOP_SIGNALS:
                if signal.getsignal(number) == signal.SIG_DFL:
                    stack.callback(signal.signal, number, signal.signal(number, interrupt))
        yield received
