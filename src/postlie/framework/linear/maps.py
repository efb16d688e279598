"""Linear maps between modules, with their kernels, images and transposes."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any, Generic, Self, TypeAlias, TypeVar

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.display.boxes import ZERO, Caption, Grid, Operator, Page
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, PostLieError, located, quoted
from postlie.framework.linear.basis import horizon, keys_by_size, keys_of_size, require_listable
from postlie.framework.linear.element import Element, Parent, basis_key
from postlie.framework.linear.growth import Growth
from postlie.framework.linear.images import Images
from postlie.framework.linear.matrices import annihilating, transposed
from postlie.framework.linear.module import ScalarLine, checked_terms
from postlie.framework.linear.relations import relations_among
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, converted
from postlie.memo import HasCaches, Memo

Domain = TypeVar("Domain", bound=Parent, covariant=True)
Codomain = TypeVar("Codomain", bound=Parent, covariant=True)
_Image = TypeVar("_Image", bound=Element)
#: A function of a basis element; or the images by basis element, or in the order of the basis.
MapValues: TypeAlias = Callable[[Any], object] | Mapping[Any, object] | Iterable[object]

SHOWN_SIZE = 3
_SHORT_WORD = 10


class LinearMap(HasCaches, ABC, Generic[Domain, Codomain]):
    """Call it on an element of `domain`, or on anything that `domain` reads or converts.

    A method that takes a `size` speaks of the span of the basis elements of exactly that size.
    In finite dimension the size may be left out. With parameters the answers are generic, and
    hold wherever no polynomial of `nonzero(size)` vanishes.
    """

    @property
    @abstractmethod
    def domain(self) -> Domain:
        """The module that the map starts from."""

    @property
    @abstractmethod
    def codomain(self) -> Codomain:
        """The module in which its values lie."""

    @abstractmethod
    def image_of_key(self, key: Key) -> Terms:
        """The image of one basis element. It may look up `image_memo` for others."""

    def __call__(self: LinearMap[Parent, Parent[_Image]], element: object) -> _Image:
        terms = self._apply_within_limits(self.domain(element).raw_terms)
        image: _Image = self.codomain.value_of(terms)
        return image

    def kernel(self: LinearMap[Parent[_Image], Parent], size: int | None = None) -> list[_Image]:
        """A basis of the kernel."""
        keys = keys_of_size(self.domain, size)
        relations, ring = relations_among(self.domain.ring, [self.image_memo[a] for a in keys])
        wrap = self.domain.over(ring).wrap_terms
        return [wrap({keys[n]: c for n, c in relation.items()}) for relation in relations]

    def image(self: LinearMap[Parent, Parent[_Image]], size: int | None = None) -> list[_Image]:
        """A basis of the image, among the images of the basis elements."""
        images = self.images_of_size(size).values()
        span = Span(self.codomain.ring, images)
        ring = span.needed_ring()
        return [self.codomain.over(ring).value_of(converted(x, ring)) for x in span.independent]

    def rank(self, size: int | None = None) -> int:
        """The dimension of the image."""
        return annihilating(self.codomain.ring, self.images_of_size(size)).rank

    def nonzero(self, size: int | None = None) -> tuple[Scalar, ...]:
        """Irreducible polynomials in the parameters, off whose zeros the rank is generic."""
        ring, columns = self.codomain.ring, self.images_of_size(size)
        poles = ring.denominators(c for column in columns.values() for c in column.values())
        return tuple(dict.fromkeys([*annihilating(ring, columns).nonzero, *poles]))

    def transpose(self) -> LinearMap[Codomain, Domain]:
        """The map whose matrix in the same bases is the transposed one.

        On an infinite basis, this map must change all sizes by one amount. That is tested on the
        sizes that a value needs, and on the smallest basis elements.
        """
        return self.derive_once("transpose", lambda: Transpose(self))

    @cached_property
    def image_memo(self) -> Images:
        """The terms of the image of each key."""
        return Images(self.image_of_key)

    def apply_terms(self, terms: Terms) -> Terms:
        """The terms of the image of these terms."""
        return self.image_memo.apply(terms)

    def _apply_within_limits(self, terms: Terms) -> Terms:
        """For a user's element. A map that can foresee the length of an image refuses here."""
        return self.apply_terms(terms)

    def images_of_size(self, size: int | None) -> dict[Key, Terms]:
        """The columns of the matrix, by key."""
        return {key: self.image_memo[key] for key in keys_of_size(self.domain, size)}

    def __repr__(self) -> str:
        return f"{type(self).__name__} from {self.domain} to {self.codomain}"


