"""Find an isomorphism between algebras without parameters, or show that there is none.

The isomorphisms are one orbit of the automorphism group. Suppose that the linear equations leave
an affine space for the image of a vector v, and that the derivations move v in as many directions
as that space has. Then the possible images fill its one open orbit, so *any* w in it that moves as
freely will do, and choosing one loses no answer. That makes further equations linear. Both v and w
may be taken modulo a term of the flag. What such choices leave is settled by a Gröbner basis.
Guessing further images makes that quicker, but counts only if it ends in an isomorphism.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from random import Random

import attrs
from flint import fmpq

from postlie import work
from postlie.arithmetic.scalars.algebraic import to_flint
from postlie.arithmetic.scalars.number_fields import NumberField
from postlie.arithmetic.scalars.polynomials import Polynomial, Polynomials
from postlie.arithmetic.scalars.ring import Ring
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.conics import rational_points
from postlie.arithmetic.solving.finite import Conjugates
from postlie.arithmetic.solving.linearising import System
from postlie.classification.invariants.traces import (
    mixed,
)
from postlie.classification.isomorphisms.characteristic import Adapted, Characteristic
from postlie.classification.isomorphisms.equations import (
    inverse_equations,
    morphism_equations,
    over,
    unknown_matrix,
)
from postlie.classification.isomorphisms.maps import conjugated
from postlie.framework.linear.matrices import Matrix, applied
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms, converted, pruned

_IMAGES_TRIED, _GUESSES, _MOST_FACTORED, _WORK_OF_RETRIES = 12, 4, 60, 40_000_000


@attrs.frozen
class _Tactics:
    random: Random
    #: Those in which the images of vectors may be chosen.
    layers: list[range]
    #: Whether to keep as near to the identity matrix as possible.
    is_plain: bool = False
    may_guess: bool = True
    #: The vectors whose images were guessed, which may have lost all solutions.
    guesses: list[Terms] = attrs.field(factory=list)


@attrs.frozen(eq=False)
class _State:
    system: System
    #: In each algebra, the derivations that respect the choices. A guess loses the second.
    stabilisers: tuple[list[Matrix], list[Matrix]]


def witness(g: Adapted, h: Adapted, field: NumberField) -> tuple[Ring, Matrix] | None:
    """In the given bases. The two have the same layers and subspaces of the same dimensions."""
    search = _Unknowns(g, h, field)
    if (start := search.start()) is None:
        return None
    plan = _Tactics(Random(0), g.layers, is_plain=True)
    best = _smallest(search.leaves(start, plan), field)
    if best is None and plan.guesses:
        # Only a search without guesses shows that there is none.
        for seed in range(1, _GUESSES + 1):
            plan = _Tactics(Random(seed), g.layers, may_guess=seed < _GUESSES)
            if best := _smallest(search.leaves(start, plan), field):
                break
    if best is None:
        return None
    # A choice may bring in a root that is not needed, as when it fixes the square of a scale.
    retries = [*([x] for x in g.layers), g.layers, g.layers] if start.stabilisers[0] else []
    ration = work.Ration(_WORK_OF_RETRIES)
    for seed, layers in enumerate(retries, 1):
        if best.degree > field.degree:
            with suppress(work.OutOfWork), ration:
                plan = _Tactics(Random(seed), layers)
                best = _smallest(chain([best], search.leaves(start, plan)), field) or best
    ring, entries = next(best.points(field))
    matrix: Matrix = [{} for _ in g.basis]
    for (j, i), c in zip(g.places, entries, strict=False):
        matrix[j][i] = c
    return ring, conjugated(h.basis, matrix, g.back, ring)


def _smallest(found: Iterable[Conjugates], field: NumberField) -> Conjugates | None:
    best = None
    for each in found:
        if best is None or each.size < best.size:
            best = each
        if best.degree == field.degree:
            break
    return best


class _Unknowns:
    def __init__(self, g: Adapted, h: Adapted, field: NumberField) -> None:
        self._g, self._h, self._layers = g.invariants, h.invariants, g.layers
        self._adapted, self._places = g, g.places
        count = len(self._places)
        self._ring = ring = free_ring(tuple(f"#{n}" for n in range(2 * count)), field)
        both = zip(ring.parameters, self._places * 2, strict=True)
        self._diagonal = {name for name, (j, i) in both if i == j}

    def start(self) -> _State | None:
        g, h = over(self._g, self._ring), over(self._h, self._ring)
        names, count, space = self._ring.parameters, len(self._places), self._ring.space
        matrix = unknown_matrix(self._ring, self._adapted, names[:count])
        inverse = unknown_matrix(self._ring, self._adapted, names[count:])
        equations = chain(
            morphism_equations(g, h, matrix),
            morphism_equations(h, g, inverse),
            inverse_equations(g, h, matrix, inverse),
            inverse_equations(h, g, inverse, matrix),
        )
        tops = (self._ring.lowest_terms(p)[0] for p in work.each(equations) if p)
        system = System(space, [*space.context.gens()[: len(self._places)]]).tightened(tops)
        stabilisers = self._derivations(self._g), self._derivations(self._h)
        return None if system is None else _State(system, stabilisers)

    def _derivations(self, algebra: Characteristic) -> list[Matrix]:
        return algebra.algebra.derivations(self._places)

    def leaves(self, state: _State, plan: _Tactics) -> Iterator[Conjugates]:
        """Some isomorphisms, as the entries of their matrices; at least one if there are any."""
        system = state.system
        choice = self._choice(state, plan) if state.stabilisers[1] else None
        steps = [] if choice else self._branches(system.space, system.equations)
        if not (choice or steps) and plan.may_guess:
            choice = self._guess(state, plan)
        if choice:
            steps, state = [choice[0]], _State(system, choice[1])
        elif not steps:
            basis = system.basis()
            if any(p.is_constant() for p in basis):
                return
            if not state.stabilisers[0] or not (steps := self._branches(system.space, basis)):
                yield system.some_values(basis)
                return
        for equations in steps:
            if tighter := system.tightened(equations):
                yield from self.leaves(_State(tighter, state.stabilisers), plan)

    def _branches(self, space: Polynomials, equations: list[Polynomial]) -> list[list[Polynomial]]:
        """Linear equations, or linear factors. A component of the orbit lies in one branch."""
        if linear := [p for p in equations if space.degree(p) == 1]:
            return [linear]
        for p in work.each(equations[:_MOST_FACTORED]):
            factors = [f for f, _ in p.factor()[1] if space.degree(f)]
            if factors and all(space.degree(f) == 1 for f in factors):
                return [
                    [f] for f in sorted(factors, key=lambda f: bool(f.subs(self._identity(space))))
                ]
        return []

    def _identity(self, space: Polynomials) -> dict[str | int, int]:
        """The values of the unknowns in the identity matrix."""
        return {n: int(name in self._diagonal) for n, name in enumerate(space.names)}

    def _image(self, system: System, vector: Terms, end: int) -> list[Polynomial]:
        space = system.space
        entries = [0 * space.one] * self._layers[-1].stop
        for (j, i), value in zip(self._places, system.values, strict=True):
            if j in vector:
                entries[i] = entries[i] + value * to_flint(vector[j])
        return entries[:end]

    def _choice(
        self, state: _State, plan: _Tactics
    ) -> tuple[list[Polynomial], tuple[list[Matrix], list[Matrix]]] | None:
        """The equations that fix the image of some vector, and the derivations that are left."""
        space, m = state.system.space, self._g.algebra
        numbers = free_ring(space.names, space.field)
        for v, end in self._vectors(plan):
            moves = self._moves(state.stabilisers[0], v, end)
            if not (freedom := len(moves.independent)):
                continue
            entries = self._image(state.system, v, end)
            if state.system.rank(entries) != freedom:
                continue
            for attempt in range(_IMAGES_TRIED):
                point, height = self._identity(space), 1 + attempt // 3
                if attempt or not plan.is_plain:
                    point = {n: plan.random.randint(-height, height) for n in point}
                chosen = [p.subs(point) for p in entries]
                w = converted(dict(enumerate(map(numbers.wrap, chosen))), m.ring)
                others = self._moves(state.stabilisers[1], w, end)
                if len(others.independent) == freedom:
                    first, second = (
                        [mixed(derivations, relation) for relation in span.relations]
                        for derivations, span in zip(
                            state.stabilisers, (moves, others), strict=True
                        )
                    )
                    return [p - c for p, c in zip(entries, chosen, strict=True)], (first, second)
        return None

    def _guess(
        self, state: _State, plan: _Tactics
    ) -> tuple[list[Polynomial], tuple[list[Matrix], list[Matrix]]] | None:
        """Fix as many coordinates of an image as it has ways to move, or all of a quadric."""
        space, derivations = state.system.space, state.stabilisers[0]
        for v, end in sorted(self._vectors(plan), key=lambda pair: (pair[1], len(pair[0]))):
            moves = self._moves(derivations, v, end)
            if not (freedom := len(moves.independent)):
                continue
            entries = self._image(state.system, v, end)
            names = set().union(*map(space.names_in, entries))
            local = [n for n, name in enumerate(space.names) if name in names]
            values = {
                n: fmpq(0 if plan.is_plain else plan.random.choice([1, -1, 2, -2, 3]))
                for n in local
            }
            chosen = {n: values[n] for n in local[-freedom:]}
            quadrics = [p for p in state.system.equations if space.names_in(p) <= names]
            if len(local) == freedom + 1 and quadrics and quadrics[0].total_degree() == 2:
                fixed = {n: values[n] for n in local[:-3]}
                if not space.has_roots(quadric := quadrics[0].subs(dict(fixed.items()))):
                    chosen = next((fixed | p for p in rational_points(quadric, local[-3:])), chosen)
            plan.guesses.append(v)
            left = [mixed(derivations, relation) for relation in moves.relations]
            return [space.context.gen(n) - c for n, c in chosen.items()], (left, [])
        return None

    def _moves(self, derivations: list[Matrix], vector: Terms, end: int) -> Span:
        moved = (applied(derivation, vector) for derivation in derivations)
        return self._g.algebra.subspace({i: c for i, c in x.items() if i < end} for x in moved)

    def _vectors(self, plan: _Tactics) -> Iterator[tuple[Terms, int]]:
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
            ends = layers[-1:] if self._adapted.is_graded else reversed(layers)
            yield from ((v, other.stop) for other in ends if other.stop >= layer.stop)
