"""Sparse elimination over ℚ, for very many rows of which most are redundant."""

from collections import defaultdict
from collections.abc import Sequence
from math import gcd, lcm
from typing import TypeAlias

from flint import fmpz_mat
from gmpy2 import mpq

from postlie.framework.identities.monomials import Rational
from postlie.framework.linear.terms import scaled

Vector: TypeAlias = dict[int, Rational]


def quotient(numerator: Rational, denominator: Rational) -> Rational:
    value = mpq(numerator, denominator)
    return int(value.numerator) if int(value.denominator) == 1 else value


def integers(values: Sequence[Rational]) -> list[int]:
    """Coprime integers in the same proportions."""
    scale = lcm(*(int(value.denominator) for value in values))
    whole = [int((value * scale).numerator) for value in values]
    divisor = gcd(*whole) or 1
    return [value // divisor for value in whole]


class Echelon:
    """Rows in reduced form, each solved for a column on which few of the others depend.

    With a fixed order of columns instead, either left or right Novikov algebras get so dense a
    basis that arity 6 takes minutes. Negative columns are never solved for: they can record
    which rows were combined.

    >>> echelon = Echelon()
    >>> echelon.add({0: 1, 1: 1, 2: 1}), echelon.add({0: 2, 1: -1}), echelon.add({0: 3, 2: 1})
    (True, True, False)
    >>> echelon.rules
    {2: {0: -3}, 1: {0: 2}}
    """

    def __init__(self) -> None:
        #: The pivot of each row, as a combination of the columns that are no pivots.
        self.rules: dict[int, Vector] = {}
        #: The number of multiplications so far.
        self.work = 0
        # For each column, pivots whose rules have had it.
        self._users: defaultdict[int, list[int]] = defaultdict(list)

    def reduce(self, vector: Vector) -> Vector:
        total: Vector = {}
        get, rules, work = total.get, self.rules, len(vector)
        for column, c in vector.items():
            rule = rules.get(column)
            if rule is None:
                total[column] = get(column, 0) + c
            elif c:
                work += len(rule)
                for other, d in rule.items():
                    total[other] = get(other, 0) + c * d
        self.work += work
        return {column: c for column, c in total.items() if c}

    def add(self, vector: Vector) -> bool:
        """Append a row, and say whether it is independent of the earlier ones."""
        row, users = self.reduce(vector), self._users
        if not (choices := [(len(users[column]), -column) for column in row if column >= 0]):
            return False
        self._solve(row, -min(choices)[1])
        return True

    def finish(self, vectors: Sequence[Vector]) -> None:
        """Append the last rows at once with FLINT, which is quicker once the rules are dense."""
        rows = [row for row in map(self.reduce, vectors) if row]
        found = {column for row in (*rows, *self.rules.values()) for column in row}
        columns = sorted(found, key=lambda column: (len(self._users[column]), -column))
        place = {column: j for j, column in enumerate(columns)}

        def dense(rows: Sequence[Vector]) -> fmpz_mat:
            matrix = fmpz_mat(len(rows), len(columns))
            for i, row in enumerate(rows):
                for column, c in row.items():
                    matrix[i, place[column]] = int(c.numerator)
            return matrix

        whole: list[Vector] = [dict(zip(r, integers([*r.values()]), strict=True)) for r in rows]
        reduced, denominator, rank = dense(whole).rref()
        steps = iter(range(len(columns)))
        pivots = [next(j for j in steps if reduced[i, j]) for i in range(rank)]
        free = sorted(set(range(len(columns))).difference(pivots))
        kernel = fmpz_mat(len(columns), len(free))
        for k, j in enumerate(free):
            kernel[j, k] = denominator
            for i, pivot in enumerate(pivots):
                kernel[pivot, k] = -reduced[i, j]
        rules = self.rules | {columns[j]: {columns[j]: 1} for j in pivots}
        scale = lcm(*(int(c.denominator) for rule in rules.values() for c in rule.values()))
        values = dense([scaled(rule, scale) for rule in rules.values()]) * kernel
        scale *= int(denominator)
        self.rules = {
            pivot: {
                columns[j]: quotient(int(c), scale) for j, c in zip(free, row, strict=True) if c
            }
            for pivot, row in zip(rules, values.tolist(), strict=True)
        }
        self.work += len(rows) * len(columns) * (1 + rank // 500) + len(rules) * len(free)

    def users(self, column: int) -> list[int]:
        """The pivots whose rules have this column."""
        listed, rules = dict.fromkeys(self._users[column]), self.rules
        self._users[column] = [pivot for pivot in listed if column in rules.get(pivot, ())]
        return self._users[column]

    def exchange(self, pivot: int, column: int) -> None:
        """Solve the row of `pivot` for another of its columns."""
        self._solve(self.rules.pop(pivot) | {pivot: -1}, column)

    def _solve(self, row: Vector, pivot: int) -> None:
        users = self._users
        factor = quotient(-1, row.pop(pivot))
        new = self.rules[pivot] = {column: factor * c for column, c in row.items()}
        for column in new:
            users[column].append(pivot)
        for user in users.pop(pivot, ()):
            if (rule := self.rules.get(user)) and (c := rule.pop(pivot, 0)):
                self.work += len(new)
                for column, d in new.items():
                    if column not in rule:
                        rule[column] = c * d
                        users[column].append(user)
                    elif value := rule[column] + c * d:
                        rule[column] = value
                    else:
                        del rule[column]
