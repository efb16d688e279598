"""A power series as a formula."""

from postlie.display.boxes import Block, Glyphs, fenced
from postlie.display.formats import Format, renderers
from postlie.display.names import name_formula
from postlie.display.typeset import ONE, Phrase, power_of, product_of, sum_of, term_of
from postlie.linear.element import Element
from postlie.rendering.elements import element_phrase, term_phrases
from postlie.series.series import Series


@renderers.register(Series, Format)
def _series(series: Series, format: Format) -> list[Block]:
    variable = Phrase(name_formula(series._variable))

    def power(n: int) -> Phrase:
        return variable if n == 1 else power_of(variable, Phrase((Glyphs(str(n)),)))

    def summand(n: int, coefficient: Element) -> Phrase:
        if not n:
            return element_phrase(coefficient, format.max_terms)
        if len(coefficient) > 1:
            return product_of(power(n), element_phrase(coefficient, format.max_terms))
        ((scalar, monomial),) = term_phrases(coefficient, None)
        is_unit = monomial.formula == ONE.formula
        return term_of(scalar, power(n) if is_unit else product_of(power(n), monomial))

    remainder = Phrase((Glyphs("O", "italic"), *fenced(power(series.order + 1).formula)))
    return [sum_of([*(summand(n, x) for n, x in enumerate(series) if x), remainder]).formula]
