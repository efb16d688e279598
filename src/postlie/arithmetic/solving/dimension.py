"""The dimension of a set given by equations and inequations."""

from functools import cache

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from postlie import work
from postlie.arithmetic.solving.bases import reduced_basis


def codimension(equations: list[fmpz_mpoly], nonzero: list[fmpz_mpoly]) -> int | None:
    """That of the complex points where `equations` vanish and `nonzero` do not; `None` if none."""
    count = equations[0].context().nvars()
    # A new unknown for an inverse adds one variable and one equation, and no dimension.
    larger = fmpz_mpoly_ctx.get(("x", count + len(nonzero)), "degrevlex")
    old, inverses = larger.gens()[:count], larger.gens()[count:]
    basis = reduced_basis([p.compose(*old, ctx=larger) for p in equations])
    waiting = sorted((p.compose(*old, ctx=larger) for p in nonzero), key=len)
    while (lost := _codimension_of_zeros(basis)) is not None:
        inverted = len(nonzero) - len(waiting)
        # Inverses are costly. One is needed only for what vanishes on a largest component.
        for position, polynomial in enumerate(waiting):
            cut = reduced_basis([*basis, polynomial])
            if _codimension_of_zeros(cut) == lost:
                unit = inverses[inverted] * waiting.pop(position) - 1
                basis = reduced_basis([*basis, unit])
                break
        else:
            return lost - inverted
    return None


def _codimension_of_zeros(basis: list[fmpz_mpoly]) -> int | None:
    """The leading monomials have zeros of the same dimension: unions of coordinate subspaces."""

    @cache
    def fewest_to_meet(supports: frozenset[frozenset[int]]) -> int:
        work.tick()
        smallest = min(supports, key=len, default=())
        rests = (frozenset(s for s in supports if variable not in s) for variable in smallest)
        return min((1 + fewest_to_meet(rest) for rest in rests), default=0)

    if basis[0].is_constant():
        return None
    return fewest_to_meet(
        frozenset(frozenset(i for i, power in enumerate(p.monomial(0)) if power) for p in basis)
    )
