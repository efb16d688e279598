"""What a run over parameters has taken not to vanish."""

from itertools import product
from typing import Any

from postlie.checking.scanning import scalars_of
from postlie.lie.lie import LieAlgebra
from postlie.lie.post_lie import PostLieAlgebra
from postlie.scalars.ring import Scalar

# The window of an infinite basis whose structure constants are searched for denominators.
_WINDOW = 3


def assumed_nonzero(subject: Any) -> tuple[Scalar, ...]:
    """The ring's `nonzero`, and the denominators of the structure constants."""
    ring = scalars_of(subject)
    if not ring.rational_functions or not isinstance(subject, LieAlgebra):
        return ring.nonzero
    tables = [subject._bracket_memo]
    if isinstance(subject, PostLieAlgebra):
        tables.append(subject._product_memo)
    pairs = list(product(subject._keys(_WINDOW), repeat=2))
    constants = {c for table in tables for pair in pairs for c in table[pair].values()}
    return tuple(dict.fromkeys([*ring.nonzero, *ring.denominators(constants)]))


def may_assume_more(subject: Any) -> bool:
    """Whether denominators may occur that `assumed_nonzero` has not seen."""
    return scalars_of(subject).rational_functions and getattr(subject, "dimension", None) is None
