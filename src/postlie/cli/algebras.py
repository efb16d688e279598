"""The algebra that a command's argument names."""

import argparse

from postlie.instances.catalogue import example
from postlie.structures.lie import LieAlgebra

ALGEBRA_HELP = "a name from `postlie examples`"


def add_algebra_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("algebra", metavar="ALGEBRA", help=ALGEBRA_HELP)


def find_algebra(argument: str) -> LieAlgebra:
    return example(argument)
