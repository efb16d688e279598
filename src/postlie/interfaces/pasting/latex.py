"""LaTeX and Unicode in one plain spelling. Lines keep their numbers."""

import re
import unicodedata
from collections.abc import Callable

from postlie.display.names import GREEK
from postlie.errors import ParseError, quoted

#: Layout that may part two relations, or only two pieces of one: a new cell, row or formula.
BREAK = "\t"
#: Stands before a bold, Fraktur or script letter.
FONT = "\ue000"
ACCENTS = dict(
    zip(
        ("grave", "acute", "hat", "tilde", "bar", "dot", "ddot", "check"),
        "\u0300\u0301\u0302\u0303\u0304\u0307\u0308\u030c",
        strict=True,
    )
)

# A space that was asked for, unlike one that only ends the name of a macro.
_SPACE = "\u00a0"
_MEANINGS = {
    "": r"\left \right \! \displaystyle \textstyle \scriptstyle \nonumber \notag \rm \it \small "
    r"\footnotesize \noindent \centering \allowbreak \/ \ensuremath \mathbin \mathrel \boxed "
    "\u200b \u2061 \u2062 \ufeff \u00ad "
    + " ".join(
        rf"\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in [*"lr", ""]
    ),
    _SPACE: r"\, \; \: \> \thinspace \enspace ~",
    BREAK: r"& $ \\ \( \) \[ \] \quad \qquad \cr \newline \par \hfill \hline \toprule \midrule "
    r"\bottomrule \smallskip \medskip \bigskip",
    FONT: r"\bf \cal \mathbf \boldsymbol \bm \pmb \mathfrak \frak \mathcal \mathscr \mathbb \Bbb "
    r"\mathsf \vec",
    ";": r"\item",
    ":": r"\colon",
    "=": r"\coloneqq ≔",
    "-": "− – ‐ ‑ ‒",
    "/": "⁄ ∕",
    "'": r"\prime ′ ’",
    "_": r"\_",
    "▷": r"\triangleright \vartriangleright \rhd ⊳ ▹",
    "◁": r"\triangleleft \vartriangleleft \lhd ⊲ ◃",
    "▶": r"\blacktriangleright ▸",
    "·": r"\cdot \cdotp \centerdot ⋅ ∙",
    "∘": r"\circ ◦ ○",
    "•": r"\bullet",
    "*": r"\ast ∗",
    "⋆": r"\star",
    "⋄": r"\diamond",
    "≻": r"\succ",
    "≺": r"\prec",
    "⊢": r"\vdash",
    "⊣": r"\dashv",
    "⊥": r"\perp \bot",
    "×": r"\times",
    "{": r"\{ \lbrace",
    "}": r"\} \rbrace",
    "[": r"\lbrack",
    "]": r"\rbrack",
    "⟦": r"\llbracket \lBrack 〚",
    "⟧": r"\rrbracket \rBrack 〛",
    "⟨": r"\langle",
    "⟩": r"\rangle",
    "|": r"\vert \lvert \rvert",
    "≠": r"\neq \ne",
    "≤": r"\leq \le \leqslant ⩽",
    "≥": r"\geq \ge \geqslant ⩾",
    "∈": r"\in",
    "∉": r"\notin",
    "\u0338": r"\not",
    "∖": r"\setminus \backslash \smallsetminus",
    "±": r"\pm",
    "∓": r"\mp",
    "…": r"\dots \ldots \cdots \vdots ⋯",
    " for all ": r"\forall ∀",
    "l": r"\ell",
    "ħ": r"\hbar",
}
_SYMBOLS = {
    **{spelling: plain for plain, spellings in _MEANINGS.items() for spelling in spellings.split()},
    **{f"\\{variant}{name}": letter for name, letter in GREEK.items() for variant in ("", "var")},
    "\\ ": _SPACE,
    "\\\n": "\n",
    "\t": BREAK,
}
_WORDS = {"text", "textrm", "textit", "textbf", "textup", "textnormal", "emph", "mbox", "intertext"}
_NAMES = {"mathit", "mathrm", "operatorname", "texttt", "mathtt"}
_ACCENT_MACROS = ACCENTS | {
    "overline": ACCENTS["bar"],
    "widehat": ACCENTS["hat"],
    "widetilde": ACCENTS["tilde"],
}
_ARGUMENT = r"\s*\{(?:[^{}]|\{[^{}]*\})*\}"
_OPTION = r"(?:\[[^\[\]\n]*\])?"
_COMMENT = r"(?m)(\\.)|%.*|(?:^|(?<=\s))#.*|^```\w*$"
_DEFINITION = (
    r"\\(?:(?:re)?newcommand\*?|def)\{?(\\[A-Za-z]+)\}?\{((?:[^{}\n]|\{[^{}\n]{0,50}\}){0,50})\}"
)
_Replacement = str | Callable[[re.Match[str]], str]
# What goes before the macros are read, in this order.
_REWRITES: list[tuple[str, _Replacement]] = [
    (r"(\\\\)\*?(?:\[\s*-?[\d.]+\s*[a-z]{2}\s*\])?", r"\1 "),
    (r"\\left\s*\\\{(?=\s*\\begin)|\\(?:left|right)\s*\.", ""),
    (r"(\\end\{\w+\}\s*)\\right\s*\\\}", r"\1"),
    (rf"\\(?:label|tag|[hv]space|documentclass|usepackage)\*?{_OPTION}{_ARGUMENT}", r"\\quad "),
    (rf"\\begin\{{(?:array|tabular|align(?:ed)?at\*?)\}}{_OPTION}{_ARGUMENT}", ";"),
    (r"\\(?:begin|end)\{[A-Za-z]+\*?\}(?:\[[a-z!]+\])?", ";"),
    (r"\\langle\\mathrm\{U\{\+\}([0-9A-F]{4,5})\}\\rangle ?", lambda m: chr(int(m[1], 16))),
    (r"\[(?:\\!)+\[|\[\||\[\[(?=[^\[\]]*\]\])", "⟦"),
    (r"\](?:\\!)+\]|\|\]", "⟧"),
    (r"(⟦[^\[\]⟧]*)\]\]", r"\1⟧"),
    (r"(?<=[0-9])\{,\}(?=[0-9])", "."),
    (r"\|>", "▷"),
    (r"!=|<>|=/=", "≠"),
    (r"<=", "≤"),
    (r">=", "≥"),
    (r"[:=]=", "="),
    (r"\*\*", "^"),
    (r"\+/-", "±"),
    (r"\.\.\.", "…"),
    ("[⁰¹²³⁴-⁻]+", lambda m: f"^{{{unicodedata.normalize('NFKC', m[0])}}}"),
    ("[₀-₋ₐ-ₜᵢ-ᵪⱼ]+", lambda m: f"_{{{unicodedata.normalize('NFKC', m[0])}}}"),
]
_PIECE = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_LATE_INDEX = re.compile(r"(\^\([^()]*\))(_\{[^{}]*\}|_[0-9]+|_\w)")


