"""Public names: files."""

from postlie.files.storage import load, save

__all__ = ["load", "save"]
