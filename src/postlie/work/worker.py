"""A worker process, seen from outside.

It is a new interpreter that is sent its work by value. So it needs no fork, and never runs the
user's script a second time.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, Any, TypeAlias

#: A word that says what it is, and then its content.
Message: TypeAlias = tuple[Any, ...]

_DEAF = """
import os, signal, sys
for name in {"SIGINT", "SIGTERM", "SIGHUP"}.intersection(vars(signal)):
    signal.signal(getattr(signal, name), signal.SIG_IGN)
"""
_WORKER = f"""{_DEAF}
sys.path[:] = sys.argv[1:]
from postlie.work.serving import serve
serve()
"""
# No thread of a worker runs during a call of FLINT, so a small process of its own waits for the
# pipe to close. The system closes it however the parent ends.
_SENTRY = f"""{_DEAF}
sys.stdin.read()
(os.kill if os.name == "nt" else os.killpg)(int(sys.argv[1]), 9)
"""


class Channel:
    """Messages over two pipes. Any thread may send."""

    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        self._incoming, self._outgoing, self._lock = incoming, outgoing, threading.Lock()

    def send(self, *message: object) -> None:
        # If the other side has gone, `receive` says so.
        with self._lock, suppress(OSError, ValueError):
            self._outgoing.write(pickle.dumps(message))
            self._outgoing.flush()

    def receive(self) -> Message:
        try:
            message: Message = pickle.load(self._incoming)
        except (EOFError, OSError, pickle.UnpicklingError):
            return ("gone",)
        return message


class Worker:
    def __init__(self) -> None:
        # A session of its own hides it from Ctrl-C, and takes in the programs that it starts.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _WORKER, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
        )
        self._sentry = subprocess.Popen(
            [sys.executable, "-I", "-S", "-c", _SENTRY, str(self._process.pid)],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        self._inbox: SimpleQueue[Message] = SimpleQueue()
        self._outbox: SimpleQueue[Message] = SimpleQueue()
        self._ending = threading.Lock()
        self._is_gone = False
        _alive.add(self)
        # Threads do the waiting, so that neither a full pipe nor Ctrl-C can catch half a message.
        assert self._process.stdout is not None
        assert self._process.stdin is not None
        channel = Channel(self._process.stdout, self._process.stdin)
        for carry in self._carry_in, self._carry_out:
            threading.Thread(target=carry, args=(channel,), daemon=True).start()

    def _carry_in(self, channel: Channel) -> None:
        while (message := channel.receive()) != ("gone",):
            self._inbox.put(message)
        # The pipe closes a moment before the system says that the process has ended.
        self._is_gone = True
        self._inbox.put(message)
        _close(self._process.stdout)

    def _carry_out(self, channel: Channel) -> None:
        while message := self._outbox.get():
            channel.send(*message)
        _close(self._process.stdin)

    def send(self, *message: object) -> None:
        self._outbox.put(message)

    def receive(self, seconds: float) -> Message:
        try:
            return self._inbox.get(timeout=seconds)
        except Empty:
            return ("nothing",)

    @property
    def is_alive(self) -> bool:
        return self in _alive and not self._is_gone and self._process.poll() is None

    def end(self) -> None:
        with self._ending:
            _close(self._sentry.stdin)
            self._sentry.wait()
            self._process.kill()
            self._process.wait()
            self._outbox.put(())
            _alive.discard(self)


def _close(pipe: IO[bytes] | None) -> None:
    with suppress(OSError):
        if pipe is not None:
            pipe.close()


_alive: set[Worker] = set()


@atexit.register
def _end_all() -> None:
    for worker in _alive.copy():
        worker.end()


def _disown_all() -> None:
    """If the user's program forks, its child must neither use our workers nor keep them alive."""
    while _alive:
        _close(_alive.pop()._sentry.stdin)


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_disown_all)
