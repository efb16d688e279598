"""What may be the name of a basis element, a generator or a parameter."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from postlie.errors import OperandError, PostLieError, quoted

PLAIN_NAME = r"[^\W\d][\w']*"
# An index in braces names the keys of an infinite basis: L{-3}, e{1,2}.
NAME = PLAIN_NAME + r"(\{[^{}\x00-\x1f]*\})?"

FUNCTIONS = frozenset({"bracket", "double_bracket", "root", "sqrt", "star"})


def is_plain_name(text: str) -> bool:
    return re.fullmatch(PLAIN_NAME, text) is not None and text != "sqrt"


def read_names(names: str | Iterable[str], what: str) -> tuple[str, ...]:
    """Check a list of distinct names. One string is split at commas and spaces.

    >>> read_names("e, f h", "basis")
    ('e', 'f', 'h')
    """
    if isinstance(names, str):
        names = names.replace(",", " ").split()
    if isinstance(names, set | frozenset) or not isinstance(names, Iterable):
        raise OperandError(f"{what} must be a list of names, not {quoted(names)}")
    if isinstance(names, Mapping) and any(value is not None for value in names.values()):
        raise OperandError(
            f"{what} is a list of names, and has no use for the values of a dictionary: pass its "
            "keys. Only free algebras take weights, and specialize gives values to parameters"
        )
    listed = tuple(name.strip() if isinstance(name, str) else name for name in names)
    for name in listed:
        if name == "sqrt":
            raise PostLieError(f"'sqrt' in {what} is the square root and cannot be a name")
        if not isinstance(name, str) or not re.fullmatch(NAME, name):
            raise PostLieError(
                f"{quoted(name)} in {what} is not a name: "
                "write a letter followed by letters, digits or underscores"
            )
    for name, count in Counter(listed).items():
        if count > 1:
            raise PostLieError(f"{quoted(name)} is listed twice in {what}")
    return listed


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of an error message about `name`: the nearest known name, or all of a few."""
    choices = list(dict.fromkeys(known))
    for cut in range(1, min(len(name), 100)):
        if name[:cut] in choices and name[cut:] in choices:
            return f"; did you mean '{name[:cut]} {name[cut:]}'?"
    if close := get_close_matches(name[:100], choices, n=1):
        return f"; did you mean {close[0]!r}?"
    return f"; the names are {', '.join(choices)}" if 0 < len(choices) <= 50 else ""
