"""Rules as text that reads back, and as formulas."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from operator import mul

import attrs

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display import boxes
from postlie.display.boxes import Formula, Glyphs, Line, Operator, Scripts, Spelt, joined
from postlie.display.names import name_formula
from postlie.display.plain import plain
from postlie.display.text import format_sum
from postlie.display.typeset import Phrase, scalar_phrase, sum_of, term_of
from postlie.instances.rules.affine import (
    Affine,
    Condition,
    Guard,
    difference,
    guard_of,
    negated,
    variables,
)
from postlie.instances.rules.basis import IndexedBasis, IndexedName, name_at
from postlie.instances.rules.coefficients import Letters, functions
from postlie.instances.rules.heads import WHEN
from postlie.instances.rules.rule import Rules, Summand

_SIGNS = {">=": "≥", "<=": "≤", "==": "=", "!=": "≠"}


class _Writer:
    def __init__(self, letters: Letters, ring: Ring, integers: Sequence[str]) -> None:
        self._is_integer = [name in integers for name in letters.names]
        self.over = functions(ring, len(letters.names))
        self.letters = letters._replace(names=self.over.distinct(letters.names))

    def _constant(self, form: Affine) -> Scalar:
        """That of the form as a function of the letters."""
        return form[0] - sum(map(mul, form[1:], self.letters.offsets))

    def affine(self, form: Affine, offset: Scalar = 0) -> Spelt:
        return self._sum(form[1:], self._constant(form) + offset)

    def _sum(self, slopes: Sequence[int], constant: Scalar = 0) -> Spelt:
        terms = [
            (a, x) for a, x in [*zip(slopes, self.letters.names, strict=False), (constant, "")] if a
        ]
        text = " + ".join(
            f"{a} {x}" if abs(a) != 1 or not x else x if a > 0 else f"-{x}" for a, x in terms
        )
        phrases = (
            term_of(scalar_phrase(a), Phrase(name_formula(x) if x else (boxes.ONE,)))
            for a, x in terms
        )
        return Spelt(" ".join(text.replace("+ -", "- ").split()) or "0", sum_of(phrases).formula)

    def element(self, each: IndexedName, indices: Iterable[Affine]) -> Spelt:
        name, below = each.name, [*map(self.affine, indices, each.letters.offsets)][: each.visible]
        stem, *own = name_formula(name)
        scripts = own[0] if own and isinstance(own[0], Scripts) else Scripts()
        parts = [*filter(None, [scripts.below]), *(index.formula for index in below)]
        formula = (stem, Scripts(joined(parts, (Glyphs(","),)), scripts.above))
        return Spelt(
            name_at(name, [index.text for index in below]), formula if below else (stem, *own)
        )

    def sides(self, condition: Condition) -> tuple[Spelt, str, Spelt]:
        """The indices stand on the left, and the symbolic integers and the number on the right."""
        form, sign = condition.form, str(condition.relation)
        left = [
            0 if is_integer else a for a, is_integer in zip(form[1:], self._is_integer, strict=True)
        ]
        if condition.modulus or not any(left):
            left = [*form[1:]]
        right, value = difference(tuple(left), form[1:]), -self._constant(form)
        if next(filter(None, left)) < 0:
            left, right, value, sign = (
                [-a for a in left],
                negated(right),
                -value,
                sign.replace(">", "<"),
            )
        value = value % condition.modulus if condition.modulus else value
        return self._sum(left), sign, self._sum(right, value)

    def condition(self, condition: Condition) -> Spelt:
        a, sign, b = self.sides(condition)
        if condition.modulus:
            return _congruence(a, sign, b, condition.modulus)
        return Spelt(f"{a.text} {sign} {b.text}", (*a.formula, Operator(_SIGNS[sign]), *b.formula))

    def guard(self, guard: Guard) -> Spelt:
        return _together(self.conditions(guard))

    def conditions(self, guard: Guard) -> list[Spelt]:
        """Two bounds of one index make a chain, as in 1 ≤ i ≤ n."""
        sides, found = {c: self.sides(c) for c in guard}, []
        lower = {a.text: c for c, (a, sign, _) in sides.items() if sign == ">="}
        upper = {a.text: c for c, (a, sign, _) in sides.items() if sign == "<="}
        for c, (a, _, bound) in sides.items():
            if (
                a.text not in lower
                or a.text not in upper
                or c not in (lower[a.text], upper[a.text])
            ):
                found.append(self.condition(c))
            elif c == lower[a.text]:
                rest = self.condition(upper[a.text])
                formula = *bound.formula, Operator("≤"), *rest.formula
                found.append(Spelt(f"{bound.text} <= {rest.text}", formula))
        return found

    def indicator(self, guard: Guard) -> Iterator[Formula]:
        """Kronecker's δ for each equation, and a 1 with the other conditions below it."""
        equations = [c for c in guard if c.relation == "==" and not c.modulus]
        for a, _, b in map(self.sides, equations):
            yield Glyphs("δ", "italic"), Scripts((*a.formula, Glyphs(","), *b.formula))
        if others := tuple(c for c in guard if c not in equations):
            yield boxes.ONE, Scripts(self.guard(others).formula)

    def value(self, summands: Iterable[Summand], target: IndexedBasis) -> Spelt:
        texts, phrases = [], []
        for summand, exponent in _with_signs(summands):
            c = self.over.spelt(summand.coefficient, self.letters)
            element = self.element(target.by_name[summand.name], summand.indices)
            when = f"{WHEN}({self.guard(summand.guard).text}) " if summand.guard else ""
            scalar = self.over.with_letters(self.letters.names).format(c, imaginary_unit="sqrt(-1)")
            factors = [*self.indicator(summand.guard), element.formula]
            if exponent:
                power = self.affine(exponent)
                when = (
                    f"(-1)^({power.text}) {when}"
                    if " " in power.text
                    else f"(-1)^{power.text} {when}"
                )
                minus_one = boxes.fenced((boxes.NEGATIVE, boxes.ONE))
                factors.insert(0, (*minus_one, Scripts(above=power.formula)))
            texts.append((scalar, when + element.text))
            phrases.append(term_of(scalar_phrase(c), Phrase(joined(factors, (boxes.TIMES,)))))
        return Spelt(format_sum(texts), sum_of(phrases).formula)


