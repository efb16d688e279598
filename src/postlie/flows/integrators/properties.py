"""Whether a B-series is symmetric, symplectic or energy-preserving.

Write a(τ) for the weight of a tree, u∘v for v attached to the root of u, and a* for the adjoint.

    symmetric           a(τ) = a*(τ)
    symplectic          a(u∘v) + a(v∘u) = a(u v)
    energy-preserving   Σ ± a(ω)/σ(ω) = 0

The sum is over the ways to root one free tree: ω is what the root carries, and the sign changes
along each edge. On a forest, a map's a is the product, and that of a field, shown as β, is 0.
See Hairer, Lubich and Wanner, VI.7 and IX.9, and Chartier, Faou and Murua (2006).
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import count, product
from math import factorial, prod
from typing import Literal

import attrs
from gmpy2 import mpq

from postlie.arithmetic.combinatorics.trees import (
    Forest,
    Tree,
    add_root,
    branches,
    node_count,
    root_label,
    symmetry,
)
from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.display import boxes
from postlie.display.boxes import Fence, Glyphs, Indented, Line, Page, Prose, Scripts, Spelt
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.display.plain import plain
from postlie.errors import PostLieError
from postlie.flows.integrators.balls import (
    Standing,
    are_exact,
    centre,
    magnitude,
    may_vanish,
    standing,
)
from postlie.flows.integrators.rounding import (
    TO_THE_DIGITS,
    decimal_box,
    decimals,
    has_parameters,
)
from postlie.flows.series.series import require_order
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.linear.basis import keys_by_size
from postlie.framework.linear.element import Element
from postlie.instances.free.free_pre_lie import FreePreLie

#: Where no theorem ends a search for a failure, it ends after about this many trees of one order.
_SEARCHED_TREES = 5_000
_STAR = Spelt("*", (Scripts(above=(Glyphs("∗"),)),))


@attrs.frozen(repr=False)
class PropertyCondition(Displayed):
    """A condition of some `order` on the weights, with the values of its two sides."""

    order: int
    _left: Scalar
    _right: Scalar
    _formula: Line
    #: The size of its terms, if they cancel within a side.
    _scale: Scalar = 0

    @property
    def left(self) -> Scalar:
        """The value of the left side."""
        return exported(centre(self._left))

    @property
    def right(self) -> Scalar:
        """The value of the right side."""
        return exported(centre(self._right))

    @property
    def formula(self) -> str:
        """The condition, as text."""
        return plain(self._formula)

    @property
    def _standing(self) -> Standing:
        if not may_vanish(defect := self._left - self._right):
            return "fails"
        least = mpq(1, factorial(self.order))
        return standing(defect, max(self._scale or magnitude(self.left), least), self.order)

    as_dict = data_of("order", "formula", "left", "right", is_part=True)

    def as_page(self) -> Page:
        left, right = sides = self.left, self.right
        if not are_exact([self._left, self._right]) and not any(map(has_parameters, sides)):
            left, right = map(decimal_box, decimals(*sides))
        yield Prose(*self._formula, " fails: ", left, ", not ", right)


@attrs.frozen(repr=False)
class Property(Displayed):
    """Whether a method or a series is symmetric, symplectic or energy-preserving on ℝⁿ.

    It is true if it holds to all orders, or to the order of the series or the question. It has no
    truth value if a search for a failure was ended without an answer, or if rounded entries have
    too few digits to decide.
    """

    name: str
    status: Literal["holds", "fails", "undecided"]
    #: Up to which order the conditions hold. `None` if they hold to all orders.
    order: int | None = None
    first_failure: PropertyCondition | None = None
    #: What the answer is about, if that is not every field.
    _scope: str = ""
    _parameters: tuple[str, ...] = ()
    #: Whether some conditions hold only to the digits of rounded entries.
    is_rounded: bool = False

    def __bool__(self) -> bool:
        if self.status == "undecided":
            raise PostLieError(self._summary())
        return self.status == "holds"

    as_dict = data_of(
        "status",
        "order",
        "first_failure",
        "is_rounded",
        property="name",
        summary=lambda p: p._summary(),
    )

    def _summary(self) -> str:
        name = f"{self.name} {self._scope}".strip()
        reach = "all orders" if self.order is None else f"order {self.order}"
        if self.status == "undecided" and self.is_rounded:
            return f"undecided: {name} to {reach}, {TO_THE_DIGITS}, which cannot decide the rest"
        if self.status == "undecided":
            return f"undecided: {name} to {reach}, where the search for a failure ended"
        digits = f", {TO_THE_DIGITS}" if self.is_rounded else ""
        if self.status == "holds":
            return f"{name} to {reach}{digits}"
        values = f" for general {', '.join(self._parameters)}" if self._parameters else ""
        return f"not {name}{values}: it is so to {reach} only{digits}"

    def as_page(self) -> Page:
        yield Prose(self._summary())
        if self.first_failure:
            yield Indented(list(self.first_failure.as_page()))


def weight_of(x: Element, *, adjoint: bool = False, is_field: bool = False) -> Line:
    """a(x) for a map, and β(x) for a field."""
    return Glyphs("β" if is_field else "a", "italic"), *[_STAR] * adjoint, Fence("("), x, Fence(")")


def verdict(
    name: str,
    differences: Iterable[PropertyCondition],
    order: int | None,
    ring: Ring,
    scope: str = "",
    *,
    is_decided: bool = True,
) -> Property:
    """Given the conditions up to `order` whose sides differ, the lowest first.

    If that is `None`, they stand for all orders, which only exact sides can do.
    """
    last, unclear = None, list[int]()
    for condition in differences:
        if condition._standing == "fails":
            reach, is_rounded = min([*unclear, condition.order]) - 1, last is not None
            return Property(name, "fails", reach, condition, scope, ring.parameters, is_rounded)
        last = condition.order
        if condition._standing == "unclear":
            unclear.append(last)
    if unclear:
        order, is_decided = unclear[0] - 1, False
    elif last and order is None:
        order, is_decided = last, False
    return Property(
        name, "holds" if is_decided else "undecided", order, None, scope, (), bool(last)
    )


def searched_order(algebra: FreeAlgebra) -> int:
    return next(n for n in count(1) if algebra.counts_by_size(n + 1)[-1] > _SEARCHED_TREES)


class Geometry(ABC):
    """The three questions, for weights on the trees of a free pre-Lie algebra."""

    #: Whether the weights are those of a field, which vanish on products.
    is_field = False
    #: Whether the two labels stand for the q and the p of one Hamiltonian, not for two of them.
    is_partitioned = False
    #: What an answer has to say that it is about.
    scope = ""

    def __init__(self, algebra: FreePreLie) -> None:
        self.algebra = algebra

    @abstractmethod
    def weight(self, tree: Tree) -> Scalar: ...

    @abstractmethod
    def symmetry(self) -> Property: ...

    @abstractmethod
    def symplecticity(self) -> Property: ...

    def require_hamiltonian_shape(self) -> None:
        if self.is_partitioned and len(self.algebra.labels) != 2:
            raise PostLieError("this question needs two blocks of variables, q and p")

    def assured_order(self) -> int:
        """An order to which it is known to be the exact flow."""
        return 0

    def energy(self, order: int | None) -> Property:
        self.require_hamiltonian_shape()
        name, start = "energy-preserving", self.assured_order() + 1
        last = max(searched_order(self.algebra), start) if order is None else require_order(order)
        failures = (c for n in range(start, last + 1) for c in self.energy_failures(n))
        return self.judged(name, failures, last, is_decided=order is not None)

    def judged(
        self,
        name: str,
        failures: Iterable[PropertyCondition],
        order: int | None = None,
        *,
        is_decided: bool = True,
    ) -> Property:
        """The verdict, given the failures up to `order`, the lowest first."""
        scope = self.scope
        if self.algebra.names and name != "symmetric":
            scope = "for fields (∂H/∂p, −∂H/∂q)" if self.is_partitioned else "for Hamiltonian parts"
        return verdict(name, failures, order, self.algebra.ring, scope, is_decided=is_decided)

    # The conditions.

    def forests(self, order: int) -> Iterator[list[Forest]]:
        """What the roots of the trees with 1, 2, …, `order` nodes carry."""
        for n in range(1, order + 1):
            yield list(dict.fromkeys(map(branches, keys_by_size(self.algebra, n)[n][::-1])))

    def trees(self, forests: Iterable[Forest]) -> list[Tree]:
        return [add_root(forest, label) for forest in forests for label in self.algebra.labels]

    def symmetry_failures(
        self, adjoint: Callable[[Tree], Scalar], layers: Iterable[list[Forest]]
    ) -> Iterator[PropertyCondition]:
        for tree in (tree for layer in layers for tree in self.trees(layer)):
            if (left := self.weight(tree)) != (right := adjoint(tree)):
                x = self._element(tree)
                theirs = weight_of(x, adjoint=True, is_field=self.is_field)
                formula = *self._shown([tree]), boxes.EQUALS, *theirs
                yield PropertyCondition(node_count(tree), left, right, formula)

    def symplectic_failures(
        self, layers: Iterable[list[Forest]], order: int | None = None
    ) -> Iterator[PropertyCondition]:
        trees: list[list[Tree]] = []
        for n, layer in enumerate(layers, start=1):
            trees.append(self.trees(layer))
            if self.is_partitioned:
                yield from self._root_failures(layer)
            for k in range((n + 1) // 2 if n != order else 0):
                for u, v in product(trees[k], trees[n - 1 - k]):
                    if not self.is_partitioned or root_label(u) != root_label(v):
                        yield from self._pair_failure(u, v)

    def _root_failures(self, layer: list[Forest]) -> Iterator[PropertyCondition]:
        """In a partitioned method the label of the root must not matter."""
        for u, v in (self.trees([forest]) for forest in layer):
            if self.weight(u) != self.weight(v):
                formula = *self._shown([u]), boxes.EQUALS, *self._shown([v])
                yield PropertyCondition(node_count(u), self.weight(u), self.weight(v), formula)

    def _pair_failure(self, u: Tree, v: Tree) -> Iterator[PropertyCondition]:
        uv, vu = (add_root(sorted((*branches(x), y)), root_label(x)) for x, y in ((u, v), (v, u)))
        left, right = self.weight(uv) + self.weight(vu), self._on_forest((u, v))
        if left != right:
            other = (boxes.ZERO,) if self.is_field else self._shown([u, v])
            formula = *self._shown([uv]), boxes.PLUS, *self._shown([vu]), boxes.EQUALS, *other
            yield PropertyCondition(node_count(uv), left, right, formula)

    def energy_failures(self, order: int) -> Iterator[PropertyCondition]:
        seen: set[Tree] = set()
        for tree in self._rooted(order):
            if tree in seen:
                continue
            signs, is_superfluous = self._rootings(tree)
            seen.update(signs)
            terms = [(mpq(sign, symmetry((u,))), branches(u)) for u, sign in signs.items()]
            terms = [(c, forest) for c, forest in terms if not self.is_field or len(forest) == 1]
            if terms and terms[0][0] < 0:
                terms = [(-c, forest) for c, forest in terms]
            if not is_superfluous and (total := sum(c * self._on_forest(w) for c, w in terms)):
                scale = max(magnitude(centre(c * self._on_forest(w))) for c, w in terms)
                formula = *self._sum(terms), boxes.EQUALS, boxes.ZERO
                yield PropertyCondition(order, total, 0, formula, scale)

    def _rooted(self, order: int) -> Iterator[Tree]:
        """The trees of H(Ψ) at this order. The bush comes before the others need to be listed."""
        labels = self.algebra.labels
        roots = ("",) if self.is_partitioned else labels
        yield add_root([add_root((), labels[0])] * order, roots[0])
        *_, layer = self.forests(order + 1)
        yield from (add_root(forest, root) for forest in layer for root in roots)

    def _rootings(self, tree: Tree) -> tuple[dict[Tree, int], bool]:
        """The sign of each way to root a tree, and whether one has both, so that H vanishes."""
        signs, waiting, is_superfluous = {tree: 1}, [tree], False
        for u in waiting:
            children = branches(u)
            for place, child in enumerate(children):
                old, new = root_label(u), root_label(child)
                if self.is_partitioned:
                    # A label belongs to the edge below it, which contracts ∂/∂q with ∂/∂p.
                    old, new = next(x for x in self.algebra.labels if x != new), ""
                rest = add_root(children[:place] + children[place + 1 :], old)
                moved = add_root(sorted((*branches(child), rest)), new)
                if moved not in signs:
                    waiting.append(moved)
                is_superfluous |= signs.setdefault(moved, -signs[u]) == signs[u]
        return signs, is_superfluous

    def _on_forest(self, forest: Forest) -> Scalar:
        return 0 if self.is_field and len(forest) != 1 else prod(map(self.weight, forest))

    def _element(self, tree: Tree) -> Element:
        return self.algebra.wrap_terms({tree: 1})

    def _shown(self, forest: Iterable[Tree]) -> Line:
        factors: list[Line] = []
        for tree, power in Counter(forest).items():
            raised = Spelt(f"^{power}", (Scripts(above=(Glyphs(str(power)),)),))
            weight = weight_of(self._element(tree), is_field=self.is_field)
            factors.append((boxes.TIMES, *weight, *[raised] * (power > 1)))
        return sum(factors, Line())[1:]

    def _sum(self, terms: list[tuple[Scalar, Forest]]) -> Line:
        line: Line = ()
        for c, forest in terms:
            sign = boxes.PLUS if c > 0 else boxes.MINUS
            line += sign, *((abs(c), boxes.TIMES) if abs(c) != 1 else ()), *self._shown(forest)
        return line[1:]
