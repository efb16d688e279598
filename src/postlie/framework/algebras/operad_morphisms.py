"""Morphisms out of the operad of a variety, given by the images of its operations."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

import attrs

from postlie.arithmetic.combinatorics.permutations import identity
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import AxiomError, OperandError
from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.algebras.axioms import evaluated
from postlie.framework.algebras.free_algebra import Lift
from postlie.framework.algebras.multilinear import MultilinearOperad
from postlie.framework.algebras.operad import Operad, Operation, require_operation
from postlie.framework.algebras.theory import Theory
from postlie.framework.identities.monomials import relations
from postlie.framework.linear.terms import Key, Terms
from postlie.memo import HasCaches


class _Expressions(Algebra):
    """The multilinear part of the free algebra over an operad, with chosen operations.

    A key is a pair: the increasing numbers of some variables, and the key of an operation on
    them. Lifting a free algebra to this one evaluates its trees inside the operad.
    """

    def __init__(self, variety: Theory, images: Mapping[str, Operation]) -> None:
        self.variety, self._chosen = variety, images
        self._operad = next(iter(images.values())).operad
        super().__init__(ring=self._operad.ring)

    def basis(self, degree: int) -> list[Key]:
        return [key for number in identity(degree) for key in self.variable(number).raw_terms]

    def variable(self, number: int) -> AlgebraElement:
        return self.wrap_terms(
            {((number,), k): c for k, c in self._operad.unit().raw_terms.items()}
        )

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        result = self._chosen[name]
        for i, (inputs, key) in reversed(list(enumerate(keys, start=1))):
            result = result.compose(i, Operation(self._operad.component(len(inputs)), {key: 1}))
        used = [number for inputs, _ in keys for number in inputs]
        numbers = tuple(sorted(used))
        result = result.permute([numbers.index(number) + 1 for number in used])
        return {(numbers, key): c for key, c in result.raw_terms.items()}


@attrs.frozen(slots=False, repr=False)
class OperadMorphism(HasCaches):
    """Sends the operations of a variety to those of an operad. Call it on an operation."""

    domain: MultilinearOperad
    #: One for each operation of the variety.
    _images: tuple[Operation, ...]

    @property
    def codomain(self) -> Operad:
        """The operad in which the images lie."""
        return self._images[0].operad

    def __call__(self, operation: Operation | str) -> Operation:
        source = self.domain(operation)
        if source.arity not in self._lifts:
            variables = tuple(map(self._expressions.variable, identity(source.arity)))
            self._lifts[source.arity] = Lift(self.domain._algebra(source.arity), variables)
        convert = self.codomain.ring.convert
        image = self._lifts[source.arity].apply_terms(
            {k: convert(c) for k, c in source.raw_terms.items()}
        )
        terms = {key: c for (_, key), c in image.items()}
        return Operation(self.codomain.component(source.arity), terms)

    def __repr__(self) -> str:
        return f"morphism from {self.domain} to {self.codomain}"

    @property
    def ring(self) -> Ring:
        """The scalars of the codomain."""
        return self.codomain.ring

    @cached_property
    def _expressions(self) -> _Expressions:
        variety = self.domain._algebra(1).variety
        return _Expressions(variety, dict(zip(variety.operations, self._images, strict=True)))

    @cached_property
    def _lifts(self) -> dict[int, Lift]:
        return {}


def lifted(domain: MultilinearOperad, images: Mapping[str, object]) -> OperadMorphism:
    """The morphism with these images of the operations, if they satisfy the identities."""
    variety = domain._algebra(1).variety
    if images.keys() != variety.operations.keys():
        raise OperandError(f"give one image for each of {', '.join(variety.operations)}, by name")
    operations = {name: require_operation(images[name]) for name in variety.operations}
    target = next(iter(operations.values())).operad
    for name, arity in variety.operations.items():
        if (given := require_operation(operations[name], target).arity) != arity:
            raise OperandError(f"the image of the {name} has arity {given}, not {arity}")
    if not target.ring.includes(domain.ring):
        raise OperandError(f"the scalars of {target} do not include those of {domain}")
    morphism = OperadMorphism(domain, tuple(operations.values()))
    expressions, presentation = morphism._expressions, variety.presentation
    for relation in relations(presentation):
        values = {x: expressions.variable(i).raw_terms for i, x in enumerate(relation.variables, 1)}
        if evaluated(expressions, tuple(relation.terms.items()), values):
            name = presentation.identities[relation.source].name
            raise AxiomError(f"no morphism out of {domain} has these images: they break '{name}'")
    return morphism
