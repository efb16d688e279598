"""To which degree a run tests its laws."""

import attrs

from postlie import limits
from postlie.arithmetic.scalars.rationals import QQ
from postlie.framework.laws.law import Law, Scope
from postlie.framework.laws.scanning import scalars_of

# The default degree comes from an estimate and not from a clock, so that every machine
# gives the same report. The budget is a few seconds.
_DEFAULT_DEGREES = range(3, 9)
_BUDGET = 8_000_000
_COST_OF_SYMBOLS = 8


def estimated_work(subject: object, laws: list[Law], scope: Scope, enough: int) -> int:
    """On a large table the axioms are slow to estimate. They are left out once `enough` is past."""
    work, unit = 0, 1 if scalars_of(subject) == QQ else _COST_OF_SYMBOLS
    for law in sorted(laws, key=lambda law: not law.needs):
        if (law.needs or work <= enough) and not law.obstacle(subject):
            work += unit * law._work(subject, scope)
    return work


def default_degree(subject: object, laws: list[Law], scope: Scope) -> int:
    """The highest degree whose estimated work fits the budget, and at least 3."""
    for degree in _DEFAULT_DEGREES[1:]:
        if estimated_work(subject, laws, attrs.evolve(scope, degree=degree), _BUDGET) > _BUDGET:
            return degree - 1
    return _DEFAULT_DEGREES[-1]


def refuse_absurd_work(subject: object, laws: list[Law], scope: Scope) -> None:
    limits.enforce("degree", scope.degree, "the degree")
    # Lower degrees first: merely counting a user's basis in degree 40 may never end.
    for degree in range(min(scope.degree, _DEFAULT_DEGREES[0]), scope.degree + 1):
        lower = attrs.evolve(scope, degree=degree)
        work = estimated_work(subject, laws, lower, limits.current("work"))
        already = "" if degree == scope.degree else "already "
        limits.enforce("work", work, f"the estimated work {already}in degree {degree}")
