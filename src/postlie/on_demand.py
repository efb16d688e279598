"""The public names that `postlie` imports one by one, at their first use, to start quickly."""

from postlie.arithmetic.solving.loci import Locus as Locus
from postlie.classification.invariants.cochains import Cochain as Cochain
from postlie.classification.invariants.cohomology import (
    Cohomology as Cohomology,
    cohomology as cohomology,
)
from postlie.classification.invariants.deformations import (
    CentralExtensions as CentralExtensions,
    Deformations as Deformations,
    Obstruction as Obstruction,
    central_extensions as central_extensions,
    deformations as deformations,
)
from postlie.classification.invariants.description import (
    Description as Description,
    Invariants as Invariants,
    ProductInvariants as ProductInvariants,
    StructureInvariants as StructureInvariants,
)
from postlie.classification.invariants.identities import (
    Identities as Identities,
    identities as identities,
)
from postlie.classification.invariants.survey import describe as describe
from postlie.classification.isomorphisms.automorphisms import (
    Automorphisms as Automorphisms,
    automorphisms as automorphisms,
)
from postlie.classification.isomorphisms.comparison import Comparison as Comparison
from postlie.classification.isomorphisms.matrices import AutomorphismFamily as AutomorphismFamily
from postlie.classification.isomorphisms.search import find_isomorphism as find_isomorphism
from postlie.classification.searches.audit import Audit as Audit, audit as audit
from postlie.classification.searches.classes import (
    Identification as Identification,
    IsomorphismClasses as IsomorphismClasses,
    Match as Match,
    NormalForm as NormalForm,
    classify_pair as classify_pair,
)
from postlie.classification.searches.classify import (
    Classification as Classification,
    classify as classify,
)
from postlie.classification.searches.equations import (
    ProductEquations as ProductEquations,
    product_equations as product_equations,
)
from postlie.classification.searches.family import Family as Family
from postlie.classification.searches.operators import (
    OperatorFamily as OperatorFamily,
    rota_baxter_operators as rota_baxter_operators,
)
from postlie.classification.searches.results import Families as Families
from postlie.flows.groups.factorization import factorization as factorization
from postlie.flows.groups.formulas import GroupFormulas as GroupFormulas
from postlie.flows.groups.post_group import PostGroup as PostGroup, post_group as post_group
from postlie.flows.integrators.additive import (
    AdditiveRungeKutta as AdditiveRungeKutta,
    PartitionedRungeKutta as PartitionedRungeKutta,
)
from postlie.flows.integrators.catalogue import method as method, methods as methods
from postlie.flows.integrators.classical_table import (
    ClassicalCondition as ClassicalCondition,
    ClassicalConditions as ClassicalConditions,
    classical_conditions as classical_conditions,
)
from postlie.flows.integrators.collocation import (
    collocation as collocation,
    gauss as gauss,
    lobatto as lobatto,
    radau as radau,
)
from postlie.flows.integrators.composition import Composition as Composition
from postlie.flows.integrators.conditions import (
    OrderCondition as OrderCondition,
    OrderConditions as OrderConditions,
)
from postlie.flows.integrators.equations import elementary_differential as elementary_differential
from postlie.flows.integrators.families import (
    RKMK as RKMK,
    CommutatorFree as CommutatorFree,
    CrouchGrossman as CrouchGrossman,
    RungeKutta as RungeKutta,
)
from postlie.flows.integrators.integrator import Integrator as Integrator
from postlie.flows.integrators.method import Method as Method
from postlie.flows.integrators.method_families import MethodFamily as MethodFamily
from postlie.flows.integrators.properties import (
    Property as Property,
    PropertyCondition as PropertyCondition,
)
from postlie.flows.integrators.rounding import RoundedEntriesWarning as RoundedEntriesWarning
from postlie.flows.integrators.series_properties import (
    is_energy_preserving as is_energy_preserving,
    is_symmetric as is_symmetric,
    is_symplectic as is_symplectic,
)
from postlie.flows.integrators.splitting import Splitting as Splitting
from postlie.flows.integrators.stepping import integrate as integrate
from postlie.flows.series.lie_series import log_product as log_product, zassenhaus as zassenhaus
from postlie.framework.algebras.free_algebra import FreeAlgebra as FreeAlgebra
from postlie.framework.hopf.convolution import (
    Convolution as Convolution,
    HopfMap as HopfMap,
    convolution as convolution,
)
from postlie.framework.hopf.dual import DualAlgebra as DualAlgebra
from postlie.framework.identities.certificate import Certificate as Certificate
from postlie.instances.catalogue.functors import functor as functor
from postlie.instances.catalogue.lie_algebras import (
    lie_algebra as lie_algebra,
    lie_algebra_names as lie_algebra_names,
)
from postlie.instances.catalogue.rules import from_rules as from_rules
from postlie.instances.catalogue.varieties import variety as variety, variety_names as variety_names
from postlie.instances.constructions.functors import Functor as Functor
from postlie.instances.constructions.representations import (
    Representation as Representation,
    representation as representation,
    semidirect_product as semidirect_product,
)
from postlie.instances.free.decorated_trees import DecoratedTrees as DecoratedTrees
from postlie.instances.free.hall import FreeLieHall as FreeLieHall
from postlie.instances.free.multi_indices import MultiIndices as MultiIndices
from postlie.instances.rules.algebra import (
    PostLieRuleAlgebra as PostLieRuleAlgebra,
    RuleAlgebra as RuleAlgebra,
)
from postlie.interfaces.exchange.arrays import (
    from_structure_constants as from_structure_constants,
    to_structure_constants as to_structure_constants,
)
from postlie.interfaces.exchange.printed_tables import from_gap as from_gap, from_sage as from_sage
from postlie.interfaces.exchange.scripts import export as export
from postlie.interfaces.exchange.symbolic import from_sympy as from_sympy, to_sympy as to_sympy
from postlie.interfaces.exchange.trees import (
    from_level_sequence as from_level_sequence,
    from_nested_list as from_nested_list,
    to_level_sequence as to_level_sequence,
    to_nested_list as to_nested_list,
)
from postlie.interfaces.files.storage import load as load, save as save
from postlie.interfaces.pasting.tables import from_relations as from_relations
from postlie.theorems.proofs.paper import prove_paper as prove_paper
from postlie.theorems.proofs.proof import Proof as Proof
from postlie.theorems.proofs.prover import prove as prove
from postlie.theorems.solve import solve as solve
