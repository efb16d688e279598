"""Sums over a coproduct, so that a law reads like its formula in Sweedler's notation."""

from collections.abc import Callable
from typing import TypeAlias, TypeVar

from postlie.framework.hopf.hopf_algebra import HopfElement
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import (
    Key,
    Terms,
    add_bilinear_into,
    add_into,
    add_outer_into,
    pruned,
)

_Hopf = TypeVar("_Hopf", bound=HopfElement)
_Value = TypeVar("_Value", bound=Element)
#: A linear map, by its value on a key. Elements would cost more to make than most values do.
Rule: TypeAlias = Callable[[Key], Terms]


def identity(key: Key) -> Terms:
    return {key: 1}


def convolution(A: _Hopf, left: Rule, right: Rule) -> _Hopf:
    """left(A₍₁₎) right(A₍₂₎)."""
    products = A.parent.multiply_memo
    total: Terms = {}
    for (A1, A2), count in A.coproduct().raw_terms.items():
        if (first := left(A1)) and (second := right(A2)):
            add_bilinear_into(total, products, first, second, count)
    return A.parent.wrap_terms(pruned(total))


def on_both_legs(A: HopfElement, rule: Rule) -> Terms:
    """rule(A₍₁₎) ⊗ rule(A₍₂₎)."""
    total: Terms = {}
    for (A1, A2), count in A.coproduct().raw_terms.items():
        add_outer_into(total, rule(A1), rule(A2), count)
    return pruned(total)


def sweedler(element: _Hopf, summand: Callable[[_Hopf, _Hopf], object], zero: _Value) -> _Value:
    """The sum of `summand(A₍₁₎, A₍₂₎)`, whose values lie in the same parent as `zero`."""
    parent = zero.parent
    total: Terms = {}
    for first, second in element.coproduct().summands():
        add_into(total, parent(summand(first, second)).raw_terms)
    return parent.wrap_terms(pruned(total))
