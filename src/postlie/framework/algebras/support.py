"""The few basis tuples on which a multilinear identity says anything about a sparse table."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import product
from math import prod
from typing import TypeAlias

import attrs

from postlie import limits
from postlie.framework.algebras.algebra import Algebra, Values
from postlie.framework.identities.presentation import Identity, Monomial, variables_in
from postlie.framework.laws.law import Arguments, Cases, Scope
from postlie.framework.laws.points import LINEAR
from postlie.framework.laws.quantifiers import ForAll
from postlie.framework.linear.terms import Key

# Up to this many tuples, testing them all is as quick as choosing among them.
_FEW = 30_000
_WORK_OF_A_CASE = 100

#: For each key, the values of the leaves at which it may occur in the value of a monomial.
_Sources: TypeAlias = Mapping[Key, set[tuple[Key, ...]]]


class _TooDense(Exception):
    """Finding the tuples would cost as much as testing all."""


@attrs.frozen
class OnSupport(ForAll):
    """Leaves out the tuples on which every monomial vanishes for want of a structure constant."""

    identity: Identity = attrs.field(kw_only=True)
    #: Up to this many tuples, all are tested.
    few: int = attrs.field(default=_FEW, kw_only=True)

    def cases(self, subject: object, scope: Scope) -> Cases:
        return self._support(subject) or super().cases(subject, scope)

    def work(self, subject: object, scope: Scope) -> int:
        support = self._support(subject)
        return super().work(subject, scope) if support is None else _WORK_OF_A_CASE * support.count

    def _support(self, g: object) -> Cases | None:
        if not isinstance(g, Algebra) or {*(self.degrees or ())} != {LINEAR}:
            return None
        if (g.dimension or 0) ** len(self.variables) <= self.few:
            return None
        return g.derive_once(
            ("support", self.names, self.identity), lambda: _found(g, self.identity)
        )


class _Tuples(Cases):
    def __init__(self, g: Algebra, tuples: list[tuple[Key, ...]]) -> None:
        self._g, self._tuples = g, tuples
        self.count, self.status = len(tuples), "proved"
        self.description = "all basis tuples, leaving out those on which every term is zero"

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        for keys in self._tuples[start:stop]:
            yield tuple(self._g.wrap_terms({key: 1}) for key in keys)


def _found(g: Algebra, identity: Identity) -> Cases | None:
    keys, names = list(g.finite_keys), identity.variables
    entries = {name: g.nonzero_entries(name) for name in g.arities}
    # A law without any case would count as untested.
    tuples = {(keys[0],) * len(names)}
    try:
        for monomial, _ in (*identity.left, *identity.right):
            leaves = list(variables_in(monomial))
            order = [leaves.index(name) for name in names]
            for sources in _sources(monomial, keys, entries, len(keys) ** len(names)).values():
                tuples.update(tuple(source[place] for place in order) for source in sources)
    except _TooDense:
        return None
    places = {key: place for place, key in enumerate(keys)}
    return _Tuples(g, sorted(tuples, key=lambda chosen: [places[key] for key in chosen]))


def _sources(
    monomial: Monomial, keys: list[Key], entries: Mapping[str, Values], budget: int
) -> _Sources:
    if isinstance(monomial, str):
        return {key: {(key,)} for key in keys}
    parts = [_sources(argument, keys, entries, budget) for argument in monomial[1:]]
    found: dict[Key, set[tuple[Key, ...]]] = defaultdict(set)
    budget = min(budget, limits.current("terms"))
    for arguments, value in entries[str(monomial[0])].items():
        pools = [part.get(key, ()) for part, key in zip(parts, arguments, strict=True)]
        if (budget := budget - prod(map(len, pools)) * len(value)) < 0:
            raise _TooDense
        joined = {sum(choice, ()) for choice in product(*pools)}
        for key in value:
            found[key] |= joined
    return found
