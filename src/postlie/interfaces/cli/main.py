"""The `postlie` program: its commands, its exit codes and its errors."""

import argparse
import os
import pkgutil
import sys
from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from importlib import import_module
from typing import NoReturn

from postlie import work
from postlie.display.ascii import encodable
from postlie.errors import PostLieError, quoted
from postlie.interfaces.cli import commands
from postlie.interfaces.cli.output import BAD_INPUT, INTERRUPTED, PIPE_CLOSED, UNFINISHED, complain
from postlie.syntax.names import suggestion
from postlie.version import __version__
from postlie.work.bar import drawing
from postlie.work.interruption import signals_interrupting

_ABOUT = "Exact computation with Lie, pre-Lie and post-Lie algebras."
_CLOSING = """\
`postlie COMMAND --help` lists the options of a command.
Exit: 0 all holds, 1 a law fails, 2 bad input, 3 unfinished, 130 interrupted."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise PostLieError(f"{message}; see {self.prog} --help")

    def _parse_optional(self, arg_string: str):  # type: ignore[no-untyped-def]
        # An expression such as "-e" is no option: ours all have two dashes, but for -h.
        is_expression = not arg_string.startswith("--") and arg_string != "-h"
        return None if is_expression else super()._parse_optional(arg_string)


def _modules() -> dict[str, str]:
    """By the names of their commands."""
    names = (module.name for module in pkgutil.iter_modules(commands.__path__))
    return {name.replace("_", "-"): f"{commands.__name__}.{name}" for name in names}


def _parser(names: Iterable[str] | None = None) -> argparse.ArgumentParser:
    """For these commands, or for all."""
    parser = _Parser(
        prog="postlie",
        usage="postlie COMMAND ... | --help | --version",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        add_help=False,
        allow_abbrev=False,
    )
    parser.add_argument("-h", "--help", action="help", help=argparse.SUPPRESS)
    version = f"postlie {__version__}"
    parser.add_argument("--version", action="version", version=version, help=argparse.SUPPRESS)
    subparsers = parser.add_subparsers(
        prog="postlie", metavar="COMMAND", required=True, help=argparse.SUPPRESS
    )
    paths, tasks = _modules(), {}
    for name in paths if names is None else names:
        module = import_module(paths[name])
        module.register(subparsers)
        tasks[name] = module.TASK
    # An abbreviation that works today would break when a later option shares its start.
    for subparser in subparsers.choices.values():
        subparser.allow_abbrev = False
    summaries = {action.dest: action.help or "" for action in subparsers._choices_actions}
    parser.description = _overview(tasks, summaries)
    return parser


def _overview(tasks: dict[str, str], summaries: dict[str, str]) -> str:
    lines, width = [_ABOUT, ""], max(map(len, tasks), default=0)
    for task, heading in commands.TASKS.items():
        lines.append(f"{heading}:")
        lines += (
            f"    {name:<{width + 1}} {summaries[name]}" for name in tasks if tasks[name] == task
        )
    return encodable("\n".join([*lines, "", _CLOSING]), sys.stdout.encoding or "utf-8")


def _needed(arguments: Sequence[str]) -> list[str] | None:
    """The commands to import for this command line."""
    first = arguments[0] if arguments else ""
    if first in _modules():
        return [first]
    if first and not first.startswith("-"):
        raise PostLieError(f"unknown command {quoted(first)}{suggestion(first, [*_modules()])}")
    return None if {"-h", "--help"}.intersection(arguments) else []


def _run_command(arguments: Sequence[str]) -> int:
    options = _parser(_needed(arguments)).parse_args(arguments)
    watching = drawing(arguments[0]) if sys.stderr.isatty() else nullcontext()
    with watching as progress, work.running(progress=progress):
        code: int = options.run(options)
    return code


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code."""
    with signals_interrupting() as received:
        code = _exit_code(sys.argv[1:] if arguments is None else arguments)
    # As a shell reports a program that a signal has ended.
    return 128 + received[0] if received else code


def _exit_code(arguments: Sequence[str]) -> int:
    try:
        try:
            code = _run_command(arguments)
        finally:
            sys.stdout.flush()
    except PostLieError as error:
        complain(str(error))
        return BAD_INPUT
    except KeyboardInterrupt:
        complain("interrupted")
        return INTERRUPTED
    except work.OutOfTime as error:
        complain(str(error))
        return UNFINISHED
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
