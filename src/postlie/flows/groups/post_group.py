"""The post-group of a nilpotent post-Lie algebra, in exponential coordinates."""

from collections.abc import Iterable
from itertools import count
from math import comb

import attrs

from postlie import limits
from postlie.arithmetic.scalars import factory
from postlie.display.boxes import Caption, Page
from postlie.display.notebook import Displayed
from postlie.errors import PostLieError, quoted
from postlie.flows.groups.formulas import SIDES, GroupFormulas
from postlie.flows.groups.nilpotency import formula_length, longest_chain, longest_product
from postlie.flows.groups.operations import GroupOperations, SparseModel, sparse_model
from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.lie.axioms import require_axioms
from postlie.framework.lie.post_lie import PostLieAlgebra, require_post_lie_algebra
from postlie.framework.linear.element import Element
from postlie.syntax.names import read_names, suggestion


@attrs.frozen(repr=False)
class PostGroup(Displayed):
    """Two group laws on the elements of `algebra`, where x stands for exp(x). The unit is 0.

    The methods take elements, also with more scalars, or their texts.
    """

    algebra: PostLieAlgebra
    #: Every x₁(x₂(… xₙ)) of brackets and ▷ with more factors than this is zero.
    order: int
    #: Whether that holds however the parentheses are set.
    _is_nilpotent: bool = True

    @property
    def _operations(self) -> GroupOperations:
        return GroupOperations(self.order, self._is_nilpotent)

    @property
    def _model(self) -> SparseModel:
        return self.algebra.derive_once("sparse model", lambda: sparse_model(self.algebra))

    def _computed(self, name: str, *values: object) -> tuple[AlgebraElement, ...]:
        rings = (value.parent.ring for value in values if isinstance(value, Element))
        g = self.algebra.over(factory.join(self.algebra.ring, *rings))
        results = self._operations.results(name, *(self._model.there(g(x)) for x in values))
        return tuple(self._model.back(x, g) for x in results)

    def multiply(self, x: object, y: object) -> AlgebraElement:
        """x·y = BCH(x, y)."""
        return self._computed("multiply", x, y)[0]

    def inverse(self, x: object) -> AlgebraElement:
        """The inverse for `multiply`, which is −x."""
        return self._computed("inverse", x)[0]

    def act(self, x: object, y: object) -> AlgebraElement:
        """exp(x) ▷ y."""
        return self._computed("act", x, y)[0]

    def star(self, x: object, y: object) -> AlgebraElement:
        """x∗y = x·(exp(x) ▷ y)."""
        return self._computed("star", x, y)[0]

    def star_inverse(self, x: object) -> AlgebraElement:
        """The inverse for `star`."""
        return self._computed("star_inverse", x)[0]

    def yang_baxter(self, x: object, y: object) -> tuple[AlgebraElement, AlgebraElement]:
        """(u, u⁻¹∗x∗y) for u = exp(x) ▷ y and its ∗-inverse: a solution of the braid relation."""
        u, v = self._computed("yang_baxter", x, y)
        return u, v

    def symbolic_elements(self, names: str | Iterable[str] = "x y") -> tuple[AlgebraElement, ...]:
        """For each name x, the element whose coordinates are new parameters x1, x2, ….

        If such a name is taken, they are x_1, x_2, ….
        """
        g, coordinates = self.algebra, []
        taken = {*g.ring.parameters, *g.known_names()}
        names = read_names(names, "the elements")
        limits.enforce("terms", self.formula_length(len(names)), "the estimated size of a formula")
        for name in names:
            choices = (
                [f"{name}{'_' * n}{i}" for i, _ in enumerate(g.finite_keys, 1)] for n in count()
            )
            coordinates.append(next(filter(taken.isdisjoint, choices)))
            taken.update(coordinates[-1])
        g = g.over(factory.join(g.ring, factory.ring([x for row in coordinates for x in row])))
        return tuple(
            g.wrap_terms(dict(zip(g.finite_keys, map(g.ring.named, row), strict=True)))
            for row in coordinates
        )

    def formula_length(self, variables: int) -> int:
        """Roughly how many terms a polynomial map of this many elements has, or may need."""
        g = self.algebra
        known = g.derive_once(("formula length", variables), lambda: formula_length(g, variables))
        if known is not None:
            return known
        if self._model.table is None:
            return len(g.finite_keys) ** 2 * int(variables**self.order)
        # In a dense basis each coordinate has every monomial.
        size = len(g.finite_keys)
        return size * comb(size * variables + self.order, self.order) * (1 + size // 8)

    def formulas(self, *operations: str) -> GroupFormulas:
        """The named operations, or all six, as polynomials in the coordinates of x and y."""
        for name in operations:
            if not isinstance(name, str) or name not in SIDES:
                raise PostLieError(
                    f"unknown operation {quoted(name)}{suggestion(str(name), SIDES)}"
                )
        x, y = self.symbolic_elements()
        values = {
            name: self._computed(name, *((x,) if name.endswith("inverse") else (x, y)))
            for name in operations or SIDES
        }
        return GroupFormulas(x, y, values)

    def as_dict(self) -> dict[str, object]:
        """The algebra's name and `order`, with all of `formulas()`."""
        return {"algebra": str(self.algebra), "order": self.order, **self.formulas().as_dict()}

    def as_page(self) -> Page:
        yield Caption(repr(self))
        yield from self.formulas("multiply", "act", "star").as_page()

    def __repr__(self) -> str:
        return f"post_group({self.algebra})"


def post_group(algebra: Algebra, *, check: bool = True) -> PostGroup:
    """The post-group of a finite-dimensional algebra in which all [x, ·] and x▷ are nilpotent.

    An algebra that breaks an axiom is refused. If all long enough products vanish, in whatever
    order they are taken, `check=False` admits it.

    >>> import postlie as pl
    >>> G = post_group(pl.truncate(pl.FreePreLie(), 3))
    >>> G.star("[]", "[]")
    2 [] + [[]] + 1/2 [[][]]
    """
    g = require_post_lie_algebra(algebra)
    if g.dimension is None:
        raise PostLieError(f"{g} has infinite dimension; a post-group needs truncate(g, degree)")
    if further := sorted(g.variety.operations.keys() - {"bracket", "product"}):
        raise PostLieError(
            f"a post-group has nothing that stands for the operation {further[0]} of {g}; "
            "give the post-Lie algebra alone"
        )
    if check:
        require_axioms(g)
    if (order := longest_product(g)) is not None:
        return PostGroup(g, order)
    if (order := longest_chain(g)) is None:
        scope = " for generic parameters" if g.ring.parameters else ""
        raise PostLieError(
            f"{g} is not nilpotent{scope}: a "
            "post-group needs all the maps y ↦ [x, y] and y ↦ x ▷ y to be nilpotent; "
            "truncate(g, degree) makes a graded algebra nilpotent"
        )
    # Here it is only by the axioms that the series end.
    require_axioms(g)
    return PostGroup(g, order, is_nilpotent=False)
