"""The free Lie algebra."""

from random import Random
from typing import ClassVar

from postlie.arithmetic.combinatorics.words import Letter, Word
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.free_algebra import FreeAlgebra, Generators, Lift
from postlie.framework.lie.lie import require_lie_algebra
from postlie.framework.linear.terms import Terms
from postlie.instances.free.lyndon_algebra import LyndonAlgebra
from postlie.instances.free.word_algebra import WordAlgebra, require_free


class FreeLie(FreeAlgebra, LyndonAlgebra):
    """The free Lie algebra on named generators, in the Lyndon basis for their given order.

    >>> x, y = FreeLie(["x", "y"]).generators()
    >>> y.bracket(x).bracket(x)
    [x, [x, y]]
    >>> FreeLie({"a": 1, "b": 2}).basis(3)
    [('a',), ('b',), ('a', 'b')]
    """

    enveloping_class: ClassVar[type[WordAlgebra]] = WordAlgebra

    def __init__(self, names: Generators, *, ring: Ring = QQ) -> None:
        if names is None:
            raise OperandError('FreeLie needs the names of its generators, such as ["x", "y"]')
        super().__init__(names, ring=ring)

    def size(self, key: Word) -> int:
        return sum(map(self.weight_of.__getitem__, key))

    def letters_by_size(self, degree: int) -> list[list[Letter]]:
        return [[x for x, w in self.weight_of.items() if w == n] for n in range(degree + 1)]

    def _letter_counts(self, degree: int) -> list[int]:
        return list(map(len, self.letters_by_size(degree)))

    def _random_letter(self, random: Random, size: int) -> Letter:
        return random.choice(self.letters_by_size(size)[size])

    def _rank(self, letter: Letter) -> int:
        return self.labels.index(letter)

    def is_letter(self, letter: object) -> bool:
        return letter in self.labels

    def generator_key(self, label: str) -> Word:
        return (label,)

    def require_target(self, target: Algebra) -> None:
        require_free(self, FreeLie)
        require_lie_algebra(target)

    def _lifted(self, key: Word, lift: Lift) -> Terms:
        return self._lifted_bracket(key, lift)
