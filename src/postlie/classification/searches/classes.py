"""The table of isomorphism classes."""

from collections.abc import Iterator, Mapping
from concurrent.futures import Executor
from functools import cached_property
from itertools import chain, count, islice, zip_longest

import attrs

from postlie.arithmetic.scalars.algebraic import Algebraic
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.solving.deadline import Deadline, OutOfTime
from postlie.classification.isomorphisms.search import decide
from postlie.classification.searches.family import (
    Family,
    comparable,
    entry_texts,
    solution_and_constants,
)
from postlie.classification.searches.orbits import Orbits
from postlie.classification.searches.pieces import Piece
from postlie.classification.searches.question import Question, bracket_table, plainly, question
from postlie.classification.searches.results import LONG, Families, gathered
from postlie.classification.searches.transversal import Entry
from postlie.display import boxes
from postlie.display.boxes import BLANK, Either, Glyphs, Grid, Indented, Line, Page, Prose
from postlie.display.notebook import Displayed
from postlie.display.plain import plain
from postlie.errors import AxiomError, LimitError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.algebras.table import Table, mapped_items
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.lie.lie import LieAlgebra
from postlie.instances.tables.table import PostLieTable

_MODULI = "λμνξρστ"
# LaTeX breaks no array, so these keep one within a page.
_CELL_WIDTH, _ROWS = 40, 24


@attrs.frozen(repr=False)
class Identification(Displayed):
    """The members at the values `left` and `right` are isomorphic, wherever both exist and
    `equations` vanish and `nonzero` do not. Primed parameters belong to the second member."""

    left: tuple[Scalar, ...]
    right: tuple[Scalar, ...]
    equations: tuple[Scalar, ...]
    nonzero: tuple[Scalar, ...]

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON, with every formula as text."""
        return {
            name: [*map(str, value)] for name, value in attrs.asdict(self, recurse=False).items()
        }

    def _line(self) -> Line:
        left, right = (
            side if len(side) == 1 else ("(", *boxes.listed((c,) for c in side), ")")
            for side in (self.left, self.right)
        )
        conditions = boxes.relations(self.equations, self.nonzero)
        return *left, boxes.Operator("~"), *right, *((" if ", *conditions) if conditions else ())

    def as_page(self) -> Page:
        return [self._line()]


@attrs.frozen(slots=False, repr=False)
class NormalForm(Family):
    """An entry of the table. Different values give different classes, but for `identifications`."""

    identifications: tuple[Identification, ...]

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON, with every formula as text."""
        return super().as_dict() | {"identifications": [i.as_dict() for i in self.identifications]}

    def _headline(self) -> str:
        moduli = f"parameter{'s' * (len(self.parameters) > 1)} {', '.join(self.parameters)}"
        return moduli if self.parameters else "one class"

    def _table(self) -> Indented:
        lines = [("with ", *each._line()) for each in self.identifications]
        return Indented([*super()._table().blocks, *lines])

    def _rows(self, number: int) -> Iterator[tuple[Line, Line, Line]]:
        """A few products go in a row, and beside them one remark."""
        g, blocks = self._unconditional, self._blocks()
        sides = [s for m in self._varying if g.nonzero_entries(m) for s in blocks[m].sides]
        entries = [(*left, boxes.EQUALS, *right) for left, right in sides]
        runs: list[list[Line]] = []
        for entry in entries:
            if not runs or len(plain(boxes.listed([*runs[-1], entry]))) > _CELL_WIDTH:
                runs.append([])
            runs[-1].append(entry)
        cells = [*map(boxes.listed, runs)] or [("all products are zero",)]
        remarks = [*self._conditions(), *(each._line() for each in self.identifications)]
        return zip_longest([(Glyphs(str(number)),)], cells, remarks, fillvalue=())

    def __repr__(self) -> str:
        return f"<normal form with {self._headline()}>"


