"""`postlie describe`."""

import argparse

from postlie.classification.invariants.survey import describe
from postlie.errors import PostLieError
from postlie.instances.constructions.quotients import truncate
from postlie.interfaces.cli.algebras import add_algebra_argument, find_algebra
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_result
from postlie.interfaces.cli.output import HOLDS

TASK = "invariants"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "describe", help="show the ideals, series, derivations and trace forms"
    )
    add_algebra_argument(parser)
    parser.add_argument(
        "--truncate", type=int, metavar="N", help="cut a graded algebra off above degree N first"
    )
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    chosen_format(options)
    algebra = find_algebra(options)
    if options.truncate is not None:
        algebra = truncate(algebra, options.truncate)
    elif algebra.dimension is None and not getattr(algebra.by_rules(), "integers", ()):
        raise PostLieError(
            f"{algebra} has infinite dimension; if it is graded, cut it off with --truncate N"
        )
    show_result(describe(algebra), options)
    return HOLDS
