"""The entries of the table `display.formats.renderers`: how each kind of object is laid out."""

from postlie.rendering import findings  # noqa: F401
