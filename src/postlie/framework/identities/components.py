"""The free algebra of a presentation, built one multidegree at a time.

A component is spanned by the operations on basis elements of smaller components: its columns.
What remains to impose is each relation at the root, with basis elements for its variables.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations, compress, product
from math import isqrt, prod
from operator import sub
from typing import TypeAlias, TypeVar

import attrs

from postlie import limits
from postlie.framework.identities.echelon import Echelon, Vector
from postlie.framework.identities.monomials import Relation, relations
from postlie.framework.identities.presentation import (
    Monomial,
    Presentation,
    require_plain,
    variables_in,
)
from postlie.framework.identities.symmetry import Symmetries
from postlie.framework.linear.terms import linear

#: Takes a title, how much is done, and how much there is.
Progress: TypeAlias = Callable[[str, int, int], object]
#: How often each generator occurs.
Degree: TypeAlias = tuple[int, ...]
#: An operation, and the multidegrees of its arguments.
Block: TypeAlias = tuple[Monomial, tuple[Degree, ...]]
#: A monomial's value at each tuple of basis elements for its variables, from left to right.
_Values: TypeAlias = dict[tuple[int, ...], Vector]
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
#: How many rows pass between two looks at the cost, and the most entries of a dense matrix.
_BATCH, _LARGEST_DENSE = 50, 15_000_000


@attrs.frozen
class Component:
    #: The first column of each block. Within a block the last argument runs fastest.
    offsets: dict[Block, int]
    #: The columns that form the basis.
    basis: list[int]
    #: The coordinates of each column.
    coordinates: list[Vector]


@attrs.define
class Effort:
    """What has been spent, which tells what is still to come."""

    progress: Progress | None = None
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
                work, terms, eliminating = (
                    isqrt(now ** (2 + left) // max(before, now // _STEEPEST**2, 1) ** left)
                    for before, now in zip(costs[-3], costs[-1], strict=True)
                )
                work = max(work, _FILL_IN * eliminating * (costs[-1][2] > _CHEAP))
                limits.enforce("work", _UNIT * work, f"the estimated work for {what}")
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
        require_plain(presentation, "a free algebra")
        self.operations, self.effort, self._odd = presentation.operations, effort, odd
        found = relations(presentation)
        symmetries = Symmetries(found)
        self._relations = [(r, dict[int, int]()) for r in symmetries.relations]
        self._relations += [(r, symmetries.twins(r)) for r in symmetries.others]
        self._built: dict[Degree, Component] = {}

    def __getitem__(self, degree: Degree) -> Component:
        if (component := self._built.get(degree)) is None:
            shape = tuple(filter(None, degree))
            component = self._built[degree] = self._built.get(shape) or self._build(shape)
            self._built[shape] = component
        return component

    def reach(self, degree: Degree) -> Component:
        """The component, or a quick refusal."""
        if degree not in self._built:
            limits.enforce("degree", size := sum(degree), "the degree")
            stages = [degree]
            while sum(last := stages[-1]) > 1:
                stages.append(_lowered(last))
            for stage in self.effort.climb(stages[::-1], f"the free algebra in degree {size}"):
                self[stage]
        return self[degree]

    def dimension(self, degree: Degree) -> int:
        return len(self[degree].basis)

    def locate(self, operation: Monomial, degrees: Sequence[Degree]) -> tuple[Degree, int]:
        """The multidegree of a product, and the first column of its block."""
        total = tuple(map(sum, zip(*degrees, strict=True)))
        block = operation, tuple(tuple(compress(degree, total)) for degree in degrees)
        return total, self[total].offsets[block]

    def _splits(self, degree: Degree, count: int) -> Iterator[tuple[Degree, ...]]:
        """The ways to add `degree` up from `count` multidegrees with non-zero components."""
        if count == 1:
            if self.dimension(degree):
                yield (degree,)
            return
        most = sum(degree) - count + 1
        self.effort.work += 10 * prod(d + 1 for d in degree)
        for first in product(*(range(d, -1, -1) for d in degree)):
            if 0 < sum(first) <= most and self.dimension(first):
                for rest in self._splits(tuple(map(sub, degree, first)), count - 1):
                    yield first, *rest

    def _build(self, shape: Degree) -> Component:
        if shape == (1,):
            survives = all(len(relation.variables) > 1 for relation, _ in self._relations)
            return Component({}, [0] * survives, [{0: 1} if survives else {}])
        blocks = [(op.name, s) for op in self.operations for s in self._splits(shape, op.arity)]
        offsets: dict[Block, int] = {}
        width = 0
        for block in sorted(blocks, key=lambda block: sum(block[1][-1])):
            offsets[block] = width
            width += prod(map(self.dimension, block[1]))
        limits.enforce("terms", width, f"the number of products of degree {sum(shape)}")
        rows = [
            row
            for relation, twins in (self._relations if width else ())
            for degrees in self._splits(shape, len(relation.variables))
            if all(degrees[i] <= degrees[j] for j, i in twins.items())
            for row in self._rows(relation, twins, degrees, offsets)
        ]
        rules = self._eliminate(rows, width, f"multidegree {', '.join(map(str, shape))}")
        basis = [column for column in range(width) if column not in rules]
        place = {column: i for i, column in enumerate(basis)}
        coordinates = [
            {place[other]: c for other, c in rules.pop(column, {column: 1}).items()}
            for column in range(width)
        ]
        self.effort.work += 10 * width
        self.effort.terms += 10 * width + sum(map(len, coordinates))
        return Component(offsets, basis, coordinates)

    def _eliminate(self, rows: list[Vector], width: int, title: str) -> dict[int, Vector]:
        rows.sort(key=lambda row: (len(row), max(row)))
        echelon, effort = Echelon(), self.effort
        for done in range(0, len(rows), _BATCH):
            start, left = echelon.work, len(rows) - done - _BATCH
            for row in rows[done : done + _BATCH]:
                echelon.add(row)
            if echelon.work < _CHEAP:
                continue
            ahead = (echelon.work - start) * max(left, 0) // _BATCH
            limits.enforce("work", _UNIT * (echelon.work + ahead), f"the estimated work in {title}")
            if effort.progress:
                effort.progress(title, done, len(rows))
            free = width - len(echelon.rules)
            is_dense = echelon.work - start > _BATCH * free
            if is_dense and left > 0 and max(left, width) * free < _LARGEST_DENSE:
                echelon.finish(rows[-left:])
                break
        if effort.progress and echelon.work >= _CHEAP:
            effort.progress(title, len(rows), len(rows))
        effort.eliminating += echelon.work
        effort.work += echelon.work + 20 * len(rows)
        effort.terms += sum(map(len, rows))
        return echelon.rules

    def _rows(
        self,
        relation: Relation,
        twins: Mapping[int, int],
        degrees: tuple[Degree, ...],
        offsets: Mapping[Block, int],
    ) -> Iterator[Vector]:
        """The relation at all basis elements of these multidegrees."""
        names = relation.variables
        degree_of = dict(zip(names, degrees, strict=True))
        known: dict[Monomial, tuple[Degree, _Values]] = {}
        terms = []
        for term, c in relation.terms.items():
            inner, columns = self._columns(term, degree_of, known)
            if columns:
                order = [names.index(name) for name in variables_in(term)]
                odd = [i for i in order if self._odd and sum(degrees[i]) % 2]
                sign = (-1) ** sum(i > j for i, j in combinations(odd, 2))
                terms.append((sign * c, order, offsets[term[0], inner], columns))
        ties = [(i, j) for j, i in twins.items() if degrees[i] == degrees[j]]
        self.effort.work += 100 * len(relation.terms)
        for indices in product(*(range(self.dimension(degree)) for degree in degrees)):
            if ties and any(indices[i] > indices[j] for i, j in ties):
                continue
            row: Vector = {}
            for c, order, offset, columns in terms:
                if vector := columns.get(tuple([indices[i] for i in order])):
                    for column, d in vector.items():
                        row[offset + column] = row.get(offset + column, 0) + c * d
            if row := {column: c for column, c in row.items() if c}:
                yield row

    def _columns(
        self,
        term: Monomial,
        degree_of: Mapping[str, Degree],
        known: dict[Monomial, tuple[Degree, _Values]],
    ) -> tuple[tuple[Degree, ...], _Values]:
        """The multidegrees of the arguments, and the non-zero values in columns of their block."""
        degrees: list[Degree] = []
        columns: _Values = {}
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
        degree_of: Mapping[str, Degree],
        known: dict[Monomial, tuple[Degree, _Values]],
    ) -> tuple[Degree, _Values]:
        if isinstance(term, str):
            return degree_of[term], {(i,): {i: 1} for i in range(self.dimension(degree_of[term]))}
        degrees, columns = self._columns(term, degree_of, known)
        if not columns:
            return (), {}
        degree, offset = self.locate(term[0], degrees)
        coordinates = self[degree].coordinates
        values = {s: linear(lambda i: coordinates[offset + i], u) for s, u in columns.items()}
        return degree, {s: u for s, u in values.items() if u}


def tensor(u: Vector, v: Vector, size: int) -> Vector:
    """`size` is the dimension of the space of v."""
    return {i * size + j: c * d for i, c in u.items() for j, d in v.items()}


def _lowered(degree: Degree) -> Degree:
    """Without the last of its most frequent generators."""
    last = max(range(len(degree)), key=lambda i: (degree[i], i))
    return tuple(d - (i == last) for i, d in enumerate(degree))
