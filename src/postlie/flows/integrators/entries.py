"""Reading the coefficients of a method, as tables print them."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Protocol, TypeAlias, TypedDict, runtime_checkable

from postlie import limits
from postlie.arithmetic.scalars.factory import join, smallest_ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted, require_integer
from postlie.flows.integrators.balls import (
    Centres,
)
from postlie.flows.integrators.rounding import (
    read_entry,
    without_radius,
)
from postlie.flows.integrators.scheme import Exponentials, Scheme, StageRow
from postlie.framework.linear.element import require_ring
from postlie.syntax.names import read_names

#: A row as the user wrote it, after the name of its place, for messages.
Written: TypeAlias = tuple[str, list[object]]


class Scalars(TypedDict, total=False):
    """The options that every family of methods shares with `from_table`."""

    parameters: str | Iterable[str]
    equations: Iterable[object]
    nonzero: Iterable[object]
    ring: Ring


@runtime_checkable
class _Indexed(Protocol):
    """What iterates by its indices alone, as a SymPy matrix does."""

    def __getitem__(self, index: int, /) -> object: ...


def listed(value: object, what: str) -> list[object]:
    """The items of a list, a tuple or an array."""
    if isinstance(value, Centres):
        return list(value.balls)
    is_unordered = isinstance(value, str | bytes | Mapping | set | frozenset)
    if isinstance(value, Iterable | _Indexed) and not is_unordered:
        with suppress(TypeError):
            return list(iter(value))
    raise OperandError(f"{what} must be a list, not {quoted(value)}")


def read_rows(rows: object, what: str, each: str) -> list[Written]:
    # A SymPy matrix iterates over its entries, not its rows.
    items = listed(rows.tolist() if hasattr(rows, "tolist") else rows, what)
    places = (f"{each} {number} of {what}" for number in range(1, len(items) + 1))
    return [(place, listed(row, place)) for place, row in zip(places, items, strict=True)]


def read_tableau(A: object, b: object) -> tuple[list[list[Written]], list[Written]]:
    """One exponential for each stage. An explicit tableau may leave out its empty first row."""
    rows, weights = read_rows(A, "A", "row"), listed(b, "b")
    is_triangle = all(len(row) <= number for number, (_, row) in enumerate(rows, start=1))
    if len(rows) == len(weights) - 1 and is_triangle:
        rows.insert(0, ("A", []))
    if len(rows) != len(weights):
        raise PostLieError(
            f"A and b must have one row and one weight for each stage, "
            f"but they have {len(rows)} and {len(weights)}"
        )
    return [[row] for row in rows], [("b", weights)]


def read_paths(stages: object, update: object) -> tuple[list[list[Written]], list[Written]]:
    numbered = enumerate(listed(stages, "stages"), start=1)
    paths = [read_rows(stage, f"stage {number}", "exponential") for number, stage in numbered]
    return paths, read_rows(update, "the update", "exponential")


def read_commutators(commutators: object, stage_count: int) -> list[int]:
    is_list = isinstance(commutators, list | tuple)
    given = listed(commutators, "commutators") if is_list else [commutators] * stage_count
    if len(given) != stage_count:
        raise PostLieError(f"commutators must be one number, or {stage_count}: one for each stage")
    counts = [require_integer(count, "commutators") for count in given]
    limits.enforce("degree", max(counts, default=0), "the number of commutators")
    return counts


def read_scheme(
    stages: Sequence[list[Written]], update: list[Written], commutators: object, scalars: Scalars
) -> Scheme:
    """Convert all entries into the smallest ring that holds them, and fill rows with zeros."""
    count = len(stages)
    if not count:
        raise PostLieError("a method needs at least one stage")
    limits.enforce("dimension", count, "the number of stages")
    rows = [row for path in (*stages, update) for row in path]
    for place, row in rows:
        if len(row) > count:
            raise PostLieError(f"{place} has {len(row)} entries, more than the stages ({count})")
    ring = ring_for([entry for _, row in rows for entry in row], scalars)

    def read(path: list[Written]) -> Exponentials:
        return tuple(read_row(ring, *row) + (0,) * (count - len(row[1])) for row in path)

    paths = [read(path) for path in stages]
    return Scheme.of(ring, paths, read(update), read_commutators(commutators, count))


def ring_for(entries: list[object], scalars: Scalars) -> Ring:
    """The smallest ring for the entries. SymPy's symbols are parameters without being listed."""
    if unknown := scalars.keys() - Scalars.__annotations__.keys():
        raise OperandError(f"a method has no option {quoted(min(unknown))}")
    given = require_ring(scalars.get("ring", QQ))
    symbols = {str(symbol) for entry in entries for symbol in getattr(entry, "free_symbols", ())}
    declared = read_names(scalars.get("parameters", ()), "parameters")
    needed = smallest_ring(
        map(without_radius, entries),
        parameters=dict.fromkeys([*given.parameters, *declared, *sorted(symbols)]),
        equations=scalars.get("equations", ()),
        nonzero=scalars.get("nonzero", ()),
    )
    return join(needed, given)


def read_row(ring: Ring, place: str, row: list[object]) -> StageRow:
    """Long decimals become balls."""
    try:
        with located(f"in {place}"):
            return tuple(read_entry(ring, entry) for entry in row)
    except ParseError as error:
        if "unknown name" not in str(error):
            raise
        raise ParseError(f"{error}; list the names of symbolic entries in parameters") from None
