"""See `display.output`."""

from postlie.display.output import latex, svg

__all__ = ["latex", "svg"]
