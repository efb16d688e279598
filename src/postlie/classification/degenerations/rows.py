"""A list of algebras whose degenerations are compared, and the special members of its families."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

import attrs

from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.projection import projected
from postlie.arithmetic.solving.sets import outside
from postlie.arithmetic.solving.solver import parts
from postlie.classification.degenerations.orbits import Orbit
from postlie.classification.degenerations.parameters import (
    NotParametrisedError,
    functions_of,
    member_at,
    members_of,
    substitution,
)
from postlie.classification.degenerations.result import Degeneration
from postlie.classification.degenerations.search import OrbitPair
from postlie.classification.degenerations.sieve import FlagSieve
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.axioms import require_identities
from postlie.framework.algebras.theory import Theory
from postlie.instances.constructions.tables import require_finite


@attrs.frozen(eq=False)
class Row:
    """An algebra of the list, or the members of one of its families at `values`."""

    title: str
    algebra: Algebra
    values: Mapping[str, Scalar] = attrs.field(factory=dict)

    @property
    def name(self) -> str:
        at = ", ".join(f"{x} = {c}" for x, c in self.values.items())
        return f"{self.title} at {at}" if at else self.title


@attrs.frozen(eq=False)
class Comparer:
    """Compares rows, whose parameters are unrelated, and remembers their orbits."""

    #: The names that the rows use.
    taken: frozenset[str]
    _orbits: dict[object, Orbit] = attrs.field(factory=dict)

    @staticmethod
    def of(rows: Iterable[Row]) -> Comparer:
        algebras = [row.algebra for row in rows]
        return Comparer(
            frozenset(x for g in algebras for x in (*g.ring.parameters, *g.known_names()))
        )

    def pair(self, source: Row, target: Row) -> OrbitPair:
        """The parameters of the source get primes."""
        g, primes = source.algebra, "'"
        while self.taken.intersection(new := [x + primes for x in g.ring.parameters]):
            primes += "'"
        ring = functions_of(new)
        g = member_at(g, ring, dict(zip(g.ring.parameters, map(ring.named, new), strict=True)))
        return OrbitPair(g, target.algebra, orbits=self._orbits, prefers_members=False)

    def decided(self, source: Row, target: Row) -> Degeneration:
        answer = self.pair(source, target).decided()
        return attrs.evolve(answer, subjects=(source.name, target.name))

    def orbit(self, row: Row) -> Orbit:
        return self.pair(row, row).target

    def special_limits(self, source: Row, family: Row) -> Iterator[Row | Degeneration]:
        """The largest subfamilies that are proper limits of the source, and what is undecided."""
        answer = self.decided(source, family)
        if answer.status == "impossible" and family.algebra.ring.parameters:
            pair = self.pair(source, family)
            try:
                candidates = _candidates(pair)
            except NotParametrisedError as error:
                reason = f"for its special members, {error}"
                yield attrs.evolve(pair.undecided(reason), subjects=answer.subjects)
                return
            for ring, special in candidates:
                at = substitution(special, functions_of(ring.parameters, ring, family.algebra.ring))
                values = {x: exported(at(c)) for x, c in family.values.items()} | special
                smaller = Row(family.title, member_at(family.algebra, ring, special), values)
                yield from self.special_limits(source, smaller)
        elif family.values and answer.status == "undecided":
            yield answer
        elif (
            family.values and answer and self.orbit(family).dimension < self.orbit(source).dimension
        ):
            yield family


def require_one_variety(variety: Theory) -> None:
    """A parameter of the identities is no modulus, and cannot vary in a limit."""
    if names := ", ".join(variety.parameters):
        raise PostLieError(f"{names} belongs to the variety; give it a value with specialize")


def named_rows(algebras: Mapping[str, Algebra] | Iterable[object]) -> list[Row]:
    """The entries of a list are numbered from 1, as in a table of classes."""
    if isinstance(algebras, str | Algebra) or not isinstance(algebras, Iterable):
        raise OperandError(f"expected a list or a dictionary of algebras, not {quoted(algebras)}")
    items = algebras.items() if isinstance(algebras, Mapping) else enumerate(algebras, 1)
    rows = {str(x): require_finite(getattr(g, "algebra", g), "degenerate") for x, g in items}
    for g in rows.values():
        require_one_variety(g.variety)
    if len(sizes := {g.dimension for g in rows.values()}) > 1:
        listed = " and ".join(sorted(map(str, sizes)))
        raise PostLieError(f"the algebras must have one dimension, not {listed}")
    return [Row(title, g) for title, g in rows.items()]


def checked_parts(row: Row) -> list[Row]:
    """A row of a user's list must be in its variety. Equations such as ε² = ε cut it into parts."""
    g = row.algebra
    require_identities(g, g.variety.presentation, f"row {row.title} is not in its variety")
    if not g.ring.equations:
        return [row]
    return [Row(row.title, member_at(g, ring, at), at) for ring, at in members_of(Locus.of(g.ring))]


def _candidates(pair: OrbitPair) -> list[tuple[Ring, dict[str, Scalar]]]:
    """Smaller families that hold all members which satisfy the equations of the first algebra."""
    target = pair.target
    sieve = FlagSieve(pair.source, target, (), is_generic=False)
    domain = Locus.of(target.ring, nonzero=target.nonzero)
    while sieve.is_whole and sieve.refine():
        found: list[Locus] = []
        for cell, locus in sieve.allowed():
            for shadow, _ in projected(locus.carrying(), len(cell.coordinates)):
                for new in outside(domain & shadow, found):
                    found += [part.preimage() for part in parts(new)]
        if all(locus.dimension < len(target.ring.parameters) for locus in found):
            return [member for locus in found for member in members_of(locus)]
    raise NotParametrisedError("the equations that were found do not narrow them down")
