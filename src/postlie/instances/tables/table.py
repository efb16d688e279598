"""A finite-dimensional post-Lie algebra, from its structure constants."""

from collections.abc import Iterable, Mapping

import attrs

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.framework.algebras import table
from postlie.framework.algebras.table_entries import filled
from postlie.framework.algebras.theory import Theory
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.lie import LIE
from postlie.framework.lie.post_lie import POST_LIE, PRE_LIE, PostLieAlgebra
from postlie.framework.linear.element import require_ring
from postlie.framework.linear.terms import Key, Terms
from postlie.syntax.names import read_names


def as_post_lie(variety: Theory) -> Theory:
    return POST_LIE if variety in (LIE, PRE_LIE) else variety


@attrs.frozen(slots=False, repr=False, cache_hash=True)
class PostLieTable(table.Table, PostLieAlgebra):
    """What `from_table` builds: a table with a bracket and a product.

    With the variety of Lie or of pre-Lie algebras, one of the two is zero and is no part of its
    structure. It is then deformed as such an algebra, but is equal to the same post-Lie table.
    """

    variety: Variety = attrs.field(default=POST_LIE, kw_only=True, eq=as_post_lie)

    def bracket_on_basis(self, a: str, b: str) -> Terms:
        return dict(self.bracket_memo[a, b])

    def product_on_basis(self, a: str, b: str) -> Terms:
        return dict(self.product_memo[a, b])


def from_table(
    basis: str | Iterable[str],
    bracket: Mapping[Key, object] | None = None,
    product: Mapping[Key, object] | None = None,
    parameters: str | Iterable[str] = (),
    *,
    equations: Iterable[object] = (),
    nonzero: Iterable[object] = (),
    restrictions: Iterable[object] = (),
    ring: Ring = QQ,
    sizes: Iterable[int] | None = None,
    name: str | None = None,
    description: str | None = None,
) -> PostLieTable:
    """The algebra with these structure constants. Missing entries are zero.

    `"e,f"` in the bracket implies `"f,e"` unless that is given too. The order of `basis` is
    the PBW order. The axioms are not checked: that is the job of `verify`. `sizes` lists the
    degree of each basis element, if the algebra is graded.

    The scalars are the smallest ring that includes `ring` and holds the entries: polynomials
    or rational functions in `parameters`, with the algebraic numbers that occur. Everything is
    computed modulo `equations`, and assumes that `nonzero` does not vanish. Other
    conditions, such as `0 < abs(a) <= 1`, are `restrictions`, which `specialize` enforces.

    >>> g = from_table(["e", "f", "h"], bracket={"e,f": "h", "h,e": "2 e", "h,f": "-2 f"})
    >>> g("[f, e + h]")
    2 f - h
    """
    names = read_names(basis, "the basis")
    space = PostLieTable(names, ring=require_ring(ring), name=name, description=description)
    space = space if sizes is None else space.with_sizes(sizes)
    return filled(
        space,
        {"bracket": bracket, "product": product},
        parameters,
        equations,
        nonzero,
        restrictions,
    )
