"""Text in an enveloping algebra."""

from collections.abc import Mapping

from postlie.errors import ParseError
from postlie.framework.hopf.words import Words
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.element import Element, Parent
from postlie.framework.linear.reader import ElementReader, Value
from postlie.syntax.nodes import TRIANGLE, Node, signs_between
from postlie.syntax.notation import DOTS

_DOTS = {"×", *DOTS}


class EnvelopingReader(ElementReader):
    """Values stay in the Lie algebra until a product or a scalar summand takes them into U."""

    def __init__(
        self,
        algebra: Words,
        variables: Mapping[str, Element],
        *,
        own_operations: bool = False,
    ) -> None:
        # An element of ḡ is read in g, but a law of ḡ speaks of its own bracket.
        g = algebra.lie_algebra
        inner = LieAlgebra.text_reader(g, {}) if own_operations else g.text_reader({})
        operations = dict(inner.operations)
        if "double_bracket" in operations:
            operations["star"] = lambda A, B: algebra(A)._operated("star", algebra(B))
        super().__init__(inner.module, operations, variables)
        self.algebra, self.rivals, self._has_dots = algebra, inner.rivals, False

    def read(self, text: str) -> Value:
        self._has_dots = TRIANGLE in self.operations and not {*_DOTS, "\\"}.isdisjoint(text)
        return super().read(text)

    def is_wary(self) -> bool:
        return self._has_dots or super().is_wary()

    def _combine_warily(self, node: Node, values: list[Value]) -> Value:
        if self._has_dots and node.kind == "product" and _DOTS & self._signs(node, values):
            raise ParseError(
                "a dot or a cross between two elements is ambiguous: write x |> y for the product "
                "▷, or x y for the product of U(g)"
            )
        return super()._combine_warily(node, values)

    def _signs(self, product: Node, factors: list[Value]) -> set[str]:
        """The signs written in a product of U(g)."""
        if not all(map(self._is_word, factors)):
            return set()
        return {*signs_between(product, self._settled_notation.is_scalar)}

    def _is_word(self, value: Value) -> bool:
        return isinstance(value, Element) and (
            value.parent is self.algebra or isinstance(value.parent, LieAlgebra)
        )

    def _doubtful_operation(self, node: Node, values: list[Value], value: Value) -> str:
        if node.kind == "product":
            # Letters side by side are innocent only as the name of one basis word.
            signs, elements = self._signs(node, values), (*values, value)
            is_one_word = signs <= {"", " "} and all(len(x) == 1 for x in elements if signs)
            return "" if not signs or is_one_word else "*"
        if node.kind == "power" and self._is_word(values[0]):
            is_as_printed = node.spelling == "^" and self.algebra._prints_powers
            is_as_printed &= self._is_lie(values[:1]) and len(values[0]) == 1
            return "" if is_as_printed else "^"
        return super()._doubtful_operation(node, values, value)

    def _is_lie(self, values: list[Value]) -> bool:
        return all(
            isinstance(value.parent, LieAlgebra) if isinstance(value, Element) else not value
            for value in values
        )

    def holder(self, values: list[Value]) -> Parent:
        return self.module if self._is_lie(values) else self.algebra

    def multiply(self, left: Value, right: Value) -> Value:
        if isinstance(left, Element) and isinstance(right, Element):
            return self.algebra(left) * self.algebra(right)
        return left * right

    def power(self, base: Value, exponent: int) -> Value:
        return super().power(self.algebra(base) if isinstance(base, Element) else base, exponent)

    def call(self, function: str, arguments: list[Value]) -> Value:
        # In U(ḡ) and U(adjoint), text speaks of the operations of g, which do not extend there.
        is_foreign = not self.module.is_same_parent(self.algebra.lie_algebra)
        leaves_g = function == "star" or not self._is_lie(arguments)
        if is_foreign and leaves_g and function in self.operations:
            raise ParseError(f"in {self.algebra}, text has {function} only within {self.module}")
        return super().call(function, arguments)
