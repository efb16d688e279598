"""The table of isomorphism classes."""

from collections.abc import Iterator, Mapping
from concurrent.futures import Executor
from functools import cached_property
from itertools import chain, count

import attrs

from postlie import work
from postlie.arithmetic.scalars.factory import smallest_ring
from postlie.arithmetic.scalars.ring import Scalar, require_parameters
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.points import points_of, simplicity
from postlie.classification.isomorphisms.search import decide
from postlie.classification.searches.families import Family
from postlie.classification.searches.members import AlgebraFamily, Identification
from postlie.classification.searches.orbits import Orbits
from postlie.classification.searches.question import Question, pair_question
from postlie.classification.searches.results import LONG, Families
from postlie.classification.searches.sieve import Sieve
from postlie.classification.searches.solved import SolvedOrbits, SolvedQuestion
from postlie.classification.searches.tables import require_numbers
from postlie.classification.searches.theorems import by_theorem
from postlie.classification.searches.transversal import Moduli
from postlie.display import boxes
from postlie.display.boxes import BLANK, Either, Grid, Indented, Page, Prose
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.errors import AxiomError, LimitError, PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.lie import LieAlgebra

_MODULI = "λμνξρστ"
# LaTeX breaks no array, so this keeps one within a page.
_ROWS = 24


@attrs.frozen(repr=False)
class Match(Displayed):
    """Where an algebra or an operator stands in a table of classes."""

    #: The position of its entry, from 0.
    index: int
    #: Those of the entry's parameters. Isomorphic algebras get the same.
    values: Mapping[str, Scalar] = attrs.field(hash=False)
    #: An isomorphism to the member of the entry at these values. It conjugates an operator.
    morphism: Morphism

    def _images(self) -> dict[object, object]:
        return {x: self.morphism(x) for x in Algebra.generators(self.morphism.domain)}

    as_dict = data_of("index", "values", morphism=_images)

    def as_page(self) -> Page:
        at = boxes.listed((f"{name} = ", value) for name, value in self.values.items())
        yield Prose(
            f"entry {self.index + 1}", *((" at ", *at) if at else ()), ", by the isomorphism"
        )
        yield Indented([b for b in self.morphism.as_page() if not isinstance(b, boxes.Caption)])


@attrs.frozen(slots=False, repr=False)
class IsomorphismClasses(Families[AlgebraFamily]):
    """Normal forms. If it is complete, each answer is isomorphic to a member of exactly one."""

    question: Question
    _theorem: str | None = None

    @property
    def theorem(self) -> str | None:
        return self._theorem

    def identify(
        self,
        algebra: object,
        *,
        at: Mapping[str, object] | None = None,
        time_limit: float | None = None,
    ) -> Match:
        """The entry that an algebra, in any basis, is isomorphic to a member of.

        A table of operators takes a map, given as to `from_rota_baxter`. `at` gives values to the
        parameters of the identities, and of the algebra that an operator acts on. After
        `time_limit` seconds it raises a `LimitError`. To ask whether there is an entry, use `in`.
        """
        table, values = self._numeric(algebra, at or {})

        def match() -> Match | None:
            if (place := self._place(table, values)) is None:
                return None
            member = self.found[place[0]].table.specialize(place[1])
            return Match(*place, decide(table, member).morphisms[0])

        try:
            with work.running(time_limit):
                found = work.call(match)
        except work.OutOfTime:
            raise LimitError(
                f"the time limit was reached before {algebra} was identified"
            ) from None
        if found is None:
            raise AxiomError(f"{algebra} is not isomorphic to any of the {self.subject}")
        return found

    def __contains__(self, member: object) -> bool:
        """Whether an entry is listed, or an algebra is isomorphic to a member of one."""
        if isinstance(member, Family):
            return member in self._all()
        table, values = self._numeric(member, {})
        return bool(self._all() and self._place(table, values))

    def _numeric(self, member: object, at: Mapping[str, object]) -> tuple[Table, dict[str, Scalar]]:
        table, numbers = self.question.table_of(member), smallest_ring(at.values())
        require_parameters(self.question.source, at)
        table = table.specialize({x: c for x, c in at.items() if x in table.ring.parameters})
        require_numbers(table, "a search in the table")
        values = self.question.values_in(table.variety)
        values |= {name: numbers.convert(c) for name, c in at.items()}
        if lacking := [
            name for name in self.question.kept.variety.parameters if name not in values
        ]:
            raise PostLieError(
                f"the identities need a value for {lacking[0]}, which identify takes in `at`"
            )
        return table, values

    def _place(
        self, table: Table, at: Mapping[str, Scalar]
    ) -> tuple[int, dict[str, Scalar]] | None:
        """The position of the entry and its values; none if the algebra is not in question."""
        if not self.found and self.complete:
            return None
        orbits, sieve, pieces = self._sorted
        if (piece := orbits.piece(table, at)) is None:
            return None
        for index, _ in sieve.survivors(piece := piece.pruned(), 0):
            conditions = orbits.group.meeting(pieces[index], piece)
            if points := [point for each in conditions for point in points_of(each)]:
                return index, min(points, key=simplicity)[1]
        if self.complete or orbits.breaches(table, piece):
            return None
        raise PostLieError(f"the table is incomplete, and has no entry for {table}")

    @cached_property
    def _sorted(self) -> tuple[Orbits, Sieve, list[Locus]]:
        orbits = _orbits(self.question)
        pieces = [orbits.in_frame(entry.locus) for entry in self.found]
        return orbits, Sieve.of(orbits.group, pieces), pieces

    def _question(self) -> dict[str, object]:
        return self.question.as_dict() | {"subject": self.subject}

    def _count(self) -> str:
        return "1 entry" if len(self.found) == 1 else f"{len(self.found)} entries"

    def _summary(self) -> str:
        if self.complete and self.found:
            return f"complete: {self._count()} for the {self.subject}, up to isomorphism over ℂ"
        return super()._summary()

    def _notes(self) -> list[str]:
        notes = super()._notes()
        if any(entry.identifications for entry in self.found):
            notes.append("Different values give different classes, except as ~ says.")
        elif any(entry.parameters for entry in self.found):
            notes.append("Different values give different classes.")
        return notes

    def _repeats_summary(self) -> bool:
        return not (self.complete and 0 < len(self.found) <= LONG)

    def _listing(self) -> Page:
        text, grids = list[boxes.Block](), list[Grid]()
        width = 2 + any(entry.condition_lines() or entry.identifications for entry in self.found)
        for number, entry in enumerate(self.found, 1):
            text += Prose(f"entry {number}: {entry.headline()}"), entry.as_block(), BLANK
            rows, rules = tuple(row[:width] for row in entry.as_rows(number)), tuple[int, ...]()
            if grids and len(grids[-1].rows + rows) <= _ROWS:
                above = grids.pop()
                rows, rules = above.rows + rows, (*above.rules, len(above.rows))
            grids.append(Grid("|".join("rll"[:width]), rows, rules))
        if not (self._notes() or self._repeats_summary()):
            text.pop()
        return [Either(text=text, typeset=[*self.found[0].given_blocks(), *grids])]


