"""Subspaces, forms and derivations that the operations of a finite-dimensional algebra determine.

Vectors are terms whose keys are positions in the basis, and a subspace is its echelon basis.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import pairwise, product
from typing import TypeAlias

import attrs

from postlie import limits, work
from postlie.arithmetic.scalars.number_fields import RATIONALS, NumberField
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing
from postlie.classification.invariants.traces import (
    flattened,
    mixed,
    trace_pairing,
)
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.identities.evaluation import Evaluator
from postlie.framework.identities.monomials import relations
from postlie.framework.identities.presentation import Presentation
from postlie.framework.linear.matrices import Matrix, annihilating, composed, identity, inverse
from postlie.framework.linear.span import Span, generic_scalars
from postlie.framework.linear.terms import Key, Terms, collected, converted, linear, outer, pruned

Space: TypeAlias = list[Terms]
#: The values of an operation on tuples of positions. What is left out is zero.
PositionTable: TypeAlias = Mapping[tuple[int, ...], Terms]
#: The place (a, b) in a matrix has the coefficient of b in the image of a.
MatrixPlace: TypeAlias = tuple[int, int]
Weight: TypeAlias = tuple[Scalar, ...]


@attrs.frozen(slots=False, eq=False)
class Multiplication:
    """Named operations on a space. A method that takes no name is about all of them together.

    In a family the answers are generic: they hold wherever no constant has a pole, and none of
    `minors` is zero.

    >>> import postlie as pl
    >>> heisenberg = Multiplication.of(pl.from_table("x y z", {"x,y": "z"}))
    >>> heisenberg.annihilator(), len(heisenberg.derivations())
    ([{2: 1}], 6)
    """

    ring: Ring
    size: int
    arities: Mapping[str, int]
    tables: Mapping[str, PositionTable]
    #: The polynomials that were divided by so far. Those derived from this one add to the list.
    minors: list[Scalar] = attrs.field(factory=list)

    @staticmethod
    def of(g: Algebra) -> Multiplication:
        """Positions are those of `g.finite_keys`."""
        place = {key: position for position, key in enumerate(g.finite_keys)}
        tables = {
            name: {
                tuple(place[key] for key in keys): {place[key]: c for key, c in terms.items()}
                for keys, terms in g.nonzero_entries(name).items()
            }
            for name in g.arities
        }
        return Multiplication(g.ring, len(place), dict(g.arities), tables)

    @staticmethod
    def from_constants(
        ring: Ring, size: int, arities: Mapping[str, int], constants: Terms
    ) -> Multiplication:
        """The inverse of `terms`."""
        tables: dict[str, dict[tuple[int, ...], Terms]] = {name: {} for name in arities}
        for (name, *arguments, k), c in pruned(constants).items():
            tables[name].setdefault(tuple(arguments), {})[k] = c
        return Multiplication(ring, size, arities, tables)

    def terms(self) -> Terms:
        """The constants by (operation, positions of the arguments, position in the value)."""
        return {
            (name, *arguments, k): c
            for name, table in self.tables.items()
            for arguments, value in table.items()
            for k, c in value.items()
        }

    def constants(self) -> set[Scalar]:
        return {c for table in self.tables.values() for v in table.values() for c in v.values()}

    def count(self) -> int:
        """The number of constants that are not zero."""
        return sum(len(value) for table in self.tables.values() for value in table.values())

    def only(self, *names: str) -> Multiplication:
        """The same space without the other operations."""
        return attrs.evolve(
            self,
            arities={name: self.arities[name] for name in names},
            tables={name: self.tables[name] for name in names},
        )

    def mapped(self, ring: Ring, change: Callable[[Scalar], Scalar]) -> Multiplication:
        """With each constant changed into a scalar of `ring`."""
        constants = {place: change(c) for place, c in self.terms().items()}
        return Multiplication.from_constants(ring, self.size, self.arities, constants)

    def over(self, ring: Ring) -> Multiplication:
        return self if ring == self.ring else self.mapped(ring, ring.convert)

    def value(self, name: str, *vectors: Terms) -> Terms:
        table = self.tables[name]
        return linear(lambda places: table.get(places, {}), outer(vectors))

    def values(self, name: str, factors: Sequence[Space]) -> PositionTable:
        """The values that are not zero on one vector from each factor, by their numbers."""
        table = self.tables[name]
        for at, factor in enumerate(factors):
            if factor is not self.whole:
                table = _substituted(table, at, factor, self.size)
        return table

    def in_basis(self, basis: Matrix, back: Matrix | None = None) -> Multiplication:
        """The constants in another basis. `back` is the old basis in the new, if it is known."""
        ring = self.ring if back else generic_scalars(self.ring)
        back, tables = back or self.inverse(basis), {}
        for name, arity in self.arities.items():
            values = self.values(name, [basis] * arity)
            images = composed(back, [*values.values()])
            tables[name] = dict(sorted(zip(values, images, strict=True)))
        return attrs.evolve(self, ring=ring, tables=tables)

    def satisfies(self, presentation: Presentation) -> bool:
        evaluator = Evaluator(range(self.size), self.tables)
        return not any(evaluator.failures(r.terms, r.variables) for r in relations(presentation))

    # Linear algebra

    @cached_property
    def whole(self) -> Space:
        return identity(self.size)

    def subspace(self, vectors: Iterable[Terms]) -> Span:
        """Keys need only be comparable."""
        return self.noted(Span(self.ring, vectors, order=_itself))

    def span(self, vectors: Iterable[Terms]) -> Space:
        return self.subspace(filter(None, vectors)).basis()

    def rank(self, vectors: Iterable[Terms]) -> int:
        return self.noted(Span.of_equations(self.ring, vectors)).rank

    def solutions(self, images: Mapping[Key, Terms]) -> list[Terms]:
        """Some basis of the kernel of the map with these images of keys."""
        equations = self.noted(annihilating(self.ring, images))
        return [*equations.solutions(images).values()]

    def kernel(self, images: Iterable[Terms]) -> Space:
        """Of the map that sends each position to its image."""
        return self.span(self.solutions(dict(enumerate(images))))

    def meet(self, first: Space, second: Space) -> Space:
        outside = map(self.subspace(second).remainder, first)
        return self.span(composed(first, self.solutions(dict(enumerate(outside)))))

    def inverse(self, matrix: Matrix) -> Matrix:
        if self.ring.parameters:
            self.rank(matrix)
        return inverse(self.ring, matrix)

    def noted(self, span: Span) -> Span:
        """The span, after adding what it assumes to `minors`."""
        self.minors.extend(span.nonzero)
        return span

    # Subspaces

    def products(self, *factors: Space) -> Space:
        """The span of the values on `factors`, the last of which fills all further places."""
        return self.span(
            value
            for name, arity in self.arities.items()
            for value in self.values(name, (factors + factors[-1:] * arity)[:arity]).values()
        )

    def operators(self, others: Space | None = None, place: int | None = None) -> list[Matrix]:
        """The maps of one argument, at `place` or at any, with the rest from `others`.

        Those that are zero are left out.
        """
        found: dict[Key, Matrix] = defaultdict(lambda: [{}] * self.size)
        for name, at in self._slots(place):
            factors = [self.whole if others is None else others] * self.arities[name]
            factors[at] = self.whole
            for places, value in self.values(name, factors).items():
                found[name, at, places[:at], places[at + 1 :]][places[at]] = value
        return [*found.values()]

    def _slots(self, place: int | None) -> list[tuple[str, int]]:
        """Where an argument can stand. With antisymmetry, one place tells as much as both."""
        return [
            (name, at)
            for name, arity in self.arities.items()
            for at in range(1 if place is None and name in self._antisymmetric else arity)
            if place in (None, at)
        ]

    @cached_property
    def _antisymmetric(self) -> set[str]:
        return {
            name
            for name, table in self.tables.items()
            if self.arities[name] == 2
            and all(
                table.get(pair[::-1]) == {k: -c for k, c in value.items()}
                for pair, value in table.items()
            )
        }

    def preimage(self, matrices: Sequence[Matrix], target: Space) -> Space:
        """The vectors that all these maps send into `target`."""
        places = [(n, i) for n, matrix in enumerate(matrices) for i, x in enumerate(matrix) if x]
        columns = [matrices[n][i] for n, i in places]
        if target:
            columns = composed([*map(self.subspace(target).remainder, self.whole)], columns)
        images: list[Terms] = [{} for _ in self.whole]
        for (n, i), column in zip(places, columns, strict=True):
            images[i] |= {(n, k): c for k, c in column.items()}
        return self.kernel(images)

    def image(self, matrices: Sequence[Matrix], source: Space) -> Space:
        return self.span(x for matrix in matrices for x in composed(matrix, source))

    def multiples(self, space: Space, place: int | None = None) -> Space:
        """The span of the values with an argument from `space`, at `place` or at any."""
        return self.span(
            value
            for name, at in self._slots(place)
            for value in self.values(name, [self.whole] * at + [space]).values()
        )

    def annihilator(self, place: int | None = None) -> Space:
        """The x that give zero at `place`, or at every place: for a bracket, the centre."""
        return self.preimage(self.operators(place=place), [])

    def lower_series(self, place: int | None = None) -> list[Space]:
        """The powers: the whole space, its products, their products with anything, and so on.

        With a `place`, the last term is always put there. Every series ends where it stays.
        """
        return series(self.whole, lambda term: self.multiples(term, place))

    def upper_series(self) -> list[Space]:
        """Zero, the annihilator, what lies in the annihilator modulo that, and so on."""
        matrices = self.operators()
        return series([], lambda term: self.preimage(matrices, term))

    def derived_series(self) -> list[Space]:
        return series(self.whole, self.products)

    def cuts(self, flag: Sequence[Space], space: Space) -> list[Space]:
        """Where a subspace cuts each step of a rising chain."""
        steps = pairwise(flag)
        return [self.span([*low, *self.meet(space, high)]) for low, high in steps]

    def nilradical(self, name: str) -> Space:
        """The x with L(x) in the radical of the algebra of all multiplications by `name`.

        For a Lie or an associative algebra this is the largest nilpotent ideal.
        """
        envelope = self.envelope(self.only(name).operators())
        return self.kernel(trace_pairing(self.multiplications(name), envelope))

    # Maps and forms

    def binary(self) -> list[str]:
        return [name for name, arity in self.arities.items() if arity == 2]

    def multiplications(self, name: str, side: int = 0) -> list[Matrix]:
        """For each basis element x of a binary operation, y ↦ xy; on side 1, y ↦ yx."""
        table, places = self.tables[name], range(self.size)
        return [[table.get((y, x) if side else (x, y), {}) for y in places] for x in places]

    def trace_form(self, name: str, first: int = 0, second: int = 0) -> list[Terms]:
        """The rows of tr(L(x) L(y)), with R in place of L on side 1."""
        return trace_pairing(self.multiplications(name, first), self.multiplications(name, second))

    def envelope(self, matrices: Iterable[Matrix]) -> list[Matrix]:
        """A basis of the associative algebra that the maps generate, with the identity."""
        span = Span(self.ring, [flattened(self.whole)])
        generators = [matrix for matrix in matrices if span.add(flattened(matrix))]
        found = [*generators]
        for matrix in work.each(found):
            if len(found) + 1 == self.size**2:
                break
            words = (composed(generator, matrix) for generator in generators)
            found += [word for word in words if span.add(flattened(word))]
        self.noted(span)
        return [self.whole, *found]

    def nilpotent_part(self, matrices: Sequence[Matrix]) -> list[Matrix]:
        """The kernel of the trace form on the span of independent maps.

        It is the radical of an associative algebra, and the Lie algebra of the unipotent radical
        of an algebraic group.
        """
        form = dict(enumerate(trace_pairing(matrices, matrices)))
        return [mixed(matrices, relation) for relation in self.solutions(form)]

    # Derivations

    def defects(self, entries: Iterable[MatrixPlace]) -> dict[MatrixPlace, Terms]:
        """D(xy) − (Dx)y − x(Dy) by (name, x, y, position), for the D with one of these entries."""
        as_value, as_argument = defaultdict(list), defaultdict(list)
        for place, c in self.terms().items():
            as_value[place[-1]].append((place[:-1], c))
            for at in range(1, len(place) - 1):
                as_argument[place[at]].append((place[:at], place[at + 1 :], -c))
        entries = [*entries]
        count = sum(len(as_value[a]) + len(as_argument[b]) for a, b in entries)
        limits.enforce("terms", count + len(entries), "the size of the equations of a derivation")
        return {
            (a, b): collected(
                [((*start, b), c) for start, c in as_value[a]]
                + [((*start, a, *end), c) for start, end, c in as_argument[b]]
            )
            for a, b in entries
        }

    def derivations(self, entries: Iterable[MatrixPlace] | None = None) -> list[Matrix]:
        """A basis of the derivations of all the operations, or of those with only these entries."""
        found = self.flat_derivations(entries)
        limits.enforce(
            "terms", len(found) * self.size, "the number of images under the derivations"
        )
        return [*map(self.matrix, found)]

    def flat_derivations(self, entries: Iterable[MatrixPlace] | None = None) -> list[Terms]:
        """The same, each by its entries."""
        defects = self.defects(self.all_entries() if entries is None else entries)
        if repeated := self._antisymmetric:
            defects = {
                entry: {p: c for p, c in terms.items() if p[0] not in repeated or p[1] < p[2]}
                for entry, terms in defects.items()
            }
        return self.solutions(defects)

    def all_entries(self) -> Iterable[MatrixPlace]:
        return product(range(self.size), range(self.size))

    def matrix(self, entries: Terms) -> Matrix:
        """The inverse of `flattened`."""
        field = generic_scalars(self.ring)
        found: Matrix = [{} for _ in range(self.size)]
        for (a, b), c in sorted(converted(entries, field).items()):
            found[a][b] = c
        return found

    def weights(self) -> list[Weight]:
        """For each basis element, its rational eigenvalues under the diagonal derivations."""
        sums = {(tuple(sorted(place[1:-1])), place[-1]) for place in self.terms()}
        rows = (collected([*((i, 1) for i in at), (k, -1)]) for at, k in sorted(sums))
        torus = Span(QQ, rows, order=lambda i: -i).solutions(range(self.size)).values()
        return [tuple(diagonal.get(i, 0) for diagonal in torus) for i in range(self.size)]

    def weight_spaces(self) -> list[list[int]]:
        """The positions that have the same weight."""
        spaces = defaultdict(list)
        for position, weight in enumerate(self.weights()):
            spaces[weight].append(position)
        return [*spaces.values()]


def field_of(ring: Ring) -> NumberField:
    """The number field of its coefficients."""
    return ring.space.field if isinstance(ring, SymbolicRing) else RATIONALS


def series(first: Space, step: Callable[[Space], Space]) -> list[Space]:
    """A monotone chain, up to the first term that the step leaves as it is."""
    terms = [first]
    while len(following := step(terms[-1])) != len(terms[-1]):
        work.tick()
        terms.append(following)
    return terms


def _substituted(table: PositionTable, at: int, vectors: Space, size: int) -> PositionTable:
    """The table with each of the vectors in turn as its argument at one place."""
    columns: Matrix = [{} for _ in range(size)]
    for places, value in table.items():
        before, after = places[:at], places[at + 1 :]
        columns[places[at]].update(((before, after, k), c) for k, c in value.items())
    found: dict[tuple[int, ...], Terms] = defaultdict(dict)
    for number, column in enumerate(composed(columns, vectors)):
        for (before, after, k), c in column.items():
            found[*before, number, *after][k] = c
    return dict(found)


def _itself(key: Key) -> Key:
    return key
