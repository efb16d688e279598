"""Text out, on any terminal, and the exit codes."""

import json
import sys
from typing import TextIO

from postlie.display.ascii import encodable

HOLDS = 0
FAILS = 1
BAD_INPUT = 2
UNFINISHED = 3
INTERRUPTED = 130
PIPE_CLOSED = 141


def _write(text: str, stream: TextIO) -> None:
    print(encodable(text, stream.encoding or "utf-8"), file=stream)


def show(value: object) -> None:
    _write(str(value), sys.stdout)


def show_json(data: object) -> None:
    show(json.dumps(data, indent=2))


def complain(message: str) -> None:
    """One line on stderr, whatever the message holds."""
    line = "".join(c if c.isprintable() else repr(c)[1:-1] for c in message)
    _write(f"postlie: {line}", sys.stderr)
