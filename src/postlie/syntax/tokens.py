"""Text as tokens, each of which knows where it stands.

Typed text has whole words, so that `ef` is one name. In print, which is LaTeX or a pasted formula,
each letter is a token, and `spelling` joins them.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

import attrs

from postlie.errors import ParseError, quoted
from postlie.syntax.names import NAME
from postlie.syntax.nodes import BLACK_TRIANGLE, STAR, TRIANGLE, Node
from postlie.syntax.notation import BRACES, DOTS, TRIANGLES, Notation
from postlie.syntax.symbols import ACCENT_NAMES, MEANINGS, UNICODE_FONTS, VARIANTS


@attrs.define(eq=False)
class Token:
    """`text` is what was typed between `start` and `end`, and `value` is what that means."""

    type: str
    value: str
    text: str = ""
    start: int = 0
    end: int = 0
    #: Whether a space stands before it.
    is_spaced: bool = False
    #: The tree of a token that is a whole operand or exponent.
    node: Node | None = None
    font: str = ""
    accent: str = ""
    primes: str = ""
    lower: tuple["Token", ...] = ()
    upper: tuple["Token", ...] = ()
    #: The arguments of a fraction or a root.
    parts: tuple[tuple["Token", ...], ...] = ()

    @property
    def is_decorated(self) -> bool:
        return bool(self.accent or self.primes or self.lower or self.upper)

    def retyped(self, type: str, value: str, node: Node | None = None) -> "Token":
        """Another token at the same place, without decoration."""
        return Token(type, value, self.text, self.start, self.end, self.is_spaced, node)


class MisplacedError(ParseError):
    """Knows where in the text it arose, so that a long text can name the line."""

    position = 0


def misplaced(token: Token, cause: str) -> MisplacedError:
    error = MisplacedError(cause)
    error.position = token.start
    return error


def unexpected(token: Token, hint: str = "") -> MisplacedError:
    character = token.text if len(token.text) == 1 and not token.text.isascii() else ""
    if not hint and token.type == "SIGN":
        hint = _HINTS.get(token.value, "")
    name = unicodedata.name(character, "").lower() if character and token.type == "SIGN" else ""
    ending = f"; {hint}" if hint else f", {name}" if name else ""
    return misplaced(
        token, f"unexpected {quoted(token.text)} at position {token.start + 1}{ending}"
    )


_HINTS = {
    "@": "in text the product ▷ is written |>",
    "√": "a square root is written sqrt(3)",
    "⁄": "a fraction is written 1/2",
    "∑": "write out the terms of the sum",
    **dict.fromkeys("′’'", "a prime is written ', directly after its name"),
}
_TYPES = {
    sign: type
    for type, signs in {
        "PLUS": "+",
        "MINUS": "-",
        "EITHER": "±∓",
        "TIMES": "*×·",
        "SLASH": "/",
        "REMAINDER": "%",
        "CARET": "^",
        "TENSOR": "⊗",
        "COMMA": ",",
        "OPEN": "([{⟦⟨",
        "CLOSE": ")]}⟧⟩",
        "COMPARISON": "=≠<>≤≥∈∉",
        "CONGRUENT": "≡≢",
    }.items()
    for sign in signs
}
#: The signs that papers write between the two operands of a product.
PRODUCTS = frozenset("▷◁▶◀·∘•*∗⋆⋄≻≺⊢⊣⊥×□⊙@")
#: The operations that these signs stand for unless a variety declares them.
OPERATORS = {"▷": TRIANGLE, "▶": BLACK_TRIANGLE, "∗": STAR, "⋆": STAR}

_FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞↉"
_SUPERSCRIPT = "[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+"
NUMERAL = re.compile(f"{_SUPERSCRIPT}|[{_FRACTIONS}]")
_EXPONENT = re.compile(rf"(?=(?P<name>{NAME}))[eEdD](?P<sign>[-+−]?)(?P<digits>[0-9]++)(?!\.)")
_REST_OF_TERM = re.compile(r"[^\W\d]|[(\[/^]")


def split_outside(
    tokens: Sequence[Token], is_cut: Callable[[Token], bool]
) -> Iterator[tuple[Token | None, list[Token]]]:
    """The parts between the cuts that are outside all brackets, each after its cut.

    >>> parts = split_outside(typed("[x, y], z", Notation()), lambda token: token.value == ",")
    >>> [len(part) for _, part in parts]
    [5, 1]
    """
    cut, part, depth = None, list[Token](), 0
    for token in tokens:
        if not depth and is_cut(token):
            yield cut, part
            cut, part = token, []
        else:
            depth += (token.type == "OPEN") - (token.type == "CLOSE")
            part.append(token)
    yield cut, part


def split_text(text: str, separators: str) -> list[str]:
    """The parts of a typed text between these characters, outside all brackets.

    >>> split_text("r3(1, 2) + sl2", "+")
    ['r3(1, 2)', 'sl2']
    """
    characters = [Token(_TYPES.get(c, "SIGN"), c, c) for c in text]
    parts = split_outside(characters, lambda token: token.value in separators)
    return ["".join(token.text for token in part).strip() for _, part in parts]


def in_ascii(number: str) -> str:
    """With the digits 0 to 9 in place of superscripts and of those of other scripts."""
    if number.isascii():
        return number.lower()
    plain = unicodedata.normalize("NFKC", number).lower().replace("−", "-")
    return "".join(str(unicodedata.decimal(sign, sign)) for sign in plain)


def _longest_first(spellings: Sequence[str]) -> str:
    return "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))


@lru_cache(maxsize=64)
def _lexicon(
    symbols: tuple[tuple[str, str], ...], has_legs: bool, has_indices: bool
) -> tuple[re.Pattern[str], dict[str, tuple[str, str]]]:
    """The pattern of a typed token, and the type and the value of each sign."""
    known = {sign: (type, sign) for sign, type in _TYPES.items() if sign not in "{}⟨⟩"}
    known |= {sign: ("INFIX", name) for sign, name in OPERATORS.items()}
    # In typed text, ⁄ belongs to ½, and [| may start [|a| x, y].
    others = {s: m for s, m in MEANINGS.items() if s[0] != "\\" and s not in ("⁄", "[|", "|]")}
    signs = known | {spelling: known[sign] for spelling, sign in others.items() if sign in known}
    signs |= {s: ("SIGN", "…") for s, sign in others.items() if sign == "…"}
    signs["∆"] = "NAME", "Δ"
    declared = dict(symbols)
    if declared.pop(BRACES, None) or has_indices:
        signs |= {"{": ("OPEN", "{"), "}": ("CLOSE", "}")}
    if declared and not has_indices:
        # Next to a declared sign, these would swallow a part of it.
        signs = {s: v for s, v in signs.items() if len(s) == 1 or s in ("|>", "==", "**")}
    for alike in (TRIANGLES, DOTS):
        for symbol in declared.keys() & alike:
            signs |= dict.fromkeys(alike, ("INFIX", declared[symbol]))
    signs |= {symbol: ("INFIX", name) for symbol, name in declared.items()}
    has_dot = any("." in symbol for symbol in declared)
    number = r"\d+(?:\.\d+)?" if has_dot else r"\d+(?:\.(?!\.)\d*)?|\.\d+"
    leg = r"(?P<LEG>_\(\s*\d+\s*\)|₍[₀-₉]+₎)|" if has_legs else ""
    name = r"[^\W\d][\w']*?(?=_\()|" if has_legs else ""
    # The Ogham space is drawn as a dash.
    pattern = (
        rf"[^\S\u1680]*+(?:(?P<NUMBER>{number})|{leg}(?P<NAME>{name}{NAME})"
        rf"|(?P<SUPERSCRIPT>{_SUPERSCRIPT})|(?P<known>{_longest_first([*signs])})|(?P<SIGN>.))"
    )
    return re.compile(pattern), signs


def typed(text: str, notation: Notation, start: int = 0, stop: int | None = None) -> list[Token]:
    """The tokens of a text without LaTeX, or of a part of it."""
    pattern, signs = _lexicon(tuple(notation.symbols.items()), notation.hopf, notation.indexed)
    tokens, end, stop = [], start, len(text) if stop is None else stop
    has_special_words = notation.indexed or BRACES in notation.symbols
    while match := pattern.match(text, end, stop):
        kind = match.lastgroup or ""
        before, (start, end), value = end, match.span(kind), match[kind]
        lower: tuple[Token, ...] = ()
        if kind == "known":
            kind, value = signs[value]
        elif kind == "NAME" and (has_special_words or not value.isascii()):
            kind, value = _first_in_word(value, notation)
            end = start + len(value)
            if notation.indexed and "{" in value and not notation.is_taken(value):
                value = value.partition("{")[0]
                lower = tuple(typed(text, notation, start + len(value) + 1, end - 1))
                if not lower:
                    raise ParseError(f"{quoted(text[start:end])} lacks its index")
        elif kind == "NUMBER":
            end = _number_end(text, start, end, notation)
        if kind in ("NUMBER", "FRACTION", "SUPERSCRIPT", "LEG"):
            value = in_ascii(text[start:end]).strip("_() ")
        tokens.append(Token(kind, value, text[start:end], start, end, start > before, lower=lower))
    return tokens


def _first_in_word(word: str, notation: Notation) -> tuple[str, str]:
    """Unicode counts ² and ½ as parts of words. They are numbers, unless a user's name has them."""
    if notation.is_taken(word):
        return "NAME", word
    stem = word.partition("{")[0]
    first = NUMERAL.search(stem)
    if first is None:
        is_operation = BRACES in notation.symbols and "," in word and not notation.indexed
        return "NAME", stem if is_operation else word
    for numeral in reversed([*NUMERAL.finditer(stem, 0, first.start() + 100)][:10]):
        if notation.is_taken(stem[: numeral.end()]):
            return "NAME", stem[: numeral.end()]
    if first.start():
        return "NAME", stem[: first.start()]
    return "FRACTION" if word[0] in _FRACTIONS else "SUPERSCRIPT", first[0]


