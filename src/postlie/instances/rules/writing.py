"""Rules as text that reads back, and as formulas."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.display import boxes
from postlie.display.boxes import Formula, Glyphs, Line, Operator, Scripts, Spelt, joined
from postlie.display.names import name_formula
from postlie.display.plain import plain
from postlie.display.text import format_sum
from postlie.display.typeset import Phrase, scalar_phrase, sum_of, term_of
from postlie.instances.rules.affine import Affine, Condition, Guard, negated, variables
from postlie.instances.rules.basis import IndexedName, name_at
from postlie.instances.rules.coefficients import functions
from postlie.instances.rules.reading import WHEN
from postlie.instances.rules.rule import Rules, Summand

_SIGNS = {">=": "≥", "<=": "≤", "==": "=", "!=": "≠"}


class _Writer:
    def __init__(self, letters: Sequence[str], ring: Ring) -> None:
        self.over = functions(ring, len(letters))
        self.letters = self.over.distinct(letters)

    def affine(self, form: Affine) -> Spelt:
        terms = [
            (a, x) for a, x in zip((*form[1:], form[0]), (*self.letters, ""), strict=True) if a
        ]
        text = " + ".join(
            f"{a} {x}" if abs(a) != 1 or not x else f"{'-' * (a < 0)}{x}" for a, x in terms
        )
        phrases = (
            term_of(scalar_phrase(a), Phrase(name_formula(x) if x else (boxes.ONE,)))
            for a, x in terms
        )
        return Spelt(" ".join(text.replace("+ -", "- ").split()) or "0", sum_of(phrases).formula)

    def element(self, name: str, indices: Iterable[Affine]) -> Spelt:
        below = [*map(self.affine, indices)]
        stem, *own = name_formula(name)
        scripts = own[0] if own and isinstance(own[0], Scripts) else Scripts()
        parts = [*filter(None, [scripts.below]), *(index.formula for index in below)]
        formula = (stem, Scripts(joined(parts, (Glyphs(","),)), scripts.above))
        return Spelt(
            name_at(name, [index.text for index in below]), formula if below else (stem, *own)
        )

    def sides(self, condition: Condition) -> tuple[Spelt, str, Spelt]:
        form, sign = condition.form, str(condition.relation)
        if next(filter(None, form[1:])) < 0:
            form, sign = negated(form), sign.replace(">", "<")
        return self.affine((0, *form[1:])), sign, self.affine((-form[0], *[0] * len(self.letters)))

    def guard(self, guard: Guard) -> Spelt:
        parts = [*map(self.sides, guard)]
        formulas = [(*a.formula, Operator(_SIGNS[sign]), *b.formula) for a, sign, b in parts]
        text = " and ".join(f"{a.text} {sign} {b.text}" for a, sign, b in parts)
        return Spelt(text, joined(formulas, boxes.COMMA))

    def indicator(self, guard: Guard) -> Iterator[Formula]:
        """Kronecker's δ for each equation, and a 1 with the other conditions below it."""
        for a, _, b in (self.sides(c) for c in guard if c.relation == "=="):
            yield Glyphs("δ", "italic"), Scripts((*a.formula, Glyphs(","), *b.formula))
        if others := tuple(c for c in guard if c.relation != "=="):
            yield boxes.ONE, Scripts(self.guard(others).formula)

    def value(self, summands: Iterable[Summand]) -> Spelt:
        texts, phrases = [], []
        for summand in summands:
            c = self.over.spelt(summand.coefficient, self.letters)
            element = self.element(summand.name, summand.indices)
            when = f"{WHEN}({self.guard(summand.guard).text}) " if summand.guard else ""
            scalar = self.over.with_letters(self.letters).format(c, imaginary_unit="sqrt(-1)")
            texts.append((scalar, when + element.text))
            factors = [*self.indicator(summand.guard), element.formula]
            phrases.append(term_of(scalar_phrase(c), Phrase(joined(factors, (boxes.TIMES,)))))
        return Spelt(format_sum(texts), sum_of(phrases).formula)


def written(rules: Rules, ring: Ring) -> Iterator[tuple[list[Spelt], Line, Spelt]]:
    """For each rule its arguments, the words on where it applies, and its value."""
    for rule in rules.given:
        writer, indices = _Writer(rule.letters, ring), iter(rule.pattern)
        counts = [(name, rules.source.by_name[name].count) for name in rule.names]
        arguments = [writer.element(name, islice(indices, count)) for name, count in counts]
        condition = (" for ", writer.guard(rule.condition)) if rule.condition else ()
        yield arguments, condition, writer.value(rule.summands)


def rule_texts(rules: Rules, ring: Ring) -> dict[str, str]:
    return {
        ",".join(x.text for x in arguments) + plain(condition): value.text
        for arguments, condition, value in written(rules, ring)
    }


def name_line(each: IndexedName) -> Line:
    """Such as `L{m} for m >= -1`."""
    writer = _Writer(each.letters, QQ)
    ranges = boxes.listed([(writer.guard(guard),) for guard in each.range], " or ")
    name = writer.element(each.name, variables(each.count))
    return (name,) if each.range == ((),) else (name, " for ", *ranges)


def size_sides(each: IndexedName) -> tuple[Spelt, Spelt]:
    writer = _Writer(each.letters, QQ)
    return writer.element(each.name, variables(each.count)), writer.affine(each.size or ())
