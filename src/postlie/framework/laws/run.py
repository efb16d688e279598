"""Choose a degree, test a list of laws on one subject, and gather the report."""

import gc
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from itertools import takewhile

import attrs

from postlie import limits, work
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar, exported
from postlie.framework.laws.distribution import DistributedScanner, WorkLostError
from postlie.framework.laws.law import Cases, Law, Scope, indexed_poles
from postlie.framework.laws.quantifiers import Sampled, sampled
from postlie.framework.laws.report import Report
from postlie.framework.laws.results import LawResult
from postlie.framework.laws.scanning import (
    RangeOutcome,
    Scanner,
    check,
    scalars_of,
    scan_here,
    skipped,
)
from postlie.framework.laws.verdict import Claim

# The default degree comes from an estimate and not from a clock, so that every machine
# gives the same report. The budget is a few seconds.
_DEFAULT_DEGREES = range(3, 9)
_BUDGET = 8_000_000
_COST_OF_SYMBOLS = 8
# Past about ten seconds even in the lowest degree, no degree will do.
_LARGEST_DEFAULT = 30_000_000

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def _estimated_work(subject: object, laws: list[Law], scope: Scope, enough: int) -> int:
    """To estimate a law in g on a table is to evaluate it, so that stops past `enough`."""
    total, unit = 0, 1 if scalars_of(subject) == QQ else _COST_OF_SYMBOLS
    for law in sorted(laws, key=lambda law: law.is_formal):
        if (not law.is_formal or total <= enough) and not law.obstacle(subject):
            total += unit * law._work(subject, scope)
    return total


def affordable(subject: object, laws: list[Law], scope: Scope) -> list[Law]:
    """For a run with no options on large tables: what follows from the axioms is then sampled."""
    scope = attrs.evolve(scope, degree=_DEFAULT_DEGREES[0])
    in_words = [law for law in laws if law.needs and not law.is_formal]
    # The sampling allows for dense tables, so only the number of cases can be absurd.
    least = _estimated_work(subject, in_words, Scope(scope.degree), 0)
    limits.enforce(
        "work", least, 'the estimated work of all the laws, which laws="axioms" would spare,'
    )
    if _estimated_work(subject, in_words, scope, 0) <= _LARGEST_DEFAULT:
        return laws
    share = _BUDGET // len(in_words)
    return [sampled(law, subject, scope, share) if law.needs else law for law in laws]


def default_degree(subject: object, laws: list[Law], scope: Scope) -> int:
    """The highest degree whose estimated work fits the budget, and at least 3."""
    if any(isinstance(law.quantifier, Sampled) for law in laws):
        return _DEFAULT_DEGREES[0]
    for degree in _DEFAULT_DEGREES[1:]:
        if _estimated_work(subject, laws, attrs.evolve(scope, degree=degree), _BUDGET) > _BUDGET:
            return degree - 1
    return _DEFAULT_DEGREES[-1]


def refuse_absurd_work(subject: object, laws: list[Law], scope: Scope) -> None:
    limits.enforce("degree", scope.degree, "the degree")
    # Lower degrees first: merely counting a user's basis in degree 40 may never end.
    for degree in range(min(scope.degree, _DEFAULT_DEGREES[0]), scope.degree + 1):
        lower = attrs.evolve(scope, degree=degree)
        total = _estimated_work(subject, laws, lower, limits.current("work"))
        already = "" if degree == scope.degree else "already "
        limits.enforce("work", total, f"the estimated work {already}in degree {degree}")


@contextmanager
def _collecting_rarely() -> Iterator[None]:
    """Caches fill with small dictionaries, which the search for cycles would visit in vain."""
    youngest, *older = gc.get_threshold()
    gc.set_threshold(youngest and max(youngest, _OBJECTS_BETWEEN_COLLECTIONS), *older)
    try:
        yield
    finally:
        gc.set_threshold(youngest, *older)