def _with_signs(summands: Iterable[Summand]) -> Iterator[tuple[Summand, Affine | None]]:
    """Two opposite neighbours under opposite parities are one, times −1 to an affine power."""
    waiting = list(summands)
    while waiting:
        x, exponent = waiting.pop(0), None
        for parity in (c for c in x.guard if c.modulus == 2 and waiting):
            rest = tuple(c for c in x.guard if c != parity)
            other = guard_of([*rest, parity.opposite()])
            if waiting[0] == Summand(other or (), -x.coefficient, x.name, x.indices):
                x, exponent = attrs.evolve(x, guard=rest), parity.form
                del waiting[0]
                break
        yield x, exponent


def _congruence(left: Spelt, sign: str, right: Spelt, modulus: int) -> Spelt:
    dividend = f"({left.text})" if " " in left.text else left.text
    mod = boxes.SPACE, *boxes.fenced((Glyphs("mod"), boxes.SPACE, Glyphs(str(modulus))))
    formula = *left.formula, Operator("≡" if sign == "==" else "≢"), *right.formula, *mod
    return Spelt(f"{dividend} % {modulus} {sign} {right.text}", formula)


def _together(conditions: Sequence[Spelt]) -> Spelt:
    text = " and ".join(condition.text for condition in conditions)
    return Spelt(text, joined([condition.formula for condition in conditions], boxes.COMMA))


def written(rules: Rules, ring: Ring) -> Iterator[tuple[list[Spelt], Line, Spelt]]:
    """For each rule its arguments, the words on where it applies, and its value."""
    for rule in rules.given:
        writer, indices = _Writer(rule.letters, ring, rules.source.integers), iter(rule.pattern)
        names = (rules.source.by_name[name] for name in rule.names)
        arguments = [writer.element(each, [*islice(indices, each.count)]) for each in names]
        condition = (" for ", writer.guard(rule.condition)) if rule.condition else ()
        yield arguments, condition, writer.value(rule.summands, rules.target)


def rule_texts(rules: Rules, ring: Ring) -> dict[str, str]:
    return {
        ",".join(x.text for x in arguments) + plain(condition): value.text
        for arguments, condition, value in written(rules, ring)
    }


def name_line(each: IndexedName) -> Line:
    """Such as `L{m} for m >= -1`."""
    writer = _Writer(each.letters, QQ, each.integers)
    name = writer.element(each, variables(each.count))
    shifts = [
        _congruence(Spelt(x, name_formula(x)), "==", writer._sum((), offset), 1)
        for x, offset in zip(*writer.letters, strict=True)
        if offset
    ]
    cases = [writer.conditions(guard) for guard in each.range]
    if len(cases) == 1:
        return (name, " for ", _together(shifts + cases[0])) if shifts or cases[0] else (name,)
    # Beside an "or", a comma could be read in two ways.
    ranges = boxes.listed([boxes.listed(zip(case), " and ") for case in cases], " or ")
    if shifts:
        ranges = *boxes.listed(zip(shifts), " and "), " and (", *ranges, ")"
    return name, " for ", *ranges


def size_sides(each: IndexedName) -> tuple[Spelt, Spelt]:
    writer = _Writer(each.letters, QQ, each.integers)
    return writer.element(each, variables(each.count)), writer.affine(each.size or ())
