"""Hopf algebras."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import product
from typing import ClassVar, Self

import attrs
from typing_extensions import TypeVar

from postlie import limits
from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.errors import PostLieError, quoted, require_integer
from postlie.framework.hopf.grading import NotGradedError
from postlie.framework.hopf.inverses import solved_antipode
from postlie.framework.linear.basis import horizon, keys_by_size, keys_of_size
from postlie.framework.linear.caches import Cache
from postlie.framework.linear.conversion import conversions, convert_terms
from postlie.framework.linear.element import Element, Parent
from postlie.framework.linear.images import Images, sum_of_values
from postlie.framework.linear.matrices import transposed
from postlie.framework.linear.module import Module, checked_terms
from postlie.framework.linear.relations import relations_among
from postlie.framework.linear.same_basis import SameBasis
from postlie.framework.linear.tensors import Tensor, TensorProduct, tensor_product
from postlie.framework.linear.terms import (
    Key,
    Pair,
    Terms,
    add_into,
    bilinear,
    collected,
    linear,
    pruned,
    scaled,
)
from postlie.memo import Memo


class HopfElement(Element):
    """An element of a Hopf algebra. `*` is its product, and a scalar stands for a multiple of 1."""

    __slots__ = ()

    _parent: HopfAlgebra[Self]

    @property
    def parent(self) -> HopfAlgebra[Self]:
        return self._parent

    def coproduct(self, legs: int = 2) -> Tensor[Self]:
        """Δ(A), a tensor. With more legs, the iterated coproduct A₍₁₎ ⊗ A₍₂₎ ⊗ A₍₃₎ ⊗ …."""
        parent = self._parent
        if require_integer(legs, "the number of legs", minimum=2) == 2:
            terms = linear(parent.coproduct_memo.__getitem__, self.raw_terms)
            return parent.tensor_square.wrap_terms(terms)
        limits.enforce("degree", legs, "the number of legs")
        terms = parent.iterated_coproduct_terms(self.raw_terms, legs)
        return tensor_product((parent,) * legs).wrap_terms(terms)

    def counit(self) -> Scalar:
        """ε(A), a scalar."""
        counits = self._parent.counit_memo
        return exported(
            sum([c * counits[key] for key, c in self.raw_terms.items() if counits[key]])
        )

    def antipode(self) -> Self:
        """S(A)."""
        parent = self._parent
        return parent.wrap_terms(parent.antipode_memo.apply(self.raw_terms))


H = TypeVar("H", bound=HopfElement, covariant=True, default=HopfElement)


class HopfAlgebra(Module[H]):
    """A Hopf algebra with a basis. A subclass writes `basis` and the four abstract methods.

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

    def antipode_on_basis(self, a: Key) -> Mapping[Key, object]:
        """S(a) as `{key: coefficient}`.

        It need not be written in finite dimension, or if the algebra is connected: if Δ(a) is
        a ⊗ 1 plus terms whose left factors have smaller sizes.
        """
        if self.dimension is not None:
            return self._solved_antipode.get(a, {})
        # Solves S(a₍₁₎)a₍₂₎ = ε(a).
        sizes, cuts = self.key_sizes, self.coproduct_memo[a]
        top = {pair: c for pair, c in cuts.items() if sizes[pair[0]] >= sizes[a]}
        if top != {(a, one): c for one, c in self.unit_terms.items()}:
            raise PostLieError(
                f"{self} must write antipode_on_basis, since it is not connected: for "
                f"a = {self.name_of(a)}, Δ(a) is not a ⊗ 1 plus terms with smaller left factors"
            )
        total = dict(self.terms_of_scalar(self.counit_memo[a]))
        for (first, second), count in cuts.items():
            if sizes[first] < sizes[a]:
                add_into(total, self.multiply_terms(self.antipode_memo[first], {second: 1}), -count)
                self.refuse_long(len(total), a)
        return pruned(total)

    def one(self) -> H:
        """The unit."""
        return self.wrap_terms(self.unit_terms)

    def is_cocommutative(self) -> bool:
        """Whether Δ is symmetric. In infinite dimension this is the claim `cocommutative`."""
        if self.dimension is None:
            return self.cocommutative
        coproducts = map(self.coproduct_memo.__getitem__, self.finite_keys)
        return all(cuts == {(b, a): c for (a, b), c in cuts.items()} for cuts in coproducts)

    def dual_algebra(self) -> HopfAlgebra:
        """The dual Hopf algebra, in finite dimension or if this one is connected and graded.

        It has the same keys and names, for the dual basis: under `pairing`, ⟨a, b⟩ is 1 if a = b
        and else 0.
        """
        return self.derive_once("dual", lambda: GradedDual(self))

    def primitives(self, degree: int) -> list[H]:
        """A basis of the x of this size with Δx = x ⊗ 1 + 1 ⊗ x, in a connected graded algebra.

        In a family it is the generic one, and the ring of the result says what must not vanish.

        >>> import postlie as pl
        >>> pl.enveloping(pl.FreePreLie()).dual_algebra().primitives(2)
        [[] [] - 2 [[]]]
        """
        keys = self.graded_basis(degree)[degree] if require_integer(degree, "the size") else []
        reduced = [
            {(a, b): c for (a, b), c in terms.items() if self.key_sizes[a] and self.key_sizes[b]}
            for terms in map(self.graded_coproduct, keys)
        ]
        relations, ring = relations_among(self.ring, reduced)
        return [self.over(ring).wrap_terms({keys[n]: c for n, c in x.items()}) for x in relations]

    # The grading.

    def graded_basis(self, degree: int) -> list[list[Key]]:
        """The keys of each size, in printing order. Only multiples of 1 may have the size 0."""
        limits.enforce("degree", require_integer(degree, "the degree"), "the degree")
        # Lower degrees first: merely counting a user's basis in degree 40 may never end.
        for size in range(degree + 1):
            count = sum(self.counts_by_size(size))
            limits.enforce("terms", count * size**2, f"the length of a table up to size {size}")
        layers = [sorted(layer, key=self.sort_key) for layer in keys_by_size(self, degree)]
        if len(layers[0]) != 1 or layers[0] != list(self.unit_terms):
            raise PostLieError(f"{self} is not connected: the unit alone must have the size 0")
        return layers

    def graded_coproduct(self, key: Key) -> Terms:
        """Δ of a key, which must keep its size."""
        terms, sizes = self.coproduct_memo[key], self.key_sizes
        if any(sizes[a] + sizes[b] != sizes[key] for a, b in terms):
            name = self.name_of(key)
            raise NotGradedError(f"{self} is not graded: Δ({name}) has terms of another size")
        return terms

    def graded_part(self, terms: Terms, size: int) -> Terms:
        """The terms of a product, which must all have this size."""
        if any(self.key_sizes[key] != size for key in terms):
            shown = quoted(self.wrap_terms(terms))
            raise NotGradedError(
                f"the product of {self} is not graded: {shown} is not of size {size}"
            )
        return terms

    def refuse_long(self, terms: int, key: Key) -> None:
        """Refuse a coproduct or an antipode of a key that has come to so many terms."""
        if terms > limits.ALWAYS_AFFORDABLE:
            what = "the total size of the terms of a coproduct or an antipode"
            limits.enforce("terms", terms * self.key_sizes[key], what)

    # The operations on keys and on terms.

    @cached_property
    def unit_terms(self) -> Terms:
        """The terms of 1."""
        return checked_terms(self, self.unit_on_basis(), "unit_on_basis")

    @cached_property
    def tensor_square(self) -> TensorProduct[H]:
        """H ⊗ H."""
        return tensor_product((self, self))

    @cached_property
    def multiply_memo(self) -> Mapping[Pair, Terms]:
        """ab for two keys."""
        return Cache(
            lambda pair: checked_terms(self, self.multiply_on_basis(*pair), "multiply_on_basis")
        )

    @cached_property
    def coproduct_memo(self) -> Mapping[Key, Terms]:
        """Δ of each key."""
        return Cache(
            lambda a: checked_terms(
                self.tensor_square, self.coproduct_on_basis(a), "coproduct_on_basis"
            )
        )

    @cached_property
    def counit_memo(self) -> Mapping[Key, Scalar]:
        """ε of each key."""
        return Memo(lambda a: self.ring.convert(self.counit_on_basis(a)))

    @cached_property
    def antipode_memo(self) -> Images:
        """S of each key."""
        return Images(lambda a: checked_terms(self, self.antipode_on_basis(a), "antipode_on_basis"))

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        return bilinear(self.multiply_memo, left, right)

    def sum_of_products(self, summands: Iterable[tuple[Scalar, Terms, Terms]]) -> Terms:
        """Σ c·A·B over many short products, without forming each."""
        return sum_of_values(self.multiply_memo, summands)

    def iterated_coproduct_terms(self, terms: Terms, legs: int) -> Terms:
        """A₍₁₎ ⊗ A₍₂₎ ⊗ …, by splitting the last factor again and again."""
        coproducts = self.coproduct_memo
        total = linear(coproducts.__getitem__, terms)
        for _ in range(legs - 2):
            length = sum(len(coproducts[keys[-1]]) for keys in total)
            if length > limits.ALWAYS_AFFORDABLE:
                limits.enforce("terms", length * legs // 2, "the size of an iterated coproduct")
            total = collected(
                (keys[:-1] + pair, c * d)
                for keys, c in total.items()
                for pair, d in coproducts[keys[-1]].items()
            )
        return total

    @cached_property
    def _solved_antipode(self) -> Mapping[Key, Terms]:
        counits = {a: self.terms_of_scalar(self.counit_memo[a]) for a in self.finite_keys}
        return solved_antipode(self, self.coproduct_memo, self.multiply_memo, counits)

    def terms_of_scalar(self, scalar: Scalar) -> Terms:
        return scaled(self.unit_terms, scalar)

    def scalar_of_terms(self, terms: Terms) -> Scalar | None:
        if not terms:
            return 0
        if terms.keys() != self.unit_terms.keys():
            return None
        key = next(iter(terms))
        scalar = self.ring.divide(terms[key], self.unit_terms[key])
        return scalar if terms == self.terms_of_scalar(scalar) else None


@attrs.frozen(slots=False, repr=False)
class OnBasisOf(SameBasis[HopfElement], HopfAlgebra):
    """Another Hopf algebra on the basis of `base`. Calling either converts the other's elements."""

    base: HopfAlgebra

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self.base.ring, dimension=self.base.dimension)

    @property
    def _basis_owner(self) -> Parent:
        return self.base

    def comparable_terms(self, terms: Terms) -> tuple[Parent, Terms]:
        return self.base.comparable_terms(terms)

    def with_ring(self, ring: Ring) -> Self:
        return type(self)(self.base.over(ring))


