"""The integer points that satisfy affine conditions, by Pugh's Omega test.

The answers are exact over the integers: 2m = 2n + 1 and 1 ≤ 3m ≤ 2 have no points.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

import attrs

from postlie import limits
from postlie.instances.rules.affine import (
    Affine,
    Condition,
    IntegerPoint,
    composed,
    negated,
    shifted,
    value_at,
    variables,
)


@attrs.define
class Budget:
    """Counts steps and not seconds, so that every machine gives up at the same place."""

    _spent: int = 0
    _limit: int = attrs.Factory(lambda: limits.current("index_work"))

    def spend(self, steps: int) -> None:
        self._spent += steps
        if self._spent > self._limit:
            limits.enforce("index_work", self._spent, "the work on the indices")


@attrs.frozen
class Region:
    """The values of `coordinates` at the integer points where no row is negative. Never empty.

    Equations are solved into `coordinates`, so a lattice such as 2m = 3n is followed exactly.
    A variable that an equation has used up stays, with the coefficient 0 everywhere.
    """

    coordinates: tuple[Affine, ...]
    rows: tuple[Affine, ...]
    #: One point that satisfies the rows.
    _inner: IntegerPoint
    budget: Budget

    @classmethod
    def everything(cls, count: int, budget: Budget) -> "Region":
        return cls(variables(count), (), (0,) * count, budget)

    @property
    def point(self) -> IntegerPoint:
        """One of its points, near the origin or near its boundary."""
        return self.at(self._inner)

    def at(self, inner: Sequence[int]) -> IntegerPoint:
        return tuple(value_at(form, inner) for form in self.coordinates)

    def where(self, *conditions: Condition) -> list["Region"]:
        """Disjoint regions that make up the points at which the conditions hold."""
        parts = [self]
        for condition in conditions:
            parts = [part for region in parts for part in region._where(condition)]
        return parts

    def _where(self, condition: Condition) -> list["Region"]:
        self.budget.spend(1)
        row = composed(condition.form, self.coordinates, len(self._inner))
        if isinstance(known := Condition(row, *condition[1:]).reduced(), bool):
            return [self] if known else []
        if known.modulus:
            return self._congruent(known)
        if condition.relation == "!=":
            return self.above(shifted(row, -1)) + self.above(shifted(negated(row), -1))
        return self.above(row) if condition.relation == ">=" else self.on(row)

    def above(self, *rows: Affine) -> list["Region"]:
        """The part where further rows are not negative, if there is one."""
        return self._part(self.coordinates, [*self.rows, *rows], self._inner)

    def on(self, row: Affine) -> list["Region"]:
        """The part where a row is zero, if there is one."""
        return self._moved(_solved(row))

    def _congruent(self, condition: Condition) -> list["Region"]:
        """A remainder is an equation with one more variable, and solving it uses one up."""
        form, relation, modulus = condition
        remainders = range(1) if relation == "==" else range(1, modulus)
        self.budget.spend(10 * len(remainders))
        parts = []
        for solution in filter(None, (_solved((*shifted(form, -r), modulus)) for r in remainders)):
            used = next(j for j in range(1, len(form) + 1) if not any(x[j] for x in solution))
            parts += self._moved([x[:used] + x[used + 1 :] for x in solution[:-1]])
        return parts

    def _moved(self, solution: list[Affine] | None) -> list["Region"]:
        if solution is None:
            return []
        coordinates = _substituted(self.coordinates, solution)
        return self._part(coordinates, _substituted(self.rows, solution), (0,) * len(solution))

    def _part(
        self, coordinates: Sequence[Affine], given: Iterable[Affine], guess: IntegerPoint
    ) -> list["Region"]:
        if (rows := _tightest(given)) is None:
            return []
        fits = all(value_at(row, guess) >= 0 for row in rows)
        inner = guess if fits else _point(rows, len(guess), self.budget)
        return [] if inner is None else [Region(tuple(coordinates), rows, inner, self.budget)]

    def is_finite(self) -> bool:
        """A polyhedron with an integer point has infinitely many if it contains a ray."""
        cone, count = [(0, *row[1:]) for row in self.rows], len(self._inner)
        directions = [d for form in self.coordinates for d in (form, negated(form))]
        return all(_point([*cone, (-1, *d[1:])], count, self.budget) is None for d in directions)

    def points(self) -> Iterator[IntegerPoint]:
        """Each point once, spreading out from `point`."""
        waiting = deque([self])
        while waiting:
            region = waiting.popleft()
            yield (point := region.point)
            for form, value in zip(variables(len(point)), point, strict=True):
                waiting += region.where(Condition(shifted(form, -value), "!="))
                (region,) = region.where(Condition(shifted(form, -value), "=="))


def _substituted(forms: Iterable[Affine], solution: Sequence[Affine]) -> list[Affine]:
    return [composed(form, solution, len(solution)) for form in forms]


def _solved(row: Affine) -> list[Affine] | None:
    """Affine functions whose values at integer points are just the integer zeros of `row`.

    Euclid's algorithm on the coefficients, by substitutions that can be undone over ℤ.
    """
    forms = [list(form) for form in (row, *variables(len(row) - 1))]
    equation = forms[0]
    while len(places := [j for j in range(1, len(row)) if equation[j]]) > 1:
        pivot = min(places, key=lambda j: abs(equation[j]))
        for j in places:
            quotient = 0 if j == pivot else equation[j] // equation[pivot]
            for form in forms:
                form[j] -= quotient * form[pivot]
    for j in places:
        value = -equation[0] // equation[j]
        for form in forms:
            form[0], form[j] = form[0] + value * form[j], 0
    return None if equation[0] else [tuple(form) for form in forms[1:]]


def _tightest(rows: Iterable[Affine]) -> tuple[Affine, ...] | None:
    """One row for each direction, or `None` if one or two rows already contradict."""
    constants: dict[Affine, int] = {}
    for row in rows:
        if isinstance(reduced := Condition(row, ">=").reduced(), Condition):
            constant, direction = reduced.form[0], reduced.form[1:]
            constants[direction] = min(constant, constants.get(direction, constant))
        elif not reduced:
            return None
    if any(c + constants.get(negated(direction), -c) < 0 for direction, c in constants.items()):
        return None
    return tuple((c, *direction) for direction, c in constants.items())


def _point(given: Iterable[Affine], count: int, budget: Budget) -> IntegerPoint | None:
    """An integer point at which no row is negative, or `None` if there is none.

    Bounds a x ≥ −l and b x ≤ u leave room for a real x if b l + a u ≥ 0, and for an integer if
    b l + a u ≥ (a − 1)(b − 1). Any other integer point is close to one of its lower bounds.
    """
    if not (rows := _tightest(given)):
        return None if rows is None else (0,) * count
    j = min((j for j in range(1, count + 1) if any(r[j] for r in rows)), key=partial(_cost, rows))
    lower, upper = [r for r in rows if r[j] > 0], [r for r in rows if r[j] < 0]
    budget.spend(len(rows) + len(lower) * len(upper))
    real = [row for row in rows if not row[j]]
    dark = real.copy()
    for low in lower:
        for up in upper:
            real.append(tuple(low[j] * u - up[j] * v for u, v in zip(up, low, strict=True)))
            dark.append(shifted(real[-1], (low[j] - 1) * (up[j] + 1)))
    if (others := _point(dark, count, budget)) is not None:
        point = [*others[: j - 1], 0, *others[j:]]
        value = max([0, *(-(value_at(row, point) // row[j]) for row in lower)])
        point[j - 1] = min([value, *(value_at(row, point) // -row[j] for row in upper)])
        return tuple(point)
    if dark == real or _point(real, count, budget) is None:
        return None
    steepest = max(-row[j] for row in upper)
    near_lower = {row: (row[j] * steepest - row[j] - steepest) // steepest + 1 for row in lower}
    # Two opposite rows may leave fewer parallels to try.
    strips = [{a: a[0] + b[0] + 1} for a in rows for b in rows if a[1:] == negated(b[1:])]
    for row, gaps in min([near_lower, *strips], key=lambda found: sum(found.values())).items():
        for gap in range(gaps):
            budget.spend(10 * len(rows))
            solution = _solved(shifted(row, -gap))
            if solution and (inner := _point(_substituted(rows, solution), count, budget)):
                return tuple(value_at(form, inner) for form in solution)
    return None


def _cost(rows: Sequence[Affine], j: int) -> tuple[int, int]:
    """Best is a variable whose real and integer shadows agree, and that has few bounds."""
    lower, upper = [r[j] for r in rows if r[j] > 0], [-r[j] for r in rows if r[j] < 0]
    return min(max(lower, default=1), max(upper, default=1)), len(lower) * len(upper)
