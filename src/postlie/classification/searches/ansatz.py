"""Algebras of any variety in which some operations are given, and the others unknown."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import product
from math import lcm, prod
from typing import TypeAlias

import attrs

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.arithmetic.scalars.symbolic_ring import free_ring
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.solutions import Solution, solutions
from postlie.framework.identities.monomials import Sum, relations, substituted
from postlie.framework.identities.presentation import Monomial, Presentation
from postlie.framework.identities.symmetry import Symmetries
from postlie.framework.linear.elimination import Span
from postlie.framework.linear.terms import Key, Terms, collected, scaled

#: The numbers of some unknowns, in order and with repeats. Equations are sums of such words
#: until the linear ones are solved, since FLINT stores an exponent for every unknown.
Word: TypeAlias = tuple[int, ...]


@attrs.frozen(slots=False, eq=False)
class Ansatz:
    """The `given` operations satisfy the identities among them."""

    presentation: Presentation
    basis: tuple[str, ...]
    given: Mapping[str, Mapping[tuple[Key, ...], Terms]]
    #: Linear equations that are known to follow from the others.
    implied: Sequence[Terms] = ()

    @cached_property
    def places(self) -> dict[tuple[str, ...], int]:
        """The number of each unknown, by its operation, its arguments and a basis element."""
        unknown = (each for each in self.presentation.operations if each.name not in self.given)
        places = ((m.name, *p) for m in unknown for p in product(self.basis, repeat=m.arity + 1))
        return {place: number for number, place in enumerate(places)}

    def equations(self, *, linear: bool) -> Iterator[Terms]:
        """The identities' coordinates on the basis that are not zero; in integers if rational."""
        yield from self.implied if linear else ()
        for degree, terms, variables, twins in _plan(self.presentation, frozenset(self.given)):
            if (degree == 1) != linear:
                continue
            for positions in product(range(len(self.basis)), repeat=len(variables)):
                if any(positions[i] + gap > positions[j] for i, j, gap in twins):
                    continue
                at = {x: self.basis[i] for x, i in zip(variables, positions, strict=True)}
                rows: dict[str, list[tuple[Word, Scalar]]] = {key: [] for key in self.basis}
                for monomial, c in terms.items():
                    for key, word, d in self._value(monomial, at):
                        rows[key].append((tuple(sorted(word)), c * d))
                for row in filter(None, map(collected, rows.values())):
                    yield _integral(row)

    def _value(self, monomial: Monomial, at: Mapping[str, str]) -> list[tuple[str, Word, Scalar]]:
        """Basis elements, each with a word and a number as its coefficient."""
        if isinstance(monomial, str):
            return [(at[monomial], (), 1)]
        choices: list[tuple[tuple[str, ...], Word, Scalar]] = [((), (), 1)]
        for argument in monomial[1:]:
            value = self._value(argument, at)
            choices = [((*ks, k), u + v, c * d) for ks, u, c in choices for k, v, d in value]
        if (table := self.given.get(name := str(monomial[0]))) is not None:
            return [(k, u, c * d) for ks, u, c in choices for k, d in table.get(ks, {}).items()]
        places = self.places
        return [(k, (*u, places[name, *ks, k]), c) for ks, u, c in choices for k in self.basis]

    def solutions(self, names: Sequence[str], deadline: Deadline) -> Iterator[Solution]:
        """All values of the unknowns, which get these names. The given constants are rational."""
        if (forms := self._linear_solution(deadline)) is None:
            return
        free = sorted({number for form in forms for word in form for number in word})
        ring = free_ring(tuple(names[number] for number in free))

        def constants(values: Mapping[str, Scalar]) -> list[Scalar]:
            point = {number: values[names[number]] for number in free}
            return [value_of(form, point) for form in forms]

        general = constants({name: ring.named(name) for name in ring.parameters})
        rest = (value_of(p, general) for p in deadline.during(self.equations(linear=False)))
        for solution in solutions(ring, rest, (), deadline):
            values = dict(zip(names, constants(solution.values), strict=True))
            yield attrs.evolve(solution, values=values)

    def _linear_solution(self, deadline: Deadline) -> list[Terms] | None:
        """Every unknown in terms of the first ones that the linear equations leave free."""
        words: list[Word] = [*((number,) for number in reversed(self.places.values())), ()]
        columns: dict[Word, Terms] = {word: {} for word in words}
        for row, equation in enumerate(deadline.during(self.equations(linear=True))):
            for word, c in equation.items():
                columns[word][row] = c
        span = Span(QQ)
        for word in deadline.during(words):
            if span.add(columns[word]) and not word:
                return None
        forms: list[Terms] = [{} for _ in words]
        for relation in span.relations:
            for position, c in relation.items():
                forms[position][words[max(relation)]] = c
        return forms[-2::-1]


def _integral(row: Terms) -> Terms:
    if any(isinstance(c, Irrational) for c in row.values()):
        return row
    scale = lcm(*(int(c.denominator) for c in row.values()))
    return {word: int(c * scale) for word, c in row.items()}


def value_of(equation: Terms, values: Sequence[Scalar] | Mapping[int, Scalar]) -> Scalar:
    return sum(prod((values[i] for i in word), start=c) for word, c in equation.items())


@cache
def _plan(
    presentation: Presentation, given: frozenset[str]
) -> list[tuple[int, Sum, list[str], list[tuple[int, int, bool]]]]:
    """Multilinear identities, each with its degree in the unknowns, its variables, and its twins.

    Twins are two variables whose swap gives no new equation, and whether they must also differ.
    """

    def degree(term: Monomial) -> int:
        return 0 if isinstance(term, str) else (term[0] not in given) + sum(map(degree, term[1:]))

    multilinear, plan = relations(presentation), []
    symmetries = Symmetries(multilinear)
    for relation in multilinear:
        terms, names, twins = relation.terms, relation.variables, []
        if terms and degree(leading := max(terms, key=degree)):
            # A symmetry must not be used to spare its own equations.
            known = symmetries if relation in symmetries.others else Symmetries()
            for j, i in known.twins(relation).items():
                same = ((substituted(t, {names[j]: names[i]}), c) for t, c in terms.items())
                twins.append((i, j, not known.sorted_sum(collected(same))))
            terms = scaled(terms, 1 if terms[leading] > 0 else -1)
            plan.append((degree(leading), terms, names, twins))
    return plan
