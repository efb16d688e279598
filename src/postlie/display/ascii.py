"""Formulas for a terminal that lacks their symbols."""

import unicodedata

_SPELLINGS = {
    "▷": "|>",
    "▶": "|>>",
    "∗": "*",
    "⊗": "(x)",
    "⊕": "(+)",
    "⟦": "[[",
    "⟧": "]]",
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
    "§": "section ",
    "•": "[]",
    "∘": "o",
    "′": "'",
    "→": "->",
    "↦": "|->",
    "⁻": "^-",
    "⁺": "^+",
    "ḡ": "gbar",
}


def encodable(text: str, encoding: str) -> str:
    """The text, with each character that the encoding lacks spelt out.

    >>> encodable("Δ(x▷y) ≠ φ⁻¹", "ascii")
    'Delta(x|>y) != phi^-1'
    """
    if _fits(text, encoding):
        return text
    return "".join(c if _fits(c, encoding) else _spelt_out(c) for c in text)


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
