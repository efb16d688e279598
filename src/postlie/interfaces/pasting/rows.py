"""Where the rows of a classification start and end, and what stands around them."""

import re
from collections.abc import Iterator
from itertools import pairwise, zip_longest

import attrs

from postlie.errors import quoted
from postlie.interfaces.pasting import layout
from postlie.interfaces.pasting.layout import FOR, has_comparison, is_break, visible
from postlie.interfaces.pasting.relations import Reading
from postlie.interfaces.pasting.signs import symmetries
from postlie.interfaces.pasting.titles import TELLING, Title, title_of
from postlie.syntax.spelling import stem_of
from postlie.syntax.symbols import GREEK
from postlie.syntax.tokens import Token, misplaced, split_outside

#: What a row may say in place of relations.
ZERO_ALGEBRA = [
    words.split()
    for words in ("abelian", "trivial", "zero", "zero algebra", "none", "0", "-", "- -")
]
FULL_STOP = Token("SIGN", ".", ".")
#: What may stand above the names, or before a colon that introduces the list. Any other word there
#: names a row. These and the next lack a final s.
_HEADS_OF_NAMES = {
    *("algebra", "case", "clas", "entry", "family", "label", "name", "no", "notation", "nr"),
    *("number", "structure", "symbol", "type"),
    *("complete", "corollary", "lemma", "proposition", "table", "theorem"),
}
#: The words of the heads of columns that define the algebras.
_HEADS_OF_DEFINITIONS = {
    *("bracket", "commutation", "commutator", "condition", "constant", "defining", "equation"),
    *("law", "lie", "multiplication", "non", "nonzero", "operator", "parameter", "product"),
    *("range", "relation", "restriction", "structure", "table", "zero", "and", "of", "the"),
    *("characteristic", "nontrivial", "nonvanishing", "on", "post", "pre", "rule", "value"),
}
_LABEL = re.compile(r"\((\d+|[a-z]|[ivx]+|[A-Z]\d+)\)|(\d+)[.)]")


@attrs.define
class TitledRow:
    title: Title
    tokens: list[Token]


@attrs.define
class Listing:
    #: What stands before the first row and after the last, and so holds in all.
    before: list[Token] = attrs.Factory(list)
    after: list[Token] = attrs.Factory(list)
    rows: list[TitledRow] = attrs.Factory(list)
    #: Whether the last row is still being read, and whether its table or list has ended.
    is_in_row: bool = False
    is_closed: bool = False

    def settle(self) -> None:
        """What has seemed to follow the list belongs to a row, since the list goes on."""
        if self.is_closed and has_comparison(self.after):
            raise misplaced(
                visible(self.after)[0], "between two tables, write a condition in its rows"
            )
        if self.rows:
            self.rows[-1].tokens += self.after
        self.after = []


def rows_of(tokens: list[Token], reading: Reading) -> Listing:
    has_row_ends = any(is_break(token, "row") for token in tokens)
    if not any(is_break(token, "cell") for token in tokens):
        tokens = [t.retyped("BREAK", "cell") if t.text == "\t" else t for t in tokens]
    found, columns, items = Listing(), list[list[Token]](), 0
    rows = found.rows
    # For each open environment, whether it is inside a row, and how many rows stand before it.
    opened: list[tuple[bool, int]] = []
    for cut, line in _lines(tokens):
        if cut.type == "BEGIN":
            opened.append((found.is_in_row and _awaits(rows[-1], cut), len(rows)))
        is_inner = any(is_in_row for is_in_row, _ in opened)
        if cut.type == "END" and opened and opened.pop()[1] < len(rows) and not found.is_closed:
            found.settle()
            found.is_in_row, found.is_closed = False, True
        if not rows and (products := _products_above(line)):
            _refuse_other_columns(line)
            columns = products
            continue
        is_item = is_break(cut, "item")
        items += is_item
        starts_row = cut.type == "BEGIN" or is_break(cut, "row", "item")
        may_have_cell = starts_row or (is_break(cut, "line", "paragraph") and not has_row_ends)
        title, rest = _title_in(line, reading, may_have_cell, is_item)
        if title is None and is_item:
            title, rest = Title(str(items)), line
        if title is not None and not is_inner and not _is_header(title, rest):
            found.settle()
            rows.append(TitledRow(title, [*_under(columns, rest)]))
            found.is_in_row, found.is_closed = True, False
            continue
        if not is_inner and (title is not None or not rows) and not has_comparison(line):
            _refuse_other_columns(line)
        found.is_in_row &= is_inner or (title is None and not _is_apart(cut, line))
        if found.is_in_row:
            rows[-1].tokens += [cut, *line]
        else:
            outside = found.after if rows else found.before
            outside += [cut.retyped("BREAK", "row") if cut.type in ("BEGIN", "END") else cut]
            outside += _unless_heading(line, reading, is_after=bool(rows))
    if found.is_in_row:
        _refuse_unclear_end(rows)
    return found


