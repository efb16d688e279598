"""Refuse an identity whose products or names have a second fair reading.

Papers write ▷ as x*y, x·y or xy, and the commutator of a pre-Lie algebra as [x, y]. Each of these
is also something in U(g), so a verdict on it might answer a question that nobody asked.
"""

import re
from collections.abc import Callable, Collection, Iterator
from functools import partial

import attrs

from postlie.errors import ParseError
from postlie.syntax import nodes
from postlie.syntax.nodes import Node, descendants, fold, signs_between
from postlie.syntax.printer import excerpt
from postlie.theorems.formulas.formula import TextFormula
from postlie.theorems.formulas.legs import has_legs
from postlie.theorems.formulas.setting import ValueSpace

_TRIANGLES = {nodes.TRIANGLE, nodes.BLACK_TRIANGLE}
#: Whoever writes one of these is speaking of a Hopf algebra.
_HOPF_SIGNS = {
    *(nodes.ANTIPODE, nodes.STAR_ANTIPODE, nodes.COUNIT, nodes.COPRODUCT, nodes.TENSOR),
    *(nodes.PHI, nodes.PHI_INVERSE),
}
_LIKE_A_LEG = re.compile(r"(\w+?)(_?[0-9₀-₉]+|['′″]+|\{[\[(]?\d+[\])]?\})")
_SIGNS_LIKE_NAMES = {"S": "S(A) for the antipode", "I": "1 for the unit"}
_USUAL_VARIABLES = ("xyzw", "ABCD")


@attrs.frozen(kw_only=True)
class KnownProducts:
    """What is known of the products of the algebras that a formula is about."""

    has_triangle: bool
    #: Whether the bracket is zero because they are pre-Lie.
    is_pre_lie: bool = False
    #: Whether the bracket happens to be zero while ▷ is not, as in a table that gives only ▷.
    has_zero_bracket: bool = False
    #: Whether they are Hopf algebras, and so have no g.
    is_hopf_algebra: bool = False
    #: Whether the formula is about all algebras of a classical variety.
    is_universal: bool = False


def refuse_second_readings(
    formula: TextFormula, products: KnownProducts, declared: Collection[str]
) -> None:
    """`declared` are the names that the user has listed as variables."""
    _refuse_hidden_signs(formula, declared, is_hopf_algebra=products.is_hopf_algebra)
    if products.is_hopf_algebra and not products.has_triangle:
        return
    reading = _Reading(formula, products)
    for node in descendants(formula.root):
        if advice := reading.advice_on(node):
            is_signed = node.kind == "product" and node.spelling.strip()
            what = f"the sign {node.spelling}" if is_signed else excerpt(node, formula.notation)
            raise ParseError(f"{what} is ambiguous: {advice}")
    if not products.is_hopf_algebra:
        _refuse_undeclared_words(formula)


def _refuse_hidden_signs(
    formula: TextFormula, declared: Collection[str], *, is_hopf_algebra: bool
) -> None:
    """Papers also write legs as A₁, A′ or A⁽¹⁾, the unit as I, and S(A) as SA."""
    if not (
        formula.variables_in(ValueSpace.HOPF, ValueSpace.DOUBLE) or formula.calls & _HOPF_SIGNS
    ):
        return
    for name in (name for name in formula.variables if name not in declared):
        if name in _SIGNS_LIKE_NAMES:
            raise ParseError(
                f"{name} is ambiguous: write {_SIGNS_LIKE_NAMES[name]}, or rename the variable"
            )
        stem = match[1] if (match := _LIKE_A_LEG.fullmatch(name)) else None
        if stem and (stem in formula.variables or (is_hopf_algebra and stem.isupper())):
            raise ParseError(
                f"{name} is ambiguous: write {stem}_(1), {stem}_(2) for the legs of {stem}, or "
                "give another variable a letter of its own"
            )
    for node in descendants(formula.root):
        if node.kind == "power" and not formula.notation.is_scalar(node):
            base, exponent = excerpt(node.children[0], formula.notation), node.children[1]
            if exponent.kind == "number" and exponent.is_enclosed:
                raise ParseError(
                    f"{base}^({exponent.text}) is ambiguous: write {base}_({exponent.text}) for a "
                    f"leg, or {base}^{exponent.text} for a power"
                )


