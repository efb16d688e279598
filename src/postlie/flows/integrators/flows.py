"""The flows that a splitting or a composition method is a product of, in floating point."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import TypeAlias

from postlie.errors import PostLieError
from postlie.extras import require
from postlie.flows.integrators.actions import Action, Array, as_array
from postlie.flows.integrators.problems import Field, checked_function

#: The state after some time.
Flow: TypeAlias = Callable[[complex, Array], Array]
_TOLERANCE, _ROUNDING = 3e-14, 1e-15
#: A point on the way that no symmetry of a field is likely to single out.
_BETWEEN = 0.381966


def given_flow(flow: object) -> Flow:
    expected = 'with the action "flow", f takes functions flow(t, y)'
    function = checked_function(flow, 2, expected, expected)

    def checked(time: complex, state: Array) -> Array:
        moved = as_array(function(time, state.copy()), "the value of a flow")
        if moved.shape != state.shape:
            raise PostLieError(f"a flow must return shape {state.shape}, not {moved.shape}")
        return moved

    return checked


def flow_of(f: Field, action: Action, is_translation: bool) -> Flow:
    """One exponential if f is constant along it, as a kick or a drift is; else SciPy's solution."""

    def field(state: Array) -> Array:
        value = as_array(f(state.copy()), "the value of f")
        action.check(value, state)
        return value

    def flow(time: complex, state: Array) -> Array:
        value = field(state)
        end, between = (action.move(time * part * value, state) for part in (1, _BETWEEN))
        with suppress(ArithmeticError, ValueError):
            if all(
                abs(field(y) - value).max() <= _ROUNDING * abs(value).max() for y in (between, end)
            ):
                return end
        if not is_translation:
            raise PostLieError(
                'a part changes along its own exponential; give its flow, with action="flow"'
            )
        solution = require("scipy.integrate", "numerical").solve_ivp(
            lambda _, y: time * field(y.reshape(state.shape)).ravel(),
            (0, 1),
            state.ravel().astype(end.dtype),
            method="DOP853",
            rtol=_TOLERANCE,
            atol=_ROUNDING * max(abs(state).max(), abs(end).max()),
        )
        if not solution.success:
            raise PostLieError("the flow of a part does not exist for so long; take a smaller step")
        moved: Array = solution.y[:, -1].reshape(state.shape)
        return moved

    return flow
