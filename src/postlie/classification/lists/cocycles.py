"""The orbits on H² behind a table of nilpotent algebras, as papers print them."""

from functools import cached_property

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.classification.invariants.deformations import central_extensions
from postlie.classification.searches.members import AlgebraFamily, entry_texts
from postlie.display import boxes
from postlie.display.boxes import BLANK, Indented, Line, Page, Prose
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.display.plain import Text
from postlie.framework.algebras.table import Table
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import Key
from postlie.instances.tables.table import from_table

_LEGEND = (
    "Each entry is the orbit of the span of its cocycles, one for each basis element of its "
    "annihilator. Δ12 is 1 on (e1, e2) and 0 on all other pairs, but for a bracket it is "
    "antisymmetric. With several operations, it bears the name of its own."
)


@attrs.frozen(slots=False)
class CocycleOrbit:
    """An entry of the table, as a central extension."""

    #: Its position in the table, from 0.
    index: int
    family: AlgebraFamily
    #: The dimension of its quotient by the annihilator.
    _size: int

    @cached_property
    def cocycles(self) -> tuple[Element, ...]:
        """For each basis element of the annihilator, its coefficient in the products."""
        locus, arities = self.family.locus, self.family.question.kept.arities
        joint, forms = "_" if self._size > 9 else "", {}
        for (name, *arguments, value), c in sorted(self._constants()):
            if value >= self._size and c and (name != BRACKET or arguments == sorted(arguments)):
                letter = "Δ" if len(arities) == 1 else name
                forms[letter + joint.join(str(i + 1) for i in arguments), value] = c
        space = from_table(sorted({form for form, _ in forms}), ring=locus.ring)
        return tuple(
            space.wrap_terms({form: c for (form, k), c in forms.items() if k == value})
            for value in range(self._size, len(self.family.question.kept.names))
        )

    def _constants(self) -> list[tuple[tuple[Key, ...], Scalar]]:
        return [item for item in self.family.locus.values.items() if isinstance(item[0], tuple)]

    as_dict = data_of(
        "index",
        "cocycles",
        values="family.values",
        equations="family.equations",
        nonzero="family.nonzero",
        is_part=True,
    )

    def as_line(self) -> Line:
        conditions = self.family.condition_lines()
        where = (", where ", *boxes.listed(conditions)) if conditions else ()
        return (
            f"entry {self.index + 1}: ",
            *boxes.listed(((x,) for x in self.cocycles), "; "),
            *where,
        )


@attrs.frozen(slots=False)
class QuotientOrbits:
    """The entries that have one quotient by their annihilator."""

    quotient: Table
    orbits: tuple[CocycleOrbit, ...]

    @cached_property
    def cohomology(self) -> int:
        """The dimension of H² of the quotient, at general values of its parameters."""
        return central_extensions(self.quotient).dimension

    as_dict = data_of(
        "cohomology",
        "orbits",
        basis="quotient.names",
        quotient=lambda self: {m: entry_texts(self.quotient, m) for m in self.quotient.arities},
        is_part=True,
    )

    def as_page(self) -> Page:
        g = self.quotient
        blocks = (block for block in g.as_page() if isinstance(block, boxes.Equations))
        pairs = zip(g.declared_operations, blocks, strict=True)
        products: list[boxes.Block] = [block for op, block in pairs if g.nonzero_entries(op.name)]
        general = " in general" if g.ring.parameters else ""
        yield Prose(
            f"A quotient of dimension {len(g.names)}, whose H² has dimension "
            f"{self.cohomology}{general}:"
        )
        yield Indented(products or [Prose("all products are zero")])
        yield Indented([Prose(*orbit.as_line()) for orbit in self.orbits])


@attrs.frozen(repr=False)
class CocycleOrbits(Displayed):
    """The orbits of the automorphisms of each smaller algebra on the subspaces of its H²."""

    quotients: tuple[QuotientOrbits, ...]
    complete: bool
    subject: str

    as_dict = data_of("complete", "subject", "quotients")

    def _summary(self) -> str:
        start = "complete: the" if self.complete else "INCOMPLETE: some"
        return f"{start} {self.subject}, as central extensions"

    def as_page(self) -> Page:
        yield Prose(self._summary())
        for each in self.quotients:
            yield from (BLANK, *each.as_page())
        yield from (BLANK, Prose(_LEGEND))

    def __str__(self) -> str:
        return Text().write(self.as_page())

    def __repr__(self) -> str:
        return f"<{self._summary()}>"
