"""What the place where a text is read adds to the grammar."""

import unicodedata
from collections.abc import Callable, Collection, Mapping
from typing import Literal

import attrs

from postlie.errors import ParseError
from postlie.syntax.nodes import TRIANGLE, Node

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
    #: Text with two fair readings is refused, except in a first look before its names are known.
    on_doubt: Literal["refuse", "ignore"] = "refuse"
    #: Whether Sweedler's legs and the maps of a Hopf algebra are read.
    hopf: bool = False
    #: Whether `L{m + n}` has indices, and conditions and `when(...)` are read.
    indexed: bool = False
    #: Those of the taken names that can be listed, so that LaTeX may spell them in its own ways.
    names: Collection[str] = ()
    #: Whether a backslash starts LaTeX.
    latex: bool = True
    #: Whether a name that is not declared is a variable, as in an identity.
    has_variables: bool = False
    #: Whether every sign and bracket is an operation of its own, as in pasted relations.
    any_sign: bool = False

    @property
    def side_by_side(self) -> str | None:
        """The operation that x y stands for in an identity: the only product, unless it is ▷."""
        if self.hopf or not self.has_variables:
            return None
        products = [
            name for name, arity in self.functions.items() if arity == 2 and name != "bracket"
        ]
        is_triangle = any(symbol in TRIANGLES for symbol in self.symbols)
        return products[0] if len(products) == 1 and not is_triangle else None

    def is_scalar_name(self, name: str) -> bool:
        return name in self.parameters or (name == "I" and not self.is_taken(name))

    def is_scalar(self, root: Node) -> bool:
        stack = [root]
        while stack:
            node = stack.pop()
            if node.kind in ("tree", "indexed", "when"):
                return False
            if node.kind == "name" and not self.is_scalar_name(node.text):
                return False
            stack.extend(node.children)
        return True

    def doubt(self, text: str, one: str, other: str) -> None:
        """Refuse `text`, whose two meanings are spelt `one` and `other`."""
        if self.on_doubt == "refuse":
            raise ParseError(f"{text} is ambiguous: write {one}, or {other}")


#: For a first look at a text whose names are not known.
PLAIN = Notation(on_doubt="ignore")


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
