"""One family of solutions."""

from collections.abc import Iterable, Mapping
from functools import cached_property

import attrs

from postlie.arithmetic.scalars.algebraic import to_flint
from postlie.arithmetic.scalars.factory import smallest_ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Irrational, Ring, Scalar
from postlie.arithmetic.scalars.survey import names_in
from postlie.arithmetic.scalars.symbolic_ring import SymbolicRing, free_ring
from postlie.arithmetic.solving.deadline import Deadline
from postlie.arithmetic.solving.solutions import Solution
from postlie.classification.searches.pieces import Piece, common_field
from postlie.classification.searches.question import like, require_same_basis
from postlie.display import boxes
from postlie.display.boxes import EQUALS, Block, Caption, Either, Indented, Line, Page, Prose
from postlie.display.notebook import Displayed
from postlie.display.plain import Text
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.table import Constants, Table
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.lie.post_lie import PostLieAlgebra, require_post_lie_algebra
from postlie.framework.linear.terms import Key
from postlie.instances.tables.tabulate import table_names, tabulate
from postlie.memo import HasCaches


@attrs.frozen(slots=False, repr=False)
class Parametrized(HasCaches, Displayed):
    """Constants at the complex parameters where `equations` vanish and `nonzero` do not."""

    #: Its values are those of the parameters that the question itself had.
    _solution: Solution
    _constants: Constants

    @property
    def parameters(self) -> tuple[str, ...]:
        return self._solution.parameters

    @property
    def dimension(self) -> int:
        """Over ℂ, and exact even if equations are left."""
        return self._solution.dimension

    @property
    def values(self) -> dict[str, Scalar]:
        """What those parameters of the given algebra are that the family does not leave free."""
        return {n: c for n, c in self._solution.values.items() if n not in self.parameters}

    @cached_property
    def equations(self) -> tuple[Scalar, ...]:
        """The polynomials in the parameters that must vanish, and were left unsolved."""
        return tuple(map(self._polynomials, self._solution.equations))

    @cached_property
    def nonzero(self) -> tuple[Scalar, ...]:
        """The polynomials in the parameters that must not vanish."""
        return tuple(map(self._polynomials, self._solution.nonzero))

    @property
    def _polynomials(self) -> SymbolicRing:
        return free_ring(self.parameters, self._solution.ring.space.field)

    @cached_property
    def _ring(self) -> Ring:
        """It assumes the conditions, modulo which it can be slow to compute."""
        ring = self._polynomials.assuming(self.equations, self.nonzero, rational_functions=False)
        return ring if self.parameters or ring.radicals else QQ

    def _piece(self, values: Iterable[Scalar]) -> Piece:
        ring = self._solution.ring
        zeros, units = (
            [ring.lowest_terms(p)[0] for p in v] for v in (self.equations, self.nonzero)
        )
        return Piece.of(ring, values).where(zeros, units).restricted(self.parameters)

    @cached_property
    def _own_piece(self) -> tuple[list[Key], Piece]:
        constants = dict(self._constants)
        return list(constants), self._piece(constants.values())

    @cached_property
    def _numbers(self) -> Constants:
        places = self._own_piece[0]
        return frozenset((p, c) for p, c in self._constants if p in places and not names_in(c))

    @cached_property
    def _coordinates(self) -> list[int] | None:
        """Where each parameter stands among the constants, if all do and the field is ℚ."""
        piece = self._own_piece[1]
        bottom, *tops = piece.values
        wanted = [bottom * x for x in piece.space.context.gens()]
        is_plain = piece.space.field.degree == 1 and all(p in tops for p in wanted)
        return [*map(tops.index, wanted)] if is_plain and wanted else None

    def _has_member(self, constants: Constants, owner: object) -> bool:
        irrational = [c for _, c in constants if isinstance(c, Irrational)]
        for c in filter(names_in, irrational):
            raise PostLieError(
                f"the constant {quoted(c)} of {owner} has a parameter; "
                "give it a value with specialize"
            )
        (places, piece), given = self._own_piece, dict(constants)
        if not constants >= self._numbers or given.keys() - places:
            return False
        if self._coordinates and not irrational:
            values = [to_flint(given.get(place, 0)) for place in places]
            return piece.takes(values, [values[i] for i in self._coordinates])
        point = Piece.of(smallest_ring(given.values()), (given.get(p, 0) for p in places))
        piece = piece.over(common_field(piece, point))
        (a, *own), (b, *other) = piece.values, point.pruned().moved(piece.space, []).values
        differences = (piece.space.multiply(a, q) - b * p for p, q in zip(own, other, strict=True))
        return not piece.where(differences).is_empty(Deadline())

    def _data(self, middle: Mapping[str, object]) -> dict[str, object]:
        values = {name: str(value) for name, value in self.values.items()}
        return {
            "dimension": self.dimension,
            "parameters": list(self.parameters),
            **({"values": values} if self._solution.values else {}),
            **middle,
            "equations": [*map(str, self.equations)],
            "nonzero": [*map(str, self.nonzero)],
        }

    def _headline(self) -> str:
        parameters = f", parameters {', '.join(self.parameters)}" if self.parameters else ""
        return f"dimension {self.dimension}{parameters}"

    def _conditions(self) -> list[Line]:
        named = free_ring(tuple(self.values)).named
        values: list[Line] = [(named(name), EQUALS, c) for name, c in self.values.items()]
        zeros = [boxes.relations([p]) for p in self.equations]
        return values + zeros + [boxes.relations(nonzero=[p]) for p in self.nonzero]

    def _with_conditions(self, text: list[Block], typeset: list[Block]) -> Indented:
        conditions = self._conditions()
        lines = [("  and " if n else "where ", *line) for n, line in enumerate(conditions)]
        where = [("where ", *boxes.listed(conditions))] if conditions else []
        return Indented([Either(text=[*text, *lines], typeset=[*typeset, *where])])

    def __str__(self) -> str:
        return Text().write(self.as_page())

    def __repr__(self) -> str:
        return f"<family of {self._headline()}>"


