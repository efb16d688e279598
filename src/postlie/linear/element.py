"""An immutable sparse vector that knows its parent."""

from __future__ import annotations

import numbers
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from postlie.display.notebook import Displayed
from postlie.display.text import format_sum
from postlie.errors import OperandError, ParseError, PostLieError, quoted
from postlie.linear.terms import Key, Terms, add_into, pruned, scaled
from postlie.scalars.factory import join
from postlie.scalars.ring import Ring, Scalar, as_rational, exported

if TYPE_CHECKING:
    from postlie.linear.module import Module


class Element(Displayed):
    """A finite linear combination of basis elements. A parent makes them: `g("2 e - f")`."""

    __slots__ = ("_parent", "_terms")
    # Makes NumPy's integers hand `2 * x` over to us.
    __array_ufunc__ = None

    def __init__(self, parent: Module, terms: Terms) -> None:
        self._parent: Any = parent
        self._terms = terms

    @property
    def parent(self) -> Any:
        """The module or algebra that this element belongs to."""
        return self._parent

    def terms(self) -> dict[Key, Scalar]:
        """A new dictionary from basis keys to their non-zero coefficients, in printing order."""
        keys = sorted(self._terms, key=self._parent.sort_key)
        return {key: exported(self._terms[key]) for key in keys}

    def coefficient(self, monomial: object) -> Scalar:
        """The coefficient of one basis element, given as text, as a key or as an element."""
        parent = self._parent
        is_key = parent._has_key(monomial)
        if is_key and isinstance(monomial, str) and parent.dimension is None:
            # An infinite basis of strings has every string as a key, names and sums included.
            if monomial not in self._terms and parent.name_of(monomial) != monomial:
                with suppress(ParseError):
                    monomial = parent._basis_key(monomial)
        elif not is_key:
            is_readable = isinstance(monomial, str | Element)
            monomial = parent._basis_key(monomial if is_readable else parent.monomial(monomial))
        return exported(self._terms.get(monomial, 0))

    def _over(self, ring: Ring) -> Any:
        """The same vector in `parent.over(ring)`."""
        terms = {key: ring.convert(c) for key, c in self._terms.items()}
        return self._parent.over(ring)._element(pruned(terms))

    def _paired(self, other: object) -> tuple[Any, Any]:
        """Both operands in one parent. Only conversions that lose nothing are implicit."""
        if not isinstance(other, Element):
            if isinstance(other, str):
                raise OperandError(f"read the text {quoted(other)} with the algebra first: g(text)")
            return self, self._parent(other)
        if self._parent is other._parent or self._parent._is_same(other._parent):
            return self, other
        if pair := _in_one_parent(*over_one_ring(self, other)):
            return pair
        raise OperandError(
            f"cannot combine an element of {self._parent} with one of {other._parent}; "
            "convert one by calling the other's parent on it"
        )

    def _plus(self, other: object, sign: int) -> Any:
        left, right = self._paired(other)
        total = left._terms.copy()
        add_into(total, right._terms, sign)
        return left._parent._element(pruned(total))

    def __add__(self, other: object) -> Any:
        return NotImplemented if isinstance(other, WrapsElements) else self._plus(other, 1)

    __radd__ = __add__

    def __sub__(self, other: object) -> Any:
        return NotImplemented if isinstance(other, WrapsElements) else self._plus(other, -1)

    def __rsub__(self, other: object) -> Any:
        return (-self)._plus(other, 1)

    def __neg__(self) -> Any:
        return self._parent._element({key: -c for key, c in self._terms.items()})

    def __pos__(self) -> Any:
        return self

    def __mul__(self, other: object) -> Any:
        if isinstance(other, Element):
            left, right = self._paired(other)
            return left._parent._element(left._parent._multiply(left._terms, right._terms))
        return NotImplemented if isinstance(other, WrapsElements) else self.__rmul__(other)

    def __rmul__(self, scalar: object) -> Any:
        return self._parent._element(scaled(self._terms, self._parent.ring.convert(scalar)))

    def __matmul__(self, other: object) -> Any:
        """The product x ▷ y."""
        if isinstance(other, WrapsElements):
            return NotImplemented
        left, right = self._paired(other)
        return left._parent._element(left._parent._act(left._terms, right._terms))

    def __rmatmul__(self, scalar: object) -> Any:
        return self._paired(scalar)[1] @ self

    def __truediv__(self, scalar: object) -> Any:
        if isinstance(scalar, Element):
            raise OperandError(f"cannot divide by {quoted(scalar)}: it is not a scalar")
        ring = self._parent.ring
        divisor = ring.convert(scalar)
        if not divisor:
            raise PostLieError("division by zero")
        return self._parent._element({k: ring.divide(c, divisor) for k, c in self._terms.items()})

    def __pow__(self, exponent: int) -> Any:
        return self._parent._element(self._parent._power(self._terms, exponent))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Element):
            if isinstance(other, numbers.Number):
                other = as_rational(other)
            scalar = self._parent._as_scalar(self._terms)
            return NotImplemented if scalar is None else bool(scalar == other)
        if self._parent is other._parent or self._parent._is_same(other._parent):
            return self._terms == other._terms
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
        scalar = self._parent._as_scalar(self._terms)
        if scalar is not None:
            return hash(scalar)
        return hash(frozenset(self._parent._hashed(self._terms).items()))

    def __deepcopy__(self, memo: object) -> Any:
        # The copy of a user's algebra would be another algebra, with unequal elements.
        return self

    def __len__(self) -> int:
        return len(self._terms)

    def __repr__(self) -> str:
        parent = self._parent
        return format_sum(
            (parent._format_scalar(coefficient), parent.name_of(key))
            for key, coefficient in self.terms().items()
        )


class WrapsElements:
    """Marks a type, such as a series, that handles its own arithmetic with elements."""

    __slots__ = ()

    def _operand(self, other: object) -> Any:
        """An element as one of this kind."""
        raise NotImplementedError


def _in_one_parent(left: Element, right: Element) -> tuple[Any, Any] | None:
    if (terms := left._parent._absorb(right)) is not None:
        return left, left._parent._element(terms)
    if (terms := right._parent._absorb(left)) is not None:
        return right._parent._element(terms), right
    return None


def _are_one_vector(left: Element, right: Element) -> bool | None:
    """`None` where the parents are related, but share no space to compare in."""
    if pair := _in_one_parent(left, right):
        return bool(pair[0]._terms == pair[1]._terms)
    if not left._parent._origin._is_same(right._parent._origin):
        return False
    left_space, left_terms = left._parent._comparable(left._terms)
    right_space, right_terms = right._parent._comparable(right._terms)
    return bool(left_terms == right_terms) if left_space._is_same(right_space) else None


def _over_joined_ring(left: Element, right: Element) -> tuple[Any, Any]:
    """Like `over_one_ring`, also where neither ring includes the other."""
    left, right = over_one_ring(left, right)
    if left._parent.ring != right._parent.ring:
        # Rings whose assumptions contradict each other have no join.
        with suppress(PostLieError):
            ring = join(left._parent.ring, right._parent.ring)
            return left._over(ring), right._over(ring)
    return left, right


def over_one_ring(left: Element, right: Element) -> tuple[Any, Any]:
    """Extend the scalars of one element to the other's, where one ring includes the other."""
    left_ring, right_ring = left._parent.ring, right._parent.ring
    if left_ring != right_ring:
        if left_ring.includes(right_ring) and right._parent._extends_to(left_ring):
            return left, right._over(left_ring)
        if right_ring.includes(left_ring) and left._parent._extends_to(right_ring):
            return left._over(right_ring), right
    return left, right
