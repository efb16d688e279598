"""Public names: vector fields, torsion and curvature."""

from postlie.instances.vector_fields.euclidean import vector_fields
from postlie.instances.vector_fields.group import group_fields
from postlie.structures.curvature import curvature, first_bianchi, second_bianchi, torsion

__all__ = [
    "curvature",
    "first_bianchi",
    "group_fields",
    "second_bianchi",
    "torsion",
    "vector_fields",
]
