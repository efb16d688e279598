"""Polynomial maps from a space into a Lie algebra that acts on it (Sections 3.3 and 3.4)."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from math import comb
from typing import Any, Protocol, TypeAlias, TypeGuard

import attrs

from postlie.arithmetic.combinatorics.words import Word
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Scalar
from postlie.errors import OperandError, ParseError, quoted
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.hopf.enveloping import default_model
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.basis import listable
from postlie.framework.linear.element import Element, WrapsElements
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.reader import ElementReader
from postlie.framework.linear.terms import Key, Terms, bilinear, collected, pruned
from postlie.instances.geometry.functions import (
    CoordinatePowers,
    FieldSpace,
    Function,
    Functions,
    monomials,
    times,
    value_at,
)
from postlie.instances.geometry.text import (
    AdjointFields,
    DoubleFields,
    FieldReader,
    WrittenAsFields,
)
from postlie.instances.tables.table import PostLieTable
from postlie.memo import Memo

#: A monomial, and the name of the direction that it multiplies.
FieldKey: TypeAlias = tuple[CoordinatePowers, str]
#: The non-zero components of a vector field, by the position of their coordinate.
Velocity: TypeAlias = dict[int, Terms]


class Fields(WrittenAsFields, PostLieAlgebra, FieldSpace):
    """Sums of polynomials times constant directions, with the pointwise bracket.

    f ▷ g differentiates the polynomials of g along the vector field of f.
    """

    coordinates: tuple[str, ...]

    @property
    @abstractmethod
    def fibre(self) -> PostLieTable:
        """The Lie algebra of the constant directions, in which `evaluate` takes its values."""

    @abstractmethod
    def _velocity(self, direction: str) -> Velocity:
        """The vector field by which a direction moves the points."""

    @abstractmethod
    def _read_point(self, point: object) -> list[Scalar]:
        """The value of each coordinate."""

    @abstractmethod
    def _vector_field(self, components: list[Function]) -> AlgebraElement:
        """The vector field on the space of the coordinates."""

    def _as_point(self, values: list[Scalar]) -> list[Scalar]:
        """The inverse of `_read_point`."""
        return values

    def _coordinate_order(self) -> Sequence[int]:
        """The order in which the window of `basis` takes in the coordinates."""
        return range(len(self.coordinates))

    # The algebra.

    def bracket_on_basis(self, a: FieldKey, b: FieldKey) -> Terms:
        monomial = times(a[0], b[0])
        return {(monomial, name): c for name, c in self.fibre.bracket_memo[a[1], b[1]].items()}

    def product_on_basis(self, a: FieldKey, b: FieldKey) -> Terms:
        return {(times(a[0], key), b[1]): c for key, c in self._derivatives[a[1], b[0]].items()}

    def double(self) -> LieAlgebra:
        return self.derive_once("double", lambda: DoubleFields(self))

    def adjoint(self) -> PostLieAlgebra:
        return self.derive_once("adjoint", lambda: AdjointFields(self))

    def is_known_zero(self, name: str) -> bool:
        return name == "bracket" and self.fibre.is_known_zero(name)

    @cached_property
    def _velocities(self) -> Mapping[str, Velocity]:
        return Memo(self._velocity)

    @cached_property
    def _derivatives(self) -> Mapping[tuple[str, CoordinatePowers], Terms]:
        return Memo(lambda pair: self.functions._derivative(self._velocities[pair[0]], pair[1]))

    # Functions.

    @cached_property
    def functions(self) -> Functions:
        """The polynomials in the coordinates: `g.functions("x^2 + y")`."""
        return Functions(self.coordinates, self.ring)

    def _scaled_by(self, function: Terms, field: Element) -> Element:
        if not isinstance(field.parent, LieAlgebra):
            raise OperandError(
                "a function scales one field and not a product of them; write (x dx)^2 or (x dx) dy"
            )
        products = (
            ((times(factor, monomial), direction), c * d)
            for factor, c in function.items()
            for (monomial, direction), d in field.raw_terms.items()
        )
        return field.parent.wrap_terms(collected(products))

    def _differentiated(self, operator: Element, function: Terms) -> Terms:
        words = self._words(operator).raw_terms
        return bilinear(self._word_derivatives, words, function)

    @cached_property
    def _word_derivatives(self) -> Mapping[tuple[Word, CoordinatePowers], Terms]:
        return Memo(self._word_on_monomial)

    def _word_on_monomial(self, pair: tuple[Word, CoordinatePowers]) -> Terms:
        # The letters of a word do not differentiate each other, so their monomials come last.
        word, monomial = pair
        result: Terms = {monomial: 1}
        factor = self.functions._one
        for letter_monomial, direction in reversed(word):
            result = bilinear(self._derivatives, {direction: 1}, result)
            factor = times(factor, letter_monomial)
        return {times(factor, key): c for key, c in result.items()}

    def anchor(self, field: object) -> AlgebraElement:
        """λ(f): the vector field in `vector_fields(coordinates)` by which f moves the points."""
        f = self(field)
        return self._vector_field([self.act(f, x) for x in self.functions.generators()])

    def act(self, operator: object, function: object) -> Any:
        """A ▷ φ, as `A @ φ` gives it. Here either may also be text."""
        is_function = isinstance(function[0] if _is_series(function) else function, Function)
        phi = function if is_function else self.functions(function)
        if _is_series(operator):
            return operator.map(self._wide_enough(operator[0])._words) @ phi
        return self._wide_enough(operator)._words(operator) @ phi

    # Points.

    def evaluate(self, value: object, point: object) -> Any:
        """The value at a point: a scalar for a function, else in `fibre` or in U(fibre).

        A series gives the list of the values of its coefficients.
        """
        if _is_series(value):
            return [self.evaluate(coefficient, point) for coefficient in value]
        value = self._operand(value)
        g = self._wide_enough(value)
        values = tuple(g._read_point(point))
        if not isinstance(value, Function):
            return Evaluation(g, values)(value)
        terms = g.functions(value).raw_terms.items()
        return g.ring(sum(c * value_at(key, values) for key, c in terms))

    def freeze(self, value: object, point: object) -> Any:
        """The constant field, element of U or series that agrees with `value` at the point."""
        if _is_series(value):
            return value.map(lambda coefficient: self.freeze(coefficient, point))
        value = self._operand(value)
        g = self._wide_enough(value)
        if isinstance(value, Function):
            return g.functions(g.evaluate(value, point))
        return Freezing(g, tuple(g._read_point(point)))(value)

    def move(self, operator: object, point: object) -> list[Scalar]:
        """A·x₀, the point with the coordinates (A ▷ xᵢ)(x₀).

        A series gives the list of the Taylor coefficients of the curve.
        """
        if _is_series(operator):
            return [self.move(coefficient, point) for coefficient in operator]
        images = (self.act(operator, x) for x in self.functions.generators())
        return self._as_point([self.evaluate(image, point) for image in images])

    def _operand(self, value: object) -> Element:
        """Text may stand for a function, a field or an element of U."""
        if isinstance(value, str):
            value = default_model(self).text_reader({}).read(value)
        return value if isinstance(value, Element) else self.functions(value)

    def _wide_enough(self, value: object) -> Fields:
        """This algebra, with the further scalars that an element, such as a method's, has."""
        ring = value.parent.ring if isinstance(value, Element) else self.ring
        return self.over(join(self.ring, ring))

    def _words(self, operator: object) -> Element:
        return default_model(self)(operator)

    # The basis.

    def basis(self, degree: int) -> list[FieldKey]:
        """The monomial fields up to a degree, in the first `degree + 1` coordinates and directions.

        That window is everything once the degree is high enough. It keeps `verify` quick in
        any dimension.
        """
        width = listable(self, degree) + 1
        used, count = self._coordinate_order()[:width], len(self.coordinates)
        return [
            (monomial, direction)
            for n in range(width if degree else 0)
            for monomial in monomials(count, n, used)
            for direction in self.fibre.names[:width]
        ]

    def counts_by_size(self, degree: int) -> list[int]:
        used, directions = (min(degree + 1, len(n)) for n in (self.coordinates, self.fibre.names))
        counts = [0] * (degree + 1)
        for n in range(degree + 1 if degree else 0):
            counts[max(n, 1)] += directions * comb(used + n - 1, n)
        return counts

    def size(self, key: FieldKey) -> int:
        """The degree of the polynomial, but 1 for a constant."""
        return max(sum(key[0]), 1)

    def sort_key(self, key: FieldKey) -> Rank:
        return self.fibre.sort_key(key[1]), self.functions.sort_key(key[0])

    def has_key(self, key: Key) -> bool:
        is_pair = isinstance(key, tuple) and len(key) == 2
        return is_pair and self.functions.has_key(key[0]) and self.fibre.has_key(key[1])

    # Text.

    def _label(self, key: FieldKey) -> str:
        monomial, direction = key
        return f"{self.functions.name_of(monomial)} {direction}" if any(monomial) else direction

    def name_of(self, key: FieldKey) -> str:
        """`dy{x^2}` for x^2 dy: one token, which any algebra built on this one can read."""
        monomial, direction = key
        return f"{direction}{{{self.functions.name_of(monomial)}}}" if any(monomial) else direction

    def key_of(self, name: str) -> FieldKey:
        direction, _, rest = name.partition("{")
        if direction not in self.fibre.names:
            raise ParseError(f"{quoted(name)} is not a basis element of {self}")
        return self.functions.key_of(rest[:-1]) if rest else self.functions._one, direction

    def known_names(self) -> Iterable[str]:
        return (*self.coordinates, *self.fibre.names)

    def text_reader(self, variables: Mapping[str, Element]) -> ElementReader:
        return FieldReader(self, self.text_operations(), variables)

    # Components.

    def _polynomials(self, field: object) -> dict[str, Function]:
        """The function in front of each direction."""
        parts: dict[str, Terms] = {direction: {} for direction in self.fibre.names}
        for (monomial, direction), c in self(field).raw_terms.items():
            parts[direction][monomial] = c
        return {direction: self.functions.wrap_terms(terms) for direction, terms in parts.items()}


