"""A name as mathematicians set it: `E11` with an index, `alpha` as a Greek letter."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

from postlie.display.boxes import Formula, Glyphs, Scripts
from postlie.syntax.symbols import GREEK

_PARTS = re.compile(
    r"(?P<stem>[^\W\d_]+)(?P<digits>\d*)(?P<indices>(_[^\W_]+)*)(?P<primes>'*)(\{(?P<braced>.+)\})?"
)
_SUBSCRIPT_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def printable(text: str) -> str:
    r"""The text with control characters spelt out, so that no terminal or parser obeys them.

    >>> print(printable("a\x1b[31m"))
    a\x1b[31m
    >>> printable("Burde\N{NO-BREAK SPACE}1")
    'Burde 1'
    """
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else _escaped(c) for c in text)


def _escaped(character: str) -> str:
    return " " if unicodedata.category(character) == "Zs" else repr(character)[1:-1]


def verbatim(text: str) -> Formula:
    return (Glyphs(printable(text)),)


def name_formula(name: str) -> Formula:
    match = _PARTS.fullmatch(name.translate(_SUBSCRIPT_DIGITS))
    if match is None:
        return verbatim(name)
    braced, _, raised = (match["braced"] or "").partition("^")
    if not re.fullmatch(r"[\w,+*⊥†-]+", raised):
        braced, raised = match["braced"], ""
    parts = [match["digits"], *match["indices"].split("_"), braced]
    below = [box for part in parts if part for box in (Glyphs(","), _index(part))][1:]
    above: Formula = (Glyphs("′" * len(match["primes"])),) if match["primes"] else ()
    above += (_index(raised),) if raised else ()
    stem = _letters(match["stem"])
    return (stem, Scripts(tuple(below), above)) if below or above else (stem,)


def _letters(word: str) -> Glyphs:
    return Glyphs(GREEK.get(word, word), "italic")


def _index(text: str) -> Glyphs:
    if text.isalpha():
        return _letters(text)
    is_numbers = re.fullmatch(r"[-\d,/\[\] ]+(;[\w=, -]+)?", text)
    return Glyphs(text.replace("-", "−") if is_numbers else printable(text))


def look_alikes(names: Iterable[str]) -> frozenset[str]:
    """The names that would be set like another one, and so must be shown as they are written.

    >>> sorted(look_alikes(["x1", "x_1", "x2"]))
    ['x1', 'x_1']
    """
    formulas = {name: name_formula(name) for name in names}
    counts = Counter(formulas.values())
    return frozenset(name for name, formula in formulas.items() if counts[formula] > 1)
