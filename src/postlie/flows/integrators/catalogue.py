"""Well-known methods, by name."""

from collections.abc import Callable

from postlie.errors import PostLieError, quoted
from postlie.flows.integrators.families import RKMK, CommutatorFree, CrouchGrossman, RungeKutta
from postlie.flows.integrators.method import Method
from postlie.syntax.names import suggestion


def _rows(*rows: str) -> list[list[str]]:
    return [row.split(",") for row in rows]


def _tableau(*rows: str) -> RungeKutta:
    """The rows of A, and then b."""
    *A, b = _rows(*rows)
    return RungeKutta(A, b)


def _kutta3() -> RungeKutta:
    return _tableau("1/2", "-1, 2", "1/6, 2/3, 1/6")


def _rk4() -> RungeKutta:
    return _tableau("1/2", "0, 1/2", "0, 0, 1", "1/6, 1/3, 1/3, 1/6")


def _dopri5() -> RungeKutta:
    # The last stage is the first of the next step. It serves the error estimate only.
    weights = "35/384, 0, 500/1113, 125/192, -2187/6784, 11/84"
    return _tableau(
        "1/5",
        "3/40, 9/40",
        "44/45, -56/15, 32/9",
        "19372/6561, -25360/2187, 64448/6561, -212/729",
        "9017/3168, -355/33, 46732/5247, 49/176, -5103/18656",
        weights,
        f"{weights}, 0",
    )


def _gauss4() -> RungeKutta:
    return _tableau("1/4, 1/4 - sqrt(3)/6", "1/4 + sqrt(3)/6, 1/4", "1/2, 1/2")


def _gauss6() -> RungeKutta:
    return _tableau(
        "5/36, 2/9 - sqrt(15)/15, 5/36 - sqrt(15)/30",
        "5/36 + sqrt(15)/24, 2/9, 5/36 - sqrt(15)/24",
        "5/36 + sqrt(15)/30, 2/9 + sqrt(15)/15, 5/36",
        "5/18, 4/9, 5/18",
    )


def _cg3() -> Method:
    return CrouchGrossman(_rows("3/4", "119/216, 17/108"), ["13/51", "-2/3", "24/17"])


def _cf3() -> Method:
    return CommutatorFree([[], _rows("1/3"), _rows("0, 2/3")], _rows("1/3", "-1/12, 0, 3/4"))


def _cf4() -> Method:
    stages = [[], _rows("1/2"), _rows("0, 1/2"), _rows("1/2", "-1/2, 0, 1")]
    return CommutatorFree(stages, _rows("1/4, 1/6, 1/6, -1/12", "-1/12, 1/6, 1/6, 1/4"))


_CATALOGUE: dict[str, tuple[str, Callable[[], Method]]] = {
    "euler": ("Euler's method, exp(f)", lambda: _tableau("1")),
    "midpoint": ("the explicit midpoint rule", lambda: _tableau("1/2", "0, 1")),
    "heun": ("Heun's method, the explicit trapezoidal rule", lambda: _tableau("1", "1/2, 1/2")),
    "kutta3": ("Kutta's method with three stages", _kutta3),
    "rk4": ("the classical Runge–Kutta method", _rk4),
    "dopri5": ("the higher method of Dormand and Prince's 5(4) pair", _dopri5),
    "implicit-midpoint": ("the implicit midpoint rule", lambda: _tableau("1/2", "1")),
    "gauss4": ("Gauss–Legendre collocation with two stages", _gauss4),
    "gauss6": ("Gauss–Legendre collocation with three stages", _gauss6),
    "rkmk3": ("RKMK on kutta3", lambda: RKMK(_kutta3())),
    "rkmk4": ("RKMK on rk4", lambda: RKMK(_rk4())),
    "cg3": ("Crouch and Grossman's method with three stages", _cg3),
    "cf3": (
        "Celledoni, Marthinsen and Owren's commutator-free method with three stages",
        _cf3,
    ),
    "cf4": ("Celledoni, Marthinsen and Owren's commutator-free method with four stages", _cf4),
}


def methods() -> dict[str, str]:
    """The names that `method` knows, each with a line about it.

    >>> "rk4" in methods()
    True
    """
    return {name: description for name, (description, _) in _CATALOGUE.items()}


def method(name: str) -> Method:
    """A method of the catalogue.

    >>> method("rk4").order(), method("rk4").lie_group_order()
    (4, 2)
    """
    if not isinstance(name, str) or name not in _CATALOGUE:
        raise PostLieError(f"unknown method {quoted(name)}{suggestion(str(name), _CATALOGUE)}")
    found = _CATALOGUE[name][1]()
    return found._of(found._scheme, name)
