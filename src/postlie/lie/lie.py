"""Lie algebras."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from functools import cached_property
from typing import Any, ClassVar

from postlie.display.notebook import Displayed
from postlie.errors import OperandError, PostLieError, quoted
from postlie.linear.conversion import conversions
from postlie.linear.element import Element, WrapsElements
from postlie.linear.module import Module
from postlie.linear.reader import ElementReader, Operations
from postlie.linear.terms import Key, Pair, Terms, bilinear
from postlie.memo import Memo
from postlie.scalars.ring import require_parameters


class BracketElement(Element):
    """An element of a Lie algebra or of an enveloping algebra."""

    __slots__ = ()

    def bracket(self, other: object) -> Any:
        """The Lie bracket [x, y]; in an associative algebra, the commutator."""
        if isinstance(other, WrapsElements):
            return other._operand(self).bracket(other)
        left, right = self._paired(other)
        return left._parent._element(left._parent._bracket(left._terms, right._terms))

    def double_bracket(self, other: object) -> Any:
        """⟦x, y⟧ = x ▷ y − y ▷ x + [x, y]; in an enveloping algebra, A∗B − B∗A."""
        if isinstance(other, WrapsElements):
            return other._operand(self).double_bracket(other)
        left, right = self._paired(other)
        return left._parent._element(left._parent._double_bracket(left._terms, right._terms))


class LieAlgebra(Module, Displayed):
    """A module with a bracket. A subclass writes `basis` and `bracket_on_basis`.

    Nothing checks the axioms until `verify` does.
    """

    _element_class = BracketElement
    _smallest_size = 1
    #: Whether the class brings a model of U(g) other than PBW monomials.
    _has_own_words: ClassVar[bool] = False
    #: A subclass of the PBW model, for an algebra whose words need a notation of their own.
    _pbw_class: ClassVar[Any] = None

    @abstractmethod
    def bracket_on_basis(self, a: Key, b: Key) -> Mapping[Key, Any]:
        """[a, b] as `{key: coefficient}`."""

    def generators(self) -> tuple[Any, ...]:
        """The basis elements in finite dimension; the free generators of a free algebra."""
        if self.dimension is None:
            raise PostLieError(f"{self} lists no generators; get elements with monomial(key)")
        return tuple(self._element({key: 1}) for key in self._finite_keys)

    def specialize(self, values: Mapping[str, object] | None = None, /, **named: object) -> Any:
        """The algebra in which some or all parameters take values: `g.specialize(k="1/2")`.

        A dictionary serves for names such as `lambda`. A pole is refused, and so is a value
        that breaks the ring's `equations` or `nonzero`.
        """
        require_parameters(self.ring, {} if values is None else values)
        return self._specialized({**(values or {}), **named})

    def _specialized(self, values: Mapping[str, object]) -> Any:
        from postlie.lie.specialized import specialized

        return specialized(self, values)

    @cached_property
    def _bracket_memo(self) -> Mapping[Pair, Terms]:
        return Memo(
            lambda pair: self._checked_terms(self.bracket_on_basis(*pair), "bracket_on_basis")
        )

    def _bracket(self, left: Terms, right: Terms) -> Terms:
        return bilinear(self._bracket_memo, left, right)

    def _lacks(self, operation: str) -> OperandError:
        return OperandError(f"{self} is only a Lie algebra: it has no {operation}")

    def _multiply(self, left: Terms, right: Terms) -> Terms:
        raise OperandError(
            "two elements of a Lie algebra have no associative product: take their bracket, "
            "their product ▷ (x @ y, in text x |> y), or multiply them in enveloping(g)"
        )

    def _text_operations(self) -> Operations:
        return {"bracket": BracketElement.bracket}

    def _reader(self, variables: Mapping[str, Element]) -> ElementReader:
        return ElementReader(self, self._text_operations(), variables)

    def _as_words(self, terms: Terms) -> Terms:
        """The terms in the default model of the enveloping algebra."""
        return {(key,): coefficient for key, coefficient in terms.items()}

    def _comparable(self, terms: Terms) -> tuple[Module, Terms]:
        origin = self._origin
        assert isinstance(origin, LieAlgebra)
        return origin, origin._as_words(terms)


@conversions.register(LieAlgebra, LieAlgebra)
def _same_vector(source: LieAlgebra, target: LieAlgebra, terms: Terms) -> Terms | None:
    return terms if source._origin._is_same(target._origin) else None


def require_lie_algebra(algebra: object) -> LieAlgebra:
    if not isinstance(algebra, LieAlgebra):
        raise OperandError(f"expected a Lie algebra, not {described(algebra)}")
    return algebra


def described(value: object) -> str:
    if isinstance(value, type) and issubclass(value, LieAlgebra):
        return f"the class {value.__name__}; call it to make one"
    if isinstance(value, str):
        return f"the text {quoted(value)}; example(name) and load(path) make one from text"
    return quoted(value)
