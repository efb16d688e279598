"""Text as tokens. A token is the text that was typed, and its `value` is what that means."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache

from lark import Token

from postlie import limits
from postlie.errors import ParseError, quoted
from postlie.syntax.names import FUNCTIONS, NAME
from postlie.syntax.nodes import TRIANGLE
from postlie.syntax.notation import BRACES, DOTS, MINUSES, TRIANGLES, Notation
from postlie.syntax.numerals import FRACTIONS, NUMERAL, SUPERSCRIPT, in_ascii, number_end

#: The kind and the value of each sign.
_Signs = dict[str, tuple[str, str]]

_SIGNS: _Signs = {
    spelling: (kind, value)
    for kind, value, spellings in [
        ("_EQUALS", "", ["=="]),
        ("_PLUS", "", "+＋"),
        ("_MINUS", "", MINUSES),
        ("INFIX", TRIANGLE, TRIANGLES),
        ("CARET", "", ["^", "**"]),
        ("TIMES", "", ["*", "×", *DOTS]),
        ("_SLASH", "", "/∕／"),
        ("_COMMA", "", ",，"),
        ("_OPEN", "", "(（"),
        ("_CLOSE", "", ")）"),
        ("LEFT", "bracket", "[［"),
        ("_RIGHT", "", "]］"),
        ("LEFT_DOUBLE", "double_bracket", "⟦"),
        ("_RIGHT_DOUBLE", "", "⟧"),
    ]
    for spelling in spellings
}
_OPENING = {"_OPEN", "LEFT", "LEFT_BRACE", "LEFT_DOUBLE"}
_CLOSING = {"_CLOSE", "_RIGHT", "_RIGHT_BRACE", "_RIGHT_DOUBLE"}
_NUMBERS = {"NUMBER", "FRACTION"}
_STARTS_OPERAND = {"NAME", "TREE", "FUNCTION", *_NUMBERS, *_OPENING}
_ENDS_OPERAND = {"NAME", "TREE", "SUPERSCRIPT", *_NUMBERS, *_CLOSING}

_HINTS = {
    "@": "in text the product ▷ is written |>",
    "=": "an identity is written with ==",
    "∗": "the product ∗ is written star(A, B)",
    "√": "a square root is written sqrt(3)",
    "⁄": "a fraction is written 1/2",
    **dict.fromkeys("′’", "a prime is written '"),
}


def tokens_of(text: str, notation: Notation) -> Iterator[Token]:
    """Trees are single tokens, and factors side by side have a `TIMES` between them."""
    tokens = list(_scan(text, notation))
    depth = deepest = 0
    for token in tokens:
        depth += (token.type in _OPENING) - (token.type in _CLOSING)
        deepest = max(deepest, depth)
    limits.enforce("nesting", deepest, "the depth of brackets")
    refined = _refine(tokens, notation)
    return _with_multiples(refined, notation) if notation.symbols else refined


def unexpected(token: Token) -> str:
    return f"unexpected {quoted(str(token))} at position {(token.start_pos or 0) + 1}"


def _token(kind: str, text: str, value: str, start: int | None, end: int | None) -> Token:
    token = Token(kind, text, start, end_pos=end)
    token.value = value
    return token


@lru_cache(maxsize=64)
def _lexicon(symbols: tuple[tuple[str, str], ...]) -> tuple[re.Pattern[str], _Signs]:
    signs, declared = dict(_SIGNS), dict(symbols)
    if BRACES in declared:
        signs |= {"{": ("LEFT_BRACE", declared.pop(BRACES)), "}": ("_RIGHT_BRACE", "")}
    for alike in (TRIANGLES, DOTS):
        for symbol in declared.keys() & alike:
            signs |= dict.fromkeys(alike, ("INFIX", declared[symbol]))
    signs |= {symbol: ("INFIX", name) for symbol, name in declared.items()}
    has_dot = any("." in symbol for symbol in declared)
    number = r"\d+(?:\.\d+)?" if has_dot else r"\d+(?:\.\d*)?|\.\d+"
    longest_first = "|".join(map(re.escape, sorted(signs, key=len, reverse=True)))
    # The Ogham space is drawn as a dash.
    pattern = (
        rf"[^\S\u1680]*+(?:(?P<NUMBER>{number})|(?P<NAME>{NAME})|(?P<SUPERSCRIPT>{SUPERSCRIPT})"
        rf"|(?P<sign>{longest_first})|(?P<other>.))"
    )
    return re.compile(pattern), signs


def _scan(text: str, notation: Notation) -> Iterator[Token]:
    pattern, signs = _lexicon(tuple(notation.symbols.items()))
    end = 0
    while match := pattern.match(text, end):
        kind = match.lastgroup or ""
        (start, end), value = match.span(kind), match[kind]
        if kind == "sign":
            kind, value = signs[value]
        elif kind == "NAME":
            if not value.isascii() or BRACES in notation.symbols:
                kind, value = _first_in_word(value, notation)
                end = start + len(value)
        elif kind == "NUMBER":
            end = number_end(text, start, end, notation)
        elif kind == "other":
            name = "" if value.isascii() else unicodedata.name(value, "").lower()
            hint = f"; {_HINTS[value]}" if value in _HINTS else f", {name}" * bool(name)
            raise ParseError(unexpected(Token(kind, value, start)) + hint)
        if kind in _NUMBERS or kind == "SUPERSCRIPT":
            value = in_ascii(text[start:end])
        yield _token(kind, text[start:end], value, start, end)


def _first_in_word(word: str, notation: Notation) -> tuple[str, str]:
    """Unicode counts ² and ½ as parts of words. They are numbers, unless a user's name has them."""
    if notation.is_taken(word):
        return "NAME", word
    stem = word.partition("{")[0]
    numerals = list(NUMERAL.finditer(stem))
    for numeral in reversed(numerals[:10]):
        if notation.is_taken(stem[: numeral.end()]):
            return "NAME", stem[: numeral.end()]
    if not numerals:
        return "NAME", stem if BRACES in notation.symbols and "," in word else word
    if numerals[0].start():
        return "NAME", stem[: numerals[0].start()]
    return "FRACTION" if word[0] in FRACTIONS else "SUPERSCRIPT", numerals[0][0]


