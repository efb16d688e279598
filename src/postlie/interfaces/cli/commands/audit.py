"""`postlie audit`."""

import argparse
from collections.abc import Iterator, Mapping
from concurrent.futures import Executor

from postlie.classification.lists.audit import audit
from postlie.classification.searches.findings import Audit
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.interfaces.cli.algebras import (
    add_relation_options,
    find_algebra,
    find_lie_algebra,
    find_subject,
    relation_options,
)
from postlie.interfaces.cli.commands import Commands
from postlie.interfaces.cli.formats import show_result
from postlie.interfaces.cli.output import FAILS, HOLDS, INTERRUPTED, UNFINISHED
from postlie.interfaces.cli.searches import add_search_options, searched
from postlie.interfaces.cli.varieties import find_variety
from postlie.interfaces.files import disk
from postlie.interfaces.files.documents import as_text
from postlie.interfaces.files.section import inside
from postlie.interfaces.files.storage import RELATION_SUFFIXES, has_suffix
from postlie.interfaces.pasting.lists import from_list

TASK = "searches"


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "audit",
        help="check that a list has each class exactly once",
        usage="postlie audit LIST... --variety VARIETY --dimension N [options]\n"
        "       postlie audit ALGEBRA ENTRY... [options]",
        description="Find the rows of a list that break the axioms, those that repeat a class, and "
        "the classes that it lacks: among all algebras of a dimension, or among the products on "
        f"one bracket. The exit code is {FAILS} if there are any, and {UNFINISHED} if undecided.",
    )
    parser.add_argument(
        "algebra",
        metavar="LIST | ALGEBRA",
        help="with --dimension, a .tex or .txt file of named rows; otherwise the bracket",
    )
    parser.add_argument("entries", nargs="*", metavar="ENTRY", help="further algebras or lists")
    parser.add_argument("--dimension", type=int, metavar="N", help="audit over all brackets")
    parser.add_argument("--nilpotent", action="store_true", help="only nilpotent algebras")
    parser.add_argument("--commutative", action="store_true", help="only commutative products")
    parser.add_argument(
        "--pair",
        metavar="ALGEBRA",
        help="only products whose double bracket is isomorphic to this Lie algebra",
    )
    add_relation_options(parser)
    add_search_options(parser, saves=False)
    parser.set_defaults(run=run)


def _rows(options: argparse.Namespace) -> Iterator[tuple[str, Algebra]]:
    """The rows of the lists by their own names, and other algebras by their arguments."""
    # Here --variety also says what is audited, so it needs no file of relations.
    plain = argparse.Namespace(**vars(options) | {"relations_variety": None})
    for argument in options.algebra, *options.entries:
        if has_suffix(argument, *RELATION_SUFFIXES):
            given, content = relation_options(options), disk.read_bytes(disk.require_path(argument))
            with inside(disk.shown(argument)):
                rows = from_list(as_text(content), dimension=options.dimension, **given)
            yield from rows.items()
        else:
            yield argument, find_subject(plain, argument, (Algebra,))


def _named_rows(options: argparse.Namespace) -> dict[str, Algebra]:
    rows: dict[str, Algebra] = {}
    for name, algebra in _rows(options):
        if name in rows:
            raise PostLieError(f"two rows have the name {name}")
        rows[name] = algebra
    return rows


def run(options: argparse.Namespace) -> int:
    rows: Mapping[str, Algebra] | list[Algebra]
    if options.dimension is None:
        if not options.entries or options.nilpotent:
            raise PostLieError("give --variety and --dimension, or an ALGEBRA and its entries")
        on, variety = find_algebra(options), None
        rows = [find_subject(options, entry, (Algebra,)) for entry in options.entries]
    elif options.relations_variety is None or options.member:
        raise PostLieError("--dimension needs --variety, and takes no --set")
    else:
        on, variety, rows = None, find_variety(options.relations_variety), _named_rows(options)
    double = None if options.pair is None else find_lie_algebra(options, options.pair)

    def search(executor: Executor | None) -> Audit:
        return audit(
            rows,
            on,
            variety=variety,
            dimension=options.dimension,
            nilpotent=options.nilpotent,
            commutative=options.commutative,
            double=double,
            time_limit=options.time_limit,
            executor=executor,
        )

    result, code = searched(search, options)
    show_result(result, options)
    if code == INTERRUPTED or not result.complete:
        return code
    return HOLDS if result.ok else FAILS if result.has_faults else UNFINISHED
