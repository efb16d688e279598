"""`postlie dimensions`."""

import argparse

from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_result
from postlie.interfaces.cli.output import HOLDS
from postlie.interfaces.cli.varieties import VARIETY_HELP, find_variety

TASK = "varieties"


def register(commands: Commands) -> None:
    parser = commands.add_parser("dimensions", help="the dimensions of the operad of a variety")
    parser.add_argument("variety", metavar="VARIETY", help=VARIETY_HELP)
    parser.add_argument("arity", type=int, metavar="N", help="the highest arity")
    parser.add_argument(
        "--where", action="append", metavar="TEXT", help="add this identity; may be repeated"
    )
    parser.add_argument(
        "--operators", type=int, metavar="M", help="count the monomials with this many operators"
    )
    parser.add_argument(
        "--multiplicities",
        action="store_true",
        help="split arity N into irreducible representations of the symmetric group",
    )
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    chosen_format(options)
    variety = find_variety(options.variety).where(*options.where or [])
    count = variety.multiplicities if options.multiplicities else variety.dimensions
    show_result(count(options.arity, operators=options.operators), options)
    return HOLDS
