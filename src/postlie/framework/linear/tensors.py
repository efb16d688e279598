"""Tensor products of modules."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property, partial, reduce
from itertools import product
from math import prod
from operator import add, getitem, itemgetter, mul
from typing import Any, Generic, Self

import attrs
from typing_extensions import TypeVar

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar, exported
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.linear.basis import keys_up_to
from postlie.framework.linear.caches import Cache
from postlie.framework.linear.conversion import conversions, convert_terms
from postlie.framework.linear.element import Element, Parent, over_one_ring
from postlie.framework.linear.module import Module
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.terms import Key, Pair, Terms, legwise, linear, outer
from postlie.memo import Memo

#: The class of the elements of the factors.
F = TypeVar("F", bound=Element, covariant=True, default=Element)


class Tensor(Element, Generic[F]):
    """An element of a tensor product. `*`, `@` and `star` work factor by factor."""

    __slots__ = ()

    _parent: TensorProduct[F]

    @property
    def parent(self) -> TensorProduct[F]:
        return self._parent

    def summands(self) -> Iterator[tuple[F, ...]]:
        """Tuples of elements whose tensor products add up to this: Sweedler's A₍₁₎, A₍₂₎."""
        first, *others = self._parent.factors
        for (head, *keys), coefficient in self.raw_terms.items():
            rest = [factor.wrap_terms({key: 1}) for factor, key in zip(others, keys, strict=True)]
            yield first.wrap_terms({head: coefficient}), *rest

    def star(self, other: object) -> Self:
        """(A ⊗ B) ∗ (C ⊗ D) = (A ∗ C) ⊗ (B ∗ D)."""
        return self._operated("star", other)

    def permuted(self, *order: int) -> Tensor[F]:
        """The factors at these positions, counted from 0. `T.permuted(1, 0)` is the flip."""
        factors = self._parent.factors
        if any(type(n) is not int for n in order) or sorted(order) != [*range(len(factors))]:
            raise OperandError(f"give each position from 0 to {len(factors) - 1} once")
        pick = itemgetter(*order)
        terms = {pick(key): c for key, c in self.raw_terms.items()}
        return tensor_product(pick(factors)).wrap_terms(terms)

    def contracted(self, operation: Callable[[F, F], Element] = mul) -> Element:
        """The factors multiplied together, from the left, or joined by another bilinear map.

        >>> import postlie as pl
        >>> A = pl.enveloping(pl.FreeLie("x y"))("x y")
        >>> A.coproduct().contracted()
        3 x y + y x
        """
        # The value at 0 tells where the result lies.
        zeros = tuple(factor.zero() for factor in self._parent.factors)
        joined: Callable[[Any, Any], Any] = operation
        values: list[Element] = [reduce(joined, legs) for legs in (zeros, *self.summands())]
        return values[0].parent.sum(values)

    def map(self, *maps: Callable[[F], object] | None) -> Element | Scalar:
        """(f ⊗ g ⊗ …) of this, for one linear map on each factor; `None` is the identity.

        A map to tensors adds factors, and a map to scalars removes one.

        >>> import postlie as pl
        >>> A = pl.enveloping(pl.FreeLie("x"))("x^2")
        >>> A.coproduct().map(pl.HopfElement.antipode, None)
        x^2 ⊗ 1 - 2 x ⊗ x + 1 ⊗ x^2
        """
        factors = self._parent.factors
        if len(maps) != len(factors) or not all(f is None or callable(f) for f in maps):
            raise OperandError(f"give a map or None for each of the {len(factors)} factors")
        images = [Memo(partial(_image, f, factor)) for f, factor in zip(maps, factors, strict=True)]
        values = [
            x for k, c in self.raw_terms.items() if (x := _product(map(getitem, images, k), c))
        ]
        if not values:
            # The images of 0 tell where the result lies.
            pairs = zip(maps, (factor.zero() for factor in factors), strict=True)
            values = [_product((x if f is None else f(x) for f, x in pairs), 0)]
        zeros = {id(x.parent): x.parent.zero() for x in values if isinstance(x, Element)}
        return reduce(add, zeros.values()).parent.sum(values) if zeros else exported(sum(values))


