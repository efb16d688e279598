"""Exact computation with Lie, pre-Lie and post-Lie algebras.

The public interface is the names in `__all__` and in `postlie.testing`, with the members that the
manual shows. Import nothing from the other subpackages.
"""

import re
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from postlie.arithmetic.scalars.factory import ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.display.output import latex, svg, text
from postlie.errors import (
    AmbiguityWarning,
    AxiomError,
    LimitError,
    OperandError,
    ParseError,
    PostLieError,
)
from postlie.flows.series.butcher import character, forget_order, pairing, symmetry, tree_factorial
from postlie.flows.series.exponentials import exp, exp_star, log, log_star
from postlie.flows.series.lie_series import bch, dexp, dexp_inverse, inverse_magnus, magnus
from postlie.flows.series.series import Series
from postlie.flows.series.substitution import substitute
from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.algebras.counts import Dimensions, KoszulTest, Multiplicities
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.algebras.operad import Operad, Operation
from postlie.framework.algebras.operad_morphisms import OperadMorphism
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.hopf.enveloping import EnvelopingAlgebra, EnvelopingElement
from postlie.framework.hopf.hopf_algebra import HopfAlgebra, HopfElement
from postlie.framework.hopf.isomorphism import Isomorphism, isomorphism
from postlie.framework.hopf.models import enveloping
from postlie.framework.hopf.star import StarAlgebra
from postlie.framework.laws.law import Law
from postlie.framework.laws.report import Report
from postlie.framework.laws.results import LawResult, Witness
from postlie.framework.laws.run import Interrupted
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.lie.post_lie import PostLieAlgebra, PreLieAlgebra
from postlie.framework.linear.element import Element
from postlie.framework.linear.module import Module
from postlie.framework.linear.tensors import Tensor, tensor
from postlie.instances.catalogue.algebras import example, examples
from postlie.instances.constructions.connection import from_connection
from postlie.instances.constructions.derivations import DerivationAlgebra, from_derivations
from postlie.instances.constructions.morphisms import morphism
from postlie.instances.constructions.quotients import Quotient, quotient, truncate
from postlie.instances.constructions.rota_baxter import (
    RotaBaxterAlgebra,
    from_rota_baxter,
    from_splitting,
)
from postlie.instances.constructions.subalgebras import Subalgebra, change_basis, subalgebra
from postlie.instances.constructions.sums import DirectSum, direct_sum
from postlie.instances.free.forests import ForestElement, Forests
from postlie.instances.free.free_lie import FreeLie
from postlie.instances.free.free_post_lie import FreePostLie
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.instances.free.operads import LieOperad, PostLieOperad, PreLieOperad
from postlie.instances.geometry.curvature import curvature, first_bianchi, second_bianchi, torsion
from postlie.instances.geometry.euclidean import VectorFields, vector_fields
from postlie.instances.geometry.group import GroupFields, group_fields
from postlie.instances.tables.matrix_algebra import MatrixAlgebra
from postlie.instances.tables.matrix_constructions import from_matrices, gl, matrix_pre_lie, sl, so
from postlie.instances.tables.table import PostLieTable, from_table
from postlie.limits import set_limits
from postlie.theorems.identity import identity
from postlie.theorems.python_law import law
from postlie.theorems.verification import verify
from postlie.version import __version__

# ruff: noqa: F403, F405
if TYPE_CHECKING:
    from postlie.on_demand import *
