"""Solve polynomial equations over ℂ by splitting them into disjoint cases.

Every step replaces a locus by loci that share no point and together have all of its points.
There are two steps: to branch on the factors of an equation, and to solve one for a variable of
degree one. Where neither applies, a Gröbner basis offers new equations, or gives the dimension.
"""

from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from typing import TypeAlias

import attrs

from postlie import work
from postlie.arithmetic.scalars.groebner import groebner_basis, growing_bases, remainder
from postlie.arithmetic.scalars.polynomials import Polynomial, integral, rational
from postlie.arithmetic.solving.bases import codimension
from postlie.arithmetic.solving.branching import leaves, spread_leaves
from postlie.arithmetic.solving.factors import Factors, reduced, size_of
from postlie.arithmetic.solving.locus import Locus

_MOST_TERMS, _FEW_VARIABLES, _FEW_EQUATIONS = 5_000, 12, 4

#: A locus, and whether a variable has gone since its equations were reduced by each other.
_Branch: TypeAlias = tuple[Locus, bool]


def parts(locus: Locus, kept: int = 0) -> Iterator[Locus]:
    """Disjoint sets, none empty, that make up the locus. Each knows its dimension.

    A part lacks the parameters that were solved for, and carries the values of the locus in terms
    of the others. The last `kept` parameters are solved for only in terms of each other. At the
    time limit it raises `OutOfTime`; what it has yielded stays correct.

    >>> from postlie.arithmetic.scalars.symbolic_ring import free_ring
    >>> R = free_ring(("x", "y"))
    >>> (part,) = parts(Locus.of(R, [R("x y - 1")], [R("y - 2")]))
    >>> part.values, part.nonzero, part.dimension
    ({'x': 1/y, 'y': y}, (y, y - 2), 1)
    """
    start = locus.carrying(locus.labels, locus.image)
    return map(_without_solved, Solver(locus.space.count - kept).finished(start))


def spread_parts(locus: Locus, kept: int = 0) -> Iterator[Locus]:
    """The `parts` of a large system, found on the executor of the run if it has one."""
    start = locus.carrying(locus.labels, locus.image), True
    split = Solver(locus.space.count - kept).children
    return (_without_solved(part) for part, _ in spread_leaves(split, start))


def is_empty(locus: Locus) -> bool:
    """Whether the locus has no complex point."""
    if not locus.zeros:
        return False
    return next(Solver(locus.space.count).finished(locus), None) is None


def _without_solved(part: Locus) -> Locus:
    gone = {variable for variable, _, _ in part.solved}
    return part.within([name for v, name in enumerate(part.parameters) if v not in gone])


class _NotRational(Exception):
    """Division leaves equations unsolved, or makes them too long."""


