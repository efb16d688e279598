"""Numerical stepping: the only place where a method meets floating point."""

from __future__ import annotations

import math
import numbers
import sys
from collections.abc import Callable, Collection, Mapping
from functools import reduce
from operator import add

from postlie import limits
from postlie.arithmetic.scalars.ring import Irrational, Scalar, require_parameters
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.extras import require
from postlie.flows.integrators.actions import Action, Array, ArrayOperation, as_array, find_action
from postlie.flows.integrators.additive import AdditiveRungeKutta
from postlie.flows.integrators.balls import (
    centre,
)
from postlie.flows.integrators.composition import Composition
from postlie.flows.integrators.fixed_points import solve_fixed_point
from postlie.flows.integrators.flows import Flow, flow_of, given_flow
from postlie.flows.integrators.integrator import Integrator, require_integrator
from postlie.flows.integrators.method import Method
from postlie.flows.integrators.problems import NumericalField, read_fields, require_value
from postlie.flows.integrators.scheme import Exponentials, Scheme
from postlie.flows.integrators.splitting import Splitting
from postlie.flows.series.operators import dexp_inverse_weight

#: How nearly the values of the parameters have to satisfy the ring's equations.
_EQUATION_TOLERANCE = 1e-10

_Exponential = list[tuple[int, complex]]


def integrate(
    method: Integrator,
    f: object,
    y0: object,
    step: float,
    steps: int,
    *,
    action: str | ArrayOperation = "translation",
    bracket: ArrayOperation | None = None,
    values: Mapping[str, complex] | None = None,
    variables: object = None,
) -> Array:
    """Take `steps` steps from `y0`, and return the `steps + 1` states as one NumPy array.

    f is a function of the state, a polynomial field, or a list of SymPy expressions in the
    `variables`. A method that takes its field in parts takes a list of these.

    The `action` says what the equation is: y′ = f(y) for "translation", y′ = f(y)y for "left",
    and y′ = [f(y), y] for "conjugation". Your own is a function `action(v, y)` that returns
    exp(v)·y; a method with commutators then needs `bracket(u, v)`, the Lie bracket of the group
    that acts on the left. With "flow", a splitting or a composition takes functions `flow(t, y)`.
    `values` gives numbers to the parameters of the method and of the field.

    >>> import postlie as pl
    >>> integrate(pl.method("euler"), lambda y: -y, [8.0], 0.5, 3).tolist()
    [[8.0], [4.0], [2.0], [1.0]]
    """
    numpy = require("numpy", "numerical")
    require_integrator(method)
    is_real = isinstance(step, numbers.Real) and not isinstance(step, bool)
    if not is_real or not abs(step) <= sys.float_info.max:
        raise OperandError(f"the step must be a finite real number, not {quoted(step)}")
    steps = require_integer(steps, "the number of steps")
    limits.enforce("terms", steps, "the number of steps")
    states = [as_array(y0, "y0")]
    if not numpy.isfinite(states[0]).all():
        raise PostLieError("y0 must be finite")
    if not isinstance(values, Mapping | None):
        raise OperandError(f"expected parameters with their values, not {quoted(values)}")
    named = {str(key): value for key, value in (values or {}).items()}
    if isinstance(method, Composition) or action == "flow":
        flows = _given_flows(method, f, action)
        advance = _product(method, flows, _evaluator(method, named), float(step))
    else:
        fields, used = read_fields(method, f, variables, named, states[0])
        evaluate, motion = _evaluator(method, named, used), find_action(action, bracket)
        if isinstance(method, Splitting):
            flows = [flow_of(field, motion, action == "translation") for field in fields]
            advance = _product(method, flows, evaluate, float(step))
        else:
            assert isinstance(method, Method | AdditiveRungeKutta)
            advance = _Stepper(method._rounded(evaluate), motion, fields, float(step)).advance
    for number in range(1, steps + 1):
        # Overflow is reported once, below or as a stage that does not converge.
        with numpy.errstate(over="ignore", invalid="ignore"):
            state = advance(states[-1])
        if state is None:
            raise PostLieError(
                f"the implicit stages do not converge in step {number}; take a smaller step"
            )
        if not numpy.isfinite(state).all():
            raise PostLieError(f"the state is not finite after step {number}")
        states.append(state)
    trajectory: Array = numpy.stack(states)
    return trajectory


def _given_flows(method: Integrator, f: object, action: object) -> list[Flow]:
    if isinstance(method, Splitting):
        return [*map(given_flow, method._one_each(f))]
    if not isinstance(method, Composition):
        raise PostLieError('the action "flow" is for splitting and composition methods')
    if action != "flow":
        raise PostLieError(
            "a composition needs its basic method: take composition.of(method), "
            'or give a step(t, y) as f, with action="flow"'
        )
    given = f if isinstance(f, list | tuple) else [f]
    if len(given) != 1 + method.alternating:
        wanted = "the basic step and its adjoint" if method.alternating else "the basic step"
        raise PostLieError(f"f must be {wanted}")
    return [*map(given_flow, given)]


def _product(
    method: Integrator, flows: list[Flow], evaluate: Callable[[Scalar], complex], step: float
) -> Callable[[Array], Array | None]:
    assert isinstance(method, Splitting | Composition)
    factors = [(flows[part], step * evaluate(centre(c))) for part, c in method._factors()]
    return lambda start: reduce(lambda state, factor: factor[0](factor[1], state), factors, start)


class _Stepper:
    """One step of a scheme of floating-point numbers, whose stages take the fields in turn."""

    def __init__(
        self, scheme: Scheme, action: Action, fields: list[NumericalField], step: float
    ) -> None:
        if action.bracket is None and any(scheme.commutators):
            raise PostLieError(
                "this method takes commutators, so your action needs a bracket as well"
            )

        def sparse(path: Exponentials) -> list[_Exponential]:
            return [[(j, entry) for j, entry in enumerate(row) if entry] for row in path]

        self._numpy = require("numpy", "numerical")
        self._action, self._fields, self._step = action, fields, step
        *self._paths, self._update = map(sparse, (*scheme.stages, scheme.update))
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

        start = self._numpy.zeros_like([self._field(index, state) for index in block])
        return solve_fixed_point(sweep, start, self._action.unit(state))

    def _field(self, index: int, state: Array) -> Array:
        # With a copy, an f that works in place cannot change a stored state.
        value = as_array(self._fields[index % len(self._fields)](state.copy()), "the value of f")
        self._action.check(value, state)
        value *= self._step
        return value

    def _walk(self, path: list[_Exponential], stages: list[Array], state: Array) -> Array:
        for exponential in path:
            state = self._action.move(_combined(exponential, stages), state)
        return state

    def _stage(self, index: int, stages: list[Array], state: Array) -> Array:
        path, bracket = self._paths[index], self._action.bracket
        total = term = self._field(index, self._walk(path, stages, state))
        if self._factors[index] and bracket is not None:
            exponent = _combined(path[-1], stages)
            for factor in self._factors[index]:
                term = bracket(exponent, term)
                total = total + factor * term
        return total


def _combined(exponential: _Exponential, stages: list[Array]) -> Array:
    total: Array = reduce(add, (weight * stages[index] for index, weight in exponential))
    return total


def _evaluator(
    method: Integrator, given: Mapping[str, complex], used: Collection[str] = ()
) -> Callable[[Scalar], complex]:
    """Turns an entry into a float, or into a complex number if it is not real.

    The names that the field has `used` need not be parameters of the method.
    """
    ring = method._theory_ring
    require_parameters(ring, {name: given[name] for name in given if name not in used})
    values = {name: require_value(given, name) for name in ring.parameters}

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
