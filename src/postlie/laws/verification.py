"""Test laws on an algebra."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeAlias

import attrs

from postlie.errors import require_integer
from postlie.laws.planning import default_degree, refuse_absurd_work, select_laws
from postlie.laws.report import Report
from postlie.scalars.ring import exported
from postlie.structures.checking import Finding, Scanner, check, scalars_of, scan_here, skipped
from postlie.structures.law import Cases, Law, Scope
from postlie.structures.results import LawResult

#: Takes the name of the running law, the number of its cases done, and their total.
Progress: TypeAlias = Callable[[str, int, int], object]


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `verify`. `report` holds the laws that had finished."""

    def __init__(self, report: Report) -> None:
        super().__init__()
        self.report = report


def verify(
    subject: Any,
    degree: int | None = None,
    laws: Iterable[str | Law] | str | Law | None = None,
    *,
    samples: int | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> Report:
    """Test the laws of an algebra on all basis tuples of total size up to `degree`.

    Without `degree`, one is picked that takes a few seconds. A failed axiom skips the laws that
    need it, unless they are named in `laws`. With `samples`, each law on an infinite basis gets
    that many random cases in place of all.

    >>> import postlie as pl
    >>> report = verify(pl.gl(2, splitting="qr"), degree=3)
    >>> report.ok, report["associator"].status, report["isomorphism_product"].status
    (True, 'proved', 'checked')
    """
    selected = select_laws(subject, laws)
    scope = Scope(
        0 if degree is None else require_integer(degree, "the degree"),
        None if samples is None else require_integer(samples, "samples", minimum=1),
        require_integer(seed, "the seed"),
    )
    if degree is None:
        scope = attrs.evolve(scope, degree=default_degree(subject, selected, scope))
    refuse_absurd_work(subject, selected, scope)
    scanner = scan_here if progress is None else _reporting(scan_here, progress)
    results: dict[str, LawResult] = {}
    try:
        for law in selected:
            reason = _reason_to_skip(law, subject, results if laws is None else {})
            results[law.name] = (
                skipped(law, reason) if reason else check(law, subject, scope, scanner)
            )
    except KeyboardInterrupt:
        so_far = [results.get(law.name, skipped(law, "interrupted")) for law in selected]
        report = _report(subject, scope, so_far, degree is None)
        raise Interrupted(attrs.evolve(report, complete=False)) from None
    return _report(subject, scope, list(results.values()), degree is None)


def _reason_to_skip(law: Law, subject: Any, earlier: dict[str, LawResult]) -> str | None:
    if obstacle := law.obstacle(subject):
        return f"does not apply: {obstacle}"
    broken = [name for name in law.needs if name in earlier and earlier[name].status == "failed"]
    return f"needs {' and '.join(broken)}, which failed" if broken else None


def _reporting(scanner: Scanner, progress: Progress) -> Scanner:
    def scan(law: Law, subject: Any, scope: Scope, cases: Cases) -> Iterator[Finding]:
        progress(law.name, 0, cases.count)
        for finding in scanner(law, subject, scope, cases):
            progress(law.name, finding.stop, cases.count)
            yield finding

    return scan


def _report(subject: Any, scope: Scope, results: list[LawResult], is_default: bool) -> Report:
    ring = scalars_of(subject)
    joined = ring.conditions(polynomial for result in results for polynomial in result.conditions)
    return Report(
        subject=str(subject),
        degree=scope.degree,
        results=tuple(results),
        degree_is_default=is_default,
        conditions=tuple(map(exported, joined)),
        equations=ring.equations,
        nonzero=ring.nonzero,
    )
