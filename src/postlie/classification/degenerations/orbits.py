"""The orbit of an algebra under changes of basis, or the union of those of a family."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import tee
from typing import NamedTuple

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import parts
from postlie.classification.degenerations.parameters import (
    NotParametrisedError,
    derivative,
    functions_of,
    substitution,
)
from postlie.classification.degenerations.triangular import (
    Cell,
    TriangularOrbit,
    cells,
    weight_at,
)
from postlie.classification.invariants.good_basis import Rebased, good_basis
from postlie.classification.invariants.lie_theorems import all_derivations
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.invariants.traces import trace
from postlie.classification.isomorphisms.characteristic import (
    characteristics,
    named_series,
    with_derived_operations,
)
from postlie.classification.isomorphisms.identities import differing_identity
from postlie.classification.isomorphisms.traces import differing_relation
from postlie.errors import PostLieError
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.linear.matrices import rank
from postlie.framework.linear.terms import collected

#: Up to this dimension, all characteristic subspaces are worth finding.
_FINE_INVARIANTS = 6


class Bound(NamedTuple):
    """The dimension of a subspace that cannot grow in a limit, or else cannot shrink."""

    name: str
    dimension: int
    may_grow: bool


@attrs.frozen(slots=False, eq=False)
class Orbit:
    """A family with free parameters, so that its closure is irreducible."""

    #: Its constants are rational functions, and every answer about it is the generic one.
    algebra: Multiplication
    #: The members exist where none of these vanishes.
    nonzero: tuple[Scalar, ...]
    #: The parameters that the family was given with, in terms of the free ones.
    values: Mapping[str, Scalar]
    #: Whether `adapted` only reorders the basis. In a family, that can make a curve far plainer.
    keeps_vectors: bool = False

    @staticmethod
    def of(m: Multiplication) -> Orbit:
        domain = Locus.of(m.ring, nonzero=m.ring.denominators(m.constants()))
        if domain.zeros:
            try:
                m.ring.fraction_field()
            except PostLieError as error:
                raise NotParametrisedError(str(error)) from None
            domain = max(parts(domain), key=lambda part: part.dimension)
        if domain.zeros:
            raise NotParametrisedError("the equations among the parameters could not be solved")
        free = m.mapped(domain.ring, substitution(domain.values, domain.ring))
        return Orbit(free, domain.nonzero, domain.values)

    @property
    def ring(self) -> SymbolicRing:
        assert isinstance(self.algebra.ring, SymbolicRing)
        return self.algebra.ring

    def at(self, numbers: Mapping[str, Scalar]) -> Orbit | None:
        """The subfamily at rational values, unless they are excluded."""
        if not numbers.keys() & self.ring.parameters:
            return self
        key = tuple((x, numbers[x]) for x in self.ring.parameters if x in numbers)
        if key not in self._subfamilies:
            ring = functions_of([x for x in self.ring.parameters if x not in numbers], self.ring)
            at = substitution(numbers, ring)
            nonzero = tuple(map(at, self.nonzero))
            is_member = all(nonzero)
            member = Orbit(self.algebra.mapped(ring, at), nonzero, {}) if is_member else None
            self._subfamilies[key] = member
        return self._subfamilies[key]

    @cached_property
    def _subfamilies(self) -> dict[object, Orbit | None]:
        return {}

    @cached_property
    def good(self) -> Rebased:
        return good_basis(self.algebra)

    @cached_property
    def derivations(self) -> int:
        """The dimension of the algebra of derivations."""
        return len(all_derivations(self.good.algebra))

    @cached_property
    def dimension(self) -> int:
        """Its tangents come from the changes of basis, and from those of the parameters."""
        m = self.good.algebra
        if not self.ring.parameters:
            return m.size**2 - self.derivations
        slopes = [
            collected((place, derivative(self.ring, c, x)) for place, c in m.terms().items())
            for x in self.ring.parameters
        ]
        return rank(m.ring, [*m.defects(m.all_entries()).values(), *slopes])

    @cached_property
    def bounds(self) -> list[Bound]:
        """Orbits with the same operations and dimension list them in the same order."""
        m = with_derived_operations(self.good.algebra)
        named = {f"the {name}": m.only(name) for name in m.arities}
        if len(self.algebra.arities) > 1:
            named["all operations"] = self.good.algebra
        return [bound for name, part in named.items() for bound in _bounds(name, part)]

    @cached_property
    def adapted(self) -> Rebased:
        """In a basis whose flag is as canonical as can be, which keeps the equations short."""
        if self.keeps_vectors:
            places, positions = self.good.algebra.terms(), range(self.algebra.size)
            # What is more often a value than an argument is likely to lie in an ideal.
            order = sorted(positions, key=lambda i: -sum(weight_at(place, i) for place in places))
            return self.good.then([{i: 1} for i in order])
        (found,) = characteristics(self.good.algebra)
        is_small = self.algebra.size <= _FINE_INVARIANTS
        deque(found.dimensions() if is_small else found.series_dimensions(), maxlen=0)
        return self.good.then(found.adapted().basis)

    @cached_property
    def with_other_flags(self) -> list[Orbit]:
        """This orbit, and again with its own vectors if its flag depends on the parameters."""
        depends = any(names_in(c) for vector in self.adapted.vectors for c in vector.values())
        return [self, attrs.evolve(self, keeps_vectors=True)] if depends else [self]

    def triangular(self, fixed: tuple[str, ...]) -> TriangularOrbit:
        if fixed not in self._triangular:
            self._triangular[fixed] = TriangularOrbit(self.adapted.algebra, fixed)
        return self._triangular[fixed]

    @cached_property
    def _triangular(self) -> dict[tuple[str, ...], TriangularOrbit]:
        return {}

    def cells(self) -> Iterator[Cell]:
        """They are built as they are needed, and remembered."""
        self._cells[0], fresh = tee(self._cells[0])
        return fresh

    @cached_property
    def _cells(self) -> list[Iterator[Cell]]:
        return [cells(self.adapted.algebra)]


def _bounds(name: str, m: Multiplication) -> Iterator[Bound]:
    """Each is a rank or a nullity of a matrix whose entries are polynomials in the constants."""
    for title, space, may_grow in named_series(name, m, is_padded=True):
        yield Bound(title, len(space), may_grow)
    is_bracket = name.endswith(BRACKET)
    for operation in (x for x, arity in m.arities.items() if arity == 2 and len(m.arities) == 1):
        form = "Killing form" if is_bracket else "trace form"
        kernels = {form: m.trace_form(operation)}
        for side, letter in enumerate(["ad"] if is_bracket else ["L", "R"]):
            traces = enumerate(map(trace, m.multiplications(operation, side)))
            kernels[f"map x ↦ tr {letter}(x)"] = [collected(traces)]
        for title, rows in kernels.items():
            yield Bound(f"the kernel of the {title} of {name}", m.size - m.rank(rows), True)


def broken_bound(source: Orbit, target: Orbit) -> str | None:
    """A familiar invariant that keeps the second orbit out of the closure of the first."""
    for ours, theirs in zip(source.bounds, target.bounds, strict=True):
        if ours.dimension != theirs.dimension and ours.may_grow == (
            theirs.dimension < ours.dimension
        ):
            return (
                f"{ours.name} has dimension {ours.dimension} in the first algebra and "
                f"{theirs.dimension} in the second, but it cannot "
                f"{'shrink' if ours.may_grow else 'grow'} in a limit"
            )
    if target.derivations < source.derivations:
        return (
            f"the derivations have dimension {source.derivations} in the first algebra and "
            f"{target.derivations} in the second, but they cannot shrink in a limit"
        )
    return None


def lost_identity(source: Orbit, target: Orbit) -> str | None:
    """A relation among traces, or an identity, of a first algebra that a second one lacks."""
    ring = functions_of((), source.ring, target.ring)
    first, second = characteristics(source.good.algebra.over(ring), target.good.algebra.over(ring))
    relations = (differing_relation(first, second, degree, is_one_sided=True) for degree in (1, 2))
    found = next(filter(None, relations), None) or differing_identity(
        first, second, is_one_sided=True
    )
    return found and f"{found}, and it would hold in every limit"
