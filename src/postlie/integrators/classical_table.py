"""Butcher's conditions for any number of stages, in matrix notation and in components."""

from collections.abc import Iterator
from itertools import count

import attrs

from postlie.combinatorics.tree_numbers import forest_factorial
from postlie.combinatorics.trees import Tree, branches, tree_rank
from postlie.display.notebook import Displayed
from postlie.free.free_pre_lie import FreePreLie
from postlie.integrators.conditions import aligned

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_INDICES = "ijklmnpqrstuvwxyz"


@attrs.frozen
class ClassicalCondition(Displayed):
    """The elementary weight of `tree` equals one over its `factorial`."""

    tree: Tree

    @property
    def factorial(self) -> int:
        return forest_factorial((self.tree,))

    @property
    def compact(self) -> str:
        """With 𝟙 for the vector of ones, and · for the product of vectors entry by entry."""
        return f"b{_vector(self.tree, 0)} = {self._value()}"

    @property
    def componentwise(self) -> str:
        """As a sum over one index for each node."""
        edges = self._edges()
        indices = "".join(_index(node) for node in range(len(edges) + 1))
        factors = [f"a_{_index(parent)}{_index(child)}" for parent, child in edges]
        return " ".join([f"Σ_{indices} b_i", *factors, "=", self._value()])

    def _value(self) -> str:
        return "1" if self.factorial == 1 else f"1/{self.factorial}"

    def _edges(self) -> list[tuple[int, int]]:
        """Pairs of a parent and its child, with the nodes numbered depth first from 0."""
        numbers = count(1)

        def below(tree: Tree, parent: int) -> Iterator[tuple[int, int]]:
            for branch in _small_first(tree):
                yield parent, (child := next(numbers))
                yield from below(branch, child)

        return list(below(self.tree, 0))


def _index(node: int) -> str:
    primes, place = divmod(node, len(_INDICES))
    return _INDICES[place] + "′" * primes


def _small_first(tree: Tree) -> list[Tree]:
    return sorted(branches(tree), key=tree_rank)


def _vector(tree: Tree, power: int) -> str:
    """Aᵖ⟨K, τ⟩."""
    children = _small_first(tree)
    if len(children) == 1:
        return _vector(children[0], power + 1)
    matrix = "A" * bool(power) + (str(power).translate(_RAISED) if power > 1 else "")
    return matrix + (f"({'·'.join(_vector(child, 1) for child in children)})" if children else "𝟙")


class ClassicalConditions(tuple[ClassicalCondition, ...], Displayed):
    """A table with one row for each tree."""

    __slots__ = ()

    def __repr__(self) -> str:
        return aligned((row.tree, row.compact, row.componentwise) for row in self)


def classical_conditions(order: int) -> ClassicalConditions:
    """The conditions for a Runge–Kutta method with any number of stages to have an order on ℝⁿ.

    >>> classical_conditions(3)
    []      b𝟙 = 1          Σ_i b_i = 1
    [[]]    bA𝟙 = 1/2       Σ_ij b_i a_ij = 1/2
    [[][]]  b(A𝟙·A𝟙) = 1/3  Σ_ijk b_i a_ij a_ik = 1/3
    [[[]]]  bA²𝟙 = 1/6      Σ_ijk b_i a_ij a_jk = 1/6
    """
    layers = FreePreLie()._keys_by_size(FreePreLie()._listable(order))
    return ClassicalConditions(ClassicalCondition(tree) for row in layers for tree in row[::-1])
