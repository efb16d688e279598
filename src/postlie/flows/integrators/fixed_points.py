"""Solving implicit stages, K = sweep(K), to rounding."""

from __future__ import annotations

import math
from collections.abc import Callable

from postlie.extras import require
from postlie.flows.integrators.actions import Array

_MAX_SWEEPS = 200
_MAX_NEWTON_STEPS = 50
_DIFFERENCE = 1e-8
#: The changes of a convergent iteration need not shrink in every sweep.
_PATIENCE = 4
#: Residuals that count as rounding, relative to the stages or the state. Newton's method serves
#: stiff problems, where f magnifies the rounding of its argument.
_ITERATION_RESIDUAL = 1e-14
_NEWTON_RESIDUAL = 1e-10
#: Above this many unknowns, a dense Jacobian costs too much.
_DENSE_UNKNOWNS = 1000


def solve_fixed_point(sweep: Callable[[Array], Array], zero: Array, unit: float) -> Array | None:
    """A fixed point found from `zero`, or `None`. Stages of size `unit` count as large."""
    first = sweep(zero)
    if not math.isfinite(_size(first)):
        return None
    solution = _iterate(sweep, first, unit)
    return _newton(sweep, first, unit) if solution is None else solution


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


def _newton(sweep: Callable[[Array], Array], first: Array, unit: float) -> Array | None:
    numpy, scale = require("numpy", "numerical"), unit or 1.0

    # The solvers take flat real vectors, and size their difference quotients for numbers near 1.
    def shaped(vector: Array) -> Array:
        stages: Array = (scale * vector).view(first.dtype)
        return stages.reshape(first.shape)

    def residual(vector: Array) -> Array:
        guess = shaped(vector)
        change: Array = (sweep(guess) - guess) / scale
        return change.ravel().view(float)

    start = numpy.zeros_like(first.ravel().view(float))
    try:
        found = (_dense_root if len(start) <= _DENSE_UNKNOWNS else _krylov_root)(residual, start)
        error = _size(residual(found))
    except (ArithmeticError, ValueError):
        return None
    # A guess that runs off to infinity must not pass for having a small relative residual.
    allowed = _NEWTON_RESIDUAL * max(min(_size(found), _size(first) / scale), 1)
    is_solved = error <= allowed and math.ulp(_size(found)) <= allowed
    return shaped(found) if is_solved else None


def _dense_root(residual: Callable[[Array], Array], guess: Array) -> Array:
    """Full Newton steps. SciPy's solvers insist on falling residuals, and stall when stiff."""
    solve = require("numpy", "numerical").linalg.solve
    jacobian = require("scipy.optimize", "numerical").approx_fprime
    previous = math.inf
    for _ in range(_MAX_NEWTON_STEPS):
        size = max(_size(guess), 1)
        slope = jacobian(guess, residual, _DIFFERENCE * size).reshape(len(guess), -1)
        correction = solve(slope, residual(guess))
        guess, change = guess - correction, _size(correction) / size
        is_rounding = change <= math.ulp(1) or previous / 2 < change <= _NEWTON_RESIDUAL
        if is_rounding or not math.isfinite(change):
            break
        previous = change
    return guess


def _krylov_root(residual: Callable[[Array], Array], guess: Array) -> Array:
    options = {"fatol": _NEWTON_RESIDUAL / 10, "maxiter": _MAX_NEWTON_STEPS}
    root = require("scipy.optimize", "numerical").root
    found: Array = root(residual, guess, method="krylov", options=options).x
    return found
