"""The automorphism group, by its structure and as disjoint families of matrices."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from itertools import chain
from typing import TypeVar, overload

import attrs

from postlie import work
from postlie.arithmetic.scalars.polynomials import Polynomial, integral
from postlie.arithmetic.scalars.ring import Ring
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.bases import reduced_basis
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.points import admitted_points
from postlie.arithmetic.solving.solver import spread_parts
from postlie.classification.invariants.good_basis import good_basis
from postlie.classification.invariants.lie_theorems import all_derivations
from postlie.classification.invariants.multiplication import (
    Multiplication,
    field_of,
)
from postlie.classification.isomorphisms.automorphism_family import (
    AutomorphismFamily,
    matrix_of,
    named_part,
)
from postlie.classification.isomorphisms.characteristic import Adapted, characteristics
from postlie.classification.isomorphisms.equations import (
    block_determinants,
    form_equations,
    morphism_equations,
    over,
    unknown_matrix,
)
from postlie.classification.isomorphisms.maps import (
    as_morphism,
    constants,
    is_isomorphism,
    unassuming,
)
from postlie.classification.isomorphisms.search import gathered_within_limits
from postlie.classification.isomorphisms.structure import GroupStructure, structures
from postlie.display.boxes import BLANK, Indented, Page, Prose
from postlie.display.data import as_data
from postlie.display.notebook import Displayed
from postlie.display.plain import Text
from postlie.errors import LimitError, PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.linear.matrices import composed
from postlie.instances.constructions.inputs import BasisImages
from postlie.instances.constructions.tables import require_finite

# A page shows families up to about this many characters, and says how many it leaves out.
_LONGEST_PAGE = 10_000
# The families are found unasked only up to this dimension, and up to this product of it with the
# dimension of the semisimple part of the group.
_LARGEST_ALGEBRA, _LARGEST_PRODUCT = 16, 60

_T = TypeVar("_T")


@attrs.define(slots=False, repr=False, eq=False)
class Automorphisms(Displayed):
    """The group over ℂ. It has a `structure`, and is a sequence of disjoint families of matrices.

    Both are found when first needed. If a limit stops the search for the families, it refuses to
    act as a sequence, and has what it found in `found`.
    """

    algebra: Algebra
    #: That of the derivations. In a family of algebras it is the generic one.
    dimension: int
    _time_limit: float | None
    _executor: Executor | None
    _progress: work.Progress | bool | None
    #: The families, and what stopped the search.
    _outcome: tuple[tuple[AutomorphismFamily, ...], str | None] | None = None
    _structure: GroupStructure | None = None

    @property
    def structure(self) -> GroupStructure:
        """Its reductive part, its unipotent part and its connected components."""
        g = self.algebra
        if g.ring.parameters:
            raise PostLieError("the structure changes with the parameters; specialize them first")

        def result(found: list[GroupStructure], obstacle: str | None) -> Automorphisms:
            if not found:
                return attrs.evolve(self, outcome=((), obstacle))
            last = attrs.evolve(found[-1], obstacle=obstacle or found[-1].obstacle)
            return attrs.evolve(self, structure=last, outcome=((), obstacle) if obstacle else None)

        if self._structure is None:
            found = self._gathered(
                "structure", lambda: structures(g, constants(g, g.arities)), result
            )
            if found._structure is None:
                raise LimitError(f"the structure was not found: {found._searched()[1]}")
            self._structure = found._structure
        return self._structure

    @property
    def found(self) -> tuple[AutomorphismFamily, ...]:
        """The families, or those that were found before a limit."""
        return self._searched()[0]

    @property
    def complete(self) -> bool:
        """Whether the families together are the whole group."""
        return self._searched()[1] is None

    def lists_families(self) -> bool:
        """Whether its text and its data have the families: if they are short, or known already."""
        size = len(self.algebra.finite_keys)
        if self._outcome is not None or self.algebra.ring.parameters or not self.dimension:
            return True
        semisimple = len(self.structure.reductive) - (self.structure.centre_dimension or 0)
        return size <= _LARGEST_ALGEBRA and size * semisimple <= _LARGEST_PRODUCT

    def _searched(self) -> tuple[tuple[AutomorphismFamily, ...], str | None]:
        def result(found: list[AutomorphismFamily], obstacle: str | None) -> Automorphisms:
            found = sorted(found, key=lambda f: (-f.dimension, len(f.equations), len(f.nonzero)))
            return attrs.evolve(self, executor=None, outcome=(tuple(found), obstacle))

        if self._outcome is None:
            g = self.algebra
            self._outcome = self._gathered("families", lambda: _families(g), result)._searched()
            self._executor = None
        return self._outcome

    def _gathered(
        self,
        title: str,
        produce: Callable[[], Iterator[_T]],
        result: Callable[[list[_T], str | None], Automorphisms],
    ) -> Automorphisms:
        with work.running(self._time_limit, self._executor, self._progress):
            return gathered_within_limits(title, produce, result)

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

    def __contains__(self, member: AutomorphismFamily | Morphism | BasisImages) -> bool:
        """Whether a family is listed, or a map is an automorphism."""
        g = self.algebra
        if isinstance(member, AutomorphismFamily):
            return member in self._all()
        if g.ring.parameters:
            return any(family.contains(member) for family in self._all())
        return is_isomorphism(as_morphism(g, g, *matrix_of(g, member)))

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON. If the families are incomplete, they are under "found"."""
        g = self.algebra
        data: dict[str, object] = {
            "format": 1,
            "subject": str(g),
            "basis": [str(g.name_of(key)) for key in g.finite_keys],
            "dimension": self.dimension,
            "is_generic": bool(g.ring.parameters),
            "structure": as_data(self.shown_structure()),
        }
        if not self.lists_families():
            return data | {"complete": self.structure.obstacle is None}
        key = "families" if self.complete else "found"
        return data | {"complete": self.complete, key: as_data(self.found)}

    def shown_structure(self) -> GroupStructure | None:
        """What its text and its data have of the `structure`.

        It is not sought for a family, for a finite group, or after a search has been stopped.
        """
        is_stopped = self._outcome is not None and not self.complete
        if self.algebra.ring.parameters or not self.dimension or is_stopped:
            return self._structure
        return self.structure

    def _headline(self) -> str:
        generic = " at generic parameters" if self.algebra.ring.parameters else ""
        return f"automorphism group of {self.algebra} has dimension {self.dimension}{generic}"

    def as_page(self) -> Page:
        yield Prose(f"The {self._headline()}.")
        if structure := self.shown_structure():
            yield Indented([*structure.as_page()])
        if self.lists_families():
            yield from self._listing()
        else:
            yield Prose(
                "Its families of matrices may be long. `list(group)` or --families finds them."
            )

    def _listing(self) -> Page:
        found, obstacle = self._searched()
        count = "1 family" if len(found) == 1 else f"{len(found)} disjoint families"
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
    g: Algebra,
    time_limit: float | None = None,
    *,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> Automorphisms:
    """The invertible complex linear maps of g that keep all its operations.

    The dimension comes at once. The `structure` and, without an executor, the families are found
    when first needed, and `time_limit` counts from then. In a family of algebras, the families have
    its parameters among theirs.

    >>> import postlie as pl
    >>> group = automorphisms(pl.from_table("x y", {"x,y": "y"}))
    >>> group.dimension, len(group), group[0].morphism("x + y"), group[0].nonzero
    (2, 1, x + (t1 + t2) y, (t2,))
    >>> automorphisms(pl.lie_algebra("heisenberg7")).structure
    reductive part  dimension 22, of type C3 and a torus of dimension 1
    unipotent part  dimension 6
    components      1
    """
    m = constants(require_finite(g, "take the automorphisms of"), g.arities)
    with work.running(executor=executor):
        dimension = work.answered(
            lambda: len(all_derivations(good_basis(m).algebra)), time_limit, progress
        )
    group = Automorphisms(g, dimension, time_limit, executor, progress)
    if executor is not None:
        # It may be shut down before the families are used.
        group._searched()
    return group


