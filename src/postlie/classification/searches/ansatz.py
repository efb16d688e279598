"""The equations of algebras in which some operations are given, and the others sought."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import product
from math import lcm
from typing import TypeAlias

import attrs

from postlie import work
from postlie.arithmetic.scalars.polynomials import Polynomial, polynomials
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.locus import Locus
from postlie.classification.invariants.multiplication import Multiplication
from postlie.framework.identities.evaluation import Evaluator
from postlie.framework.identities.monomials import relations
from postlie.framework.identities.presentation import Presentation, operations_in
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, scaled

#: An operation, the positions of its arguments, and that of the basis element of a coefficient.
Place: TypeAlias = tuple[Key, ...]


def places_of(arities: Mapping[str, int], size: int) -> list[Place]:
    """Those of all the constants of these operations, in the order of a table."""
    return [(m, *p) for m, arity in arities.items() for p in product(range(size), repeat=arity + 1)]


@attrs.frozen(slots=False, eq=False)
class Ansatz:
    """The operations of the presentation that are not `given` have unknown constants.

    An equation is a sum of words, which are sorted tuples of places. It becomes a polynomial only
    once the linear equations are solved, since FLINT stores an exponent for every unknown.
    """

    presentation: Presentation
    given: Multiplication
    #: Linear equations that are known to follow from the others.
    implied: Sequence[Terms] = ()

    @cached_property
    def places(self) -> list[Place]:
        """Those of the unknowns."""
        operations = self.presentation.operations
        sought = {op.name: op.arity for op in operations if op.name not in self.given.arities}
        return places_of(sought, self.given.size)

    @cached_property
    def equations(self) -> list[Terms]:
        """The coordinates of the identities on the basis, each once, and the linear ones first."""
        given, unknown = self.given, dict[str, dict[tuple[Key, ...], Terms]]()
        for place in self.places:
            unknown.setdefault(place[0], {}).setdefault(place[1:-1], {})[place[-1]] = place
        evaluator, found = Evaluator(range(given.size), given.tables, unknown), {}

        def degree(monomial: Key) -> int:
            return sum(name in unknown for name in operations_in(monomial))

        for relation in work.each(relations(self.presentation)):
            terms = {monomial: given.ring.convert(c) for monomial, c in relation.terms.items()}
            if (leading := terms[max(terms, key=degree)]) == -1:
                terms = scaled(terms, leading)
            for equation in map(_integral, evaluator.equations(terms, relation.variables).values()):
                if frozenset(scaled(equation, -1).items()) not in found:
                    found[frozenset(equation.items())] = equation
        return sorted([*self.implied, *found.values()], key=lambda e: max(map(len, e)) > 1)

    def locus(self, names: Mapping[Place, str]) -> Locus:
        """All solutions, in the unknowns that linear algebra leaves and then the ring's parameters.

        `names` has each unknown, and late ones are solved for first. The values are the unknown
        constants by their places. With parameters, they include those and the given constants.
        """
        ring = self.given.ring
        own = ring if isinstance(ring, SymbolicRing) else free_ring(())
        forms, rest = self._linear_solution(list(names))
        free = [place for place in names if (place,) in forms[place]]
        space = polynomials((*map(names.__getitem__, free), *ring.parameters), own.space.field)
        fractions: dict[Scalar, list[Polynomial]] = {}

        def fraction(c: Scalar) -> list[Polynomial]:
            if c not in fractions:
                fractions[c] = [space.take(p, own.space) for p in own.lowest_terms(c)]
            return fractions[c]

        def numerator(equation: Terms, values: Mapping[Place, Polynomial]) -> Polynomial:
            total, common = 0 * space.one, space.one
            for word, c in equation.items():
                term, bottom = fraction(c)
                for place in word:
                    term = term * values[place]
                if bottom != common:
                    shared = bottom.gcd(common)
                    total, term = total * (bottom / shared), term * (common / shared)
                    common *= bottom / shared
                total += term
            return total

        variables = dict(zip(free, space.context.gens(), strict=False))
        values = {
            place: numerator(forms[place], variables) for place in self.places if forms[place]
        }
        general = dict.fromkeys(self.places, 0 * space.one) | values
        named = {name: own.named(name) for name in ring.parameters}
        known = Locus.of(own, values=named | self.given.terms() if named else {})
        known = known.moved(space, range(len(free), space.count))
        bottom, *tops = known.image
        image = bottom, *(bottom * value for value in values.values()), *tops
        coefficients = (
            c for each in self.presentation.identities for _, c in each.left + each.right
        )
        poles = (fraction(ring.convert(c))[1] for c in coefficients)
        zeros = (numerator(equation, general) for equation in work.each(rest))
        return known.carrying((*values, *known.labels), image).where(zeros, poles)

    def _linear_solution(self, order: list[Place]) -> tuple[dict[Place, Terms], list[Terms]]:
        """Each unknown as a sum of words in the free ones, and the equations that are left.

        An equation with parameters is left, since its rank depends on them.
        """
        linear, rest = list[Terms](), list[Terms]()
        for equation in self.equations:
            is_plain = max(map(len, equation)) <= 1 and not _has_parameters(equation.values())
            (linear if is_plain else rest).append(equation)
        ranks: dict[Key, int] = {(): -1} | {(place,): n for n, place in enumerate(order)}
        rows = sorted(linear, key=len)
        rules = Span(self.given.ring, rows, order=ranks.__getitem__, last=[()]).rules
        forms = {place: rules.get((place,), {(place,): 1}) for place in order}
        return forms, [{(): 1}] if () in rules else rest


def _has_parameters(scalars: Iterable[Scalar]) -> bool:
    return any(names_in(c) for c in scalars if isinstance(c, Irrational))


def _integral(equation: Terms) -> Terms:
    if any(isinstance(c, Irrational) for c in equation.values()):
        return equation
    scale = lcm(*(int(c.denominator) for c in equation.values()))
    return {word: int(c * scale) for word, c in equation.items()}
