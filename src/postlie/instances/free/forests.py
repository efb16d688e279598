"""Forests as the basis of the enveloping algebras of the free pre-Lie and post-Lie algebras."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from math import comb, prod
from typing import ClassVar

from postlie import limits
from postlie.arithmetic.combinatorics import trees
from postlie.arithmetic.combinatorics.trees import Forest, Tree, symmetry
from postlie.arithmetic.combinatorics.words import words_by_size
from postlie.arithmetic.scalars.ring import Scalar
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.hopf.dual import DualAlgebra
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, EnvelopingElement
from postlie.framework.linear.basis import listable
from postlie.framework.linear.growth import Growth
from postlie.framework.linear.images import Images
from postlie.framework.linear.tensors import Tensor
from postlie.framework.linear.terms import Terms, bilinear, collected, pruned
from postlie.instances.free.contraction import substitution_coproduct
from postlie.instances.free.dual_forests import ConnesKreimer, DualForests, MuntheKaasWright
from postlie.instances.free.tree_algebra import TreeAlgebra
from postlie.instances.free.word_algebra import WordAlgebra

# From this length on, remembering the product of each pair of words costs more than it saves.
_LONG_SUM = 40


class ForestElement(EnvelopingElement):
    """A linear combination of forests."""

    __slots__ = ()

    _parent: Forests

    @property
    def parent(self) -> Forests:
        return self._parent

    def b_plus(self, label: str | None = None) -> ForestElement:
        """B⁺: put each forest on a new root. With several generators, name the root's."""
        labels = self._parent.lie_algebra.labels
        if label is None and len(labels) == 1:
            (label,) = labels
        if label is None or label not in labels:
            raise PostLieError(
                f"the new root needs the name of a generator of {self._parent.lie_algebra}, "
                f"not {quoted(label)}"
            )
        terms = {(trees.add_root(forest, label),): c for forest, c in self.raw_terms.items()}
        return self._parent.wrap_terms(terms)

    def b_minus(self) -> ForestElement:
        """B⁻: remove the root of each tree."""
        parent = self._parent
        for forest in self.raw_terms:
            if len(forest) != 1:
                raise OperandError(f"B⁻ takes trees, and {parent.name_of(forest)} is not one")
        pairs = ((trees.branches(forest[0]), c) for forest, c in self.raw_terms.items())
        return parent.wrap_terms(collected(pairs))

    def substitution_coproduct(self) -> Tensor[ForestElement]:
        """δ, dual to `substitute`: for each set of edges, the forest that it spans ⊗ what is left
        when those edges are contracted. It needs unordered forests on one generator.

        >>> import postlie as pl
        >>> pl.enveloping(pl.FreePreLie())("[[]]").substitution_coproduct()
        [] [] ⊗ [[]] + [[]] ⊗ []
        """
        return substitution_coproduct(self)


