"""`postlie classify`."""

import argparse
from collections.abc import Callable
from concurrent.futures import Executor

from postlie import work
from postlie.classification.searches.classes import IsomorphismClasses, classify_pair
from postlie.classification.searches.classify import Classification, classify
from postlie.classification.searches.equations import LANGUAGES, product_equations
from postlie.classification.searches.results import Families
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.interfaces.cli.algebras import (
    add_algebra_argument,
    find_algebra,
    find_lie_algebra,
    find_subject,
)
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import show_result
from postlie.interfaces.cli.output import HOLDS, show
from postlie.interfaces.cli.searches import add_search_options, list_families, searched
from postlie.interfaces.cli.varieties import find_variety
from postlie.interfaces.files.storage import RELATION_SUFFIXES, has_suffix
from postlie.theorems.solve import Specializations

TASK = "searches"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "classify",
        help="find all post-Lie products on the bracket of an algebra",
        description="Find all post-Lie products over the complex numbers on a bracket, as "
        "disjoint families or as a table of isomorphism classes. In an algebra of another "
        "variety, find the operations that are zero; with --variety, those that the algebra lacks.",
    )
    add_algebra_argument(parser)
    doubles = parser.add_mutually_exclusive_group()
    doubles.add_argument(
        "--double-bracket",
        metavar="ALGEBRA",
        help="only products whose double bracket equals the bracket of this algebra in this "
        "basis, and is not just isomorphic to it",
    )
    doubles.add_argument(
        "--pair",
        metavar="ALGEBRA",
        help="the classes of products whose double bracket is isomorphic to this Lie algebra",
    )
    parser.add_argument("--commutative", action="store_true", help="only commutative products")
    parser.add_argument(
        "--identify", metavar="ALGEBRA", help="print only the class of this algebra in the table"
    )
    parser.add_argument(
        "--export", choices=LANGUAGES, help="solve nothing, and print the equations as a program"
    )
    add_table_options(parser)
    parser.set_defaults(run=run)


def add_table_options(parser: argparse.ArgumentParser) -> None:
    """Those of a search whose answers can also be listed up to isomorphism."""
    parser.add_argument(
        "--up-to-isomorphism", action="store_true", help="one normal form for each class"
    )
    add_search_options(parser)


def list_answers(
    search: Callable[[], Classification | Families[Specializations]], options: argparse.Namespace
) -> int:
    """Show the families of a search, or with --up-to-isomorphism its classes."""

    def answers(
        executor: Executor | None,
    ) -> Classification | IsomorphismClasses | Families[Specializations]:
        with work.running(options.time_limit, executor):
            if not isinstance(found := search(), Classification):
                if options.up_to_isomorphism:
                    raise PostLieError("--up-to-isomorphism needs an algebra of finite dimension")
                return found
            if options.up_to_isomorphism and (found.question.is_exhaustive or found.complete):
                return found.up_to_isomorphism()
            return found.searched()

    return list_families(answers, options)


def run(options: argparse.Namespace) -> int:
    # A file of relations is read in the variety. Any other algebra is extended to one of it.
    variety = None
    if options.relations_variety and not has_suffix(options.algebra, *RELATION_SUFFIXES):
        variety, options.relations_variety = find_variety(options.relations_variety), None
    double, pair = (
        None if name is None else find_lie_algebra(options, name)
        for name in (options.double_bracket, options.pair)
    )
    commutative, limit = options.commutative, options.time_limit
    wants_table = options.up_to_isomorphism or pair is not None or options.identify is not None
    if options.export:
        if options.format or options.save is not None or limit is not None or wants_table:
            raise PostLieError(
                "--export solves nothing, so it takes no --json, --save or --time-limit, "
                "and gives no classes"
            )
        g = find_lie_algebra(options)
        equations = product_equations(
            g, variety=variety, double_bracket=double, commutative=commutative
        )
        show(equations.script(options.export).rstrip())
        return HOLDS
    algebra = find_algebra(options)

    def search() -> Classification:
        return classify(algebra, variety=variety, double_bracket=double, commutative=commutative)

    def table(executor: Executor | None) -> IsomorphismClasses:
        with work.running(limit, executor):
            if pair is None:
                return search().up_to_isomorphism()
            g = find_lie_algebra(options)
            return classify_pair(pair, g, variety=variety, commutative=commutative)

    if options.identify is None:
        return list_answers(search, options) if pair is None else list_families(table, options)
    if options.save is not None:
        raise PostLieError("--identify lists no families, so it takes no --save")
    sought = find_subject(options, options.identify, (Algebra,))
    classes, code = searched(table, options)
    match = classes.identify(sought, time_limit=limit) if classes.complete else classes
    show_result(match, options)
    return code
