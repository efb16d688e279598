"""What the free algebras share: named generators and the universal property."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Self, TypeAlias

import attrs

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.framework.algebras.algebra import Algebra, AlgebraElement, require_algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.linear.basis import refuse_name_clash, ring_suffix
from postlie.framework.linear.element import Element, basis_key, require_ring
from postlie.framework.linear.terms import Key, Terms
from postlie.syntax.names import read_names

Generators: TypeAlias = str | Iterable[str] | Mapping[str, int]


def _generator_names(names: str | Iterable[str] | None) -> tuple[str, ...] | None:
    listed = None if names is None else read_names(names, "the generators")
    for name in listed or ():
        if "[" in name or "]" in name:
            raise PostLieError(f"the generator {quoted(name)} has a square bracket, as trees do")
    return listed


@attrs.frozen(slots=False, repr=False, init=False)
class FreeAlgebra(Algebra):
    """Free on the generators `names`. A dictionary gives each name a weight, which is its size."""

    names: tuple[str, ...] | None = attrs.field(default=None, converter=_generator_names)
    ring: Ring = attrs.field(default=QQ, kw_only=True, converter=require_ring)
    #: The size of each generator, in their order.
    weights: tuple[int, ...] = attrs.field(
        init=False, default=attrs.Factory(lambda self: (1,) * len(self.labels), takes_self=True)
    )

    def __init__(self, names: Generators | None = None, *, ring: Ring = QQ) -> None:
        self.__attrs_init__(list(names) if isinstance(names, Mapping) else names, ring=ring)
        if isinstance(names, Mapping):
            weights = (
                require_integer(weight, f"the weight of {name}", minimum=1)
                for name, weight in names.items()
            )
            vars(self).update(weights=tuple(weights))

    def __attrs_post_init__(self) -> None:
        refuse_name_clash(self, self.ring)

    @property
    def labels(self) -> tuple[str, ...]:
        """The names of the generators; a single one without a name has the empty label."""
        return ("",) if self.names is None else self.names

    @cached_property
    def weight_of(self) -> Mapping[str, int]:
        """The size of each generator, by its label."""
        return dict(zip(self.labels, self.weights, strict=True))

    @property
    def is_weighted(self) -> bool:
        """Whether some generator has a size above 1."""
        return any(weight > 1 for weight in self.weights)

    @property
    def declaration(self) -> Generators | None:
        """The argument that gives a free algebra these generators."""
        return self.weight_of if self.is_weighted else self.names

    @abstractmethod
    def generator_key(self, label: str) -> Key:
        """The key of a generator."""

    @abstractmethod
    def require_target(self, target: Algebra) -> None:
        """Refuse an algebra outside the variety in which this one is free."""

    @abstractmethod
    def _lifted(self, key: Key, lift: Lift) -> Terms:
        """The image of a key that is no generator, from the images of others."""

    def generators(self) -> tuple[AlgebraElement, ...]:
        return tuple(map(self._generator, self.labels))

    def _generator(self, label: str) -> AlgebraElement:
        return self.wrap_terms({self.generator_key(label): 1})

    def lift(self, images: Element | Sequence[Element] | Mapping[str, Element]) -> Morphism:
        """The unique morphism that sends the generators to `images`.

        Give one element, a list in the order of the generators, or a dictionary by name. The
        morphism also maps the enveloping algebra. It takes the target's axioms on trust.
        """
        values = []
        for value in self.in_generator_order(images, "lift"):
            if not isinstance(value, Element):
                raise OperandError(f"the image {quoted(value)} is not an element of an algebra")
            values.append(value)
        target = require_algebra(sum(values[1:], values[0]).parent)
        self.require_target(target)
        return Lift(self.over(target.ring), tuple(map(target, values)))

    def in_generator_order(self, images: object, what: str) -> list[object]:
        """One value for each generator, from a dictionary, a list or a single value."""
        if isinstance(images, Mapping):
            if set(images) != set(self.labels):
                raise OperandError(
                    f"{what} needs one image for each of exactly the generators of {self}"
                )
            images = [images[label] for label in self.labels]
        values = list(images) if isinstance(images, list | tuple) else [images]
        if len(values) != len(self.labels) or not values:
            raise OperandError(
                f"{what} needs one image for each generator of {self}, but got {len(values)}"
            )
        return values

    def key_of(self, name: str) -> Key:
        return basis_key(self, name)

    def element_named(self, name: str) -> AlgebraElement | None:
        """The generator of this name, if there is one."""
        return self._generator(name) if name in self.labels else None

    def known_names(self) -> Iterable[str]:
        """The names of the generators."""
        return self.names or ()

    def with_ring(self, ring: Ring) -> Self:
        return attrs.evolve(self, names=self.declaration, ring=ring)

    def specialized_at(self, values: Mapping[str, object]) -> Self:
        return self.with_ring(self.ring.specialize(values)[0])

    def _listed_generators(self) -> str:
        return ", ".join(f"{x}: {w}" if self.is_weighted else x for x, w in self.weight_of.items())

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._listed_generators()}){ring_suffix(self.ring)}"


@attrs.frozen(slots=False, repr=False)
class Lift(Morphism):
    """The morphism out of a free algebra with given values on the generators."""

    _free: FreeAlgebra
    images: tuple[Element, ...]
    # Equal images may lie in different algebras on one space, such as g and its adjoint.
    _target: Algebra = attrs.field(
        init=False, default=attrs.Factory(lambda self: self.images[0].parent, takes_self=True)
    )

    @property
    def domain(self) -> FreeAlgebra:
        return self._free

    @property
    def codomain(self) -> Algebra:
        return self._target

    def defining_elements(self) -> tuple[AlgebraElement, ...]:
        return self._free.generators()

    def image_of_key(self, key: Key) -> Terms:
        for label, image in zip(self._free.labels, self.images, strict=True):
            if key == self._free.generator_key(label):
                return image.raw_terms
        return self._free._lifted(key, self)
