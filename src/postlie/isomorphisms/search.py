"""Decide whether two algebras are isomorphic."""

from concurrent.futures import Executor

import attrs

from postlie.errors import LimitError
from postlie.isomorphisms.comparison import Comparison
from postlie.isomorphisms.maps import (
    as_morphism,
    constants,
    require_finite,
    shared_operations,
    verified,
)
from postlie.isomorphisms.numeric import compared
from postlie.scalars.factory import join
from postlie.solving.deadline import Deadline, OutOfTime
from postlie.structures.algebra import Algebra


def find_isomorphism(
    g: Algebra, h: Algebra, time_limit: float | None = None, *, executor: Executor | None = None
) -> Comparison:
    """Whether an invertible complex linear map from g to h keeps all their operations.

    The answer has a verified `morphism`, or the `reason` why there is none. For families it gives
    the `conditions` on the parameters, and a name that both have is one parameter. Only
    `time_limit`, in seconds, or one of the limits leaves it undecided.

    >>> import postlie as pl
    >>> g = pl.from_table("x y z", {"x,y": "y", "x,z": "k z"}, parameters="k")
    >>> find_isomorphism(g.specialize(k=2), g.specialize(k="1/2")).morphism("x + y")
    2 x + z
    >>> find_isomorphism(g.specialize(k=2), g.specialize(k=1)).reason
    'the algebra of derivations has dimension 4 in the first algebra, and 6 in the second'
    """
    deadline = Deadline(time_limit, executor)
    try:
        return decide(g, h, deadline)
    except (OutOfTime, LimitError) as error:
        return Comparison((str(g), str(h)), "undecided", str(error) or "the time limit was reached")


def decide(g: Algebra, h: Algebra, deadline: Deadline) -> Comparison:
    """For use within a search: a limit raises, so that the answer is never undecided."""
    arities = shared_operations(require_finite(g), require_finite(h))
    result = Comparison((str(g), str(h)), "distinct")
    if g.dimension != h.dimension:
        return attrs.evolve(result, reason=f"the dimensions are {g.dimension} and {h.dimension}")
    ring = join(g.ring, h.ring)
    found = deadline.call(
        lambda: compared(
            constants(g.over(ring), arities), constants(h.over(ring), arities), deadline
        )
    )
    if isinstance(found, str):
        return attrs.evolve(result, reason=found)
    return attrs.evolve(
        result, status="isomorphic", morphisms=(verified(as_morphism(g, h, *found)),)
    )
