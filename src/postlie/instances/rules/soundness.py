"""That rules define a map: they never divide by zero, and keep to the ranges and the grading."""

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations

from postlie.arithmetic.scalars.factory import join, smallest_ring
from postlie.arithmetic.scalars.ideals import Ideal
from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.arithmetic.scalars.symbolic import FractionRing
from postlie.errors import PostLieError, quoted
from postlie.framework.linear.terms import Key
from postlie.instances.rules.affine import (
    Condition,
    Guard,
    both,
    complement,
    composed,
    difference,
    moved,
)
from postlie.instances.rules.basis import NameAndIndices, Open, OpenTuple, open_tuple
from postlie.instances.rules.coefficients import IndexFunctions, functions
from postlie.instances.rules.poles import Undecided, integer_zero
from postlie.instances.rules.regions import Budget, Region
from postlie.instances.rules.rule import IndexRule, Rules
from postlie.instances.rules.vanishing import Term, samples


def with_denominators(ring: Ring, all_rules: Iterable[Rules]) -> Ring:
    """The ring in which the rules have their values."""
    divisors = [(over, d) for rules in all_rules for over, _, d in _divisors(rules, ring)]
    if constant := [d for over, d in divisors if not over.has_indices(d)]:
        ring = join(ring, smallest_ring((), parameters=ring.parameters, nonzero=constant))
    return ring.fraction_field() if len(constant) < len(divisors) else ring


def assumed_nonzero(rules: Rules, ring: Ring) -> list[Scalar]:
    """The denominators that have both parameters and indices, in the letters of their rules."""
    found = _divisors(rules, ring)
    return [over.spelt(d, rule.letters) for over, rule, d in found if over.has_indices(d)]


def _divisors(rules: Rules, ring: Ring) -> Iterator[tuple[IndexFunctions, IndexRule, Scalar]]:
    for rule in rules.given:
        over = functions(ring, len(rule.pattern))
        divisors = (divisor for summand in rule.summands for divisor in summand.divisors)
        yield from ((over, rule, divisor) for divisor in divisors if over.has_parameters(divisor))


def require_sound(rules: Rules, ring: Ring, *, is_graded: bool = False) -> str | None:
    """Refuse bad rules with an example. Returns what could not be decided, if anything."""
    doubts = []
    for names in dict.fromkeys(rule.names for rule in rules.given):
        x = open_tuple(rules.source, names, ring, Budget())
        own = [rule for rule in rules.given if rule.names == names]
        for first, second in combinations(own, 2):
            if region := next(_within(x, both(first.domain, second.domain)), None):
                raise PostLieError(f"two rules apply to {rules.shown(x.at(region.point))}")
        doubts += [doubt for rule in own for doubt in _doubtful_poles(rules, rule, x, ring)]
        _require_in_range(rules, x, ring)
        if is_graded:
            _require_graded(rules, x, ring)
    return doubts[0] if doubts else None


def _within(x: OpenTuple, guards: Iterable[Guard]) -> Iterator[Region]:
    return (part for guard in guards for region in x.regions for part in region.where(*guard))


def _doubtful_poles(rules: Rules, rule: IndexRule, x: OpenTuple, ring: Ring) -> Iterator[str]:
    for summand in rule.summands:
        for divisor in summand.divisors:
            shown = x.over.spelt(divisor, rule.letters)
            for region in _within(x, both(rule.domain, [summand.guard])):
                try:
                    zero = integer_zero(_reduced(divisor, x.over, ring), region, x.over)
                except Undecided:
                    yield f"it is not decided whether the denominator {shown} has an integer zero"
                    continue
                if zero is not None:
                    scope = " for all values of the parameters" if ring.parameters else ""
                    raise PostLieError(
                        f"the denominator {shown} is zero at {rules.shown(x.at(zero))}{scope}; "
                        "leave such indices out with when(...) or with a range"
                    )


def _reduced(divisor: Scalar, over: IndexFunctions, ring: Ring) -> Polynomial:
    polynomial, space = over.parts(divisor)[0], over.field.space
    if not ring.equations or not isinstance(ring, FractionRing):
        return polynomial
    equations = [space.take(p, ring.space) for p in ring.ideal.basis]
    return Ideal.generated(space, equations).reduce(polynomial)


def _require_in_range(rules: Rules, x: OpenTuple, ring: Ring) -> None:
    def outside(y: Open) -> list[Guard]:
        guards = complement(rules.target.by_name[y.name].range)
        return [tuple(moved(guard, y.indices, x.over.count)) for guard in guards]

    for keys, (name, point) in _results(rules, x, ring, outside):
        if not rules.target.by_name[name].has(point):
            raise PostLieError(
                f"the value at {rules.shown(keys)} has a term in "
                f"{rules.target.name_at(name, point)}, which is outside the range of {quoted(name)}"
            )


def _require_graded(rules: Rules, x: OpenTuple, ring: Ring) -> None:
    basis = rules.source

    def of_another_size(y: Open) -> list[Guard]:
        sizes = [
            composed(basis.by_name[z.name].size or (), z.indices, x.over.count)
            for z in (y, *x.keys)
        ]
        return [
            (Condition(difference(sizes[0], tuple(map(sum, zip(*sizes[1:], strict=True)))), "!="),)
        ]

    for keys, place in _results(rules, x, ring, of_another_size):
        if (size := basis.size(basis.key(*place))) != (total := sum(map(basis.size, keys))):
            raise PostLieError(
                f"the sizes are no grading: those of {rules.shown(keys)} add up to {total}, but "
                f"the value has a term in {basis.name_at(*place)}, of size {size}"
            )


def _results(
    rules: Rules, x: OpenTuple, ring: Ring, bad: Callable[[Open], list[Guard]]
) -> Iterator[tuple[list[Key], NameAndIndices]]:
    """Arguments with a term of their value. If a bad term occurs anywhere, one is among these."""
    terms = [
        Term(guard, y.coefficient, y.name, y.indices)
        for y in rules.open_value(x.keys, ring)
        for guard in both([y.guard], bad(y))
    ]
    for point, _ in samples(terms, x.regions, x.over):
        yield from ((x.at(point), place) for place in rules.by_place(x.at(point), ring))
