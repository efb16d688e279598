"""Hopf algebras."""

from __future__ import annotations

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property
from typing import ClassVar, Self

from typing_extensions import TypeVar

from postlie import limits
from postlie.arithmetic.scalars.ring import Irrational, Scalar, exported
from postlie.errors import PostLieError, require_integer
from postlie.framework.identities.echelon import Echelon, integers
from postlie.framework.linear.basis import keys_by_size
from postlie.framework.linear.element import Element
from postlie.framework.linear.images import Images
from postlie.framework.linear.module import Module, checked_terms
from postlie.framework.linear.subspace import Subspace, converted
from postlie.framework.linear.tensors import Tensor, TensorProduct, tensor_product
from postlie.framework.linear.terms import Key, Pair, Terms, bilinear, linear, scaled
from postlie.memo import Memo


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
        return parent._square.wrap_terms(linear(parent.coproduct_memo.__getitem__, self.raw_terms))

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
        return self.wrap_terms(self._unit)

    def primitives(self, degree: int) -> list[H]:
        """A basis of the x of this size with Δx = x ⊗ 1 + 1 ⊗ x, in a connected graded algebra.

        In a family it is the generic one, and the ring of the result says what must not vanish.

        >>> import postlie as pl
        >>> pl.enveloping(pl.FreePreLie()).dual_algebra().primitives(2)
        [[] [] - 2 [[]]]
        """
        keys = self._graded_basis(degree)[degree] if require_integer(degree, "the size") else []
        reduced = [
            {(a, b): c for (a, b), c in terms.items() if self.key_sizes[a] and self.key_sizes[b]}
            for terms in map(self._graded_coproduct, keys)
        ]
        parent = self
        if any(isinstance(c, Irrational) for terms in reduced for c in terms.values()):
            span = Subspace(self.ring, self._square.sort_key, reduced)
            parent, relations = self.over(span.needed_ring()), span.relations
        else:
            relations = _rational_relations(reduced)
        kernel = ({keys[n]: c for n, c in relation.items()} for relation in relations)
        return [parent.wrap_terms(converted(terms, parent.ring)) for terms in kernel]

    def _graded_basis(self, degree: int) -> list[list[Key]]:
        """The keys of each size, in printing order. Only multiples of 1 may have the size 0."""
        limits.enforce("degree", require_integer(degree, "the degree"), "the degree")
        # Lower degrees first: merely counting a user's basis in degree 40 may never end.
        for size in range(degree + 1):
            count = sum(self.counts_by_size(size))
            limits.enforce("terms", count * size**2, f"the length of a table up to size {size}")
        layers = [sorted(layer, key=self.sort_key) for layer in keys_by_size(self, degree)]
        if len(layers[0]) != 1 or layers[0] != list(self._unit):
            raise PostLieError(f"{self} is not connected: the unit alone must have the size 0")
        return layers

    def _graded_coproduct(self, key: Key) -> Terms:
        terms, sizes = self.coproduct_memo[key], self.key_sizes
        if any(sizes[a] + sizes[b] != sizes[key] for a, b in terms):
            name = self.name_of(key)
            raise PostLieError(f"{self} is not graded: Δ({name}) has terms of another size")
        return terms

    @cached_property
    def _unit(self) -> Terms:
        return checked_terms(self, self.unit_on_basis(), "unit_on_basis")

    @cached_property
    def _square(self) -> TensorProduct[H]:
        return tensor_product((self, self))

    @cached_property
    def multiply_memo(self) -> Mapping[Pair, Terms]:
        return Memo(
            lambda pair: checked_terms(self, self.multiply_on_basis(*pair), "multiply_on_basis")
        )

    @cached_property
    def coproduct_memo(self) -> Mapping[Key, Terms]:
        return Memo(
            lambda a: checked_terms(self._square, self.coproduct_on_basis(a), "coproduct_on_basis")
        )

    @cached_property
    def counit_memo(self) -> Mapping[Key, Scalar]:
        return Memo(lambda a: self.ring.convert(self.counit_on_basis(a)))

    @cached_property
    def antipode_memo(self) -> Images:
        return Images(lambda a: checked_terms(self, self.antipode_on_basis(a), "antipode_on_basis"))

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        return bilinear(self.multiply_memo, left, right)

    def terms_of_scalar(self, scalar: Scalar) -> Terms:
        return scaled(self._unit, scalar)

    def scalar_of_terms(self, terms: Terms) -> Scalar | None:
        if not terms:
            return 0
        if terms.keys() != self._unit.keys():
            return None
        key = next(iter(terms))
        scalar = self.ring.divide(terms[key], self._unit[key])
        return scalar if terms == self.terms_of_scalar(scalar) else None


def _rational_relations(vectors: list[Terms]) -> list[Terms]:
    """As `Subspace.relations`, in coprime integers, and much quicker for long vectors."""
    equations: dict[Key, Terms] = defaultdict(dict)
    for position, vector in enumerate(vectors):
        for key, coefficient in vector.items():
            equations[key][position] = coefficient
    # An entry of FLINT's matrix takes about a tenth of the room of a term.
    limits.enforce("terms", len(equations) * len(vectors) // 10, "the size of a linear system")
    echelon = Echelon()
    echelon.finish(list(equations.values()))
    kernel: dict[int, Terms] = {n: {n: 1} for n in range(len(vectors)) if n not in echelon.rules}
    for pivot, rule in echelon.rules.items():
        for free, coefficient in rule.items():
            kernel[free][pivot] = coefficient
    return [dict(zip(x, integers([*x.values()]), strict=True)) for x in kernel.values()]
