"""Printed text as a formula, by way of its syntax tree."""

import re
from collections.abc import Callable, Iterable
from enum import IntEnum

import attrs

from postlie.combinatorics.levels import nodes_of
from postlie.display import boxes
from postlie.display.boxes import Formula, Fraction, Glyphs, Operator, Root, Scripts, fenced, joined
from postlie.display.names import look_alikes, name_formula, verbatim
from postlie.errors import ParseError, PostLieError
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Irrational, Scalar
from postlie.syntax.names import NAME
from postlie.syntax.nodes import TRIANGLE, Node, fold
from postlie.syntax.parser import Notation, parse

_INFIX = {TRIANGLE: "▷", "star": "∗"}
_BRACKETS = {"bracket": "[]", "double_bracket": "⟦⟧"}
_RATIONAL = re.compile(r"(-?)([0-9]+)(?:/([0-9]+))?")
_NAME_OR_BRACKET = re.compile(rf"(?P<label>{NAME})?\[(?P<leaf>\])?|{NAME}")
# Fractions, roots and exponents are the only boxes that nest.
_DEEPEST_NESTING = 12


class Binding(IntEnum):
    """How tightly a phrase holds together."""

    SUM = 0
    NEGATIVE = 1
    INFIX = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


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

    def scalar(self, text: str) -> Phrase:
        if (match := _RATIONAL.fullmatch(text)) is None:
            return self._read(text, self._combine)
        sign, top, bottom = match.groups()
        size = Phrase((Glyphs(top),))
        size = _quotient(size, Phrase((Glyphs(bottom),))) if bottom else size
        return _negative(size) if sign else size

    def monomial(self, name: str) -> Phrase:
        """Parentheses stay where they are: `(a b) c` and `a b c` may be two basis elements."""
        return self._read(name, self._as_enclosed)

    def _read(self, text: str, combine: Callable[[Node, list[Phrase]], Phrase]) -> Phrase:
        """Text that the grammar cannot read is shown as it is."""
        try:
            return fold(parse(text, _notation_of(text)), combine)
        except PostLieError:
            is_one_piece = re.fullmatch(r"[^\s+-]*|\([^()]*\)", text)
            return Phrase(verbatim(text), Binding.ATOM if is_one_piece else Binding.SUM)

    def _as_enclosed(self, node: Node, parts: list[Phrase]) -> Phrase:
        if node.kind == "power" and node.children[1].is_enclosed:
            parts = [parts[0], attrs.evolve(parts[1], formula=parts[1].formula[1:-1])]
        phrase = self._combine(node, parts)
        return (
            Phrase(fenced(phrase.formula), nesting=phrase.nesting) if node.is_enclosed else phrase
        )

    def _combine(self, node: Node, parts: list[Phrase]) -> Phrase:
        if node.bound is not None:
            parts = [fold(node.bound, self._combine), *parts]
        phrase = self._phrase(node, parts)
        nests = node.kind in ("quotient", "power") or node.text == "sqrt"
        nesting = max((part.nesting for part in parts), default=0) + nests
        if nesting > _DEEPEST_NESTING:
            raise ParseError("too deep to typeset")
        return Phrase(phrase.formula, phrase.binding, nesting)

    def _phrase(self, node: Node, parts: list[Phrase]) -> Phrase:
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
                return _quotient(*parts)
            case "power":
                return power_of(*parts)
            case "call":
                return call_of(node.text, parts)

    def _name(self, name: str) -> Formula:
        return verbatim(name) if name in self.as_written else name_formula(name)

    def _tree(self, text: str) -> Formula:
        depths, names = zip(*nodes_of(text), strict=True)
        labels = [self._name(name) if name else () for name in names]
        # A single node with a label is that generator, and is set like any other name.
        is_name = len(labels) == 1 and labels[0]
        return labels[0] if is_name else (boxes.Tree(depths, tuple(labels)),)


def scalar_phrase(value: Scalar, typesetter: Typesetter | None = None) -> Phrase:
    ring = value.ring if isinstance(value, Irrational) else QQ
    typesetter = typesetter or Typesetter(look_alikes(ring.parameters))
    # Unlike I or i, this unit cannot be mistaken for a basis element.
    return typesetter.scalar(ring.format(ring.convert(value), imaginary_unit="sqrt(-1)"))


def _notation_of(text: str) -> Notation:
    """Every tree has a leaf, `[]` or `a[]`, and the labels are the names that touch a bracket."""
    openings = [match for match in _NAME_OR_BRACKET.finditer(text) if match[0][-1] in "[]"]
    if not any(match["leaf"] for match in openings):
        return Notation(tuples=True)
    labels = frozenset(m["label"] or "" for m in openings if m["label"] or m["leaf"])
    return Notation(labels, tuples=True)


def sum_of(summands: Iterable[Phrase], *, omitted: int = 0, what: str = "term") -> Phrase:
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
        row += [boxes.PLUS, omission(omitted, what)]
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


def _quotient(top: Phrase, bottom: Phrase) -> Phrase:
    return Phrase((Fraction(top.formula, bottom.formula),), Binding.POWER)


def power_of(base: Phrase, exponent: Phrase) -> Phrase:
    match exponent.formula:
        # A radical sign over a negative number would suggest the real root.
        case (Fraction((boxes.ONE,), index),) if base.binding != Binding.NEGATIVE:
            return Phrase((Root(base.formula, index),), Binding.POWER)
    *body, last = formula = base.within(Binding.ATOM)
    if isinstance(last, Scripts):
        return Phrase((*body, Scripts(last.below, last.above + exponent.formula)), Binding.POWER)
    return Phrase((*formula, Scripts(above=exponent.formula)), Binding.POWER)


def infix_of(symbol: str, operands: list[Phrase]) -> Phrase:
    formulas = [operand.within(Binding.PRODUCT) for operand in operands]
    return Phrase(joined(formulas, (Operator(symbol),)), Binding.INFIX)


def _listed(items: list[Phrase]) -> Formula:
    return joined([item.formula for item in items], boxes.COMMA)


def call_of(function: str, arguments: list[Phrase]) -> Phrase:
    if function in _INFIX:
        return infix_of(_INFIX[function], arguments)
    listed = _listed(arguments)
    if function == "sqrt":
        return Phrase((Root(listed),), Binding.POWER)
    if function in _BRACKETS:
        return Phrase(fenced(listed, _BRACKETS[function]))
    return Phrase((Glyphs(function), *fenced(listed)) if function else fenced(listed))