def _families(g: Algebra) -> Iterator[AutomorphismFamily]:
    m, assumed = unassuming(constants(g, g.arities))
    basis = good_basis(m)
    adapted = _adapted(basis.algebra)
    adapted = attrs.evolve(
        adapted,
        basis=composed(basis.vectors, adapted.basis),
        back=composed(adapted.back, basis.back),
    )
    unknowns = tuple(f"#{n}" for n in range(len(adapted.places)))
    ring = free_ring((*unknowns, *g.ring.parameters), field_of(g.ring), rational_functions=True)
    matrix, algebra = unknown_matrix(ring, adapted, unknowns), over(adapted.invariants, ring)
    nonzero = [*assumed.nonzero, *block_determinants(matrix, adapted.layers)]
    equations = chain(
        assumed.equations,
        morphism_equations(algebra, algebra, matrix),
        form_equations(algebra, algebra, matrix),
    )
    entries = {(j, i): matrix[j][i] for j, i in adapted.places}
    own = {name: ring.named(name) for name in g.ring.parameters}
    group = Locus.of(ring, equations, nonzero, entries | own)
    for part in spread_parts(group, kept=len(own)):
        named = named_part(g, _without_implied(part))
        if not (g.ring.restrictions and _is_excluded(named, g.ring)):
            yield AutomorphismFamily(named, g, adapted)


def _is_excluded(part: Locus, ring: Ring) -> bool:
    """Whether it lies over special values that break the restrictions of the ring."""
    own = [p for p in part.zeros if part.space.names_in(p) <= {*ring.parameters}]
    values = Locus(part.space).where(own).within(ring.parameters)
    return not [*admitted_points(values, ring)]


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
