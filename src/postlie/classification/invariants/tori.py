"""Steps that make more derivations diagonal. Each splits the weight spaces of the basis.

The derivations are the Lie algebra of an algebraic group. So a derivation D stays one when its
nilpotent part is dropped, and when each eigenvalue is replaced by the mean of its conjugates.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, combinations, islice, product
from random import Random

from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly

from postlie import work
from postlie.arithmetic.scalars.algebraic import from_flint, to_flint
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.conics import rational_points
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.points import points_of
from postlie.classification.invariants.lattices import (
    adapted_lattice,
    from_integer_rows,
    integer_rows,
)
from postlie.classification.invariants.multiplication import Multiplication, field_of
from postlie.classification.invariants.traces import flattened, mixed, trace_pairing
from postlie.framework.linear.matrices import Matrix, applied, composed
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms, combination, converted

_MOST_CANDIDATES = 24


def cells_of(m: Multiplication, levels: Sequence[int]) -> list[list[int]]:
    """The positions that have the same weight and the same level."""
    cells = defaultdict(list)
    for position, place in enumerate(zip(m.weights(), levels, strict=True)):
        cells[place].append(position)
    return [*cells.values()]


def centraliser(m: Multiplication) -> list[Matrix]:
    """The derivations that commute with all diagonal ones."""
    return m.derivations(pair for block in m.weight_spaces() for pair in product(block, block))


# Over the rationals


def rational_splitting(m: Multiplication, levels: Sequence[int]) -> Matrix | None:
    """A basis with more weights, if one is found.

    The constants are rational. The vectors from each level on span a characteristic subspace, and
    the new vectors have the same levels.
    """
    blocks, random = m.weight_spaces(), Random(0)
    if len(blocks) == m.size:
        return None
    entries = (
        (a, b) for block in blocks for a, b in product(block, block) if levels[a] <= levels[b]
    )
    # Leaving out those that only raise levels keeps the new vectors short.
    acting = [
        d for d in m.derivations(entries) if any(levels[a] == levels[b] for a, b in flattened(d))
    ]
    generic = _some_combination(acting, random)
    if not acting or all(_has_one_eigenvalue(generic, block) for block in blocks):
        return None
    cells = cells_of(m, levels)
    for matrix in chain([generic], _parabolic_elements(m, acting, cells, random)):
        projections = [_projections(m, matrix, block) for block in blocks]
        if any(len(each) > 1 for each in projections):
            return _graded_lattice(m, projections, cells)
    return None


def _some_combination(matrices: Sequence[Matrix], random: Random) -> Matrix:
    return mixed(matrices, {n: random.randint(1, 30) for n in range(len(matrices))})


def _parabolic_elements(
    m: Multiplication, acting: list[Matrix], cells: list[list[int]], random: Random
) -> Iterator[Matrix]:
    """Derivations that keep a line. If it is special, their eigenvalues have different means."""
    units = (({i: 1}, cell) for cell in cells if len(cell) > 1 for i in cell)
    pairs = (
        ({i: 1, j: sign}, cell)
        for cell in cells
        for i, j in combinations(cell, 2)
        for sign in (1, -1)
    )
    for vector, cell in work.each(chain(units, islice(pairs, _MOST_CANDIDATES))):
        images = [_restricted(applied(d, vector), cell) for d in acting]
        off_the_line = map(m.subspace([vector]).remainder, images)
        keeping = m.solutions(dict(enumerate(off_the_line)))
        chosen = combination(*((random.randint(1, 30), each) for each in keeping))
        matrix, first = mixed(acting, chosen), min(vector)
        # The sign gives the line the highest eigenvalue.
        excess = len(cell) * applied(matrix, vector).get(first, 0)
        excess -= sum(matrix[i].get(i, 0) for i in cell)
        yield matrix if excess >= 0 else mixed([matrix], {0: -1})
    yield from _from_conic(m, acting, random)


def _from_conic(m: Multiplication, acting: list[Matrix], random: Random) -> Iterator[Matrix]:
    """In a form of sl2, what is orthogonal to a nilpotent element has rational eigenvalues."""
    matrices, form = _outside_torus(m, acting)
    if len(matrices) != 3:
        return
    context = fmpq_mpoly_ctx.get(("x", "y"))
    point = [*context.gens(), context.constant(1)]
    terms = (to_flint(c) * point[a] * point[b] for (a, b), c in flattened(form).items())
    for values in islice(rational_points(sum(terms, 0 * point[0]), [0, 1]), 1):
        covector = applied(form, {n: from_flint(c) for n, c in values.items()} | {2: 1})
        orthogonal = m.solutions({n: {0: covector[n]} if n in covector else {} for n in range(3)})
        yield _some_combination([mixed(matrices, each) for each in orthogonal], random)


def _restricted(vector: Terms, positions: Sequence[int]) -> Terms:
    return {i: vector[i] for i in positions if i in vector}


def _has_one_eigenvalue(matrix: Matrix, block: list[int]) -> bool:
    factors = integer_rows([matrix[i] for i in block], block)[0].charpoly().factor()[1]
    return len(factors) == 1 and factors[0][0].degree() == 1


def _projections(m: Multiplication, matrix: Matrix, block: list[int]) -> list[dict[int, Terms]]:
    """Onto the parts of a block on which the eigenvalues have one mean, from the highest down."""
    rows, _ = integer_rows([matrix[i] for i in block], block)
    minimal, parts = rows.minpoly(), dict[fmpq, fmpq_poly]()
    for factor, power in minimal.factor()[1]:
        degree = factor.degree()
        mean = fmpq(-factor[degree - 1], degree * factor[degree])
        parts[mean] = parts.get(mean, fmpq_poly([1])) * factor**power
    if len(parts) == 1:
        return [{i: {i: 1} for i in block}]
    powers, projections = [rows**0], []
    while len(powers) < minimal.degree():
        powers.append(powers[-1] * rows)
    for mean in sorted(parts, reverse=True):
        others = fmpq_poly(minimal) // parts[mean]
        idempotent = others * others.xgcd(parts[mean])[1]
        terms = zip(idempotent.numer().coeffs(), powers, strict=False)
        value = sum((c * power for c, power in terms), 0 * rows)
        images = from_integer_rows(value, block, int(idempotent.denom()))
        projections.append(dict(zip(block, images, strict=True)))
    return projections


def _graded_lattice(
    m: Multiplication, projections: list[list[dict[int, Terms]]], cells: list[list[int]]
) -> Matrix:
    """A basis of the parts. Their lattices are the quotients of a flag in the old one.

    Unlike intersections or projections, these are as good for all conjugates of a grading under
    the unipotent group of the flag.
    """
    basis = list(m.whole)
    for cell in cells:
        flag, parts = [list[Terms]()], list[dict[int, Terms]]()
        for part in next(each for each in projections if cell[0] in each[0]):
            term = m.span([*flag[-1], *(_restricted(part[i], cell) for i in cell)])
            if new := len(term) - len(flag[-1]):
                flag.append(term)
                parts += [part] * new
        vectors = adapted_lattice(m, flag, cell)
        for i, vector, part in zip(cell, vectors, reversed(parts), strict=True):
            basis[i] = combination(*((c, part[j]) for j, c in vector.items()))
    return basis


# Over a number field


def _outside_torus(m: Multiplication, keeping: list[Matrix]) -> tuple[list[Matrix], Matrix]:
    """Those that count modulo scalars on the weight spaces and nilpotent maps, and their form."""
    means = []
    for block in m.weight_spaces():
        traces = (sum(d[i].get(i, 0) for i in block) for d in keeping)
        means += [(block, [m.ring.divide(c, len(block)) for c in traces])]
    traceless = [list(d) for d in keeping]
    for block, values in means:
        for (matrix, mean), i in product(zip(traceless, values, strict=True), block):
            matrix[i] = combination((1, matrix[i]), (-mean, {i: 1}))
    form, span = trace_pairing(traceless, traceless), Span(m.ring)
    kept = [n for n, row in enumerate(form) if span.add(row)]
    rows = [{j: form[a][b] for j, b in enumerate(kept) if b in form[a]} for a in kept]
    return [keeping[n] for n in kept], rows


def has_maximal_torus(m: Multiplication) -> bool:
    """Whether the diagonal derivations are a maximal torus over ℂ."""
    return len(m.weight_spaces()) == m.size or not _outside_torus(m, centraliser(m))[0]


def algebraic_splitting(
    m: Multiplication, largest_degree: int | None
) -> tuple[Ring, Matrix] | None:
    """A basis with more weights over a small field, or `None` if none is within the degree."""
    blocks = m.weight_spaces()
    matrices, form = _outside_torus(m, centraliser(m) if len(blocks) < m.size else [])
    numbers = range(len(matrices))
    sums = chain(
        ({a: 1} for a in numbers),
        ({a: 1, b: c} for c in (1, -1, 2) for a, b in combinations(numbers, 2)),
    )
    # If the form does not vanish on a map, that has two eigenvalues on some weight space.
    splitting = (x for x in sums if sum(c * applied(form, x).get(n, 0) for n, c in x.items()))
    best: tuple[int, Matrix, list[tuple[Ring, Scalar]]] | None = None
    for x in islice(splitting, _MOST_CANDIDATES):
        roots = _eigenvalues(m, matrix := mixed(matrices, x))
        degree = max(field_of(ring).degree for ring, _ in roots)
        cost = degree * len({m.ring, *(ring for ring, _ in roots)})
        if best is None or cost < best[0]:
            best = cost, matrix, roots
        if degree == field_of(m.ring).degree:
            break
    if best is None:
        return None
    ring = m.ring
    for field, _ in best[2]:
        if largest_degree and field_of(field).degree > largest_degree:
            return None
        ring = join(ring, field)
        if largest_degree and field_of(ring).degree > largest_degree:
            return None
    matrix, wide = [converted(column, ring) for column in best[1]], m.over(ring)
    pairs = product(blocks, (ring.convert(value) for _, value in best[2]))
    return ring, [x for block, value in pairs for x in _eigenspace(wide, matrix, block, value)]


def _eigenvalues(m: Multiplication, matrix: Matrix) -> list[tuple[Ring, Scalar]]:
    """Each with its own field."""
    span, power = Span(m.ring), m.whole
    while span.add(flattened(power)):
        power = composed(matrix, power)
    line = free_ring(("x",), field_of(m.ring))
    minimal = sum(line.convert(c) * line("x") ** k for k, c in span.relations[0].items())
    return [(ring, at["x"]) for ring, at in points_of(Locus.of(line, [minimal]))]


def _eigenspace(m: Multiplication, matrix: Matrix, block: list[int], value: Scalar) -> list[Terms]:
    """The generalised one, within a block."""
    shifted = [combination((1, x), (-value, {i: 1})) for i, x in enumerate(matrix)]
    images, found = [shifted[i] for i in block], list[Terms]()
    while len(wider := m.solutions(dict(zip(block, images, strict=True)))) > len(found):
        images, found = composed(shifted, images), wider
    return found
