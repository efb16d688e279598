"""Numerical stepping: the only place where a method meets floating point."""

from __future__ import annotations

import inspect
import math
import numbers
import sys
from collections.abc import Callable, Mapping
from functools import reduce
from operator import add

from postlie import limits
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.extras import require
from postlie.integrators.actions import Action, Array, Operation, as_array, find_action
from postlie.integrators.fixed_points import solve_fixed_point
from postlie.integrators.method import Method, require_method
from postlie.integrators.scheme import Path, Scheme
from postlie.scalars.ring import Irrational, Ring, Scalar, require_parameters
from postlie.series.operators import dexp_inverse_weight

#: How nearly the values of the parameters have to satisfy the ring's equations.
_EQUATION_TOLERANCE = 1e-10

_Exponential = list[tuple[int, complex]]


def integrate(
    method: Method,
    f: Callable[[Array], object],
    y0: object,
    step: float,
    steps: int,
    *,
    action: str | Operation = "translation",
    bracket: Operation | None = None,
    values: Mapping[str, complex] | None = None,
) -> Array:
    """Take `steps` steps from `y0`, and return the `steps + 1` states as one NumPy array.

    The `action` says what the equation is: y′ = f(y) for "translation", y′ = f(y)y for "left",
    and y′ = [f(y), y] for "conjugation". Your own is a function `action(v, y)` that returns
    exp(v)·y; a method with commutators then needs `bracket(u, v)`, the Lie bracket of the group
    that acts on the left. `values` gives numbers to the method's parameters.

    >>> import postlie as pl
    >>> integrate(pl.method("euler"), lambda y: -y, [8.0], 0.5, 3).tolist()
    [[8.0], [4.0], [2.0], [1.0]]
    """
    numpy = require("numpy", "numerical")
    scheme = require_method(method)._scheme
    _require_function_of_state(f)
    is_real = isinstance(step, numbers.Real) and not isinstance(step, bool)
    if not is_real or not abs(step) <= sys.float_info.max:
        raise OperandError(f"the step must be a finite real number, not {quoted(step)}")
    steps = require_integer(steps, "the number of steps")
    limits.enforce("terms", steps, "the number of steps")
    motion = find_action(action, bracket)
    if motion.bracket is None and any(scheme.commutators):
        raise PostLieError("this method takes commutators, so your action needs a bracket as well")
    stepper = _Stepper(scheme, _evaluator(scheme.ring, values or {}), motion, f, float(step))
    states = [as_array(y0, "y0")]
    if not numpy.isfinite(states[0]).all():
        raise PostLieError("y0 must be finite")
    for number in range(1, steps + 1):
        # Overflow is reported once, below or as a stage that does not converge.
        with numpy.errstate(over="ignore", invalid="ignore"):
            state = stepper.advance(states[-1])
        if state is None:
            raise PostLieError(
                f"the implicit stages do not converge in step {number}; take a smaller step"
            )
        if not numpy.isfinite(state).all():
            raise PostLieError(f"the state is not finite after step {number}")
        states.append(state)
    trajectory: Array = numpy.stack(states)
    return trajectory


def _require_function_of_state(f: object) -> None:
    if not callable(f):
        raise OperandError(f"f must be a function of the state, not {quoted(f)}")
    try:
        # A decorator may supply arguments, so only the outermost signature counts.
        signature = inspect.signature(f, follow_wrapped=False)
    except (TypeError, ValueError):
        return
    try:
        signature.bind(None)
    except TypeError:
        raise OperandError(
            "f must take the state alone, as in f(y); to use the time, make it part of the state"
        ) from None


class _Stepper:
    """One step of a scheme, in floating point."""

    def __init__(
        self,
        scheme: Scheme,
        evaluate: Callable[[Scalar], complex],
        action: Action,
        f: Callable[[Array], object],
        step: float,
    ) -> None:
        def rounded(path: Path) -> list[_Exponential]:
            return [[(j, evaluate(entry)) for j, entry in enumerate(row) if entry] for row in path]

        self._numpy = require("numpy", "numerical")
        self._action, self._f, self._step = action, f, step
        *self._paths, self._update = map(rounded, (*scheme.stages, scheme.update))
        self._blocks = [(block, scheme.is_explicit(block)) for block in scheme.blocks()]
        # Values of f bracket by minus the group's bracket, hence the signs.
        self._factors = [
            [(-1) ** k * float(dexp_inverse_weight(k)) for k in range(1, count + 1)]
            for count in scheme.commutators
        ]

    def advance(self, state: Array) -> Array | None:
        """The next state, or `None` if implicit stages do not converge."""
        stages: list[Array] = []
        for block, is_explicit in self._blocks:
            if is_explicit:
                stages.append(self._stage(block.start, stages, state))
            elif (solved := self._solve(block, stages, state)) is not None:
                stages.extend(solved)
            else:
                return None
        return self._walk(self._update, stages, state)

    def _solve(self, block: range, known: list[Array], state: Array) -> Array | None:
        def sweep(guess: Array) -> Array:
            stages = [*known, *guess]
            improved: Array = self._numpy.stack([self._stage(i, stages, state) for i in block])
            return improved

        start = self._numpy.zeros_like([self._field(state)] * len(block))
        return solve_fixed_point(sweep, start, self._action.unit(state))

    def _field(self, state: Array) -> Array:
        # With a copy, an f that works in place cannot change a stored state.
        value = as_array(self._f(state.copy()), "the value of f")
        self._action.check(value, state)
        value *= self._step
        return value

    def _walk(self, path: list[_Exponential], stages: list[Array], state: Array) -> Array:
        for exponential in path:
            state = self._action.move(_combined(exponential, stages), state)
        return state

    def _stage(self, index: int, stages: list[Array], state: Array) -> Array:
        path, bracket = self._paths[index], self._action.bracket
        total = term = self._field(self._walk(path, stages, state))
        if self._factors[index] and bracket is not None:
            exponent = _combined(path[-1], stages)
            for factor in self._factors[index]:
                term = bracket(exponent, term)
                total = total + factor * term
        return total


def _combined(exponential: _Exponential, stages: list[Array]) -> Array:
    total: Array = reduce(add, (weight * stages[index] for index, weight in exponential))
    return total


def _evaluator(ring: Ring, given: Mapping[str, complex]) -> Callable[[Scalar], complex]:
    """Turns an entry into a float, or into a complex number if it is not real."""
    values = require_parameters(ring, given)
    for name in ring.parameters:
        if name not in values:
            raise PostLieError(f"the parameter {name} needs a number: give it in values")
        if not isinstance(values[name], numbers.Complex):
            raise OperandError(f"the value of {name} must be a number, not {quoted(values[name])}")

    def evaluate(entry: Scalar) -> complex:
        if values and isinstance(entry, Irrational):
            formula = ring.to_sympy(entry)
            value = formula.xreplace({s: values[s.name] for s in formula.free_symbols})
            number = complex(value)
        else:
            number = ring.to_complex(entry)
        if not math.isfinite(abs(number)):
            raise PostLieError(f"the entry {quoted(entry)} is not finite at these values")
        return number if number.imag else number.real

    for equation in ring.equations:
        if abs(evaluate(equation)) > _EQUATION_TOLERANCE:
            raise PostLieError(f"the values break the equation {quoted(equation)} = 0")
    return evaluate
