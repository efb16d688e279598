"""Gröbner bases of FLINT's polynomials, and the dimension of their zeros."""

from collections.abc import Callable
from functools import cache
from heapq import heappop, heappush
from typing import Any

from postlie.extras import require
from postlie.solving.deadline import Deadline


def groebner_basis(
    polynomials: list[Any], deadline: Deadline, is_enough: Callable[[Any], bool] = lambda p: False
) -> list[Any]:
    """The reduced basis, by Buchberger's algorithm. FLINT's own cannot be stopped on time.

    If a new member `is_enough`, the result is just the generators found so far.
    """
    vector, context = require("flint", "classify").fmpz_mpoly_vec, polynomials[0].context()
    basis: list[Any] = []
    leading: list[tuple[int, ...]] = []
    pairs: list[tuple[int, int, int]] = []
    waiting: set[tuple[int, int]] = set()

    def add(polynomial: Any) -> bool:
        if rest := polynomial.reduction_primitive_part(vector(basis, context)):
            monomial = tuple(map(int, rest.monomial(0)))
            for i, other in enumerate(leading):
                if any(map(min, monomial, other)):
                    heappush(pairs, (sum(map(max, monomial, other)), i, len(basis)))
                    waiting.add((i, len(basis)))
            basis.append(rest)
            leading.append(monomial)
        return bool(rest)

    def follows_from_others(i: int, j: int) -> bool:
        multiple = tuple(map(max, leading[i], leading[j]))
        return any(
            k not in (i, j)
            and waiting.isdisjoint([(i, k), (k, i), (j, k), (k, j)])
            and _divides(monomial, multiple)
            for k, monomial in enumerate(leading)
        )

    for polynomial in polynomials:
        deadline.check()
        add(polynomial)
    while pairs and not basis[-1].is_constant():
        deadline.check()
        _, i, j = heappop(pairs)
        waiting.remove((i, j))
        if not follows_from_others(i, j) and add(basis[i].spoly(basis[j])) and is_enough(basis[-1]):
            return basis
    minimal = [
        polynomial
        for i, polynomial in enumerate(basis)
        if not any(_divides(later, leading[i]) for later in leading[i + 1 :])
    ]
    return [
        polynomial.reduction_primitive_part(vector(minimal[:i] + minimal[i + 1 :], context))
        for i, polynomial in enumerate(minimal)
    ]


def few_generators(polynomials: list[Any], deadline: Deadline) -> list[Any]:
    """The same ideal, without the polynomials that follow from simpler ones."""
    vector, context = require("flint", "classify").fmpz_mpoly_vec, polynomials[0].context()
    kept: list[Any] = []
    basis: list[Any] = []
    for polynomial in sorted(polynomials, key=lambda p: (p.total_degree(), len(p))):
        if polynomial.reduction_primitive_part(vector(basis, context)):
            kept.append(polynomial)
            basis = groebner_basis([*basis, polynomial], deadline)
    return kept


def _divides(monomial: tuple[int, ...], multiple: tuple[int, ...]) -> bool:
    return all(map(int.__le__, monomial, multiple))


def codimension(equations: list[Any], nonzero: list[Any], deadline: Deadline) -> int | None:
    """That of the complex points where `equations` vanish and `nonzero` do not; `None` if none."""
    context = equations[0].context()
    # A new unknown for an inverse adds one variable and one equation, and no dimension.
    larger = context.append_gens(*(f"_{number}" for number in range(len(nonzero))))
    old, inverses = larger.gens()[: context.nvars()], larger.gens()[context.nvars() :]
    basis = groebner_basis([p.compose(*old, ctx=larger) for p in equations], deadline)
    waiting = sorted((p.compose(*old, ctx=larger) for p in nonzero), key=len)
    while (lost := _codimension_of_zeros(basis, deadline)) is not None:
        inverted = len(nonzero) - len(waiting)
        # Inverses are costly. One is needed only for what vanishes on a largest component.
        for position, polynomial in enumerate(waiting):
            cut = groebner_basis([*basis, polynomial], deadline)
            if _codimension_of_zeros(cut, deadline) == lost:
                unit = inverses[inverted] * waiting.pop(position) - 1
                basis = groebner_basis([*basis, unit], deadline)
                break
        else:
            return lost - inverted
    return None


def _codimension_of_zeros(basis: list[Any], deadline: Deadline) -> int | None:
    """The leading monomials have zeros of the same dimension: unions of coordinate subspaces."""

    @cache
    def fewest_to_meet(supports: frozenset[frozenset[int]]) -> int:
        deadline.check()
        smallest = min(supports, key=len, default=())
        rests = (frozenset(s for s in supports if variable not in s) for variable in smallest)
        return min((1 + fewest_to_meet(rest) for rest in rests), default=0)

    if basis[0].is_constant():
        return None
    return fewest_to_meet(
        frozenset(frozenset(i for i, power in enumerate(p.monomial(0)) if power) for p in basis)
    )
