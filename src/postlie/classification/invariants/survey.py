"""`describe`: the invariants of an algebra, as elements of it."""

from collections.abc import Iterable

import attrs

from postlie import limits
from postlie.arithmetic.scalars.ring import Scalar, exported
from postlie.classification.invariants.description import (
    Basis,
    Description,
    Form,
    Invariants,
    ProductInvariants,
    StructureInvariants,
)
from postlie.classification.invariants.multiplication import Multiplication, Space
from postlie.classification.invariants.systems import assumed_nonzero
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.contraction import broken_identity, require_identities
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.lie.lie import LIE, LieAlgebra
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.subspace import converted, generic_scalars
from postlie.framework.linear.terms import collected
from postlie.instances.constructions.tables import require_finite

_SIDES = {"LL": (0, 0), "LR": (0, 1), "RR": (1, 1)}


def describe(algebra: Algebra) -> Description:
    """The invariants of a finite-dimensional algebra: of its brackets, its products, and all.

    For a family this is the generic answer, and `nonzero` says where it surely holds.

    >>> import postlie as pl
    >>> found = describe(pl.example("sl2-triangular"))
    >>> found.bracket.is_semisimple, found.double_bracket.centre, found.product.left_annihilator
    (True, (f,), (e, h))
    """
    g = require_finite(algebra, "describe")
    limits.enforce("work", len(g.finite_keys) ** 5, "the work of finding the derivations")
    brackets = {"bracket": g} if isinstance(g, LieAlgebra) or _has_lie_bracket(g) else {}
    if isinstance(g, PostLieAlgebra):
        brackets["double bracket"] = g.double()
    for name, each in brackets.items():
        require_identities(each, LIE.presentation, f"the {name} of {g} is not a Lie bracket")
    survey, m = _Survey(g), Multiplication.of(g)
    lie = {
        name: survey.of_bracket(Multiplication.of(each).only(BRACKET))
        for name, each in brackets.items()
    }
    others = [name for name in m.arities if name != BRACKET or not brackets]
    return Description(
        subject=str(g),
        basis=tuple(map(g.name_of, g.finite_keys)),
        bracket=lie.get("bracket"),
        double_bracket=lie.get("double bracket"),
        is_generic=bool(g.ring.parameters),
        equations=g.ring.equations,
        nonzero=survey.nonzero(),
        products=tuple(_Survey(g).of_product(m, name) for name in others if m.arities[name] == 2),
        whole=_Survey(g).of_structure(m),
    )


def _has_lie_bracket(g: Algebra) -> bool:
    return g.arities.get(BRACKET) == 2 and broken_identity(g, LIE.presentation) is None


class _Survey:
    """Answers with elements of g, and keeps what the answers assume."""

    def __init__(self, g: Algebra) -> None:
        self._ring, self._keys = g.ring, list(g.finite_keys)
        self._parent = g.over(generic_scalars(g.ring))
        self._minors: list[Scalar] = []
        self._constants: set[Scalar] = set()

    def nonzero(self) -> tuple[Scalar, ...]:
        return assumed_nonzero(self._ring, self._minors, self._constants)

    def of_bracket(self, given: Multiplication) -> Invariants:
        m = self._watched(given)
        killing = m.trace_form(BRACKET)
        return Invariants(
            centre=self._elements(m.annihilator(0)),
            derived_series=self._each(m.derived_series()),
            lower_central_series=self._each(m.lower_series(1)),
            derivations=self._each(m.derivations()),
            killing_form=_exported(killing),
            killing_rank=_rank(m, killing),
            radical=self._elements(m.radical(BRACKET)),
            nilradical=self._elements(m.lie_nilradical(BRACKET)),
            upper_central_series=self._each(m.upper_series()),
        )

    def of_structure(self, given: Multiplication) -> StructureInvariants:
        m = self._watched(given)
        return StructureInvariants(
            annihilator=self._elements(m.annihilator()),
            powers=self._each(m.lower_series()),
            derived_series=self._each(m.derived_series()),
            derivations=self._each(m.derivations()),
            nonzero=self.nonzero(),
        )

    def of_product(self, given: Multiplication, name: str) -> ProductInvariants:
        m = self._watched(given.only(name))
        forms = {sides: m.trace_form(name, *places) for sides, places in _SIDES.items()}
        return ProductInvariants(
            name=name,
            left_annihilator=self._elements(m.annihilator(0)),
            right_annihilator=self._elements(m.annihilator(1)),
            left_powers=self._each(m.lower_series(1)),
            right_powers=self._each(m.lower_series(0)),
            trace_forms=tuple(map(_exported, forms.values())),
            trace_ranks=tuple(_rank(m, form) for form in forms.values()),
            # This comes last, since it collects what the others have assumed.
            **attrs.asdict(self.of_structure(m), recurse=False),
        )

    def _watched(self, m: Multiplication) -> Multiplication:
        self._constants.update(m.constants())
        return attrs.evolve(m, minors=self._minors)

    def _elements(self, space: Space) -> Basis:
        parent = self._parent
        self._constants.update(c for vector in space for c in vector.values())
        vectors = ({self._keys[i]: c for i, c in vector.items()} for vector in space)
        return tuple(parent.wrap_terms(converted(vector, parent.ring)) for vector in vectors)

    def _each(self, spaces: Iterable[Space]) -> tuple[Basis, ...]:
        return tuple(map(self._elements, spaces))


def _exported(form: list[list[Scalar]]) -> Form:
    return tuple(tuple(map(exported, row)) for row in form)


def _rank(m: Multiplication, form: list[list[Scalar]]) -> int:
    return len(m.subspace(collected(enumerate(row)) for row in form).independent)
