"""The equations that survive in every degeneration, and the bases that satisfy them.

Fix a basis of g, and let X be the closure of its constants in all bases that are triangular to it.
The flags of a space form a projective variety, so h is a degeneration of g exactly if its
constants in some basis lie in X (Grunewald and O'Halloran). The equations of X up to a degree
come from linear algebra. Triangular changes keep them, so h need only be tried in one basis for
each flag, and the flags fall into the cells of the permutations (Bruhat).
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import combinations, permutations
from math import prod
from typing import Any, TypeAlias

import attrs

from postlie import work
from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing
from postlie.arithmetic.solving.locus import Locus
from postlie.classification.degenerations.parameters import functions_of
from postlie.classification.invariants.multiplication import Multiplication
from postlie.framework.linear.matrices import Matrix
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms, converted

#: An operation, the positions of its arguments, and that of a coordinate of its value.
ConstantPlace: TypeAlias = tuple[Any, ...]
#: A polynomial in the structure constants: the coefficient of each product of places.
ConstantsRelation: TypeAlias = dict[tuple[ConstantPlace, ...], Scalar]


@attrs.frozen(slots=False, eq=False)
class Cell:
    """A set of bases with free coordinates, and the constants of an algebra in those bases."""

    algebra: Multiplication
    #: For each vector, the position of its first entry, which is 1.
    pivots: tuple[int, ...]
    #: The names of the other entries that need not be zero, by vector and position.
    coordinates: Mapping[tuple[int, int], str]

    @cached_property
    def ring(self) -> SymbolicRing:
        own = self.algebra.ring
        return functions_of([*self.coordinates.values(), *own.parameters], own)

    @cached_property
    def basis(self) -> Matrix:
        vectors: Matrix = [{pivot: 1} for pivot in self.pivots]
        for (j, i), name in self.coordinates.items():
            vectors[j][i] = self.ring.named(name)
        return vectors

    @cached_property
    def constants(self) -> dict[ConstantPlace, Scalar]:
        return self.algebra.over(self.ring).in_basis(self.basis).terms()

    def values_of(self, relations: Sequence[ConstantsRelation], ring: SymbolicRing) -> list[Scalar]:
        """Those that are not zero."""
        at = {place: ring.convert(c) for place, c in self.constants.items()} if relations else {}
        values = (
            sum(
                ring.convert(c) * prod(at[place] for place in places)
                for places, c in relation.items()
                if all(place in at for place in places)
            )
            for relation in relations
        )
        return [*dict.fromkeys(filter(None, values))]


def cells(algebra: Multiplication) -> Iterator[Cell]:
    """One basis for each flag, by Bruhat cells. The algebra's own flag comes first."""
    places = range(algebra.size)
    for pivots in permutations(places):
        # A later vector clears the entry at its pivot.
        free = ((j, i) for j in places for i in places[pivots[j] :] if i not in pivots[j:])
        yield Cell(algebra, pivots, {(j, i): f"#v{j}.{i}" for j, i in free})


class TriangularOrbit:
    """The constants of an algebra in all bases that are triangular to its own.

    Its parameters vary with the basis, except for those in `fixed`.
    """

    def __init__(self, algebra: Multiplication, fixed: Sequence[str]) -> None:
        positions = tuple(range(algebra.size))
        below = combinations(positions, 2)
        #: The bases with ones on the diagonal. Rescaling them only gives each constant a weight.
        self.cell = Cell(algebra, positions, {(j, i): f"#u{j}.{i}" for j, i in below})
        self.numbers = functions_of(fixed, algebra.ring)
        ring = self.cell.ring
        order = [x for x in ring.parameters if x not in fixed] + [*fixed]
        self._varying = len(order) - len(fixed)
        self._locus = Locus.of(ring, values=self.cell.constants).within(order)
        # The common denominator stands for 1, which equations need if the arities differ.
        arities = {*algebra.arities.values()}
        places = [*([None] if len(arities) > 1 or 1 in arities else []), *self._locus.labels]
        values = dict(zip((None, *self._locus.labels), self._locus.image, strict=True))
        self._factors: list[tuple[ConstantPlace | None, Polynomial]] = [
            (p, values[p]) for p in places
        ]
        #: By degree, the products of `_factors` that no relation expresses by earlier ones.
        self._standard: list[dict[tuple[int, ...], Polynomial]] = [{(): self._locus.space.one}]
        self._relations: list[list[ConstantsRelation]] = []

    def relations(self, degree: int) -> list[ConstantsRelation]:
        """The new equations of this degree. That a constant is zero is left to `cell.constants`."""
        while len(self._relations) < degree:
            self._extend()
        return self._relations[degree - 1]

    def cost(self, degree: int) -> int:
        """About the number of terms that the equations of this degree are found among."""
        while len(self._standard) < degree:
            self._extend()
        terms = sum(map(len, self._standard[degree - 1].values()))
        return terms * sum(len(p) for _, p in self._factors) // degree

    def independent_places(self) -> list[ConstantPlace]:
        """The other constants are linear combinations of these."""
        self.relations(1)
        return [place for (i,) in self._standard[1] if (place := self._factors[i][0])]

    def _extend(self) -> None:
        lower, space = self._standard[-1], self._locus.space
        by_weight: dict[tuple[int, ...], list[tuple[int, ...]]] = defaultdict(list)
        products = {}
        for monomial, value in work.each(sorted(lower.items())):
            for i in range(monomial[-1] if monomial else 0, len(self._factors)):
                longer = (*monomial, i)
                if all(part in lower for part in combinations(longer, len(monomial))):
                    products[longer] = space.multiply(value, self._factors[i][1])
                    by_weight[self._weight(longer)].append(longer)
        found = []
        for group in work.each([group for group in by_weight.values() if len(group) > 1]):
            span = Span(self.numbers, [self._coordinates(products[m]) for m in group])
            for relation in span.relations:
                del products[group[max(relation)]]
                found.append({self._places(group[n]): c for n, c in relation.items()})
        self._standard.append(products)
        self._relations.append(found)

    def _places(self, monomial: tuple[int, ...]) -> tuple[ConstantPlace, ...]:
        return tuple(place for i in monomial if (place := self._factors[i][0]))

    def _weight(self, monomial: tuple[int, ...]) -> tuple[int, ...]:
        size, places = self.cell.algebra.size, self._places(monomial)
        return tuple(sum(weight_at(place, i) for place in places) for i in range(size))

    def _coordinates(self, polynomial: Polynomial) -> Terms:
        """Its coefficients as a polynomial in what varies."""
        split: dict[tuple[int, ...], dict[tuple[int, ...], Scalar]] = defaultdict(dict)
        for exponents, c in polynomial.terms():
            split[exponents[: self._varying]][exponents[self._varying :]] = c
        wrap, context = self.numbers.wrap, self.numbers.space.context
        return converted({m: wrap(context.from_dict(p)) for m, p in split.items()}, self.numbers)


def weight_at(place: ConstantPlace, position: int) -> int:
    """The power of s by which a constant is multiplied, if one basis vector is multiplied by s."""
    return place[1:-1].count(position) - int(place[-1] == position)
