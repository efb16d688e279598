"""Check a list of algebras that is meant to have each class once."""

from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from itertools import combinations
from typing import TypeAlias

import attrs

from postlie import work
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.points import only_at, points_of, some_point
from postlie.arithmetic.solving.sets import outside
from postlie.arithmetic.solving.solver import parts
from postlie.classification.searches.classes import IsomorphismClasses, normal_form
from postlie.classification.searches.classify import Classification
from postlie.classification.searches.groups import Group
from postlie.classification.searches.members import AlgebraFamily, entry_texts
from postlie.classification.searches.orbits import Orbits
from postlie.classification.searches.question import pair_question, question
from postlie.classification.searches.transversal import Moduli, repeating
from postlie.display import boxes
from postlie.display.boxes import BLANK, Line, Page, Prose
from postlie.display.notebook import Displayed
from postlie.display.plain import Text, plain
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.axioms import first_breach, law_of
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.lie import LieAlgebra

_Values: TypeAlias = tuple[tuple[str, Scalar], ...]


@attrs.frozen
class _Invalid:
    position: int
    reason: str


@attrs.frozen
class _Duplicate:
    positions: tuple[int, int]
    #: For each of the two, the values of its parameters in an example.
    values: tuple[_Values, _Values]

    def line(self) -> Line:
        first, second = (
            (f"[{position}]", *([" at "] if values else []), *_assigned(values))
            for position, values in zip(self.positions, self.values, strict=True)
        )
        if self.positions[0] == self.positions[1]:
            return *first, " is isomorphic to infinitely many members of its own family"
        return *first, " is isomorphic to ", *second


@attrs.frozen
class _Missing:
    family: AlgebraFamily
    values: _Values

    @property
    def example(self) -> Table:
        return self.family.table.specialize(dict(self.values))


_Finding: TypeAlias = _Invalid | _Duplicate | _Missing


def _assigned(values: _Values) -> Line:
    return boxes.listed((f"{name} = ", value) for name, value in values)


