"""The classes of the members of an ansatz that satisfy some laws."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.locus import Locus
from postlie.classification.invariants.good_basis import Rebased
from postlie.classification.invariants.multiplication import Multiplication, Space, field_of
from postlie.classification.searches.frames import Frame, in_basis
from postlie.classification.searches.groups import Group, shared_powers
from postlie.classification.searches.orbits import Orbits
from postlie.classification.searches.question import Question
from postlie.classification.searches.tables import constants_of, like
from postlie.classification.searches.transversal import Moduli, transversal
from postlie.framework.algebras.table import Table
from postlie.framework.linear.matrices import Matrix, inverse
from postlie.framework.linear.span import Span


@attrs.frozen(slots=False)
class SolvedQuestion(Question):
    """The operations with parameters count as sought, and the others as given."""

    general: Table = attrs.field(kw_only=True)
    #: The parts of the parameters at which the laws hold. They carry all the constants.
    answers: tuple[Locus, ...] = attrs.field(kw_only=True)

    @classmethod
    def of(cls, general: Table, answers: list[Locus], title: str) -> "SolvedQuestion":
        """The question that these parts answer."""
        constants = constants_of(general)
        varying = {place[0] for place, c in constants if names_in(c)}
        ring = join(general.variety.presentation.ring, free_ring((), field_of(general.ring)))
        ring = ring if ring.parameters or ring.radicals else QQ
        given = ((place, ring.convert(c)) for place, c in constants if place[0] not in varying)
        sought = tuple(name for name in general.arities if name in varying)
        kept = like(general, given, ring)
        return cls(kept, sought, title=title, general=general, answers=tuple(answers))

    @property
    def source(self) -> Ring:
        return self.general.ring

    @property
    def varying(self) -> tuple[str, ...]:
        return tuple(self.kept.variety.operations)

    @property
    def is_exhaustive(self) -> bool:
        return False


@attrs.frozen(slots=False, eq=False)
class SolvedOrbits(Orbits):
    """If no operation is given, the group is that of the powers which all members share."""

    question: SolvedQuestion

    @cached_property
    def _powers(self) -> list[Space]:
        if self.question.given.count() or self.question.ring.parameters:
            return []
        powers = shared_powers(Multiplication.of(self.question.general))
        return [[{i: 1} for i in sorted(power)] for power in powers]

    @cached_property
    def frame(self) -> Frame:
        if not self._powers:
            return Frame.of(self.question.given)
        rebased = Rebased.given(self.question.given).then(_adapted(QQ, self._powers))
        return Frame(rebased, rebased.algebra)

    @cached_property
    def group(self) -> Group:
        flags = [set(range(len(space))) for space in self._powers]
        asked = self.question
        return Group.keeping(self.frame, asked.ansatz.places, asked.kept.variety.parameters, flags)

    def entries(self) -> Iterator[Moduli]:
        pieces = [*map(self.in_frame, self.question.answers)]
        return transversal(pieces, self.group, lambda piece: [piece])

    def piece(self, g: Table, at: Mapping[str, Scalar] | None = None) -> Locus | None:
        """That of an algebra without parameters, in any basis."""
        if not self._powers:
            return super().piece(g, at)
        own = Multiplication.of(g)
        powers = own.lower_series()[: len(self._powers)]
        if [*map(len, powers)] != [*map(len, self._powers)]:
            return None
        if any(place[0] not in self.question.sought for place in own.terms()):
            return None
        basis = _adapted(g.ring, powers)
        piece = Locus.of(g.ring, values=own.terms()).within(())
        return in_basis(piece, basis, inverse(g.ring, basis))


def _adapted(ring: Ring, chain: list[Space]) -> Matrix:
    """A basis whose first vectors span each space of a descending chain."""
    return Span(ring, (vector for space in reversed(chain) for vector in space)).independent
