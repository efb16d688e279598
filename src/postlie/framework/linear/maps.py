"""Linear maps given on a basis."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Generic, TypeVar

from postlie.framework.linear.element import Element, Parent
from postlie.framework.linear.growth import Growth
from postlie.framework.linear.images import Images
from postlie.framework.linear.terms import Key, Terms
from postlie.memo import HasCaches

Domain = TypeVar("Domain", bound=Parent, covariant=True)
Codomain = TypeVar("Codomain", bound=Parent, covariant=True)
_Image = TypeVar("_Image", bound=Element)

_SHORT_WORD = 10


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

    def _apply_within_limits(self, terms: Terms) -> Terms:
        """For a user's element. A map that can foresee the length of an image refuses here."""
        return self._apply(terms)

    def __call__(self: "LinearMap[Parent, Parent[_Image]]", element: object) -> _Image:
        return self.codomain.wrap_terms(self._apply_within_limits(self.domain(element).raw_terms))

    def __repr__(self) -> str:
        return f"{type(self).__name__} from {self.domain} to {self.codomain}"


class WordMap(LinearMap[Domain, Codomain]):
    """The image of a word is made from that of the word without its first letter."""

    def _apply_within_limits(self, terms: Terms) -> Terms:
        # The ends of the longest word are needed anyway, and show in time where it leads.
        word = max(terms, key=len, default=())
        if len(word) > _SHORT_WORD:
            growth = Growth(len(word))
            for start in range(len(word), 0, -1):
                growth.watch(self._images[word[start:]])
        return self._apply(terms)
