"""Number fields inside ℂ.

A field is ℚ(θ) for one primitive element θ, and its numbers are polynomials in θ. They are shown
in the generators that the user wrote, such as sqrt(3) and 2^(1/3).
"""

import math
from collections.abc import Iterable
from functools import cached_property, lru_cache
from itertools import count
from operator import mul
from typing import TypeAlias

import attrs
from flint import fmpq, fmpq_mat, fmpq_poly, fmpz
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.scalars.algebraic import (
    Algebraic,
    evaluated,
    from_flint,
    identify,
    to_flint,
)
from postlie.arithmetic.scalars.groebner import Exponents

Powers: TypeAlias = tuple[tuple["Generator", int], ...]
#: A number as it is shown: rational multiples of products of generators.
Spelling: TypeAlias = tuple[tuple[mpq, Powers], ...]


@attrs.frozen(cache_hash=True)
class Generator:
    """A number that is shown as base^(1/index), or without a base as a root of its polynomial."""

    value: Algebraic
    base: Spelling = ()
    index: int = 1

    @property
    def radicand(self) -> int | None:
        """The square-free integer under it, if it is such a square root. That of I is -1."""
        return -self.value.minimal[0] if self.value.degree == 2 else None

    def inner(self) -> list["Generator"]:
        """The generators that its spelling needs."""
        direct = dict.fromkeys(generator for _, powers in self.base for generator, _ in powers)
        return [*dict.fromkeys(g for other in direct for g in (*other.inner(), other))]


def square_root(radicand: int) -> Generator:
    return Generator(Algebraic((-radicand, 0, 1), 1), ((mpq(radicand), ()),), 2)


def generators_of(value: Algebraic, base: Spelling = (), index: int = 1) -> list[Generator]:
    """What a field needs to hold `value`. For a quadratic number that is a square root."""
    if value.degree != 2:
        return [Generator(value, base, index)] if value.degree > 2 else []
    c, b, a = value.minimal
    # The discriminant of sqrt(p/q) is 4pq, which is quicker to factor in parts.
    parts = (b * b - 4 * a * c,) if b else (-c, a)
    return [square_root(math.prod(map(_square_free, parts)))]


def _square_free(number: int) -> int:
    found = -1 if number < 0 else 1
    # Small primes come off quickly. The last part may be composite, and is often a square.
    for part, power in fmpz(abs(number)).factor_smooth(16):
        if power % 2 and not part.is_square():
            limits.enforce(
                "polynomial_work", int(part.root(6)), "the work to simplify a square root"
            )
            odd = math.prod(int(prime) for prime, times in part.factor() if times % 2)
            found = found * odd // math.gcd(found, odd) ** 2
    return found


