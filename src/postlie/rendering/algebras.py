"""An algebra of finite dimension as the list of its brackets and products."""

from itertools import product

from postlie import limits
from postlie.display.boxes import Page
from postlie.display.formats import Format, renderers
from postlie.errors import OperandError
from postlie.instances.table import Table
from postlie.lie.derived import DoubleAlgebra
from postlie.lie.lie import LieAlgebra
from postlie.lie.post_lie import PostLieAlgebra
from postlie.presentations.presentation import Operation
from postlie.structures.pages import Entries, table_page


@renderers.register(LieAlgebra, Format)
def _algebra(g: LieAlgebra, format: Format) -> Page:
    if g.dimension is None:
        raise OperandError(f"{g} has infinite dimension, so it has no table; typeset its elements")
    limits.enforce("terms", g.dimension**2, "the number of pairs of basis elements")
    pairs = list(product(g._finite_keys, repeat=2))
    bracket = Operation("double_bracket" if isinstance(g, DoubleAlgebra) else "bracket")
    tables: dict[Operation, Entries] = {bracket: {pair: g._bracket_memo[pair] for pair in pairs}}
    if isinstance(g, PostLieAlgebra):
        given = g._product_entries if isinstance(g, Table) else pairs
        tables[Operation("product", 2, "▷")] = {pair: g._product_memo[pair] for pair in given}
    return table_page(g, tables)
