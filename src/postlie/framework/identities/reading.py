"""Operations, and identities between them, from their text."""

import re
from collections.abc import Iterable, Mapping, Sequence
from math import prod

import attrs

from postlie import limits
from postlie.arithmetic.scalars.factory import smallest_ring
from postlie.arithmetic.scalars.reader import ScalarReader
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError, ParseError, PostLieError, located, quoted, require_integer
from postlie.framework.identities.monomials import Formal, equating, operation, variable
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation, Identity
from postlie.framework.linear.terms import scaled
from postlie.syntax.names import FUNCTIONS, is_plain_name, read_names
from postlie.syntax.nodes import TRIANGLE, Node, fold
from postlie.syntax.notation import DOTS, TRIANGLES, Notation, is_symbol
from postlie.syntax.parser import parse
from postlie.syntax.printer import excerpt
from postlie.syntax.statement import read_statement
from postlie.syntax.tokens import split_text

# The arity of an operation that is known only by name is that of its calls.
_UNKNOWN = 0


def notation_of(operations: Iterable[DeclaredOperation]) -> Notation:
    operations = list(operations)
    return Notation(
        functions={op.name: op.arity for op in operations},
        symbols={op.symbol: op.name for op in operations if op.symbol is not None},
    )


def read_operations(given: object, identities: Sequence[object]) -> tuple[DeclaredOperation, ...]:
    """From a list of names, or a dictionary from names to infix symbols or to arities."""
    if not isinstance(given, Iterable):
        raise OperandError(f"the operations must be a list of names, not {quoted(given)}")
    details = dict(given) if isinstance(given, Mapping) else {}
    names = read_names(list(details) if details else given, "the operations")
    if not names:
        raise PostLieError("a variety needs at least one operation")
    operations = [_declared(name, details.get(name)) for name in names]
    texts = [text for text in identities if isinstance(text, str)]
    return tuple(
        op if op.arity else _declared(op.name, _arity_in(texts, op.name)) for op in operations
    )


def _standard(symbol: str) -> str:
    return "▷" if symbol in TRIANGLES else DOTS[0] if symbol in DOTS else symbol


def _declared(name: str, detail: object) -> DeclaredOperation:
    if not is_plain_name(name) or name in FUNCTIONS - {BRACKET, "star"}:
        raise PostLieError(f"{quoted(name)} cannot be the name of an operation")
    if not isinstance(detail, str | None):
        arity = require_integer(detail, f"the arity of {name}", minimum=1)
        limits.enforce("degree", arity, f"the arity of {name}")
        if name == BRACKET and arity != 2:
            raise PostLieError("an operation named bracket is [x, y], and so has two arguments")
        return DeclaredOperation(name, arity)
    if detail is None or (name == BRACKET and detail.replace(" ", "") in ("[]", "[,]")):
        return DeclaredOperation(name, 2 if name == BRACKET else _UNKNOWN)
    if not is_symbol(symbol := detail.strip()):
        raise PostLieError(
            f"{quoted(detail)} cannot be the symbol of {name}: take a sign such as ∘, ≺ or *, "
            'or "{}" for {x, y}; [x, y] is the operation named bracket'
        )
    return DeclaredOperation(name, 2, _standard(symbol))


def _arity_in(texts: Iterable[str], name: str) -> int:
    """The number of arguments in the first call. The parser holds the others against it."""
    for text in texts:
        if call := re.search(rf"(?<![^\W\d]){re.escape(name)}\s*\(", text):
            return len(split_text(split_text(text[call.end() :], ")")[0], ","))
    return 2


def read_identity(
    text: str,
    operations: Sequence[DeclaredOperation],
    name: str | None = None,
    *,
    parameters: tuple[str, ...] = (),
) -> Identity:
    """Every name in it but the `parameters` is a variable.

    >>> read_identity("m(x, y + z) == 2 m(y, x)", [DeclaredOperation("m")]).left
    ((('m', 'x', 'y'), 1), (('m', 'x', 'z'), 1))
    """
    if not isinstance(text, str):
        raise OperandError(f"an identity is text, such as 'm(x, y) == 0', not {quoted(text)}")
    statement = read_statement(text, attrs.evolve(notation_of(operations), parameters=parameters))
    with located(f"cannot read {quoted(text)}"):
        ring = _scalars_of(statement.root, parameters)
        left, right = (_formal(side, operations, ring) for side in statement.sides)
    return equating(left, right, name or " ".join(text.split()), str(statement))


def read_formal(
    text: str, operations: Sequence[DeclaredOperation], parameters: tuple[str, ...] = ()
) -> Formal:
    is_taken = {"I", *parameters}.__contains__
    root = parse(
        text, attrs.evolve(notation_of(operations), is_taken=is_taken, parameters=parameters)
    )
    with located(f"cannot read {quoted(text)}"):
        return _formal(root, operations, _scalars_of(root, parameters))


def _scalars_of(root: Node, parameters: tuple[str, ...]) -> Ring:
    return smallest_ring([root], parameters=parameters, is_taken="I".__eq__)


def _formal(root: Node, operations: Sequence[DeclaredOperation], ring: Ring) -> Formal:
    names = [op.name for op in operations]
    known, number = known_operations(operations), ScalarReader(ring).evaluate

    def element(node: Node, value: Formal | None) -> Formal:
        if value is None and number(node):
            raise ParseError(f"the number {excerpt(node)} is no element, as there is no unit")
        return value or Formal()

    def combine(node: Node, parts: list[Formal | None]) -> Formal | None:
        """`None` for a number, which is evaluated when it meets an element."""
        if node.kind == "name":
            if node.text in names:
                raise ParseError(f"{node.text} is an operation, and cannot be a variable too")
            return None if node.text in ring.parameters else variable(node.text)
        if node.kind == "call" and node.text in (*names, BRACKET, "double_bracket", TRIANGLE):
            return _applied(node, [*map(element, node.children, parts)], names, known)
        match node.kind, parts:
            case _ if all(part is None for part in parts):
                return None
            case "sum", _:
                return sum(map(element, node.children, parts), Formal())
            case "negative", [Formal() as x]:
                return -x
            case "product", [None, Formal() as x] | [Formal() as x, None]:
                return Formal(scaled(x.terms, number(node.children[parts[1] is None])))
            case "quotient", [Formal() as x, None]:
                return Formal(scaled(x.terms, ring.divide(1, number(node.children[1]))))
        raise ParseError(
            f"{excerpt(node)} is none of the operations, and a coefficient must be a number "
            f"or be listed in parameters; {known}"
        )

    limits.enforce("degree", _depth(root), "the depth of an identity")
    return element(root, fold(root, combine))


def _applied(node: Node, arguments: list[Formal], names: list[str], known: str) -> Formal:
    limits.enforce("terms", prod(len(x.terms) for x in arguments), "the length of an identity")
    if node.text in names:
        return operation(node.text)(*arguments)
    if node.text == "double_bracket" and "product" in names and len(arguments) == 2:
        x, y = arguments
        return x @ y - y @ x + (operation(BRACKET)(x, y) if BRACKET in names else Formal())
    raise ParseError(f"{excerpt(node)} uses an unknown operation; {known}")


def _depth(root: Node) -> int:
    return fold(root, lambda node, depths: max(depths, default=0) + (node.kind == "call"))


def known_operations(operations: Iterable[DeclaredOperation], whose: str = "") -> str:
    """The end of an error message."""
    spelt = (f"{op.name} ({op.symbol})" if op.symbol else op.name for op in operations)
    return f"the operations{whose} are {', '.join(spelt)}"