def _independent(radicands: Iterable[int]) -> list[int]:
    """The fewest radicands that give the same field. They depend on the field alone.

    >>> _independent([6, -3, 2, 3])
    [-1, 2, 3]
    """

    def spanning(given: Iterable[int]) -> tuple[list[int], set[int]]:
        chosen, spanned = [], {1}
        for d in given:
            if d not in spanned:
                limits.enforce("degree", 2 * len(spanned), "the degree of the number field")
                chosen.append(d)
                spanned |= {d * other // math.gcd(d, other) ** 2 for other in spanned}
        return chosen, spanned

    return spanning(sorted(spanning(radicands)[1], key=lambda d: (abs(d), d < 0)))[0]


def _columns(numbers: Iterable[fmpq_poly], size: int) -> fmpq_mat:
    return fmpq_mat([[number[i] for i in range(size)] for number in numbers]).transpose()


@lru_cache(maxsize=256)
def _compositum(first: Algebraic, second: Algebraic) -> tuple[Algebraic, fmpq_poly, fmpq_poly]:
    """A primitive element γ = first + c second, and the two numbers as polynomials in it."""
    size = first.degree * second.degree
    limits.enforce("polynomial_work", size**4 // 4, "the work to combine algebraic numbers")
    factorials = [math.factorial(k) for k in range(size + 1)]
    left, right = (_power_sums(number, size + 2) for number in (first, second))

    def sums(c: int, shift: int) -> list[fmpq]:
        """Those of b^shift (a + c b)^k over all conjugates a and b, by the binomial theorem."""
        a = fmpq_poly([left[k] / n for k, n in enumerate(factorials)])
        b = fmpq_poly([right[k + shift] * c**k / n for k, n in enumerate(factorials)])
        product = a * b
        return [product[k] * n for k, n in enumerate(factorials)]

    for c in count(1):
        # Newton's identities give the polynomial of all a + c b. For most c these are distinct.
        powers, elementary = sums(c, 0), [fmpq(1)]
        for k in range(1, size + 1):
            elementary.append(-sum(map(mul, reversed(elementary), powers[1:]), fmpq(0)) / k)
        whole = fmpq_poly(elementary[::-1])
        if whole.gcd(whole.derivative()).degree() == 0:
            break
    primitive = identify(whole, lambda: first.ball() + c * second.ball())
    modulus = fmpq_poly(list(primitive.minimal))
    # Lagrange's interpolation: the sum of b whole(z)/(z - a - c b) is second whole'(γ) at γ.
    weighted = (whole * fmpq_poly(sums(c, 1)[::-1])).right_shift(size + 1) % modulus
    image = weighted * (whole.derivative() % modulus).xgcd(modulus)[1] % modulus
    return primitive, (fmpq_poly([0, 1]) - c * image) % modulus, image


def _power_sums(number: Algebraic, how_many: int) -> list[fmpq]:
    """The sums of the powers of its conjugates, which are the coefficients of f'/f in 1/z."""
    f = fmpq_poly(list(number.minimal))
    return (f.derivative().left_shift(how_many) // f).coeffs()[::-1]


class NumberField:
    """`basis` has the products of generators, by their exponents. Use `number_field`."""

    def __init__(
        self,
        generators: tuple[Generator, ...],
        primitive: Algebraic,
        basis: dict[Exponents, fmpq_poly],
    ) -> None:
        self.generators, self.primitive, self.basis = generators, primitive, basis
        self.degree = primitive.degree
        self.modulus = fmpq_poly(list(primitive.minimal), primitive.minimal[-1])
        self._elements: dict[Algebraic, fmpq_poly | None] = {
            g.value: basis[tuple(int(g is other) for other in generators)] for g in generators
        }
        self._algebraic = lru_cache(maxsize=4096)(self._identified)

    def __reduce__(self) -> tuple[object, ...]:
        return _tower, (self.generators,)

    def element(self, value: Algebraic) -> fmpq_poly | None:
        """The number here, if the field has it."""
        if value.degree == 1:
            return fmpq_poly([-value.minimal[0]], value.minimal[1])
        if value not in self._elements and not self.degree % value.degree:
            larger, theta, image = _compositum(self.primitive, value)
            self._elements[value] = None
            if larger.degree == self.degree:
                powers = _columns(_powers(theta, self.degree, larger), self.degree)
                self._elements[value] = fmpq_poly(
                    powers.solve(_columns([image], self.degree)).entries()
                )
        return self._elements.get(value)

    def includes(self, other: "NumberField") -> bool:
        return all(self.element(g.value) is not None for g in other.generators)

    def take(self, number: fmpq_poly, source: "NumberField") -> fmpq_poly | None:
        """The same number here, if the field has it."""
        total = fmpq_poly()
        for coefficient, powers in source.spelling(number):
            term = fmpq_poly([to_flint(coefficient)])
            for generator, exponent in powers:
                if (image := self.element(generator.value)) is None:
                    return self.element(source.algebraic(number))
                term = term * image**exponent % self.modulus
            total += term
        return total

    def algebraic(self, number: fmpq_poly) -> Algebraic:
        """The number in a form that is the same in every field."""
        return self._algebraic(tuple(number.coeffs()))

    def _identified(self, coefficients: tuple[fmpq, ...]) -> Algebraic:
        number = fmpq_poly(list(coefficients))
        size = self.degree if number.degree() > 0 else 1
        multiples = (number.left_shift(i) % self.modulus for i in range(size))
        polynomial = _columns(multiples, size).charpoly()
        return identify(polynomial, lambda: evaluated(number, self.primitive))

    @cached_property
    def _to_basis(self) -> fmpq_mat:
        return _columns(self.basis.values(), self.degree).inv()

    def coordinates(self, number: fmpq_poly) -> dict[Exponents, mpq]:
        """In `basis`, with the rational part first."""
        if number.degree() < 1:
            return {(0,) * len(self.generators): from_flint(number[0])}
        entries = (self._to_basis * _columns([number], self.degree)).entries()
        found = [(e, from_flint(c)) for e, c in zip(self.basis, entries, strict=True) if c]
        return dict(sorted(found, key=lambda term: (-sum(term[0]), term[0]), reverse=True))

    def spelling(self, number: fmpq_poly) -> Spelling:
        return tuple(
            (c, tuple(pair for pair in zip(self.generators, exponents, strict=True) if pair[1]))
            for exponents, c in self.coordinates(number).items()
        )


def _powers(number: fmpq_poly, how_many: int, primitive: Algebraic) -> list[fmpq_poly]:
    modulus, powers = fmpq_poly(list(primitive.minimal)), [fmpq_poly([1])]
    while len(powers) < how_many:
        powers.append(powers[-1] * number % modulus)
    return powers


RATIONALS = NumberField((), Algebraic((0, 1), 0), {(): fmpq_poly([1])})


@lru_cache(maxsize=128)
def _tower(generators: tuple[Generator, ...]) -> NumberField:
    """Each generator lies outside the field of those before it."""
    if not generators:
        return RATIONALS
    below = _tower(generators[:-1])
    primitive, theta, image = _compositum(below.primitive, generators[-1].value)
    limits.enforce("degree", primitive.degree, "the degree of the number field")
    old = _columns(_powers(theta, below.degree, primitive), primitive.degree)
    moved = (old * _columns(below.basis.values(), below.degree)).transpose().tolist()
    modulus = fmpq_poly(list(primitive.minimal))
    basis = {
        (*exponents, e): fmpq_poly(number) * power % modulus
        for e, power in enumerate(_powers(image, primitive.degree // below.degree, primitive))
        for exponents, number in zip(below.basis, moved, strict=True)
    }
    return NumberField(generators, primitive, basis)


@lru_cache(maxsize=128)
def number_field(*generators: Generator) -> NumberField:
    """The field that they generate: first square roots of integers, then the simplest others."""
    given = dict.fromkeys(g for outer in generators for g in (*outer.inner(), outer))
    field = _tower(tuple(map(square_root, _independent(g.radicand for g in given if g.radicand))))

    def intricacy(g: Generator) -> tuple[int, ...]:
        return len(g.inner()), -g.value.degree, sum(map(abs, g.value.minimal)), g.value.position

    for generator in sorted((g for g in given if not g.radicand), key=intricacy):
        if field.element(generator.value) is None:
            field = _tower((*field.generators, generator))
    return field
