"""From families that meet every class to families that meet no class twice."""

from collections.abc import Callable, Iterable, Iterator
from heapq import heappop, heappush
from itertools import count

import attrs

from postlie.arithmetic.solving.cases import Cases
from postlie.arithmetic.solving.deadline import Deadline
from postlie.classification.searches.groups import Group
from postlie.classification.searches.pieces import Piece, piece_of, unknowns_space

_GUESSES = 3


@attrs.frozen(eq=False)
class Entry:
    piece: Piece
    #: Each has two lists of parameter values, one after the other, whose members are isomorphic.
    identifications: tuple[Piece, ...] = ()


def transversal(
    candidates: Iterable[Piece],
    group: Group,
    allowed: Callable[[Piece], Iterable[Piece]],
    deadline: Deadline,
) -> Iterator[Entry]:
    """Each class of an `allowed` part of a candidate lies in one entry, and finitely often.

    The limits of candidates must be solutions too. Large families go first and take their
    limits along, so that a special value gets no entry of its own without need.
    """
    numbers, entries, seen = count(), list[Piece](), set[str]()
    queue: list[tuple[tuple[int, ...], int, Piece, int, int]] = []

    def push(pieces: Iterable[Piece], compared: int, cuts: int = 0) -> None:
        for piece in pieces:
            rank = (1, piece.dimension) if cuts else (0, -piece.dimension, *_intricacy(piece))
            heappush(queue, (rank, next(numbers), piece, compared, cuts))

    def offer(pieces: Iterable[Piece]) -> None:
        for piece in map(_with_limits, pieces):
            if (text := str((piece.values, piece.equations, piece.nonzero))) not in seen:
                seen.add(text)
                push(allowed(piece), 0)

    def postpone(piece: Piece, compared: int, cuts: int) -> None:
        """Its slices go first. Only what they fail to meet is left of it then."""
        offer(_slices(piece, cuts, deadline))
        push([piece], compared, cuts + 1)

    offer(candidates)
    while queue:
        _, _, piece, compared, cuts = heappop(queue)
        is_suspect = piece.dimension and group.seems_to_run_along_orbits(piece)
        if is_suspect and not cuts:
            postpone(piece, compared, cuts)
            continue
        for position in range(compared, len(entries)):
            rest = piece.outside(group.meeting(piece, entries[position], deadline), deadline)
            if rest != [piece]:
                for part in (part for each in rest for part in each.parts(deadline)):
                    push([part], position + 1, cuts * (part.dimension == piece.dimension))
                break
        else:
            if not piece.dimension:
                (member,) = piece.within(piece.at(*piece.point(deadline))).parts(deadline)
                push([piece] if piece.space.count else [], len(entries))
                entries.append(member)
                yield Entry(member)
            elif is_suspect and cuts < _GUESSES:
                postpone(piece, len(entries), cuts)
            else:
                relation = list(group.relation(piece, deadline))
                finite = piece.outside(repeating(piece, relation, deadline), deadline)
                if finite == [piece]:
                    entries.append(piece)
                    yield Entry(piece, tuple(identifications(piece, relation, deadline)))
                    continue
                parts = [part for each in finite for part in each.parts(deadline)]
                push(parts, len(entries))
                if any(part.dimension == piece.dimension for part in parts):
                    push([piece], len(entries), cuts + 1)
                else:
                    postpone(piece, len(entries), cuts)


def _intricacy(piece: Piece) -> tuple[int, ...]:
    degree = max(map(piece.space.degree, piece.values))
    return len(piece.equations), len(piece.nonzero), degree, sum(map(len, piece.values))


def _with_limits(piece: Piece) -> Piece:
    if piece.equations:
        return piece
    scale = piece.values[0].leading_coefficient()
    values = tuple(p / scale for p in piece.values)
    return attrs.evolve(piece, nonzero=tuple(piece.space.factors(values[0])), values=values)


def _slices(piece: Piece, attempt: int, deadline: Deadline) -> Iterator[Piece]:
    """Where one parameter is 0 or 1; at later attempts, where it is 2 or 3, and so on."""
    for value in 2 * attempt, 2 * attempt + 1:
        for variable in range(piece.space.count):
            yield from piece.where([piece.space.context.gen(variable) - value]).parts(deadline)


def repeating(piece: Piece, relation: Iterable[Piece], deadline: Deadline) -> Iterator[Piece]:
    """Conditions under which a member is isomorphic to infinitely many others."""
    size = piece.space.count
    for pairs in relation:
        cases = Cases(pairs.space, size, deadline)
        for case in cases.projected(attrs.evolve(pairs.case(cases), vectors=())):
            if case.determined < size:
                condition = piece_of(pairs.space, case).restricted(pairs.space.names[size:])
                yield condition.renamed(piece.space.names)


def identifications(piece: Piece, relation: list[Piece], deadline: Deadline) -> Iterator[Piece]:
    """Few pieces of pairs that make up the relation, with their mirror images and the diagonal."""
    size = piece.space.count
    space = unknowns_space(2 * size, piece.space.field)
    first, second = range(size, 2 * size), range(size)
    variables = space.context.gens()
    pairs = piece.moved(space, first).within(piece.moved(space, second))
    pairs = attrs.evolve(pairs, values=(space.one, *(variables[i] for i in [*first, *second])))
    stated = [Piece(space, tuple(variables[i] - variables[size + i] for i in second))]
    for related in sorted(relation, key=lambda each: len(each.equations)):
        if related.outside(stated, deadline):
            # The conditions of a case are often only traces of how it was found.
            wider = pairs.within(attrs.evolve(related, nonzero=()))
            chosen = pairs.within(related) if wider.outside(relation, deadline) else wider
            stated += [chosen, chosen.moved(chosen.space, [*first, *second])]
            cases = Cases(chosen.space, size, deadline)
            for case in cases.solved(chosen.case(cases)):
                for part in piece_of(chosen.space, case).pruned().parts(deadline):
                    if part.values[1 : size + 1] != part.values[size + 1 :]:
                        yield part
