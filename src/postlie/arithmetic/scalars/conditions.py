"""A short system of polynomials with the same zeros as a long one."""

from collections import deque
from collections.abc import Iterable, Sequence

from flint import fmpq_poly

from postlie.arithmetic.scalars.ideals import Ideal
from postlie.arithmetic.scalars.polynomials import Polynomial, distinct
from postlie.errors import LimitError


def simplified_system(
    given: Iterable[Polynomial], ideal: Ideal, nonzero: Sequence[Polynomial]
) -> tuple[list[Polynomial], LimitError | None]:
    """Monic, inter-reduced polynomials that vanish exactly where the `given` ones do.

    Only points count at which `ideal` vanishes and no polynomial of `nonzero` does. Past a
    limit, which is returned, the system is still exact, but may have no solution and not show it.
    """
    space = ideal.space
    system = _tidy(distinct(space.monic(p) for p in given if p), ideal, nonzero)
    origin_solves = not nonzero and all(
        any(exponents[: space.count]) for p in system + ideal.basis for exponents in p.monoms()
    )
    if not system or origin_solves or (len(system) == 1 and not ideal.basis):
        return system, None
    try:
        closure = ideal.saturated(space.product(nonzero), system, weight=4)
    except LimitError as error:
        return system, error
    other = _tidy(closure.basis, ideal, nonzero)
    return other if len(other) <= len(system) else system, None


def _tidy(
    given: Iterable[Polynomial], ideal: Ideal, nonzero: Sequence[Polynomial]
) -> list[Polynomial]:
    space = ideal.space

    def essential(polynomial: Polynomial) -> Polynomial:
        polynomial = space.square_free(polynomial)
        for factor in nonzero:
            polynomial, _ = space.cancel(polynomial, factor)
        return space.monic(polynomial)

    system = _inter_reduced(given, ideal)
    while (shorter := [essential(p) for p in system]) != system:
        system = _inter_reduced(shorter, ideal)
    return system


def _inter_reduced(given: Iterable[Polynomial], ideal: Ideal) -> list[Polynomial]:
    """No leading monomial of the result, or of the ideal, divides a term of another member."""
    space = ideal.space
    waiting = deque(sorted(given, key=space.sort_key))
    kept: list[Polynomial] = []
    while waiting:
        if rest := ideal.reduce(waiting.popleft(), kept):
            rest = space.monic(rest)
            leading = space.from_coefficients({space.leading(rest): fmpq_poly([1])})
            stale = [p for p in kept if p // leading]
            kept = [*(p for p in kept if p not in stale), rest]
            waiting.extendleft(stale)
    return sorted(kept, key=space.sort_key)
