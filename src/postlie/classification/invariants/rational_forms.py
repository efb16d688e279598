"""Algebras over ℚ that stand in for a family, or for an algebra over a number field.

Lattices and rational eigenvalues need rational constants. A basis that is good for all rational
parts of a table is good for the table, at every value of its parameters. If the given basis is
irrational over a good one, the algebra is taken as a larger one over ℚ.
"""

from functools import reduce
from itertools import product

from flint import fmpq_poly

from postlie.arithmetic.scalars.algebraic import from_flint
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing
from postlie.classification.invariants.multiplication import Multiplication
from postlie.framework.linear.terms import Terms, collected

# No operation's own name has a space.
_ROOT = "times the root"


def rational_parts(m: Multiplication, ring: SymbolicRing) -> Multiplication:
    """On the same space, an operation for each monomial in the numerators of the constants."""
    fractions = {c: ring.lowest_terms(c) for c in m.constants()}
    bottoms = (bottom for _, bottom in fractions.values())
    common = reduce(lambda a, b: a * (b // a.gcd(b)), bottoms, ring.space.one)
    parts = {c: [*(top * (common // bottom)).terms()] for c, (top, bottom) in fractions.items()}
    constants = {
        (f"{name} {monomial}", *places): from_flint(part)
        for (name, *places), c in m.terms().items()
        for monomial, part in parts[c]
    }
    arities = {place[0]: len(place) - 2 for place in constants}
    return Multiplication.from_constants(QQ, m.size, arities, constants)


def restricted(m: Multiplication, ring: SymbolicRing) -> Multiplication:
    """An algebra over ℚ(θ) as one over ℚ, with the multiplication by θ as one more operation.

    The vector θᵃ eᵢ has the position i × degree + a.
    """
    modulus, degree = ring.space.field.modulus, ring.space.field.degree
    root = {(_ROOT, i, i): fmpq_poly([0, 1]) for i in range(m.size)}
    numbers = {c: ring.space.coefficients(ring.lowest_terms(c)[0])[()] for c in m.constants()}
    constants = {}
    for (name, *arguments, k), c in ({p: numbers[c] for p, c in m.terms().items()} | root).items():
        for powers in product(range(degree), repeat=len(arguments)):
            at = [i * degree + a for i, a in zip(arguments, powers, strict=True)]
            for b, part in enumerate((c.left_shift(sum(powers)) % modulus).coeffs()):
                constants[name, *at, k * degree + b] = from_flint(part)
    return Multiplication.from_constants(QQ, m.size * degree, {**m.arities, _ROOT: 1}, constants)


def unrestricted(vector: Terms, ring: SymbolicRing) -> Terms:
    """A vector of the `restricted` algebra, as one over the number field."""
    degree = ring.space.field.degree
    root: Scalar = ring.wrap(ring.space.constant(fmpq_poly([0, 1])))
    return collected((i // degree, c * root ** (i % degree)) for i, c in vector.items())
