"""The automorphism group by its structure, which stays short where its matrices do not."""

from collections.abc import Iterator

import attrs

from postlie import work
from postlie.classification.invariants.derivations import DerivationBasis, WayBack
from postlie.classification.invariants.good_basis import good_basis, split_basis
from postlie.classification.invariants.lie_theorems import all_derivations
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.invariants.tori import has_maximal_torus
from postlie.classification.invariants.traces import flattened, trace_pairing
from postlie.classification.isomorphisms.components import RootSystem, representatives
from postlie.classification.isomorphisms.maps import as_morphism, images_as_data, verified
from postlie.display.boxes import Line, Page, Rows
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.linear.matrices import Matrix
from postlie.framework.linear.span import Span

_LARGEST_FIELD = 12
# Enough for some hundreds of components.
_WORK_OF_COMPONENTS = 400_000_000


@attrs.frozen(repr=False, kw_only=True)
class GroupStructure(Displayed):
    """The component of the identity is a reductive group that acts on a unipotent one.

    What was not found is `None`, and `obstacle` says why.
    """

    #: A basis of the Lie algebra of the unipotent radical.
    unipotent: DerivationBasis
    #: The rest of a basis of the derivations. Modulo the first, they span a reductive Lie algebra.
    reductive: DerivationBasis
    #: The types of its simple factors, such as "C3", and the dimension of its centre.
    simple_factors: tuple[str, ...] | None = None
    centre_dimension: int | None = None
    #: One automorphism from each connected component.
    components: tuple[Morphism, ...] | None = None
    obstacle: str | None = None

    as_dict = data_of(
        *("simple_factors", "centre_dimension", "obstacle"),
        reductive=lambda self: [*self.reductive],
        unipotent=lambda self: [*self.unipotent],
        components=lambda self: self.components and [*map(images_as_data, self.components)],
    )

    def as_page(self) -> Page:
        unknown = f"not determined: {self.obstacle}"
        facts: list[tuple[str, Line]] = [
            ("reductive part", (f"dimension {len(self.reductive)}{self._type()}",)),
            ("unipotent part", (f"dimension {len(self.unipotent)}",)),
            ("components", (str(len(self.components)) if self.components else unknown,)),
        ]
        return [Rows(facts)]

    def _type(self) -> str:
        if not self.reductive or self.simple_factors is None:
            return ""
        if not self.simple_factors:
            return ", a torus"
        torus = (
            f" and a torus of dimension {self.centre_dimension}" if self.centre_dimension else ""
        )
        return f", of type {' + '.join(self.simple_factors)}{torus}"


def structures(g: Algebra, m: Multiplication) -> Iterator[GroupStructure]:
    """Ever more of the structure of an algebra without parameters, whose constants are `m`."""
    basis = good_basis(m)
    derivations = [*map(basis.algebra.matrix, all_derivations(basis.algebra))]

    def shown(matrices: list[Matrix]) -> DerivationBasis:
        return DerivationBasis(WayBack(g, basis), [*map(flattened, matrices)])

    form = Span(m.ring)
    rows = zip(derivations, trace_pairing(derivations, derivations), strict=True)
    reductive = [d for d, row in rows if form.add(row)]
    unipotent = basis.algebra.nilpotent_part(derivations)
    yield (found := GroupStructure(unipotent=shown(unipotent), reductive=shown(reductive)))
    split = basis.followed_by(split_basis(basis.algebra, _LARGEST_FIELD))
    if not has_maximal_torus(split.algebra):
        yield attrs.evolve(found, obstacle="the weights need too large a number field")
        return
    roots = RootSystem(split.algebra)
    centre = len(reductive) - 2 * len(roots.positive) - len(roots.simple)
    yield (found := attrs.evolve(found, simple_factors=(*roots.types(),), centre_dimension=centre))
    try:
        with work.Ration(_WORK_OF_COMPONENTS):
            listed = work.each(representatives(split), "components")
            components = tuple(verified(as_morphism(g, g, *each)) for each in listed)
    except work.OutOfWork:
        yield attrs.evolve(found, obstacle="there are too many to list, or they are too hard")
    else:
        yield attrs.evolve(found, components=components)