def _refine(tokens: list[Token], notation: Notation) -> Iterator[Token]:
    index, previous = 0, Token("", "")
    while index < len(tokens):
        token = tokens[index]
        if notation.labels and _label_at(tokens, index, notation.labels) is not None:
            tree, stop = _read_tree(tokens, index, notation.labels)
            typed, end = "".join(tokens[index:stop]), tokens[stop - 1].end_pos
            token, index = _token("TREE", typed, tree, token.start_pos, end), stop
        else:
            index += 1
        if token.type == "NAME" and _kind(tokens, index) == "_OPEN":
            is_built_in = token in FUNCTIONS and (token == "sqrt" or not notation.is_taken(token))
            if is_built_in or token in notation.functions:
                token.type = "FUNCTION"
        if previous.type in _ENDS_OPERAND and token.type in _STARTS_OPERAND:
            if previous.type in _NUMBERS and token.type in _NUMBERS:
                raise ParseError(
                    f"the numbers {quoted(str(previous))} and {quoted(str(token))} "
                    "stand side by side; put + or * between them"
                )
            touches = previous.end_pos == token.start_pos and token.type != "FRACTION"
            yield Token("TIMES", "" if touches else " ")
        yield token
        previous = token


def _with_multiples(tokens: Iterable[Token], notation: Notation) -> Iterator[Token]:
    """After nothing but scalars, a sign of multiplication is that, even if it is declared."""
    # For each open bracket: whether it holds an element, and whether its last operand does.
    in_group, in_operand, previous = [False], [False], ""
    for token in tokens:
        if token.type in _OPENING:
            in_group.append(False)
            in_operand.append(False)
        elif token.type in _CLOSING and len(in_group) > 1:
            in_operand.pop()
            if in_group.pop():
                in_group[-1] = in_operand[-1] = True
        elif token.type == "TREE" or (token.type == "NAME" and not notation.is_scalar_name(token)):
            in_group[-1] = in_operand[-1] = True
        elif token.type == "INFIX" and token in ("*", "×", ".", *DOTS) and not in_operand[-1]:
            token.type = "TIMES"
        elif token.type in ("INFIX", "_PLUS", "_MINUS", "_COMMA", "_EQUALS"):
            in_operand[-1] &= previous not in _ENDS_OPERAND
        yield token
        previous = token.type


def _kind(tokens: list[Token], index: int) -> str:
    return tokens[index].type if index < len(tokens) else "$END"


def _label_at(tokens: list[Token], index: int, labels: frozenset[str]) -> str | None:
    """The label of the tree that starts at `index`, if one does."""
    token = tokens[index]
    if token.type == "LEFT" and "" in labels:
        return ""
    return str(token) if token.type == "NAME" and token in labels else None


def _read_tree(tokens: list[Token], index: int, labels: frozenset[str]) -> tuple[str, int]:
    """The tree at `index` without its commas and spaces, and the index after it."""
    pieces, depth = [], 0
    while index < len(tokens):
        token, label = tokens[index], _label_at(tokens, index, labels)
        index += 1
        if label == "":
            pieces.append("[")
            depth += 1
        elif label and _kind(tokens, index) == "LEFT" and tokens[index].start_pos == token.end_pos:
            pieces.append(f"{label}[")
            depth += 1
            index += 1
        elif label:
            pieces.append(f"{label}[]")
        elif token.type == "_RIGHT":
            pieces.append("]")
            depth -= 1
        elif token.type != "_COMMA" or tokens[index - 2].type in ("LEFT", "_COMMA"):
            raise ParseError(_not_a_subtree(token, labels))
        if not depth:
            return "".join(pieces), index
    raise ParseError("a tree lacks its closing ]")


def _not_a_subtree(token: Token, labels: frozenset[str]) -> str:
    place = f"{unexpected(token)} in a tree"
    if "" in labels:
        return f"{place}; the Lie bracket is written bracket(x, y) here"
    return f"{place}; every node starts with one of the labels {', '.join(sorted(labels))}"
