"""`postlie prove`."""

import argparse
import json

from postlie.errors import PostLieError, quoted
from postlie.framework.identities.certificate import Certificate
from postlie.framework.laws.report import Report
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_result
from postlie.interfaces.cli.output import (
    FAILS,
    HOLDS,
    INTERRUPTED,
    UNFINISHED,
    complain,
    show,
    show_json,
)
from postlie.interfaces.cli.varieties import VARIETY_HELP, find_variety
from postlie.interfaces.files import disk
from postlie.interfaces.files.storage import has_suffix
from postlie.theorems.proofs.generic_cases import DEFAULT_LENGTH
from postlie.theorems.proofs.paper import prove_paper
from postlie.theorems.proofs.proof import Proof
from postlie.theorems.proofs.prover import prove
from postlie.work import Interrupted

TASK = "laws"


def register(commands: Commands) -> None:
    parser = commands.add_parser("prove", help="decide an identity for all algebras at once")
    parser.add_argument(
        "identity", nargs="?", metavar="IDENTITY", help='such as "x |> [x, y] == [x |> x, y]"'
    )
    parser.add_argument(
        "--paper", action="store_true", help="test the laws of the paper, and no IDENTITY"
    )
    parser.add_argument(
        "--variety",
        default="post-lie",
        metavar="VARIETY",
        help=f"{VARIETY_HELP} (default: post-lie)",
    )
    parser.add_argument(
        "--assuming",
        action="append",
        default=[],
        metavar="TEXT",
        help="an identity that holds for all values of its own variables; may be repeated",
    )
    parser.add_argument(
        "--certificate",
        nargs="?",
        const=True,
        metavar="FILE",
        help="print a derivation too, or write it to a .json file for `postlie check`",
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
        help=f"length of the words to check if no proof is found (default: {DEFAULT_LENGTH})",
    )
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def _verdict(options: argparse.Namespace) -> Proof | Report:
    if options.paper == (options.identity is not None):
        raise PostLieError("give either an identity or --paper; see postlie prove --help")
    for key in "in_enveloping", "parameters", "assuming", "certificate":
        if options.paper and getattr(options, key):
            raise PostLieError(f"--{key.replace('_', '-')} is for an identity, not for --paper")
    variety = find_variety(options.variety)
    if options.paper:
        return prove_paper(options.degree, variety=variety)
    return prove(
        options.identity,
        variety,
        assuming=options.assuming,
        parameters=",".join(options.parameters),
        in_enveloping=",".join(options.in_enveloping),
        degree=options.degree,
    )


def _certificate(verdict: Proof | Report, options: argparse.Namespace) -> Certificate | None:
    """The one to print, if it is asked for and does not go to a file."""
    if options.certificate is None or not isinstance(verdict, Proof):
        return None
    if not verdict.ok:
        state = "false" if verdict.status == "failed" else verdict.status
        complain(f"the identity is {state}, so it has no certificate")
        return None
    certificate = verdict.certificate
    if options.certificate is True:
        return certificate
    content = json.dumps(certificate.as_dict()) + "\n"
    disk.replace(disk.require_path(options.certificate), content.encode())
    return None


def run(options: argparse.Namespace) -> int:
    if isinstance(file := options.certificate, str) and not has_suffix(file, ".json"):
        raise PostLieError(f"--certificate takes a .json file or nothing, not {quoted(file)}")
    if file is True and options.format == "svg":
        raise PostLieError(
            "a picture holds only the verdict; print the certificate as text or LaTeX"
        )
    chosen_format(options)
    try:
        verdict = _verdict(options)
        is_open = isinstance(verdict, Proof) and verdict.status == "undecided"
        code = HOLDS if verdict.ok else UNFINISHED if is_open else FAILS
    except Interrupted as interruption:
        if not options.paper:
            raise
        verdict, code = interruption.report, INTERRUPTED
    if (certificate := _certificate(verdict, options)) is None:
        show_result(verdict, options)
    elif options.format == "json":
        show_json({**verdict.as_dict(), "certificate": certificate.as_dict()})
    else:
        show_result(verdict, options)
        show("")
        show_result(certificate, options)
    return code
