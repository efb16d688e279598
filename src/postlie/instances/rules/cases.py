"""The finitely many cases that decide a law for all indices.

Both sides of the law are computed once for each choice of names, on basis elements with open
indices. `vanishing` finds the points that decide whether they agree. These become ordinary cases,
so a witness and the conditions on parameters always come from concrete basis elements.
"""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from itertools import chain, combinations_with_replacement, islice, product
from math import prod
from typing import TypeAlias

import attrs

from postlie import limits
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar
from postlie.errors import LimitError
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.laws.law import Arguments, ByRules, Cases, Law, Scope
from postlie.framework.laws.points import Degree
from postlie.framework.laws.quantifiers import ForAll
from postlie.framework.linear.element import Element
from postlie.framework.linear.module import Module
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, collected
from postlie.instances.rules.affine import (
    Condition,
    Guard,
    IntegerPoint,
    moved,
    negated,
    shifted,
    variables,
)
from postlie.instances.rules.basis import IndexedBasis, open_tuple
from postlie.instances.rules.poles import Undecided
from postlie.instances.rules.regions import Budget
from postlie.instances.rules.vanishing import Term, samples

#: For each variable, the keys whose sum it is.
_Case: TypeAlias = tuple[tuple[Key, ...], ...]
_Subject: TypeAlias = Algebra | Morphism

# So many small cases go first. They give the simplest witness, and check the argument.
_SMALL_CASES = 350
_WORK_OF_A_CASE = 100
# Up to so many cases, a finite basis is tried in full.
_FEW_CASES = 10_000
# From this degree in one variable on, the usual window has millions of cases.
_HIGH_DEGREE = 5


@attrs.frozen
class Indices:
    """Says of an algebra or a map that it comes from rules on `basis`, and so takes open keys."""

    basis: IndexedBasis
    #: The denominators that have both parameters and indices.
    nonzero: tuple[Scalar, ...] = ()
    #: Why no law can be proved, if that is so.
    doubt: str | None = None
    #: False if a part of it is a user's code after all, which must never see an open key.
    takes_open_keys: bool = True
    #: What computes with open keys in its place, if it does not itself.
    stand_in: _Subject | None = None

    @property
    def integers(self) -> tuple[str, ...]:
        return self.basis.integers

    def joined(self, *others: ByRules) -> "Indices":
        parts = [part for part in (self, *others) if isinstance(part, Indices)]
        return Indices(
            self.basis,
            tuple(dict.fromkeys(p for part in parts for p in part.nonzero)),
            next((part.doubt for part in parts if part.doubt), None),
            all(part.takes_open_keys and part.stand_in is None for part in parts),
        )

    def with_code(self, doubt: str) -> "Indices":
        return attrs.evolve(self, doubt=doubt, takes_open_keys=False)

    def cases(self, law: Law, subject: _Subject, scope: Scope) -> Cases:
        if (plan := self._plan(law, subject)) is None:
            return law.quantifier.cases(subject, scope)
        return _PlannedCases(
            plan, law.quantifier.cases(subject, scope) if plan.needs_window else None
        )

    def work(self, law: Law, subject: _Subject, scope: Scope) -> int:
        if (plan := self._plan(law, subject)) is None or plan.needs_window:
            return law.quantifier.work(subject, scope)
        return _WORK_OF_A_CASE * len(plan.cases)

    def _plan(self, law: Law, subject: _Subject) -> "_Plan | None":
        """`None` unless all variables range over the basis of the rules, and that is large."""
        quantifier, g = law.quantifier, subject.domain if isinstance(subject, Morphism) else subject
        if not isinstance(quantifier, ForAll):
            return None
        if any(module is not g for module in quantifier.modules(subject)):
            return None
        if g.dimension is None:
            return self._planned(law, quantifier, subject, g)
        # Trying all cases decides too, and names each pole.
        if self.nonzero or g.dimension ** len(quantifier.names) <= _FEW_CASES:
            return None
        plan = self._planned(law, quantifier, subject, g)
        return None if plan.doubt else plan

    def _planned(self, law: Law, quantifier: ForAll, subject: _Subject, g: Algebra) -> "_Plan":
        if not self.takes_open_keys:
            return _Plan(g, [], self.doubt or "a part of it is not given by rules")
        if not law.is_formal or quantifier.degrees is None:
            return _Plan(g, [], "only an identity within g can be, not one in U(g) or in Python")
        search = _Search(self, law, subject, g, quantifier.degrees)
        return subject.derive_once(("plan", law, limits.current("index_work")), search.plan)


@attrs.frozen
class _Plan:
    module: Module
    cases: list[_Case]
    doubt: str | None
    #: What the cases cover, if they stand in for a window that is out of reach.
    own_window: str | None = None
    #: What the cases cover, if they decide.
    scope: str = "all indices"

    @property
    def needs_window(self) -> bool:
        return self.doubt is not None and self.own_window is None


def _arguments(module: Module, case: _Case) -> Arguments:
    return tuple(module.wrap_terms(collected((key, 1) for key in keys)) for keys in case)


def _sums(summands: Collection[Key], degree: Degree) -> list[tuple[Key, ...]]:
    """The sums that a variable of this degree must run over."""
    lengths = range(min(degree.lowest, 1), degree.highest + 1)
    return [sum_ for n in lengths for sum_ in combinations_with_replacement(summands, n)]


