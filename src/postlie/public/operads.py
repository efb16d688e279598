"""Public names: operads, and proofs for all algebras."""

import postlie.laws.operad_laws  # noqa: F401  (lets verify take operads)
from postlie.laws.paper import prove_paper
from postlie.laws.prover import prove
from postlie.operads.classical import LieOperad, PostLieOperad, PreLieOperad
from postlie.operads.operad import Operad

__all__ = ["LieOperad", "Operad", "PostLieOperad", "PreLieOperad", "prove", "prove_paper"]
