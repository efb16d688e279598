"""Test your own algebra: Hypothesis strategies and a ready pytest suite."""

from postlie.extras import require

require("hypothesis", "testing")
require("pytest", "testing")

from postlie.testing.strategies import elements, monomials, scalars  # noqa: E402
from postlie.testing.suite import AlgebraSuite  # noqa: E402

__all__ = ["AlgebraSuite", "elements", "monomials", "scalars"]