@conversions.register(OnBasisOf, HopfAlgebra)
@conversions.register(OnBasisOf, OnBasisOf)
def _leave(source: OnBasisOf, target: Parent, terms: Terms) -> Terms | None:
    return convert_terms(source.base, target, terms)


@conversions.register(HopfAlgebra, OnBasisOf)
def _enter(source: Parent, target: OnBasisOf, terms: Terms) -> Terms | None:
    return convert_terms(source, target.base, terms)


class GradedDual(OnBasisOf):
    """Each operation is the transpose of the opposite one of `base`, one size at a time."""

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if self.dimension is None:
            self.base.graded_basis(0)
            # A large product with a small term would spoil small answers.
            for size in range(horizon(self.base) + 1):
                self._products[size], self._coproducts[size]

    def dual_algebra(self) -> HopfAlgebra:
        return self.base

    def unit_on_basis(self) -> Terms:
        return {a: self.base.counit_memo[a] for a in keys_of_size(self.base, self._part())}

    def counit_on_basis(self, a: Key) -> Scalar:
        return self.base.unit_terms.get(a, 0)

    def multiply_on_basis(self, a: Key, b: Key) -> Terms:
        return self._products[self._part(a, b)].get((a, b), {})

    def coproduct_on_basis(self, a: Key) -> Terms:
        return self._coproducts[self._part(a)].get(a, {})

    def _part(self, *keys: Key) -> int | None:
        """The total size. A finite basis is one part, `None`, and need not be graded."""
        return sum(self.key_sizes[key] for key in keys) if self.dimension is None else None

    @cached_property
    def _products(self) -> Mapping[int | None, Mapping[Pair, Terms]]:
        def part(size: int | None) -> Mapping[Pair, Terms]:
            base = self.base
            split = base.coproduct_memo.__getitem__ if size is None else base.graded_coproduct
            return transposed({key: split(key) for key in keys_of_size(base, size)})

        return Memo(part)

    @cached_property
    def _coproducts(self) -> Mapping[int | None, Mapping[Key, Terms]]:
        def part(size: int | None) -> Mapping[Key, Terms]:
            base, products = self.base, self.base.multiply_memo
            if size is None:
                return transposed({x: products[x] for x in product(base.finite_keys, repeat=2)})
            layers = base.graded_basis(size)
            pairs = (x for n in range(size + 1) for x in product(layers[n], layers[size - n]))
            return transposed({x: base.graded_part(products[x], size) for x in pairs})

        return Memo(part)

    def __repr__(self) -> str:
        return f"dual({self.base})"
