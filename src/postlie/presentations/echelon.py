"""Sparse elimination over ℚ, for very many rows of which most are redundant."""

from collections import defaultdict
from typing import TypeAlias

from gmpy2 import mpq

from postlie.presentations.monomials import Rational

Vector: TypeAlias = dict[int, Rational]


def quotient(numerator: Rational, denominator: Rational) -> Rational:
    value = mpq(numerator, denominator)
    return int(value.numerator) if int(value.denominator) == 1 else value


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
