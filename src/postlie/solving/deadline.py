"""The time that a search may take."""

import math
import numbers
from time import monotonic

from postlie.errors import PostLieError, quoted


class OutOfTime(Exception):
    """Unwinds the search to the place that keeps what it has found."""


class Deadline:
    def __init__(self, seconds: object = None) -> None:
        self._end = math.inf
        if seconds is not None:
            is_number = isinstance(seconds, numbers.Real) and not isinstance(seconds, bool)
            if not is_number or not seconds > 0:  # type: ignore[operator]
                raise PostLieError(
                    f"the time limit must be a positive number of seconds, not {quoted(seconds)}"
                )
            self._end = monotonic() + min(seconds, 10**12)  # type: ignore[call-overload]

    def check(self) -> None:
        if monotonic() > self._end:
            raise OutOfTime
