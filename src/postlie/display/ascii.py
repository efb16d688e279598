"""Formulas for a terminal that lacks their symbols."""

import re
import unicodedata

_SPELLINGS = {
    "▷": "|>",
    "▶": "|>>",
    "◁": "<|",
    "≺": "<",
    "≻": ">",
    "⊣": "-|",
    "⊢": "|-",
    "□": "_",
    "∗": "*",
    "⊗": "(x)",
    "⊕": "(+)",
    # Double square brackets would read as a tree, or as a nested bracket.
    "⟦": "[|",
    "⟧": "|]",
    "⟨": "<",
    "⟩": ">",
    "−": "-",
    "–": "-",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "×": "x",
    "·": "*",
    "…": "...",
    "ö": "oe",
    "§": "section ",
    "•": "[]",
    "∘": "o",
    "′": "'",
    "″": "''",
    "≔": ":=",
    "±": "+-",
    "∞": "oo",
    "→": "->",
    "↦": "|->",
    "⊳": "|>",
    "⋅": "*",
    "∑": "sum",
    "∇": "nabla",
    "∂": "d",
    "𝟙": "(1)",
    "ḡ": "gbar",
}
_PIECES = re.compile("(?P<above>[⁰¹²³⁴-⁾ⁿⁱ]+)|(?P<below>[₀-₎ₐ-ₜᵢⱼ]+)|.", re.DOTALL)


def encodable(text: str, encoding: str) -> str:
    """The text, with each character that the encoding lacks spelt out.

    >>> encodable("Δ(x▷A₍₁₎) ≠ φ⁻¹⟦x,y⟧ on ℝⁿ", "ascii")
    'Delta(x|>A_(1)) != phi^-1[|x,y|] on R^n'
    """
    if _fits(text, encoding):
        return text

    def spelt(piece: re.Match[str]) -> str:
        if _fits(piece[0], encoding):
            return piece[0]
        sign = "^" if piece["above"] else "_" if piece["below"] else ""
        return sign + "".join(map(_spelt_out, piece[0]))

    return _PIECES.sub(spelt, text)


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _spelt_out(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    match unicodedata.name(character, "").split():
        case ["GREEK", "SMALL", "LETTER", letter]:
            return letter.lower().replace("lamda", "lambda")
        case ["GREEK", "CAPITAL", "LETTER", letter]:
            return letter.title().replace("Lamda", "Lambda")
    plain = unicodedata.normalize("NFKC", character).replace("−", "-")
    return plain.encode("ascii", "backslashreplace").decode()
