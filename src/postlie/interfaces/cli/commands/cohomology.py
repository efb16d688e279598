"""`postlie cohomology`."""

import argparse

import attrs

from postlie.classification.invariants.cohomology import Cohomology, cohomology
from postlie.classification.invariants.description import generic_scope
from postlie.display.boxes import Page, Prose
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.framework.lie.post_lie import require_post_lie_algebra
from postlie.instances.constructions.representations import MODULES, Representation
from postlie.interfaces.cli.algebras import add_algebra_argument, find_lie_algebra
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import add_format_arguments, chosen_format, show_result
from postlie.interfaces.cli.lookup import find
from postlie.interfaces.cli.output import HOLDS

TASK = "invariants"


def register(commands: Commands) -> None:
    parser = commands.add_parser("cohomology", help="find Chevalley–Eilenberg cohomology")
    add_algebra_argument(parser)
    parser.add_argument(
        "degree", type=int, nargs="?", metavar="N", help="default: the dimensions in all degrees"
    )
    parser.add_argument(
        "--module", default="trivial", help=f"{', '.join(MODULES)} or a file (default: trivial)"
    )
    parser.add_argument("--double", action="store_true", help="that of the double bracket")
    add_format_arguments(parser, json=True)
    parser.set_defaults(run=run)


@attrs.frozen(repr=False)
class _AllDegrees(Displayed):
    spaces: list[Cohomology]

    as_dict = data_of(
        "nonzero",
        subject="first.subject",
        module="first.module",
        is_generic="first.is_generic",
        equations="first.equations",
        dimensions=lambda self: [space.dimension for space in self.spaces],
    )

    @property
    def first(self) -> Cohomology:
        return self.spaces[0]

    @property
    def nonzero(self) -> list[object]:
        return [*dict.fromkeys(p for space in self.spaces for p in space.nonzero)]

    def as_page(self) -> Page:
        first, dimensions = self.first, (str(space.dimension) for space in self.spaces)
        yield Prose(f"{first.title} has, from degree 0 on, the dimensions")
        yield Prose(f"{', '.join(dimensions)}.")
        if first.is_generic:
            yield generic_scope(first.equations, self.nonzero)


def run(options: argparse.Namespace) -> int:
    chosen_format(options)
    g = find_lie_algebra(options)
    if options.double:
        g = require_post_lie_algebra(g).double()
    kinds: tuple[type[Representation | str], ...] = (Representation,)
    module = find(options.module, MODULES, str, entry="module", expected=kinds, noun="module")
    if options.degree is not None:
        show_result(cohomology(g, options.degree, module), options)
        return HOLDS
    # The middle degree is the largest, so what is past reach is refused at once.
    size = g.dimension or 0
    degrees = sorted(range(size + 1), key=lambda n: abs(2 * n - size))
    found = {n: cohomology(g, n, module) for n in degrees}
    show_result(_AllDegrees([found[n] for n in sorted(found)]), options)
    return HOLDS
