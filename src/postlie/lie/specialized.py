"""Any algebra with values put in for parameters, one structure constant at a time."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, Self

import attrs

from postlie.lie.derived import NewBracket
from postlie.lie.lie import LieAlgebra
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.module import Module
from postlie.linear.terms import Key, Terms
from postlie.scalars.ring import Ring, Scalar


@attrs.frozen(slots=False, repr=False)
class SpecializedLie(NewBracket):
    """In infinite dimension a pole shows only when the constant that has it is first needed."""

    _values: tuple[tuple[str, Scalar], ...]
    ring: Ring = attrs.field()

    def __attrs_post_init__(self) -> None:
        vars(self).update(dimension=self.base.dimension)

    @cached_property
    def _homomorphism(self) -> Callable[[Scalar], Scalar]:
        homomorphism: Callable[[Scalar], Scalar] = self.base.ring.specialize(dict(self._values))[1]
        return homomorphism

    def _evaluated(self, terms: Terms) -> Terms:
        return {key: self._homomorphism(c) for key, c in terms.items()}

    def bracket_on_basis(self, a: Key, b: Key) -> Terms:
        return self._evaluated(self.base._bracket_memo[a, b])

    def generators(self) -> tuple[Any, ...]:
        terms = (self._evaluated(x._terms) for x in self.base.generators())
        return tuple(self._element(self._checked_terms(each, "generators")) for each in terms)

    @property
    def _origin(self) -> Module:
        return self

    def _with_ring(self, ring: Ring) -> Self:
        return attrs.evolve(self, ring=ring)

    def __repr__(self) -> str:
        return f"{self.base} at {', '.join(f'{name} = {value}' for name, value in self._values)}"


class SpecializedPostLie(SpecializedLie, PostLieAlgebra):
    def product_on_basis(self, a: Key, b: Key) -> Terms:
        return self._evaluated(self.base._product_memo[a, b])

    def _is_pre_lie(self) -> bool:
        return bool(self.base._is_pre_lie()) or super()._is_pre_lie()


def specialized(g: LieAlgebra, values: Mapping[str, object]) -> LieAlgebra:
    if not values:
        return g
    ring, _ = g.ring.specialize(values)
    kind = SpecializedPostLie if isinstance(g, PostLieAlgebra) else SpecializedLie
    result = kind(g, tuple((name, _as_text(values[name])) for name in sorted(values)), ring)
    if g.dimension is not None:
        # Meet every pole now.
        everything = dict.fromkeys(g._finite_keys, 1)
        result._bracket(everything, everything)
        if isinstance(result, PostLieAlgebra):
            result._act(everything, everything)
    return result


def _as_text(value: object) -> object:
    """So that k=2 and k="2" give equal algebras."""
    return value if hasattr(value, "free_symbols") else str(value)
