"""Instances of relations, and those that lie near a given sum."""

from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count, product
from typing import NamedTuple

from postlie.arithmetic.scalars.ring import Ring
from postlie.framework.identities.monomials import Relation, Sum, quotient, substituted
from postlie.framework.identities.operators import operator_count
from postlie.framework.identities.presentation import Monomial
from postlie.framework.identities.symmetry import Symmetries
from postlie.framework.linear.terms import collected

HOLE = "□"


class Instance(NamedTuple):
    """A relation with values for its variables, in the place of the `HOLE` of a context."""

    relation: Relation
    values: tuple[Monomial, ...]
    context: Monomial

    def expand(self) -> Sum:
        values = dict(zip(self.relation.variables, self.values, strict=True))
        return collected(
            (substituted(self.context, {HOLE: substituted(term, values)}), c)
            for term, c in self.relation.terms.items()
        )


class Instances:
    """Of some relations, among monomials whose arguments are sorted by some symmetries.

    No term has more than `bound` operators. The coefficients lie in `field`.
    """

    def __init__(
        self, relations: Sequence[Relation], symmetries: Symmetries, field: Ring, bound: int
    ) -> None:
        self.relations, self.symmetries, self.field, self._bound = (
            relations,
            symmetries,
            field,
            bound,
        )
        self._twins = {relation: symmetries.twins(relation) for relation in relations}
        self._sums: dict[Instance, Sum] = {}
        self._containing: dict[Monomial, list[Instance]] = {}

    def sum(self, instance: Instance) -> Sum:
        if instance not in self._sums:
            self._sums[instance] = self.symmetries.sorted_sum(instance.expand())
        return self._sums[instance]

    def matching(self, monomial: Monomial) -> Iterator[Instance]:
        """Every way to see the monomial as a term of an instance."""
        for context, part in _places(monomial):
            for relation in self.relations:
                names = relation.variables
                for pattern in relation.terms:
                    for values in map(dict, self._match(pattern, part)):
                        yield Instance(relation, tuple(values[name] for name in names), context)

    def _match(self, pattern: Monomial, monomial: Monomial) -> list[list[tuple[str, Monomial]]]:
        if isinstance(pattern, str):
            return [[(pattern, monomial)]]
        if isinstance(monomial, str) or pattern[0] != monomial[0]:
            return []
        return [
            [pair for pairs in parts for pair in pairs]
            for order, _ in self.symmetries.moves(monomial)
            for parts in product(*map(self._match, pattern[1:], (monomial[i + 1] for i in order)))
        ]

    def _with_sorted_twins(self, instance: Instance) -> Instance:
        values, twins = list(instance.values), self._twins[instance.relation]
        for _ in twins:
            for j, i in twins.items():
                values[i], values[j] = sorted((values[i], values[j]), key=repr)
        return instance._replace(values=tuple(values))

    def containing(self, monomial: Monomial) -> list[Instance]:
        if monomial not in self._containing:
            found = dict.fromkeys(map(self._with_sorted_twins, self.matching(monomial)))
            self._containing[monomial] = [
                each
                for each in found
                if monomial in (terms := self.sum(each))
                and max(map(operator_count, terms)) <= self._bound
            ]
        return self._containing[monomial]

    def near(self, monomials: Iterable[Monomial]) -> Iterator[Instance]:
        """All that are linked to these monomials, first those that bring in the fewest others."""
        seen: set[Monomial] = set()
        given: set[frozenset[object]] = set()
        queue: list[tuple[int, int, Instance]] = []
        distance, ticket, new = 0, count(), list(monomials)
        while True:
            seen.update(new)
            for monomial in new:
                for instance in self.containing(monomial):
                    strangers = len(self.sum(instance).keys() - seen)
                    heappush(queue, (distance + strangers, next(ticket), instance))
            if not queue:
                return
            distance, _, instance = heappop(queue)
            new = [monomial for monomial in self.sum(instance) if monomial not in seen]
            if (key := direction(self.sum(instance))) not in given:
                given.add(key)
                yield instance


def direction(terms: Sum) -> frozenset[object]:
    """What the non-zero multiples of a sum have in common."""
    scale = terms[min(terms, key=hash)] if terms else 1
    return frozenset((term, quotient(c, scale)) for term, c in terms.items())


def _places(monomial: Monomial) -> Iterator[tuple[Monomial, Monomial]]:
    yield HOLE, monomial
    if not isinstance(monomial, str):
        for i in range(1, len(monomial)):
            for context, part in _places(monomial[i]):
                yield (*monomial[:i], context, *monomial[i + 1 :]), part