@attrs.frozen(repr=False)
class Match(Displayed):
    """Where an algebra stands in a table of classes."""

    #: The position of its entry, from 0.
    index: int
    #: Those of the entry's parameters. Isomorphic algebras get the same.
    values: Mapping[str, Scalar] = attrs.field(hash=False)
    #: An isomorphism from the algebra to the member of the entry at these values.
    morphism: Morphism

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON, with every formula as text."""
        images = {str(x): str(self.morphism(x)) for x in self.morphism._defining_elements()}
        values = {name: str(value) for name, value in self.values.items()}
        return {"format": 1, "index": self.index, "values": values, "morphism": images}

    def as_page(self) -> Page:
        at = boxes.listed((f"{name} = ", value) for name, value in self.values.items())
        yield Prose(
            f"entry {self.index + 1}", *((" at ", *at) if at else ()), ", by the isomorphism"
        )
        yield Indented([b for b in self.morphism.as_page() if not isinstance(b, boxes.Caption)])


@attrs.frozen(slots=False, repr=False)
class IsomorphismClasses(Families[NormalForm]):
    """Normal forms. If it is complete, each answer is isomorphic to a member of exactly one."""

    _asked: Question
    _double: Table | None

    def identify(self, algebra: Algebra, *, time_limit: float | None = None) -> Match:
        """The entry that an algebra is isomorphic to a member of. It may be in any basis.

        After `time_limit` seconds it raises a `LimitError`.
        """
        deadline, table = Deadline(time_limit), comparable(algebra, self._asked.kept)
        require_numbers(table, "identify")
        try:
            if (place := deadline.call(lambda: self._place(table, deadline))) is None:
                raise AxiomError(f"{algebra} is not isomorphic to any of the {self._subject}")
            index, values = place
            member = self.found[index].algebra.specialize(values)
            return Match(index, values, decide(algebra, member, deadline).morphisms[0])
        except OutOfTime:
            raise LimitError(
                f"the time limit was reached before {algebra} was identified"
            ) from None

    def __contains__(self, member: object) -> bool:
        """Whether an entry is listed, or an algebra is isomorphic to a member of one."""
        if isinstance(member, Family):
            return member in self._all()
        table = comparable(member, self._asked.kept)
        require_numbers(table, "a search in the table")
        return bool(self._all() and self._place(table, Deadline()))

    def _place(self, table: Table, deadline: Deadline) -> tuple[int, dict[str, Scalar]] | None:
        """The position of the entry and its values; none if the algebra is not in question."""
        orbits = self._orbits
        if not (piece := orbits.piece(table, deadline)) or orbits.breaches(piece, deadline):
            return None
        for index, (entry, normal) in enumerate(zip(self.found, self._pieces, strict=True)):
            conditions = orbits.group.meeting(normal, piece, deadline)
            if points := [point for c in conditions for point in c.points(deadline)]:
                _, values = min(points, key=_simplicity)
                return index, dict(zip(entry.parameters, values, strict=True))
        raise PostLieError(f"the table is incomplete, and has no entry for {table}")

    @cached_property
    def _orbits(self) -> Orbits:
        return prepared(self._asked, self._double, Deadline())

    @cached_property
    def _pieces(self) -> list[Piece]:
        pieces = (self._orbits.piece(entry.algebra, Deadline()) for entry in self.found)
        return [piece for piece in pieces if piece]

    def _question(self) -> dict[str, object]:
        kept, asked = self._asked.kept, self._asked
        given = {m: entry_texts(kept, m) for m in kept.arities if m not in asked.sought}
        double = self._double if asked.double is None else asked.double
        return {
            "subject": self._subject,
            "basis": list(kept.names),
            "given": given,
            "double_bracket": None if double is None else entry_texts(double, BRACKET),
        }

    def _count(self) -> str:
        return "1 entry" if len(self.found) == 1 else f"{len(self.found)} entries"

    def _summary(self) -> str:
        if self.complete and self.found:
            return f"complete: {self._count()} for the {self._subject}, up to isomorphism over ℂ"
        return super()._summary()

    def _notes(self) -> list[str]:
        but = ", except as ~ says" * any(entry.identifications for entry in self.found)
        moduli = any(entry.parameters for entry in self.found)
        return [f"Different values give different classes{but}."] * moduli

    def _repeats_summary(self) -> bool:
        return not (self.complete and 0 < len(self.found) <= LONG)

    def _listing(self) -> Page:
        text, grids = list[boxes.Block](), list[Grid]()
        width = 2 + any(entry._conditions() or entry.identifications for entry in self.found)
        for number, entry in enumerate(self.found, 1):
            text += Prose(f"entry {number}: {entry._headline()}"), entry._table(), BLANK
            rows, rules = tuple(row[:width] for row in entry._rows(number)), tuple[int, ...]()
            if grids and len(grids[-1].rows + rows) <= _ROWS:
                above = grids.pop()
                rows, rules = above.rows + rows, (*above.rules, len(above.rows))
            grids.append(Grid("|".join("rll"[:width]), rows, rules))
        if not (self._notes() or self._repeats_summary()):
            text.pop()
        kept = self._asked.kept
        given = [b for m, b in self.found[0]._blocks().items() if kept.nonzero_entries(m)]
        return [Either(text=text, typeset=[*given, *grids])]


def _simplicity(point: tuple[Ring, list[Scalar]]) -> tuple[object, ...]:
    """It depends on the numbers alone, and not on the field that they were found in."""
    piece = Piece.of(*point)
    field, numbers = (
        piece.space.field,
        (piece.space.coefficients(p).get(()) for p in piece.values[1:]),
    )
    exact = [field.algebraic(number) if number else Algebraic((0, 1), 0) for number in numbers]
    return tuple((a.degree, sum(map(abs, a.minimal)), a.minimal[::-1], a.position) for a in exact)


def require_numbers(g: Table, task: str) -> None:
    for name in sorted(name for _, c in g._constants for name in names_in(c)):
        raise PostLieError(
            f"{task} needs a value for {quoted(name)} in {g}; give it with specialize"
        )


def subject_of(asked: Question, double: Table | None) -> str:
    if double is None:
        return f"{asked.subject} on {plainly(asked.kept)}"
    if not asked.kept._constants:
        return "commutative " * asked.commutative + f"pre-Lie structures on {plainly(double)}"
    return f"{asked.noun} on {plainly(asked.kept)} whose double is isomorphic to {plainly(double)}"


def pair_question(double: object, g: Algebra, commutative: bool) -> tuple[Question, Table]:
    """If either bracket is zero, a change of basis makes the double bracket the given one."""
    other, kept = bracket_table(double, "the double bracket"), bracket_table(g, "the bracket")
    if other.dimension != kept.dimension:
        raise PostLieError(
            f"{other} has dimension {other.dimension}, but {kept} has {kept.dimension}"
        )
    require_numbers(other, "a table of classes")
    if other._constants and kept._constants:
        return question(g, None, commutative), other
    names = dict(
        zip(
            other.names, kept.names if {*other.names} != {*kept.names} else other.names, strict=True
        )
    )
    moved = frozenset(((BRACKET, *(names[key] for key in p[1:])), c) for p, c in other._constants)
    return question(g, PostLieTable(kept.names, moved, other.ring), commutative), other


def prepared(asked: Question, double: Table | None, deadline: Deadline) -> Orbits:
    require_numbers(asked.fixed, "a table of classes")
    alone = Deadline(deadline.left())
    return alone.call(lambda: Orbits.of(asked, double if asked.double is None else None, alone))


def table_of_classes(
    asked: Question, double: Table | None, deadline: Deadline
) -> IsomorphismClasses:
    subject = subject_of(asked, double)

    def search() -> Iterator[NormalForm]:
        orbits = prepared(asked, double, deadline)
        yield from deadline.guarded(
            lambda: (normal_form(orbits, e, "") for e in orbits.entries(deadline))
        )

    def result(found: list[NormalForm], complete: bool) -> IsomorphismClasses:
        found.sort(key=lambda entry: -entry.dimension)
        whole = f"{len(found)} in a complete" if complete else "an INCOMPLETE"
        about = f"of {whole} table of the {subject}, up to isomorphism."
        forms = (attrs.evolve(f, description=f"Entry {n} {about}") for n, f in enumerate(found, 1))
        return IsomorphismClasses(tuple(forms), complete, subject, asked, double)

    return gathered(search(), result)


def normal_form(orbits: Orbits, entry: Entry, description: str) -> NormalForm:
    asked, size = orbits.question, entry.piece.space.count
    letters = chain(_MODULI, (f"λ{i}" for i in count(1)))
    names = list(islice((name for name in letters if name not in asked.kept.names), size))
    piece = orbits.in_own_basis(entry.piece).renamed(names)
    solution, constants = solution_and_constants(piece, asked.ansatz.places)
    constants |= mapped_items(asked.kept._constants, solution.ring.convert)
    stated = dict.fromkeys(
        _identification(each, names, solution.nonzero) for each in entry.identifications
    )
    return NormalForm(solution, constants, asked.kept, asked.sought, description, tuple(stated))


def _identification(pairs: Piece, names: list[str], known: tuple[Scalar, ...]) -> Identification:
    both = [*(f"{name}'" for name in names), *names]
    pairs = pairs.renamed([both[int(name[1:])] for name in pairs.space.names])
    sides, wrap = pairs.scalars(), pairs.ring.wrap
    # That both members exist goes without saying.
    nonzero = (
        p for p in pairs.nonzero if pairs.values[0] % p and {wrap(p), -wrap(p)}.isdisjoint(known)
    )
    left, right = tuple(sides[: len(names)]), tuple(sides[len(names) :])
    return Identification(left, right, tuple(map(wrap, pairs.equations)), tuple(map(wrap, nonzero)))


def classify_pair(
    double: LieAlgebra,
    g: LieAlgebra,
    *,
    commutative: bool = False,
    time_limit: float | None = None,
    executor: Executor | None = None,
) -> IsomorphismClasses:
    """The classes of post-Lie products on g whose double bracket is isomorphic to `double`.

    With an abelian g, they are the pre-Lie structures on `double`.

    >>> import postlie as pl
    >>> len(classify_pair(pl.from_table("x y", {"x,y": "y"}), pl.from_table("x y")))
    5
    """
    return table_of_classes(*pair_question(double, g, commutative), Deadline(time_limit, executor))
