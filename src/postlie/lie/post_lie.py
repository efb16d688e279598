"""Post-Lie and pre-Lie algebras."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from functools import cached_property
from itertools import product
from typing import Any

from postlie.errors import OperandError
from postlie.lie.lie import BracketElement, LieAlgebra, require_lie_algebra
from postlie.linear.reader import Operations
from postlie.linear.terms import Key, Pair, Terms, bilinear, combination
from postlie.memo import Memo
from postlie.syntax.nodes import TRIANGLE


class PostLieAlgebra(LieAlgebra):
    """A Lie algebra with a product ▷ such that, with a(x,y,z) = x▷(y▷z) − (x▷y)▷z,

        x▷[y,z] = [x▷y,z] + [y,x▷z]    and    [x,y]▷z = a(x,y,z) − a(y,x,z).

    A subclass writes `basis`, `bracket_on_basis` and `product_on_basis`.
    """

    @abstractmethod
    def product_on_basis(self, a: Key, b: Key) -> Mapping[Key, Any]:
        """a ▷ b as `{key: coefficient}`."""

    def double(self) -> LieAlgebra:
        """ḡ: the same space with the bracket ⟦x,y⟧ = x▷y − y▷x + [x,y]."""
        from postlie.lie.derived import DoubleAlgebra

        return self._derive("double", lambda: DoubleAlgebra(self))

    def adjoint(self) -> PostLieAlgebra:
        """The same space with the bracket −[x,y] and the product x▶y = x▷y + [x,y]."""
        from postlie.lie.derived import AdjointAlgebra

        return self._derive("adjoint", lambda: AdjointAlgebra(self))

    @cached_property
    def _product_memo(self) -> Mapping[Pair, Terms]:
        return Memo(
            lambda pair: self._checked_terms(self.product_on_basis(*pair), "product_on_basis")
        )

    def _act(self, left: Terms, right: Terms) -> Terms:
        return bilinear(self._product_memo, left, right)

    def _double_bracket(self, left: Terms, right: Terms) -> Terms:
        return combination(
            (1, self._act(left, right)),
            (-1, self._act(right, left)),
            (1, self._bracket(left, right)),
        )

    def _text_operations(self) -> Operations:
        return {
            **super()._text_operations(),
            TRIANGLE: BracketElement.__matmul__,
            "double_bracket": BracketElement.double_bracket,
        }

    def _is_pre_lie(self) -> bool:
        """Whether the bracket is known to vanish."""
        if self.dimension is None:
            return False
        return not any(self._bracket_memo[pair] for pair in product(self._finite_keys, repeat=2))


class PreLieAlgebra(PostLieAlgebra):
    """A left pre-Lie algebra: a post-Lie algebra whose bracket is zero.

    A subclass writes `basis` and `product_on_basis`.
    """

    def bracket_on_basis(self, a: Key, b: Key) -> Mapping[Key, Any]:
        return {}

    def _is_pre_lie(self) -> bool:
        return True


def require_post_lie_algebra(algebra: object) -> PostLieAlgebra:
    if not isinstance(require_lie_algebra(algebra), PostLieAlgebra):
        raise OperandError(f"{algebra} is only a Lie algebra: it has no product ▷")
    assert isinstance(algebra, PostLieAlgebra)
    return algebra
