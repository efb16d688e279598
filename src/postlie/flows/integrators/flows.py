"""The flows that a splitting or a composition method is a product of, in floating point."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from postlie.errors import PostLieError
from postlie.extras import require
from postlie.flows.integrators.actions import Action, Array, as_array
from postlie.flows.integrators.problems import CompiledField, NumericalField, checked_function

#: The state after some time.
Flow: TypeAlias = Callable[[complex, Array], Array]
_TOLERANCE, _ROUNDING = 3e-14, 1e-15
_TOO_LONG = "the flow of a part cannot be followed for so long; take a smaller step"
_MOST_SUBSTEPS = 5_000


def given_flow(flow: object) -> Flow:
    expected = 'with the action "flow", f takes functions flow(t, y)'
    function = checked_function(flow, 2, expected, expected)

    def checked(time: complex, state: Array) -> Array:
        moved = as_array(function(time, state.copy()), "the value of a flow")
        if moved.shape != state.shape:
            raise PostLieError(f"a flow must return shape {state.shape}, not {moved.shape}")
        return moved

    return checked


def flow_of(f: NumericalField, action: Action, is_translation: bool) -> Flow:
    """One step if the formula of f shows it to be constant on its way, else by numerical steps."""

    def field(state: Array) -> Array:
        value = as_array(f(state.copy()), "the value of f")
        action.check(value, state)
        return value

    if not is_translation:
        return partial(_flow_on_group, field, action)
    if isinstance(f, CompiledField) and f.is_straight():
        return lambda time, state: action.move(time * field(state), state)
    return partial(_flow_in_space, field)


def _flow_in_space(field: Callable[[Array], Array], time: complex, state: Array) -> Array:
    guess = state + time * field(state)
    solution = require("scipy.integrate", "numerical").solve_ivp(
        lambda _, y: time * field(y.reshape(state.shape)).ravel(),
        (0, 1),
        state.ravel().astype(guess.dtype),
        method="DOP853",
        first_step=1,
        rtol=_TOLERANCE,
        atol=_ROUNDING * (max(abs(state).max(), abs(guess).max()) or 1),
    )
    if not solution.success:
        raise PostLieError(_TOO_LONG)
    moved: Array = solution.y[:, -1].reshape(state.shape)
    return moved


def _flow_on_group(
    field: Callable[[Array], Array], action: Action, time: complex, state: Array
) -> Array:
    """Ever more steps of the commutator-free method of order 4, until two results agree."""

    def after(steps: int) -> Array:
        y, h, move = state, time / steps, action.move
        for _ in range(steps):
            k1 = h * field(y)
            k2 = h * field(half := move(k1 / 2, y))
            k3 = h * field(move(k2 / 2, y))
            k4 = h * field(move(k3 - k1 / 2, half))
            y = move((3 * k1 + 2 * k2 + 2 * k3 - k4) / 12, y)
            y = move((3 * k4 + 2 * k2 + 2 * k3 - k1) / 12, y)
        return y

    # The counts have no common factor, so that the two runs look at different points.
    steps, rough = 3, after(2)
    while steps < _MOST_SUBSTEPS:
        fine = after(steps)
        if abs(fine - rough).max() <= steps * _TOLERANCE * abs(fine).max():
            return fine
        steps, rough = 2 * steps + 1, fine
    raise PostLieError(_TOO_LONG)
