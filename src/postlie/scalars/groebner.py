"""Gröbner bases, by Buchberger's algorithm. FLINT has its own, but that cannot be stopped."""

from collections.abc import Callable, Iterable, Sequence
from heapq import heappop, heappush
from operator import add, le, sub
from typing import TypeAlias

from flint import Ordering, fmpz_mpoly, fmpz_mpoly_vec

Exponents: TypeAlias = tuple[int, ...]


def divides(monomial: Exponents, multiple: Exponents) -> bool:
    return all(map(le, monomial, multiple))


def common_multiple(left: Exponents, right: Exponents) -> Exponents:
    return tuple(map(max, left, right))


def remainder(polynomial: fmpz_mpoly, divisors: Sequence[fmpz_mpoly]) -> fmpz_mpoly:
    """Up to a rational factor."""
    vector = fmpz_mpoly_vec(divisors, polynomial.context())
    # The stubs of python-flint lack this method.
    rest: fmpz_mpoly = polynomial.reduction_primitive_part(vector)  # type: ignore[attr-defined]
    return rest


def groebner_basis(
    polynomials: Iterable[fmpz_mpoly],
    spend: Callable[[int], None],
    is_enough: Callable[[fmpz_mpoly], bool] = lambda member: False,
    lcm: Callable[[Exponents, Exponents], Exponents] = common_multiple,
) -> list[fmpz_mpoly]:
    """The reduced basis, in the monomial order of the polynomials' context.

    `spend` is told the work of each step, and raises to stop. If a new member `is_enough`, the
    result is just the generators found so far.
    """
    basis: list[fmpz_mpoly] = []
    leading: list[Exponents] = []
    pairs: list[tuple[int | Exponents, int, int, Exponents]] = []
    waiting: set[tuple[int, int]] = set()
    words = 0

    def insert(polynomial: fmpz_mpoly) -> bool:
        nonlocal words
        spend(len(polynomial) * words)
        if rest := remainder(polynomial, basis):
            monomial = tuple(map(int, rest.monomial(0)))
            is_graded = rest.context().ordering() != Ordering.lex
            for i, other in enumerate(leading):
                if (multiple := lcm(monomial, other)) != tuple(map(add, monomial, other)):
                    rank = sum(multiple) if is_graded else multiple
                    heappush(pairs, (rank, i, len(basis), multiple))
                    waiting.add((i, len(basis)))
            basis.append(rest)
            leading.append(monomial)
            words += len(rest) * (1 + rest.leading_coefficient().bit_length() // 64)
        return bool(rest)

    def follows_from_others(i: int, j: int, multiple: Exponents) -> bool:
        return any(
            k not in (i, j)
            and waiting.isdisjoint([(i, k), (k, i), (j, k), (k, j)])
            and divides(monomial, multiple)
            for k, monomial in enumerate(leading)
        )

    def lifted(i: int, j: int, multiple: Exponents) -> fmpz_mpoly:
        exponents = tuple(map(sub, multiple, leading[i]))
        return basis[i] * basis[i].context().term(basis[j].leading_coefficient(), exponents)

    for polynomial in polynomials:
        insert(polynomial)
    while pairs and not basis[-1].is_constant():
        spend(100 * len(basis))
        _, i, j, multiple = heappop(pairs)
        waiting.remove((i, j))
        if follows_from_others(i, j, multiple):
            continue
        if insert(lifted(i, j, multiple) - lifted(j, i, multiple)) and is_enough(basis[-1]):
            return basis
    minimal = [
        polynomial
        for i, polynomial in enumerate(basis)
        if not any(divides(later, leading[i]) for later in leading[i + 1 :])
    ]
    return [remainder(p, minimal[:i] + minimal[i + 1 :]) for i, p in enumerate(minimal)]
