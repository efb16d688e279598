"""Other shapes in which papers give an algebra: grids, matrices and structure equations."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

import attrs

from postlie.errors import ParseError, located
from postlie.interfaces.pasting.clauses import Clause
from postlie.interfaces.pasting.layout import (
    GRID,
    MATRIX,
    OTHERWISE,
    PROSE,
    cells_of,
    has_comparison,
    is_break,
    visible,
    with_prose,
    without_numbers,
)
from postlie.interfaces.pasting.values import PastedEntry, PastedRelation
from postlie.syntax.conditions import all_of, condition_of
from postlie.syntax.nodes import Node, negative
from postlie.syntax.spelling import label_of
from postlie.syntax.tokens import PRODUCTS, Token, misplaced, split_outside

Parse: TypeAlias = Callable[[Sequence[Token]], Node]
#: The sign of a grid with an empty corner, and that of a matrix of multiplication.
UNSIGNED, MULTIPLICATION = "grid", "multiplication"


def with_plain_grid(tokens: list[Token]) -> list[Token]:
    """A text without any = may be a grid whose cells are parted by tabs, bars or spaces."""
    if has_comparison(tokens) or any(token.type in (GRID, MATRIX) for token in tokens):
        return tokens
    lines = [
        row for _, row in split_outside(tokens, lambda t: is_break(t, "line", "row", "paragraph"))
    ]
    lines = [line for line in lines if any(t.type in ("LETTER", "WORD", "NUMBER") for t in line)]
    if len(lines) < 2:
        return tokens
    has_cells = any(is_break(token, "cell") or token.text == "\t" for token in tokens)
    inner: list[Token] = []
    for line in lines:
        depth = 0
        for before, token in zip([None, *line], line, strict=False):
            is_mark = token.text in ("|", "\t")
            is_apart = not has_cells and token.is_spaced and before and before.text != "|"
            if not depth and (is_mark or is_apart):
                inner.append(token.retyped("BREAK", "cell"))
            inner += [] if is_mark else [token]
            depth += (token.type == "OPEN") - (token.type == "CLOSE")
        inner.append(Token("BREAK", "row"))
    return [Token(GRID, GRID, GRID, lines[0][0].start, lines[-1][-1].end, parts=(tuple(inner),))]


def grid_clauses(grid: Token) -> tuple[list[list[Token]], list[Clause]]:
    """The names above the columns, and a relation for each cell. A row has the left operand."""
    (corner, *names), *rows = [[*map(visible, row)] for row in cells_of(grid.parts[0])] or [[[]]]
    if not rows or not names or any(len(row) != len(names) + 1 or not row[0] for row in rows):
        raise misplaced(
            grid, "a grid has a name above each column, and each row has a name and a cell for each"
        )
    if sorted(map(label_of, names)) != sorted(label_of(row[0]) for row in rows):
        raise misplaced(grid, "the rows and the columns of a grid must have the same names")
    clauses = []
    for left, *cells in rows:
        for right, cell in zip(names, cells, strict=True):
            if cell:
                entry = [_moved(token, cell[0]) for token in _entry_tokens(corner, left, right)]
                tokens = [*entry, cell[0].retyped("COMPARISON", "="), *cell]
                clauses.append(Clause(tokens, [grid.retyped("SIGN", ";")]))
    return names, clauses


def _moved(token: Token, place: Token) -> Token:
    return attrs.evolve(token, start=place.start, end=place.end, is_spaced=True)


def _entry_tokens(corner: list[Token], left: list[Token], right: list[Token]) -> list[Token]:
    kinds = [token.type for token in corner if token.value not in ("·", "-", "•")]
    if kinds in (["OPEN", "COMMA", "CLOSE"], ["OPEN", "CLOSE"]):
        return [corner[0], *left, Token("COMMA", ",", ","), *right, corner[-1]]
    if not corner:
        return [*left, Token("INFIX", UNSIGNED, UNSIGNED), *right]
    if len(corner) > 1 or corner[0].value not in PRODUCTS:
        raise misplaced(corner[0], "the corner of a grid has the sign of its operation, such as ·")
    return [*left, *corner, *right]


@attrs.frozen
class PastedMatrix:
    """That of an operator, or of the multiplication by `factor`. Its columns are the images."""

    place: str
    sign: str
    rows: list[list[Node]]
    factor: Node | None = None
    is_left: bool = True

    def relations(self, basis: Sequence[str]) -> Iterator[PastedRelation]:
        with located(self.place):
            if self.rows and {len(self.rows), *map(len, self.rows)} != {len(basis)}:
                raise ParseError(f"the matrix must have {len(basis)} rows and as many columns")
            factors = () if self.factor is None else (self.factor,)
            if self.factor is not None and self.factor.kind == "number":
                if self.factor.text not in map(str, range(1, len(basis) + 1)):
                    raise ParseError(f"the basis has no element number {self.factor.text}")
                factors = (Node("name", basis[int(self.factor.text) - 1]),)
        elements = [Node("name", name) for name in basis]
        for place, x in enumerate(elements):
            pairs = zip(self.rows, elements, strict=False)
            terms = [Node("product", "", (row[place], y), "*") for row, y in pairs]
            entry = PastedEntry(self.sign, (*factors, x) if self.is_left else (x, *factors))
            yield PastedRelation(
                self.place, [entry], [Node("sum", "", (Node("number", "0"), *terms))]
            )


def matrices_in(
    words: list[Token], operators: Sequence[str], parse: Parse, place: str
) -> list[PastedMatrix] | None:
    """Those of `R = M`, `L(e_1) = M` or `L_{e_1} = L_{e_2} = 0`; `None` for any other clause."""
    *heads, last = (part for _, part in split_outside(words, lambda token: token.value == "="))
    is_matrix = [token.type for token in last[-1:]] == [MATRIX]
    if not heads or not all(heads) or not (is_matrix or [t.value for t in last] == ["0"]):
        return None
    rows = []
    if is_matrix:
        scale = last[:-1] and parse([*last[:-1], Token("OPERAND", "1", node=Node("number", "1"))])
        rows = [[parse(visible(cell)) for cell in row] for row in cells_of(last[-1].parts[0])]
        rows = [[Node("product", "", (scale, c), "*") if scale else c for c in row] for row in rows]
    found = []
    for name, *rest in heads:
        argument = name.lower or (rest[1:-1] if rest[:1] and rest[0].value == "(" else ())
        is_whole = not (name.lower and rest) and not (name.upper or name.accent or name.primes)
        if name.value in operators and not rest and not name.is_decorated:
            found.append(PastedMatrix(place, name.value, rows))
        elif name.value in {"L", "l", "λ", "R", "ad"} - {*operators} and argument and is_whole:
            if (factor := parse(argument)).kind not in ("name", "number"):
                raise ParseError("a matrix of multiplication belongs to one basis element")
            sign = "[]" if name.value == "ad" else MULTIPLICATION
            found.append(PastedMatrix(place, sign, rows, factor, is_left=name.value != "R"))
        elif is_matrix:
            raise ParseError(
                "a matrix is that of an operator of the variety, or is L(x), R(x) or ad(x) for "
                "the multiplication by a basis element x"
            )
        else:
            return None
    return found


def structure_equations(
    words: list[Token], basis: Sequence[str] | None, parse: Parse, place: str
) -> tuple[Sequence[str], list[PastedRelation]] | None:
    """(0, 0, 12) says de³ = e¹ ∧ e², where de(x, y) = −e([x, y]). So [e1, e2] = −e3."""
    parts = [part for _, part in split_outside(words[1:-1], lambda token: token.type == "COMMA")]
    is_tuple = len(parts) > 1 and (words[0].value, words[-1].value) == ("(", ")")
    if (
        not is_tuple
        or has_comparison(words)
        or not all(p and _pair(p[-1]) is not None for p in parts)
    ):
        return None
    names = [f"e{n + 1}" for n in range(len(parts))] if basis is None else basis
    if len(names) != len(parts) or len(parts) > 9:
        raise ParseError("structure equations have one entry for each of at most 9 basis elements")
    values: dict[tuple[int, ...], list[Node]] = defaultdict(list)
    for name, part in zip(names, parts, strict=True):
        for sign, term in split_outside(part, lambda token: token.type in ("PLUS", "MINUS")):
            if (not term and not sign) or [token.value for token in term] == ["0"]:
                continue
            pair = _pair(term[-1]) if term else None
            if not pair or pair[0] == pair[1] or max(pair) > len(names):
                raise ParseError(f"each term is a pair of different digits up to {len(names)}")
            element = term[-1].retyped("OPERAND", name, Node("name", name))
            value = parse([*term[:-1], element])
            is_positive = (sign is not None and sign.type == "MINUS") != (pair[0] > pair[1])
            values[tuple(sorted(pair))].append(value if is_positive else negative(value))
    return names, [
        PastedRelation(
            place,
            [PastedEntry("[]", tuple(Node("name", names[n - 1]) for n in pair))],
            [Node("sum", "", (Node("number", "0"), *terms))],
        )
        for pair, terms in (values or {(1, 2): []}).items()
    ]


def _pair(token: Token) -> tuple[int, ...] | None:
    """The digits of 12 or of e^{12}; none for 0."""
    is_form = token.value == "e" and not token.lower
    digits = label_of(token.upper) if is_form else "" if token.is_decorated else token.value
    return tuple(map(int, digits.lstrip("0"))) if re.fullmatch("0|[1-9]{2}", digits) else None


def cases_with_prose(token: Token, declared: set[str]) -> Token:
    """Cases without their words and final marks. `otherwise` is an empty condition."""
    parts = []
    for value, *others in cells_of(token.parts[0]):
        if not visible(value) and others:
            value, *others = others
        condition = without_numbers(with_prose([t for cell in others for t in cell], declared))
        words = {word for t in condition if t.type == PROSE for word in t.value.split()}
        joined = (t.retyped("COMMA", "and") if t.value == "and" else t for t in condition)
        condition = _trimmed([t for t in joined if t.type != PROSE])
        if bool(condition) == bool(words & OTHERWISE):
            raise misplaced(value[0] if value else token, "a case needs a & and then its condition")
        parts += [tuple(_trimmed(value)), tuple(condition)]
    return attrs.evolve(token, parts=tuple(parts))


def _trimmed(tokens: Sequence[Token]) -> list[Token]:
    found = visible(tokens)
    while found and found[-1].value in (",", ";", "."):
        found.pop()
    return found


def sum_of_cases(token: Token, parse: Parse) -> Token:
    """The first case that applies counts."""
    terms, denials = [], list[Node]()
    for value, condition in zip(token.parts[::2], token.parts[1::2], strict=True):
        own = [condition_of(parse(condition))] if condition else []
        guard = Node("when", indices=(all_of([*own, *denials]),))
        terms.append(Node("product", "", (guard, parse(value)), "*"))
        denials += [Node("not", "", (each,)) for each in own or [all_of([])]]
    total = Node("sum", "", (Node("number", "0"), *terms), "", True)
    return attrs.evolve(
        token.retyped("OPERAND", "cases", total), upper=token.upper, lower=token.lower
    )
