"""For which values of the parameters a statement holds.

Elimination with parameters is valid wherever nothing that it divided by vanishes. So a statement is
decided at the generic point, and then again on the zeros of each divisor.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, combinations, product
from math import prod
from typing import Generic, NamedTuple, TypeVar

import attrs

from postlie.arithmetic.scalars.polynomials import distinct
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.symbolic import FractionRing, Symbolic
from postlie.errors import LimitError, PostLieError

_Evidence = TypeVar("_Evidence")


class GenericPoint(NamedTuple):
    """The generic point of an irreducible set of values of the parameters."""

    field: Ring
    #: The homomorphism from the ring of all parameters into `field`.
    evaluate: Callable[[Scalar], Scalar]
    #: The parameters that have been solved for, and what was divided by for that.
    values: Mapping[str, Scalar]
    divisors: Sequence[Scalar]


@attrs.frozen
class Answer(Generic[_Evidence]):
    """At the generic point, and wherever none of `assumed` is zero or has a pole."""

    #: `None` if it is undecided.
    holds: bool | None
    evidence: _Evidence | None = None
    assumed: Sequence[Scalar] = ()


@attrs.frozen
class ParameterCase(Generic[_Evidence]):
    """The answer where `equations` vanish, apart from `exceptions`, each of which has another."""

    equations: tuple[Scalar, ...]
    answer: Answer[_Evidence]
    exceptions: "tuple[ParameterCase[_Evidence], ...]" = ()

    def walk(self) -> "Iterator[ParameterCase[_Evidence]]":
        """This stratum, and all within it."""
        yield self
        for exception in self.exceptions:
            yield from exception.walk()

    def sentence(self) -> str:
        verdict = {True: "it holds", False: "it fails", None: "it is undecided"}[self.answer.holds]
        where = " and ".join(f"{p} = 0" for p in self.equations)
        start = f"{verdict} where {where}" if where else f"{verdict} in general"
        others = "; ".join(exception.sentence() for exception in self.exceptions)
        if not others:
            return start
        return f"{start} (but {others})" if where else f"{start}, but {others}"

    def union_of_exceptions(self) -> list[Scalar]:
        """Polynomials whose common zeros are the union of the exceptions."""
        return [prod(each) for each in product(*(e.equations for e in self.exceptions))]


def stratified(
    ring: Ring, decide: Callable[[GenericPoint], Answer[_Evidence]]
) -> ParameterCase[_Evidence]:
    """`decide` answers at the generic point of the ring, and at those of parts of its zeros."""
    known: dict[frozenset[Scalar], ParameterCase[_Evidence]] = {}

    def on(equations: tuple[Scalar, ...]) -> ParameterCase[_Evidence]:
        if frozenset(equations) not in known:
            try:
                known[frozenset(equations)] = explore(equations)
            except LimitError:
                if not equations:
                    raise
                known[frozenset(equations)] = ParameterCase(equations, Answer(None))
        return known[frozenset(equations)]

    def explore(equations: tuple[Scalar, ...]) -> ParameterCase[_Evidence]:
        if (point := _generic_point(ring, equations)) is None:
            return ParameterCase(equations, Answer(None))
        answer, exceptions = decide(point), list[ParameterCase[_Evidence]]()
        for factor in factors_in(ring, [*point.divisors, *answer.assumed]):
            for part in map(on, _components(ring, (*equations, factor))):
                exceptions += part.exceptions if part.answer.holds == answer.holds else [part]
        return ParameterCase(equations, answer, _outermost(ring, exceptions))

    return on(())


def _outermost(
    ring: Ring, strata: list[ParameterCase[_Evidence]]
) -> tuple[ParameterCase[_Evidence], ...]:
    """Without those that lie in another one, which says all about its points."""
    kept: list[ParameterCase[_Evidence]] = []
    for each in sorted(strata, key=lambda stratum: len(stratum.equations)):
        joined = (ring.conditions([*each.equations, *other.equations]) for other in kept)
        if each.equations not in joined:
            kept.append(each)
    return tuple(kept)


def _generic_point(ring: Ring, equations: tuple[Scalar, ...]) -> GenericPoint | None:
    """`None` unless their zeros are known to be irreducible."""
    if not isinstance(ring, FractionRing):
        return GenericPoint(ring, ring.convert, {}, ())
    values: dict[str, Scalar] = {}
    field: Ring = ring
    evaluate: Callable[[Scalar], Scalar] = ring.convert
    divisors = []
    # Solving for a parameter makes the arithmetic far quicker than computing modulo an equation.
    while (solved := _linear_solution(field, map(evaluate, equations))) is not None:
        name, value, divisor = solved
        substitute = field.fraction_field().specialize({name: value})[1]
        values = {other: substitute(x) for other, x in values.items()} | {name: value}
        field, evaluate = ring.specialize(values)
        divisors.append(divisor)
    rest = [p for p in map(evaluate, equations) if p]
    if not isinstance(field, FractionRing):
        return None if rest else GenericPoint(field, evaluate, values, divisors)
    try:
        generic = field.assuming(rest, field.nonzero, rational_functions=True)
    except LimitError:
        raise
    except PostLieError:
        return None
    return GenericPoint(generic, lambda c: generic.convert(evaluate(c)), values, divisors)


def _linear_solution(ring: Ring, equations: Iterable[Scalar]) -> tuple[str, Scalar, Scalar] | None:
    """A parameter in which an equation is linear, its value, and what that divides by."""
    found = []
    for equation in equations:
        if isinstance(ring, FractionRing) and isinstance(equation, Symbolic):
            polynomial, field = ring.lowest_terms(equation)[0], ring.fraction_field()
            for name in sorted(ring.space.names_in(polynomial), reverse=True):
                slope = polynomial.derivative(ring.parameters.index(name))
                if name not in ring.space.names_in(slope):
                    rest = ring.wrap(ring.space.variable(name) * slope - polynomial)
                    found.append((name, field.divide(rest, ring.wrap(slope)), ring.wrap(slope)))
    return min(found, key=lambda each: isinstance(each[2], Symbolic), default=None)


def factors_in(ring: Ring, scalars: Iterable[Scalar]) -> tuple[Scalar, ...]:
    """The irreducible factors of the numerators and denominators that may vanish in `ring`."""
    if not isinstance(ring, FractionRing):
        return ()
    space, symbolic = ring.space, (c for c in scalars if isinstance(c, Symbolic))
    parts = (space.take(p, c.ring.space) for c in symbolic for p in c.ring.lowest_terms(c))
    factors = {ring.wrap(factor) for p in distinct(parts) for factor in space.factors(p)}
    return tuple(sorted(factors.difference(ring.nonzero), key=str))


def _components(ring: Ring, equations: tuple[Scalar, ...]) -> Iterator[tuple[Scalar, ...]]:
    """Systems that have the same zeros between them, split wherever a consequence has factors."""
    system = ring.conditions(equations)
    if system == (1,):
        return
    for consequence in chain(system, _resultants(ring, system)):
        larger = [ring.conditions([*system, factor]) for factor in factors_in(ring, [consequence])]
        if system not in larger:
            for each in larger:
                yield from _components(ring, each)
            return
    yield system


def _resultants(ring: Ring, system: Sequence[Scalar]) -> Iterator[Scalar]:
    if isinstance(ring, FractionRing) and not ring.radicals:
        polynomials = [ring.lowest_terms(p)[0] for p in system]
        for (p, q), name in product(combinations(polynomials, 2), ring.parameters):
            is_shared = name in ring.space.names_in(p) & ring.space.names_in(q)
            if is_shared and (resultant := p.resultant(q, ring.parameters.index(name))):
                yield ring.wrap(resultant)
