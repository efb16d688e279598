"""A free module with a named basis: the parent of elements."""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cached_property
from random import Random
from typing import Any, ClassVar, Self, TypeVar

from postlie import limits
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.linear.conversion import convert
from postlie.linear.element import Element, WrapsElements
from postlie.linear.naming import default_key, default_name, default_rank
from postlie.linear.reader import ElementReader
from postlie.linear.terms import Key, Terms, add_into, pruned
from postlie.memo import HasCaches, Memo
from postlie.scalars.rationals import QQ
from postlie.scalars.reader import refuse_long_power
from postlie.scalars.ring import Ring, Scalar

_Derived = TypeVar("_Derived")


class Module(HasCaches, ABC):
    """Linear combinations of hashable basis keys.

    A subclass writes `basis`. It may set `ring` and `dimension`, and override `size`,
    `sort_key`, and `name_of` together with `key_of`. Members with a leading underscore are
    shared within postlie and are not for its users.
    """

    ring: Ring = QQ
    #: `None` if infinite.
    dimension: int | None = None
    _element_class: ClassVar[type[Element]] = Element
    _smallest_size: ClassVar[int] = 0

    def __init__(self, *, ring: Ring | None = None) -> None:
        if ring is not None:
            self.ring = require_ring(ring)

    @abstractmethod
    def basis(self, degree: int) -> Iterable[Key]:
        """The keys used up to a degree; in finite dimension, all of them."""

    def size(self, key: Key) -> int:
        """The degree of a key: a positive integer, 1 unless the algebra is graded."""
        return 1

    def sort_key(self, key: Key) -> Any:
        """Orders keys in PBW monomials and in printed sums."""
        return default_rank(key)

    def name_of(self, key: Key) -> str:
        """How a key is printed."""
        return default_name(key)

    def key_of(self, name: str) -> Key:
        """The key that `name_of` prints as `name`."""
        if self.dimension is not None and name in self._keys_by_name:
            return self._keys_by_name[name]
        return default_key(name)

    def __call__(self, value: object) -> Any:
        """Read text, or convert an element or a scalar."""
        if isinstance(value, Element):
            return value if value._parent is self else self._element(convert(value, self))
        if isinstance(value, WrapsElements):
            raise OperandError("a series is no element: take S[n], or apply a map with S.map(f)")
        if isinstance(value, str):
            return self(self._reader({}).read(value))
        return self._element(self._from_scalar(self.ring.convert(value)))

    def monomial(self, key: Key) -> Any:
        """The basis element with this key."""
        if not self._has_key(key):
            raise PostLieError(f"{quoted(key)} is not a basis key of {self}")
        return self._element({key: 1})

    def zero(self) -> Any:
        return self._element({})

    def sum(self, summands: Iterable[object]) -> Any:
        """Add many elements, in time linear in their total length."""
        if isinstance(summands, str) or not isinstance(summands, Iterable):
            raise OperandError(f"sum takes a list of elements, not {quoted(summands)}")
        total: Terms = {}
        for summand in summands:
            add_into(total, self(summand)._terms)
        return self._element(pruned(total))

    def over(self, ring: Ring) -> Self:
        """The same algebra with more scalars. Calling it converts elements of this one."""
        if require_ring(ring) == self.ring:
            return self
        if not ring.includes(self.ring):
            raise PostLieError(f"{ring} does not include {self.ring}, the scalars of {self}")
        self._refuse_name_clash(ring)
        return self._derive(("over", ring), lambda: self._with_ring(ring))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Module):
            return NotImplemented
        return self._prototype() is other._prototype() and self.ring == other.ring

    def __hash__(self) -> int:
        return id(self._prototype())

    def __repr__(self) -> str:
        return type(self).__name__ + self._ring_suffix()

    # Elements.

    def _element(self, terms: Terms) -> Any:
        """Wrap finished terms, unchecked."""
        return self._element_class(self, terms)

    def _checked_terms(self, result: object, source: str) -> Terms:
        """Clean what a user's method, named by `source`, has returned."""
        if isinstance(result, Element):
            return convert(result, self)
        if not isinstance(result, Mapping):
            raise OperandError(f"{source} must return {{key: coefficient}}, not {quoted(result)}")
        try:
            terms = pruned({key: self.ring.convert(c) for key, c in result.items()})
        except PostLieError as error:
            raise OperandError(f"in the result of {source}: {error}") from None
        _refuse_float_keys(terms, source)
        if self.dimension is not None:
            for key in terms.keys() - self._finite_keys.keys():
                raise PostLieError(f"{source} returned {quoted(key)}, which is not in the basis")
        return terms

    def _basis_key(self, value: object) -> Key:
        """The key of a text or an element that is one basis element."""
        element = self(value)
        if list(element._terms.values()) != [1]:
            equal = f": it equals {quoted(element)}" if isinstance(value, str) else ""
            raise OperandError(f"{quoted(value)} is not a basis element of {self}{equal}")
        return next(iter(element._terms))

    def _from_scalar(self, scalar: Scalar) -> Terms:
        if scalar:
            text = quoted(self._format_scalar(scalar))
            raise OperandError(f"the scalar {text} is not an element of {self}")
        return {}

    def _as_scalar(self, terms: Terms) -> Scalar | None:
        return None if terms else 0

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        raise OperandError(f"elements of {self} have no product; * is for scalars")

    def _power(self, terms: Terms, exponent: int) -> Terms:
        exponent = require_integer(exponent, "an exponent")
        limits.enforce("exponent", exponent, "an exponent")
        for coefficient in terms.values():
            refuse_long_power(coefficient, exponent)
        return self._positive_power(terms, exponent) if exponent else self._from_scalar(1)

    def _positive_power(self, terms: Terms, exponent: int) -> Terms:
        # Squaring multiplies two long sums; a short left factor at a time is far cheaper.
        power, lengths = terms, [1]
        for _ in range(exponent - 1):
            lengths.append(len(power))
            length = self._expected_length(lengths, exponent - 1)
            limits.enforce("terms", len(terms) * length, "the estimated length of a power")
            power = self._multiply(terms, power)
        return power

    def _expected_length(self, lengths: list[int], exponent: int) -> int:
        """The length of a later power, given those of the first few."""
        return lengths[-1]

    def _act(self, left: Terms, right: Terms) -> Terms:
        raise self._lacks("product ▷")

    def _bracket(self, left: Terms, right: Terms) -> Terms:
        raise self._lacks("bracket")

    def _double_bracket(self, left: Terms, right: Terms) -> Terms:
        raise self._lacks("double bracket")

    def _lacks(self, operation: str) -> OperandError:
        return OperandError(f"{self} has no {operation}")

    # The basis.

    @cached_property
    def _finite_keys(self) -> dict[Key, None]:
        dimension = require_integer(self.dimension, "dimension")
        keys = self._listed_keys(max(dimension, 1))
        if len(keys) != dimension:
            raise PostLieError(
                f"{self} has dimension {dimension}, but its basis lists {len(keys)} distinct keys"
            )
        return keys

    def _keys(self, degree: int) -> list[Key]:
        """`basis(degree)` without repeats, and whole in finite dimension."""
        return list(self._listed_keys(degree) if self.dimension is None else self._finite_keys)

    def _listed_keys(self, degree: int) -> dict[Key, None]:
        listed = self.basis(degree)
        if isinstance(listed, Iterable) and _is_hashable(keys := tuple(listed)):
            _refuse_float_keys(keys, "basis")
            return dict.fromkeys(keys)
        raise OperandError(f"basis must return hashable keys, not {quoted(listed)}")

    def _keys_by_size(self, degree: int) -> list[list[Key]]:
        """The keys of each size from 0 to `degree`."""
        layers: list[list[Key]] = [[] for _ in range(degree + 1)]
        for key in self._keys(degree):
            if (size := self._sizes[key]) <= degree:
                layers[size].append(key)
        return layers

    def _counts(self, degree: int) -> list[int]:
        """The lengths of `_keys_by_size`. Override where a formula spares the listing."""
        return [len(layer) for layer in self._keys_by_size(degree)]

    def _random_key(self, random: Random, size: int, degree: int) -> Key:
        """Some key of this size among those up to `degree`; there must be one."""
        return random.choice(
            self._derive(("keys", degree), lambda: self._keys_by_size(degree))[size]
        )

    def _listable(self, degree: object) -> int:
        """Check the argument of `basis`, in a module that overrides `_counts`."""
        checked = require_integer(degree, "degree")
        limits.enforce("degree", checked, "the degree")
        limits.enforce("terms", sum(self._counts(checked)), "the number of basis elements")
        return checked

    @cached_property
    def _sizes(self) -> Mapping[Key, int]:
        name, smallest = "the size of a key", self._smallest_size
        return Memo(lambda key: require_integer(self.size(key), name, minimum=smallest))

    @cached_property
    def _key_types(self) -> set[type]:
        return {type(key) for key in self._keys(3)}

    def _has_key(self, key: Key) -> bool:
        """Of an infinite basis only a window is known, so there a key is told by its type."""
        if isinstance(key, float) or not _is_hashable(key):
            return False
        if self.dimension is not None:
            return key in self._finite_keys
        return not self._key_types or type(key) in self._key_types

    # Text.

    def _reader(self, variables: Mapping[str, Element]) -> ElementReader:
        return ElementReader(self, {}, variables)

    @cached_property
    def _keys_by_name(self) -> dict[str, Key]:
        return {self.name_of(key): key for key in self._finite_keys}

    def _known_names(self) -> Iterable[str]:
        return () if self.dimension is None else self._keys_by_name

    def _named(self, name: str) -> Element | None:
        try:
            key = self.key_of(name)
        except (LookupError, ValueError, PostLieError):
            return None
        return self._element({key: 1}) if self._has_key(key) else None

    def _tree_labels(self) -> frozenset[str]:
        return frozenset()

    def _key_of_tree(self, tree: str) -> Key:
        raise PostLieError(f"{self} has no trees")

    def _format_scalar(self, scalar: Scalar) -> str:
        return self.ring.format(scalar, imaginary_unit=self._imaginary_unit)

    @cached_property
    def _imaginary_unit(self) -> str:
        is_taken = "I" in self._known_names() or self._named("I") is not None
        return "sqrt(-1)" if is_taken else "I"

    def _ring_suffix(self) -> str:
        return "" if self.ring == QQ else f" over {self.ring}"

    # Related parents.

    def _is_same(self, other: Module) -> bool:
        # A user's own __eq__ may not know about the ring.
        return self is other or (self.ring == other.ring and self == other)

    @property
    def _origin(self) -> Module:
        """The algebra that this module was derived from. Equal origins make parents related."""
        return self

    def _comparable(self, terms: Terms) -> tuple[Module, Terms]:
        """A space and terms in it that are the same for one vector in all related parents."""
        return self, terms

    def _hashed(self, terms: Terms) -> Terms:
        """Terms that are the same for all elements that compare equal."""
        return self._comparable(terms)[1]

    def _absorb(self, element: Element) -> Terms | None:
        """The terms of an element that enters this module by itself, else `None`."""
        return element._terms if self._is_same(element._parent) else None

    @cached_property
    def _derived_objects(self) -> dict[Hashable, Any]:
        return {}

    def _derive(self, name: Hashable, build: Callable[[], _Derived]) -> _Derived:
        """Build an object once for this module, so that its caches are shared."""
        if name not in self._derived_objects:
            self._derived_objects[name] = build()
        derived: _Derived = self._derived_objects[name]
        return derived

    def _extends_to(self, ring: Ring) -> bool:
        return ring.includes(self.ring) and {*ring.parameters}.isdisjoint(self._known_names())

    def _refuse_name_clash(self, ring: Ring) -> None:
        for name in {*ring.parameters}.intersection(self._known_names()):
            raise PostLieError(f"{name!r} names both a parameter and a basis element")

    def _prototype(self) -> Module:
        prototype: Module = vars(self).get("_copied_from", self)
        return prototype

    def _with_ring(self, ring: Ring) -> Self:
        # Users' classes have constructors of their own, so a copy is the only general way.
        twin = copy.copy(self)
        for name in twin._cache_names():
            del vars(twin)[name]
        vars(twin)["_copied_from"] = self._prototype()
        object.__setattr__(twin, "ring", ring)
        return twin


def require_ring(ring: object) -> Ring:
    if not isinstance(ring, Ring):
        raise OperandError(f"expected a ring, not {quoted(ring)}")
    return ring


def _refuse_float_keys(keys: Iterable[Key], source: str) -> None:
    if float in map(type, keys):
        raise OperandError(f"{source} returned a floating-point key; use // or an exact fraction")


def _is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True
