"""Decide whether two algebras without parameters are isomorphic."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import chain, islice
from math import comb
from typing import TypeAlias

from postlie import work
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring
from postlie.classification.invariants.good_basis import Rebased, good_basis, split_basis
from postlie.classification.invariants.multiplication import Multiplication, field_of
from postlie.classification.invariants.tori import has_maximal_torus
from postlie.classification.isomorphisms.characteristic import Characteristic, characteristics
from postlie.classification.isomorphisms.gradings import Grading, matchings
from postlie.classification.isomorphisms.identities import differing_identity
from postlie.classification.isomorphisms.maps import conjugated
from postlie.classification.isomorphisms.pencils import differing_pencil
from postlie.classification.isomorphisms.traces import differing_relation
from postlie.classification.isomorphisms.witness import witness
from postlie.framework.linear.matrices import Matrix

#: The matrix of an isomorphism with its ring, or the reason why there is none.
Verdict: TypeAlias = tuple[Ring, Matrix] | str

NO_SOLUTION = (
    "the equations of an isomorphism have no solution over ℂ, "
    "though the invariants that were compared agree"
)
NO_MATCHING = (
    "the weight spaces of maximal tori of derivations cannot be matched so that their dimensions, "
    "their products and the traces on them correspond"
)

# Relations of a higher degree are looked for only as a better reason, and only while they are few.
_QUICK_DEGREE, _MOST_WORK = 2, 30_000
# Smaller algebras are quick without their weights.
_LEAST_GRADED = 6
_MOST_MATCHINGS, _LARGEST_FIELD = 24, 6
_WORK_OF_MATCHING, _WORK_FOR_A_SMALLER_FIELD, _LARGEST_FOR_A_SMALLER_FIELD = 10**9, 10**8, 9


def compared(g: Multiplication, h: Multiplication) -> Verdict:
    """The two have the same ring and size."""
    if g.tables == h.tables:
        return g.ring, g.whole
    work.report("finding good bases", 0)
    first, second = good_basis(g), good_basis(h)
    found = _in_good_bases(first.algebra, second.algebra)
    if isinstance(found, str):
        return found
    return found[0], conjugated(second.vectors, found[1], first.back, found[0])


def _in_good_bases(g: Multiplication, h: Multiplication) -> Verdict:
    if g.tables == h.tables:
        return g.ring, g.whole
    if g.size < _LEAST_GRADED:
        return _by_flags(g, h)
    first, second = characteristics(g, h)
    if reason := differing_dimension(first.series_dimensions(), second.series_dimensions()):
        return reason
    split = [split_basis(m, _LARGEST_FIELD) for m in (g, h)]
    if g.size <= _LARGEST_FOR_A_SMALLER_FIELD and all(x.algebra.ring != g.ring for x in split):
        # Both need roots for their weights, which an isomorphism may not need.
        with suppress(work.OutOfWork), work.Ration(_WORK_FOR_A_SMALLER_FIELD):
            return _by_flags(g, h)
    return _by_weights(*split) or _by_flags(g, h)


def _by_weights(first: Rebased, second: Rebased) -> Verdict | None:
    """`None` if the weights are too few to help, or can be matched in too many ways."""
    ring = join(first.algebra.ring, second.algebra.ring)
    g, h = Grading(first.over(ring)), Grading(second.over(ring))
    try:
        with work.Ration(_WORK_OF_MATCHING):
            orders = matchings(g, h)
            best = next(orders, None)
    except work.OutOfWork:
        return None
    if best is not None:
        if 2 * len(g.spaces) < first.algebra.size:
            return None
        for order in work.each(islice(chain([best], orders), _MOST_MATCHINGS), "matching weights"):
            pair = g.adapted(order), h.adapted(order.values())
            if found := witness(*pair, field_of(ring)):
                return found
        if next(orders, None) is not None:
            return None
    if not (has_maximal_torus(first.algebra) and has_maximal_torus(second.algebra)):
        return None
    return NO_MATCHING if best is None else NO_SOLUTION


def _by_flags(g: Multiplication, h: Multiplication) -> Verdict:
    first, second = characteristics(g, h)
    if reason := _quick_reason(first, second):
        return reason
    work.report("solving for an isomorphism", 0)
    return witness(first.adapted(), second.adapted(), field_of(g.ring)) or NO_SOLUTION


def _quick_reason(first: Characteristic, second: Characteristic) -> str | None:
    dimensions = work.each(first.dimensions(), "comparing invariants")
    if reason := differing_dimension(dimensions, second.dimensions()):
        return reason
    relations = (differing_relation(first, second, n + 1) for n in range(_QUICK_DEGREE))
    return next(filter(None, relations), None)


def finer_reason(g: Multiplication, h: Multiplication) -> str | None:
    """For two algebras that are known to be distinct, an invariant that a reader can check."""
    first, second = characteristics(good_basis(g).algebra, good_basis(h).algebra)
    if g.size >= _LEAST_GRADED and (reason := _quick_reason(first, second)):
        return reason
    for degree in work.each(range(_QUICK_DEGREE + 1, g.size + 1)):
        cost = len(first.multiplications) ** degree * comb(g.size + degree, degree) * g.size
        if cost < _MOST_WORK and (reason := differing_relation(first, second, degree)):
            return reason
    reason = differing_pencil(first.algebra, second.algebra, field_of(g.ring))
    return reason or differing_identity(first, second)


def differing_dimension(
    first: Iterable[tuple[str, int]], second: Iterable[tuple[str, int]]
) -> str | None:
    for (name, a), (_, b) in zip(first, second, strict=True):
        if a != b:
            return f"{name} has dimension {a} in the first algebra, and {b} in the second"
    return None
