"""The Hopf algebras dual to (U(g), ∗, Δ) on forests: Munthe-Kaas–Wright and Connes–Kreimer.

Δ∗ has a recursion of its own here, which never calls ∗, so that each can test the other.
"""

from collections.abc import Mapping
from functools import cached_property
from typing import Self, cast

from postlie import limits
from postlie.arithmetic.combinatorics import trees
from postlie.arithmetic.combinatorics.trees import Forest, Tree, symmetry
from postlie.framework.hopf.dual import DualAlgebra
from postlie.framework.linear.terms import Terms
from postlie.instances.free.tree_algebra import TreeAlgebra
from postlie.memo import Memo


class DualForests(DualAlgebra):
    """`_cuts` is Δ∗ of a tree: what is cut off ⊗ what stays."""

    def _with_grading(self, degree: int) -> Self:
        return self

    @cached_property
    def _branches(self) -> Mapping[Tree, Forest]:
        return cast(TreeAlgebra, self.enveloping_algebra.lie_algebra).branches_of

    @cached_property
    def _rooted(self) -> Mapping[str, Mapping[Forest, Forest]]:
        """B⁺ for each label. Few stumps differ, so they are shared."""
        return Memo(lambda label: Memo(lambda forest: (trees.add_root(forest, label),)))

    def _cuts(self, forest: Forest) -> Terms:
        """Δ∗B⁺(ν) = B⁺(ν) ⊗ 1 + ν′ ⊗ B⁺(ν″), for Δ∗ν = ν′⊗ν″."""
        (tree,) = forest
        cuts = self.coproduct_memo[self._branches[tree]]
        rooted = self._rooted[trees.root_label(tree)]
        total = {(off, rooted[stump]): n for (off, stump), n in cuts.items()}
        total[forest, ()] = 1
        return total


class MuntheKaasWright(DualForests):
    """Ordered forests with the shuffle product ⧢, and, for Δ∗ω = ω′⊗ω″ and Δ∗ν = ν′⊗ν″,

    Δ∗(ω B⁺(ν)) = ω B⁺(ν) ⊗ 1 + (ω′ ⧢ ν′) ⊗ ω″ B⁺(ν″).
    """

    @cached_property
    def _proper_cuts(self) -> Mapping[Forest, list[tuple[Forest, Forest, int]]]:
        """The terms of Δ∗ in which something is cut off."""
        coproducts = self.coproduct_memo
        return Memo(lambda x: [(off, rest, n) for (off, rest), n in coproducts[x].items() if off])

    def _coproduct_of(self, forest: Forest) -> Terms:
        if len(forest) < 2:
            return self._cuts(forest) if forest else {((), ()): 1}
        others, tree, shuffles = forest[:-1], forest[-1:], self.shuffle_memo
        # The last term of a tree cuts off all of it.
        before, stumps = self._proper_cuts[others], self._proper_cuts[tree][:-1]
        self.refuse_long((len(stumps) + 1) * (len(before) + 1), forest)
        # With nothing to shuffle in, one side stays whole, as it does in no other term.
        total: Terms = {(off, rest + tree): n for off, rest, n in before}
        total[forest, ()] = total[(), forest] = 1
        get = total.get
        for from_tree, last, count in stumps:
            total[from_tree, others + last] = count
            for from_others, rest, other_count in before:
                trunk, ways = rest + last, count * other_count
                for off, multiplicity in shuffles[from_others, from_tree].items():
                    pair = off, trunk
                    total[pair] = get(pair, 0) + ways * multiplicity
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
