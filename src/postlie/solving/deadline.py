"""The time that a search may take."""

import math
import numbers
from collections.abc import Iterable, Iterator
from time import monotonic
from typing import TypeVar

from postlie.errors import PostLieError, quoted

_T = TypeVar("_T")


class OutOfTime(Exception):
    """Unwinds the search to the place that keeps what it has found."""


class Deadline:
    def __init__(self, seconds: float | None = None) -> None:
        is_number = isinstance(seconds, numbers.Real) and not isinstance(seconds, bool)
        if seconds is not None and not (is_number and seconds > 0):
            raise PostLieError(
                f"the time limit must be a positive number of seconds, not {quoted(seconds)}"
            )
        self._end = math.inf if seconds is None else monotonic() + min(seconds, 10**12)

    def check(self, work: int = 0) -> None:
        """Gröbner bases report their `work`, but here only the clock counts."""
        if monotonic() > self._end:
            raise OutOfTime

    def during(self, items: Iterable[_T]) -> Iterator[_T]:
        for item in items:
            self.check()
            yield item
