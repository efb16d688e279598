"""A finite-dimensional post-Lie algebra, from its structure constants."""

from collections.abc import Iterable, Mapping
from typing import Any

import attrs

from postlie.lie.post_lie import POST_LIE, PostLieAlgebra
from postlie.linear.element import require_ring
from postlie.linear.terms import Key, Terms
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Ring
from postlie.syntax.names import read_names
from postlie.varieties import table
from postlie.varieties.table_entries import filled
from postlie.varieties.variety import Variety


@attrs.frozen(slots=False, repr=False, cache_hash=True)
class PostLieTable(table.Table, PostLieAlgebra):
    """What `from_table` builds."""

    variety: Variety = attrs.field(default=POST_LIE, kw_only=True)

    def bracket_on_basis(self, a: str, b: str) -> Terms:
        return dict(self._bracket_memo[a, b])

    def product_on_basis(self, a: str, b: str) -> Terms:
        return dict(self._product_memo[a, b])

    # SHIMS
    _b: Any = attrs.field(default=None, kw_only=True, eq=False, alias="bracket_constants")
    _p: Any = attrs.field(default=None, kw_only=True, eq=False, alias="product_constants")

    def __attrs_post_init__(self) -> None:
        items = self._constants
        if any(len(place) == 3 for place, _ in items):
            items = frozenset((("bracket", *place), c) for place, c in items)
        for name, new in ("bracket", self._b), ("product", self._p):
            if new is not None:
                kept = (item for item in items if item[0][0] != name)
                items = frozenset([*kept, *(((name, *place), c) for place, c in new)])
        vars(self).update(_constants=items, _b=None, _p=None)
        super().__attrs_post_init__()

    @property
    def _bracket_constants(self) -> Any:
        return constants_of(self._nonzero_entries("bracket"))

    @property
    def _product_constants(self) -> Any:
        return constants_of(self._nonzero_entries("product"))

    @property
    def _bracket_entries(self) -> Any:
        return self._nonzero_entries("bracket")

    @property
    def _product_entries(self) -> Any:
        return self._nonzero_entries("product")


Table = PostLieTable


def constants_of(entries: Any) -> Any:
    return frozenset(((*pair, k), c) for pair, terms in entries.items() for k, c in terms.items())


# END SHIMS


def from_table(
    basis: str | Iterable[str],
    bracket: Mapping[Key, object] | None = None,
    product: Mapping[Key, object] | None = None,
    parameters: str | Iterable[str] = (),
    *,
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    ring: Ring = QQ,
    name: str | None = None,
    description: str | None = None,
) -> PostLieTable:
    """The algebra with these structure constants. Missing entries are zero.

    `"e,f"` in the bracket implies `"f,e"` unless that is given too. The order of `basis` is
    the PBW order. The axioms are not checked: that is the job of `verify`.

    The scalars are the smallest ring that includes `ring` and holds the entries: polynomials
    or rational functions in `parameters`, with the algebraic numbers that occur. Everything is
    computed modulo `equations`, and assumes that `nonzero` does not vanish.

    >>> g = from_table(["e", "f", "h"], bracket={"e,f": "h", "h,e": "2 e", "h,f": "-2 f"})
    >>> g("[f, e + h]")
    2 f - h
    """
    names = read_names(basis, "the basis")
    space = PostLieTable(names, ring=require_ring(ring), name=name, description=description)
    return filled(space, {"bracket": bracket, "product": product}, parameters, equations, nonzero)
