"""Morphisms of Lie and post-Lie algebras."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, TypeAlias

import attrs
from multipledispatch import Dispatcher

from postlie.display.notebook import Displayed
from postlie.errors import OperandError, PostLieError, quoted
from postlie.linear.element import Element
from postlie.linear.maps import LinearMap
from postlie.linear.module import Module, require_ring
from postlie.linear.subspace import Subspace, converted
from postlie.linear.terms import Key, Terms
from postlie.memo import HasCaches
from postlie.scalars.factory import join
from postlie.scalars.ring import Ring, Scalar, require_parameters

#: Entries take `(parent, morphism)`, where the parent is built on the domain as its enveloping
#: algebra is, and return the function that maps elements of that parent.
induced_maps = Dispatcher("induced_maps")

#: The triples (a, b, c) with the non-zero coefficient c of the key b in the image of the key a.
Entries: TypeAlias = frozenset[tuple[Key, Key, Scalar]]


class Morphism(LinearMap, Displayed):
    """A linear map of Lie algebras that is meant to keep the bracket, and ▷ if both have one.

    Called on an element of U(domain), it gives the image in U(codomain). Nothing checks that it
    is a morphism until `verify` does.
    """

    @property
    def ring(self) -> Ring:
        ring: Ring = self.codomain.ring
        return ring

    @cached_property
    def _induced(self) -> dict[type, Callable[[Any], Any]]:
        return {}

    @cached_property
    def _extended(self) -> dict[Ring, Morphism]:
        return {}

    def __call__(self, element: object) -> Any:
        if not isinstance(element, Element):
            return super().__call__(element)
        ring = element.parent.ring
        if not self.ring.includes(ring) and self._extends_to(wider := join(self.ring, ring)):
            return self.over(wider)(element)
        kind = type(element.parent)
        if kind not in self._induced:
            rule = induced_maps.dispatch(kind, type(self))
            self._induced[kind] = super().__call__ if rule is None else rule(element.parent, self)
        return self._induced[kind](element)

    def _extends_to(self, ring: Ring) -> bool:
        ends = self.domain, self.codomain
        return ring != self.ring and all(end._extends_to(ring) for end in ends)

    def compose(self, inner: Morphism) -> Morphism:
        """The morphism that applies `inner` first and then this one."""
        if not isinstance(inner, Morphism):
            raise OperandError(f"expected a morphism, not {quoted(inner)}")
        ring = join(self.ring, inner.ring)
        second, first = self.over(ring), inner.over(ring)
        if not first.codomain._is_same(second.domain):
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
        keys = list(domain._finite_keys)
        image = Subspace(self.ring, codomain.sort_key, (self._images[key] for key in keys))
        ring = image.needed_ring()
        domain, codomain = domain.over(ring), codomain.over(ring)

        def combined(coordinates: Terms | None) -> Terms:
            return converted(
                {keys[position]: c for position, c in (coordinates or {}).items()}, ring
            )

        for relation in image.relations:
            lost = quoted(domain._element(combined(relation)))
            raise PostLieError(f"the {self} has no inverse: it sends {lost} to 0")
        images = {key: combined(image.coordinates({key: 1})) for key in codomain._finite_keys}
        return listed(codomain, domain, images)

    def over(self, ring: Ring) -> Morphism:
        """The same morphism between the algebras with more scalars."""
        if require_ring(ring) == self.ring:
            return self
        if ring not in self._extended:
            ends = self.domain.over(ring), self.codomain.over(ring)
            self._extended[ring] = self._with_scalars(*ends, ())
        return self._extended[ring]

    def specialize(self, values: Mapping[str, object] | None = None, /, **named: object) -> Any:
        """The morphism in which parameters take values, there and in both algebras."""
        require_parameters(self.ring, {} if values is None else values)
        chosen = {**(values or {}), **named}
        if not chosen:
            return self
        ends = self.domain.specialize(chosen), self.codomain.specialize(chosen)
        return self._with_scalars(*ends, tuple(sorted((n, str(v)) for n, v in chosen.items())))

    def _with_scalars(
        self, domain: Module, codomain: Module, values: tuple[tuple[str, str], ...]
    ) -> Morphism:
        change = _ScalarChange(self.ring, values, codomain.ring)
        return on_basis(domain, codomain, _with_changed_scalars, self, change)


@attrs.frozen(slots=False, repr=False)
class _Between(Morphism):
    _ends: tuple[Any, Any]
    # A user's own __eq__ may not know about the ring.
    _scalars: Ring

    @property
    def domain(self) -> Any:
        return self._ends[0]

    @property
    def codomain(self) -> Any:
        return self._ends[1]

    def __repr__(self) -> str:
        return f"morphism from {self.domain} to {self.codomain}"


@attrs.frozen(slots=False, repr=False)
class _Listed(_Between):
    """A matrix, so two of these are equal exactly if they are the same map."""

    _entries: Entries

    @cached_property
    def _columns(self) -> dict[Key, Terms]:
        columns: dict[Key, Terms] = {}
        for a, b, c in sorted(self._entries, key=lambda entry: self.codomain.sort_key(entry[1])):
            columns.setdefault(a, {})[b] = c
        return columns

    def _image_of_key(self, key: Key) -> Terms:
        return self._columns.get(key, {})

    def _with_scalars(
        self, domain: Module, codomain: Module, values: tuple[tuple[str, str], ...]
    ) -> Morphism:
        change = _ScalarChange(self.ring, values, codomain.ring)
        return listed(domain, codomain, {a: change(terms) for a, terms in self._columns.items()})


@attrs.frozen(slots=False, repr=False)
class _ByRule(_Between):
    """Unlike a closure, a function beside its arguments compares and pickles."""

    _rule: Callable[..., Terms]
    _arguments: tuple[Any, ...]

    def _image_of_key(self, key: Key) -> Terms:
        return self._rule(*self._arguments, key)


def listed(domain: Module, codomain: Module, images: Mapping[Key, Terms]) -> Morphism:
    """The linear map with these images of keys. The other keys go to zero."""
    entries = frozenset((a, b, c) for a, terms in images.items() for b, c in terms.items())
    return _Listed((domain, codomain), codomain.ring, entries)


def on_basis(
    domain: Module, codomain: Module, rule: Callable[..., Terms], *arguments: object
) -> Morphism:
    """The linear map that sends a key to `rule(*arguments, key)`."""
    if domain.dimension is None:
        return _ByRule((domain, codomain), codomain.ring, rule, arguments)
    return listed(domain, codomain, {key: rule(*arguments, key) for key in domain._finite_keys})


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
    return change(morphism._images[key])


def _in_turn(second: Morphism, first: Morphism, key: Key) -> Terms:
    return second._apply(first._images[key])
