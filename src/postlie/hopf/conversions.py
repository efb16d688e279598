"""Conversions among g, the models of U(g), and the other Hopf algebras on its basis."""

from postlie.errors import OperandError, quoted
from postlie.hopf.enveloping import EnvelopingAlgebra
from postlie.hopf.same_words import SameWords
from postlie.lie.lie import LieAlgebra
from postlie.linear.conversion import conversions, convert_terms
from postlie.linear.module import Module
from postlie.linear.terms import Terms, linear


@conversions.register(LieAlgebra, EnvelopingAlgebra)
def _embed(source: LieAlgebra, target: EnvelopingAlgebra, terms: Terms) -> Terms | None:
    inside = convert_terms(source, target.lie_algebra, terms)
    return None if inside is None else target._embed(inside)


@conversions.register(EnvelopingAlgebra, LieAlgebra)
def _take_primitive(source: EnvelopingAlgebra, target: LieAlgebra, terms: Terms) -> Terms | None:
    if not source._origin._is_same(target._origin):
        return None
    primitive = source._lie_terms(terms)
    if primitive is None:
        element = quoted(source._element(terms))
        raise OperandError(f"{element} is not primitive, so it does not lie in {target}")
    return primitive


@conversions.register(EnvelopingAlgebra, EnvelopingAlgebra)
def _change_model(
    source: EnvelopingAlgebra, target: EnvelopingAlgebra, terms: Terms
) -> Terms | None:
    if source.lie_algebra._is_same(target.lie_algebra):
        return linear(
            lambda word: target._product_of(
                target._embed({source._key_of_letter(letter): 1}) for letter in word
            ),
            terms,
        )
    if source._origin._is_same(target._origin):
        raise OperandError(
            f"{source} and {target} have different products; "
            "isomorphism(g) maps U(double(g)) to U(g), and its inverse maps back"
        )
    return None


@conversions.register(SameWords, (LieAlgebra, EnvelopingAlgebra, SameWords))
def _leave_same_words(source: SameWords, target: Module, terms: Terms) -> Terms | None:
    return convert_terms(source.enveloping_algebra, target, terms)


@conversions.register((LieAlgebra, EnvelopingAlgebra), SameWords)
def _enter_same_words(source: Module, target: SameWords, terms: Terms) -> Terms | None:
    return convert_terms(source, target.enveloping_algebra, terms)
