"""A report as plain text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from textwrap import indent
from typing import TYPE_CHECKING

from postlie.checking.results import LawResult
from postlie.lie.axioms import AXIOMS
from postlie.scalars.ring import Scalar

if TYPE_CHECKING:
    from postlie.checking.report import Report


def report_text(report: Report) -> str:
    default = " (the default for it)" if report.degree_is_default else ""
    lines = [f"{report.subject}, degree {report.degree}{default}"]
    assumptions = [f"{p} = 0" for p in report.equations] + [f"{p} ≠ 0" for p in report.nonzero]
    if report.is_generic:
        assumptions.append("that no denominator vanishes")
    if assumptions:
        lines.append(f"assuming {', '.join(assumptions)}")
    width = max((len(result.name) for result in report), default=0)
    for result in report:
        lines.extend(_result_lines(result, min(width, 28)))
    return "\n".join([*lines, "", *verdict_lines(report)])


def _result_lines(result: LawResult, width: int) -> Iterator[str]:
    heading = f"{result.status:<8} {result.name:<{width}}  "
    if result.status == "skipped":
        yield f"{heading}{result.reason}"
        return
    margin = " " * (width + 11)
    yield f"{heading}{result.formula}" + (f"   (paper {result.paper})" if result.paper else "")
    yield f"{margin}{result.cases:,} case{'s' * (result.cases != 1)}: {result.scope}"
    if result.witness is not None:
        yield indent(repr(result.witness), margin)
    if result.conditions:
        yield f"{margin}these cases hold {where_text(result.conditions)}"


def where_text(conditions: tuple[Scalar, ...]) -> str:
    if conditions == (1,):
        return "for no values of the parameters"
    return "exactly where " + ", ".join(f"{polynomial} = 0" for polynomial in conditions)


def verdict_lines(report: Report) -> Iterator[str]:
    """The summary under the table of results."""
    counts = Counter[str](result.status for result in report)
    order = ("failed", "proved", "checked", "sampled", "skipped")
    tally = ", ".join(f"{counts[status]} {status}" for status in order if counts[status])
    if not report.complete:
        yield f"INCOMPLETE: {tally}"
    elif counts["failed"]:
        yield f"FAILED: {tally}"
    else:
        yield f"{'OK' if report.ok else 'NOT VERIFIED, for lack of cases'}: {tally}"
    if report.conditions:
        yield _conditions_line(report)


def _conditions_line(report: Report) -> str:
    where = where_text(report.conditions)
    ran = [result for result in report if result.status != "skipped"]
    # By formula too, since a user's law may have the name of an axiom.
    decided = {(result.name, result.formula) for result in ran if result.spans_domain}
    failed = {(result.name, result.formula) for result in ran if result.status == "failed"}
    if failed <= {(axiom.name, axiom.formula) for axiom in AXIOMS} <= decided:
        return f"It is post-Lie {where}"
    if len(decided) == len(ran):
        return f"The laws that ran hold {where}"
    return f"The cases that ran hold {where} (necessary for the laws, but maybe not sufficient)"
