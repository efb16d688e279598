"""`postlie isomorphic`."""

import argparse
from concurrent.futures import Executor

from postlie.classification.isomorphisms.comparison import Comparison
from postlie.classification.isomorphisms.search import find_isomorphism
from postlie.framework.algebras.algebra import Algebra
from postlie.interfaces.cli.algebras import (
    ALGEBRA_HELP,
    add_algebra_argument,
    find_algebra,
    find_subject,
)
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import show_result
from postlie.interfaces.cli.output import FAILS, HOLDS, UNFINISHED
from postlie.interfaces.cli.searches import add_search_options, searched

TASK = "invariants"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "isomorphic",
        help="decide whether two algebras are isomorphic",
        description="Find an isomorphism over the complex numbers, or the reason why there is "
        f"none. The exit code is {HOLDS} if they are isomorphic, {FAILS} if they are not, or only "
        f"at some values of their parameters, and {UNFINISHED} if a limit leaves it undecided.",
    )
    add_algebra_argument(parser)
    parser.add_argument("other", metavar="OTHER", help=ALGEBRA_HELP)
    add_search_options(parser, saves=False)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    def search(executor: Executor | None) -> Comparison:
        return find_isomorphism(g, h, options.time_limit, executor=executor)

    g, h = find_algebra(options), find_subject(options, options.other, (Algebra,))
    result, code = searched(search, options)
    show_result(result, options)
    return FAILS if code == HOLDS and result.status != "isomorphic" else code
