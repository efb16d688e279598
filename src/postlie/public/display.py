"""Public names: pictures, and exchange with other programs."""

from postlie.exchange.arrays import from_structure_constants, to_structure_constants
from postlie.exchange.symbolic import from_sympy, to_sympy
from postlie.exchange.trees import (
    from_level_sequence,
    from_nested_list,
    to_level_sequence,
    to_nested_list,
)
from postlie.rendering.output import latex, svg

__all__ = [
    "from_level_sequence",
    "from_nested_list",
    "from_structure_constants",
    "from_sympy",
    "latex",
    "svg",
    "to_level_sequence",
    "to_nested_list",
    "to_structure_constants",
    "to_sympy",
]
