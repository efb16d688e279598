"""`postlie describe`."""

import argparse
from typing import Any

from postlie.cli.algebras import add_algebra_argument, find_algebra
from postlie.cli.output import HOLDS, show, show_json
from postlie.errors import PostLieError
from postlie.instances.constructions.quotients import truncate
from postlie.instances.invariants import describe


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "describe", help="show the centre, the series, the derivations and the Killing form"
    )
    add_algebra_argument(parser)
    parser.add_argument(
        "--truncate", type=int, metavar="N", help="cut a graded algebra off above degree N first"
    )
    parser.add_argument("--json", action="store_true", help="print everything found as JSON")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    algebra = find_algebra(options.algebra)
    if options.truncate is not None:
        algebra = truncate(algebra, options.truncate)
    elif algebra.dimension is None:
        raise PostLieError(
            f"{algebra} has infinite dimension; if it is graded, cut it off with --truncate N"
        )
    description = describe(algebra)
    if options.json:
        show_json(description.as_dict())
    else:
        show(description)
    return HOLDS