class _PlannedCases(Cases):
    """If the plan does not decide, its cases follow those of a window."""

    def __init__(self, plan: _Plan, window: Cases | None) -> None:
        self._plan, self._window, self._first = plan, window, window.count if window else 0
        self.count, self.reason = self._first + len(plan.cases), plan.doubt
        self.status = window.status if window else "checked" if plan.doubt else "proved"
        self.description = window.description if window else plan.own_window or plan.scope

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        if self._window and start < self._first:
            yield from self._window.between(start, min(stop, self._first))
        for case in self._plan.cases[max(start - self._first, 0) : max(stop - self._first, 0)]:
            yield _arguments(self._plan.module, case)


@attrs.frozen
class _Search:
    indices: Indices
    law: Law
    subject: _Subject
    module: Algebra
    degrees: Sequence[Degree]

    def plan(self) -> _Plan:
        found: list[_Case] = []
        doubt = self.indices.doubt
        try:
            # One by one, to keep those that came before a limit.
            for case in self._telling():
                found.append(case)
        except (LimitError, Undecided) as error:
            doubt = str(error)
        if doubt is None and (integers := self.indices.integers):
            return self._for_all_integers(integers, found)
        if doubt is None:
            return _Plan(self.module, [*self._small(), *found], None)
        if max((degree.highest for degree in self.degrees), default=0) < _HIGH_DEGREE:
            return _Plan(self.module, found, doubt)
        keys = self.indices.basis.first_keys(3)
        values = [_sums(keys, degree) for degree in self.degrees]
        limits.enforce("terms", prod(map(len, values)), "the number of cases")
        window = f"polarised tuples of the first {len(keys)} keys"
        return _Plan(self.module, [*found, *product(*values)], doubt, window)

    def _for_all_integers(self, names: Sequence[str], found: list[_Case]) -> _Plan:
        """The first case is one at the integers nearest to 0 at which the law fails."""
        scope = f"all indices, for all {', '.join(names)}"
        if not found:
            return _Plan(self.module, [*self._small()], None, scope=scope)
        with suppress(LimitError):
            if (case := self._smallest(found[0])) and (values := self._integers_in(case)):
                point = ", ".join(f"{x} = {n}" for x, n in zip(names, values, strict=True))
                found, scope = [case, *found], f"{scope}; the smallest that fails is {point}"
        return _Plan(self.module, found, None, scope=scope)

    def _integers_in(self, case: _Case) -> IntegerPoint:
        basis = self.indices.basis
        return next((basis.place(key)[1][-len(basis.integers) :] for key in chain(*case)), ())

    def _smallest(self, case: _Case) -> _Case:
        """By bisection, for one integer after the other. Of n and −n it takes the positive one."""
        settled: list[Condition] = []
        for place, n in enumerate(variables(len(self._integers_in(case)))):
            least = 0
            while least < (size := abs(self._integers_in(case)[place])):
                middle = (least + size) // 2
                bounds = (Condition(shifted(x, middle), ">=") for x in (n, negated(n)))
                if (smaller := next(self._telling(*settled, *bounds), None)) is None:
                    least = middle + 1
                case = smaller or case
            case = next(self._telling(*settled, Condition(shifted(n, -size), "==")), case)
            settled.append(Condition(shifted(n, -self._integers_in(case)[place]), "=="))
        return case

    def _small(self) -> Iterator[_Case]:
        arity = len(self.degrees)
        count = max(n for n in range(1, 20) if n**arity <= _SMALL_CASES)
        keys = self.indices.basis.first_keys(count)
        for ranks in sorted(product(range(len(keys)), repeat=arity), key=sum):
            yield tuple((keys[rank],) for rank in ranks)

    def _telling(self, *on_integers: Condition) -> Iterator[_Case]:
        """Cases that fail, and that hold for given parameters only if the law does."""
        ring, span = self.subject.ring, Span(QQ)
        zeros = [self.module.zero()] * len(self.degrees)
        for side in chain(*self.law.equations(self.subject, *zeros)):
            if not isinstance(side, Element) or not isinstance(side.parent, Algebra):
                raise Undecided("its sides lie in U(g), where indices are not left open")
        budget = Budget()
        for shape in product(*(_sums(self.indices.basis.by_name, d) for d in self.degrees)):
            for case, condition in self._samples(shape, budget, on_integers):
                # A combination of earlier conditions vanishes where they do.
                if span.add(condition):
                    sides = self.law.equations(self.subject, *_arguments(self.module, case))
                    assert ring.equations or any(a != b for a, b in sides), "a sample must fail"
                    yield case
                    if not ring.parameters or not any(map(any, condition)):
                        return

    def _samples(
        self, shape: Sequence[Sequence[str]], budget: Budget, on_integers: Guard
    ) -> Iterator[tuple[_Case, Terms]]:
        def grouped(keys: Sequence[Key]) -> _Case:
            rest = iter(keys)
            return tuple(tuple(islice(rest, len(names))) for names in shape)

        ring, subject = self.subject.ring, self.indices.stand_in or self.subject
        x = open_tuple(self.indices.basis, [*chain(*shape)], ring, budget, shares=True)
        integers = variables(x.over.count)[x.over.count - len(self.indices.integers) :]
        bounds = moved(on_integers, integers, x.over.count)
        regions = [part for region in x.regions for part in region.where(*bounds)]
        # Multiplying out a power of a sum takes this long: give up before, and not after.
        budget.spend(10 + 60 * (prod(len(names) ** len(names) for names in shape) - 1))
        for left, right in self.law.equations(subject, *_arguments(self.module, grouped(x.keys))):
            terms = [
                Term(y.guard, x.over.lifted(c) * y.coefficient, y.name, y.indices)
                for y, c in (left - right).raw_terms.items()
            ]
            for point, value in samples(terms, regions, x.over):
                yield grouped(x.at(point)), x.over.without_indices(value)
