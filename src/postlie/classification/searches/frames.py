"""A basis in which the automorphisms of the given operations are as triangular as they can be."""

from collections.abc import Iterable
from functools import cached_property
from itertools import product
from operator import add, sub

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.locus import Locus, common_field
from postlie.classification.invariants.good_basis import Rebased, borel_basis
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.invariants.rational_forms import rational_parts
from postlie.classification.searches.ansatz import Place
from postlie.framework.linear.matrices import Matrix
from postlie.framework.linear.terms import Terms, collected, converted


@attrs.frozen(slots=False, eq=False)
class Frame:
    """The given operations in a basis adapted to a Borel subgroup of their automorphisms.

    With parameters, those are the automorphisms that all members of the family share.
    """

    rebased: Rebased
    #: Operations without parameters that have just these automorphisms.
    shared: Multiplication

    @classmethod
    def of(cls, given: Multiplication) -> "Frame":
        """A maximal torus is diagonal in it, and the Borel subgroup upper triangular."""
        if not (isinstance(given.ring, SymbolicRing) and given.ring.parameters):
            found = borel_basis(given)
            return cls(found, found.algebra)
        found = borel_basis(rational_parts(given, given.ring))
        ring = join(given.ring, found.algebra.ring)
        wide = found.over(ring)
        algebra = given.over(ring).in_basis(wide.vectors, wide.back)
        return cls(attrs.evolve(found, algebra=algebra), found.algebra)

    @property
    def given(self) -> Multiplication:
        """The operations in the new basis."""
        return self.rebased.algebra

    @cached_property
    def derivations(self) -> list[Matrix]:
        """A basis of the Lie algebra of the automorphisms."""
        return self.shared.derivations()

    def raising(self) -> list[Matrix]:
        """They span the unipotent part of the Borel subalgebra."""
        return self.shared.derivations((j, i) for j in range(self.shared.size) for i in range(j))

    def lowering(self) -> list[Matrix]:
        """A derivation for each negative simple root."""
        weights, roots = self.shared.weights(), dict[tuple[Scalar, ...], Matrix]()
        for matrix in self.derivations:
            if below := [(i, j) for j, column in enumerate(matrix) for i in column if i > j]:
                roots[tuple(map(sub, weights[below[0][0]], weights[below[0][1]]))] = matrix
        sums = {tuple(map(add, a, b)) for a, b in product(roots, roots)}
        return [matrix for root, matrix in roots.items() if root not in sums]


def derived(matrix: Matrix, place: Place) -> Terms:
    """The rate at which the flow of a matrix changes a constant, as a sum of constants."""
    *start, k = place
    terms = [((*start, j), column[k]) for j, column in enumerate(matrix) if k in column]
    for slot in range(1, len(place) - 1):
        before, after = place[:slot], place[slot + 1 :]
        terms += [((*before, i, *after), -c) for i, c in matrix[place[slot]].items()]
    return collected(terms)


def changed(matrix: Matrix, constants: Terms, places: Iterable[Place]) -> Terms:
    """The rates at which the flow of a matrix changes these constants."""
    rates = ((place, derived(matrix, place)) for place in places)
    return collected(
        (p, c * constants[q]) for p, r in rates for q, c in r.items() if q in constants
    )


def in_basis(locus: Locus, vectors: Matrix, back: Matrix) -> Locus:
    """The constants that a locus carries, in another basis. `back` is the old basis in the new."""
    rings = {c.ring for x in (*vectors, *back) for c in x.values() if isinstance(c, Irrational)}
    locus = locus.over(common_field(locus, *map(Locus.of, rings)))
    ring, (bottom, *tops) = free_ring(locus.parameters, locus.space.field), locus.image
    values = dict(zip(locus.labels, map(ring.wrap, tops), strict=True))
    constants = {place: c for place, c in values.items() if isinstance(place, tuple)}
    arities = {place[0]: len(place) - 2 for place in constants}
    old = Multiplication.from_constants(ring, len(vectors), arities, constants)
    new = old.in_basis(*([converted(x, ring) for x in matrix] for matrix in (vectors, back)))
    moved = dict(sorted(new.terms().items())) | {
        x: c for x, c in values.items() if x not in constants
    }
    return locus.carrying(
        tuple(moved), (bottom, *(ring.lowest_terms(c)[0] for c in moved.values()))
    )