@attrs.frozen(repr=False)
class Audit(Displayed):
    """What is wrong with a list. Positions count from 0.

    An audit that was stopped shows what it has found, but has no lists, since they may be short.
    """

    complete: bool
    _subject: str
    _findings: tuple[_Finding, ...]

    def _all(self) -> tuple[_Finding, ...]:
        if not self.complete:
            raise PostLieError("the audit is incomplete; print it to see what it has found")
        return self._findings

    @property
    def ok(self) -> bool:
        """Whether the audit finished, and the list has each class in exactly one entry."""
        return self.complete and not self._findings

    def __bool__(self) -> bool:
        return not (self._findings or self._all())

    @property
    def invalid(self) -> tuple[int, ...]:
        """The entries of which some member is not one of the algebras in question."""
        return tuple(each.position for each in self._all() if isinstance(each, _Invalid))

    @property
    def duplicates(self) -> tuple[tuple[int, int], ...]:
        """Valid entries that share a class. (i, i) is a family that has one infinitely often."""
        return tuple(each.positions for each in self._all() if isinstance(each, _Duplicate))

    @property
    def missing(self) -> tuple[Table, ...]:
        """One algebra from each family of classes that the list lacks."""
        return tuple(each.example for each in self._all() if isinstance(each, _Missing))

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON. If it is incomplete, the three lists stand under "found"."""
        lists: dict[str, list[object]] = {"invalid": [], "duplicates": [], "missing": []}
        for each in self._findings:
            if isinstance(each, _Invalid):
                lists["invalid"].append(attrs.asdict(each))
            elif isinstance(each, _Duplicate):
                values = [{name: str(c) for name, c in side} for side in each.values]
                lists["duplicates"].append({"positions": [*each.positions], "values": values})
            else:
                example = {
                    name: entry_texts(each.example, name) for name in each.family.question.varying
                }
                lists["missing"].append({"family": each.family.as_dict(), "example": example})
        head = {"format": 1, "ok": self.ok, "complete": self.complete, "subject": self._subject}
        return head | (dict(lists) if self.complete else {"found": lists})

    def _summary(self) -> str:
        if self.ok:
            return f"OK: each class of the {self._subject} is in exactly one entry"
        counts = (
            f"{sum(isinstance(each, kind) for each in self._findings)} {word}"
            for kind, word in (
                (_Invalid, "invalid"),
                (_Duplicate, "repeated"),
                (_Missing, "missing"),
            )
        )
        start = "FAILED:" if self.complete else "INCOMPLETE: stopped after"
        return f"{start} {', '.join(counts)}, in a list of the {self._subject}"

    def as_page(self) -> Page:
        yield from (Prose(self._summary()), *[BLANK] * bool(self._findings))
        for each in self._findings:
            if isinstance(each, _Invalid):
                yield Prose(f"invalid: [{each.position}] {each.reason}")
            elif isinstance(each, _Duplicate):
                yield Prose("repeated: ", *each.line())
            else:
                example = (", for example at ", *_assigned(each.values)) if each.values else ()
                yield Prose(f"missing: {each.family.headline()}", *example)
                yield each.family.as_block()

    def __str__(self) -> str:
        return Text().write(self.as_page())

    def __repr__(self) -> str:
        return f"<{self._summary()}>"


def audit(
    algebras: Iterable[object],
    on: Algebra | Classification | IsomorphismClasses,
    *,
    variety: Variety | str | None = None,
    commutative: bool = False,
    double: LieAlgebra | None = None,
    time_limit: float | None = None,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> Audit:
    """Compare a list, which may have families, with the classes of `classify(on)`.

    With `double`, they are those of `classify_pair(double, on)`. An entry may be in any basis.
    `on` may also be the result of a search, such as `operators`, and the list then has its members.

    >>> import postlie as pl
    >>> line = pl.from_table("x")
    >>> audit([line, pl.from_table("x", product={"x,x": "2 x"})], on=line).ok
    True
    """
    if isinstance(algebras, Algebra | str) or not isinstance(algebras, Iterable):
        raise OperandError(f"expected a list of algebras, not {quoted(algebras)}")
    if isinstance(on, Classification | IsomorphismClasses):
        if variety is not None or commutative or double is not None:
            raise PostLieError("a search has its own question, which these options cannot narrow")
        asked = on.question
    elif double is None:
        asked = question(on, None, commutative, variety)
    else:
        asked = pair_question(double, on, commutative, variety)
    asked.require_within_reach()
    tables = [asked.table_of(g.table if isinstance(g, AlgebraFamily) else g) for g in algebras]
    with work.running(time_limit, executor, progress):
        return work.gathered(
            "faults",
            lambda: _findings(Orbits(asked), tables),
            lambda found, obstacle: Audit(obstacle is None, asked.subject, tuple(found)),
        )


def _findings(orbits: Orbits, tables: list[Table]) -> Iterator[_Finding]:
    group, pieces, valid = orbits.group, list[Locus](), dict[int, Locus]()
    for position, table in enumerate(tables):
        if (piece := orbits.piece(table)) is None:
            yield _Invalid(position, "does not have the given operations, in any basis")
            continue
        pieces.append(piece)
        if wrong := orbits.breaches(table, piece):
            bad = _example(wrong) or ()
            where = plain(("at ", *_assigned(bad), " ")) if bad else ""
            yield _Invalid(position, where + _breach(table.specialize(dict(bad)), orbits))
        else:
            valid[position] = piece
    for position, piece in valid.items():
        relation = group.relation(piece) if piece.space.count else ()
        if (at := _example(repeating(piece, relation))) is not None:
            yield _Duplicate((position, position), (at, at))
    for (i, left), (j, right) in combinations(valid.items(), 2):
        if (at := _example(group.meeting(left, right))) is not None:
            other = _example(group.meeting(right, only_at(left, dict(at)))) or ()
            yield _Duplicate((i, j), (at, other))
    for entry in orbits.entries():
        listed = (c for piece in pieces for c in group.meeting(entry.piece, piece))
        for part in _different(outside(entry.piece, listed), group):
            locus, _ = normal_form(orbits, Moduli(part))
            family = orbits.question.family(locus, "Missing from a list that was audited.", ())
            yield _Missing(family, _example([locus]) or ())


def _different(pieces: list[Locus], group: Group) -> Iterator[Locus]:
    """Families and single members that have the classes of the pieces, each with a new one."""
    found, earlier = (part for piece in pieces for part in parts(piece)), list[Locus]()
    for part in sorted(found, key=lambda part: -part.dimension):
        points = (only_at(part, values) for _, values in points_of(part))
        for each in [part] if part.dimension else (p for at in points for p in parts(at)):
            if outside(each, (c for other in earlier for c in group.meeting(each, other))):
                earlier.append(each)
                yield each


def _example(conditions: Iterable[Locus]) -> _Values | None:
    points = filter(None, map(some_point, conditions))
    return next((tuple(values.items()) for _, values in points), None)


def _breach(g: Table, orbits: Orbits) -> str:
    axioms = map(law_of, orbits.question.kept.variety.presentation.identities)
    if (breach := first_breach(g, axioms)) and breach.witness:
        return f"breaks the axiom '{breach.name}' at {breach.witness.assignment}"
    for name in orbits.question.sought if orbits.question.commutative else ():
        entries = g.nonzero_entries(name)
        for a, b in (pair for pair, value in entries.items() if entries.get(pair[::-1]) != value):
            return f"is not commutative at {a}, {b}"
    return "has another double bracket"
