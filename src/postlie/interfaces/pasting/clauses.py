"""A text cut into clauses, such as `[x, y] = z` or `α ≠ 0`, each a list of tokens."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import attrs

from postlie.errors import ParseError, quoted
from postlie.interfaces.pasting.latex import BREAK, FONT
from postlie.interfaces.pasting.names import RUN, Names

PRODUCTS = "▷◁▶·∘•*⋆⋄≻≺⊢⊣⊥×@"
BRACKETS = ("[]", "{}", "⟦⟧", "⟨⟩")
COMPARISONS = "=≠<>≤≥∈∉"

# Only words that cannot change what the relations say. One of two letters may be a product,
# as in `ax + by`, so it counts only after a longer word.
_LONG_WORDS = (
    r"all|and|are|being|brackets?|commutation|commutators?|defined|equal\s+to(?=\s+(?:zero|0))"
    r"|for(?:\s+some)?|given|lie|omitted|unlisted|undefined|multiplications?"
    r"|non-?\s?(?:zero|trivial|vanishing)|only|otherwise|others?"
    r"|(?:pre|post)-lie|products?|relations|remaining|rest|such\s+that|the|vanish|where|with|zero"
)
_SHORT_WORD = rf"(?:by|is|of)\b(?!\s*[-+/^{PRODUCTS}{COMPARISONS}])"
_REMARK = re.compile(
    rf"(?i)(?<![\w'{{])(?:{_LONG_WORDS})\b(?!\()(?:\s+(?:(?:{_LONG_WORDS})\b|{_SHORT_WORD}))*"
)
_OTHERS_ARE_0 = re.compile(r"(?i)(\b(?:others?|remaining)\b[a-z\s-]*?)=?\s*\b0(?=\s*(?:[.,;)]|\Z))")
_TITLE = re.compile(rf"\A[\s;]*(?![A-Za-z]{{3}}){RUN}(?:\^?\([^()=]*\))*\s*:")
_EQUATION_NUMBER = re.compile(
    rf"(?m)(?:^|(?<=[\w'}},.;{BREAK}])(?<!sqrt))\s"
    rf"\([0-9]+(?:\.[0-9]+)*[a-z]?\)(?=[ ;,.]*(?:{BREAK}|$))"
)
_TOKEN = re.compile(
    rf"(?P<domain>∈\s*{FONT}?[CKFkRQZN]\b(?:\^?\(?[*×]\)?)?)|(?P<root>(?<![A-Za-z])sqrt(?=\s*\()|√)"
    r"|(?P<algebraic>(?<![A-Za-z])root\((?:[^(),]|\(\d+\))+,\s*\d+\))"
    rf"|(?P<run>{RUN})|(?P<number>[0-9]+(?:\.[0-9]+)?|\.[0-9]+)"
    rf"|[]}}⟧⟩{PRODUCTS}]_(?:\{{[^{{}}]*\}}|\w)|[^ ]"
)
_KINDS: dict[str | None, str] = {"domain": "∈", "root": "√", "algebraic": "p", "number": "n"}
_OPERANDS = re.compile(
    rf"[\[{{⟦⟨]\s*({RUN})\s*,\s*({RUN})\s*[]}}⟧⟩]|({RUN})\s*[{PRODUCTS}]\s*({RUN})\s*="
)
_PRINTED_FLOAT = re.compile(r"(?<![\w.])([0-9.]+)([eE])[-+]([0-9])")


class Token(NamedTuple):
    """`kind` is one character: `v` for a basis element or any undeclared name, `p` for a
    parameter or a `root(polynomial, n)`, `f` for the name of an operation, `n` for a number, `√`
    for a square root, and otherwise the sign itself, without its index."""

    kind: str
    text: str
    start: int = 0
    stop: int = 0


@attrs.frozen
class Clause:
    source: str = attrs.field(repr=False)
    tokens: tuple[Token, ...]
    #: Whether only layout, and no punctuation, parts it from the clause before.
    is_loose: bool = False

    @property
    def shape(self) -> str:
        """The kinds of the tokens, for a regular expression to match."""
        return "".join(token.kind for token in self.tokens)

    @property
    def place(self) -> str:
        start, stop = self.tokens[0].start, self.tokens[-1].stop
        text = " ".join(self.source[start:stop].replace(FONT, "").split())
        return f"{_line(self.source, start)}, {quoted(text, width=100)}"

    def __getitem__(self, part: slice) -> "Clause":
        return attrs.evolve(self, tokens=self.tokens[part])

    def __add__(self, other: "Clause") -> "Clause":
        return attrs.evolve(self, tokens=self.tokens + other.tokens)

    def split(self, kinds: str) -> list["Clause"]:
        cuts = [-1, *(n for n, token in enumerate(self.tokens) if token.kind in kinds)]
        return [self[start + 1 : stop] for start, stop in pairwise([*cuts, len(self.tokens)])]


def _line(source: str, position: int) -> str:
    number = source.count("\n", 0, position) + 1
    return f"line {number}"


def operands_in(source: str) -> list[str]:
    return [run for found in _OPERANDS.findall(source) for run in found if run]


def read_clauses(plain: str, names: Names) -> list[Clause]:
    """Commas and full stops always end a clause. Layout does so unless a formula runs on."""
    source = _without_remarks(plain, names)
    names.learn(operands := operands_in(source))
    for match in _PRINTED_FLOAT.finditer(source):
        if "." in match[1] or match[3] == "0" or match[2] not in {*names.declared, *operands}:
            raise ParseError(
                f"{_line(source, match.start())}: {quoted(match[0])} may begin a number with an "
                "exponent, or a sum with the name e; write a fraction, or put a space before the e"
            )
    clauses: list[Clause] = []
    for gap, clause in _whole_sides(_pieces(source, _without_asides(_tokens(source, names)))):
        if clause.is_loose and _goes_on(clauses[-1], gap, clause.shape):
            clauses[-1] += clause
        else:
            clauses.append(clause)
    return clauses


def _goes_on(before: Clause, gap: str, shape: str) -> bool:
    """Whether this is the rest of a sum, or the element that a coefficient is waiting for."""
    is_waiting = gap == "\n" and before.shape[-1] != "v" and before.tokens[-1].text != "0"
    return not set(shape) & set(COMPARISONS) and (shape[0] in "+-" or (is_waiting and "v" in shape))


def _without_remarks(source: str, names: Names) -> str:
    def blank(match: re.Match[str]) -> str:
        if names.declared.intersection(match[0].split()):
            return match[0]
        return ";" + "\n" * match[0].count("\n")

    source = _REMARK.sub(blank, _OTHERS_ARE_0.sub(r"\1 zero", source))
    return _EQUATION_NUMBER.sub(blank, _TITLE.sub(blank, source))


def _tokens(source: str, names: Names) -> Iterator[Token]:
    for match in _TOKEN.finditer(source):
        if match.lastgroup != "run":
            kind = _KINDS.get(match.lastgroup, match[0][0])
            yield Token(kind, match[0], *match.span())
            continue
        try:
            found = names.split(match[0])
        except ParseError as error:
            raise ParseError(f"{_line(source, match.start())}: {error}") from None
        for name in found:
            kind = "p" if name in names.parameters else "f" if name in names.functions else "v"
            yield Token(kind, name, *match.span())


def _without_asides(tokens: Iterator[Token]) -> list[Token]:
    """The parentheses in `(α ≠ 0)` part clauses, and so do those around a remark."""
    listed, opened = list(tokens), list[int]()
    for place, token in enumerate(listed):
        if token.kind == "(":
            opened.append(place)
        elif opened and token.kind in COMPARISONS + ";":
            listed[opened[-1]] = listed[opened[-1]]._replace(kind=";")
        elif opened and token.kind == ")" and listed[opened.pop()].kind == ";":
            listed[place] = token._replace(kind=";")
    return listed


def _pieces(source: str, tokens: list[Token]) -> Iterator[tuple[str, Clause]]:
    """What stands between the gaps outside all brackets, each after its strongest gap."""
    piece: list[Token] = []
    opened: list[Token] = []
    gaps = ["\n", BREAK, ",", ";", ":", "."]
    gap = "."
    for token in [*tokens, Token(".", "")]:
        if token.kind == ":" and piece:
            place = Clause(source, (*piece, token)).place
            raise ParseError(f"{place}: this may begin another algebra or case; paste only one")
        if token.kind in gaps and not opened:
            if piece:
                yield gap, Clause(source, tuple(piece), is_loose=gap.isspace())
            gap, piece = token.kind if piece else max(gap, token.kind, key=gaps.index), []
        elif not token.kind.isspace():
            piece.append(token)
        if token.kind in "([{⟦⟨":
            opened.append(token)
        elif token.kind in ")]}⟧⟩" and (
            not opened or opened.pop().kind + token.kind not in ("()", *BRACKETS)
        ):
            raise ParseError(f"{_line(source, token.start)}: this {token.kind} closes nothing")
    if opened:
        raise ParseError(f"{_line(source, opened[-1].start)}: a {opened[-1].kind} is never closed")


def _whole_sides(pieces: Iterator[tuple[str, Clause]]) -> list[tuple[str, Clause]]:
    """Join the pieces on both sides of a sign that needs two operands."""
    signs = COMPARISONS + PRODUCTS + "/^∖"
    joined: list[tuple[str, Clause]] = []
    for gap, piece in pieces:
        # The dot of `· ▷ · = 0` stands for any element, and `∈ ℂ` is complete.
        needs_left = piece.shape[0] in signs and not re.match(f"·[{PRODUCTS}]", piece.shape)
        if piece.is_loose and (needs_left or joined[-1][1].tokens[-1].text in signs + "+-"):
            # Some authors repeat the sign at which they break a line.
            is_repeated = piece.shape[0] == joined[-1][1].shape[-1]
            joined[-1] = joined[-1][0], joined[-1][1] + piece[is_repeated:]
        else:
            joined.append((gap, piece))
    return joined
