"""Values for parameters: substituting them, sample values, and points that depend on them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from math import prod

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.number_fields import RATIONALS, NumberField, number_field
from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.points import all_points, only_at, some_point
from postlie.arithmetic.solving.solver import parts
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.linear.matrices import rank

#: Numbers among which no table is likely to have a relation.
_SAMPLES = (7, 19, 47, 101, 223, 479, 983, 2003, 4051, 8147)


class NotParametrisedError(PostLieError):
    """Equations among parameters could not be solved by rational functions."""


def functions_of(names: Sequence[str], *rings: Ring) -> SymbolicRing:
    """The rational functions of `names`, with the algebraic numbers of all the rings."""
    fields: list[NumberField] = [r.space.field for r in rings if isinstance(r, SymbolicRing)]
    generators = [generator for field in fields for generator in field.generators]
    field = number_field(*generators) if generators else RATIONALS
    return free_ring(tuple(names), field, rational_functions=True)


def substitution(images: Mapping[str, Scalar], target: SymbolicRing) -> Callable[[Scalar], Scalar]:
    """All at once, so an image may use any name. Other parameters keep theirs in `target`."""

    def evaluated(ring: SymbolicRing, polynomial: Polynomial) -> Scalar:
        values = [images[x] if x in images else target.named(x) for x in ring.parameters]
        return sum(
            target.wrap(target.space.take(ring.space.constant(number), ring.space))
            * prod(target.convert(x) ** e for x, e in zip(values, monomial, strict=True) if e)
            for monomial, number in ring.space.coefficients(polynomial).items()
        )

    def substituted(scalar: Scalar) -> Scalar:
        if not isinstance(scalar, Irrational):
            return scalar
        ring = scalar.ring
        assert isinstance(ring, SymbolicRing)
        return target.divide(*(evaluated(ring, p) for p in ring.lowest_terms(scalar)))

    return substituted


def derivative(ring: SymbolicRing, scalar: Scalar, name: str) -> Scalar:
    top, bottom = ring.lowest_terms(scalar)
    x, times = ring.parameters.index(name), ring.space.multiply
    numerator = times(top.derivative(x), bottom) - times(top, bottom.derivative(x))
    return ring.fraction(numerator, times(bottom, bottom))


def samples(names: Sequence[str]) -> Iterator[dict[str, Scalar]]:
    """A few choices of values that stand in for generic ones."""
    for start in range(len(_SAMPLES) if names else 1):
        yield {x: _SAMPLES[i % 10] + 10_007 * (i // 10) for i, x in enumerate(names, start)}


def members_of(locus: Locus) -> Iterator[tuple[Ring, dict[str, Scalar]]]:
    """A locus as its isolated points, and as families in which some parameters are solved for."""
    for part in parts(locus.with_parameters()):
        if not part.dimension:
            yield from all_points(part)
        elif part.zeros:
            raise NotParametrisedError("an equation among special values could not be solved")
        else:
            yield part.ring, {x: c for x, c in part.values.items() if x not in part.parameters}


def member_at(g: Algebra, ring: Ring, values: Mapping[str, Scalar]) -> Algebra:
    """The algebra at values that lie in `ring`, which may have new parameters."""
    if not values:
        return g
    new = free_ring(tuple(x for x in ring.parameters if x not in g.ring.parameters))
    return (g.over(join(g.ring, new)) if new.parameters else g).specialize(values)


def generic_point(
    locus: Locus, generic: Sequence[str], *, may_reparametrise: bool
) -> tuple[Ring, dict[str, Scalar]] | None:
    """A point for nearly all values of `generic`, which are the last parameters of the locus.

    The point is a rational function of them. If it `may_reparametrise`, they may instead be
    functions of other parameters, as in k = s², and still take nearly all values.
    """
    if not generic:
        return some_point(locus)
    points = []
    for _, sample in zip(range(2), samples(generic), strict=False):
        if (found := some_point(only_at(locus, sample))) is None:
            return None
        points.append(found[1])
    constant = {x: c for x, c in points[0].items() if c == points[1][x]}
    narrowed = only_at(locus, constant).with_parameters()
    for kept in (len(generic), 0) if may_reparametrise else (len(generic),):
        for part in parts(narrowed, kept):
            ring, values = part.ring, part.values
            slopes = (
                {x: c for x in part.parameters if (c := derivative(ring, values[name], x))}
                for name in generic
            )
            if not part.zeros and rank(ring, slopes) == len(generic):
                return ring, values
    return None
