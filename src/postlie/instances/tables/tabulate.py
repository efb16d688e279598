"""Any finite-dimensional algebra as a table."""

import re
from contextlib import suppress
from typing import TypeVar

from postlie import limits
from postlie.arithmetic.scalars.factory import join
from postlie.errors import OperandError, PostLieError
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.interfaces import with_interface
from postlie.framework.algebras.table import Table, constants_in, mapped_items
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.post_lie import POST_LIE, PostLieAlgebra
from postlie.framework.linear.terms import Key
from postlie.instances.tables.table import PostLieTable, as_post_lie
from postlie.syntax.names import NAME

_Table = TypeVar("_Table", bound=Table)


def table_names(g: Algebra) -> dict[Key, str]:
    """The name in `tabulate(g)` of each key of g, in the PBW order.

    A key that g does not print as a name, such as `[x, y]`, is named by its position: e3.
    """
    if require_algebra(g).dimension is None:
        raise PostLieError(f"{g} has infinite dimension, so it has no table")
    keys = list(g.finite_keys)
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


def table_class(kind: type[_Table], g: Algebra) -> type[_Table]:
    """In a table, a Lie or pre-Lie algebra has both operations, of which one is zero."""
    is_classical = as_post_lie(g.variety) == POST_LIE
    return with_interface(kind, PostLieAlgebra if is_classical else g.abstract_class)


def tabulate(g: Algebra) -> Table:
    """A plain table with the constants and the sizes of g.

    >>> import postlie as pl
    >>> tabulate(pl.gl(2, splitting="qr").double())("[E21, E11]")
    -E12
    """
    if type(g) is PostLieTable:
        return g
    names = table_names(g)
    constants = frozenset(
        ((operation, *map(names.__getitem__, keys)), c)
        for (operation, *keys), c in constants_in(
            {n: g.nonzero_entries(n) for n in g.operation_memos}
        )
    )
    return table_class(Table, g)(
        tuple(names.values()),
        constants,
        g.ring,
        *((g.name, g.description) if isinstance(g, Table) else ()),
        sizes=[g.key_sizes[key] for key in names],
        variety=g.variety,
    )


def viewed_in(g: Algebra, variety: Variety, *, forget: bool = False) -> Table:
    """The table of g in another variety. Its identities are not checked.

    An operation that g lacks is zero. One that the variety lacks must be zero in g, unless it is
    to `forget` it.
    """
    table, wanted = tabulate(g), variety.operations
    for name, arity in table.arities.items():
        if wanted.get(name, arity) != arity:
            raise OperandError(f"{name} has {arity} arguments in {g}, but not in {variety.title}")
        if not (name in wanted or forget or table.is_known_zero(name)):
            raise OperandError(f"{variety.title} has no {name}, and that of {g} is not zero")
    ring = join(table.ring, variety.presentation.ring)
    kept = {name: table.nonzero_entries(name) for name in wanted if name in table.arities}
    return with_interface(Table, variety.abstract_class)(
        table.names,
        mapped_items(constants_in(kept), ring.convert),
        ring,
        table.name or str(g),
        table.description,
        sizes=table.sizes,
        variety=variety,
    )
