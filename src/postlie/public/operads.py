"""Public names: operads."""

import postlie.laws.operad_laws  # noqa: F401  (lets verify take operads)
from postlie.operads.classical import LieOperad, PostLieOperad, PreLieOperad
from postlie.operads.operad import Operad

__all__ = ["LieOperad", "Operad", "PostLieOperad", "PreLieOperad"]
