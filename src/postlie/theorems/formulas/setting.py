"""The algebras that a formula speaks of, given the subject that it is about."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from enum import Enum
from math import prod
from typing import Any, TypeAlias

from postlie import limits
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import ParseError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.hopf.enveloping import default_model
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.isomorphism import Isomorphism, isomorphism
from postlie.framework.hopf.post_hopf import PostHopfAlgebra
from postlie.framework.identities import monomials
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation
from postlie.framework.identities.reading import known_operations
from postlie.framework.lie.lie import LieAlgebra, require_lie_algebra
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.tensors import tensor_product
from postlie.framework.linear.terms import Terms
from postlie.syntax.nodes import BLACK_TRIANGLE, TRIANGLE

TermsMap: TypeAlias = Callable[[Terms], Terms]

#: The operations of g that only a post-Lie algebra has.
WITH_PRODUCT = (TRIANGLE, BLACK_TRIANGLE, "double_bracket")


class ValueSpace(Enum):
    """Where the value of an expression lies."""

    ALGEBRA = "g"
    #: U(g), or the subject itself if that is a Hopf algebra.
    HOPF = "U(g)"
    #: The domain of φ.
    DOUBLE = "U(ḡ)"


class OutsideAlgebraError(ParseError):
    """A formula needs U(g) where there is none."""

    @staticmethod
    def among(operations: tuple[DeclaredOperation, ...]) -> "OutsideAlgebraError":
        return OutsideAlgebraError(
            "there is no unit here, and *, powers and factors side by side are for scalars; "
            f"{known_operations(operations)}"
        )


def no_product(owner: object) -> ParseError:
    return ParseError(f"{owner} has no product ▷, and so no ∗, ▶ or double bracket")


class Setting(ABC):
    """Gives the signs of a formula their meaning. It checks no axiom."""

    ring: Ring
    #: Whether S, Δ, ∗ and the like are those of a Hopf algebra, and no operations of g.
    has_hopf_signs = True

    @abstractmethod
    def operation(self, name: str) -> Callable[..., Terms]:
        """An operation of g, by the name that it has in a syntax tree."""

    @abstractmethod
    def hopf(self, space: ValueSpace) -> HopfAlgebra: ...

    def post_hopf(self) -> PostHopfAlgebra:
        if not isinstance(H := self.hopf(ValueSpace.HOPF), PostHopfAlgebra) or not H.has_product:
            raise no_product(H)
        return H

    def inclusion(self, space: ValueSpace) -> TermsMap:
        """Of g in U(g) or in U(ḡ)."""
        return _unchanged

    def phi(self, *, inverse: bool) -> TermsMap:
        return _unchanged

    def element(self, name: str) -> tuple[Terms, ValueSpace]:
        raise ParseError(f"{name} is no variable, and there are no elements to name here")

    def wrapper(self, space: ValueSpace, rank: int) -> Callable[[Terms], Any]:
        """Makes a value of the terms of an element, or of a tensor with `rank` factors."""
        H = self.hopf(space)
        return H.wrap_terms if rank == 1 else tensor_product((H,) * rank).wrap_terms


def _unchanged(terms: Terms) -> Terms:
    return terms


class InSubject(Setting):
    """An algebra g, with U(g) and U(ḡ) where it has them, or a Hopf algebra alone."""

    def __init__(self, subject: Algebra | HopfAlgebra) -> None:
        self._subject, self.ring = subject, subject.ring
        self.has_hopf_signs = isinstance(subject, LieAlgebra | HopfAlgebra)

    def operation(self, name: str) -> Callable[..., Terms]:
        g = self._subject
        assert isinstance(g, Algebra)
        if self.has_hopf_signs and name in WITH_PRODUCT:
            if not isinstance(g, PostLieAlgebra):
                raise no_product("a Lie algebra")
            if name == "double_bracket":
                return g.double().bracket_terms
            return (g if name == TRIANGLE else g.adjoint()).act_terms
        if name not in g.arities:
            raise ParseError(
                f"{name} is not defined here; {known_operations(g.declared_operations)}"
            )
        return g.operation_on_terms(name)

    def hopf(self, space: ValueSpace) -> HopfAlgebra:
        subject = self._subject
        if space is ValueSpace.DOUBLE:
            return self._isomorphism().domain
        if isinstance(subject, HopfAlgebra):
            return subject
        if isinstance(subject, LieAlgebra):
            return default_model(subject)
        raise OutsideAlgebraError.among(subject.declared_operations)

    def post_hopf(self) -> PostHopfAlgebra:
        if isinstance(self._subject, Algebra):
            self.operation(TRIANGLE)
        return super().post_hopf()

    def inclusion(self, space: ValueSpace) -> TermsMap:
        g = require_lie_algebra(self._subject)
        return (
            self._isomorphism().domain if space is ValueSpace.DOUBLE else default_model(g)
        ).embed_terms

    def phi(self, *, inverse: bool) -> TermsMap:
        phi = self._isomorphism()
        return phi.inverse.apply_terms if inverse else phi.apply_terms

    def element(self, name: str) -> tuple[Terms, ValueSpace]:
        space = ValueSpace.HOPF if isinstance(self._subject, HopfAlgebra) else ValueSpace.ALGEBRA
        return self._subject(name).raw_terms, space

    def wrapper(self, space: ValueSpace, rank: int) -> Callable[[Terms], Any]:
        return (
            self._subject.wrap_terms
            if space is ValueSpace.ALGEBRA
            else super().wrapper(space, rank)
        )

    def _isomorphism(self) -> Isomorphism:
        if not isinstance(self._subject, PostLieAlgebra):
            raise ParseError(f"φ belongs to a post-Lie algebra, and {self._subject} is not one")
        return isomorphism(self._subject, check=False)


class InMonomials(Setting):
    """Multiplies a formula out into the monomials of a variety, applying no identity."""

    def __init__(
        self, operations: tuple[DeclaredOperation, ...], ring: Ring, *, is_lie: bool
    ) -> None:
        self._operations, self.ring, self.has_hopf_signs = operations, ring, is_lie

    def operation(self, name: str) -> Callable[..., Terms]:
        names = [operation.name for operation in self._operations]

        def bracket(x: monomials.Formal, y: monomials.Formal) -> monomials.Formal:
            return monomials.operation(BRACKET)(x, y) if BRACKET in names else monomials.Formal()

        derived = {BRACKET: bracket} if self.has_hopf_signs else {}
        if "product" in names:
            derived[TRIANGLE] = lambda x, y: x @ y
            derived[BLACK_TRIANGLE] = lambda x, y: x @ y + bracket(x, y)
            derived["double_bracket"] = lambda x, y: x @ y - y @ x + bracket(x, y)
        if name not in (*names, *derived):
            if self.has_hopf_signs:
                raise no_product("a Lie algebra")
            raise ParseError(f"{name} is not defined here; {known_operations(self._operations)}")
        apply: Callable[..., monomials.Formal] = derived.get(name) or monomials.operation(name)

        def on_terms(*operands: Terms) -> Terms:
            limits.enforce("terms", prod(map(len, operands)), "the length of an identity")
            return apply(*map(monomials.Formal, operands)).terms

        return on_terms

    def hopf(self, space: ValueSpace) -> HopfAlgebra:
        raise OutsideAlgebraError.among(self._operations)

    def wrapper(self, space: ValueSpace, rank: int) -> Callable[[Terms], Any]:
        return monomials.Formal
