"""Subspaces, forms and derivations that the operations of a finite-dimensional algebra determine.

Vectors are terms whose keys are positions in the basis, and a subspace is its echelon basis.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import product
from typing import TypeAlias

import attrs

from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.classification.invariants.systems import annihilating
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.linear.subspace import Subspace, converted, generic_scalars
from postlie.framework.linear.terms import Key, Terms, collected, combination, linear, outer

Space: TypeAlias = list[Terms]
#: A linear map, as the images of the basis.
Matrix: TypeAlias = list[Terms]
#: The values of an operation on tuples of positions. What is left out is zero.
Entries: TypeAlias = Mapping[tuple[int, ...], Terms]


@attrs.frozen(slots=False, eq=False)
class Multiplication:
    """Named operations on a space. A method that takes no name is about all of them together.

    In a family the answers are generic: they hold wherever none of `minors` is zero or has a pole.

    >>> import postlie as pl
    >>> heisenberg = Multiplication.of(pl.from_table("x y z", {"x,y": "z"}))
    >>> heisenberg.annihilator(), len(heisenberg.derivations())
    ([{2: 1}], 6)
    """

    ring: Ring
    size: int
    arities: Mapping[str, int]
    tables: Mapping[str, Entries]
    #: What was assumed not to vanish so far. Those derived from this one add to the same list.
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

    def only(self, *names: str) -> Multiplication:
        """The same space without the other operations."""
        return attrs.evolve(
            self,
            arities={name: self.arities[name] for name in names},
            tables={name: self.tables[name] for name in names},
        )

    def constants(self) -> set[Scalar]:
        return {c for table in self.tables.values() for v in table.values() for c in v.values()}

    def value(self, name: str, *vectors: Terms) -> Terms:
        table = self.tables[name]
        return linear(lambda places: table.get(places, {}), outer(vectors))

    def in_basis(self, basis: Matrix) -> Multiplication:
        """The constants in another basis, over the field of fractions."""
        back = self.inverse(basis)
        tables = {
            name: {
                places: applied(back, image)
                for places in product(range(self.size), repeat=arity)
                if (image := self.value(name, *(basis[i] for i in places)))
            }
            for name, arity in self.arities.items()
        }
        return attrs.evolve(self, ring=generic_scalars(self.ring), tables=tables)

    # Linear algebra

    @cached_property
    def whole(self) -> Space:
        return [{i: 1} for i in range(self.size)]

    def subspace(self, vectors: Iterable[Terms]) -> Subspace:
        """Keys need only be comparable."""
        found = Subspace(self.ring, _itself, vectors)
        self.minors.append(found.minor)
        return found

    def span(self, vectors: Iterable[Terms]) -> Space:
        return self.subspace(filter(None, vectors)).echelon_basis()

    def kernel(self, images: Iterable[Terms]) -> Space:
        """Of the map that sends each position to its image."""
        return self.span(self.subspace(images).relations)

    def meet(self, first: Space, second: Space) -> Space:
        inside = self.kernel(map(self.subspace(second).remainder, first))
        return self.span(applied(first, coordinates) for coordinates in inside)

    def inverse(self, matrix: Matrix) -> Matrix:
        columns = self.subspace(matrix)
        return [columns.coordinates(unit) or {} for unit in self.whole]

    # Subspaces

    def products(self, *factors: Space) -> Space:
        """The span of the values on `factors`, the last of which fills all further places."""
        return self.span(
            self.value(name, *vectors)
            for name, arity in self.arities.items()
            for vectors in product(*(factors + factors[-1:] * arity)[:arity])
        )

    def operators(self, others: Space | None = None, place: int | None = None) -> list[Matrix]:
        """The maps of one argument, at `place` or at any, with the rest from `others`."""
        return [
            [self.value(name, *rest[:at], x, *rest[at:]) for x in self.whole]
            for name, arity in self.arities.items()
            if self.tables[name]
            for at in range(arity)
            if place in (None, at)
            for rest in product(self.whole if others is None else others, repeat=arity - 1)
        ]

    def preimage(self, matrices: Sequence[Matrix], target: Space) -> Space:
        """The vectors that all these maps send into `target`."""
        modulo = self.subspace(target).remainder
        return self.kernel(
            {(n, k): c for n, matrix in enumerate(matrices) for k, c in modulo(matrix[i]).items()}
            for i in range(self.size)
        )

    def image(self, matrices: Sequence[Matrix], source: Space) -> Space:
        return self.span(applied(matrix, x) for matrix in matrices for x in source)

    def annihilator(self, place: int | None = None) -> Space:
        """The x that give zero at `place`, or at every place: for a bracket, the centre."""
        return self.preimage(self.operators(place=place), [])

    def lower_series(self, place: int | None = None) -> list[Space]:
        """The powers: the whole space, its products, their products with anything, and so on.

        With a `place`, the last term is always put there. Every series ends where it stays.
        """
        matrices = self.operators(place=place)
        return series(self.whole, lambda term: self.image(matrices, term))

    def upper_series(self) -> list[Space]:
        """Zero, the annihilator, what lies in the annihilator modulo that, and so on."""
        matrices = self.operators()
        return series([], lambda term: self.preimage(matrices, term))

    def derived_series(self) -> list[Space]:
        return series(self.whole, self.products)

    def radical(self, name: str) -> Space:
        """What the trace form makes orthogonal to all products: for a Lie bracket, the radical."""
        form = self.trace_form(name)
        values = self.only(name).products(self.whole)
        return self.kernel(
            collected((n, row[k] * c) for n, y in enumerate(values) for k, c in y.items())
            for row in form
        )

    def nilradical(self, name: str) -> Space:
        """The x with L(x) in the radical of the algebra of all multiplications by `name`.

        For a Lie or an associative algebra this is the largest nilpotent ideal.
        """
        envelope = self.envelope(self.only(name).operators())
        return self.kernel(_traces(left, envelope) for left in self.multiplications(name))

    def lie_nilradical(self, name: str) -> Space:
        """`nilradical` for a Lie bracket, without the algebra of all multiplications.

        It consists of the nilpotent elements of the kernel of the Killing form. For any y there,
        tr(ad x (ad y)ᵏ) vanishes on it, and for some k not at y, unless y is nilpotent.
        """
        ads = self.multiplications(name)
        space = self.kernel(collected(enumerate(row)) for row in self.trace_form(name))
        while powers := next(filter(None, (_powers(mixed(ads, y)) for y in space)), None):
            inside = self.kernel(_traces(mixed(ads, x), powers) for x in space)
            space = self.span(applied(space, coordinates) for coordinates in inside)
        return space

    # Maps and forms

    def multiplications(self, name: str, side: int = 0) -> list[Matrix]:
        """For each basis element x of a binary operation, y ↦ xy; on side 1, y ↦ yx."""
        table, places = self.tables[name], range(self.size)
        return [[table.get((y, x) if side else (x, y), {}) for y in places] for x in places]

    def trace_form(self, name: str, first: int = 0, second: int = 0) -> list[list[Scalar]]:
        """The rows of tr(L(x) L(y)), with R in place of L on side 1."""
        others = self.multiplications(name, second)
        return [[trace_of_product(a, b) for b in others] for a in self.multiplications(name, first)]

    def envelope(self, matrices: Iterable[Matrix]) -> list[Matrix]:
        """A basis of the associative algebra that the maps generate, with the identity."""
        span = self.subspace([_flat(self.whole)] * bool(self.size))
        generators = [matrix for matrix in matrices if span.add(_flat(matrix))]
        found = [*generators]
        for matrix in found:
            if len(found) + 1 == self.size**2:
                break
            words = (composed(generator, matrix) for generator in generators)
            found += [word for word in words if span.add(_flat(word))]
        self.minors.append(span.minor)
        return [self.whole, *found]

    def nilpotent_part(self, envelope: Sequence[Matrix]) -> list[Matrix]:
        """The radical of an associative algebra of maps, which is that of its trace form."""
        relations = self.subspace(_traces(a, envelope) for a in envelope).relations
        return [mixed(envelope, relation) for relation in relations]

    def defects(self) -> list[Terms]:
        """D(xy) − (Dx)y − x(Dy) by (name, x, y, position), for each D that sends one a to b.

        That of a and b has the number a × size + b.
        """
        size = self.size
        defects: dict[tuple[int, ...], list[tuple[Key, Scalar]]] = defaultdict(list)
        for name, table in self.tables.items():
            for places, value in table.items():
                for (k, c), other in product(value.items(), range(size)):
                    defects[k, other].append(((name, *places, other), c))
                    for at, b in enumerate(places):
                        moved = name, *places[:at], other, *places[at + 1 :], k
                        defects[other, b].append((moved, -c))
        return [collected(defects[pair]) for pair in product(range(size), repeat=2)]

    def derivations(self) -> list[Matrix]:
        """A basis of the maps that are derivations of all the operations."""
        if self.ring.parameters:
            solutions = self.subspace(self.defects()).relations
        else:
            # The same basis, but soon enough for dimensions past 100.
            system = annihilating(self.ring, dict(enumerate(self.defects())))
            solutions = self.span(system.solutions(range(self.size**2)).values())
        field, matrices = generic_scalars(self.ring), []
        for solution in solutions:
            matrix: Matrix = [{} for _ in range(self.size)]
            for number, c in sorted(converted(solution, field).items()):
                matrix[number // self.size][number % self.size] = c
            matrices.append(matrix)
        return matrices


def series(first: Space, step: Callable[[Space], Space]) -> list[Space]:
    """A monotone chain, up to the first term that the step leaves as it is."""
    terms = [first]
    while len(following := step(terms[-1])) != len(terms[-1]):
        terms.append(following)
    return terms


def applied(matrix: Matrix, vector: Terms) -> Terms:
    return linear(matrix.__getitem__, vector)


def composed(second: Matrix, first: Matrix) -> Matrix:
    return [applied(second, column) for column in first]


def mixed(matrices: Sequence[Matrix], coefficients: Terms) -> Matrix:
    """A linear combination of maps."""
    return [
        combination(*((c, columns[n]) for n, c in coefficients.items()))
        for columns in zip(*matrices, strict=True)
    ]


def trace_of_product(a: Matrix, b: Matrix) -> Scalar:
    return sum(c * a[k][i] for i, column in enumerate(b) for k, c in column.items() if i in a[k])


def _powers(matrix: Matrix) -> list[Matrix]:
    """From the identity up to the last before one with a trace; none if the map is nilpotent."""
    powers = [[{i: 1} for i in range(len(matrix))]]
    while len(powers) <= len(matrix) and any(power := composed(matrix, powers[-1])):
        if sum(column.get(i, 0) for i, column in enumerate(power)):
            return powers
        powers.append(power)
    return []


def _traces(a: Matrix, others: Sequence[Matrix]) -> Terms:
    return collected((n, trace_of_product(a, b)) for n, b in enumerate(others))


def _flat(matrix: Matrix) -> Terms:
    return {(i, k): c for i, column in enumerate(matrix) for k, c in column.items()}


def _itself(key: Key) -> Key:
    return key
