"""Sweedler's notation, so that a law reads like its formula."""

from collections.abc import Callable
from typing import TypeVar

from postlie.hopf.hopf_algebra import HopfElement
from postlie.linear.element import Element
from postlie.linear.terms import Terms, add_into, pruned

_Hopf = TypeVar("_Hopf", bound=HopfElement)
_Value = TypeVar("_Value", bound=Element)


def sweedler(element: _Hopf, summand: Callable[[_Hopf, _Hopf], object], zero: _Value) -> _Value:
    """The sum of `summand(A₍₁₎, A₍₂₎)`, whose values lie in the same parent as `zero`."""
    parent = zero.parent
    total: Terms = {}
    for first, second in element.coproduct().summands():
        add_into(total, parent(summand(first, second))._terms)
    return parent._element(pruned(total))
