"""Refuses a series that will outgrow the limit on terms, long before it does."""

from gmpy2 import mpq

from postlie import limits
from postlie.linear.terms import Terms

# Shorter coefficients are cheap, and too irregular to show a trend.
_LENGTH_THAT_SHOWS_A_TREND = 200
_STEPS_THAT_SHOW_A_TREND = 4


class Growth:
    """Watches the coefficients of a series, from the constant term up to `order`.

    No count of basis elements would do in advance: exp(•) has one term in each degree, and
    exp∗(•) has all forests.
    """

    def __init__(self, order: int) -> None:
        self._order = order
        self._lengths: list[int] = []

    def watch(self, terms: Terms) -> Terms:
        """Take note of the next coefficient, and hand it back."""
        self._lengths.append(len(terms))
        if len(terms) >= _LENGTH_THAT_SHOWS_A_TREND:
            limits.enforce("terms", self._last_length(), "the expected length of a coefficient")
        return terms

    def _last_length(self) -> int:
        """Extrapolates the ratio of lengths as a + b/n, but never lets it rise.

        That is exact for polynomial growth and cautious for trees and words. It goes two steps
        at a time, because even and odd powers often differ.
        """
        lengths, n = self._lengths, len(self._lengths) - 1
        if n <= _STEPS_THAT_SHOW_A_TREND or not (lengths[n - 2] and lengths[n - 4]):
            return lengths[n]
        ratio, earlier = mpq(lengths[n], lengths[n - 2]), mpq(lengths[n - 2], lengths[n - 4])
        slope = max(earlier - ratio, mpq(0)) * n * (n - 2) / 2
        length = mpq(lengths[n])
        for power in range(n + 2, self._order + 1, 2):
            length *= max(ratio - slope * mpq(power - n, power * n), mpq(1))
        return int(length.numerator) // int(length.denominator)
