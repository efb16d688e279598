"""Vectors and derivations that were found in a good basis, as elements of the given algebra."""

from collections.abc import Sequence
from functools import cached_property
from typing import TypeAlias, overload

import attrs

from postlie import limits
from postlie.arithmetic.matrices.dense import are_rational
from postlie.classification.invariants.good_basis import Rebased
from postlie.classification.invariants.traces import flattened
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.linear.element import Element
from postlie.framework.linear.matrices import composed
from postlie.framework.linear.span import generic_scalars
from postlie.framework.linear.terms import Terms, converted

Elements: TypeAlias = tuple[Element, ...]


@attrs.frozen(slots=False, eq=False)
class WayBack:
    algebra: Algebra
    basis: Rebased

    def subspace(self, space: list[Terms]) -> Elements:
        if not self.basis.is_given:
            space = self._echelon(composed(self.basis.vectors, space))
        return self._elements(space)

    def maps(self, entries: list[Terms]) -> tuple[Elements, ...]:
        """A basis of the span of flattened maps, each as its images of the basis elements."""
        m = self.basis.algebra
        limits.enforce("terms", len(entries) * m.size, "the number of images under the derivations")
        if not self.basis.is_given:
            entries = [flattened(self.basis.old_map(m.matrix(each))) for each in entries]
        return tuple(self._elements(m.matrix(each)) for each in self._echelon(entries))

    def _echelon(self, vectors: list[Terms]) -> list[Terms]:
        """With parameters it is not worth the poles that it would bring."""
        m = self.basis.algebra
        return vectors if m.ring.parameters and not are_rational(vectors) else m.span(vectors)

    @cached_property
    def parent(self) -> Algebra:
        return self.algebra.over(generic_scalars(self.algebra.ring))

    def _elements(self, vectors: list[Terms]) -> Elements:
        parent, keys, zero = self.parent, [*self.algebra.finite_keys], self.parent.zero()

        def element(vector: Terms) -> Element:
            return parent.wrap_terms(
                converted({keys[i]: c for i, c in vector.items()}, parent.ring)
            )

        return tuple(element(vector) if vector else zero for vector in vectors)


@attrs.frozen(slots=False, eq=False, repr=False)
class DerivationBasis(Sequence[Elements]):
    """Each is the tuple of its images of the basis. They are written out on first use."""

    _way_back: WayBack
    _entries: list[Terms]

    @cached_property
    def _all(self) -> tuple[Elements, ...]:
        return self._way_back.maps(self._entries)

    @overload
    def __getitem__(self, index: int) -> Elements: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Elements]: ...
    def __getitem__(self, index: int | slice) -> Elements | Sequence[Elements]:
        return self._all[index]

    def __len__(self) -> int:
        return len(self._entries)

    def __eq__(self, other: object) -> bool:
        return other is self or (isinstance(other, Sequence) and self._all == tuple(other))

    def __hash__(self) -> int:
        return hash(self._all)

    def __repr__(self) -> str:
        return repr(self._all)
