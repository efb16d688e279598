"""The substitution coproduct of Calaque, Ebrahimi-Fard and Manchon, on unordered trees."""

from collections.abc import Mapping
from functools import cached_property
from typing import TypeVar

import attrs

from postlie import limits
from postlie.arithmetic.combinatorics import trees
from postlie.arithmetic.combinatorics.trees import Forest, Tree
from postlie.errors import OperandError
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, EnvelopingElement
from postlie.framework.linear.tensors import Tensor
from postlie.framework.linear.terms import Terms, collected, linear
from postlie.instances.free.tree_algebra import TreeAlgebra
from postlie.memo import Memo

_Words = TypeVar("_Words", bound=EnvelopingElement)


def lacks_contraction(g: object) -> str | None:
    if isinstance(g, TreeAlgebra) and not g.is_ordered and len(g.labels) == 1:
        return None
    return "the substitution coproduct is defined on unordered trees with one generator"


def substitution_coproduct(element: _Words) -> Tensor[_Words]:
    U = element.parent
    return U.tensor_square.wrap_terms(linear(substitution_table(U).__getitem__, element.raw_terms))


def substitution_table(U: EnvelopingAlgebra) -> Mapping[Forest, Terms]:
    """δ of each forest."""
    g = U.lie_algebra
    if reason := lacks_contraction(g):
        raise OperandError(f"{reason}, not in {g}; substitute(series, images) serves all")
    assert isinstance(g, TreeAlgebra)
    table = g.derive_once("contraction", lambda: _Contraction(g.labels[0])).of_forests

    def in_order(forest: Forest) -> Terms:
        return {tuple(map(U.sorted_word, pair)): c for pair, c in table[forest].items()}

    return U.derive_once("substitution coproduct", lambda: Memo(in_order))


@attrs.frozen(slots=False)
class _Contraction:
    """δ(τ) sums, over the sets of edges, the forest that they span ⊗ τ with its trees contracted.

    Every node has the same `label`. A node on none of the edges is a tree of that forest.
    """

    label: str

    @cached_property
    def of_forests(self) -> Mapping[Forest, Terms]:
        return Memo(self._of_forest)

    def _of_forest(self, forest: Forest) -> Terms:
        if not forest:
            return {((), ()): 1}
        first, rest = self._of_trees[forest[0]], self.of_forests[forest[1:]]
        _refuse_long(first, rest, forest)
        return collected(
            (
                (_union(others, (self._root(top),), left), _union((self._root(carried),), right)),
                c * d,
            )
            for (top, others, carried), c in first.items()
            for (left, right), d in rest.items()
        )

    @cached_property
    def _of_trees(self) -> Mapping[Tree, Terms]:
        return Memo(self._of_tree)

    def _of_tree(self, tree: Tree) -> Terms:
        """A key: the branches of the root's piece, the other pieces, the contracted branches."""
        total: Terms = {((), (), ()): 1}
        for branch in trees.branches(tree):
            _refuse_long(total, self._of_trees[branch], (tree,))
            choices = [
                (choice, count)
                for (top, others, carried), count in self._of_trees[branch].items()
                for choice in [
                    ((self._root(top),), others, carried),
                    ((), (self._root(top), *others), (self._root(carried),)),
                ]
            ]
            total = collected(
                (tuple(map(_union, before, choice)), c * d)
                for before, c in total.items()
                for choice, d in choices
            )
        return total

    def _root(self, forest: Forest) -> Tree:
        return trees.add_root(forest, self.label)


def _union(*forests: Forest) -> Forest:
    return tuple(sorted(sum(forests, ())))


def _refuse_long(left: Terms, right: Terms, forest: Forest) -> None:
    length = len(left) * len(right) * trees.forest_node_count(forest)
    limits.enforce("terms", length, "the total size of the terms of a coproduct")
