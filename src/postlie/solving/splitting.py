"""Solve polynomial equations over ℂ by splitting them into disjoint cases.

Every step replaces a case by cases that share no point and together have all of its points.
The steps are to branch on the factors of an equation, and to solve one for a variable of degree
one. Polynomials are FLINT's, with integer coefficients.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from functools import cached_property
from heapq import heappop, heappush
from itertools import count
from math import lcm
from operator import itemgetter
from typing import Any

import attrs

from postlie.extras import require
from postlie.solving.deadline import Deadline, OutOfTime
from postlie.solving.groebner import codimension, few_generators, groebner_basis

_REMEMBERED = 20_000
_MOST_TERMS = 5_000
_FEW_VARIABLES = 12
_FEW_EQUATIONS = 4


@attrs.frozen(eq=False, slots=False)
class Case:
    """The points at which all `equations` vanish, none of `nonzero` does, and `solved` holds."""

    equations: tuple[Any, ...]
    #: Irreducible polynomials, by their text: FLINT's have no hash.
    nonzero: dict[str, Any] = attrs.field(factory=dict)
    #: A variable, a numerator and a denominator, in the variables that were left at the time.
    solved: tuple[tuple[int, Any, Any], ...] = ()
    #: Whether it belongs to an attempt to solve all equations by division.
    is_trial: bool = False
    #: Whether a variable has gone since the equations were last reduced by each other.
    is_fresh: bool = True
    #: That of the zeros of `equations`, known only in a final case.
    codimension: int | None = None

    @property
    def is_final(self) -> bool:
        return self.codimension is not None

    def without(self, position: int) -> Case:
        """The case with one equation taken out, for a step that deals with it."""
        kept = self.equations[:position] + self.equations[position + 1 :]
        return attrs.evolve(self, equations=kept)

    @cached_property
    def may_divide(self) -> bool:
        """Whether equations other than linear ones may be solved for a variable.

        With many variables they always may, since a Gröbner basis is then out of reach.
        """
        degrees = zip(*(equation.degrees() for equation in self.equations), strict=True)
        return self.is_trial or sum(map(any, degrees)) > _FEW_VARIABLES


class _NotRational(Exception):
    """Division leaves equations unsolved, or makes them too long."""


class Splitter:
    def __init__(self, deadline: Deadline) -> None:
        self._deadline = deadline
        self._flint = require("flint", "classify")
        self._known_factors: dict[str, dict[str, Any]] = {}

    def solve(self, equations: Iterable[Any]) -> Iterator[Case]:
        """Final cases, none of them empty."""
        return self._final_cases(Case(tuple(equations)))

    def _final_cases(self, start: Case) -> Iterator[Case]:
        # Small cases go first, so that a hard one delays no other.
        numbers = count()
        queue = [(0, next(numbers), start)]
        while queue:
            for case in self._split(heappop(queue)[2]):
                size = sum(map(len, case.equations))
                if start.is_trial and size > (0 if case.is_final else _MOST_TERMS):
                    raise _NotRational
                if case.is_final:
                    yield case
                else:
                    heappush(queue, (size, -next(numbers), case))

    def _split(self, case: Case) -> Iterator[Case]:
        factored = self._factored(case.equations, case)
        if case.is_fresh and factored and all(factored):
            # Combinations of the equations are worth having if they factor or are linear.
            combined = self._factored(self._reduced(list(map(_product, factored))), case)
            useful = [f for f in combined if len(f) != 1 or f[0].total_degree() == 1]
            factored = _distinct(factored + useful)
        if not all(factored):
            return
        factored.sort(key=lambda factors: _complexity(_product(factors)))
        equations = tuple(map(_product, factored))
        case = attrs.evolve(case, equations=equations, is_fresh=False)
        is_hard = bool(equations) and equations[0].total_degree() > 1
        if is_hard and not case.may_divide and (yield from self._rational_cases(case)):
            return
        for _, position, way in sorted(self._choices(case, factored), key=itemgetter(0)):
            rest = case.without(position)
            if isinstance(way, list):
                # Where equations may stay, the largest family should get the fewest conditions.
                yield from self._by_factor(rest, way if case.may_divide else way[::-1])
                return
            if _can_solve(equations[position], case):
                yield from self._by_variable(rest, equations[position], way)
                return
        yield from self._by_known_divisor(case) or self._finished(case)

    def _by_known_divisor(self, case: Case) -> list[Case]:
        """Shorten a long system by a division that needs no new condition, if there is one.

        Computing modulo many equations and with inverses is what makes a family's algebra slow.
        """
        equations = case.equations
        if len(equations) <= _FEW_EQUATIONS:
            return []
        choices = [
            (len(divisor), divisor.total_degree(), len(equation), position, variable)
            for position, equation in enumerate(equations)
            for variable in _linear_variables(equation)
            if not self._unknown_factors(divisor := equation.derivative(variable), case)
        ]
        if not choices:
            return []
        *_, position, variable = min(choices)
        return list(self._by_variable(case.without(position), equations[position], variable))

    def _rational_cases(self, case: Case) -> Generator[Case, None, bool]:
        """Allow division, and yield the final cases if that solves every equation.

        Otherwise yield nothing and return false: a few short equations serve better than
        long fractions modulo the equations that remain.
        """
        found = []
        try:
            for final in self._final_cases(attrs.evolve(case, is_trial=True)):
                found.append(final)
        except _NotRational:
            return False
        except (OutOfTime, KeyboardInterrupt):
            yield from found
            raise
        yield from found
        return True

    def _choices(
        self, case: Case, factored: list[list[Any]]
    ) -> Iterator[tuple[Any, int, list[Any] | int]]:
        """A guess at the cost, an equation, and its factors or a variable to solve it for.

        The guess changes only the time and the number of cases. Steps that do not branch come
        first, then equations of low degree, and of one degree those that factor.
        """
        equations = case.equations
        repeats = Counter(str(f) for factors in factored if len(factors) > 1 for f in factors)
        uses = [sum(degrees) for degrees in zip(*(p.degrees() for p in equations), strict=True)]
        for position, (factors, equation) in enumerate(zip(factored, equations, strict=True)):
            degree, length = _complexity(equation)
            if len(factors) > 1:
                order = sorted(factors, key=lambda f: (f.total_degree(), -repeats[str(f)]))
                commonest = max(repeats[str(factor)] for factor in factors)
                yield (1, degree, 0, -commonest, length), position, order
                continue
            for variable in _linear_variables(equation):
                coefficient = equation.derivative(variable)
                branches = int(bool(self._unknown_factors(coefficient, case)))
                ties = (length, -variable) if degree == 1 else (uses[variable], length)
                yield (branches, degree, len(coefficient), *ties), position, variable

    def _by_factor(self, rest: Case, factors: list[Any]) -> Iterator[Case]:
        """The first factor vanishes; or it does not and the second does; and so on."""
        for position, factor in enumerate(factors):
            nonzero = rest.nonzero | _by_text(factors[:position])
            yield attrs.evolve(rest, equations=(factor, *rest.equations), nonzero=nonzero)

    def _by_variable(self, rest: Case, equation: Any, variable: int) -> Iterator[Case]:
        """a v + b = 0: either a = b = 0, or a ≠ 0 and v = −b/a."""
        a, b = equation.derivative(variable), equation.subs({variable: 0})
        unknown = self._unknown_factors(a, rest)
        if unknown:
            yield attrs.evolve(rest, equations=(a, b, *rest.equations))
        nonzero = _by_text(unknown)
        for text, polynomial in rest.nonzero.items():
            self._deadline.check()
            if not polynomial.degrees()[variable]:
                nonzero[text] = polynomial
            elif image := substituted(polynomial, variable, -b, a):
                nonzero |= self._factors(image)
            else:
                return
        equations = []
        for polynomial in rest.equations:
            self._deadline.check()
            equations.append(substituted(polynomial, variable, -b, a))
        yield Case(tuple(equations), nonzero, (*rest.solved, (variable, -b, a)), rest.is_trial)

    def _finished(self, case: Case) -> Iterable[Case]:
        """A final case, unless it is empty or the way to a Gröbner basis offers another step.

        Each such step enlarges the ideal of the leading monomials, so there are finitely many.
        """

        def offers_step(polynomial: Any) -> bool:
            factors = self._unknown_factors(polynomial, case)
            is_whole = [f.total_degree() for f in factors] == [polynomial.total_degree()]
            return not is_whole or _can_solve(polynomial, case)

        equations = list(case.equations)
        # One irreducible equation is none of `nonzero`, so some of its zeros remain.
        lost: int | None = len(equations)
        if len(equations) > 1:
            equations = groebner_basis(equations, self._deadline, offers_step)
            if any(map(offers_step, equations)):
                return [attrs.evolve(case, equations=tuple(equations), is_fresh=False)]
            lost = codimension(equations, [*case.nonzero.values()], self._deadline)
            if lost is not None and not case.is_trial:
                equations = few_generators([*case.equations, *equations], self._deadline)
        if lost is None:
            return []
        return [attrs.evolve(case, equations=tuple(equations), codimension=lost)]

    def _factored(self, equations: Iterable[Any], case: Case) -> list[list[Any]]:
        """For each equation the factors that can vanish. An empty list is a contradiction."""
        return _distinct(self._unknown_factors(p, case) for p in equations if p)

    def _unknown_factors(self, polynomial: Any, case: Case) -> list[Any]:
        self._deadline.check()
        return [f for text, f in self._factors(polynomial).items() if text not in case.nonzero]

    def _factors(self, polynomial: Any) -> dict[str, Any]:
        """The irreducible factors by their text: primitive, with a positive leading coefficient."""
        if (text := str(polynomial)) not in self._known_factors:
            if len(self._known_factors) > _REMEMBERED:
                self._known_factors.clear()
            # Over the integers, python-flint 0.9 overflows while it sorts large factors.
            _, powers = self._flint.fmpq_mpoly(polynomial).factor()
            factors = [_primitive(factor, polynomial.context()) for factor, _ in powers]
            self._known_factors[text] = _by_text(sorted(sorted(factors, key=str), key=_complexity))
        return self._known_factors[text]

    def _reduced(self, equations: list[Any]) -> list[Any]:
        rows: list[Any] = []
        context = equations[0].context()
        for equation in sorted(equations, key=_complexity):
            self._deadline.check()
            if rest := equation.reduction_primitive_part(self._flint.fmpz_mpoly_vec(rows, context)):
                rows.append(rest)
        return rows


def substituted(polynomial: Any, variable: int, top: Any, bottom: Any) -> Any:
    """The value at variable = top/bottom, times `bottom` to the variable's degree."""
    generator, coefficients = polynomial.context().gen(variable), []
    while polynomial:
        polynomial, coefficient = divmod(polynomial, generator)
        coefficients.append(coefficient)
    result, scale = polynomial, 1
    for coefficient in reversed(coefficients):
        result, scale = result * top + coefficient * scale, scale * bottom
    return result


def _primitive(rational: Any, context: Any) -> Any:
    monic = rational / rational.leading_coefficient()
    scale = lcm(*(int(c.q) for c in monic.coeffs()))
    return context.from_dict({monomial: (c * scale).p for monomial, c in monic.terms()})


def _linear_variables(polynomial: Any) -> list[int]:
    return [variable for variable, degree in enumerate(polynomial.degrees()) if degree == 1]


def _can_solve(equation: Any, case: Case) -> bool:
    return bool(_linear_variables(equation) if case.may_divide else equation.total_degree() == 1)


def _distinct(factored: Iterable[list[Any]]) -> list[list[Any]]:
    return list({str(factors): factors for factors in factored}.values())


def _complexity(polynomial: Any) -> tuple[int, int]:
    return polynomial.total_degree(), len(polynomial)


def _product(factors: list[Any]) -> Any:
    result = factors[0]
    for factor in factors[1:]:
        result = result * factor
    return result


def _by_text(polynomials: Iterable[Any]) -> dict[str, Any]:
    return {str(polynomial): polynomial for polynomial in polynomials}