@attrs.frozen(slots=False, repr=False)
class Evaluation(Morphism):
    """f ↦ f(x₀). It keeps the bracket, and so extends to U."""

    _fields: Fields
    _point: tuple[Scalar, ...]

    @property
    def domain(self) -> Fields:
        return self._fields

    @property
    def codomain(self) -> LieAlgebra:
        return self._fields.fibre

    def image_of_key(self, key: FieldKey) -> Terms:
        return pruned({key[1]: value_at(key[0], self._point)})


class Freezing(Evaluation):
    """f ↦ the constant field f(x₀)."""

    @property
    def codomain(self) -> LieAlgebra:
        return self._fields

    def image_of_key(self, key: FieldKey) -> Terms:
        one = self._fields.functions._one
        return {(one, direction): c for direction, c in super().image_of_key(key).items()}


class _Series(Protocol):
    def __getitem__(self, power: int, /) -> Element: ...
    def __iter__(self) -> Iterator[Element]: ...
    def map(self, function: Callable[[Element], Element], /) -> _Series: ...
    def __matmul__(self, other: object, /) -> _Series: ...


def _is_series(value: object) -> TypeGuard[_Series]:
    return isinstance(value, WrapsElements) and not isinstance(value, Element)


def read_values(values: object, count: int, what: str) -> list[object]:
    """A list of `count` values, which NumPy or SymPy may hold."""
    values = values.tolist() if hasattr(values, "tolist") else values
    if not isinstance(values, list | tuple) or len(values) != count:
        raise OperandError(f"{what} must be a list of length {count}, not {quoted(values)}")
    return list(values)
