"""Variables that range over modules, and the choice between exhaustive and random cases."""

from collections.abc import Callable
from math import prod
from typing import Any, TypeAlias

import attrs

from postlie.errors import OperandError, quoted
from postlie.framework.laws.basis_tuples import BasisTuples, size_bound
from postlie.framework.laws.law import Cases, Law, Quantifier, Scope
from postlie.framework.laws.points import LINEAR, Degree
from postlie.framework.laws.samples import DEFAULT_SAMPLES, RandomBasisTuples, RandomElements
from postlie.framework.linear.module import Module

Domain: TypeAlias = Callable[[Any], Module]

_WORK_OF_A_SMALL_CASE = 100
_MOST_SAMPLES = 200


def itself(subject: Module) -> Module:
    return subject


@attrs.frozen
class ForAll(Quantifier):
    """Each variable ranges over the module that its domain gives for the subject.

    Basis tuples decide only a law whose `degrees` in the variables are known; any other is
    sampled.
    """

    variables: tuple[tuple[str, Domain], ...]
    degrees: tuple[Degree, ...] | None
    #: Whether the unit of U(g) is a case even beside other variables.
    with_unit: bool = False

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for name, _ in self.variables)

    def modules(self, subject: object) -> list[Module]:
        """Where each variable ranges."""
        modules = [domain(subject) for _, domain in self.variables]
        if not all(isinstance(module, Module) for module in modules):
            raise OperandError(f"the variables of this law need an algebra, not {quoted(subject)}")
        return modules

    def _takes_unit(self, subject: object, modules: list[Module]) -> bool:
        """The unit is a case like any other, with one exception that saves most of the cases.

        U(g) of an algebra under test is ours, and its unit has laws of its own.
        """
        unital = [module for module in modules if not module._smallest_size]
        is_ours = all(m is not subject and m.origin_parent._smallest_size for m in unital)
        return self.with_unit or not is_ours or len(modules) == 1 == len(unital)

    def _is_sampled(self, modules: list[Module], scope: Scope) -> bool:
        return self.degrees is None or (scope.samples is not None and not _are_finite(modules))

    def cases(self, subject: object, scope: Scope) -> Cases:
        modules = self.modules(subject)
        if self.degrees is not None and not self._is_sampled(modules, scope):
            with_unit = self._takes_unit(subject, modules)
            return BasisTuples(modules, self.degrees, scope.degree, with_unit=with_unit)
        is_multilinear = self.degrees is not None and set(self.degrees) <= {LINEAR}
        return (RandomBasisTuples if is_multilinear else RandomElements)(modules, scope)

    def work(self, subject: object, scope: Scope) -> int:
        modules = self.modules(subject)
        bound = size_bound(scope.degree, self.degrees or [LINEAR] * len(modules))
        if (
            self.degrees is not None
            and _are_finite(modules)
            and not self._is_sampled(modules, scope)
        ):
            return _WORK_OF_A_SMALL_CASE * prod(
                degree.count(module.dimension or 0)
                for module, degree in zip(modules, self.degrees, strict=True)
            )
        counts = [module.counts_by_size(bound) for module in modules]

        def case_work(size: int) -> int:
            keys = max((sum(count[: size + 1]) for count in counts), default=1)
            return _WORK_OF_A_SMALL_CASE + max(
                int(min(3**size, size * keys**2)), scope.dense_work(size)
            )

        if self.degrees is None or self._is_sampled(modules, scope):
            return (scope.samples or DEFAULT_SAMPLES) * case_work(bound)
        cases, with_unit = [1] + [0] * bound, self._takes_unit(subject, modules)
        for degree, count in zip(self.degrees, counts, strict=True):
            points = degree.counts(count if with_unit else [0, *count[1:]], bound)
            cases = [sum(cases[k] * points[n - k] for k in range(n + 1)) for n in range(bound + 1)]
        return sum(number * case_work(size) for size, number in enumerate(cases))


@attrs.frozen
class Sampled(ForAll):
    """So many random cases, even where all could be listed."""

    count: int = attrs.field(default=1, kw_only=True)

    def _is_sampled(self, modules: list[Module], scope: Scope) -> bool:
        return True

    def cases(self, subject: object, scope: Scope) -> Cases:
        return super().cases(subject, attrs.evolve(scope, samples=self.count))

    def work(self, subject: object, scope: Scope) -> int:
        return super().work(subject, attrs.evolve(scope, samples=self.count))


def sampled(law: Law, subject: object, scope: Scope, work: int) -> Law:
    """The same law on as many random cases as this work allows, if it is about basis tuples."""
    if not isinstance(law.quantifier, ForAll) or law.obstacle(subject):
        return law
    one = Sampled(law.quantifier.variables, law.quantifier.degrees)
    count = min(max(work // one.work(subject, scope), 1), _MOST_SAMPLES)
    return attrs.evolve(law, quantifier=attrs.evolve(one, count=count))


def _are_finite(modules: list[Module]) -> bool:
    return all(module.dimension is not None for module in modules)


def for_all(*, with_unit: bool = False, multilinear: bool = True, **variables: Domain) -> ForAll:
    """`for_all(x=itself, y=itself)` ranges over pairs of elements of the subject."""
    degrees = (LINEAR,) * len(variables) if multilinear else None
    return ForAll(tuple(variables.items()), degrees, with_unit)
