"""Short bases of the lattice that the basis of a rational algebra spans.

A random basis spans a sublattice of the natural one, in which the constants are small integers.
The products lead back to that lattice, and LLL finds its short vectors, which are special: in a
semisimple algebra they tend to be root vectors. Any basis would be correct.
"""

from collections import defaultdict
from collections.abc import Sequence
from math import lcm

from flint import fmpq_mat, fmpz_mat

from postlie.arithmetic.matrices.dense import from_dense, to_dense
from postlie.classification.invariants.multiplication import Multiplication, Space
from postlie.framework.linear.matrices import Matrix, composed
from postlie.framework.linear.terms import Key, Terms


def integer_rows(vectors: Sequence[Terms], keys: Sequence[Key]) -> tuple[fmpz_mat, int]:
    """Rational vectors times their common denominator, and that denominator."""
    rows, scale = to_dense(vectors, keys).numer_denom()
    return rows, int(scale)


def from_integer_rows(rows: fmpz_mat, keys: Sequence[Key], scale: int = 1) -> list[Terms]:
    return from_dense(fmpq_mat(rows) / scale, keys)


def denominator(m: Multiplication) -> int:
    return lcm(*(int(c.denominator) for c in m.constants()))


def with_products(m: Multiplication) -> Matrix:
    """A basis of the lattice that the basis spans together with its products."""
    positions, lattice = range(m.size), m.whole
    values = [value for table in m.tables.values() for value in table.values()]
    # A few products span most of it, and the others then cost nothing.
    while values:
        rows, scale = integer_rows([*lattice, *values[:: 1 + len(values) // 4]], positions)
        lattice = from_integer_rows(rows.hnf(), positions, scale)[: m.size]
        coordinates = zip(values, composed(m.inverse(lattice), values), strict=True)
        values = [v for v, x in coordinates if any(c.denominator > 1 for c in x.values())]
    rows, scale = integer_rows(lattice, positions)
    return from_integer_rows(rows.lll(), positions, scale)


def adapted_lattice(m: Multiplication, flag: Sequence[Space], block: Sequence[int]) -> Matrix:
    """A basis of the lattice of a block, whose last vectors span each term of a chain up to it."""
    basis, lattice = list[Terms](), [m.whole[i] for i in block]
    for term in reversed(flag[1:-1]):
        outside = composed([*map(m.subspace(term).remainder, m.whole)], lattice)
        moved = composed(lattice, _kernel_first(outside, len(term)))
        basis, lattice = basis + moved[len(term) :], moved[: len(term)]
    return basis + lattice


def _kernel_first(images: Matrix, nullity: int) -> Matrix:
    """A short basis of the integer vectors that starts with a basis of the kernel."""
    size, keys = len(images), [*set().union(*images)]
    rows = integer_rows(images, keys)[0].tolist()
    penalty = 2**size
    while True:
        penalty *= penalty
        embedded = [
            [int(i == j) for j in range(size)] + [penalty * c for c in row]
            for i, row in enumerate(rows)
        ]
        reduced = fmpz_mat(embedded).lll().tolist()
        if not any(c for row in reduced[:nullity] for c in row[size:]):
            return from_integer_rows(fmpz_mat([row[:size] for row in reduced]), range(size))


def leading_part(m: Multiplication, levels: Sequence[int]) -> Multiplication:
    """Without the constants that change when a vector of a higher level is added to another."""
    terms, lowest = m.terms(), dict[Key, int]()
    kinds = {place: (place[0], *(levels[i] for i in place[1:-1])) for place in terms}
    for place, kind in kinds.items():
        lowest[kind] = min(levels[place[-1]], lowest.get(kind, m.size))
    kept = {place: c for place, c in terms.items() if levels[place[-1]] == lowest[kinds[place]]}
    return Multiplication.from_constants(m.ring, m.size, m.arities, kept)


def shortened(m: Multiplication, blocks: Sequence[Sequence[int]]) -> Matrix:
    """A basis of the same lattice in each block, in which the constants are smaller.

    The length of x is that of the multiplication by x. It depends on the basis, hence the rounds.
    """
    basis, norm = m.whole, _norm(m)
    while True:
        step, columns = list(m.whole), _multiplications(m)
        for block in (block for block in blocks if len(block) > 1):
            keys = [*set().union(*(columns[i] for i in block))]
            rows = integer_rows([columns[i] for i in block], keys)[0]
            if (gram := rows * rows.transpose()).det():
                change = gram.lll(True, 0.99, 0.51, "gram", "exact")[1]
                for i, vector in zip(block, from_integer_rows(change, block), strict=True):
                    step[i] = vector
        if step == m.whole or (smaller := _norm(m := m.in_basis(step))) >= norm:
            return basis
        basis, norm = composed(basis, step), smaller


def _norm(m: Multiplication) -> int:
    return sum(c * c for c in m.terms().values())


def _multiplications(m: Multiplication) -> dict[int, Terms]:
    """For each position, the constants that have it as an argument."""
    found: dict[int, Terms] = defaultdict(dict)
    for place, c in m.terms().items():
        for at in range(1, len(place) - 1):
            found[place[at]][place[:at], place[at + 1 :]] = c
    return found