class WordMap(LinearMap[Domain, Codomain]):
    """The image of a word is made from that of the word without its first letter."""

    def _apply_within_limits(self, terms: Terms) -> Terms:
        # The ends of the longest word are needed anyway, and show in time where it leads.
        word = max(terms, key=len, default=())
        if len(word) > _SHORT_WORD:
            growth = Growth(len(word))
            for start in range(len(word), 0, -1):
                growth.watch(self.image_memo[word[start:]])
        return self.apply_terms(terms)


class ShownMap(Displayed, LinearMap[Domain, Codomain]):
    """A map that prints its values: all of them in finite dimension, and else the first few."""

    def values(self, degree: int) -> dict[Element, Element | Scalar]:
        """The values other than 0 on the basis elements of size up to `degree`."""
        require_listable(self.domain, degree)
        layers = keys_by_size(self.domain, degree)
        return self._values_on(a for keys in layers for a in sorted(keys, key=self.domain.sort_key))

    def _values_on(self, keys: Iterable[Key]) -> dict[Element, Element | Scalar]:
        wrap, value_of = self.domain.wrap_terms, self.codomain.value_of
        return {wrap({a: 1}): value_of(terms) for a in keys if (terms := self.image_memo[a])}

    def _shown_size(self) -> int | None:
        return SHOWN_SIZE if self.domain.dimension is None else None

    def _shown_values(self) -> dict[Element, Element | Scalar]:
        if self.domain.dimension is None:
            return self.values(SHOWN_SIZE)
        return self._values_on(self.domain.finite_keys)

    as_dict = data_of("domain", "codomain", degree=_shown_size, values=_shown_values)

    def as_page(self) -> Page:
        rows = [((x,), (Operator("↦"),), (v,)) for x, v in self._shown_values().items()]
        bound = f" up to size {SHOWN_SIZE}" if self._shown_size() else ""
        yield Caption(f"A map from {self.domain} to {self.codomain}, where it is not 0{bound}")
        yield Grid("rcl", tuple(rows), wraps=True) if rows else (ZERO,)


@attrs.frozen(slots=False, repr=False, eq=False)
class GivenMap(ShownMap[Domain, Codomain]):
    """A map from a user's function of a basis element, or from a table of values by key."""

    _domain: Domain
    _codomain: Codomain
    _values: Callable[[Any], object] | Mapping[Key, object]

    @property
    def domain(self) -> Domain:
        return self._domain

    @property
    def codomain(self) -> Codomain:
        return self._codomain

    def checked(self) -> Self:
        """This map, once its values have been read, if they are finitely many."""
        finite = self.domain.finite_keys if self.domain.dimension is not None else ()
        for key in finite if callable(self._values) else self._values:
            self.image_memo[key]
        return self

    def image_of_key(self, key: Key) -> Terms:
        values = self._values
        value = values(self.domain.wrap_terms({key: 1})) if callable(values) else values.get(key, 0)
        with located(f"the image of {self.domain.name_of(key)}"):
            if isinstance(value, Mapping):
                return checked_terms(self.codomain, value, "the map")
            if value is None or isinstance(value, list | tuple):
                raise OperandError(f"expected an element or its text, not {quoted(value)}")
            return self.codomain(value).raw_terms


