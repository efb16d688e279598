"""Reduced Gröbner bases for a search, by our own algorithm or, on request, by Singular.

A reduced basis is unique, so the choice changes nothing but the time. It gives the dimension too.
"""

import os
import shutil
import subprocess
from collections.abc import Callable, Iterable, Sequence
from functools import cache

from flint import fmpz, fmpz_mpoly, fmpz_mpoly_ctx

from postlie import limits, work
from postlie.arithmetic.matrices.dense import reduced_rows, to_dense
from postlie.arithmetic.scalars.groebner import Exponents, graded, groebner_basis
from postlie.arithmetic.scalars.polynomials import Polynomial, integral, rational
from postlie.errors import PostLieError, quoted

_VARIABLE = "POSTLIE_GROEBNER"

# One line for each term, and a semicolon after each polynomial.
_SCRIPT = """ring r = 0, ({names}), dp; option(redSB); option(redTail);
ideal i = std(ideal({polynomials})); int k; poly p;
for (k = 1; k <= size(i); k++) {{
  for (p = cleardenom(i[k]); p != 0; p = p - lead(p)) {{ string(leadcoef(p), ",", leadexp(p)); }}
  ";";
}}
"end"; quit;
"""


def reduced_basis(polynomials: Iterable[fmpz_mpoly]) -> list[fmpz_mpoly]:
    """In the degree-reverse-lexicographic order: primitive, from the lowest up."""
    rows = [*map(integral, echelon(map(rational, polynomials)))]
    if not rows or rows[0].is_constant():
        return rows[:1]
    if (choice := os.environ.get(_VARIABLE, "")).lower() not in ("", "singular"):
        raise PostLieError(f"{_VARIABLE} may only be singular, not {quoted(choice)}")
    # Only our own algorithm can keep to a ration.
    if choice and not work.is_rationed():
        found = _by_singular(rows)
    else:
        found = groebner_basis(rows, work.tick)
    return sorted(map(_primitive, found), key=lambda p: graded(p.monomial(0)))


def echelon(
    polynomials: Iterable[Polynomial], order: Callable[[Exponents], Exponents] = graded
) -> list[Polynomial]:
    """The same span over ℚ by Gaussian elimination, from the lowest leading monomial up."""
    if not (given := [p for p in polynomials if p]):
        return []
    context, terms = given[0].context(), [p.to_dict() for p in given]
    monomials = sorted(set().union(*terms), key=order, reverse=True)
    limits.enforce("terms", len(given) * len(monomials) // 4, "the size of a system of equations")
    rows = reduced_rows(to_dense(terms, monomials), monomials)
    return [context.from_dict(row) for row in reversed(rows)]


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


def _primitive(p: fmpz_mpoly) -> fmpz_mpoly:
    return p.primitive()[1] * (1 if p.leading_coefficient() > 0 else -1)


def _by_singular(polynomials: Sequence[fmpz_mpoly]) -> list[fmpz_mpoly]:
    if (program := shutil.which("Singular")) is None:
        raise PostLieError(f"{_VARIABLE} asks for Singular, which is not on the PATH")
    context = polynomials[0].context()
    # The variables have our own names, never the user's.
    script = _SCRIPT.format(
        names=",".join(context.names()), polynomials=",\n".join(map(str, polynomials))
    )
    command, seconds = [program, "-q", "--no-rc", "--no-tty"], work.seconds_left()
    try:
        limit = seconds and min(seconds, 10**6)
        run = subprocess.run(command, input=script, capture_output=True, text=True, timeout=limit)
    except subprocess.TimeoutExpired:
        raise work.OutOfTime from None
    *blocks, end = run.stdout.split(";")
    if end.strip() != "end" or "?" in run.stdout or not blocks:
        raise PostLieError(f"Singular failed: {quoted(run.stdout + run.stderr, width=160)}")
    rows = ([line.split(",") for line in block.split()] for block in blocks)
    return [
        context.from_dict({tuple(map(int, exponents)): fmpz(c) for c, *exponents in terms})
        for terms in rows
    ]
