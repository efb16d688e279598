"""`postlie examples`."""

import argparse

from postlie.instances.catalogue.algebras import examples
from postlie.instances.catalogue.lie_algebras import lie_algebra_names
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.output import HOLDS, show_catalogue

TASK = "algebras"


def register(commands: Commands) -> None:
    parser = commands.add_parser("examples", help="list the ready-made algebras")
    parser.add_argument(
        "--lie", action="store_true", help="list the names of Lie algebras, such as G2 and r3(1/2)"
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    show_catalogue(lie_algebra_names() if options.lie else examples())
    return HOLDS
