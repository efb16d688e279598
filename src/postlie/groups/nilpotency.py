"""How many elements a product of brackets and ▷ can have without being zero."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import chain, product

from postlie import limits
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.subspace import Subspace
from postlie.linear.terms import Key, Terms


def weights(g: PostLieAlgebra) -> dict[Key, int] | None:
    """The most factors that a product with each key in it can have, if the table is triangular."""
    return g._derive("weights of nilpotency", lambda: _weights(g))


def _weights(g: PostLieAlgebra) -> dict[Key, int] | None:
    sources = defaultdict[Key, list[tuple[Key, ...]]](list)
    for name in g._operation_memos:
        for pair, value in g._nonzero_entries(name).items():
            for key in value:
                sources[key].append(pair)
    found: dict[Key, int] = {}
    try:
        earlier = {key: chain.from_iterable(sources[key]) for key in g._finite_keys}
        for key in TopologicalSorter(earlier).static_order():
            found[key] = max((found[a] + found[b] for a, b in sources[key]), default=1)
    except CycleError:
        return None
    return found


def longest_product(g: PostLieAlgebra) -> int | None:
    """A bound for the number of factors in finite dimension, or `None` if there is none."""
    if (known := weights(g)) is not None:
        longest = max(known.values(), default=1)
        limits.enforce("degree", longest, "the length of a product that may not be zero")
        return longest
    whole = ideal = [{key: 1} for key in g._finite_keys]
    # The powers below may stall and then fall again, so these ideals, which cannot, decide.
    while ideal:
        smaller = _basis(g, chain(_products(g, whole, ideal), _products(g, ideal, whole)))
        if len(smaller) == len(ideal):
            return None
        ideal = smaller
    powers = [whole]
    while powers[-1]:
        limits.enforce("degree", len(powers), "the length of a product that is not zero")
        pairs = zip(powers, reversed(powers), strict=True)
        powers.append(_basis(g, (x for pair in pairs for x in _products(g, *pair))))
    return len(powers) - 1


def _products(g: PostLieAlgebra, left: list[Terms], right: list[Terms]) -> Iterator[Terms]:
    return (times(x, y) for x, y in product(left, right) for times in (g._bracket, g._act))


def _basis(g: PostLieAlgebra, vectors: Iterable[Terms]) -> list[Terms]:
    return Subspace(g.ring, g.sort_key, filter(None, vectors)).independent
