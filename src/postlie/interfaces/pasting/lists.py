"""A whole classification: rows with titles, in a table, a list or aligned lines."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

import attrs

from postlie.errors import ParseError, located, quoted, require_integer
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.lie.post_lie import POST_LIE
from postlie.instances.rules.algebra import RuleAlgebra
from postlie.interfaces.pasting import layout
from postlie.interfaces.pasting.layout import Source, has_comparison, is_break, visible
from postlie.interfaces.pasting.relations import Names, Reading
from postlie.interfaces.pasting.signs import symmetries
from postlie.interfaces.pasting.statements import Statements
from postlie.interfaces.pasting.tables import inferred_basis
from postlie.interfaces.pasting.titles import TELLING, Title, title_of
from postlie.syntax.nodes import Head, Node, names_in
from postlie.syntax.spelling import key_of, label_of, stem_of
from postlie.syntax.symbols import GREEK
from postlie.syntax.tokens import Token, misplaced, split_outside

_ZERO_ALGEBRA = (["abelian"], ["trivial"], ["zero"], ["zero", "algebra"], ["none"], ["0"], ["-"])
_FULL_STOP = Token("SIGN", ".", ".")


@attrs.define
class _Row:
    title: Title
    tokens: list[Token]


def from_list(
    text: str,
    basis: Names | None = None,
    parameters: Names = (),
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

    Relations and conditions before the first row or after the table hold in every row. The rows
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
        shared, rows = _rows(source.row(), common)
    if not rows:
        raise ParseError("the text has no row with a title, such as A_1: e_1 e_1 = e_2")
    read: dict[str, tuple[Reading, Statements]] = {}
    for row in rows:
        with located(f"row {row.title.name}"), source.naming_lines():
            if row.title.name in read:
                raise ParseError("an earlier row has this name too")
            read[row.title.name] = _read_row(row, shared, common)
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


def _read_row(row: _Row, shared: list[Token], common: Reading) -> tuple[Reading, Statements]:
    tokens = layout.with_environments([*_without_claims(row.tokens)])
    words = [word or run[0].value for word, run in layout.words_in(visible(tokens))]
    if [word for word in words if word not in (".", ",", ";")] in _ZERO_ALGEBRA:
        tokens = []
    own = [*tokens, _FULL_STOP, *row.title.conditions]
    reading = common.under(row.title, tokens)
    # A number declares nothing, so there Greek letters are parameters. So are those in a set.
    is_number = row.title.name.isdigit()
    greek = [*_greek_in(own, is_number), *_greek_in(shared, False)]
    known = {key_of(name) for name in reading.declared.names}
    greek = [name for name in greek if key_of(name) not in known]
    reading = reading.with_parameters([*reading.declared.parameters, *greek])
    found = reading.statements([*own, _FULL_STOP, *layout.with_environments(shared)])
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
            waiting.append(token.value + label_of(token.lower) + token.primes)
        if is_any or token.value == "∈":
            yield from (name.translate(_SPELT) for name in waiting)
        if is_any or token.type not in ("LETTER", "COMMA", "BREAK"):
            waiting = []
        for part in token.parts if is_any else ():
            yield from _greek_in(part, is_any)


_SPELT = str.maketrans({letter: name for name, letter in GREEK.items()})


def _without_claims(tokens: list[Token]) -> Iterator[Token]:
    """A cell such as `λ ∼ 1/λ if λ ≠ 0` says which members are isomorphic, and defines nothing."""
    for cut, cell in split_outside(tokens, lambda token: is_break(token, "cell", "row")):
        yield from [cut] if cut else []
        signs = [token.value for token in cell if token.type == "COMPARISON" or token.value in "∼≅"]
        if signs[:1] not in (["∼"], ["≅"]):
            yield from cell


def _rows(tokens: list[Token], reading: Reading) -> tuple[list[Token], list[_Row]]:
    """What holds in every row, and the rows."""
    has_row_ends = any(is_break(token, "row") for token in tokens)
    if not any(is_break(token, "cell") for token in tokens):
        tokens = [t.retyped("BREAK", "cell") if t.text == "\t" else t for t in tokens]
    shared, rows = list[Token](), list[_Row]()
    current: _Row | None = None
    items = 0
    # For each open environment, whether it is inside a row, and how many rows stand before it.
    opened: list[tuple[bool, int]] = []
    for cut, line in _lines(tokens):
        if cut.type == "BEGIN":
            opened.append((current is not None and _awaits(current, cut), len(rows)))
        is_inner = any(is_in_row for is_in_row, _ in opened)
        if cut.type == "END" and opened and opened.pop()[1] < len(rows):
            current = None
        is_item = is_break(cut, "item")
        items += is_item
        may_have_cell = not has_row_ends or not is_break(cut, "line", "paragraph")
        title, rest = _title_in(line, reading, may_have_cell, is_item)
        if title is None and is_item:
            title, rest = Title(str(items)), line
        if title is not None and not is_inner:
            current = None if _is_header(title, rest) else _Row(title, list(rest))
            if current:
                rows.append(current)
                continue
        if current:
            current.tokens += [cut, *line]
        else:
            shared += [cut.retyped("BREAK", "row") if cut.type in ("BEGIN", "END") else cut]
            shared += _unless_heading(line, reading, is_after=bool(rows))
    return shared, rows


def _awaits(row: _Row, begin: Token) -> bool:
    """Whether an environment gives a row its relations or a value, and has no rows of its own."""
    last = [token.value for token in visible(row.tokens)[-1:]]
    return last in ([], ["="], ["{"], ["("], ["["]) or "matrix" in begin.value


def _lines(tokens: list[Token]) -> Iterator[tuple[Token, list[Token]]]:
    """The places where a row may start. A new line of the source that starts with & is none."""
    cut, line, compares = Token("BREAK", "row"), list[Token](), False
    is_blank = True
    for token, after in pairwise([*tokens, _FULL_STOP]):
        is_end = is_break(token, "row", "item", "paragraph") or token.type in ("BEGIN", "END")
        is_soft = is_break(token, "line") or (token.value in (".", ";") and compares)
        if is_end or (is_soft and not is_blank and not is_break(after, "cell")):
            yield cut, line
            cut, line, compares, is_blank = token, [], False, True
        else:
            line.append(token)
            compares |= has_comparison([token])
            is_blank &= token.type == "BREAK"
    yield cut, line


def _title_in(
    line: list[Token], reading: Reading, may_have_cell: bool, is_item: bool
) -> tuple[Title | None, list[Token]]:
    """The title that a line starts with, and what follows it."""
    start = next((n for n, token in enumerate(line) if visible([token])), len(line))
    head = "".join(token.text for token in line[start : start + 3])
    label = re.match(r"\((\d+|[a-z])\)|(\d+)[.)]", head)
    is_cell = any(is_break(token, "cell") for token in line[:start])
    if label and not is_cell and (stop := start + (3 if label[1] else 2)) < len(line):
        title, rest = _title_in(line[stop:], reading, False, False)
        return title or Title(label[1] or label[2]), rest
    parts = [*split_outside(line[start:], lambda token: token.value == ":")]
    cells = [*split_outside(line[start:], lambda token: is_break(token, "cell"))]
    first = parts[0][1]
    if len(parts) == 1 or (
        any(token.value == "=" for token in visible(first)[:6]) and len(cells) > 1
    ):
        if len(cells) == 1 or is_cell or not may_have_cell:
            return None, line
        first = cells[0][1]
    rest = line[start + len(first) + 1 :]
    after = visible(rest)[:1]
    if (after and after[0].type in ("COMPARISON", "PLUS")) or len(first) > 200:
        return None, line
    words = [word for word, _ in layout.words_in(visible(first)) if len(word) > 2]
    if len(words) > 2 or (words and not visible(rest)):
        return None, line
    title = title_of(layout.with_prose(first, reading.declared.names)) if first else None
    if title and is_item and (inner := _title_in(rest, reading, False, False))[0]:
        return inner
    return title, rest if title else line


def _is_header(title: Title, rest: list[Token]) -> bool:
    """Whether a row only names the columns."""
    words = [word or run[0].value for word, run in layout.words_in(visible(rest))]
    is_word = bool(re.fullmatch(r"[A-Za-z][a-z.]{2,}|No|Nr", title.name))
    is_zero = words in _ZERO_ALGEBRA or "zero" in words or not words
    has_shape = [token.value for token in visible(rest)[:1]] == ["("]
    return is_word and not (has_comparison(rest) or is_zero or has_shape)


def _unless_heading(line: list[Token], reading: Reading, *, is_after: bool) -> list[Token]:
    """Words before or after the rows are passed over, unless they may tell something."""
    if has_comparison(line) or not visible(line):
        return line
    words = [(word, run) for word, run in layout.words_in(line) if word]
    if not any(len(word) > 2 for word, _ in words):
        return line
    implied = symmetries(reading.request.variety.presentation).values()
    is_ours = words[0][0] in ("complete", "different")
    for (word, run), (after, _) in pairwise([*words, ("", [])]):
        is_implied = (
            TELLING.fullmatch(word) and (-1 if word[:4] in ("anti", "skew") else 1) in implied
        )
        is_telling = TELLING.fullmatch(word) and not (is_implied and "m" in word)
        is_telling = is_telling or (
            word == "nonzero" and not after.startswith(("prod", "brack", "mult", "rel"))
        )
        if not is_ours and (is_telling or (is_after and stem_of(run[0]) in GREEK)):
            raise misplaced(
                run[0],
                f"{quoted(word)} may say something about the algebras; write that as a formula, "
                "choose a variety that says it, or put the remark after %",
            )
    return []