def _number_end(text: str, start: int, end: int, notation: Notation) -> int:
    """Where the number ends whose digits are `text[start:end]`: with a name e, 2e-3f is a sum."""
    if (match := _EXPONENT.match(text, end)) is None:
        return end
    mantissa, letter = text[start:end], text[end]
    name, sign, digits = match.group("name", "sign", "digits")
    if letter in "dD" and ("." not in mantissa or notation.is_taken(letter)):
        # Fortran's 1.5D-3 is a number only where it can be nothing else.
        return end
    is_like_a_float = "." in mantissa or mantissa == "1" or digits[0] == "0"
    if not sign:
        # Beside e1 or E11, the 2e3 or 2E13 of a slip must not pass for a number.
        rivals = [name, letter, *([] if is_like_a_float else [letter + "1", letter + "11"])]
        return end if name != match[0] or any(map(notation.is_taken, rivals)) else match.end()
    is_a_sum = not is_like_a_float and _REST_OF_TERM.match(text, match.end())
    if not notation.is_taken(letter) and not (is_a_sum and notation.has_variables):
        return match.end()
    if not is_a_sum:
        notation.doubt(
            f"beside the name {letter}, {mantissa}{match[0]}",
            f"{mantissa}*10^{sign.strip('+')}{digits.lstrip('0') or 0} for one number",
            f"{mantissa} {letter} {sign} {digits} for a sum",
        )
    return end


