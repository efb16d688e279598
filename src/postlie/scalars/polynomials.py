"""Polynomials over ℚ(√d₁, …, √dₙ), as SymPy polynomials over ℚ.

Each square root is one more variable, of degree at most 1. That is several times quicker than
SymPy's algebraic fields, which serve only to factor and to cancel.
"""

from collections.abc import Iterable, Mapping
from functools import cached_property, lru_cache
from typing import Any, TypeAlias

import attrs
import sympy
from gmpy2 import mpq
from sympy.polys.orderings import grevlex
from sympy.polys.rings import PolyRing

from postlie import limits
from postlie.errors import OperandError, quoted
from postlie.scalars.radicals import multiply_roots, root_text

Polynomial: TypeAlias = Any
Exponents: TypeAlias = tuple[int, ...]
#: A monomial that means the same in every ring: a radicand, and names with their exponents.
Monomial: TypeAlias = tuple[int, tuple[tuple[str, int], ...]]

_GROUND = sympy.QQ
_IS_GMPY = _GROUND.dtype is mpq


def to_ground(number: int | mpq) -> Any:
    # By integers, because SymPy on FLINT would round an mpq through a float.
    return mpq(number) if _IS_GMPY else _GROUND(int(number.numerator), int(number.denominator))


def from_ground(number: Any) -> Any:
    return number if _IS_GMPY else mpq(int(number.numerator), int(number.denominator))


@attrs.frozen
class _Order:
    """Lexicographic on the first variables, then degree-reverse-lexicographic, the roots last."""

    first: int
    count: int

    def __call__(self, exponents: Exponents) -> Any:
        first, count = self.first, self.count
        return exponents[:first], grevlex(exponents[first:count]), exponents[count:]


