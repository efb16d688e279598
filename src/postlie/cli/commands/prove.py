"""`postlie prove`."""

import argparse

from postlie.checking.report import Report
from postlie.checking.run import Interrupted
from postlie.cli.commands import Commands
from postlie.cli.output import FAILS, HOLDS, INTERRUPTED, show, show_json
from postlie.cli.progress import progress_bar
from postlie.errors import PostLieError
from postlie.theorems.generic_cases import DEFAULT_LENGTH
from postlie.theorems.paper import prove_paper
from postlie.theorems.proof import Proof
from postlie.theorems.prover import prove
from postlie.theorems.varieties import VARIETIES


def register(commands: Commands) -> None:
    parser = commands.add_parser("prove", help="decide an identity for all algebras at once")
    parser.add_argument(
        "identity", nargs="?", metavar="IDENTITY", help='such as "x |> [x, y] == [x |> x, y]"'
    )
    parser.add_argument(
        "--paper", action="store_true", help="test the laws of the paper, and no IDENTITY"
    )
    parser.add_argument(
        "--variety", default="post-lie", metavar="|".join(VARIETIES), help="default: post-lie"
    )
    parser.add_argument(
        "--in-enveloping",
        action="append",
        default=[],
        metavar="NAMES",
        help="the variables that range over U(g), such as A,B",
    )
    parser.add_argument(
        "--parameters",
        action="append",
        default=[],
        metavar="NAMES",
        help="the names that are scalars, such as k,l",
    )
    parser.add_argument(
        "--degree",
        type=int,
        default=DEFAULT_LENGTH,
        metavar="N",
        help=f"total length of the words in U(g) (default: {DEFAULT_LENGTH})",
    )
    parser.add_argument("--json", action="store_true", help="print the verdict as JSON")
    parser.set_defaults(run=run)


def _verdict(options: argparse.Namespace) -> Proof | Report:
    if options.paper == (options.identity is not None):
        raise PostLieError("give either an identity or --paper; see postlie prove --help")
    if options.paper and (options.in_enveloping or options.parameters):
        raise PostLieError("--in-enveloping and --parameters are for an identity, not for --paper")
    with progress_bar() as progress:
        if options.paper:
            return prove_paper(options.degree, variety=options.variety, progress=progress)
        return prove(
            options.identity,
            options.variety,
            parameters=",".join(options.parameters),
            in_enveloping=",".join(options.in_enveloping),
            degree=options.degree,
            progress=progress,
        )


def run(options: argparse.Namespace) -> int:
    try:
        verdict = _verdict(options)
        code = HOLDS if verdict.ok else FAILS
    except Interrupted as interruption:
        if not options.paper:
            raise
        verdict, code = interruption.report, INTERRUPTED
    if options.json:
        show_json(verdict.as_dict())
    else:
        show(verdict)
    return code
