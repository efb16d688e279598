"""Morphisms out of the operads that a bracket and a product generate."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

import attrs

from postlie.combinatorics.permutations import identity
from postlie.errors import AxiomError, OperandError
from postlie.lie.axioms import AXIOMS
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.terms import Key, Terms
from postlie.memo import HasCaches
from postlie.scalars.ring import Ring
from postlie.structures.algebra import AlgebraElement
from postlie.structures.free_algebra import Lift
from postlie.structures.operad import Operad, Operation, require_operation
from postlie.varieties.multilinear import MultilinearOperad


class _Expressions(PostLieAlgebra):
    """The multilinear part of the free algebra over an operad, with two chosen operations.

    A key is a pair: the increasing numbers of some variables, and the key of an operation on
    them. Lifting a free algebra to this one evaluates its trees inside the operad.
    """

    def __init__(self, bracket: Operation, product: Operation) -> None:
        super().__init__(ring=bracket.operad.ring)
        self._operad = bracket.operad
        self._bracket_image, self._product_image = bracket, product

    def basis(self, degree: int) -> list[Key]:
        return [key for number in identity(degree) for key in self.variable(number)._terms]

    def variable(self, number: int) -> AlgebraElement:
        return self._element({((number,), k): c for k, c in self._operad.unit()._terms.items()})

    def bracket_on_basis(self, a: Key, b: Key) -> Terms:
        return self._joined(self._bracket_image, a, b)

    def product_on_basis(self, a: Key, b: Key) -> Terms:
        return self._joined(self._product_image, a, b)

    def _joined(self, binary: Operation, a: Key, b: Key) -> Terms:
        left, right = (Operation(self._operad.component(len(n)), {key: 1}) for n, key in (a, b))
        numbers = tuple(sorted(a[0] + b[0]))
        places = [numbers.index(number) + 1 for number in a[0] + b[0]]
        result = binary.compose(2, right).compose(1, left).permute(places)
        return {(numbers, key): c for key, c in result._terms.items()}


@attrs.frozen(slots=False, repr=False)
class OperadMorphism(HasCaches):
    """Sends the bracket and the product to two binary operations. Call it on an operation."""

    domain: MultilinearOperad
    _bracket: Operation
    _product: Operation

    @property
    def codomain(self) -> Operad:
        return self._bracket.operad

    def __call__(self, operation: Operation | str) -> Operation:
        source = self.domain(operation)
        if source.arity not in self._lifts:
            variables = tuple(map(self._expressions.variable, identity(source.arity)))
            self._lifts[source.arity] = Lift(self.domain._algebra(source.arity), variables)
        convert = self.codomain.ring.convert
        image = self._lifts[source.arity]._apply({k: convert(c) for k, c in source._terms.items()})
        terms = {key: c for (_, key), c in image.items()}
        return Operation(self.codomain.component(source.arity), terms)

    def __repr__(self) -> str:
        return f"morphism from {self.domain} to {self.codomain}"

    @property
    def ring(self) -> Ring:
        return self.codomain.ring

    @cached_property
    def _expressions(self) -> _Expressions:
        return _Expressions(self._bracket, self._product)

    @cached_property
    def _lifts(self) -> dict[int, Lift]:
        return {}


def lifted(domain: MultilinearOperad, images: Mapping[str, object]) -> OperadMorphism:
    """The morphism with these images of "bracket" and "product"; one that is left out is zero.

    The relations of all three operads are the post-Lie axioms, which arity 3 decides.
    """
    operations = {name: require_operation(image) for name, image in images.items()}
    target = next(iter(operations.values())).operad
    for name, operation in operations.items():
        if require_operation(operation, target).arity != 2:
            raise OperandError(f"the image of the {name} has arity {operation.arity}, not 2")
    if not target.ring.includes(domain.ring):
        raise OperandError(f"the scalars of {target} do not include those of {domain}")
    zero = target.component(2).zero()
    morphism = OperadMorphism(
        domain, operations.get("bracket", zero), operations.get("product", zero)
    )
    expressions = morphism._expressions
    for axiom in AXIOMS:
        variables = map(expressions.variable, identity(len(axiom.quantifier.names)))
        if any(left != right for left, right in axiom.equations(expressions, *variables)):
            raise AxiomError(
                f"no morphism out of {domain} has these images: they break '{axiom.name}'"
            )
    return morphism