def _awaits(row: TitledRow, begin: Token) -> bool:
    """Whether an environment gives a row its relations or a value, and has no rows of its own."""
    last = [token.value for token in visible(row.tokens)[-1:]]
    return last in ([], ["="], ["{"], ["("], ["["]) or "matrix" in begin.value


def _words(tokens: list[Token]) -> list[str]:
    return [word for word, _ in layout.words_in(visible(tokens)) if len(word) > 2]


def _is_apart(cut: Token, line: list[Token]) -> bool:
    """Whether a line is a heading between the rows, or a new paragraph of words."""
    if not has_comparison(line):
        is_alone = not any(is_break(token, "cell") for token in line)
        return is_break(cut, "row", "paragraph") and is_alone and len(_words(line)) > 1
    return is_break(cut, "paragraph") and bool(_words(line[:10]))


def _refuse_unclear_end(rows: list[TitledRow]) -> None:
    """A last line "where α ≠ 0" may belong to the last row, or to all that have α."""
    endings = [
        [
            line
            for cut, line in _lines(row.tokens)
            if is_break(cut, "line") and FOR & {*_words(line[:6])}
        ]
        for row in rows
    ]
    if endings[-1] and not any(endings[:-1]):
        others = {name for row in rows[:-1] for name in row.title.parameters}
        if letter := next((t for t in endings[-1][-1] if stem_of(t) in others), None):
            raise misplaced(
                letter,
                f"this condition on {letter.text} may hold in the last row or in all; put it on "
                "the line of its row for the first, or after an empty line for the second",
            )


def _lines(tokens: list[Token]) -> Iterator[tuple[Token, list[Token]]]:
    """The places where a row may start. A new line of the source that starts with & is none."""
    cut, line, seen = Token("BREAK", "row"), list[Token](), set[str]()
    is_titled = False
    for token, after in pairwise([*tokens, FULL_STOP]):
        is_end = is_break(token, "row", "item", "paragraph") or token.type in ("BEGIN", "END")
        is_gap = token.value in (".", ";") or (is_titled and is_break(token, "formula", "quad"))
        is_soft = (is_break(token, "line") and seen) or (is_gap and "=" in seen)
        if is_end or (is_soft and not is_break(after, "cell")):
            yield cut, line
            cut, line, seen = token, [], set()
            is_titled &= is_gap
        else:
            line.append(token)
            seen |= set() if token.type == "BREAK" else {token.value}
            if token.value == ":":
                is_titled, seen = True, {":"}
    yield cut, line


def _cells(line: list[Token]) -> list[list[Token]]:
    return [cell for _, cell in split_outside(line, lambda token: is_break(token, "cell"))]


def _products_above(line: list[Token]) -> list[list[Token]]:
    """The heads of the columns, if some are products such as e_1 e_2. The others are empty."""
    first, *others = map(visible, _cells(line))
    is_product = (not _words(cell) and _is_entry(cell) for cell in others)
    heads = [cell if is_one else [] for cell, is_one in zip(others, is_product, strict=True)]
    is_corner = not first or _words(first) or (len(first) == 1 and not first[0].is_decorated)
    is_plain = not has_comparison(line) and all(token.value != ":" for token in line)
    return heads if is_corner and is_plain and any(heads) else []


def _is_entry(cell: list[Token]) -> bool:
    kinds = [token.type for token in cell]
    return kinds.count("LETTER") > 1 and cell[0].value != "(" and "COMPARISON" not in kinds


def _under(columns: list[list[Token]], rest: list[Token]) -> Iterator[Token]:
    """A row in which each value follows the head of its column."""
    if not columns:
        yield from rest
        return
    for head, cell in zip_longest(columns, _cells(rest), fillvalue=list[Token]()):
        if head and (values := visible(cell)):
            place = values[0]
            yield from (attrs.evolve(token, start=place.start, end=place.end) for token in head)
            yield place.retyped("COMPARISON", "=")
        yield from (*cell, Token("SIGN", ";", ";"))


