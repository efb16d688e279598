"""`postlie classify-all`."""

import argparse
from concurrent.futures import Executor

from postlie.classification.lists.all_classes import AllClasses, classify_all
from postlie.errors import PostLieError
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import show_result
from postlie.interfaces.cli.searches import add_search_options, list_families, searched
from postlie.interfaces.cli.varieties import VARIETY_HELP, find_variety

TASK = "searches"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "classify-all",
        help="list all algebras of a variety in one dimension",
        description="Find a normal form for each isomorphism class over the complex numbers.",
    )
    parser.add_argument("variety", metavar="VARIETY", help=VARIETY_HELP)
    parser.add_argument("dimension", type=int, metavar="DIMENSION")
    parser.add_argument("--nilpotent", action="store_true", help="only the nilpotent algebras")
    parser.add_argument(
        "--orbits", action="store_true", help="show the nilpotent algebras as orbits of cocycles"
    )
    add_search_options(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    variety, limit = find_variety(options.variety), options.time_limit

    def search(executor: Executor | None) -> AllClasses:
        size, nilpotent = options.dimension, options.nilpotent
        return classify_all(variety, size, nilpotent, time_limit=limit, executor=executor)

    if not options.orbits:
        return list_families(search, options)
    if not options.nilpotent or options.save is not None:
        raise PostLieError("--orbits needs --nilpotent, and takes no --save")
    classes, code = searched(search, options)
    show_result(classes.orbits(), options)
    return code
