"""See `checking.verdict`."""

from postlie.checking.verdict import where_text

__all__ = ["where_text"]
