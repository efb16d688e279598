"""Which laws a run tests, and to which degree."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import attrs

from postlie import limits
from postlie.checking.law import Law, Scope
from postlie.checking.scanning import scalars_of
from postlie.errors import OperandError, PostLieError, quoted
from postlie.scalars.rationals import QQ
from postlie.syntax.names import suggestion
from postlie.theorems.identity import Identity, identity
from postlie.theorems.suites import laws_of

LawChoice: TypeAlias = str | Law | Identity

# The default degree comes from an estimate and not from a clock, so that every machine
# gives the same report. The budget is a few seconds.
_DEFAULT_DEGREES = range(3, 9)
_BUDGET = 8_000_000
_COST_OF_SYMBOLS = 8


def select_laws(subject: Any, wanted: Iterable[LawChoice] | LawChoice | None) -> list[Law]:
    """The wanted laws, each once, in the order given; by default all of the subject's."""
    known = {law.name: law for law in laws_of(subject)}
    if wanted is None:
        return list(known.values())
    chosen: dict[str, Law] = {}
    for item in (
        wanted if isinstance(wanted, Iterable) and not isinstance(wanted, str) else [wanted]
    ):
        law = _resolve(item, subject, known)
        if chosen.setdefault(law.name, law) != law:
            raise PostLieError(f"two different laws are named {quoted(law.name)}")
    if not chosen:
        raise PostLieError("the list of laws is empty; leave it out to test them all")
    return list(chosen.values())


def _resolve(name: object, subject: Any, known: dict[str, Law]) -> Law:
    if isinstance(name, str) and "=" in name:
        name = identity(name)
    if isinstance(name, Identity):
        return name._law_on(subject)
    if isinstance(name, Law):
        return name
    if callable(name):
        raise OperandError(f"decorate the function {quoted(name)} with @postlie.law")
    if not isinstance(name, str):
        raise OperandError(f"expected a law or the name of one, not {quoted(name)}")
    if name not in known:
        raise PostLieError(f"unknown law {quoted(name)}{suggestion(name, known)}")
    return known[name]


def estimated_work(subject: Any, laws: list[Law], scope: Scope) -> int:
    work = sum(law.quantifier.work(subject, scope) for law in laws if not law.obstacle(subject))
    return work if scalars_of(subject) == QQ else work * _COST_OF_SYMBOLS


def default_degree(subject: Any, laws: list[Law], scope: Scope) -> int:
    """The highest degree whose estimated work fits the budget, and at least 3."""
    for degree in _DEFAULT_DEGREES[1:]:
        if estimated_work(subject, laws, attrs.evolve(scope, degree=degree)) > _BUDGET:
            return degree - 1
    return _DEFAULT_DEGREES[-1]


def refuse_absurd_work(subject: Any, laws: list[Law], scope: Scope) -> None:
    limits.enforce("degree", scope.degree, "the degree")
    # Lower degrees first: merely counting a user's basis in degree 40 may never end.
    for degree in range(min(scope.degree, _DEFAULT_DEGREES[0]), scope.degree + 1):
        work = estimated_work(subject, laws, attrs.evolve(scope, degree=degree))
        already = "" if degree == scope.degree else "already "
        limits.enforce("work", work, f"the estimated work {already}in degree {degree}")
