"""What one way of deciding an identity has found. `prove` makes a `Proof` of it."""

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.laws.law import LawValue, Status
from postlie.framework.laws.results import Witness


@attrs.frozen(kw_only=True)
class Decision:
    """The members mean what those of `Proof` do."""

    status: Status
    witness: Witness | None = None
    residual: LawValue = 0
    conditions: tuple[Scalar, ...] = ()
    nonzero: tuple[Scalar, ...] = ()
    #: Why it is only checked, or undecided.
    reason: str | None = None
    #: Sentences that a reader needs so as not to mistake the verdict.
    remarks: tuple[str, ...] = ()