def _image(linear_map: Callable[[F], object] | None, factor: Parent[F], key: Key) -> object:
    element = factor.wrap_terms({key: 1})
    return element if linear_map is None else linear_map(element)


def _product(values: Iterable[object], coefficient: Scalar) -> Element | Scalar:
    """The tensor product of elements and scalars."""
    elements = []
    for value in values:
        if isinstance(value, Element):
            elements.append(value)
        else:
            coefficient *= value if isinstance(value, Irrational) else QQ.convert(value)
    if not elements:
        return coefficient
    result = tensor(*elements) if len(elements) > 1 else elements[0]
    if isinstance(coefficient, Irrational) and not result.parent.ring.includes(coefficient.ring):
        result = result._over(join(result.parent.ring, coefficient.ring))
    return result * coefficient


@attrs.frozen(slots=False, repr=False)
class TensorProduct(Module[Tensor[F]]):
    """The tensor product of modules over one ring. A key has one key for each factor."""

    factors: tuple[Parent[F], ...]
    _element_class = Tensor

    def __attrs_post_init__(self) -> None:
        dimensions = [f.dimension for f in self.factors if f.dimension is not None]
        is_finite = len(dimensions) == len(self.factors)
        vars(self).update(ring=self.factors[0].ring)
        vars(self).update(dimension=prod(dimensions) if is_finite else None)

    def basis(self, degree: int) -> list[Key]:
        keys = product(*(keys_up_to(factor, degree) for factor in self.factors))
        return [key for key in keys if self.dimension is not None or self.size(key) <= degree]

    def _legs(self, key: Key) -> Iterator[tuple[Parent, Key]]:
        return zip(self.factors, key, strict=True)

    def size(self, key: Key) -> int:
        return sum(factor.size(leg) for factor, leg in self._legs(key))

    def sort_key(self, key: Key) -> Rank:
        return tuple(factor.sort_key(leg) for factor, leg in self._legs(key))

    def name_of(self, key: Key) -> str:
        return " ⊗ ".join(factor.name_of(leg) for factor, leg in self._legs(key))

    def __call__(self, value: object) -> Tensor[F]:
        if isinstance(value, str):
            raise PostLieError("tensors have no text form; build them with tensor(a, b)")
        return super().__call__(value)

    def __repr__(self) -> str:
        return " ⊗ ".join(map(repr, self.factors))

    def has_key(self, key: Key) -> bool:
        if not isinstance(key, tuple) or len(key) != len(self.factors):
            return False
        return all(factor.has_key(leg) for factor, leg in self._legs(key))

    def known_names(self) -> Iterable[str]:
        return [name for factor in self.factors for name in factor.known_names()]

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        return legwise(self._products_of_keys, left, right)

    def operation_on_terms(self, name: str) -> Callable[..., Terms]:
        if name not in ("product", "star"):
            return super().operation_on_terms(name)
        tables = self.derive_once(name, lambda: self._tables(lambda f: f.operation_on_terms(name)))
        return partial(legwise, tables)

    @cached_property
    def _products_of_keys(self) -> list[Mapping[Pair, Terms]]:
        return self._tables(lambda factor: factor.multiply_terms)

    def _tables(
        self, operation_of: Callable[[Parent], Callable[..., Terms]]
    ) -> list[Mapping[Pair, Terms]]:
        tables = {id(f): Cache(partial(_on_keys, operation_of(f))) for f in self.factors}
        return [tables[id(factor)] for factor in self.factors]

    def _map_legs(
        self, terms: Terms, maps: Iterable[Callable[[Terms], Terms | None]]
    ) -> Terms | None:
        """Apply one linear map to each factor; `None` if a map refuses."""
        rules = list(maps)
        if any(rule({}) is None for rule in rules):
            return None
        return linear(
            lambda key: outer(rule({leg: 1}) or {} for rule, leg in zip(rules, key, strict=True)),
            terms,
        )

    @cached_property
    def origin_parent(self) -> Parent:
        return TensorProduct(tuple(factor.origin_parent for factor in self.factors))

    def comparable_terms(self, terms: Terms) -> tuple[Parent, Terms]:
        space = TensorProduct(tuple(factor.comparable_terms({})[0] for factor in self.factors))
        return space, self._map_legs(terms, map(_comparable_terms, self.factors)) or {}

    def hashed_terms(self, terms: Terms) -> Terms:
        return self._map_legs(terms, (factor.hashed_terms for factor in self.factors)) or {}

    def _absorb(self, element: Element) -> Terms | None:
        source = element.parent
        if not isinstance(source, TensorProduct) or len(source.factors) != len(self.factors):
            return None
        return source._map_legs(element.raw_terms, map(_absorption, source.factors, self.factors))

    def with_ring(self, ring: Ring) -> Self:
        return type(self)(tuple(factor.over(ring) for factor in self.factors))


