"""The points of a system that has finitely many, each over the field of its coordinates."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from math import prod

import attrs
from flint import fmpq_mat, fmpq_mpoly, fmpq_poly, fmpz_mpoly
from gmpy2 import mpq

from postlie import work
from postlie.arithmetic.scalars.algebraic import Algebraic, evaluated, identify, principal_root
from postlie.arithmetic.scalars.groebner import Exponents, divides
from postlie.arithmetic.scalars.number_fields import (
    Generator,
    NumberField,
    generators_of,
    number_field,
)
from postlie.arithmetic.scalars.polynomials import rational
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.bases import reduced_basis

# Up to this degree a field is spelt with several simple generators, and beyond it with one.
_SEVERAL_GENERATORS = 8


@attrs.frozen(eq=False)
class Conjugates:
    """One point for each root of the irreducible `modulus`. Coordinates are polynomials in it."""

    modulus: fmpq_poly
    coordinates: tuple[fmpq_poly, ...]

    @property
    def degree(self) -> int:
        return self.modulus.degree()

    @property
    def size(self) -> tuple[int, int]:
        """The degree, and then the length of the coefficients."""
        return self.degree, self.modulus.numer().height_bits()

    def image(self, polynomials: Iterable[fmpq_mpoly]) -> "Conjugates":
        """The points under a polynomial map, which must keep them apart."""

        def value(polynomial: fmpq_mpoly) -> fmpq_poly:
            terms = (
                prod(
                    (x ** int(e) for x, e in zip(self.coordinates, exponents, strict=True) if e),
                    start=fmpq_poly([c]),
                )
                for exponents, c in polynomial.terms()
            )
            return sum(terms, fmpq_poly()) % self.modulus

        return Conjugates(self.modulus, tuple(map(value, polynomials)))

    def points(self, base: NumberField) -> Iterator[tuple[Ring, list[Scalar]]]:
        """Unless `base` is ℚ, only those whose last coordinate is its primitive element."""
        simple = self._simplest() if self.degree <= _SEVERAL_GENERATORS else self
        minimal = tuple(map(int, simple.modulus.numer().coeffs()))
        # Of real roots, the largest is most often a principal one.
        real = sum(Algebraic(minimal, i).ball().imag.is_zero() for i in range(self.degree))
        for position in (*reversed(range(real)), *range(real, self.degree)):
            root = Algebraic(minimal, position)
            if base.degree == 1 or simple._value(simple.coordinates[-1], root) == base.primitive:
                yield simple._at(root, base)

    def _at(self, root: Algebraic, base: NumberField) -> tuple[Ring, list[Scalar]]:
        several = self.coordinates if self.degree <= _SEVERAL_GENERATORS else ()
        numbers = {self._value(number, root) for number in several}
        field = base
        for value in (*sorted(numbers, key=_intricacy), root):
            if field.degree < self.degree:
                field = number_field(*field.generators, *_generators(value))
        ring = free_ring((), field)
        image = field.element(root) or fmpq_poly()
        values = (_composed(number, image, field.modulus) for number in self.coordinates)
        scalars = [ring.wrap(ring.space.constant(value)) for value in values]
        return ring if field.degree > 1 else QQ, scalars

    def _value(self, number: fmpq_poly, root: Algebraic) -> Algebraic:
        return identify(self._times(number).minpoly(), lambda: evaluated(number, root))

    def _times(self, number: fmpq_poly) -> fmpq_mat:
        return self._columns([number.left_shift(i) % self.modulus for i in range(self.degree)])

    def _columns(self, numbers: Sequence[fmpq_poly]) -> fmpq_mat:
        return fmpq_mat([[number[i] for number in numbers] for i in range(self.degree)])

    def _simplest(self) -> "Conjugates":
        """The same points in terms of the generator with the shortest polynomial."""
        choices = [fmpq_poly([0, 1]) % self.modulus, *self.coordinates]
        minimal = [self._times(number).minpoly() for number in choices]
        heights = [(-p.degree(), p.numer().height_bits(), n) for n, p in enumerate(minimal)]
        best, powers = min(heights)[-1], [fmpq_poly([1])]
        while len(powers) < self.degree:
            powers.append(powers[-1] * choices[best] % self.modulus)
        rows = self._columns(powers).solve(self._columns(choices)).transpose().tolist()
        return Conjugates(minimal[best], tuple(map(fmpq_poly, rows[1:])))


def _intricacy(value: Algebraic) -> tuple[int, ...]:
    return value.degree, any(value.minimal[1:-1]), sum(map(abs, value.minimal)), value.position


def _generators(value: Algebraic) -> list[Generator]:
    """A real root of a rational number is shown as that."""
    low, *middle, high = value.minimal
    if value.degree > 2 and not any(middle) and value.ball().imag.is_zero():
        root = principal_root(Algebraic((-abs(low), high), 0), value.degree)
        return generators_of(root, ((mpq(abs(low), high), ()),), value.degree)
    return generators_of(value)


def _composed(outer: fmpq_poly, inner: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    value = fmpq_poly()
    for c in reversed(outer.coeffs()):
        value = (value * inner + c) % modulus
    return value


def normal_form(polynomial: fmpq_mpoly, basis: Sequence[fmpq_mpoly]) -> fmpq_mpoly:
    before = None
    while before is None or polynomial != before:
        before = polynomial
        for divisor in basis:
            polynomial %= divisor
    return polynomial


def conjugates(basis: list[fmpz_mpoly]) -> list[Conjugates]:
    """The zeros of a reduced Gröbner basis that has finitely many; those of low degree first."""
    if basis[0].is_constant():
        return []
    matrices, variables = _multiplications(basis), basis[0].context().gens()
    minimal = [matrix.minpoly() for matrix in work.each(matrices)]
    repeated = [
        sum(c * x**i for i, c in enumerate((p // common).numer().coeffs())) + 0 * x
        for x, p in zip(variables, minimal, strict=True)
        if (common := p.gcd(p.derivative())).degree()
    ]
    if repeated:
        return conjugates(reduced_basis([*basis, *repeated]))
    # No point is multiple now, so all but a few linear forms tell them apart.
    size = matrices[0].nrows()
    varying = [matrix for matrix, p in zip(matrices, minimal, strict=True) if p.degree() > 1]
    sums = (sum((m * c**i for i, m in enumerate(varying)), 0 * matrices[0]) for c in count(1))
    # A single coordinate has the shortest polynomial.
    heights = [(p.numer().height_bits(), n) for n, p in enumerate(minimal) if p.degree() == size]
    forms = (m for m in work.each(sums) if m.minpoly().degree() == size)
    form = matrices[min(heights)[1]] if heights else next(forms)
    powers = [fmpq_mat(size, 1, [1] + [0] * (size - 1))]
    while len(powers) < size:
        powers.append(form * powers[-1])
    known, wanted = (
        fmpq_mat([column.entries() for column in columns]).transpose()
        for columns in (powers, [matrix * powers[0] for matrix in matrices])
    )
    coordinates = [*map(fmpq_poly, known.solve(wanted).transpose().tolist())]
    factors = sorted((f for f, _ in form.minpoly().factor()[1]), key=lambda f: (f.degree(), str(f)))
    return [Conjugates(f, tuple(number % f for number in coordinates)) for f in factors]


def _multiplications(basis: list[fmpz_mpoly]) -> list[fmpq_mat]:
    """The matrix of each variable on the monomials that the basis leaves, of which 1 is first."""
    divisors = [*map(rational, basis)]
    context, leading = divisors[0].context(), [p.monomial(0) for p in basis]
    monomials: list[Exponents] = [(0,) * context.nvars()]
    for monomial in monomials:
        for x in context.gens():
            above = (x * context.term(1, monomial)).monomial(0)
            if above not in monomials and not any(divides(each, above) for each in leading):
                monomials.append(above)
    matrices = []
    for x in work.each(context.gens()):
        images = (normal_form(x * context.term(1, m), divisors) for m in monomials)
        matrices.append(fmpq_mat([[image[m] for m in monomials] for image in images]).transpose())
    return matrices
