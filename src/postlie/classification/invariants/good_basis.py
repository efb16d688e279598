"""A basis in which an algebra has few and small constants, whatever basis it came in.

It is adapted to characteristic subspaces, a torus of derivations is diagonal in it, and its
lattice is reduced. Every step is an exact change of basis, so a poor choice only costs time.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import product

import attrs

from postlie import work
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing
from postlie.classification.invariants import lattices, tori
from postlie.classification.invariants.multiplication import Multiplication, Space, field_of, series
from postlie.classification.invariants.rational_forms import (
    rational_parts,
    restricted,
    unrestricted,
)
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.axioms import require_identities
from postlie.framework.identities.presentation import Presentation
from postlie.framework.linear.matrices import Matrix, composed
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms, collected, combination, converted

# A table is left as it is if its entries have no more terms than this on average.
_SPARSE = 1.25
# The search for single steps that make constants vanish looks at about this many.
_MOST_VISITED = 400_000
# The largest dimension over ℚ at which an algebra over a number field is taken as one over ℚ.
_LARGEST_RESTRICTION = 40


@attrs.frozen(slots=False, eq=False)
class Rebased:
    """An algebra in another basis, with the way there and back."""

    algebra: Multiplication
    #: The new basis in the old one, and the old basis in the new one.
    vectors: Matrix
    back: Matrix

    @staticmethod
    def given(m: Multiplication) -> Rebased:
        return Rebased(m, m.whole, m.whole)

    @cached_property
    def is_given(self) -> bool:
        return self.vectors == self.algebra.whole

    def then(self, basis: Matrix) -> Rebased:
        """After a further change, whose vectors are written in the new basis."""
        if basis == self.algebra.whole:
            return self
        back = self.algebra.inverse(basis)
        return self.followed_by(Rebased(self.algebra.in_basis(basis, back), basis, back))

    def followed_by(self, later: Rebased) -> Rebased:
        """After a further change, which was made to `algebra`."""
        first = self.over(later.algebra.ring)
        vectors, back = composed(first.vectors, later.vectors), composed(later.back, first.back)
        return Rebased(later.algebra, vectors, back)

    def over(self, ring: Ring) -> Rebased:
        if ring == self.algebra.ring:
            return self
        vectors, back = ([converted(x, ring) for x in each] for each in (self.vectors, self.back))
        return Rebased(self.algebra.over(ring), vectors, back)

    def require_identities(self, g: Algebra, presentation: Presentation, complaint: str) -> None:
        """For the algebra g that this is. Only an error needs the given basis, for its witness."""
        if self.is_given or not self.algebra.satisfies(presentation):
            require_identities(g, presentation, complaint)

    def old_map(self, matrix: Matrix) -> Matrix:
        """A linear map of the new basis, as one of the old basis."""
        return composed(self.vectors, composed(matrix, self.back))


def good_basis(m: Multiplication) -> Rebased:
    """The algebra in a basis with fewer constants, or in its own if that is sparse or as good.

    In a family the change is rational, so it serves all values of the parameters. If there is a
    change, its last vectors span each term of the lower series.

    >>> import postlie as pl
    >>> g = pl.change_basis(pl.lie_algebra("sl2"), ["e + 2 f - h", "2 e + h", "f - e + 2 h"])
    >>> m = Multiplication.of(g)
    >>> m.count(), good_basis(m).algebra.count()
    (18, 6)
    """
    if not _is_sparse(m) and (found := _improved(m)).algebra.count() < m.count():
        return found
    return Rebased.given(m)


def split_basis(m: Multiplication, largest_degree: int | None = None) -> Rebased:
    """A good basis in which a maximal torus of derivations is diagonal, over a small number field.

    The algebra has no parameters. The torus stays smaller if the field would otherwise have more
    than `largest_degree` over the algebra's own.

    >>> import postlie as pl
    >>> split_basis(Multiplication.of(pl.lie_algebra("so3"))).algebra.ring
    QQ(I)
    """
    found = good_basis(m)
    if found.is_given and not tori.has_maximal_torus(m):
        found = _improved(m)
    bound = largest_degree and largest_degree * field_of(m.ring).degree
    while step := tori.algebraic_splitting(found.algebra, bound):
        found = found.over(step[0]).then(step[1])
    return found if found.is_given else found.then(_scaling(found.algebra))


def borel_basis(m: Multiplication) -> Rebased:
    """A split basis in which a Borel subgroup of the automorphisms is upper triangular.

    First comes what the unipotent radical kills, then what it sends there, and so on.
    """
    found = split_basis(m)
    m, weights = found.algebra, found.algebra.weights()
    flag = socle_flag(m, m.nilpotent_part(m.derivations()))
    levels = (sorted(level, key=lambda x: weights[min(x)], reverse=True) for level in flag)
    return found.then([vector for level in levels for vector in level])


def socle_flag(m: Multiplication, lowering: list[Matrix]) -> list[Space]:
    """A basis in levels, such that a Lie algebra of nilpotent maps sends each to earlier ones."""
    span = Span(m.ring)
    terms = series([], lambda term: m.preimage(lowering, term))
    return [[*filter(span.add, term)] for term in terms[1:]]


def _improved(m: Multiplication) -> Rebased:
    if not isinstance(ring := m.ring, SymbolicRing):
        return _polished(*_graded(m))
    parts, levels = _graded(plain := rational_parts(m, ring))
    size = m.size * ring.space.field.degree
    may_be_irrational = not ring.parameters and m.size < size <= _LARGEST_RESTRICTION
    if may_be_irrational and 2 * parts.algebra.count() > plain.count():
        wide, levels = _graded(restricted(m, ring))
        vectors, span = [unrestricted(vector, ring) for vector in wide.vectors], Span(ring)
        kept = [n for n in reversed(range(size)) if span.add(vectors[n])][::-1]
        found = Rebased.given(m).then([vectors[n] for n in kept])
        return _polished(found, [levels[n] for n in kept])
    parts = _polished(parts, levels)
    return attrs.evolve(parts, algebra=m.in_basis(parts.vectors, parts.back))


def _is_sparse(m: Multiplication) -> bool:
    return m.count() <= _SPARSE * sum(map(len, m.tables.values()))


def _graded(m: Multiplication) -> tuple[Rebased, list[int]]:
    """A rational algebra with as many weights as are found, and the levels of its basis."""
    found, levels = _with_flag(_with_products(Rebased.given(m)))
    found = _shortened(found, levels)
    while step := tori.rational_splitting(found.algebra, levels):
        found = _shortened(found.then(step), levels)
        work.report("weights in a good basis", len(found.algebra.weight_spaces()))
    return found, levels


def _polished(found: Rebased, levels: Sequence[int]) -> Rebased:
    found = _sparser(found, levels)
    return found.then(_scaling(found.algebra))


def _with_products(found: Rebased) -> Rebased:
    """Enlarge the lattice by its products, for as long as that makes the denominators smaller."""
    while (before := lattices.denominator(found.algebra)) > 1:
        larger = found.then(lattices.with_products(found.algebra))
        if lattices.denominator(larger.algebra) >= before:
            break
        found = larger
    return found


def _with_flag(found: Rebased) -> tuple[Rebased, list[int]]:
    """Adapted to a chain of characteristic subspaces, with the level of each new vector in it."""
    m = found.algebra
    flag = [*reversed(lower := m.lower_series())]
    flag = [[], *flag] if lower[-1] else flag
    # An invertible operator would hide the series of the products.
    products = m.only(*(name for name, arity in m.arities.items() if arity > 1))
    spaces = products.lower_series() if products.arities != m.arities else []
    if len(flag) <= m.size - 2:
        spaces += [*products.derived_series(), *products.upper_series()]
    for space in [*spaces, *(m.kernel(m.trace_form(name)) for name in m.binary())]:
        if 0 < len(space) < m.size:
            terms = {len(term): term for term in (*m.cuts(flag, space), *flag)}
            flag = sorted(terms.values(), key=len)
    levels = [sum(len(term) >= m.size - i for term in flag) - 1 for i in range(m.size)]
    return found.then(lattices.adapted_lattice(m, flag, range(m.size))), levels


def _shortened(found: Rebased, levels: Sequence[int]) -> Rebased:
    m = found.algebra
    return found.then(
        lattices.shortened(lattices.leading_part(m, levels), tori.cells_of(m, levels))
    )


def _sparser(found: Rebased, levels: Sequence[int]) -> Rebased:
    """Add multiples of vectors to others of the same weight, while that makes constants vanish."""
    movable = [(a, block) for block in found.algebra.weight_spaces() if block[1:] for a in block]
    visited, before = 0, None
    while found is not before:
        before = found
        for a, block in movable:
            others = [b for b in block if b != a and levels[b] >= levels[a]]
            while visited < _MOST_VISITED and (step := _best_shear(found.algebra, a, others)):
                visited += 4 * found.algebra.count()
                if (moved := found.then(step)).algebra.count() >= found.algebra.count():
                    break
                found = moved
    return found


def _best_shear(m: Multiplication, a: int, others: list[int]) -> Matrix | None:
    """The basis with c times another vector added to the one at a, which gains most to order c."""
    constants, best, most = m.terms(), None, 0
    for (_, b), defect in m.defects(product([a], others)).items():
        ratios = Counter(m.ring.divide(constants.get(place, 0), c) for place, c in defect.items())
        created = ratios.pop(0, 0)
        for c, removed in ratios.most_common(1):
            if removed - created > most:
                best, most = {a: 1, b: c}, removed - created
    return [best if i == a else unit for i, unit in enumerate(m.whole)] if best else None


def _scaling(m: Multiplication) -> Matrix:
    """Multiples of the basis in which independent constants are 1, where that needs no root."""
    # The scale of a position in `rules` is a number times powers of scales that are still free.
    rules: dict[int, tuple[Scalar, Terms]] = {}

    def power(c: Scalar, exponent: int) -> Scalar:
        return c**exponent if exponent > 0 else m.ring.divide(1, c**-exponent)

    def solved(c: Scalar, exponents: Terms) -> tuple[Scalar, Terms]:
        summands = []
        for i, exponent in exponents.items():
            number, free = rules.get(i, (1, {i: 1}))
            c = c * power(number, exponent)
            summands.append((exponent, free))
        return c, combination(*summands)

    for (_, *arguments, k), c in sorted(m.terms().items(), key=lambda item: len({*item[0]})):
        c, exponents = solved(c, collected([*((i, 1) for i in arguments), (k, -1)]))
        if units := [i for i, exponent in exponents.items() if abs(exponent) == 1]:
            sign = exponents.pop(pivot := max(units))
            rules[pivot] = power(c, -sign), {i: -sign * e for i, e in exponents.items()}
            rules |= {i: solved(*rule) for i, rule in rules.items() if pivot in rule[1]}
    basis = [{i: rules[i][0] if i in rules else 1} for i in range(m.size)]
    return min(m.whole, basis, key=lambda each: _length(m.in_basis(each)))


def _length(m: Multiplication) -> int:
    return sum(len(str(c)) for c in m.terms().values())