else:

    def __getattr__(name: str) -> object:
        # Importing the list would load all of it.
        listed = Path(__file__).with_name("on_demand.py").read_text(encoding="utf-8")
        for module, names in re.findall(r"^from (\S+) import (\([^)]*|.*)", listed, re.MULTILINE):
            if name in __all__ and name in re.findall(r"\w+", names):
                globals()[name] = getattr(import_module(module), name)
                return globals()[name]
        raise AttributeError(f"module 'postlie' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "QQ",
    "RKMK",
    "AdditiveRungeKutta",
    "Algebra",
    "AlgebraElement",
    "AmbiguityWarning",
    "Audit",
    "AutomorphismFamily",
    "Automorphisms",
    "AxiomError",
    "CentralExtensions",
    "Certificate",
    "ClassicalCondition",
    "ClassicalConditions",
    "Classification",
    "Cochain",
    "Cohomology",
    "CommutatorFree",
    "Comparison",
    "Composition",
    "Convolution",
    "CrouchGrossman",
    "DecoratedTrees",
    "Deformations",
    "DerivationAlgebra",
    "Description",
    "Dimensions",
    "DirectSum",
    "DualAlgebra",
    "Element",
    "EnvelopingAlgebra",
    "EnvelopingElement",
    "Families",
    "Family",
    "ForestElement",
    "Forests",
    "FreeAlgebra",
    "FreeLie",
    "FreeLieHall",
    "FreePostLie",
    "FreePreLie",
    "Functor",
    "GroupFields",
    "GroupFormulas",
    "HopfAlgebra",
    "HopfElement",
    "HopfMap",
    "Identification",
    "Identities",
    "Integrator",
    "Interrupted",
    "Invariants",
    "Isomorphism",
    "IsomorphismClasses",
    "KoszulTest",
    "Law",
    "LawResult",
    "LieAlgebra",
    "LieOperad",
    "LimitError",
    "Locus",
    "Match",
    "MatrixAlgebra",
    "Method",
    "MethodFamily",
    "Module",
    "Morphism",
    "MultiIndices",
    "Multiplicities",
    "NormalForm",
    "Obstruction",
    "Operad",
    "OperadMorphism",
    "OperandError",
    "Operation",
    "OperatorFamily",
    "OrderCondition",
    "OrderConditions",
    "ParseError",
    "PartitionedRungeKutta",
    "PostGroup",
    "PostLieAlgebra",
    "PostLieError",
    "PostLieOperad",
    "PostLieRuleAlgebra",
    "PostLieTable",
    "PreLieAlgebra",
    "PreLieOperad",
    "ProductEquations",
    "ProductInvariants",
    "Proof",
    "Property",
    "PropertyCondition",
    "Quotient",
    "Report",
    "Representation",
    "Ring",
    "RotaBaxterAlgebra",
    "RoundedEntriesWarning",
    "RuleAlgebra",
    "RungeKutta",
    "Series",
    "Splitting",
    "StarAlgebra",
    "StructureInvariants",
    "Subalgebra",
    "Table",
    "Tensor",
    "Variety",
    "VectorFields",
    "Witness",
    "__version__",
    "audit",
    "automorphisms",
    "bch",
    "central_extensions",
    "change_basis",
    "character",
    "classical_conditions",
    "classify",
    "classify_pair",
    "cohomology",
    "collocation",
    "convolution",
    "curvature",
    "deformations",
    "describe",
    "dexp",
    "dexp_inverse",
    "direct_sum",
    "elementary_differential",
    "enveloping",
    "example",
    "examples",
    "exp",
    "exp_star",
    "export",
    "factorization",
    "find_isomorphism",
    "first_bianchi",
    "forget_order",
    "from_connection",
    "from_derivations",
    "from_gap",
    "from_level_sequence",
    "from_matrices",
    "from_nested_list",
    "from_relations",
    "from_rota_baxter",
    "from_rules",
    "from_sage",
    "from_splitting",
    "from_structure_constants",
    "from_sympy",
    "from_table",
    "functor",
    "gauss",
    "gl",
    "group_fields",
    "identities",
    "identity",
    "integrate",
    "inverse_magnus",
    "is_energy_preserving",
    "is_symmetric",
    "is_symplectic",
    "isomorphism",
    "latex",
    "law",
    "lie_algebra",
    "lie_algebra_names",
    "load",
    "lobatto",
    "log",
    "log_product",
    "log_star",
    "magnus",
    "matrix_pre_lie",
    "method",
    "methods",
    "morphism",
    "pairing",
    "post_group",
    "product_equations",
    "prove",
    "prove_paper",
    "quotient",
    "radau",
    "representation",
    "ring",
    "rota_baxter_operators",
    "save",
    "second_bianchi",
    "semidirect_product",
    "set_limits",
    "sl",
    "so",
    "solve",
    "subalgebra",
    "substitute",
    "svg",
    "symmetry",
    "tensor",
    "text",
    "to_level_sequence",
    "to_nested_list",
    "to_structure_constants",
    "to_sympy",
    "torsion",
    "tree_factorial",
    "truncate",
    "variety",
    "variety_names",
    "vector_fields",
    "verify",
    "zassenhaus",
]
