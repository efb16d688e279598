"""The multilinear parts of a free algebra, as representations of the symmetric groups.

If arity n holds the irreducible representation λ with the multiplicity m(λ), then

    dim of multidegree μ, on even generators = Σ K(λ, μ) m(λ),
    dim of multidegree μ, on odd generators  = Σ K(λ′, μ) m(λ),

with the Kostka numbers K and the conjugate partition λ′. Both systems are triangular. The first
gives the wide λ and the second the tall ones, so only components far smaller than the
multilinear one are built: in arity 7 they have at most 140 words where that has 5040.
"""

from collections.abc import Iterator
from functools import cache, partial
from itertools import product
from math import factorial, prod
from typing import TypeAlias

from postlie import limits
from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.identities.components import Components, Effort, Multidegree
from postlie.framework.identities.operators import graded
from postlie.framework.identities.presentation import Presentation

Partition: TypeAlias = tuple[int, ...]


def multiplicities(
    presentation: Presentation, arity: int, operators: int = 0, divisors: list[Scalar] | None = None
) -> list[dict[Partition, int]]:
    """For each arity from 1 on, the non-zero multiplicities. (n,) is the trivial representation.

    The monomials have this many `operators`. `divisors` gains what is assumed not to be zero.
    """
    limits.enforce("degree", arity + operators, "the arity")
    effort, count = Effort(), (operators,) if presentation.operators else ()
    even, odd = (Components(graded(presentation)[0], effort, odd=odd) for odd in (False, True))
    for components in (even, odd) if operators else ():
        components.reach((1,) * min(arity, 2) + count)
    # An operation in place of a variable raises the arity by at most this.
    gap = max((operation.arity for operation in presentation.operations), default=2) - 1
    found: list[dict[Partition, int]] = []
    for n in effort.climb(range(1, arity + 1), f"arity {arity}"):
        wide, tall = map(partial(_solve, count), (even, odd), small_shapes(n))
        counts = wide | {conjugate(shape): m for shape, m in tall.items()}
        found.append({shape: m for shape in partitions(n) if (m := counts[shape])})
        if not presentation.operators and not any(found[-gap:]):
            break
    if divisors is not None:
        divisors += even.divisors + odd.divisors
    return found + [{} for _ in range(arity - len(found))]


def dimensions(
    presentation: Presentation, arity: int, operators: int = 0, divisors: list[Scalar] | None = None
) -> list[int]:
    """The dimensions of the multilinear parts, from arity 1 on."""
    return [
        sum(m * kostka(shape, (1,) * n) for shape, m in found.items())
        for n, found in enumerate(multiplicities(presentation, arity, operators, divisors), start=1)
    ]


def small_shapes(n: int) -> tuple[list[Partition], list[Partition]]:
    """The multidegrees on even and on odd generators that see all representations between them."""
    excess = {shape: _stabiliser(shape) - _stabiliser(conjugate(shape)) for shape in partitions(n)}
    return [p for p in excess if excess[p] >= 0], [p for p in excess if excess[p] > 0]


def _solve(
    count: Multidegree, components: Components, shapes: list[Partition]
) -> dict[Partition, int]:
    found: dict[Partition, int] = {}
    for shape in shapes:
        wider = sum(m * kostka(other, shape) for other, m in found.items() if m)
        found[shape] = components.rank(shape + count) - wider
    return found


def _stabiliser(shape: Partition) -> int:
    """It grows with the dominance order, so whatever dominates a wide shape is wide."""
    return prod(map(factorial, shape))


def partitions(n: int, largest: int | None = None) -> Iterator[Partition]:
    """From (n,) down to (1, …, 1)."""
    if not n:
        yield ()
    for first in range(min(n, largest or n), 0, -1):
        for rest in partitions(n - first, first):
            yield first, *rest


def conjugate(shape: Partition) -> Partition:
    return tuple(sum(row > i for row in shape) for i in range(shape[0]))


@cache
def kostka(shape: Partition, content: Partition) -> int:
    """The number of semistandard tableaux.

    >>> kostka((3, 2), (2, 2, 1)), kostka((3, 2), (1,) * 5)
    (2, 5)
    """
    if not content:
        return 1
    # The cells with the last entry form a horizontal strip.
    rows = (range(below, row + 1) for row, below in zip(shape, (*shape[1:], 0), strict=True))
    size = sum(content[:-1])
    inner = (tuple(filter(None, rest)) for rest in product(*rows) if sum(rest) == size)
    return sum(kostka(rest, content[:-1]) for rest in inner)
