"""Run the cases of one law."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias

import attrs

from postlie.arithmetic.scalars.factory import admitted_point
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.framework.laws.law import Arguments, Cases, Law, Scope
from postlie.framework.laws.results import LawResult, Witness
from postlie.framework.linear.element import Element, require_ring

NO_CASES = "there are no cases to test"

_CHUNK = 64


@attrs.frozen
class RangeOutcome:
    """The outcome of the cases from `start` up to `stop`. It holds no elements."""

    start: int
    stop: int
    first_failure: int | None = None
    #: In a family, the coefficients of left − right over all failing cases.
    residues: frozenset[Scalar] = frozenset()
    #: The factors of the denominators in the sides.
    poles: tuple[Scalar, ...] = ()


#: Yields findings that cover the cases in order, and may be abandoned after a failure.
Scanner: TypeAlias = Callable[[Law, object, Scope, Cases], Iterable[RangeOutcome]]


class Concluded(Cases):
    """In place of cases to run, the verdict of a quantifier that decides a law by itself."""

    def __init__(self, result: LawResult) -> None:
        self.result, self.count = result, 0
        self.status, self.description = result.status, result.scope or ""

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        return iter(())


def scalars_of(subject: object) -> Ring:
    return require_ring(getattr(subject, "ring", QQ))


def scan(law: Law, subject: object, cases: Cases, start: int, stop: int) -> RangeOutcome:
    """Test a range of cases. Conditions on parameters need all failures, not just the first."""
    ring = scalars_of(subject)
    is_family, may_divide = bool(ring.parameters), ring.rational_functions
    first_failure, residues, met = None, set[Scalar](), set[Scalar]()
    # Only the sides themselves show what they divide by.
    test_on = None if may_divide else getattr(law.equations, "test_on", None)
    holds = test_on and test_on(subject)
    for number, arguments in enumerate(cases.between(start, stop), start):
        if holds and holds(arguments):
            continue
        for left, right in law.equations(subject, *arguments):
            if may_divide:
                met.update(coefficients(left))
            if left != right:
                if not is_family:
                    return RangeOutcome(start, number + 1, number)
                first_failure = number if first_failure is None else first_failure
                residues.update(coefficients(left - right))
                met.update(coefficients(right) if may_divide else ())
    return RangeOutcome(start, stop, first_failure, frozenset(residues), ring.denominators(met))


def coefficients(value: object) -> Iterable[Scalar]:
    return value.raw_terms.values() if isinstance(value, Element) else [value]


def scan_here(law: Law, subject: object, scope: Scope, cases: Cases) -> Iterator[RangeOutcome]:
    for start in range(0, cases.count, _CHUNK):
        yield scan(law, subject, cases, start, min(start + _CHUNK, cases.count))


def skipped(law: Law, reason: str) -> LawResult:
    return LawResult(law.name, law.formula, law.paper, "skipped", reason=reason)


def check(law: Law, subject: object, scope: Scope, scanner: Scanner = scan_here) -> LawResult:
    """The verdict on one law."""
    try:
        return _checked(law, subject, scope, scanner)
    except law.refuted_by as error:
        return LawResult(law.name, law.formula, law.paper, "failed", "the basis", reason=str(error))


def _checked(law: Law, subject: object, scope: Scope, scanner: Scanner) -> LawResult:
    cases, ring = law._cases(subject, scope), scalars_of(subject)
    if isinstance(cases, Concluded):
        return cases.result
    if not cases.count:
        return skipped(law, NO_CASES)
    done, first_failure, residues = 0, None, set[Scalar]()
    for finding in scanner(law, subject, scope, cases):
        assert finding.start == done, "a range of cases went missing"
        done = finding.stop
        residues |= finding.residues
        first_failure = finding.first_failure if first_failure is None else first_failure
        if first_failure is not None and not ring.parameters:
            break
    count = done + cases.settled
    result = LawResult(law.name, law.formula, law.paper, cases.status, cases.description, count)
    result = attrs.evolve(result, spans_domain=cases.status == "proved", reason=cases.reason)
    if first_failure is None:
        assert done == cases.count, "a range of cases went missing"
        return result
    conditions = tuple(map(exported, ring.conditions(residues)))
    witness = _witness(law, subject, cases, first_failure)
    result = attrs.evolve(result, status="failed", witness=witness, conditions=conditions)
    if _may_be_excluded(ring, conditions):
        allowed = ", ".join(map(str, ring.restrictions))
        reason = f"it fails for some values of the parameters, but none was found with {allowed}"
        return attrs.evolve(result, status="undecided", reason=reason)
    return result


def _may_be_excluded(ring: Ring, conditions: tuple[Scalar, ...]) -> bool:
    """Whether the restrictions on the parameters might leave out every value where a law fails."""
    if not ring.restrictions or conditions == (1,):
        return False
    return all(admitted_point(ring, nonzero=[p]) is None for p in conditions)


def _witness(law: Law, subject: object, cases: Cases, number: int) -> Witness:
    (arguments,) = cases.between(number, number + 1)
    left, right = next(pair for pair in law.equations(subject, *arguments) if pair[0] != pair[1])
    return Witness(law.quantifier.names, arguments, left, right)
