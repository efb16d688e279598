"""Lyndon words. Each function takes a word as the tuple of its letters' ranks."""

from collections.abc import Sequence

from postlie.arithmetic.combinatorics.words import Word


def is_lyndon(ranks: Word) -> bool:
    """Whether the word is smaller than each of its proper suffixes.

    >>> is_lyndon((0, 0, 1)), is_lyndon((0, 1, 0, 1))
    (True, False)
    """
    return bool(ranks) and all(ranks < ranks[start:] for start in range(1, len(ranks)))


def standard_cut(ranks: Word) -> int:
    """Where a Lyndon word splits into two: before its smallest proper suffix."""
    return min(range(1, len(ranks)), key=lambda start: ranks[start:])


def count_lyndon_words(words: Sequence[int]) -> list[int]:
    """How many Lyndon words there are of each size, given how many words there are.

    Every word is one non-increasing product of Lyndon words, so this inverts the Euler
    transform.

    >>> count_lyndon_words([1, 2, 4, 8, 16, 32])
    [0, 2, 1, 2, 3, 6]
    """
    weights, lyndon = [0], [0]
    for size in range(1, len(words)):
        weights.append(size * words[size] - sum(weights[k] * words[size - k] for k in range(size)))
        repeated = sum(k * lyndon[k] for k in range(1, size) if size % k == 0)
        lyndon.append((weights[size] - repeated) // size)
    return lyndon
