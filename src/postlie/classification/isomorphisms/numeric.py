"""Decide whether two algebras without parameters are isomorphic."""

from collections.abc import Iterable
from itertools import chain
from math import comb

from postlie import work
from postlie.arithmetic.scalars.ring import Ring
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.classification.invariants.multiplication import (
    Multiplication,
    field_of,
)
from postlie.classification.isomorphisms.characteristic import characteristics
from postlie.classification.isomorphisms.gradings import graded_matchings
from postlie.classification.isomorphisms.identities import differing_identity
from postlie.classification.isomorphisms.pencils import differing_pencil
from postlie.classification.isomorphisms.summands import matchings
from postlie.classification.isomorphisms.traces import differing_relation
from postlie.classification.isomorphisms.witness import witness
from postlie.framework.linear.matrices import Matrix

NO_SOLUTION = (
    "the equations of an isomorphism have no solution over ℂ, "
    "though the invariants that were compared agree"
)

# Relations of a higher degree are looked for only as a better reason, and only while they are few.
_QUICK_DEGREE, _MOST_WORK = 2, 30_000


def compared(g: Multiplication, h: Multiplication) -> tuple[Ring, Matrix] | str:
    """The matrix of an isomorphism, or the reason why there is none. They share ring and size."""
    if g.tables == h.tables:
        return g.ring, g.whole
    first, second = characteristics(g, h)
    if reason := differing_dimension(work.each(first.dimensions()), second.dimensions()):
        return reason
    field = field_of(g.ring)
    coordinates = free_ring(tuple(f"#{i}" for i in range(g.size)), field)
    for degree in range(1, _QUICK_DEGREE + 1):
        if reason := differing_relation(first, second, coordinates, degree):
            return reason
    refined = chain(matchings(first, second), [(first, second)])
    adapted = ((left.adapted(), right.adapted()) for left, right in refined)
    for left, right in chain(graded_matchings(first.algebra, second.algebra), adapted):
        if found := witness(left, right, field):
            return found
    return NO_SOLUTION


def finer_reason(g: Multiplication, h: Multiplication) -> str:
    """For two algebras that are known to be distinct, and that the quick invariants do not part."""
    (first, second), field = characteristics(g, h), field_of(g.ring)
    coordinates = free_ring(tuple(f"#{i}" for i in range(g.size)), field)
    for degree in work.each(range(_QUICK_DEGREE + 1, g.size + 1)):
        cost = len(first.multiplications) ** degree * comb(g.size + degree, degree) * g.size
        if cost < _MOST_WORK and (reason := differing_relation(first, second, coordinates, degree)):
            return reason
    reason = differing_pencil(first.algebra, second.algebra, field)
    return reason or differing_identity(first, second) or NO_SOLUTION


def differing_dimension(
    first: Iterable[tuple[str, int]], second: Iterable[tuple[str, int]]
) -> str | None:
    for (name, a), (_, b) in zip(first, second, strict=True):
        if a != b:
            return f"{name} has dimension {a} in the first algebra, and {b} in the second"
    return None
