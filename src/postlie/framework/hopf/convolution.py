"""Linear maps on a connected graded Hopf algebra, under convolution."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property, partial
from itertools import product
from math import factorial
from typing import TypeAlias

import attrs
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display.data import as_data
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.framework.algebras.algebra import described
from postlie.framework.hopf.characters import Multiplicative
from postlie.framework.hopf.hopf_algebra import HopfAlgebra, HopfElement
from postlie.framework.linear.element import Element, Parent
from postlie.framework.linear.maps import SHOWN_SIZE, GivenMap, ShownMap, by_key
from postlie.framework.linear.module import ScalarLine
from postlie.framework.linear.terms import Key, Terms, add_into, combination, pruned, scaled
from postlie.memo import Memo

#: A function of a basis element, or a dictionary whose keys are basis elements or their texts.
MapRule: TypeAlias = (
    Callable[[HopfElement], object] | Mapping[str, object] | Mapping[HopfElement, object]
)


@attrs.frozen(slots=False, repr=False)
class Convolution:
    """The algebra of linear maps from `domain` to `codomain`, with (f g)(A) = f(A₍₁₎)g(A₍₂₎).

    Calling it on a function of a basis element, or on a dictionary, makes a map.
    """

    domain: HopfAlgebra
    _target: Parent

    @property
    def codomain(self) -> HopfAlgebra | Ring:
        """Where the values lie."""
        return self._target if isinstance(self._target, HopfAlgebra) else self._target.ring

    def __call__(self, rule: MapRule | HopfMap) -> HopfMap:
        return HopfMap(self, self._given(rule).image_of_key)

    def _given(self, rule: object) -> GivenMap[HopfAlgebra, Parent]:
        values = rule if callable(rule) else by_key(self.domain, rule)
        return GivenMap(self.domain, self._target, values).checked()

    def character(self, values: MapRule) -> HopfMap:
        """The multiplicative map with these values on generators, such as trees.

        The generators are the basis elements that are no combination of products and of earlier
        ones. A function is asked about those alone. In a dictionary, its own keys come first, and
        missing generators have the value 0. Values that no character has are refused.
        """
        given = self._given(values).image_of_key
        table = {} if callable(values) else {key: given(key) for key in by_key(self.domain, values)}
        return HopfMap(self, Multiplicative(self.domain, self._target, table, given).value)

    def unit(self) -> HopfMap:
        """A ↦ ε(A)1, the unit of convolution."""
        return self(HopfElement.counit)

    def identity(self) -> HopfMap:
        """A ↦ A."""
        if not self._target.is_same_parent(self.domain):
            raise OperandError(f"this map goes from {self.domain} to itself; use convolution(H)")
        return HopfMap(self, _same)

    def eulerian(self, k: int = 1) -> HopfMap:
        """The Eulerian idempotent log(id)ᵏ/k!.

        They are orthogonal idempotents with the sum id if H is commutative or cocommutative. On
        U(g) the first projects on g, and the k-th on the symmetrised products of k factors.
        """
        k = require_integer(k, "the number of an idempotent")
        return self.identity().log() ** k * mpq(1, factorial(k))

    def dynkin(self) -> HopfMap:
        """The Dynkin idempotent A ↦ S(A₍₁₎) |A₍₂₎| A₍₂₎ / |A|.

        It is idempotent if H is commutative or cocommutative. On U(g) it projects on g, and sends
        a product of n elements of size 1 to […[x₁, x₂], …, xₙ]/n.
        """
        sized = HopfMap(self, self.identity()._times_size)
        return HopfMap(self, (self(HopfElement.antipode) * sized)._over_size)

    def __repr__(self) -> str:
        return f"maps from {self.domain} to {self.codomain}"


def _same(key: Key) -> Terms:
    return {key: 1}


def _combined(summands: list[tuple[Scalar, HopfMap]], key: Key) -> Terms:
    return combination(*((c, f.image_memo[key]) for c, f in summands))


def _exp_weight(k: int) -> Scalar:
    return mpq(1, factorial(k))


def _log_weight(k: int) -> Scalar:
    return mpq(-1, k) if k else 0


@attrs.frozen(slots=False, repr=False, eq=False)
class HopfMap(ShownMap[HopfAlgebra, Parent]):
    """A linear map on a connected graded Hopf algebra. `*` and `**` are convolution."""

    parent: Convolution
    #: Never a closure, so that a map can be pickled.
    _rule: Callable[[Key], Terms]

    __array_ufunc__ = None

    @property
    def domain(self) -> HopfAlgebra:
        return self.parent.domain

    @property
    def codomain(self) -> Parent:
        return self.parent._target

    def image_of_key(self, key: Key) -> Terms:
        return self._rule(key)

    def _times_size(self, key: Key) -> Terms:
        return scaled(self.image_memo[key], self.domain.key_sizes[key])

    def _over_size(self, key: Key) -> Terms:
        size = self.domain.key_sizes[key]
        return scaled(self.domain.graded_part(self.image_memo[key], size), mpq(1, size or 1))

    def __call__(self, element: object) -> HopfElement | Scalar:
        return super().__call__(element)

    def values(self, degree: int) -> dict[Element, Element | Scalar]:
        self.domain.graded_basis(degree)
        return super().values(degree)

    # Arithmetic.

    def _operand(self, other: object) -> HopfMap:
        """A scalar stands for a multiple of the unit."""
        if not isinstance(other, HopfMap):
            return self.parent.unit() * other
        if other.parent != self.parent:
            raise OperandError(f"cannot combine {self.parent} with {other.parent}")
        return other

    def __add__(self, other: object) -> HopfMap:
        return HopfMap(self.parent, partial(_combined, [(1, self), (1, self._operand(other))]))

    __radd__ = __add__

    def __neg__(self) -> HopfMap:
        return self * -1

    def __sub__(self, other: object) -> HopfMap:
        return self + -self._operand(other)

    def __rsub__(self, other: object) -> HopfMap:
        return -self + other

    def __rmul__(self, scalar: object) -> HopfMap:
        return HopfMap(self.parent, partial(_combined, [(self.domain.ring.convert(scalar), self)]))

    def __truediv__(self, scalar: object) -> HopfMap:
        ring = self.domain.ring
        return self.__rmul__(ring.divide(1, ring.convert(scalar)))

    def __mul__(self, other: object) -> HopfMap:
        if not isinstance(other, HopfMap):
            return self.__rmul__(other)
        return HopfMap(self.parent, partial(self._convolved, self._operand(other)))

    def _convolved(self, other: HopfMap, key: Key) -> Terms:
        total: Terms = {}
        for (a, b), count in self.domain.graded_coproduct(key).items():
            if first := self.image_memo[a]:
                add_into(total, self.codomain.multiply_terms(first, other.image_memo[b]), count)
        return pruned(total)

    def __pow__(self, exponent: int) -> HopfMap:
        if type(exponent) is int and exponent < 0:
            return self.inverse() ** -exponent
        limits.enforce("exponent", require_integer(exponent, "an exponent"), "an exponent")
        if exponent < 2:
            return self if exponent else self.parent.unit()
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def compose(self, inner: Callable[[HopfElement], object]) -> HopfMap:
        """The map that applies `inner`, from the Hopf algebra to itself, and then this one."""
        if not callable(inner):
            raise OperandError(f"expected a linear map, not {quoted(inner)}")
        return self.parent(partial(self._after, inner))

    def _after(self, inner: Callable[[HopfElement], object], x: HopfElement) -> object:
        return self(inner(x))

    # Power series, which end on each element because the algebra is connected.

    def _at_unit(self) -> Scalar | None:
        return self.codomain.scalar_of_terms(self.apply_terms(self.domain.unit_terms))

    @cached_property
    def _powers(self) -> Mapping[int, HopfMap]:
        return Memo(lambda k: self * self._powers[k - 1] if k else self**0)

    def _power_series(self, weight: Callable[[int], Scalar]) -> HopfMap:
        return HopfMap(self.parent, partial(self._sum_of_powers, weight))

    def _sum_of_powers(self, weight: Callable[[int], Scalar], key: Key) -> Terms:
        size = self.domain.key_sizes[key]
        # Each of that many powers needs a coproduct of every part of the element.
        limits.enforce("degree", size, "the size of an element in a series of maps")
        return _combined([(weight(k), self._powers[k]) for k in range(size + 1)], key)

    def inverse(self) -> HopfMap:
        """The inverse for convolution. That of the identity is the antipode."""
        if not (first := self._at_unit()):
            raise PostLieError(
                f"an inverse needs a scalar f(1) other than 0, not {quoted(self(1))}"
            )
        rest: HopfMap = 1 - self / first
        inverse: HopfMap = rest._power_series(partial(pow, 1)) / first
        return inverse

    def exp(self) -> HopfMap:
        """Σ fᵏ/k!, for f(1) = 0."""
        if self._at_unit() != 0:
            raise PostLieError(f"an exponential needs f(1) = 0, not {quoted(self(1))}")
        return self._power_series(_exp_weight)

    def log(self) -> HopfMap:
        """The inverse of `exp`, for f(1) = 1."""
        if self._at_unit() != 1:
            raise PostLieError(f"a logarithm needs f(1) = 1, not {quoted(self(1))}")
        return (1 - self)._power_series(_log_weight)

    # Questions up to a degree.

    def is_character(self, degree: int) -> bool:
        """Whether f(1) = 1 and f(AB) = f(A)f(B), up to this total size."""
        multiply, f = self.codomain.multiply_terms, self.image_memo
        return self._at_unit() == 1 and self._on_products(degree, lambda a, b: multiply(f[a], f[b]))

    def is_infinitesimal_character(self, degree: int) -> bool:
        """Whether f(AB) = f(A)ε(B) + ε(A)f(B), up to this total size."""
        return self._at_unit() == 0 and self._on_products(degree, lambda a, b: {})

    def _on_products(self, degree: int, expected: Callable[[Key, Key], Terms]) -> bool:
        H, layers = self.domain, self.domain.graded_basis(degree)
        return all(
            self.apply_terms(H.multiply_terms({a: 1}, {b: 1})) == expected(a, b)
            for m in range(1, degree)
            for n in range(1, degree - m + 1)
            for a, b in product(layers[m], layers[n])
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, HopfMap) or other is self:
            return other is self
        raise PostLieError("two maps are compared up to a degree: f.values(n) == g.values(n)")

    __hash__ = object.__hash__

    def as_dict(self, degree: int = SHOWN_SIZE) -> dict[str, object]:
        """The two ends, and `values(degree)` as text."""
        return super().as_dict() | {"degree": degree, "values": as_data(self.values(degree))}


def convolution(algebra: HopfAlgebra, codomain: HopfAlgebra | Ring | None = None) -> Convolution:
    """The linear maps from a connected graded Hopf algebra to itself, to another, or to a ring.

    >>> import postlie as pl
    >>> convolution(pl.enveloping(pl.FreeLie("x y"))).eulerian()("x y")
    1/2 x y - 1/2 y x
    """
    if not isinstance(algebra, HopfAlgebra):
        raise OperandError(
            f"expected a Hopf algebra, such as enveloping(g), not {described(algebra)}"
        )
    end = algebra if codomain is None else codomain
    if not isinstance(end, HopfAlgebra | Ring):
        raise OperandError(f"the codomain must be a Hopf algebra or a ring, not {described(end)}")
    ring = join(algebra.ring, end if isinstance(end, Ring) else end.ring)
    algebra.graded_basis(0)
    target = ScalarLine(ring) if isinstance(end, Ring) else end.over(ring)
    return Convolution(algebra.over(ring), target)
