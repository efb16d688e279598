"""The equations of an isomorphism between adapted bases, and their linear consequences."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product
from math import factorial

from postlie import limits
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.isomorphisms.characteristic import Adapted, Characteristic
from postlie.framework.linear.matrices import Matrix, applied, composed
from postlie.framework.linear.terms import Terms, collected, combination, converted, outer


def unknown_matrix(ring: SymbolicRing, adapted: Adapted, names: Iterable[str]) -> Matrix:
    matrix: Matrix = [{} for _ in adapted.basis]
    for (j, i), name in zip(adapted.places, names, strict=True):
        matrix[j][i] = ring.named(name)
    return matrix


def over(invariants: Characteristic, ring: SymbolicRing) -> Characteristic:
    """The same algebra and subspaces, with scalars of the ring of the unknowns."""

    m = invariants.algebra.over(ring)
    spaces = {
        name: [converted(x, ring) for x in space] for name, space in invariants.spaces.items()
    }
    return Characteristic(m, m, spaces)


def homomorphism_equations(
    g: Multiplication, h: Multiplication, matrix: Matrix
) -> Iterator[Scalar]:
    """The coordinates of f(xy) − f(x)f(y) on the basis, for each operation."""
    for name, arity in g.arities.items():
        table, values = g.tables[name], h.values(name, [matrix] * arity)
        images = dict(zip(table, composed(matrix, [*table.values()]), strict=True))
        for at in sorted({*images, *values}):
            yield from _differences(images.get(at, {}), values.get(at, {}))


def morphism_equations(g: Characteristic, h: Characteristic, matrix: Matrix) -> Iterator[Scalar]:
    """Those of a morphism, and the linear ones that an isomorphism adds."""
    yield from homomorphism_equations(g.algebra, h.algebra, matrix)
    for name, space in g.spaces.items():
        # A subspace is the kernel of the remainder, which is linear.
        remainder = [*map(h.algebra.subspace(h.spaces[name]).remainder, h.algebra.whole)]
        for vector in space:
            yield from applied(remainder, applied(matrix, vector)).values()
    for name, covector in g.covectors.items():
        for i, column in enumerate(matrix):
            yield _pairing(h.covectors[name], column) - covector.get(i, 0)


def form_equations(g: Characteristic, h: Characteristic, matrix: Matrix) -> Iterator[Scalar]:
    """An isomorphism keeps the trace forms."""
    for first, second in zip(g.forms, h.forms, strict=True):
        for (i, x), (j, y) in product(enumerate(matrix), repeat=2):
            yield _pairing(second, outer([x, y])) - first.get((i, j), 0)


def inverse_equations(
    g: Characteristic, h: Characteristic, matrix: Matrix, inverse: Matrix
) -> Iterator[Scalar]:
    """With the inverse as further unknowns, much more follows by linear algebra alone."""
    units = g.algebra.whole
    for i, unit in enumerate(units):
        yield from _differences(applied(matrix, inverse[i]), unit)
    for (i, x), (j, y), step in product(enumerate(units), enumerate(units), (1, -1)):
        here, there = (x, inverse[j])[::step], (matrix[i], y)[::step]
        for name in (name for name, arity in g.algebra.arities.items() if arity == 2):
            image = applied(matrix, g.algebra.value(name, *here))
            yield from _differences(image, h.algebra.value(name, *there))
        for first, second in zip(g.forms, h.forms, strict=True):
            yield _pairing(first, outer(here)) - _pairing(second, outer(there))


def block_determinants(matrix: Matrix, layers: list[range]) -> Iterator[Scalar]:
    """By Laplace's expansion, which suits entries that are single unknowns."""
    for layer in layers:
        # Each term holds an exponent for every entry.
        size = factorial(len(layer)) * len(layer) ** 2
        limits.enforce("terms", size, "the size of a determinant")
        minors: Terms = {(): 1}
        for j in layer:
            minors = collected(
                (tuple(sorted((*rows, i))), (-1) ** sum(k > i for k in rows) * c * matrix[j][i])
                for rows, c in minors.items()
                for i in layer
                if i not in rows and i in matrix[j]
            )
        yield minors.get(tuple(layer), 0)


def _differences(left: Terms, right: Terms) -> Iterable[Scalar]:
    return combination((1, left), (-1, right)).values()


def _pairing(form: Terms, vector: Terms) -> Scalar:
    return sum(c * form[key] for key, c in vector.items() if key in form)
