"""`postlie examples`."""

import argparse

from postlie.catalogue.algebras import examples
from postlie.cli.commands import Commands
from postlie.cli.output import HOLDS, show


def register(commands: Commands) -> None:
    commands.add_parser("examples", help="list the ready-made algebras").set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    catalogue = examples()
    width = max(map(len, catalogue))
    show("\n".join(f"{name:<{width}}  {about}" for name, about in catalogue.items()))
    return HOLDS
