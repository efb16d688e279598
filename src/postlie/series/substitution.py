"""The substitution law: a series in place of each generator of a free algebra."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import attrs

from postlie.combinatorics.words import Word
from postlie.errors import OperandError
from postlie.free.free_algebra import FreeAlgebra, Lift
from postlie.hopf.enveloping import EnvelopingAlgebra
from postlie.hopf.models import default_model
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.element import Element, over_one_ring
from postlie.linear.terms import Key, Terms, add_into, pruned
from postlie.memo import Memo
from postlie.series import layers
from postlie.series.arguments import exponent, in_lie_algebra, require_series, shared_order
from postlie.series.growth import Growth
from postlie.series.layers import Layers, Operation
from postlie.series.parents import common_parent
from postlie.series.series import Series

_Image = Element | Series


def substitute(series: Series, images: _Image | Sequence[_Image] | Mapping[str, _Image]) -> Series:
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
    is_enveloping = isinstance(parent, EnvelopingAlgebra)
    free = parent.lie_algebra if is_enveloping else parent
    if not isinstance(free, FreeAlgebra):
        raise OperandError(f"substitution needs a series over a free algebra, not over {parent}")
    fields = _fields(free, images, series)
    target, ring = fields[0].parent, fields[0].parent.ring
    free._require_target(target)
    series = series.map(parent.over(ring))
    codomain = default_model(target) if is_enveloping else target
    # A generator stands for α/t, which is known to one order less than α.
    is_constant = parent._as_scalar(series._layers[0]) is not None
    order = min(series.order, fields[0].order - (not is_constant))
    series = series.truncate(order)
    totals: list[Terms] = [{} for _ in range(order + 1)]
    growth = Growth(order)
    for power, terms in enumerate(series._layers):
        precision = order - power
        images_of = _images(
            series.parent, [field._layers[1:] for field in fields], target, precision
        )
        for key, coefficient in terms.items():
            for total, image in zip(totals[power:], images_of[key], strict=False):
                add_into(total, image, coefficient)
        totals[power] = growth.watch(pruned(totals[power]))
    return Series._of(codomain, totals)


def _fields(free: FreeAlgebra, images: object, series: Series) -> list[Series]:
    """The images in the order of the generators, in one algebra and to one order."""
    values: list[Any] = list(images) if isinstance(images, list | tuple) else [images]
    if isinstance(images, Mapping) and set(images) == set(free._labels):
        values = [images[label] for label in free._labels]
    elif isinstance(images, Mapping) or len(values) != len(free._labels) or not values:
        raise OperandError(f"substitution needs one image for each generator of {free}")
    shared_order(0, *values)
    order = min((v.order for v in values if isinstance(v, Series)), default=series.order + 1)
    fields = [in_lie_algebra(exponent(value, order)) for value in values]
    target = common_parent(*(field.parent for field in fields))
    target = over_one_ring(target.zero(), series[0])[0].parent
    return [field.map(target) for field in fields]


def _images(parent: Any, fields: list[Layers], target: Any, precision: int) -> Mapping[Key, Layers]:
    """The images of the keys of `parent` up to the power `precision` of t."""
    is_enveloping = isinstance(parent, EnvelopingAlgebra)
    currents = _Currents(target, precision)
    generators = tuple(currents._element(currents.joined(field)) for field in fields)
    lift = Lift(parent.lie_algebra if is_enveloping else parent, generators)
    of_lie_keys: Mapping[Key, Layers] = Memo(lambda key: currents.split(lift._images[key]))
    if not is_enveloping:
        return of_lie_keys
    model = default_model(target)

    def of_word(word: Word) -> Layers:
        if not word:
            return [model._unit, *[{}] * precision]
        if len(word) == 1:
            return list(map(model._embed, of_lie_keys[parent._key_of_letter(word[0])]))
        return layers.product(model._multiply, of_words[word[:1]], of_words[word[1:]])

    of_words = Memo(of_word)
    return of_words


@attrs.frozen(slots=False, repr=False)
class _Currents(PostLieAlgebra):
    """g[t] up to the power `precision`, as a target for `Lift`. A key is a power and a key."""

    base: Any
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

    def _product(self, operation: Operation, left: Terms, right: Terms) -> Terms:
        return self.joined(layers.product(operation, self.split(left), self.split(right)))

    def _bracket(self, left: Terms, right: Terms) -> Terms:
        return self._product(self.base._bracket, left, right)

    def _act(self, left: Terms, right: Terms) -> Terms:
        return self._product(self.base._act, left, right)

    def bracket_on_basis(self, a: Key, b: Key) -> Terms:
        return self._bracket({a: 1}, {b: 1})

    def product_on_basis(self, a: Key, b: Key) -> Terms:
        return self._act({a: 1}, {b: 1})
