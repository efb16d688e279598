"""Sweedler's notation, so that a law reads like its formula."""

from collections.abc import Callable
from typing import Any

from postlie.linear.terms import Terms, add_into, pruned


def sweedler(element: Any, summand: Callable[[Any, Any], Any], zero: Any) -> Any:
    """The sum of `summand(A₍₁₎, A₍₂₎)`, whose values lie in the same parent as `zero`."""
    parent = zero.parent
    total: Terms = {}
    for first, second in element.coproduct().summands():
        add_into(total, parent(summand(first, second))._terms)
    return parent._element(pruned(total))
