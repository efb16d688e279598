"""A compiled expression, and the ways in which such are put together.

It is a function of a frame: a list with the terms of each variable, and the key of each leg of
the Sweedler sums that are under way.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.linear.terms import (
    Key,
    Terms,
    add_into,
    pruned,
)
from postlie.theorems.formulas.setting import ValueSpace

LegFrame: TypeAlias = list[Any]
#: Puts the legs of each summand into the frame in turn, and yields its coefficient.
SweedlerSummands: TypeAlias = Callable[[LegFrame], Iterator[Scalar]]
#: The factors of each summand of a Sweedler sum, after its coefficient.
SummandFactors: TypeAlias = Iterator[tuple[Scalar, Terms, Terms]]


class Code(NamedTuple):
    """Gives terms in a tensor power of `space`. Without a space, it gives a scalar."""

    run: Callable[[LegFrame], Any]
    space: ValueSpace | None = None
    rank: int = 1
    #: For a leg, the place of its key in the frame.
    place: int | None = None
    #: For a scalar that no variable enters, its value.
    constant: Scalar | None = None
    #: For a bilinear operation, its operands, and how it adds up many values without forming each.
    bilinear: "tuple[Code, Code, Callable[[SummandFactors], Terms]] | None" = None


def applied(
    operation: Callable[..., Terms], operands: Sequence[Callable[[LegFrame], Terms]]
) -> Callable[[LegFrame], Terms]:
    if len(operands) == 2:
        left, right = operands
        return lambda frame: operation(left(frame), right(frame))
    return lambda frame: operation(*[operand(frame) for operand in operands])


def mapped(
    table: Mapping[Key, Any], extended: Callable[[Terms], Any], operand: Code
) -> Callable[[LegFrame], Any]:
    run, place = operand.run, operand.place
    if place is None:
        return lambda frame: extended(run(frame))
    return lambda frame: table[frame[place]]


def summed(summands: SweedlerSummands, summand: Code) -> Callable[[LegFrame], Any]:
    run = summand.run
    if summand.space is None:
        return lambda frame: sum(c * run(frame) for c in summands(frame))
    if summand.bilinear is not None:
        left, right, add_up = summand.bilinear[0].run, summand.bilinear[1].run, summand.bilinear[2]
        return lambda frame: add_up(
            (c, a, b) for c in summands(frame) if (a := left(frame)) and (b := right(frame))
        )

    def total(frame: LegFrame) -> Terms:
        terms: Terms = {}
        for c in summands(frame):
            add_into(terms, run(frame), c)
        return pruned(terms)

    return total


def counit(counits: Mapping[Key, Scalar], terms: Terms) -> Scalar:
    return sum([c * counits[key] for key, c in terms.items() if counits[key]])


def commutator(H: HopfAlgebra, left: Terms, right: Terms) -> Terms:
    return H.sum_of_products([(1, left, right), (-1, right, left)])


def add_tensors(left_rank: int, right_rank: int, factors: SummandFactors) -> Terms:
    """The key of a tensor is one flat tuple, but that of an element is bare."""
    total: Terms = {}
    for factor, left, right in factors:
        for a, c in left.items():
            head, weight = a if left_rank > 1 else (a,), factor * c
            for b, d in right.items():
                key = head + (b if right_rank > 1 else (b,))
                total[key] = total.get(key, 0) + weight * d
    return pruned(total)
