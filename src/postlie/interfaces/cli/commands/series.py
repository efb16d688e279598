"""`postlie series`."""

import argparse
from collections.abc import Callable, Sequence

from postlie.errors import PostLieError
from postlie.flows.series.exponentials import exp, exp_star
from postlie.flows.series.lie_series import bch, inverse_magnus, magnus, zassenhaus
from postlie.flows.series.series import Series
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.hopf.hopf_algebra import HopfElement
from postlie.framework.hopf.models import enveloping
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.element import Element
from postlie.instances.constructions.inputs import widened
from postlie.instances.free.free_lie import FreeLie
from postlie.instances.free.free_post_lie import FreePostLie
from postlie.interfaces.cli.algebras import (
    ALGEBRA_HELP,
    add_relation_options,
    find_lie_algebra,
    relation_options,
)
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_as
from postlie.interfaces.cli.output import HOLDS, show_json
from postlie.interfaces.files.kinds import document_of
from postlie.interfaces.files.storage import FORMAT

TASK = "flows"

_OF_ONE_ELEMENT: dict[str, Callable[[HopfElement, int], Series]] = {
    "exp": exp,
    "exp-star": exp_star,
    "magnus": magnus,
    "inverse-magnus": inverse_magnus,
}
_OF_TWO_ELEMENTS = {"bch": bch, "zassenhaus": zassenhaus}


def register(commands: Commands) -> None:
    parser = commands.add_parser("series", help="expand an exponential, a Magnus or a BCH series")
    parser.add_argument(
        "name",
        choices=[*_OF_ONE_ELEMENT, *_OF_TWO_ELEMENTS],
        help="magnus is chi in exp(tf) = exp*(chi); inverse-magnus is theta in "
        "exp*(tf) = exp(theta); bch is Z in exp(tx) exp(ty) = exp(Z); zassenhaus has the "
        "terms Cn in exp(tx + ty) = exp(tx) exp(ty) exp(t^2 C2) ...",
    )
    parser.add_argument(
        "--order", type=int, required=True, metavar="N", help="the highest power of t"
    )
    parser.add_argument(
        "--algebra",
        metavar="NAME_OR_FILE",
        help=f"{ALGEBRA_HELP} (default: free-post-lie, and free-lie for two elements)",
    )
    parser.add_argument(
        "--element",
        action="append",
        metavar="TEXT",
        help="the element f; give it twice for bch and zassenhaus "
        "(default: the generators of a free algebra)",
    )
    parser.add_argument(
        "--double", action="store_true", help="take the double bracket, in bch and zassenhaus"
    )
    parser.add_argument(
        "--no-check", action="store_true", help="expand even if the algebra breaks an axiom"
    )
    add_relation_options(parser)
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    format = chosen_format(options)
    series = _expand(options)
    if options.format == "json":
        # The file format, so that `load` reads the output.
        show_json({"format": FORMAT, **document_of(series)})
    elif format is not None:
        show_as(series, format)
    else:
        for power, coefficient in enumerate(series):
            show_as(f"{series.variable}^{power}: {coefficient}", None)
    return HOLDS


def _expand(options: argparse.Namespace) -> Series:
    takes_two = options.name in _OF_TWO_ELEMENTS
    if options.double and not takes_two:
        raise PostLieError("--double is an option of bch and zassenhaus alone")
    g = _default_algebra(options) if options.algebra is None else find_lie_algebra(options)
    g = widened(g, options.element or [], ())
    elements = list(map(enveloping(g, check=not options.no_check), _elements(g, options)))
    if takes_two:
        return _OF_TWO_ELEMENTS[options.name](
            elements[0], elements[1], options.order, double=options.double
        )
    return _OF_ONE_ELEMENT[options.name](elements[0], options.order)


def _default_algebra(options: argparse.Namespace) -> LieAlgebra:
    relation_options(options)
    if options.name in _OF_ONE_ELEMENT or (options.double and options.element):
        return FreePostLie()
    return (FreePostLie if options.double else FreeLie)(["x", "y"])


def _elements(g: LieAlgebra, options: argparse.Namespace) -> Sequence[Element]:
    if options.element:
        elements = list(map(g, options.element))
    else:
        elements = list(g.generators()) if isinstance(g, FreeAlgebra) else []
    count, times = (2, "twice") if options.name in _OF_TWO_ELEMENTS else (1, "once")
    if len(elements) != count:
        raise PostLieError(f"{options.name} on {g} needs --element TEXT exactly {times}")
    return elements
