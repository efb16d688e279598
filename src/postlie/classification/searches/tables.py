"""The tables that a search starts from, and their constants."""

from collections.abc import Iterable

import attrs

from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.classification.searches.ansatz import Place
from postlie.errors import AxiomError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.axioms import broken_identity, first_breach, law_of
from postlie.framework.algebras.interfaces import with_interface
from postlie.framework.algebras.table import Table, mapped_items
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.presentation import (
    BRACKET,
    Presentation,
    operations_in,
)
from postlie.framework.lie.lie import LIE, require_lie_algebra
from postlie.framework.lie.post_lie import POST_LIE
from postlie.framework.linear.basis import ring_suffix
from postlie.framework.linear.terms import Terms, collected
from postlie.instances.tables.table import PostLieTable
from postlie.instances.tables.tabulate import tabulate, viewed_in

DOUBLE, PRODUCT = "double", "product"


def constants_of(g: Table) -> list[tuple[Place, Scalar]]:
    """The constants that are not zero, each with its operation, its arguments and a basis name."""
    return [
        ((name, *keys, key), c)
        for name in g.arities
        for keys, value in g.nonzero_entries(name).items()
        for key, c in value.items()
    ]


def like(
    g: Table,
    constants: Iterable[tuple[Place, Scalar]],
    ring: Ring,
    names: tuple[str, ...] = (),
    description: str | None = None,
) -> Table:
    """A plain table in the variety of g."""
    kind = PostLieTable if isinstance(g, PostLieTable) else with_interface(Table, g.abstract_class)
    items = frozenset(item for item in constants if item[1])
    return kind(names or g.names, items, ring, description=description, variety=g.variety)


def double_constants(constants: Iterable[tuple[Place, Scalar]]) -> Terms:
    """Those of ⟦x,y⟧ = x▷y − y▷x + [x,y]."""
    terms = []
    for (name, *keys), c in constants:
        if name in (BRACKET, PRODUCT):
            terms.append(((DOUBLE, *keys), c))
        if name == PRODUCT:
            terms.append(((DOUBLE, keys[1], keys[0], keys[2]), -c))
    return collected(terms)


def in_variety(g: Table, variety: Variety) -> Table:
    """The table in another variety, over no larger a ring than its constants need."""
    viewed = viewed_in(g, variety)
    items, ring = frozenset(constants_of(viewed)), viewed.ring
    if not any(isinstance(c, Irrational) for _, c in items) and not variety.parameters:
        ring = join(QQ, variety.presentation.ring)
        items = mapped_items(items, ring.convert)
    kind = PostLieTable if variety == POST_LIE else type(viewed)
    return kind(g.names, items, ring, g.name, variety=variety)


def require_given_identities(g: Table, presentation: Presentation, sought: Iterable[str]) -> None:
    """Refuse a table that breaks one of the identities in which no sought operation occurs."""
    identities = tuple(
        each
        for each in presentation.identities
        if not any({*operations_in(term)} & {*sought} for term, _ in each.left + each.right)
    )
    position = broken_identity(g, attrs.evolve(presentation, identities=identities))
    if position is not None and (breach := first_breach(g, [law_of(identities[position])])):
        where = f" at {breach.witness.assignment}" if breach.witness else ""
        raise AxiomError(f"{g} breaks the axiom '{breach.name}'{where}")


def bracket_table(algebra: object) -> Table:
    """The bracket alone, which must be a Lie bracket."""
    table = finite_table(require_lie_algebra(algebra))
    require_given_identities(table, LIE.presentation, ())
    items = (item for item in constants_of(table) if item[0][0] == BRACKET)
    plain = attrs.evolve(like(table, items, table.ring), name=table.name)
    return in_variety(plain, POST_LIE)


def finite_table(g: Algebra) -> Table:
    """The table of g, which a search needs."""
    if g.dimension is None:
        raise PostLieError(f"{g} has infinite dimension, and classification needs a finite one")
    if not g.dimension:
        raise PostLieError(f"{g} has dimension 0, so there are no structure constants to find")
    return tabulate(g)


def plainly(g: Algebra) -> str:
    """Its name without its ring, since all answers are over ℂ."""
    return str(g).removesuffix(ring_suffix(g.ring))


def require_same_basis(g: Table, names: Iterable[str], what: str) -> None:
    """Refuse other names than those of the basis of g, which may come in any order."""
    if odd := {*names} ^ {*g.names}:
        raise PostLieError(
            f"{what} must be on the basis of {g}, but only one has {quoted(min(odd))}"
        )


def require_numbers(g: Table, task: str) -> None:
    """Refuse a table whose constants have parameters."""
    if names := {name for _, c in constants_of(g) for name in names_in(c)}:
        raise PostLieError(
            f"{task} needs a value for {quoted(min(names))} in {g}; give it with specialize"
        )
