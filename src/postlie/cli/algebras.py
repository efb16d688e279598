"""The algebra that a command's argument names."""

import argparse
from typing import Any

from postlie.catalogue.algebras import example, examples
from postlie.cli.lookup import find
from postlie.lie.lie import LieAlgebra

ALGEBRA_HELP = "a TOML or JSON file, or a name from `postlie examples`"


def add_algebra_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("algebra", metavar="ALGEBRA", help=ALGEBRA_HELP)


def find_algebra(argument: str, *others: type) -> Any:
    """A file may also hold an instance of one of `others`."""
    expected, noun = (LieAlgebra, *others), "Lie or post-Lie algebra"
    return find(argument, examples(), example, entry="example", expected=expected, noun=noun)