class Polynomials:
    """The polynomials in `names`. Gröbner bases eliminate the `first` few of them."""

    def __init__(self, names: tuple[str, ...], radicands: tuple[int, ...], first: int) -> None:
        self.names, self.radicands, self.count = names, radicands, len(names)
        symbols = sympy.symbols(f"x:{self.count + len(radicands)}", seq=True)
        self.ring = PolyRing(symbols, _GROUND, _Order(first, self.count))
        self.one: Polynomial = self.ring.one
        self.roots = self.ring.gens[self.count :]
        self.relations = [root**2 - d for root, d in zip(self.roots, radicands, strict=True)]
        # Each product of the roots is c sqrt(d); these are its exponents and (c, d).
        products: dict[Exponents, tuple[int, int]] = {(): (1, 1)}
        for radicand in radicands:
            shorter, products = products, {}
            for exponents, (factor, old) in shorter.items():
                extra, new = multiply_roots(old, radicand)
                products[*exponents, 0] = factor, old
                products[*exponents, 1] = factor * extra, new
        self._products = products
        self._by_radicand = {d: (exponents, c) for exponents, (c, d) in products.items()}

    def constant(self, number: int | mpq) -> Polynomial:
        return self.ring.ground_new(to_ground(number))

    def variable(self, name: str) -> Polynomial:
        return self.ring.gens[self.names.index(name)]

    def has_root(self, radicand: int) -> bool:
        return radicand in self._by_radicand

    def terms(self, polynomial: Polynomial) -> dict[Monomial, mpq]:
        terms = {}
        for exponents, coefficient in polynomial.items():
            factor, radicand = self._products[exponents[self.count :]]
            powers = tuple(pair for pair in zip(self.names, exponents, strict=False) if pair[1])
            terms[radicand, powers] = from_ground(coefficient) * factor
        return terms

    def from_terms(self, terms: Mapping[Monomial, mpq]) -> Polynomial:
        polynomial = self.ring.zero
        for (radicand, powers), coefficient in terms.items():
            if radicand not in self._by_radicand:
                raise OperandError(f"the ring has no {root_text(radicand, 'I')}")
            roots, factor = self._by_radicand[radicand]
            by_name = dict(powers)
            exponents = tuple(by_name.pop(name, 0) for name in self.names)
            if by_name:
                raise OperandError(f"the ring has no parameter {quoted(min(by_name))}")
            polynomial[exponents + roots] = to_ground(coefficient / factor)
        return polynomial

    def take(self, polynomial: Polynomial, source: "Polynomials") -> Polynomial:
        """The same polynomial here, or an `OperandError`."""
        return polynomial if source is self else self.from_terms(source.terms(polynomial))

    def names_in(self, polynomial: Polynomial) -> set[str]:
        degrees = zip(self.names, polynomial.degrees(), strict=False)
        return {name for name, degree in degrees if degree > 0}

    def radicands_in(self, polynomial: Polynomial) -> set[int]:
        degrees = zip(self.radicands, polynomial.degrees()[self.count :], strict=True)
        return {radicand for radicand, degree in degrees if degree > 0}

    def degree(self, polynomial: Polynomial) -> int:
        return max((sum(exponents[: self.count]) for exponents in polynomial), default=0)

    def sort_key(self, polynomial: Polynomial) -> Any:
        """Low degrees first, and the first parameter before the second."""
        terms = [(self.ring.order(exponents), c) for exponents, c in polynomial.terms()]
        return self.degree(polynomial), [-e for e in polynomial.LM], terms

    def multiply(self, left: Polynomial, right: Polynomial) -> Polynomial:
        if (pairs := len(left) * len(right)) > limits.ALWAYS_AFFORDABLE:
            limits.enforce("terms", pairs, "the number of terms in a product of polynomials")
        product = left * right
        for index, radicand in enumerate(self.radicands, self.count):
            for exponents in [exponents for exponents in product if exponents[index] == 2]:
                lower = (*exponents[:index], 0, *exponents[index + 1 :])
                if total := product.pop(exponents) * radicand + product.pop(lower, 0):
                    product[lower] = total
        return product

    def product(self, factors: Iterable[Polynomial]) -> Polynomial:
        product = self.one
        for factor in factors:
            product = self.multiply(product, factor)
        return product

    def monic(self, polynomial: Polynomial) -> Polynomial:
        return self.multiply(polynomial, self._inverse_of_leading(polynomial))

    def _inverse_of_leading(self, polynomial: Polynomial) -> Polynomial:
        top, unit = polynomial.LM[: self.count], (0,) * self.count
        norm = self.ring.dtype(
            {unit + e[self.count :]: c for e, c in polynomial.items() if e[: self.count] == top}
        )
        inverse = self.one
        for index in range(self.count, self.ring.ngens):
            if norm.degree(index) > 0:
                conjugate = self.ring.dtype({e: -c if e[index] else c for e, c in norm.items()})
                norm, inverse = self.multiply(norm, conjugate), self.multiply(inverse, conjugate)
        return inverse.quo_ground(norm.LC)

    def cancel(
        self, top: Polynomial, bottom: Polynomial, *, fully: bool = False
    ) -> tuple[Polynomial, Polynomial]:
        """The same fraction with a monic denominator, which is 1 if it can be.

        Unless `fully`, a denominator over ℚ loses only factors over ℚ, which is much quicker.
        """
        if self.degree(bottom):
            _, top, bottom = self.cofactors(top, bottom)
        may_share = self.radicands and len(bottom) > 1 and self.degree(bottom) and self.degree(top)
        if may_share and (self.radicands_in(bottom) or (fully and self.radicands_in(top))):
            _, *pair = self._over_field(top).cofactors(self._over_field(bottom))
            top, bottom = map(self._from_field, pair)
        scale = self._inverse_of_leading(bottom)
        return self.multiply(top, scale), self.multiply(bottom, scale)

    def cofactors(self, left: Polynomial, right: Polynomial) -> tuple[Polynomial, ...]:
        """A common factor, the greatest if there are no roots, and what it leaves of each."""
        if len(left) > 1 and len(right) > 1:
            degree = min(self.degree(left), self.degree(right))
            limits.enforce("degree", degree, "the degree of a fraction to cancel")
        return tuple(left.cofactors(right))

    def factors(self, polynomial: Polynomial) -> list[Polynomial]:
        """The monic irreducible factors, each once."""
        lowest = tuple(min(exponents[i] for exponents in polynomial) for i in range(self.count))
        found = [x for x, exponent in zip(self.ring.gens, lowest, strict=False) if exponent]
        rest = polynomial.quo_term((lowest + (0,) * len(self.roots), _GROUND.one))
        degree = self.degree(rest)
        limits.enforce("degree", degree, "the degree of a polynomial to factor")
        if degree == 1:
            found.append(rest)
        elif degree and self.radicands:
            # A rough fit: SymPy factors a norm, whose degree is that many times higher.
            work = degree**4 * len(self._products) ** 6
            limits.enforce("polynomial_work", work, "the work to factor over the number field")
            found += [self._from_field(f) for f, _ in self._over_field(rest).factor_list()[1]]
        elif degree:
            found += [factor for factor, _ in rest.factor_list()[1]]
        return [self.monic(factor) for factor in found]

    def square_free(self, polynomial: Polynomial) -> Polynomial:
        """The monic product of the irreducible factors."""
        repeated = polynomial
        for variable in self.ring.gens[: self.count]:
            if slope := polynomial.diff(variable):
                # Cancelling leaves repeated / gcd, and so the gcd is repeated over that.
                rest, _ = self.cancel(repeated, slope, fully=True)
                repeated, _ = self.cancel(repeated, rest)
            if not self.degree(repeated):
                break
        return self.monic(self.cancel(polynomial, repeated)[0])

    @cached_property
    def _field(self) -> tuple[Any, list[Any], Polynomial]:
        """These polynomials over SymPy's field ℚ(θ), the roots in that field, and θ here."""
        roots = [sympy.sqrt(radicand) for radicand in self.radicands]
        minimal, weights, images = sympy.primitive_element(roots, ex=True, polys=True)
        theta = sum(weight * root for weight, root in zip(weights, roots, strict=True))
        field = _GROUND.algebraic_field((minimal, theta))
        here = sum(root * int(weight) for weight, root in zip(weights, self.roots, strict=True))
        return PolyRing(self.ring.symbols[: self.count], field), [*map(field, images)], here

    def _over_field(self, polynomial: Polynomial) -> Any:
        ring, roots, _ = self._field
        result = ring.zero
        for exponents, coefficient in polynomial.items():
            number = ring.domain([coefficient])
            for root, exponent in zip(roots, exponents[self.count :], strict=True):
                number = number * root if exponent else number
            result += ring.term_new(exponents[: self.count], number)
        return result

    def _from_field(self, polynomial: Any) -> Polynomial:
        result, theta = self.ring.zero, self._field[2]
        for exponents, number in polynomial.items():
            value = self.ring.zero
            for coefficient in number.to_list():
                value = self.multiply(value, theta) + self.ring.ground_new(coefficient)
            result += value.mul_monom(exponents + (0,) * len(self.roots))
        return result


@lru_cache(maxsize=128)
def polynomials(names: tuple[str, ...], radicands: tuple[int, ...], first: int = 0) -> Polynomials:
    return Polynomials(names, radicands, first)
