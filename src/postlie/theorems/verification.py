"""See `checking.run`."""

from postlie.checking.run import Interrupted, Progress, verify

__all__ = ["Interrupted", "Progress", "verify"]
