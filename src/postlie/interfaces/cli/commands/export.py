"""`postlie export`."""

import argparse

from postlie.interfaces.cli.algebras import add_algebra_argument, find_algebra
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.output import HOLDS, show
from postlie.interfaces.exchange.scripts import export

TASK = "algebras"


def register(commands: Commands) -> None:
    parser = commands.add_parser("export", help="write an algebra as a script for GAP or Sage")
    add_algebra_argument(parser)
    parser.add_argument("program", choices=["gap", "sage"])
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    show(export(find_algebra(options), options.program).rstrip("\n"))
    return HOLDS
