"""Public names: series."""

from postlie.series.butcher import character, forget_order, pairing, symmetry, tree_factorial
from postlie.series.exponentials import exp, exp_star, log, log_star
from postlie.series.lie_series import bch, dexp, dexp_inverse, inverse_magnus, magnus
from postlie.series.series import Series
from postlie.series.substitution import substitute

__all__ = [
    "Series",
    "bch",
    "character",
    "dexp",
    "dexp_inverse",
    "exp",
    "exp_star",
    "forget_order",
    "inverse_magnus",
    "log",
    "log_star",
    "magnus",
    "pairing",
    "substitute",
    "symmetry",
    "tree_factorial",
]