@attrs.frozen
class Solver:
    """The first `unknowns` variables are solved for, and others only in terms of each other."""

    unknowns: int
    #: Whether this is an attempt to solve all equations by division.
    _is_trial: bool = False

    def simplified(self, start: Locus, *, divide: bool = True) -> Iterator[Locus]:
        """Disjoint cases in which no equation factors, or can be solved without a new condition.

        Unless it may `divide`, only linear equations are solved. A case may still be empty.
        """
        stack = [start]
        while stack:
            locus = self._without_linear(stack.pop())
            if (rows := self._factored(locus, locus.zeros)) is None:
                continue
            locus = locus.only((equation for equation, _ in rows), locus.units)
            cases = self._step(locus, rows, divide=divide, may_assume=False)
            if cases is None:
                yield locus
            else:
                stack += cases

    def finished(self, start: Locus) -> Iterator[Locus]:
        """Disjoint cases, none empty, each with its dimension."""
        return (locus for locus, _ in leaves(self.children, (start, True)))

    def children(self, branch: _Branch) -> Iterator[tuple[int | None, _Branch]]:
        """The cases after one step, each with its size, or with `None` if it is finished."""
        for locus in self._split(*branch):
            size, is_final = sum(map(len, locus.zeros)), locus.dimension >= 0
            if self._is_trial and size > (0 if is_final else _MOST_TERMS):
                raise _NotRational
            yield None if is_final else size, (locus, len(locus.solved) > len(branch[0].solved))

    # The two steps

    def _step(
        self,
        locus: Locus,
        rows: list[tuple[Polynomial, Factors]],
        *,
        divide: bool,
        may_assume: bool,
    ) -> list[Locus] | None:
        """The cases of the step that looks cheapest. `rows` has the equations with their factors.

        The choice changes only the time and the number of cases. Steps that do not branch come
        first, then equations of low degree, and of one degree those that factor.
        """
        if (
            rows
            and locus.space.degree(rows[0][0]) == 1
            and (free := self._solvable(locus, rows[0][0]))
        ):
            return self._by_variable(locus, 0, free[-1])
        repeats = Counter(text for _, factors in rows if len(factors) > 1 for text in factors)
        uses = [*map(sum, zip(*(p.degrees() for p in locus.zeros), strict=True))] if divide else []
        choices: list[tuple[tuple[int, ...], int, int]] = []
        for position, (equation, factors) in enumerate(rows):
            degree, length = size_of(equation)
            if len(factors) > 1:
                choices.append(
                    ((1, degree, 0, -max(map(repeats.__getitem__, factors)), length), position, -1)
                )
            elif divide:
                for variable in self._solvable(locus, equation):
                    slope = equation.derivative(variable)
                    if not (branches := bool(locus.doubts(slope))) or may_assume:
                        cost = branches, degree, len(slope), uses[variable], length
                        choices.append((cost, position, variable))
        if not choices:
            return None
        _, position, variable = min(choices)
        if variable >= 0:
            return self._by_variable(locus, position, variable)
        order = sorted(
            rows[position][1].items(), key=lambda f: (f[1].total_degree(), -repeats[f[0]])
        )
        # Where equations may stay, the largest family should get the fewest conditions.
        return _by_factor(locus, position, order[::-1] if may_assume and not divide else order)

    def _by_variable(self, locus: Locus, position: int, variable: int) -> list[Locus]:
        """a v + b = 0: either a = b = 0, or a ≠ 0 and v = −b/a."""
        equation = (rest := [*locus.zeros]).pop(position)
        a, b = equation.derivative(variable), equation.subs({variable: 0})
        doubts = locus.doubts(a)
        solved = locus.only(rest, locus.units | doubts).substituting(variable, -b, a)
        return [locus.only([a, b, *rest], locus.units), solved] if doubts else [solved]

    def _solvable(self, locus: Locus, polynomial: Polynomial) -> list[int]:
        """The variables that an equation may be solved for."""
        degrees = polynomial.degrees()[: locus.space.count]
        first = degrees[: self.unknowns]
        return [v for v, degree in enumerate(first if any(first) else degrees) if degree == 1]

    def _without_linear(self, locus: Locus) -> Locus:
        """Linear equations go before any other is factored, which they might make needless."""
        degree = locus.space.degree if locus.space.relations else Polynomial.total_degree
        while True:
            work.tick()
            linear = [(d, len(p), i) for i, p in enumerate(locus.zeros) if (d := degree(p)) <= 1]
            if not linear or (lowest := min(linear))[0] < 1:
                return locus
            variable = self._solvable(locus, locus.zeros[position := lowest[2]])[-1]
            (locus,) = self._by_variable(locus, position, variable)

    def _factored(
        self, locus: Locus, equations: Iterable[Polynomial]
    ) -> list[tuple[Polynomial, Factors]] | None:
        """Each equation once, with only the factors that can vanish. `None` if one has none."""
        rows = {}
        for equation in sorted(filter(None, equations), key=len):
            work.tick()
            if not (factors := locus.doubts(equation)):
                return None
            if (key := tuple(factors)) not in rows:
                rows[key] = locus.space.product(factors.values()), factors
        degree = locus.space.degree
        return sorted(rows.values(), key=lambda row: (degree(row[0]), len(row[0])))

    # The way to finished cases

    def _split(self, start: Locus, is_fresh: bool) -> Iterator[Locus]:
        locus = self._without_linear(start)
        rows = self._factored(locus, locus.zeros)
        if rows and rows[1:] and (is_fresh or locus is not start):
            rows = self._with_combinations(locus, rows)
        if rows is None:
            return
        locus = locus.only((equation for equation, _ in rows), locus.units)
        # With many variables a Gröbner basis is out of reach, so division is all that there is.
        degrees = zip(*(equation.degrees() for equation in locus.zeros), strict=True)
        divide = self._is_trial or sum(map(any, degrees)) > _FEW_VARIABLES
        is_hard = bool(rows) and locus.space.degree(rows[0][0]) > 1
        if is_hard and not divide and (yield from self._by_division(locus)):
            return
        cases = self._step(locus, rows, divide=divide, may_assume=True)
        if cases is None and len(rows) > _FEW_EQUATIONS:
            # Computing modulo many equations and with inverses makes a family's algebra slow.
            cases = self._step(locus, rows, divide=True, may_assume=False)
        yield from self._by_groebner_basis(locus, divide) if cases is None else cases

    def _with_combinations(
        self, locus: Locus, rows: list[tuple[Polynomial, Factors]]
    ) -> list[tuple[Polynomial, Factors]] | None:
        """Combinations of the equations are worth having if they factor or are linear."""
        divisors, useful = [*map(integral, locus.space.relations)], []
        for equation, _ in work.each(rows):
            if rest := remainder(whole := integral(equation), divisors):
                divisors.append(rest)
                if rest != whole and (combined := rational(rest)):
                    factors = [*locus.doubts(combined).values()]
                    if len(factors) != 1 or locus.space.degree(factors[0]) == 1:
                        useful.append(combined)
        return self._factored(locus, [*(p for p, _ in rows), *useful]) if useful else rows

    def _by_division(self, locus: Locus) -> Generator[Locus, None, bool]:
        """Allow division, and yield the finished cases if that solves every equation.

        Otherwise yield nothing and return false: a few short equations serve better than
        long fractions modulo the equations that remain.
        """
        trial, found = Solver(self.unknowns, is_trial=True), []
        try:
            for final, _ in leaves(trial.children, (locus, False)):
                found.append(final)
        except _NotRational:
            return False
        except (work.OutOfTime, KeyboardInterrupt):
            yield from found
            raise
        yield from found
        return True

    def _by_groebner_basis(self, locus: Locus, divide: bool) -> list[Locus]:
        """A finished case, unless it is empty or the way to a Gröbner basis offers another step.

        Each such step enlarges the ideal of the leading monomials, so there are finitely many.
        """
        space = locus.space
        free, minimal = space.count - len(locus.solved), [*map(integral, space.relations)]

        def offers_step(polynomial: Polynomial) -> bool:
            if not (polynomial := reduced(space, polynomial)):
                return False
            degrees = [factor.total_degree() for factor in locus.doubts(polynomial).values()]
            if degrees != [polynomial.total_degree()] or space.degree(polynomial) == 1:
                return True
            return divide and bool(self._solvable(locus, polynomial))

        # One irreducible equation is none of the units, so some of its zeros remain.
        if len(given := [*minimal, *map(integral, locus.zeros)]) <= 1:
            return [attrs.evolve(locus, dimension=free - len(locus.zeros))]
        for basis in growing_bases(given, work.tick):
            if offers_step(rational(basis[-1])):
                break
        zeros = [*filter(None, (reduced(space, rational(p)) for p in basis))]
        if any(map(offers_step, zeros)):
            return [locus.only(zeros, locus.units)]
        units = [*map(integral, locus.units.values())]
        if (lost := codimension(basis, units)) is None:
            return []
        zeros, spanned = sorted([*locus.zeros, *zeros], key=size_of), minimal
        few = []
        for equation in zeros:
            if remainder(integral(equation), spanned):
                few.append(equation)
                spanned = groebner_basis([*spanned, integral(equation)], work.tick)
        return [attrs.evolve(locus, zeros=tuple(few), dimension=free - lost + len(minimal))]


def _by_factor(locus: Locus, position: int, factors: list[tuple[str, Polynomial]]) -> list[Locus]:
    """The first factor of an equation vanishes; or it does not and the second does; and so on."""
    rest = locus.zeros[:position] + locus.zeros[position + 1 :]
    return [
        locus.only((factor, *rest), locus.units | dict(factors[:number]))
        for number, (_, factor) in enumerate(factors)
    ]
