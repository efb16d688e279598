"""Look for a basis that leads from one orbit to another: a triangular one, to an allowed flag."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from math import prod
from random import Random

import attrs

from postlie import work
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import parts
from postlie.classification.degenerations.curves import Attempt, Curve, Discrepancy
from postlie.classification.degenerations.limits import NoLimitError, Path
from postlie.classification.degenerations.orbits import Orbit
from postlie.classification.degenerations.parameters import (
    functions_of,
    generic_point,
    substitution,
)
from postlie.classification.degenerations.sieve import FlagSieve
from postlie.classification.degenerations.triangular import (
    Cell,
    TriangularOrbit,
    weight_at,
)
from postlie.framework.linear.matrices import Matrix, composed, inverse
from postlie.framework.linear.terms import pruned, scaled

_CANDIDATES, _EFFORT_OF_AN_ATTEMPT = 4, 1_500_000


@attrs.frozen
class PathSearch:
    """Looks for a path from a source to the generic member of a target."""

    source: Orbit
    target: Orbit
    #: The parameters of the source that may not vary with t. They include those of both.
    fixed: tuple[str, ...]
    #: The name of t, and some for further parameters.
    names: Sequence[str]
    #: About the number of terms that it may still handle.
    effort: work.Ration
    random: Random = attrs.field(factory=lambda: Random(0))

    @property
    def generic(self) -> list[str]:
        return [*dict.fromkeys([*self.target.ring.parameters, *self.fixed])]

    def among(self, sieve: FlagSieve, attempts: int) -> Path | None:
        """The shortest of a few verified paths. Every second attempt is at a new set of flags."""
        aims, known, found = self._aims(sieve), list[tuple[Cell, Locus]](), list[Path]()
        for number in work.each(range(attempts)):
            if self.effort.left < 0:
                break
            aim = next(aims, None) if number % 2 == 0 else None
            if aim is not None:
                known.append(aim)
            elif not known:
                break
            if path := self._attempt(sieve.orbit, *(aim or self.random.choice(known))):
                found.append(path)
            if len(found) == _CANDIDATES:
                break
        for path in sorted(found, key=lambda path: len(str((path.basis, path.values)))):
            with suppress(NoLimitError):
                if path.limit(self.source).algebra.terms() == path.member(self.target).terms():
                    return path
        return None

    def _aims(self, sieve: FlagSieve) -> Iterator[tuple[Cell, Locus]]:
        """Sets of flags that are allowed for nearly all values of the parameters."""
        generic = self.generic
        for cell, locus in sieve.allowed():
            for part in parts(locus.with_parameters(), len(generic)):
                is_restricted = any(part.space.names_in(p) <= {*generic} for p in part.zeros)
                if {*generic} <= {*part.parameters} and not is_restricted:
                    yield cell, part

    def _attempt(self, orbit: TriangularOrbit, cell: Cell, flags: Locus) -> Path | None:
        generic, size = self.generic, cell.algebra.size
        scales = [f"#s{i}" for i in range(size)]
        moving = [*scales, *(x for x in orbit.cell.ring.parameters if x not in self.fixed)]
        resting = [x for x in flags.parameters if x not in generic]
        ring = functions_of([*moving, *resting, *generic], orbit.cell.ring, flags.ring)
        # The fewer coordinates of the flag are left open, the shorter the functions.
        chosen = self._some_values(flags, resting)
        flag = {x: substitution(chosen, ring)(c) for x, c in flags.values.items()}
        at = substitution(flag, ring)
        gaps = []
        for place in orbit.independent_places():
            scale = _monomial(ring, {x: weight_at(place, i) for i, x in enumerate(scales)})
            constant = ring.convert(orbit.cell.constants[place]) * scale
            limit = at(cell.constants.get(place, 0))
            gaps.append(Discrepancy(*ring.lowest_terms(constant - limit), must_cancel=bool(limit)))
        units = [*map(ring.named, scales), *self.source.nonzero, *map(at, flags.nonzero)]
        there_and_back = *self.source.adapted.vectors, *self.source.adapted.back
        entries = (c for vector in there_and_back for c in vector.values())
        units += orbit.cell.ring.denominators([*orbit.cell.constants.values(), *entries])
        locus = Locus.of(ring, map(at, flags.equations), units)
        share = work.Ration(_EFFORT_OF_AN_ATTEMPT)
        try:
            curve = Attempt(
                locus, len(moving), [g for g in gaps if g.top], self.random, share
            ).curve()
        except work.OutOfWork:
            curve = None
        self.effort.left -= _EFFORT_OF_AN_ATTEMPT - max(share.left, 0) + 100 * sum(map(len, gaps))
        return None if curve is None else self._path(curve, orbit.cell, cell, flag)

    def _some_values(self, flags: Locus, names: list[str]) -> dict[str, Scalar]:
        chosen: dict[str, Scalar] = {}
        for name in [x for x in names if x not in flags.space.names_in(*flags.zeros)]:
            for value in self.random.choice(((0, 1, 2), (0, 1, 2), (1, 2), ())):
                if all(map(substitution(chosen | {name: value}, flags.ring), flags.nonzero)):
                    chosen[name] = value
                    break
        return chosen

    def _path(self, curve: Curve, ours: Cell, theirs: Cell, flag: dict[str, Scalar]) -> Path | None:
        generic, (t, *spare) = self.generic, self.names
        found = generic_point(
            curve.starts.with_parameters(), generic, may_reparametrise=not self.fixed
        )
        if found is None:
            return None
        numbers, start = found
        left = [x for x in numbers.parameters if any(x in names_in(c) for c in start.values())]
        fresh = iter(spare)
        new = {x: x if x in generic else next(fresh) for x in left}
        ring = functions_of([*new.values(), t], numbers, curve.starts.ring)
        renamed = substitution({x: ring.named(name) for x, name in new.items()}, ring)
        along = {
            x: renamed(start[x]) * _monomial(ring, {t: weight})
            for x, weight in zip(curve.starts.parameters, curve.weights, strict=False)
        }
        # Undone along the curve, the changes of coordinates have only t in them, and stay short.
        original, functions = along, curve.starts.ring
        for position, *fraction in reversed(curve.starts.solved):
            top, bottom = map(substitution(original, ring), map(functions.wrap, fraction))
            original = original | {functions.parameters[position]: ring.divide(top, bottom)}
        original |= {x: substitution(original, ring)(c) for x, c in flag.items()}
        at = substitution(original, ring)

        def there(matrix: Matrix) -> Matrix:
            return [pruned({i: at(c) for i, c in column.items()}) for column in matrix]

        triangular = [scaled(v, original[f"#s{j}"]) for j, v in enumerate(there(ours.basis))]
        first = composed(there(self.source.adapted.vectors), triangular)
        second = composed(there(self.target.adapted.vectors), there(theirs.basis))
        named = (*self.source.ring.parameters, *generic)
        values = {x: original[x] for x in named if original[x] != ring.named(x)}
        return Path(ring, composed(first, inverse(ring, second)), values)


def _monomial(ring: SymbolicRing, exponents: Mapping[str, int]) -> Scalar:
    """The exponents may be negative."""
    powers: list[tuple[Scalar, int]] = [(ring.named(name), e) for name, e in exponents.items()]
    return ring.divide(*(prod(x ** max(sign * e, 0) for x, e in powers) for sign in (1, -1)))
