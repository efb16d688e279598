"""The order of a method on ℝⁿ and on Lie groups, and its leading error."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, filterfalse
from math import comb, prod
from typing import Protocol

import attrs
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.combinatorics.tree_numbers import forest_factorial, symmetry
from postlie.arithmetic.combinatorics.trees import Forest, Tree, add_root, branches, node_count
from postlie.arithmetic.combinatorics.words import Word
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Irrational, Scalar, exported
from postlie.errors import PostLieError
from postlie.flows.integrators.conditions import OrderCondition
from postlie.flows.integrators.rounding import (
    is_within,
    read_tolerance,
    rounding_level,
    warn_of_rounding,
)
from postlie.flows.integrators.scheme import Row, Scheme
from postlie.flows.integrators.tableau import Tableau
from postlie.flows.integrators.weights import (
    Exponent,
    ForestWeights,
    PlainForestWeights,
    TreeWeights,
    WordWeights,
)
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.linear.basis import keys_by_size
from postlie.framework.linear.terms import Key, Terms, add_into, pruned
from postlie.instances.free.free_lie import FreeLie
from postlie.instances.free.free_post_lie import FreePostLie
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.instances.free.lyndon_algebra import LyndonAlgebra

_SHORT_POLYNOMIAL = 100
#: Up to this order every condition is computed, whatever a theorem says.
_QUICKLY_LISTED = 6


class _Weights(Protocol):
    def __getitem__(self, key: Key, /) -> Scalar: ...


class OrderTheory(ABC):
    """Compares a method with exp∗ on a basis of a free algebra, which fixes a character."""

    def __init__(
        self, algebra: FreeAlgebra, weights: _Weights, entries: list[Scalar], bound: int
    ) -> None:
        """No method of this shape has an order above `bound`."""
        self.algebra, self.weights, self.entries, self.bound = algebra, weights, entries, bound

    @abstractmethod
    def _exact(self, key: Key) -> Scalar: ...

    @abstractmethod
    def _error_terms(self, defects: Terms) -> Terms:
        """The element of the free algebra that has these defects."""

    @abstractmethod
    def _term_counts(self, order: int) -> Iterator[int]:
        """About how many terms the conditions of each order up to this one have."""

    def keys(self, order: int) -> Iterable[Key]:
        return keys_by_size(self.algebra, order)[order]

    def _is_assured(self, order: int) -> bool:
        """Whether a theorem gives the conditions of this order, so that they need no listing."""
        return False

    def conditions(self, order: int) -> Iterator[OrderCondition]:
        """The conditions of exactly this order."""
        for key in self.keys(order):
            element = self.algebra.wrap_terms({key: 1})
            yield OrderCondition(element, order, exported(self.weights[key]), self._exact(key))

    def refuse_long_conditions(self, order: int) -> None:
        if comb(len(self.algebra.ring.parameters) + order, order) > _SHORT_POLYNOMIAL:
            for total in accumulate(self._term_counts(order)):
                limits.enforce("terms", total, "the estimated number of terms in the conditions")

    def first_failure(self, tolerance: object) -> OrderCondition:
        """The first condition that does not hold; its order is one more than the method's."""
        allowed = 0 if tolerance is None else read_tolerance(tolerance)
        if allowed and any(map(_has_parameters, self.entries)):
            raise PostLieError("a tolerance needs entries that are numbers; specialize the method")
        bound = self.bound
        for order in filterfalse(self._is_assured, range(1, bound + 2)):
            for condition in self.conditions(order):
                if not _is_near(condition, allowed):
                    if tolerance is None and self.looks_rounded(order):
                        warn_of_rounding(order - 1)
                    return attrs.evolve(condition, is_rounded=bool(allowed))
        raise PostLieError(
            f"the tolerance is too loose: it lets the conditions of order {bound + 1} pass, "
            f"but no method with these stages has an order above {bound}"
        )

    def looks_rounded(self, order: int) -> bool:
        """Whether rounding would explain all defects of this order."""
        if self._is_assured(order - 1):
            return False
        level = rounding_level(self.entries)
        return all(_is_near(condition, level) for condition in self.conditions(order))

    def error(self, order: int) -> AlgebraElement:
        """The part of Ψ(•) − exp∗(•) with this many nodes, if those with fewer vanish."""
        defects = {key: self.weights[key] - self._exact(key) for key in self.keys(order)}
        return self.algebra.wrap_terms(pruned(self._error_terms(defects)))


class _TreeTheory(OrderTheory):
    def __init__(
        self, algebra: FreeAlgebra, weights: _Weights, entries: list[Scalar], tableau: Tableau
    ) -> None:
        super().__init__(algebra, weights, entries, tableau.order_bound())
        self.tableau = tableau

    def _term_counts(self, order: int) -> Iterator[int]:
        """With a parameter in each entry, a condition has a term for each way to label its tree."""
        labellings = TreeWeights(_term_counter(self.tableau))
        for n, layer in enumerate(keys_by_size(FreePreLie(self.tableau.names), order)):
            monomials = comb(len(self.tableau.ring.parameters) + n, n)
            yield sum(min(int(labellings[t] / symmetry((t,))), monomials) for t in layer)


