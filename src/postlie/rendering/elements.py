"""Scalars, elements and tensors as formulas."""

from collections.abc import Callable
from functools import lru_cache
from heapq import nsmallest

from postlie.display import boxes
from postlie.display.boxes import Block, Formula
from postlie.display.formats import Format, renderers
from postlie.display.names import look_alikes
from postlie.display.typeset import Phrase, Typesetter, infix_of, sum_of, term_of
from postlie.display.typeset import scalar_phrase as scalar_phrase
from postlie.linear.element import Element
from postlie.linear.module import Module
from postlie.linear.tensors import TensorProduct
from postlie.linear.terms import Key
from postlie.scalars.ring import Ring


def typesetter_for(parent: Module) -> Typesetter:
    def build() -> Typesetter:
        return Typesetter(look_alikes([*parent._known_names(), *parent.ring.parameters]))

    return parent._derive("typesetter", build)


def term_phrases(element: Element, max_terms: int | None) -> list[tuple[Phrase, Phrase]]:
    """The coefficients and the basis elements of the first terms, in printing order."""
    parent, terms = element.parent, element._terms
    keys = nsmallest(max_terms or len(terms), terms, key=parent.sort_key)
    typesetter = typesetter_for(parent)
    monomial = _monomials(parent, typesetter)
    return [(scalar_phrase(terms[key], typesetter), monomial(key)) for key in keys]


def element_phrase(element: Element, max_terms: int | None = None) -> Phrase:
    terms = [term_of(*pair) for pair in term_phrases(element, max_terms)]
    return sum_of(terms, omitted=len(element) - len(terms))


def _monomials(parent: Module, typesetter: Typesetter) -> Callable[[Key], Phrase]:
    if isinstance(parent, TensorProduct):
        legs = [lru_cache(None)(_monomials(factor, typesetter)) for factor in parent.factors]
        return lambda key: infix_of("⊗", [leg(k) for leg, k in zip(legs, key, strict=True)])
    return lambda key: typesetter.monomial(repr(parent._element({key: 1})))


def assumptions(ring: Ring) -> list[Formula]:
    """What a ring takes for granted about its parameters: one formula, or none."""
    relations = (boxes.EQUALS, ring.equations), (boxes.UNEQUAL, ring.nonzero)
    assumed: list[Formula] = [
        (*scalar_phrase(polynomial).formula, relation, boxes.ZERO)
        for relation, polynomials in relations
        for polynomial in polynomials
    ]
    separator = boxes.Glyphs(", ", "words"), boxes.Gap(is_product=False)
    return [(boxes.Glyphs("where ", "words"), *boxes.joined(assumed, separator))] if assumed else []


@renderers.register(Element, Format)
def _element(element: Element, format: Format) -> list[Block]:
    return [element_phrase(element, format.max_terms).formula]
