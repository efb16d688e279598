"""Symmetric operads in vector spaces, their components and their operations."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import Any, Self, TypeVar

import attrs

from postlie import limits
from postlie.arithmetic.combinatorics.permutations import Permutation, require_permutation
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.framework.linear.basis import ring_suffix
from postlie.framework.linear.element import Element, require_ring
from postlie.framework.linear.module import Module, checked_terms
from postlie.framework.linear.naming import Rank, default_key, default_name
from postlie.framework.linear.terms import Key, Pair, Terms, bilinear, linear
from postlie.memo import HasCaches, Memo

_Value = TypeVar("_Value")


class Operad(HasCaches, ABC):
    """Operations with one or more inputs, which can be composed and have their inputs permuted.

    A subclass writes `basis`, `unit_on_basis`, `compose_on_basis` and `permute_on_basis`. It may
    set `ring`, and write `apply_on_basis`, and `name_of` together with `key_of`. Nothing checks
    the axioms until `verify` does.
    """

    ring: Ring = QQ

    def __init__(self, *, ring: Ring | None = None) -> None:
        if ring is not None:
            self.ring = require_ring(ring)

    @abstractmethod
    def basis(self, arity: int) -> Iterable[Key]:
        """The finitely many keys of exactly this arity."""

    @abstractmethod
    def unit_on_basis(self) -> Mapping[Key, object]:
        """The operation x ↦ x as `{key: coefficient}`."""

    @abstractmethod
    def compose_on_basis(self, a: Key, i: int, b: Key) -> Mapping[Key, object]:
        """a ∘ᵢ b as `{key: coefficient}`: b feeds input i of a, counted from 1."""

    @abstractmethod
    def permute_on_basis(self, a: Key, permutation: Permutation) -> Mapping[Key, object]:
        """a with each input i renamed `permutation[i - 1]`, as `{key: coefficient}`."""

    def apply_on_basis(self, a: Key, arguments: Sequence[Any]) -> Any:
        """The value of a on elements of an algebra over this operad."""
        raise OperandError(f"{self} has no apply_on_basis, so its operations cannot be called")

    def name_of(self, key: Key) -> str:
        """How a key is printed."""
        return default_name(key)

    def key_of(self, name: str) -> Key:
        """The key that `name_of` prints as `name`."""
        return default_key(name)

    def component(self, arity: int) -> Component:
        """The module of all operations of one arity. Calling it reads text."""
        arity = require_integer(arity, "the arity", minimum=1)
        limits.enforce("degree", arity, "the arity")
        if arity not in self._components:
            self._components[arity] = self._new_component(arity)
        return self._components[arity]

    def operations(self, arity: int) -> list[Operation]:
        """A basis of the operations of one arity."""
        component = self.component(arity)
        return [component.wrap_terms({key: 1}) for key in component.finite_keys]

    def unit(self) -> Operation:
        """The operation x ↦ x."""
        component = self.component(1)
        return Operation(component, component._cleaned(self.unit_on_basis(), "unit_on_basis"))

    def __repr__(self) -> str:
        return type(self).__name__ + ring_suffix(self.ring)

    @property
    def lowest_arity(self) -> int:
        """No operation has fewer inputs than this, unless it has just one."""
        return 2

    @cached_property
    def _components(self) -> dict[int, Component]:
        return {}

    def _new_component(self, arity: int) -> Component:
        return Component(self, arity)

    def _applied(self, operation: Operation, arguments: Sequence[Any]) -> Any:
        values = [c * self.apply_on_basis(key, arguments) for key, c in operation.raw_terms.items()]
        return sum(values[1:], values[0]) if values else 0 * arguments[0]


class Operation(Element):
    """A linear combination of basis operations of one arity."""

    __slots__ = ()

    _parent: Component

    @property
    def parent(self) -> Component:
        return self._parent

    @property
    def arity(self) -> int:
        """The number of inputs."""
        return self._parent.arity

    @property
    def operad(self) -> Operad:
        """The operad that it belongs to."""
        return self._parent.operad

    def compose(self, i: int, other: Operation) -> Operation:
        """p ∘ᵢ q: (x₁, x₂, …) ↦ p(x₁, …, xᵢ₋₁, q(xᵢ, …), …), with i counted from 1."""
        i = require_integer(i, "the number of an input", minimum=1)
        if i > self.arity:
            raise PostLieError(f"an operation of arity {self.arity} has no input {i}")
        require_operation(other, self.operad)
        terms = bilinear(self._parent._composites[i, other.arity], self.raw_terms, other.raw_terms)
        return Operation(self.operad.component(self.arity + other.arity - 1), terms)

    def permute(self, permutation: Iterable[int]) -> Operation:
        """σ·p: (x₁, …, xₙ) ↦ p(x_σ(1), …, x_σ(n)), where `permutation` lists σ(1), …, σ(n)."""
        sigma, permuted = require_permutation(permutation, self.arity), self._parent._permuted
        return Operation(self._parent, linear(lambda key: permuted[key, sigma], self.raw_terms))

    def __call__(self, *arguments: _Value) -> _Value:
        """The value on elements of an algebra over the operad."""
        if len(arguments) != self.arity:
            raise OperandError(
                f"an operation of arity {self.arity} takes as many arguments, not {len(arguments)}"
            )
        value: _Value = self.operad._applied(self, arguments)
        return value


def require_operation(value: object, operad: Operad | None = None) -> Operation:
    if not isinstance(value, Operation):
        raise OperandError(f"expected an operation of an operad, not {quoted(value)}")
    if operad is not None and value.operad != operad:
        raise OperandError(f"expected an operation of {operad}, not one of {value.operad}")
    return value


class _AnyKeys(Module):
    def basis(self, degree: int) -> list[Key]:
        return []


@attrs.frozen(slots=False, repr=False)
class Component(Module[Operation]):
    """The operations of one arity. Its basis is listed only when somebody asks for it."""

    operad: Operad
    arity: int
    _element_class = Operation

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self.operad.ring)

    @property
    def dimension(self) -> int:  # type: ignore[override]
        return len(self.finite_keys)

    def basis(self, degree: int = 1) -> list[Key]:
        return list(self.finite_keys)

    def sort_key(self, key: Key) -> Rank:
        # An operad's keys need have no order of their own.
        return self.name_of(key)

    def name_of(self, key: Key) -> str:
        return str(self.operad.name_of(key))

    def key_of(self, name: str) -> Key:
        return self.keys_by_name[name] if name in self.keys_by_name else self.operad.key_of(name)

    def __repr__(self) -> str:
        return f"arity {self.arity} of {self.operad}"

    @cached_property
    def finite_keys(self) -> dict[Key, None]:
        keys = list(islice(self.operad.basis(self.arity), limits.current("terms") + 1))
        limits.enforce("terms", len(keys), f"the number of operations so far in {self}")
        return dict.fromkeys(keys)

    @cached_property
    def _composites(self) -> Mapping[tuple[int, int], Mapping[Pair, Terms]]:
        """For each input and each arity of what feeds it, the table of composites."""

        def table(place: tuple[int, int]) -> Mapping[Pair, Terms]:
            compose, i = self.operad.compose_on_basis, place[0]
            return Memo(lambda pair: self._cleaned(compose(pair[0], i, pair[1]), compose.__name__))

        return Memo(table)

    @cached_property
    def _permuted(self) -> Mapping[tuple[Key, Permutation], Terms]:
        permute = self.operad.permute_on_basis
        return Memo(lambda pair: self._cleaned(permute(*pair), permute.__name__))

    def _cleaned(self, result: object, source: str) -> Terms:
        # That the keys belong to the basis is a law: listing a high arity may never end.
        return checked_terms(self._any_keys, result, source)

    @cached_property
    def _any_keys(self) -> Module:
        return _AnyKeys(ring=self.ring)

    # Printing an operation must not list the basis, as these two otherwise would.

    def known_names(self) -> Iterable[str]:
        return ()

    def format_scalar(self, scalar: Scalar) -> str:
        return self.ring.format(scalar, imaginary_unit="sqrt(-1)")

    def extends_to(self, ring: Ring) -> bool:
        return False

    def with_ring(self, ring: Ring) -> Self:
        raise PostLieError(f"give the operad itself the ring {ring}")
