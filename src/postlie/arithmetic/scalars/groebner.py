"""Gröbner bases, by Buchberger's algorithm. FLINT has its own, but that cannot be stopped."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from operator import add, le, sub
from typing import TypeAlias

from flint import Ordering, fmpz_mpoly, fmpz_mpoly_vec

Exponents: TypeAlias = tuple[int, ...]
Spend: TypeAlias = Callable[[int], None]
#: The least common multiple, among the monomials that encode an order which FLINT lacks.
CommonMultiple: TypeAlias = Callable[[Exponents, Exponents], Exponents]


def divides(monomial: Exponents, multiple: Exponents) -> bool:
    return all(map(le, monomial, multiple))


def common_multiple(left: Exponents, right: Exponents) -> Exponents:
    return tuple(map(max, left, right))


def graded(monomial: Exponents) -> Exponents:
    """Sorts in the degree-reverse-lexicographic order."""
    return sum(monomial), *(-e for e in reversed(monomial))


def remainder(polynomial: fmpz_mpoly, divisors: Sequence[fmpz_mpoly]) -> fmpz_mpoly:
    """Up to a rational factor."""
    vector = fmpz_mpoly_vec(divisors, polynomial.context())
    # The stubs of python-flint lack this method.
    rest: fmpz_mpoly = polynomial.reduction_primitive_part(vector)  # type: ignore[attr-defined]
    return rest


def groebner_basis(
    polynomials: Iterable[fmpz_mpoly], spend: Spend, lcm: CommonMultiple = common_multiple
) -> list[fmpz_mpoly]:
    """The reduced basis, in the monomial order of the polynomials' context.

    `spend` is told the work of each step, and raises to stop.
    """
    return deque(growing_bases(polynomials, spend, lcm), maxlen=1)[0]


def growing_bases(
    polynomials: Iterable[fmpz_mpoly], spend: Spend, lcm: CommonMultiple = common_multiple
) -> Iterator[list[fmpz_mpoly]]:
    """Generators of the ideal whenever one is added, and at last its reduced Gröbner basis."""
    found: list[fmpz_mpoly] = []
    leading: list[Exponents] = []
    words: list[int] = []
    # The members that no later one has made redundant, from the lowest up.
    basis: list[int] = []
    pairs: list[tuple[Exponents, int, int, Exponents]] = []
    waiting: set[tuple[int, int]] = set()

    def reduced(polynomial: fmpz_mpoly, by: Sequence[int]) -> fmpz_mpoly:
        divisors = [found[i] for i in by]
        spend(_words(polynomial) * sum(words[i] for i in by) // 20)
        return remainder(polynomial, divisors)

    def insert(polynomial: fmpz_mpoly) -> bool:
        new = len(found)
        if not (rest := reduced(polynomial, basis)):
            return False
        monomial = tuple(map(int, rest.monomial(0)))
        rank = tuple if rest.context().ordering() == Ordering.lex else graded
        for i, other in enumerate(leading):
            if (multiple := lcm(monomial, other)) != tuple(map(add, monomial, other)):
                heappush(pairs, (rank(multiple), i, new, multiple))
                waiting.add((i, new))
        found.append(rest)
        words.append(_words(rest))
        leading.append(monomial)
        kept = [i for i in basis if not divides(monomial, leading[i])]
        basis[:] = sorted([*kept, new], key=lambda i: rank(leading[i]))
        # Reducing the others at once keeps the coefficients short.
        for place in range(basis.index(new) + 1, len(basis)):
            if remainder(member := found[basis[place]], [rest]) != member:
                found[basis[place]] = reduced(member, basis[:place])
                words[basis[place]] = _words(found[basis[place]])
        return True

    def follows_from_others(i: int, j: int, multiple: Exponents) -> bool:
        return any(
            k not in (i, j)
            and waiting.isdisjoint([(i, k), (k, i), (j, k), (k, j)])
            and divides(monomial, multiple)
            for k, monomial in enumerate(leading)
        )

    def lifted(i: int, j: int, multiple: Exponents) -> fmpz_mpoly:
        exponents = tuple(map(sub, multiple, leading[i]))
        return found[i] * found[i].context().term(found[j].leading_coefficient(), exponents)

    for polynomial in polynomials:
        insert(polynomial)
    while pairs and not found[-1].is_constant():
        spend(100 * len(found))
        _, i, j, multiple = heappop(pairs)
        waiting.remove((i, j))
        if follows_from_others(i, j, multiple):
            continue
        if insert(lifted(i, j, multiple) - lifted(j, i, multiple)):
            yield [*found]
    yield [reduced(found[i], basis[: basis.index(i)]) for i in sorted(basis)]


def _words(polynomial: fmpz_mpoly) -> int:
    return len(polynomial) and len(polynomial) * (1 + polynomial.coefficient(0).bit_length() // 64)
