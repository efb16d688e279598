"""Public names: series."""

from postlie.series.exponentials import exp, exp_star, log, log_star
from postlie.series.lie_series import bch, dexp, dexp_inverse, inverse_magnus, magnus
from postlie.series.series import Series

__all__ = [
    "Series",
    "bch",
    "dexp",
    "dexp_inverse",
    "exp",
    "exp_star",
    "inverse_magnus",
    "log",
    "log_star",
    "magnus",
]
