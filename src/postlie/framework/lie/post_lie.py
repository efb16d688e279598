"""Post-Lie and pre-Lie algebras, with the double and the adjoint that each of them has."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property, partial

from postlie.arithmetic.scalars.ring import Scalar
from postlie.display.boxes import Page
from postlie.errors import OperandError
from postlie.framework.algebras.algebra import BracketElement, NewOperations, OperationTable
from postlie.framework.algebras.pages import table_page
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation, Presentation
from postlie.framework.laws.law import ByRules
from postlie.framework.lie import identities
from postlie.framework.lie.lie import LIE, LieAlgebra, require_lie_algebra
from postlie.framework.linear.conversion import convert
from postlie.framework.linear.element import Element, Parent
from postlie.framework.linear.reader import ElementReader, Operations
from postlie.framework.linear.terms import Key, Terms, bilinear, combination, scaled
from postlie.syntax.nodes import TRIANGLE

_is_in_file = ContextVar("is_in_file", default=False)


class PostLieAlgebra(LieAlgebra):
    """A Lie algebra with a product ▷ such that, with a(x,y,z) = x▷(y▷z) − (x▷y)▷z,

        x▷[y,z] = [x▷y,z] + [y,x▷z]    and    [x,y]▷z = a(x,y,z) − a(y,x,z).

    A subclass writes `basis`, `bracket_on_basis` and `product_on_basis`.
    """

    @abstractmethod
    def product_on_basis(self, a: Key, b: Key) -> Mapping[Key, object]:
        """a ▷ b as `{key: coefficient}`."""

    def double(self) -> LieAlgebra:
        """ḡ: the same space with the bracket ⟦x,y⟧ = x▷y − y▷x + [x,y]."""
        return self.derive_once("double", lambda: DoubleAlgebra(self))

    def adjoint(self) -> PostLieAlgebra:
        """The same space with the bracket −[x,y] and the product x▶y = x▷y + [x,y]."""
        return self.derive_once("adjoint", lambda: AdjointAlgebra(self))

    @property
    def declared_operations(self) -> tuple[DeclaredOperation, ...]:
        return POST_LIE.presentation.operations

    @cached_property
    def product_memo(self) -> OperationTable:
        """The product ▷ on pairs of keys."""
        return self.operation_memos["product"]

    def act_terms(self, left: Terms, right: Terms) -> Terms:
        """The product ▷ on bare `{key: coefficient}` dictionaries."""
        return bilinear(self.product_memo, left, right)

    def double_bracket_terms(self, left: Terms, right: Terms) -> Terms:
        """The double bracket on bare `{key: coefficient}` dictionaries."""
        return combination(
            (1, self.act_terms(left, right)),
            (-1, self.act_terms(right, left)),
            (1, self.bracket_terms(left, right)),
        )

    def operation_on_terms(self, name: str) -> Callable[..., Terms]:
        if name == "product":
            return self.act_terms
        return (
            self.double_bracket_terms
            if name == "double_bracket"
            else super().operation_on_terms(name)
        )

    def text_operations(self) -> Operations:
        return {
            **super().text_operations(),
            TRIANGLE: BracketElement.__matmul__,
            "double_bracket": BracketElement.double_bracket,
        }


class PreLieAlgebra(PostLieAlgebra):
    """A left pre-Lie algebra: a post-Lie algebra whose bracket is zero.

    A subclass writes `basis` and `product_on_basis`.
    """

    def bracket_on_basis(self, a: Key, b: Key) -> Mapping[Key, object]:
        return {}

    def is_known_zero(self, name: str) -> bool:
        return name == BRACKET or super().is_known_zero(name)


PostLieAlgebra.abstract_class = PostLieAlgebra
PostLieAlgebra.variety = POST_LIE = Variety(
    Presentation(
        (identities.LIE_BRACKET, identities.PRODUCT),
        (*LIE.presentation.identities, identities.DERIVATION, identities.ASSOCIATOR),
    ),
    name="post-lie",
    noun="post-Lie algebra",
    abstract_class=PostLieAlgebra,
)
PreLieAlgebra.abstract_class = PreLieAlgebra
PreLieAlgebra.variety = PRE_LIE = Variety(
    Presentation((identities.PRODUCT,), (identities.LEFT_SYMMETRY,)),
    name="pre-lie",
    noun="pre-Lie algebra",
    abstract_class=PreLieAlgebra,
)


@contextmanager
def notation_of_files() -> Iterator[None]:
    """In a saved file, the operations in an element of a double or an adjoint are those of g."""
    token = _is_in_file.set(True)
    try:
        yield
    finally:
        _is_in_file.reset(token)


class OnSameSpace(NewOperations, LieAlgebra):
    """Other operations on the elements of a post-Lie algebra, which keep their notation."""

    base: PostLieAlgebra

    def by_rules(self) -> ByRules | None:
        return self.base.by_rules()

    def text_reader(self, variables: Mapping[str, Element]) -> ElementReader:
        reader = self.base.text_reader({name: self.base(x) for name, x in variables.items()})
        if type(reader) is ElementReader:
            reader = ElementReader(self, {}, variables)
        owner = self.origin_parent if _is_in_file.get() else self
        assert isinstance(owner, LieAlgebra)
        reader.operations = {
            name: partial(_operate_in, owner, reader.module, operation)
            for name, operation in owner.text_operations().items()
        }
        return reader


def _operate_in(
    owner: LieAlgebra, home: Parent, operation: Callable[..., Element], *arguments: Element
) -> Element:
    return home.wrap_terms(convert(operation(*map(owner, arguments)), home))


class DoubleAlgebra(OnSameSpace):
    """ḡ, the Lie algebra of the double bracket. In its text, [x, y] and ⟦x, y⟧ both mean that."""

    def text_operations(self) -> Operations:
        return dict.fromkeys((BRACKET, "double_bracket"), BracketElement.bracket)

    def bracket_on_basis(self, a: Key, b: Key) -> Terms:
        return dict(self.base.double_bracket_terms({a: 1}, {b: 1}))

    def specialized_at(self, values: Mapping[str, object]) -> LieAlgebra:
        return self.base.specialize(values).double()

    def as_page(self) -> Page:
        if self.dimension is None:
            return super().as_page()
        return table_page(
            self, {DeclaredOperation("double_bracket"): self.nonzero_entries(BRACKET)}
        )

    def __repr__(self) -> str:
        return f"double({self.base})"


class AdjointAlgebra(OnSameSpace, PostLieAlgebra):
    """The post-Lie algebra with the bracket −[x,y] and the product x▷y + [x,y]."""

    def bracket_on_basis(self, a: Key, b: Key) -> Terms:
        return scaled(self.base.bracket_memo[a, b], -1)

    def product_on_basis(self, a: Key, b: Key) -> Terms:
        return combination((1, self.base.product_memo[a, b]), (1, self.base.bracket_memo[a, b]))

    def adjoint(self) -> PostLieAlgebra:
        return self.base

    def borrowed_bracket(self) -> tuple[LieAlgebra, Scalar]:
        return self.base, -1

    def specialized_at(self, values: Mapping[str, object]) -> PostLieAlgebra:
        return self.base.specialize(values).adjoint()

    def is_known_zero(self, name: str) -> bool:
        return self.base.is_known_zero(name) if name == BRACKET else super().is_known_zero(name)

    def __repr__(self) -> str:
        return f"adjoint({self.base})"


def require_post_lie_algebra(algebra: object) -> PostLieAlgebra:
    if not isinstance(g := require_lie_algebra(algebra), PostLieAlgebra):
        raise OperandError(f"{g} is only a Lie algebra: it has no product ▷")
    return g
