"""The roots and the connected components of the automorphism group, from a split basis.

Every component has an element that normalises the maximal torus T and keeps the positive roots,
and so permutes the weight spaces. Two such elements lie in one component exactly if they differ by
the connected centraliser of T, which is T times a unipotent group U. We solve for them on a slice
that meets each coset of that group once.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from math import lcm, prod
from operator import add, sub
from typing import TypeAlias

from flint import fmpz_mat

from postlie import work
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.points import all_points
from postlie.arithmetic.solving.solver import parts
from postlie.classification.invariants.good_basis import Rebased, socle_flag
from postlie.classification.invariants.lie_theorems import all_derivations
from postlie.classification.invariants.multiplication import (
    MatrixPlace,
    Multiplication,
    Weight,
    field_of,
)
from postlie.classification.invariants.tori import cells_of, centraliser
from postlie.classification.invariants.traces import flattened, trace_pairing
from postlie.classification.isomorphisms.equations import homomorphism_equations
from postlie.classification.isomorphisms.gradings import Grading, Matching, matchings
from postlie.classification.isomorphisms.maps import conjugated
from postlie.framework.linear.matrices import Matrix, composed, determinant
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms

_WORK_OF_AN_ENTRY = 20_000
#: The positions of a square block of a matrix: those of its sources, and of its targets.
_Square: TypeAlias = tuple[list[int], list[int]]


class RootSystem:
    """That of the automorphisms modulo their unipotent radical, in a split basis."""

    def __init__(self, m: Multiplication) -> None:
        weights, derivations = m.weights(), [*map(m.matrix, all_derivations(m))]
        # Each of these derivations has one weight, and the radical is the kernel of the form.
        form = trace_pairing(derivations, derivations)
        entries = (min(flattened(d)) for d, row in zip(derivations, form, strict=True) if row)
        roots = {_difference(weights[b], weights[a]) for a, b in entries}
        self.positive = {root for root in roots if root > (0,) * len(root)}
        sums = {_sum(a, b) for a, b in product(self.positive, repeat=2)}
        self.simple = sorted(self.positive - sums)

    def types(self) -> list[str]:
        """Those of the simple factors, such as "A2"."""
        found, rest = [], [*self.simple]
        while rest:
            diagram = [rest.pop()]
            for a in diagram:
                diagram += self._neighbours(a, rest)
                rest = [b for b in rest if b not in diagram]
            found.append(f"{self._letter(diagram)}{len(diagram)}")
        return sorted(found)

    def _neighbours(self, a: Weight, among: Sequence[Weight]) -> list[Weight]:
        return [b for b in among if _sum(a, b) in self.positive]

    def _letter(self, diagram: list[Weight]) -> str:
        """From the number of positive roots, and the place of a double edge."""
        roots, rank = [*diagram], len(diagram)
        for root in roots:
            roots += {_sum(root, a) for a in self._neighbours(root, diagram)}.difference(roots)
        short = [a for a, b in product(diagram, repeat=2) if _sum(_sum(a, a), b) in self.positive]
        if not short:
            return {rank * (rank - 1): "D", rank * (rank + 1) // 2: "A"}.get(len(roots), "E")
        if len(roots) != rank**2:
            return "G" if rank == 2 else "F"
        return "B" if len(self._neighbours(short[0], diagram)) == 1 else "C"


def _sum(a: Weight, b: Weight) -> Weight:
    return tuple(map(add, a, b))


def _difference(a: Weight, b: Weight) -> Weight:
    return tuple(map(sub, a, b))


def representatives(split: Rebased) -> Iterator[tuple[Ring, Matrix]]:
    """One automorphism from each connected component, in the given basis."""
    m = split.algebra
    flag = socle_flag(m, m.nilpotent_part(centraliser(m)))
    basis = split.then([vector for level in flag for vector in level])
    m, heights = basis.algebra, [n for n, level in enumerate(flag) for _ in level]
    weights = [*dict.fromkeys(m.weights())]
    simple = {*RootSystem(m).simple}
    pairs = product(enumerate(weights), repeat=2)
    marks = (("simple root", j, k) for (j, a), (k, b) in pairs if _difference(b, a) in simple)
    grading = Grading(basis, frozenset(marks))
    slice_ = _Slice(grading, heights)
    for order in matchings(grading, grading):
        work.tick(_WORK_OF_AN_ENTRY * (m.count() + m.size))
        for ring, matrix in slice_.automorphisms(order):
            yield ring, conjugated(basis.vectors, matrix, basis.back, ring)


class _Slice:
    """The maps z u, where z keeps the heights in the flag of U, and u lowers them.

    U fills the entries of u at the pivots of its Lie algebra, so those are zero. T scales the
    weight spaces, so some products of entries of z, one for each of its dimensions, are 1.
    """

    def __init__(self, grading: Grading, heights: list[int]) -> None:
        self._m = m = grading.basis.algebra
        self._spaces, self._heights = grading.spaces, heights

        def lowest_step_last(place: MatrixPlace) -> tuple[int, ...]:
            return heights[place[1]] - heights[place[0]], *place

        unipotent = map(flattened, m.nilpotent_part(centraliser(m)))
        pivots = Span(m.ring, unipotent, order=lowest_step_last).rules
        self._lowering = [
            (a, b)
            for space in self._spaces
            for a, b in product(space, space)
            if heights[b] < heights[a] and (a, b) not in pivots
        ]
        self._cells = cells_of(m, heights)
        self._characters = _basis_of_characters(m, sorted(self._cells, key=len))

    def automorphisms(self, order: Matching) -> Iterator[tuple[Ring, Matrix]]:
        """Those of the slice that permute the weight spaces in this way."""
        m, heights = self._m, self._heights
        image = {i: self._spaces[k] for j, k in order.items() for i in self._spaces[j]}
        squares = [
            (cell, [i for i in image[cell[0]] if heights[i] == heights[cell[0]]])
            for cell in self._cells
        ]
        if any(len(sources) != len(targets) for sources, targets in squares):
            return
        keeping = [place for square in squares for place in product(*square)]
        places = [*keeping, *self._lowering]
        ring = free_ring(tuple(f"entry {n}" for n in range(len(places))), field_of(m.ring), True)
        unknowns = dict(zip(places, map(ring.named, ring.parameters), strict=True))
        wide = m.over(ring)
        z = wide.matrix({place: unknowns[place] for place in keeping})
        u = wide.matrix(flattened(m.whole) | {place: unknowns[place] for place in self._lowering})
        matrix = composed(z, u)
        equations = [*homomorphism_equations(wide, wide, matrix)]
        lines = [z[sources[0]][targets[0]] for sources, targets in squares if len(sources) == 1]
        for zeros, units in self._scales(z):
            locus = Locus.of(ring, [*zeros, *equations], [*units, *lines], flattened(matrix))
            for part in _invertible(locus, [square for square in squares if square[0][1:]]):
                for field, entries in all_points(part):
                    yield field, m.over(field).matrix(entries)

    def _scales(self, z: Matrix) -> Iterator[tuple[list[Scalar], list[Scalar]]]:
        """Equations and inequations that use up T, in cases by the first entry of some columns."""
        used = sorted({i for character in self._characters for i in character})
        columns = [[*z[i].values()] for i in used]
        for firsts in product(*(range(len(column)) for column in columns)):
            entry = {i: x[n] for i, x, n in zip(used, columns, firsts, strict=True)}
            zeros = [c for x, n in zip(columns, firsts, strict=True) for c in x[:n]]
            for character in self._characters:
                top = prod(entry[i] ** n for i, n in character.items() if n > 0)
                zeros.append(top - prod(entry[i] ** -n for i, n in character.items() if n < 0))
            yield zeros, [*entry.values()]


def _basis_of_characters(m: Multiplication, cells: list[list[int]]) -> list[Terms]:
    """A basis of the lattice of the weights, as combinations of those of early cells."""
    weights = m.weights()
    scale = lcm(*(int(c.denominator) for weight in weights for c in weight))
    rows, lattice = dict[int, list[int]](), list[list[int]]()
    for first, *_ in cells if weights and weights[0] else ():
        row = [int(c * scale) for c in weights[first]]
        wider = [[*map(int, x)] for x in fmpz_mat([*lattice, row]).hnf().tolist() if any(x)]
        if wider != lattice:
            rows[first], lattice = row, wider
    if not rows:
        return []
    if len(rows) == len(lattice):
        return [{i: 1} for i in rows]
    factors = fmpz_mat([*rows.values()]).lll(True)[1].tolist()[-len(lattice) :]
    return [{i: int(n) for i, n in zip(rows, x, strict=True) if n} for x in factors]


def _invertible(locus: Locus, squares: Sequence[_Square]) -> Iterator[Locus]:
    """The determinants are taken only after the equations have made the entries simple."""
    for part in parts(locus):
        values, ring = part.values, part.ring
        blocks = (
            [{k: c for k, b in enumerate(targets) if (c := values[a, b])} for a in sources]
            for sources, targets in squares
        )
        volumes = [ring.lowest_terms(determinant(ring, block))[0] for block in blocks]
        yield from parts(part.where(units=volumes))
