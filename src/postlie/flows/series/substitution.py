"""The substitution law: a series in place of each generator of a free algebra."""

from collections.abc import Iterable, Mapping, Sequence
from typing import overload

import attrs

from postlie.arithmetic.combinatorics.words import Word
from postlie.errors import OperandError
from postlie.flows.series import layers
from postlie.flows.series.layers import Bilinear, Layers, common_parent
from postlie.flows.series.lie_series import (
    exponent,
    in_lie_algebra,
    require_operand,
    require_series,
)
from postlie.flows.series.series import Series
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.algebras.free_algebra import FreeAlgebra, Lift
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, EnvelopingElement, default_model
from postlie.framework.lie.lie import LieAlgebra, require_lie_algebra
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.element import Element, Parent, over_one_ring
from postlie.framework.linear.growth import Growth
from postlie.framework.linear.terms import Key, Terms, add_into, pruned
from postlie.memo import Memo

_Image = Element | Series
_Images = _Image | Sequence[_Image] | Mapping[str, _Image]


@overload
def substitute(series: Series[AlgebraElement], images: _Images) -> Series[AlgebraElement]: ...
@overload
def substitute(series: Series[EnvelopingElement], images: _Images) -> Series[EnvelopingElement]: ...
def substitute(series: Series, images: _Images) -> Series:
    """The substitution law t• ↦ α, so that exp∗(t•) becomes exp∗(α).

    `series` is over a free algebra or its enveloping algebra. α is a series without constant
    term in any algebra that `lift` accepts, or an element x, which stands for t x. For several
    generators give a list, or a dictionary by name.

    >>> import postlie as pl
    >>> f = pl.FreePostLie()("[]")
    >>> substitute(pl.exp_star(f, 4), pl.magnus(f, 4)) == pl.exp(f, 4)
    True
    """
    parent = require_series(series).parent
    free = parent.lie_algebra if isinstance(parent, EnvelopingAlgebra) else parent
    if not isinstance(free, FreeAlgebra):
        raise OperandError(f"substitution needs a series over a free algebra, not over {parent}")
    fields = _fields(free, images, series)
    target = require_lie_algebra(fields[0].parent)
    free.require_target(target)
    series = series.map(parent.over(target.ring))
    codomain = target if parent is free else default_model(target)
    # A generator stands for α/t, which is known to one order less than α.
    is_constant = parent.scalar_of_terms(series._layers[0]) is not None
    order = min(series.order, fields[0].order - (not is_constant))
    series = series.truncate(order)
    totals: list[Terms] = [{} for _ in range(order + 1)]
    growth = Growth(order)
    for power, terms in enumerate(series._layers):
        images_of = _images(
            series.parent, [field._layers[1:] for field in fields], _Currents(target, order - power)
        )
        for key, coefficient in terms.items():
            for total, image in zip(totals[power:], images_of[key], strict=False):
                add_into(total, image, coefficient)
        totals[power] = growth.watch(pruned(totals[power]))
    return Series._of(codomain, totals)


def _fields(free: FreeAlgebra, images: object, series: Series) -> list[Series]:
    """The images in the order of the generators, in one algebra and to one order."""
    values = list(map(require_operand, free.in_generator_order(images, "substitution")))
    order = min((v.order for v in values if isinstance(v, Series)), default=series.order + 1)
    fields = [in_lie_algebra(exponent(value, order)) for value in values]
    target: Parent = common_parent(*(field.parent for field in fields))
    target = over_one_ring(target.zero(), series[0])[0].parent
    return [field.map(target) for field in fields]


def _images(parent: Parent, fields: list[Layers], currents: "_Currents") -> Mapping[Key, Layers]:
    """The images of the keys of `parent`, to the precision of `currents`."""
    free = parent.origin_parent
    assert isinstance(free, FreeAlgebra)
    lift = Lift(free, tuple(currents.wrap_terms(currents.joined(field)) for field in fields))
    of_lie_keys: Mapping[Key, Layers] = Memo(lambda key: currents.split(lift.image_memo[key]))
    if not isinstance(parent, EnvelopingAlgebra):
        return of_lie_keys
    model = default_model(currents.base)

    def of_word(word: Word) -> Layers:
        if not word:
            return [model.unit_terms, *[{}] * currents.precision]
        if len(word) == 1:
            return list(map(model.embed_terms, of_lie_keys[parent.key_of_letter(word[0])]))
        return layers.product(model.multiply_terms, of_words[word[:1]], of_words[word[1:]])

    of_words = Memo(of_word)
    return of_words


@attrs.frozen(slots=False, repr=False)
class _Currents(PostLieAlgebra):
    """g[t] up to the power `precision`, as a target for `Lift`. A key is a power and a key."""

    base: LieAlgebra
    precision: int

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self.base.ring)

    def basis(self, degree: int) -> Iterable[Key]:
        return [(n, key) for n in range(self.precision + 1) for key in self.base.basis(degree)]

    def joined(self, coefficients: Layers) -> Terms:
        kept = enumerate(coefficients[: self.precision + 1])
        return {(n, key): c for n, terms in kept for key, c in terms.items()}

    def split(self, terms: Terms) -> list[Terms]:
        coefficients: list[Terms] = [{} for _ in range(self.precision + 1)]
        for (n, key), c in terms.items():
            coefficients[n][key] = c
        return coefficients

    def _product(self, operation: Bilinear, left: Terms, right: Terms) -> Terms:
        return self.joined(layers.product(operation, self.split(left), self.split(right)))

    def bracket_terms(self, left: Terms, right: Terms) -> Terms:
        return self._product(self.base.bracket_terms, left, right)

    def act_terms(self, left: Terms, right: Terms) -> Terms:
        return self._product(self.base.operation_on_terms("product"), left, right)

    def bracket_on_basis(self, a: Key, b: Key) -> Terms:
        return self.bracket_terms({a: 1}, {b: 1})

    def product_on_basis(self, a: Key, b: Key) -> Terms:
        return self.act_terms({a: 1}, {b: 1})
