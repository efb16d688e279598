"""`postlie show`."""

import argparse

from postlie.display.output import text
from postlie.interfaces.cli.algebras import add_algebra_argument, find_algebra
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_as
from postlie.interfaces.cli.output import HOLDS

TASK = "algebras"


def register(commands: Commands) -> None:
    parser = commands.add_parser("show", help="print the brackets and products of an algebra")
    add_algebra_argument(parser)
    add_format_arguments(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    format, algebra = chosen_format(options), find_algebra(options)
    show_as(text(algebra) if format is None else algebra, format)
    return HOLDS
