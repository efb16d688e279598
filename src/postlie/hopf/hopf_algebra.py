"""Hopf algebras."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from functools import cached_property
from typing import ClassVar, Self

from typing_extensions import TypeVar

from postlie.linear.element import Element
from postlie.linear.module import Module, checked_terms
from postlie.linear.tensors import Tensor, TensorProduct, tensor_product
from postlie.linear.terms import Key, Pair, Terms, bilinear, linear, scaled
from postlie.memo import Memo
from postlie.scalars.ring import Scalar, exported


class HopfElement(Element):
    """An element of a Hopf algebra. `*` is its product, and a scalar stands for a multiple of 1."""

    __slots__ = ()

    _parent: HopfAlgebra[Self]

    @property
    def parent(self) -> HopfAlgebra[Self]:
        return self._parent

    def coproduct(self) -> Tensor[Self]:
        """Δ(A), a tensor."""
        parent = self._parent
        return parent._square._element(linear(parent._coproduct_memo.__getitem__, self._terms))

    def counit(self) -> Scalar:
        """ε(A), a scalar."""
        parent, convert = self._parent, self._parent.ring.convert
        return exported(sum(c * convert(parent.counit_on_basis(k)) for k, c in self._terms.items()))

    def antipode(self) -> Self:
        """S(A)."""
        parent = self._parent
        return parent._element(linear(parent._antipode_memo.__getitem__, self._terms))


H = TypeVar("H", bound=HopfElement, covariant=True, default=HopfElement)


class HopfAlgebra(Module[H]):
    """A Hopf algebra with a basis. A subclass writes `basis` and the five methods below.

    In a graded one, `size` is 0 for the unit. Nothing checks the axioms until `verify` does.
    """

    #: Whether `verify` should require Δ to be symmetric.
    cocommutative: bool = False
    _element_class: ClassVar[type[HopfElement]] = HopfElement

    @abstractmethod
    def unit_on_basis(self) -> Mapping[Key, object]:
        """1 as `{key: coefficient}`."""

    @abstractmethod
    def multiply_on_basis(self, a: Key, b: Key) -> Mapping[Key, object]:
        """ab as `{key: coefficient}`."""

    @abstractmethod
    def coproduct_on_basis(self, a: Key) -> Mapping[Pair, object]:
        """Δ(a) as `{(key, key): coefficient}`."""

    @abstractmethod
    def counit_on_basis(self, a: Key) -> object:
        """ε(a), a scalar."""

    @abstractmethod
    def antipode_on_basis(self, a: Key) -> Mapping[Key, object]:
        """S(a) as `{key: coefficient}`."""

    def one(self) -> H:
        return self._element(self._unit)

    @cached_property
    def _unit(self) -> Terms:
        return checked_terms(self, self.unit_on_basis(), "unit_on_basis")

    @cached_property
    def _square(self) -> TensorProduct[H]:
        return tensor_product((self, self))

    @cached_property
    def _multiply_memo(self) -> Mapping[Pair, Terms]:
        return Memo(
            lambda pair: checked_terms(self, self.multiply_on_basis(*pair), "multiply_on_basis")
        )

    @cached_property
    def _coproduct_memo(self) -> Mapping[Key, Terms]:
        return Memo(
            lambda a: checked_terms(self._square, self.coproduct_on_basis(a), "coproduct_on_basis")
        )

    @cached_property
    def _antipode_memo(self) -> Mapping[Key, Terms]:
        return Memo(lambda a: checked_terms(self, self.antipode_on_basis(a), "antipode_on_basis"))

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        return bilinear(self._multiply_memo, left, right)

    def _from_scalar(self, scalar: Scalar) -> Terms:
        return scaled(self._unit, scalar)

    def _as_scalar(self, terms: Terms) -> Scalar | None:
        if not terms:
            return 0
        if terms.keys() != self._unit.keys():
            return None
        key = next(iter(terms))
        scalar = self.ring.divide(terms[key], self._unit[key])
        return scalar if terms == self._from_scalar(scalar) else None
