"""Random cases. Each depends only on the seed and on its number."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from random import Random

from postlie.framework.laws.basis_tuples import size_patterns, window_note
from postlie.framework.laws.law import Arguments, Cases, Scope
from postlie.framework.linear.module import Module
from postlie.framework.linear.terms import collected

DEFAULT_SAMPLES = 20

_TERMS = 4
_COEFFICIENTS = [c for c in range(-9, 10) if c]


class _Samples(Cases):
    def __init__(self, modules: Sequence[Module], scope: Scope) -> None:
        self._modules, self._seed = modules, scope.seed
        self._degree = max(scope.degree, 1)
        self._counts = [module.counts_by_size(self._degree) for module in modules]
        self._bound = max(scope.degree, len(modules))
        self.count = scope.samples or DEFAULT_SAMPLES
        self.status = "sampled"
        self._source = f"{window_note(modules, self._degree)}, seed {scope.seed}"

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        for number in range(start, min(stop, self.count)):
            yield self._draw(Random(f"{self._seed}:{number}"))

    @abstractmethod
    def _draw(self, random: Random) -> Arguments: ...


class RandomBasisTuples(_Samples):
    """Tuples of basis elements of the largest total size that the degree allows."""

    def __init__(self, modules: Sequence[Module], scope: Scope) -> None:
        super().__init__(modules, scope)
        sizes = ([size for size, n in enumerate(count) if n and size] for count in self._counts)
        patterns = size_patterns(sizes, self._bound)
        total = max(map(sum, patterns), default=0)
        self._patterns = [sizes for sizes in patterns if sum(sizes) == total]
        self.count *= bool(patterns)
        self.description = f"random basis tuples of total size {total}{self._source}"

    def _draw(self, random: Random) -> Arguments:
        return tuple(
            module.wrap_terms({module.random_key(random, size, self._degree): 1})
            for module, size in zip(self._modules, random.choice(self._patterns), strict=True)
        )


class RandomElements(_Samples):
    """Tuples of linear combinations: dense in finite dimension, else of a few keys."""

    def __init__(self, modules: Sequence[Module], scope: Scope) -> None:
        super().__init__(modules, scope)
        # With sizes of 1 alone, a free algebra on one generator has only parallel elements.
        self._largest = min(max(self._bound // max(len(modules), 1), 3), self._degree)
        self.description = f"random elements{self._source}"
        if any(module.dimension is None for module in modules):
            self.description = f"random elements of size ≤ {self._largest}{self._source}"
        pairs = zip(modules, self._counts, strict=True)
        self.count *= all(m.dimension or any(count[1 : self._largest + 1]) for m, count in pairs)

    def _draw(self, random: Random) -> Arguments:
        pairs = zip(self._modules, self._counts, strict=True)
        return tuple(self._element(random, module, count) for module, count in pairs)

    def _element(self, random: Random, module: Module, count: list[int]) -> object:
        if module.dimension is None:
            sizes = [size for size in range(self._largest + 1) if count[size]]
            drawn = [random.choice(sizes) for _ in range(_TERMS)]
            keys = [module.random_key(random, size, self._degree) for size in drawn]
        else:
            keys = list(module.finite_keys)
        terms = collected((key, random.choice(_COEFFICIENTS)) for key in dict.fromkeys(keys))
        return module.wrap_terms(terms)
