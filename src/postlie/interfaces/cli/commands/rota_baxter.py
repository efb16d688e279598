"""`postlie rota-baxter`."""

import argparse

from postlie.classification.searches.operators import rota_baxter_operators
from postlie.framework.algebras.algebra import Algebra
from postlie.instances.constructions.representations import Representation
from postlie.interfaces.cli.algebras import add_algebra_argument, find_subject
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.commands.classify import add_table_options, list_answers

TASK = "searches"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "rota-baxter",
        help="find all Rota-Baxter operators of a weight",
        description="Find all Rota-Baxter operators over the complex numbers, as disjoint "
        "families. On a Lie algebra, --save writes the post-Lie algebras that they give.",
    )
    add_algebra_argument(parser)
    parser.add_argument("--weight", default="1", metavar="NUMBER", help="default: 1")
    add_table_options(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    g: Algebra | Representation = find_subject(options, options.algebra, (Algebra, Representation))
    return list_answers(lambda: rota_baxter_operators(g, options.weight), options)