_LOWERED = "₀-₎ₐ-ₜᵢ-ᵪⱼ"
_RAISED = "⁰¹²³⁴-ⁿⁱᵃᵇᶜᵈᵉᵏᵐᵖʳˢᵗ"
_NEW_LINE = r"(?:\r\n?|[\n\v\f\x85\u2028\u2029])"
_IN_PRINT = (
    r"(?P<REMAINDER>%(?= *\d+ *(?:[=≠]|!=)))"
    r"|(?P<comment>(?:%|(?<!\S)#(?!\d)|(?<![^\n])```)[^\r\n]*|[\u200b\u2061\u2062\ufeff\u00ad])"
    rf"|(?P<paragraph>{_NEW_LINE}(?:[ \t]*{_NEW_LINE})+)|(?P<line>{_NEW_LINE})"
    r"|(?P<quad>[\t\u2001\u2003])|(?P<space>[^\S\u1680]|~)"
    r"|(?P<double>\[(?:\\!)+\[|\](?:\\!)+\])"
    r"|\\langle\\mathrm\{U\{\+\}(?P<code>[0-9A-F]{4,5})\}\\rangle ?"
    r"|(?P<known>SIGNS)|(?P<MACRO>\\[A-Za-z]+|\\[^\r\n]|\\)|(?P<ARGUMENT>#[1-9])"
    r"|(?P<NUMBER>\d+(?:(?:\.|\{,\})\d+)?|\.\d+)"
    rf"|(?P<lowered>[{_LOWERED}]+(?:,[{_LOWERED}]+)*)|(?P<raised>[{_RAISED}]+)"
    r"|(?P<character>.[\u0300-\u036f]*)"
)
_STRUCTURE = {"{": "GROUP", "}": "UNGROUP", "_": "SCRIPT", "^": "SCRIPT", "'": "SCRIPT"}
_BREAKS = {"&": "cell", "$": "formula"}


