"""Normal forms for expressions in U(g), whatever the post-Lie algebra g.

U(g) is spanned by the powers aⁿ of the elements of g, which are the coefficients of the
group-like series exp(ta). So an identity that is linear in A holds for all A if it holds for
group-like A. With such variables, and those from g, every expression is a sum of words. A letter
is a variable, or w ▷ a for a word w and a letter a, or the inverse of a group-like letter.

Each step rewrites by a `PaperRule`, so expressions with one normal form are equal in U(g).
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from enum import Enum
from functools import cached_property
from typing import NoReturn, TypeAlias

import attrs

from postlie import limits
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import PostLieError
from postlie.framework.hopf.post_hopf import PostHopfAlgebra, SubadjacentAlgebra
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.terms import Pair, Terms, collected, legwise
from postlie.memo import Memo

#: A letter is its own text, so that it hashes once.
LetterWord: TypeAlias = tuple[str, ...]

_LETTERS_IN_A_TERM = 5


class PaperRule(Enum):
    """What a normal form may rest on: the statement of the paper, and its formula."""

    HOPF = "§3", "U(g) is a cocommutative Hopf algebra, and the elements of g are primitive"
    COMMUTATIVE = "§3", "U(g) is commutative, since the bracket of a pre-Lie algebra is zero"
    UNIT_ACTS = "Proposition 3.1", "1 ▷ A = A"
    ON_PRODUCT = "Proposition 3.1", "A ▷ BC = (A₍₁₎ ▷ B)(A₍₂₎ ▷ C)"
    ON_UNIT = "Proposition 3.2", "A ▷ 1 = ε(A)"
    COALGEBRA_MAP = "Proposition 3.2", "▷ respects Δ and ε"
    COMPOSITION = "Proposition 3.2", "A ▷ (B ▷ C) = (A₍₁₎(A₍₂₎ ▷ B)) ▷ C"
    STAR = "the definition of ∗", "A ∗ B = A₍₁₎(A₍₂₎ ▷ B)"
    ADJOINT = "Proposition 3.3", "A ∗ B = (A₍₁₎ ▶ B)A₍₂₎"
    STAR_HOPF = "Proposition 3.3", "∗ and Δ make a Hopf algebra, whose antipode is S∗"
    THEOREM = "Theorem 3.4", "φ is an isomorphism of Hopf algebras, and the identity on g"

    def __init__(self, source: str, formula: str) -> None:
        self.source, self.formula = source, formula


class NoNormalFormError(PostLieError):
    """The rules do not reach this expression."""


class LooksAtBasisError(PostLieError):
    """A user's function asks for keys, which mean nothing in any other algebra."""


@attrs.frozen
class LetterParts:
    """A variable, or else `actor` ▷ `target`."""

    #: How many variables from g are in it. Without any, it is group-like.
    weight: int
    actor: LetterWord = ()
    target: str = ""


