"""`postlie isomorphic` and `postlie automorphisms`."""

import argparse
import math
from collections.abc import Callable
from concurrent.futures import Executor
from typing import TypeVar

from postlie.arithmetic.solving.deadline import Interrupted
from postlie.classification.isomorphisms.automorphisms import Automorphisms, automorphisms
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
from postlie.interfaces.cli.executors import add_executor_options, chosen_executor
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_as
from postlie.interfaces.cli.output import FAILS, HOLDS, INTERRUPTED, UNFINISHED, show_json

TASK = "invariants"

_Result = TypeVar("_Result", Comparison, Automorphisms)

_CODES = {"isomorphic": HOLDS, "distinct": FAILS, "conditional": FAILS, "undecided": UNFINISHED}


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
    _add_search_options(parser, compare)
    parser = commands.add_parser(
        "automorphisms",
        help="find the automorphism group of an algebra",
        description="Find the automorphisms over the complex numbers, as disjoint families of "
        f"matrices. The exit code after the time limit is {UNFINISHED}.",
    )
    add_algebra_argument(parser)
    _add_search_options(parser, find_group)


def _add_search_options(
    parser: argparse.ArgumentParser, run: Callable[[argparse.Namespace], int]
) -> None:
    # Under any limit, even an endless one, Ctrl-C also ends a long step at once.
    parser.add_argument(
        "--time-limit",
        type=float,
        default=math.inf,
        metavar="SECONDS",
        help="then stop, and show what was found",
    )
    add_executor_options(parser)
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def compare(options: argparse.Namespace) -> int:
    def search(executor: Executor | None) -> tuple[Comparison, int]:
        result = find_isomorphism(g, h, options.time_limit, executor=executor)
        return result, _CODES[result.status]

    g, h = find_algebra(options), find_subject(options, options.other, (Algebra,))
    return _shown(options, search)


def find_group(options: argparse.Namespace) -> int:
    def search(executor: Executor | None) -> tuple[Automorphisms, int]:
        group = automorphisms(g, options.time_limit, executor=executor)
        return group, HOLDS if group.complete else UNFINISHED

    g = find_algebra(options)
    return _shown(options, search)


def _shown(
    options: argparse.Namespace, search: Callable[[Executor | None], tuple[_Result, int]]
) -> int:
    format = chosen_format(options)
    try:
        with chosen_executor(options) as executor:
            result, code = search(executor)
    except Interrupted as interruption:
        result, code = interruption.result, INTERRUPTED
    if options.format == "json":
        show_json(result.as_dict())
    else:
        show_as(result, format)
    return code
