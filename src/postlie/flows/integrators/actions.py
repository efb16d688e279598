"""How the exponential of a value of f moves a state, in floating point."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from postlie.errors import OperandError, PostLieError, quoted
from postlie.extras import require
from postlie.syntax.names import suggestion

if TYPE_CHECKING:
    from numpy import ndarray

Array: TypeAlias = "ndarray"
ArrayOperation: TypeAlias = Callable[[Array, Array], Array]


def as_array(value: object, what: str) -> Array:
    """A new array of real or complex doubles."""
    numpy = require("numpy", "numerical")
    try:
        array: Array = numpy.asarray(value)
        if array.dtype.kind in "iufcO" and array.size and value is not None:
            return array.astype(complex if array.dtype.kind == "c" else float)
    except (TypeError, ValueError, OverflowError):
        pass
    raise OperandError(f"{what} must be an array of numbers, not {quoted(value)}")


class Action(ABC):
    """A Lie group that acts on the states from the left."""

    bracket: ArrayOperation | None = None

    @abstractmethod
    def move(self, exponent: Array, state: Array) -> Array:
        """exp(exponent) · state."""

    @abstractmethod
    def check(self, value: Array, state: Array) -> None:
        """Refuse a value of f whose shape does not suit the state."""

    def unit(self, state: Array) -> float:
        """The size of an exponent that changes this state by about as much as it is."""
        return 1.0


class _Translation(Action):
    bracket = staticmethod(lambda left, right: 0 * right)

    def move(self, exponent: Array, state: Array) -> Array:
        moved: Array = state + exponent
        return moved

    def check(self, value: Array, state: Array) -> None:
        _require_shape(value, state.shape, "translation")

    def unit(self, state: Array) -> float:
        return float(abs(state).max())


class _Left(Action):
    bracket = staticmethod(lambda left, right: left @ right - right @ left)

    def __init__(self) -> None:
        self._expm: Callable[[Array], Array] = require("scipy.linalg", "numerical").expm

    def move(self, exponent: Array, state: Array) -> Array:
        moved: Array = self._expm(exponent) @ state
        return moved

    def check(self, value: Array, state: Array) -> None:
        if state.ndim not in (1, 2):
            raise PostLieError(
                f"the left action moves vectors or matrices, not shape {state.shape}"
            )
        _require_shape(value, state.shape[:1] * 2, "left")


class _Conjugation(_Left):
    def move(self, exponent: Array, state: Array) -> Array:
        moved: Array = super().move(exponent, state) @ self._expm(-exponent)
        return moved

    def check(self, value: Array, state: Array) -> None:
        if state.ndim != 2 or state.shape[0] != state.shape[1]:
            raise PostLieError(f"conjugation moves a square matrix, not shape {state.shape}")
        _require_shape(value, state.shape, "conjugation")


class _Custom(Action):
    """A user's functions get copies, and what they return is checked."""

    def __init__(self, move: ArrayOperation, bracket: ArrayOperation | None) -> None:
        self._move = _guarded(move, "the action")
        self.bracket = None if bracket is None else _guarded(bracket, "the bracket")

    def move(self, exponent: Array, state: Array) -> Array:
        return self._move(exponent, state)

    def check(self, value: Array, state: Array) -> None:
        """Only the user's action knows what its Lie algebra looks like."""


def _guarded(operation: ArrayOperation, what: str) -> ArrayOperation:
    if not callable(operation):
        raise OperandError(f"{what} must be a function of two arrays, not {quoted(operation)}")

    def call(left: Array, right: Array) -> Array:
        result = as_array(operation(left.copy(), right.copy()), f"the value of {what}")
        if result.shape != right.shape:
            raise PostLieError(f"{what} must return shape {right.shape}, not {result.shape}")
        return result

    return call


def _require_shape(value: Array, shape: tuple[int, ...], action: str) -> None:
    if value.shape != shape:
        raise PostLieError(
            f"with the action {action!r}, f must return shape {shape}, not {value.shape}"
        )


_ACTIONS: dict[str, Callable[[], Action]] = {
    "translation": _Translation,
    "left": _Left,
    "conjugation": _Conjugation,
}


def find_action(action: str | ArrayOperation, bracket: ArrayOperation | None) -> Action:
    if not isinstance(action, str):
        return _Custom(action, bracket)
    if action not in _ACTIONS:
        raise PostLieError(f"unknown action {quoted(action)}{suggestion(action, _ACTIONS)}")
    if bracket is not None:
        raise PostLieError(f"the action {action!r} has its own bracket; leave bracket out")
    return _ACTIONS[action]()
