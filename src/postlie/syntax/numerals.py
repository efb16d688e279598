"""Moved to `tokens`."""

from postlie.syntax.tokens import NUMERAL

__all__ = ["NUMERAL"]
