"""Morphisms of Lie and post-Lie algebras."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from multipledispatch import Dispatcher

from postlie.linear.element import Element
from postlie.linear.maps import LinearMap
from postlie.scalars.ring import Ring

#: Entries take `(parent, morphism)`, where the parent is built on the domain as its enveloping
#: algebra is, and return the function that maps elements of that parent.
induced_maps = Dispatcher("induced_maps")


class Morphism(LinearMap):
    """A linear map of Lie algebras that is meant to keep the bracket, and ▷ if both have one.

    Called on an element of U(domain), it gives the image in U(codomain).
    """

    @property
    def ring(self) -> Ring:
        ring: Ring = self.codomain.ring
        return ring

    @cached_property
    def _induced(self) -> dict[type, Callable[[Any], Any]]:
        return {}

    def __call__(self, element: object) -> Any:
        if not isinstance(element, Element):
            return super().__call__(element)
        kind = type(element.parent)
        if kind not in self._induced:
            rule = induced_maps.dispatch(kind, type(self))
            self._induced[kind] = super().__call__ if rule is None else rule(element.parent, self)
        return self._induced[kind](element)
