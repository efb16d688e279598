"""Series as functions on forests or other words: the pairing, σ, τ!, and characters."""

from collections.abc import Callable, Mapping
from math import prod
from operator import getitem
from typing import TypeVar, overload

from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.combinatorics import trees
from postlie.arithmetic.combinatorics.words import Letter, count_multisets, words_by_size
from postlie.arithmetic.scalars.ring import Scalar, exported
from postlie.errors import OperandError, PostLieError, quoted
from postlie.flows.series.exponentials import exp
from postlie.flows.series.series import Series, require_order
from postlie.framework.algebras.algebra import AlgebraElement, described
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, EnvelopingElement, default_model
from postlie.framework.hopf.pairing import dot_product, has_orthonormal_basis
from postlie.framework.hopf.same_words import SameWords
from postlie.framework.hopf.words import Words
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.basis import keys_by_size
from postlie.framework.linear.element import E, Element, Parent
from postlie.framework.linear.tensors import Tensor, TensorProduct, tensor_product
from postlie.framework.linear.terms import Key, collected, pruned
from postlie.instances.free.forests import ForestElement, Forests
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.instances.free.tree_algebra import TreeAlgebra
from postlie.instances.free.word_algebra import WordAlgebra
from postlie.memo import Memo

_Trees = TypeVar("_Trees", bound=Element)
_TreeValues = Callable[[AlgebraElement], object] | Mapping[Key, object]


def pairing(left: Element | Series, right: Element | str) -> Scalar:
    """⟨A, B⟩ in U(g), its star algebra or its duals, for a graded g; also for two tensors.

    Basis words are orthogonal. Ordered forests and the words of `FreeLie` have ⟨ω, ω⟩ = 1, and an
    unordered forest has ⟨ω, ω⟩ = σ(ω). Any other PBW monomial Π xᵐ has Π m! σ(x)ᵐ, where σ(x) is
    `g.symmetry_on_basis(x)` if g has that method, and else 1. In a Hopf algebra of your own and
    its dual, the basis is orthonormal.

    `left` may be a series in which tⁿ goes with the words of size n, or with the forests of n
    nodes. `right` may be text.

    >>> import postlie as pl
    >>> print(pairing(pl.exp_star(pl.FreePreLie()("[]"), 3), "[[][]]"))
    1/3
    """
    if isinstance(left, Series):
        return _paired_with_series(left, right)
    if has_orthonormal_basis(left):
        return dot_product(left, right)
    first = _as_words(left)
    first, second = first.paired_with(
        first.parent(right) if isinstance(right, str) else _as_words(right)
    )
    parent, ours, theirs = first.parent, first.raw_terms, second.raw_terms
    if isinstance(parent, TensorProduct):
        tables = [_model_of(factor).shuffle_algebra.norms for factor in parent.factors]
        norms: Mapping[Key, int] = Memo(lambda words: prod(map(getitem, tables, words)))
    else:
        norms = _model_of(parent).shuffle_algebra.norms
    return exported(sum(ours[w] * theirs[w] * norms[w] for w in ours.keys() & theirs.keys()))


def _paired_with_series(series: Series, right: Element | str) -> Scalar:
    words = _as_words(series[0]).parent
    element = words(right) if isinstance(right, str) else _as_words(right)
    # Where both gradings fit, the size asks for the higher order, and so never assumes too much.
    if _is_graded(series, series.parent.key_sizes.__getitem__):
        powers = map(element.parent.size, element.raw_terms)
    elif isinstance(words, Forests) and _is_graded(series.map(words), trees.forest_node_count):
        powers = map(trees.forest_node_count, element.raw_terms)
    else:
        raise PostLieError(
            "a series has a pairing only if the forests in S[n] have n nodes, or the size n; "
            "pair one coefficient, or partial_sum()"
        )
    return sum(pairing(series[n], element) for n in {0, *powers})


def _is_graded(series: Series, grade: Callable[[Key], int]) -> bool:
    return all(grade(key) == n for n, terms in enumerate(series._layers) for key in terms)


def symmetry(forest: Element) -> Scalar:
    """σ(ω) = ⟨ω, ω⟩ for a basis word: the number of automorphisms of a tree or forest.

    It is 1 for an ordered one.

    >>> import postlie as pl
    >>> print(symmetry(pl.FreePreLie()("[[][]]")))
    2
    """
    word = _single(_as_words(forest), forest)
    return pairing(word, word)


def tree_factorial(forest: Element) -> Scalar:
    """τ! = |τ| τ₁! ⋯ τₚ! for the branches τᵢ, whatever their order; on a forest, the product.

    >>> import postlie as pl
    >>> print(tree_factorial(pl.FreePreLie()("[[[]]]")))
    6
    """
    return exported(trees.forest_factorial(*_single(_as_forests(forest), forest).raw_terms))


