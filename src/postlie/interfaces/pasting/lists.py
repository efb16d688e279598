"""A whole classification: rows with titles, in a table, a list or aligned lines."""

from collections.abc import Iterator, Sequence

from postlie.errors import ParseError, located, require_integer
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.post_lie import POST_LIE
from postlie.instances.rules.algebra import RuleAlgebra
from postlie.interfaces.pasting import layout
from postlie.interfaces.pasting.layout import Source, has_comparison, is_break, visible
from postlie.interfaces.pasting.relations import NameList, Reading
from postlie.interfaces.pasting.rows import FULL_STOP, ZERO_ALGEBRA, Listing, TitledRow, rows_of
from postlie.interfaces.pasting.statements import Statements
from postlie.interfaces.pasting.tables import inferred_basis
from postlie.syntax.nodes import Head, Node, names_in
from postlie.syntax.spelling import key_of, label_of, stem_of
from postlie.syntax.symbols import GREEK
from postlie.syntax.tokens import Token, split_outside


def from_list(
    text: str,
    basis: NameList | None = None,
    parameters: NameList = (),
    *,
    variety: Variety | str = POST_LIE,
    dimension: int | None = None,
    bracket: str | None = None,
    product: str | None = None,
    double_bracket: str | None = None,
) -> dict[str, Table | RuleAlgebra]:
    r"""The algebras of a classification by their names, from a table, a list or aligned lines.

    Each row starts with a title, which ends at a colon or with its cell. A title such as
    `B_2(\beta), \beta \neq 0` has the name B2, and declares a parameter and a condition. The
    rest of the row, which may run over several lines, is read as by `from_relations`.

    Relations before the first row, and conditions after the last, hold in every row. The rows
    share one basis; if that is not given, `dimension` completes e1, e2, … to so many names.
    `parameters` belong to the rows that use them. A row that cannot be read is named.

    >>> found = from_list(r'''
    ...     A_1: e_1 e_1 = e_1
    ...     B(\alpha), \alpha \neq 0: e_2 e_1 = -e_1,
    ...         e_2 e_2 = \alpha e_2''', variety="pre-lie")
    >>> list(found), found["B"].ring, found["A1"].dimension
    (['A1', 'B'], QQ(alpha) with alpha != 0, 2)
    """
    source = Source(text)
    common = Reading.of(source, basis, parameters, (), variety, (bracket, product, double_bracket))
    size = None if dimension is None else require_integer(dimension, "the dimension", minimum=1)
    with source.naming_lines():
        listed = rows_of(source.row(), common)
    if not (rows := listed.rows):
        raise ParseError("the text has no row with a title, such as A_1: e_1 e_1 = e_2")
    read: dict[str, tuple[Reading, Statements]] = {}
    for row in rows:
        with located(f"row {row.title.name}"), source.naming_lines():
            if row.title.name in read:
                raise ParseError("an earlier row has this name too")
            read[row.title.name] = _read_row(row, listed, common)
    names = [name.text for head in common.basis or () for name in head.names]
    finite = [found for _, found in read.values() if not found.families and not found.basis]
    names = names or [*inferred_basis(finite, size)]
    algebras = {}
    for name, (reading, found) in read.items():
        with located(f"row {name}"):
            if found.families and not found.basis and names and not found.integers:
                found.basis = [Head((Node("name", each),)) for each in names]
            algebras[name] = reading.algebra(found, name, names)
            if size is not None and algebras[name].dimension != size:
                raise ParseError(f"its basis does not have {size} elements; give the basis")
    return algebras


def _read_row(row: TitledRow, listed: Listing, common: Reading) -> tuple[Reading, Statements]:
    tokens = layout.with_environments([*_without_claims(row.tokens)])
    words = [word or run[0].value for word, run in layout.words_in(visible(tokens))]
    if [word for word in words if word not in (".", ",", ";")] in ZERO_ALGEBRA:
        tokens = []
    shared = [*listed.before, FULL_STOP, *listed.after]
    own = [*tokens, FULL_STOP, *row.title.conditions]
    reading = common.under(row.title, tokens)
    # A number declares nothing, so there Greek letters are parameters. So are those in a set.
    is_number = row.title.name.isdigit()
    greek = [*_greek_in(own, is_number), *_greek_in(shared, False)]
    if letters := {stem_of(token) for token in shared if token.type == "LETTER"}:
        greek += [name for each in listed.rows for name in each.title.parameters if name in letters]
    known = {key_of(name) for name in reading.declared.names}
    greek = [name for name in greek if key_of(name) not in known]
    reading = reading.with_parameters([*reading.declared.parameters, *greek])
    found = reading.statements([*own, FULL_STOP, *layout.with_environments(shared)])
    if has_comparison(listed.after) and (late := reading.statements(listed.after).relations):
        raise ParseError(f"{late[0].place}: this relation stands in no row")
    trees = [tree for relation in found.relations for tree in relation.values]
    trees += [cell for matrix in found.matrices for line in matrix.rows for cell in line]
    used = {key_of(name) for tree in trees for name in names_in(tree)}
    used |= {key_of(name) for name in (*row.title.parameters, *common.request.variety.parameters)}
    # A condition of the row itself keeps its parameters; one for all rows may not concern it.
    used |= {key_of(name) for c, _ in reading.statements(own).restrictions for name in names_in(c)}
    scalars = {name for name in reading.declared.parameters if key_of(name) not in used}
    for condition, place in found.restrictions:
        if not scalars.isdisjoint(names_in(condition)) and not scalars.issuperset(
            names_in(condition)
        ):
            raise ParseError(f"{place}: this row has only some of these parameters")
    found.restrictions = [
        pair for pair in found.restrictions if scalars.isdisjoint(names_in(pair[0]))
    ]
    kept = [name for name in reading.declared.parameters if name not in scalars]
    return reading.with_parameters(kept), found


def _greek_in(tokens: Sequence[Token], is_any: bool) -> Iterator[str]:
    """The Greek letters, or just those that are said to lie in a set."""
    waiting: list[str] = []
    for token in tokens:
        if token.type == "LETTER" and stem_of(token) in GREEK:
            waiting.append(stem_of(token) + label_of(token.lower) + token.primes)
        if is_any or token.value == "∈":
            yield from waiting
        if is_any or token.type not in ("LETTER", "COMMA", "BREAK"):
            waiting = []
        for part in token.parts if is_any else ():
            yield from _greek_in(part, is_any)


def _without_claims(tokens: list[Token]) -> Iterator[Token]:
    """A cell such as `λ ∼ 1/λ if λ ≠ 0` says which members are isomorphic, and defines nothing."""
    for cut, cell in split_outside(tokens, lambda token: is_break(token, "cell", "row")):
        yield from [cut] if cut else []
        signs = [token.value for token in cell if token.type == "COMPARISON" or token.value in "∼≅"]
        if signs[:1] not in (["∼"], ["≅"]):
            yield from cell
