"""Check a list of algebras that is meant to have each class once."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor

from postlie import work
from postlie.classification.lists.all_classes import AllClasses
from postlie.classification.lists.comparing import AllOrbits
from postlie.classification.lists.strata import whole_question
from postlie.classification.searches.audit import audit_question, audited
from postlie.classification.searches.classes import IsomorphismClasses
from postlie.classification.searches.classify import Classification
from postlie.classification.searches.findings import Audit
from postlie.classification.searches.orbits import Orbits
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.lie import LieAlgebra


def audit(
    algebras: Iterable[object] | Mapping[str, object],
    on: Algebra | Classification | IsomorphismClasses | None = None,
    *,
    variety: Variety | str | None = None,
    dimension: int | None = None,
    nilpotent: bool = False,
    commutative: bool = False,
    double: LieAlgebra | None = None,
    time_limit: float | None = None,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> Audit:
    """Find the invalid entries of a list, those that repeat a class, and the classes that it lacks.

    The entries may be families, and in any basis. A dictionary, such as that of `from_list`, names
    them. With a `variety` and a `dimension`, the classes are those of `classify_all`. Otherwise
    they are those of `classify(on)`, or with `double` those of `classify_pair`. `on` may also be
    the result of a search such as `operators`, and the entries are then given as for `identify`.

    >>> import postlie as pl
    >>> rows = pl.from_list("A: e1 e1 = 0 \\n B: e1 e1 = 2 e1", variety="pre-lie")
    >>> audit(rows, variety="pre-lie", dimension=1).ok
    True
    >>> len(audit([pl.from_table("x")], on=pl.from_table("x")).missing)
    1
    """
    asked = audit_question(on, variety, dimension, commutative, double)
    if on is None and variety is not None and dimension is not None:
        orbits: Orbits = AllOrbits(whole_question(variety, dimension, nilpotent), nilpotent)
    elif nilpotent:
        raise PostLieError("a list of nilpotent algebras takes a variety and a dimension, not `on`")
    else:
        orbits = AllOrbits(asked, on.nilpotent) if isinstance(on, AllClasses) else Orbits(asked)
    with work.running(time_limit, executor, progress):
        return audited(orbits, algebras)
