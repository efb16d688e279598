"""Two facts that spare the comparison of families its hardest eliminations."""

from collections.abc import Iterable, Iterator, Sequence

import attrs
from flint import fmpq

from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.points import only_at, some_point
from postlie.arithmetic.solving.sets import outside
from postlie.arithmetic.solving.solver import parts
from postlie.classification.searches.ansatz import Place
from postlie.classification.searches.frames import changed
from postlie.classification.searches.groups import Group
from postlie.framework.linear.matrices import Matrix, composed
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms, collected, converted

_SMALL = [sign * fmpq(top, bottom) for bottom in (1, 2, 4) for top in range(18) for sign in (1, -1)]


def thinned(piece: Locus, flows: Sequence[Matrix], places: Sequence[Place]) -> Iterator[Locus]:
    """Subsets that meet the same orbits: one member stands for a family that stays in its orbit.

    The `flows` must span the Lie algebra of the group. Where the orbits have one dimension, they
    are the leaves of a foliation, so a connected set that is tangent to them lies in one.
    """
    if (regular := _within_one_orbit(piece, flows, places)) is None:
        yield piece
        return
    found, member = regular
    yield from (part.pruned() for part in parts(only_at(found, member)))
    for part in (part for rest in outside(piece, [found]) for part in parts(rest)):
        yield from thinned(part, flows, places)


def _within_one_orbit(
    piece: Locus, flows: Sequence[Matrix], places: Sequence[Place]
) -> tuple[Locus, dict[str, Scalar]] | None:
    """A dense subset that is shown to lie in one orbit, and a point of it."""
    space, (scale, *tops) = piece.space, piece.image
    if piece.dimension < 1 or not all(isinstance(label, tuple) for label in piece.labels):
        return None
    directions = [{v: space.one} for v in range(space.count)]
    if piece.zeros:
        equation, *others = piece.zeros
        if others or space.field.degree > 1 or [e for _, e in equation.factor()[1]] != [1]:
            return None
        last = max(v for v in range(space.count) if equation.derivative(v))
        smooth = [equation.derivative(last)]
        directions = [
            {v: smooth[0], last: -equation.derivative(v)} for v in range(space.count) if v != last
        ]
        piece = piece.where(units=smooth)
    free = free_ring(piece.parameters, space.field)
    ring = free.assuming(piece.equations, (), rational_functions=True)

    def vector(values: Iterable[Polynomial]) -> Terms:
        scalars = (ring.convert(free.wrap(p)) for p in values)
        return collected(zip(piece.labels, scalars, strict=True))

    constants = vector(tops)
    rates = (changed([converted(x, ring) for x in flow], constants, places) for flow in flows)
    orbit = Span.of_equations(ring, rates)
    for direction in directions:
        growth, *slopes = (
            sum(c * p.derivative(v) for v, c in direction.items()) for p in piece.image
        )
        if orbit.remainder(
            vector(s * scale - p * growth for s, p in zip(slopes, tops, strict=True))
        ):
            return None
    pivots = (part for c in orbit.divisors for part in ring.lowest_terms(c))
    regular = piece.where(units=pivots)
    # Affine space is irreducible over ℂ, and so is a hypersurface that is irreducible over ℚ and
    # has a smooth rational point. Then a dense open subset is connected.
    points = (some_point(regular.where([space.context.gen(0) - value])) for value in _SMALL)
    member = next((at[1] for at in points if at and not (piece.zeros and at[0].radicals)), None)
    return None if member is None else (regular, member)


@attrs.frozen(eq=False)
class TracingGroup(Group):
    """Its equations also say that an isomorphism keeps the traces of powers of multiplications.

    That follows from the others, but an elimination takes long to find it.
    """

    def matching(self, cell: Locus, left: Locus, right: Locus) -> Locus:
        implied, matrix = [], cell.numerators
        a, b = left.image[0], right.image[0] * cell.image[0]
        for j in range(self.size):
            image = {i: p for i in range(self.size) if (p := matrix.get((i, j)))}
            before, after = (
                self._power_traces(left, {j: cell.space.one}),
                self._power_traces(right, image),
            )
            for key in before | after:
                implied.append(before.get(key, 0) * b ** key[-1] - after.get(key, 0) * a ** key[-1])
        return super().matching(cell, left, right).where(implied)

    def _power_traces(self, member: Locus, x: Terms) -> dict[tuple[str, int, int], Polynomial]:
        """By the operation, the side on which x multiplies, and the exponent."""
        traces = {}
        constants = [(p, c) for p, c in member.numerators.items() if isinstance(p, tuple) and c]
        for name in dict.fromkeys(place[0] for place, _ in constants if len(place) == 4):
            for side in 1, 2:
                own = [(p, c * x[p[side]]) for p, c in constants if p[0] == name and p[side] in x]
                power = step = [
                    collected((p[3], c) for p, c in own if p[3 - side] == j)
                    for j in range(self.size)
                ]
                for exponent in range(1, self.size + 1):
                    if trace := sum(column.get(j, 0) for j, column in enumerate(power)):
                        traces[name, side, exponent] = trace
                    power = composed(step, power)
        return traces
