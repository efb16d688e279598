"""`postlie identities`."""

import argparse

from postlie.classification.invariants.identities import identities
from postlie.interfaces.cli.algebras import add_algebra_argument, find_algebra
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_result
from postlie.interfaces.cli.output import HOLDS

TASK = "varieties"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "identities", help="find the further identities that an algebra satisfies"
    )
    add_algebra_argument(parser)
    parser.add_argument("arity", type=int, metavar="N", help="their arity")
    parser.add_argument(
        "--only-new", action="store_true", help="leave out what follows from those of lower arity"
    )
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    chosen_format(options)
    show_result(
        identities(find_algebra(options), options.arity, only_new=options.only_new), options
    )
    return HOLDS
