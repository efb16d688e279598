"""An algebra together with linear maps of it, as an algebra of a variety with operators."""

from collections.abc import Mapping
from functools import cached_property, reduce
from typing import Self

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError, PostLieError, located, quoted
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.algebras.theory import Theory
from postlie.framework.laws.law import ByRules
from postlie.framework.linear.terms import Key, Terms
from postlie.instances.constructions.borrowed import Restructured
from postlie.instances.constructions.inputs import BasisImages, Names, read_linear_map


@attrs.frozen(slots=False, repr=False)
class WithOperators(Restructured):
    """The operations of `base`, and a linear map of it for each operator of `variety`."""

    variety: Theory = attrs.field()
    _maps: tuple[tuple[str, Morphism], ...] = attrs.field()

    def __attrs_post_init__(self) -> None:
        vars(self).update(dimension=self.base.dimension)

    @cached_property
    def _map_named(self) -> dict[str, Morphism]:
        return dict(self._maps)

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        if name in self._map_named:
            return self._map_named[name].image_memo[keys[0]]
        return self.base.operation_memos[name][keys]

    def by_rules(self) -> ByRules | None:
        if (rules := self.base.by_rules()) is None:
            return None
        own = [found for _, f in self._maps if (found := f.by_rules()) is not None]
        if len(own) < len(self._maps):
            return rules.with_code("its operator is a function in Python, and not a rule")
        return reduce(lambda first, second: first.joined(second), own)

    def with_ring(self, ring: Ring) -> Self:
        maps = tuple((name, f.over(ring)) for name, f in self._maps)
        return attrs.evolve(self, base=self.base.over(ring), ring=ring, maps=maps)

    def specialized_at(self, values: Mapping[str, object]) -> Self:
        base = self.base.specialize(values)
        variety = self.variety.at(values, self.scalars_at(values))
        maps = tuple((name, f.specialize(values)) for name, f in self._maps)
        return type(self)(base, base.ring, variety, maps)

    def __repr__(self) -> str:
        return f"{self.base} with {', '.join(self._map_named)}"


def with_operators(
    algebra: Algebra,
    variety: Theory,
    operators: Mapping[str, BasisImages],
    *,
    parameters: Names = (),
) -> WithOperators:
    """An algebra of `variety`, from one that lacks some of its operators and the images under them.

    The images are given as to `morphism`, and may have new `parameters`. It is `verify` that tests
    the identities. To find all operators that satisfy them, see `operators`.

    >>> import postlie as pl
    >>> V = pl.variety("rota-baxter-lie").specialize(weight=1)
    >>> g = with_operators(pl.lie_algebra("sl2"), V, {"R": {"f": "-f"}})
    >>> g("R([h, f])"), pl.verify(g).ok
    (2 f, True)
    """
    g = require_algebra(algebra)
    if not isinstance(variety, Theory):
        raise OperandError(f"expected a result of variety(...), not {quoted(variety)}")
    if not isinstance(operators, Mapping) or not operators:
        raise OperandError(
            f'give the images by operator, as in {{"R": ...}}, not {quoted(operators)}'
        )
    if strangers := operators.keys() - variety.presentation.operators:
        raise PostLieError(f"{variety.title} has no operator {quoted(min(strangers, key=str))}")
    for name, arity in variety.operations.items():
        if name not in operators and g.arities.get(name) != arity:
            raise OperandError(f"{g} has no operation {name} with {arity} arguments")
    for name in g.arities:
        if name not in variety.operations and not g.is_known_zero(name):
            raise OperandError(f"{variety.title} has no {name}, and that of {g} is not zero")
    g, maps = g.over(join(g.ring, variety.presentation.ring)), {}
    for name, images in operators.items():
        with located(f"the operator {name}"):
            maps[name] = read_linear_map(g, g, images, parameters)
    ring = join(*(f.ring for f in maps.values()))
    listed = tuple((name, f.over(ring)) for name, f in maps.items())
    return WithOperators(g.over(ring), ring, variety, listed)
