"""The order of a method on ℝⁿ and on Lie groups, and its leading error."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import accumulate, filterfalse
from math import comb, prod
from typing import Protocol

import attrs
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.combinatorics.trees import (
    Forest,
    Tree,
    add_root,
    branches,
    forest_factorial,
    node_count,
    symmetry,
)
from postlie.arithmetic.combinatorics.words import Word
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar, exported
from postlie.errors import PostLieError
from postlie.flows.integrators.balls import (
    are_exact,
    centre,
    magnitude,
    radius,
)
from postlie.flows.integrators.conditions import OrderCondition, UndecidedOrder
from postlie.flows.integrators.rounding import (
    TO_THE_DIGITS,
    has_parameters,
    is_within,
    read_tolerance,
)
from postlie.flows.integrators.scheme import Scheme, StageRow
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
#: A method that meets all conditions of an order so nearly may be meant to have that order.
_NEARLY = mpq(1, 50)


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
            element, weight = self.algebra.wrap_terms({key: 1}), self.weights[key]
            sides = exported(centre(weight)), self._exact(key)
            yield OrderCondition(element, order, *sides, radius=radius(weight))

    def refuse_long_conditions(self, order: int) -> None:
        if comb(len(self.algebra.ring.parameters) + order, order) > _SHORT_POLYNOMIAL:
            for total in accumulate(self._term_counts(order)):
                limits.enforce("terms", total, "the estimated number of terms in the conditions")

    def first_failure(self, tolerance: object = None) -> OrderCondition:
        """The first condition that does not hold; its order is one more than the method's."""
        if tolerance is None:
            return self._first_sure_failure()
        allowed = read_tolerance(tolerance)
        if allowed and any(map(has_parameters, self.entries)):
            raise PostLieError("a tolerance needs entries that are numbers; specialize the method")
        for order in filterfalse(self._is_assured, range(1, self.bound + 2)):
            for condition in self.conditions(order):
                if not self._is_near(condition, allowed):
                    return attrs.evolve(condition, is_rounded=bool(allowed))
        raise PostLieError(
            f"the tolerance is too loose: it lets the conditions of order {self.bound + 1} pass, "
            f"but no method with these stages has an order above {self.bound}"
        )

    def _first_sure_failure(self) -> OrderCondition:
        """The first condition that no numbers within the balls of the entries meet."""
        is_rounded = False
        for order in filterfalse(self._is_assured, range(1, self.bound + 2)):
            is_unclear = False
            for condition in self.conditions(order):
                found = condition._standing
                if found == "fails" or (found == "unclear" and order > self.bound):
                    is_assured = self._is_assured(order - 1) and not are_exact(self.entries)
                    return attrs.evolve(condition, is_rounded=is_rounded or is_assured)
                is_unclear |= found == "unclear"
                is_rounded |= bool(condition.defect)
            if is_unclear:
                break
        raise UndecidedOrder(
            f"the digits cannot decide the order: the conditions below order {order} hold "
            f"{TO_THE_DIGITS}, but those of order {order} need more digits; "
            "give longer entries or a tolerance, or tolerance=0 to mean the entries exactly"
        )

    def _is_near(self, condition: OrderCondition, tolerance: Scalar) -> bool:
        return is_within(condition.defect, tolerance * condition.exact)

    def error(self, order: int) -> AlgebraElement:
        """The part of Ψ(•) − exp∗(•) with this many nodes, if those with fewer vanish."""
        defects = {key: centre(self.weights[key]) - self._exact(key) for key in self.keys(order)}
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
        if any(map(has_parameters, self.entries)):
            return self.bound
        try:
            failing = self.first_failure().order
        except UndecidedOrder:
            return self.bound
        is_near = not self._is_assured(failing - 1) and all(
            self._is_near(condition, _NEARLY) for condition in self.conditions(failing)
        )
        return min(self.bound, limits.current("degree")) if is_near else failing - 1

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
        self._listed = 0
        self._sizes = WordWeights([partial(_size, exponent) for exponent in exponents])

    def _is_near(self, condition: OrderCondition, tolerance: Scalar) -> bool:
        """Where the exact side is 0, the terms of the weight must cancel to that fraction."""
        self._listed += len(self.entries) * condition.order
        limits.enforce("terms", self._listed, "the length of the conditions that nearly hold")
        if condition.exact or not tolerance:
            return super()._is_near(condition, tolerance)
        (word,) = condition.element.raw_terms
        return is_within(condition.defect, tolerance * min(1, self._sizes[word]))

    def _exact(self, key: Word) -> Scalar:
        return mpq(self._flow[key])

    def _error_terms(self, defects: Terms) -> Terms:
        return _lie_terms(self.algebra, defects)

    def _term_counts(self, order: int) -> Iterator[int]:
        """A word has a term for each rising choice of exponentials that have its letters."""
        g = self.algebra
        choices = sum(map(has_parameters, self.entries)) // (1 if g.is_weighted else len(g.labels))
        for n, words in enumerate(g.counts_by_size(order)):
            length = (n + 1) // 2 if g.is_weighted else n
            yield words * min(comb(choices + length, length), comb(len(g.ring.parameters) + n, n))


def _lie_terms(algebra: LyndonAlgebra, defects: Terms) -> Terms:
    # A bracket multiplies out to its own word plus larger ones. Reading the Lyndon words
    # alone also gives a Lie element where lower orders hold only within a tolerance.
    remainder, terms = dict(defects), {}
    for key in sorted(defects, key=algebra.letter_ranks):
        terms[key] = remainder[key]
        if terms[key]:
            add_into(remainder, algebra.word_expansions[key], -terms[key])
    return terms


def _ordered_factorial(forest: Forest) -> int:
    """1/e for the coefficients e(ω B⁺(ν)) = e(ω) e(ν) / |ω B⁺(ν)| of exp∗(•)."""
    below = (_ordered_factorial(branches(tree)) for tree in forest)
    return prod(accumulate(map(node_count, forest))) * prod(below)


def _size(exponent: Exponent, letter: str) -> Scalar:
    return magnitude(centre(exponent(letter)))


def _term_counter(tableau: Tableau) -> Tableau:
    """A tableau in which each entry with parameters counts once, and so do all numbers of a row."""

    def counted(row: StageRow) -> StageRow:
        is_number = [bool(entry) and not has_parameters(entry) for entry in row]
        pairs = zip(row, is_number, strict=True)
        return tuple(mpq(bool(x), sum(is_number) if number else 1) for x, number in pairs)

    A = {label: tuple(map(counted, rows)) for label, rows in tableau.A.items()}
    return Tableau(QQ, A, {label: counted(row) for label, row in tableau.b.items()})
