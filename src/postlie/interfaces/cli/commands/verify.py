"""`postlie verify`."""

import argparse

from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.algebras.operad import Operad
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.morphisms import HopfMorphism
from postlie.framework.laws.report import Report
from postlie.instances.constructions.functors import Functor
from postlie.instances.constructions.representations import Representation
from postlie.interfaces.cli.algebras import add_algebra_argument, find_subject
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.executors import add_executor_options, chosen_executor
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_result
from postlie.interfaces.cli.output import FAILS, HOLDS, INTERRUPTED, UNFINISHED
from postlie.syntax.names import read_names
from postlie.theorems.identity import identity
from postlie.theorems.verification import LawChoice, verify
from postlie.work import Interrupted

TASK = "laws"


def register(commands: Commands) -> None:
    parser = commands.add_parser("verify", help="test the axioms and the theorems on an algebra")
    add_algebra_argument(parser)
    parser.add_argument(
        "--degree", type=int, metavar="N", help="total size of the cases (default: a few seconds)"
    )
    parser.add_argument("--axioms", action="store_true", help="test only the axioms")
    parser.add_argument(
        "--law", action="append", metavar="NAME", help="test only this law; may be repeated"
    )
    parser.add_argument(
        "--identity",
        action="append",
        metavar="TEXT",
        help='test only this identity, such as "x |> y == y |> x"; may be repeated',
    )
    parser.add_argument(
        "--in-enveloping",
        action="append",
        metavar="NAMES",
        help="the variables of the identities that range over U(g), such as A,B",
    )
    parser.add_argument(
        "--variables",
        action="append",
        metavar="NAMES",
        help="the variables of the identities, if their other names are basis elements",
    )
    parser.add_argument(
        "--samples", type=int, metavar="N", help="test N random cases of each law, not all"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for random cases")
    add_executor_options(parser)
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def _laws(options: argparse.Namespace, subject: object) -> list[LawChoice] | None:
    texts, words = options.identity or [], _names(options.in_enveloping, "--in-enveloping")
    variables = None if options.variables is None else _names(options.variables, "--variables")
    identities = [
        identity(text, in_enveloping=words, variables=variables).with_own_names(subject)
        for text in texts
    ]
    used = {name for each in identities for name in each.declared}
    if unused := [name for name in (*words, *(variables or ())) if name not in used]:
        raise PostLieError(f"the variable {unused[0]!r} is in no --identity")
    axioms = ["axioms"] if options.axioms else []
    return [*axioms, *(options.law or []), *identities] or None


def _names(given: list[str] | None, option: str) -> tuple[str, ...]:
    return read_names(",".join(given or []), option)


def _verified(options: argparse.Namespace) -> Report:
    kinds = Algebra, HopfAlgebra, Morphism, HopfMorphism, Operad, Functor, Representation
    algebra = find_subject(options, options.algebra, kinds)
    laws = _laws(options, algebra)
    with chosen_executor(options) as executor:
        return verify(
            algebra,
            options.degree,
            laws,
            samples=options.samples,
            seed=options.seed,
            executor=executor,
        )


def run(options: argparse.Namespace) -> int:
    chosen_format(options)
    try:
        report = _verified(options)
        is_refuted = any(result.status == "failed" for result in report)
        is_open = not report.complete or any(result.status == "undecided" for result in report)
        code = HOLDS if report.ok else UNFINISHED if is_open and not is_refuted else FAILS
    except Interrupted as interruption:
        report, code = interruption.report, INTERRUPTED
    show_result(report, options)
    return code
