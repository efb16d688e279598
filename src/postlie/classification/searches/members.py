"""The families that the searches find: tables, of which some operations were sought."""

from collections.abc import Iterator
from functools import cached_property
from itertools import zip_longest

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.arithmetic.solving.sets import takes
from postlie.classification.searches.families import Family
from postlie.classification.searches.setting import SearchSetting
from postlie.classification.searches.tables import PRODUCT, require_numbers, require_same_basis
from postlie.display import boxes
from postlie.display.boxes import Block, Caption, Either, Glyphs, Indented, Line, Page, Prose
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.display.plain import plain
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.table import Table
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.linear.terms import Terms

# LaTeX breaks no array, so this keeps a row within a page.
_CELL_WIDTH = 40


@attrs.frozen(repr=False)
class Identification(Displayed):
    """The members at the values `left` and `right` are isomorphic, wherever both exist and
    `equations` vanish and `nonzero` do not. Primed parameters belong to the second member."""

    left: tuple[Scalar, ...]
    right: tuple[Scalar, ...]
    equations: tuple[Scalar, ...]
    nonzero: tuple[Scalar, ...]

    as_dict = data_of("left", "right", "equations", "nonzero", is_part=True)

    def as_line(self) -> Line:
        """As in λ ~ 1/λ."""
        left, right = (
            side if len(side) == 1 else ("(", *boxes.listed((c,) for c in side), ")")
            for side in (self.left, self.right)
        )
        conditions = boxes.relations(self.equations, self.nonzero)
        return *left, boxes.Operator("~"), *right, *((" if ", *conditions) if conditions else ())

    def as_page(self) -> Page:
        return [self.as_line()]


@attrs.frozen(slots=False, repr=False)
class AlgebraFamily(Family):
    """A family of algebras on one basis."""

    question: SearchSetting
    _description: str = attrs.field(default="", eq=False)
    #: In a table of classes, the different values that give isomorphic members. Elsewhere `None`.
    identifications: tuple[Identification, ...] | None = None

    @cached_property
    def table(self) -> Table:
        """All its operations, with parameters. The ring assumes `equations` and `nonzero`."""
        table = self.question.table(self._constants, self.ring, self._description)
        fixed = {name: c for name, c in self.values.items() if name in table.variety.parameters}
        return attrs.evolve(table, variety=table.variety.specialize(fixed)) if fixed else table

    @property
    def algebra(self) -> Algebra:
        """The general member, whose ring assumes `equations` and `nonzero`."""
        return self.table

    @cached_property
    def _constants(self) -> Terms:
        asked = self.question
        given = {} if asked.ring.parameters else asked.given.terms()
        return given | {p: c for p, c in self.locus.values.items() if isinstance(p, tuple)}

    @cached_property
    def _unconditional(self) -> Table:
        return self.question.table(self._constants, self.locus.ring, self._description)

    def contains(self, other: object) -> bool:
        """Whether an algebra, on a basis with the same names, has the constants of a member.

        Its constants may be algebraic numbers, but have no parameters.
        """
        asked, table = self.question, self.question.table_of(other)
        require_same_basis(asked.kept, table.names, str(other))
        require_numbers(table, "a search in a family")
        constants = table.derive_once(
            ("positions", asked.kept.names), lambda: asked.by_position(table)
        )
        places = [p for p in self.locus.labels if isinstance(p, tuple) and p[0] in table.arities]
        given = {} if asked.ring.parameters else asked.by_position(asked.kept)
        others = (constants.keys() | given.keys()).difference(places)
        if any(constants.get(place) != given.get(place) for place in others):
            return False
        return takes(self.locus, {place: constants.get(place, 0) for place in places})

    # Printing

    def _blocks(self) -> dict[str, boxes.Equations]:
        g = self._unconditional
        blocks = (block for block in g.as_page() if isinstance(block, boxes.Equations))
        return dict(zip((op.name for op in g.declared_operations), blocks, strict=True))

    def given_blocks(self) -> list[Block]:
        """The operations that all the families of a list share."""
        shared = (m for m in self._blocks() if m not in self.question.varying)
        return [self._blocks()[m] for m in shared if self._unconditional.nonzero_entries(m)]

    def member_data(self) -> dict[str, object]:
        entries: dict[str, object] = {
            m: entry_texts(self._unconditional, m) for m in self.question.varying
        }
        return entries if {*entries} <= {BRACKET, PRODUCT} else {"entries": entries}

    def member_blocks(self) -> list[Block]:
        blocks, g = self._blocks(), self._unconditional
        shown: list[Block] = [
            blocks[name] for name in self.question.varying if g.nonzero_entries(name)
        ]
        if (PRODUCT in self.question.varying and not g.nonzero_entries(PRODUCT)) or not shown:
            shown.append(Prose("all products are zero"))
        return [Either(text=shown, typeset=[*blocks.values()])]

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON, with every formula as text."""
        if self.identifications is None:
            return super().as_dict()
        return super().as_dict() | {"identifications": [i.as_dict() for i in self.identifications]}

    def headline(self) -> str:
        if self.identifications is None:
            return super().headline()
        if not self.parameters:
            return "one class"
        noun = "parameters" if self.parameters[1:] else "parameter"
        return f"{noun} {', '.join(self.parameters)}"

    def as_block(self) -> Indented:
        lines = [("with ", *each.as_line()) for each in self.identifications or ()]
        return Indented([*super().as_block().blocks, *lines])

    def as_rows(self, number: int) -> Iterator[tuple[Line, Line, Line]]:
        """In a typeset table: its number, a few products in each row, and beside them a remark."""
        g, blocks = self._unconditional, self._blocks()
        sides = [s for m in self.question.varying if g.nonzero_entries(m) for s in blocks[m].sides]
        runs: list[list[Line]] = []
        for entry in ((*left, boxes.EQUALS, *right) for left, right in sides):
            if not runs or len(plain(boxes.listed([*runs[-1], entry]))) > _CELL_WIDTH:
                runs.append([])
            runs[-1].append(entry)
        zero = [(*blocks[m].sides[0][0], boxes.EQUALS, boxes.ZERO) for m in self.question.varying]
        is_product = PRODUCT in self.question.varying
        cells = [*map(boxes.listed, runs)] or [
            ("all products are zero",) if is_product else boxes.listed(zero)
        ]
        remarks = [
            *self.condition_lines(),
            *(each.as_line() for each in self.identifications or ()),
        ]
        return zip_longest([(Glyphs(str(number)),)], cells, remarks, fillvalue=())

    def as_page(self) -> Page:
        notes = [Caption("All other products are zero."), Caption(self._description)]
        return [*super().as_page(), Either(typeset=notes)]

    def __repr__(self) -> str:
        if self.identifications is None:
            return super().__repr__()
        return f"<normal form with {self.headline()}>"


def entry_texts(g: Table, name: str) -> dict[str, str]:
    """An operation as `from_table` takes it; a bracket without the entries that it implies."""
    return {
        ",".join(keys): str(g.wrap_terms(terms))
        for keys, terms in g.nonzero_entries(name).items()
        if name != BRACKET or g.sort_key(keys[0]) <= g.sort_key(keys[-1])
    }