class _Reading:
    def __init__(self, formula: TextFormula, products: KnownProducts) -> None:
        self._formula, self._products = formula, products
        self._is_scalar = partial(_is_scalar, {*formula.spaces, *formula.elements})
        self._nodes = [node for side in formula.root.children for node in descendants(side)]
        calls = formula.calls
        self._has_words = bool(formula.variables_in(ValueSpace.HOPF, ValueSpace.DOUBLE))
        spells_star = any(
            n.kind == "call" and n.text == nodes.STAR and not n.signs for n in self._nodes
        )
        #: Whether something shows that the text is about U(g), or tells its product from ▷.
        self._is_in_hopf_algebra = (
            self._has_words
            or spells_star
            or has_legs(formula.root)
            or not calls.isdisjoint({*_HOPF_SIGNS, nodes.MULTIPLY})
            or any(map(self._adds_unit, self._nodes))
        )
        self._spells_own_product = (
            not calls.isdisjoint(_TRIANGLES) if products.has_triangle else "bracket" in calls
        )

    def advice_on(self, node: Node) -> str | None:
        """How to write the node, unless it has one fair reading."""
        is_clear = self._is_in_hopf_algebra or self._spells_own_product
        if node.kind == "product" and (signs := {*signs_between(node, self._is_scalar)}):
            if signs <= {"", " "}:
                is_clear = is_clear or self._is_commutator()
            else:
                is_told_apart = self._spells_own_product or nodes.STAR in self._formula.calls
                is_clear = self._has_words and is_told_apart and signs.isdisjoint("*×")
            return None if is_clear else self._spellings()
        if node.kind == "power" and not self._is_scalar(node):
            # In papers on pre-Lie algebras x² is x ▷ x, even beside ▷.
            is_pre_lie = self._products.is_pre_lie or self._products.has_zero_bracket
            return (
                None
                if self._is_in_hopf_algebra or (is_clear and not is_pre_lie)
                else self._spellings()
            )
        if node.kind == "call" and node.text == nodes.STAR:
            return None if is_clear else self._spellings()
        if node.kind == "call" and node.text == "bracket" and node.spelling != "bracket":
            return self._on_bracket()
        return None

    def _on_bracket(self) -> str | None:
        products = self._products
        if products.is_pre_lie or (products.has_zero_bracket and self._spells_own_product):
            return (
                "in a pre-Lie algebra write double_bracket(x, y) for x ▷ y − y ▷ x, or "
                "bracket(x, y) for the Lie bracket, which is zero"
            )
        return None

    def _spellings(self) -> str:
        if not self._products.has_triangle:
            return "write [x, y] for the bracket, or multiply(x, y) for the product of U(g)"
        associative = "x y" if self._is_in_hopf_algebra else "multiply(x, y)"
        return (
            f"between two elements write x |> y for the product ▷, {associative} for the "
            "associative product, or star(x, y) for ∗"
        )

    def _adds_unit(self, node: Node) -> bool:
        """As in 1 + x, which has no meaning in g."""
        if node.kind != "sum":
            return False
        numbers = [child for child in node.children if child.kind == "number"]
        return any(n.text.strip("0.") for n in numbers) and not self._is_scalar(node)

    def _is_commutator(self) -> bool:
        """x y − y x == [x, y] defines U(g), and nobody would claim it of ▷ in every algebra."""
        words = [n for n in self._nodes if n.kind == "product" and not n.is_enclosed]
        pairs = {tuple(c.text if c.kind == "name" else "" for c in n.children) for n in words}
        names = self._formula.variables
        is_pair = len(names) == 2 and pairs == {names, names[::-1]}
        return self._products.is_universal and is_pair and "bracket" in self._formula.calls


def _is_scalar(elements: Collection[str], root: Node) -> bool:
    def combine(node: Node, parts: list[bool]) -> bool:
        if node.kind == "call" and node.text == nodes.COUNIT:
            return True
        return all(parts) and not (node.kind == "name" and node.text in elements)

    return fold(root, combine)


def _refuse_undeclared_words(formula: TextFormula) -> None:
    """A capital letter among the signs of a Hopf algebra is seldom meant to range over g."""
    suspects: Collection[str] = [
        n.children[0].text for n in descendants(formula.root) if n.kind == "leg"
    ]
    is_silent = not formula.variables_in(ValueSpace.HOPF, ValueSpace.DOUBLE)
    if is_silent and (suspects or formula.calls & _HOPF_SIGNS):
        suspects = formula.variables
    if names := [
        x for x in formula.variables_in(ValueSpace.ALGEBRA) if x in suspects and x[0].isupper()
    ]:
        raise ParseError(
            f'say where {", ".join(names)} should range: give in_enveloping="{" ".join(names)}" '
            "for U(g), or write small letters for g"
        )


def refuse_basis_names(
    formula: TextFormula, undeclared: Collection[str], names_element: Callable[[str], bool]
) -> None:
    """A name of a basis element is a variable only in a law that is plainly one: x ▷ y == y ▷ x.

    There the variables are the first of x, y, z, w, and each is as often in every term.
    """
    if not (clashing := [name for name in undeclared if names_element(name)]):
        return
    is_even = all((d := formula.degree(name)).lowest == d.highest for name in clashing)
    if not (is_even and {*undeclared} <= {*_first_letters(formula.variables)}):
        others = " ".join(name for name in formula.variables if name not in clashing)
        raise ParseError(
            f"{', '.join(clashing)} may be a basis element or a variable: write "
            f'identity(text, variables="{others}") for the former, or '
            f'identity(text, variables="{" ".join(formula.variables)}") for the latter'
        )


def _first_letters(variables: Collection[str]) -> Iterator[str]:
    for letters in _USUAL_VARIABLES:
        yield from letters[: sum(letter in variables for letter in letters)]
