"""The Hopf algebras dual to (U(g), ∗, Δ) on forests: Munthe-Kaas–Wright and Connes–Kreimer.

Δ∗ has a recursion of its own here, which never calls ∗, so that each can test the other.
"""

from collections.abc import Mapping
from functools import cached_property
from typing import Self

from postlie import limits
from postlie.arithmetic.combinatorics import trees
from postlie.arithmetic.combinatorics.tree_numbers import symmetry
from postlie.arithmetic.combinatorics.trees import Forest, Tree
from postlie.framework.hopf.dual import DualAlgebra
from postlie.framework.linear.terms import Terms
from postlie.memo import Memo


class DualForests(DualAlgebra):
    """`_cuts` is Δ∗ of a forest: what is cut off ⊗ what stays."""

    def _with_grading(self, degree: int) -> Self:
        return self

    @cached_property
    def _rooted(self) -> Mapping[str, Mapping[Forest, Forest]]:
        """B⁺ for each label. Few stumps differ, so they are shared."""
        return Memo(lambda label: Memo(lambda forest: (trees.add_root(forest, label),)))

    def _cuts(self, forest: Forest) -> Terms:
        """Δ∗B⁺(ν) = B⁺(ν) ⊗ 1 + ν′ ⊗ B⁺(ν″), for Δ∗ν = ν′⊗ν″."""
        (tree,) = forest
        cuts = self.coproduct_memo[trees.branches(tree)]
        rooted = self._rooted[trees.root_label(tree)]
        total = {(off, rooted[stump]): n for (off, stump), n in cuts.items()}
        total[forest, ()] = 1
        return total


class MuntheKaasWright(DualForests):
    """Ordered forests with the shuffle product ⧢, and, for Δ∗ω = ω′⊗ω″ and Δ∗ν = ν′⊗ν″,

    Δ∗(ω B⁺(ν)) = ω B⁺(ν) ⊗ 1 + (ω′ ⧢ ν′) ⊗ ω″ B⁺(ν″).
    """

    @cached_property
    def _stumps(self) -> Mapping[Tree, list[tuple[Forest, Forest, int]]]:
        """For B⁺(ν): the terms ν′ and B⁺(ν″), with their multiplicity."""

        def stumps(tree: Tree) -> list[tuple[Forest, Forest, int]]:
            return [
                (off, rest, n) for (off, rest), n in self.coproduct_memo[(tree,)].items() if rest
            ]

        return Memo(stumps)

    def _cuts(self, forest: Forest) -> Terms:
        if len(forest) == 1:
            return super()._cuts(forest)
        stumps, shuffles = self._stumps[forest[-1]], self._shuffles
        before = self.coproduct_memo[forest[:-1]]
        self.refuse_long(len(stumps) * len(before), forest)
        total: Terms = {(forest, ()): 1}
        for (from_others, others), other_count in before.items():
            for from_tree, last, count in stumps:
                # With nothing to shuffle in, one side stays whole, as it does in no other term.
                if not from_tree:
                    total[from_others, others + last] = other_count
                elif not from_others:
                    total[from_tree, others + last] = count
                else:
                    trunk, ways = others + last, count * other_count
                    for cut_off, multiplicity in shuffles[from_others, from_tree].items():
                        pair = (cut_off, trunk)
                        total[pair] = total.get(pair, 0) + ways * multiplicity
            if len(total) > limits.ALWAYS_AFFORDABLE:
                self.refuse_long(len(total), forest)
        return total


class ConnesKreimer(DualForests):
    """Unordered forests with their own product. Δ∗ is multiplicative."""

    @cached_property
    def norms(self) -> Mapping[Forest, int]:
        return Memo(symmetry)

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        return self.enveloping_algebra.multiply_terms(left, right)
