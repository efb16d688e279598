"""Solving implicit stages, K = sweep(K), to rounding."""

import math
from collections.abc import Callable

from postlie.extras import require
from postlie.integrators.actions import Array

_MAX_SWEEPS = 200
#: The changes of a convergent iteration need not shrink in every sweep.
_PATIENCE = 4
#: Residuals that count as rounding, relative to the stages or the state. Newton's method serves
#: stiff problems, where f magnifies the rounding of its argument.
_ITERATION_RESIDUAL = 1e-14
_NEWTON_RESIDUAL = 1e-10
#: Above this many unknowns, a dense Jacobian costs too much.
_DENSE_UNKNOWNS = 1000


def solve_fixed_point(sweep: Callable[[Array], Array], zero: Array, unit: float) -> Array | None:
    """A fixed point near `zero`, or `None`. A change of rounding times `unit` cannot be seen."""
    first = sweep(zero)
    solution = _iterate(sweep, first, unit)
    return _newton(sweep, 0 * first, unit) if solution is None else solution


def _size(array: Array) -> float:
    return float(abs(array).max())


def _iterate(sweep: Callable[[Array], Array], guess: Array, unit: float) -> Array | None:
    best, least, stalled = guess, math.inf, 0
    for _ in range(_MAX_SWEEPS):
        if not math.isfinite(_size(guess)):
            return None
        try:
            improved = sweep(guess)
        except (ArithmeticError, ValueError):
            # The iteration has left the domain of f.
            return None
        change, guess, stalled = _size(improved - guess), improved, stalled + 1
        if change < least:
            best, least, stalled = improved, change, 0
        if least <= math.ulp(_size(best)) or stalled == _PATIENCE:
            break
    is_solved = math.isfinite(least) and least <= _ITERATION_RESIDUAL * max(_size(best), unit)
    return best if is_solved else None


def _newton(sweep: Callable[[Array], Array], zero: Array, unit: float) -> Array | None:
    numpy, root = require("numpy", "numerical"), require("scipy.optimize", "numerical").root
    scale = unit or 1.0

    # SciPy takes flat real vectors, and sizes its difference quotients for numbers near one.
    def shaped(vector: Array) -> Array:
        return (scale * (vector - 1)).view(zero.dtype).reshape(zero.shape)

    def residual(vector: Array) -> Array:
        guess = shaped(vector)
        return (sweep(guess) - guess).ravel().view(float) / scale

    start = numpy.ones_like(zero.ravel().view(float))
    if not numpy.isfinite(zero).all():
        return None
    try:
        if len(start) <= _DENSE_UNKNOWNS:
            found = root(residual, start, method="hybr", options={"xtol": 1e-15}).x
        else:
            options = {"fatol": _NEWTON_RESIDUAL / 10, "maxiter": 50}
            found = root(residual, start, method="krylov", options=options).x
        error = _size(residual(found))
    except (ArithmeticError, ValueError):
        return None
    # SciPy's own verdict is about its steps; only the residual shows a solution.
    is_solved = math.isfinite(error) and error <= _NEWTON_RESIDUAL * max(_size(found - 1), 1)
    return shaped(found) if is_solved else None
