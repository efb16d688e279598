"""Affine functions of integer variables, and conditions on them."""

from collections.abc import Iterable, Iterator, Sequence
from math import gcd
from operator import mul
from typing import Literal, NamedTuple, TypeAlias

#: The integers (c, a₁, …, aₖ) of c + a₁x₁ + … + aₖxₖ.
Affine: TypeAlias = tuple[int, ...]
IntegerPoint: TypeAlias = tuple[int, ...]
Comparator: TypeAlias = Literal[">=", "==", "!="]


def variables(count: int) -> tuple[Affine, ...]:
    return tuple((0, *(int(i == j) for j in range(count))) for i in range(count))


def with_values(values: Sequence[int | None]) -> list[Affine]:
    """For each variable its value, or where that is `None` the next of the variables left."""
    count = sum(value is None for value in values)
    left = iter(variables(count))
    return [next(left) if value is None else (value, *[0] * count) for value in values]


def shifted(form: Affine, amount: int) -> Affine:
    return form[0] + amount, *form[1:]


def negated(form: Affine) -> Affine:
    return tuple(-a for a in form)


def difference(left: Affine, right: Affine) -> Affine:
    return tuple(a - b for a, b in zip(left, right, strict=True))


def value_at(form: Affine, point: Sequence[int]) -> int:
    return form[0] + sum(map(mul, form[1:], point))


def composed(form: Affine, arguments: Sequence[Affine], count: int) -> Affine:
    """`form` at `arguments`, which are affine in `count` variables."""
    total = [form[0]] + [0] * count
    for factor, argument in zip(form[1:], arguments, strict=True):
        if factor:
            total = [t + factor * a for t, a in zip(total, argument, strict=True)]
    return tuple(total)


class Condition(NamedTuple):
    """How `form` compares with 0, or with a `modulus` whether it is a multiple of that."""

    form: Affine
    relation: Comparator
    modulus: int = 0

    def holds(self, point: Sequence[int]) -> bool:
        value = value_at(self.form, point)
        if self.modulus:
            value %= self.modulus
        return value >= 0 if self.relation == ">=" else (value == 0) == (self.relation == "==")

    def opposite(self) -> "Condition":
        if self.relation == ">=":
            return Condition(shifted(negated(self.form), -1), ">=")
        if self.modulus == 2:
            return self._replace(form=(1 - self.form[0] % 2, *self.form[1:]))
        return self._replace(relation="!=" if self.relation == "==" else "==")

    def reduced(self) -> "Condition | bool":
        """In lowest terms, with the same integer points; a truth value if these are all or none.

        >>> Condition((-1, 2), ">=").reduced().form, Condition((-1, 2, -2), "==").reduced()
        ((-1, 1), False)
        """
        if self.modulus:
            return self._reduced_congruence()
        if not (divisor := gcd(*self.form[1:])):
            return self.holds(())
        if self.relation != ">=":
            if self.form[0] % divisor:
                return self.relation == "!="
            divisor *= 1 if next(filter(None, self.form[1:])) > 0 else -1
        return self if divisor == 1 else self._replace(form=tuple(a // divisor for a in self.form))

    def _reduced_congruence(self) -> "Condition | bool":
        divisor = gcd(self.modulus, *self.form[1:])
        if self.form[0] % divisor or divisor == self.modulus:
            return self.holds(())
        modulus = self.modulus // divisor
        form = [a // divisor % modulus for a in self.form]
        if gcd(first := next(filter(None, form[1:])), modulus) == 1:
            form = [a * pow(first, -1, modulus) % modulus for a in form]
        if modulus == 2 and self.relation == "!=":
            return Condition((1 - form[0], *form[1:]), "==", 2)
        return Condition(tuple(form), self.relation, modulus)


#: Conditions that hold together: reduced, distinct and sorted.
Guard: TypeAlias = tuple[Condition, ...]


def guard_of(conditions: Iterable[Condition]) -> Guard | None:
    """`None` if they evidently never hold."""
    kept: set[Condition] = set()
    for condition in map(Condition.reduced, conditions):
        if isinstance(condition, Condition):
            if condition.opposite() in kept:
                return None
            kept.add(condition)
        elif not condition:
            return None
    # By the variables that occur, so that the bounds of one index stay together.
    return tuple(
        sorted(kept, key=lambda c: ([-abs(a) for a in c.form[1:]], negated(c.form[1:]), c))
    )


def moved(guard: Iterable[Condition], arguments: Sequence[Affine], count: int) -> list[Condition]:
    return [
        Condition(composed(form, arguments, count), sign, modulus) for form, sign, modulus in guard
    ]


def both(left: Iterable[Guard], right: Iterable[Guard]) -> list[Guard]:
    """The intersection of two disjoint unions of guards."""
    seconds = list(right)
    joined = (guard_of(first + second) for first in left for second in seconds)
    return [guard for guard in joined if guard is not None]


def complement(guards: Iterable[Guard]) -> list[Guard]:
    """Disjoint guards for where none of `guards` holds."""
    rest: list[Guard] = [()]
    for guard in guards:
        rest = both(rest, _first_failures(guard))
    return rest


def _first_failures(guard: Guard) -> Iterator[Guard]:
    return ((*guard[:place], condition.opposite()) for place, condition in enumerate(guard))
