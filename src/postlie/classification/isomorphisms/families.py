"""From the strata on which two families are isomorphic to a short answer with witnesses."""

from collections.abc import Iterable, Iterator

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ideals import Ideal
from postlie.arithmetic.scalars.number_fields import NumberField
from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.branching import spread_leaves
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.points import admitted_points
from postlie.arithmetic.solving.sets import outside, shortened
from postlie.classification.invariants.good_basis import Rebased, good_basis
from postlie.classification.invariants.multiplication import (
    Multiplication,
    field_of,
)
from postlie.classification.isomorphisms.comparison import Comparison
from postlie.classification.isomorphisms.maps import (
    as_morphism,
    conjugated,
    fresh_parameters,
    is_isomorphism,
    renaming,
    unassuming,
    verified,
)
from postlie.classification.isomorphisms.strata import Agreement, Strata, StratumNode
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.linear.matrices import Matrix, determinant


def compared_families(
    g: Algebra, h: Algebra, constants: tuple[Multiplication, Multiplication]
) -> Iterator[Locus | Comparison]:
    """Sets of values at which they are isomorphic, as they are found, and then the answer."""
    (first, defined), (second, also_defined) = map(unassuming, constants)
    bases = good_basis(first), good_basis(second)
    ring, whole, subjects = first.ring, defined & also_defined, (str(g), str(h))
    assert isinstance(ring, SymbolicRing)
    root: StratumNode = whole
    strata, reasons = [], []
    search = Strata(ring, bases[0].algebra, bases[1].algebra).split
    for leaf in spread_leaves(search, root):
        if isinstance(leaf, Agreement):
            strata.append(leaf)
            yield leaf.locus
        else:
            reasons.append(leaf)
    if not strata:
        generic = "" if whole.equations else f"; at generic ones, {reasons[0]}"
        yield Comparison(subjects, "distinct", f"no values of the parameters allow it{generic}")
        return
    strata.sort(key=lambda stratum: (-stratum.dimension, len(stratum.locus.equations)))
    loci = [stratum.locus for stratum in strata]
    rest = outside(whole, loci)
    kept = shortened(loci, rest, whole) if rest else {0: whole}
    allowed = constants[0].ring
    if rest and allowed.restrictions:
        inside = {n: _is_admitted(locus & whole, allowed) for n, locus in kept.items()}
        beyond = [_is_admitted(locus, allowed) for locus in rest]
        kept = {n: locus for n, locus in kept.items() if inside[n] is not False}
        restrictions = ", ".join(map(str, allowed.restrictions))
        if not kept:
            yield Comparison(subjects, "distinct", f"no values with {restrictions} allow it")
            return
        if all(each is False for each in beyond):
            rest = []
        elif not (any(inside.values()) and any(beyond)):
            reason = f"it depends on which values satisfy {restrictions}"
            yield Comparison(subjects, "undecided", reason, tuple(kept.values()))
            return
    morphisms = tuple(verified(as_morphism(g, h, *_witness(g, h, bases, strata[n]))) for n in kept)
    if rest:
        yield Comparison(subjects, "conditional", None, tuple(kept.values()), morphisms)
    else:
        yield Comparison(subjects, "isomorphic", morphisms=morphisms)


def _is_admitted(locus: Locus, ring: Ring) -> bool | None:
    """Whether some point of it satisfies the restrictions of the ring; `None` if unknown."""
    found = [*admitted_points(locus, ring)]
    return any(point is not None for point in found) or (None if found else False)


def _field(ring: Ring, scalars: Iterable[Scalar]) -> NumberField:
    rings = {ring, *(c.ring for c in scalars if isinstance(c, Irrational))}
    fields = sorted({field_of(each) for each in rings}, key=lambda field: field.degree)
    return field_of(join(*(free_ring((), field) for field in fields)))


def _witness(
    g: Algebra, h: Algebra, bases: tuple[Rebased, Rebased], stratum: Agreement
) -> tuple[Ring, Matrix]:
    """A matrix over a ring that names its unknowns, and assumes little more than it needs."""
    base, (matrix, valid) = join(g.ring, h.ring), stratum.witness()
    scalars = [*valid.equations, *valid.nonzero, *(c for x in matrix for c in x.values())]
    unknowns = sorted(set().union(*map(names_in, scalars)).difference(base.parameters))
    names = {a: a for a in base.parameters} | dict(
        zip(unknowns, fresh_parameters(g, h), strict=False)
    )
    field = _field(base, scalars)
    source, target = (free_ring(tuple(each), field, True) for each in (names, names.values()))
    rename = renaming(source, names, target)
    matrix = [{i: rename(c) for i, c in column.items()} for column in matrix]
    matrix = conjugated(bases[1].vectors, matrix, bases[0].back, target)
    equations = _irredundant(target, map(rename, [*stratum.locus.equations, *valid.equations]))
    poles = target.denominators(c for column in matrix for c in column.values())
    needed = [*poles, determinant(target, matrix)]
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
