"""Find an isomorphism between algebras without parameters, or show that there is none.

The isomorphisms are one orbit of the automorphism group. Suppose that the linear equations leave
an affine space for the image of a vector v, and that the derivations move v in as many directions
as that space has. Then the possible images fill its one open orbit, so *any* w in it that moves as
freely will do, and choosing one loses no answer. That makes further equations linear. Both v and w
may be taken modulo a term of the flag. What such choices leave is settled by a Gröbner basis.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from random import Random

import attrs
from flint import fmpq_mpoly_ctx

from postlie.invariants.multiplication import Matrix, applied, mixed
from postlie.isomorphisms.characteristic import Adapted
from postlie.isomorphisms.equations import (
    System,
    inverse_equations,
    morphism_equations,
    over,
    places,
    unknown_matrix,
)
from postlie.isomorphisms.maps import conjugated
from postlie.linear.subspace import Subspace, converted
from postlie.linear.terms import Terms, pruned
from postlie.scalars.number_fields import NumberField
from postlie.scalars.polynomials import Polynomial, integral, rational
from postlie.scalars.ring import Ring
from postlie.scalars.symbolic_ring import free_ring
from postlie.solving.bases import reduced_basis
from postlie.solving.deadline import Deadline, OutOfWork
from postlie.solving.finite import Conjugates
from postlie.solving.points import some_conjugates

_IMAGES_TRIED, _WORK_OF_A_RETRY = 12, 30_000_000


@attrs.frozen
class _Plan:
    random: Random
    #: Those in which the images of vectors may be chosen.
    layers: list[range]
    deadline: Deadline
    #: Whether to keep as near to the identity matrix as possible.
    is_plain: bool = False


@attrs.frozen(eq=False)
class _State:
    system: System
    #: In each algebra, the derivations that respect the choices so far.
    stabilisers: tuple[list[Matrix], list[Matrix]]


def witness(
    g: Adapted, h: Adapted, field: NumberField, deadline: Deadline
) -> tuple[Ring, Matrix] | None:
    """In the given bases. The two have the same layers and subspaces of the same dimensions."""
    search = _Search(g, h, field, deadline)
    if (start := search.start()) is None:
        return None
    best = _smallest(
        search.leaves(start, _Plan(Random(0), g.layers, deadline, is_plain=True)), field
    )
    if best is None:
        return None
    # A choice may bring in a root that is not needed, as when it fixes the square of a scale.
    retries = [*([layer] for layer in g.layers), g.layers, g.layers] * bool(start.stabilisers[0])
    for seed, layers in enumerate(retries, 1):
        if best.degree > field.degree:
            with suppress(OutOfWork):
                plan = _Plan(Random(seed), layers, deadline.rationed(_WORK_OF_A_RETRY))
                best = _smallest(chain([best], search.leaves(start, plan)), field) or best
    ring, entries = next(best.points(field))
    matrix: Matrix = [{} for _ in g.basis]
    for (j, i), c in zip(places(g.layers), entries, strict=False):
        matrix[j][i] = c
    return ring, conjugated(h.basis, matrix, g.back, ring)


def _smallest(found: Iterable[Conjugates], field: NumberField) -> Conjugates | None:
    best = None
    for each in found:
        if best is None or each.degree < best.degree:
            best = each
        if best.degree == field.degree:
            break
    return best


class _Search:
    def __init__(self, g: Adapted, h: Adapted, field: NumberField, deadline: Deadline) -> None:
        self._g, self._h, self._layers = g.invariants, h.invariants, g.layers
        self._deadline = deadline
        self._places = places(g.layers)
        count = len(self._places)
        self._ring = ring = free_ring(tuple(f"#{n}" for n in range(2 * count)), field)
        self._space = ring.space
        self._matrix = unknown_matrix(ring, g.layers, ring.parameters[:count])
        self._inverse = unknown_matrix(ring, g.layers, ring.parameters[count:])

    def start(self) -> _State | None:
        g, h = over(self._g, self._ring), over(self._h, self._ring)
        matrix, inverse = self._matrix, self._inverse
        equations = chain(
            morphism_equations(g, h, matrix),
            morphism_equations(h, g, inverse),
            inverse_equations(g, h, matrix, inverse),
            inverse_equations(h, g, inverse, matrix),
        )
        tops = (self._ring.lowest_terms(p)[0] for p in self._deadline.during(equations) if p)
        system = System(self._ring, [*self._space.context.gens()]).tightened(tops, self._deadline)
        stabilisers = self._g.derivations, self._h.derivations
        return None if system is None else _State(system, stabilisers)

    def leaves(self, state: _State, plan: _Plan) -> Iterator[Conjugates]:
        """Some isomorphisms, as the entries of their matrices; at least one if there are any."""
        system = state.system
        if state.stabilisers[0] and (choice := self._choice(state, plan)):
            steps, state = [choice[0]], _State(system, choice[1])
        elif not (steps := self._branches(system.equations)):
            basis = self._basis(system, plan.deadline)
            if any(p.is_constant() for p in basis):
                return
            if not state.stabilisers[0] or not (steps := self._branches(basis)):
                yield self._finished(system, basis, plan.deadline)
                return
        for equations in steps:
            if tighter := system.tightened(equations, self._deadline):
                yield from self.leaves(_State(tighter, state.stabilisers), plan)

    def _branches(self, equations: list[Polynomial]) -> list[list[Polynomial]]:
        """Linear equations, or linear factors. A component of the orbit lies in one branch."""
        space = self._space
        if linear := [p for p in equations if space.degree(p) == 1]:
            return [linear]
        for p in self._deadline.during(equations):
            factors = [f for f, _ in p.factor()[1] if space.degree(f)]
            if factors and all(space.degree(f) == 1 for f in factors):
                return [[f] for f in sorted(factors, key=lambda f: f(*self._identity()) != 0)]
        return []

    def _identity(self) -> list[int]:
        return [int(i == j) for j, i in self._places] * 2 + [0] * len(self._space.relations)

    def _basis(self, system: System, deadline: Deadline) -> list[Polynomial]:
        given = map(integral, [*self._space.relations, *system.equations])
        return [*map(rational, reduced_basis(given, deadline))]

    def _finished(self, system: System, basis: list[Polynomial], deadline: Deadline) -> Conjugates:
        context = self._space.context
        # One unknown is kept in any case, since a polynomial ring needs a variable.
        left = [v for v, x in enumerate(context.gens()) if not v or system.values[v] == x]
        if system.values[0] != context.gen(0):
            basis = [context.gen(0), *basis]
        smaller = fmpq_mpoly_ctx.get(("x", len(left)), "degrevlex")
        renamed: dict[str | int, str | int] = {v: n for n, v in enumerate(left)}
        moved = [integral(p.project_to_context(smaller, renamed)) for p in basis]
        found = some_conjugates(moved, self._space.field.degree, deadline)
        wanted = [*system.values[: len(self._places)], *system.values[self._space.count :]]
        return found.image([p.project_to_context(smaller, renamed) for p in wanted])

    def _choice(
        self, state: _State, plan: _Plan
    ) -> tuple[list[Polynomial], tuple[list[Matrix], list[Matrix]]] | None:
        """The equations that fix the image of some vector, and the derivations that are left."""
        space, ring, m = self._space, self._ring, self._g.algebra
        for v, end in self._vectors(plan):
            moves = self._moves(state.stabilisers[0], v, end)
            if not (freedom := len(moves.independent)):
                continue
            image = applied(self._matrix, converted(v, ring))
            entries = [state.system.value(image.get(i, 0)) for i in range(end)]
            if state.system.rank(entries) != freedom:
                continue
            for attempt in range(_IMAGES_TRIED):
                point = self._identity()
                if attempt or not plan.is_plain:
                    point = [
                        plan.random.randint(-1 - attempt // 3, 1 + attempt // 3) for _ in point
                    ]
                numbers = [p.subs(dict(enumerate(point[: space.count]))) for p in entries]
                w = converted(dict(enumerate(map(ring.wrap, numbers))), m.ring)
                others = self._moves(state.stabilisers[1], w, end)
                if len(others.independent) == freedom:
                    first, second = (
                        [mixed(derivations, relation) for relation in span.relations]
                        for derivations, span in zip(
                            state.stabilisers, (moves, others), strict=True
                        )
                    )
                    return [p - c for p, c in zip(entries, numbers, strict=True)], (first, second)
        return None

    def _moves(self, derivations: list[Matrix], vector: Terms, end: int) -> Subspace:
        moved = (applied(derivation, vector) for derivation in derivations)
        return self._g.algebra.subspace({i: c for i, c in x.items() if i < end} for x in moved)

    def _vectors(self, plan: _Plan) -> Iterator[tuple[Terms, int]]:
        """Vectors, each with the number of its coordinates that count; generators come first."""
        layers, size = self._layers, self._layers[-1].stop
        units = [({j: 1}, layer) for layer in plan.layers for j in layer]
        generic = [
            (pruned({j: plan.random.randint(-9, 9) for j in range(layer.start, size)}), layer)
            for layer in plan.layers
        ]
        if not plan.is_plain:
            plan.random.shuffle(units)
        for v, layer in units + generic:
            yield from ((v, other.stop) for other in reversed(layers) if other.stop >= layer.stop)
