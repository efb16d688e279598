"""Public names: pictures and exchange with other programs."""

import postlie.rendering.elements  # noqa: F401  (registers its renderers)
from postlie.rendering.output import latex, svg

__all__ = ["latex", "svg"]
