"""`postlie verify`."""

import argparse
from typing import Any

from postlie.cli.algebras import add_algebra_argument, find_algebra
from postlie.cli.output import FAILS, HOLDS, INTERRUPTED, show, show_json
from postlie.cli.progress import progress_bar
from postlie.laws.verification import Interrupted, verify


def register(commands: Any) -> None:
    parser = commands.add_parser("verify", help="test the axioms and the theorems on an algebra")
    add_algebra_argument(parser)
    parser.add_argument(
        "--degree", type=int, metavar="N", help="total size of the cases (default: a few seconds)"
    )
    parser.add_argument(
        "--law", action="append", metavar="NAME", help="test only this law; may be repeated"
    )
    parser.add_argument(
        "--samples", type=int, metavar="N", help="test N random cases of each law, not all"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for random cases")
    parser.add_argument("--json", action="store_true", help="print the report as JSON")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    algebra = find_algebra(options.algebra)
    try:
        with progress_bar() as progress:
            report = verify(
                algebra,
                options.degree,
                options.law,
                samples=options.samples,
                seed=options.seed,
                progress=progress,
            )
    except Interrupted as interruption:
        report = interruption.report
    if options.json:
        show_json(report.as_dict())
    else:
        show(report)
    return HOLDS if report.ok else FAILS if report.complete else INTERRUPTED
