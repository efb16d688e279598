"""Polynomial functions of the coordinates."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations_with_replacement
from math import comb, prod
from operator import add
from typing import TYPE_CHECKING, Any, NoReturn, Self, TypeAlias

import attrs

from postlie import limits
from postlie.arithmetic.scalars.foreign import as_expression
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display.text import format_word
from postlie.errors import OperandError, quoted
from postlie.framework.linear.basis import listable, ring_suffix
from postlie.framework.linear.element import (
    Element,
    Parent,
    WrapsElements,
    basis_key,
    over_one_ring,
)
from postlie.framework.linear.module import Module
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.terms import Key, Terms, collected, pruned

if TYPE_CHECKING:
    from sympy import Expr

#: The key of a monomial: the exponent of each coordinate.
CoordinatePowers: TypeAlias = tuple[int, ...]


def times(left: CoordinatePowers, right: CoordinatePowers) -> CoordinatePowers:
    return tuple(map(add, left, right))


def monomials(count: int, degree: int, used: Iterable[int]) -> list[CoordinatePowers]:
    """The monomials of one degree in those of `count` coordinates that are `used`."""
    choices = combinations_with_replacement(used, degree)
    return [tuple(map(chosen.count, range(count))) for chosen in choices]


def value_at(exponents: CoordinatePowers, point: Sequence[Scalar]) -> Scalar:
    return prod(value**power for value, power in zip(point, exponents, strict=True) if power)


def sympy_terms(expression: Expr, coordinates: Sequence[str]) -> dict[CoordinatePowers, Expr]:
    """The coefficients of a polynomial in the symbols that have these names."""
    from sympy import Symbol

    named = {str(symbol): symbol for symbol in expression.free_symbols}
    variables = [named.get(name, Symbol(name)) for name in coordinates]
    if not expression.is_polynomial(*variables):
        raise OperandError(
            f"{quoted(expression)} is no polynomial in {', '.join(coordinates)}; "
            "modified_equation, elementary_differential and integrate take such a field as it is"
        )
    return dict(expression.as_poly(*variables, domain="EX").terms())


class FieldSpace(ABC):
    """What functions and printing ask of an algebra of fields."""

    @property
    @abstractmethod
    def functions(self) -> Functions: ...

    @abstractmethod
    def _scaled_by(self, function: Terms, field: Element) -> Element: ...

    @abstractmethod
    def _differentiated(self, operator: Element, function: Terms) -> Terms: ...

    @abstractmethod
    def _label(self, key: Key) -> str: ...


def space_of(parent: Parent) -> FieldSpace:
    """The fields that an algebra, such as their enveloping algebra, is built on."""
    origin = parent.origin_parent
    assert isinstance(origin, FieldSpace)
    return origin


class Function(Element, WrapsElements):
    """A polynomial φ. `φ * f` scales a field, and `f @ φ` and `A @ φ` differentiate φ."""

    __slots__ = ()

    def __add__(self, other: object) -> Self:
        return self.plus_multiple(other, 1)

    __radd__ = __add__

    def __sub__(self, other: object) -> Self:
        return self.plus_multiple(other, -1)

    def __mul__(self, other: object) -> Any:
        if isinstance(other, Element) and not isinstance(other, Function):
            function, field = self._with_fields_of(other)
            return space_of(field.parent)._scaled_by(function.raw_terms, field)
        return super().__mul__(other)

    def __matmul__(self, other: object) -> NoReturn:
        raise OperandError("a function does not act; a field acts on it, as in f @ phi")

    def __rmatmul__(self, operator: object) -> Self:
        if not isinstance(operator, Element):
            return NotImplemented
        function, operator = self._with_fields_of(operator)
        terms = space_of(operator.parent)._differentiated(operator, function.raw_terms)
        return self.parent.over(function.parent.ring).wrap_terms(terms)

    def _with_fields_of(self, other: Element) -> tuple[Element, Element]:
        function, other = over_one_ring(self, other)
        if getattr(other.parent.origin_parent, "functions", None) != function.parent:
            raise OperandError(
                f"cannot combine an element of {other.parent} with one of {self.parent}"
            )
        return function, other


@attrs.frozen(slots=False, repr=False)
class Functions(Module[Function]):
    """The commutative algebra of polynomials in the coordinates."""

    coordinates: tuple[str, ...]
    ring: Ring = attrs.field()
    _element_class = Function

    def __call__(self, value: object) -> Function:
        """Read text or a SymPy polynomial, or convert an element or a scalar."""
        if (expression := as_expression(value)) is None:
            return super().__call__(value)
        terms = sympy_terms(expression, self.coordinates).items()
        return self.wrap_terms(pruned({powers: self.ring.convert(c) for powers, c in terms}))

    def basis(self, degree: int) -> list[CoordinatePowers]:
        count, degrees = len(self.coordinates), range(listable(self, degree) + 1)
        return [key for n in degrees for key in monomials(count, n, range(count))]

    def generators(self) -> tuple[Function, ...]:
        """The coordinate functions."""
        return tuple(self.wrap_terms({self._variable(i): 1}) for i in range(len(self.coordinates)))

    def size(self, key: CoordinatePowers) -> int:
        return sum(key)

    def sort_key(self, key: CoordinatePowers) -> Rank:
        return -sum(key), [-power for power in key]

    def name_of(self, key: CoordinatePowers) -> str:
        powers = zip(self.coordinates, key, strict=True)
        return format_word((name for name, power in powers for _ in range(power)), powers=True)

    def key_of(self, name: str) -> Key:
        return basis_key(self, name)

    @property
    def _one(self) -> CoordinatePowers:
        return (0,) * len(self.coordinates)

    def _variable(self, position: int) -> CoordinatePowers:
        return tuple(int(other == position) for other in range(len(self.coordinates)))

    def terms_of_scalar(self, scalar: Scalar) -> Terms:
        return pruned({self._one: scalar})

    def scalar_of_terms(self, terms: Terms) -> Scalar | None:
        return terms.get(self._one, 0) if terms.keys() <= {self._one} else None

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        limits.enforce("terms", len(left) * len(right), "the length of a product")
        return collected((times(a, b), c * d) for a, c in left.items() for b, d in right.items())

    def _power(self, terms: Terms, exponent: int) -> Terms:
        degree = max(map(sum, terms), default=0)
        limits.enforce("exponent", max(degree, 1) * exponent, "the degree of a power")
        count = len(self.coordinates)
        length = min(comb(len(terms) + exponent, exponent), comb(count + degree * exponent, count))
        limits.enforce("terms", length * len(terms), "the number of terms on the way to a power")
        return super()._power(terms, exponent)

    def counts_by_size(self, degree: int) -> list[int]:
        return [comb(len(self.coordinates) + n - 1, n) for n in range(degree + 1)]

    def has_key(self, key: Key) -> bool:
        is_shaped = isinstance(key, tuple) and len(key) == len(self.coordinates)
        return is_shaped and all(type(power) is int and power >= 0 for power in key)

    def known_names(self) -> Iterable[str]:
        return self.coordinates

    def element_named(self, name: str) -> Function | None:
        if name not in self.coordinates:
            return None
        return self.wrap_terms({self._variable(self.coordinates.index(name)): 1})

    def _absorb(self, element: Element) -> Terms | None:
        if hasattr(element.parent.origin_parent, "functions"):
            raise OperandError("a function and a field combine only as phi * f and as A @ phi")
        return super()._absorb(element)

    def with_ring(self, ring: Ring) -> Self:
        return attrs.evolve(self, ring=ring)

    def _derivative(self, velocity: Mapping[int, Terms], key: CoordinatePowers) -> Terms:
        """A monomial differentiated along a field, given by the velocity of each coordinate."""
        return collected(
            (times((*key[:i], key[i] - 1, *key[i + 1 :]), monomial), key[i] * c)
            for i, component in velocity.items()
            if key[i]
            for monomial, c in component.items()
        )

    def __repr__(self) -> str:
        return f"functions({', '.join(self.coordinates)}){ring_suffix(self.ring)}"
