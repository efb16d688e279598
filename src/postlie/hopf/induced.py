"""The extension of a morphism g → h to U(g) → U(h), and to U(ḡ) → U(h̄)."""

from functools import cache
from typing import Any

import attrs

from postlie.combinatorics.words import Word
from postlie.hopf.enveloping import EnvelopingAlgebra
from postlie.hopf.models import default_model
from postlie.hopf.star import StarAlgebra
from postlie.lie.derived import DoubleAlgebra
from postlie.lie.post_lie import require_post_lie_algebra
from postlie.linear.maps import LinearMap
from postlie.linear.terms import Terms
from postlie.structures.morphism import Morphism, induced_maps, on_basis


@attrs.frozen(slots=False, repr=False, eq=False)
class InducedMap(LinearMap):
    """Sends a word to the product of the images of its letters."""

    morphism: Morphism

    @property
    def domain(self) -> EnvelopingAlgebra:
        return default_model(self.morphism.domain)

    @property
    def codomain(self) -> EnvelopingAlgebra:
        return default_model(self.morphism.codomain)

    def _image_of_key(self, key: Word) -> Terms:
        if not key:
            return {(): 1}
        first = self.morphism._images[self.domain._key_of_letter(key[0])]
        return self.codomain._multiply(self.codomain._embed(first), self._images[key[1:]])


@induced_maps.register(EnvelopingAlgebra, Morphism)
def _on_enveloping_algebra(parent: Any, morphism: Morphism) -> Any:
    induced = InducedMap(morphism)

    @cache
    def on_doubles() -> InducedMap:
        ends = morphism.domain.double(), require_post_lie_algebra(morphism.codomain).double()
        return InducedMap(on_basis(*ends, morphism._images.__getitem__))

    def image(element: Any) -> Any:
        g = element.parent.lie_algebra
        is_double = isinstance(g, DoubleAlgebra) and _is_over(g.base, morphism.domain)
        return (on_doubles() if is_double else induced)(element)

    return image


def _is_over(g: Any, extended: Any) -> bool:
    return bool(g._extends_to(extended.ring) and g.over(extended.ring)._is_same(extended))


@induced_maps.register(StarAlgebra, Morphism)
def _on_star_algebra(parent: Any, morphism: Morphism) -> Any:
    induced = InducedMap(morphism)
    return lambda element: induced.codomain.star_algebra()(induced(element))
