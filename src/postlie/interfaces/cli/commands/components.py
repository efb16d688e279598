"""`postlie components`."""

import argparse
from concurrent.futures import Executor

from postlie.classification.degenerations.components import IrreducibleComponents, components
from postlie.classification.degenerations.diagram import DegenerationDiagram
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import show_result
from postlie.interfaces.cli.searches import add_search_options, searched
from postlie.interfaces.cli.varieties import VARIETY_HELP, find_variety

TASK = "searches"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "components",
        help="find the irreducible components of a variety in one dimension",
        description="List the irreducible components over the complex numbers, each with its "
        "dimension and its generic member.",
    )
    parser.add_argument("variety", metavar="VARIETY", help=VARIETY_HELP)
    parser.add_argument("dimension", type=int, metavar="DIMENSION")
    parser.add_argument(
        "--diagram",
        action="store_true",
        help="show all degenerations among the entries of the classification instead",
    )
    add_search_options(parser, saves=False)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    variety = find_variety(options.variety)

    def search(executor: Executor | None) -> IrreducibleComponents | DegenerationDiagram:
        found = components(variety, options.dimension, options.time_limit, executor=executor)
        if options.diagram and found.complete:
            return found.diagram(options.time_limit, executor=executor)
        return found

    result, code = searched(search, options)
    show_result(result, options)
    return code
