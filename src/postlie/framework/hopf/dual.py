"""The graded duals of U(g) and of (U(g), ∗), by transposition.

The pairing makes the basis words orthogonal. Words in a free alphabet have ⟨w, w⟩ = 1. A PBW
monomial w = Π xᵐ has ⟨w, w⟩ = Π m! σ(x)ᵐ, where σ is `symmetry_on_basis` if g has that, and else
1. So the product dual to Δ is the shuffle of words, or the commutative product of monomials.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import product
from math import factorial, prod
from typing import Self

import attrs
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.combinatorics.words import Letter, Shuffles, Word, shuffle_table, unshuffles
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError, require_integer
from postlie.framework.hopf.grading import require_graded
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.same_words import SameWords
from postlie.framework.hopf.star import StarAlgebra
from postlie.framework.hopf.words import Words
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.linear.basis import keys_by_size
from postlie.framework.linear.conversion import convert
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import Key, Terms, bilinear, collected, linear, pruned
from postlie.memo import Memo


def _undefined(left: Element, right: Element) -> Element:
    raise OperandError(f"{left.parent} has no product ∗")


@attrs.frozen(slots=False, repr=False)
class DualAlgebra(SameWords):
    """A commutative Hopf algebra on the basis of U(g), as `U.dual_algebra()` gives it.

    Under `pairing`, its `*` is dual to Δ, and its coproduct to ∗ or to the product of U(g).
    """

    #: Whether the coproduct is dual to ∗.
    is_star: bool = True

    @classmethod
    def _of(cls, words: Words, is_star: bool = True) -> Self:
        return words.derive_once((cls, is_star), lambda: cls(words, is_star)._with_grading(0))

    def _with_grading(self, degree: int) -> Self:
        operations = (BRACKET, "product") if self.is_star else (BRACKET,)
        require_graded(self.enveloping_algebra.lie_algebra, operations, degree)
        return self

    def dual_algebra(self) -> HopfAlgebra:
        """(U(g), ∗, Δ) or U(g), whichever this is dual to."""
        return StarAlgebra._of(self.enveloping_algebra) if self.is_star else self.enveloping_algebra

    def with_ring(self, ring: Ring) -> Self:
        return self._of(self.enveloping_algebra.over(ring), self.is_star)

    def __repr__(self) -> str:
        has_star = "product" in self.enveloping_algebra.lie_algebra.operation_memos
        option = ", star=False" if has_star and not self.is_star else ""
        return f"dual({self.enveloping_algebra}{option})"

    def _own_operations(self) -> dict[str, Callable[..., Element]]:
        return super()._own_operations() | {"star": _undefined, "double_bracket": _undefined}

    # The pairing.

    @cached_property
    def norms(self) -> Mapping[Word, int]:
        """⟨w, w⟩."""
        words = self.enveloping_algebra
        owner: object = words.lie_algebra
        while not hasattr(owner, "symmetry_on_basis") and hasattr(owner, "_basis_owner"):
            owner = owner._basis_owner
        symmetry: Callable[[Letter], object] = getattr(owner, "symmetry_on_basis", lambda key: 1)

        def norm(word: Word) -> int:
            return prod(
                factorial(m) * require_integer(symmetry(x), "a symmetry factor", minimum=1) ** m
                for x, m in Counter(word).items()
            )

        return Memo((lambda word: 1) if words.is_ordered else norm)

    # The product.

    @cached_property
    def shuffle_memo(self) -> Shuffles:
        return shuffle_table()

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        if self.enveloping_algebra.is_ordered:
            return bilinear(self.shuffle_memo, left, right)
        merged = self.enveloping_algebra.sorted_word
        return collected((merged(a + b), c * d) for a, c in left.items() for b, d in right.items())

    def _factors(self, word: Word) -> tuple[Word, Word] | None:
        """A monomial is a product, and the coproduct and the antipode are multiplicative."""
        if len(word) < 2 or self.enveloping_algebra.is_ordered:
            return None
        run = word.count(word[0])
        cut = run if run < len(word) else 1
        return word[:cut], word[cut:]

    def antipode_on_basis(self, a: Word) -> Terms:
        if (factors := self._factors(a)) is None:
            return dict(super().antipode_on_basis(a))
        first, rest = (self.antipode_memo[factor] for factor in factors)
        self.refuse_long(len(first) * len(rest), a)
        return self.multiply_terms(first, rest)

    # The coproduct.

    @cached_property
    def coproduct_memo(self) -> Mapping[Key, Terms]:
        return Memo(self._coproduct_of)

    def _coproduct_of(self, word: Word) -> Terms:
        if (factors := self._factors(word)) is None:
            return self._cuts(word) if word else {((), ()): 1}
        if word[0] == word[-1] and len(self.coproduct_memo[word[:1]]) == 2:
            # A power of a primitive element.
            self.refuse_long(len(word), word)
            return unshuffles(word)
        first, rest = (self.coproduct_memo[factor] for factor in factors)
        self.refuse_long(len(first) * len(rest), word)
        merged = self.enveloping_algebra.sorted_word
        total: Terms = {}
        for (a, b), count in first.items():
            for (c, d), other_count in rest.items():
                pair = (
                    (merged(a + c) if a and c else a or c),
                    (merged(b + d) if b and d else b or d),
                )
                total[pair] = total.get(pair, 0) + count * other_count
        return pruned(total)

    def _cuts(self, word: Word) -> Terms:
        """The coproduct of a word that has no `_factors`. A faster model overrides this."""
        return {(word, ()): 1, **self._transposes[self.size(word)].get(word, {}), ((), word): 1}

    @cached_property
    def _transposes(self) -> Mapping[int, Mapping[Word, Terms]]:
        return Memo(self._transpose)

    def _transpose(self, size: int) -> Mapping[Word, Terms]:
        """For each w of this size, Σ ⟨AB, w⟩ A ⊗ B / ⟨A, A⟩⟨B, B⟩ over words other than 1."""
        words, norms = self.enveloping_algebra, self.norms
        multiply = words.operation_on_terms("star") if self.is_star else words.multiply_terms
        limits.enforce("degree", size, "the size of a word")
        # Lower sizes first: merely counting a user's basis in degree 40 may never end.
        for n in range(1, size + 1):
            counts = words.counts_by_size(n)
            pairs = sum(counts[k] * counts[n - k] for k in range(1, n))
            limits.enforce("terms", pairs * n, f"the length of all products of size {n}")
        layers = keys_by_size(self._with_grading(size), size - 1)
        table: dict[Word, Terms] = defaultdict(dict)
        for k in range(1, size):
            for a, b in product(layers[k], layers[size - k]):
                for word, coefficient in multiply({a: 1}, {b: 1}).items():
                    if self._factors(word) is None:
                        scale = mpq(norms[word], norms[a] * norms[b])
                        table[word][a, b] = self.ring.convert(coefficient * scale)
        return table


@attrs.frozen(slots=False, repr=False)
class DualInOtherBasis(DualAlgebra):
    """In the PBW basis of a free algebra, the pairing is still that of its words or forests."""

    @cached_property
    def _usual(self) -> DualAlgebra:
        return DualAlgebra._of(self.enveloping_algebra.paired_model, self.is_star)

    def _there(self, terms: Terms) -> Terms:
        return convert(self.wrap_terms(terms), self._usual)

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        usual = self._usual
        return convert(
            usual.wrap_terms(usual.multiply_terms(self._there(left), self._there(right))), self
        )

    def _factors(self, word: Word) -> None:
        return None

    def _cuts(self, word: Word) -> Terms:
        cuts = linear(self._usual.coproduct_memo.__getitem__, self._there({word: 1}))
        return convert(self._usual.tensor_square.wrap_terms(cuts), self.tensor_square)