class GroupLikeWords(PostHopfAlgebra):
    """The words, as a post-Hopf algebra. A subclass says how a word acts on a letter."""

    cocommutative = True
    #: Hides the words from a user's function, since they are not those of any U(g).
    is_sealed = False

    def __init__(self, ring: Ring, *, is_commutative: bool = False) -> None:
        super().__init__(ring=ring)
        self.is_commutative = is_commutative
        #: The rules that have been applied so far, and the number of terms that were formed.
        self.used: set[PaperRule] = set()
        self.spent = 0
        self._letters: dict[str, LetterParts] = {}
        #: Each group-like letter has its inverse here, but only the former is among `_letters`.
        self._inverses: dict[str, str] = {}

    def variable(self, name: str, *, is_group_like: bool) -> Terms:
        return {self._letter(name, LetterParts(0 if is_group_like else 1)): 1}

    def _letter(self, text: str, letter: LetterParts) -> LetterWord:
        if len(text) > limits.ALWAYS_AFFORDABLE:
            limits.enforce("terms", len(text), "the length of a letter in a normal form")
        self._letters[text] = letter
        if not letter.weight:
            self._inverses[text], self._inverses[f"{text}⁻¹"] = f"{text}⁻¹", text
        return (text,)

    def _acted_on(self, actor: LetterWord, target: str) -> LetterWord:
        """The letter actor ▷ target, as it stands."""
        if not actor:
            return (target,)
        acting = actor[0] if len(actor) == 1 else f"({' '.join(actor)})"
        letter = LetterParts(self._weight((*actor, target)), actor, target)
        return self._letter(f"({acting} ▷ {target})", letter)

    def _spend(self, terms: int) -> None:
        self.spent += terms
        if self.spent > limits.ALWAYS_AFFORDABLE:
            limits.enforce(
                "terms", _LETTERS_IN_A_TERM * self.spent, "the length of the normal forms"
            )

    def start_afresh(self, rules: Iterable[PaperRule] = ()) -> None:
        """Forget all but the letters, so that each rule is noted again when it is next needed."""
        self.clear_caches()
        self.used, self.spent = {*rules}, 0

    def _weight(self, word: LetterWord) -> int:
        return sum(self._letters[x].weight for x in word if x in self._letters)

    # The basis.

    def basis(self, degree: int) -> NoReturn:
        raise LooksAtBasisError

    def format_scalar(self, scalar: Scalar) -> str:
        return self.ring.format(scalar, imaginary_unit="sqrt(-1)")

    def size(self, key: LetterWord) -> NoReturn:
        raise LooksAtBasisError

    def name_of(self, key: LetterWord) -> str:
        return self.size(key) if self.is_sealed else " ".join(key) or "1"

    def sort_key(self, key: LetterWord) -> Rank:
        return self.size(key) if self.is_sealed else (-len(key), key)

    # The Hopf algebra.

    def unit_on_basis(self) -> Terms:
        return {(): 1}

    def multiply_on_basis(self, a: LetterWord, b: LetterWord) -> Terms:
        letters: Iterable[str] = a + b
        if self.is_commutative and a and b:
            self.used.add(PaperRule.COMMUTATIVE)
            letters = sorted(a + b, key=lambda x: (self._weight((x,)), x.removesuffix("⁻¹")))
        word: list[str] = []
        for letter in letters:
            if word and self._inverses.get(letter) == word[-1]:
                word.pop()
            else:
                word.append(letter)
        return {tuple(word): 1}

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        return self.sum_of_products([(1, left, right)])

    def sum_of_products(self, summands: Iterable[tuple[Scalar, Terms, Terms]]) -> Terms:
        summands = list(summands)
        self._spend(sum(len(left) * len(right) for _, left, right in summands))
        return super().sum_of_products(summands)

    def counit_on_basis(self, a: LetterWord) -> int:
        if any(self._letters[x].target for x in a if x in self._letters):
            self.used.add(PaperRule.COALGEBRA_MAP)
        return 0 if self._weight(a) else 1

    def coproduct_on_basis(self, a: LetterWord) -> Terms:
        coproducts = self.coproduct_memo
        if self.counit_memo[a]:
            return {(a, a): 1}
        if len(a) > 1:
            return self._legwise(self.multiply_memo, coproducts[a[:1]], coproducts[a[1:]])
        letter = self._letters[a[0]]
        if not letter.target:
            return {(a, ()): 1, ((), a): 1}
        return self._legwise(self.action_memo, coproducts[letter.actor], coproducts[letter.target,])

    def _legwise(self, table: Mapping[Pair, Terms], left: Terms, right: Terms) -> Terms:
        self._spend(len(left) * len(right))
        return legwise((table, table), left, right)

    def antipode_on_basis(self, a: LetterWord) -> Terms:
        antipodes = self.antipode_memo
        if len(a) > 1:
            return self.multiply_terms(antipodes[a[1:]], antipodes[a[:1]])
        if self.counit_memo[a]:
            return {tuple(self._inverses[letter] for letter in a): 1}
        return self._solved_antipode_of(a, self)

    def _solved_antipode_of(self, letter: LetterWord, algebra: PostHopfAlgebra | _Starred) -> Terms:
        """From l₍₁₎ S(l₍₂₎) = 0. One term of Δ(l) is g ⊗ l, and the others are lighter."""
        antipodes, cuts = algebra.antipode_memo, self.coproduct_memo[letter]
        others = algebra.sum_of_products(
            [
                (-c, {left: 1}, antipodes[right])
                for (left, right), c in cuts.items()
                if right != letter
            ]
        )
        return algebra.multiply_terms(antipodes[self._group_like_part(letter)], others)

    def _group_like_part(self, letter: LetterWord) -> LetterWord:
        """The g for which g ⊗ l and l ⊗ g are terms of Δ(l)."""
        found: LetterWord = next(
            left for left, right in self.coproduct_memo[letter] if right == letter
        )
        return found

    # The products ▷ and ∗.

    def product_on_basis(self, a: LetterWord, b: LetterWord) -> Terms:
        actions = self.action_memo
        self._spend(1)
        if not a:
            self.used.add(PaperRule.UNIT_ACTS)
            return {b: 1}
        if not b:
            self.used.add(PaperRule.ON_UNIT)
            return {(): self.counit_memo[a]}
        if len(b) > 1:
            self.used.add(PaperRule.ON_PRODUCT)
            return self.sum_of_products(
                (count, actions[first, b[:1]], actions[second, b[1:]])
                for (first, second), count in self.coproduct_memo[a].items()
            )
        if b[0] not in self._letters:
            # A ▷ S(B) and S(A ▷ B) are both inverse to A ▷ B under convolution.
            self.used |= {PaperRule.ON_PRODUCT, PaperRule.ON_UNIT, PaperRule.COALGEBRA_MAP}
            return self.antipode_memo.apply(actions[a, (self._inverses[b[0]],)])
        return self._on_letter(a, b[0])

    @abstractmethod
    def _on_letter(self, word: LetterWord, letter: str) -> Terms:
        """The word is not empty, and the letter is no inverse."""

    @cached_property
    def star_memo(self) -> Mapping[Pair, Terms]:
        return Memo(self._star_of_words)

    def _star_of_words(self, pair: tuple[LetterWord, LetterWord]) -> Terms:
        self.used.add(PaperRule.STAR)
        cuts = self.coproduct_memo[pair[0]].items()
        return self.sum_of_products(
            (count, {first: 1}, self.action_memo[second, pair[1]])
            for (first, second), count in cuts
        )

    def adjoint_terms(self, left: Terms, right: Terms) -> Terms:
        self.used.add(PaperRule.ADJOINT)
        return super().adjoint_terms(left, right)

    def star_algebra(self) -> _Starred:
        return self.derive_once("star", lambda: _Starred(self))

    def star_antipode_on_basis(self, word: LetterWord) -> Terms:
        raise NoNormalFormError("it has S∗")

    def __repr__(self) -> str:
        return "U(g)"


class _Starred(SubadjacentAlgebra):
    base: GroupLikeWords

    def antipode_on_basis(self, a: LetterWord) -> Terms:
        return self.base.star_antipode_on_basis(a)


class WordsOnVariables(GroupLikeWords):
    """Every letter is w ▷ a for a variable a. These forms are unique, but have no S∗."""

    def _on_letter(self, word: LetterWord, letter: str) -> Terms:
        parts = self._letters[letter]
        if not parts.target:
            return {self._acted_on(word, letter): 1}
        self.used.add(PaperRule.COMPOSITION)
        actors = self.star_memo[word, parts.actor].items()
        return collected((self._acted_on(actor, parts.target), c) for actor, c in actors)