class Forests(EnvelopingAlgebra[ForestElement]):
    """A key is a forest: a tuple of trees.

    On trees A ▷ B⁺(B) = B⁺(A ∗ B), which has none of the generic rule's cancellations.
    """

    lie_algebra: TreeAlgebra

    _element_class = ForestElement
    _prints_powers = False
    _dual_class: ClassVar[type[DualForests]]

    def dual_algebra(self, *, star: bool = True) -> DualAlgebra:
        """The Hopf algebra on the same forests with `shuffle` as `*` and Δ∗ as coproduct.

        With `star=False`, the coproduct is dual to the product of U(g).
        """
        return self._dual_class._of(self) if star else super().dual_algebra(star=False)

    @property
    def shuffle_algebra(self) -> DualAlgebra:
        return self.dual_algebra()

    # The coefficients of these tables are small integers, so their entries make short rows.

    @cached_property
    def action_memo(self) -> Images:
        return Images(self._key_on_key)

    @cached_property
    def star_memo(self) -> Images:
        return Images(self._key_star_key)

    def _key_on_key(self, pair: tuple[Forest, Forest]) -> Terms:
        self._refuse_many_graftings(*pair, extra_places=0)
        return self._shared(super()._key_on_key(pair))

    def _key_star_key(self, pair: tuple[Forest, Forest]) -> Terms:
        self._refuse_many_graftings(*pair, extra_places=1)
        return self._shared(super()._key_star_key(pair))

    @cached_property
    def _forests(self) -> dict[Forest, Forest]:
        return {}

    def _shared(self, terms: Terms) -> Terms:
        """One object for each forest saves memory, and equal keys are then told at a glance."""
        return dict(zip(map(self._forests.setdefault, terms, terms), terms.values(), strict=True))

    def _refuse_many_graftings(self, left: Forest, right: Forest, *, extra_places: int) -> None:
        """Each way to deal out the trees of `left` is a term of its own, but for symmetry."""
        places = trees.forest_node_count(right) + extra_places
        if len(left) > 1 and places ** len(left) > limits.ALWAYS_AFFORDABLE:
            ways = prod(comb(places + n - 1, n) for n in Counter(left).values())
            alike = 1 if self.is_ordered else symmetry(right)
            limits.enforce("terms", ways // alike, "the estimated length of a product of forests")

    def word_on_letter(self, word: Forest, letter: Tree) -> Terms:
        g = self.lie_algebra
        if len(word) == 1:
            return {(tree,): count for tree, count in g._grafts[word[0], letter].items()}
        label, product = trees.root_label(letter), self.star_memo[word, g.branches_of[letter]]
        return {(trees.add_root(forest, label),): count for forest, count in product.items()}

    def star_terms(self, left: Terms, right: Terms) -> Terms:
        if len(right) < _LONG_SUM or any(len(forest) != 1 for forest in left):
            return bilinear(self.star_memo, left, right)
        # x ∗ A = x A + x ▷ A, and a tree x acts on the trees of A one at a time.
        total = self.multiply_terms(left, right)
        for (branch,), factor in left.items():
            self.lie_algebra._add_grafts(total, branch, right, factor)
        return pruned(total)

    def star_power(self, terms: Terms, exponent: int) -> Terms | None:
        """For a sum x of single nodes, xⁿ⁺¹ = Σ C(n,k) xⁿ⁻ᵏ (xᵏ ▷ x), and A ▷ • is B⁺(A)."""
        if any(trees.forest_node_count(forest) != 1 for forest in terms):
            return None
        roots = [(trees.root_label(node), c) for (node,), c in terms.items()]
        growth = Growth(exponent)
        powers, rooted = [growth.watch(self.unit_terms)], list[Terms]()
        for n in range(exponent):
            last = powers[n].items()
            rooted.append({(trees.add_root(w, a),): c * d for a, d in roots for w, c in last})
            summands = ((comb(n, k), powers[n - k], rooted[k]) for k in range(n + 1))
            powers.append(growth.watch(self.sum_of_products(summands)))
        return powers[-1]


class OrderedForests(Forests, WordAlgebra[ForestElement]):
    """Words in planar trees."""

    _dual_class = MuntheKaasWright


class UnorderedForests(Forests):
    """Multisets of rooted trees, kept sorted."""

    _dual_class = ConnesKreimer

    def basis(self, degree: int) -> list[Forest]:
        degree = listable(self, degree)
        layers = words_by_size(self.lie_algebra.letters_by_size(degree), degree, str)
        return [forest for layer in layers for forest in layer]

    def sorted_word(self, letters: Iterable[Tree]) -> Forest:
        return tuple(sorted(letters))

    def _times_words(self, pair: tuple[Forest, Forest]) -> Terms:
        return self.multiply_terms({pair[0]: 1}, {pair[1]: 1})

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        return self.sum_of_products([(1, left, right)])

    def sum_of_products(self, summands: Iterable[tuple[Scalar, Terms, Terms]]) -> Terms:
        total: Terms = {}
        for factor, left, right in summands:
            for u, c in left.items():
                weight = c if factor == 1 else factor * c
                for v, d in right.items():
                    forest = tuple(sorted(u + v))
                    total[forest] = total.get(forest, 0) + weight * d
        return pruned(total)
