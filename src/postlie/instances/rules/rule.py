"""A multilinear map given by rules, and its value on basis elements, open or not."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import compress, islice
from math import prod
from typing import NamedTuple, Self

import attrs

from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import PostLieError
from postlie.framework.linear.terms import Key, Terms, collected
from postlie.instances.rules.affine import (
    Affine,
    Condition,
    Guard,
    both,
    complement,
    composed,
    difference,
    guard_of,
    moved,
    value_at,
    variables,
    with_values,
)
from postlie.instances.rules.basis import IndexedBasis, NameAndIndices, Open
from postlie.instances.rules.coefficients import Letters, evaluated, functions
from postlie.memo import HasCaches


@attrs.frozen
class Summand:
    """A multiple of a basis element where `guard` holds, in the indices of a rule's arguments."""

    guard: Guard
    coefficient: Scalar
    name: str
    indices: tuple[Affine, ...]
    #: The irreducible factors of what the text divides by, cancelled or not.
    divisors: tuple[Scalar, ...] = attrs.field(default=(), eq=False)


@attrs.frozen
class IndexRule:
    """The value on arguments with these names, if their indices fit `pattern` and `condition`.

    Its variables are the indices of the arguments, one after the other.
    """

    names: tuple[str, ...]
    #: Each index as it is written: its own variable, or a function of the others.
    pattern: tuple[Affine, ...]
    condition: Guard
    summands: tuple[Summand, ...]
    letters: Letters = attrs.field(eq=False)

    @property
    def domain(self) -> list[Guard]:
        """One guard, or none if it evidently never applies."""
        pairs = zip(variables(len(self.pattern)), self.pattern, strict=True)
        return both([self.condition], [tuple(Condition(difference(*p), "==") for p in pairs)])

    def names_elements_of(self, basis: IndexedBasis) -> bool:
        """Whether the basis has each argument's name, and each argument with fixed indices."""
        forms = iter(self.pattern)
        for name in self.names:
            if name not in basis.by_name:
                return False
            indices = [*islice(forms, basis.by_name[name].count)]
            is_fixed = not any(any(form[1:]) for form in indices)
            if is_fixed and not basis.by_name[name].has(tuple(form[0] for form in indices)):
                return False
        return True

    def specialized(self, ring: Ring, values: Mapping[str, object]) -> Self:
        over = functions(ring, len(self.pattern))
        after = functions(ring.specialize(values)[0], over.count)
        summands = []
        for summand in self.summands:
            divisors = [over.specialized(divisor, values) for divisor in summand.divisors]
            for divisor, image in zip(summand.divisors, divisors, strict=True):
                if not image:
                    point = ", ".join(f"{name} = {value}" for name, value in values.items())
                    shown = over.spelt(divisor, self.letters)
                    raise PostLieError(f"{point} is a pole: a rule divides by {shown}")
            if c := over.specialized(summand.coefficient, values):
                factors = after.factors(divisors)
                summands.append(attrs.evolve(summand, coefficient=c, divisors=factors))
        return attrs.evolve(self, summands=tuple(summands))

    def at(
        self, integers: Mapping[str, int], source: IndexedBasis, target: IndexedBasis, ring: Ring
    ) -> Self | None:
        """Where symbolic integers have values. `None` if it then evidently never applies."""
        values = [x for name in self.names for x in source.by_name[name].values_of(integers)]
        kept, arguments = [x is None for x in values], with_values(values)
        before, over = functions(ring, len(values)), functions(ring, count := sum(kept))

        def forms(given: Iterable[Affine]) -> tuple[Affine, ...]:
            return tuple(composed(form, arguments, count) for form in given)

        def parts(value: Scalar) -> list[Scalar]:
            return [over.field.wrap(over.composed(p, arguments)) for p in before.parts(value)]

        if (condition := guard_of(moved(self.condition, arguments, count))) is None:
            return None
        summands = []
        for x in self.summands:
            guard, (top, bottom) = guard_of(moved(x.guard, arguments, count)), parts(x.coefficient)
            # The rule is sound, so a summand that now divides by zero is never in force.
            if guard is not None and top and all(divisors := [parts(d)[0] for d in x.divisors]):
                is_left = (n is None for n in target.by_name[x.name].values_of(integers))
                indices, c = forms(compress(x.indices, is_left)), over.field.divide(top, bottom)
                summands.append(Summand(guard, c, x.name, indices, over.factors(divisors)))
        pattern = forms(compress(self.pattern, kept))
        return type(self)(self.names, pattern, condition, tuple(summands), self.letters.where(kept))


class _Use(NamedTuple):
    """A summand, with all that its rule's variables must satisfy for it to count."""

    guard: Guard
    summand: Summand
    #: Whether the rule is applied to the arguments in the other order, with a minus sign.
    is_opposite: bool


