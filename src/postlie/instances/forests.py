"""Forests as the basis of the enveloping algebras of the free pre-Lie and post-Lie algebras."""

from collections.abc import Iterable
from typing import Any

from postlie.combinatorics import trees
from postlie.combinatorics.trees import Forest, Tree
from postlie.combinatorics.words import words_by_size
from postlie.errors import OperandError, PostLieError, quoted
from postlie.hopf.enveloping import EnvelopingAlgebra, EnvelopingElement
from postlie.hopf.extension import Extension
from postlie.instances.word_algebra import WordAlgebra
from postlie.linear.terms import Terms, collected, pruned


class ForestElement(EnvelopingElement):
    """A linear combination of forests."""

    __slots__ = ()

    def b_plus(self, label: str | None = None) -> Any:
        """B⁺: put each forest on a new root. With several generators, name the root's."""
        labels = self._parent.lie_algebra._labels
        if label is None and len(labels) == 1:
            (label,) = labels
        if label is None or label not in labels:
            raise PostLieError(
                f"the new root needs the name of a generator of {self._parent.lie_algebra}, "
                f"not {quoted(label)}"
            )
        terms = {(trees.add_root(forest, label),): c for forest, c in self._terms.items()}
        return self._parent._element(terms)

    def b_minus(self) -> Any:
        """B⁻: remove the root of each tree."""
        parent = self._parent
        for forest in self._terms:
            if len(forest) != 1:
                raise OperandError(f"B⁻ takes trees, and {parent.name_of(forest)} is not one")
        pairs = ((trees.branches(forest[0]), c) for forest, c in self._terms.items())
        return parent._element(collected(pairs))


class _GraftingExtension(Extension):
    """On trees A ▷ B⁺(B) = B⁺(A ∗ B), which has none of the generic rule's cancellations."""

    def word_on_letter(self, word: Forest, letter: Tree) -> Terms:
        g = self.algebra.lie_algebra
        if len(word) == 1:
            return {(tree,): count for tree, count in g._grafts[word[0], letter].items()}
        label, product = trees.root_label(letter), self.stars[word, g._branches[letter]]
        return {(trees.add_root(forest, label),): count for forest, count in product.items()}


class Forests(EnvelopingAlgebra):
    """A key is a forest: a tuple of trees."""

    _element_class = ForestElement
    _extension_class = _GraftingExtension
    _prints_powers = False


class OrderedForests(Forests, WordAlgebra):
    """Words in planar trees."""


class UnorderedForests(Forests):
    """Multisets of rooted trees, kept sorted."""

    def basis(self, degree: int) -> list[Forest]:
        degree = self._listable(degree)
        layers = words_by_size(self._letters_by_size(degree), degree, str)
        return [forest for layer in layers for forest in layer]

    def _letters_by_size(self, degree: int) -> list[list[Tree]]:
        return list(self.lie_algebra._letters_by_size(degree))

    def _sorted_word(self, letters: Iterable[Tree]) -> Forest:
        return tuple(sorted(letters))

    def _times_words(self, pair: tuple[Forest, Forest]) -> Terms:
        return self._multiply({pair[0]: 1}, {pair[1]: 1})

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        total: Terms = {}
        get = total.get
        for u, c in left.items():
            for v, d in right.items():
                forest = tuple(sorted(u + v))
                total[forest] = get(forest, 0) + c * d
        return pruned(total)
