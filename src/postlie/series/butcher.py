"""Series of forests as functions on forests: the pairing, σ, τ!, and characters."""

from collections.abc import Callable, Mapping
from typing import TypeVar, overload

from postlie import limits
from postlie.combinatorics import tree_numbers, trees
from postlie.combinatorics.trees import Forest
from postlie.errors import OperandError, PostLieError, quoted
from postlie.free.forests import ForestElement, Forests
from postlie.free.free_pre_lie import FreePreLie
from postlie.free.tree_algebra import TreeAlgebra
from postlie.hopf.enveloping import default_model
from postlie.linear.element import E, Element
from postlie.linear.terms import Key, collected
from postlie.scalars.ring import Scalar, exported
from postlie.series.exponentials import exp
from postlie.series.series import Series, require_order
from postlie.structures.algebra import AlgebraElement, described

_Trees = TypeVar("_Trees", bound=Element)


def pairing(left: Element | Series, right: Element | str) -> Scalar:
    """⟨A, B⟩. Ordered forests are orthonormal, and an unordered ω has ⟨ω, ω⟩ = σ(ω).

    `left` may be a series in which tⁿ goes with the forests of n nodes, or of size n if
    the generators have weights. `right` may be text.

    >>> import postlie as pl
    >>> print(pairing(pl.exp_star(pl.FreePreLie()("[]"), 3), "[[][]]"))
    1/3
    """
    if isinstance(left, Series):
        return _paired_with_series(left, right)
    first = _as_forests(left)
    first, second = first._paired(
        first.parent(right) if isinstance(right, str) else _as_forests(right)
    )
    ours, theirs = first._terms, second._terms
    shared = ours.keys() & theirs.keys()
    return exported(sum(ours[w] * theirs[w] * _symmetry(first.parent, w) for w in shared))


def _paired_with_series(series: Series, right: Element | str) -> Scalar:
    forests = _as_forests(series[0]).parent
    element = forests(right) if isinstance(right, str) else _as_forests(right)
    # Where both gradings fit, the size asks for the higher order, and so never assumes too much.
    if _is_graded(series, series.parent._sizes.__getitem__):
        powers = map(forests.size, element._terms)
    elif _is_graded(series.map(_as_forests), trees.forest_node_count):
        powers = map(trees.forest_node_count, element._terms)
    else:
        raise PostLieError(
            "a series has a pairing only if the forests in S[n] have n nodes, or the size n; "
            "pair one coefficient, or partial_sum()"
        )
    return sum(pairing(series[n], element) for n in {0, *powers})


def _is_graded(series: Series, grade: Callable[[Key], int]) -> bool:
    return all(grade(key) == n for n, terms in enumerate(series._layers) for key in terms)


def symmetry(forest: Element) -> Scalar:
    """σ, the number of automorphisms of a tree or forest. It is 1 for an ordered one."""
    return exported(_symmetry(*_one_forest(forest)))


def tree_factorial(forest: Element) -> Scalar:
    """τ! = |τ| τ₁! ⋯ τₚ! for the branches τᵢ, whatever their order; on a forest, the product."""
    return exported(tree_numbers.forest_factorial(_one_forest(forest)[1]))


def character(
    algebra: TreeAlgebra | Forests,
    values: Callable[[AlgebraElement], object] | Mapping[Key, object],
    order: int,
) -> Series[ForestElement]:
    """The character S with ⟨S, τ⟩ = values(τ) on every tree τ: exp Σ t^|τ| values(τ) τ/σ(τ).

    `values` is a function of a tree in g, or a dictionary in which missing trees have the
    value 0. On unordered forests no other character has these values. On ordered forests many
    do, and this is the one whose logarithm has no brackets. |τ| is the size of τ.

    >>> import postlie as pl
    >>> g = pl.FreePreLie()
    >>> character(g, lambda tree: 1 / tree_factorial(tree), 4) == pl.exp_star(g("[]"), 4)
    True
    """
    g = algebra.lie_algebra if isinstance(algebra, Forests) else algebra
    if not isinstance(g, TreeAlgebra):
        raise OperandError(f"expected an algebra of trees, not {described(algebra)}")
    forests, order = _as_forests(g.zero()).parent, require_order(order)
    if isinstance(values, Mapping):
        table = _by_tree(forests, values)
    elif callable(values):
        limits.enforce("terms", forests._counts(order)[order], "the number of forests")
        listed = (tree for layer in g._letters_by_size(order) for tree in layer)
        table = {tree: values(g.monomial(g._key_of_tree(tree))) for tree in listed}
    else:
        raise OperandError(f"expected a function or a dictionary on trees, not {quoted(values)}")
    logarithm: list[list[ForestElement]] = [[] for _ in range(order + 1)]
    for tree, value in table.items():
        if (size := g._tree_size(tree)) <= order:
            term = forests._element({(tree,): 1}) * g.ring.convert(value)
            logarithm[size].append(term / _symmetry(forests, (tree,)))
    return exp(Series(map(forests.sum, logarithm)))


def _by_tree(forests: Forests, values: Mapping[Key, object]) -> dict[trees.Tree, object]:
    table = {}
    for name, value in values.items():
        _, forest = _one_forest(forests(name))
        if len(forest) != 1:
            raise PostLieError(f"a character takes values on trees, and {quoted(name)} is not one")
        if forest[0] in table:
            raise PostLieError(f"the tree {quoted(forest[0])} is given twice")
        table[forest[0]] = value
    return table


@overload
def forget_order(value: _Trees) -> _Trees: ...
@overload
def forget_order(value: Series[E]) -> Series[E]: ...
def forget_order(value: Element | Series) -> Element | Series:
    """The image of ordered trees, forests or a series of them among the unordered ones.

    It is the morphism onto the free pre-Lie algebra, so it keeps ▷, Δ and both products.

    >>> import postlie as pl
    >>> forget_order(pl.FreePostLie()("[[][[]]] + [[[]][]] + bracket([], [[]])"))
    2 [[[]][]]
    """
    if isinstance(value, Series):
        return value.map(forget_order)
    ordered = _as_forests(value)
    g = ordered.parent.lie_algebra
    if not isinstance(value.parent, Forests | TreeAlgebra):
        raise OperandError(f"convert the element of {value.parent} to {ordered.parent} first")
    target = g._derive("unordered", lambda: FreePreLie(g._declaration, ring=g.ring))
    pairs = ((tuple(sorted(map(trees.unordered, w))), c) for w, c in ordered._terms.items())
    image = default_model(target)._element(collected(pairs))
    return image if isinstance(value.parent, Forests) else target(image)


def _as_forests(value: object) -> ForestElement:
    origin = value.parent._origin if isinstance(value, Element) else None
    if isinstance(origin, TreeAlgebra) and isinstance(forests := default_model(origin), Forests):
        return forests(value)
    raise OperandError(
        f"expected trees or forests of FreePostLie or FreePreLie, not {described(value)}"
        if not isinstance(value, str)
        else f"read the text {quoted(value)} with the algebra first: g(text)"
    )


def _one_forest(value: object) -> tuple[Forests, Forest]:
    element = _as_forests(value)
    if list(element._terms.values()) != [1]:
        raise OperandError(f"expected a single tree or forest, not {quoted(value)}")
    return element.parent, next(iter(element._terms))


def _symmetry(forests: Forests, forest: Forest) -> int:
    return 1 if forests.lie_algebra._is_ordered else tree_numbers.symmetry(forest)
