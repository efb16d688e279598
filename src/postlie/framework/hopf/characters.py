"""A multiplicative map on a connected graded Hopf algebra, from its values on generators."""

from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import product

from postlie.errors import PostLieError
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.linear.element import Parent
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, combination, converted
from postlie.memo import HasCaches, Memo


class Multiplicative(HasCaches):
    """In each size, the products have known values, and what they do not span is free."""

    def __init__(
        self,
        H: HopfAlgebra,
        target: Parent,
        given: Mapping[Key, Terms],
        rule: Callable[[Key], Terms],
    ) -> None:
        self._H, self._target, self._given, self._rule = H, target, given, rule
        for key in given:
            self.value(key)

    @cached_property
    def _parts(self) -> Mapping[int, tuple[list[Key], dict[Key, Terms]]]:
        return Memo(self._part)

    def value(self, key: Key) -> Terms:
        return self._parts[self._H.key_sizes[key]][1][key]

    def _part(self, size: int) -> tuple[list[Key], dict[Key, Terms]]:
        """The generators of this size, and the values on all keys of this size."""
        H, target = self._H, self._target
        layers = H.graded_basis(size)
        known = [] if size else [(H.unit_terms, target.terms_of_scalar(1))]
        for n in range(1, size):
            for a, b in product(self._parts[n][0], layers[size - n]):
                vector = H.graded_part(H.multiply_terms({a: 1}, {b: 1}), size)
                known.append((vector, target.multiply_terms(self.value(a), self.value(b))))
        span = Span(H.ring, (vector for vector, _ in known), order=H.sort_key)
        values, generators = [value for _, value in known], []
        for key in sorted(layers[size], key=lambda key: key not in self._given):
            if is_free := bool(span.remainder({key: 1})):
                generators.append(key)
            if is_free or key in self._given:
                span.add({key: 1})
                values.append(self._given[key] if key in self._given else self._rule(key))

        def combined(weights: Terms | None) -> Terms:
            return combination(*((c, values[n]) for n, c in (weights or {}).items()))

        if any(map(combined, span.relations)):
            raise PostLieError(
                f"no character of {H} has these values: they break a relation in size {size}"
            )
        found = {key: combined(span.coordinates({key: 1})) for key in layers[size]}
        return generators, {key: converted(value, H.ring) for key, value in found.items()}
