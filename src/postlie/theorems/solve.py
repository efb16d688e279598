"""`solve`: the members of a family of algebras that satisfy some laws."""

from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from functools import cached_property

import attrs

from postlie import work
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import spread_parts
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.searches.classify import Classification
from postlie.classification.searches.families import Family, largest_first
from postlie.classification.searches.results import Families
from postlie.classification.searches.solved import SolvedQuestion
from postlie.classification.searches.tables import plainly
from postlie.errors import PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.instances.tables.tabulate import tabulate
from postlie.theorems.verification import LawChoice, verify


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
        asked = SolvedQuestion.of(table, found, subject)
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