def _orbits(asked: Question) -> Orbits:
    return SolvedOrbits(asked) if isinstance(asked, SolvedQuestion) else Orbits(asked)


def table_of_classes(asked: Question) -> IsomorphismClasses:
    """The classes of all answers to a question. It is a part of the run that is under way."""
    subject = asked.subject
    if conditions := ", ".join(map(str, asked.source.restrictions)):
        subject += f", at all complex values and not only where {conditions}"
    if (settled := by_theorem(asked)) is None:
        asked.require_within_reach()

    def search() -> Iterator[tuple[Locus, tuple[Identification, ...]]]:
        if settled is not None:
            return ((answer, ()) for answer in settled.answers)
        orbits = _orbits(asked)
        return (normal_form(orbits, entry) for entry in orbits.entries())

    def result(
        found: list[tuple[Locus, tuple[Identification, ...]]], obstacle: str | None
    ) -> IsomorphismClasses:
        found.sort(key=lambda entry: -entry[0].dimension)
        whole = "an INCOMPLETE" if obstacle else f"{len(found)} in a complete"
        about = f"of {whole} table of the {subject}, up to isomorphism."
        entries = tuple(
            asked.family(locus, f"Entry {number} {about}", identifications)
            for number, (locus, identifications) in enumerate(found, 1)
        )
        theorem = None if settled is None else settled.theorem
        return IsomorphismClasses(entries, obstacle is None, subject, asked, theorem)

    return work.gathered("classes", search, result)


def normal_form(orbits: Orbits, entry: Moduli) -> tuple[Locus, tuple[Identification, ...]]:
    """An entry in the basis of the question. A parameter of the question keeps its name."""
    piece = orbits.in_own_basis(entry.piece)
    bottom, *tops = piece.image
    own = [(x, top) for x, top in zip(piece.labels, tops, strict=True) if isinstance(x, str)]
    taken = {*orbits.question.kept.names, *dict(own)}
    letters = (name for name in chain(_MODULI, (f"λ{i}" for i in count(1))) if name not in taken)
    names = [
        next((name for name, top in own if top == bottom * x), None) or next(letters)
        for x in piece.space.context.gens()[: piece.space.count]
    ]
    piece = piece.renamed(names)
    stated = (_identification(each, names, piece.nonzero) for each in entry.identifications)
    return piece, tuple(dict.fromkeys(stated))


def _identification(pairs: Locus, names: list[str], known: tuple[Scalar, ...]) -> Identification:
    both = [*(f"{name}'" for name in names), *names]
    pairs = pairs.renamed([both[int(name[1:])] for name in pairs.parameters])
    sides, wrap = tuple(pairs.values.values()), pairs.ring.wrap
    # That both members exist goes without saying.
    units = (wrap(p) for _, p in sorted(pairs.units.items()) if pairs.image[0] % p)
    nonzero = tuple(p for p in units if {p, -p}.isdisjoint(known))
    return Identification(sides[: len(names)], sides[len(names) :], pairs.equations, nonzero)


def classify_pair(
    double: LieAlgebra,
    g: LieAlgebra,
    *,
    variety: Variety | str | None = None,
    commutative: bool = False,
    time_limit: float | None = None,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> IsomorphismClasses:
    """The classes of post-Lie products on g whose double bracket is isomorphic to `double`.

    With an abelian g, they are the pre-Lie structures on `double`, which may then have parameters.
    With a `variety` such as "novikov", they are its products instead. The other arguments are
    those of `classify`, whose `double_bracket` is fixed in one basis instead.

    >>> import postlie as pl
    >>> len(classify_pair(pl.lie_algebra("r2"), pl.lie_algebra("C^2")))
    5
    """
    asked = pair_question(double, g, commutative, variety)
    with work.running(time_limit, executor, progress):
        return table_of_classes(asked)
