"""Exact Gaussian elimination: the span of sparse vectors, over any ring."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Self, cast

from gmpy2 import mpq

from postlie import limits, work
from postlie.arithmetic.matrices.denominators import (
    ClearedRow,
    cleared,
    combined,
    factors_of_product,
    size_of,
)
from postlie.arithmetic.matrices.dense import (
    are_rational,
    from_dense,
    reduced_over,
    to_dense,
)
from postlie.arithmetic.scalars import factory
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.arithmetic.scalars.symbolic import FractionRing
from postlie.errors import PostLieError
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.terms import Key, Terms, converted, linear

# After so many multiplications, FLINT takes over if the rows cost more than half their cells.
_FEW_STEPS = 2_000
_WORK_OF_A_STEP = 1_000


class Span:
    """The span of some vectors, in reduced form: each pivot is a combination of the other keys.

    With parameters the answers are generic. They lie in `field`, and stay true wherever the
    vectors have no pole and no polynomial of `nonzero` vanishes.

    A rational pivot is preferred. Among those, it is the last key under `order`, or without an
    order one that keeps the rules short. A key in `last` is a pivot only if a row has no other,
    as suits the right-hand side of a system.

    >>> from postlie.arithmetic.scalars.rationals import QQ
    >>> span = Span(QQ, [{"x": 1, "y": 1}, {"y": 2}, {"x": 1}])
    >>> span.rank, span.coordinates({"x": 2, "y": 3}), span.coordinates({"z": 1})
    (2, {0: 2, 1: mpq(1,2)}, None)
    >>> R = factory.ring("a b")
    >>> Span(R, [{0: R("a"), 1: R("b")}, {0: R("b"), 1: R("a")}]).nonzero
    (a - b, a + b)
    """

    def __init__(
        self,
        ring: Ring,
        vectors: Iterable[Terms] = (),
        *,
        order: Callable[[Key], Rank] | None = None,
        last: Collection[Key] = (),
    ) -> None:
        self.ring, self.field = ring, generic_scalars(ring)
        self._order, self._last = order, last
        #: Each pivot, as the combination of keys that are no pivots that it equals modulo the span.
        self.rules: dict[Key, Terms] = {}
        #: All vectors as they were given, and those of them that make a basis.
        self.vectors: list[Terms] = []
        self.independent: list[Terms] = []
        #: What the vectors that were added one by one have been divided by.
        self.divisors: list[Scalar] = []
        #: The number of multiplications so far.
        self.work = self._checked_work = 0
        self._positions: list[int] = []
        # For each key, pivots whose rules have had it.
        self._users: defaultdict[Key, list[Key]] = defaultdict(list)
        self._has_fractions = False
        self._cleared_rules: dict[Key, ClearedRow] = {}
        self._recipes: dict[Key, Terms] | None = None
        self.extend(vectors)

    @classmethod
    def of_equations(cls, ring: Ring, rows: Iterable[Terms], *, last: Collection[Key] = ()) -> Self:
        """The span of rows whose order does not matter. It is quicker, and assumes less."""
        span, listed = cls(ring, last=last), list(rows)
        span.vectors = listed
        positions = sorted(range(len(listed)), key=lambda position: len(listed[position]))
        if ring.parameters and not are_rational(listed):
            span._take_safest_first(positions)
        else:
            span._take_all(positions)
        return span

    # Questions

    @property
    def rank(self) -> int:
        """The dimension of the span."""
        return len(self.rules)

    @property
    def pivots(self) -> list[Key]:
        """The keys that have rules: sorted if there is an order, and else as they were found."""
        return sorted(self.rules, key=self._order) if self._order else list(self.rules)

    def remainder(self, vector: Terms) -> Terms:
        """The vector that is equal modulo the span, and zero at all pivots."""
        if self.field.parameters or self.field.radicals:
            vector = converted(vector, self.field)
        if self._has_fractions and len(self.rules.keys() & vector.keys()) > 1:
            return self._remainder_of_fractions(vector)
        total: Terms = {}
        get, rules, work = total.get, self.rules, len(vector)
        for key, c in vector.items():
            rule = rules.get(key)
            if rule is None:
                total[key] = get(key, 0) + c
            elif c:
                work += len(rule)
                for other, d in rule.items():
                    total[other] = get(other, 0) + c * d
        self.work += work
        return {key: c for key, c in total.items() if c}

    def basis(self) -> list[Terms]:
        """For each pivot, the vector of the span that is 1 there and 0 at the other pivots."""
        return [{p: 1} | {key: -c for key, c in self.rules[p].items()} for p in self.pivots]

    def solutions(self, unknowns: Iterable[Key]) -> dict[Key, Terms]:
        """With the vectors as equations: for each free unknown, the solution that is 1 there."""
        found: dict[Key, Terms] = {key: {key: 1} for key in unknowns if key not in self.rules}
        for pivot, rule in self.rules.items():
            for key, c in rule.items():
                found[key][pivot] = c
        return found

    def coordinates(self, vector: Terms) -> Terms | None:
        """{position in `vectors`: coefficient}, or `None` for a vector outside the span."""
        return None if self.remainder(vector) else self._coordinates(vector)

    @property
    def relations(self) -> list[Terms]:
        """A basis of the relations among `vectors`, with 1 at each one that is not independent."""
        kept = set(self._positions)
        return [
            {position: 1} | {other: -c for other, c in self._coordinates(vector).items()}
            for position, vector in enumerate(self.vectors)
            if position not in kept
        ]

    @property
    def nonzero(self) -> tuple[Scalar, ...]:
        """The distinct irreducible factors of the determinant of `independent` at the pivots."""
        if not self._has_fractions:
            return ()
        return factors_of_product(cast(FractionRing, self.field), self.divisors)

    def needed_ring(self) -> Ring:
        """`ring`, assuming `nonzero`. All answers can be converted to it."""
        ring, nonzero = self.ring, self.nonzero
        return (
            factory.join(ring, factory.ring(ring.parameters, nonzero=nonzero)) if nonzero else ring
        )

    def users(self, key: Key) -> list[Key]:
        """The pivots whose rules have this key."""
        listed, rules = dict.fromkeys(self._users[key]), self.rules
        self._users[key] = [pivot for pivot in listed if key in rules.get(pivot, ())]
        return self._users[key]

    def _coordinates(self, member: Terms) -> Terms:
        """A member is known by its entries at the pivots, where the basis is a square matrix."""
        if not (entries := {key: c for key, c in member.items() if c and key in self.rules}):
            return {}
        if self._recipes is None:
            # Positions become negative, to tell them from the numbers of the pivots.
            numbers = {pivot: number for number, pivot in enumerate(self.rules)}
            rows = (
                {numbers[key]: c for key, c in vector.items() if key in numbers} | {~position: -1}
                for position, vector in zip(self._positions, self.independent, strict=True)
            )
            rules = Span.of_equations(self.field, rows, last=range(-len(self.vectors), 0)).rules
            self._recipes = {p: {~k: c for k, c in rules[n].items()} for p, n in numbers.items()}
        found = linear(self._recipes.__getitem__, converted(entries, self.field))
        return converted(dict(sorted(found.items())), self.field)

    # Adding vectors

    def add(self, vector: Terms) -> bool:
        """Append a vector, and say whether it is independent of the earlier ones."""
        self.vectors.append(vector)
        return self._take(len(self.vectors) - 1)

    def extend(self, vectors: Iterable[Terms]) -> None:
        """Append vectors in turn. If they have no parameters and fill in, FLINT does the rest."""
        start = len(self.vectors)
        self.vectors += list(vectors)
        self._take_all(range(start, len(self.vectors)))

    def extend_densely(self, vectors: Iterable[Terms]) -> None:
        """Append rational vectors by FLINT, in a matrix with the keys that are no pivots yet."""
        start = len(self.vectors)
        self.vectors += list(vectors)
        rows = {n: self.remainder(self.vectors[n]) for n in range(start, len(self.vectors))}
        old = self.rules
        self._take_densely({position: row for position, row in rows.items() if row}, [])
        keys = list({key: None for rule in old.values() for key in rule})
        images = [self.rules.get(key, {key: 1}) for key in keys]
        free = list({key: None for image in images for key in image})
        rules = from_dense(to_dense(list(old.values()), keys) * to_dense(images, free), free)
        self._set_rules(dict(zip(old, rules, strict=True)) | self.rules)
        self.work += len(self.rules) * len(free)

    def exchange(self, pivot: Key, key: Key) -> None:
        """Solve the rule of `pivot` for another of its keys."""
        self._solve(self.rules.pop(pivot) | {pivot: -1}, key)

    def _take(self, position: int) -> bool:
        if not (row := self.remainder(self.vectors[position])):
            return False
        self._keep(position)
        self._solve(row, self._pivot(row))
        return True

    def _keep(self, position: int) -> None:
        self._positions.append(position)
        self.independent.append(self.vectors[position])

    def _take_all(self, positions: Sequence[int]) -> None:
        start, cells = self.work, None
        for done, position in enumerate(positions):
            if (steps := self.work - start) > _FEW_STEPS:
                if cells is None:
                    cells = self._dense_size(len(positions))
                if cells and 2 * steps * len(positions) > cells * done:
                    self._take_densely({n: self.vectors[n] for n in positions[done:]}, self.basis())
                    return
                self._limit_work()
            self._take(position)

    def _dense_size(self, rows: int) -> int:
        """The number of cells of the matrix, or 0 if FLINT cannot take it."""
        cells = (rows + self.rank) * len(set().union(*self.vectors))
        if are_rational(self.vectors):
            return cells if cells <= limits.current("terms") else 0
        degree = cast(FractionRing, self.field).space.field.degree
        fits = cells * degree**2 <= limits.current("terms")
        return cells if fits and not self.field.parameters else 0

    def _take_densely(self, rows: dict[int, Terms], known: list[Terms]) -> None:
        """Replace the rules by those of the independent `known` and of `rows`, by position."""
        listed = [*known, *rows.values()]
        keys = list({key: None for row in listed for key in row})
        if self._order:
            keys.sort(key=self._order, reverse=True)
        else:
            keys.sort(key=self._crowding)
        keys.sort(key=self._last.__contains__)
        reduced, independent = reduced_over(self.field, listed, keys, len(known))
        positions = list(rows)
        for index in independent[len(known) :]:
            self._keep(positions[index - len(known)])
        rules = {}
        for row in reduced:
            (pivot, _), *rest = row.items()
            rules[pivot] = {key: -c for key, c in rest}
        self._set_rules(rules)
        self.work += len(listed) * len(keys) * (1 + len(reduced) // 500)

    def _set_rules(self, rules: dict[Key, Terms]) -> None:
        self.rules, self._recipes = rules, None
        self._users.clear()
        for pivot, rule in rules.items():
            for key in rule:
                self._users[key].append(pivot)

    def _take_safest_first(self, positions: Sequence[int]) -> None:
        """A pivot with parameters is an assumption, so such a row waits until no other is left."""
        waiting = {position: self.vectors[position] for position in positions}
        sizes: dict[int, tuple[tuple[int, ...], int]] = {}
        while waiting:
            rank = self.rank
            for position in list(waiting):
                if position in sizes and self.rules.keys().isdisjoint(waiting[position]):
                    continue
                sizes.pop(position, None)
                if not (row := self.remainder(waiting.pop(position))):
                    continue
                size = size_of(row[pivot := self._pivot(row)])
                if size[0]:
                    waiting[position], sizes[position] = row, (size, len(row))
                else:
                    self._keep(position)
                    self._solve(row, pivot)
            if waiting and rank == self.rank:
                self._keep(position := min(sizes, key=sizes.__getitem__))
                del sizes[position]
                self._solve(row := waiting.pop(position), self._pivot(row))
            self._limit_work()

    def _limit_work(self) -> None:
        if self.work > self._checked_work + _FEW_STEPS:
            self._checked_work = self.work
            work.tick()
            limits.enforce(
                "work", _WORK_OF_A_STEP * self.work, "the work of the elimination so far"
            )

    # One step

    def _pivot(self, row: Terms) -> Key:
        keys: Collection[Key] = row
        if self._last:
            keys = [key for key in row if key not in self._last] or row
        if self.field.parameters or self.field.radicals:
            rational = [key for key in keys if not isinstance(row[key], Irrational)]
            if rational or self._order:
                keys = rational or keys
            else:
                sizes = {key: size_of(row[key]) for key in keys}
                least = min(sizes.values())
                keys = [key for key in keys if sizes[key] == least]
        return max(keys, key=self._order) if self._order else min(keys, key=self._crowding)

    def _crowding(self, key: Key) -> tuple[int, int]:
        # With a fixed order instead, either left or right Novikov algebras get so dense a basis
        # that arity 6 takes minutes.
        return len(self._users[key]), -key if type(key) is int else 0

    def _solve(self, row: Terms, pivot: Key) -> None:
        """Make a remainder the rule for one of its keys, and put that into the other rules."""
        users, self._recipes = self._users, None
        new = self.rules[pivot] = self._divided(row, row.pop(pivot))
        self._cleared_rules.pop(pivot, None)
        for key in new:
            users[key].append(pivot)
        for user in users.pop(pivot, ()):
            if (rule := self.rules.get(user)) and (c := rule.pop(pivot, 0)):
                self.work += len(new)
                if self._has_fractions:
                    self._cleared_rules.pop(user, None)
                for key, d in new.items():
                    if key not in rule:
                        if value := c * d:
                            rule[key] = value
                            users[key].append(user)
                    elif value := rule[key] + c * d:
                        rule[key] = value
                    else:
                        del rule[key]

    def _divided(self, row: Terms, divisor: Scalar) -> Terms:
        """The row, divided by minus the divisor."""
        self.divisors.append(divisor)
        if not isinstance(divisor, Irrational):
            factor = -divisor if divisor in (1, -1) else mpq(-1, divisor)
            factor = int(factor.numerator) if factor.denominator == 1 else factor
        else:
            try:
                factor = self.field.divide(-1, divisor)
            except PostLieError:
                self.ring.fraction_field()  # raises the reason why there is no field to divide in
                raise
            self._has_fractions |= size_of(divisor)[0] > 0 or size_of(factor)[0] > 0
        return {key: factor * c for key, c in row.items()}

    def _remainder_of_fractions(self, vector: Terms) -> Terms:
        field, rules, known = cast(FractionRing, self.field), self.rules, self._cleared_rules
        summands = [(1, cleared(field, {k: c for k, c in vector.items() if k not in rules}))]
        for key, c in vector.items():
            if key in rules:
                if key not in known:
                    known[key] = cleared(field, rules[key])
                summands.append((c, known[key]))
                self.work += len(rules[key])
        return combined(field, summands)


def generic_scalars(ring: Ring) -> Ring:
    """The field of fractions; if the equations allow none, `ring`, where units still divide."""
    try:
        return ring if ring.rational_functions or not ring.parameters else ring.fraction_field()
    except PostLieError:
        return ring
