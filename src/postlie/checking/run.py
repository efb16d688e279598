"""Test laws on an algebra."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import ExitStack, closing
from itertools import takewhile
from typing import Any, TypeAlias

import attrs

from postlie.checking.distribution import DistributedScanner, WorkLostError
from postlie.checking.law import Cases, Law, Scope
from postlie.checking.planning import LawChoice, default_degree, refuse_absurd_work, select_laws
from postlie.checking.report import Report
from postlie.checking.results import LawResult
from postlie.checking.scanning import Finding, Scanner, check, scalars_of, scan_here, skipped
from postlie.errors import OperandError, quoted, require_integer
from postlie.scalars.ring import exported
from postlie.theorems.assumptions import assumed_nonzero, may_assume_more

#: Takes the name of the running law, the number of its cases done, and their total.
Progress: TypeAlias = Callable[[str, int, int], object]


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `verify`. `report` holds the laws that had finished."""

    def __init__(self, report: Report) -> None:
        super().__init__()
        self.report = report

    def __reduce__(self) -> Any:
        return type(self), (self.report,)


def verify(
    subject: Any,
    degree: int | None = None,
    laws: Iterable[LawChoice] | LawChoice | None = None,
    *,
    samples: int | None = None,
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Report:
    """Test the laws of an algebra on all basis tuples of total size up to `degree`.

    Without `degree`, one is picked that takes a few seconds. `laws` lists names, identities as
    text, and the results of `law` and `identity`. A failed axiom skips the laws that need it,
    unless they are listed. With `samples`, each law on an infinite basis gets that many random
    cases in place of all. An `executor` shares the work and leaves the report the same.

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
    run = _Run(
        subject, selected, scope, degree_is_default=degree is None, skips_dependants=laws is None
    )
    try:
        with ExitStack() as stack:
            run.test_all(_scanner(run, executor, progress, stack))
    except KeyboardInterrupt:
        run.stopped_by = "interrupted"
        raise Interrupted(run.report()) from None
    except WorkLostError as error:
        run.stopped_by = str(error)
    return run.report()


@attrs.define
class _Run:
    subject: Any
    laws: list[Law]
    scope: Scope
    degree_is_default: bool
    skips_dependants: bool
    results: dict[str, LawResult] = attrs.Factory(dict)
    stopped_by: str = ""

    def test_all(self, scanner: Scanner) -> None:
        for law in self.laws:
            if reason := self._reason_to_skip(law):
                self.results[law.name] = skipped(law, reason)
            else:
                self.results[law.name] = check(law, self.subject, self.scope, scanner)

    def sure_to_run(self) -> list[Law]:
        """The unfinished laws that will run, up to the first that awaits a verdict on an axiom."""
        unfinished = [law for law in self.laws if law.name not in self.results]
        awaited = {law.name for law in unfinished if self.skips_dependants}
        decided = takewhile(lambda law: awaited.isdisjoint(law.needs), unfinished)
        return [law for law in decided if not self._reason_to_skip(law)]

    def _reason_to_skip(self, law: Law) -> str | None:
        if obstacle := law.obstacle(self.subject):
            return f"does not apply: {obstacle}"
        broken = [name for name in law.needs if self.skips_dependants and self._has_failed(name)]
        return f"needs {' and '.join(broken)}, which failed" if broken else None

    def _has_failed(self, name: str) -> bool:
        return name in self.results and self.results[name].status == "failed"

    def report(self) -> Report:
        results = [self.results.get(law.name, skipped(law, self.stopped_by)) for law in self.laws]
        ring = scalars_of(self.subject)
        joined = ring.conditions(p for result in results for p in result.conditions)
        divisors = [p for law in self.laws for p in law.nonzero]
        return Report(
            subject=str(self.subject),
            degree=self.scope.degree,
            results=tuple(results),
            degree_is_default=self.degree_is_default,
            complete=not self.stopped_by,
            conditions=tuple(map(exported, joined)),
            equations=ring.equations,
            nonzero=tuple(dict.fromkeys([*assumed_nonzero(self.subject), *divisors])),
            is_generic=may_assume_more(self.subject),
        )


def _scanner(
    run: _Run, executor: Executor | None, progress: Progress | None, stack: ExitStack
) -> Scanner:
    if executor is not None and not hasattr(executor, "submit"):
        raise OperandError(f"expected a concurrent.futures.Executor, not {quoted(executor)}")
    if progress is not None and not callable(progress):
        raise OperandError(f"progress must be a function, not {quoted(progress)}")
    scanner: Scanner = scan_here
    if executor is not None:
        scanner = stack.enter_context(closing(DistributedScanner(executor, run.sure_to_run)))
    if progress is None:
        return scanner

    def scan_and_tell(law: Law, subject: Any, scope: Scope, cases: Cases) -> Iterator[Finding]:
        progress(law.name, 0, cases.count)
        for finding in scanner(law, subject, scope, cases):
            progress(law.name, finding.stop, cases.count)
            yield finding

    return scan_and_tell