def plain_spelling(text: str) -> str:
    r"""Macros become their symbols, and what is only layout becomes a space or a `BREAK`.

    >>> plain_spelling(r"\mathrm{e}_1 \circ e₂ = -\tfrac12\,\alpha^2 e_{1} % a remark")
    'e_1 ∘ e_{2} = -((1)/(2)) α^(2) e_{1} '
    """
    text = re.sub("\r\n?|[\v\f\x85\u2028\u2029]", "\n", text)
    text = _with_own_macros(_rewritten(text, _COMMENT, r"\1"))
    for pattern, replacement in _REWRITES:
        text = _rewritten(text, pattern, replacement)
    reader = _Reader(text)
    try:
        plain = reader.group(is_inner=False)
    except (ParseError, RecursionError) as error:
        cause = error if isinstance(error, ParseError) else "the braces are nested too deeply"
        line = text.count("\n", 0, reader.position - 1) + 1
        raise ParseError(f"line {line}: {cause}") from None
    plain = re.sub(r"\u0338 *([=∈])", "\\1\u0338", plain).replace(_SPACE, " ")
    plain = re.sub(rf"{FONT}\s*(?=[^\W\d])|({FONT})", lambda m: "" if m[1] else FONT, plain)
    return _LATE_INDEX.sub(r"\2\1", unicodedata.normalize("NFC", plain))


def _with_own_macros(text: str) -> str:
    """Short ones without arguments. One that uses another is refused later, as not known."""
    bodies = dict(re.findall(_DEFINITION, text))
    text = _rewritten(text, _DEFINITION, "")
    return re.sub(
        r"\\[A-Za-z]+|\\.", lambda m: f"{bodies[m[0]]}{{}}" if m[0] in bodies else m[0], text
    )


def _rewritten(text: str, pattern: str, replacement: _Replacement) -> str:
    def replace(match: re.Match[str]) -> str:
        new = match.expand(replacement) if isinstance(replacement, str) else replacement(match)
        return new + "\n" * (match[0].count("\n") - new.count("\n"))

    return re.sub(pattern, replace, text)


