"""`postlie classify`."""

import argparse
import os

from postlie.classification.classify import Classification, SearchInterrupted, classify
from postlie.classification.equations import LANGUAGES, product_equations
from postlie.cli.algebras import add_algebra_argument, find_lie_algebra
from postlie.cli.commands import Commands
from postlie.cli.output import HOLDS, INTERRUPTED, UNFINISHED, show, show_json
from postlie.errors import LimitError, PostLieError
from postlie.files import disk
from postlie.files.storage import save


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "classify",
        help="find all post-Lie products on the bracket of an algebra",
        description="Find all post-Lie products over the complex numbers on a rational bracket, "
        "as disjoint families. Families are not isomorphism classes. "
        f"The exit code after the time limit is {UNFINISHED}.",
    )
    add_algebra_argument(parser)
    parser.add_argument(
        "--double-bracket",
        metavar="ALGEBRA",
        help="only products whose double bracket equals the bracket of this algebra in this "
        "basis, and is not just isomorphic to it",
    )
    parser.add_argument("--commutative", action="store_true", help="only commutative products")
    parser.add_argument(
        "--time-limit", type=float, metavar="SECONDS", help="then stop, and show what was found"
    )
    parser.add_argument("--json", action="store_true", help="print the families as JSON")
    parser.add_argument(
        "--save", metavar="FOLDER", help="write a file for each family to a new or empty folder"
    )
    parser.add_argument(
        "--export", choices=LANGUAGES, help="solve nothing, and print the equations as a program"
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    algebra = find_lie_algebra(options)
    double = (
        None
        if options.double_bracket is None
        else find_lie_algebra(options, options.double_bracket)
    )
    wanted = {"double_bracket": double, "commutative": options.commutative}
    equations = product_equations(algebra, **wanted)
    if options.export:
        if options.json or options.save is not None or options.time_limit is not None:
            raise PostLieError(
                "--export solves nothing, so it takes no --json, --save or --time-limit"
            )
        show(equations.script(options.export).rstrip())
        return HOLDS
    folder = None if options.save is None else _empty_folder(options.save)
    try:
        result = classify(algebra, time_limit=options.time_limit, **wanted)
        code = HOLDS if result.complete else UNFINISHED
    except SearchInterrupted as interruption:
        result, code = interruption.classification, INTERRUPTED
    try:
        if options.json:
            show_json(result.as_dict())
        else:
            show(result)
    finally:
        # A closed pipe must not cost the files.
        if folder is not None:
            _save_families(result, folder)
    return code


def _empty_folder(argument: str) -> str:
    """Files of two runs must not mix, and a bad place should show before a long search."""
    folder = disk.require_path(argument)
    with disk.explained("save in", folder):
        os.makedirs(folder, exist_ok=True)
        if os.listdir(folder):
            raise OSError("it is not empty")
    return folder


def _save_families(result: Classification, folder: str) -> None:
    total = str(len(result.found))
    ending = f"of-{total}" if result.complete else "of-incomplete"
    problems = []
    for number, family in enumerate(result.found, 1):
        name = f"family-{number:0{len(total)}}-{ending}.toml"
        try:
            save(family.algebra, os.path.join(folder, name))
        except LimitError as error:
            problems.append((name, error))
    if problems:
        names = ", ".join(name for name, _ in problems)
        raise LimitError(f"saved all but {names}: {problems[0][1]}")
