"""Sums as plain text that the grammar reads back."""

from collections.abc import Iterable
from itertools import groupby

UNIT = "1"


def is_sum(text: str) -> bool:
    """Whether a scalar's text has a + or - outside all parentheses."""
    depth = 0
    for position, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if not depth and text[position : position + 3] in (" + ", " - "):
            return True
    return False


def format_sum(terms: Iterable[tuple[str, str]]) -> str:
    """Join pairs of a coefficient and a name.

    >>> format_sum([("-1", "e"), ("k + 1", "f"), ("-1/2", "1")])
    '-e + (k + 1) f - 1/2'
    """
    pieces: list[str] = []
    for coefficient, name in terms:
        term = _format_term(coefficient, name)
        if pieces:
            term = f"- {term[1:]}" if term.startswith("-") else f"+ {term}"
        pieces.append(term)
    return " ".join(pieces) or "0"


def _format_term(coefficient: str, name: str) -> str:
    if name == UNIT:
        return coefficient
    if coefficient in ("1", "-1"):
        return coefficient[:-1] + name
    if is_sum(coefficient):
        coefficient = f"({coefficient})"
    # A tensor may start with the unit, and "2 1 ⊗ e" would look like 21.
    return f"{coefficient} * {name}" if name[0].isdigit() else f"{coefficient} {name}"


def format_word(letters: Iterable[str], *, powers: bool) -> str:
    """A product of letters, with or without powers for repeated ones.

    >>> format_word(["e", "e", "f"], powers=True)
    'e^2 f'
    """
    if powers:
        runs = [(name, len(list(run))) for name, run in groupby(letters)]
        letters = [name if length == 1 else f"{name}^{length}" for name, length in runs]
    return " ".join(letters) or UNIT
