"""The algebra that a command's argument names."""

import argparse
import os

from postlie.cli.output import complain
from postlie.errors import PostLieError, quoted
from postlie.files.disk import shown
from postlie.files.storage import load
from postlie.instances.catalogue import example, examples
from postlie.structures.lie import LieAlgebra
from postlie.syntax.names import suggestion

ALGEBRA_HELP = "a TOML or JSON file, or a name from `postlie examples`"


def add_algebra_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("algebra", metavar="ALGEBRA", help=ALGEBRA_HELP)


def find_algebra(argument: str) -> LieAlgebra:
    if argument in examples():
        if os.path.isfile(argument):
            complain(f"taking the example {argument}; for the file, write .{os.sep}{argument}")
        return example(argument)
    looks_like_path = bool(os.path.dirname(argument) or os.path.splitext(argument)[1])
    if not looks_like_path and not os.path.lexists(argument):
        raise PostLieError(f"{quoted(argument)} is neither an example nor a file{_hint(argument)}")
    algebra = load(argument)
    if not isinstance(algebra, LieAlgebra):
        raise PostLieError(
            f"{shown(argument)} holds {quoted(algebra)}, which is no Lie or post-Lie algebra"
        )
    return algebra


def _hint(argument: str) -> str:
    for path in (f"{argument}.toml", f"{argument}.json"):
        if os.path.isfile(path):
            return f"; did you mean {path!r}?"
    return suggestion(argument, examples()) or "; see `postlie examples`"
