"""See `checking.report`."""

from postlie.checking.report import Report

__all__ = ["Report"]
