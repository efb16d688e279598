"""`postlie classify`."""

import argparse
from concurrent.futures import Executor

from postlie.arithmetic.solving.deadline import Deadline
from postlie.classification.searches.classes import (
    IsomorphismClasses,
    classify_pair,
    table_of_classes,
)
from postlie.classification.searches.classify import Classification, classify
from postlie.classification.searches.equations import LANGUAGES, product_equations
from postlie.classification.searches.question import question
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


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "classify",
        help="find all post-Lie products on the bracket of an algebra",
        description="Find all post-Lie products over the complex numbers on a bracket, as "
        "disjoint families or as a table of isomorphism classes. In an algebra of another "
        "variety, find the operations that are zero.",
    )
    add_algebra_argument(parser)
    parser.add_argument(
        "--up-to-isomorphism", action="store_true", help="one normal form for each class"
    )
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
    add_search_options(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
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
        equations = product_equations(g, double_bracket=double, commutative=commutative)
        show(equations.script(options.export).rstrip())
        return HOLDS
    algebra = find_algebra(options)
    asked = question(algebra, double, commutative)

    def families(executor: Executor | None) -> Classification:
        wanted = {"commutative": commutative, "time_limit": limit}
        return classify(algebra, double_bracket=double, executor=executor, **wanted)

    def table(executor: Executor | None) -> IsomorphismClasses:
        if pair is None:
            return table_of_classes(asked, None, Deadline(limit, executor))
        g = find_lie_algebra(options)
        return classify_pair(pair, g, commutative=commutative, time_limit=limit, executor=executor)

    if options.identify is None:
        return list_families(table if wants_table else families, options)
    if options.save is not None:
        raise PostLieError("--identify lists no families, so it takes no --save")
    sought = find_subject(options, options.identify, (Algebra,))
    classes, code = searched(table, options)
    match = classes.identify(sought, time_limit=limit) if classes.complete else classes
    show_result(match, options)
    return code
