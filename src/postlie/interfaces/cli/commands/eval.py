"""`postlie eval`."""

import argparse

from postlie.framework.hopf.models import enveloping
from postlie.framework.lie.lie import LieAlgebra
from postlie.interfaces.cli.algebras import add_algebra_argument, find_algebra
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_as
from postlie.interfaces.cli.output import HOLDS

TASK = "algebras"


def register(commands: Commands) -> None:
    parser = commands.add_parser("eval", help="evaluate an expression, for a Lie algebra in U(g)")
    add_algebra_argument(parser)
    parser.add_argument("expression", metavar="EXPRESSION", help='such as "star(E21, E11 E12)"')
    parser.add_argument(
        "--no-check", action="store_true", help="evaluate even if the algebra breaks an axiom"
    )
    add_format_arguments(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    format = chosen_format(options)
    g = find_algebra(options)
    parent = enveloping(g, check=not options.no_check) if isinstance(g, LieAlgebra) else g
    show_as(parent(options.expression), format)
    return HOLDS
