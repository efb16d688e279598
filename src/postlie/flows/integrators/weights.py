"""The coefficients of a step on the free algebras, by recursion on trees and forests."""

import math
from collections.abc import Callable, Iterable, Sequence
from operator import mul
from typing import TypeAlias

from gmpy2 import mpq, mpz

from postlie.arithmetic.combinatorics.trees import (
    Forest,
    Tree,
    branches,
    forest_node_count,
    node_count,
    root_label,
    trees_with_branches,
)
from postlie.arithmetic.combinatorics.words import Letter, Word
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar
from postlie.flows.integrators.balls import (
    are_exact,
)
from postlie.flows.integrators.scheme import Exponentials, Scheme, StageRow
from postlie.flows.integrators.tableau import Tableau, dot, image
from postlie.flows.series.operators import dexp_inverse_weight
from postlie.memo import Memo

#: A sum of letters, as the coefficient of each.
Exponent: TypeAlias = Callable[[Letter], Scalar]
_Sparse: TypeAlias = list[tuple[int, Scalar]]
#: The nodes from a root on, each as its siblings and its label.
_Spine: TypeAlias = tuple[tuple[Forest, str], ...]

_REMEMBERED_NODES = 8


def _sparse(row: Iterable[Scalar]) -> _Sparse:
    return [(index, entry) for index, entry in enumerate(row) if entry]


class TreeWeights:
    """The pairing ⟨Ψ(•), τ⟩ with unordered trees: Butcher's elementary weights.

    ⟨Ψ, τ⟩ = b⟨K, τ⟩, and ⟨K, B⁺(τ₁…τₚ)⟩ = A⟨K, τ₁⟩ ⋯ A⟨K, τₚ⟩, stage by stage.
    """

    def __init__(self, tableau: Tableau) -> None:
        A, b, self._denominator = tableau.A, tableau.b, 1
        if tableau.ring == QQ and are_exact(tableau.entries()):
            # A weight is homogeneous in the entries, and integers need no cancelling.
            self._denominator = math.lcm(*(x.denominator for x in tableau.entries()))
            A = {label: tuple(map(self._cleared, rows)) for label, rows in A.items()}
            b = {label: self._cleared(row) for label, row in b.items()}
        self._A, self._b, self._one, self._times = A, b, tableau.one, tableau.times
        self._stages: Memo[Forest, StageRow] = Memo(self._stage)
        self._is_stagewise = type(tableau).times is Tableau.times
        self._covectors = Memo(self._covector)
        self._arguments: Memo[Tree, StageRow] = Memo(
            lambda tree: image(A[root_label(tree)], self._stages[branches(tree)])
        )

    def _cleared(self, row: StageRow) -> StageRow:
        # Python's own integers are the quicker ones only while they are short.
        integer = int if self._denominator < 2**64 else mpz
        return tuple(integer(x * self._denominator) for x in row)

    def __getitem__(self, tree: Tree) -> Scalar:
        size = node_count(tree)
        if size > _REMEMBERED_NODES and self._is_stagewise:
            total = self._from_the_middle(tree, max(size // 2, _REMEMBERED_NODES))
        else:
            total = dot(self._b[root_label(tree)], self._stages[branches(tree)])
        return total * mpq(1, self._denominator**size)

    def _from_the_middle(self, tree: Tree, most: int) -> Scalar:
        """A weight from vectors for at most so many nodes, which are few and short to remember."""
        path: _Spine = (((), root_label(tree)),)
        forest = branches(tree)
        while forest and node_count(large := max(forest, key=node_count)) > most:
            others = tuple(branch for branch in forest if branch is not large)
            path, forest = (*path, (others, root_label(large))), branches(large)
        pieces: list[Forest] = [()]
        for branch in forest:
            if forest_node_count(pieces[-1]) + node_count(branch) > most:
                pieces.append(())
            pieces[-1] += (branch,)
        vectors = (self._stages[piece] for piece in pieces)
        return sum(map(math.prod, zip(self._covectors[path], *vectors, strict=True)))

    def _covector(self, path: _Spine) -> StageRow:
        """What the rest of a tree does to the stage vector of the node at the end of a path."""
        siblings, label = path[-1]
        if len(path) == 1:
            return self._b[label]
        above = self._times(self._covectors[path[:-1]], self._stages[siblings])
        return image(tuple(zip(*self._A[label], strict=True)), above)

    def up_to(self, order: int) -> dict[Tree, Scalar]:
        """The weights of all trees with at most so many nodes, without parsing any of them."""
        found, A, b = {}, self._A[""], self._b[""]
        for size, layer in enumerate(trees_with_branches({"": 1}, order, ordered=False), start=1):
            scale = mpq(1, self._denominator**size)
            for tree, forest in layer.items():
                vector = self._stage(forest)
                found[tree] = sum(map(mul, b, vector)) * scale
                if size < order:
                    self._stages[forest], self._arguments[tree] = vector, image(A, vector)
        return found

    def stage_vector(self, forest: Forest) -> StageRow:
        """⟨K, B⁺(forest)⟩."""
        scale = mpq(1, self._denominator ** forest_node_count(forest))
        return tuple(x * scale for x in self._stages[forest])

    def _stage(self, forest: Forest) -> StageRow:
        if not forest:
            return self._one
        return self._times(self._arguments[forest[0]], self._stages[forest[1:]])


class PlainForestWeights:
    """`ForestWeights` where each stage is one exponential, which puts 1/k! on k factors."""

    def __init__(self, tableau: Tableau) -> None:
        self._trees = TreeWeights(tableau)

    def __getitem__(self, forest: Forest) -> Scalar:
        return math.prod(self._trees[tree] for tree in forest) * mpq(1, self._orderings(forest))

    def _orderings(self, forest: Forest) -> int:
        below = (self._orderings(branches(tree)) for tree in forest)
        return math.factorial(len(forest)) * math.prod(below)


class WordWeights:
    """The coefficient of each word in a product of exponentials of sums of letters."""

    def __init__(self, exponents: Sequence[Exponent]) -> None:
        self._exponents = exponents
        self._products = Memo(self._product)

    def __getitem__(self, word: Word) -> Scalar:
        return self._products[len(self._exponents), word]

    def _product(self, key: tuple[int, Word]) -> Scalar:
        """Among the first so many exponentials, of which the last gives the end of the word."""
        count, word = key
        if not count or not word:
            return 0 if word else 1
        last, total, factor = self._exponents[count - 1], self._products[count - 1, word], 1
        for length in range(1, len(word) + 1):
            if not (factor := factor * last(word[-length]) * mpq(1, length)):
                break
            total += factor * self._products[count - 1, word[:-length]]
        return total


class ForestWeights:
    """The coefficient of each ordered forest in Ψ(•).

    Products are convolutions over the cuts of a forest into two, and ω ▷ • = B⁺(ω). An
    exponential is known by its number in a list, because symbolic entries are slow to hash.
    """

    def __init__(self, scheme: Scheme) -> None:
        numbers: dict[StageRow, int] = {}

        def numbered(path: Exponentials) -> tuple[int, ...]:
            return tuple(numbers.setdefault(row, len(numbers)) for row in path)

        *self._paths, self._update = map(numbered, (*scheme.stages, scheme.update))
        self._rows = [_sparse(row) for row in numbers]
        self._commutators = scheme.commutators
        self._products = Memo(self._product)
        self._powers = Memo(self._divided_power)
        self._exponents = Memo(self._exponent)
        self._stages = Memo(self._stage)
        self._brackets = Memo(self.bracket_terms)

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

    def bracket_terms(self, key: tuple[int, int, Forest]) -> Scalar:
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
