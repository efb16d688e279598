"""Lie algebras."""

from abc import abstractmethod
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import ClassVar

from postlie.arithmetic.scalars.ring import Scalar
from postlie.errors import OperandError
from postlie.framework.algebras.algebra import Algebra, BracketElement, OperationTable, described
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.presentation import BRACKET, Presentation
from postlie.framework.lie.identities import ANTISYMMETRY, JACOBI, LIE_BRACKET
from postlie.framework.linear.element import Element, Parent, spoken
from postlie.framework.linear.reader import ElementReader, Operations
from postlie.framework.linear.terms import Key, Terms, bilinear


class LieAlgebra(Algebra):
    """A module with a bracket. A subclass writes `basis` and `bracket_on_basis`.

    Nothing checks the axioms until `verify` does.
    """

    variety: Variety

    #: A model of U(g) that the class brings, in place of PBW monomials.
    enveloping_class: ClassVar[type | None] = None
    #: A subclass of the PBW model, for an algebra whose words need a notation of their own.
    _pbw_class: ClassVar[type | None] = None

    @abstractmethod
    def bracket_on_basis(self, a: Key, b: Key) -> Mapping[Key, object]:
        """[a, b] as `{key: coefficient}`."""

    @cached_property
    def bracket_memo(self) -> OperationTable:
        """The bracket on pairs of keys."""
        return self.operation_memos[BRACKET]

    def bracket_terms(self, left: Terms, right: Terms) -> Terms:
        """The bracket on bare `{key: coefficient}` dictionaries."""
        return bilinear(self.bracket_memo, left, right)

    def borrowed_bracket(self) -> "tuple[LieAlgebra, Scalar] | None":
        """Another algebra on the same keys, whose bracket times the scalar is this one's."""
        return None

    def operation_on_terms(self, name: str) -> Callable[..., Terms]:
        if name != BRACKET:
            raise OperandError(f"{self} is only a Lie algebra: it has no {spoken(name)}")
        return self.bracket_terms

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        """Refuses `*` between elements, which are multiplied only in U(g)."""
        raise OperandError(
            "two elements of a Lie algebra have no associative product: take their bracket, "
            "their product ▷ (x @ y, in text x |> y), or multiply them in enveloping(g)"
        )

    def text_operations(self) -> Operations:
        return {BRACKET: BracketElement.bracket}

    def text_reader(self, variables: Mapping[str, Element]) -> ElementReader:
        """Reads text with the bracket and, in a post-Lie algebra, ▷ and the double bracket."""
        return ElementReader(self, self.text_operations(), variables)

    def as_words(self, terms: Terms) -> Terms:
        """The terms in the default model of the enveloping algebra."""
        return {(key,): coefficient for key, coefficient in terms.items()}

    def comparable_terms(self, terms: Terms) -> tuple[Parent, Terms]:
        origin = self.origin_parent
        assert isinstance(origin, LieAlgebra)
        return origin, origin.as_words(terms)


LieAlgebra.abstract_class = LieAlgebra
LieAlgebra.variety = LIE = Variety(
    Presentation((LIE_BRACKET,), (ANTISYMMETRY, JACOBI)),
    name="lie",
    noun="Lie algebra",
    abstract_class=LieAlgebra,
)


def require_lie_algebra(algebra: object) -> LieAlgebra:
    if isinstance(algebra, LieAlgebra):
        return algebra
    hint = ""
    if isinstance(algebra, Algebra):
        operations = ", ".join(algebra.arities)
        hint = f", which has the operations {operations}; a functor into lie makes one of it"
    raise OperandError(f"expected a Lie algebra, not {described(algebra)}{hint}")


def require_lie_bracket(algebra: object) -> LieAlgebra:
    """For a construction on the bracket alone, which a pre-Lie algebra has only as zero."""
    if BRACKET not in (g := require_lie_algebra(algebra)).variety.operations:
        raise OperandError(
            f"{g} is a pre-Lie algebra, whose bracket is zero; its double() has the commutator"
        )
    return g
