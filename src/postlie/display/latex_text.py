"""Any characters as LaTeX that shows them: plain ASCII, which pdflatex compiles."""

import re
import unicodedata

from postlie.display.names import printable
from postlie.syntax.symbols import ACCENTS, SPELLINGS

# Commands that work in a formula, in LaTeX and in MathJax alike.
_IN_MATH = {
    **{character: f"{spellings[0]} " for character, spellings in SPELLINGS.items()},
    **{character: f"\\{character}" for character in "#$%&_{} "},
    **{character: f"{{{character}}}" for character in "<>|*"},
    "\\": r"{\backslash}",
    "^": r"\hat{\ }",
    "~": r"{\sim}",
    '"': r'\texttt{"}',
    "'": r"\text{'}",
    "`": r"\grave{\ }",
    "-": r"\text{-}",
    "−": "-",
    "–": r"\text{--}",
    "′": r"{}^{\prime}",
    "⊳": r"\triangleright ",
    "⟦": r"[\![",
    "⟧": r"]\!]",
    "𝟙": r"\mathbf{1}",
    "⋅": r"\cdot ",
    **{symbol: rf"\mathbb{{{letter}}}" for symbol, letter in zip("ℕℤℚℝℂ", "NZQRC", strict=True)},
}
_IN_PROSE = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    **{character: character for character in " '-*"},
    # After \item or \\, a square bracket would start an option.
    "[": "{[}",
    "]": "{]}",
    '"': r'\texttt{"}',
    "–": "--",
}
_SCRIPTS = re.compile("([⁰¹²³⁴-⁾ⁿⁱ]+)|([₀-₎ₐ-ₜᵢⱼ]+)|(.)", re.DOTALL)
_WORDS = re.compile(r"( *\b(?!d?exp\b|log\b)(?:[a-z]{3,}(?:_[a-z]+)*|i[fns]|o[fnr]|to)\b *)")
_NOTATION = re.compile(
    r"(?P<function>d?exp|log)|(?P<star>(?<=exp|log)∗|(?<=S)∗(?=\())"
    r"|(?P<place>[_^])(?P<script>[^\W_]+|\(\d+\))|[⁰-ₜ¹²³]+|."
)


def in_math(text: str) -> str:
    r"""For use inside a formula.

    >>> print(in_math("50% of φ⁻¹"))
    50\%\ of\ \varphi {}^{-1}
    """
    return "".join(_math_piece(*match.groups()) for match in _SCRIPTS.finditer(printable(text)))


def _math_piece(raised: str | None, lowered: str | None, character: str) -> str:
    if script := raised or lowered:
        return f"{{}}{'^' if raised else '_'}{{{in_math(unicodedata.normalize('NFKC', script))}}}"
    if character in _IN_MATH or character.isascii():
        return _IN_MATH.get(character, character)
    if accented := _accented(character):
        return rf"\{accented[0][0]}{{{accented[1]}}}"
    return rf"\langle\mathrm{{U{{+}}{ord(character):04X}}}\rangle "


def _accented(character: str) -> tuple[tuple[str, str], str] | None:
    letter, *marks = list(unicodedata.normalize("NFD", character))
    is_known = letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in ACCENTS
    return (ACCENTS[marks[0]], letter) if is_known else None


def in_prose(text: str) -> str:
    r"""For use in a paragraph.

    >>> print(in_prose("Poincaré & x▷y"))
    Poincar\'{e} \& x$\triangleright$y
    >>> print(in_prose("--json"))
    -{}-json
    """
    return "".join(map(_prose_piece, _SCRIPTS.finditer(printable(text))))


def _prose_piece(match: re.Match[str]) -> str:
    piece = match[0]
    if match.string.startswith("--", match.start()):
        # Two hyphens would merge into a dash.
        return "-{}"
    if piece in _IN_PROSE or (piece.isascii() and piece not in _IN_MATH):
        return _IN_PROSE.get(piece, piece)
    if len(piece) == 1 and (accented := _accented(piece)):
        return rf"\{accented[0][1]}{{{accented[1]}}}"
    return f"${in_math(piece).strip()}$"


def formula_in_prose(text: str) -> str:
    r"""A formula that was written as plain text, perhaps with words among its symbols.

    >>> print(formula_in_prose("x▷y = 0 for all y"))
    $x\triangleright y=0$ for all $y$
    """
    pieces = _WORDS.split(printable(text))
    return "".join(
        in_prose(piece) if number % 2 or not piece.strip() else f"${_spaced_by_tex(piece)}$"
        for number, piece in enumerate(pieces)
    )


def _spaced_by_tex(text: str) -> str:
    text = text.replace("|>", "▷").replace("==", "=").replace("-", "−")
    return "".join(map(_notation, _NOTATION.finditer(re.sub(r" *([^\w ]) *", r"\1", text)))).strip()


def _notation(match: re.Match[str]) -> str:
    if match["function"]:
        return rf"\mathrm{{{match[0]}}}"
    if match["star"]:
        return r"{}_{\ast}"
    if match["place"]:
        return f"{{}}{match['place']}{{{in_math(match['script']).strip()}}}"
    return r"\," if match[0] == " " else in_math(match[0])
