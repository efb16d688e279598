"""Scalars and names as formulas, and how formulas combine."""

import re
from collections.abc import Iterable
from enum import IntEnum

import attrs

from postlie.arithmetic.combinatorics.trees import nodes_of
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.display import boxes
from postlie.display.boxes import Formula, Fraction, Glyphs, Operator, Root, Scripts, fenced, joined
from postlie.display.names import look_alikes, name_formula, verbatim
from postlie.errors import ParseError, PostLieError
from postlie.syntax.names import NAME
from postlie.syntax.nodes import TRIANGLE, Node, fold
from postlie.syntax.parser import Notation, parse

_INFIX = {TRIANGLE: "▷", "star": "∗"}
_BRACKETS = {"bracket": "[]", "double_bracket": "⟦⟧"}
_SIGNS = {"==": "=", "!=": "≠", "<=": "≤", ">=": "≥"}
_SETS = dict(zip("NZQRC", "ℕℤℚℝℂ", strict=True))
# A derived algebra calls an element of g that is written with brackets g{[x, y]}.
_BORROWED = re.compile(r"(g\d*)\{(.*, .*|\[.*\])\}")
_NAME_OR_BRACKET = re.compile(rf"(?P<label>{NAME})?\[(?P<leaf>\])?|{NAME}")
# Fractions, roots and exponents are the only boxes that nest.
_DEEPEST_NESTING = 12


#: How tightly a phrase holds together.
Binding = IntEnum("Binding", "SUM NEGATIVE INFIX PRODUCT POWER ATOM")


@attrs.frozen
class Phrase:
    """A formula that knows when it needs parentheses."""

    formula: Formula
    binding: Binding = Binding.ATOM
    nesting: int = 0

    def within(self, binding: Binding) -> Formula:
        """The formula, for a place that needs it to bind at least so tightly."""
        return self.formula if self.binding >= binding else fenced(self.formula)


ONE = Phrase((boxes.ONE,))


@attrs.frozen
class Typesetter:
    """Sets what one algebra prints. `as_written` are names that must keep their spelling."""

    as_written: frozenset[str] = frozenset()

    def scalar(self, value: Scalar) -> Phrase:
        ring = value.ring if isinstance(value, Irrational) else QQ
        # Unlike I or i, this unit cannot be mistaken for a basis element.
        return fold(ring.syntax(ring.convert(value), imaginary_unit="sqrt(-1)"), self._set)

    def condition(self, tree: Node) -> Phrase:
        """Such as `0 < |a| ≤ 1`."""

        def combine(node: Node, parts: list[Phrase]) -> Phrase:
            formulas = [part.formula for part in parts]
            match node.kind:
                case "comparison":
                    pairs = zip(node.signs, formulas[1:], strict=True)
                    rest = (box for s, side in pairs for box in (Operator(_SIGNS.get(s, s)), *side))
                    return Phrase((*formulas[0], *rest))
                case "member":
                    return Phrase((*formulas[0], Operator("∈"), Glyphs(_SETS[node.text])))
                case "and" | "or":
                    inner = [part.within(Binding.NEGATIVE) for part in parts]
                    return Phrase(joined(inner, (Glyphs(f" {node.kind} ", "words"),)), Binding.SUM)
                case "not":
                    return Phrase((Glyphs("not ", "words"), *fenced(formulas[0])))
                case "remainder":
                    return infix_of("%", parts)
                case "call" if node.text == "abs":
                    return Phrase((Glyphs("|"), *formulas[0], Glyphs("|")))
            return self._set(node, parts)

        return fold(tree, combine)

    def monomial(self, name: str) -> Phrase:
        """The name of a basis element. What the grammar cannot read is shown as it is."""
        try:
            return fold(parse(name, _notation_of(name)), self._as_named)
        except PostLieError:
            is_one_piece = re.fullmatch(r"[^\s+-]*|\([^()]*\)", name)
            return Phrase(verbatim(name), Binding.ATOM if is_one_piece else Binding.SUM)

    def _as_named(self, node: Node, parts: list[Phrase]) -> Phrase:
        """Parentheses stay where they are: `(a b) c` and `a b c` may be two basis elements."""
        nests = node.kind in ("quotient", "power") or node.text == "sqrt"
        nesting = max((part.nesting for part in parts), default=0) + nests
        if nesting > _DEEPEST_NESTING:
            raise ParseError("too deep to typeset")
        if node.kind == "power" and node.children[1].is_enclosed:
            parts = [parts[0], Phrase(parts[1].formula[1:-1])]
        phrase = self._set(node, parts)
        phrase = Phrase(fenced(phrase.formula)) if node.is_enclosed else phrase
        return Phrase(phrase.formula, phrase.binding, nesting)

    def _set(self, node: Node, parts: list[Phrase]) -> Phrase:
        match node.kind:
            case "number":
                return Phrase((Glyphs(node.text),))
            case "name":
                return Phrase(self._name(node.text))
            case "tree":
                return Phrase(self._tree(node.text))
            case "sum":
                return sum_of(parts)
            case "negative":
                return _negative(*parts)
            case "product":
                return product_of(*parts)
            case "quotient":
                return Phrase((Fraction(*(part.formula for part in parts)),), Binding.POWER)
            case "power":
                return power_of(*parts)
            case "call":
                bound = [fold(node.bound, self._set)] if node.bound else []
                return _call(node.text, [*bound, *parts])
        raise ParseError(f"a {node.kind} is not typeset")

    def _name(self, name: str) -> Formula:
        if name in self.as_written:
            return verbatim(name)
        if (borrowed := _BORROWED.fullmatch(name)) and "[]" in name:
            inner = self.monomial(borrowed[2]).within(Binding.ATOM)
            return *inner, Scripts((Glyphs(borrowed[1], "italic"),))
        return name_formula(name)

    def _tree(self, text: str) -> Formula:
        depths, names = zip(*nodes_of(text), strict=True)
        labels = [self._name(name) if name else () for name in names]
        # A single node with a label is that generator, and is set like any other name.
        is_name = len(labels) == 1 and labels[0]
        return labels[0] if is_name else (boxes.TreeBox(depths, tuple(labels)),)


