"""The values of some parameters at which a system has a solution in its other variables.

The solver simplifies the system. Where it can go no further without a new condition, Euclid's
algorithm lowers the degree of one unknown, with a case for each coefficient that may vanish.
"""

from collections.abc import Iterator
from itertools import product
from typing import TypeAlias

from postlie import work
from postlie.arithmetic.scalars.polynomials import Polynomial
from postlie.arithmetic.solving.factors import coefficients, reduced
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import Solver

#: A case, the unknown whose degree is being lowered, and how many unknowns are roots of an
#: equation that has been dropped.
_Lowering: TypeAlias = tuple[Locus, int | None, int]


def solved_for(locus: Locus, unknowns: int) -> Iterator[Locus]:
    """Disjoint cases, perhaps empty, in which no equation has degree one in an unknown.

    The unknowns are the first variables. A case keeps the space, and carries the locus's values.
    """
    return (case for case, _ in _lowered(locus, Solver(unknowns), fully=False))


def projected(locus: Locus, unknowns: int) -> Iterator[tuple[Locus, int]]:
    """Sets in the later variables, whose union is where the first `unknowns` have a solution.

    They may overlap, or be empty. Each comes with the dimension of some solutions over its points.

    >>> from postlie.arithmetic.scalars.symbolic_ring import free_ring
    >>> R = free_ring(("x", "k"))
    >>> list(projected(Locus.of(R, [R("k x^2 - 1")]), 1))
    [(Locus(equations=(), nonzero=(k,)), 0)]
    """
    for case, roots in _lowered(locus, Solver(unknowns), fully=True):
        dimension = unknowns - roots - sum(variable < unknowns for variable, _, _ in case.solved)
        bare = Locus(case.space, (*settled(case, unknowns), *case.zeros))
        ways = [_ways_not_to_vanish(unit, case, unknowns) for unit in case.units.values()]
        for choice in product(*ways):
            yield bare.where(units=choice).within(case.parameters[unknowns:]), dimension


def settled(case: Locus, unknowns: int) -> list[Polynomial]:
    """The equations among the later variables that were solved on the way to a case."""
    variable = case.space.context.gen
    return [bottom * variable(v) - top for v, top, bottom in case.solved if v >= unknowns]


def _ways_not_to_vanish(polynomial: Polynomial, case: Locus, unknowns: int) -> list[Polynomial]:
    """Some values of the unknowns avoid its zeros exactly if one of these is not zero."""
    parts = [polynomial]
    for variable, degree in enumerate(polynomial.degrees()[:unknowns]):
        if degree:
            parts = [c for part in parts for c in coefficients(part, variable) if c]
    sure = [part for part in parts if not case.doubts(part)]
    return sure[:1] or [*{tuple(case.doubts(part)): part for part in parts}.values()]


def _lowered(start: Locus, solver: Solver, *, fully: bool) -> Iterator[tuple[Locus, int]]:
    """With `fully`, no equation keeps an unknown, and a case stands only for its projection."""
    stack: list[_Lowering] = [(start, None, 0)]
    while stack:
        locus, focus, roots = stack.pop()
        for case in solver.simplified(locus):
            choices = [
                (v != focus, d, len(coefficients(p, v)[-1]), len(p), position, v)
                for position, p in enumerate(case.zeros)
                for v, d in enumerate(p.degrees()[: solver.unknowns])
                if d == 1 or (d and fully)
            ]
            if choices:
                stack += _euclid((case, focus, roots), *min(choices)[-2:])
            else:
                yield case, roots


def _euclid(state: _Lowering, position: int, variable: int) -> list[_Lowering]:
    """One step in one unknown, by an equation of the lowest degree in it."""
    case, focus, roots = state
    equation = (others := [*case.zeros]).pop(position)
    *lower, leading = coefficients(equation, variable)
    if case.doubts(leading):
        tail = equation - leading * case.space.context.gen(variable) ** len(lower)
        vanishing = case.only(others, case.units).where([leading, tail])
        return [(vanishing, focus, roots), (case.where(units=[leading]), focus, roots)]

    def remainder(polynomial: Polynomial) -> Polynomial:
        """Up to a power of the leading coefficient."""
        while (excess := polynomial.degrees()[variable] - len(lower)) >= 0:
            work.tick()
            top = coefficients(polynomial, variable)[-1]
            shift, common = case.space.context.gen(variable) ** excess, top.gcd(leading)
            polynomial = leading / common * polynomial - top / common * shift * equation
        return reduced(case.space, polynomial)

    if any(p.derivative(variable) for p in others):
        return [(case.only([equation], case.units).where(map(remainder, others)), variable, roots)]
    # The equation is the only one with this unknown, and has a root. We need a root at which no
    # unit vanishes. There is none exactly if the equation divides a power of their product, and
    # its own degree is a high enough power.
    kept = {text: p for text, p in case.units.items() if not p.derivative(variable)}
    power = case.space.one
    for unit in [p for text, p in case.units.items() if text not in kept] * len(lower):
        power = remainder(power * unit)
    return [(case.only(others, kept, [power]), None, roots + 1)]
