"""The cases of a law about operations: all basis operations up to an arity of the result."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, product
from math import factorial, prod
from random import Random
from typing import TypeAlias

import attrs

from postlie.framework.algebras.operad import Operad
from postlie.framework.algebras.operad_morphisms import OperadMorphism
from postlie.framework.laws.law import Arguments, Cases, Quantifier, Scope
from postlie.memo import Memo

#: Takes the arities of the operations, and lists the values of the law's other variables.
Choices: TypeAlias = Callable[..., Sequence[Arguments]]


def _operad_of(subject: Operad | OperadMorphism) -> Operad:
    return subject if isinstance(subject, Operad) else subject.domain


def _case_work(subject: Operad | OperadMorphism, arity: int) -> int:
    work: int = 100 + 3**arity
    if not isinstance(subject, Operad):
        # The images under a morphism are long where its codomain is much the larger.
        source, target = (o.component(arity).dimension for o in (subject.domain, subject.codomain))
        work += 100 * target // max(source, 1)
    return work


@attrs.frozen
class ForAllOperations(Quantifier):
    """Basis operations, followed by inputs or permutations, which `choices` lists.

    The unit is a case only `with_unit`, since most laws are trivial on it.
    """

    operations: tuple[str, ...]
    others: tuple[str, ...]
    choices: Choices
    #: What the choices cover, if that is not everything.
    restriction: str = ""
    with_unit: bool = False
    #: Whether the choices run through all permutations, and so are too many to list for a count.
    permutes: bool = False

    @property
    def names(self) -> tuple[str, ...]:
        return self.operations + self.others

    def bound(self, operad: Operad, scope: Scope) -> int:
        # Three binary operations first meet in arity 4, and ternary ones in 7. More is past reach.
        first = (operad.lowest_arity - 1) * len(self.operations) + 1
        return max(scope.degree, min(first, 7), 3)

    def arities(self, operad: Operad, scope: Scope) -> list[tuple[int, ...]]:
        count, bound = len(self.operations), self.bound(operad, scope)
        patterns = product(range(1, bound + 1), repeat=count)
        return sorted((p for p in patterns if sum(p) - count < bound), key=sum)

    def cases(self, subject: Operad | OperadMorphism, scope: Scope) -> Cases:
        return _OperationTuples(self, _operad_of(subject), scope)

    def work(self, subject: Operad | OperadMorphism, scope: Scope) -> int:
        operad, total = _operad_of(subject), 0
        for arities in self.arities(operad, scope):
            arity = sum(arities) - len(arities) + 1
            dimensions = [operad.component(n).dimension for n in arities]
            choices = factorial(arity) * arity if self.permutes else len(self.choices(*arities))
            count = prod(dimensions) * choices
            if scope.samples is not None:
                count = min(count, scope.samples)
            total += _case_work(subject, arity) * count + 100 * (sum(dimensions) + choices)
        return total


class _OperationTuples(Cases):
    """Blocks of Cartesian products, numbered so that no list of cases is needed."""

    def __init__(self, quantifier: ForAllOperations, operad: Operad, scope: Scope) -> None:
        bound, unit = quantifier.bound(operad, scope), operad.unit()
        bases = Memo[int, list[Arguments]](
            lambda n: [(p,) for p in operad.operations(n) if quantifier.with_unit or p != unit]
        )
        self._blocks: list[list[Sequence[Arguments]]] = [
            [*(bases[arity] for arity in arities), quantifier.choices(*arities)]
            for arities in quantifier.arities(operad, scope)
            if all(bases[arity] for arity in sorted(arities))
        ]
        self._starts = [0, *accumulate(prod(map(len, block)) for block in self._blocks)]
        self.count, self.status, self._seed = self._starts[-1], "checked", scope.seed
        self.description = f"basis operations, to arity {bound}{quantifier.restriction}"
        if scope.samples is not None and scope.samples < self.count:
            self.count, self.status = scope.samples, "sampled"
            self.description = f"random {self.description}, seed {scope.seed}"

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        for number in range(start, min(stop, self.count)):
            if self.status == "sampled":
                number = Random(f"{self._seed}:{number}").randrange(self._starts[-1])
            place = bisect_right(self._starts, number) - 1
            rest, chosen = number - self._starts[place], []
            for factor in reversed(self._blocks[place]):
                rest, index = divmod(rest, len(factor))
                chosen.append(factor[index])
            yield sum(reversed(chosen), ())
