"""`postlie solve`."""

import argparse

from postlie.interfaces.cli.algebras import add_algebra_argument, find_algebra
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.commands.classify import add_table_options, list_answers
from postlie.theorems.solve import solve

TASK = "searches"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "solve",
        help="find the parameters of an ansatz at which the axioms hold",
        description="Split the complex values of the parameters at which the axioms, or the "
        "given laws, hold into disjoint families.",
    )
    add_algebra_argument(parser)
    parser.add_argument(
        "--law",
        action="append",
        metavar="LAW",
        help='the name of a law, an identity, or "axioms"; may be repeated (default: axioms)',
    )
    add_table_options(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    ansatz = find_algebra(options)
    return list_answers(lambda: solve(ansatz, options.law or "axioms"), options)
