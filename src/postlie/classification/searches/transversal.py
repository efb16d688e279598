"""From families that meet every class to families that meet no class twice."""

from collections.abc import Callable, Iterable, Iterator
from heapq import heappop, heappush
from itertools import count

import attrs

from postlie.arithmetic.solving.locus import Locus, unknowns_space
from postlie.arithmetic.solving.points import only_at, point
from postlie.arithmetic.solving.projection import projected, solved_for
from postlie.arithmetic.solving.sets import outside
from postlie.arithmetic.solving.solver import parts
from postlie.classification.searches.groups import Group
from postlie.classification.searches.sieve import Sieve

_GUESSES = 3


@attrs.frozen(eq=False)
class Moduli:
    """A family that has each class finitely often."""

    piece: Locus
    #: Each has two lists of parameter values, one after the other, whose members are isomorphic.
    identifications: tuple[Locus, ...] = ()


def transversal(
    candidates: list[Locus],
    group: Group,
    allowed: Callable[[Locus], Iterable[Locus]],
    *,
    has_slices: bool = False,
) -> Iterator[Moduli]:
    """Each class of an `allowed` part of a candidate lies in one result, and finitely often.

    Large families go first, so that a special value gets no entry of its own without need. That
    works best if `allowed` adds the limits of a family to it. A family that runs along orbits waits
    for its slices. If the list `has_slices` of such families already, new ones are a last resort.
    """
    numbers, entries, seen = count(), list[Locus](), set[Locus]()
    sieve = Sieve(group, max((piece.space.count for piece in candidates), default=0))
    # With each piece, the number of entries that it is known to avoid, and of attempts to cut it.
    queue: list[tuple[tuple[int, ...], int, Locus, int, int]] = []

    def push(pieces: Iterable[Locus], compared: int, cuts: int = 0) -> None:
        for piece in pieces:
            rank = (1, piece.dimension) if cuts else (0, -piece.dimension, *_intricacy(piece))
            heappush(queue, (rank, next(numbers), piece, compared, cuts))

    def offer(pieces: Iterable[Locus]) -> None:
        for piece in pieces:
            piece = piece.renamed(unknowns_space(piece.space.count, piece.space.field).names)
            new = [each for each in allowed(piece) if each not in seen]
            seen.update(new)
            push(new, 0)

    def postpone(piece: Locus, compared: int, cuts: int) -> None:
        """Its slices go first. Only what they fail to meet is left of it then."""
        if attempt := cuts + 1 - has_slices:
            offer(_slices(piece, attempt - 1))
        push([piece], compared, cuts + 1)

    def accepted(piece: Locus, pairs: Iterable[Locus] = ()) -> Moduli:
        entries.append(piece)
        sieve.add(piece)
        return Moduli(piece, tuple(pairs))

    offer(candidates)
    while queue:
        _, _, piece, compared, cuts = heappop(queue)
        is_suspect = piece.dimension and group.seems_to_run_along_orbits(piece)
        if is_suspect and not cuts:
            postpone(piece, compared, cuts)
            continue
        for position, cells in sieve.survivors(piece, compared):
            rest = outside(piece, group.meeting(piece, entries[position], cells))
            if len(rest) != 1 or rest[0] is not piece:
                for part in (part for each in rest for part in parts(each)):
                    push([part], position + 1, cuts * (part.dimension == piece.dimension))
                break
        else:
            if not piece.space.count:
                yield accepted(piece)
            elif not piece.dimension:
                push([piece], len(entries))
                (member,) = parts(only_at(piece, point(piece.with_parameters())[1]))
                yield accepted(member)
            elif is_suspect and cuts < _GUESSES:
                postpone(piece, len(entries), cuts)
            else:
                relation = list(group.relation(piece))
                finite = outside(piece, repeating(piece, relation))
                if len(finite) == 1 and finite[0] is piece:
                    yield accepted(piece, identifications(piece, relation))
                    continue
                pieces = [part for each in finite for part in parts(each)]
                push(pieces, len(entries))
                if any(part.dimension == piece.dimension for part in pieces):
                    push([piece], len(entries), cuts + 1)
                else:
                    postpone(piece, len(entries), cuts)


def _intricacy(piece: Locus) -> tuple[int, ...]:
    degree = max(map(piece.space.degree, piece.image))
    return len(piece.zeros), len(piece.units), degree, sum(map(len, piece.image))


def _slices(piece: Locus, attempt: int) -> Iterator[Locus]:
    """Where one parameter is 0 or 1; at later attempts, where it is 2 or 3, and so on."""
    for value in 2 * attempt, 2 * attempt + 1:
        for variable in range(piece.space.count):
            yield from parts(piece.where([piece.space.context.gen(variable) - value]))


def repeating(piece: Locus, relation: Iterable[Locus]) -> Iterator[Locus]:
    """Conditions under which a member is isomorphic to infinitely many others."""
    for pairs in relation:
        for shadow, dimension in projected(pairs, piece.space.count):
            if dimension:
                yield shadow.renamed(piece.parameters)


def identifications(piece: Locus, relation: list[Locus]) -> Iterator[Locus]:
    """Few sets of pairs that make up the relation, with their mirror images and the diagonal."""
    size = piece.space.count
    space = unknowns_space(2 * size, piece.space.field)
    first, second = range(size, 2 * size), range(size)
    variables, bare = space.context.gens(), piece.carrying()
    pairs = bare.moved(space, first) & bare.moved(space, second)
    pairs = pairs.carrying(range(2 * size), (space.one, *(variables[i] for i in [*first, *second])))
    stated = [Locus(space, tuple(variables[i] - variables[size + i] for i in second))]
    for related in sorted(relation, key=lambda each: len(each.zeros)):
        if outside(related, stated):
            # The conditions of a case are often only traces of how it was found.
            wider = pairs & Locus(related.space, related.zeros)
            chosen = pairs & related if outside(wider, relation) else wider
            stated += [chosen, chosen.moved(chosen.space, [*first, *second])]
            for case in solved_for(chosen, size):
                for part in parts(case.pruned()):
                    if part.image[1 : size + 1] != part.image[size + 1 :]:
                        yield part
