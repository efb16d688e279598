"""Post-Lie algebras from a Rota–Baxter operator, and from a splitting."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Self

import attrs

from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.errors import OperandError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.algebras.axioms import evaluated
from postlie.framework.algebras.morphism import Morphism, listed, on_basis
from postlie.framework.identities.presentation import BRACKET, Monomial
from postlie.framework.laws.law import ByRules
from postlie.framework.lie.identities import OPERATOR, rota_baxter_identity
from postlie.framework.lie.lie import LIE, LieAlgebra, require_lie_algebra, require_lie_bracket
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, combination, converted
from postlie.instances.constructions.borrowed import Restructured
from postlie.instances.constructions.inputs import (
    BasisImages,
    Names,
    as_list,
    read_linear_map,
    read_vectors,
    widened,
)
from postlie.instances.constructions.operations import applications
from postlie.instances.constructions.operators import WithOperators


@attrs.frozen(slots=False, repr=False)
class RotaBaxterAlgebra(Restructured, PostLieAlgebra):
    """x▷y = [Rx, y] over `weight` times the bracket of `base`."""

    base: LieAlgebra = attrs.field()
    ring: Ring = attrs.field()
    #: Only a linear map of `base`.
    operator_map: Morphism
    weight: Scalar

    def operator(self, element: object) -> AlgebraElement:
        """R of an element."""
        return self.wrap_terms(self.operator_map.apply_terms(self(element).raw_terms))

    @cached_property
    def with_operator(self) -> WithOperators:
        """The given Lie algebra with R, in the variety of Rota–Baxter algebras of this weight."""
        variety = LIE.with_identities(
            (rota_baxter_identity(self.ring.convert(self.weight)),), (OPERATOR,)
        )
        return WithOperators(self.base, self.ring, variety, ((OPERATOR.name, self.operator_map),))

    def bracket_on_basis(self, a: Key, b: Key) -> Terms:
        return self._of_formula(((BRACKET, "x", "y"), self.ring.convert(self.weight)), a, b)

    def product_on_basis(self, a: Key, b: Key) -> Terms:
        return self._of_formula(((BRACKET, (OPERATOR.name, "x"), "y"), 1), a, b)

    def _of_formula(self, term: tuple[Monomial, Scalar], a: Key, b: Key) -> Terms:
        return evaluated(self.with_operator, (term,), {"x": {a: 1}, "y": {b: 1}})

    def by_rules(self) -> ByRules | None:
        if (rules := self.base.by_rules()) is None:
            return None
        if type(self).__module__ != __name__:
            return rules.with_code("it is of a class in Python, which may change its operations")
        return self.with_operator.by_rules()

    def is_known_zero(self, name: str) -> bool:
        return (name == BRACKET and not self.weight) or super().is_known_zero(name)

    def borrowed_bracket(self) -> tuple[LieAlgebra, Scalar]:
        return self.base, self.weight

    def with_ring(self, ring: Ring) -> Self:
        return self._of(self.operator_map.over(ring), self.weight)

    def specialized_at(self, values: Mapping[str, object]) -> Self:
        evaluate = self.scalars_at(values)
        return self._of(self.operator_map.specialize(values), evaluate(self.weight))

    @classmethod
    def _of(cls, operator: Morphism, weight: object) -> Self:
        base = require_lie_algebra(operator.domain)
        return cls(base, base.ring, operator, exported(base.ring.convert(weight)))

    def __repr__(self) -> str:
        weight = "" if self.weight == 1 else f", weight {self.weight}"
        return f"rota_baxter({self.base}{weight})"


def from_rota_baxter(
    lie_algebra: LieAlgebra, operator: BasisImages, weight: object = 1, *, parameters: Names = ()
) -> RotaBaxterAlgebra:
    """The algebra with the product x▷y = [Rx, y] and the bracket λ[x,y], for the weight λ.

    It is post-Lie if [Rx,Ry] = R([Rx,y] + [x,Ry] + λ[x,y]), which `verify` tests as the law
    `rota_baxter`. A product that `lie_algebra` has is replaced. Give R as a dictionary, in which
    missing images are zero, as a list in the order of the basis, or as a function of a basis
    element. R and λ may have new `parameters`.
    On an algebra from `from_rules`, a dictionary has rules, as in `{"L{m}": "when(m > 0) L{m}"}`.

    >>> import postlie as pl
    >>> r2 = pl.from_table(["x", "y"], bracket={"x,y": "y"})
    >>> g = from_rota_baxter(r2, {"x": "k x"}, parameters="k")
    >>> g("x |> y"), pl.verify(g, laws="rota_baxter").ok
    (k y, True)
    """
    base = widened(require_lie_bracket(lie_algebra), [weight], parameters)
    linear_map = read_linear_map(base, base, operator, ())
    with located("the weight"):
        return RotaBaxterAlgebra._of(linear_map, weight)


def from_splitting(
    lie_algebra: LieAlgebra,
    plus: Iterable[object] | Callable[[Key], bool],
    minus: Iterable[object] | None = None,
    *,
    parameters: Names = (),
) -> RotaBaxterAlgebra:
    """x▷y = −[x₊, y], for a direct sum of two subalgebras: R = −π₊ has the weight 1.

    Give a basis of each. If they divide the basis between them, `plus` may be a function that
    says whether a key belongs to it, with no `minus`. On an algebra from `from_rules`, it may be
    a condition such as `"m >= 2"`, or a list such as `["L{m} for m >= 2", "c"]`. In infinite
    dimension it is `verify` that tests the two parts.

    >>> import postlie as pl
    >>> from_splitting(pl.sl(2), ["E21"], ["E12", "H1"])("E21 |> E12")
    H1
    """
    base = require_lie_bracket(lie_algebra)
    if minus is None and not callable(plus) and base.by_rules():
        from postlie.instances.rules.maps import minus_projection

        with located("plus"):
            operator = minus_projection(widened(base, [], parameters), plus)
        if base.dimension is None:
            return RotaBaxterAlgebra._of(operator, 1)
        return from_splitting(
            base, lambda key: bool(operator.image_memo[key]), parameters=parameters
        )
    if callable(plus) != (minus is None):
        raise OperandError("give a basis for each of plus and minus, or only a function of a key")
    if base.dimension is None:
        if not callable(plus):
            raise OperandError(
                f"{base} has no finite basis: give only plus, as a condition or a function of a key"
            )
        base = widened(base, [], parameters)
        return RotaBaxterAlgebra._of(on_basis(base, base, _minus_projection, plus), 1)
    if callable(plus):
        belongs = {base.wrap_terms({key: 1}): plus(key) for key in base.finite_keys}
        plus, minus = [x for x in belongs if belongs[x]], [x for x in belongs if not belongs[x]]
    given = {"plus": as_list(plus, "plus"), "minus": as_list(minus, "minus")}
    base = widened(base, given["plus"] + given["minus"], parameters)
    parts = {name: read_vectors(base, values, name) for name, values in given.items()}
    for name, part in parts.items():
        _require_closed(base, part, name)
    return RotaBaxterAlgebra._of(_splitting_operator(base, parts["plus"], parts["minus"]), 1)


def _minus_projection(belongs: Callable[[Key], bool], key: Key) -> Terms:
    return {key: -1} if belongs(key) else {}


def _require_closed(g: LieAlgebra, part: list[Terms], name: str) -> None:
    span = Span(g.ring, order=g.sort_key)
    for vector in part:
        if not span.add(vector):
            raise PostLieError(
                f"{name} is not a basis: {quoted(g.wrap_terms(vector))} is a linear combination "
                "of the vectors before it"
            )
    for found in applications(g, part):
        if found.operation.name == BRACKET and span.remainder(found.value):
            raise PostLieError(f"{name} does not span a subalgebra: {found.leaves()}")


def _splitting_operator(g: LieAlgebra, plus: list[Terms], minus: list[Terms]) -> Morphism:
    both = Span(g.ring, plus + minus, order=g.sort_key)
    g = g.over(both.needed_ring())

    def minus_plus_part(coordinates: Terms) -> Terms:
        summands = [
            (-c, plus[position]) for position, c in coordinates.items() if position < len(plus)
        ]
        return converted(combination(*summands), g.ring)

    if relations := both.relations:
        common = quoted(g.wrap_terms(minus_plus_part(relations[0])))
        raise PostLieError(f"the sum of plus and minus is not direct: both contain {common}")
    images = {}
    for key in g.finite_keys:
        if (coordinates := both.coordinates({key: 1})) is None:
            raise PostLieError(f"the sum of plus and minus does not contain {g.name_of(key)}")
        images[key] = minus_plus_part(coordinates)
    return listed(g, g, images)
