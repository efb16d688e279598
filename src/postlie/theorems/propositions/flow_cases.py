"""The cases of a law on series: fields f, and the order in t up to which they are compared."""

from collections.abc import Iterator
from random import Random

import attrs

from postlie.framework.hopf.enveloping import default_model
from postlie.framework.laws.basis_tuples import window_note
from postlie.framework.laws.law import Arguments, Cases, Quantifier, Scope
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.basis import keys_by_size
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import Key
from postlie.instances.free.forests import Forests

# Below this order most terms of the laws vanish, whatever the algebra.
LOWEST_ORDER = 3
_DEFAULT_SAMPLES = 3
# A run with `samples` is meant to be cheap in any degree, so there this work caps the order.
_WORK_OF_A_CHEAP_CASE = 100_000
_LEAST_WORK = 10_000
_TERMS_IN_FINITE_DIMENSION = 10
_TERMS_IN_INFINITE_DIMENSION = 3
_COEFFICIENTS = [c for c in range(-9, 10) if c]


@attrs.frozen
class ForAllFields(Quantifier):
    """The variables range over g, and a last one, `order`, says how far the series go.

    These laws are not linear, so basis elements decide nothing. Free generators do: every
    other choice is their image under a morphism.
    """

    variables: tuple[str, ...]

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.variables, "order")

    def _generic_keys(self, g: LieAlgebra) -> list[Key]:
        """A free generator for each variable, or none."""
        U, count = default_model(g), len(self.variables)
        if not isinstance(U, Forests) or len(U.lie_algebra.labels) < count:
            return []
        return list(map(U.lie_algebra.generator_key, U.lie_algebra.labels[:count]))

    def _case_work(self, g: LieAlgebra, size: int) -> int:
        """A product of two series meets each pair of words up to this total size."""
        words = default_model(g).counts_by_size(size)
        pairs = sum(count * sum(words[: size - n + 1]) for n, count in enumerate(words))
        return int(max(_LEAST_WORK, pairs * size ** len(self.variables)))

    def _plan(self, g: LieAlgebra, scope: Scope) -> tuple[list[Key], int, int, int]:
        """The keys that the fields use, the order, the number of cases, and the work of one."""
        generic = self._generic_keys(g)
        keys = generic or _small_keys(g, scope)[0]
        size = max((g.key_sizes[key] for key in keys), default=1)
        order, work = LOWEST_ORDER, self._case_work(g, min(LOWEST_ORDER * size, scope.degree))
        while (order + 1) * size <= scope.degree:
            next_work = self._case_work(g, (order + 1) * size)
            if scope.samples is not None and next_work > _WORK_OF_A_CHEAP_CASE:
                break
            order, work = order + 1, next_work
        count = 1 if generic else (scope.samples or _DEFAULT_SAMPLES)
        return keys, order, count if keys else 0, work

    def cases(self, subject: LieAlgebra, scope: Scope) -> Cases:
        keys, order, count, _ = self._plan(subject, scope)
        if self._generic_keys(subject):
            return GeneratorFields(subject, keys, order)
        return _RandomFields(subject, keys, order, count, len(self.variables), scope)

    def work(self, subject: LieAlgebra, scope: Scope) -> int:
        _, _, count, work = self._plan(subject, scope)
        return count * work


def _small_keys(g: LieAlgebra, scope: Scope) -> tuple[list[Key], int]:
    """All keys in finite dimension, else the smallest of which there are two, and their window."""
    if g.dimension is not None:
        return list(g.finite_keys), 1
    for size in range(2, max(scope.degree, LOWEST_ORDER) + 1):
        if len(keys := [key for layer in keys_by_size(g, size) for key in layer]) > 1:
            break
    return keys, size


class GeneratorFields(Cases):
    def __init__(self, g: LieAlgebra, keys: list[Key], order: int) -> None:
        self._case = (*map(g.monomial, keys), order)
        self.count, self.status = 1, "checked"
        self.description = f"free generators, to order {order} in t"

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        return iter([self._case][start:stop])


class _RandomFields(Cases):
    def __init__(
        self, g: LieAlgebra, keys: list[Key], order: int, count: int, arity: int, scope: Scope
    ) -> None:
        self._g, self._keys, self._order, self._arity = g, keys, order, arity
        self._seed, window = scope.seed, window_note([g], _small_keys(g, scope)[1])
        most = _TERMS_IN_INFINITE_DIMENSION if g.dimension is None else _TERMS_IN_FINITE_DIMENSION
        self._terms = min(most, len(keys))
        self.count, self.status = count, "sampled"
        length = "" if self._terms == g.dimension else f"{self._terms}-term "
        self.description = (
            f"random {length}elements{window}, to order {order} in t, seed {self._seed}"
        )

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        for number in range(start, min(stop, self.count)):
            random = Random(f"{self._seed}:{number}")
            yield *(self._draw(random) for _ in range(self._arity)), self._order

    def _draw(self, random: Random) -> Element:
        keys = random.sample(self._keys, self._terms)
        return self._g.wrap_terms({key: random.choice(_COEFFICIENTS) for key in keys})
