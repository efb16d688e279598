"""An identity holds in a direct sum exactly if it holds in each summand."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

import attrs

from postlie.framework.laws.law import Arguments, Cases, Law, LawValue, Scope, indexed_poles
from postlie.framework.laws.quantifiers import ForAll
from postlie.framework.linear.element import Element
from postlie.framework.linear.module import Module

#: A summand and its inclusion.
_Summand: TypeAlias = tuple[Module, Callable[[LawValue], Element]]


@attrs.frozen
class BySummands:
    """The cases for a sum of infinite dimension."""

    summands: Sequence[_Summand]
    #: Whether each summand has all operations of the sum.
    are_alike: bool

    def cases(self, law: Law, subject: Module, scope: Scope) -> Cases:
        if not _ranges_over(law, subject):
            return law.quantifier.cases(subject, scope)
        if (doubt := self._doubt(law, scope)) is None:
            return _Included([(law._cases(g, scope), include) for g, include in self.summands])
        window = law.quantifier.cases(subject, scope)
        window.reason = doubt
        return window

    def work(self, law: Law, subject: Module, scope: Scope) -> int:
        if _ranges_over(law, subject) and self._doubt(law, scope) is None:
            return sum(law._work(g, scope) for g, _ in self.summands)
        return law.quantifier.work(subject, scope)

    def _doubt(self, law: Law, scope: Scope) -> str | None:
        if not law.is_formal:
            return "only a law that is written as an identity can be"
        if not self.are_alike:
            return "its summands have different operations; verify each by itself"
        for g, _ in self.summands:
            if indexed_poles(g):
                return f"the summand {g} has a denominator with indices; verify it by itself"
            # The smallest degree, since what is proved does not depend on it.
            if (cases := law._cases(g, attrs.evolve(scope, degree=1))).status != "proved":
                return cases.reason or f"the summand {g} is not given by rules"
        return None


def _ranges_over(law: Law, g: Module) -> bool:
    quantifier = law.quantifier
    return isinstance(quantifier, ForAll) and all(each is g for each in quantifier.modules(g))


class _Included(Cases):
    def __init__(self, parts: list[tuple[Cases, Callable[[LawValue], Element]]]) -> None:
        self._parts, self.count = parts, sum(cases.count for cases, _ in parts)
        self.status, self.description = "proved", "all indices"

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        for cases, include in self._parts:
            if start < cases.count and stop > 0:
                for arguments in cases.between(max(start, 0), min(stop, cases.count)):
                    yield tuple(map(include, arguments))
            start, stop = start - cases.count, stop - cases.count
