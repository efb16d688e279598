"""The Guin–Oudom extension of ▷ from g to U(g), and that of x▶y = x▷y + [x,y]."""

from collections.abc import Mapping
from functools import cached_property

from postlie.arithmetic.combinatorics.words import Letter, Word
from postlie.errors import OperandError
from postlie.framework.hopf.post_hopf import P, PostHopfAlgebra
from postlie.framework.hopf.words import Words
from postlie.framework.lie.post_lie import PostLieAlgebra, require_post_lie_algebra
from postlie.framework.linear.caches import Cache
from postlie.framework.linear.terms import (
    Key,
    Pair,
    Terms,
    add_into,
    bilinear,
    combination,
    linear,
    pruned,
)


class Extension(Words[P], PostHopfAlgebra[P]):
    """Computes on the basis words of any model, from these rules:

    1▷A = A,    xA▷y = x▷(A▷y) − (x▷A)▷y,    A▷yB = (A₍₁₎▷y)(A₍₂₎▷B),    A▷1 = ε(A).
    """

    @property
    def has_product(self) -> bool:
        return isinstance(self.lie_algebra, PostLieAlgebra)

    def product_on_basis(self, a: Word, b: Word) -> Terms:
        """a ▷ b. A Lie algebra without ▷ gives the trivial post-Hopf algebra, a ▷ b = ε(a)b."""
        return dict(self.action_memo[a, b]) if self.has_product or not a else {}

    def has_invertible_action(self) -> bool:
        return True

    def adjoint_terms(self, left: Terms, right: Terms) -> Terms:
        """A ▶ B, by the recursion that extends x ▶ y = x ▷ y + [x, y]."""
        extension = self.derive_once("adjoint extension", lambda: AdjointExtension(self))
        return linear(lambda word: extension(word, right), left)

    def _key_on_key(self, pair: tuple[Word, Word]) -> Terms:
        left, right = pair
        if not left:
            return {right: 1}
        if not right:
            return {}
        if len(right) == 1:
            return self.word_on_letter(left, right[0])
        actions, letter, rest = self.action_memo, right[:1], right[1:]
        return self.sum_of_products(
            [
                (count, head, tail)
                for (first, second), count in self.coproduct_memo[left].items()
                if (head := actions[first, letter]) and (tail := actions[second, rest])
            ]
        )

    def word_on_letter(self, word: Word, letter: Letter) -> Terms:
        """A ▷ y for a word that is not empty."""
        if len(word) == 1:
            keys = self.key_of_letter(word[0]), self.key_of_letter(letter)
            return self.embed_terms(self._products[keys])
        first, rest, target = word[:1], word[1:], (letter,)
        return combination(
            (1, self.act_terms({first: 1}, self.action_memo[rest, target])),
            (-1, self.act_terms(self.action_memo[first, rest], {target: 1})),
        )

    @cached_property
    def _products(self) -> Mapping[Pair, Terms]:
        return require_post_lie_algebra(self.lie_algebra).product_memo

    def _no_product(self) -> OperandError:
        return OperandError(f"{self.lie_algebra} is only a Lie algebra: it has no product ▷")


class AdjointExtension:
    """▶ extends in the opposite algebra: Ax▶B = x▶(A▶B) − (x▶A)▶B.

    The left operand is kept as an unstraightened word in the keys of g. There x▶ keeps the
    length, so the recursion ends; on forests x▶ lengthens words, and it would not.
    """

    def __init__(self, algebra: Words) -> None:
        self._algebra = algebra
        self._act, self._bracket = map(algebra.operation_on_terms, ("product", "bracket"))
        self._on_lie_algebra = require_post_lie_algebra(algebra.lie_algebra).adjoint().product_memo
        self._actions = Cache(self._keys_on_word)

    def __call__(self, left: Word, right: Terms) -> Terms:
        """A ▶ B for a basis word A."""
        return bilinear(self._actions, {tuple(map(self._algebra.key_of_letter, left)): 1}, right)

    def _keys_on_word(self, pair: tuple[tuple[Key, ...], Word]) -> Terms:
        keys, word = pair
        algebra, target = self._algebra, {word: 1}
        if not keys:
            return target
        rest, last = keys[:-1], keys[-1]
        if not rest:
            x = algebra.embed_terms({last: 1})
            return combination((1, self._act(x, target)), (1, self._bracket(x, target)))
        total = dict(bilinear(self._actions, {(last,): 1}, self._actions[rest, word]))
        for place, key in enumerate(rest):
            for image, coefficient in self._on_lie_algebra[last, key].items():
                changed = (*rest[:place], image, *rest[place + 1 :])
                add_into(total, self._actions[changed, word], -coefficient)
        return pruned(total)
