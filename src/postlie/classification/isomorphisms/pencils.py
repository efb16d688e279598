"""Combinations of two operations that degenerate in one algebra and not in the other.

This tells bilinear forms apart, and so many nilpotent algebras, whose traces all vanish.
"""

from collections.abc import Iterator
from itertools import combinations

from postlie.arithmetic.scalars.number_fields import NumberField
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.points import point
from postlie.arithmetic.solving.solver import parts
from postlie.classification.invariants.multiplication import (
    Multiplication,
)
from postlie.classification.isomorphisms.characteristic import combined
from postlie.framework.identities.presentation import BRACKET

# A reason with a root of a higher degree would help no reader.
_HIGHEST_DEGREE = 4


def differing_pencil(g: Multiplication, h: Multiplication, field: NumberField) -> str | None:
    ring = free_ring(("k",), field, rational_functions=True)
    binary = [name for name, arity in g.arities.items() if arity == 2]
    terms = [(name, step) for name in binary for step in (1, -1)[: 1 if name == BRACKET else 2]]
    for first, second in combinations(terms[::-1], 2):
        tables = (combined(m.over(ring), (1, *first), (ring.named("k"), *second)) for m in (g, h))
        pencils = [Multiplication(ring, g.size, {"": 2}, {"": table}) for table in tables]
        for k in _special_values(pencils, ring):
            numbers, at = ring.specialize({"k": k})
            left, right = (_dimensions(m.mapped(numbers, at)) for m in pencils)
            for name in (name for name in left if left[name] != right[name]):
                return (
                    f"the {name} of {_written(*first)} + k {_written(*second)} at k = {k} has "
                    f"dimension {left[name]} in the first algebra, and {right[name]} in the second"
                )
    return None


def _dimensions(m: Multiplication) -> dict[str, int]:
    return {
        "image": len(m.products(m.whole)),
        "left annihilator": len(m.annihilator(0)),
        "right annihilator": len(m.annihilator(1)),
    }


def _special_values(pencils: list[Multiplication], ring: SymbolicRing) -> Iterator[Scalar]:
    """One root of each factor of the minors."""
    for m in pencils:
        _dimensions(m)
    for p in ring.denominators(ring.divide(1, minor) for m in pencils for minor in m.minors):
        if ring.space.degree(ring.lowest_terms(p)[0]) <= _HIGHEST_DEGREE:
            yield point(next(parts(Locus.of(ring, [p]))))[1]["k"]


def _written(name: str, step: int) -> str:
    arguments = ", ".join("xy"[::step])
    return f"[{arguments}]" if name == BRACKET else f"{name}({arguments})"
