"""How many elements a product of brackets and ▷ can have without being zero."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, product

from postlie import limits
from postlie.hopf.grading import NotGradedError, require_graded
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.subspace import Subspace
from postlie.linear.terms import Terms


def is_graded(g: PostLieAlgebra) -> bool:
    with suppress(NotGradedError):
        require_graded(g, g._operation_memos)
        return True
    return False


def longest_product(g: PostLieAlgebra) -> int | None:
    """A bound for the number of factors in finite dimension, or `None` if there is none."""
    if is_graded(g):
        sizes = [g._sizes[key] for key in g._finite_keys] or [1]
        return max(sizes) // min(sizes)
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
