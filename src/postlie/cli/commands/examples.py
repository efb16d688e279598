"""`postlie examples`."""

import argparse

from postlie.catalogue.algebras import examples
from postlie.cli.commands import Commands
from postlie.cli.output import HOLDS, show_catalogue


def register(commands: Commands) -> None:
    commands.add_parser("examples", help="list the ready-made algebras").set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    show_catalogue(examples())
    return HOLDS
