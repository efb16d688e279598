"""Decide whether two algebras are isomorphic."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from typing import TypeVar

import attrs

from postlie import work
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.solving.locus import Locus
from postlie.classification.invariants.multiplication import (
    Multiplication,
)
from postlie.classification.isomorphisms.comparison import Comparison
from postlie.classification.isomorphisms.families import compared_families
from postlie.classification.isomorphisms.maps import (
    as_morphism,
    constants,
    shared_operations,
    verified,
)
from postlie.classification.isomorphisms.numeric import (
    NO_MATCHING,
    NO_SOLUTION,
    compared,
    finer_reason,
)
from postlie.errors import LimitError
from postlie.framework.algebras.algebra import Algebra
from postlie.instances.constructions.tables import require_finite

_T = TypeVar("_T")
_Result = TypeVar("_Result")


def find_isomorphism(
    g: Algebra,
    h: Algebra,
    time_limit: float | None = None,
    *,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> Comparison:
    """Whether an invertible complex linear map from g to h keeps all their operations.

    The answer has a verified `morphism`, or the `reason` why there is none. For families it gives
    the `conditions` on the parameters, and a name that both have is one parameter. Only
    `time_limit`, in seconds, or one of the limits leaves it undecided. The isomorphism φ of the
    enveloping algebras of one post-Lie algebra is `isomorphism`.

    >>> import postlie as pl
    >>> g = pl.from_table("x y z", {"x,y": "y", "x,z": "k z"}, parameters="k")
    >>> find_isomorphism(g.specialize(k=2), g.specialize(k="1/2")).morphism("x + y")
    2 x + z
    >>> find_isomorphism(g.specialize(k=2), g.specialize(k=1)).reason
    'the algebra of derivations has dimension 4 in the first algebra, and 6 in the second'
    """
    _require_comparable(g, h)

    def result(found: list[Locus | Comparison], obstacle: str | None) -> Comparison:
        if found and isinstance(answer := found[-1], Comparison):
            return answer
        loci = dict.fromkeys(each for each in found if isinstance(each, Locus))
        return Comparison((str(g), str(h)), "undecided", obstacle, tuple(loci))

    with work.running(time_limit, executor, progress):
        return gathered_within_limits("comparing", lambda: _explained(g, h), result)


def gathered_within_limits(
    title: str,
    produce: Callable[[], Iterable[_T]],
    result: Callable[[list[_T], str | None], _Result],
) -> _Result:
    """Like `work.gathered`, but one of the limits too is an obstacle, and keeps what was found."""

    def items() -> Iterator[_T | LimitError]:
        try:
            yield from produce()
        except LimitError as error:
            yield error

    def outcome(found: list[_T | LimitError], obstacle: str | None) -> _Result:
        kept = [item for item in found if not isinstance(item, LimitError)]
        return result(kept, str(found[-1]) if len(kept) < len(found) else obstacle)

    return work.gathered(title, items, outcome)


def decide(g: Algebra, h: Algebra) -> Comparison:
    """For use within a search: a limit raises, so that the answer is never undecided."""
    _require_comparable(g, h)
    *_, answer = _steps(g, h)
    assert isinstance(answer, Comparison)
    return answer


def _require_comparable(g: Algebra, h: Algebra) -> None:
    shared_operations(require_finite(g, "compare"), require_finite(h, "compare"))


def _explained(g: Algebra, h: Algebra) -> Iterator[Locus | Comparison]:
    """The answer comes before the search for a better reason, so that no limit can cost it."""
    for step in _steps(g, h):
        yield step
        if isinstance(step, Comparison) and step.reason in (NO_SOLUTION, NO_MATCHING):
            yield attrs.evolve(step, reason=finer_reason(*_constants(g, h)) or step.reason)


def _constants(g: Algebra, h: Algebra) -> tuple[Multiplication, Multiplication]:
    ring, arities = join(g.ring, h.ring), shared_operations(g, h)
    return constants(g.over(ring), arities), constants(h.over(ring), arities)


def _steps(g: Algebra, h: Algebra) -> Iterator[Locus | Comparison]:
    """For families, sets of values at which they are isomorphic. The last step is the answer."""
    subjects = str(g), str(h)
    if g.dimension != h.dimension:
        reason = f"the dimensions are {g.dimension} and {h.dimension}"
        yield Comparison(subjects, "distinct", reason)
        return
    first, second = _constants(g, h)
    if first.ring.parameters and first.tables != second.tables:
        yield from compared_families(g, h, (first, second))
    elif isinstance(found := compared(first, second), str):
        yield Comparison(subjects, "distinct", found)
    else:
        yield Comparison(subjects, "isomorphic", morphisms=(verified(as_morphism(g, h, *found)),))
