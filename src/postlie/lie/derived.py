"""Other operations on the space of a given algebra: ḡ, the adjoint, and their common base."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Self

import attrs

from postlie.lie.lie import LieAlgebra
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.element import Element
from postlie.linear.module import Module
from postlie.linear.naming import default_key, default_name
from postlie.linear.reader import ElementReader
from postlie.linear.same_basis import SameBasis
from postlie.linear.terms import Key, combination, scaled
from postlie.scalars.ring import Ring


@attrs.frozen(slots=False, repr=False)
class SameSpace(SameBasis, LieAlgebra):
    """Shares the basis and the names of `base`. Calling either converts the other's elements."""

    base: Any

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self.base.ring, dimension=self.base.dimension)

    def generators(self) -> tuple[Any, ...]:
        return tuple(map(self, self.base.generators()))

    def _tree_labels(self) -> frozenset[str]:
        return frozenset(self.base._tree_labels())

    def _key_of_tree(self, tree: str) -> Key:
        return self.base._key_of_tree(tree)

    @property
    def _basis_owner(self) -> Module:
        owner: Module = self.base
        return owner

    def _with_ring(self, ring: Ring) -> Self:
        return attrs.evolve(self, base=self.base.over(ring))


class NewBracket(SameSpace):
    """The space of `base` under a bracket of its own, which text refers to."""

    def name_of(self, key: Key) -> str:
        # A basis element that `base` prints as a bracket would read back as the new bracket.
        name = super().name_of(key)
        return default_name(key) if ", " in name else name

    def key_of(self, name: str) -> Key:
        key = default_key(name)
        return key if key != name and self._has_key(key) else super().key_of(name)


class ReadInBase(SameSpace):
    """Text means what it means in `base`, so a basis of brackets keeps its names."""

    def _reader(self, variables: Mapping[str, Element]) -> ElementReader:
        reader: ElementReader = self.base._reader({n: self.base(x) for n, x in variables.items()})
        return reader


class DoubleAlgebra(ReadInBase):
    """ḡ, the Lie algebra of the double bracket."""

    def bracket_on_basis(self, a: Key, b: Key) -> Mapping[Key, Any]:
        return dict(self.base._double_bracket({a: 1}, {b: 1}))

    def _specialized(self, values: Mapping[str, object]) -> Any:
        return self.base._specialized(values).double()

    def __repr__(self) -> str:
        return f"double({self.base})"


class AdjointAlgebra(ReadInBase, PostLieAlgebra):
    """The post-Lie algebra with the bracket −[x,y] and the product x▷y + [x,y]."""

    def bracket_on_basis(self, a: Key, b: Key) -> Mapping[Key, Any]:
        return scaled(self.base._bracket_memo[a, b], -1)

    def product_on_basis(self, a: Key, b: Key) -> Mapping[Key, Any]:
        return combination((1, self.base._product_memo[a, b]), (1, self.base._bracket_memo[a, b]))

    def adjoint(self) -> PostLieAlgebra:
        base: PostLieAlgebra = self.base
        return base

    def _specialized(self, values: Mapping[str, object]) -> Any:
        return self.base._specialized(values).adjoint()

    def _is_pre_lie(self) -> bool:
        return bool(self.base._is_pre_lie())

    def __repr__(self) -> str:
        return f"adjoint({self.base})"
