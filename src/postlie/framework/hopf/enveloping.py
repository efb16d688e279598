"""The enveloping algebra U(g), with ▷ and ∗, and the maps that morphisms induce on it."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Mapping
from functools import partial
from typing import ClassVar, Self, cast

import attrs
from typing_extensions import TypeVar

from postlie import limits
from postlie.arithmetic.combinatorics.words import Word
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.display.sums import pictures_of, word_picture
from postlie.display.typeset import Phrase
from postlie.errors import OperandError, require_integer
from postlie.framework.algebras.morphism import Functorial, Morphism, on_basis
from postlie.framework.hopf.dual import DualAlgebra, DualInOtherBasis
from postlie.framework.hopf.extension import Extension
from postlie.framework.hopf.pbw import Monomials
from postlie.framework.hopf.post_hopf import PostHopfElement
from postlie.framework.hopf.reader import EnvelopingReader
from postlie.framework.hopf.star import StarAlgebra
from postlie.framework.lie.lie import LieAlgebra, require_lie_algebra
from postlie.framework.lie.post_lie import DoubleAlgebra, PostLieAlgebra, require_post_lie_algebra
from postlie.framework.linear.basis import keys_by_size
from postlie.framework.linear.element import Element
from postlie.framework.linear.maps import WordMap
from postlie.framework.linear.reader import ElementReader
from postlie.framework.linear.tensors import Tensor
from postlie.framework.linear.terms import Terms, linear, pruned


class EnvelopingElement(PostHopfElement):
    """An element of U(g). `A * B` is the associative product and `A @ B` is A ▷ B."""

    __slots__ = ()

    _parent: EnvelopingAlgebra[Self]

    @property
    def parent(self) -> EnvelopingAlgebra[Self]:
        return self._parent

    def is_primitive(self) -> bool:
        """Whether this lies in g, so that `g(A)` converts it."""
        return self._parent.lie_terms(self.raw_terms) is not None

    def shuffle(self, other: object) -> Self:
        """The product dual to Δ: the shuffle of words, the commutative product of monomials."""
        left, right = self.paired_with(other)
        if not isinstance(parent := left._parent, EnvelopingAlgebra):
            raise OperandError(f"a shuffle needs forests or words, not elements of {parent}")
        return parent.wrap_terms(
            parent.shuffle_algebra.multiply_terms(left.raw_terms, right.raw_terms)
        )

    def dual_coproduct(self, *, star: bool = True) -> Tensor[Self]:
        """Δ∗, the coproduct of `dual_algebra`: ⟨A∗B, w⟩ = ⟨A ⊗ B, Δ∗w⟩.

        On ordered forests it is that of Munthe-Kaas and Wright, on unordered ones that of Connes
        and Kreimer.
        """
        cuts = self._parent.dual_algebra(star=star).coproduct_memo
        return self._parent.tensor_square.wrap_terms(linear(cuts.__getitem__, self.raw_terms))

    def dual_antipode(self, *, star: bool = True) -> Self:
        """The antipode that belongs to `shuffle` and `dual_coproduct`."""
        antipodes = self._parent.dual_algebra(star=star).antipode_memo
        return self._parent.wrap_terms(linear(antipodes.__getitem__, self.raw_terms))


U = TypeVar("U", bound=EnvelopingElement, covariant=True, default=EnvelopingElement)


class EnvelopingAlgebra(Monomials[U], Extension[U], Functorial):
    """U(g), as `enveloping(g)` gives it.

    Its basis is the PBW monomials. A subclass may be a faster model, with other words.
    """

    _element_class: ClassVar[type[EnvelopingElement]] = EnvelopingElement

    def star_algebra(self) -> StarAlgebra:
        """(U(g), ∗, Δ): the same coalgebra, in which `*` is ∗."""
        return StarAlgebra._of(self)

    def dual_algebra(self, *, star: bool = True) -> DualAlgebra:
        """The graded dual of (U(g), ∗, Δ), on the same basis. `size` must be a grading of g.

        With `star=False`, and if g has no product ▷, it is the dual of U(g) itself.

        >>> import postlie as pl
        >>> pl.enveloping(pl.MultiIndices()).dual_algebra()("z{1,1}").coproduct()
        z{1,1} ⊗ 1 + z{1} ⊗ z{1} + 1 ⊗ z{1,1}
        """
        # Trees and the words of FreeLie keep their pairing in the PBW basis.
        kind = DualAlgebra if self.paired_model is self else DualInOtherBasis
        return kind._of(self, bool(star) and isinstance(self.lie_algebra, PostLieAlgebra))

    def primitives(self, degree: int) -> list[U]:
        """The basis elements of g of this size."""
        g, degree = self.lie_algebra, require_integer(degree, "the size")
        limits.enforce("degree", degree, "the degree")
        return [
            self.wrap_terms(self.embed_terms({key: 1})) for key in keys_by_size(g, degree)[degree]
        ]

    @property
    def paired_model(self) -> EnvelopingAlgebra:
        own = own_model(self.lie_algebra)
        return self if self.is_ordered or type(own) is type(self) else own

    @property
    def shuffle_algebra(self) -> DualAlgebra:
        """A dual for the pairing and the product, which all duals share."""
        return self.dual_algebra(star=False)

    @property
    def _picture_of(self) -> Callable[[Word], Phrase] | None:
        picture = pictures_of(self.lie_algebra)
        return None if picture is None else partial(word_picture, picture)

    def __repr__(self) -> str:
        is_default = type(default_model(self.lie_algebra)) is type(self)
        return f"U({self.lie_algebra})" + ("" if is_default else " in the PBW basis")

    def _power(self, terms: Terms, exponent: int) -> Terms:
        if exponent > 1:
            letters = exponent * max(map(len, terms), default=0)
            limits.enforce("exponent", letters, "the degree of a power")
        if len(terms) == 1:
            ((word, coefficient),) = terms.items()
            if len(word) <= 1:
                return pruned({word * exponent: coefficient**exponent})
        return super()._power(terms, exponent)

    def text_reader(self, variables: Mapping[str, Element]) -> ElementReader:
        return EnvelopingReader(self, variables)

    def _image_under(self, morphism: Morphism, element: Element) -> Element:
        g, ring = self.lie_algebra, morphism.ring
        base = g.base if isinstance(g, DoubleAlgebra) else None
        if (
            base is not None
            and base.extends_to(ring)
            and base.over(ring).is_same_parent(morphism.domain)
        ):
            return morphism.derive_once("on doubles", lambda: _on_doubles(morphism))(element)
        return morphism.derive_once("induced", lambda: InducedMap(morphism))(element)


class FreeAsLieAlgebra(LieAlgebra):
    """A Lie algebra that is free on some of its basis elements, which stand for letters."""

    @abstractmethod
    def words_model(self, g: LieAlgebra) -> EnvelopingAlgebra | None:
        """U(g) on words, for an algebra g of which this is the `bracket_source`.

        It is `None` if a subclass has changed the bracket.
        """


def pbw_model(g: LieAlgebra) -> EnvelopingAlgebra:
    """U(g) on PBW monomials."""
    return _model(g._pbw_class or EnvelopingAlgebra, g)


def own_model(g: LieAlgebra) -> EnvelopingAlgebra:
    """The model that the class of g brings, unless a subclass changes the operations; else PBW."""

    def choose() -> EnvelopingAlgebra:
        owner = next(kind for kind in type(g).__mro__ if "enveloping_class" in vars(kind))
        is_intact = inherits(g, owner, "bracket") and inherits(g, owner, "product")
        return _model(g.enveloping_class, g) if g.enveloping_class and is_intact else pbw_model(g)

    return g.derive_once("own model", choose)


def default_model(g: LieAlgebra) -> EnvelopingAlgebra:
    """U(g), with no check of the axioms: on forests or words if it can be, else on monomials."""

    def choose() -> EnvelopingAlgebra:
        own, (source, scale) = own_model(g), bracket_source(g)
        is_free = isinstance(source, FreeAsLieAlgebra) and not isinstance(scale, Irrational)
        if own is pbw_model(g) and is_free and scale:
            return cast(FreeAsLieAlgebra, source).words_model(g) or own
        return own

    return g.derive_once("default model", choose)


def bracket_source(g: LieAlgebra) -> tuple[LieAlgebra, Scalar]:
    """The algebra on the same keys whose bracket g has, and the factor between the two."""
    scale = 1
    while borrowed := g.borrowed_bracket():
        g, scale = borrowed[0], scale * borrowed[1]
    return g, scale


def inherits(g: LieAlgebra, owner: type, operation: str) -> bool:
    """Whether g has this operation as the class `owner` defines it."""
    method = f"{operation}_on_basis"
    return getattr(type(g), method, None) is getattr(owner, method, None)


def _model(kind: type, g: LieAlgebra) -> EnvelopingAlgebra:
    assert issubclass(kind, EnvelopingAlgebra)
    return kind._of(g)


@attrs.frozen(slots=False, repr=False, eq=False)
class InducedMap(WordMap[EnvelopingAlgebra, EnvelopingAlgebra]):
    """Sends a word to the product of the images of its letters."""

    morphism: Morphism

    @property
    def domain(self) -> EnvelopingAlgebra:
        return default_model(require_lie_algebra(self.morphism.domain))

    @property
    def codomain(self) -> EnvelopingAlgebra:
        return default_model(require_lie_algebra(self.morphism.codomain))

    def image_of_key(self, key: Word) -> Terms:
        if not key:
            return {(): 1}
        first = self.morphism.image_memo[self.domain.key_of_letter(key[0])]
        return self.codomain.multiply_terms(
            self.codomain.embed_terms(first), self.image_memo[key[1:]]
        )


def _on_doubles(morphism: Morphism) -> InducedMap:
    source, target = map(require_post_lie_algebra, (morphism.domain, morphism.codomain))
    return InducedMap(on_basis(source.double(), target.double(), morphism.image_memo.__getitem__))