def _on_keys(operation: Callable[..., Terms], pair: Pair) -> Terms:
    return operation({pair[0]: 1}, {pair[1]: 1})


def _comparable_terms(module: Parent) -> Callable[[Terms], Terms]:
    return lambda terms: module.comparable_terms(terms)[1]


def _absorption(source: Parent, target: Parent) -> Callable[[Terms], Terms | None]:
    return lambda terms: target._absorb(source.wrap_terms(terms))


def _conversion(source: Parent, target: Parent) -> Callable[[Terms], Terms | None]:
    return lambda terms: convert_terms(source, target, terms)


@conversions.register(TensorProduct, TensorProduct)
def _factor_by_factor(source: TensorProduct, target: TensorProduct, terms: Terms) -> Terms | None:
    if len(source.factors) != len(target.factors):
        return None
    return source._map_legs(terms, map(_conversion, source.factors, target.factors))


def tensor_product(factors: tuple[Parent[F], ...]) -> TensorProduct[F]:
    # The product keeps its factors alive, and a user's algebra need not be hashable.
    return factors[0].derive_once(("tensor", *map(id, factors)), lambda: TensorProduct(factors))


def tensor(*elements: Element) -> Tensor:
    """The tensor product of two or more elements. Tensors among them are flattened.

    An element of g next to one of U(g) enters U(g).

    >>> import postlie as pl
    >>> x, y = pl.FreeLie("x y").generators()
    >>> tensor(x, x - y)
    x ⊗ x - x ⊗ y
    """
    if len(elements) < 2:
        raise OperandError("a tensor product needs at least two elements")
    for element in elements:
        if not isinstance(element, Element):
            raise OperandError(f"{quoted(element)} is not an element; the unit is U.one()")
    if any(element._parent is not elements[0]._parent for element in elements):
        elements = _harmonised(elements)
    factors: tuple[Parent, ...] = ()
    terms: Terms = {(): 1}
    for element in elements:
        is_tensor = isinstance(element, Tensor)
        factors += element._parent.factors if isinstance(element, Tensor) else (element._parent,)
        pairs = outer([terms, element.raw_terms]).items()
        terms = {keys + (key if is_tensor else (key,)): c for (keys, key), c in pairs}
    return tensor_product(factors).wrap_terms(terms)


def _harmonised(elements: tuple[Element, ...]) -> tuple[Element, ...]:
    """The elements over one ring, each in the largest of the parents that it enters."""
    widest = reduce(lambda a, b: over_one_ring(a, b)[0], elements)
    result = [over_one_ring(element, widest)[0] for element in elements]
    for index, element in enumerate(result):
        if element.parent.ring != widest.parent.ring:
            rings = f"{element.parent.ring} and {widest.parent.ring}"
            raise OperandError(f"the factors of a tensor have different scalars: {rings}")
        for parent in [other.parent for other in result]:
            if (terms := parent._absorb(result[index])) is not None:
                result[index] = parent.wrap_terms(terms)
    return tuple(result)