@attrs.frozen(slots=False)
class Rules(HasCaches):
    """No two rules apply to the same arguments, and where none does the value is zero.

    In a bracket, the value there is instead minus that of a rule for the opposite order.
    """

    source: IndexedBasis
    target: IndexedBasis
    given: tuple[IndexRule, ...]
    is_bracket: bool = False

    @cached_property
    def _uses(self) -> Mapping[tuple[str, ...], list[_Use]]:
        uses: dict[tuple[str, ...], list[_Use]] = defaultdict(list)
        for rule in self.given:
            places = [(rule.names, rule.domain, False)]
            if self.is_bracket:
                places.append((rule.names[::-1], both(rule.domain, self._unsaid(rule)), True))
            for names, domain, is_opposite in places:
                for summand in rule.summands:
                    guards = both(domain, [summand.guard])
                    uses[names] += [_Use(guard, summand, is_opposite) for guard in guards]
        return dict(uses)

    def _unsaid(self, rule: IndexRule) -> list[Guard]:
        """Where no rule gives the bracket of the arguments of `rule` in the other order."""
        count, cut = len(rule.pattern), self.source.by_name[rule.names[0]].count
        swapped = variables(count)[cut:] + variables(count)[:cut]
        others = (other for other in self.given if other.names == rule.names[::-1])
        return complement(
            tuple(moved(guard, swapped, count)) for other in others for guard in other.domain
        )

    def value(self, keys: Sequence[Key], ring: Ring) -> Terms:
        """What lies outside the ranges is left out: `require_sound` has shown that it is zero."""
        if not isinstance(keys[0], Open):
            found = self.by_place(keys, ring).items()
            inside = (
                (place, c) for place, c in found if self.target.by_name[place[0]].has(place[1])
            )
            return {self.target.key(*place): c for place, c in inside}
        terms: Terms = {}
        for x in self.open_value(keys, ring):
            for guard in self.target.by_name[x.name].range:
                if (
                    joint := guard_of([*x.guard, *moved(guard, x.indices, x.over.count)])
                ) is not None:
                    terms[attrs.evolve(x, guard=joint)] = 1
        return terms

    def by_place(self, keys: Sequence[Key], ring: Ring) -> dict[NameAndIndices, Scalar]:
        names, points = zip(*map(self.source.place, keys), strict=True)
        pairs = []
        for guard, summand, is_opposite in self._uses.get(names, ()):
            point = sum(points[::-1] if is_opposite else points, ())
            if all(condition.holds(point) for condition in guard):
                if not all(evaluated(divisor, point, ring) for divisor in summand.divisors):
                    raise PostLieError(f"a rule divides by zero at {self.shown(keys)}")
                c = evaluated(summand.coefficient, point, ring)
                indices = tuple(value_at(form, point) for form in summand.indices)
                pairs.append(((summand.name, indices), -c if is_opposite else c))
        return collected(pairs)

    def open_value(self, keys: Sequence[Open], ring: Ring) -> Iterator[Open]:
        over, budget = keys[0].over, keys[0].budget
        factor, assumed = prod(x.coefficient for x in keys), [c for x in keys for c in x.guard]
        for guard, summand, is_opposite in self._uses.get(tuple(x.name for x in keys), ()):
            budget.spend(10)
            arguments = [i for x in (keys[::-1] if is_opposite else keys) for i in x.indices]
            if (joint := guard_of(assumed + moved(guard, arguments, over.count))) is None:
                continue
            parts = functions(ring, len(arguments)).parts(summand.coefficient)
            top, bottom = (over.composed(part, arguments) for part in parts)
            # No denominator vanishes under its guard, so one that is zero has an empty guard.
            if top and bottom:
                c = factor * over.field.fraction(-top if is_opposite else top, bottom)
                budget.spend(over.count * (2 + len(joint)) + sum(map(len, over.parts(c))))
                indices = tuple(composed(i, arguments, over.count) for i in summand.indices)
                yield Open(summand.name, indices, joint, c, over, budget)

    def mentioned(self) -> Iterator[str]:
        for rule in self.given:
            yield from (*rule.names, *(summand.name for summand in rule.summands))

    def shown(self, keys: Sequence[Key]) -> str:
        return ", ".join(self.source.name_at(*self.source.place(key)) for key in keys)

    def specialized(self, ring: Ring, values: Mapping[str, object]) -> Self:
        return attrs.evolve(self, given=tuple(r.specialized(ring, values) for r in self.given))

    def at(self, integers: Mapping[str, int], ring: Ring) -> Self:
        """Where symbolic integers have values, and so some names may have no indices left."""
        source, target = self.source.at(integers), self.target.at(integers)
        rules = (rule.at(integers, self.source, self.target, ring) for rule in self.given)
        given = tuple(
            attrs.evolve(rule, summands=tuple(x for x in rule.summands if x.name in target.by_name))
            for rule in rules
            if rule and rule.names_elements_of(source)
        )
        return type(self)(source, target, given, self.is_bracket)
