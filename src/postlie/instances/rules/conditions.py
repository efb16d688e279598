"""Read what is affine in the indices: an index, a size, or a condition such as `5 <= m <= 6`."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import lcm

from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.reader import ScalarReader
from postlie.arithmetic.scalars.ring import Scalar
from postlie.errors import ParseError, PostLieError, located, quoted
from postlie.instances.rules.affine import (
    Affine,
    Condition,
    Guard,
    both,
    complement,
    negated,
    shifted,
)
from postlie.instances.rules.coefficients import Functions, functions
from postlie.instances.rules.regions import Budget, Region
from postlie.syntax.notation import Notation

_COMPARISON = r"(==|!=|<=|>=|[=≠≤≥<>])"
_DEEPEST = 50


class IndexReader(ScalarReader):
    """Evaluates text in the indices that have these letters. A blank one cannot be named."""

    def __init__(self, over: Functions, letters: Sequence[str]) -> None:
        super().__init__(over.field)
        self.over, self.letters = over, tuple(letters)

    def notation(self) -> Notation:
        names = (*self.letters, *self.ring.parameters)
        return Notation(is_taken=names.__contains__, parameters=names)

    def name(self, name: str) -> Scalar:
        if name in self.letters:
            return self.ring.named(self.over.indices[self.letters.index(name)])
        if (value := self.ring.named(name)) is None:
            raise ParseError(self.unbound(name))
        return value

    def unbound(self, name: str) -> str:
        letters = ", ".join(filter(None, self.letters))
        known = f"the indices here are {letters}" if letters else "there is no index here"
        return f"{quoted(name)} is an unbound index: {known}"


def split_outside(text: str, separator: str) -> list[str]:
    """Like `re.split`, but not within brackets of any kind."""
    masked, depth = [], 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        masked.append("#" if depth else character)
    cuts = [0, *(n for m in re.finditer(separator, "".join(masked)) for n in m.span()), len(text)]
    return [text[start:stop].strip() for start, stop in zip(cuts[::2], cuts[1::2], strict=True)]


def _rational_form(text: str, letters: Sequence[str]) -> list[mpq]:
    over = functions(QQ, len(letters))
    with located(f"{quoted(text.strip())} is not affine in the indices"):
        top, bottom = over.parts(IndexReader(over, letters).read(text))
        if top.total_degree() > 1 or not bottom.is_one():
            raise PostLieError("it multiplies or divides by an index")
    form = [mpq(0)] * (len(letters) + 1)
    for exponents, c in top.terms():
        form[exponents.index(1) + 1 if any(exponents) else 0] = from_flint(c)
    return form


def read_affine(text: str, letters: Sequence[str]) -> Affine:
    form = _rational_form(text, letters)
    if any(c.denominator != 1 for c in form):
        raise ParseError(f"{quoted(text.strip())} must have integer coefficients")
    return tuple(int(c.numerator) for c in form)


def read_condition(text: str, letters: Sequence[str], depth: int = 0) -> list[Guard]:
    """Disjoint guards, one of which holds. It may have `or`, `and` or commas, and `not`.

    >>> read_condition("5 <= m < 7", ["m"])
    [(Condition(form=(-5, 1), relation='>='), Condition(form=(6, -1), relation='>='))]
    """
    if depth > _DEEPEST:
        raise ParseError("the condition is nested too deeply")

    def read(part: str) -> list[Guard]:
        return read_condition(part, letters, depth + 1)

    if len(parts := split_outside(text, r"\bor\b|∨")) > 1:
        return _disjoint([guard for part in parts for guard in read(part)], len(letters))
    if len(parts := split_outside(text, r"\band\b|[,∧]")) > 1:
        guards: list[Guard] = [()]
        for part in parts:
            guards = _few(both(guards, read(part)))
        return guards
    if denial := re.fullmatch(r"(?s)not\b(.*)", text := text.strip()):
        return _few(complement(read(denial[1])))
    if len(split_outside(text, _COMPARISON)) > 1:
        return both([()], [tuple(_comparisons(text, letters))])
    if text.startswith("(") and text.endswith(")"):
        return read(text[1:-1])
    raise ParseError(f"{quoted(text)} is no condition; compare indices, as in m >= 2 or m + n == 0")


def _few(guards: list[Guard]) -> list[Guard]:
    limits.enforce("dimension", len(guards), "the number of cases in a condition")
    return guards


def _disjoint(guards: list[Guard], count: int) -> list[Guard]:
    whole, found = Region.everything(count, Budget()), list[Guard]()
    for guard in guards:
        met = [earlier for earlier in found if whole.where(*earlier, *guard)]
        found = _few(found + both([guard], complement(met)))
    return found


def _comparisons(text: str, letters: Sequence[str]) -> Iterator[Condition]:
    pieces = re.split(_COMPARISON, text)
    sides = [_rational_form(side, letters) for side in pieces[::2]]
    for (left, right), sign in zip(pairwise(sides), pieces[1::2], strict=True):
        scale = lcm(*(int(c.denominator) for c in left + right))
        form = tuple(int(((a - b) * scale).numerator) for a, b in zip(left, right, strict=True))
        if sign in ("==", "=", "!=", "≠"):
            yield Condition(form, "==" if sign in ("==", "=") else "!=")
        else:
            form = form if sign[0] in ">≥" else negated(form)
            yield Condition(shifted(form, -(sign in "<>")), ">=")
