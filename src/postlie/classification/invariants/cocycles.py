"""What cohomology, deformations and central extensions share: a space of classes of cocycles."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice

import attrs

from postlie import work
from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.classification.invariants.cochains import Cochain, CochainSpace
from postlie.classification.invariants.description import generic_scope
from postlie.classification.invariants.good_basis import Rebased
from postlie.classification.invariants.multiplication import Multiplication
from postlie.display import boxes
from postlie.display.boxes import Page, Prose
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.errors import PostLieError, quoted
from postlie.framework.linear.matrices import annihilating
from postlie.framework.linear.span import Span, generic_scalars
from postlie.framework.linear.terms import (
    Key,
    Terms,
)
from postlie.instances.constructions.inputs import Names

#: The text of a space lists at most this many cocycles, with at most this many terms in all.
_MOST_SHOWN, _MOST_TERMS = 30, 1_000


class KernelModulo:
    """The kernel of the map that sends `places` to `images`, modulo a subspace of that kernel."""

    def __init__(
        self, ring: Ring, places: Sequence[Key], images: Iterable[Terms], trivial: Iterable[Terms]
    ) -> None:
        self._places, self._numbers = places, {place: n for n, place in enumerate(places)}
        self._trivial = Span.of_equations(
            ring, map(self._numbered, work.each(trivial, "coboundaries"))
        )
        # Each class has just one member that is zero at the pivots of the subspace.
        columns = {n: image for n, image in enumerate(images) if n not in self._trivial.rules}
        work.report("solving for the cocycles", 0)
        self._columns, self._kernel = [*columns], annihilating(ring, columns)
        self.dimension = len(columns) - self._kernel.rank
        self.nonzero = (*self._trivial.nonzero, *self._kernel.nonzero)

    @cached_property
    def representatives(self) -> list[Terms]:
        solutions = self._kernel.solutions(self._columns).values()
        return [{self._places[n]: c for n, c in each.items()} for each in solutions]

    def coordinates(self, member: Terms) -> list[Scalar]:
        """Of the class of a member of the kernel. What it has outside the places is ignored."""
        reduced = self._trivial.remainder(self._numbered(member))
        return [reduced.get(n, 0) for n in self._columns if n not in self._kernel.rules]

    def _numbered(self, terms: Terms) -> Terms:
        return {self._numbers[place]: c for place, c in terms.items() if place in self._numbers}


@attrs.frozen(eq=False, kw_only=True)
class Computation:
    """The classes as they were found, in a good basis."""

    classes: KernelModulo
    #: The map whose kernel the cocycles are.
    differential: Callable[[Terms], Terms]
    #: The bases of the arguments and of the values.
    arguments: Rebased
    values: Rebased


@attrs.frozen(slots=False, repr=False, eq=False, kw_only=True)
class CochainClasses(Displayed):
    """Cocycles modulo coboundaries. For a family this is the generic answer."""

    #: The algebra, in words.
    subject: str
    #: The answer holds wherever none of these vanishes, and maybe at some of their zeros too.
    nonzero: tuple[Scalar, ...]
    #: The theorem that gave the answer, if one did.
    theorem: str | None
    _space: CochainSpace
    _ring: Ring
    _found: Computation

    as_dict = data_of(
        "subject", "dimension", "is_generic", "equations", "nonzero", "cocycles", "theorem"
    )

    @property
    def dimension(self) -> int:
        """That of the cocycles, less that of the coboundaries."""
        return self._found.classes.dimension

    @property
    def is_generic(self) -> bool:
        """Whether there are parameters, at whose special values the answer may differ."""
        return bool(self._ring.parameters)

    @property
    def equations(self) -> tuple[Scalar, ...]:
        """The polynomials in the parameters that were taken to vanish."""
        return self._ring.equations

    @cached_property
    def cocycles(self) -> tuple[Cochain, ...]:
        """Cocycles whose classes are a basis."""
        return tuple(self._each_cocycle())

    def coordinates(self, cocycle: object) -> tuple[Scalar, ...]:
        """Of its class, in the basis `cocycles`. They are all zero just for a coboundary."""
        terms = self._in_good_basis(self._cocycle(cocycle))
        return tuple(map(exported, self._found.classes.coordinates(terms)))

    @property
    def _field(self) -> Ring:
        return generic_scalars(self._ring)

    def _each_cocycle(self) -> Iterator[Cochain]:
        listed = self._found.classes.representatives
        return (self._from_good_basis(terms, self._field) for terms in listed)

    def _in_good_basis(self, cochain: Cochain) -> Terms:
        arguments, values = self._found.arguments, self._found.values
        if arguments.is_given:
            return cochain.raw_terms
        return self._space.rebased(cochain.raw_terms, arguments.vectors, values.back)

    def _from_good_basis(self, terms: Terms, ring: Ring) -> Cochain:
        arguments, values = self._found.arguments, self._found.values
        if not arguments.is_given:
            terms = self._space.rebased(terms, arguments.back, values.vectors)
        return Cochain(self._space, ring, terms)

    def _cocycle(self, given: object, parameters: Names = ()) -> Cochain:
        cochain = self._space.read(given, self._field, parameters)
        if defect := self._found.differential(self._in_good_basis(cochain)):
            conditions = cochain.ring.conditions(defect.values())
            where = ", ".join(f"{p} = 0" for p in conditions)
            unless = "" if conditions == (1,) else f" unless {where}"
            raise PostLieError(f"{quoted(cochain)} is not a cocycle{unless}")
        return cochain

    def _listing(self, heading: str) -> Page:
        if self.theorem:
            yield Prose(f"This follows from {self.theorem}.")
        if self.is_generic:
            yield generic_scope(self.equations, self.nonzero)
        shown, room = [], _MOST_TERMS
        for cocycle in islice(self._each_cocycle(), _MOST_SHOWN):
            if (room := room - len(cocycle.raw_terms)) < 0:
                break
            shown.append(cocycle.line())
        if shown:
            yield from (Prose(heading), boxes.Indented(shown))
            if rest := self.dimension - len(shown):
                yield Prose(f"and {rest:,} more, which are in `cocycles`.")
        elif self.dimension:
            yield Prose("A basis is too long to show here. It is in `cocycles`, and in the JSON.")


def unchanged(ring: Ring, size: int) -> Rebased:
    """A space without operations that keeps its basis."""
    return Rebased.given(Multiplication(ring, size, {}, {}))
