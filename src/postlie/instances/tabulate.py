"""Any finite-dimensional algebra as a table."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import product

import attrs

from postlie import limits
from postlie.errors import PostLieError
from postlie.instances.table import Constants, Table
from postlie.lie.lie import LieAlgebra, require_lie_algebra
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.terms import Key, Pair, Terms
from postlie.syntax.names import NAME


@attrs.frozen(slots=False, repr=False, cache_hash=True)
class GradedTable(Table):
    """A table in which some basis element has a size above 1."""

    sizes: tuple[int, ...] = attrs.field(kw_only=True)

    def size(self, key: str) -> int:
        return self.sizes[self._positions[key]]


def graded(table: Table, sizes: Iterable[int]) -> Table:
    """The table with these sizes, in the order of its basis."""
    listed = tuple(sizes)
    if all(size == 1 for size in listed):
        return table
    fields = {str(field.alias): getattr(table, field.name) for field in attrs.fields(Table)}
    return GradedTable(**fields, sizes=listed)


def table_names(g: LieAlgebra) -> dict[Key, str]:
    """The name in `tabulate(g)` of each key of g, in the PBW order.

    A key that g does not print as a name, such as `[x, y]`, is named by its position: e3.
    """
    if require_lie_algebra(g).dimension is None:
        raise PostLieError(f"{g} has infinite dimension, so it has no table")
    keys = list(g._finite_keys)
    limits.enforce("dimension", len(keys), "the dimension")
    # Keys without an order rule out U(g), but not a table.
    with suppress(TypeError):
        keys = sorted(keys, key=g.sort_key)
    names = {key: str(g.name_of(key)) for key in keys}
    printed, used = set(names.values()), {"sqrt", *g.ring.parameters}
    for position, (key, name) in enumerate(names.items(), start=1):
        if name in used or not re.fullmatch(NAME, name):
            name = f"e{position}"
            while name in used or name in printed:
                name += "_"
            names[key] = name
        used.add(name)
    return names


def tabulate(g: LieAlgebra) -> Table:
    """A plain table with the constants and the sizes of g. A Lie algebra gets the zero product.

    >>> import postlie as pl
    >>> tabulate(pl.gl(2, splitting="qr").double())("[E21, E11]")
    -E12
    """
    if type(g) is Table:
        return g
    names = table_names(g)
    table = Table(
        tuple(names.values()),
        _constants(g._bracket_memo, names),
        _constants(g._product_memo, names) if isinstance(g, PostLieAlgebra) else frozenset(),
        ring=g.ring,
        name=g.name if isinstance(g, Table) else None,
        description=g.description if isinstance(g, Table) else None,
    )
    return graded(table, (g._sizes[key] for key in names))


def _constants(operation: Mapping[Pair, Terms], names: Mapping[Key, str]) -> Constants:
    return frozenset(
        ((names[a], names[b], names[key]), coefficient)
        for a, b in product(names, repeat=2)
        for key, coefficient in operation[a, b].items()
    )
