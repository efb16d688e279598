"""The dual of decorated trees by a recursion of its own, which needs no other trees of that size.

It never calls ∗, so that it and the generic transposition can test each other.
"""

from math import factorial, prod
from operator import add
from typing import Self

from gmpy2 import mpq

from postlie.arithmetic.combinatorics.decorated import Mark, Planted, marks
from postlie.arithmetic.combinatorics.words import Word
from postlie.framework.hopf.dual import DualAlgebra
from postlie.framework.linear.terms import Terms


class Recentering(DualAlgebra):
    """The coproduct of Bruned, Hairer and Zambotti. Each Xᵢ is primitive, a noise stays, and

    Δ∗Iₐ(τ) = (id ⊗ Iₐ)Δ∗τ + Σₗ Iₐ₊ₗ(τ) ⊗ Xˡ/l!.
    """

    def _with_grading(self, degree: int) -> Self:
        return self

    def _cuts(self, word: Word) -> Terms:
        (tree,) = word
        if not isinstance(tree, Planted):
            return {(word, ()): 1, ((), word): 1}
        inside = self.enveloping_algebra.sorted_word((*_letters(tree.power), *tree.branches))
        total = {
            (cut_off, (_planted(tree, rest),)): c
            for (cut_off, rest), c in self.coproduct_memo[inside].items()
        }
        # An edge with one more derivative is smaller by 1, and none has the size 0.
        edge = self.size(word) - self.size(inside)
        for order in range(edge):
            for extra in marks(len(tree.power), order):
                derived = tree._replace(derivative=tuple(map(add, tree.derivative, extra)))
                weight = mpq(1, prod(map(factorial, extra)))
                total[(derived,), _letters(extra)] = self.ring.convert(weight)
        return total


def _letters(power: Mark) -> Word:
    return tuple(direction for direction, count in enumerate(power) for _ in range(count))


def _planted(tree: Planted, word: Word) -> Planted:
    """The word on the edge of `tree`."""
    power = tuple(map(word.count, range(len(tree.power))))
    return tree.carrying(power, *word[sum(power) :])
