"""Reports as lists of laws. Every verdict is worded by `laws.report_text`, and only set here."""

import re
import textwrap
from collections.abc import Iterable, Iterator

import attrs

from postlie.checking.report import Report
from postlie.checking.results import LawResult, Witness
from postlie.checking.verdict import report_text, verdict_lines, where_text
from postlie.display import boxes
from postlie.display.boxes import Block, Entry, Equations, Formula, Glyphs, Prose
from postlie.display.formats import Format, renderers
from postlie.display.names import name_formula, printable
from postlie.display.notebook import Html
from postlie.rendering.elements import scalar_phrase
from postlie.scalars.ring import Scalar


@renderers.register(Report, Format)
def _report(report: Report, format: Format) -> Iterator[Block]:
    heading = report_text(attrs.evolve(report, results=())).rpartition("\n\n")[0]
    for line in heading.splitlines():
        yield _sentence(line, [*report.equations, *report.nonzero], format)
    yield from (_entry(result, format) for result in report)
    yield from (_sentence(line, report.conditions, format) for line in verdict_lines(report))


@renderers.register(LawResult, Format)
def _result(result: LawResult, format: Format) -> list[Block]:
    return [_entry(result, format)]


@renderers.register(Witness, Format)
def _witness(witness: Witness, format: Format) -> list[Block]:
    return [_counterexample(witness, format)]


def _entry(result: LawResult, format: Format) -> Entry:
    title = result.name + (f" (paper {result.paper})" if result.paper else "")
    if result.status == "skipped":
        return Entry(result.status, title, Prose(str(result.reason)))
    details: list[Prose | Formula | Equations] = [
        Prose(f"{result.cases:,} case{'s' * (result.cases != 1)}: {result.scope}"),
    ]
    if result.witness is not None:
        details.append(_counterexample(result.witness, format))
    if result.conditions:
        details.append(
            _sentence(
                f"these cases hold {where_text(result.conditions)}", result.conditions, format
            )
        )
    return Entry(
        result.status,
        title,
        Prose(boxes.Typed(result.formula)),
        tuple(details),
        "good" if result.holds else "bad",
    )


def _counterexample(witness: Witness, format: Format) -> Equations:
    names = [*map(name_formula, witness.names)]
    names += [(Glyphs(word, "words"),) for word in ("left", "right", "difference")]
    values = *witness.arguments, witness.left, witness.right, witness.difference
    return Equations(tuple(zip(names, ((v,) for v in values), strict=True)), columns=1)


def _sentence(text: str, polynomials: Iterable[Scalar], format: Format) -> Prose | Formula:
    """A line of a report, with its conditions on these polynomials set as formulas."""
    conditions = {
        f"{polynomial} {sign.symbol} 0": (*scalar_phrase(polynomial).formula, sign, boxes.ZERO)
        for polynomial in polynomials
        for sign in (boxes.EQUALS, boxes.UNEQUAL)
    }
    pattern = "|".join(map(re.escape, sorted(conditions, key=len, reverse=True)))
    pieces = re.split(f"(?<= )({pattern})", text) if conditions else [text]
    # In HTML the words would become a picture, in another font than the lines around them.
    if len(pieces) == 1 or isinstance(format, Html):
        return Prose(text)
    parts: list[Formula] = []
    for piece in pieces:
        words = textwrap.wrap(printable(piece), 32, drop_whitespace=False)
        parts += (
            [conditions[piece]] if piece in conditions else [(Glyphs(w, "words"),) for w in words]
        )
    return boxes.joined(parts, (boxes.Gap(is_product=False),))
