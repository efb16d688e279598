"""Variables that range over modules, and the choice between exhaustive and random cases."""

from collections.abc import Callable
from math import prod
from typing import Any, TypeAlias

import attrs

from postlie.linear.module import Module
from postlie.structures.basis_tuples import BasisTuples, size_patterns
from postlie.structures.law import Cases, Quantifier, Scope
from postlie.structures.samples import DEFAULT_SAMPLES, RandomBasisTuples, RandomElements

Domain: TypeAlias = Callable[[Any], Module]

_WORK_OF_A_SMALL_CASE = 100


def itself(subject: Any) -> Module:
    module: Module = subject
    return module


@attrs.frozen
class ForAll(Quantifier):
    """Each variable ranges over the module that its domain gives for the subject.

    Basis tuples decide only a `multilinear` law; any other is sampled. The unit is a case
    only `with_unit`, since most laws are trivial on it.
    """

    variables: tuple[tuple[str, Domain], ...]
    multilinear: bool = True
    with_unit: bool = False

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for name, _ in self.variables)

    def _modules(self, subject: Any) -> list[Module]:
        return [domain(subject) for _, domain in self.variables]

    def cases(self, subject: Any, scope: Scope) -> Cases:
        modules = self._modules(subject)
        if not self.multilinear:
            return RandomElements(modules, scope)
        if scope.samples is None or _are_finite(modules):
            return BasisTuples(modules, scope.degree, with_unit=self.with_unit)
        return RandomBasisTuples(modules, scope)

    def work(self, subject: Any, scope: Scope) -> int:
        modules = self._modules(subject)
        if self.multilinear and _are_finite(modules):
            return _WORK_OF_A_SMALL_CASE * prod(module.dimension or 0 for module in modules)
        counts = [module._counts(max(scope.degree, 1)) for module in modules]
        bound = max(scope.degree, len(modules))

        def case_work(size: int) -> int:
            keys = max((sum(count[: size + 1]) for count in counts), default=1)
            return _WORK_OF_A_SMALL_CASE + int(min(3**size, size * keys**2))

        if scope.samples is not None or not self.multilinear:
            return (scope.samples or DEFAULT_SAMPLES) * case_work(bound)
        return sum(
            case_work(sum(sizes)) * prod(count[n] for count, n in zip(counts, sizes, strict=True))
            for sizes in size_patterns(counts, bound, smallest=1)
        )


def _are_finite(modules: list[Module]) -> bool:
    return all(module.dimension is not None for module in modules)


def for_all(*, with_unit: bool = False, multilinear: bool = True, **variables: Domain) -> ForAll:
    """`for_all(x=itself, y=itself)` ranges over pairs of elements of the subject."""
    return ForAll(tuple(variables.items()), multilinear, with_unit)
