"""The identities that an algebra of finite dimension satisfies beyond its variety.

Values at random points leave a space of candidates that holds every identity. A few generators
of that space are then tested on generic elements. If they pass, the space was not too large.
"""

from collections.abc import Hashable, Iterable, Mapping
from itertools import count
from math import lcm
from random import Random
from typing import TypeAlias

from flint import fmpz, fmpz_mpoly, fmpz_mpoly_ctx, nmod_mat

from postlie import limits
from postlie.framework.identities.components import Progress
from postlie.framework.identities.dimensions import partitions
from postlie.framework.identities.generators import extended, few_identities, short_solutions
from postlie.framework.identities.monomials import Rational, Sum, difference, relations
from postlie.framework.identities.normal_forms import NormalForms
from postlie.framework.identities.presentation import Identity, Monomial, Presentation
from postlie.framework.identities.symmetry import Symmetries
from postlie.framework.identities.writing import letters

#: For each operation, its non-zero values on tuples of basis keys.
Tables: TypeAlias = Mapping[str, Mapping[tuple[Hashable, ...], Mapping[Hashable, Rational]]]
_Values: TypeAlias = dict[Monomial, list[int | fmpz_mpoly]]


def identities_of(
    presentation: Presentation,
    arity: int,
    tables: Tables,
    keys: Iterable[Hashable],
    only_new: bool = False,
    progress: Progress | None = None,
) -> tuple[Identity, ...]:
    """Identities of this degree that imply all others, for an algebra that is in the variety.

    They repeat a variable where that is shorter. With `only_new`, what follows from the algebra's
    identities of lower degrees is left out.
    """
    limits.enforce("degree", arity, "the arity")
    algebra = _Algebra(tables, keys)
    for lower in range(1, arity) if only_new else ():
        presentation = extended(presentation, _identities(presentation, lower, algebra, progress))
    return _identities(presentation, arity, algebra, progress)


class _Algebra:
    def __init__(self, tables: Tables, keys: Iterable[Hashable]) -> None:
        place = {key: i for i, key in enumerate(keys)}
        self.dimension = len(place)
        values = (value for table in tables.values() for value in table.values())
        # Multiplying the basis by this makes all structure constants integers.
        scale = lcm(*(int(c.denominator) for value in values for c in value.values()))
        self._entries: dict[Monomial, list[tuple[list[int], int, int]]] = {
            name: [
                (
                    [place[a] for a in arguments],
                    place[key],
                    int((c * scale ** (len(arguments) - 1)).numerator),
                )
                for arguments, value in table.items()
                for key, c in value.items()
            ]
            for name, table in tables.items()
        }

    def value(self, monomial: Monomial, known: _Values) -> list[int | fmpz_mpoly]:
        """`known` starts with the values of the variables."""
        if monomial not in known:
            arguments = [self.value(part, known) for part in monomial[1:]]
            total: list[int | fmpz_mpoly] = [0] * self.dimension
            for indices, result, c in self._entries.get(monomial[0], ()):
                term: int | fmpz_mpoly = c
                for argument, i in zip(arguments, indices, strict=True):
                    term = term * argument[i]
                total[result] = total[result] + term
            known[monomial] = total
        return known[monomial]

    def satisfies(self, identity: Identity) -> bool:
        size, names = self.dimension, identity.variables
        unknowns = fmpz_mpoly_ctx.get(("c", size * len(names) + 1)).gens()
        known: _Values = {x: [*unknowns[i * size : (i + 1) * size]] for i, x in enumerate(names)}
        terms = [(int(c.numerator), self.value(t, known)) for t, c in difference(identity).items()]
        return not any(sum(c * value[i] for c, value in terms) for i in range(size))


def _identities(
    presentation: Presentation, arity: int, algebra: _Algebra, progress: Progress | None
) -> tuple[Identity, ...]:
    limits.enforce("terms", algebra.dimension**arity // 10, "the size of a generic monomial")
    free = NormalForms(presentation, letters(arity, presentation.operations), progress)
    if not free.dimension((1,) * arity):
        return ()
    symmetries, random = Symmetries(relations(presentation)), Random(0)
    for attempt in count():
        candidates: list[Sum] = []
        for shape in reversed(list(partitions(arity))):
            degree = shape + (0,) * (arity - len(shape))
            signed = map(symmetries.sort, free.spanning(degree))
            monomials = list(dict.fromkeys(monomial for sign, monomial in signed if sign))
            rows = _equations(algebra, monomials, free.names, random, 4 << attempt, progress)
            candidates += short_solutions(rows, monomials)
        found = few_identities(presentation, candidates)
        if all(map(algebra.satisfies, found)):
            break
    return found


def _equations(
    algebra: _Algebra,
    monomials: list[Monomial],
    names: Iterable[str],
    random: Random,
    patience: int,
    progress: Progress | None,
) -> list[list[int]]:
    """Coordinates of the monomials at random points, until more points seem to add nothing."""
    rows: list[list[int]] = []
    while len(rows) < len(monomials):
        rank = len(rows)
        limits.enforce("work", 100 * rank**2 * len(monomials), "the work of finding identities")
        if progress:
            progress("identities", rank, len(monomials))
        for _ in range(patience + rank // (2 * algebra.dimension or 1)):
            known: _Values = {
                x: [random.randint(-patience, patience) for _ in range(algebra.dimension)]
                for x in names
            }
            values = [algebra.value(monomial, known) for monomial in monomials]
            rows += (list(map(int, row)) for row in zip(*values, strict=True) if any(row))
        if rows:
            # A row that the prime drops by mistake only leaves too many candidates.
            prime = next(p for p in count(2**60 + random.getrandbits(50)) if fmpz(p).is_prime())
            reduced, found = nmod_mat(rows, prime).transpose().rref()
            columns = iter(range(len(rows)))
            rows = [rows[next(j for j in columns if reduced[i, j])] for i in range(found)]
        if len(rows) == rank:
            break
    return rows
