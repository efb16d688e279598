"""The shuffles of two words."""

from collections.abc import Mapping
from typing import TypeAlias

from postlie import limits
from postlie.arithmetic.combinatorics.words import Word
from postlie.memo import Memo

Shuffles: TypeAlias = Mapping[tuple[Word, Word], dict[Word, int]]


def shuffle_table() -> Shuffles:
    """A new table of the ways to interleave two words, with their multiplicities.

    >>> shuffle_table()[("a", "b"), ("a",)]
    {('a', 'b', 'a'): 1, ('a', 'a', 'b'): 2}
    """

    def interleave(pair: tuple[Word, Word]) -> dict[Word, int]:
        u, v = pair
        if not u or not v:
            return {u + v: 1}
        if len(u) == 1 == len(v):
            return {u + v: 2} if u == v else {u + v: 1, v + u: 1}
        after_u, after_v = table[u[1:], v], table[u, v[1:]]
        if (length := len(after_u) + len(after_v)) > limits.ALWAYS_AFFORDABLE:
            limits.enforce("terms", length * len(u + v), "the number of letters in a shuffle")
        total = {u[:1] + rest: count for rest, count in after_u.items()}
        for rest, count in after_v.items():
            word = v[:1] + rest
            total[word] = total.get(word, 0) + count
        return total

    table = Memo(interleave)
    return table
