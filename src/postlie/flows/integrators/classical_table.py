"""Butcher's conditions for any number of stages, in matrix notation and in components."""

from collections.abc import Iterator
from itertools import count

import attrs
from gmpy2 import mpq

from postlie.arithmetic.combinatorics.trees import Tree, branches, forest_factorial, tree_rank
from postlie.display import boxes
from postlie.display.boxes import Glyphs, Grid, Line, Page, Scripts, Spelt
from postlie.display.notebook import Displayed
from postlie.display.plain import plain
from postlie.flows.integrators.conditions import NO_CONDITIONS
from postlie.framework.linear.basis import keys_by_size, listable
from postlie.instances.free.free_pre_lie import FreePreLie

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_INDICES = "ijklmnpqrstuvwxyz"
_ONES, _DOT = Spelt("𝟙", (boxes.TIMES, Glyphs("𝟙"))), Spelt("·", (boxes.DOT,))
_SUM, _SPACE = Spelt("Σ", (Glyphs("∑", "italic"),)), Spelt(" ", ())
_A, _B = Glyphs("A", "italic"), Glyphs("b", "italic")


@attrs.frozen
class ClassicalCondition(Displayed):
    """The elementary weight of `tree` equals one over its `factorial`."""

    tree: Tree

    @property
    def factorial(self) -> int:
        """τ!, whose inverse is the right side."""
        return forest_factorial((self.tree,))

    @property
    def compact(self) -> str:
        """With 𝟙 for the vector of ones, and · for the product of vectors entry by entry."""
        return plain(self._compact())

    @property
    def componentwise(self) -> str:
        """As a sum over one index for each node."""
        return plain(self._componentwise())

    def _compact(self) -> Line:
        return _B, *_vector(self.tree, 0), boxes.EQUALS, mpq(1, self.factorial)

    def _componentwise(self) -> Line:
        edges = self._edges()
        line = [_SUM, _indices(*range(len(edges) + 1)), _SPACE, _B, _indices(0)]
        for edge in edges:
            line += _SPACE, Glyphs("a", "italic"), _indices(*edge)
        return *line, boxes.EQUALS, mpq(1, self.factorial)

    def _row(self) -> tuple[Line, ...]:
        return (FreePreLie().wrap_terms({self.tree: 1}),), self._compact(), self._componentwise()

    def as_page(self) -> Page:
        return ClassicalConditions([self]).as_page()

    def _edges(self) -> list[tuple[int, int]]:
        """Pairs of a parent and its child, with the nodes numbered depth first from 0."""
        numbers = count(1)

        def below(tree: Tree, parent: int) -> Iterator[tuple[int, int]]:
            for branch in _small_first(tree):
                yield parent, (child := next(numbers))
                yield from below(branch, child)

        return list(below(self.tree, 0))


def _indices(*nodes: int) -> Spelt:
    places = (divmod(node, len(_INDICES)) for node in nodes)
    text = "".join(_INDICES[place] + "′" * primes for primes, place in places)
    return Spelt(f"_{text}", (Scripts(below=tuple(Glyphs(c, "italic") for c in text)),))


def _small_first(tree: Tree) -> list[Tree]:
    return sorted(branches(tree), key=tree_rank)


def _vector(tree: Tree, power: int) -> Line:
    """Aᵖ⟨K, τ⟩."""
    children = _small_first(tree)
    if len(children) == 1:
        return _vector(children[0], power + 1)
    exponent = Spelt(str(power).translate(_RAISED), (Scripts(above=(Glyphs(str(power)),)),))
    factors = [part for child in children for part in (_DOT, *_vector(child, 1))][1:]
    vector = (boxes.Fence("("), *factors, boxes.Fence(")")) if children else (_ONES,)
    return *(_A, exponent)[:power], *vector


class ClassicalConditions(tuple[ClassicalCondition, ...], Displayed):
    """A table with one row for each tree."""

    __slots__ = ()

    __repr__ = Displayed.__repr__

    def as_page(self) -> Page:
        yield Grid("c|l|l", tuple(row._row() for row in self)) if self else NO_CONDITIONS


def classical_conditions(order: int) -> ClassicalConditions:
    """The conditions for a Runge–Kutta method with any number of stages to have an order on ℝⁿ.

    >>> classical_conditions(3)
    []      b𝟙 = 1          Σ_i b_i = 1
    [[]]    bA𝟙 = 1/2       Σ_ij b_i a_ij = 1/2
    [[][]]  b(A𝟙·A𝟙) = 1/3  Σ_ijk b_i a_ij a_ik = 1/3
    [[[]]]  bA²𝟙 = 1/6      Σ_ijk b_i a_ij a_jk = 1/6
    """
    layers = keys_by_size(FreePreLie(), listable(FreePreLie(), order))
    return ClassicalConditions(ClassicalCondition(tree) for row in layers for tree in row[::-1])
