"""The tokens that a regular expression cannot tell: whole trees and function names."""

from collections.abc import Callable, Iterator

from lark import Token

from postlie import limits
from postlie.errors import ParseError, quoted

FUNCTIONS = frozenset({"bracket", "double_bracket", "sqrt", "star"})


def refine(
    tokens: list[Token], labels: frozenset[str], is_taken: Callable[[str], bool]
) -> Iterator[Token]:
    """Join each tree into one token, mark function names and refuse adjacent numbers."""
    _check_nesting(tokens)
    index = 0
    while index < len(tokens):
        token, following = tokens[index], _kind(tokens, index + 1)
        if _label_at(tokens, index, labels) is not None:
            tree, index = _read_tree(tokens, index, labels)
            yield token.update("TREE", tree)
            continue
        if token.type == following == "NUMBER":
            raise ParseError(
                f"the numbers {quoted(str(token))} and {quoted(str(tokens[index + 1]))} "
                "stand side by side; put + or * between them"
            )
        is_call = token in FUNCTIONS and following == "_OPEN"
        if is_call and (token == "sqrt" or not is_taken(str(token))):
            token = token.update("FUNCTION")
        yield token
        index += 1


def _kind(tokens: list[Token], index: int) -> str:
    return tokens[index].type if index < len(tokens) else "$END"


def _check_nesting(tokens: list[Token]) -> None:
    depth = deepest = 0
    for token in tokens:
        if token.type in ("_OPEN", "_LEFT"):
            depth += 1
            deepest = max(deepest, depth)
        elif token.type in ("_CLOSE", "_RIGHT"):
            depth -= 1
    limits.enforce("nesting", deepest, "the depth of brackets")


def _label_at(tokens: list[Token], index: int, labels: frozenset[str]) -> str | None:
    """The label of the tree that starts at `index`, if one does."""
    token = tokens[index]
    if token.type == "_LEFT" and "" in labels:
        return ""
    return str(token) if token.type == "NAME" and token in labels else None


def _read_tree(tokens: list[Token], index: int, labels: frozenset[str]) -> tuple[str, int]:
    """The tree at `index` without its commas and spaces, and the index after it."""
    pieces, depth = [], 0
    while index < len(tokens):
        token, label = tokens[index], _label_at(tokens, index, labels)
        index += 1
        if label == "":
            pieces.append("[")
            depth += 1
        elif label and _kind(tokens, index) == "_LEFT" and tokens[index].start_pos == token.end_pos:
            pieces.append(f"{label}[")
            depth += 1
            index += 1
        elif label:
            pieces.append(f"{label}[]")
        elif token.type == "_RIGHT":
            pieces.append("]")
            depth -= 1
        elif token.type != "_COMMA" or tokens[index - 2].type in ("_LEFT", "_COMMA"):
            raise ParseError(_not_a_subtree(token, labels))
        if not depth:
            return "".join(pieces), index
    raise ParseError("a tree lacks its closing ]")


def _not_a_subtree(token: Token, labels: frozenset[str]) -> str:
    place = f"unexpected {quoted(str(token))} at position {(token.start_pos or 0) + 1} in a tree"
    if "" in labels:
        return f"{place}; the Lie bracket is written bracket(x, y) here"
    return f"{place}; every node starts with one of the labels {', '.join(sorted(labels))}"
