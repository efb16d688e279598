"""Between algebras and their constants, and between matrices and morphisms."""

from collections.abc import Callable, Iterator, Mapping
from itertools import count, product

import attrs

from postlie import limits
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.loci import Locus
from postlie.arithmetic.solving.solutions import solutions
from postlie.classification.invariants.multiplication import (
    Matrix,
    Multiplication,
    composed,
    trace_of_product,
)
from postlie.errors import OperandError, PostLieError
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.morphism import Morphism, listed
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.subspace import converted
from postlie.framework.linear.terms import pruned


def require_finite(algebra: object) -> Algebra:
    g = require_algebra(algebra)
    if g.dimension is None:
        raise PostLieError(
            f"{g} has infinite dimension; take a finite part of it, such as truncate(g, degree)"
        )
    return g


def shared_operations(g: Algebra, h: Algebra) -> dict[str, int]:
    """With their arities. A Lie algebra counts as a post-Lie algebra whose product is zero."""
    if g.arities != h.arities and not (isinstance(g, LieAlgebra) and isinstance(h, LieAlgebra)):
        first, second = (", ".join(f"{m}/{n}" for m, n in each.arities.items()) for each in (g, h))
        raise OperandError(
            f"isomorphism needs the same operations, but {g} has {first} and {h} has {second}"
        )
    return g.arities | h.arities


def constants(g: Algebra, arities: dict[str, int]) -> Multiplication:
    size = len(g.finite_keys)
    limits.enforce("work", 100 * size ** (max(arities.values()) + 2), "the work on the invariants")
    m = Multiplication.of(g)
    return attrs.evolve(
        m, arities=arities, tables={name: m.tables.get(name, {}) for name in arities}
    )


def as_morphism(g: Algebra, h: Algebra, ring: Ring, matrix: Matrix) -> Morphism:
    keys = [*h.finite_keys]
    images = ({keys[i]: c for i, c in sorted(converted(column, ring).items())} for column in matrix)
    return listed(g.over(ring), h.over(ring), dict(zip(g.finite_keys, images, strict=True)))


def verified(f: Morphism, deadline: Deadline) -> Morphism:
    if not deadline.call(lambda: is_isomorphism(f)):
        raise AssertionError(f"the {f} that was found is no isomorphism; please report this")
    return f


def is_isomorphism(f: Morphism) -> bool:
    """Checked on the algebras themselves, and not on the constants that the search has used."""
    g, h = f.domain, f.codomain
    images = [f._images[key] for key in g.finite_keys]
    keeps = all(
        f._apply(g.operation_memos[name][keys] if name in g.arities else {})
        == (
            h.operation_on_terms(name)(*map(f._images.__getitem__, keys))
            if name in h.arities
            else {}
        )
        for name, arity in shared_operations(g, h).items()
        for keys in product(g.finite_keys, repeat=arity)
    )
    place = {key: i for i, key in enumerate(h.finite_keys)}
    volume = determinant([{place[key]: c for key, c in image.items()} for image in images], f.ring)
    if keeps and volume:
        # In a family it must not vanish at any value that the ring allows.
        return not isinstance(f.ring, SymbolicRing) or not any(
            solutions(f.ring, [volume], (), Deadline())
        )
    return False


def determinant(matrix: Matrix, ring: Ring) -> Scalar:
    """Up to sign, and with no division but by integers: Newton's identities on the traces."""
    power: Matrix = [{i: 1} for i in range(len(matrix))]
    traces, symmetric = [], [1]
    for k in range(1, len(matrix) + 1):
        traces.append(trace_of_product(power, matrix))
        power = composed(matrix, power) if k < len(matrix) else power
        terms = (a * b for a, b in zip(traces, reversed(symmetric), strict=True))
        symmetric.append(ring.divide(sum(terms), -k))
    return symmetric[-1]


def conjugated(outer: Matrix, matrix: Matrix, inner: Matrix, ring: Ring) -> Matrix:
    first, second, third = ([converted(c, ring) for c in m] for m in (outer, matrix, inner))
    return composed(first, composed(second, third))


def mapped(m: Multiplication, ring: Ring, change: Callable[[Scalar], Scalar]) -> Multiplication:
    tables = {
        name: {
            at: image
            for at, terms in table.items()
            if (image := pruned({k: change(c) for k, c in terms.items()}))
        }
        for name, table in m.tables.items()
    }
    return Multiplication(ring, m.size, m.arities, tables)


def scalars_of(m: Multiplication) -> list[Scalar]:
    return [c for table in m.tables.values() for terms in table.values() for c in terms.values()]


def unassuming(m: Multiplication) -> tuple[Multiplication, Locus]:
    """The constants of a family as plain rational functions, and the values that it allows."""
    if not (isinstance(ring := m.ring, SymbolicRing) and ring.parameters):
        return m, Locus()
    field = free_ring(ring.parameters, ring.space.field, rational_functions=True)
    nonzero = tuple(dict.fromkeys((*ring.nonzero, *ring.denominators(scalars_of(m)))))
    plain = mapped(m, field, lambda c: field.fraction(*ring.lowest_terms(c)))
    return plain, Locus(ring.equations, nonzero)


def renaming(
    source: SymbolicRing, names: Mapping[str, str], target: SymbolicRing
) -> Callable[[Scalar], Scalar]:
    """For scalars that have only the parameters in `names`. Both rings have one number field."""
    space = target.space
    images = [space.variable(names[a]) if a in names else 0 * space.one for a in source.parameters]
    images += space.context.gens()[space.count :]

    def renamed(scalar: Scalar) -> Scalar:
        if not isinstance(scalar, Irrational):
            return scalar
        return target.fraction(
            *(p.compose(*images, ctx=space.context) for p in source.lowest_terms(scalar))
        )

    return renamed


def fresh_names(*algebras: Algebra) -> Iterator[str]:
    """For further parameters."""
    taken = {name for g in algebras for name in (*g.ring.parameters, *g.known_names())}
    letter = next(
        (a for a in "tsuvw" if not any(n[:1] == a and n[1:].isdigit() for n in taken)), "t"
    )
    return (name for n in count(1) if (name := f"{letter}{n}") not in taken)
