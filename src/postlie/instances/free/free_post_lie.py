"""The free post-Lie algebra."""

from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from typing import ClassVar

from postlie.arithmetic.combinatorics import trees
from postlie.arithmetic.combinatorics.trees import Forest, Tree
from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.free_algebra import Lift
from postlie.framework.lie.post_lie import require_post_lie_algebra
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.terms import Terms
from postlie.instances.free.forests import OrderedForests
from postlie.instances.free.magma import ExtendedMagma
from postlie.instances.free.tree_algebra import TreeAlgebra
from postlie.instances.free.word_algebra import require_free
from postlie.memo import Memo


class FreePostLie(TreeAlgebra, ExtendedMagma):
    """The free Lie algebra on planar trees, with left grafting as ▷.

    A key is a Lyndon word of trees, which are ordered by number of nodes, then as strings.

    >>> FreePostLie()("[] |> bracket([], [[]])")
    bracket([], [[[]]]) + bracket([], [[][]])
    """

    enveloping_class: ClassVar[type[OrderedForests]] = OrderedForests
    is_ordered = True

    def letter_on_letter(self, a: Tree, b: Tree) -> Terms:
        return self._grafts[a, b]

    def _graft(self, pair: tuple[Tree, Tree]) -> dict[Tree, int]:
        return dict(Counter(trees.graftings(*pair)))

    def _add_grafts(self, total: Terms, branch: Tree, forests: Terms, factor: Scalar) -> None:
        grafts = self._grafts
        for forest, coefficient in forests.items():
            weight, changed = factor * coefficient, list(forest)
            for place, tree in enumerate(forest):
                for grown, count in grafts[branch, tree].items():
                    changed[place] = grown
                    result = tuple(changed)
                    total[result] = total.get(result, 0) + weight * count
                changed[place] = tree

    def size(self, key: Forest) -> int:
        return sum(map(self._tree_size, key))

    def _rank(self, letter: Tree) -> Rank:
        return trees.tree_rank(letter)

    def is_letter(self, letter: object) -> bool:
        return isinstance(letter, str) and (letter in self.branches_of or self._known_trees[letter])

    @cached_property
    def _known_trees(self) -> Mapping[str, bool]:
        return Memo(lambda text: trees.is_tree(text, self.labels))

    def _bracket_name(self, left: str, right: str) -> str:
        # Without labels, square brackets are taken by the trees.
        return f"bracket({left}, {right})" if self.names is None else f"[{left}, {right}]"

    def key_of_tree(self, tree: Tree) -> Forest:
        return (tree,)

    def require_target(self, target: Algebra) -> None:
        require_free(self, FreePostLie)
        require_post_lie_algebra(target)

    def _lifted(self, key: Forest, lift: Lift) -> Terms:
        if len(key) == 1:
            return self._lifted_tree(key[0], lift)
        return self._lifted_bracket(key, lift)
