"""Solve for unknowns in a system that may have parameters and algebraic numbers."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.solutions import Solution
from postlie.classification.searches.family import solution_and_constants
from postlie.classification.searches.pieces import Piece
from postlie.framework.algebras.table import Constants
from postlie.framework.linear.terms import Key

#: From the unknowns and a map of the given scalars into their ring, equations and constants.
System = Callable[
    [list[Scalar], Callable[[Scalar], Scalar]],
    tuple[Iterable[Scalar], Mapping[tuple[Key, ...], Scalar]],
]


def families_of(
    ring: Ring, unknowns: Sequence[str], system: System, deadline: Deadline
) -> Iterator[tuple[Solution, Constants]]:
    """Disjoint families, in which the ring's parameters are free or take special values."""
    given = Piece.of(ring, ())
    names = (*unknowns, *ring.parameters)
    field = free_ring(names, given.space.field, rational_functions=True)
    space, variables = field.space, [field.named(name) for name in names]

    def lifted(value: Scalar) -> Scalar:
        if not isinstance(ring, SymbolicRing):
            return value
        return field.fraction(*(space.take(p, ring.space) for p in ring.lowest_terms(value)))

    def prepared() -> tuple[list[tuple[Key, ...]], Piece]:
        equations, constants = system(variables[: len(unknowns)], lifted)
        fractions = [field.lowest_terms(p) for p in deadline.during(equations)]
        piece = Piece.of(field, [*constants.values(), *variables[len(unknowns) :]])
        piece = piece.within(given.moved(space, range(len(unknowns), len(names))))
        tops, bottoms = ([fraction[i] for fraction in fractions] for i in (0, 1))
        return list(constants), piece.where(tops, bottoms)

    places, piece = deadline.call(prepared)
    for part in deadline.guarded(lambda: piece.parts(deadline, len(ring.parameters))):
        yield solution_and_constants(part, places, ring.parameters)
