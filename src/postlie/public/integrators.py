"""Public names: integrators."""

import postlie.rendering.order_conditions  # noqa: F401  (registers its renderers)
from postlie.integrators.catalogue import method, methods
from postlie.integrators.classical_table import classical_conditions
from postlie.integrators.families import RKMK, CommutatorFree, CrouchGrossman, RungeKutta
from postlie.integrators.method import Method
from postlie.integrators.rounding import RoundedEntriesWarning
from postlie.integrators.stepping import integrate

__all__ = [
    "RKMK",
    "CommutatorFree",
    "CrouchGrossman",
    "Method",
    "RoundedEntriesWarning",
    "RungeKutta",
    "classical_conditions",
    "integrate",
    "method",
    "methods",
]
