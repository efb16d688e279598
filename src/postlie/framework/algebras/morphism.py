"""Morphisms of algebras."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TypeAlias, TypeVar, overload

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring, Scalar, Values, require_parameters
from postlie.display.boxes import Page
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.algebras.pages import images_page
from postlie.framework.laws.law import ByRules, rules_of
from postlie.framework.linear.element import Element, require_ring
from postlie.framework.linear.maps import LinearMap
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, converted
from postlie.memo import HasCaches

#: The triples (a, b, c) with the non-zero coefficient c of the key b in the image of the key a.
Entries: TypeAlias = frozenset[tuple[Key, Key, Scalar]]


_Word = TypeVar("_Word", bound=Element)


class Functorial(ABC):
    """A module that is built on an algebra, as U(g) is, in a way that morphisms extend to."""

    @abstractmethod
    def _image_under(self, morphism: Morphism, element: Element) -> Element: ...


class Morphism(LinearMap[Algebra, Algebra], Displayed):
    """A linear map of algebras that is meant to keep the operations that both of them have.

    Called on an element of U(domain), it gives the image in U(codomain). Nothing checks that it
    is a morphism until `verify` does.
    """

    @property
    def ring(self) -> Ring:
        """The scalars of both ends."""
        return self.codomain.ring

    @overload
    def __call__(self, element: _Word) -> _Word: ...  # type: ignore[overload-overlap]
    @overload
    def __call__(self, element: object) -> AlgebraElement: ...
    def __call__(self, element: object) -> Element:
        if not isinstance(element, Element):
            return super().__call__(element)
        parent = element.parent
        ring = self.ring if self.ring.includes(parent.ring) else join(self.ring, parent.ring)
        if self.extends_to(ring):
            return self.over(ring)(element)
        if isinstance(parent, Functorial):
            return parent._image_under(self, element)
        return super().__call__(element)

    def defining_elements(self) -> tuple[AlgebraElement, ...]:
        """A basis or free generators of the domain, whose images say all about the map."""
        if self.domain.dimension is None:
            raise OperandError(f"the {self} is given by a rule, and not by a finite list of images")
        return Algebra.generators(self.domain)

    def as_page(self) -> Page:
        return images_page(str(self), ((x, self(x)) for x in self.defining_elements()), self.ring)

    def by_rules(self) -> ByRules | None:
        """What decides its laws for all indices, if it is given by rules."""
        return None

    def written_rules(self) -> dict[str, str] | None:
        """The rules with indices that `morphism` reads as this map, if it has them."""
        return None

    def extends_to(self, ring: Ring) -> bool:
        ends = self.domain, self.codomain
        return ring != self.ring and all(end.extends_to(ring) for end in ends)

    def compose(self, inner: Morphism) -> Morphism:
        """The morphism that applies `inner` first and then this one."""
        if not isinstance(inner, Morphism):
            raise OperandError(f"expected a morphism, not {quoted(inner)}")
        ring = join(self.ring, inner.ring)
        second, first = self.over(ring), inner.over(ring)
        if not first.codomain.is_same_parent(second.domain):
            raise OperandError(
                f"cannot compose: the inner morphism ends in {inner.codomain}, "
                f"but the outer one starts from {self.domain}"
            )
        return on_basis(first.domain, second.codomain, _in_turn, second, first)

    @cached_property
    def inverse(self) -> Morphism:
        """The inverse, in finite dimension. In a family, its ring says what must not vanish."""
        domain, codomain = self.domain, self.codomain
        if domain.dimension is None or domain.dimension != codomain.dimension:
            raise PostLieError(f"an inverse needs one finite dimension at both ends of the {self}")
        keys = list(domain.finite_keys)
        image = Span(self.ring, (self.image_memo[key] for key in keys), order=codomain.sort_key)
        ring = image.needed_ring()
        domain, codomain = domain.over(ring), codomain.over(ring)

        def combined(coordinates: Terms | None) -> Terms:
            return converted(
                {keys[position]: c for position, c in (coordinates or {}).items()}, ring
            )

        if relations := image.relations:
            lost = quoted(domain.wrap_terms(combined(relations[0])))
            raise PostLieError(f"the {self} has no inverse: it sends {lost} to 0")
        images = {key: combined(image.coordinates({key: 1})) for key in codomain.finite_keys}
        return listed(codomain, domain, images)

    def over(self, ring: Ring) -> Morphism:
        """The same morphism between the algebras with more scalars."""
        if require_ring(ring) == self.ring:
            return self
        ends = self.domain.over(ring), self.codomain.over(ring)
        return self.derive_once(("over", ring), lambda: self._with_scalars(*ends, ()))

    def specialize(self, values: Values | None = None, /, **named: object) -> Morphism:
        """The morphism in which parameters take values, there and in both algebras."""
        chosen = require_parameters(self.ring, values, **named)
        if not chosen:
            return self
        ends = self.domain.specialize(chosen), self.codomain.specialize(chosen)
        return self._with_scalars(*ends, tuple(sorted((n, str(v)) for n, v in chosen.items())))

    def _with_scalars(
        self, domain: Algebra, codomain: Algebra, values: tuple[tuple[str, str], ...]
    ) -> Morphism:
        change = _ScalarChange(self.ring, values, codomain.ring)
        return on_basis(domain, codomain, _with_changed_scalars, self, change)


@attrs.frozen(slots=False, repr=False)
class Between(Morphism):
    ends: tuple[Algebra, Algebra]
    # A user's own __eq__ may not know about the ring.
    _scalars: Ring

    @property
    def domain(self) -> Algebra:
        return self.ends[0]

    @property
    def codomain(self) -> Algebra:
        return self.ends[1]

    def __repr__(self) -> str:
        return f"morphism from {self.domain} to {self.codomain}"


@attrs.frozen(slots=False, repr=False)
class _ByMatrix(Between):
    """A matrix, so two of these are equal exactly if they are the same map."""

    _entries: Entries

    @cached_property
    def _columns(self) -> dict[Key, Terms]:
        columns: dict[Key, Terms] = {}
        for a, b, c in sorted(self._entries, key=lambda entry: self.codomain.sort_key(entry[1])):
            columns.setdefault(a, {})[b] = c
        return columns

    def image_of_key(self, key: Key) -> Terms:
        return self._columns.get(key, {})

    def _with_scalars(
        self, domain: Algebra, codomain: Algebra, values: tuple[tuple[str, str], ...]
    ) -> Morphism:
        change = _ScalarChange(self.ring, values, codomain.ring)
        return listed(domain, codomain, {a: change(terms) for a, terms in self._columns.items()})


@attrs.frozen(slots=False, repr=False)
class _ByRule(Between):
    """Unlike a closure, a function beside its arguments compares and pickles."""

    _rule: Callable[..., Terms]
    _arguments: tuple[object, ...]

    def image_of_key(self, key: Key) -> Terms:
        return self._rule(*self._arguments, key)

    def by_rules(self) -> ByRules | None:
        if self._rule is not _in_turn:
            return None
        second, first = map(rules_of, self._arguments)
        return first.joined(second) if first and second else None


def listed(domain: Algebra, codomain: Algebra, images: Mapping[Key, Terms]) -> Morphism:
    """The linear map with these images of keys. The other keys go to zero."""
    entries = frozenset((a, b, c) for a, terms in images.items() for b, c in terms.items())
    return _ByMatrix((domain, codomain), codomain.ring, entries)


def on_basis(
    domain: Algebra, codomain: Algebra, rule: Callable[..., Terms], *arguments: object
) -> Morphism:
    """The linear map that sends a key to `rule(*arguments, key)`."""
    if domain.dimension is None:
        return _ByRule((domain, codomain), codomain.ring, rule, arguments)
    return listed(domain, codomain, {key: rule(*arguments, key) for key in domain.finite_keys})


@attrs.frozen(slots=False)
class _ScalarChange(HasCaches):
    """Sets the parameters in `values`, and enters `target`."""

    source: Ring
    values: tuple[tuple[str, str], ...]
    target: Ring

    @cached_property
    def _evaluate(self) -> Callable[[Scalar], Scalar]:
        return self.source.specialize(dict(self.values))[1]

    def __call__(self, terms: Terms) -> Terms:
        return converted({key: self._evaluate(c) for key, c in terms.items()}, self.target)


def _with_changed_scalars(morphism: Morphism, change: _ScalarChange, key: Key) -> Terms:
    return change(morphism.image_memo[key])


def _in_turn(second: Morphism, first: Morphism, key: Key) -> Terms:
    return second.apply_terms(first.image_memo[key])
