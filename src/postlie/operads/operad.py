"""SHIM"""

from postlie.structures.operad import Component, Operad, Operation

__all__ = ["Component", "Operad", "Operation"]
