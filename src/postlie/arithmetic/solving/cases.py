"""Case distinctions in a polynomial system whose parameters must stay parameters.

Every step is exact over ℂ. The generator of a number field is a last variable that is only
reduced, so a polynomial in it alone is a number.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import TypeAlias

import attrs

from postlie.arithmetic.scalars.polynomials import Polynomial, Polynomials
from postlie.arithmetic.solving.deadline import Deadline

#: Polynomials that matter only up to a common factor, and never vanish all at once.
Vector: TypeAlias = tuple[Polynomial, ...]
#: Irreducible polynomials, by their text: FLINT's have no hash.
Factors: TypeAlias = dict[str, Polynomial]


@attrs.frozen(eq=False)
class Case:
    """The points where `equations` and `settled` vanish, and `nonzero` do not."""

    equations: Vector = ()
    nonzero: Factors = attrs.field(factory=dict)
    #: They are rewritten whenever a variable is solved for.
    vectors: tuple[Vector, ...] = ()
    #: The equations among the parameters that have been solved.
    settled: Vector = ()
    #: How many unknowns the equations have been found to determine.
    determined: int = 0
    #: The unknown whose degree is being lowered.
    focus: int | None = None


class Cases:
    """The first `unknowns` variables of the space are unknowns, and the others parameters."""

    def __init__(self, space: Polynomials, unknowns: int, deadline: Deadline) -> None:
        self.space, self._unknowns, self._deadline = space, unknowns, deadline
        self._variables = [(str(x), x) for x in space.context.gens()[: space.count]]
        self._known: dict[str, Factors] = {}

    def where(
        self, case: Case, equations: Iterable[Polynomial] = (), nonzero: Iterable[Polynomial] = ()
    ) -> Case:
        units, zeros = dict(case.nonzero), [*map(self.reduced, equations), *case.equations]
        for polynomial in map(self.reduced, nonzero):
            units |= self._factors(polynomial)
            zeros += [] if polynomial else [self.space.one]
        return attrs.evolve(case, equations=tuple(zeros), nonzero=units)

    def simplified(self, start: Case, *, divide: bool = True) -> Iterator[Case]:
        """Disjoint cases in which no equation factors, or can be solved without a new condition.

        Unless it may `divide`, only linear equations are solved.
        """
        stack = [start]
        while stack:
            self._deadline.check()
            case = stack.pop()
            if (factored := self._factored(case)) is None:
                continue
            rows = [(self.space.product(f.values()), f) for f in factored]
            rows.sort(key=lambda row: (row[0].total_degree() > 1, len(row[0])))
            equations = tuple(equation for equation, _ in rows)
            for position, (equation, factors) in enumerate(rows):
                others = equations[:position] + equations[position + 1 :]
                if len(factors) > 1:
                    rest, listed = attrs.evolve(case, equations=others), [*factors.values()]
                    stack += [self.where(rest, [f], listed[:i]) for i, f in enumerate(listed)]
                    break
                if (variable := self._solvable(equation, case, divide)) is not None:
                    rest = attrs.evolve(case, equations=others)
                    stack.append(self._substituted(rest, equation, variable))
                    break
            else:
                yield attrs.evolve(case, equations=equations)

    def _factored(self, case: Case) -> list[Factors] | None:
        """For each equation the factors that may vanish, unless one has none."""
        factored = {}
        for equation in sorted(filter(None, case.equations), key=len):
            if not (factors := self.doubts(equation, case)):
                return None
            factored[frozenset(factors)] = factors
        return list(factored.values())

    def solved(self, start: Case, *, fully: bool = False) -> Iterator[Case]:
        """Disjoint cases in which no unknown has degree one in an equation.

        With `fully`, no equation has an unknown. A case then stands only for the values of the
        parameters at which some values of the unknowns keep `nonzero` from vanishing.
        """
        stack = [start]
        while stack:
            for case in self.simplified(stack.pop()):
                choices = [
                    (v != case.focus, d, len(_coefficients(p, v)[-1]), len(p), position, v)
                    for position, p in enumerate(case.equations)
                    for v, d in enumerate(p.degrees()[: self._unknowns])
                    if d == 1 or (d and fully)
                ]
                if choices:
                    stack += self._lowered(case, *min(choices)[-2:])
                else:
                    yield case

    def projected(self, start: Case) -> Iterator[Case]:
        """Cases in the parameters alone, whose union is where the unknowns have a solution.

        Over each point of one lie solutions of the dimension `unknowns - determined`.
        """
        for case in self.solved(start, fully=True):
            ways = [self._ways_not_to_vanish(p, case) for p in case.nonzero.values()]
            bare = Case(case.settled + case.equations, determined=case.determined)
            for choice in product(*ways):
                yield self.where(bare, nonzero=choice)

    def _ways_not_to_vanish(self, polynomial: Polynomial, case: Case) -> list[Polynomial]:
        parts = [polynomial]
        for variable in range(self._unknowns):
            if polynomial.degrees()[variable]:
                parts = [c for part in parts for c in _coefficients(part, variable) if c]
        sure = [part for part in parts if not self.doubts(part, case)]
        return sure[:1] or [*{str([*self.doubts(part, case)]): part for part in parts}.values()]

    def _lowered(self, case: Case, position: int, variable: int) -> list[Case]:
        """A step of Euclid's algorithm in one unknown, by an equation of the lowest degree."""
        equation, others = case.equations[position], [*case.equations]
        del others[position]
        *lower, leading = _coefficients(equation, variable)
        if self.doubts(leading, case):
            tail = equation - leading * self.space.context.gen(variable) ** len(lower)
            rest = attrs.evolve(case, equations=tuple(others))
            return [self.where(rest, [leading, tail]), self.where(case, nonzero=[leading])]
        if any(p.degrees()[variable] for p in others):
            others = [self._remainder(p, equation, variable) for p in others]
            return [attrs.evolve(case, equations=(equation, *others), focus=variable)]
        # Some root is no zero of a polynomial unless the equation divides a power of it.
        kept = {text: p for text, p in case.nonzero.items() if not p.degrees()[variable]}
        power = self.space.one
        for unit in [p for text, p in case.nonzero.items() if text not in kept] * len(lower):
            self._deadline.check()
            power = self._remainder(power * unit, equation, variable)
        rest = Case(tuple(others), kept, (), case.settled, case.determined + 1)
        return [self.where(rest, nonzero=[power])]

    def _remainder(self, polynomial: Polynomial, divisor: Polynomial, variable: int) -> Polynomial:
        """Up to a power of the leading coefficient of the divisor."""
        *lower, leading = _coefficients(divisor, variable)
        while (excess := polynomial.degrees()[variable] - len(lower)) >= 0:
            top = _coefficients(polynomial, variable)[-1]
            shift, common = self.space.context.gen(variable) ** excess, top.gcd(leading)
            polynomial = leading / common * polynomial - top / common * shift * divisor
        return self.reduced(polynomial)

    def _solvable(self, equation: Polynomial, case: Case, divide: bool) -> int | None:
        """A parameter is solved for only in terms of parameters. Late variables go first."""
        degrees = equation.degrees()[: self.space.count]
        if not divide and self.space.degree(equation) > 1:
            return None
        allowed = degrees[: self._unknowns] if any(degrees[: self._unknowns]) else degrees
        slopes = [(equation.derivative(v), v) for v, d in enumerate(allowed) if d == 1]
        choices = [(a.total_degree(), -v) for a, v in slopes if not self.doubts(a, case)]
        return -min(choices)[1] if choices else None

    def _substituted(self, rest: Case, equation: Polynomial, variable: int) -> Case:
        constant, slope = _coefficients(equation, variable)

        def image(vector: Sequence[Polynomial]) -> Vector:
            return tuple(map(self.reduced, substituted(vector, variable, -constant, slope)))

        kept = {text: p for text, p in rest.nonzero.items() if not p.degrees()[variable]}
        is_unknown = variable < self._unknowns
        case = Case(
            tuple(image([p])[0] if p.degrees()[variable] else p for p in rest.equations),
            kept,
            tuple(primitive(image(vector)) for vector in rest.vectors),
            rest.settled if is_unknown else (*rest.settled, equation),
            rest.determined + is_unknown,
            rest.focus,
        )
        changed = (image([p])[0] for text, p in rest.nonzero.items() if text not in kept)
        return self.where(case, nonzero=changed)

    def doubts(self, polynomial: Polynomial, case: Case) -> Factors:
        """The factors of a polynomial, not zero, that may vanish in the case."""
        return {t: f for t, f in self._factors(polynomial).items() if t not in case.nonzero}

    def _factors(self, polynomial: Polynomial) -> Factors:
        if polynomial.is_constant():
            return {}
        if len(polynomial) == 1:
            powers = zip(self._variables, polynomial.degrees(), strict=False)
            return dict(variable for variable, power in powers if power)
        if (text := str(polynomial)) not in self._known:
            factors = (f for f, _ in polynomial.factor()[1] if any(f.degrees()[: self.space.count]))
            self._known[text] = {str(f): f for f in sorted(factors, key=len)}
        return self._known[text]

    def reduced(self, polynomial: Polynomial) -> Polynomial:
        return polynomial % self.space.relations[0] if self.space.relations else polynomial


def _coefficients(polynomial: Polynomial, variable: int) -> list[Polynomial]:
    """Those of the powers of a variable, from the constant one up."""
    generator, found = polynomial.context().gen(variable), []
    while polynomial:
        polynomial, coefficient = divmod(polynomial, generator)
        found.append(coefficient)
    return found


def substituted(
    vector: Sequence[Polynomial], variable: int, top: Polynomial, bottom: Polynomial
) -> Vector:
    """The vector at variable = top/bottom, times a power of `bottom`."""
    degree = int(max(p.degrees()[variable] for p in vector))
    if degree < 1:
        return tuple(vector)
    if not top:
        return tuple(p.subs({variable: 0}) for p in vector)
    powers = [top**k * bottom ** (degree - k) for k in range(degree + 1)]
    return tuple(
        sum(
            (c * power for c, power in zip(_coefficients(p, variable), powers, strict=False)), 0 * p
        )
        for p in vector
    )


def primitive(vector: Vector) -> Vector:
    common = 0 * vector[0]
    for polynomial in vector:
        if (common := common.gcd(polynomial)).is_one():
            return vector
    # Only an empty case has a vector of zeros.
    return tuple(p / common for p in vector) if common else vector
