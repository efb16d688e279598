"""The order of a scheme on ℝⁿ and on Lie groups, and its leading error."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import accumulate
from math import comb, prod
from typing import Protocol

import attrs
from gmpy2 import mpq

from postlie import limits
from postlie.combinatorics.tree_numbers import forest_factorial, symmetry
from postlie.combinatorics.trees import Forest, Tree, branches, node_count
from postlie.errors import PostLieError
from postlie.free.free_post_lie import FreePostLie
from postlie.free.free_pre_lie import FreePreLie
from postlie.free.tree_algebra import TreeAlgebra
from postlie.integrators.conditions import OrderCondition
from postlie.integrators.rounding import is_within, read_tolerance, rounding_level, warn_of_rounding
from postlie.integrators.scheme import Path, Scheme
from postlie.integrators.weights import ForestWeights, TreeWeights
from postlie.linear.basis import keys_by_size
from postlie.linear.terms import Key, Terms, add_into, pruned
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Irrational, Scalar, exported
from postlie.structures.algebra import AlgebraElement

_SHORT_POLYNOMIAL = 100


class _Weights(Protocol):
    def __getitem__(self, key: Key, /) -> Scalar: ...


class OrderTheory(ABC):
    """Compares a scheme with exp∗ on a basis of a free algebra, which fixes a character."""

    algebra: TreeAlgebra
    weights: _Weights

    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme

    @abstractmethod
    def _exact(self, key: Key) -> Scalar: ...

    @abstractmethod
    def _error_terms(self, defects: Terms) -> Terms:
        """The element of the free algebra that has these defects."""

    def keys(self, order: int) -> list[Key]:
        return keys_by_size(self.algebra, order)[order]

    def conditions(self, order: int) -> Iterator[OrderCondition]:
        """The conditions of exactly this order."""
        for key in self.keys(order):
            element = self.algebra._element({key: 1})
            yield OrderCondition(element, order, exported(self.weights[key]), self._exact(key))

    def refuse_long_conditions(self, order: int) -> None:
        """With a parameter in each entry, a condition has a term for each way to label its tree."""
        parameters = len(self.scheme.ring.parameters)
        if comb(parameters + order, order) <= _SHORT_POLYNOMIAL:
            return
        labellings, total = TreeWeights(_term_counter(self.scheme)), 0
        for n, layer in enumerate(keys_by_size(FreePreLie(), order)):
            monomials = comb(parameters + n, n)
            total += sum(min(int(labellings[t] / symmetry((t,))), monomials) for t in layer)
            limits.enforce("terms", total, "the estimated number of terms in the conditions")

    def first_failure(self, tolerance: object) -> OrderCondition:
        """The first condition that does not hold; its order is one more than the scheme's."""
        allowed = 0 if tolerance is None else read_tolerance(tolerance)
        if allowed and any(map(_has_parameters, self.scheme.entries())):
            raise PostLieError("a tolerance needs entries that are numbers; specialize the method")
        bound = self.scheme.order_bound()
        for order in range(1, bound + 2):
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
        level = rounding_level(self.scheme.entries())
        return all(_is_near(condition, level) for condition in self.conditions(order))

    def error(self, order: int) -> AlgebraElement:
        """The part of Ψ(•) − exp∗(•) with this many nodes, if those with fewer vanish."""
        defects = {key: self.weights[key] - self._exact(key) for key in self.keys(order)}
        return self.algebra._element(pruned(self._error_terms(defects)))


class ClassicalTheory(OrderTheory):
    """On ℝⁿ: the free pre-Lie algebra."""

    def __init__(self, scheme: Scheme) -> None:
        super().__init__(scheme)
        self.algebra, self.weights = FreePreLie(ring=scheme.ring), TreeWeights(scheme)

    def keys(self, order: int) -> list[Tree]:
        # Tables of conditions start with the bushy trees.
        return super().keys(order)[::-1]

    def order_to_allow_for(self) -> int:
        """The order, or a bound for it if special values or a tolerance could raise it."""
        if any(map(_has_parameters, self.scheme.entries())):
            return self.scheme.order_bound()
        failing = self.first_failure(0).order
        return self.scheme.order_bound() if self.looks_rounded(failing) else failing - 1

    def _exact(self, key: Tree) -> Scalar:
        return mpq(1, forest_factorial((key,)))

    def _error_terms(self, defects: Terms) -> Terms:
        return {tree: defect * mpq(1, symmetry((tree,))) for tree, defect in defects.items()}


class LieGroupTheory(OrderTheory):
    """On Lie groups: the free post-Lie algebra, whose keys are the Lyndon forests."""

    algebra: FreePostLie

    def __init__(self, scheme: Scheme) -> None:
        super().__init__(scheme)
        self.algebra, self.weights = FreePostLie(ring=scheme.ring), ForestWeights(scheme)

    def _exact(self, key: Forest) -> Scalar:
        return mpq(1, _ordered_factorial(key))

    def _error_terms(self, defects: Terms) -> Terms:
        # A bracket multiplies out to its own word plus larger ones. Reading the Lyndon words
        # alone also gives a Lie element where lower orders hold only within a tolerance.
        remainder, terms = dict(defects), {}
        for key in sorted(defects, key=self.algebra._ranks):
            terms[key] = remainder[key]
            if terms[key]:
                add_into(remainder, self.algebra._expansions[key], -terms[key])
        return terms


def _ordered_factorial(forest: Forest) -> int:
    """1/e for the coefficients e(ω B⁺(ν)) = e(ω) e(ν) / |ω B⁺(ν)| of exp∗(•)."""
    below = (_ordered_factorial(branches(tree)) for tree in forest)
    return prod(accumulate(map(node_count, forest))) * prod(below)


def _is_near(condition: OrderCondition, tolerance: Scalar) -> bool:
    return is_within(condition.defect, tolerance * condition.exact)


def _has_parameters(entry: Scalar) -> bool:
    if not isinstance(entry, Irrational):
        return False
    return not entry.ring.radicals or bool(entry.ring.to_sympy(entry).free_symbols)


def _term_counter(scheme: Scheme) -> Scheme:
    """A tableau in which each entry with parameters counts once, and so do all numbers of a row."""

    def counted(path: Path) -> Path:
        row = scheme.total(path)
        is_number = [bool(entry) and not _has_parameters(entry) for entry in row]
        pairs = zip(row, is_number, strict=True)
        return (tuple(mpq(bool(x), sum(is_number) if number else 1) for x, number in pairs),)

    stages = [counted(path) for path in scheme.stages]
    return Scheme.of(QQ, stages, counted(scheme.update), scheme.commutators)
