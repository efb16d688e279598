"""Linear maps given on a basis."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Generic, TypeVar

from postlie.linear.element import Element, Parent
from postlie.linear.images import Images
from postlie.linear.terms import Key, Terms
from postlie.memo import HasCaches

Domain = TypeVar("Domain", bound=Parent, covariant=True)
Codomain = TypeVar("Codomain", bound=Parent, covariant=True)
_Image = TypeVar("_Image", bound=Element)


class LinearMap(HasCaches, ABC, Generic[Domain, Codomain]):
    """Call it on an element of `domain`, or on anything that `domain` reads or converts."""

    @property
    @abstractmethod
    def domain(self) -> Domain: ...

    @property
    @abstractmethod
    def codomain(self) -> Codomain: ...

    @abstractmethod
    def _image_of_key(self, key: Key) -> Terms:
        """The image of one basis element. It may look up `_images` for others."""

    @cached_property
    def _images(self) -> Images:
        return Images(self._image_of_key)

    def _apply(self, terms: Terms) -> Terms:
        return self._images.apply(terms)

    def __call__(self: "LinearMap[Parent, Parent[_Image]]", element: object) -> _Image:
        return self.codomain._element(self._apply(self.domain(element)._terms))

    def __repr__(self) -> str:
        return f"{type(self).__name__} from {self.domain} to {self.codomain}"
