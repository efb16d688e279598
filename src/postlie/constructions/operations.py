"""The bracket and the product side by side, for what has to hold for both."""

from collections.abc import Callable
from typing import NamedTuple

from postlie.errors import quoted
from postlie.lie.lie import LieAlgebra
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.terms import Terms


class Operation(NamedTuple):
    algebra: LieAlgebra
    apply: Callable[[Terms, Terms], Terms]
    is_bracket: bool

    def equation(self, left: Terms, right: Terms) -> str:
        """The value on two vectors as text, such as `[e, f] = h`."""
        x, y, value = (
            quoted(self.algebra._element(terms)) for terms in (left, right, self.apply(left, right))
        )
        if self.is_bracket:
            return f"[{x}, {y}] = {value}"
        x, y = (f"({text})" if " " in text else text for text in (x, y))
        return f"{x} ▷ {y} = {value}"

    def leaves(self, left: Terms, right: Terms) -> str:
        """The witness that a span is not closed."""
        generic = " for generic parameters" if self.algebra.ring.parameters else ""
        return f"{self.equation(left, right)} lies outside it{generic}"


def operations_of(g: LieAlgebra) -> list[Operation]:
    """The bracket, and then the product if there is one."""
    bracket = Operation(g, g._bracket, True)
    return [bracket, Operation(g, g._act, False)] if isinstance(g, PostLieAlgebra) else [bracket]
