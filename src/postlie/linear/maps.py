"""Linear maps given on a basis."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from postlie.linear.terms import Key, Terms, linear
from postlie.memo import HasCaches, Memo


class LinearMap(HasCaches, ABC):
    """Call it on an element of `domain`, or on anything that `domain` reads or converts."""

    @property
    @abstractmethod
    def domain(self) -> Any: ...

    @property
    @abstractmethod
    def codomain(self) -> Any: ...

    @abstractmethod
    def _image_of_key(self, key: Key) -> Terms:
        """The image of one basis element. It may look up `_images` for others."""

    @cached_property
    def _images(self) -> Mapping[Key, Terms]:
        return Memo(self._image_of_key)

    def _apply(self, terms: Terms) -> Terms:
        return linear(self._images.__getitem__, terms)

    def __call__(self, element: object) -> Any:
        return self.codomain._element(self._apply(self.domain(element)._terms))

    def __repr__(self) -> str:
        return f"{type(self).__name__} from {self.domain} to {self.codomain}"
