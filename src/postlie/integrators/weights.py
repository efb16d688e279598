"""The coefficients of a step on the free algebras, by recursion on trees and forests."""

import math
from collections.abc import Iterable
from operator import mul
from typing import TypeAlias

from gmpy2 import mpq

from postlie.combinatorics.trees import Forest, Tree, branches, node_count, trees_with_branches
from postlie.integrators.scheme import Path, Row, Scheme
from postlie.memo import Memo
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Scalar
from postlie.series.operators import dexp_inverse_weight

_Sparse: TypeAlias = list[tuple[int, Scalar]]


def _sparse(row: Iterable[Scalar]) -> _Sparse:
    return [(index, entry) for index, entry in enumerate(row) if entry]


class TreeWeights:
    """The pairing ⟨Ψ(•), τ⟩ with unordered trees: Butcher's elementary weights.

    ⟨Ψ, τ⟩ = b⟨K, τ⟩, and ⟨K, B⁺(τ₁…τₚ)⟩ = A⟨K, τ₁⟩ ⋯ A⟨K, τₚ⟩, stage by stage.
    """

    def __init__(self, scheme: Scheme) -> None:
        rows = [scheme.total(path) for path in (*scheme.stages, scheme.update)]
        self._denominator = 1
        if scheme.ring == QQ:
            # A weight is homogeneous in the entries, and integers need no cancelling.
            self._denominator = math.lcm(*(x.denominator for row in rows for x in row))
            rows = [tuple(int(x * self._denominator) for x in row) for row in rows]
        *self._matrix, self._weights = rows
        self._stages: Memo[Forest, Row] = Memo(self._stage_vector)
        self._arguments: Memo[Tree, Row] = Memo(lambda tree: self._argument_vector(branches(tree)))

    def __getitem__(self, tree: Tree) -> Scalar:
        total = sum(map(mul, self._weights, self._stages[branches(tree)]))
        return total * mpq(1, self._denominator ** node_count(tree))

    def up_to(self, order: int) -> dict[Tree, Scalar]:
        """The weights of all trees with at most so many nodes, without parsing any of them."""
        found, weights, stages = {}, self._weights, self._stages
        for size, layer in enumerate(trees_with_branches({"": 1}, order, ordered=False), start=1):
            scale = mpq(1, self._denominator**size)
            for tree, forest in layer.items():
                vector = self._stage_vector(forest)
                found[tree] = sum(map(mul, weights, vector)) * scale
                if size < order:
                    stages[forest] = vector
                    self._arguments[tree] = self._argument_vector(forest)
        return found

    def _stage_vector(self, forest: Forest) -> Row:
        """⟨K, B⁺(forest)⟩."""
        if not forest:
            return (1,) * len(self._matrix)
        return tuple(map(mul, self._arguments[forest[0]], self._stages[forest[1:]]))

    def _argument_vector(self, forest: Forest) -> Row:
        """A⟨K, B⁺(forest)⟩."""
        stages = self._stages[forest]
        return tuple([sum(map(mul, row, stages)) for row in self._matrix])


class ForestWeights:
    """The coefficient of each ordered forest in Ψ(•).

    Products are convolutions over the cuts of a forest into two, and ω ▷ • = B⁺(ω). An
    exponential is known by its number in a list, because symbolic entries are slow to hash.
    """

    def __init__(self, scheme: Scheme) -> None:
        numbers: dict[Row, int] = {}

        def numbered(path: Path) -> tuple[int, ...]:
            return tuple(numbers.setdefault(row, len(numbers)) for row in path)

        *self._paths, self._update = map(numbered, (*scheme.stages, scheme.update))
        self._rows = [_sparse(row) for row in numbers]
        self._commutators = scheme.commutators
        self._products = Memo(self._product)
        self._powers = Memo(self._divided_power)
        self._exponents = Memo(self._exponent)
        self._stages = Memo(self._stage)
        self._brackets = Memo(self._bracket)

    def __getitem__(self, forest: Forest) -> Scalar:
        return self._products[self._update, forest]

    def _product(self, key: tuple[tuple[int, ...], Forest]) -> Scalar:
        """The product of the exponentials of a path."""
        path, forest = key
        if not path or not forest:
            return 0 if forest else 1
        earlier, last = path[:-1], path[-1]
        total = self._products[earlier, forest]
        for cut in range(len(forest)):
            if left := self._products[earlier, forest[:cut]]:
                powers = range(1, len(forest) - cut + 1)
                total += left * sum(self._powers[last, k, forest[cut:]] for k in powers)
        return total

    def _divided_power(self, key: tuple[int, int, Forest]) -> Scalar:
        """Uᵏ/k! for k ≥ 1."""
        row, power, forest = key
        if power == 1:
            return self._exponents[row, forest]
        total = 0
        for cut in range(1, len(forest) - power + 2):
            if left := self._exponents[row, forest[:cut]]:
                total += left * self._powers[row, power - 1, forest[cut:]]
        return total * mpq(1, power)

    def _exponent(self, key: tuple[int, Forest]) -> Scalar:
        """U = Σ aⱼKⱼ."""
        row, forest = key
        return sum(entry * self._stages[stage, forest] for stage, entry in self._rows[row])

    def _stage(self, key: tuple[int, Forest]) -> Scalar:
        """K = dexp⁻¹(U, Y ▷ •)."""
        stage, forest = key
        return sum(
            factor * self._brackets[stage, count, forest]
            for count in range(min(self._commutators[stage] + 1, len(forest)))
            if (factor := dexp_inverse_weight(count))
        )

    def _bracket(self, key: tuple[int, int, Forest]) -> Scalar:
        """[U, [U, … [U, Y ▷ •]]] with so many brackets."""
        stage, count, forest = key
        path = self._paths[stage]
        if not count:
            return self._products[path, branches(forest[0])] if len(forest) == 1 else 0
        total = 0
        for cut in range(1, len(forest)):
            left, right = forest[:cut], forest[cut:]
            if inner := self._brackets[stage, count - 1, right]:
                total += self._exponents[path[-1], left] * inner
            if inner := self._brackets[stage, count - 1, left]:
                total -= inner * self._exponents[path[-1], right]
        return total
