"""The post-Lie algebra of decorated trees, after Bruned and Katsetsiadis."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from math import comb, factorial, prod
from operator import add
from random import Random
from typing import Self, TypeAlias

import attrs
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.combinatorics import decorated
from postlie.arithmetic.combinatorics.decorated import (
    Mark,
    Planted,
    cancellations,
    marks,
    nodes,
    shifted,
)
from postlie.arithmetic.combinatorics.words import Word, count_multisets, next_words, random_sizes
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.display.typeset import Phrase
from postlie.errors import PostLieError, quoted, require_integer
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.hopf.dual import DualAlgebra
from postlie.framework.hopf.enveloping import EnvelopingAlgebra
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.basis import listable, refuse_name_clash, ring_suffix
from postlie.framework.linear.element import require_ring
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.terms import Key, Terms, collected
from postlie.instances.free.decorated_text import Alphabet
from postlie.memo import Memo
from postlie.syntax.names import is_plain_name, read_names

#: i − 1 stands for Xᵢ.
_Key: TypeAlias = int | Planted


def _dimension(value: int) -> int:
    limits.enforce("dimension", require_integer(value, "dimension", minimum=1), "the dimension")
    return int(value)


def _derivatives(value: int) -> int:
    limits.enforce("degree", require_integer(value, "derivatives"), "the number of derivatives")
    return int(value)


class _DecoratedWords(EnvelopingAlgebra):
    def dual_algebra(self, *, star: bool = True) -> DualAlgebra:
        # A subclass may have other operations.
        is_fast = star and type(self.lie_algebra) is DecoratedTrees
        return Recentering._of(self) if is_fast else super().dual_algebra(star=star)

    @property
    def shuffle_algebra(self) -> DualAlgebra:
        return self.dual_algebra(star=type(self.lie_algebra) is DecoratedTrees)


@attrs.frozen(slots=False, repr=False, init=False)
class DecoratedTrees(PostLieAlgebra):
    """X₁, …, X_d and the planted trees Iₐ(τ), with marks a on edges and k on nodes, in ℕᵈ.

    Nothing acts on an Xᵢ, and the only brackets are [Iₐ(τ), Xᵢ] = Iₐ₋ₑᵢ(τ).

    - Xᵢ ▷ Iₐ(τ) adds eᵢ to the mark of one node of τ, in all ways.
    - Iₐ(σ) ▷ I_b(τ) is the sum over the nodes of τ and over l ≤ min(a, k) of binomial(k, l) times
      the tree in which the node has the mark k − l, and carries σ on an edge marked a − l.

    Marks of edges have |a| ≤ `derivatives`. An edge has the size `derivatives` + 1 − |a|, a node
    has the size |k|, and Xᵢ has the size 1. Each edge has one of the types `edges`, and each node
    at most one of the `noises`. Neither adds to the size.

    >>> g = DecoratedTrees(dimension=1, derivatives=1, noises="xi")
    >>> g("I{1: xi} |> I{0: X1^2}")
    2 I{0: X1 I(0: xi)} + I{0: X1^2 I(1: xi)}
    """

    _alphabet: Alphabet
    ring: Ring = attrs.field()

    _pbw_class = _DecoratedWords

    def __init__(
        self,
        dimension: int = 1,
        derivatives: int = 1,
        *,
        edges: str | Iterable[str] = "I",
        noises: str | Iterable[str] = (),
        ring: Ring = QQ,
    ) -> None:
        types = read_names(edges, "the types of edges"), read_names(noises, "the noises")
        alphabet = Alphabet(_dimension(dimension), _derivatives(derivatives), *types)
        if not alphabet.edges:
            raise PostLieError("decorated trees need at least one type of edge")
        for name in read_names([*types[0], *types[1]], "the types of edges and the noises"):
            if not is_plain_name(name) or name == "X" or alphabet.direction(name) is not None:
                raise PostLieError(f"{quoted(name)} cannot name a type of edge or a noise")
        self.__attrs_init__(alphabet, require_ring(ring))
        refuse_name_clash(self, ring)

    @property
    def space_dimension(self) -> int:
        """d. The `dimension` of the algebra itself is infinite, so `None`."""
        return self._alphabet.dimension

    @property
    def derivatives(self) -> int:
        """The bound on |a| for the mark a of an edge."""
        return self._alphabet.derivatives

    @property
    def edges(self) -> tuple[str, ...]:
        """The names of the types of edges."""
        return self._alphabet.edges

    @property
    def noises(self) -> tuple[str, ...]:
        """The names of the noises."""
        return self._alphabet.noises

    # The operations.

    def bracket_on_basis(self, a: _Key, b: _Key) -> Terms:
        if isinstance(a, Planted) and isinstance(b, int):
            lowered = a._replace(derivative=shifted(a.derivative, b, -1))
            return {lowered: 1} if a.derivative[b] else {}
        if isinstance(a, int) and isinstance(b, Planted):
            return dict.fromkeys(self.bracket_on_basis(b, a), -1)
        return {}

    def product_on_basis(self, a: _Key, b: _Key) -> Terms:
        return dict(self._actions[a, b]) if isinstance(b, Planted) else {}

    @cached_property
    def _actions(self) -> Mapping[tuple[_Key, Planted], Terms]:
        return Memo(self._act_on_nodes)

    def _act_on_nodes(self, pair: tuple[_Key, Planted]) -> Terms:
        x, tree = pair
        if isinstance(x, Planted):
            lowest = [
                (tree.carrying(power, x._replace(derivative=mark), *tree.branches), ways)
                for mark, power, ways in cancellations(x.derivative, tree.power)
            ]
        else:
            lowest = [(tree._replace(power=shifted(tree.power, x, 1)), 1)]
        higher = (
            (tree.carrying(tree.power, changed, *others), count * ways)
            for branch, others, count in tree.splits()
            for changed, ways in self._actions[x, branch].items()
        )
        return collected([*lowest, *higher])

    def is_known_zero(self, name: str) -> bool:
        return name == BRACKET and not self.derivatives and type(self) is DecoratedTrees

    def symmetry_on_basis(self, a: _Key) -> int:
        """⟨a, a⟩: the number of automorphisms, times k! for the mark k of each node."""
        return decorated.symmetry(a) if isinstance(a, Planted) else 1

    # The basis.

    def size(self, key: _Key) -> int:
        if isinstance(key, int):
            return 1
        edge = self.derivatives + 1
        return sum(edge - sum(node.derivative) + sum(node.power) for _, node in nodes(key))

    def sort_key(self, key: _Key) -> Rank:
        # With X first, the PBW monomials are the trees Xᵏ Iₐ(τ) ⋯ of regularity structures.
        return (0, key) if isinstance(key, int) else (self.key_sizes[key], key)

    def basis(self, degree: int) -> list[_Key]:
        degree, d = listable(self, degree), self.space_dimension
        trees: list[list[Planted]] = [[]]
        forests: list[list[tuple[Planted, ...]]] = [[()]]
        for size in range(1, degree + 1):
            layer = (
                Planted(kind, mark, power, noise, branches)
                for order, total, rest in self._shares(size)
                for branches in forests[rest]
                for kind in range(len(self.edges))
                for mark in marks(d, order)
                for power in marks(d, total)
                for noise in range(len(self.noises) + 1)
            )
            trees.append(sorted(layer))
            forests.append(next_words(trees, forests, tuple) if size < degree else [])
        return [*range(d if degree else 0), *(tree for listed in trees for tree in listed)]

    def _shares(self, size: int) -> Iterable[tuple[int, int, int]]:
        """|a|, |k| and the size of the branches, for the trees of this size."""
        for edge in range(1, min(self.derivatives + 1, size) + 1):
            for total in range(size - edge + 1):
                yield self.derivatives + 1 - edge, total, size - edge - total

    def counts_by_size(self, degree: int) -> list[int]:
        d, types = self.space_dimension, len(self.edges) * (len(self.noises) + 1)
        trees = [0]
        for size in range(1, degree + 1):
            forests = count_multisets(trees, size - 1)
            shares = self._shares(size)
            ways = (comb(a + d - 1, a) * comb(k + d - 1, k) * forests[n] for a, k, n in shares)
            trees.append(types * sum(ways))
        return [count + d * (size == 1) for size, count in enumerate(trees)]

    def random_key(self, random: Random, size: int, degree: int) -> _Key:
        is_variable = (
            size == 1 and random.randrange(self.counts_by_size(1)[1]) < self.space_dimension
        )
        return random.randrange(self.space_dimension) if is_variable else self._grown(random, size)

    def _grown(self, random: Random, size: int) -> Planted:
        """Every tree of this size can come out."""
        order, total, rest = random.choice(list(self._shares(size)))
        directions = range(self.space_dimension)
        drawn = (random.choices(directions, k=n) for n in (order, total))
        mark, power = (tuple(map(chosen.count, directions)) for chosen in drawn)
        branches = (self._grown(random, n) for n in random_sizes(random, [1] * size, rest))
        kind, noise = random.randrange(len(self.edges)), random.randrange(len(self.noises) + 1)
        return Planted(kind, mark, power, noise, tuple(sorted(branches)))

    def has_key(self, key: Key) -> bool:
        if type(key) is int:
            return 0 <= key < self.space_dimension
        return isinstance(key, Planted) and all(self._is_node(node) for _, node in nodes(key))

    def _is_node(self, node: Planted) -> bool:
        return (
            len(node.derivative) == len(node.power) == self.space_dimension
            and sum(node.derivative) <= self.derivatives
            and node.kind < len(self.edges)
            and node.noise <= len(self.noises)
        )

    # Names.

    def name_of(self, key: _Key) -> str:
        return f"X{key + 1}" if isinstance(key, int) else self._alphabet.name(key)

    def key_of(self, name: str) -> _Key:
        direction = self._alphabet.direction(name)
        return self._alphabet.read(name) if direction is None else direction

    def element_named(self, name: str) -> AlgebraElement | None:
        # Only a tree has braces, so a slip in one deserves its own message.
        stem, brace, _ = name.partition("{")
        is_ours = stem in self.edges if brace else self._alphabet.direction(name) is not None
        return self.wrap_terms({self.key_of(name): 1}) if is_ours else None

    def known_names(self) -> Iterable[str]:
        return map(self.name_of, range(self.space_dimension))

    def _picture_of(self, key: _Key) -> Phrase:
        alphabet = self._alphabet
        return alphabet.variable(key) if isinstance(key, int) else alphabet.picture(key)

    def __repr__(self) -> str:
        types = {"edges": self.edges * (self.edges != ("I",)), "noises": self.noises}
        named = "".join(f", {what}={' '.join(names)!r}" for what, names in types.items() if names)
        sizes = f"dimension={self.space_dimension}, derivatives={self.derivatives}"
        return f"{type(self).__name__}({sizes}{named}){ring_suffix(self.ring)}"


class Recentering(DualAlgebra):
    """The coproduct of Bruned, Hairer and Zambotti. Each Xᵢ is primitive, a noise stays, and

    Δ∗Iₐ(τ) = (id ⊗ Iₐ)Δ∗τ + Σₗ Iₐ₊ₗ(τ) ⊗ Xˡ/l!.

    This never calls ∗, so that it and the generic transposition can test each other.
    """

    def _with_grading(self, degree: int) -> Self:
        return self

    def _cuts(self, word: Word) -> Terms:
        (tree,) = word
        if not isinstance(tree, Planted):
            return {(word, ()): 1, ((), word): 1}
        inside = self.enveloping_algebra.sorted_word((*_letters(tree.power), *tree.branches))
        total = {
            (cut_off, (_planted(tree, rest),)): c
            for (cut_off, rest), c in self.coproduct_memo[inside].items()
        }
        # An edge with one more derivative is smaller by 1, and none has the size 0.
        edge = self.size(word) - self.size(inside)
        for order in range(edge):
            for extra in marks(len(tree.power), order):
                derived = tree._replace(derivative=tuple(map(add, tree.derivative, extra)))
                weight = mpq(1, prod(map(factorial, extra)))
                total[(derived,), _letters(extra)] = self.ring.convert(weight)
        return total


def _letters(power: Mark) -> Word:
    return tuple(direction for direction, count in enumerate(power) for _ in range(count))


def _planted(tree: Planted, word: Word) -> Planted:
    """The word on the edge of `tree`."""
    power = tuple(map(word.count, range(len(tree.power))))
    return tree.carrying(power, *word[sum(power) :])