class _Reader:
    def __init__(self, text: str) -> None:
        self.text, self.position = text, 0

    def take(self, pattern: str | re.Pattern[str]) -> str:
        """Pass over what matches here, if anything does."""
        match = re.compile(pattern).match(self.text, self.position)
        self.position = match.end() if match else self.position
        return match[0] if match else ""

    def group(self, *, is_inner: bool = True) -> str:
        pieces: list[str] = []
        start = self.position
        while (piece := self.take(_PIECE)) not in ("", "}"):
            while piece in "_^'" and pieces and pieces[-1] == " ":
                pieces.pop()
            if piece == r"\over" and is_inner:
                return f"(({''.join(pieces)})/({self.group()}))"
            pieces.append(self.piece(piece))
        if is_inner != bool(piece):
            self.position = start if is_inner else self.position
            raise ParseError("a { is never closed" if is_inner else "a } closes nothing")
        return "".join(pieces)

    def argument(self) -> str:
        lines = self.take(r"\s*").count("\n")
        piece = self.take(_PIECE)
        if piece in ("", "}"):
            raise ParseError("a macro lacks its argument")
        value = self.group() if piece == "{" else self.piece(piece)
        return (value + self.argument() if value == FONT else value) + "\n" * lines

    def piece(self, piece: str) -> str:
        if piece in _SYMBOLS:
            if _SYMBOLS[piece] == FONT and self.take(r" *\{"):
                return FONT + self.group()
            return _SYMBOLS[piece]
        if piece == "{":
            return self.braces()
        if piece == "_":
            is_group = self.take(r" *(?=[{\\])|(?=[-+])") or re.match(r"[{\\+-]", self.ahead())
            return f"_{{{self.argument()}}}" if is_group else "_"
        if piece == "^":
            return self.superscript()
        return self.macro(piece[1:]) if piece.startswith("\\") else _character(piece)

    def ahead(self) -> str:
        return self.text[self.position : self.position + 1]

    def braces(self) -> str:
        """In LaTeX braces only group, but plain text has the bracket {x, y} and the name L{-3}."""
        before = self.text[max(self.position - 20, 0) : self.position - 1]
        follows_name = before[-1:].isalnum() and not re.search(r"\\[A-Za-z]+$", before)
        inner = self.group()
        outermost = re.sub(r"\([^()]*\)|\[[^][]*\]|\{[^{}]*\}", "x", inner).strip()
        if "=" in inner:
            return inner
        is_index = follows_name and re.fullmatch(r"-?\d+", inner)
        if "," in outermost[1:-1] or is_index:
            return f"{{{inner}}}"
        if re.search(r"\w *[-+]", outermost) and not inner.startswith(FONT):
            raise ParseError(
                f"LaTeX does not print the braces around {quoted(inner)}; "
                "write parentheses if they group the sum, or else leave them out"
            )
        return inner

    def superscript(self) -> str:
        if self.take(r" *(?=\()") or self.ahead() == "(":
            return "^"
        raised = self.take(r" *-?[0-9]+") or self.argument()
        power = raised.lstrip("' ")
        return "'" * raised.count("'") + (f"^({power})" if power else "")

    def macro(self, name: str) -> str:
        if name in ("frac", "tfrac", "dfrac", "cfrac", "nicefrac", "sfrac"):
            return f"(({self.argument()})/({self.argument()}))"
        if name == "sqrt":
            index = self.take(r"\s*\[\{?[0-9]+\}?\]").strip("[]{} ")
            return f"(({self.argument()})^(1/{index}))" if index else f" sqrt({self.argument()})"
        if name in _WORDS:
            words = self.argument()
            return words if len(words) == 1 else f" {words} "
        if name in _NAMES:
            return self.argument().replace(" ", "")
        if name in _ACCENT_MACROS:
            return re.sub(r"[^\W\d]", rf"\g<0>{_ACCENT_MACROS[name]}", self.argument(), count=1)
        raise ParseError(f"the macro \\{name[:40]} is not known; write what it stands for")


def _character(character: str) -> str:
    """Text from a PDF has ligatures, fractions such as ½, and letters in mathematical fonts."""
    plain, name = unicodedata.normalize("NFKC", character), unicodedata.name(character, "")
    if "⁄" in plain:
        return "(({})/({}))".format(*plain.split("⁄"))
    if character in "\u2001\u2003":
        return BREAK
    is_styled = re.search("BOLD|FRAKTUR|BLACK-LETTER|SCRIPT CAPITAL|DOUBLE-STRUCK", name)
    return FONT * bool(is_styled) + plain
