"""The extension of a morphism g → h to U(g) → U(h)."""

from typing import Any

import attrs

from postlie.combinatorics.words import Word
from postlie.hopf.enveloping import EnvelopingAlgebra
from postlie.hopf.models import default_model
from postlie.hopf.star import StarAlgebra
from postlie.linear.maps import LinearMap
from postlie.linear.terms import Terms
from postlie.structures.morphism import Morphism, induced_maps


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
    return InducedMap(morphism)


@induced_maps.register(StarAlgebra, Morphism)
def _on_star_algebra(parent: Any, morphism: Morphism) -> Any:
    induced = InducedMap(morphism)
    return lambda element: induced.codomain.star_algebra()(induced(element))
