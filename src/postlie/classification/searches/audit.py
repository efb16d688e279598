"""Check a list of algebras that is meant to have each class once.

All conditions are computed over ℂ. Where an entry has restrictions such as |a| < 1, a fault counts
only at values that meet them, and what cannot be settled at single values is left undecided.
"""

from collections.abc import Iterable, Iterator, Mapping

import attrs

from postlie import work
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.points import admitted_points, only_at, points_of, some_point
from postlie.arithmetic.solving.sets import outside
from postlie.arithmetic.solving.solver import parts
from postlie.classification.searches.classes import IsomorphismClasses, normal_form
from postlie.classification.searches.classify import Classification
from postlie.classification.searches.findings import (
    Audit,
    EntryKey,
    Example,
    Finding,
    InvalidEntry,
    MissingClasses,
    OpenPoint,
    RepeatedClass,
    assigned,
    title_of,
)
from postlie.classification.searches.members import AlgebraFamily
from postlie.classification.searches.orbits import Orbits
from postlie.classification.searches.question import (
    Question,
    dimension_question,
    pair_question,
    question,
)
from postlie.classification.searches.sieve import Sieve
from postlie.classification.searches.transversal import Moduli, repeating
from postlie.display.plain import plain
from postlie.errors import OperandError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.axioms import first_breach, law_of
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.lie import LieAlgebra

#: A family that only restricted entries cover is tried where one parameter has these values.
_SAMPLES = (0, 1, -1, 2, -2)


def audited(orbits: Orbits, algebras: Iterable[object] | Mapping[str, object]) -> Audit:
    """The audit of a list against the classes of a question, within the run that is under way."""
    if isinstance(algebras, Algebra | str) or not isinstance(algebras, Iterable):
        raise OperandError(f"expected a list of algebras, not {quoted(algebras)}")
    asked = orbits.question
    asked.require_within_reach()
    named = algebras.items() if isinstance(algebras, Mapping) else enumerate(algebras)
    tables: dict[EntryKey, Table] = {}
    for key, g in named:
        row = str(key) if isinstance(algebras, Mapping) else key
        with located(title_of(row)):
            tables[row] = asked.table_of(g.table if isinstance(g, AlgebraFamily) else g)
    return work.gathered(
        "faults",
        lambda: _findings(orbits, tables),
        lambda found, obstacle: Audit(obstacle is None, asked.subject, tuple(found)),
    )


def audit_question(
    on: Algebra | Classification | IsomorphismClasses | None,
    variety: Variety | str | None,
    dimension: int | None,
    commutative: bool,
    double: LieAlgebra | None,
) -> Question:
    """The question that these arguments of `audit` ask."""
    if on is None:
        if variety is None or dimension is None or commutative or double is not None:
            raise PostLieError("say what the list classifies: `on`, or a variety and a dimension")
        return dimension_question(variety, dimension)
    if dimension is not None:
        raise PostLieError("give either `on` or a dimension")
    if isinstance(on, Classification | IsomorphismClasses):
        if variety is not None or commutative or double is not None:
            raise PostLieError("a search has its own question, which these options cannot narrow")
        if not on.question.is_exhaustive:
            raise PostLieError("a list is audited against a whole variety, and not an ansatz")
        return on.question
    if double is None:
        return question(on, None, commutative, variety)
    return pair_question(double, on, commutative, variety)


@attrs.frozen(eq=False)
class _Listed:
    """An entry of the list, with its piece in the frame of the question."""

    row: EntryKey
    table: Table
    piece: Locus

    def examples(self, conditions: Iterable[Locus]) -> Iterator[Example | None]:
        """Members at which a condition holds. A `None` says that there may be others."""
        for condition in conditions:
            for values in admitted_points(condition, self.table.ring):
                yield None if values is None else tuple(values.items())

    def __str__(self) -> str:
        conditions = ", ".join(map(str, self.table.ring.restrictions))
        return f"{title_of(self.row)} with {conditions}" if conditions else title_of(self.row)


def _findings(orbits: Orbits, tables: Mapping[EntryKey, Table]) -> Iterator[Finding]:
    listed, valid = list[_Listed](), list[_Listed]()
    for row, table in work.each(tables.items(), "entries"):
        is_alike = table.dimension == orbits.question.kept.dimension
        with located(title_of(row)):
            piece = orbits.piece(table) if is_alike else None
        if piece is None:
            reason = "does not have the given operations, in any basis"
            yield InvalidEntry(row, reason if is_alike else f"has dimension {table.dimension}")
            continue
        listed.append(entry := _Listed(row, table, piece))
        fault = _invalid(orbits, entry)
        yield from fault
        if not any(isinstance(each, InvalidEntry) for each in fault):
            valid.append(entry)
    sieve = Sieve.of(orbits.group, [entry.piece for entry in listed])
    for position, entry in enumerate(work.each(listed, "comparing entries")):
        if entry in valid:
            yield from _repeated_within(orbits, entry)
            for other in (listed[n] for n, _ in sieve.survivors(entry.piece, position + 1)):
                yield from _repeated(orbits, entry, other) if other in valid else ()
    for each in work.each(orbits.entries(), "classes"):
        near = [listed[n] for n, _ in sieve.survivors(each.piece, 0)]
        yield from _missing(orbits, each.piece, near)


