"""Scalars, elements and tensors as formulas."""

import numbers
from collections.abc import Callable
from functools import lru_cache
from heapq import nsmallest
from typing import Any

from postlie.display.boxes import Block
from postlie.display.formats import Format, renderers
from postlie.display.names import look_alikes
from postlie.display.typeset import Phrase, Typesetter, infix_of, sum_of, term_of
from postlie.linear.element import Element
from postlie.linear.module import Module
from postlie.linear.tensors import TensorProduct
from postlie.linear.terms import Key
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Irrational, Ring, Scalar

# Unlike I or i, this cannot be mistaken for a basis element.
_IMAGINARY_UNIT = "sqrt(-1)"


def phrase_of(value: Any, max_terms: int | None = None) -> Phrase:
    """An element or a scalar, as a part of a larger formula."""
    if isinstance(value, Element):
        return _element_phrase(value, max_terms)
    ring = value.ring if isinstance(value, Irrational) else QQ
    return _scalar_phrase(ring.convert(value), ring, look_alikes(ring.parameters))


def _scalar_phrase(value: Scalar, ring: Ring, as_written: frozenset[str]) -> Phrase:
    return Typesetter(as_written=as_written)(ring.format(value, imaginary_unit=_IMAGINARY_UNIT))


def _element_phrase(element: Element, max_terms: int | None) -> Phrase:
    parent, terms = element.parent, element._terms
    keys = nsmallest(max_terms or len(terms), terms, key=parent.sort_key)
    as_written = parent._derive("look-alikes", lambda: _look_alikes_in(parent))
    monomial = _monomials(parent, as_written)
    summands = (
        term_of(_scalar_phrase(terms[key], parent.ring, as_written), monomial(key)) for key in keys
    )
    return sum_of(summands, omitted=len(terms) - len(keys))


def _look_alikes_in(parent: Module) -> frozenset[str]:
    return look_alikes([*parent._known_names(), *parent.ring.parameters])


def _monomials(parent: Module, as_written: frozenset[str]) -> Callable[[Key], Phrase]:
    if isinstance(parent, TensorProduct):
        legs = [lru_cache(None)(_monomials(factor, as_written)) for factor in parent.factors]
        return lambda key: infix_of("⊗", [leg(k) for leg, k in zip(legs, key, strict=True)])
    typeset = Typesetter(parent._reader({}).notation(), as_written)
    return lambda key: typeset(str(parent.name_of(key)))


@renderers.register((Element, Irrational, numbers.Number), Format)
def _one_formula(value: object, format: Format) -> list[Block]:
    return [phrase_of(value, format.max_terms).formula]
