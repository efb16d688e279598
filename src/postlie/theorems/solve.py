"""`solve`: the members of a family of algebras that satisfy some laws."""

from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from functools import cached_property

import attrs

from postlie import work
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import spread_parts
from postlie.classification.invariants.multiplication import Multiplication, field_of
from postlie.classification.searches.classify import Classification
from postlie.classification.searches.families import Family, largest_first
from postlie.classification.searches.question import Question
from postlie.classification.searches.results import Families
from postlie.classification.searches.tables import constants_of, like, plainly
from postlie.errors import PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.table import Table
from postlie.instances.tables.tabulate import tabulate
from postlie.theorems.verification import LawChoice, verify


@attrs.frozen(slots=False)
class _AnsatzQuestion(Question):
    """The operations with parameters count as sought, and the others as given."""

    _source: Ring = attrs.field(kw_only=True)

    @property
    def source(self) -> Ring:
        return self._source

    @property
    def varying(self) -> tuple[str, ...]:
        return tuple(self.kept.arities)


@attrs.frozen(slots=False, repr=False)
class Specializations(Family):
    """A family of members of an ansatz that has no table, such as one given by rules."""

    _ansatz: Algebra

    @cached_property
    def algebra(self) -> Algebra:
        """The ansatz at `values`, over a ring that assumes `equations` and `nonzero`."""
        special = self._ansatz.specialize(self.values)
        return special.over(join(special.ring, self.ring))


def solve(
    ansatz: Algebra,
    laws: Iterable[LawChoice] | LawChoice = "axioms",
    *,
    time_limit: float | None = None,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> Classification | Families[Specializations]:
    """The values over ℂ of the parameters at which the laws hold, as disjoint families.

    The ansatz has finite dimension, or is given by rules. In finite dimension, the result has
    `up_to_isomorphism()`. `laws` is as in `verify`, and replaces the axioms unless it lists
    "axioms" too. See `classify` for all algebras on a bracket, and for the other arguments.

    >>> import postlie as pl
    >>> g = pl.from_table("x y", {"x,y": "y"}, {"x,y": "k y", "y,x": "-k y"}, parameters="k")
    >>> sorted(str(family.values["k"]) for family in solve(g))
    ['-1', '0']
    """
    ring, noun = require_algebra(ansatz).ring, "axioms" if laws == "axioms" else "laws"
    subject = f"members of {plainly(ansatz)} that satisfy the {noun}"
    if integers := getattr(ansatz.by_rules(), "integers", ()):
        subject += f" for all {', '.join(integers)}"
    if ansatz.dimension is None and ansatz.by_rules() is None:
        raise PostLieError(f"{ansatz} has infinite dimension, and is not given by rules")
    table = None if ansatz.dimension is None else tabulate(ansatz)
    chosen = [*laws] if isinstance(laws, Iterator) else laws

    def search() -> Iterator[Locus]:
        values = {name: ring.named(name) for name in ring.parameters}
        constants = {} if table is None else Multiplication.of(table).terms()
        return spread_parts(Locus.of(ring, _conditions(ansatz, chosen), (), values | constants))

    def result(
        found: list[Locus], obstacle: str | None
    ) -> Classification | Families[Specializations]:
        if table is None:
            every = (Specializations(part, ansatz, source=ring) for part in largest_first(found))
            families = tuple(family for family in every if not family.is_excluded)
            return Families(families, obstacle is None, subject)
        asked = _question(table, found, subject)
        return Classification(asked, time_limit).with_parts(found, obstacle)

    with work.running(time_limit, executor, progress):
        return work.gathered("families", search, result)


def _conditions(ansatz: Algebra, laws: Iterable[LawChoice] | LawChoice) -> list[Scalar]:
    found: list[Scalar] = []
    for law in verify(ansatz, laws=laws):
        if law.status == "skipped" or not (law.spans_domain or law.status == "proved"):
            reason = law.reason or "it has infinitely many cases"
            raise PostLieError(f"cannot solve for the law {quoted(law.name)}: {reason}")
        if law.status == "failed":
            found += law.conditions or [1]
    return found


def _question(table: Table, parts: list[Locus], subject: str) -> Question:
    constants = constants_of(table)
    varying = {place[0] for place, c in constants if names_in(c)}
    given = [item for item in constants if item[0][0] not in varying]
    ring = join(table.variety.presentation.ring, free_ring((), field_of(table.ring)))
    ring = ring if ring.parameters or ring.radicals else QQ
    kept = like(table, ((place, ring.convert(c)) for place, c in given), ring)
    sought = tuple(name for name in table.arities if name in varying)
    return _AnsatzQuestion(kept, sought, answers=tuple(parts), title=subject, source=table.ring)
