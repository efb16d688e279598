"""`describe`: the invariants of an algebra, as elements of it."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import attrs

from postlie import work
from postlie.arithmetic.scalars.ring import Scalar, exported
from postlie.classification.invariants.derivations import DerivationBasis, Elements, WayBack
from postlie.classification.invariants.description import (
    Description,
    Form,
    Invariants,
    ProductInvariants,
    StructureInvariants,
    assumed_nonzero,
)
from postlie.classification.invariants.good_basis import good_basis
from postlie.classification.invariants.ideals import are_all_nilpotent, is_simple
from postlie.classification.invariants.lie_theorems import inner_derivations, nilradical, radical
from postlie.classification.invariants.multiplication import Multiplication, Space
from postlie.classification.invariants.traces import adjoint, trace
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.axioms import broken_identity
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.lie.lie import LIE, LieAlgebra
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.matrices import Matrix, composed
from postlie.framework.linear.terms import collected
from postlie.instances.constructions.tables import require_finite

# The sides of tr(L L), tr(L R) and tr(R R).
_SIDES = (0, 0), (0, 1), (1, 1)


def describe(
    algebra: Algebra,
    *,
    time_limit: float | None = None,
    progress: work.Progress | bool | None = None,
) -> Description:
    """The invariants of a finite-dimensional algebra: of its brackets, its products, and all.

    For a family this is the generic answer, and `nonzero` says where it surely holds.

    >>> import postlie as pl
    >>> found = describe(pl.example("sl2-triangular"))
    >>> found.bracket.is_simple, found.double_bracket.centre, found.product.left_annihilator
    (True, (f,), (e, h))
    """
    g = require_finite(algebra, "describe")
    return work.answered(lambda: _described(g), time_limit, progress)


def _described(g: Algebra) -> Description:
    brackets = _lie_brackets(g)
    basis = good_basis(Multiplication.of(g))
    back = WayBack(g, basis)
    m, lie = basis.algebra, dict[str, _Survey]()
    for name, each in brackets.items():
        own = m if each is g else Multiplication.of(each).in_basis(basis.vectors, basis.back)
        complaint = f"the {name} of {g} is not a Lie bracket"
        attrs.evolve(basis, algebra=own).require_identities(each, LIE.presentation, complaint)
        known = lie.get("bracket") if each is g else None
        lie[name] = known or _Survey(back, own.only(BRACKET), is_lie=True)
    binary = [
        name
        for name in m.only(*g.variety.operations).binary()
        if name != BRACKET or "bracket" not in lie
    ]
    products = {name: _Survey(back, m.only(name)) for name in binary}
    # An operation that is zero changes nothing in the whole.
    alone, others = (
        lie | products,
        [name for name in m.arities if m.tables[name]] or [*g.variety.operations],
    )
    whole = alone.get(others[0]) if len(others) == 1 else None
    found = {name: survey.of_bracket for name, survey in lie.items()}
    return Description(
        subject=str(g),
        basis=tuple(map(g.name_of, g.finite_keys)),
        bracket=found.get("bracket"),
        double_bracket=found.get("double bracket"),
        is_generic=bool(g.ring.parameters),
        equations=g.ring.equations,
        nonzero=tuple({p: None for survey in lie.values() for p in survey.nonzero()}),
        products=tuple(survey.of_product(name) for name, survey in products.items()),
        whole=(whole or _Survey(back, m.only(*others))).of_structure(),
    )


def _lie_brackets(g: Algebra) -> dict[str, Algebra]:
    """The Lie algebras that its variety should give it, by the names of their brackets."""
    operations, found = g.variety.operations, dict[str, Algebra]()
    if operations.get(BRACKET) == 2 and (
        isinstance(g, LieAlgebra) or broken_identity(g, LIE.presentation) is None
    ):
        found["bracket"] = g
    if "product" in operations and isinstance(g, PostLieAlgebra):
        found["double bracket"] = g.double() if g.nonzero_entries("product") else g
    return found


class _Survey:
    """Works in the good basis, answers with elements of g, and keeps what the answers assume."""

    def __init__(self, back: WayBack, m: Multiplication, is_lie: bool = False) -> None:
        self._back, self._is_lie = back, is_lie
        self._m, self._constants = attrs.evolve(m, minors=[]), m.constants()

    def nonzero(self) -> tuple[Scalar, ...]:
        return assumed_nonzero(self._back.algebra.ring, self._m.minors, self._constants)

    @cached_property
    def of_bracket(self) -> Invariants:
        m, shared = self._m, self._shared
        traces = collected(enumerate(map(trace, m.multiplications(BRACKET))))
        return Invariants(
            centre=shared.annihilator,
            derived_series=shared.derived_series,
            lower_central_series=shared.powers,
            derivations=shared.derivations,
            killing_form=self._form(self._killing),
            killing_rank=self._killing_rank,
            radical=self._elements([] if self._is_semisimple else radical(m)),
            nilradical=self._elements([] if self._is_semisimple else nilradical(m)),
            upper_central_series=self._each(m.upper_series() if shared.annihilator else [[]]),
            is_simple=shared.is_simple,
            is_unimodular=not m.rank([traces]),
        )

    def of_structure(self) -> StructureInvariants:
        return attrs.evolve(self._shared, nonzero=self.nonzero())

    def of_product(self, name: str) -> ProductInvariants:
        m = self._m
        forms, right_powers = [m.trace_form(name, *sides) for sides in _SIDES], m.lower_series(0)
        return ProductInvariants(
            name=name,
            left_annihilator=self._elements(m.annihilator(0)),
            right_annihilator=self._elements(m.annihilator(1)),
            left_powers=self._each(m.lower_series(1)),
            right_powers=self._each(right_powers),
            trace_forms=tuple(map(self._form, forms)),
            trace_ranks=tuple(map(m.rank, forms)),
            is_complete=not right_powers[-1] or are_all_nilpotent(m, m.multiplications(name, 1)),
            # This comes last, since it collects what the others have assumed.
            **attrs.asdict(self.of_structure(), recurse=False),
        )

    @cached_property
    def _shared(self) -> StructureInvariants:
        m = self._m
        steps = {
            "derivations": self._derivations,
            "annihilator": lambda: self._elements(m.annihilator()),
            "powers": lambda: self._each(m.lower_series()),
            "derived_series": lambda: self._each(m.derived_series()),
            "is_simple": self._is_simple,
        }
        title = f"the invariants of the {' and the '.join(m.arities)}"
        values: dict[str, Any] = {name: step() for name, step in work.each(steps.items(), title)}
        return StructureInvariants(**values, nonzero=())

    @cached_property
    def _killing(self) -> Matrix:
        return self._m.trace_form(BRACKET)

    @cached_property
    def _killing_rank(self) -> int:
        return self._m.rank(self._killing)

    @property
    def _is_semisimple(self) -> bool:
        """By Cartan's criterion."""
        return self._is_lie and self._killing_rank == self._m.size

    def _is_simple(self) -> bool:
        if self._is_lie:
            return self._is_semisimple and is_simple(self._m, is_semisimple_lie=True)
        return is_simple(self._m)

    def _derivations(self) -> DerivationBasis:
        if self._is_semisimple:
            return DerivationBasis(self._back, inner_derivations(self._m))
        return DerivationBasis(self._back, self._m.flat_derivations())

    def _form(self, rows: Matrix) -> Form:
        size, basis = self._m.size, self._back.basis
        if not basis.is_given:
            rows = composed(adjoint(basis.back, size), composed(rows, basis.back))
        zero, convert = exported(0), self._back.parent.ring
        return tuple(tuple(convert(x[j]) if j in x else zero for j in range(size)) for x in rows)

    def _elements(self, space: Space) -> Elements:
        self._constants.update(c for vector in space for c in vector.values())
        return self._back.subspace(space)

    def _each(self, spaces: Iterable[Space]) -> tuple[Elements, ...]:
        return tuple(map(self._elements, spaces))
