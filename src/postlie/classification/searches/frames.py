"""A basis in which the automorphisms of the given operations are as triangular as they can be."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count, islice, product
from math import prod
from operator import add, sub
from typing import TypeAlias

import attrs
from flint import fmpq_mat

from postlie.arithmetic.scalars.algebraic import to_flint
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.deadline import Deadline
from postlie.classification.searches.pieces import Piece
from postlie.framework.linear.elimination import Span
from postlie.framework.linear.terms import Key, Terms, collected, combination

#: An operation, the positions of its arguments, and that of the basis element of a coefficient.
Place: TypeAlias = tuple[Key, ...]
#: The entry at (i, j) is the coefficient of the i-th basis element in the image of the j-th.
Matrix: TypeAlias = Terms

_TRIES_FOR_RATIONAL_EIGENVALUES = 5000


def places_of(arities: Mapping[str, int], size: int) -> list[Place]:
    return [(m, *p) for m, arity in arities.items() for p in product(range(size), repeat=arity + 1)]


def derived(matrix: Matrix, place: Place) -> Terms:
    """The rate at which the flow of a matrix changes a constant, as a sum of constants."""
    terms = [((*place[:-1], j), c) for (i, j), c in matrix.items() if i == place[-1]]
    for slot in range(1, len(place) - 1):
        before, after = place[:slot], place[slot + 1 :]
        terms += [((*before, i, *after), -c) for (i, j), c in matrix.items() if j == place[slot]]
    return collected(terms)


def changed(matrix: Matrix, constants: Terms, places: Iterable[Place]) -> Terms:
    """The rates at which the flow of a matrix changes these constants."""
    rates = ((place, derived(matrix, place)) for place in places)
    return collected(
        (p, c * constants[q]) for p, r in rates for q, c in r.items() if q in constants
    )


def rebased(constants: Terms, vectors: Sequence[Terms], inverse: Sequence[Terms]) -> Terms:
    """The constants in the basis `vectors`, in which `inverse` lists the old basis."""
    uses = [[(j, v[i]) for j, v in enumerate(vectors) if i in v] for i in range(len(vectors))]
    return collected(
        ((name, *(j for j, _ in choice)), prod((d for _, d in choice), start=c))
        for (name, *arguments, k), c in constants.items()
        for choice in product(*(uses[i] for i in arguments), inverse[k].items())
    )


def inverted(ring: Ring, vectors: Sequence[Terms]) -> list[Terms]:
    span = Span(ring, vectors)
    return [span.coordinates({i: 1}) or {} for i in range(len(vectors))]


def _applied(matrix: Matrix, vector: Terms) -> Terms:
    return collected((i, c * vector[j]) for (i, j), c in matrix.items() if j in vector)


def _trace(left: Matrix, right: Matrix) -> Scalar:
    return sum(c * right.get((j, i), 0) for (i, j), c in left.items())


def kernel(ring: Ring, images: Mapping[Key, Terms]) -> list[Terms]:
    """Its basis mixes no keys whose images are independent of each other, so it keeps weights."""
    keys = list(images)
    relations = Span(ring, images.values()).relations
    return [{keys[position]: c for position, c in relation.items()} for relation in relations]


@attrs.frozen(eq=False)
class Frame:
    """The basis `vectors`, and the `constants` that the given operations have in it."""

    ring: Ring
    vectors: tuple[Terms, ...]
    constants: Terms

    def derivations(self, entries: Iterable[tuple[int, int]] | None = None) -> list[Matrix]:
        """A basis of those that have only these entries."""
        size, given = len(self.vectors), self.constants
        places = places_of({place[0]: len(place) - 2 for place in given}, size)
        chosen = product(range(size), repeat=2) if entries is None else entries
        return kernel(self.ring, {entry: changed({entry: 1}, given, places) for entry in chosen})

    def weights(self) -> list[tuple[Scalar, ...]]:
        """For each basis element, its rational eigenvalues under the diagonal derivations."""
        positions, support = range(len(self.vectors)), dict.fromkeys(self.constants, 1)
        torus = Frame(QQ, self.vectors, support).derivations((i, i) for i in positions)
        return [tuple(matrix.get((i, i), 0) for matrix in torus) for i in positions]

    def raising(self) -> list[Matrix]:
        """In an adapted frame they span the unipotent part of a Borel subalgebra."""
        return self.derivations((i, j) for j in range(len(self.vectors)) for i in range(j))

    def lowering(self) -> list[Matrix]:
        """In an adapted frame, a vector for each negative simple root."""
        weights = self.weights()

        def root(matrix: Matrix) -> tuple[Scalar, ...]:
            i, j = next(iter(matrix))
            return tuple(map(sub, weights[i], weights[j]))

        roots = {root(m): m for m in self.derivations() if any(i > j for i, j in m)}
        sums = {tuple(map(add, a, b)) for a, b in product(roots, roots)}
        return [matrix for weight, matrix in roots.items() if weight not in sums]

    def _in_basis(self, ring: Ring, vectors: Sequence[Terms]) -> "Frame":
        old = {(i, j): c for j, vector in enumerate(self.vectors) for i, c in vector.items()}
        constants = rebased(self.constants, vectors, inverted(ring, vectors))
        return Frame(ring, tuple(_applied(old, v) for v in vectors), constants)


def adapted_frame(ring: Ring, size: int, constants: Terms, deadline: Deadline) -> Frame:
    """A maximal torus of automorphisms is diagonal in it, and a Borel subgroup upper triangular."""
    frame = start = Frame(ring, tuple({i: 1} for i in range(size)), constants)
    while finer := _more_diagonal(frame, deadline):
        frame = finer
    frame = frame._in_basis(frame.ring, _flag(frame))
    is_permuted = all(vector in start.vectors for vector in frame.vectors)
    return frame if is_permuted else _rescaled(frame)


def _more_diagonal(frame: Frame, deadline: Deadline) -> Frame | None:
    """Split the weight spaces by the eigenvalues of a derivation that keeps them, if one does."""
    weights, size = frame.weights(), len(frame.vectors)
    blocks = [[i for i in range(size) if weights[i] == w] for w in dict.fromkeys(weights)]

    def traceless(matrix: Matrix) -> Matrix:
        means = [frame.ring.divide(sum(matrix.get((i, i), 0) for i in b), len(b)) for b in blocks]
        scalar = {(i, i): mean for block, mean in zip(blocks, means, strict=True) for i in block}
        return combination((1, matrix), (-1, scalar))

    # The traceless parts are all nilpotent exactly if their trace form is zero.
    keeping = frame.derivations(pair for block in blocks for pair in product(block, block))
    parts, span = [*map(traceless, keeping)], Span(frame.ring)
    forms = [collected((b, _trace(p, q)) for b, q in enumerate(parts)) for p in parts]
    if not (basis := [m for m, form in zip(keeping, forms, strict=True) if span.add(form)]):
        return None
    splitting = (m for m in _small_sums(basis) if _trace(part := traceless(m), part))
    tried = deadline.during(islice(splitting, _TRIES_FOR_RATIONAL_EIGENVALUES))
    matrix = next(tried)
    if frame.ring == QQ and len(basis) > 1 and not _splits(matrix, size):
        matrix = next((other for other in tried if _splits(other, size)), matrix)
    ring, eigenvalues = _eigenvalues(frame.ring, matrix, size, deadline)
    vectors = []
    for block, value in product(blocks, eigenvalues):
        shifted = combination((1, matrix), (-value, {(i, i): 1 for i in block}))
        images: dict[Key, Terms] = {i: {i: 1} for i in block}
        for _ in block:
            images = {i: _applied(shifted, image) for i, image in images.items()}
        vectors += kernel(ring, images)
    return frame._in_basis(ring, vectors)


def _small_sums(basis: list[Matrix]) -> Iterator[Matrix]:
    yield from basis
    for height in count(1):
        for factors in product(range(-height, height + 1), repeat=min(len(basis), 4)):
            if height in factors:
                yield combination(*zip(factors, basis, strict=False))
        yield from (combination((1, a), (height, b)) for a, b in product(basis, basis[4:]))


def _splits(matrix: Matrix, size: int) -> bool:
    entries = [to_flint(matrix.get(entry, 0)) for entry in product(range(size), repeat=2)]
    return all(f.degree() == 1 for f, _ in fmpq_mat(size, size, entries).charpoly().factor()[1])


def _eigenvalues(
    ring: Ring, matrix: Matrix, size: int, deadline: Deadline
) -> tuple[Ring, list[Scalar]]:
    span, columns = Span(ring), [{i: 1} for i in range(size)]
    while span.add({(i, j): c for j, column in enumerate(columns) for i, c in column.items()}):
        columns = [_applied(matrix, column) for column in columns]
    line = free_ring(("x",), Piece.of(ring, ()).space.field)
    minimal = sum(line.convert(c) * line("x") ** k for k, c in span.relations[0].items())
    roots = list(Piece(line.space, (line.lowest_terms(minimal)[0],)).points(deadline))
    ring = join(ring, *(field for field, _ in roots))
    return ring, [ring.convert(value) for _, (value,) in roots]


def _flag(frame: Frame) -> list[Terms]:
    """First what the unipotent radical kills, then what it sends there, and so on."""
    ring, weights, derivations = frame.ring, frame.weights(), frame.derivations()
    # In an algebraic Lie algebra, that radical is the kernel of the trace form.
    forms = [collected((b, _trace(p, q)) for b, q in enumerate(derivations)) for p in derivations]
    radical = [
        combination(*((c, derivations[a]) for a, c in relation.items()))
        for relation in Span(ring, forms).relations
    ]
    span, flag = Span(ring), list[Terms]()
    while len(flag) < len(weights):
        images = {
            i: {
                (a, key): c
                for a, matrix in enumerate(radical)
                for key, c in span.reduce(_applied(matrix, {i: 1}))[0].items()
            }
            for i in range(len(weights))
        }
        level = [vector for vector in kernel(ring, images) if span.add(vector)]
        flag += sorted(level, key=lambda vector: weights[min(vector)], reverse=True)
    return flag


def _rescaled(frame: Frame) -> Frame:
    """Make given constants 1 where that needs no root."""
    ring, scales = frame.ring, dict[int, Scalar]()
    for (_, *arguments, k), c in sorted(frame.constants.items(), key=lambda e: len({*e[0]})):
        powers = collected([*((i, 1) for i in arguments), (k, -1)])
        if free := [i for i, power in powers.items() if i not in scales and abs(power) == 1]:
            for i in powers.keys() - {free[-1]}:
                scale = scales.setdefault(i, 1)
                c = c * scale ** powers[i] if powers[i] > 0 else ring.divide(c, scale)
            scales[free[-1]] = ring.divide(1, c) if powers[free[-1]] > 0 else c
    return frame._in_basis(ring, [{i: scales.get(i, 1)} for i in range(len(frame.vectors))])
