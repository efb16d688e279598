"""A multiplicative map on a connected graded Hopf algebra, from its values on generators."""

from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import product

import attrs

from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.errors import PostLieError, quoted
from postlie.framework.hopf.grading import NotGradedError
from postlie.framework.hopf.hopf_algebra import HopfAlgebra, HopfElement
from postlie.framework.linear.subspace import Subspace, converted
from postlie.framework.linear.terms import Key, Terms, combination, pruned
from postlie.memo import HasCaches, Memo


@attrs.frozen
class Target:
    """Where a map has its values: in an algebra, or else in the ring, with the one key `()`."""

    ring: Ring
    algebra: HopfAlgebra | None

    def read(self, value: object) -> Terms:
        if self.algebra is None:
            return pruned({(): self.ring.convert(value)})
        return self.algebra(value).raw_terms

    def value(self, terms: Terms) -> HopfElement | Scalar:
        return (
            exported(terms.get((), 0)) if self.algebra is None else self.algebra.wrap_terms(terms)
        )

    def as_scalar(self, terms: Terms) -> Scalar | None:
        return terms.get((), 0) if self.algebra is None else self.algebra.scalar_of_terms(terms)

    def multiply(self, left: Terms, right: Terms) -> Terms:
        if self.algebra is None:
            return pruned({(): left.get((), 0) * right.get((), 0)})
        return self.algebra.multiply_terms(left, right)


def graded_part(H: HopfAlgebra, terms: Terms, size: int) -> Terms:
    """The terms of a product, which must all have this size."""
    if any(H.key_sizes[key] != size for key in terms):
        raise NotGradedError(
            f"the product of {H} is not graded: {quoted(H.wrap_terms(terms))} is not of size {size}"
        )
    return terms


class Multiplicative(HasCaches):
    """In each size, the products have known values, and what they do not span is free."""

    def __init__(
        self,
        H: HopfAlgebra,
        target: Target,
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
        layers = H._graded_basis(size)
        known = [] if size else [(H._unit, target.read(1))]
        for n in range(1, size):
            for a, b in product(self._parts[n][0], layers[size - n]):
                vector = graded_part(H, H.multiply_terms({a: 1}, {b: 1}), size)
                known.append((vector, target.multiply(self.value(a), self.value(b))))
        span = Subspace(H.ring, H.sort_key, (vector for vector, _ in known))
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
