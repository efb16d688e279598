"""The automorphism group, as disjoint families of matrices."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import Executor
from itertools import chain
from typing import overload

import attrs

from postlie import work
from postlie.arithmetic.scalars.polynomials import Polynomial, integral
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.bases import reduced_basis
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import spread_parts
from postlie.classification.invariants.multiplication import (
    Multiplication,
    field_of,
)
from postlie.classification.isomorphisms.automorphism_family import AutomorphismFamily, named_part
from postlie.classification.isomorphisms.characteristic import Adapted, characteristics
from postlie.classification.isomorphisms.equations import (
    block_determinants,
    form_equations,
    morphism_equations,
    over,
    places,
    unknown_matrix,
)
from postlie.classification.isomorphisms.maps import constants, unassuming
from postlie.display.boxes import BLANK, Page, Prose
from postlie.display.notebook import Displayed
from postlie.display.plain import Text
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.instances.constructions.inputs import Images
from postlie.instances.constructions.tables import require_finite

# A page shows families up to about this many characters, and says how many it leaves out.
_LONGEST_PAGE = 10_000


@attrs.define(slots=False, repr=False, eq=False)
class Automorphisms(Displayed):
    """The group over ℂ: a sequence of disjoint families, which are found when first needed.

    If a limit stops that search, it refuses to act as a sequence, and has what it found in `found`.
    """

    algebra: Algebra
    #: That of the derivations. In a family of algebras it is the generic one.
    dimension: int
    _time_limit: float | None
    _executor: Executor | None
    _outcome: tuple[tuple[AutomorphismFamily, ...], str | None] | None = None

    @property
    def found(self) -> tuple[AutomorphismFamily, ...]:
        return self._searched()[0]

    @property
    def complete(self) -> bool:
        """Whether the families together are the whole group."""
        return self._searched()[1] is None

    def _searched(self) -> tuple[tuple[AutomorphismFamily, ...], str | None]:
        """The families, and what stopped the search."""
        if self._outcome is None:

            def result(found: list[AutomorphismFamily], obstacle: str | None) -> Automorphisms:
                found = sorted(
                    found, key=lambda f: (-f.dimension, len(f.equations), len(f.nonzero))
                )
                return attrs.evolve(self, executor=None, outcome=(tuple(found), obstacle))

            g = self.algebra
            with work.running(self._time_limit, self._executor):
                self._outcome = work.gathered("families", lambda: _families(g), result)._searched()
        return self._outcome

    def _all(self) -> tuple[AutomorphismFamily, ...]:
        if not self.complete:
            raise PostLieError(
                f"the search is incomplete ({self._searched()[1]}); its families are in .found"
            )
        return self.found

    def __iter__(self) -> Iterator[AutomorphismFamily]:
        return iter(self._all())

    def __len__(self) -> int:
        return len(self._all())

    @overload
    def __getitem__(self, index: int) -> AutomorphismFamily: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[AutomorphismFamily, ...]: ...
    def __getitem__(
        self, index: int | slice
    ) -> AutomorphismFamily | tuple[AutomorphismFamily, ...]:
        return self._all()[index]

    def __contains__(self, member: AutomorphismFamily | Morphism | Images) -> bool:
        """Whether a family is listed, or a map lies in one."""
        if isinstance(member, AutomorphismFamily):
            return member in self._all()
        return any(family.contains(member) for family in self._all())

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON. If it is incomplete, it has "found" in place of "families"."""
        g = self.algebra
        return {
            "format": 1,
            "subject": str(g),
            "basis": [str(g.name_of(key)) for key in g.finite_keys],
            "dimension": self.dimension,
            "is_generic": bool(g.ring.parameters),
            "complete": self.complete,
            "families" if self.complete else "found": [family.as_dict() for family in self.found],
        }

    def _headline(self) -> str:
        generic = " at generic parameters" * bool(self.algebra.ring.parameters)
        return f"automorphism group of {self.algebra} has dimension {self.dimension}{generic}"

    def as_page(self) -> Page:
        found, obstacle = self._searched()
        count = "1 family" if len(found) == 1 else f"{len(found)} disjoint families"
        yield Prose(f"The {self._headline()}.")
        if obstacle:
            yield Prose(f"INCOMPLETE: stopped after {count} ({obstacle}); there may be others.")
        else:
            yield Prose(f"complete: {count} over ℂ; the columns are the images of the basis.")
        room = _LONGEST_PAGE
        for number, family in enumerate(found, 1):
            if (room := room - len(str(family))) < 0:
                rest = f"Too long to show here: families {number} to {len(found)}."
                yield from (BLANK, Prose(f"{rest} Each prints by itself, and the JSON has all."))
                break
            yield from (BLANK, Prose(f"family {number}: {family.headline()}"), family.as_block())

    def __str__(self) -> str:
        return Text().write(self.as_page())

    def __repr__(self) -> str:
        return f"<the {self._headline()}>"


def automorphisms(
    g: Algebra, time_limit: float | None = None, *, executor: Executor | None = None
) -> Automorphisms:
    """The invertible complex linear maps of g that keep all its operations.

    The dimension comes at once. Without an executor, the families are found when first needed, and
    `time_limit` counts from then. In a family of algebras they have its parameters among theirs.

    >>> import postlie as pl
    >>> group = automorphisms(pl.from_table("x y", {"x,y": "y"}))
    >>> group.dimension, len(group), group[0].morphism("x + y"), group[0].nonzero
    (2, 1, x + (t1 + t2) y, (t2,))
    """
    m = constants(require_finite(g, "take the automorphisms of"), g.arities)
    with work.running(time_limit, executor):
        dimension = len(m.derivations())
    group = Automorphisms(g, dimension, time_limit, executor)
    if executor is not None:
        # It may be shut down before the families are used.
        group._searched()
    return group


def _families(g: Algebra) -> Iterator[AutomorphismFamily]:
    m, assumed = unassuming(constants(g, g.arities))
    adapted = _adapted(m)
    unknowns = tuple(f"#{n}" for n in range(len(places(adapted.layers))))
    ring = free_ring((*unknowns, *g.ring.parameters), field_of(g.ring), rational_functions=True)
    matrix, algebra = unknown_matrix(ring, adapted.layers, unknowns), over(adapted.invariants, ring)
    equations = chain(
        assumed.equations,
        morphism_equations(algebra, algebra, matrix),
        form_equations(algebra, algebra, matrix),
    )
    nonzero = chain(assumed.nonzero, block_determinants(matrix, adapted.layers))
    entries = {(j, i): matrix[j][i] for j, i in places(adapted.layers)}
    own = {name: ring.named(name) for name in g.ring.parameters}
    group = Locus.of(ring, equations, nonzero, entries | own)
    for part in spread_parts(group, kept=len(own)):
        yield AutomorphismFamily(named_part(g, _without_implied(part)), g, adapted)


def _without_implied(part: Locus) -> Locus:
    """The equations often keep a determinant from vanishing."""
    given = [*part.space.relations, *part.zeros]

    def can_vanish(p: Polynomial) -> bool:
        return not reduced_basis(map(integral, [*given, p]))[0].is_constant()

    if not part.zeros:
        return part
    return attrs.evolve(part, units={text: p for text, p in part.units.items() if can_vanish(p)})


def _adapted(m: Multiplication) -> Adapted:
    (invariants,) = characteristics(m)
    if m.ring.parameters:
        # The subspaces of a family change at special values.
        return invariants.unadapted()
    for _ in invariants.dimensions():
        pass
    return invariants.adapted()