@attrs.define
class Verification:
    """One call of `verify`, with the results so far."""

    subject: object
    laws: list[Law]
    scope: Scope
    degree_is_default: bool
    skips_dependants: bool
    claim: Claim
    #: The denominators in the definition of the subject, and whether there may be more.
    poles: Iterable[Scalar]
    is_generic: bool
    _results: dict[str, LawResult] = attrs.field(init=False, factory=dict)
    _poles_met: set[Scalar] = attrs.field(init=False, factory=set)

    def carry_out(self) -> Report:
        """On the executor of the run that is under way, and with its progress."""
        try:
            with work.keeping(lambda: self._report("interrupted")), ExitStack() as stack:
                stack.enter_context(_collecting_rarely())
                scanner: Scanner = scan_here
                if (executor := work.executor()) is not None:
                    scanner = DistributedScanner(executor, self._sure_to_run)
                    stack.enter_context(closing(scanner))
                self._test_all(scanner)
        except WorkLostError as error:
            return self._report(str(error))
        return self._report("")

    def _test_all(self, scanner: Scanner) -> None:
        def watched(
            law: Law, subject: object, scope: Scope, cases: Cases
        ) -> Iterator[RangeOutcome]:
            work.report(law.name, 0, cases.count)
            for finding in scanner(law, subject, scope, cases):
                work.tick()
                self._poles_met.update(finding.poles)
                work.report(law.name, finding.stop, cases.count)
                yield finding

        for law in self.laws:
            if reason := self._reason_to_skip(law):
                self._results[law.name] = skipped(law, reason)
            else:
                self._results[law.name] = check(law, self.subject, self.scope, watched)

    def _sure_to_run(self) -> list[Law]:
        """The unfinished laws that will run, up to the first that awaits a verdict on an axiom."""
        unfinished = [law for law in self.laws if law.name not in self._results]
        awaited = {law.name for law in unfinished if self.skips_dependants}
        decided = takewhile(lambda law: awaited.isdisjoint(law.needs), unfinished)
        return [law for law in decided if not self._reason_to_skip(law)]

    def _reason_to_skip(self, law: Law) -> str | None:
        if obstacle := law.obstacle(self.subject):
            return f"does not apply: {obstacle}"
        needed = [self._results[name] for name in law.needs if name in self._results]
        for status, verb in ("failed", "failed"), ("undecided", "may fail"):
            broken = [result.name for result in needed if result.status == status]
            if broken and self.skips_dependants:
                return f"needs {' and '.join(broken)}, which {verb}"
        return None

    def _report(self, stopped_by: str) -> Report:
        results = [self._results.get(law.name, skipped(law, stopped_by)) for law in self.laws]
        ring = scalars_of(self.subject)

        def conditions(chosen: Iterable[LawResult]) -> tuple[Scalar, ...]:
            return tuple(map(exported, ring.conditions(p for r in chosen for p in r.conditions)))

        joined, axioms = conditions(results), self.claim.tested(self.claim.axioms, results)
        is_all_axioms = all(result in axioms for result in results if result.conditions)
        divisors = [p for law in self.laws for p in law.nonzero]
        # What the run has met are only instances of the denominators with indices.
        has_indices = bool(indexed_poles(self.subject))
        met = () if has_indices else sorted(self._poles_met, key=str)
        nonzero = *ring.nonzero, *self.poles, *divisors, *met
        return Report(
            subject=str(self.subject),
            degree=self.scope.degree,
            results=tuple(results),
            degree_is_default=self.degree_is_default,
            complete=not stopped_by,
            conditions=joined,
            equations=ring.equations,
            nonzero=tuple(dict.fromkeys(nonzero)),
            is_generic=self.is_generic,
            restrictions=tuple(map(str, ring.restrictions)),
            _has_indices=has_indices,
            _claim=attrs.evolve(self.claim, where=joined if is_all_axioms else conditions(axioms)),
        )
