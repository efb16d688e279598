"""The equations that the structure constants of a post-Lie product satisfy."""

import json
from collections.abc import Iterable, Mapping
from functools import cache, cached_property
from itertools import product
from typing import TYPE_CHECKING

import attrs

from postlie import limits
from postlie.classification.ansatz import Ansatz, value_of
from postlie.display.text import format_sum, format_word
from postlie.errors import AxiomError, OperandError, PostLieError, quoted
from postlie.instances.table import PostLieTable, from_table
from postlie.instances.tabulate import tabulate
from postlie.lie.axioms import antisymmetry, jacobi
from postlie.lie.identities import bracket, x, y
from postlie.lie.lie import LieAlgebra, require_lie_algebra
from postlie.lie.post_lie import POST_LIE
from postlie.linear.terms import Key, Terms
from postlie.memo import HasCaches
from postlie.presentations.formal import equating, operation
from postlie.presentations.presentation import BRACKET, Operation, Presentation
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Irrational
from postlie.structures.axioms import first_breach
from postlie.syntax.names import suggestion

if TYPE_CHECKING:
    from sympy import Expr

LANGUAGES = ("singular", "sympy")


@cache
def _presentation(has_double: bool, commutative: bool) -> Presentation:
    """The post-Lie axioms, and what the options add to them."""
    axioms, double = POST_LIE._presentation, operation("double")
    sides = [(double(x, y), -double(y, x)), (x @ y - y @ x + bracket(x, y), double(x, y))]
    sides = sides * has_double + [(x @ y, y @ x)] * commutative
    return Presentation(
        axioms.operations + (Operation("double"),) * has_double,
        axioms.identities + tuple(equating(left, right, "", "") for left, right in sides),
    )


@attrs.frozen(slots=False, repr=False)
class ProductEquations(HasCaches):
    """What `product_equations` gives: the axioms as polynomials in the structure constants."""

    lie_algebra: PostLieTable
    double_bracket: PostLieTable | None
    commutative: bool

    @cached_property
    def _ansatz(self) -> Ansatz:
        tables = {BRACKET: self.lie_algebra, "double": self.double_bracket}
        given = {name: g._nonzero_entries(BRACKET) for name, g in tables.items() if g is not None}
        presentation = _presentation("double" in given, self.commutative)
        return Ansatz(presentation, self.lie_algebra.names, given)

    @cached_property
    def unknowns(self) -> tuple[str, ...]:
        """The names of the structure constants: c123 is the coefficient of e₃ in e₁ ▷ e₂."""
        basis = self.lie_algebra.names
        joint, numbers = "_" if len(basis) > 9 else "", map(str, range(1, len(basis) + 1))
        indices, prefix = [joint.join(place) for place in product(numbers, repeat=3)], "c"
        while not {*basis}.isdisjoint(prefix + index for index in indices):
            prefix += "c"
        return tuple(prefix + index for index in indices)

    def _all(self) -> list[Terms]:
        return [*self._ansatz.equations(linear=True), *self._ansatz.equations(linear=False)]

    def to_sympy(self) -> "list[Expr]":
        """The polynomials that must vanish, with a plain `Symbol` for each of `unknowns`."""
        import sympy

        symbols = [sympy.Symbol(name) for name in self.unknowns]
        return [sympy.S.Zero + value_of(polynomial, symbols) for polynomial in self._all()]

    def script(self, language: str) -> str:
        """A program for "singular" or "sympy" that defines `equations`."""
        if language not in LANGUAGES:
            hint = suggestion(str(language), LANGUAGES)
            raise PostLieError(f"unknown language {quoted(language)}{hint}")
        texts = [_program_text(equation, self.unknowns) for equation in self._all()]
        # Python looks for an encoding in the first two lines, so the user's names come later.
        heading = [
            f"The equations of the {self._subject()} on a Lie algebra.",
            "The unknown with the indices i, j, k is the coefficient of e_k in e_i |> e_j.",
            *(f"e_{i} is {json.dumps(name)}" for i, name in enumerate(self.lie_algebra.names, 1)),
        ]
        comment, program = ("//", _singular) if language == "singular" else ("#", _sympy)
        return "".join(f"{comment} {line}\n" for line in heading) + program(self.unknowns, texts)

    def _subject(self) -> str:
        fixed = " with the given double bracket in this basis" * (self.double_bracket is not None)
        return "commutative " * self.commutative + "post-Lie products" + fixed

    def __repr__(self) -> str:
        return f"<equations of the {self._subject()} on {self.lie_algebra}>"


def _program_text(equation: Terms, names: tuple[str, ...]) -> str:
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
    double_bracket: LieAlgebra | Mapping[Key, object] | None = None,
    commutative: bool = False,
) -> ProductEquations:
    """The equations that `classify` solves, for use elsewhere.

    >>> equations = product_equations(from_table(["x", "y"], bracket={"x,y": "y"}))
    >>> equations.unknowns[:3], equations.to_sympy()[:2]
    (('c111', 'c112', 'c121'), [c121, -c111])
    """
    if not isinstance(commutative, bool):
        raise OperandError(f"commutative must be True or False, not {quoted(commutative)}")
    lie_algebra = _bracket_table(g, "the bracket")
    if double_bracket is None:
        return ProductEquations(lie_algebra, None, commutative)
    if isinstance(double_bracket, Mapping):
        double_bracket = from_table(lie_algebra.names, double_bracket)
    double = _bracket_table(double_bracket, "the double bracket")
    require_same_basis(lie_algebra, double.names, "the double bracket")
    return ProductEquations(lie_algebra, double, commutative)


def require_same_basis(g: PostLieTable, names: Iterable[str], what: str) -> None:
    for name in sorted({*names} ^ {*g.names}):
        raise PostLieError(f"{what} must be on the basis of {g}, but only one has {quoted(name)}")


def _bracket_table(algebra: object, what: str) -> PostLieTable:
    """The bracket alone, which must be a Lie bracket with rational constants."""
    g = require_lie_algebra(algebra)
    if g.dimension is None:
        raise PostLieError(f"{g} has infinite dimension, and classification needs a finite one")
    if not g.dimension:
        raise PostLieError(f"{g} has dimension 0, so there are no structure constants to find")
    limits.enforce("terms", 2 * g.dimension**5, "the number of terms in the equations")
    given = tabulate(g)
    brackets = [(place, c) for place, c in given._constants if place[0] == BRACKET]
    for c in (c for _, c in brackets if isinstance(c, Irrational)):
        hint = "parameters get values with specialize"
        raise PostLieError(f"{what} must have rational constants, but has {quoted(c)}; {hint}")
    items = frozenset((place, QQ.convert(c)) for place, c in brackets)
    table = PostLieTable(given.names, items, name=getattr(g, "name", None))
    if (breach := first_breach(table, (antisymmetry, jacobi))) and breach.witness:
        raise AxiomError(f"{what} breaks the axiom '{breach.name}' at {breach.witness.assignment}")
    return table
