"""A short system of polynomials with the same zeros as a long one."""

from collections import deque
from collections.abc import Iterable, Sequence

from postlie.errors import LimitError
from postlie.scalars.ideals import Ideal
from postlie.scalars.polynomials import Polynomial


def simplified_system(
    given: Iterable[Polynomial], ideal: Ideal, nonzero: Sequence[Polynomial]
) -> list[Polynomial]:
    """Monic, inter-reduced polynomials that vanish exactly where the `given` ones do.

    Only points count at which `ideal` vanishes and no polynomial of `nonzero` does.
    """
    space = ideal.space
    system = _tidy({space.monic(p) for p in set(given) if p}, ideal, nonzero)
    origin_solves = not nonzero and all(
        any(exponents[: space.count]) for p in system + ideal.basis for exponents in p
    )
    if not system or origin_solves or (len(system) == 1 and not ideal.basis):
        return system
    try:
        closure = ideal.saturated(space.product(nonzero), system, weight=4)
    except LimitError:
        # The system is still exact; it may only have no solution without showing it.
        return system
    other = _tidy(closure.basis, ideal, nonzero)
    return other if len(other) <= len(system) else system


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
    space, divides = ideal.space, ideal.space.ring.monomial_div
    waiting = deque(sorted(given, key=space.sort_key))
    kept: list[Polynomial] = []
    while waiting:
        if rest := waiting.popleft().rem(kept + ideal.basis + space.relations):
            rest = space.monic(rest)
            leading = rest.LM
            stale = [p for p in kept if any(divides(e, leading) is not None for e in p)]
            kept = [*(p for p in kept if p not in stale), rest]
            waiting.extendleft(stale)
    return sorted(kept, key=space.sort_key)
