"""Cut the algebras of a variety into strata that no isomorphism connects, and classify each."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, count
from typing import cast

import attrs

from postlie import work
from postlie.arithmetic.scalars.ring import Irrational
from postlie.arithmetic.solving.locus import Locus
from postlie.classification.lists.extensions import Extensions
from postlie.classification.searches.classes import normal_form
from postlie.classification.searches.members import Identification
from postlie.classification.searches.orbits import Orbits
from postlie.classification.searches.question import Question, dimension_question
from postlie.classification.searches.tables import in_variety
from postlie.errors import OperandError, quoted
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.presentation import Presentation, operations_in, require_plain
from postlie.framework.lie.lie import LIE

# Up to here all invertible matrices are tried at once, which keeps the families whole.
LARGEST_UNCUT = 3


@attrs.frozen
class ClassEntry:
    """A normal form, in the basis and with the parameters of the question of its stratum."""

    stratum: Orbits
    #: The position of the stratum among all.
    number: int
    locus: Locus
    identifications: tuple[Identification, ...]

    @property
    def constants(self) -> Locus:
        """It carries all the constants, and of the parameters only those of the variety."""
        asked, locus = self.stratum.question, self.locus
        given = {} if asked.ring.parameters else asked.given.terms()
        known = Locus.of(asked.ring, values=given) if given else Locus.of(locus.ring, values={})
        known = known.within(locus.parameters)
        locus = locus & known
        known = known.over(locus.space.field)
        wanted = asked.presentation.ring.parameters
        tops = {
            label: top * known.image[0]
            for label, top in locus.numerators.items()
            if isinstance(label, tuple) or label in wanted
        }
        tops |= {place: top * locus.image[0] for place, top in known.numerators.items()}
        found = locus.carrying(tuple(tops), (locus.image[0] * known.image[0], *tops.values()))
        return attrs.evolve(found, dimension=self.locus.dimension)


def whole_question(variety: Variety | str, dimension: int, nilpotent: bool = False) -> Question:
    """All operations are sought, on the basis e1, e2, …"""
    if not isinstance(nilpotent, bool):
        raise OperandError(f"nilpotent must be True or False, not {quoted(nilpotent)}")
    asked = dimension_question(variety, dimension)
    asked.require_within_reach()
    if not nilpotent:
        return asked
    require_plain(asked.presentation, "a table of nilpotent algebras")
    return attrs.evolve(asked, title=f"nilpotent {asked.subject}")


def entries_of(asked: Question, nilpotent: bool) -> Iterator[ClassEntry]:
    """The classes of a `whole_question`."""
    search = _nilpotent_entries if nilpotent else _all_entries
    return search(cast(Variety, asked.kept.variety), len(asked.kept.names))


def _basis(dimension: int) -> list[str]:
    return [f"e{number + 1}" for number in range(dimension)]


def in_order(entries: Sequence[ClassEntry]) -> list[ClassEntry]:
    """Large families first. Within a stratum they come in one order, on an executor too."""
    return sorted(entries, key=lambda entry: (-entry.locus.dimension, entry.number))


def _all_entries(variety: Variety, dimension: int) -> Iterator[ClassEntry]:
    """The classes of all algebras."""
    if (first := _first_operation(variety)) is not None:
        bases = _tables(first, dimension, _all_entries(first, dimension), variety.parameters)
        sought = tuple(name for name in variety.operations if name not in first.operations)
        return _entries([Orbits(Question(in_variety(g, variety), sought)) for g in bases])
    asked = whole_question(variety, dimension)
    if dimension <= LARGEST_UNCUT or variety.parameters:
        return _entries([Orbits(asked)])
    least = 1 if theorem_used(variety, dimension) else 0
    zero = (variety.table(_basis(size)) for size in reversed(range(least, dimension + 1)))
    return _entries([Extensions(asked, quotient, is_central=False) for quotient in zero])


def theorem_used(variety: Variety, dimension: int) -> str | None:
    """The one that spares the search its hardest stratum, of the algebras that are perfect."""
    first = (_first_operation(variety) or variety).presentation
    is_lie = first.operations == LIE.presentation.operations and all(
        identity in first.identities for identity in LIE.presentation.identities
    )
    if is_lie and dimension == 4:
        # A perfect one has sl2 as its Levi factor, which acts trivially on the line that is left.
        return "no Lie algebra of dimension 4 is perfect (Levi)"
    return None


def _nilpotent_entries(variety: Variety, dimension: int) -> Iterator[ClassEntry]:
    """Each nilpotent algebra has an annihilator, and a smaller nilpotent quotient by it."""
    smaller, operations = [variety.table([])], tuple(variety.operations)

    def extensions(size: int) -> Iterator[ClassEntry]:
        zero = (variety.table(_basis(size), ring=g.ring) for g in smaller)
        pairs = zip(zero, smaller, strict=True)
        return _entries([Extensions(Question(e, operations), g, is_central=True) for e, g in pairs])

    for size in range(1, dimension):
        smaller += _tables(variety, size, extensions(size))
    return extensions(dimension)


def _first_operation(variety: Variety) -> Variety | None:
    """Of several operations, one with identities of its own, such as a Lie bracket."""
    presentation = variety.presentation
    for operation in presentation.operations if presentation.operations[1:] else ():
        own = tuple(
            each
            for each in presentation.identities
            if all(
                {*operations_in(term)} <= {operation.name} and not isinstance(c, Irrational)
                for term, c in each.left + each.right
            )
        )
        if own:
            return Variety(Presentation((operation,), own))
    return None


def _tables(
    variety: Variety, dimension: int, entries: Iterator[ClassEntry], avoided: Sequence[str] = ()
) -> list[Table]:
    asked, tables = whole_question(variety, dimension), []
    for entry in in_order([*entries]):
        locus = entry.constants
        taken = {*avoided, *locus.parameters}
        spare = (name for name in chain("κ", (f"κ{i}" for i in count(1))) if name not in taken)
        names = [next(spare) if name in avoided else name for name in locus.parameters]
        tables.append(asked.family(locus.renamed(names)).table)
    return tables


def _entries(strata: Sequence[Orbits]) -> Iterator[ClassEntry]:
    title = f"strata in dimension {len(strata[0].question.kept.names)}" if strata else ""
    if work.executor() is None or len(strata) == 1:
        for number, stratum in enumerate(work.each(strata, title)):
            yield from _classes(number, stratum)
        return
    with work.Tasks[list[ClassEntry]]() as tasks:
        for number, stratum in enumerate(strata):
            tasks.send(partial(_listed, number, stratum))
        for _ in work.each(strata, title):
            yield from tasks.next_finished()


def _classes(number: int, stratum: Orbits) -> Iterator[ClassEntry]:
    # The copy has no caches, which would travel with each entry.
    bare = attrs.evolve(stratum)
    return (ClassEntry(bare, number, *normal_form(stratum, each)) for each in stratum.entries())


def _listed(number: int, stratum: Orbits) -> list[ClassEntry]:
    return [*_classes(number, stratum)]