def in_print(text: str, notation: Notation) -> Iterator[Token]:
    """The tokens of LaTeX or of a pasted formula, before `latex` gives them their structure."""
    long_signs = [s for s in (*MEANINGS, *notation.symbols) if len(s) > 1 and s[0] not in "\\{"]
    signs = _longest_first([sign for sign in long_signs if sign.isascii()])
    is_spaced = False
    for match in re.finditer(_IN_PRINT.replace("SIGNS", signs), text, re.DOTALL):
        kind = match.lastgroup or ""
        if kind not in ("space", "comment"):
            for token in _printed(kind, match[kind]):
                token.text, token.start, token.end = match[0], match.start(), match.end()
                token.is_spaced, is_spaced = is_spaced, False
                yield token
        is_spaced |= kind in ("space", "line", "paragraph", "quad")


def _printed(kind: str, piece: str) -> list[Token]:
    match kind:
        case "paragraph" | "line" | "quad":
            return [Token("BREAK", kind)]
        case "double":
            return [symbol("⟦" if piece[0] == "[" else "⟧")]
        case "code":
            return [symbol(chr(int(piece, 16)))]
        case "NUMBER":
            return [Token(kind, in_ascii(piece.replace("{,}", ".")))]
        case "lowered" | "raised":
            inside = re.findall(r"\d+|.", unicodedata.normalize("NFKC", piece))
            script = Token("SCRIPT", "_" if kind == "lowered" else "^")
            parts = [Token("NUMBER", x) if x.isdigit() else symbol(x) for x in inside]
            return [script, Token("GROUP", "{"), *parts, Token("UNGROUP", "}")]
        case "character" if piece in _BREAKS:
            return [Token("BREAK", _BREAKS[piece])]
        case "character" if piece in _STRUCTURE:
            return [Token(_STRUCTURE[piece], piece)]
        case "character" | "known":
            return [symbol(piece)]
    return [Token(kind, piece)]


def symbol(spelling: str) -> Token:
    """The token of one letter or sign, in any of its spellings and with any accents."""
    character = MEANINGS.get(spelling, spelling)
    if character in ("'", "^"):
        return Token("SCRIPT", character)
    character = unicodedata.normalize("NFC", character)
    if character in _TYPES or character in _FRACTIONS:
        return Token(_TYPES.get(character, "FRACTION"), in_ascii(character))
    first, *marks = list(unicodedata.normalize("NFD", character))
    if marks and not {*marks} <= ACCENT_NAMES.keys():
        first, marks = character, []
    first, accent = MEANINGS.get(first, first), "".join(ACCENT_NAMES[mark] for mark in marks)
    if first in VARIANTS:
        return Token("LETTER", VARIANTS[first][0], font=VARIANTS[first][1], accent=accent)
    plain, name = unicodedata.normalize("NFKC", first), unicodedata.name(first[0], "")
    if plain.isdecimal() or plain.isalpha():
        font = next((font for word, font in UNICODE_FONTS.items() if word in name), "")
        kind = "NUMBER" if plain.isdecimal() else "LETTER"
        return Token(kind, in_ascii(plain) if kind == "NUMBER" else plain, font=font, accent=accent)
    return Token("LETTER" if first == "∂" else _TYPES.get(first, "SIGN"), first, accent=accent)


def is_latex(text: str, notation: Notation) -> bool:
    """Typed text has no backslash, unless a declared name or sign has one."""
    if not (
        "\\" in text or "$" in text or "^{" in text or (notation.has_variables and "_{" in text)
    ):
        return False
    # The braces of a name may hold any text in quotes.
    if re.search(r'\{[^{}]*"', text):
        return False
    declared = (*notation.names, *notation.symbols)
    return notation.latex and not any(re.search(r"[\\$]", name) for name in declared)
