"""What the place where a text is read adds to the grammar, and how it treats doubt."""

import inspect
import unicodedata
import warnings
from collections.abc import Callable, Mapping
from typing import Literal

import attrs

from postlie.errors import AmbiguityWarning, ParseError
from postlie.syntax.nodes import TRIANGLE, Node, descendants

#: Declared like a symbol, this lets {x, y} be an operation.
BRACES = "{}"
TRIANGLES = (TRIANGLE, "▷", "⊳")
DOTS = ("·", "⋅", "∙")
MINUSES = "-−–－"


def no_name(name: str) -> bool:
    return False


@attrs.frozen
class Notation:
    #: The labels that start a tree; the empty label makes every `[` start one.
    labels: frozenset[str] = frozenset()
    #: Tells a user's names, which win over functions, exponents and superscripts.
    is_taken: Callable[[str], bool] = no_name
    parameters: tuple[str, ...] = ()
    #: Further operations, each with its number of arguments.
    functions: Mapping[str, int] = attrs.Factory(dict)
    #: The operation that each infix symbol, or `BRACES`, stands for. See `is_symbol`.
    symbols: Mapping[str, str] = attrs.Factory(dict)
    #: Whether (a, b) is read, as a call without a name. A user's basis may print such names.
    tuples: bool = False
    #: What becomes of text with two fair readings. Where a verdict hangs on it, it is refused.
    on_doubt: Literal["warn", "refuse", "ignore"] = "warn"

    def is_scalar_name(self, name: str) -> bool:
        return name in self.parameters or (name == "I" and not self.is_taken(name))

    def is_scalar(self, root: Node) -> bool:
        return all(
            node.kind != "tree" and (node.kind != "name" or self.is_scalar_name(node.text))
            for node in descendants(root)
        )

    def doubt(self, text: str, other: str, taken: str, *, refuse: bool = False) -> None:
        """`text` could mean `other`, or `taken` as the grammar has it. Each is a spelling."""
        if self.on_doubt == "ignore":
            return
        advice = f"is ambiguous: write {other}, or {taken}"
        if refuse or self.on_doubt == "refuse":
            raise ParseError(f"it {advice}")
        warn(f"{text} {advice}. It is read in the second way")


#: For a first look at a text whose names are not known.
PLAIN = Notation(on_doubt="ignore")


def warn(message: str, category: type[Warning] = AmbiguityWarning) -> None:
    """Blames the first caller outside postlie."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("postlie."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def is_symbol(text: str) -> bool:
    """Whether an operation may be declared with this symbol. It may end in subscript digits.

    >>> [symbol for symbol in ["∘", "<|", "*", "≺₁", "{}", "+", "*-", "o"] if is_symbol(symbol)]
    ['∘', '<|', '*', '≺₁', '{}']
    """
    signs = text.rstrip("₀₁₂₃₄₅₆₇₈₉")
    is_arithmetic = text != "*" and not text.strip(f"+*/^{MINUSES}")
    is_free = all(
        unicodedata.category(sign) in ("Sm", "So", "Sc", "Sk", "Po", "Pd")
        and sign not in ",='"
        and not unicodedata.decomposition(sign).startswith("<")
        for sign in signs
    )
    return text == BRACES or (bool(signs) and is_free and not is_arithmetic)
