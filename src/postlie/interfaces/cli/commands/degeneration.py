"""`postlie degeneration`."""

import argparse

from postlie.classification.degenerations.search import find_degeneration
from postlie.errors import ParseError, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.interfaces.cli.algebras import (
    ALGEBRA_HELP,
    add_algebra_argument,
    find_algebra,
    find_subject,
)
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_result
from postlie.interfaces.cli.output import FAILS, HOLDS, UNFINISHED

TASK = "invariants"

_CODES = {"degenerates": HOLDS, "impossible": FAILS, "undecided": UNFINISHED}


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "degeneration",
        help="decide whether one algebra degenerates to another",
        description="Find a basis over C(t) in which the first algebra tends to the second, or "
        f"the reason why there is none. The exit code is {HOLDS} if it degenerates, {FAILS} if "
        f"that is impossible, and {UNFINISHED} if it is undecided.",
    )
    add_algebra_argument(parser)
    parser.add_argument("other", metavar="OTHER", help=ALGEBRA_HELP)
    parser.add_argument(
        "--via", nargs="+", metavar="VECTOR", help='check this basis, such as "t e" "t f" "t^2 h"'
    )
    parser.add_argument(
        "--at", nargs="+", default=[], metavar="NAME=VALUE", help='with it, values such as "k=1+t"'
    )
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help="then give up")
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    chosen_format(options)
    g, h = find_algebra(options), find_subject(options, options.other, (Algebra,))
    values = dict(map(_assignment, options.at))
    result = find_degeneration(g, h, options.time_limit, basis=options.via, values=values)
    show_result(result, options)
    return _CODES[result.status]


def _assignment(text: str) -> tuple[str, str]:
    name, sign, value = text.partition("=")
    if not sign:
        raise ParseError(f"--at takes NAME=VALUE, not {quoted(text)}")
    return name.strip(), value
