"""`postlie rota-baxter`."""

import argparse

from postlie.classification.searches.operators import rota_baxter_operators
from postlie.interfaces.cli.algebras import add_algebra_argument, find_algebra
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.searches import add_search_options, list_families


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "rota-baxter",
        help="find all Rota-Baxter operators of a weight",
        description="Find all Rota-Baxter operators over the complex numbers, as disjoint "
        "families. On a Lie algebra, --save writes the post-Lie algebras that they give.",
    )
    add_algebra_argument(parser)
    parser.add_argument("--weight", default="1", metavar="NUMBER", help="default: 1")
    add_search_options(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    g, weight, limit = find_algebra(options), options.weight, options.time_limit
    return list_families(
        lambda pool: rota_baxter_operators(g, weight, time_limit=limit, executor=pool), options
    )
