"""From the equations to families: the linear ones by elimination, the rest by case splitting."""

from collections.abc import Iterator
from math import lcm
from typing import Any

from postlie.classification.equations import ProductEquations
from postlie.classification.family import Family
from postlie.classification.polynomials import Polynomial
from postlie.extras import require
from postlie.linear.elimination import Span
from postlie.linear.terms import Terms
from postlie.scalars.rationals import QQ
from postlie.solving.deadline import Deadline
from postlie.solving.splitting import Case, Splitter, substituted


def families(system: ProductEquations, deadline: Deadline) -> Iterator[Family]:
    """Disjoint families that together are all solutions. Their parameters are unknowns."""
    flint = require("flint", "classify")
    solution = _linear_solution(system, deadline)
    if solution is None:
        return
    free, values = solution
    names = tuple(system.unknowns[unknown] for unknown in free)
    context = flint.fmpz_mpoly_ctx.get(names, "degrevlex")
    variables: dict[tuple[int, ...], Any] = {(n,): context.gen(i) for i, n in enumerate(free)}
    variables[()] = context.constant(1)
    scale = lcm(*(int(c.denominator) for value in values for c in value.values()))
    zero = context.constant(0)
    tops = [sum((int(c * scale) * variables[m] for m, c in v.items()), zero) for v in values]

    def in_free_unknowns(equation: Polynomial) -> Any:
        deadline.check()
        total = zero
        for monomial, c in equation.items():
            total = total + c * tops[monomial[0]] * (tops[monomial[1]] if monomial[1:] else scale)
        return total

    for case in Splitter(deadline).solve(map(in_free_unknowns, system._quadratic())):
        gone = {variable for variable, _, _ in case.solved}
        parameters = tuple(unknown for i, unknown in enumerate(free) if i not in gone)
        constants = [_solved(top, zero + scale, case) for top in tops]
        yield Family(
            system=system,
            free=parameters,
            constants=tuple((_plain(top, free), _plain(bottom, free)) for top, bottom in constants),
            vanishing=tuple(_plain(p, free) for p in case.equations),
            units=tuple(_plain(case.nonzero[text], free) for text in sorted(case.nonzero)),
            dimension=len(parameters) - (case.codimension or 0),
        )


def _linear_solution(
    system: ProductEquations, deadline: Deadline
) -> tuple[list[int], list[Polynomial]] | None:
    """The unknowns that stay free, and every unknown in terms of them."""
    count = len(system.unknowns)
    columns: dict[tuple[int, ...], Terms] = {(): {}, **{(n,): {} for n in range(count)}}
    for row, equation in enumerate(system._linear()):
        deadline.check()
        for monomial, c in equation.items():
            columns[monomial][row] = c
    # The last unknowns become pivots, so that the first ones are the parameters.
    order, span = range(count)[::-1], Span(QQ)
    for unknown in order:
        deadline.check()
        span.add(columns[unknown,])
    particular = span.coordinates(columns[()])
    if particular is None:
        return None
    values: list[Polynomial] = [{} for _ in range(count)]
    for position, c in particular.items():
        values[order[position]][()] = -c
    for relation in span.relations:
        for position, c in relation.items():
            values[order[position]][order[max(relation)],] = c
    return sorted(order[max(relation)] for relation in span.relations), values


def _solved(top: Any, bottom: Any, case: Case) -> tuple[Any, Any]:
    """A fraction in the variables that a final case leaves, in lowest terms."""
    for variable, value, divisor in case.solved:
        degrees = top.degrees()[variable], bottom.degrees()[variable]
        if top and any(degrees):
            top = substituted(top, variable, value, divisor) * divisor ** degrees[1]
            bottom = substituted(bottom, variable, value, divisor) * divisor ** degrees[0]
            top, bottom = _lowest_terms(top, bottom)
    return _lowest_terms(top, bottom)


def _lowest_terms(top: Any, bottom: Any) -> tuple[Any, Any]:
    common = top.gcd(bottom) * (1 if bottom.leading_coefficient() > 0 else -1)
    return top / common, bottom / common


def _plain(polynomial: Any, free: list[int]) -> Polynomial:
    return {
        tuple(n for n, power in zip(free, exponents, strict=True) for _ in range(power)): int(c)
        for exponents, c in polynomial.terms()
    }
