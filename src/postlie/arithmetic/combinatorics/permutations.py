"""Permutations of 1, …, n, each written as the tuple of its values."""

from collections.abc import Iterable
from typing import TypeAlias

from postlie.errors import OperandError, PostLieError, quoted, require_integer

Permutation: TypeAlias = tuple[int, ...]


def identity(n: int) -> Permutation:
    return tuple(range(1, n + 1))


def adjacent_swaps(n: int) -> list[Permutation]:
    """The transpositions (i, i + 1), which generate all permutations."""
    return [(*range(1, i), i + 1, i, *range(i + 2, n + 1)) for i in range(1, n)]


def after(outer: Permutation, inner: Permutation) -> Permutation:
    return tuple(outer[value - 1] for value in inner)


def substituted(outer: Permutation, value: int, inner: Permutation) -> Permutation:
    """Replace `value` in `outer` by a block ordered as `inner`, and renumber.

    >>> substituted((2, 3, 1), 2, (2, 1))
    (3, 2, 4, 1)
    """
    block = tuple(value - 1 + entry for entry in inner)
    shifted = tuple(entry + len(inner) - 1 if entry > value else entry for entry in outer)
    place = outer.index(value)
    return shifted[:place] + block + shifted[place + 1 :]


def require_permutation(values: object, n: int) -> Permutation:
    if isinstance(values, str | set | frozenset | dict) or not isinstance(values, Iterable):
        raise OperandError(f"a permutation is a list such as [2, 1, 3], not {quoted(values)}")
    listed = tuple(require_integer(value, "an entry of a permutation") for value in values)
    if tuple(sorted(listed)) != identity(n):
        raise PostLieError(f"{quoted(values)} does not list each number from 1 to {n} once")
    return listed
