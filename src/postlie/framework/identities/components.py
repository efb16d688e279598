"""The free algebra of a presentation, built one multidegree at a time.

A component is spanned by the operations on basis elements of smaller components: its columns.
What remains to impose is each relation at the root, with basis elements for its variables.
With operators, the relations must be homogeneous in their number.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, compress, product
from math import isqrt, prod
from operator import sub
from typing import TypeAlias, TypeVar

import attrs

from postlie import limits, work
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar
from postlie.errors import PostLieError
from postlie.framework.identities.monomials import Relation, relations
from postlie.framework.identities.operators import PADDING, operator_count
from postlie.framework.identities.presentation import (
    Monomial,
    Presentation,
    variables_in,
)
from postlie.framework.identities.symmetry import Symmetries
from postlie.framework.linear.span import Span, generic_scalars
from postlie.framework.linear.terms import Terms, linear

#: How often each generator occurs; in a variety with operators, their number comes last.
Multidegree: TypeAlias = tuple[int, ...]
#: An operation, and the multidegrees of its arguments.
ProductBlock: TypeAlias = tuple[Monomial, tuple[Multidegree, ...]]
#: A monomial's value at each tuple of basis elements for its variables, from left to right.
_Evaluations: TypeAlias = dict[tuple[int, ...], Terms]
_Stage = TypeVar("_Stage")

#: Up to this much work, a fraction of a second, there is no forecast and no progress to report.
_CHEAP = 200_000
#: Until then growth foretells little, as a nilpotent variety may be about to end.
_TELLING = 300_000
#: One multiplication in the units of the work limit, whose default then allows about half an hour.
_UNIT = 50
#: Growth by more than this factor from stage to stage means that the earlier one was cached.
_STEEPEST = 50
#: Rows fill in and their entries lengthen, so elimination outgrows its own trend.
_FILL_IN = 4
_COST_OF_SYMBOLS = 30
#: How many rows pass between two looks at the cost, and the most entries of a dense matrix.
_BATCH, _LARGEST_DENSE = 50, 15_000_000


@attrs.frozen
class FreeComponent:
    #: The first column of each block. Within a block the last argument runs fastest.
    offsets: dict[ProductBlock, int]
    #: The columns that form the basis.
    basis: list[int]
    #: The coordinates of each column.
    coordinates: list[Terms]


@attrs.define
class Effort:
    """What has been spent, which tells what is still to come."""

    work: int = 0
    terms: int = 0
    #: The part of the work that is elimination. It starts small, and grows fastest.
    eliminating: int = 0

    def climb(self, stages: Sequence[_Stage], what: str) -> Iterator[_Stage]:
        """Yield ever harder stages, but refuse once their growth puts the last past a limit."""
        start, costs = self._spent(), list[tuple[int, ...]]()
        for done, stage in enumerate(stages):
            if done > 2 and costs[-1][0] > _TELLING:
                left = len(stages) - done
                # Over two stages, because with a ternary operation every other one is empty.
                steps, terms, eliminating = (
                    isqrt(now ** (2 + left) // max(before, now // _STEEPEST**2, 1) ** left)
                    for before, now in zip(costs[-3], costs[-1], strict=True)
                )
                if (now := costs[-1][2]) > _CHEAP:
                    # Its rate of growth rises too, which tells from the second stage ahead.
                    rate = min(3 * now // max(2 * costs[-2][2], 1), _STEEPEST) if left > 1 else 1
                    steps = max(steps, _FILL_IN * eliminating, _FILL_IN * now * rate**left)
                limits.enforce("work", _UNIT * steps, f"the estimated work for {what}")
                limits.enforce("terms", terms // 5, f"the estimated size of {what}")
            yield stage
            costs.append(tuple(map(sub, self._spent(), start)))

    def _spent(self) -> tuple[int, int, int]:
        return self.work, self.terms, self.eliminating


class Components:
    """Multidegrees that differ only in their zeros share one component.

    With `odd`, the generators are odd: swapping two of them in a relation costs a sign.
    """

    def __init__(self, presentation: Presentation, effort: Effort, *, odd: bool = False) -> None:
        self._has_operators = bool(presentation.operators)
        self._field = generic_scalars(presentation.ring)
        #: What elimination has divided by. With parameters, the results assume that it is not zero.
        self.divisors: list[Scalar] = []
        self.operations, self.effort, self._odd = presentation.operations, effort, odd
        found = relations(presentation)
        symmetries = Symmetries(found)
        self._relations = [(r, dict[int, int]()) for r in symmetries.relations]
        self._relations += [(r, symmetries.twins(r)) for r in symmetries.others]
        self._built: dict[Multidegree, FreeComponent] = {}

    def __getitem__(self, degree: Multidegree) -> FreeComponent:
        if (component := self._built.get(degree)) is None:
            shape = tuple(compress(degree, self.support(degree)))
            component = self._built[degree] = self._built.get(shape) or self._build(shape)
            self._built[shape] = component
        return component

    def support(self, degree: Multidegree) -> Multidegree:
        """It is zero at the entries that the shape of the multidegree leaves out."""
        return (*degree[:-1], 1) if self._has_operators else degree

    def leaves(self, degree: Multidegree) -> int:
        return sum(degree[:-1] if self._has_operators else degree)

    def _with_operators(self, degree: Multidegree, change: int) -> Multidegree:
        return (*degree[:-1], degree[-1] + change) if change else degree

    def reach(self, degree: Multidegree) -> FreeComponent:
        """The component, or a quick refusal."""
        if degree not in self._built:
            limits.enforce("degree", size := sum(degree), "the degree")
            stages = [degree]
            while sum(last := stages[-1]) > 1:
                stages.append(self._lowered(last))
            for stage in self.effort.climb(stages[::-1], f"the free algebra in degree {size}"):
                self[stage]
        return self[degree]

    def _lowered(self, degree: Multidegree) -> Multidegree:
        """Without the last of its most frequent generators or operators."""
        if self.leaves(degree) == 1:
            return self._with_operators(degree, -1)
        last = max(range(len(degree)), key=lambda i: (degree[i], i))
        return tuple(d - (i == last) for i, d in enumerate(degree))

    def dimension(self, degree: Multidegree) -> int:
        return len(self[degree].basis)

    def rank(self, degree: Multidegree) -> int:
        """The dimension, where padding stands for a parameter and its multiples do not count."""
        component = self[degree]
        padding = _padding(component.offsets, len(component.coordinates))
        if not set(component.basis).issuperset(padding):
            raise PostLieError(
                "the free algebra has no basis over the polynomials in its parameter, as that "
                "divides zero; specialize it"
            )
        return len(component.basis) - len(padding)

    def locate(
        self, operation: Monomial, degrees: Sequence[Multidegree]
    ) -> tuple[Multidegree, int]:
        """The multidegree of a product, and the first column of its block."""
        total = tuple(map(sum, zip(*degrees, strict=True)))
        total = self._with_operators(total, len(degrees) == 1)
        block = operation, tuple(tuple(compress(d, self.support(total))) for d in degrees)
        return total, self[total].offsets[block]

    def _splits(self, degree: Multidegree, count: int) -> Iterator[tuple[Multidegree, ...]]:
        """The ways to add `degree` up from `count` multidegrees with non-zero components."""
        if count == 1:
            if degree[-1] >= 0 and self.dimension(degree):
                yield (degree,)
            return
        most = self.leaves(degree) - count + 1
        self.effort.work += 10 * prod(d + 1 for d in degree)
        for first in product(*(range(d, -1, -1) for d in degree)):
            if 0 < self.leaves(first) <= most and self.dimension(first):
                for rest in self._splits(tuple(map(sub, degree, first)), count - 1):
                    yield first, *rest

    def _build(self, shape: Multidegree) -> FreeComponent:
        if sum(shape) == 1:
            # An identity such as k x == 0 leaves nothing.
            factors = [
                c for r, _ in self._relations for t, c in r.terms.items() if isinstance(t, str)
            ]
            self.divisors += factors[:1]
            return FreeComponent({}, [], [{}]) if factors else FreeComponent({}, [0], [{0: 1}])
        blocks = [
            (op.name, parts)
            for op in self.operations
            for parts in self._splits(self._with_operators(shape, -(op.arity == 1)), op.arity)
        ]
        offsets: dict[ProductBlock, int] = {}
        width = 0
        for block in sorted(blocks, key=lambda block: (block[0] == PADDING, sum(block[1][-1]))):
            offsets[block] = width
            width += prod(map(self.dimension, block[1]))
        limits.enforce("terms", width, f"the number of products of degree {sum(shape)}")
        rows = [
            row
            for relation, twins in (self._relations if width else ())
            for inner in [self._with_operators(shape, -operator_count(next(iter(relation.terms))))]
            for degrees in work.each(self._splits(inner, len(relation.variables)))
            if all(degrees[i] <= degrees[j] for j, i in twins.items())
            for row in self._rows(relation, twins, degrees, offsets)
        ]
        span = self._eliminate(rows, width, _padding(offsets, width), shape)
        rules = span.rules
        basis = [column for column in range(width) if column not in rules]
        place = {column: i for i, column in enumerate(basis)}
        coordinates = [
            {place[other]: c for other, c in rules.pop(column, {column: 1}).items()}
            for column in range(width)
        ]
        self.effort.eliminating += span.work
        self.effort.work += span.work + 20 * len(rows) + 10 * width
        self.effort.terms += 10 * width + sum(map(len, rows)) + sum(map(len, coordinates))
        return FreeComponent(offsets, basis, coordinates)

    def _eliminate(self, rows: list[Terms], width: int, last: range, shape: Multidegree) -> Span:
        rows.sort(key=lambda row: (len(row), max(row)))
        if self._field != QQ:
            span = Span.of_equations(self._field, rows, last=last)
            self.divisors += span.nonzero
            # A step with symbols costs as much as many with numbers.
            span.work *= _COST_OF_SYMBOLS
            return span
        span, title = Span(QQ, last=last), f"multidegree {', '.join(map(str, shape))}"
        for done in work.each(range(0, len(rows), _BATCH)):
            start, left = span.work, len(rows) - done - _BATCH
            for row in rows[done : done + _BATCH]:
                span.add(row)
            if span.work < _CHEAP:
                continue
            ahead = (span.work - start) * max(left, 0) // _BATCH
            limits.enforce("work", _UNIT * (span.work + ahead), f"the estimated work in {title}")
            work.report(title, done, len(rows))
            free = width - span.rank
            is_dense = span.work - start > _BATCH * free
            if is_dense and left > 0 and max(left, width) * free < _LARGEST_DENSE:
                span.extend_densely(rows[-left:])
                break
        if span.work >= _CHEAP:
            work.report(title, len(rows), len(rows))
        return span

    def _rows(
        self,
        relation: Relation,
        twins: Mapping[int, int],
        degrees: tuple[Multidegree, ...],
        offsets: Mapping[ProductBlock, int],
    ) -> Iterator[Terms]:
        """The relation at all basis elements of these multidegrees."""
        names = relation.variables
        degree_of = dict(zip(names, degrees, strict=True))
        known: dict[Monomial, tuple[Multidegree, _Evaluations]] = {}
        terms = []
        for term, c in relation.terms.items():
            inner, columns = self._columns(term, degree_of, known)
            if columns:
                order = [names.index(name) for name in variables_in(term)]
                odd = [i for i in order if self._odd and self.leaves(degrees[i]) % 2]
                sign = (-1) ** sum(i > j for i, j in combinations(odd, 2))
                terms.append((sign * c, order, offsets[term[0], inner], columns))
        ties = [(i, j) for j, i in twins.items() if degrees[i] == degrees[j]]
        self.effort.work += 100 * len(relation.terms)
        for indices in product(*(range(self.dimension(degree)) for degree in degrees)):
            if ties and any(indices[i] > indices[j] for i, j in ties):
                continue
            row: Terms = {}
            for c, order, offset, columns in terms:
                if vector := columns.get(tuple([indices[i] for i in order])):
                    for column, d in vector.items():
                        row[offset + column] = row.get(offset + column, 0) + c * d
            if row := {column: c for column, c in row.items() if c}:
                yield row

    def _columns(
        self,
        term: Monomial,
        degree_of: Mapping[str, Multidegree],
        known: dict[Monomial, tuple[Multidegree, _Evaluations]],
    ) -> tuple[tuple[Multidegree, ...], _Evaluations]:
        """The multidegrees of the arguments, and the non-zero values in columns of their block."""
        degrees: list[Multidegree] = []
        columns: _Evaluations = {}
        for argument in term[1:]:
            if argument not in known:
                known[argument] = self._values(argument, degree_of, known)
            degree, values = known[argument]
            if not values:
                return (), {}
            if degrees:
                size, pairs = self.dimension(degree), product(columns.items(), values.items())
                values = {s + t: tensor(u, v, size) for (s, u), (t, v) in pairs}
            degrees.append(degree)
            columns = values
        return tuple(degrees), columns

    def _values(
        self,
        term: Monomial,
        degree_of: Mapping[str, Multidegree],
        known: dict[Monomial, tuple[Multidegree, _Evaluations]],
    ) -> tuple[Multidegree, _Evaluations]:
        if isinstance(term, str):
            return degree_of[term], {(i,): {i: 1} for i in range(self.dimension(degree_of[term]))}
        degrees, columns = self._columns(term, degree_of, known)
        if not columns:
            return (), {}
        degree, offset = self.locate(term[0], degrees)
        coordinates = self[degree].coordinates
        values = {s: linear(lambda i: coordinates[offset + i], u) for s, u in columns.items()}
        return degree, {s: u for s, u in values.items() if u}


def tensor(u: Terms, v: Terms, size: int) -> Terms:
    """`size` is the dimension of the space of v."""
    return {i * size + j: c * d for i, c in u.items() for j, d in v.items()}


def _padding(offsets: Mapping[ProductBlock, int], width: int) -> range:
    """The columns that are padded. They come last, and stay in the basis if they can."""
    return range(
        next((start for block, start in offsets.items() if block[0] == PADDING), width), width
    )