def _title_in(
    line: list[Token], reading: Reading, may_have_cell: bool, is_item: bool
) -> tuple[Title | None, list[Token]]:
    """The title that a line starts with, and what follows it."""
    start = next((n for n, t in enumerate(line) if visible([t]) and t.value != ","), len(line))
    is_in_cell = any(is_break(token, "cell") for token in line[:start])
    if not is_in_cell and (labelled := _label_in(line[start:])):
        title, rest = _title_in(labelled[1], reading, False, False)
        return title or Title(labelled[0]), rest
    first, *others = (part for _, part in split_outside(line[start:], lambda t: t.value == ":"))
    cells = _cells(line[start:])
    if [token.value for token in visible(line[start:])[1:4:2]] == ["=", "0"]:
        # Structure equations, as in n = (0, 0, 12).
        first = line[start : next(n for n, token in enumerate(line) if token.value == "=")]
    elif not others or (len(cells) > 1 and any(t.value == "=" for t in visible(first)[:6])):
        if len(cells) == 1 or is_in_cell or not may_have_cell:
            return None, line
        first = cells[0]
    rest = line[start + len(first) + 1 :]
    after, words = visible(rest)[:1], _words(first)
    goes_on = after and after[0].type in ("COMPARISON", "PLUS")
    if goes_on or not first or len(first) > 200 or len(words) > 2 or (words and not after):
        return None, line
    title = title_of(layout.with_prose(first, reading.declared.names))
    if title and is_item and (inner := _title_in(rest, reading, False, False))[0]:
        return inner
    return title, rest if title else line


def _label_in(line: list[Token]) -> tuple[str, list[Token]] | None:
    """The number of a row, such as `(ii)` or `3.`, and what follows it."""
    for stop in range(2, min(len(line), 8)):
        spelt = "".join(t.text + "".join(digit.text for digit in t.lower) for t in line[:stop])
        if (label := _LABEL.fullmatch(spelt)) and visible(line[stop:]):
            return label[1] or label[2], line[stop:]
    return None


def _is_header(title: Title, rest: list[Token]) -> bool:
    """Whether a row only names the columns."""
    words = [word or run[0].value for word, run in layout.words_in(visible(rest))]
    is_word = title.name.lower().rstrip(".").removesuffix("s") in _HEADS_OF_NAMES
    is_zero = words in ZERO_ALGEBRA or "zero" in words or not words
    has_shape = [token.value for token in visible(rest)[:1]] == ["("]
    return is_word and not (has_comparison(rest) or is_zero or has_shape)


def _refuse_other_columns(heads: list[Token]) -> None:
    """A column such as "Nilpotent if" has formulas too, but they do not define the algebras."""
    for cell in _cells(heads)[1:]:
        for word, run in layout.words_in(visible(cell)):
            if len(word) > 2 and word.removesuffix("s") not in _HEADS_OF_DEFINITIONS:
                raise misplaced(
                    run[0],
                    f"a column with the head {quoted(word)} may not define the algebras; delete "
                    "it, or call it Products, Brackets or Conditions",
                )


def _unless_heading(line: list[Token], reading: Reading, *, is_after: bool) -> list[Token]:
    """Words before or after the rows are passed over, unless they may tell something."""
    if has_comparison(line) or not visible(line):
        return line
    words = [(word, run) for word, run in layout.words_in(line) if word]
    if not any(len(word) > 2 for word, _ in words):
        return line
    implied = symmetries(reading.request.variety.presentation).values()
    if words[0][0] in ("complete", "different"):
        # These start the lines around our own tables of classes.
        return []
    has_scalars = any(stem_of(run[0]) in GREEK or "parameter" in word for word, run in words)
    for word, run in words:
        sign = -1 if word[:4] in ("anti", "skew") else 1
        is_implied = re.search("commutative|symmetr", word) and sign in implied
        is_telling = (TELLING.fullmatch(word) and not is_implied) or (
            word == "nonzero" and has_scalars
        )
        if is_telling or (is_after and stem_of(run[0]) in GREEK):
            raise misplaced(
                run[0],
                f"{quoted(word)} may say something about the algebras; write that as a formula, "
                "choose a variety that says it, or put the remark after %",
            )
    return []
