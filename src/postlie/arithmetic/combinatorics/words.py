"""Words over letters that have sizes: listing, counting, splitting, shuffling; Lyndon words."""

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby
from math import comb, prod
from random import Random
from typing import Any, Protocol, Self, TypeAlias

from postlie import limits
from postlie.memo import Memo

Letter: TypeAlias = Any
Word: TypeAlias = tuple[Letter, ...]
Shuffles: TypeAlias = Mapping[tuple[Word, Word], dict[Word, int]]


class _Rank(Protocol):
    def __lt__(self, other: Self, /) -> bool: ...


def next_words(
    letters: Sequence[Sequence[Letter]],
    shorter: Sequence[Sequence[Word]],
    rank: Callable[[Letter], _Rank] | None = None,
) -> list[Word]:
    """The words of size `len(shorter)`, given the letters and the smaller words by size.

    With `rank`, only the non-decreasing ones.
    """
    size = len(shorter)
    return [
        (letter, *rest)
        for first_size in range(1, min(size + 1, len(letters)))
        for letter in letters[first_size]
        for rest in shorter[size - first_size]
        if rank is None or not rest or not rank(rest[0]) < rank(letter)
    ]


def words_by_size(
    letters: Sequence[Sequence[Letter]], degree: int, rank: Callable[[Letter], _Rank] | None = None
) -> list[list[Word]]:
    """The words of each size up to `degree`; with `rank`, the non-decreasing ones.

    >>> words_by_size([[], ["a"], ["b"]], 2)
    [[()], [('a',)], [('a', 'a'), ('b',)]]
    """
    words: list[list[Word]] = [[()]]
    for _ in range(degree):
        words.append(next_words(letters, words, rank))
    return words


def count_words(letters: Sequence[int], degree: int) -> list[int]:
    """How many words there are of each size, given how many letters there are."""
    words = [1]
    for size in range(1, degree + 1):
        words.append(sum(n * words[size - k] for k, n in enumerate(letters[: size + 1]) if k))
    return words


def count_multisets(letters: Sequence[int], degree: int) -> list[int]:
    """How many non-decreasing words there are of each size: the Euler transform."""
    weights = [
        sum(k * n for k, n in enumerate(letters[: size + 1]) if k and size % k == 0)
        for size in range(degree + 1)
    ]
    words = [1]
    for size in range(1, degree + 1):
        words.append(sum(weights[k] * words[size - k] for k in range(1, size + 1)) // size)
    return words


def random_sizes(random: Random, letters: Sequence[int], size: int) -> list[int]:
    """The sizes of the letters of some word of this size, given how many letters there are."""
    words, sizes = count_words(letters, size), []
    while size:
        steps = [k for k, n in enumerate(letters[: size + 1]) if k and n and words[size - k]]
        sizes.append(random.choice(steps))
        size -= sizes[-1]
    return sizes


def unshuffles(word: Word) -> dict[tuple[Word, Word], int]:
    """Every way to deal a word into two subwords, with its multiplicity.

    >>> unshuffles(("a", "a"))
    {((), ('a', 'a')): 1, (('a',), ('a',)): 2, (('a', 'a'), ()): 1}
    """
    runs = [tuple(run) for _, run in groupby(word)]
    limits.enforce("terms", prod(len(run) + 1 for run in runs), "the length of a coproduct")
    splits: dict[tuple[Word, Word], int] = {((), ()): 1}
    for run in runs:
        cuts = [(run[:k], run[k:], comb(len(run), k)) for k in range(len(run) + 1)]
        earlier, splits = splits, {}
        for (left, right), count in earlier.items():
            for to_left, to_right, ways in cuts:
                pair = (left + to_left, right + to_right)
                splits[pair] = splits.get(pair, 0) + count * ways
    return splits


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
