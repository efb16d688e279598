"""Whether an algebra is simple over ℂ, and whether all its right multiplications are nilpotent."""

from collections.abc import Sequence
from itertools import product

from postlie import limits, work
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.invariants.traces import adjoint
from postlie.framework.linear.matrices import Matrix, applied
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms, collected


def is_simple(m: Multiplication, *, is_semisimple_lie: bool = False) -> bool:
    """Whether some product is not zero, and the only ideals are zero and the whole."""
    if not m.size or len(m.products(m.whole)) < m.size or m.annihilator():
        return False
    operators = m.operators()
    if lines := [block for block in m.weight_spaces() if len(block) == 1]:
        # By Borel's fixed point theorem, if there is a proper ideal then one is graded. It either
        # has this weight vector, or lies in the kernel of its coordinate.
        transposes = [adjoint(matrix, m.size) for matrix in operators]
        return all(_generates(m, each, {lines[0][0]: 1}) for each in (operators, transposes))
    if is_semisimple_lie:
        return _commutant_dimension(m, operators) == 1
    # Burnside's theorem.
    return _generates(m, operators, {0: 1}) and len(m.envelope(operators)) == m.size**2


def _generates(m: Multiplication, operators: Sequence[Matrix], vector: Terms) -> bool:
    span = Span(m.ring, [vector])
    for x in work.each(span.independent):
        if span.rank == m.size:
            break
        span.extend(filter(None, (applied(matrix, x) for matrix in operators)))
    return m.noted(span).rank == m.size


def _commutant_dimension(m: Multiplication, operators: Sequence[Matrix]) -> int:
    """For a semisimple Lie algebra, the number of its simple ideals."""
    rows = [adjoint(matrix, m.size) for matrix in operators]
    commutators = (
        collected(
            [((n, a, k), c) for n, matrix in enumerate(operators) for k, c in matrix[b].items()]
            + [((n, i, b), -c) for n, matrix in enumerate(rows) for i, c in matrix[a].items()]
        )
        for a, b in product(range(m.size), repeat=2)
    )
    return len(m.solutions(dict(enumerate(commutators))))


def are_all_nilpotent(m: Multiplication, matrices: Sequence[Matrix]) -> bool:
    """Whether every combination of the maps is nilpotent: the traces of its powers vanish."""
    # The entries of a power of the general combination, by (source, target, monomial).
    power: Terms = {(i, i, ()): 1 for i in range(m.size)}
    images = [
        [(n, k, c) for n, matrix in enumerate(matrices) for k, c in matrix[j].items()]
        for j in range(m.size)
    ]
    for _ in work.each(range(m.size)):
        steps = sum(len(images[j]) for _, j, _ in power)
        limits.enforce("terms", steps, "the number of terms in a power of a multiplication")
        power = collected(
            ((i, k, tuple(sorted((*monomial, n)))), c * d)
            for (i, j, monomial), c in power.items()
            for n, k, d in images[j]
        )
        if m.rank([collected((monomial, c) for (i, j, monomial), c in power.items() if i == j)]):
            return False
    return True
