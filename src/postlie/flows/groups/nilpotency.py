"""How many elements a product of brackets and ▷ can have without being zero."""

from collections import Counter
from collections.abc import Iterable, Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import chain, product
from math import comb, prod

from postlie import limits
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms

_SIZE = "the estimated size of a formula"


def _sources(g: PostLieAlgebra) -> dict[Key, set[tuple[Key, ...]]] | None:
    """For each key, after those that it comes from, the pairs that give it; `None` in a cycle."""
    sources: dict[Key, set[tuple[Key, ...]]] = {key: set() for key in g.finite_keys}
    for name in g.operation_memos:
        for pair, value in g.nonzero_entries(name).items():
            for key in value:
                sources[key].add(pair)
    earlier = {key: chain.from_iterable(pairs) for key, pairs in sources.items()}
    try:
        return {key: sources[key] for key in TopologicalSorter(earlier).static_order()}
    except CycleError:
        return None


def formula_length(g: PostLieAlgebra, variables: int) -> int | None:
    """A bound for the terms of a polynomial map of this many elements, in a triangular table."""
    if (sources := _sources(g)) is None:
        return None
    # The collections of basis elements that a key can be a product of.
    factors: dict[Key, set[tuple[int, ...]]] = {}
    length = 0
    for number, (key, pairs) in enumerate(sources.items()):
        factors[key] = {(number,)}
        for a, b in pairs:
            limits.enforce("terms", len(factors[a]) * len(factors[b]), _SIZE)
            factors[key] |= {tuple(sorted(x + y)) for x, y in product(factors[a], factors[b])}
        for each in factors[key]:
            length += prod(comb(n + variables - 1, n) for n in Counter(each).values())
        # Each term holds an exponent for every coordinate.
        limits.enforce("terms", length * (1 + len(sources) // 8), _SIZE)
    return length


def longest_product(g: PostLieAlgebra) -> int | None:
    """A bound for the number of factors in finite dimension, or `None` if there is none."""
    if (sources := _sources(g)) is not None:
        most: dict[Key, int] = {}
        for key, pairs in sources.items():
            most[key] = max((most[a] + most[b] for a, b in pairs), default=1)
        longest = max(most.values(), default=1)
        limits.enforce("degree", longest, "the length of a product that may not be zero")
        return longest
    # The powers below may stall and then fall again, so a series that cannot must decide.
    if longest_chain(g, also_from_right=True) is None:
        return None
    powers = [[{key: 1} for key in g.finite_keys]]
    while powers[-1]:
        limits.enforce("degree", len(powers), "the length of a product that is not zero")
        halves = zip(powers, reversed(powers), strict=True)
        powers.append(_basis(g, (x for pair in halves for x in _products(g, *pair))))
    return len(powers) - 1


def longest_chain(g: PostLieAlgebra, *, also_from_right: bool = False) -> int | None:
    """The most factors in a non-zero x₁(x₂(… xₙ)) of brackets and ▷; `None` if there is no end."""
    whole = part = [{key: 1} for key in g.finite_keys]
    length = 0
    while part:
        from_right = _products(g, part, whole) if also_from_right else ()
        smaller = _basis(g, chain(_products(g, whole, part), from_right))
        if len(smaller) == len(part):
            return None
        part, length = smaller, length + 1
    return length


def _products(g: PostLieAlgebra, left: list[Terms], right: list[Terms]) -> Iterator[Terms]:
    return (
        times(x, y) for x, y in product(left, right) for times in (g.bracket_terms, g.act_terms)
    )


def _basis(g: PostLieAlgebra, vectors: Iterable[Terms]) -> list[Terms]:
    return Span(g.ring, filter(None, vectors)).independent
