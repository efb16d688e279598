"""From the pieces on which two families are isomorphic to a short answer with witnesses."""

from collections.abc import Iterable

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ideals import Ideal
from postlie.arithmetic.scalars.number_fields import NumberField
from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.branching import spread_leaves
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.loci import difference, shortened
from postlie.classification.invariants.multiplication import Matrix, Multiplication
from postlie.classification.isomorphisms.comparison import Comparison
from postlie.classification.isomorphisms.maps import (
    as_morphism,
    determinant,
    fresh_names,
    is_isomorphism,
    renaming,
    unassuming,
    verified,
)
from postlie.classification.isomorphisms.numeric import field_of
from postlie.classification.isomorphisms.strata import Node, Piece, Strata
from postlie.framework.algebras.algebra import Algebra


def compared_families(
    g: Algebra,
    h: Algebra,
    constants: tuple[Multiplication, Multiplication],
    deadline: Deadline,
    pieces: list[Piece],
) -> Comparison:
    """`pieces` grows while the search goes on."""
    (first, defined), (second, also_defined) = map(unassuming, constants)
    ring, whole, subjects = first.ring, defined & also_defined, (str(g), str(h))
    assert isinstance(ring, SymbolicRing)
    root: Node = whole
    reasons = []
    for leaf in spread_leaves(Strata(ring, first, second).split, root, deadline):
        if isinstance(leaf, Piece):
            pieces.append(leaf)
        else:
            reasons.append(leaf)
    if not pieces:
        generic = "" if whole.equations else f"; at generic ones, {reasons[0]}"
        return Comparison(subjects, "distinct", f"no values of the parameters allow it{generic}")
    pieces.sort(key=lambda piece: (-piece.dimension, len(piece.locus.equations)))
    loci = [piece.locus for piece in pieces]
    wide = free_ring(ring.parameters, _field(ring, (p for each in loci for p in each.equations)))
    outside = deadline.call(lambda: difference(wide, whole, loci, deadline))
    kept = {0: whole}
    if outside:
        kept = deadline.call(lambda: shortened(wide, loci, outside, whole, deadline))
    witnesses = deadline.call(lambda: [_witness(g, h, pieces[n], deadline) for n in kept])
    morphisms = tuple(verified(as_morphism(g, h, *each), deadline) for each in witnesses)
    if outside:
        return Comparison(subjects, "conditional", None, tuple(kept.values()), morphisms)
    return Comparison(subjects, "isomorphic", morphisms=morphisms)


def _field(ring: Ring, scalars: Iterable[Scalar]) -> NumberField:
    rings = {ring, *(c.ring for c in scalars if isinstance(c, Irrational))}
    fields = sorted({field_of(each) for each in rings}, key=lambda field: field.degree)
    return field_of(join(*(free_ring((), field) for field in fields)))


def _witness(g: Algebra, h: Algebra, piece: Piece, deadline: Deadline) -> tuple[Ring, Matrix]:
    """A matrix over a ring that names its unknowns, and assumes little more than it needs."""
    base, (matrix, valid) = join(g.ring, h.ring), piece.witness(deadline)
    scalars = [*valid.equations, *valid.nonzero, *(c for x in matrix for c in x.values())]
    unknowns = sorted(set().union(*map(names_in, scalars)).difference(base.parameters))
    names = {a: a for a in base.parameters} | dict(zip(unknowns, fresh_names(g, h), strict=False))
    field = _field(base, scalars)
    source, target = (free_ring(tuple(each), field, True) for each in (names, names.values()))
    rename = renaming(source, names, target)
    matrix = [{i: rename(c) for i, c in column.items()} for column in matrix]
    equations = _irredundant(target, map(rename, [*piece.locus.equations, *valid.equations]))
    poles = target.denominators(c for column in matrix for c in column.values())
    needed = [*poles, determinant(matrix, target)]
    ring = join(base, target.assuming(equations, needed, rational_functions=False))
    # The equations may have further solutions, which only the conditions of the search exclude.
    if not is_isomorphism(as_morphism(g, h, ring, matrix)):
        needed += map(rename, valid.nonzero)
        ring = join(base, target.assuming(equations, needed, rational_functions=False))
    return ring, matrix


def _irredundant(ring: SymbolicRing, equations: Iterable[Scalar]) -> list[Scalar]:
    space = ring.space
    kept: list[Polynomial] = []
    for p in (ring.lowest_terms(equation)[0] for equation in equations):
        if Ideal.generated(space, kept).reduce(p):
            kept.append(space.monic(p))
    return [*map(ring.wrap, kept)]
