"""The extension of the adjoint product x▶y = x▷y + [x,y] to U(g)."""

from postlie.arithmetic.combinatorics.words import Word
from postlie.framework.hopf.words import Words
from postlie.framework.lie.post_lie import require_post_lie_algebra
from postlie.framework.linear.caches import Cache
from postlie.framework.linear.terms import Key, Terms, add_into, bilinear, combination, pruned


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
