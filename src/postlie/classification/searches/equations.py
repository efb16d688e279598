"""The equations that the structure constants of a post-Lie product satisfy."""

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING

import attrs

from postlie.arithmetic.scalars.rationals import QQ
from postlie.classification.searches.ansatz import Place
from postlie.classification.searches.question import Question, question
from postlie.classification.searches.tables import PRODUCT
from postlie.display.text import format_sum, format_word
from postlie.errors import PostLieError, quoted
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.lie import LieAlgebra, require_lie_algebra
from postlie.framework.lie.post_lie import POST_LIE
from postlie.framework.linear.terms import Key, Terms
from postlie.memo import HasCaches
from postlie.syntax.names import suggestion

if TYPE_CHECKING:
    from sympy import Expr

LANGUAGES = ("singular", "sympy")


@attrs.frozen(slots=False, repr=False)
class ProductEquations(HasCaches):
    """What `product_equations` gives: the axioms as polynomials in the structure constants."""

    _asked: Question

    @property
    def lie_algebra(self) -> Table:
        """The bracket that the products are on."""
        return self._asked.kept

    @property
    def double_bracket(self) -> Table | None:
        """The double bracket, if it is fixed."""
        return self._asked.double

    @property
    def commutative(self) -> bool:
        """Whether the products must be commutative."""
        return self._asked.commutative

    @property
    def unknowns(self) -> tuple[str, ...]:
        """The names of the structure constants: c123 is the coefficient of e₃ in e₁ ▷ e₂."""
        return tuple(self._asked.unknowns().values())

    def to_sympy(self) -> "list[Expr]":
        """The polynomials that must vanish, with a plain `Symbol` for each of `unknowns`."""
        import sympy

        symbols = {place: sympy.Symbol(name) for place, name in self._asked.unknowns().items()}
        return [
            sympy.Add(*(sympy.Mul(c, *map(symbols.get, word)) for word, c in equation.items()))
            for equation in self._asked.ansatz.equations
        ]

    def script(self, language: str) -> str:
        """A program for "singular" or "sympy" that defines `equations`."""
        if language not in LANGUAGES:
            hint = suggestion(str(language), LANGUAGES)
            raise PostLieError(f"unknown language {quoted(language)}{hint}")
        names = self._asked.unknowns()
        texts = [_program_text(equation, names) for equation in self._asked.ansatz.equations]
        # Python looks for an encoding in the first two lines, so the user's names come later.
        heading = [
            f"The equations of the {self._noun} on a Lie algebra.",
            "The unknown with the indices i, j, k is the coefficient of e_k in e_i |> e_j.",
            *(f"e_{i} is {json.dumps(name)}" for i, name in enumerate(self.lie_algebra.names, 1)),
        ]
        comment, program = ("//", _singular) if language == "singular" else ("#", _sympy)
        return "".join(f"{comment} {line}\n" for line in heading) + program(self.unknowns, texts)

    @property
    def _noun(self) -> str:
        """It has nothing that the user wrote."""
        noun = "post-Lie products" if self._asked.kept.variety == POST_LIE else "products"
        noun = f"commutative {noun}" if self.commutative else noun
        fixed = f"{noun} with the given double bracket in this basis"
        return noun if self.double_bracket is None else fixed

    def __repr__(self) -> str:
        return f"<equations of the {self._asked.subject}>"


def _program_text(equation: Terms, names: Mapping[Place, str]) -> str:
    spaced = format_sum(
        (str(equation[word]), format_word((names[i] for i in word), powers=True))
        for word in sorted(equation, key=lambda word: (-len(word), word))
    )
    return spaced.replace(" ", "*").replace("*+*", " + ").replace("*-*", " - ")


def _singular(unknowns: tuple[str, ...], texts: list[str]) -> str:
    listed = ",\n  ".join(texts or ["0"])
    return f"ring products = 0, ({', '.join(unknowns)}), dp;\nideal equations =\n  {listed};\n"


def _sympy(unknowns: tuple[str, ...], texts: list[str]) -> str:
    # An equation may be a bare number, which must become one of SymPy's too.
    rows = "".join(f"    {'S.Zero + ' * text.lstrip('-').isdigit()}{text},\n" for text in texts)
    return (
        "from sympy import S, symbols\n\n"
        f'unknowns = [{", ".join(unknowns)}] = symbols("{" ".join(unknowns)}", seq=True)\n'
        f"equations = [\n{rows.replace('^', '**')}]\n"
    )


def product_equations(
    g: LieAlgebra,
    *,
    variety: Variety | str | None = None,
    double_bracket: LieAlgebra | Mapping[Key, object] | None = None,
    commutative: bool = False,
) -> ProductEquations:
    """The equations that `classify` solves, for use elsewhere.

    >>> import postlie as pl
    >>> equations = product_equations(pl.from_table(["x", "y"], bracket={"x,y": "y"}))
    >>> equations.unknowns[:3], equations.to_sympy()[:2]
    (('c111', 'c112', 'c121'), [c121, -c111])
    """
    asked = question(require_lie_algebra(g), double_bracket, commutative, variety)
    if asked.ring != QQ:
        hint = "parameters get values with specialize"
        raise PostLieError(
            f"the equations need rational constants, not those of {asked.ring}; {hint}"
        )
    if asked.sought != (PRODUCT,):
        raise PostLieError(
            f"these are the equations of a product, not of {', '.join(asked.sought)}"
        )
    asked.require_within_reach()
    return ProductEquations(asked)
