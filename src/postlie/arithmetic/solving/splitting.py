"""Solve polynomial equations over ℂ by splitting them into disjoint cases.

Every step replaces a case by cases that share no point and together have all of its points.
The steps are to branch on the factors of an equation, and to solve one for a variable of degree
one. Coefficients are integers. The generator of a number field is a last variable, which is never
solved for: its conjugates all give cases of the same shape.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from functools import cached_property, partial, reduce
from operator import itemgetter, mul

import attrs
from flint import fmpq_mpoly, fmpz_mpoly

from postlie.arithmetic.scalars.groebner import groebner_basis, remainder
from postlie.arithmetic.scalars.polynomials import integral
from postlie.arithmetic.solving.branching import leaves, spread_leaves
from postlie.arithmetic.solving.deadline import Deadline, OutOfTime
from postlie.arithmetic.solving.dimension import codimension

_REMEMBERED, _MOST_TERMS, _FEW_VARIABLES, _FEW_EQUATIONS = 20_000, 5_000, 12, 4

Factors = list[fmpz_mpoly]
_product: Callable[[Factors], fmpz_mpoly] = partial(reduce, mul)


@attrs.frozen(eq=False, slots=False)
class Case:
    """The points at which all `equations` vanish, none of `nonzero` does, and `solved` holds."""

    equations: tuple[fmpz_mpoly, ...]
    #: Irreducible polynomials, by their text: FLINT's have no hash.
    nonzero: dict[str, fmpz_mpoly]
    #: A variable, a numerator and a denominator, in the variables that were left at the time.
    solved: tuple[tuple[int, fmpz_mpoly, fmpz_mpoly], ...] = ()
    #: Whether it belongs to an attempt to solve all equations by division.
    is_trial: bool = False
    #: Whether a variable has gone since the equations were last reduced by each other.
    is_fresh: bool = True
    #: That of the zeros of `equations`, known only in a final case.
    codimension: int | None = None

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
    """The first `unknowns` variables are solved for; `minimal` has the polynomial of a last one.

    The last `kept` of the unknowns are solved for only in terms of each other.
    """

    def __init__(
        self, unknowns: int, kept: int, minimal: Sequence[fmpz_mpoly], deadline: Deadline
    ) -> None:
        self._unknowns, self._kept, self._minimal, self._deadline = (
            unknowns,
            kept,
            minimal,
            deadline,
        )
        self._known_factors: dict[str, dict[str, fmpz_mpoly]] = {}

    def solve(self, equations: list[fmpz_mpoly], nonzero: list[fmpz_mpoly]) -> Iterator[Case]:
        """Final cases, none of them empty. The input is reduced by the minimal polynomial."""
        if all(nonzero):
            units = _by_text(factor for p in nonzero for factor in self._factors(p).values())
            start, deadline = Case(tuple(equations), units), self._deadline
            if deadline.executor is None:
                yield from leaves(self._children, start)
            else:
                split = partial(_children_elsewhere, self._unknowns, self._kept, self._minimal)
                yield from spread_leaves(split, start, deadline)

    def _children(self, parent: Case) -> Iterator[tuple[int | None, Case]]:
        for case in self._split(parent):
            size, is_final = sum(map(len, case.equations)), case.codimension is not None
            if parent.is_trial and size > (0 if is_final else _MOST_TERMS):
                raise _NotRational
            yield None if is_final else size, case

    def _split(self, case: Case) -> Iterator[Case]:
        factored = self._factored(case.equations, case)
        if case.is_fresh and factored and all(factored):
            # Combinations of the equations are worth having if they factor or are linear.
            combined = self._factored(self._reduced(list(map(_product, factored))), case)
            factored = _distinct(
                factored + [f for f in combined if len(f) != 1 or self._is_linear(f[0])]
            )
        if not all(factored):
            return
        factored.sort(key=lambda factors: _complexity(_product(factors)))
        equations = tuple(map(_product, factored))
        case = attrs.evolve(case, equations=equations, is_fresh=False)
        is_hard = bool(equations) and not self._is_linear(equations[0])
        if is_hard and not case.may_divide and (yield from self._rational_cases(case)):
            return
        for _, position, way in sorted(self._choices(case, factored), key=itemgetter(0)):
            if isinstance(way, list):
                # Where equations may stay, the largest family should get the fewest conditions.
                yield from _by_factor(case, position, way if case.may_divide else way[::-1])
                return
            if self._can_solve(equations[position], case):
                yield from self._by_variable(case, position, way)
                return
        yield from self._by_known_divisor(case) or self._finished(case)

    def _by_known_divisor(self, case: Case) -> list[Case]:
        """Shorten a long system by a division that needs no new condition, if there is one.

        Computing modulo many equations and with inverses is what makes a family's algebra slow.
        """
        equations = case.equations
        choices = [
            (len(divisor), divisor.total_degree(), len(equation), position, variable)
            for position, equation in enumerate(equations if equations[_FEW_EQUATIONS:] else ())
            for variable in self._linear_variables(equation)
            if not self._unknown_factors(divisor := equation.derivative(variable), case)
        ]
        return list(self._by_variable(case, *min(choices)[-2:])) if choices else []

    def _rational_cases(self, case: Case) -> Generator[Case, None, bool]:
        """Allow division, and yield the final cases if that solves every equation.

        Otherwise yield nothing and return false: a few short equations serve better than
        long fractions modulo the equations that remain.
        """
        found = []
        try:
            for final in leaves(self._children, attrs.evolve(case, is_trial=True)):
                found.append(final)
        except _NotRational:
            return False
        except (OutOfTime, KeyboardInterrupt):
            yield from found
            raise
        yield from found
        return True

    def _choices(
        self, case: Case, factored: list[Factors]
    ) -> Iterator[tuple[tuple[int, ...], int, Factors | int]]:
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
            for variable in self._linear_variables(equation):
                coefficient = equation.derivative(variable)
                branches = int(bool(self._unknown_factors(coefficient, case)))
                ties = (length, -variable) if degree == 1 else (uses[variable], length)
                yield (branches, degree, len(coefficient), *ties), position, variable

    def _by_variable(self, case: Case, position: int, variable: int) -> Iterator[Case]:
        """a v + b = 0: either a = b = 0, or a ≠ 0 and v = −b/a."""
        equation = (rest := [*case.equations]).pop(position)
        a, b = equation.derivative(variable), equation.subs({variable: 0})
        if unknown := self._unknown_factors(a, case):
            yield attrs.evolve(case, equations=(a, b, *rest))
        nonzero = _by_text(unknown)
        for text, polynomial in case.nonzero.items():
            if not polynomial.degrees()[variable]:
                nonzero[text] = polynomial
            elif image := self._normal(substituted(polynomial, variable, -b, a)):
                nonzero |= self._factors(image)
            else:
                return
        equations = tuple(self._normal(substituted(p, variable, -b, a)) for p in rest)
        yield Case(equations, nonzero, (*case.solved, (variable, -b, a)), case.is_trial)

    def _finished(self, case: Case) -> Iterable[Case]:
        """A final case, unless it is empty or the way to a Gröbner basis offers another step.

        Each such step enlarges the ideal of the leading monomials, so there are finitely many.
        """

        def offers_step(polynomial: fmpz_mpoly) -> bool:
            if not self._normal(polynomial):
                return False
            factors = self._unknown_factors(polynomial, case)
            is_whole = [f.total_degree() for f in factors] == [polynomial.total_degree()]
            return not is_whole or self._can_solve(polynomial, case)

        # One irreducible equation is none of `nonzero`, so some of its zeros remain.
        if len(given := [*self._minimal, *case.equations]) <= 1:
            return [attrs.evolve(case, codimension=len(case.equations))]
        basis = groebner_basis(given, self._deadline.check, offers_step)
        equations = tuple(filter(self._normal, basis))
        if any(map(offers_step, equations)):
            return [attrs.evolve(case, equations=equations)]
        if (lost := codimension(basis, [*case.nonzero.values()], self._deadline)) is None:
            return []
        if not case.is_trial:
            equations = tuple(self._few_generators([*case.equations, *equations]))
        return [attrs.evolve(case, equations=equations, codimension=lost - len(self._minimal))]

    def _few_generators(self, equations: list[fmpz_mpoly]) -> Iterator[fmpz_mpoly]:
        """The same ideal, without the polynomials that follow from simpler ones."""
        basis = self._minimal
        for equation in sorted(equations, key=_complexity):
            if remainder(equation, basis):
                yield equation
                basis = groebner_basis([*basis, equation], self._deadline.check)

    def _factored(self, equations: Iterable[fmpz_mpoly], case: Case) -> list[Factors]:
        """For each equation the factors that can vanish. An empty list is a contradiction."""
        return _distinct(self._unknown_factors(p, case) for p in equations if p)

    def _unknown_factors(self, polynomial: fmpz_mpoly, case: Case) -> Factors:
        self._deadline.check()
        return [f for text, f in self._factors(polynomial).items() if text not in case.nonzero]

    def _factors(self, polynomial: fmpz_mpoly) -> dict[str, fmpz_mpoly]:
        """The irreducible factors that are not numbers, by their text."""
        if (text := str(polynomial)) not in self._known_factors:
            if len(self._known_factors) > _REMEMBERED:
                self._known_factors.clear()
            factors = [f for f in _irreducible(polynomial) if any(f.degrees()[: self._unknowns])]
            self._known_factors[text] = _by_text(sorted(sorted(factors, key=str), key=_complexity))
        return self._known_factors[text]

    def _reduced(self, equations: list[fmpz_mpoly]) -> list[fmpz_mpoly]:
        rows = [*self._minimal]
        for equation in self._deadline.during(sorted(equations, key=_complexity)):
            if rest := remainder(equation, rows):
                rows.append(rest)
        return rows[len(self._minimal) :]

    def _normal(self, polynomial: fmpz_mpoly) -> fmpz_mpoly:
        self._deadline.check()
        return remainder(polynomial, self._minimal) if self._minimal else polynomial

    def _linear_variables(self, polynomial: fmpz_mpoly) -> list[int]:
        degrees = polynomial.degrees()[: self._unknowns]
        first = degrees[: self._unknowns - self._kept]
        return [v for v, degree in enumerate(first if any(first) else degrees) if degree == 1]

    def _is_linear(self, polynomial: fmpz_mpoly) -> bool:
        if self._minimal:
            return all(sum(monomial[: self._unknowns]) <= 1 for monomial in polynomial.monoms())
        return polynomial.total_degree() == 1

    def _can_solve(self, equation: fmpz_mpoly, case: Case) -> bool:
        return bool((self._linear_variables if case.may_divide else self._is_linear)(equation))


def _children_elsewhere(
    unknowns: int, kept: int, minimal: Sequence[fmpz_mpoly], case: Case, deadline: Deadline
) -> Iterator[tuple[int | None, Case]]:
    return Splitter(unknowns, kept, minimal, deadline)._children(case)


def _by_factor(case: Case, position: int, factors: Factors) -> Iterator[Case]:
    """The first factor of an equation vanishes; or it does not and the second does; and so on."""
    rest = case.equations[:position] + case.equations[position + 1 :]
    for number, factor in enumerate(factors):
        nonzero = case.nonzero | _by_text(factors[:number])
        yield attrs.evolve(case, equations=(factor, *rest), nonzero=nonzero)


def substituted(p: fmpz_mpoly, variable: int, top: fmpz_mpoly, bottom: fmpz_mpoly) -> fmpz_mpoly:
    """The value at variable = top/bottom, times `bottom` to the variable's degree."""
    generator, coefficients = p.context().gen(variable), []
    while p:
        p, coefficient = divmod(p, generator)
        coefficients.append(coefficient)
    for power, coefficient in enumerate(reversed(coefficients)):
        p = p * top + coefficient * bottom**power
    return p


def _irreducible(p: fmpz_mpoly) -> Factors:
    """The factors over ℚ: primitive, with a positive leading coefficient."""
    if p.total_degree() == 1:
        return [(p if p.leading_coefficient() > 0 else -p).primitive()[1]]
    # Over the integers, python-flint 0.9 overflows while it sorts large factors.
    return [integral(factor) for factor, _ in fmpq_mpoly(p).factor()[1]]


def _distinct(factored: Iterable[Factors]) -> list[Factors]:
    return list({str(factors): factors for factors in factored}.values())


def _complexity(polynomial: fmpz_mpoly) -> tuple[int, int]:
    return polynomial.total_degree(), len(polynomial)


def _by_text(polynomials: Iterable[fmpz_mpoly]) -> dict[str, fmpz_mpoly]:
    return {str(polynomial): polynomial for polynomial in polynomials}
