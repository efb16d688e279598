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
from postlie.display.boxes import ZERO, Caption, Grid, Operator, Page
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.framework.algebras.algebra import described
from postlie.framework.hopf.characters import Multiplicative, Target, graded_part
from postlie.framework.hopf.hopf_algebra import HopfAlgebra, HopfElement
from postlie.framework.linear.element import basis_key
from postlie.framework.linear.terms import Key, Terms, add_into, combination, linear, pruned, scaled
from postlie.memo import HasCaches, Memo

#: A function of a basis element, or a dictionary whose keys are basis elements or their texts.
Rule: TypeAlias = (
    Callable[[HopfElement], object] | Mapping[str, object] | Mapping[HopfElement, object]
)

_SHOWN_DEGREE = 3


@attrs.frozen(slots=False, repr=False)
class Convolution:
    """The algebra of linear maps from `domain` to `codomain`, with (f g)(A) = f(A₍₁₎)g(A₍₂₎).

    Calling it on a function of a basis element, or on a dictionary, makes a map.
    """

    domain: HopfAlgebra
    _target: Target

    @property
    def codomain(self) -> HopfAlgebra | Ring:
        return self._target.algebra or self._target.ring

    def __call__(self, rule: Rule | HopfMap) -> HopfMap:
        if callable(rule):
            return HopfMap(self, partial(self._ask, rule))
        return HopfMap(self, partial(_listed, self._table(rule)))

    def _ask(self, rule: Callable[[HopfElement], object], key: Key) -> Terms:
        return self._target.read(rule(self.domain.wrap_terms({key: 1})))

    def _table(self, values: object) -> dict[Key, Terms]:
        if not isinstance(values, Mapping):
            raise OperandError(f"expected a function or a dictionary, not {quoted(values)}")
        table = {basis_key(self.domain, x): self._target.read(v) for x, v in values.items()}
        if len(table) != len(values):
            raise PostLieError("the value on a basis element is given twice")
        return table

    def character(self, values: Rule) -> HopfMap:
        """The multiplicative map with these values on generators, such as trees.

        The generators are the basis elements that are no combination of products and of earlier
        ones. A function is asked about those alone. In a dictionary, its own keys come first, and
        missing generators have the value 0. Values that no character has are refused.
        """
        table, rule = ({}, self(values)) if callable(values) else (self._table(values), self({}))
        return HopfMap(self, Multiplicative(self.domain, self._target, table, rule._image).value)

    def unit(self) -> HopfMap:
        """A ↦ ε(A)1, the unit of convolution."""
        return self(HopfElement.counit)

    def identity(self) -> HopfMap:
        if self._target.algebra is None or not self._target.algebra.is_same_parent(self.domain):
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


def _listed(table: Mapping[Key, Terms], key: Key) -> Terms:
    return table.get(key, {})


def _combined(summands: list[tuple[Scalar, HopfMap]], key: Key) -> Terms:
    return combination(*((c, f._images[key]) for c, f in summands))


def _exp_weight(k: int) -> Scalar:
    return mpq(1, factorial(k))


def _log_weight(k: int) -> Scalar:
    return mpq(-1, k) if k else 0


@attrs.frozen(slots=False, repr=False, eq=False)
class HopfMap(Displayed, HasCaches):
    """A linear map on a connected graded Hopf algebra. `*` and `**` are convolution."""

    parent: Convolution
    #: Never a closure, so that a map can be pickled.
    _rule: Callable[[Key], Terms]

    __array_ufunc__ = None

    @property
    def domain(self) -> HopfAlgebra:
        return self.parent.domain

    @cached_property
    def _images(self) -> Mapping[Key, Terms]:
        return Memo(self._rule)

    def _image(self, key: Key) -> Terms:
        return self._images[key]

    def _times_size(self, key: Key) -> Terms:
        return scaled(self._images[key], self.domain.key_sizes[key])

    def _over_size(self, key: Key) -> Terms:
        size = self.domain.key_sizes[key]
        return scaled(graded_part(self.domain, self._images[key], size), mpq(1, size or 1))

    def _apply(self, terms: Terms) -> Terms:
        return linear(self._images.__getitem__, terms)

    def __call__(self, element: object) -> HopfElement | Scalar:
        return self.parent._target.value(self._apply(self.domain(element).raw_terms))

    def values(self, degree: int) -> dict[HopfElement, HopfElement | Scalar]:
        """The values other than 0 on the basis elements of size up to `degree`."""
        H = self.domain
        elements = (H.wrap_terms({key: 1}) for layer in H._graded_basis(degree) for key in layer)
        return {x: value for x in elements if (value := self(x))}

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
        for (a, b), count in self.domain._graded_coproduct(key).items():
            if first := self._images[a]:
                add_into(total, self.parent._target.multiply(first, other._images[b]), count)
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
        return self.parent._target.as_scalar(self._apply(self.domain._unit))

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
        multiply, f = self.parent._target.multiply, self._images
        return self._at_unit() == 1 and self._on_products(degree, lambda a, b: multiply(f[a], f[b]))

    def is_infinitesimal_character(self, degree: int) -> bool:
        """Whether f(AB) = f(A)ε(B) + ε(A)f(B), up to this total size."""
        return self._at_unit() == 0 and self._on_products(degree, lambda a, b: {})

    def _on_products(self, degree: int, expected: Callable[[Key, Key], Terms]) -> bool:
        H, layers = self.domain, self.domain._graded_basis(degree)
        return all(
            self._apply(H.multiply_terms({a: 1}, {b: 1})) == expected(a, b)
            for m in range(1, degree)
            for n in range(1, degree - m + 1)
            for a, b in product(layers[m], layers[n])
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, HopfMap) or other is self:
            return other is self
        raise PostLieError("two maps are compared up to a degree: f.values(n) == g.values(n)")

    __hash__ = object.__hash__

    def as_dict(self, degree: int = _SHOWN_DEGREE) -> dict[str, object]:
        """The two ends, and `values(degree)` as text."""
        values = {str(x): str(value) for x, value in self.values(degree).items()}
        ends = {"domain": str(self.domain), "codomain": str(self.parent.codomain)}
        return {**ends, "degree": degree, "values": values}

    def as_page(self) -> Page:
        rows = [((x,), (Operator("↦"),), (v,)) for x, v in self.values(_SHOWN_DEGREE).items()]
        ends = f"from {self.domain} to {self.parent.codomain}"
        yield Caption(f"A map {ends}, where it is not 0 up to size {_SHOWN_DEGREE}")
        yield Grid("rcl", tuple(rows), wraps=True) if rows else (ZERO,)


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
    algebra._graded_basis(0)
    target = Target(ring, None if isinstance(end, Ring) else end.over(ring))
    return Convolution(algebra.over(ring), target)
