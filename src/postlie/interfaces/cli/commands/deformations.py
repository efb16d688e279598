"""`postlie deformations`."""

import argparse

from postlie.classification.invariants.deformations import central_extensions, deformations
from postlie.interfaces.cli.algebras import add_algebra_argument, find_algebra
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_result
from postlie.interfaces.cli.output import HOLDS
from postlie.interfaces.cli.varieties import VARIETY_HELP, find_variety

TASK = "invariants"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "deformations", help="find first-order deformations, or central extensions"
    )
    add_algebra_argument(parser)
    parser.add_argument(
        "--fixed", action="append", metavar="OPERATION", help="keep it, such as the bracket"
    )
    parser.add_argument("--within", metavar="VARIETY", help=f"{VARIETY_HELP} (default: its own)")
    question = parser.add_mutually_exclusive_group()
    question.add_argument("--central", action="store_true", help="find the central extensions")
    question.add_argument(
        "--obstruction", action="store_true", help="find which of them go on to second order"
    )
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    chosen_format(options)
    g, fixed = find_algebra(options), " ".join(options.fixed or ())
    within = None if options.within is None else find_variety(options.within)
    if options.central:
        show_result(central_extensions(g, fixed=fixed, within=within), options)
    else:
        found = deformations(g, fixed=fixed, within=within)
        show_result(found.obstruction() if options.obstruction else found, options)
    return HOLDS
