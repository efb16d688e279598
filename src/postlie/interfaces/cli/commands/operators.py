"""`postlie operators`."""

import argparse

from postlie.classification.searches.operators import operators
from postlie.framework.algebras.algebra import Algebra
from postlie.instances.constructions.representations import Representation
from postlie.interfaces.cli.algebras import add_algebra_argument, find_subject
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.commands.classify import add_table_options, list_answers

TASK = "searches"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "operators",
        help="find all linear maps that satisfy some identities",
        description="Find all linear maps over the complex numbers that satisfy the identities, as "
        "disjoint families or up to conjugation. For the file of a representation, they go from "
        "the module to the algebra.",
    )
    add_algebra_argument(parser)
    parser.add_argument(
        "identities", nargs="+", metavar="IDENTITY", help='such as "D([x, y]) == [D(x), y]"'
    )
    parser.add_argument(
        "--parameter",
        action="append",
        default=[],
        metavar="NAME",
        help="a scalar of the identities that is free; may be repeated",
    )
    add_table_options(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    g: Algebra | Representation = find_subject(options, options.algebra, (Algebra, Representation))
    return list_answers(lambda: operators(g, options.identities, options.parameter), options)
