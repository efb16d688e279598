"""The denominators in the definition of a subject, which a run takes not to vanish.

A run notes those in the sides of its laws too, but there they may have cancelled.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product, starmap

from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.hopf.enveloping import EnvelopingAlgebra
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.inverses import NoInverseError
from postlie.framework.hopf.morphisms import HopfMorphism
from postlie.framework.laws.basis_tuples import window_note
from postlie.framework.laws.law import Scope, indexed_poles, is_by_rules
from postlie.framework.laws.scanning import coefficients, scalars_of
from postlie.framework.linear.basis import keys_up_to
from postlie.framework.linear.element import E
from postlie.framework.linear.module import Module
from postlie.instances.constructions.rota_baxter import RotaBaxterAlgebra
from postlie.theorems.propositions.paper_laws import has_action

# The least degree to which an infinite basis is searched.
_WINDOW = 3
_MAPS = (Morphism, HopfMorphism)


def poles_of(subject: object, scope: Scope) -> tuple[Scalar, ...]:
    ring = scalars_of(subject)
    if not ring.rational_functions:
        # Such a ring divides only by what it already assumes not to vanish.
        return ()
    if indexed := indexed_poles(subject):
        return indexed
    # A run with samples may go to a degree in which the basis cannot be listed.
    values = _defining_values(subject, _WINDOW if scope.samples else max(scope.degree, _WINDOW))
    return ring.denominators({c for value in values for c in coefficients(value)})


def may_have_more_poles(subject: object) -> bool:
    ends = (subject.domain, subject.codomain) if isinstance(subject, _MAPS) else (subject,)
    is_finite = all(isinstance(end, Module) and end.dimension is not None for end in ends)
    is_known = is_finite or (is_by_rules(subject) and not indexed_poles(subject))
    return scalars_of(subject).rational_functions and not is_known


def _defining_values(subject: object, degree: int) -> Iterator[object]:
    if isinstance(subject, _MAPS):
        yield from (subject(x) for (x,) in _tuples(subject.domain, degree, 1))
        for end in subject.domain, subject.codomain:
            yield from _defining_values(end, degree)
    elif isinstance(subject, EnvelopingAlgebra):
        yield from _defining_values(subject.lie_algebra, degree)
    elif isinstance(subject, HopfAlgebra):
        yield subject.one()
        for (x,) in _tuples(subject, degree, 1):
            yield from (x.coproduct(), x.counit())
            # That there is none is for the law of the antipode to report.
            with suppress(NoInverseError):
                yield x.antipode()
        for x, y in _tuples(subject, degree, 2):
            yield from (x * y, x @ y) if has_action(subject) else (x * y,)
    elif isinstance(subject, Algebra):
        for name, arity in subject.arities.items():
            yield from starmap(subject.operation(name), _tuples(subject, degree, arity))
        if isinstance(subject, RotaBaxterAlgebra):
            yield subject.weight
            yield from _defining_values(subject.operator_map, degree)


def _tuples(module: Module[E], degree: int, length: int) -> Iterator[list[E]]:
    """Basis elements. A free algebra is large, and brings no denominators."""
    keys = keys_up_to(module, degree if window_note([module], degree) else _WINDOW)
    bound = degree if isinstance(module, HopfAlgebra) else max(degree, length * _WINDOW)
    for chosen in product(keys, repeat=length):
        is_small = length == 1 or sum(module.key_sizes[key] for key in chosen) <= bound
        if is_small or module.dimension is not None:
            yield [module.wrap_terms({key: 1}) for key in chosen]
