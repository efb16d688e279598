"""What the commands that search share: their options, their output and their exit codes."""

import argparse
import math
import os
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from typing import Protocol, TypeVar

from postlie import work
from postlie.errors import LimitError
from postlie.framework.algebras.algebra import Algebra
from postlie.interfaces.cli.executors import add_executor_options, chosen_executor
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_result
from postlie.interfaces.cli.output import HOLDS, INTERRUPTED, UNFINISHED
from postlie.interfaces.files import disk
from postlie.interfaces.files.storage import save


class _Outcome(Protocol):
    @property
    def complete(self) -> bool: ...
    def as_dict(self) -> dict[str, object]: ...


class _Family(Protocol):
    @property
    def algebra(self) -> Algebra: ...


class _Families(_Outcome, Protocol):
    @property
    def found(self) -> Sequence[_Family]: ...


_R = TypeVar("_R", bound=_Outcome)


def add_search_options(parser: argparse.ArgumentParser, *, saves: bool = True) -> None:
    parser.add_argument(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help=f"then stop, show what was found, and exit with {UNFINISHED}",
    )
    if saves:
        parser.add_argument(
            "--save", metavar="FOLDER", help="write a file for each family to a new or empty folder"
        )
    add_format_arguments(parser, json=True)
    add_executor_options(parser)


def searched(
    search: Callable[[Executor | None], _R], options: argparse.Namespace
) -> tuple[_R, int]:
    """The result, also after Ctrl-C, and the exit code that says whether it is complete."""
    chosen_format(options)
    # Under any limit, even an endless one, a signal also ends a long call of FLINT at once.
    with chosen_executor(options) as executor, work.running(math.inf):
        try:
            result = search(executor)
            return result, HOLDS if result.complete else UNFINISHED
        except work.Interrupted as interruption:
            return interruption.result, INTERRUPTED


def list_families(
    search: Callable[[Executor | None], _Families], options: argparse.Namespace
) -> int:
    folder = None if options.save is None else _empty_folder(options.save)
    result, code = searched(search, options)
    try:
        show_result(result, options)
    finally:
        # A closed pipe must not cost the files.
        if folder is not None:
            _save_families(result, folder)
    return code


def _empty_folder(argument: str) -> str:
    """Files of two runs must not mix, and a bad place should show before a long search."""
    folder = disk.require_path(argument)
    with disk.explained("save in", folder):
        os.makedirs(folder, exist_ok=True)
        if os.listdir(folder):
            raise OSError("it is not empty")
    return folder


def _save_families(result: _Families, folder: str) -> None:
    total = str(len(result.found))
    ending = f"of-{total}" if result.complete else "of-incomplete"
    problems = []
    for number, family in enumerate(result.found, 1):
        name = f"family-{number:0{len(total)}}-{ending}.toml"
        try:
            save(family.algebra, os.path.join(folder, name))
        except LimitError as error:
            problems.append((name, error))
    if problems:
        names = ", ".join(name for name, _ in problems)
        raise LimitError(f"saved all but {names}: {problems[0][1]}")
