"""SHIM"""

from postlie.structures.free_algebra import FreeAlgebra, Lift

__all__ = ["FreeAlgebra", "Lift"]
