"""Kinds whose entries have yet to move to the modules of their readers."""

from collections.abc import Callable
from functools import partial

from postlie.flows.integrators.additive import AdditiveRungeKutta, PartitionedRungeKutta
from postlie.flows.integrators.collocation import gauss, lobatto, radau
from postlie.flows.integrators.composition import Composition
from postlie.flows.integrators.families import RKMK, CommutatorFree, CrouchGrossman, RungeKutta
from postlie.flows.integrators.method import Method
from postlie.flows.integrators.splitting import Splitting
from postlie.framework.algebras.variety import Variety
from postlie.instances.constructions.functors import Functor
from postlie.instances.rules.algebra import RuleAlgebra
from postlie.interfaces.files.algebra_format import algebra_kind
from postlie.interfaces.files.kinds import Kind
from postlie.interfaces.files.method_format import (
    read_additive,
    read_collocation,
    read_composition,
    read_method,
    read_quadrature,
    read_splitting,
    write_additive,
    write_composition,
    write_method,
    write_quadrature,
    write_splitting,
)
from postlie.interfaces.files.rules_format import RULE_KEYS, read_rules, write_rules
from postlie.interfaces.files.variety_format import (
    VARIETY_KEYS,
    read_functor,
    read_variety,
    write_functor,
    write_variety,
)

_COMMON_KEYS = "name parameters equations nonzero ring"


def _quadrature_kind(build: Callable[..., RungeKutta], keys: str) -> Kind[RungeKutta]:
    write = partial(write_quadrature, family=build.__name__)
    return Kind(RungeKutta, keys, partial(read_quadrature, build), write)


def _additive_kind(owner: type[AdditiveRungeKutta]) -> Kind[AdditiveRungeKutta]:
    return Kind(owner, "name methods", partial(read_additive, owner), write_additive)


def _method_kind(owner: type[Method], arguments: str) -> Kind[Method]:
    names = arguments.split()
    keys = " ".join([arguments.lower(), _COMMON_KEYS, *(["c"] if "A" in names else [])])
    return Kind(owner, keys, partial(read_method, owner, names), partial(write_method, names))


KINDS = {
    "gauss": _quadrature_kind(gauss, "stages"),
    "radau": _quadrature_kind(radau, "stages variant"),
    "lobatto": _quadrature_kind(lobatto, "stages variant"),
    "collocation": Kind(RungeKutta, f"c {_COMMON_KEYS}", read_collocation),
    "splitting": Kind(Splitting, f"a b others {_COMMON_KEYS}", read_splitting, write_splitting),
    "composition": Kind(
        Composition, f"weights alternating {_COMMON_KEYS}", read_composition, write_composition
    ),
    "partitioned-runge-kutta": _additive_kind(PartitionedRungeKutta),
    "additive-runge-kutta": _additive_kind(AdditiveRungeKutta),
    "runge-kutta": _method_kind(RungeKutta, "A b"),
    "rkmk": _method_kind(RKMK, "A b commutators"),
    "crouch-grossman": _method_kind(CrouchGrossman, "A b"),
    "commutator-free": _method_kind(CommutatorFree, "stages update"),
    "method": _method_kind(Method, "stages update commutators"),
}

KINDS |= {"rules": algebra_kind(RuleAlgebra, RULE_KEYS, read_rules, write_rules)}

KINDS |= {
    "variety": Kind(Variety, VARIETY_KEYS, read_variety, write_variety),
    "functor": Kind(Functor, "source target formulas", read_functor, write_functor),
}
