"""The Guin–Oudom extension of ▷ from g to U(g), and the product ∗."""

from postlie.arithmetic.combinatorics.words import Letter, Word
from postlie.framework.hopf.words import Words
from postlie.framework.lie.post_lie import require_post_lie_algebra
from postlie.framework.linear.terms import Terms, bilinear, combination
from postlie.memo import Memo


class Extension:
    """Computes on the basis words of any model, from these rules:

    1▷A = A,    xA▷y = x▷(A▷y) − (x▷A)▷y,    A▷yB = (A₍₁₎▷y)(A₍₂₎▷B),    A▷1 = ε(A).
    """

    def __init__(self, algebra: Words) -> None:
        self.algebra = algebra
        self._products = require_post_lie_algebra(algebra.lie_algebra).product_memo
        self.actions = Memo(self.word_on_word)
        self.stars = Memo(self.word_star_word)

    def act(self, left: Terms, right: Terms) -> Terms:
        return bilinear(self.actions, left, right)

    def star(self, left: Terms, right: Terms) -> Terms:
        return bilinear(self.stars, left, right)

    def word_on_word(self, pair: tuple[Word, Word]) -> Terms:
        left, right = pair
        if not left:
            return {right: 1}
        if not right:
            return {}
        if len(right) == 1:
            return self.word_on_letter(left, right[0])
        actions, letter, rest = self.actions, right[:1], right[1:]
        return self.algebra._sum_of_products(
            [
                (count, head, tail)
                for (first, second), count in self.algebra.coproduct_memo[left].items()
                if (head := actions[first, letter]) and (tail := actions[second, rest])
            ]
        )

    def word_on_letter(self, word: Word, letter: Letter) -> Terms:
        """A ▷ y for a word that is not empty."""
        algebra = self.algebra
        if len(word) == 1:
            keys = algebra._key_of_letter(word[0]), algebra._key_of_letter(letter)
            return algebra._embed(self._products[keys])
        first, rest, target = word[:1], word[1:], (letter,)
        return combination(
            (1, self.act({first: 1}, self.actions[rest, target])),
            (-1, self.act(self.actions[first, rest], {target: 1})),
        )

    def word_star_word(self, pair: tuple[Word, Word]) -> Terms:
        left, right = pair
        return self.algebra._sum_of_products(
            [
                (count, {first: 1}, moved)
                for (first, second), count in self.algebra.coproduct_memo[left].items()
                if (moved := self.actions[second, right])
            ]
        )
