"""The public names that `postlie` imports one by one, at their first use, to start quickly."""

from postlie.catalogue.functors import functor as functor
from postlie.catalogue.lie_algebras import (
    lie_algebra as lie_algebra,
    lie_algebra_names as lie_algebra_names,
)
from postlie.catalogue.rules import from_rules as from_rules
from postlie.catalogue.varieties import variety as variety, variety_names as variety_names
from postlie.classification.audit import Audit as Audit, audit as audit
from postlie.classification.classes import (
    Identification as Identification,
    IsomorphismClasses as IsomorphismClasses,
    Match as Match,
    NormalForm as NormalForm,
    classify_pair as classify_pair,
)
from postlie.classification.classify import Classification as Classification, classify as classify
from postlie.classification.equations import (
    ProductEquations as ProductEquations,
    product_equations as product_equations,
)
from postlie.classification.family import Family as Family
from postlie.classification.operators import (
    OperatorFamily as OperatorFamily,
    rota_baxter_operators as rota_baxter_operators,
)
from postlie.classification.results import Families as Families
from postlie.constructions.functors import Functor as Functor
from postlie.constructions.representations import (
    Representation as Representation,
    representation as representation,
    semidirect_product as semidirect_product,
)
from postlie.exchange.arrays import (
    from_structure_constants as from_structure_constants,
    to_structure_constants as to_structure_constants,
)
from postlie.exchange.printed_tables import from_gap as from_gap, from_sage as from_sage
from postlie.exchange.scripts import export as export
from postlie.exchange.symbolic import from_sympy as from_sympy, to_sympy as to_sympy
from postlie.exchange.trees import (
    from_level_sequence as from_level_sequence,
    from_nested_list as from_nested_list,
    to_level_sequence as to_level_sequence,
    to_nested_list as to_nested_list,
)
from postlie.files.relations.tables import from_relations as from_relations
from postlie.files.storage import load as load, save as save
from postlie.free.decorated_trees import DecoratedTrees as DecoratedTrees
from postlie.free.hall import FreeLieHall as FreeLieHall
from postlie.free.multi_indices import MultiIndices as MultiIndices
from postlie.groups.factorization import factorization as factorization
from postlie.groups.formulas import GroupFormulas as GroupFormulas
from postlie.groups.post_group import PostGroup as PostGroup, post_group as post_group
from postlie.hopf.convolution import (
    Convolution as Convolution,
    HopfMap as HopfMap,
    convolution as convolution,
)
from postlie.hopf.dual import DualAlgebra as DualAlgebra
from postlie.integrators.additive import (
    AdditiveRungeKutta as AdditiveRungeKutta,
    PartitionedRungeKutta as PartitionedRungeKutta,
)
from postlie.integrators.catalogue import method as method, methods as methods
from postlie.integrators.classical_table import (
    ClassicalCondition as ClassicalCondition,
    ClassicalConditions as ClassicalConditions,
    classical_conditions as classical_conditions,
)
from postlie.integrators.collocation import (
    collocation as collocation,
    gauss as gauss,
    lobatto as lobatto,
    radau as radau,
)
from postlie.integrators.composition import Composition as Composition
from postlie.integrators.conditions import (
    OrderCondition as OrderCondition,
    OrderConditions as OrderConditions,
)
from postlie.integrators.equations import elementary_differential as elementary_differential
from postlie.integrators.families import (
    RKMK as RKMK,
    CommutatorFree as CommutatorFree,
    CrouchGrossman as CrouchGrossman,
    RungeKutta as RungeKutta,
)
from postlie.integrators.integrator import Integrator as Integrator
from postlie.integrators.method import Method as Method
from postlie.integrators.method_families import MethodFamily as MethodFamily
from postlie.integrators.properties import (
    Property as Property,
    PropertyCondition as PropertyCondition,
)
from postlie.integrators.rounding import RoundedEntriesWarning as RoundedEntriesWarning
from postlie.integrators.series_properties import (
    is_energy_preserving as is_energy_preserving,
    is_symmetric as is_symmetric,
    is_symplectic as is_symplectic,
)
from postlie.integrators.splitting import Splitting as Splitting
from postlie.integrators.stepping import integrate as integrate
from postlie.invariants.cochains import Cochain as Cochain
from postlie.invariants.cohomology import Cohomology as Cohomology, cohomology as cohomology
from postlie.invariants.deformations import (
    CentralExtensions as CentralExtensions,
    Deformations as Deformations,
    Obstruction as Obstruction,
    central_extensions as central_extensions,
    deformations as deformations,
)
from postlie.invariants.description import (
    Description as Description,
    Invariants as Invariants,
    ProductInvariants as ProductInvariants,
    StructureInvariants as StructureInvariants,
)
from postlie.invariants.identities import Identities as Identities, identities as identities
from postlie.invariants.survey import describe as describe
from postlie.isomorphisms.automorphisms import (
    Automorphisms as Automorphisms,
    automorphisms as automorphisms,
)
from postlie.isomorphisms.comparison import Comparison as Comparison
from postlie.isomorphisms.matrices import AutomorphismFamily as AutomorphismFamily
from postlie.isomorphisms.search import find_isomorphism as find_isomorphism
from postlie.presentations.certificate import Certificate as Certificate
from postlie.rules.algebra import (
    PostLieRuleAlgebra as PostLieRuleAlgebra,
    RuleAlgebra as RuleAlgebra,
)
from postlie.series.lie_series import log_product as log_product, zassenhaus as zassenhaus
from postlie.solving.loci import Locus as Locus
from postlie.structures.free_algebra import FreeAlgebra as FreeAlgebra
from postlie.theorems.paper import prove_paper as prove_paper
from postlie.theorems.proof import Proof as Proof
from postlie.theorems.prover import prove as prove
from postlie.theorems.solve import solve as solve
