"""Elements as formulas."""

from postlie.display import sums
from postlie.display.boxes import Block
from postlie.display.boxes import assumptions as assumptions
from postlie.display.formats import Format, renderers
from postlie.display.typeset import Phrase
from postlie.display.typeset import scalar_phrase as scalar_phrase
from postlie.linear.element import Element


def term_phrases(element: Element, max_terms: int | None) -> list[tuple[Phrase, Phrase]]:
    return sums.term_phrases(element.parent, element._terms, max_terms)


def element_phrase(element: Element, max_terms: int | None = None) -> Phrase:
    return sums.terms_phrase(element.parent, element._terms, max_terms)


@renderers.register(Element, Format)
def _element(element: Element, format: Format) -> list[Block]:
    return [element_phrase(element, format.max_terms).formula]
