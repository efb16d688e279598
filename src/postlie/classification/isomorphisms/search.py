"""Decide whether two algebras are isomorphic."""

from concurrent.futures import Executor
from contextlib import suppress

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.solving.deadline import Deadline, Interrupted, OutOfTime
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.isomorphisms.comparison import Comparison
from postlie.classification.isomorphisms.families import compared_families
from postlie.classification.isomorphisms.maps import (
    as_morphism,
    constants,
    require_finite,
    shared_operations,
    verified,
)
from postlie.classification.isomorphisms.numeric import NO_SOLUTION, compared, finer_reason
from postlie.classification.isomorphisms.strata import Piece
from postlie.errors import LimitError
from postlie.framework.algebras.algebra import Algebra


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
    pieces: list[Piece] = []
    deadline = Deadline(time_limit, executor)
    try:
        return _explained(_decided(g, h, deadline, pieces), g, h, deadline)
    except (OutOfTime, LimitError) as error:
        return _undecided(g, h, pieces, str(error) or "the time limit was reached")
    except KeyboardInterrupt:
        raise Interrupted(_undecided(g, h, pieces, "the search was interrupted")) from None


def decide(g: Algebra, h: Algebra, deadline: Deadline) -> Comparison:
    """For use within a search: a limit raises, so that the answer is never undecided."""
    return _decided(g, h, deadline, [])


def _explained(result: Comparison, g: Algebra, h: Algebra, deadline: Deadline) -> Comparison:
    """A limit that stops the search for a better reason does not cost the answer."""
    if result.reason == NO_SOLUTION:
        with suppress(OutOfTime, LimitError):
            reason = deadline.call(lambda: finer_reason(*_constants(g, h), deadline))
            return attrs.evolve(result, reason=reason)
    return result


def _constants(g: Algebra, h: Algebra) -> tuple[Multiplication, Multiplication]:
    ring, arities = join(g.ring, h.ring), shared_operations(g, h)
    return constants(g.over(ring), arities), constants(h.over(ring), arities)


def _undecided(g: Algebra, h: Algebra, pieces: list[Piece], reason: str) -> Comparison:
    found = tuple(dict.fromkeys(piece.locus for piece in pieces))
    return Comparison((str(g), str(h)), "undecided", reason, found)


def _decided(g: Algebra, h: Algebra, deadline: Deadline, pieces: list[Piece]) -> Comparison:
    """For families, `pieces` grows while the search goes on."""
    shared_operations(require_finite(g), require_finite(h))
    subjects = str(g), str(h)
    if g.dimension != h.dimension:
        return Comparison(
            subjects, "distinct", f"the dimensions are {g.dimension} and {h.dimension}"
        )
    first, second = _constants(g, h)
    if first.ring.parameters and first.tables != second.tables:
        return compared_families(g, h, (first, second), deadline, pieces)
    found = deadline.call(lambda: compared(first, second, deadline))
    if isinstance(found, str):
        return Comparison(subjects, "distinct", found)
    return Comparison(
        subjects, "isomorphic", morphisms=(verified(as_morphism(g, h, *found), deadline),)
    )