@overload
def character(
    algebra: TreeAlgebra | Forests, values: _TreeValues, order: int
) -> Series[ForestElement]: ...
@overload
def character(algebra: Parent, values: _TreeValues, order: int) -> Series[EnvelopingElement]: ...
def character(algebra: Parent, values: _TreeValues, order: int) -> Series[EnvelopingElement]:
    """The character S of the dual with ⟨S, τ⟩ = values(τ) on every letter τ, as a series in U(g).

    The letters are the trees, the generators of `FreeLie`, and the basis of any other graded g.
    `values` is a function of a letter in g, or a dictionary in which missing letters have the
    value 0. On ordered forests and words many characters have these values, and this is the one
    whose logarithm has no brackets. Elsewhere there is just one. tⁿ goes with the size n.

    >>> import postlie as pl
    >>> g = pl.FreePreLie()
    >>> character(g, lambda tree: 1 / tree_factorial(tree), 4) == pl.exp_star(g("[]"), 4)
    True
    """
    if not isinstance(algebra, LieAlgebra | Words | SameWords):
        raise OperandError(
            f"expected an algebra of trees or a graded one, not {described(algebra)}"
        )
    U = default_model(algebra) if isinstance(algebra, LieAlgebra) else _model_of(algebra)
    order = require_order(order)
    g, norms = U.lie_algebra, U.shuffle_algebra.norms
    if isinstance(values, Mapping):
        table = _by_letter(U, values)
    elif callable(values):
        limits.enforce("terms", U.counts_by_size(order)[order], "the number of forests")
        listed = U.letters_by_size(order) if isinstance(U, WordAlgebra) else keys_by_size(g, order)
        table = {x: values(g.monomial(U.key_of_letter(x))) for layer in listed for x in layer}
    else:
        raise OperandError(f"expected a function or a dictionary on trees, not {quoted(values)}")
    known = pruned({x: g.ring.convert(v) for x, v in table.items() if U.size((x,)) <= order})
    letters = [[x for x in known if U.size((x,)) == size] for size in range(order + 1)]
    if U.is_ordered:
        return exp(Series._of(U, ({(x,): known[x] for x in layer} for layer in letters)))
    limits.enforce(
        "terms", max(count_multisets([*map(len, letters)], order)), "the length of a coefficient"
    )
    rank = {x: place for place, x in enumerate(U.sorted_word(known))}
    return Series._of(
        U,
        (
            pruned({w: prod(map(known.__getitem__, w)) * mpq(1, norms[w]) for w in layer})
            for layer in words_by_size(letters, order, rank.__getitem__)
        ),
    )


def _by_letter(U: EnvelopingAlgebra, values: Mapping[Key, object]) -> dict[Letter, object]:
    table = {}
    for name, value in values.items():
        (word,) = _single(U(name), name).raw_terms
        if len(word) != 1:
            what = "trees" if isinstance(U, Forests) else "letters"
            raise PostLieError(f"a character takes values on {what}, and {quoted(name)} is not one")
        if word[0] in table:
            raise PostLieError(f"{quoted(U.name_of(word))} is given twice")
        table[word[0]] = value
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
    target = g.derive_once("unordered", lambda: FreePreLie(g.declaration, ring=g.ring))
    pairs = ((tuple(sorted(map(trees.unordered, w))), c) for w, c in ordered.raw_terms.items())
    image = default_model(target).wrap_terms(collected(pairs))
    return image if isinstance(value.parent, Forests) else target(image)


def _as_forests(value: object) -> ForestElement:
    origin = value.parent.origin_parent if isinstance(value, Element) else None
    if isinstance(origin, TreeAlgebra) and isinstance(forests := default_model(origin), Forests):
        return forests(value)
    raise OperandError(
        f"expected trees or forests of FreePostLie or FreePreLie, not {described(value)}"
        if not isinstance(value, str)
        else f"read the text {quoted(value)} with the algebra first: g(text)"
    )


def _model_of(parent: Parent) -> EnvelopingAlgebra:
    """The enveloping algebra in whose basis the pairing is diagonal."""
    parent = parent.enveloping_algebra if isinstance(parent, SameWords) else parent
    if isinstance(parent, EnvelopingAlgebra):
        return parent.paired_model
    # An element of the double or of the adjoint of an algebra of trees is a sum of trees.
    g = parent.origin_parent if isinstance(parent.origin_parent, TreeAlgebra) else parent
    g = parent.lie_algebra if isinstance(parent, Words) else g
    if not isinstance(g, LieAlgebra):
        raise OperandError(f"a pairing needs a graded Lie algebra or its U(g), not {parent}")
    return default_model(g)


def _as_words(value: object) -> Element:
    if isinstance(value, Tensor):
        return tensor_product(tuple(map(_model_of, value.parent.factors)))(value)
    return _model_of(value.parent)(value) if isinstance(value, Element) else _as_forests(value)


def _single(element: _Trees, given: object) -> _Trees:
    if list(element.raw_terms.values()) != [1]:
        raise OperandError(f"expected a single tree or forest, or one word, not {quoted(given)}")
    return element