@attrs.frozen(slots=False, repr=False)
class Family(Parametrized):
    """The algebras at the complex parameters where `equations` vanish and `nonzero` do not.

    There is at least one.
    """

    #: It gives the basis and the variety.
    _pattern: Table
    #: The operations that differ from one family to another.
    _varying: tuple[str, ...]
    _description: str = attrs.field(eq=False)

    @cached_property
    def algebra(self) -> Table:
        """The table with parameters, whose ring assumes `equations` and `nonzero`."""
        return self._unconditional._with_ring(self._ring)

    @cached_property
    def _unconditional(self) -> Table:
        return like(self._pattern, self._constants, self._solution.ring, about=self._description)

    def contains(self, other: Algebra) -> bool:
        """Whether `other`, on a basis with the same names, has the constants of a member.

        Its constants may be algebraic numbers, but have no parameters.
        """
        if isinstance(self._pattern, PostLieAlgebra):
            require_post_lie_algebra(other)
        require_same_basis(self._pattern, table_names(other).values(), str(other))
        table = other.derive_once("plain table", lambda: comparable(other, self._pattern))
        return self._has_member(table._constants, other)

    __contains__ = contains

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON, with every formula as text."""
        g = self._unconditional
        entries = {name: entry_texts(g, name) for name in self._varying}
        return self._data(entries if {*entries} <= {BRACKET, "product"} else {"entries": entries})

    def _blocks(self) -> dict[str, boxes.Equations]:
        g = self._unconditional
        blocks = (block for block in g.as_page() if isinstance(block, boxes.Equations))
        return dict(zip(g.arities, blocks, strict=True))

    def _table(self) -> Indented:
        blocks, g = self._blocks(), self._unconditional
        shown: list[Block] = [blocks[name] for name in self._varying if g.nonzero_entries(name)]
        if ("product" in self._varying and not g.nonzero_entries("product")) or not shown:
            shown.append(Prose("all products are zero"))
        return self._with_conditions(shown, [*blocks.values()])

    def as_page(self) -> Page:
        notes = [Caption("All other products are zero."), Caption(self._description)]
        return [Caption(self._headline()), self._table(), Either(typeset=notes)]


def comparable(g: object, pattern: Table) -> Table:
    """The table of g, which must have the operations of the pattern."""
    table = tabulate(require_algebra(g))
    if table.arities != pattern.arities:
        raise OperandError(
            f"expected an algebra with the operations {', '.join(pattern.arities)}, not {g}"
        )
    return table


def entry_texts(g: Table, name: str) -> dict[str, str]:
    """An operation as `from_table` takes it; a bracket without the entries that it implies."""
    return {
        ",".join(keys): str(g.wrap_terms(terms))
        for keys, terms in g.nonzero_entries(name).items()
        if name != BRACKET or g.sort_key(keys[0]) <= g.sort_key(keys[-1])
    }


def solution_and_constants(
    piece: Piece, places: Iterable[tuple[Key, ...]], given: Iterable[str] = ()
) -> tuple[Solution, Constants]:
    """The values of the piece are constants, and then those of the `given` parameters."""
    ring, scalars = piece.ring, iter(piece.scalars())
    constants = frozenset((place, c) for place in places if (c := next(scalars)))
    zeros, units = (tuple(map(ring.wrap, v)) for v in (piece.equations, piece.nonzero))
    values = dict(zip(given, scalars, strict=True))
    return Solution(ring, piece.space.names, values, zeros, units, piece.dimension), constants


def largest_first(found: Iterable[tuple[Solution, Constants]]) -> list[tuple[Solution, Constants]]:
    return sorted(found, key=lambda f: (-f[0].dimension, len(f[0].equations), len(f[0].nonzero)))
