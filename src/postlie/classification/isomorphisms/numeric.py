"""Decide whether two algebras without parameters are isomorphic."""

from collections.abc import Iterable
from itertools import chain
from math import comb

from postlie.arithmetic.scalars.number_fields import RATIONALS, NumberField
from postlie.arithmetic.scalars.ring import Ring
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.deadline import Deadline
from postlie.classification.invariants.multiplication import Matrix, Multiplication
from postlie.classification.isomorphisms.characteristic import characteristics
from postlie.classification.isomorphisms.gradings import graded_matchings
from postlie.classification.isomorphisms.identities import differing_identity
from postlie.classification.isomorphisms.pencils import differing_pencil
from postlie.classification.isomorphisms.summands import matchings
from postlie.classification.isomorphisms.traces import differing_relation
from postlie.classification.isomorphisms.witness import witness

NO_SOLUTION = (
    "the equations of an isomorphism have no solution over ℂ, "
    "though the invariants that were compared agree"
)

# Relations of a higher degree are looked for only as a better reason, and only while they are few.
_QUICK_DEGREE, _MOST_WORK = 2, 30_000


def compared(g: Multiplication, h: Multiplication, deadline: Deadline) -> tuple[Ring, Matrix] | str:
    """The matrix of an isomorphism, or the reason why there is none. They share ring and size."""
    if g.tables == h.tables:
        return g.ring, g.whole
    first, second = characteristics(g, h)
    if reason := differing_dimension(deadline.during(first.dimensions()), second.dimensions()):
        return reason
    field = field_of(g.ring)
    coordinates = free_ring(tuple(f"#{i}" for i in range(g.size)), field)
    for degree in range(1, _QUICK_DEGREE + 1):
        if reason := differing_relation(first, second, coordinates, degree):
            return reason
    refined = chain(matchings(first, second), [(first, second)])
    adapted = ((left.adapted(), right.adapted()) for left, right in refined)
    for left, right in chain(graded_matchings(first.algebra, second.algebra, deadline), adapted):
        if found := witness(left, right, field, deadline):
            return found
    return NO_SOLUTION


def finer_reason(g: Multiplication, h: Multiplication, deadline: Deadline) -> str:
    """For two algebras that are known to be distinct, and that the quick invariants do not part."""
    (first, second), field = characteristics(g, h), field_of(g.ring)
    coordinates = free_ring(tuple(f"#{i}" for i in range(g.size)), field)
    for degree in deadline.during(range(_QUICK_DEGREE + 1, g.size + 1)):
        work = len(first.multiplications) ** degree * comb(g.size + degree, degree) * g.size
        if work < _MOST_WORK and (reason := differing_relation(first, second, coordinates, degree)):
            return reason
    reason = differing_pencil(first.algebra, second.algebra, field, deadline)
    return reason or differing_identity(first, second, deadline) or NO_SOLUTION


def differing_dimension(
    first: Iterable[tuple[str, int]], second: Iterable[tuple[str, int]]
) -> str | None:
    for (name, a), (_, b) in zip(first, second, strict=True):
        if a != b:
            return f"{name} has dimension {a} in the first algebra, and {b} in the second"
    return None


def field_of(ring: Ring) -> NumberField:
    return ring.space.field if isinstance(ring, SymbolicRing) else RATIONALS
