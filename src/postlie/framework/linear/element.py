"""An immutable sparse vector, and what it asks of the parent that it belongs to."""

from __future__ import annotations

import copy
import numbers
from abc import abstractmethod
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property
from typing import Any, ClassVar, Generic, Self

from typing_extensions import TypeVar

from postlie import limits
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.reader import refuse_long_power
from postlie.arithmetic.scalars.ring import Ring, Scalar, as_rational, exported
from postlie.display.notebook import Displayed
from postlie.display.sums import terms_phrase
from postlie.display.text import format_sum
from postlie.display.typeset import Phrase
from postlie.errors import OperandError, ParseError, PostLieError, quoted, require_integer
from postlie.framework.linear.basis import Basis, refuse_name_clash, ring_suffix
from postlie.framework.linear.growth import Growth
from postlie.framework.linear.terms import Key, Terms, add_into, pruned, scaled
from postlie.memo import cache_names


class Element(Displayed):
    """A finite linear combination of basis elements. A parent makes them: `g("2 e - f")`."""

    __slots__ = ("_parent", "raw_terms")

    # Makes NumPy's integers hand `2 * x` over to us.
    __array_ufunc__ = None

    def __init__(self, parent: Parent[Self], terms: Terms) -> None:
        self._parent: Parent[Self] = parent
        self.raw_terms = terms

    @property
    def parent(self) -> Parent[Self]:
        """The module or algebra that this element belongs to."""
        return self._parent

    def terms(self) -> dict[Key, Scalar]:
        """A new dictionary from basis keys to their non-zero coefficients, in printing order."""
        keys = sorted(self.raw_terms, key=self._parent.sort_key)
        return {key: exported(self.raw_terms[key]) for key in keys}

    def coefficient(self, monomial: object) -> Scalar:
        """The coefficient of one basis element, given as text, as a key or as an element."""
        parent = self._parent
        is_key = parent.has_key(monomial)
        if is_key and isinstance(monomial, str) and parent.dimension is None:
            # An infinite basis of strings has every string as a key, names and sums included.
            if monomial not in self.raw_terms and parent.name_of(monomial) != monomial:
                with suppress(ParseError):
                    monomial = basis_key(parent, monomial)
        elif not is_key:
            is_readable = isinstance(monomial, str | Element)
            monomial = basis_key(parent, monomial if is_readable else parent.monomial(monomial))
        return exported(self.raw_terms.get(monomial, 0))

    def _over(self, ring: Ring) -> Self:
        """The same vector in `parent.over(ring)`."""
        terms = {key: ring.convert(c) for key, c in self.raw_terms.items()}
        return self._parent.over(ring).wrap_terms(pruned(terms))

    def paired_with(self, other: object) -> tuple[Self, Self]:
        """Both operands in one parent. Only conversions that lose nothing are implicit."""
        if isinstance(other, type(self)) and self._parent is other._parent:
            return self, other
        if not isinstance(other, Element):
            if isinstance(other, str):
                raise OperandError(f"read the text {quoted(other)} with the algebra first: g(text)")
            return self, self._parent(other)
        if pair := _in_one_parent(*over_one_ring(self, other)):
            return pair
        raise OperandError(
            f"cannot combine an element of {self._parent} with one of {other._parent}; "
            "convert one by calling the other's parent on it"
        )

    def _operated(self, name: str, other: object) -> Self:
        if isinstance(other, Element) and (parent := self._parent) is other._parent:
            return parent.wrap_terms(
                parent.operation_on_terms(name)(self.raw_terms, other.raw_terms)
            )
        left, right = self.paired_with(other)
        operation = left._parent.operation_on_terms(name)
        return left._parent.wrap_terms(operation(left.raw_terms, right.raw_terms))

    def plus_multiple(self, other: object, sign: int) -> Self:
        left, right = self.paired_with(other)
        total = left.raw_terms.copy()
        add_into(total, right.raw_terms, sign)
        return left._parent.wrap_terms(pruned(total))

    def __add__(self, other: object) -> Self:
        return NotImplemented if isinstance(other, WrapsElements) else self.plus_multiple(other, 1)

    __radd__ = __add__

    def __sub__(self, other: object) -> Self:
        return NotImplemented if isinstance(other, WrapsElements) else self.plus_multiple(other, -1)

    def __rsub__(self, other: object) -> Self:
        return (-self).plus_multiple(other, 1)

    def __neg__(self) -> Self:
        return self._parent.wrap_terms({key: -c for key, c in self.raw_terms.items()})

    def __pos__(self) -> Self:
        return self

    def __mul__(self, other: object) -> Self:
        if isinstance(other, Element):
            parent = self._parent
            if other._parent is parent:
                return parent.wrap_terms(parent.multiply_terms(self.raw_terms, other.raw_terms))
            left, right = self.paired_with(other)
            return left._parent.wrap_terms(
                left._parent.multiply_terms(left.raw_terms, right.raw_terms)
            )
        return NotImplemented if isinstance(other, WrapsElements) else self.__rmul__(other)

    def __rmul__(self, scalar: object) -> Self:
        return self._parent.wrap_terms(scaled(self.raw_terms, self._parent.ring.convert(scalar)))

    def __matmul__(self, other: object) -> Self:
        """The product x ▷ y."""
        if isinstance(other, WrapsElements):
            return NotImplemented
        return self._operated("product", other)

    def __rmatmul__(self, scalar: object) -> Self:
        return self.paired_with(scalar)[1] @ self

    def __truediv__(self, scalar: object) -> Self:
        if isinstance(scalar, Element):
            raise OperandError(f"cannot divide by {quoted(scalar)}: it is not a scalar")
        ring = self._parent.ring
        divisor = ring.convert(scalar)
        if not divisor:
            raise PostLieError("division by zero")
        return self._parent.wrap_terms(
            {k: ring.divide(c, divisor) for k, c in self.raw_terms.items()}
        )

    def __pow__(self, exponent: int) -> Self:
        parent, exponent = self._parent, require_integer(exponent, "an exponent")
        limits.enforce("exponent", exponent, "an exponent")
        for coefficient in self.raw_terms.values():
            refuse_long_power(coefficient, exponent)
        terms = parent._power(self.raw_terms, exponent) if exponent else parent.terms_of_scalar(1)
        return parent.wrap_terms(terms)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Element):
            if isinstance(other, numbers.Number) or hasattr(other, "denominator"):
                other = as_rational(other)
            scalar = self._parent.scalar_of_terms(self.raw_terms)
            return NotImplemented if scalar is None else bool(scalar == other)
        if self._parent is other._parent or self._parent.is_same_parent(other._parent):
            return self.raw_terms == other.raw_terms
        is_equal = _are_one_vector(*_over_joined_ring(self, other))
        # Modulo equations that only one ring has, unequal elements would equal a third.
        ours, theirs = self._parent.ring, other._parent.ring
        has_new_equations = ours != theirs and (ours.equations or theirs.equations)
        if is_equal is None or (is_equal and has_new_equations and hash(self) != hash(other)):
            raise OperandError(
                f"cannot compare an element of {self._parent} with one of {other._parent}; "
                "convert one first, as in x.parent(y), or map it with isomorphism(g)"
            )
        return is_equal

    def __hash__(self) -> int:
        scalar = self._parent.scalar_of_terms(self.raw_terms)
        if scalar is not None:
            return hash(scalar)
        return hash(frozenset(self._parent.hashed_terms(self.raw_terms).items()))

    def __deepcopy__(self, memo: object) -> Self:
        # The copy of a user's algebra would be another algebra, with unequal elements.
        return self

    def __len__(self) -> int:
        return len(self.raw_terms)

    def as_phrase(self, max_terms: int | None) -> Phrase:
        return terms_phrase(self._parent, self.raw_terms, max_terms)

    def __repr__(self) -> str:
        parent = self._parent
        return format_sum(
            (parent.format_scalar(coefficient), parent.name_of(key))
            for key, coefficient in self.terms().items()
        )


