"""Exact Gaussian elimination on sparse vectors."""

from collections.abc import Iterable

from gmpy2 import mpq

from postlie.arithmetic.scalars.ring import Ring
from postlie.framework.linear.terms import Key, Terms, add_into, combination, pruned


class Span:
    """The span of some vectors, which also knows how to combine them into a given one.

    The ring must be able to divide by the pivots, so pass a field unless they are constants.

    >>> from postlie.arithmetic.scalars.rationals import QQ
    >>> span = Span(QQ, [{"x": 1, "y": 1}, {"y": 2}, {"x": 1}])
    >>> span.rank, span.coordinates({"x": 2, "y": 3}), span.coordinates({"z": 1})
    (2, {0: 2, 1: mpq(1,2)}, None)
    """

    def __init__(self, ring: Ring, vectors: Iterable[Terms] = ()) -> None:
        self._ring = ring
        self._count = 0
        # For each pivot: a row that is 1 there and 0 at earlier pivots, and its recipe.
        self._rows: dict[Key, tuple[Terms, Terms]] = {}
        #: A basis of the linear relations, each as {position of a vector: coefficient}.
        self.relations: list[Terms] = []
        for vector in vectors:
            self.add(vector)

    @property
    def rank(self) -> int:
        return len(self._rows)

    @property
    def pivots(self) -> list[Key]:
        return list(self._rows)

    def add(self, vector: Terms) -> bool:
        """Append a vector, and say whether it is independent of the earlier ones."""
        remainder, used = self.reduce(vector)
        recipe = combination((1, {self._count: 1}), (-1, used))
        self._count += 1
        if not remainder:
            self.relations.append(recipe)
            return False
        # A rational pivot assumes nothing about parameters.
        pivot = min(remainder, key=lambda key: not isinstance(remainder[key], int | mpq))
        leading = remainder[pivot]
        self._rows[pivot] = (
            {key: self._ring.divide(c, leading) for key, c in remainder.items()},
            {position: self._ring.divide(c, leading) for position, c in recipe.items()},
        )
        return True

    def reduce(self, vector: Terms) -> tuple[Terms, Terms]:
        """A remainder that is zero at all pivots, and the coordinates of what was taken off."""
        remainder = dict(vector)
        used: Terms = {}
        for pivot, (row, recipe) in self._rows.items():
            if factor := remainder.get(pivot):
                add_into(remainder, row, -factor)
                add_into(used, recipe, factor)
        return pruned(remainder), pruned(used)

    def coordinates(self, vector: Terms) -> Terms | None:
        """{position of a vector: coefficient}, or `None` for a vector outside the span."""
        remainder, used = self.reduce(vector)
        return None if remainder else used
