"""Public names: constructions, morphisms and invariants."""

import postlie.laws.construction_laws  # noqa: F401  (gives `verify` their laws)
from postlie.instances.constructions.derivations import from_derivations
from postlie.instances.constructions.morphisms import morphism
from postlie.instances.constructions.quotients import quotient, truncate
from postlie.instances.constructions.rota_baxter import from_rota_baxter, from_splitting
from postlie.instances.constructions.subalgebras import change_basis, subalgebra
from postlie.instances.constructions.sums import direct_sum
from postlie.instances.invariants import describe

__all__ = [
    "change_basis",
    "describe",
    "direct_sum",
    "from_derivations",
    "from_rota_baxter",
    "from_splitting",
    "morphism",
    "quotient",
    "subalgebra",
    "truncate",
]
