"""Text in an enveloping algebra."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from postlie.errors import ParseError
from postlie.lie.lie import LieAlgebra
from postlie.linear.element import Element
from postlie.linear.module import Module
from postlie.linear.reader import ElementReader
from postlie.syntax.nodes import TRIANGLE, Node, signs_between
from postlie.syntax.notation import DOTS, warn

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
        self.algebra, self.rivals = algebra, inner.rivals

    def _combine(self, node: Node, values: list[Any]) -> Any:
        is_dotted = node.kind == "product" and {"×", *DOTS} & self._signs(node, values)
        if is_dotted and TRIANGLE in self.operations:
            warn(
                "a dot or a cross between two elements is ambiguous: write x |> y for the product "
                "▷, or x y for the product of U(g). It is read in the second way"
            )
        return super()._combine(node, values)

    def _signs(self, product: Node, factors: list[Any]) -> set[str]:
        """The signs written in a product of U(g)."""
        if not all(map(self._is_word, factors)):
            return set()
        return {*signs_between(product, self._notation.is_scalar)}

    def _is_word(self, value: Any) -> bool:
        return isinstance(value, Element) and (
            value.parent is self.algebra or isinstance(value.parent, LieAlgebra)
        )

    def _doubtful_operation(self, node: Node, values: list[Any], value: Any) -> str:
        if node.kind == "product":
            return "*" if self._signs(node, values) - {"", " "} else ""
        if node.kind == "power" and self._is_word(values[0]):
            is_as_printed = node.spelling == "^" and len(value) == 1 and self.algebra._prints_powers
            return "" if is_as_printed else "^"
        return super()._doubtful_operation(node, values, value)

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
