"""Between algebras and their constants, and between matrices and morphisms."""

from collections.abc import Callable, Iterator, Mapping
from itertools import count

import attrs

from postlie import limits
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import is_empty
from postlie.classification.invariants.multiplication import (
    Multiplication,
    field_of,
)
from postlie.classification.isomorphisms.equations import homomorphism_equations
from postlie.errors import OperandError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism, listed
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.lie.post_lie import POST_LIE
from postlie.framework.linear.matrices import Matrix, composed, determinant
from postlie.framework.linear.terms import converted


def shared_operations(g: Algebra, h: Algebra) -> dict[str, int]:
    """With their arities. A Lie or pre-Lie algebra counts as post-Lie, with one operation zero."""
    if g.arities != h.arities and not all(_is_post_lie(each) for each in (g, h)):
        first, second = (", ".join(f"{m}/{n}" for m, n in each.arities.items()) for each in (g, h))
        raise OperandError(
            f"isomorphism needs the same operations, but {g} has {first} and {h} has {second}"
        )
    return g.arities | h.arities


def _is_post_lie(g: Algebra) -> bool:
    return isinstance(g, LieAlgebra) and g.arities.items() <= POST_LIE.operations.items()


def constants(g: Algebra, arities: dict[str, int]) -> Multiplication:
    size = len(g.finite_keys)
    limits.enforce("work", 100 * size ** (max(arities.values()) + 2), "the work on the invariants")
    m = Multiplication.of(g)
    tables = {name: m.tables.get(name, {}) for name in arities}
    return attrs.evolve(m, arities=arities, tables=tables)


def as_morphism(g: Algebra, h: Algebra, ring: Ring, matrix: Matrix) -> Morphism:
    keys = [*h.finite_keys]
    images = ({keys[i]: c for i, c in sorted(converted(column, ring).items())} for column in matrix)
    return listed(g.over(ring), h.over(ring), dict(zip(g.finite_keys, images, strict=True)))


def verified(f: Morphism) -> Morphism:
    if not is_isomorphism(f):
        raise AssertionError(f"the {f} that was found is no isomorphism; please report this")
    return f


def is_isomorphism(f: Morphism) -> bool:
    """Checked on the algebras themselves, and not in the bases that the search has used."""
    g, h, place = f.domain, f.codomain, {key: i for i, key in enumerate(f.codomain.finite_keys)}
    matrix = [{place[key]: c for key, c in f.image_memo[each].items()} for each in g.finite_keys]
    first, second = (constants(each, shared_operations(g, h)) for each in (g, h))
    if any(homomorphism_equations(first, second, matrix)):
        return False
    # In a family it must not vanish at any value that the ring allows.
    volume = determinant(f.ring, matrix)
    return bool(volume) and is_empty(Locus.of(f.ring, [volume]))


def images_as_data(f: Morphism) -> dict[str, object]:
    """A morphism and its ring, for `data_of`."""
    ring = f.ring
    return {
        "images": {x: f(x) for x in Algebra.generators(f.domain)},
        "radicals": ring.radicals,
        "parameters": ring.parameters,
        "equations": ring.equations,
        "nonzero": ring.nonzero,
    }


def conjugated(outer: Matrix, matrix: Matrix, inner: Matrix, ring: Ring) -> Matrix:
    first, second, third = ([converted(c, ring) for c in m] for m in (outer, matrix, inner))
    return composed(first, composed(second, third))


def unassuming(m: Multiplication) -> tuple[Multiplication, Locus]:
    """The constants of a family as plain rational functions, and the values that it allows."""
    ring = m.ring
    field = free_ring(ring.parameters, field_of(ring), rational_functions=True)
    if not (isinstance(ring, SymbolicRing) and ring.parameters):
        return m, Locus.of(field)
    plain = m.mapped(field, lambda c: field.fraction(*ring.lowest_terms(c)))
    return plain, Locus.of(ring, nonzero=ring.denominators(m.constants()))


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


def fresh_parameters(*algebras: Algebra) -> Iterator[str]:
    """For further parameters."""
    taken = {name for g in algebras for name in (*g.ring.parameters, *g.known_names())}
    letter = next(
        (a for a in "tsuvw" if not any(n[:1] == a and n[1:].isdigit() for n in taken)), "t"
    )
    return (name for n in count(1) if (name := f"{letter}{n}") not in taken)
