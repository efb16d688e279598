"""The tokens of a value or a scalar, in the spelling of the grammar."""

import re
from collections.abc import Mapping

from postlie.errors import ParseError, quoted
from postlie.interfaces.pasting.clauses import Clause

_SIGNS = {**dict.fromkeys("([{", "("), **dict.fromkeys(")]}", ")"), **dict.fromkeys("*·×", "*")}
_HINTS = {
    "±": "it stands for two algebras; choose a sign, or write a parameter s with s^2 = 1",
    "…": "write out every term and every relation",
    ",": "a value is a linear combination of basis elements, without brackets or products",
}


def formula(clause: Clause, spellings: Mapping[str, str] | None = None) -> str:
    """Every product gets its `*`, so that the grammar has nothing left to decide."""
    shape, words = clause.shape, []
    if not shape:
        raise ParseError("a side is missing")
    _refuse_unclear(shape)
    for place, token in enumerate(clause.tokens):
        before = shape[place - 1] if place else "("
        if token.kind not in "vpn√+-/^" and token.text not in _SIGNS:
            hint = _HINTS.get(token.kind.replace("∓", "±"), _HINTS[","])
            raise ParseError(f"unexpected {quoted(token.text)}; {hint}")
        if before in "vpn)]}" and token.kind in "vpn√([{":
            if token.kind == "n":
                raise ParseError(f"the number {token.text} follows a factor; put it first")
            words.append("*")
        word = "sqrt" if token.kind == "√" else _SIGNS.get(token.kind, token.text)
        word = (spellings or {}).get(word, word)
        words.append(f"({word})" if before == "√" and token.kind in "vpn" else word)
    if re.search(r"[^)]\^(?:\([01]\)|[01](?![0-9.]))", "".join(words)):
        raise ParseError("this looks like an upper index; write the name with lower indices only")
    return "".join(f" {word} " if word in "+-" else word for word in words).strip()


def _refuse_unclear(shape: str) -> None:
    if re.search(r"v\(?p[p)]*$", shape):
        raise ParseError("a parameter follows the last element; put it first, or after a comma")
    if re.search(r"(?<![/^√])n\(\(n\)/\(n\)\)", shape):
        raise ParseError(
            "a number before a fraction may be added or multiplied; write one fraction"
        )
    # From the innermost parentheses outwards, each becomes an element or a scalar.
    shape = shape.translate(str.maketrans("[]{}", "()()"))
    while True:
        if re.search(r"/√?[np](\^[np])?[p√]", shape) and "(" not in shape:
            raise ParseError(
                "a/b c may be a/(b c) or (a/b) c; write the parentheses, or use \\frac"
            )
        if re.search("√[np]p", shape):
            raise ParseError("√2 k may be √(2 k) or (√2) k; write the parentheses")
        if not (group := re.search(r"\([^()]*\)", shape)):
            return
        _refuse_unclear(group[0][1:-1])
        kind = "v" if "v" in group[0] else "p"
        shape = shape[: group.start()].removesuffix("√") + kind + shape[group.end() :]
