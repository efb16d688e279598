"""One family of post-Lie products."""

from functools import cached_property

import attrs

from postlie.classification.equations import ProductEquations, require_same_basis
from postlie.display import boxes
from postlie.display.boxes import Caption, Either, Indented, Page, Prose
from postlie.display.notebook import Displayed
from postlie.display.plain import Text
from postlie.errors import PostLieError, quoted
from postlie.instances.table import PostLieTable
from postlie.instances.tabulate import table_names, tabulate
from postlie.lie.post_lie import PostLieAlgebra, require_post_lie_algebra
from postlie.memo import HasCaches
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Scalar
from postlie.scalars.survey import names_in
from postlie.scalars.symbolic_ring import free_ring
from postlie.solving.solutions import Solution
from postlie.varieties.table import Constants


@attrs.frozen(slots=False, repr=False)
class Family(HasCaches, Displayed):
    """The products at the complex parameters where `equations` vanish and `nonzero` do not.

    There is at least one. Each parameter is one of the structure constants, so different
    values give different products, though perhaps isomorphic ones.
    """

    _system: ProductEquations
    _solution: Solution
    _description: str = attrs.field(eq=False)

    @property
    def parameters(self) -> tuple[str, ...]:
        return self._solution.parameters

    @property
    def dimension(self) -> int:
        """Over ℂ, and exact even if equations are left."""
        return self._solution.dimension

    @cached_property
    def equations(self) -> tuple[Scalar, ...]:
        """The polynomials in the parameters that must vanish, and were left unsolved."""
        return tuple(map(free_ring(self.parameters), self._solution.equations))

    @cached_property
    def nonzero(self) -> tuple[Scalar, ...]:
        """The polynomials in the parameters that must not vanish."""
        return tuple(map(free_ring(self.parameters), self._solution.nonzero))

    @cached_property
    def algebra(self) -> PostLieTable:
        """The table with parameters, whose ring assumes `equations` and `nonzero`."""
        free = free_ring(self.parameters)
        ring = free.assuming(self.equations, self.nonzero, rational_functions=False)
        return self._unconditional._with_ring(ring if self.parameters else QQ)

    @cached_property
    def _unconditional(self) -> PostLieTable:
        """The table without the conditions, modulo which it can be slow to compute."""
        g, solution = self._system.lie_algebra, self._solution
        products = zip(self._system._ansatz.places, solution.values.values(), strict=True)
        constants = g._constants.union(item for item in products if item[1])
        return PostLieTable(g.names, constants, solution.ring, description=self._description)

    def contains(self, other: PostLieAlgebra) -> bool:
        """Whether `other`, on a basis with the same names, has this bracket and such a product.

        Its constants may be algebraic numbers, but have no parameters.
        """
        system, other = self._system, require_post_lie_algebra(other)
        require_same_basis(system.lie_algebra, table_names(other).values(), str(other))
        constants = dict(other._derive("numerical constants", lambda: _numbers_of(other)))
        products = (constants.pop(place, 0) for place in system._ansatz.places)
        point = dict(zip(system.unknowns, products, strict=True))
        return constants == dict(system.lie_algebra._constants) and self._solution.contains(point)

    __contains__ = contains

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON, with every formula as text."""
        return {
            "dimension": self.dimension,
            "parameters": list(self.parameters),
            "product": entry_texts(self._unconditional, "product"),
            "equations": [*map(str, self.equations)],
            "nonzero": [*map(str, self.nonzero)],
        }

    def _headline(self) -> str:
        parameters = f", parameters {', '.join(self.parameters)}" if self.parameters else ""
        return f"dimension {self.dimension}{parameters}"

    def _table(self) -> Indented:
        g = self._unconditional
        brackets, products = (block for block in g._page() if isinstance(block, boxes.Equations))
        shown = products if g._nonzero_entries("product") else Prose("all products are zero")
        conditions = [boxes.relations([p]) for p in self.equations]
        conditions += [boxes.relations(nonzero=[p]) for p in self.nonzero]
        lines = [("  and " if n else "where ", *line) for n, line in enumerate(conditions)]
        where = [("where ", *boxes.listed(conditions))] if conditions else []
        return Indented([Either(text=[shown, *lines], typeset=[brackets, products, *where])])

    def _page(self) -> Page:
        notes = [Caption("All other products are zero."), Caption(self._description)]
        return [Caption(self._headline()), self._table(), Either(typeset=notes)]

    def __str__(self) -> str:
        return Text().write(self._page())

    def __repr__(self) -> str:
        return f"<family of {self._headline()}>"


def entry_texts(g: PostLieTable, name: str) -> dict[str, str]:
    """An operation as `from_table` takes it; a bracket without the entries that it implies."""
    return {
        f"{a},{b}": str(g._element(terms))
        for (a, b), terms in g._nonzero_entries(name).items()
        if name == "product" or g.sort_key(a) < g.sort_key(b)
    }


def _numbers_of(g: PostLieAlgebra) -> Constants:
    constants = tabulate(g)._constants
    for c in (c for _, c in constants if names_in(c)):
        raise PostLieError(
            f"the constant {quoted(c)} of {g} has a parameter; give it a value with specialize"
        )
    return constants
