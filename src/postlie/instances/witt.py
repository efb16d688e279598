"""The Witt algebra with a post-Lie product, written as a user's own class would be."""

import re

from postlie.lie.post_lie import PostLieAlgebra


class Witt(PostLieAlgebra):
    """[Lₘ,Lₙ] = (m−n)Lₘ₊ₙ, and Lₘ▷Lₙ = −[Lₘ,Lₙ] for m ≥ 2, else 0. The key of Lₘ is m."""

    def basis(self, degree: int) -> range:
        return range(-degree, degree + 1)

    def bracket_on_basis(self, a: int, b: int) -> dict[int, int]:
        return {a + b: a - b}

    def product_on_basis(self, a: int, b: int) -> dict[int, int]:
        return {a + b: b - a} if a >= 2 else {}

    def name_of(self, key: int) -> str:
        return f"L{{{key}}}"

    def key_of(self, name: str) -> int:
        if not re.fullmatch(r"L\{ *-?[0-9]+ *\}", name):
            raise KeyError(name)
        return int(name[2:-1])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Witt) and type(other) is type(self) and other.ring == self.ring

    def __hash__(self) -> int:
        return hash((type(self), self.ring))
