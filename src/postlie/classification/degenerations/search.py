"""Decide whether one algebra degenerates to another."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from itertools import count, islice
from typing import Any

import attrs

from postlie import work
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring, Scalar, exported, require_parameters
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.solving.factors import coefficients
from postlie.arithmetic.solving.locus import Locus
from postlie.classification.degenerations.limits import NoLimitError, Path, spoken_place
from postlie.classification.degenerations.orbits import Orbit, broken_bound, lost_identity
from postlie.classification.degenerations.parameters import (
    NotParametrisedError,
    functions_of,
    member_at,
    members_of,
    samples,
    substitution,
)
from postlie.classification.degenerations.paths import PathSearch
from postlie.classification.degenerations.result import Degeneration
from postlie.classification.degenerations.sieve import FlagSieve
from postlie.classification.invariants.deformations import central_extensions, deformations
from postlie.classification.isomorphisms.maps import constants, shared_operations
from postlie.classification.isomorphisms.search import find_isomorphism
from postlie.errors import AxiomError, LimitError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.linear.matrices import Matrix
from postlie.framework.linear.terms import converted
from postlie.instances.constructions.inputs import as_list, read_vectors, widened
from postlie.instances.constructions.tables import require_finite

#: With the equations of each further degree, there are this many more attempts at a basis.
_ATTEMPTS = 10
#: A few seconds of those attempts, counted in terms.
_EFFORT = 10_000_000


def find_degeneration(
    g: Algebra,
    h: Algebra,
    time_limit: float | None = None,
    *,
    basis: Iterable[object] | None = None,
    values: Mapping[str, object] | None = None,
    parameter: str | None = None,
    progress: work.Progress | bool | None = None,
) -> Degeneration:
    """Whether h lies in the closure of the orbit of g, over ℂ.

    The answer has a verified `basis` over ℂ(t), or the `reason` why there is none, or it is
    undecided. For families it is about every member of h. A parameter that only g has may vary
    with t, and a name that both have is one parameter, at each of its values.

    Given a `basis`, and perhaps `values` for the parameters of g, it checks just that one, and a
    basis that fails leaves the question undecided. `parameter` is another name for t.
    `find_isomorphism` asks whether h lies in the orbit itself, and `degenerations` takes a list.

    >>> import postlie as pl
    >>> sl2, n3 = pl.lie_algebra("sl2"), pl.lie_algebra("n3")
    >>> find_degeneration(sl2, n3).status, find_degeneration(n3, sl2).status
    ('degenerates', 'impossible')
    >>> bool(find_degeneration(sl2, n3, basis=["t e", "t f", "t^2 h"]))
    True
    """
    pair = OrbitPair(require_finite(g, "degenerate"), require_finite(h, "degenerate to"), parameter)
    if values and basis is None:
        raise PostLieError("values are checked together with a basis; give that too")
    with work.running(time_limit, None, progress):
        return work.gathered(
            "degeneration",
            lambda: [pair.decided() if basis is None else pair.checked(basis, values or {})],
            lambda found, obstacle: found[0] if found else pair.undecided(str(obstacle)),
        )


@attrs.frozen(slots=False, eq=False)
class OrbitPair:
    """The question whether g degenerates to h."""

    g: Algebra
    h: Algebra
    _parameter: str | None = None
    #: Pairs that share this remember what they have found out about each algebra.
    orbits: dict[object, Orbit] = attrs.field(factory=dict, kw_only=True)
    #: Whether to look first for a basis that serves nearly all members of g.
    prefers_members: bool = attrs.field(default=True, kw_only=True)

    def __attrs_post_init__(self) -> None:
        shared_operations(self.g, self.h)

    def decided(self) -> Degeneration:
        if self.g.dimension != self.h.dimension:
            return self._impossible(f"the dimensions are {self.g.dimension} and {self.h.dimension}")
        try:
            return self._within_restrictions(self._searched())
        except NotParametrisedError as error:
            with suppress(NotParametrisedError):
                if self.g.ring.equations or self.h.ring.equations:
                    return self._by_members()
            return self.undecided(str(error))
        except LimitError as error:
            return self.undecided(str(error))

    def _by_members(self) -> Degeneration:
        """An equation such as a² = 2 cuts a family into parts, which are decided one by one."""
        is_target = bool(self.h.ring.equations or self.shared)
        split = self.h if self.h.ring.equations else self.g
        cases = []
        for ring, values in members_of(Locus.of(split.ring)):
            g, h = (
                member_at(a, ring, {x: c for x, c in values.items() if x in a.ring.parameters})
                for a in (self.g, self.h)
            )
            case = OrbitPair(g, h, self._names[0]).decided()
            where = ", ".join(f"{name} = {value}" for name, value in values.items())
            reason = case.reason and f"at {where}, {case.reason}"
            subjects = str(self.g), str(self.h)
            cases.append(
                attrs.evolve(
                    case, subjects=subjects, reason=reason, values=values | {**case.values}
                )
            )
        order = ["impossible", "undecided", "degenerates"][:: 1 if is_target else -1]
        first, *others = sorted(cases, key=lambda case: order.index(case.status))
        if first.status == "degenerates" and is_target:
            return attrs.evolve(first, special_cases=(*first.special_cases, *others))
        if first.status == "impossible" and not is_target:
            return self._impossible("; ".join(str(case.reason) for case in cases))
        return first

    def undecided(self, reason: str) -> Degeneration:
        return self._answer(status="undecided", reason=reason)

    @cached_property
    def source(self) -> Orbit:
        return self._orbit(self.g)

    @cached_property
    def target(self) -> Orbit:
        return self._orbit(self.h)

    def _orbit(self, algebra: Algebra) -> Orbit:
        if self.shared and algebra.ring.equations:
            raise NotParametrisedError("the two share parameters, among which there are equations")
        arities = shared_operations(self.g, self.h)
        if (key := (algebra, *arities)) not in self.orbits:
            self.orbits[key] = Orbit.of(constants(algebra, arities))
        return self.orbits[key]

    @cached_property
    def shared(self) -> tuple[str, ...]:
        return tuple(x for x in self.g.ring.parameters if x in self.h.ring.parameters)

    @cached_property
    def _names(self) -> list[str]:
        """That of t, and some for further parameters."""
        taken = {x for a in (self.g, self.h) for x in (*a.ring.parameters, *a.known_names())}
        if self._parameter in taken:
            raise PostLieError(f"{quoted(self._parameter)} is taken; choose another parameter")
        letters = (f"{letter}{n or ''}" for n in count() for letter in "tsuvw")
        free = [*islice((x for x in letters if x not in {*taken, self._parameter}), 40)]
        return [self._parameter, *free] if self._parameter else free

    def _within_restrictions(self, answer: Degeneration) -> Degeneration:
        """The search runs over all complex values, also those that |k| < 1, say, excludes."""
        named = {*answer.values, *(x for p in answer.nonzero for x in names_in(p))}
        if answer.status == "degenerates" and named.intersection(self.g.ring.parameters):
            restrictions = self.g.ring.restrictions
        elif answer.status == "impossible" and self.shared:
            restrictions = (*self.g.ring.restrictions, *self.h.ring.restrictions)
        elif answer.status == "impossible":
            restrictions = self.h.ring.restrictions
        else:
            restrictions = ()
        if not restrictions:
            return answer
        conditions = ", ".join(map(str, restrictions))
        return self.undecided(
            f"for all complex values the answer is '{answer.status}', but the condition "
            f"{conditions} could overturn that"
        )

    # The search

    def _searched(self) -> Degeneration:
        sample, source, target = self._sample()
        where = ", ".join(f"{name} = {value}" for name, value in sample.items())
        where = f"at {where}, " if sample else ""
        if reason := broken_bound(source, target):
            return self._impossible(where + reason)
        if not self.source.ring.parameters and target.dimension == source.dimension:
            return self._by_isomorphism(sample, where)
        if not self.shared and self.target.dimension > source.dimension:
            return self._impossible(
                f"the first fills a set of dimension {source.dimension}, and the second one of "
                f"dimension {self.target.dimension}"
            )
        is_zero = not (self.target.algebra.count() or self.h.ring.parameters)
        if is_zero and min(target.algebra.arities.values()) > 1:
            return self._along(self._shrinking())
        sieve = FlagSieve(source, target, ())
        if not sieve.is_whole and (reason := self._finer_invariant(source, target)):
            return self._impossible(where + reason)
        searches = [*self._path_searches(sieve)]
        while sieve.refine():
            if sieve.allows_nothing():
                return self._by_equations(source, sieve, where)
            for search, own in searches:
                is_ready = search.effort.left > 0 and (own is sieve or own.refine())
                if is_ready and (path := search.among(own, _ATTEMPTS * sieve.degree)):
                    return self._with_special_cases(self._along(path))
        return self.undecided(
            f"no basis was found, and the equations up to degree {sieve.degree} rule out none"
            if sieve.is_whole
            else "no basis was found, and in this dimension only the invariants are compared"
        )

    def _sample(self) -> tuple[dict[str, Scalar], Orbit, Orbit]:
        """One member of h that is no limit settles the question, and numbers are quicker."""
        for sample in samples(self.target.ring.parameters):
            source, target = self.source.at(sample), self.target.at(sample)
            if source and target:
                return sample, source, target
        raise NotParametrisedError("none of the sample values of the parameters is allowed")

    def _finer_invariant(self, source: Orbit, target: Orbit) -> str | None:
        """Where the equations are out of reach, these stand in for them."""
        if source.ring.parameters:
            return None
        if (reason := lost_identity(source, target)) or self.h.ring.parameters:
            return reason
        spaces = {"central extensions": central_extensions, "deformations": deformations}
        for name, space in spaces.items() if self.g.variety == self.h.variety else ():
            with suppress(AxiomError, LimitError):
                if (ours := space(self.g).dimension) > (theirs := space(self.h).dimension):
                    return (
                        f"the cohomology of the {name} has dimension {ours} in the first algebra "
                        f"and {theirs} in the second, but it cannot shrink in a limit"
                    )
        return None

    def _shrinking(self) -> Path:
        """Every algebra tends to the zero algebra if all its vectors do."""
        t = self._names[0]
        ring = functions_of([*self.source.ring.parameters, t], self.source.ring)
        return Path(ring, [{i: ring.named(t)} for i in range(self.source.algebra.size)], {})

    def _path_searches(self, numeric: FlagSieve) -> Iterator[tuple[PathSearch, FlagSieve]]:
        """Each with the flags to aim at. Without parameters, those are the ones of the sample."""
        own, target = self.source.ring.parameters, self.target
        # Whoever gives a time limit is ready to wait.
        effort = _EFFORT * (1000 if 0 < (work.seconds_left() or 0) < math.inf else 1)
        for fixed in dict.fromkeys([own, self.shared] if self.prefers_members else [self.shared]):
            for source in self.source.with_other_flags:
                is_numeric = source is self.source and not (fixed or target.ring.parameters)
                search = PathSearch(source, target, fixed, self._names, work.Ration(effort))
                yield search, numeric if is_numeric else FlagSieve(source, target, fixed)

    def _by_isomorphism(self, sample: Mapping[str, Scalar], where: str) -> Degeneration:
        """An orbit is open in its closure, so the other orbits there are smaller."""
        if self.target.dimension > self.source.dimension:
            return self._impossible("the second fills a set of higher dimension than the first")
        at = substitution(sample, functions_of((), self.h.ring))
        member = self.h.specialize({x: at(c) for x, c in self.target.values.items()})
        comparison = find_isomorphism(member, self.g)
        if comparison.status == "distinct":
            return self._impossible(
                f"{where}the derivations have dimension {self.source.derivations} in both, but "
                "they grow in a proper degeneration, and the two are not isomorphic"
            )
        if sample and comparison.morphism:
            comparison = find_isomorphism(self.h, self.g)
        if (f := comparison.morphism) is None:
            return self.undecided(comparison.reason or "they are isomorphic at some values")
        images = tuple(f(x) for x in f.domain.generators())
        return self._answer(status="degenerates", basis=images)

    def _by_equations(self, source: Orbit, sieve: FlagSieve, where: str) -> Degeneration:
        reason = (
            f"{where}the equations below hold for the first in every basis that is triangular to "
            "a certain one, and so for each limit in some basis; the second satisfies them in none"
        )
        ring = functions_of(self.source.ring.parameters, source.ring)
        flag = self._vectors(source.adapted.vectors, ring)
        return self._answer(
            status="impossible", reason=reason, equations=sieve.equations(), flag=flag
        )

    def _with_special_cases(self, found: Degeneration) -> Degeneration:
        """Each value of a shared parameter is a question of its own."""
        cases = []
        for ring, values in self._exceptions(found.nonzero):
            g, h = (member_at(a, ring, values) for a in (self.g, self.h))
            case = OrbitPair(g, h, self._names[0]).decided()
            if case.status != "degenerates":
                where = ", ".join(f"{name} = {value}" for name, value in values.items())
                reason = f"it does at nearly all values, but at {where}, {case.reason}"
                return attrs.evolve(case, subjects=found.subjects, reason=reason)
            cases.append(case)
        return attrs.evolve(found, special_cases=tuple(cases))

    def _exceptions(self, nonzero: Iterable[Scalar]) -> Iterator[tuple[Ring, dict[str, Scalar]]]:
        """The values of the shared parameters at which one of these vanishes identically."""
        for p in nonzero if self.shared else ():
            ring = functions_of(p.ring.parameters, p.ring)
            zeros = [ring.lowest_terms(p)[0]]
            for x in (i for i, name in enumerate(ring.parameters) if name not in self.shared):
                zeros = [c for zero in zeros for c in coefficients(zero, x)]
            units = (*self.source.nonzero, *self.target.nonzero)
            domain = Locus.of(ring, nonzero=(u for u in units if names_in(u) <= {*self.shared}))
            yield from members_of(domain.carrying().where(zeros).within(self.shared))

    # A given basis

    def checked(self, basis: Iterable[object], values: Mapping[str, object]) -> Degeneration:
        listed, t = as_list(basis, "the basis"), self._parameter or "t"
        if not len(listed) == self.g.dimension == self.h.dimension:
            raise PostLieError(
                f"the basis has {len(listed)} vectors, and the algebras have the dimensions "
                f"{self.g.dimension} and {self.h.dimension}"
            )
        if t != self._names[0]:
            raise PostLieError(f"{quoted(t)} is taken; say with parameter= what tends to 0")
        values = require_parameters(self.g.ring, values)
        if clash := values.keys() & self.shared:
            raise PostLieError(f"both have the parameter {quoted(min(clash))}, so it cannot vary")
        if self.g.ring.equations or self.h.ring.equations:
            raise PostLieError("a basis is checked only if the parameters satisfy no equations")
        names = [*dict.fromkeys([*self.g.ring.parameters, *self.h.ring.parameters]), t]
        wide = self.g.over(join(self.g.ring, functions_of(names, self.h.ring)))
        wide = widened(wide, [*listed, *values.values()], ())
        ring = functions_of(names, wide.ring)
        values = {name: ring.convert(value) for name, value in values.items()}
        at, place = substitution(values, ring), {k: i for i, k in enumerate(wide.finite_keys)}
        vectors = read_vectors(wide, listed, "the basis")
        matrix = [converted({place[k]: at(c) for k, c in v.items()}, ring) for v in vectors]
        path = Path(ring, matrix, values)
        try:
            limit = path.limit(self.source).algebra.terms()
        except NoLimitError as error:
            return self.undecided(f"the given basis fails, as {error}")
        wanted = path.member(self.target).terms()
        for spot in sorted(limit.keys() | wanted.keys()):
            if (found := limit.get(spot, 0)) != wanted.get(spot, 0):
                return self.undecided(
                    f"the given basis fails, as {spoken_place(spot)} tends to {found}, "
                    f"and not to {wanted.get(spot, 0)}"
                )
        return self._within_restrictions(self._with_special_cases(self._along(path)))

    # Answers

    def _along(self, path: Path) -> Degeneration:
        at = substitution(path.values, path.ring)
        assumed = *self.source.nonzero, *self.target.nonzero
        given = {**self.source.values, **self.target.values}
        values = {x: exported(at(c)) for x, c in given.items() if at(c) != path.ring.named(x)}
        return self._answer(
            status="degenerates",
            basis=self._vectors(path.basis, path.ring),
            values=values,
            nonzero=tuple(p for p in path.limit(self.source).nonzero if p not in assumed),
        )

    def _vectors(self, matrix: Matrix, ring: Ring) -> tuple[AlgebraElement, ...]:
        g, keys = self.g.over(join(self.g.ring, ring)), [*self.g.finite_keys]
        columns = (converted(column, g.ring) for column in matrix)
        return tuple(g.wrap_terms({keys[i]: c for i, c in column.items()}) for column in columns)

    def _impossible(self, reason: str) -> Degeneration:
        return self._answer(status="impossible", reason=reason)

    def _answer(self, **fields: Any) -> Degeneration:
        return Degeneration(
            subjects=(str(self.g), str(self.h)),
            parameter=self._names[0],
            names=tuple(map(self.h.name_of, self.h.finite_keys)),
            parameters=(self.g.ring.parameters, self.h.ring.parameters),
            **fields,
        )
