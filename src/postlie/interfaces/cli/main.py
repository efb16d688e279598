"""The `postlie` program: its commands, its exit codes and its errors."""

import argparse
import os
import pkgutil
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from typing import NoReturn

from postlie.errors import AmbiguityWarning, PostLieError
from postlie.flows.integrators.rounding import RoundedEntriesWarning
from postlie.interfaces.cli import commands
from postlie.interfaces.cli.output import BAD_INPUT, INTERRUPTED, PIPE_CLOSED, UNFINISHED, complain
from postlie.version import __version__


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise PostLieError(f"{message}; see {self.prog} --help")

    def _parse_optional(self, arg_string: str):  # type: ignore[no-untyped-def]
        # An expression such as "-e" is no option: ours all have two dashes, but for -h.
        is_expression = not arg_string.startswith("--") and arg_string != "-h"
        return None if is_expression else super()._parse_optional(arg_string)


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="postlie",
        description="Exact computation with Lie, pre-Lie and post-Lie algebras.",
        epilog="Exit: 0 all holds, 1 a law fails, 2 bad input, 3 unfinished, 130 interrupted.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"postlie {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in pkgutil.iter_modules(commands.__path__):
        import_module(f"{commands.__name__}.{module.name}").register(subparsers)
    # An abbreviation that works today would break when a later option shares its start.
    for subparser in subparsers.choices.values():
        subparser.allow_abbrev = False
    return parser


@contextmanager
def _plain_warnings() -> Iterator[None]:
    """Each warning once, as a line without a place in our source. Ours cannot be turned off."""
    shown = set[str]()

    def show_once(message: Warning | str, *place: object, **more: object) -> None:
        if str(message) not in shown:
            shown.add(str(message))
            complain(f"warning: {message}")

    with warnings.catch_warnings():
        for category in AmbiguityWarning, RoundedEntriesWarning:
            warnings.simplefilter("always", category)
        warnings.showwarning = show_once
        yield


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code."""
    try:
        try:
            options = _parser().parse_args(arguments)
            with _plain_warnings():
                code: int = options.run(options)
        finally:
            sys.stdout.flush()
    except PostLieError as error:
        complain(str(error))
        return BAD_INPUT
    except KeyboardInterrupt:
        complain("interrupted")
        return INTERRUPTED
    except BrokenPipeError:
        return PIPE_CLOSED
    except (OSError, MemoryError) as error:
        # Such as a full disk. A traceback would exit with 1, which says that a law fails.
        cause = "out of memory" if isinstance(error, MemoryError) else error.strerror or error
        complain(f"cannot finish: {str(cause).lower()}")
        return UNFINISHED
    return code


def run() -> NoReturn:
    nowhere = os.open(os.devnull, os.O_WRONLY)
    # A stream that the shell has closed is `None`.
    sys.stdout = sys.stdout or os.fdopen(nowhere, "w", closefd=False)
    sys.stderr = sys.stderr or os.fdopen(nowhere, "w", closefd=False)
    code = main()
    # Python flushes once more at exit, and a failure there would replace the exit code.
    for stream in sys.stdout, sys.stderr:
        try:
            stream.flush()
        except OSError:
            os.dup2(nowhere, stream.fileno())
    sys.exit(code)
