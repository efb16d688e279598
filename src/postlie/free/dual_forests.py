"""The Hopf algebras dual to (U(g), ∗, Δ) on forests: Munthe-Kaas–Wright and Connes–Kreimer.

Δ∗ has a recursion of its own here, which never calls ∗, so that each can test the other.
"""

from collections.abc import Mapping
from functools import cached_property
from typing import Self

from postlie.combinatorics import trees
from postlie.combinatorics.tree_numbers import symmetry
from postlie.combinatorics.trees import Forest, Tree
from postlie.hopf.dual import DualAlgebra
from postlie.linear.terms import Terms
from postlie.memo import Memo


class DualForests(DualAlgebra):
    """`_cuts` is Δ∗ of a forest: what is cut off ⊗ what stays."""

    def _with_grading(self, degree: int) -> Self:
        return self


class MuntheKaasWright(DualForests):
    """Ordered forests with the shuffle product ⧢, and, for Δ∗ω = ω′⊗ω″ and Δ∗ν = ν′⊗ν″,

    Δ∗(ω B⁺(ν)) = ω B⁺(ν) ⊗ 1 + (ω′ ⧢ ν′) ⊗ ω″ B⁺(ν″).
    """

    @cached_property
    def _stumps(self) -> Mapping[Tree, list[tuple[Forest, Forest, int]]]:
        """For B⁺(ν): the terms ν′ and B⁺(ν″), with their multiplicity."""

        def stumps(tree: Tree) -> list[tuple[Forest, Forest, int]]:
            label, cuts = trees.root_label(tree), self._coproduct_memo[trees.branches(tree)]
            return [(off, (trees.add_root(rest, label),), n) for (off, rest), n in cuts.items()]

        return Memo(stumps)

    def _cuts(self, forest: Forest) -> Terms:
        stumps, shuffles = self._stumps[forest[-1]], self._shuffles
        before = self._coproduct_memo[forest[:-1]]
        self._refuse_long(len(stumps) * len(before), forest)
        total: Terms = {(forest, ()): 1}
        get = total.get
        for (from_others, others), other_count in before.items():
            if not from_others:
                # Nothing to shuffle in, and no other term keeps all the other trees whole.
                total.update({(off, others + last): count for off, last, count in stumps})
                continue
            for from_tree, last, count in stumps:
                trunk, ways = others + last, count * other_count
                if not from_tree:
                    total[from_others, trunk] = ways
                    continue
                for cut_off, multiplicity in shuffles[from_others, from_tree].items():
                    pair = (cut_off, trunk)
                    total[pair] = get(pair, 0) + ways * multiplicity
            self._refuse_long(len(total), forest)
        return total


class ConnesKreimer(DualForests):
    """Unordered forests with their own product. Δ∗ is multiplicative, and

    Δ∗B⁺(ν) = B⁺(ν) ⊗ 1 + ν′ ⊗ B⁺(ν″).
    """

    @cached_property
    def _norms(self) -> Mapping[Forest, int]:
        return Memo(symmetry)

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        return self.enveloping_algebra._multiply(left, right)

    def _cuts(self, forest: Forest) -> Terms:
        label, cuts = trees.root_label(forest[0]), self._coproduct_memo[trees.branches(forest[0])]
        total = {(off, (trees.add_root(stump, label),)): n for (off, stump), n in cuts.items()}
        return total | {(forest, ()): 1}
