"""The Hopf algebras dual to (U(g), ∗, Δ) on forests: Munthe-Kaas–Wright and Connes–Kreimer.

Δ∗ has a recursion of its own here, which never calls ∗, so that each can test the other.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property
from random import Random
from typing import Any, Self

import attrs

from postlie import limits
from postlie.combinatorics import trees
from postlie.combinatorics.shuffles import Shuffles, shuffle_table
from postlie.combinatorics.trees import Forest
from postlie.hopf.enveloping import EnvelopingAlgebra
from postlie.hopf.star import StarAlgebra
from postlie.linear.conversion import conversions, convert_terms
from postlie.linear.element import Element
from postlie.linear.module import Module
from postlie.linear.reader import ElementReader
from postlie.linear.terms import Key, Pair, Terms, add_into, bilinear, pruned
from postlie.memo import Memo
from postlie.scalars.ring import Ring
from postlie.structures.hopf import HopfAlgebra
from postlie.structures.lie import LieAlgebra

_ALWAYS_AFFORDABLE = 1000


@attrs.frozen(slots=False, repr=False)
class DualForests(HopfAlgebra):
    """The basis and the text are those of U(g); `*` is dual to Δ, and the coproduct to ∗."""

    enveloping_algebra: Any

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self.enveloping_algebra.ring)

    @abstractmethod
    def _cuts(self, forest: Forest) -> Terms:
        """Δ∗ of a forest that is not empty: what is cut off ⊗ what stays."""

    def unit_on_basis(self) -> Mapping[Key, Any]:
        return {(): 1}

    def multiply_on_basis(self, a: Forest, b: Forest) -> Mapping[Key, Any]:
        return dict(self._multiply({a: 1}, {b: 1}))

    def coproduct_on_basis(self, a: Forest) -> Mapping[Pair, Any]:
        return dict(self._coproduct_memo[a])

    @cached_property
    def _coproduct_memo(self) -> Mapping[Key, Terms]:
        return Memo(lambda forest: self._cuts(forest) if forest else {((), ()): 1})

    def counit_on_basis(self, a: Forest) -> int:
        return 0 if a else 1

    def antipode_on_basis(self, a: Forest) -> Mapping[Key, Any]:
        if not a:
            return {(): 1}
        total: Terms = {}
        for (cut_off, trunk), count in self._coproduct_memo[a].items():
            if trunk:
                add_into(total, self._multiply(self._antipode_memo[cut_off], {trunk: 1}), -count)
                _refuse_long(len(total), a)
        return pruned(total)

    def basis(self, degree: int) -> list[Forest]:
        return list(self.enveloping_algebra.basis(degree))

    def size(self, key: Forest) -> int:
        return sum(map(trees.node_count, key))

    def sort_key(self, key: Forest) -> Any:
        return self.enveloping_algebra.sort_key(key)

    def name_of(self, key: Forest) -> str:
        return str(self.enveloping_algebra.name_of(key))

    def key_of(self, name: str) -> Key:
        return self.enveloping_algebra.key_of(name)

    def _counts(self, degree: int) -> list[int]:
        return list(self.enveloping_algebra._counts(degree))

    def _random_key(self, random: Random, size: int, degree: int) -> Key:
        return self.enveloping_algebra._random_key(random, size, degree)

    def _has_key(self, key: Key) -> bool:
        return bool(self.enveloping_algebra._has_key(key))

    def _reader(self, variables: Mapping[str, Element]) -> ElementReader:
        reader: ElementReader = self.enveloping_algebra._reader(variables)
        return reader

    def _known_names(self) -> Iterable[str]:
        return list(self.enveloping_algebra._known_names())

    def _format_scalar(self, scalar: Any) -> str:
        return str(self.enveloping_algebra._format_scalar(scalar))

    @property
    def _origin(self) -> Module:
        origin: Module = self.enveloping_algebra._origin
        return origin

    def _comparable(self, terms: Terms) -> tuple[Module, Terms]:
        return self._origin, terms

    def _with_ring(self, ring: Ring) -> Self:
        extended: Self = self.enveloping_algebra.over(ring).dual_algebra()
        return extended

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

    def _cuts(self, forest: Forest) -> Terms:
        label, shuffles = trees.root_label(forest[-1]), self._shuffles
        inside = self._coproduct_memo[trees.branches(forest[-1])]
        before = self._coproduct_memo[forest[:-1]]
        _refuse_long(len(inside) * len(before), forest)
        total: Terms = {(forest, ()): 1}
        get = total.get
        for (from_tree, stump), count in inside.items():
            last = (trees.add_root(stump, label),)
            for (from_others, others), other_count in before.items():
                trunk, ways = others + last, count * other_count
                for cut_off, multiplicity in shuffles[from_others, from_tree].items():
                    pair = (cut_off, trunk)
                    total[pair] = get(pair, 0) + ways * multiplicity
            _refuse_long(len(total), forest)
        return total


class ConnesKreimer(DualForests):
    """Unordered forests with their own product. Δ∗ is multiplicative, and

    Δ∗B⁺(ν) = B⁺(ν) ⊗ 1 + ν′ ⊗ B⁺(ν″).
    """

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        product: Terms = self.enveloping_algebra._multiply(left, right)
        return product

    def _cuts(self, forest: Forest) -> Terms:
        total: Terms = {}
        if len(forest) == 1:
            label = trees.root_label(forest[0])
            for (cut_off, stump), count in self._coproduct_memo[trees.branches(forest[0])].items():
                total[cut_off, (trees.add_root(stump, label),)] = count
            return total | {(forest, ()): 1}
        first, rest = self._coproduct_memo[forest[:1]], self._coproduct_memo[forest[1:]]
        _refuse_long(len(first) * len(rest), forest)
        for (a, b), count in first.items():
            for (c, d), other_count in rest.items():
                pair = (tuple(sorted(a + c)), tuple(sorted(b + d)))
                total[pair] = total.get(pair, 0) + count * other_count
        return total

    def antipode_on_basis(self, a: Forest) -> Mapping[Key, Any]:
        if len(a) <= 1:
            return super().antipode_on_basis(a)
        first, rest = self._antipode_memo[a[:1]], self._antipode_memo[a[1:]]
        _refuse_long(len(first) * len(rest), a)
        return self._multiply(first, rest)


def _refuse_long(terms: int, forest: Forest) -> None:
    if terms > _ALWAYS_AFFORDABLE:
        nodes = terms * sum(map(trees.node_count, forest))
        limits.enforce("terms", nodes, "the number of nodes in a dual coproduct or antipode")


@conversions.register(DualForests, (LieAlgebra, EnvelopingAlgebra, StarAlgebra, DualForests))
def _leave_dual(source: DualForests, target: Module, terms: Terms) -> Terms | None:
    return convert_terms(source.enveloping_algebra, target, terms)


@conversions.register((LieAlgebra, EnvelopingAlgebra, StarAlgebra), DualForests)
def _enter_dual(source: Module, target: DualForests, terms: Terms) -> Terms | None:
    return convert_terms(source, target.enveloping_algebra, terms)
