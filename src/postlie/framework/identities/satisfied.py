"""The identities that an algebra of finite dimension satisfies beyond its variety.

Values at random points leave a space of candidates that holds every identity. A few generators
of that space are then tested on generic elements. If they pass, the space was not too large.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import partial
from itertools import count
from math import lcm
from random import Random

from flint import fmpq_mat, fmpz_mpoly_ctx

from postlie import limits, work
from postlie.arithmetic.matrices.dense import independent_rows
from postlie.framework.identities.dimensions import partitions
from postlie.framework.identities.evaluation import OperationTable, value_at
from postlie.framework.identities.generators import extended, few_identities, short_solutions
from postlie.framework.identities.monomials import Sum, difference, relations
from postlie.framework.identities.normal_forms import NormalForms
from postlie.framework.identities.presentation import (
    Identity,
    Monomial,
    Presentation,
    require_plain,
)
from postlie.framework.identities.symmetry import Symmetries
from postlie.framework.identities.writing import letters
from postlie.framework.linear.terms import Key, Terms, bilinear, multilinear


def identities_of(
    presentation: Presentation,
    arity: int,
    tables: Mapping[str, OperationTable],
    keys: Iterable[Key],
    only_new: bool = False,
) -> tuple[Identity, ...]:
    """Identities of this degree that imply all others, for an algebra that is in the variety.

    They repeat a variable where that is shorter. With `only_new`, what follows from the algebra's
    identities of lower degrees is left out.
    """
    limits.enforce("degree", arity, "the arity")
    require_plain(presentation, "the search for identities")
    algebra = _Algebra({op.name: tables.get(op.name, {}) for op in presentation.operations}, keys)
    for lower in range(1, arity) if only_new else ():
        presentation = extended(presentation, _identities(presentation, lower, algebra))
    return _identities(presentation, arity, algebra)


class _Algebra:
    """The same algebra in a basis that makes all its structure constants integers."""

    def __init__(self, tables: Mapping[str, OperationTable], keys: Iterable[Key]) -> None:
        self.keys = list(keys)
        self.dimension = len(self.keys)
        values = (value for table in tables.values() for value in table.values())
        scale = lcm(*(int(c.denominator) for value in values for c in value.values()))
        self._operations = {}
        for name, table in tables.items():
            whole = {
                at: {key: int(c * scale ** (len(at) - 1)) for key, c in value.items()}
                for at, value in table.items()
            }
            extension = bilinear if {*map(len, table)} == {2} else multilinear
            self._operations[name] = partial(extension, defaultdict(dict, whole))

    def coordinates(self, monomial: Monomial, known: dict[Monomial, Terms]) -> list[int]:
        value = value_at([(monomial, 1)], self._operations, known)
        return [value.get(key, 0) for key in self.keys]

    def satisfies(self, identity: Identity) -> bool:
        """Whether it holds at elements whose coordinates are unknowns."""
        count = self.dimension * len(identity.variables)
        unknowns = iter(fmpz_mpoly_ctx.get(("c", count + 1)).gens())
        generic: dict[Monomial, Terms] = {
            x: {key: next(unknowns) for key in self.keys} for x in identity.variables
        }
        terms = [(term, int(c.numerator)) for term, c in difference(identity).items()]
        return not value_at(terms, self._operations, generic)


def _identities(presentation: Presentation, arity: int, algebra: _Algebra) -> tuple[Identity, ...]:
    limits.enforce("terms", algebra.dimension**arity // 10, "the size of a generic monomial")
    free = NormalForms(presentation, letters(arity, presentation.operations))
    if not free.dimension((1,) * arity):
        return ()
    symmetries, random = Symmetries(relations(presentation)), Random(0)
    for attempt in count():
        candidates: list[Sum] = []
        for shape in reversed(list(partitions(arity))):
            degree = shape + (0,) * (arity - len(shape))
            signed = map(symmetries.sort, free.spanning(degree))
            monomials = list(dict.fromkeys(monomial for sign, monomial in signed if sign))
            rows = _equations(algebra, monomials, free.names, random, 4 << attempt)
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
) -> list[list[int]]:
    """Coordinates of the monomials at random points, until more points seem to add nothing."""
    rows: list[list[int]] = []
    while len(rows) < len(monomials):
        rank = len(rows)
        limits.enforce("work", 100 * rank**2 * len(monomials), "the work of finding identities")
        work.report("identities", rank, len(monomials))
        for _ in range(patience + rank // (2 * algebra.dimension or 1)):
            known: dict[Monomial, Terms] = {
                x: {key: random.randint(-patience, patience) for key in algebra.keys} for x in names
            }
            values = [algebra.coordinates(monomial, known) for monomial in monomials]
            rows += (list(map(int, row)) for row in zip(*values, strict=True) if any(row))
        if rows:
            # A row that the prime drops by mistake only leaves too many candidates.
            rows = [rows[i] for i in independent_rows(fmpq_mat(rows))]
        if len(rows) == rank:
            break
    return rows
