"""The Hopf algebras dual to (U(g), ∗, Δ) on forests: Munthe-Kaas–Wright and Connes–Kreimer.

Δ∗ has a recursion of its own here, which never calls ∗, so that each can test the other.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from functools import cached_property
from typing import Self

from postlie.combinatorics import trees
from postlie.combinatorics.shuffles import Shuffles, shuffle_table
from postlie.combinatorics.trees import Forest, Tree
from postlie.hopf.same_words import SameWords
from postlie.hopf.words import Words
from postlie.linear.terms import Key, Terms, bilinear
from postlie.memo import Memo
from postlie.scalars.ring import Ring


class DualForests(SameWords):
    """`*` is dual to Δ, and the coproduct to ∗."""

    @abstractmethod
    def _cuts(self, forest: Forest) -> Terms:
        """Δ∗ of a forest that is not empty: what is cut off ⊗ what stays."""

    @cached_property
    def _coproduct_memo(self) -> Mapping[Key, Terms]:
        return Memo(lambda forest: self._cuts(forest) if forest else {((), ()): 1})

    def _with_ring(self, ring: Ring) -> Self:
        return self._of(self.enveloping_algebra.over(ring))

    @classmethod
    def _of(cls, forests: Words) -> Self:
        return forests._derive("dual", lambda: cls(forests))

    def __repr__(self) -> str:
        return f"dual({self.enveloping_algebra})"


class MuntheKaasWright(DualForests):
    """Ordered forests with the shuffle product ⧢, and, for Δ∗ω = ω′⊗ω″ and Δ∗ν = ν′⊗ν″,

    Δ∗(ω B⁺(ν)) = ω B⁺(ν) ⊗ 1 + (ω′ ⧢ ν′) ⊗ ω″ B⁺(ν″).
    """

    @cached_property
    def _shuffles(self) -> Shuffles:
        return shuffle_table()

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        return bilinear(self._shuffles, left, right)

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

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        return self.enveloping_algebra._multiply(left, right)

    def _cuts(self, forest: Forest) -> Terms:
        total: Terms = {}
        if len(forest) == 1:
            label = trees.root_label(forest[0])
            for (cut_off, stump), count in self._coproduct_memo[trees.branches(forest[0])].items():
                total[cut_off, (trees.add_root(stump, label),)] = count
            return total | {(forest, ()): 1}
        first, rest = self._coproduct_memo[forest[:1]], self._coproduct_memo[forest[1:]]
        self._refuse_long(len(first) * len(rest), forest)
        for (a, b), count in first.items():
            for (c, d), other_count in rest.items():
                pair = (tuple(sorted(a + c)), tuple(sorted(b + d)))
                total[pair] = total.get(pair, 0) + count * other_count
        return total

    def antipode_on_basis(self, a: Forest) -> Terms:
        if len(a) <= 1:
            return super().antipode_on_basis(a)
        first, rest = self._antipode_memo[a[:1]], self._antipode_memo[a[1:]]
        self._refuse_long(len(first) * len(rest), a)
        return self._multiply(first, rest)
