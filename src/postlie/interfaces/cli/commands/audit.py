"""`postlie audit`."""

import argparse
from concurrent.futures import Executor

from postlie.classification.searches.audit import Audit, audit
from postlie.framework.algebras.algebra import Algebra
from postlie.interfaces.cli.algebras import (
    add_algebra_argument,
    find_algebra,
    find_lie_algebra,
    find_subject,
)
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import show_result
from postlie.interfaces.cli.output import FAILS, HOLDS
from postlie.interfaces.cli.searches import add_search_options, searched


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "audit",
        help="check that a list has each class of products on an algebra once",
        description="Find the entries of a list that break the axioms, those that repeat a class, "
        f"and the classes that it lacks. The exit code is {FAILS} if there are any.",
    )
    add_algebra_argument(parser)
    parser.add_argument("entries", nargs="+", metavar="ENTRY", help="the algebras of the list")
    parser.add_argument("--commutative", action="store_true", help="only commutative products")
    parser.add_argument(
        "--pair",
        metavar="ALGEBRA",
        help="only products whose double bracket is isomorphic to this Lie algebra",
    )
    add_search_options(parser, saves=False)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    on, entries = (
        find_algebra(options),
        [find_subject(options, e, (Algebra,)) for e in options.entries],
    )
    double = None if options.pair is None else find_lie_algebra(options, options.pair)

    def search(executor: Executor | None) -> Audit:
        wanted = {"commutative": options.commutative, "time_limit": options.time_limit}
        return audit(entries, on, double=double, executor=executor, **wanted)

    result, code = searched(search, options)
    show_result(result, options)
    return code or (HOLDS if result.ok else FAILS)
