"""`postlie automorphisms`."""

import argparse
from concurrent.futures import Executor

import attrs

from postlie import work
from postlie.classification.isomorphisms.automorphisms import Automorphisms, automorphisms
from postlie.interfaces.cli.algebras import add_algebra_argument, find_algebra
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import show_result
from postlie.interfaces.cli.output import UNFINISHED
from postlie.interfaces.cli.searches import add_search_options, searched

TASK = "invariants"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "automorphisms",
        help="find the automorphism group of an algebra",
        description="Find the structure of the automorphism group over the complex numbers, and "
        f"its families of matrices if they are short. After a limit the exit code is {UNFINISHED}.",
    )
    add_algebra_argument(parser)
    parser.add_argument("--families", action="store_true", help="find the families in any case")
    add_search_options(parser, saves=False)
    parser.set_defaults(run=run)


@attrs.frozen
class _Shown:
    """A group with all that its page needs. It may be complete without its families."""

    group: Automorphisms
    complete: bool

    def as_dict(self) -> dict[str, object]:
        return self.group.as_dict()


def run(options: argparse.Namespace) -> int:
    def search(executor: Executor | None) -> _Shown:
        with work.running(options.time_limit, executor):
            group = automorphisms(g)
            structure = group.shown_structure()
            if options.families or group.lists_families():
                return _Shown(group, group.complete)
            return _Shown(group, structure is not None and structure.obstacle is None)

    g = find_algebra(options)
    result, code = searched(search, options)
    # An interruption brings the group itself.
    show_result(getattr(result, "group", result), options)
    return code