def scalar_phrase(value: Scalar) -> Phrase:
    parameters = value.ring.parameters if isinstance(value, Irrational) else ()
    return Typesetter(look_alikes(parameters)).scalar(value)


def _notation_of(text: str) -> Notation:
    """Every tree has a leaf, `[]` or `a[]`, and the labels are the names that touch a bracket."""
    openings = [match for match in _NAME_OR_BRACKET.finditer(text) if match[0][-1] in "[]"]
    if not any(match["leaf"] for match in openings):
        return Notation(tuples=True, latex=False)
    labels = frozenset(m["label"] or "" for m in openings if m["label"] or m["leaf"])
    return Notation(labels, tuples=True, latex=False)


def sum_of(summands: Iterable[Phrase], *, omitted: int = 0) -> Phrase:
    """A sum, which ends by saying how many of its terms are `omitted`."""
    phrases = list(summands)
    if len(phrases) <= 1 and not omitted:
        return phrases[0] if phrases else Phrase((boxes.ZERO,))
    row: list[boxes.Box] = []
    for phrase in phrases:
        if row and phrase.formula[0] == boxes.NEGATIVE:
            row += [boxes.MINUS, *phrase.formula[1:]]
        else:
            row += [boxes.PLUS, *phrase.formula] if row else phrase.formula
    if omitted:
        row += [boxes.PLUS, omission(omitted, "term")]
    return Phrase(tuple(row), Binding.SUM)


def omission(count: int, what: str) -> Glyphs:
    return Glyphs(f"… ({count:,} more {what}{'s' * (count != 1)})", "words")


def term_of(coefficient: Phrase, monomial: Phrase) -> Phrase:
    """A multiple of a basis element. Neither a coefficient 1 nor the unit is written."""
    if monomial.formula == ONE.formula:
        return coefficient
    if coefficient.binding == Binding.NEGATIVE:
        size = Phrase(coefficient.formula[1:], Binding.PRODUCT)
        return _negative(term_of(size, monomial))
    factor = monomial.within(Binding.INFIX)
    if coefficient.formula == ONE.formula:
        return Phrase(factor, max(monomial.binding, Binding.INFIX))
    formula = _side_by_side(coefficient.within(Binding.PRODUCT), factor)
    return Phrase(formula, Binding.INFIX if monomial.binding == Binding.INFIX else Binding.PRODUCT)


def product_of(left: Phrase, right: Phrase) -> Phrase:
    formula = _side_by_side(left.within(Binding.PRODUCT), right.within(Binding.PRODUCT))
    return Phrase(formula, Binding.PRODUCT)


def _side_by_side(left: Formula, right: Formula) -> Formula:
    first = right[0]
    is_number = isinstance(first, Glyphs) and first.text[:1].isdigit()
    return (*left, boxes.DOT if is_number or isinstance(first, Fraction) else boxes.TIMES, *right)


def _negative(operand: Phrase) -> Phrase:
    return Phrase((boxes.NEGATIVE, *operand.within(Binding.INFIX)), Binding.NEGATIVE)


def power_of(base: Phrase, exponent: Phrase) -> Phrase:
    match exponent.formula:
        # A radical sign over a negative number would suggest the real root.
        case (Fraction((boxes.ONE,), index),) if base.binding != Binding.NEGATIVE:
            return Phrase((Root(base.formula, index),), Binding.POWER)
    *body, last = formula = base.within(Binding.ATOM)
    if isinstance(last, Scripts):
        return Phrase((*body, Scripts(last.below, last.above + exponent.formula)), Binding.POWER)
    return Phrase((*formula, Scripts(above=exponent.formula)), Binding.POWER)


def raised(base: Phrase, exponent: int) -> Phrase:
    return base if exponent == 1 else power_of(base, Phrase((Glyphs(str(exponent)),)))


def infix_of(symbol: str, operands: list[Phrase]) -> Phrase:
    formulas = [operand.within(Binding.PRODUCT) for operand in operands]
    return Phrase(joined(formulas, (Operator(symbol),)), Binding.INFIX)


def _call(function: str, arguments: list[Phrase]) -> Phrase:
    if function in _INFIX:
        return infix_of(_INFIX[function], arguments)
    listed = joined([argument.formula for argument in arguments], boxes.COMMA)
    if function == "sqrt":
        return Phrase((Root(listed),), Binding.POWER)
    if function in _BRACKETS:
        return Phrase(fenced(listed, _BRACKETS[function]))
    return Phrase((Glyphs(function), *fenced(listed)) if function else fenced(listed))