def _invalid(orbits: Orbits, entry: _Listed) -> list[Finding]:
    fault: list[Finding] = []
    for bad in entry.examples(orbits.breaches(entry.table, entry.piece)):
        if bad is not None:
            where = plain(("at ", *assigned(bad), " ")) if bad else ""
            reason = _breach(entry.table.specialize(dict(bad)), bad, orbits)
            return [InvalidEntry(entry.row, where + reason)]
        fault = [OpenPoint(f"whether all members of {entry} are valid")]
    return fault


def _breach(g: Table, at: Example, orbits: Orbits) -> str:
    asked = orbits.question
    variety = asked.kept.variety
    variety = variety.specialize({name: c for name, c in at if name in variety.parameters})
    if (breach := first_breach(g, map(law_of, variety.presentation.identities))) and breach.witness:
        return f"breaks the axiom '{breach.name}' at {breach.witness.assignment}"
    for name in asked.sought if asked.commutative else ():
        entries = g.nonzero_entries(name)
        if pairs := [pair for pair, value in entries.items() if entries.get(pair[::-1]) != value]:
            return f"is not commutative at {', '.join(pairs[0])}"
    return orbits.exclusion


def _repeated_within(orbits: Orbits, entry: _Listed) -> Iterator[Finding]:
    relation = orbits.group.relation(entry.piece) if entry.piece.space.count else ()
    for at in entry.examples(repeating(entry.piece, relation)):
        if at is None or entry.table.ring.restrictions:
            yield OpenPoint(f"whether {entry} has a class infinitely often")
        else:
            yield RepeatedClass((entry.row, entry.row), (at, at))
        return


def _repeated(orbits: Orbits, left: _Listed, right: _Listed) -> Iterator[Finding]:
    is_open, meeting = False, orbits.group.meeting
    for first, second in (left, right), (right, left):
        is_open = False
        for at in first.examples(meeting(first.piece, second.piece)):
            member = first.piece if at is None else only_at(first.piece, dict(at))
            for other in [None] if at is None else second.examples(meeting(second.piece, member)):
                if at is not None and other is not None:
                    values = (at, other) if first is left else (other, at)
                    yield RepeatedClass((left.row, right.row), values)
                    return
                is_open = True
        if not is_open:
            return
    yield OpenPoint(f"whether {left} and {right} share a class")


def _missing(orbits: Orbits, piece: Locus, listed: list[_Listed]) -> Iterator[Finding]:
    meeting = orbits.group.meeting
    restricted = [entry for entry in listed if entry.table.ring.restrictions]
    sure = (c for entry in listed if entry not in restricted for c in meeting(piece, entry.piece))
    rest = outside(piece, sure)
    perhaps = [c for entry in restricted for c in meeting(piece, entry.piece)] if rest else []
    lacking = [subset for each in rest for subset in outside(each, perhaps)]
    doubtful = [subset for each in rest for subset in outside(each, lacking)] if perhaps else []
    is_open = False
    for part in (part for each in doubtful for part in parts(each)):
        is_open |= part.dimension > 0
        for member in _members(part):
            found = [at for row in restricted for at in row.examples(meeting(row.piece, member))]
            is_open |= bool(found) and all(at is None for at in found)
            lacking += [] if found else [member]
    for part in _different(lacking, orbits):
        locus, _ = normal_form(orbits, Moduli(part))
        family = orbits.question.family(locus, "Missing from a list that was audited.", ())
        example = some_point(locus)
        yield MissingClasses(family, () if example is None else tuple(example[1].items()))
    if is_open:
        names = " or ".join(map(str, restricted))
        yield OpenPoint(f"whether {names} has all the classes that it has at other values")


def _members(part: Locus) -> Iterator[Locus]:
    """All members of a finite part, and a few of another."""
    if not part.dimension:
        yield from (each for _, at in points_of(part) for each in parts(only_at(part, at)))
        return
    for value in _SAMPLES:
        if found := some_point(part.where([part.space.context.gen(0) - value])):
            yield from parts(only_at(part, found[1]))


def _different(pieces: list[Locus], orbits: Orbits) -> Iterator[Locus]:
    """Families and single members that have the classes of the pieces, each with a new one."""
    found, earlier = (part for piece in pieces for part in parts(piece)), list[Locus]()
    for part in sorted(found, key=lambda part: -part.dimension):
        for each in [part] if part.dimension else _members(part):
            if outside(each, (c for other in earlier for c in orbits.group.meeting(each, other))):
                earlier.append(each)
                yield each