class ClassicalTheory(_TreeTheory):
    """On ℝⁿ: the free pre-Lie algebra."""

    def __init__(self, tableau: Tableau) -> None:
        algebra = FreePreLie(tableau.names, ring=tableau.ring)
        super().__init__(algebra, TreeWeights(tableau), tableau.entries(), tableau)

    def keys(self, order: int) -> Iterator[Tree]:
        # Tables of conditions start with the bush, and it may fail before the rest is listed.
        if self.tableau.names:
            yield from sorted(
                super().keys(order), key=lambda t: (re.sub(r"[^][]", "", t), t), reverse=True
            )
        else:
            yield add_root(["[]"] * (order - 1))
            yield from list(super().keys(order))[-2::-1]

    @cached_property
    def _assured_order(self) -> int:
        return self.tableau.assured_order()

    def _is_assured(self, order: int) -> bool:
        return order > _QUICKLY_LISTED and order <= self._assured_order

    def order_to_allow_for(self) -> int:
        """The order, or a bound for it if special values or a tolerance could raise it."""
        if any(map(_has_parameters, self.entries)):
            return self.bound
        failing = self.first_failure(0).order
        return self.bound if self.looks_rounded(failing) else failing - 1

    def _exact(self, key: Tree) -> Scalar:
        return mpq(1, forest_factorial((key,)))

    def _error_terms(self, defects: Terms) -> Terms:
        return {tree: defect * mpq(1, symmetry((tree,))) for tree, defect in defects.items()}


class LieGroupTheory(_TreeTheory):
    """On Lie groups: the free post-Lie algebra, whose keys are the Lyndon forests."""

    algebra: FreePostLie

    def __init__(self, tableau: Tableau, scheme: Scheme | None = None) -> None:
        """Without a scheme, each row of the tableau is one exponential."""
        algebra = FreePostLie(tableau.names, ring=tableau.ring)
        weights = ForestWeights(scheme) if scheme else PlainForestWeights(tableau)
        super().__init__(algebra, weights, (scheme or tableau).entries(), tableau)

    def _exact(self, key: Forest) -> Scalar:
        return mpq(1, _ordered_factorial(key))

    def _error_terms(self, defects: Terms) -> Terms:
        return _lie_terms(self.algebra, defects)


class WordTheory(OrderTheory):
    """For products of exact flows: the free Lie algebra, whose keys are the Lyndon words."""

    algebra: FreeLie

    def __init__(
        self,
        algebra: FreeLie,
        exponents: Sequence[Exponent],
        exact: Exponent,
        entries: list[Scalar],
        bound: int,
    ) -> None:
        super().__init__(algebra, WordWeights(exponents), entries, bound)
        self._flow = WordWeights([exact])

    def _exact(self, key: Word) -> Scalar:
        return mpq(self._flow[key])

    def _error_terms(self, defects: Terms) -> Terms:
        return _lie_terms(self.algebra, defects)

    def _term_counts(self, order: int) -> Iterator[int]:
        """A word has a term for each rising choice of exponentials that have its letters."""
        g = self.algebra
        choices = sum(map(_has_parameters, self.entries)) // (
            1 if g._is_weighted else len(g._labels)
        )
        for n, words in enumerate(g.counts_by_size(order)):
            length = (n + 1) // 2 if g._is_weighted else n
            yield words * min(comb(choices + length, length), comb(len(g.ring.parameters) + n, n))


def _lie_terms(algebra: LyndonAlgebra, defects: Terms) -> Terms:
    # A bracket multiplies out to its own word plus larger ones. Reading the Lyndon words
    # alone also gives a Lie element where lower orders hold only within a tolerance.
    remainder, terms = dict(defects), {}
    for key in sorted(defects, key=algebra._ranks):
        terms[key] = remainder[key]
        if terms[key]:
            add_into(remainder, algebra._expansions[key], -terms[key])
    return terms


def _ordered_factorial(forest: Forest) -> int:
    """1/e for the coefficients e(ω B⁺(ν)) = e(ω) e(ν) / |ω B⁺(ν)| of exp∗(•)."""
    below = (_ordered_factorial(branches(tree)) for tree in forest)
    return prod(accumulate(map(node_count, forest))) * prod(below)


def _is_near(condition: OrderCondition, tolerance: Scalar) -> bool:
    # Only a composition has conditions with the exact side 0.
    return is_within(condition.defect, tolerance * (condition.exact or 1))


def _has_parameters(entry: Scalar) -> bool:
    if not isinstance(entry, Irrational):
        return False
    return not entry.ring.radicals or bool(entry.ring.to_sympy(entry).free_symbols)


def _term_counter(tableau: Tableau) -> Tableau:
    """A tableau in which each entry with parameters counts once, and so do all numbers of a row."""

    def counted(row: Row) -> Row:
        is_number = [bool(entry) and not _has_parameters(entry) for entry in row]
        pairs = zip(row, is_number, strict=True)
        return tuple(mpq(bool(x), sum(is_number) if number else 1) for x, number in pairs)

    A = {label: tuple(map(counted, rows)) for label, rows in tableau.A.items()}
    return Tableau(QQ, A, {label: counted(row) for label, row in tableau.b.items()})