@attrs.frozen(slots=False, repr=False, eq=False)
class Transpose(ShownMap[Domain, Codomain]):
    """What `transpose` gives."""

    _original: LinearMap[Codomain, Domain]

    @property
    def domain(self) -> Domain:
        return self._original.codomain

    @property
    def codomain(self) -> Codomain:
        return self._original.domain

    def transpose(self) -> LinearMap[Codomain, Domain]:
        return self._original

    def image_of_key(self, key: Key) -> Terms:
        if self.codomain.dimension is not None:
            return self._rows[None].get(key, {})
        size = self.domain.key_sizes[key] - self._shift
        return self._rows[size].get(key, {}) if size >= 0 else {}

    @cached_property
    def _rows(self) -> Mapping[int | None, dict[Key, Terms]]:
        def rows(size: int | None) -> dict[Key, Terms]:
            if size is not None:
                self._only(self._shifts(size) | {self._shift})
            return transposed(self._original.images_of_size(size))

        return Memo(rows)

    @cached_property
    def _shift(self) -> int:
        sizes = range(horizon(self.codomain) + 1)
        return self._only({shift for size in sizes for shift in self._shifts(size)})

    def _shifts(self, size: int) -> set[int]:
        columns = self._original.images_of_size(size).values()
        return {self.domain.key_sizes[key] - size for column in columns for key in column}

    def _only(self, shifts: set[int]) -> int:
        if len(shifts) != 1:
            found = (
                f"changes them by {min(shifts)} and by {max(shifts)}" if shifts else "is 0 there"
            )
            raise PostLieError(
                f"a transpose on the infinite basis of {self.codomain} needs a map that changes "
                f"the sizes of all small elements by one amount, and this one {found}"
            )
        return min(shifts)


_Given = TypeVar("_Given", bound=GivenMap[Any, Any])


def given_map(kind: type[_Given], domain: Parent, codomain: Parent, values: MapValues) -> _Given:
    """The map of this class, between both modules over one ring that also holds listed values."""
    table = None if callable(values) else by_key(domain, values)
    rings = [x.parent.ring for x in (table or {}).values() if isinstance(x, Element)]
    ring = join(domain.ring, codomain.ring, *rings)
    given = values if callable(values) else table or {}
    return kind(domain.over(ring), codomain.over(ring), given).checked()


def by_key(domain: Parent, values: object) -> dict[Key, object]:
    """A user's dictionary or list of values, by the keys of the domain."""
    if isinstance(values, Mapping):
        table = {_key(domain, x): value for x, value in values.items()}
        if len(table) != len(values):
            raise PostLieError("the value on a basis element is given twice")
        return table
    if domain.dimension is None or not isinstance(values, list | tuple):
        raise OperandError(f"expected a function or a dictionary, not {quoted(values)}")
    if len(values) != domain.dimension:
        raise PostLieError(
            f"{domain} has {domain.dimension} basis elements, but there are {len(values)} images"
        )
    return dict(zip(domain.finite_keys, values, strict=True))


def _key(domain: Parent, value: object) -> Key:
    is_key = not isinstance(value, str | Element) and domain.has_key(value)
    return value if is_key else basis_key(domain, value)


def linear_map(
    domain: Parent, codomain: Parent | Ring, function: MapValues
) -> GivenMap[Parent, Parent]:
    """The linear map between two modules that has these values on the basis.

    `function` takes a basis element. It may also be a dictionary, in which missing values are 0,
    or in finite dimension a list. The codomain may be a ring. To state that a map keeps the
    operations, make it with `morphism` instead.

    >>> import postlie as pl
    >>> g = pl.FreeLie("x y")
    >>> f = linear_map(g, g, g("x").bracket)
    >>> f.kernel(1), f.image(2), f.rank(4)
    ([x], [[x, [x, y]]], 3)
    """
    end = ScalarLine(codomain) if isinstance(codomain, Ring) else codomain
    if strangers := [x for x in (domain, end) if not isinstance(x, Parent)]:
        raise OperandError(f"expected an algebra or another module, not {quoted(strangers[0])}")
    return given_map(GivenMap, domain, end, function)
