"""Text in an enveloping algebra."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from postlie.errors import ParseError
from postlie.lie.lie import LieAlgebra
from postlie.linear.element import Element
from postlie.linear.module import Module
from postlie.linear.reader import ElementReader

if TYPE_CHECKING:
    from postlie.hopf.enveloping import EnvelopingAlgebra


class EnvelopingReader(ElementReader):
    """Values stay in the Lie algebra until a product or a scalar summand takes them into U."""

    def __init__(
        self,
        algebra: EnvelopingAlgebra,
        variables: Mapping[str, Element],
        *,
        own_operations: bool = False,
    ) -> None:
        # An element of ḡ is read in g, but a law of ḡ speaks of its own bracket.
        g = algebra.lie_algebra
        inner = LieAlgebra._reader(g, {}) if own_operations else g._reader({})
        operations = dict(inner.operations)
        if "double_bracket" in operations:
            operations["star"] = lambda left, right: algebra(left).star(algebra(right))
        super().__init__(inner.module, operations, variables)
        self.algebra = algebra

    def _is_lie(self, values: list[Any]) -> bool:
        return all(
            isinstance(value.parent, LieAlgebra) if isinstance(value, Element) else not value
            for value in values
        )

    def holder(self, values: list[Any]) -> Module:
        return self.module if self._is_lie(values) else self.algebra

    def multiply(self, left: Any, right: Any) -> Any:
        if isinstance(left, Element) and isinstance(right, Element):
            return self.algebra(left) * self.algebra(right)
        return left * right

    def power(self, base: Any, exponent: int) -> Any:
        return super().power(self.algebra(base) if isinstance(base, Element) else base, exponent)

    def call(self, function: str, arguments: list[Any]) -> Any:
        # In U(ḡ) and U(adjoint), text speaks of the operations of g, which do not extend there.
        is_foreign = not self.module._is_same(self.algebra.lie_algebra)
        leaves_g = function == "star" or not self._is_lie(arguments)
        if is_foreign and leaves_g and function in self.operations:
            raise ParseError(f"in {self.algebra}, text has {function} only within {self.module}")
        return super().call(function, arguments)
