"""A post-Lie algebra from its double bracket and a flat connection (Proposition 2.4)."""

from collections.abc import Callable, Mapping
from functools import cached_property

import attrs

from postlie.framework.algebras.algebra import AlgebraElement, NewOperations
from postlie.framework.algebras.table_entries import read_entries
from postlie.framework.identities.presentation import DeclaredOperation
from postlie.framework.lie.lie import LieAlgebra, require_lie_bracket
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import Key, Terms, combination

_Function = Callable[[AlgebraElement, AlgebraElement], object]


@attrs.frozen(slots=False, repr=False)
class ConnectionAlgebra(NewOperations, PostLieAlgebra):
    """▷ is the connection, and the bracket is minus its torsion."""

    #: A function of two elements, or the items of a table.
    _connection: _Function | frozenset[tuple[tuple[Key, ...], Element]]
    #: The algebra whose elements the connection takes, before any extension of scalars.
    _arguments: LieAlgebra

    @cached_property
    def _listed(self) -> dict[tuple[Key, ...], Element]:
        return {} if callable(self._connection) else dict(self._connection)

    def product_on_basis(self, a: Key, b: Key) -> Terms:
        if callable(self._connection):
            value = self._connection(self._arguments.monomial(a), self._arguments.monomial(b))
        else:
            value = self._listed.get((a, b), 0)
        return dict(self.base(value).raw_terms)

    def bracket_on_basis(self, a: Key, b: Key) -> Terms:
        return combination(
            (1, self.base.operation_memos["bracket"][a, b]),
            (1, self.product_memo[b, a]),
            (-1, self.product_memo[a, b]),
        )

    def __repr__(self) -> str:
        return f"from_connection({self.base})"


def from_connection(
    lie_algebra: LieAlgebra, connection: Mapping[Key, object] | _Function
) -> PostLieAlgebra:
    """The algebra whose double bracket is that of `lie_algebra` and whose ▷ is `connection`.

    Its bracket is [x,y] = ⟦x,y⟧ + y▷x − x▷y. It is post-Lie exactly if the connection is flat
    and has constant torsion, which `verify` tests. Give the connection as a table like
    `{"x,y": "y"}`, or as a function of two basis elements.

    >>> import postlie as pl
    >>> g = from_connection(pl.from_table(["x", "y"], bracket={"x,y": "y"}), {"x,y": "3 y"})
    >>> g("[x, y]"), g("double_bracket(x, y)")
    (-2 y, y)
    """
    base = require_lie_bracket(lie_algebra)
    if callable(connection):
        return ConnectionAlgebra(base, connection, base)
    entries = read_entries(base, connection, DeclaredOperation("connection")).items()
    listed = frozenset((pair, base.wrap_terms(terms)) for pair, terms in entries if terms)
    return ConnectionAlgebra(base, listed, base)
