"""Polynomials over a number field ℚ(θ), as FLINT's polynomials over ℚ with θ as the last variable.

FLINT cannot factor over a number field, or find a greatest common divisor there. SymPy does.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz_mpoly, fmpz_mpoly_ctx

from postlie import limits
from postlie.arithmetic.scalars.groebner import Exponents, graded
from postlie.arithmetic.scalars.number_fields import Generator, NumberField
from postlie.errors import OperandError, quoted

if TYPE_CHECKING:
    from sympy.polys.rings import PolyElement, PolyRing

Polynomial: TypeAlias = fmpq_mpoly
#: The terms of a polynomial. Unlike the polynomial, they hash and pickle.
Frozen: TypeAlias = tuple[tuple[Exponents, fmpq], ...]

_LOW_DEGREE = 4


def frozen(polynomial: Polynomial) -> Frozen:
    # Python's integers pickle far quicker than FLINT's.
    return tuple((tuple(map(int, powers)), c) for powers, c in polynomial.terms())


def distinct(polynomials: Iterable[Polynomial]) -> list[Polynomial]:
    return [*{str(polynomial): polynomial for polynomial in polynomials}.values()]


def integral(polynomial: Polynomial) -> fmpz_mpoly:
    """A multiple with integer coefficients."""
    scale = math.lcm(*(int(c.q) for c in polynomial.coeffs()))
    context = fmpz_mpoly_ctx.from_context(polynomial.context())
    return context.from_dict({exponents: c.p for exponents, c in (polynomial * scale).terms()})


def rational(polynomial: fmpz_mpoly) -> Polynomial:
    return fmpq_mpoly(polynomial, fmpq_mpoly_ctx.from_context(polynomial.context()))


class Polynomials:
    """The polynomials in `names`. Gröbner bases eliminate the `first` few of them."""

    def __init__(self, names: tuple[str, ...], field: NumberField, first: int) -> None:
        self.names, self.field, self.first, self.count = names, field, first, len(names)
        size = self.count + (field.degree > 1)
        # Of one width, so that they sort as text in their order.
        names = tuple(f"x{i:0{len(str(size))}}" for i in range(size))
        self.context = fmpq_mpoly_ctx.get(names, "degrevlex")
        self.one = self.context.constant(1)
        self.relations = [self.constant(field.modulus)] if field.degree > 1 else []

    def variable(self, name: str) -> Polynomial:
        return self.context.gen(self.names.index(name))

    def constant(self, number: fmpq_poly) -> Polynomial:
        return self.from_coefficients({(0,) * self.count: number})

    def coefficients(self, polynomial: Polynomial) -> dict[Exponents, fmpq_poly]:
        """The coefficients in the field, from the leading monomial down."""
        terms: dict[Exponents, fmpq_poly] = defaultdict(fmpq_poly)
        for exponents, c in polynomial.terms():
            power = int(exponents[-1]) if self.relations else 0
            terms[tuple(map(int, exponents[: self.count]))][power] = c
        return {monomial: terms[monomial] for monomial in sorted(terms, key=self.order)[::-1]}

    def from_coefficients(self, terms: Mapping[Exponents, fmpq_poly]) -> Polynomial:
        size = self.context.nvars()
        return self.context.from_dict(
            {
                (*monomial, power)[:size]: c
                for monomial, number in terms.items()
                for power, c in enumerate(number.coeffs())
            }
        )

    def take(self, polynomial: Polynomial, source: "Polynomials") -> Polynomial:
        """The same polynomial here, or an `OperandError`."""
        if source is self:
            return polynomial
        if missing := source.names_in(polynomial).difference(self.names):
            raise OperandError(f"the ring has no parameter {quoted(min(missing))}")
        places = [source.names.index(name) if name in source.names else None for name in self.names]
        terms = {}
        for monomial, number in source.coefficients(polynomial).items():
            is_same = source.field is self.field or number.degree() < 1
            if (image := number if is_same else self.field.take(number, source.field)) is None:
                raise OperandError("the ring lacks one of its roots")
            terms[tuple(0 if i is None else monomial[i] for i in places)] = image
        return self.from_coefficients(terms)

    def key(self, polynomial: Polynomial) -> Hashable:
        """What equal polynomials of all spaces share."""
        return frozenset(
            (
                frozenset(pair for pair in zip(self.names, monomial, strict=True) if pair[1]),
                self.field.algebraic(number) if number.degree() else (number[0].p, number[0].q),
            )
            for monomial, number in self.coefficients(polynomial).items()
        )

    def names_in(self, *given: Polynomial) -> set[str]:
        return {x for p in given for x, e in zip(self.names, p.degrees(), strict=False) if e > 0}

    def generators_in(self, polynomial: Polynomial) -> list[Generator]:
        numbers = self.coefficients(polynomial).values() if self.has_roots(polynomial) else ()
        return [g for c in numbers for _, powers in self.field.spelling(c) for g, _ in powers]

    def has_roots(self, polynomial: Polynomial) -> bool:
        return bool(self.relations) and polynomial.degrees()[-1] > 0

    def degree(self, polynomial: Polynomial) -> int:
        if self.has_roots(polynomial):
            return int(max(sum(exponents[:-1]) for exponents in polynomial.monoms()))
        return max(int(polynomial.total_degree()), 0)

    def order(self, monomial: Exponents) -> Exponents:
        """Lexicographic on the first variables, and then degree-reverse-lexicographic."""
        return monomial[: self.first] + graded(monomial[self.first :])

    def leading(self, polynomial: Polynomial) -> Exponents:
        return next(iter(self.coefficients(polynomial)))

    def sort_key(self, polynomial: Polynomial) -> tuple[object, ...]:
        """Low degrees first, and the first parameter before the second."""
        terms = self.coefficients(polynomial)
        shown = [
            (self.order(monomial), *term)
            for monomial, number in terms.items()
            for term in sorted(self.field.coordinates(number).items(), reverse=True)
        ]
        return self.degree(polynomial), [-e for e in next(iter(terms))], shown

    def multiply(self, left: Polynomial, right: Polynomial) -> Polynomial:
        if (pairs := len(left) * len(right)) > limits.ALWAYS_AFFORDABLE:
            limits.enforce("terms", pairs, "the number of terms in a product of polynomials")
        return left * right % self.relations[0] if self.relations else left * right

    def product(self, factors: Iterable[Polynomial]) -> Polynomial:
        product = self.one
        for factor in factors:
            product = self.multiply(product, factor)
        return product

    def monic(self, polynomial: Polynomial) -> Polynomial:
        return self.multiply(polynomial, self._inverse_of_leading(polynomial))

    def _inverse_of_leading(self, polynomial: Polynomial) -> Polynomial:
        if not self.first and not self.has_roots(polynomial):
            return self.one / polynomial.leading_coefficient()
        leading = next(iter(self.coefficients(polynomial).values()))
        return self.constant(leading.xgcd(self.field.modulus)[1])

    def cancel(
        self, top: Polynomial, bottom: Polynomial, *, fully: bool = False
    ) -> tuple[Polynomial, Polynomial]:
        """The same fraction with a monic denominator, which is 1 if it can be.

        Unless `fully`, a denominator over ℚ loses only factors over ℚ, which is much quicker.
        """
        top, bottom = self.cofactors(top, bottom)
        if not (self.relations or self.first) and bottom.leading_coefficient() == 1:
            return top, bottom
        may_share = len(bottom) > 1 and (self.has_roots(bottom) or (fully and self.has_roots(top)))
        if may_share and self.degree(bottom) and self.degree(top):
            _, *pair = self._to_sympy(top).cofactors(self._to_sympy(bottom))
            top, bottom = map(self._from_sympy, pair)
        scale = self._inverse_of_leading(bottom)
        return self.multiply(top, scale), self.multiply(bottom, scale)

    def cofactors(self, left: Polynomial, right: Polynomial) -> tuple[Polynomial, Polynomial]:
        """Both without a common factor, which is the greatest if there are no roots."""
        common = self.gcd(left, right)
        return (left, right) if common.is_one() else (left / common, right / common)

    def gcd(self, left: Polynomial, right: Polynomial) -> Polynomial:
        """A monic common factor, which is the greatest if there are no roots."""
        if right.is_one():
            return right
        if len(left) > 1 and len(right) > 1:
            if (degree := min(left.total_degree(), right.total_degree())) > _LOW_DEGREE:
                degree = min(self.degree(left), self.degree(right))
                limits.enforce("degree", degree, "the degree of a fraction to cancel")
            # A linear polynomial divides or does not, which is quicker to find out.
            if right.total_degree() == 1:
                return self.one if left % right else right / right.leading_coefficient()
        return left.gcd(right)

    def factors(self, polynomial: Polynomial) -> list[Polynomial]:
        """The monic irreducible factors, each once."""
        content = polynomial.term_content()
        found = [self.variable(name) for name in self.names if name in self.names_in(content)]
        degree = self.degree(rest := polynomial / content)
        limits.enforce("degree", degree, "the degree of a polynomial to factor")
        if degree == 1:
            found.append(rest)
        elif degree and self.relations:
            # A rough fit: SymPy factors a norm, whose degree is that many times higher.
            work = degree**4 * self.field.degree**6
            limits.enforce("polynomial_work", work, "the work to factor over the number field")
            found += [self._from_sympy(f) for f, _ in self._to_sympy(rest).factor_list()[1]]
        elif degree:
            found += [factor for factor, _ in rest.factor()[1]]
        return [self.monic(factor) for factor in found]

    def square_free(self, polynomial: Polynomial) -> Polynomial:
        """The monic product of the irreducible factors."""
        repeated = polynomial
        for variable in range(self.count):
            if slope := polynomial.derivative(variable):
                # Cancelling leaves repeated / gcd, and so the gcd is repeated over that.
                rest, _ = self.cancel(repeated, slope, fully=True)
                repeated, _ = self.cancel(repeated, rest)
            if not self.degree(repeated):
                break
        return self.monic(self.cancel(polynomial, repeated)[0])

    @cached_property
    def _sympy_ring(self) -> "PolyRing":
        from sympy import QQ, Dummy, Poly, ring

        theta = Dummy(algebraic=True)
        modulus = Poly(self.field.primitive.minimal[::-1], theta, domain=QQ).monic()
        return ring(self.context.names()[:-1], QQ.algebraic_field((modulus, theta)))[0]

    def _to_sympy(self, polynomial: Polynomial) -> "PolyElement":
        ring, field = self._sympy_ring, self._sympy_ring.domain
        return ring.from_dict(
            {
                monomial: field([field.dom(int(c.p), int(c.q)) for c in number.coeffs()[::-1]])
                for monomial, number in self.coefficients(polynomial).items()
            }
        )

    def _from_sympy(self, polynomial: "PolyElement") -> Polynomial:
        return self.context.from_dict(
            {
                (*monomial, power): fmpq(int(c.numerator), int(c.denominator))
                for monomial, number in polynomial.items()
                for power, c in enumerate(reversed(number.to_list()))
            }
        )


@lru_cache(maxsize=128)
def polynomials(names: tuple[str, ...], field: NumberField, first: int = 0) -> Polynomials:
    return Polynomials(names, field, first)
