from .arithmetic.scalars.factory import ring as ring
from .arithmetic.scalars.rationals import QQ as QQ
from .arithmetic.scalars.ring import Ring as Ring
from .arithmetic.solving.locus import Locus as Locus
from .classification.degenerations.components import (
    IrreducibleComponent as IrreducibleComponent,
    IrreducibleComponents as IrreducibleComponents,
    components as components,
)
from .classification.degenerations.diagram import (
    DegenerationDiagram as DegenerationDiagram,
    degenerations as degenerations,
)
from .classification.degenerations.result import Degeneration as Degeneration
from .classification.degenerations.search import find_degeneration as find_degeneration
from .classification.invariants.cochains import Cochain as Cochain
from .classification.invariants.cohomology import Cohomology as Cohomology, cohomology as cohomology
from .classification.invariants.deformations import (
    CentralExtensions as CentralExtensions,
    Deformations as Deformations,
    Obstruction as Obstruction,
    central_extensions as central_extensions,
    deformations as deformations,
)
from .classification.invariants.description import (
    Description as Description,
    Invariants as Invariants,
    ProductInvariants as ProductInvariants,
    StructureInvariants as StructureInvariants,
)
from .classification.invariants.identities import Identities as Identities, identities as identities
from .classification.invariants.survey import describe as describe
from .classification.isomorphisms.automorphism_family import (
    AutomorphismFamily as AutomorphismFamily,
)
from .classification.isomorphisms.automorphisms import (
    Automorphisms as Automorphisms,
    automorphisms as automorphisms,
)
from .classification.isomorphisms.comparison import Comparison as Comparison
from .classification.isomorphisms.search import find_isomorphism as find_isomorphism
from .classification.lists.all_classes import classify_all as classify_all
from .classification.lists.audit import audit as audit
from .classification.searches.classes import (
    IsomorphismClasses as IsomorphismClasses,
    Match as Match,
    classify_pair as classify_pair,
)
from .classification.searches.classify import Classification as Classification, classify as classify
from .classification.searches.equations import (
    ProductEquations as ProductEquations,
    product_equations as product_equations,
)
from .classification.searches.families import Family as Family
from .classification.searches.findings import Audit as Audit
from .classification.searches.members import (
    AlgebraFamily as AlgebraFamily,
    Identification as Identification,
)
from .classification.searches.operators import (
    OperatorFamily as OperatorFamily,
    operators as operators,
    rota_baxter_operators as rota_baxter_operators,
)
from .classification.searches.results import Families as Families
from .display.output import latex as latex, svg as svg, text as text
from .errors import (
    AxiomError as AxiomError,
    LimitError as LimitError,
    OperandError as OperandError,
    ParseError as ParseError,
    PostLieError as PostLieError,
)
from .flows.groups.factorization import factorization as factorization
from .flows.groups.formulas import GroupFormulas as GroupFormulas
from .flows.groups.post_group import PostGroup as PostGroup, post_group as post_group
from .flows.integrators.additive import (
    AdditiveRungeKutta as AdditiveRungeKutta,
    PartitionedRungeKutta as PartitionedRungeKutta,
)
from .flows.integrators.catalogue import method as method, methods as methods
from .flows.integrators.classical_table import (
    ClassicalCondition as ClassicalCondition,
    ClassicalConditions as ClassicalConditions,
    classical_conditions as classical_conditions,
)
from .flows.integrators.collocation import (
    collocation as collocation,
    gauss as gauss,
    lobatto as lobatto,
    radau as radau,
)
from .flows.integrators.composition import Composition as Composition
from .flows.integrators.conditions import (
    OrderCondition as OrderCondition,
    OrderConditions as OrderConditions,
)
from .flows.integrators.equations import elementary_differential as elementary_differential
from .flows.integrators.families import (
    RKMK as RKMK,
    CommutatorFree as CommutatorFree,
    CrouchGrossman as CrouchGrossman,
    RungeKutta as RungeKutta,
)
from .flows.integrators.integrator import Integrator as Integrator
from .flows.integrators.method import Method as Method
from .flows.integrators.method_families import MethodFamily as MethodFamily
from .flows.integrators.properties import (
    Property as Property,
    PropertyCondition as PropertyCondition,
)
from .flows.integrators.series_properties import (
    is_energy_preserving as is_energy_preserving,
    is_symmetric as is_symmetric,
    is_symplectic as is_symplectic,
)
from .flows.integrators.splitting import Splitting as Splitting
from .flows.integrators.stepping import integrate as integrate
from .flows.series.butcher import (
    character as character,
    forget_order as forget_order,
    pairing as pairing,
    symmetry as symmetry,
    tree_factorial as tree_factorial,
)
from .flows.series.exponentials import (
    exp as exp,
    exp_star as exp_star,
    log as log,
    log_star as log_star,
)
from .flows.series.lie_series import (
    bch as bch,
    dexp as dexp,
    dexp_inverse as dexp_inverse,
    inverse_magnus as inverse_magnus,
    log_product as log_product,
    magnus as magnus,
    zassenhaus as zassenhaus,
)
from .flows.series.series import Series as Series
from .flows.series.substitution import substitute as substitute
from .framework.algebras.algebra import Algebra as Algebra, AlgebraElement as AlgebraElement
from .framework.algebras.counts import (
    Dimensions as Dimensions,
    KoszulTest as KoszulTest,
    Multiplicities as Multiplicities,
)
from .framework.algebras.free_algebra import FreeAlgebra as FreeAlgebra
from .framework.algebras.morphism import Morphism as Morphism
from .framework.algebras.operad import Operad as Operad, Operation as Operation
from .framework.algebras.operad_morphisms import OperadMorphism as OperadMorphism
from .framework.algebras.table import Table as Table
from .framework.algebras.variety import Variety as Variety
from .framework.hopf.convolution import (
    Convolution as Convolution,
    HopfMap as HopfMap,
    convolution as convolution,
)
from .framework.hopf.dual import DualAlgebra as DualAlgebra
from .framework.hopf.enveloping import (
    EnvelopingAlgebra as EnvelopingAlgebra,
    EnvelopingElement as EnvelopingElement,
)
from .framework.hopf.hopf_algebra import HopfAlgebra as HopfAlgebra, HopfElement as HopfElement
from .framework.hopf.isomorphism import Isomorphism as Isomorphism, isomorphism as isomorphism
from .framework.hopf.models import enveloping as enveloping
from .framework.hopf.post_hopf import PostHopfAlgebra as PostHopfAlgebra
from .framework.hopf.star import StarAlgebra as StarAlgebra
from .framework.identities.certificate import Certificate as Certificate
from .framework.laws.law import Law as Law
from .framework.laws.report import Report as Report
from .framework.laws.results import LawResult as LawResult, Witness as Witness
from .framework.lie.lie import LieAlgebra as LieAlgebra
from .framework.lie.post_lie import PostLieAlgebra as PostLieAlgebra, PreLieAlgebra as PreLieAlgebra
from .framework.linear.element import Element as Element
from .framework.linear.maps import linear_map as linear_map
from .framework.linear.module import Module as Module
from .framework.linear.relations import linear_relations as linear_relations
from .framework.linear.tensors import Tensor as Tensor, tensor as tensor
from .instances.catalogue.algebras import example as example, examples as examples
from .instances.catalogue.functors import functor as functor
from .instances.catalogue.lie_algebras import (
    lie_algebra as lie_algebra,
    lie_algebra_names as lie_algebra_names,
)
from .instances.catalogue.rules import from_rules as from_rules
from .instances.catalogue.varieties import variety as variety, variety_names as variety_names
from .instances.constructions.connection import from_connection as from_connection
from .instances.constructions.derivations import (
    DerivationAlgebra as DerivationAlgebra,
    from_derivations as from_derivations,
)
from .instances.constructions.functors import Functor as Functor
from .instances.constructions.morphisms import morphism as morphism
from .instances.constructions.operators import with_operators as with_operators
from .instances.constructions.quotients import (
    Quotient as Quotient,
    quotient as quotient,
    truncate as truncate,
)
from .instances.constructions.representations import (
    Representation as Representation,
    representation as representation,
    semidirect_product as semidirect_product,
)
from .instances.constructions.rota_baxter import (
    RotaBaxterAlgebra as RotaBaxterAlgebra,
    from_rota_baxter as from_rota_baxter,
    from_splitting as from_splitting,
)
from .instances.constructions.subalgebras import (
    Subalgebra as Subalgebra,
    change_basis as change_basis,
    subalgebra as subalgebra,
)
from .instances.constructions.sums import DirectSum as DirectSum, direct_sum as direct_sum
from .instances.free.decorated_trees import DecoratedTrees as DecoratedTrees
from .instances.free.forests import ForestElement as ForestElement, Forests as Forests
from .instances.free.free_lie import FreeLie as FreeLie
from .instances.free.free_post_lie import FreePostLie as FreePostLie
from .instances.free.free_pre_lie import FreePreLie as FreePreLie
from .instances.free.hall import FreeLieHall as FreeLieHall
from .instances.free.magma import from_magma as from_magma
from .instances.free.multi_indices import MultiIndices as MultiIndices
from .instances.free.operads import (
    LieOperad as LieOperad,
    PostLieOperad as PostLieOperad,
    PreLieOperad as PreLieOperad,
)
from .instances.geometry.curvature import (
    curvature as curvature,
    first_bianchi as first_bianchi,
    second_bianchi as second_bianchi,
    torsion as torsion,
)
from .instances.geometry.euclidean import (
    VectorFields as VectorFields,
    vector_fields as vector_fields,
)
from .instances.geometry.group import GroupFields as GroupFields, group_fields as group_fields
from .instances.rules.algebra import (
    PostLieRuleAlgebra as PostLieRuleAlgebra,
    RuleAlgebra as RuleAlgebra,
)
from .instances.tables.matrix_algebra import MatrixAlgebra as MatrixAlgebra
from .instances.tables.matrix_constructions import (
    from_matrices as from_matrices,
    gl as gl,
    matrix_pre_lie as matrix_pre_lie,
    sl as sl,
    so as so,
)
from .instances.tables.table import PostLieTable as PostLieTable, from_table as from_table
from .interfaces.exchange.arrays import (
    from_structure_constants as from_structure_constants,
    to_structure_constants as to_structure_constants,
)
from .interfaces.exchange.printed_tables import from_gap as from_gap, from_sage as from_sage
from .interfaces.exchange.scripts import export as export
from .interfaces.exchange.symbolic import from_sympy as from_sympy, to_sympy as to_sympy
from .interfaces.exchange.trees import (
    from_level_sequence as from_level_sequence,
    from_nested_list as from_nested_list,
    to_level_sequence as to_level_sequence,
    to_nested_list as to_nested_list,
)
from .interfaces.files.storage import load as load, save as save
from .interfaces.pasting.lists import from_list as from_list
from .interfaces.pasting.relations import from_relations as from_relations
from .limits import set_limits as set_limits
from .theorems.identity import identity as identity
from .theorems.proofs.paper import prove_paper as prove_paper
from .theorems.proofs.proof import Proof as Proof
from .theorems.proofs.prover import prove as prove
from .theorems.python_law import law as law
from .theorems.solve import solve as solve
from .theorems.verification import verify as verify
from .version import __version__ as __version__
from .work.interruption import Interrupted as Interrupted
