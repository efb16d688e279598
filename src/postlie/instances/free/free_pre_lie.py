"""The free pre-Lie algebra."""

from random import Random
from typing import ClassVar

from postlie.arithmetic.combinatorics import trees
from postlie.arithmetic.combinatorics.trees import Tree, symmetry
from postlie.arithmetic.scalars.ring import Scalar
from postlie.errors import OperandError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.free_algebra import Lift
from postlie.framework.lie.post_lie import PreLieAlgebra, require_post_lie_algebra
from postlie.framework.linear.basis import listable
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.terms import Key, Terms
from postlie.instances.free.forests import UnorderedForests
from postlie.instances.free.tree_algebra import TreeAlgebra
from postlie.instances.free.word_algebra import require_free


class FreePreLie(TreeAlgebra, PreLieAlgebra):
    """Rooted trees, with x ▷ y the sum of all ways to attach x to a node of y.

    A key is the text of a tree, with its branches sorted.

    >>> FreePreLie()("[[]] |> [[][]]")
    2 [[[[]]][]] + [[[]][][]]
    """

    enveloping_class: ClassVar[type[UnorderedForests]] = UnorderedForests
    is_ordered = False

    def basis(self, degree: int) -> list[Tree]:
        return [tree for layer in self.letters_by_size(listable(self, degree)) for tree in layer]

    def product_on_basis(self, a: Tree, b: Tree) -> Terms:
        return dict(self._grafts[a, b])

    def symmetry_on_basis(self, a: Tree) -> int:
        """σ, the number of automorphisms, which is ⟨a, a⟩."""
        return symmetry((a,))

    def _graft(self, pair: tuple[Tree, Tree]) -> dict[Tree, int]:
        branch, tree = pair
        label, children = trees.root_label(tree), self.branches_of[tree]
        forests = {tuple(sorted((branch, *children))): 1}
        self._add_grafts(forests, branch, {children: 1}, 1)
        return {f"{label}[{''.join(forest)}]": count for forest, count in forests.items()}

    def _add_grafts(self, total: Terms, branch: Tree, forests: Terms, factor: Scalar) -> None:
        grafts = self._grafts
        for forest, coefficient in forests.items():
            scale, previous = factor * coefficient, None
            for place, tree in enumerate(forest):
                if tree == previous:
                    continue
                weight, previous = scale * forest.count(tree), tree
                others = forest[:place] + forest[place + 1 :]
                for grown, count in grafts[branch, tree].items():
                    result = (grown,) + others  # noqa: RUF005 (this is the quicker way)
                    if others and grown > others[0]:
                        result = tuple(sorted(result))
                    total[result] = total.get(result, 0) + weight * count

    def size(self, key: Tree) -> int:
        return self._tree_size(key)

    def sort_key(self, key: Tree) -> Rank:
        return self._tree_size(key), key

    def name_of(self, key: Tree) -> str:
        return key

    def counts_by_size(self, degree: int) -> list[int]:
        return self._letter_counts(degree)

    def random_key(self, random: Random, size: int, degree: int) -> Tree:
        return trees.unordered(self._random_letter(random, size))

    def has_key(self, key: Key) -> bool:
        return trees.is_tree(key, self.labels) and trees.unordered(key) == key

    def key_of_tree(self, tree: Tree) -> Tree:
        return trees.unordered(tree)

    def require_target(self, target: Algebra) -> None:
        require_free(self, FreePreLie)
        if not require_post_lie_algebra(target).is_known_zero("bracket"):
            raise OperandError(
                f"{target} is not known to have a zero bracket, so it is no target for the free "
                "pre-Lie algebra; lift from FreePostLie instead"
            )

    def _lifted(self, key: Tree, lift: Lift) -> Terms:
        return self._lifted_tree(key, lift)
