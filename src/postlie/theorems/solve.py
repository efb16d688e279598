"""`solve`: the members of a family of algebras that satisfy some laws."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor

from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.solutions import Solution
from postlie.classification.searches.family import Family, largest_first
from postlie.classification.searches.question import plainly
from postlie.classification.searches.results import Families, gathered
from postlie.classification.searches.systems import families_of
from postlie.errors import PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.table import Constants
from postlie.framework.linear.terms import Key
from postlie.instances.tables.tabulate import tabulate
from postlie.theorems.verification import LawChoice, verify


def solve(
    ansatz: Algebra,
    laws: Iterable[LawChoice] | LawChoice = "axioms",
    *,
    time_limit: float | None = None,
    executor: Executor | None = None,
) -> Families[Family]:
    """The values over ℂ of the parameters at which the laws hold, as disjoint families.

    `laws` is as in `verify`, and replaces the axioms unless it lists "axioms" too.

    >>> import postlie as pl
    >>> g = pl.from_table("x y", {"x,y": "y"}, {"x,y": "k y", "y,x": "-k y"}, parameters="k")
    >>> sorted(str(family.values["k"]) for family in solve(g))
    ['-1', '0']
    """
    deadline, table = Deadline(time_limit, executor), tabulate(ansatz)

    def conditions() -> list[Scalar]:
        found: list[Scalar] = []
        for law in verify(ansatz, laws=laws):
            if law.status == "skipped" or not (law.spans_domain or law.status == "proved"):
                reason = law.reason or "it has infinitely many cases"
                raise PostLieError(f"cannot solve for the law {quoted(law.name)}: {reason}")
            found += law.conditions or [1] * (law.status == "failed")
        return found

    def system(
        unknowns: list[Scalar], lifted: Callable[[Scalar], Scalar]
    ) -> tuple[Iterable[Scalar], dict[tuple[Key, ...], Scalar]]:
        return map(lifted, conditions()), {place: lifted(c) for place, c in table._constants}

    def result(found: list[tuple[Solution, Constants]], complete: bool) -> Families[Family]:
        noun = "axioms" if laws == "axioms" else "laws"
        subject = f"members of {plainly(ansatz)} that satisfy the {noun}"
        whole = f"{len(found)} in a complete" if complete else "an INCOMPLETE"
        families = tuple(
            Family(*each, table, tuple(table.arities), f"Family {n} of {whole} list of {subject}.")
            for n, each in enumerate(largest_first(found), 1)
        )
        return Families(families, complete, subject)

    return gathered(families_of(table.ring, (), system, deadline), result)
