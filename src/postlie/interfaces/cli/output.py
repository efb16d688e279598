"""Text out, on any terminal, and the exit codes."""

import json
import sys
from contextlib import suppress
from typing import TextIO

from postlie.display.ascii import encodable
from postlie.display.names import printable
from postlie.work.bar import hidden

HOLDS = 0
FAILS = 1
BAD_INPUT = 2
UNFINISHED = 3
INTERRUPTED = 130
PIPE_CLOSED = 141


def _write(text: str, stream: TextIO) -> None:
    # Whatever a name or a description holds, no terminal gets to obey it.
    lines = "\n".join(map(printable, text.split("\n")))
    with hidden():
        print(encodable(lines, stream.encoding or "utf-8"), file=stream, flush=True)


def show(value: object) -> None:
    _write(str(value), sys.stdout)


def show_catalogue(entries: dict[str, str]) -> None:
    width = max(map(len, entries))
    show("\n".join(f"{name:<{width}}  {about}" for name, about in entries.items()))


def show_json(data: object) -> None:
    show(json.dumps(data, indent=2))


def complain(message: str) -> None:
    """One line on stderr, whatever the message holds."""
    # With nowhere to complain, the exit code still has to be the right one.
    with suppress(OSError):
        _write(f"postlie: {printable(message)}", sys.stderr)
