"""The operations of a post-group on elements, and the basis in which they are computed."""

from itertools import count

import attrs

from postlie.classification.invariants.good_basis import good_basis
from postlie.classification.invariants.multiplication import Multiplication
from postlie.flows.series.lie_series import bch, inverse_magnus, magnus
from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.hopf.enveloping import default_model
from postlie.framework.lie.post_lie import POST_LIE, require_post_lie_algebra
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import Key, Terms, linear
from postlie.instances.tables.table import PostLieTable


@attrs.frozen
class GroupOperations:
    """`PostGroup` has their meaning. The arguments lie in one algebra."""

    order: int
    is_nilpotent: bool

    def results(self, name: str, *arguments: AlgebraElement) -> tuple[AlgebraElement, ...]:
        value = getattr(self, name)(*arguments)
        return value if isinstance(value, tuple) else (value,)

    def multiply(self, x: AlgebraElement, y: AlgebraElement) -> AlgebraElement:
        return bch(_unchecked(x), _unchecked(y), self.order).partial_sum()

    def inverse(self, x: AlgebraElement) -> AlgebraElement:
        return -x

    def act(self, x: AlgebraElement, y: AlgebraElement) -> AlgebraElement:
        return self._flow(self._generator(x), y)

    def star(self, x: AlgebraElement, y: AlgebraElement) -> AlgebraElement:
        return self.multiply(x, self.act(x, y))

    def star_inverse(self, x: AlgebraElement) -> AlgebraElement:
        return self._flow(-self._generator(x), -x)

    def yang_baxter(self, x: AlgebraElement, y: AlgebraElement) -> tuple[AlgebraElement, ...]:
        u = self.act(x, y)
        # u∗v = u·(u ▷ v) must be x∗y = x·u.
        return u, self._flow(-self._generator(u), self.multiply(-u, self.multiply(x, u)))

    def _generator(self, x: AlgebraElement) -> AlgebraElement:
        """The χ with exp(x) = exp∗(χ), so that exp(x) acts as the exponential of χ ▷."""
        for order in (self.order << n for n in count()):
            chi = magnus(_unchecked(x), order).partial_sum()
            # χ is a polynomial in x of unknown degree, but x is one in χ of degree at most order².
            if self.is_nilpotent or x == self._exponent(chi):
                break
        return chi

    def _exponent(self, chi: AlgebraElement) -> AlgebraElement:
        return inverse_magnus(_unchecked(chi), self.order**2).partial_sum()

    def _flow(self, chi: AlgebraElement, y: AlgebraElement) -> AlgebraElement:
        total = term = y
        for n in range(1, self.order):
            term = chi @ term / n
            total += term
        return total


def _unchecked(x: AlgebraElement) -> Element:
    """A series of an element of g would check the axioms again, over each new ring."""
    return default_model(require_post_lie_algebra(x.parent))(x)


@attrs.frozen
class SparseModel:
    """An isomorphic table with few constants, or `None` if the algebra itself has few."""

    table: Algebra | None = None
    _there: dict[Key, Terms] = attrs.Factory(dict)
    _back: dict[Key, Terms] = attrs.Factory(dict)

    def there(self, x: AlgebraElement) -> AlgebraElement:
        if self.table is None:
            return x
        return self.table.over(x.parent.ring).wrap_terms(
            linear(self._there.__getitem__, x.raw_terms)
        )

    def back(self, x: AlgebraElement, g: Algebra) -> AlgebraElement:
        return (
            x if self.table is None else g.wrap_terms(linear(self._back.__getitem__, x.raw_terms))
        )


def sparse_model(g: Algebra) -> SparseModel:
    if (found := good_basis(Multiplication.of(g))).is_given:
        return SparseModel()
    keys = list(g.finite_keys)
    names = tuple(f"e{{{n}}}" for n in range(len(keys)))
    constants = frozenset(
        ((name, *(names[i] for i in places)), c)
        for (name, *places), c in found.algebra.terms().items()
    )
    return SparseModel(
        PostLieTable(names, constants, g.ring, variety=POST_LIE),
        {key: {names[i]: c for i, c in x.items()} for key, x in zip(keys, found.back, strict=True)},
        {e: {keys[i]: c for i, c in x.items()} for e, x in zip(names, found.vectors, strict=True)},
    )
