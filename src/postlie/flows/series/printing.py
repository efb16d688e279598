"""A series as the text that one would type, and as a formula."""

from itertools import chain, count

from postlie.display.boxes import Glyphs, fenced
from postlie.display.names import name_formula
from postlie.display.sums import term_phrases, terms_phrase
from postlie.display.text import format_sum, is_sum
from postlie.display.typeset import ONE, Phrase, power_of, product_of, sum_of, term_of
from postlie.flows.series.layers import Layers
from postlie.framework.linear.element import Parent
from postlie.framework.linear.terms import Terms


def variable_name(parent: Parent) -> str:
    """The name under which t is printed: one that the algebra does not use."""
    taken = {*parent.known_names(), *parent.ring.parameters}
    return next(n for n in chain("ts", (f"t{k}" for k in count())) if n not in taken)


def text(parent: Parent, layers: Layers) -> str:
    variable = variable_name(parent)

    def power(n: int) -> str:
        return variable if n == 1 else f"{variable}^{n}"

    def summand(n: int, text: str) -> tuple[str, str]:
        if not n:
            return text, "1"
        if text in ("1", "-1"):
            return text, power(n)
        is_plain = not is_sum(text) and not text.startswith(("-", "(", *"0123456789"))
        return "1", f"{power(n)} {text if is_plain else f'({text})'}"

    summands = [summand(n, str(parent.wrap_terms(x))) for n, x in enumerate(layers) if x]
    return format_sum([*summands, ("1", f"O({power(len(layers))})")])


def phrase(parent: Parent, layers: Layers, max_terms: int | None) -> Phrase:
    variable = Phrase(name_formula(variable_name(parent)))

    def power(n: int) -> Phrase:
        return variable if n == 1 else power_of(variable, Phrase((Glyphs(str(n)),)))

    def summand(n: int, terms: Terms) -> Phrase:
        if not n or len(terms) > 1:
            coefficient = terms_phrase(parent, terms, max_terms)
            return product_of(power(n), coefficient) if n else coefficient
        ((scalar, monomial),) = term_phrases(parent, terms, None)
        is_unit = monomial.formula == ONE.formula
        return term_of(scalar, power(n) if is_unit else product_of(power(n), monomial))

    remainder = Phrase((Glyphs("O", "italic"), *fenced(power(len(layers)).formula)))
    return sum_of([*(summand(n, x) for n, x in enumerate(layers) if x), remainder])
