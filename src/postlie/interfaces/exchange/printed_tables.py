"""Read the tables of structure constants that GAP and SageMath print. Nothing in them is run."""

import re
from collections.abc import Callable, Iterable
from functools import cache
from itertools import product as pairs_of
from typing import TypeAlias, TypeVar, Unpack

from postlie import limits
from postlie.errors import OperandError, ParseError, located, quoted
from postlie.framework.linear.terms import Pair
from postlie.instances.tables.table import PostLieTable, from_table
from postlie.interfaces.exchange.arrays import TableOptions
from postlie.interfaces.exchange.cyclotomics import with_radicals
from postlie.syntax.names import NAME, read_names
from postlie.syntax.tokens import Token, split_outside

#: By pairs of names, the coefficients of names.
_Entries: TypeAlias = dict[Pair, dict[str, object]]
_Read = TypeVar("_Read")

# A quote after a letter is the prime of a name.
_STRING = r"""(?<![\w'])'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
_FAMILY = re.compile(r"(?:Finite family\s*)?(\{.*\})", re.DOTALL)


def from_gap(
    bracket: str | None = None,
    product: str | None = None,
    *,
    basis: str | Iterable[str] | None = None,
    **options: Unpack[TableOptions],
) -> PostLieTable:
    """The algebra with the tables that GAP prints for `StructureConstantsTable(Basis(A))`.

    The basis is e1, e2, … unless it is named. The other options are those of `from_table`.

    >>> from_gap("[ [ [[],[]], [[2],[1/2]] ], [ [[2],[-1/2]], [[],[]] ], -1, 0 ]")("[e1, e2]")
    1/2 e2
    """
    rows = _read_each(_gap_rows, bracket, product)
    numbered = [f"e{i + 1}" for i in range(len(next(iter(rows.values()))))]
    names = read_names(numbered if basis is None else basis, "the basis")
    tables = {}
    for operation, listed in rows.items():
        with located(f"GAP's table of the {operation}"):
            tables[operation] = _gap_entries(listed, names)
    return from_table(names, tables.get("bracket"), tables.get("product"), **options)


def from_sage(
    bracket: str | None = None,
    product: str | None = None,
    *,
    basis: str | Iterable[str],
    **options: Unpack[TableOptions],
) -> PostLieTable:
    """The algebra with the tables that Sage prints: `L.structure_coefficients()`, `A.table()`.

    Those leave out what is central, so `basis` is needed: the names, or the printed `L.basis()`.

    >>> from_sage("Finite family {('x', 'y'): -y + 1/2*z}", basis="x y z")("[x, y]")
    -y + 1/2 z
    """
    with located("the basis"):
        names, spellings = _sage_basis(basis)
    _refuse_huge(len(names))
    tables = _read_each(lambda text: _sage_entries(text, names, spellings), bracket, product)
    return from_table(names, tables.get("bracket"), tables.get("product"), **options)


def _refuse_huge(dimension: int) -> None:
    limits.enforce("dimension", dimension, "the dimension of the table")


def _read_each(read: Callable[[str], _Read], bracket: object, product: object) -> dict[str, _Read]:
    found = {}
    for operation, text in ("bracket", bracket), ("product", product):
        if not isinstance(text, str | None):
            raise OperandError(f"the {operation} must be the printed text, not {quoted(text)}")
        if text is not None:
            limits.enforce("file_size", len(text), "the length of the text")
            with located(f"the table of the {operation}"):
                found[operation] = read(text.replace("\r", "").lstrip("\ufeff").strip())
    if not found:
        raise OperandError("give the table of a bracket, of a product, or of both")
    return found


def _split(text: str, separator: str) -> list[str]:
    """At the matches of a pattern that stand outside all brackets and strings."""
    pattern = rf"(?P<CUT>{separator})|(?P<OPEN>[\[({{])|(?P<CLOSE>[\])}}])|{_STRING}|\w+|[\s\S]"
    tokens = [Token(m.lastgroup or "TEXT", m[0], m[0]) for m in re.finditer(pattern, text)]
    if sum(t.type == "OPEN" for t in tokens) != sum(t.type == "CLOSE" for t in tokens):
        raise ParseError(f"the brackets of {quoted(text)} do not match; is it cut short?")
    parts = split_outside(tokens, lambda token: token.type == "CUT")
    return ["".join(token.text for token in part).strip() for _, part in parts]


def _items(text: str, brackets: str = "[]", count: int | None = None) -> list[str]:
    if text[:1] + text[-1:] != brackets:
        raise ParseError(f"expected {' ... '.join(brackets)}, but found {quoted(text)}")
    items = _split(text[1:-1], ",")
    items = items if items[-1] else items[:-1]
    if count not in (None, len(items)):
        raise ParseError(f"{quoted(text)} must have {count} entries, and not {len(items)}")
    return items


# GAP


def _gap_rows(text: str) -> list[str]:
    text = text.replace("\\\n", "").rstrip("; ")
    # The first row tells the dimension, and splitting all the others would take long.
    first_row = re.split(r"\]\s*\]\s*\]", text, maxsplit=1)[0]
    _refuse_huge(len(re.findall(r"\]\s*\]", first_row)) + 1)
    # Spaces only lay a table out, and most of a large one is spaces.
    items = _items(re.sub(r"(?<=[\[\],])\s+", "", text))
    _refuse_huge(len(items) - 2)
    if len(items) < 2 or items[-2] not in ("-1", "0", "1"):
        raise ParseError("it must end with the symmetry and the zero, as in [ ..., -1, 0 ]")
    if items[-1].lstrip("!") != "0":
        raise ParseError(f"its zero is {quoted(items[-1])}, but the characteristic must be 0")
    return items[:-2]


def _gap_entries(rows: list[str], names: tuple[str, ...]) -> _Entries:
    if len(rows) != len(names):
        raise ParseError(f"it has dimension {len(rows)}, and the basis {len(names)} elements")
    entries: _Entries = {}
    by_number = {str(number): name for number, name in enumerate(names, start=1)}
    spelt = cache(with_radicals)
    for a, row in zip(names, rows, strict=True):
        for b, entry in zip(names, _items(row, count=len(names)), strict=True):
            if entry == "[[],[]]":
                entries[a, b] = {}
                continue
            places, values = _items(entry, count=2)
            keys = [_known(number, by_number) for number in _items(places)]
            scalars = map(spelt, _items(values.replace("!", ""), count=len(keys)))
            entries[a, b] = _summed(zip(keys, scalars, strict=True))
    return entries


def _known(text: str, spellings: dict[str, str]) -> str:
    if (text := " ".join(text.split())) not in spellings:
        raise ParseError(f"{quoted(text)} is not in the basis")
    return spellings[text]


def _summed(terms: Iterable[tuple[str, object]]) -> dict[str, object]:
    listed = list(terms)
    if len(value := dict(listed)) != len(listed):
        raise ParseError("a value lists one basis element twice")
    return value


# Sage


def _pairs(text: str) -> list[tuple[str, str]]:
    if (family := _FAMILY.fullmatch(text)) is None:
        raise ParseError(f"expected Finite family {{...}}, but found {quoted(text)}")
    pairs = []
    for item in _items(family[1], "{}"):
        if len(sides := _split(item, ":")) != 2:
            raise ParseError(f"expected a key, a colon and a value, but found {quoted(item)}")
        pairs.append((" ".join(sides[0].split()), " ".join(sides[1].split())))
    return pairs


def _sage_basis(basis: str | Iterable[str]) -> tuple[tuple[str, ...], dict[str, str]]:
    """The names, and which of them each index and each printed element stands for."""
    if not isinstance(basis, str) or not _FAMILY.fullmatch(basis.strip()):
        names = read_names(basis, "the basis")
        return names, {text: x for x in names for text in (x, repr(x), f"L[{x!r}]")}
    listed: list[str] = []
    spellings = {}
    for index, element in _pairs(basis.strip()):
        # E[alpha[1]] becomes the name E{alpha[1]}.
        choices = [re.sub(r"\\(.)", r"\1", index[1:-1])] if re.fullmatch(_STRING, index) else []
        choices += [element, re.sub(r"\[(.*)\]", r"{\1}", element), f"e{len(listed) + 1}"]
        listed.append(next(name for name in choices if re.fullmatch(NAME, name)))
        spellings[index] = spellings[element] = listed[-1]
    return read_names(listed, "the basis"), spellings


def _sage_entries(text: str, names: tuple[str, ...], spellings: dict[str, str]) -> _Entries:
    if text.startswith(("(", "[")):
        return _sage_matrices(text, names)
    entries: _Entries = {}
    for key, value in _pairs(text):
        a, b = (_known(index, spellings) for index in _items(key, "()", 2))
        if (a, b) in entries:
            raise ParseError(f"{quoted(key)} is listed twice")
        terms = _pairs(value) if value.startswith("{") else _sage_terms(value)
        entries[a, b] = _summed((_known(element, spellings), c) for element, c in terms)
    return entries


def _sage_terms(text: str) -> list[tuple[str, str]]:
    """The basis element is the last factor of each term."""
    terms = []
    for term in _split(text, r" (?=[+-] )") if text != "0" else ():
        sign = "-" if term.startswith("-") else ""
        *factors, element = _split(term.removeprefix("-").removeprefix("+"), r"\*")
        terms.append((element, f"{sign}({'*'.join(factors) or 1})"))
    return terms


def _sage_matrices(text: str, names: tuple[str, ...]) -> _Entries:
    """Row i of matrix j is the product of i and j. Sage's prompt sets them side by side."""
    lines = [rows for line in text.splitlines() if (rows := re.findall(r"\[([^][]*)\]", line))]
    rows = [re.findall(r"\S+(?: [+-] \S+)*", row) for line in lines for row in line]
    size = len(names)
    if len(rows) != size**2 or any(len(row) != size for row in rows):
        raise ParseError(f"expected {size} matrices, each of {size} rows and columns")
    pairs = pairs_of(names, repeat=2)
    is_side_by_side = bool(lines) and len(lines[0]) == size
    return {
        pair if is_side_by_side else pair[::-1]: dict(zip(names, row, strict=True))
        for pair, row in zip(pairs, rows, strict=True)
    }