class WrapsElements:
    """Marks a type, such as a series, that handles its own arithmetic with elements."""

    __slots__ = ()

    def _operand(self, other: object) -> Any:
        """An element as one of this kind."""
        raise NotImplementedError


#: The class of a parent's elements.
E = TypeVar("E", bound=Element, covariant=True, default=Element)


class Parent(Basis, Generic[E]):
    """The part of a module that makes its elements, and knows how it is related to others."""

    _element_class: ClassVar[type[Any]] = Element

    @abstractmethod
    def __call__(self, value: object) -> E:
        """Read text, or convert an element or a scalar."""

    def monomial(self, key: Key) -> E:
        """The basis element with this key."""
        if not self.has_key(key):
            raise PostLieError(f"{quoted(key)} is not a basis key of {self}")
        return self.wrap_terms({key: 1})

    def zero(self) -> E:
        """The element 0."""
        return self.wrap_terms({})

    def sum(self, summands: Iterable[object]) -> E:
        """Add many elements, in time linear in their total length."""
        if isinstance(summands, str) or not isinstance(summands, Iterable):
            raise OperandError(f"sum takes a list of elements, not {quoted(summands)}")
        total: Terms = {}
        for summand in summands:
            add_into(total, self(summand).raw_terms)
        return self.wrap_terms(pruned(total))

    def over(self, ring: Ring) -> Self:
        """The same algebra with more scalars. Calling it converts elements of this one."""
        if require_ring(ring) == self.ring:
            return self
        if not ring.includes(self.ring):
            raise PostLieError(f"{ring} does not include {self.ring}, the scalars of {self}")
        refuse_name_clash(self, ring)
        return self.derive_once(("over", ring), lambda: self.with_ring(ring))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Parent):
            return NotImplemented
        return _prototype(self) is _prototype(other) and self.ring == other.ring

    def __hash__(self) -> int:
        return id(_prototype(self))

    def __repr__(self) -> str:
        return type(self).__name__ + ring_suffix(self.ring)

    # Elements and their arithmetic.

    def wrap_terms(self, terms: Terms) -> E:
        """Wrap finished terms, unchecked."""
        element: E = self._element_class(self, terms)
        return element

    def value_of(self, terms: Terms) -> Any:
        """What a map returns for these terms: an element, unless this module is a ring."""
        return self.wrap_terms(terms)

    def element_named(self, name: str) -> E | None:
        """The basis element of this name, if there is one."""
        try:
            key = self.key_of(name)
        except (LookupError, ValueError, PostLieError):
            return None
        return self.wrap_terms({key: 1}) if self.has_key(key) else None

    def format_scalar(self, scalar: Scalar) -> str:
        """The text of a coefficient, which reads back in this module."""
        return self.ring.format(scalar, imaginary_unit=self.imaginary_unit_name)

    @cached_property
    def imaginary_unit_name(self) -> str:
        is_taken = "I" in self.known_names() or self.element_named("I") is not None
        return "sqrt(-1)" if is_taken else "I"

    def terms_of_scalar(self, scalar: Scalar) -> Terms:
        """The terms of a multiple of the unit. Without a unit, only 0 has any."""
        if scalar:
            text = quoted(self.format_scalar(scalar))
            raise OperandError(f"the scalar {text} is not an element of {self}")
        return {}

    def scalar_of_terms(self, terms: Terms) -> Scalar | None:
        """The scalar that these terms equal, if any."""
        return None if terms else 0

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        """The product that `*` stands for."""
        raise OperandError(f"elements of {self} have no product; * is for scalars")

    def _power(self, terms: Terms, exponent: int) -> Terms:
        # Squaring multiplies two long sums; a short left factor at a time is far cheaper.
        growth = Growth(exponent)
        growth.watch({(): 1})
        power = growth.watch(terms)
        for _ in range(exponent - 1):
            limits.enforce("terms", len(terms) * len(power), "the estimated length of a power")
            power = growth.watch(self.multiply_terms(terms, power))
        return power

    def operation_on_terms(self, name: str) -> Callable[..., Terms]:
        """A named operation, such as "bracket", "product" or "double_bracket", on terms."""
        raise OperandError(f"{self} has no {spoken(name)}")

    # Related parents.

    def is_same_parent(self, other: Parent) -> bool:
        """Whether both have the same elements, over the same ring."""
        # A user's own __eq__ may not know about the ring.
        return self is other or (self.ring == other.ring and self == other)

    @property
    def origin_parent(self) -> Parent:
        """The algebra that this module was derived from. Equal origins make parents related."""
        return self

    def comparable_terms(self, terms: Terms) -> tuple[Parent, Terms]:
        """A space and terms in it that are the same for one vector in all related parents."""
        return self, terms

    def hashed_terms(self, terms: Terms) -> Terms:
        """Terms that are the same for all elements that compare equal."""
        return self.comparable_terms(terms)[1]

    def _absorb(self, element: Element) -> Terms | None:
        """The terms of an element that enters this module by itself, else `None`."""
        return element.raw_terms if self.is_same_parent(element._parent) else None

    def extends_to(self, ring: Ring) -> bool:
        return ring.includes(self.ring) and {*ring.parameters}.isdisjoint(self.known_names())

    def with_ring(self, ring: Ring) -> Self:
        # Users' classes have constructors of their own, so a copy is the only general way.
        twin = copy.copy(self)
        for name in cache_names(twin):
            del vars(twin)[name]
        vars(twin)["_copied_from"] = _prototype(self)
        object.__setattr__(twin, "ring", ring)
        return twin


