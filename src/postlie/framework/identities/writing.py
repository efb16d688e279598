"""Monomials, sums and identities, typeset or as text that the grammar reads back."""

from collections.abc import Callable, Iterable

import attrs

from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.display import boxes
from postlie.display.boxes import Spelt
from postlie.display.names import name_formula
from postlie.display.text import format_sum
from postlie.display.typeset import Phrase, infix_of, scalar_phrase, sum_of, term_of
from postlie.framework.identities.monomials import Rational, Sum
from postlie.framework.identities.presentation import (
    BRACKET,
    DeclaredOperation,
    Identity,
    Monomial,
    variables_in,
)
from postlie.syntax.notation import BRACES

_LETTERS = "xyzwuv"
_FENCES = ("[]", BRACES)


class Writer:
    """
    >>> writer = Writer([DeclaredOperation("bracket"), DeclaredOperation("product", symbol="▷")])
    >>> writer.text(("product", ("product", "x", "y"), ("bracket", "z", "w")))
    '(x ▷ y) ▷ [z, w]'
    """

    def __init__(self, operations: Iterable[DeclaredOperation]) -> None:
        self._symbols: dict[Monomial, str | None] = {
            op.name: op.symbol or ("[]" if op.name == BRACKET else None)
            for op in operations
            if op.arity == 2
        }

    def text(self, monomial: Monomial, *, enclosed: bool = False) -> str:
        if isinstance(monomial, str):
            return monomial
        symbol = self._symbols.get(monomial[0])
        if symbol and symbol not in _FENCES:
            text = f" {symbol} ".join(self.text(part, enclosed=True) for part in monomial[1:])
            return f"({text})" if enclosed else text
        arguments = ", ".join(map(self.text, monomial[1:]))
        return arguments.join(symbol) if symbol else f"{monomial[0]}({arguments})"

    def phrase(self, monomial: Monomial) -> Phrase:
        if isinstance(monomial, str):
            return Phrase(name_formula(monomial))
        name, arguments = str(monomial[0]), list(map(self.phrase, monomial[1:]))
        symbol = self._symbols.get(name)
        if symbol and symbol not in _FENCES:
            return infix_of("▷" if symbol == "|>" else symbol, arguments)
        listed = boxes.joined([argument.formula for argument in arguments], boxes.COMMA)
        if symbol == BRACES:
            return Phrase((boxes.Glyphs("{"), *listed, boxes.Glyphs("}")))
        return Phrase(
            boxes.fenced(listed, symbol) if symbol else name_formula(name) + boxes.fenced(listed)
        )

    def sum_text(self, terms: Iterable[tuple[Monomial, Rational]]) -> str:
        return format_sum(
            (_scalar_text(c), self.text(term, enclosed=c not in (1, -1))) for term, c in terms
        )

    def equation_text(self, identity: Identity) -> str:
        return f"{self.sum_text(identity.left)} == {self.sum_text(identity.right)}"

    def restated(self, identity: Identity, homomorphism: Callable[[Scalar], Scalar]) -> Identity:
        """With other coefficients. It keeps a name that is more than its formula."""
        if (image := identity.mapped(homomorphism)) == identity:
            return identity
        text = self.equation_text(image)
        return attrs.evolve(image, name=text if "=" in image.name else image.name, formula=text)

    def spelt(self, terms: Iterable[tuple[Monomial, Rational]]) -> Spelt:
        """A sum, as a part of a page."""
        terms = list(terms)
        phrase = sum_of(term_of(scalar_phrase(c), self.phrase(term)) for term, c in terms)
        return Spelt(self.sum_text(terms), phrase.formula)

    def identity(self, terms: Sum, name: str) -> Identity:
        """That a sum is zero, with its negative terms moved to the right."""
        left = tuple((term, c) for term, c in terms.items() if c > 0)
        right = tuple((term, -c) for term, c in terms.items() if c < 0)
        if not left:
            left, right = right, left
        found = {variable for term in terms for variable in variables_in(term)}
        variables = tuple(x for x in letters(max(len(found), len(_LETTERS))) if x in found)
        variables += tuple(sorted(found.difference(variables)))
        formula = f"{self.sum_text(left)} == {self.sum_text(right)}"
        return Identity(left, right, variables, name, formula)


def _scalar_text(c: Scalar) -> str:
    """In an identity, I is a variable."""
    return c.ring.format(c, imaginary_unit="sqrt(-1)") if isinstance(c, Irrational) else str(c)


def letters(count: int, operations: Iterable[DeclaredOperation] = ()) -> list[str]:
    """Names for variables that no operation has."""
    taken = {operation.name for operation in operations}
    names = [x for x in _LETTERS if x not in taken]
    if len(names) < count:
        names = [x for i in range(1, count + len(taken) + 1) if (x := f"x{i}") not in taken]
    return names[:count]
