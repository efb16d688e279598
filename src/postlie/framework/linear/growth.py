"""Refuses a series or a power that will outgrow the limit on terms, long before it does."""

from gmpy2 import mpq

from postlie import limits
from postlie.framework.linear.terms import Terms

# Shorter coefficients are cheap, and may just be filling a space of finite dimension.
_LENGTH_THAT_SHOWS_A_TREND = 1000


class Growth:
    """Watches the coefficients of a series, or the powers of an element, from 0 up to `order`.

    No count of basis elements would do in advance: exp(•) has one term in each degree, and
    exp∗(•) has all forests.
    """

    def __init__(self, order: int, weight: int = 1) -> None:
        """A term counts `weight` times, as one with a long word should."""
        self._order, self._weight = order, weight
        self._power = -1
        #: The powers whose coefficients are not zero, and the lengths of those.
        self._powers: list[int] = []
        self._lengths: list[int] = []

    def watch(self, terms: Terms) -> Terms:
        """Take note of the next coefficient, and hand it back."""
        self.note(len(terms))
        return terms

    def note(self, length: int) -> None:
        """Take note of the length of the next coefficient."""
        self._power += 1
        if length:
            self._powers.append(self._power)
            self._lengths.append(length)
        if length > _LENGTH_THAT_SHOWS_A_TREND:
            expected = self._weight * self._last_length()
            limits.enforce("terms", expected, "the expected length of a coefficient")

    def _last_length(self) -> int:
        """Extrapolates the ratio of lengths as a + b/n, but never lets it rise.

        That is close for polynomial growth and cautious for trees and words. It goes two steps
        at a time where it can, because even and odd powers often differ.
        """
        lengths, last = self._lengths, len(self._lengths) - 1
        if last < 2:
            return lengths[last]
        step = 2 if last >= 4 else 1
        ratio = mpq(lengths[last], lengths[last - step])
        earlier = mpq(lengths[last - step], lengths[last - 2 * step])
        n, gap = self._power, self._power - self._powers[last - step]
        slope = max(earlier - ratio, mpq(0)) * n * (n - gap) / gap
        length = mpq(lengths[last])
        for power in range(n + gap, self._order + 1, gap):
            length *= max(min(ratio, earlier) - slope * mpq(power - n, power * n), mpq(1))
        return int(length.numerator) // int(length.denominator)
