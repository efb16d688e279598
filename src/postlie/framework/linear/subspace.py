"""Linear algebra in a family: the generic answer, and what it takes to be non-zero."""

from collections.abc import Callable, Iterable

from postlie.arithmetic.scalars import factory
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.errors import PostLieError
from postlie.framework.linear.elimination import Span
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.span import generic_scalars as generic_scalars
from postlie.framework.linear.terms import Key, Terms, combination, converted as converted


class Subspace:
    """The span of some vectors over `ring`, computed in its field of fractions.

    Everything that it says stays true at each value of the parameters where `minor` is not zero.
    A pivot is the last key under `order` that has a rational coefficient, if there is one.
    """

    def __init__(
        self, ring: Ring, order: Callable[[Key], Rank], vectors: Iterable[Terms] = ()
    ) -> None:
        self._ring, self._order = ring, order
        self._field = generic_scalars(ring)
        self._span = Span(self._field)
        #: The vectors that were independent of those before them, as they were given.
        self.independent: list[Terms] = []
        #: Their determinant in the columns of the pivots, up to sign.
        self.minor: Scalar = 1
        for vector in vectors:
            self.add(vector)

    @property
    def pivots(self) -> list[Key]:
        return sorted(self._span.pivots, key=self._order)

    @property
    def relations(self) -> list[Terms]:
        """A basis of the relations among all added vectors, as {position: coefficient}."""
        return self._span.relations

    def add(self, vector: Terms) -> bool:
        """Append a vector, and say whether it is independent of the earlier ones."""
        remainder = self.remainder(vector)
        # The span takes the first fit key as its pivot; leading zeros put the keys in our order.
        preferred = dict.fromkeys(sorted(remainder, key=self._order, reverse=True), 0)
        try:
            self._span.add(preferred | converted(vector, self._field))
        except PostLieError:
            self._ring.fraction_field()  # raises the reason why there is no field to divide in
            raise
        if remainder:
            self.independent.append(vector)
            self.minor = self.minor * remainder[self._span.pivots[-1]]
        return bool(remainder)

    def remainder(self, vector: Terms) -> Terms:
        """The vector that is equal modulo the subspace, and zero at all pivots."""
        return self._span.reduce(converted(vector, self._field))[0]

    def coordinates(self, vector: Terms) -> Terms | None:
        """{position of an added vector: coefficient}, or `None` outside the subspace."""
        return self._span.coordinates(converted(vector, self._field))

    def echelon_basis(self) -> list[Terms]:
        """For each pivot, the vector that is 1 there and 0 at the others."""
        return [combination((1, {key: 1}), (-1, self.remainder({key: 1}))) for key in self.pivots]

    def needed_ring(self) -> Ring:
        """`ring`, assuming that `minor` is not zero. It holds all remainders and coordinates."""
        ring = self._ring
        if not ring.parameters or not isinstance(self.minor, Irrational):
            return ring
        return factory.join(ring, factory.ring(ring.parameters, nonzero=[self.minor]))
