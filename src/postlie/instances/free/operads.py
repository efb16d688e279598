"""The operads Lie, PreLie and PostLie, and the morphisms between them."""

from collections.abc import Iterator
from itertools import permutations
from math import factorial

from postlie.arithmetic.combinatorics import trees
from postlie.arithmetic.combinatorics.trees import Forest, Tree
from postlie.arithmetic.combinatorics.words import Word
from postlie.framework.algebras.multilinear import MultilinearOperad
from postlie.framework.algebras.operad import Operation
from postlie.framework.algebras.operad_morphisms import OperadMorphism, lifted
from postlie.instances.free.free_lie import FreeLie
from postlie.instances.free.free_post_lie import FreePostLie
from postlie.instances.free.free_pre_lie import FreePreLie


def _labelled_trees(names: tuple[str, ...], nodes: int) -> Iterator[Tree]:
    """The planar trees that carry each name once. A spare node is the root, and has no label."""
    for shape in trees.trees_by_size({"": 1}, nodes, ordered=True)[nodes]:
        template = shape.replace("[", "{}[")
        for labels in permutations(names):
            yield template.format(*[""] * (nodes - len(names)), *labels)


class LieOperad(MultilinearOperad):
    """Multilinear Lie polynomials, in the Lyndon basis. Arity n has dimension (n − 1)!.

    >>> LieOperad().operations(3)
    [[x1, [x2, x3]], [[x1, x3], x2]]
    """

    def lift(self, *, bracket: Operation) -> OperadMorphism:
        """The morphism to any operad that sends [x1, x2] to `bracket`."""
        return lifted(self, {"bracket": bracket})

    def _free_on(self, names: tuple[str, ...]) -> FreeLie:
        return FreeLie(names, ring=self.ring)

    def _dimension(self, arity: int) -> int:
        return factorial(arity - 1)

    def _candidates(self, names: tuple[str, ...]) -> Iterator[Word]:
        return ((names[0], *rest) for rest in permutations(names[1:]))


class PreLieOperad(MultilinearOperad):
    """Rooted trees with the nodes x1, …, xn. Arity n has dimension nⁿ⁻¹.

    >>> PreLieOperad()("x |> (y |> z)")
    x3[x1[]x2[]] + x3[x2[x1[]]]
    """

    def lift(self, *, product: Operation) -> OperadMorphism:
        """The morphism to any operad that sends x1 ▷ x2 to `product`."""
        return lifted(self, {"product": product})

    def _free_on(self, names: tuple[str, ...]) -> FreePreLie:
        return FreePreLie(names, ring=self.ring)

    def _dimension(self, arity: int) -> int:
        return int(arity ** (arity - 1))

    def _candidates(self, names: tuple[str, ...]) -> Iterator[Tree]:
        return _labelled_trees(names, len(names))


class PostLieOperad(MultilinearOperad):
    """Lie polynomials in planar trees with the nodes x1, …, xn. The dimension is (2n − 1)!/n!.

    >>> PostLieOperad().operations(2)
    [x1[x2[]], x2[x1[]], [x1[], x2[]]]
    """

    def lift(self, *, bracket: Operation, product: Operation) -> OperadMorphism:
        """The morphism to any operad with these images of [x1, x2] and x1 ▷ x2."""
        return lifted(self, {"bracket": bracket, "product": product})

    def bracket_morphism(self) -> OperadMorphism:
        """Lie → PostLie, [x, y] ↦ [x, y]."""
        return LieOperad(ring=self.ring).lift(bracket=self("[x1, x2]"))

    def double_bracket_morphism(self) -> OperadMorphism:
        """Lie → PostLie, [x, y] ↦ ⟦x, y⟧."""
        return LieOperad(ring=self.ring).lift(bracket=self("double_bracket(x1, x2)"))

    def pre_lie_morphism(self) -> OperadMorphism:
        """PostLie → PreLie, which keeps ▷ and sends the bracket to zero."""
        product = PreLieOperad(ring=self.ring)("x1 |> x2")
        return self.lift(bracket=0 * product, product=product)

    def adjoint_morphism(self) -> OperadMorphism:
        """The involution of PostLie with [x, y] ↦ −[x, y] and x ▷ y ↦ x ▷ y + [x, y]."""
        bracket = self("[x1, x2]")
        return self.lift(bracket=-bracket, product=self("x1 |> x2") + bracket)

    def _free_on(self, names: tuple[str, ...]) -> FreePostLie:
        return FreePostLie(names, ring=self.ring)

    def _dimension(self, arity: int) -> int:
        return factorial(2 * arity - 1) // factorial(arity)

    def _candidates(self, names: tuple[str, ...]) -> Iterator[Forest]:
        return map(trees.branches, _labelled_trees(names, len(names) + 1))