def spoken(operation: str) -> str:
    return {"product": "product ▷", "double_bracket": "double bracket"}.get(operation, operation)


def require_ring(ring: object) -> Ring:
    if not isinstance(ring, Ring):
        raise OperandError(f"expected a ring, not {quoted(ring)}")
    return ring


def basis_key(parent: Parent, value: object) -> Key:
    """The key of a text or an element that is one basis element."""
    element = parent(value)
    if list(element.raw_terms.values()) != [1]:
        equal = f": it equals {quoted(element)}" if isinstance(value, str) else ""
        raise OperandError(f"{quoted(value)} is not a basis element of {parent}{equal}")
    return next(iter(element.raw_terms))


def over_one_ring(left: Element, right: Element) -> tuple[Element, Element]:
    """Extend the scalars of one element to the other's, where one ring includes the other."""
    left_ring, right_ring = left._parent.ring, right._parent.ring
    if left_ring != right_ring:
        if left_ring.includes(right_ring) and right._parent.extends_to(left_ring):
            return left, right._over(left_ring)
        if right_ring.includes(left_ring) and left._parent.extends_to(right_ring):
            return left._over(right_ring), right
    return left, right


def _prototype(parent: Parent) -> object:
    return vars(parent).get("_copied_from", parent)


def _in_one_parent(left: Element, right: Element) -> tuple[Any, Any] | None:
    """The class of the results is that of either operand."""
    if (terms := left._parent._absorb(right)) is not None:
        return left, left._parent.wrap_terms(terms)
    if (terms := right._parent._absorb(left)) is not None:
        return right._parent.wrap_terms(terms), right
    return None


def _are_one_vector(left: Element, right: Element) -> bool | None:
    """`None` where the parents are related, but share no space to compare in."""
    if pair := _in_one_parent(left, right):
        return bool(pair[0].raw_terms == pair[1].raw_terms)
    if not left._parent.origin_parent.is_same_parent(right._parent.origin_parent):
        return False
    left_space, left_terms = left._parent.comparable_terms(left.raw_terms)
    right_space, right_terms = right._parent.comparable_terms(right.raw_terms)
    return left_terms == right_terms if left_space.is_same_parent(right_space) else None


def _over_joined_ring(left: Element, right: Element) -> tuple[Element, Element]:
    """Like `over_one_ring`, also where neither ring includes the other."""
    left, right = over_one_ring(left, right)
    if left._parent.ring != right._parent.ring:
        # Rings whose assumptions contradict each other have no join.
        with suppress(PostLieError):
            ring = join(left._parent.ring, right._parent.ring)
            return left._over(ring), right._over(ring)
    return left, right
