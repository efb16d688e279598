"""An identity as its author meant it, or not at all.

Every unknown name is a variable, so no slip is caught as it is in an element: it would be
proved or refuted as something else.
"""

import re
from collections.abc import Collection, Iterator

import attrs

from postlie.errors import ParseError, located, quoted
from postlie.syntax.names import NAME
from postlie.syntax.nodes import Node, descendants, signs_between
from postlie.syntax.notation import DOTS, Notation, warn
from postlie.syntax.numerals import SUPERSCRIPT
from postlie.syntax.parser import parse_identity
from postlie.syntax.printer import excerpt, printed
from postlie.syntax.variables import GREEK, check_variables

_LETTERS_OF_MAPS = frozenset("SΔεφθχ")
_ROOTS = ("sqrt", "root")
_LIKE_AN_ELEMENT = re.compile(r"[u-zA-CU-Z][\d_'₀-₉]*(\{.*\})?")
_LIKE_A_SCALAR = re.compile(rf"([Iikoqtℏⅈ]|{'|'.join([*GREEK, *GREEK.values()])})[\d_'₀-₉]*")
_NAME_APART = re.compile(rf"(?<![\d.]){NAME}")


@attrs.frozen
class Statement:
    """Variables and parameters are listed as they first occur."""

    sides: tuple[Node, Node]
    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    notation: Notation

    @property
    def root(self) -> Node:
        """Both sides as one tree."""
        return Node("sum", children=self.sides)

    def __str__(self) -> str:
        return " == ".join(printed(side, self.notation) for side in self.sides)


def read_statement(text: str, notation: Notation, elements: Collection[str] = ()) -> Statement:
    """Every name but a parameter is a variable. The user has declared the `elements` as such.

    >>> print(read_statement("½[x,y] == λ²x▷y", Notation(parameters=("λ",))))
    (1/2) [x, y] == (λ^2 x) |> y
    """
    declared = {*notation.parameters, *elements}
    # 1e-3 is a number, unless e also stands by itself. I is a variable like any other.
    apart = (match[0] for match in _NAME_APART.finditer(text))
    taken = {"I", *declared, *(name for name in apart if re.fullmatch(r"[eEdD]\d*", name))}
    notation = attrs.evolve(notation, is_taken=taken.__contains__, on_doubt="refuse")
    sides = parse_identity(text, notation)
    nodes = [node for side in sides for node in descendants(side)]
    names = dict.fromkeys(node.text for node in nodes if node.kind == "name")
    variables = tuple(name for name in names if name not in notation.parameters)
    with located(f"cannot read {quoted(text)}"):
        for name in notation.functions.keys() & names.keys():
            raise ParseError(f"{name} is an operation, and cannot be a variable too")
        check_variables(variables, declared)
        _refuse_unknown_functions(nodes, variables, declared)
        _refuse_upper_indices(text, nodes, variables)
        for node in nodes:
            _check_operands(node, notation, has_unit=bool(elements))
    parameters = tuple(name for name in names if name in notation.parameters)
    return Statement(sides, variables, parameters, notation)


def warn_of_slips(statement: Statement, elements: Collection[str] = ()) -> None:
    """Of text that is read in one of two fair ways."""
    _warn_of_products(statement, elements)
    _warn_of_parameters(statement, elements)
    nodes = list(descendants(statement.root))
    uses = [node for node in nodes if node.kind == "name" and node.text in statement.variables]
    products = [node for node in nodes if node.kind == "product"]
    has_calls = any(node.kind == "call" for node in nodes)
    in_front = {leaf for node in products for leaf in _leaves(node.children[0])}
    behind = {leaf for node in products for leaf in _leaves(node.children[1])}
    for name in statement.variables:
        factors = in_front | behind if _LIKE_A_SCALAR.fullmatch(name) else in_front
        is_a_factor = all(node in factors for node in uses if node.text == name)
        # Without an operation, a b c is just a word.
        is_a_factor &= has_calls or len(name) > 1 or factors is not in_front
        if is_a_factor and name not in elements and not _LIKE_AN_ELEMENT.fullmatch(name):
            advice = "write sqrt(-1)" if name == "I" else "list it in parameters"
            warn(
                f"{name} is read as a variable, an element that multiplies others; "
                f"if it is a scalar, {advice}, and if it is an element, call it x, y or z"
            )


def _warn_of_products(statement: Statement, elements: Collection[str]) -> None:
    """Papers write ▷ and ∗ as x*y, and ▷ as x y too, but here both are the product of U(g)."""
    notation, nodes = statement.notation, list(descendants(statement.root))
    calls = {node.text for node in nodes if node.kind == "call"}.difference(_ROOTS)
    words = {n: signs_between(n, notation.is_scalar) for n in nodes if n.kind == "product"}
    words = {node: signs for node, signs in words.items() if signs}
    if notation.functions or not words or "star" in calls:
        return
    # Only an associative product is written x y z or x^2, and only another needs (x y) z.
    inner = [part for node in words for part in node.children if part in words]
    has_power = any(node.kind == "power" and not notation.is_scalar(node) for node in nodes)
    is_word = elements or has_power or not all(part.is_enclosed for part in inner)
    is_like_triangle = not is_word and calls <= ({"bracket"} if inner else set())
    if is_like_triangle or any("*" in signs for signs in words.values()):
        warn(
            f"in {statement}, elements are multiplied in U(g), which is associative; write x |> y "
            "for the product ▷, or star(x, y) for ∗"
        )


def _warn_of_parameters(statement: Statement, elements: Collection[str]) -> None:
    """A parameter may be meant as a variable where it stands as no scalar usually does."""
    notation = statement.notation
    signs = {*notation.symbols, *(DOTS if DOTS[0] in notation.symbols else ())}
    doubtful = set()
    for node in descendants(statement.root):
        if node.kind not in ("call", "product") or notation.is_scalar(node):
            continue
        if node.kind == "call":
            parts = [part for sum_ in node.children if sum_.kind == "sum" for part in sum_.children]
            # Among variables in U(g), a scalar by itself is fairly read as a multiple of the unit.
            for part in [*parts, *(node.children if elements else ())]:
                if parameter := _lone_parameter(part, notation):
                    warn(_no_variable(parameter, node, notation))
            continue
        for factor in node.children[node.spelling not in signs :]:
            name = _lone_parameter(factor, notation)
            if name and not _LIKE_A_SCALAR.fullmatch(name) and _is_word(factor):
                doubtful.add(name)
    for name in sorted(doubtful):
        warn(
            f"in {statement}, {name} is a parameter and no variable: give the variable another "
            f"name, or write a multiple as in {name} x"
        )


def _is_word(root: Node) -> bool:
    return all(node.kind in ("name", "product") for node in descendants(root))


def _leaves(factor: Node) -> Iterator[Node]:
    """The names of which a factor is a polynomial. Inner products have their own turn."""
    stack = [factor]
    while stack:
        if (node := stack.pop()).kind == "name":
            yield node
        elif node.kind != "call":
            stack.extend(node.children[node.kind == "product" :])


def _refuse_unknown_functions(
    nodes: list[Node], variables: Collection[str], declared: Collection[str]
) -> None:
    """Read as a product, `exp(x)` or `R(x)` would refute an identity that nobody meant."""
    applied = set()
    for node in nodes:
        if node.kind == "product" and not node.spelling:
            left, right = node.children
            while left.kind in ("product", "power") and not left.is_enclosed:
                left = left.children[left.kind == "product"]
            first = right.children[0] if right.kind == "power" and not right.is_enclosed else right
            if left.kind == "name" and not left.is_enclosed and first.is_enclosed:
                applied.add(left)
    alone = {node.text for node in nodes if node.kind == "name" and node not in applied}
    for name in (node.text for node in nodes if node in applied and node.text in variables):
        is_like_a_map = name in _LETTERS_OF_MAPS or (len(name) > 1 and name[:2].isalpha())
        if is_like_a_map or not (name in alone or name in declared or re.match("[u-z]", name)):
            raise ParseError(
                f"there is no function {quoted(name)}; if it is a variable, put a space or * "
                "between it and the parenthesis, and if it is a scalar, list it in parameters"
            )


def _refuse_upper_indices(text: str, nodes: list[Node], variables: Collection[str]) -> None:
    """Where x is always raised, and also to 1, x¹ and x² may be two variables."""
    for name in variables:
        raised = re.findall(rf"(?<![^\W\d⁰-⁹¹²³]){re.escape(name)}({SUPERSCRIPT})", text)
        uses = sum(node.kind == "name" and node.text == name for node in nodes)
        if "¹" in raised and len({*raised}) > 1 and len(raised) == uses:
            raise ParseError(
                f"{name}¹ is ambiguous: write {name}^1 for a power, or {name}1 for an index"
            )


def _check_operands(node: Node, notation: Notation, *, has_unit: bool) -> None:
    if node.kind == "product":
        left, signs = node.children[0], signs_between(node, notation.is_scalar)
        if (
            signs
            and left.kind == "product"
            and not left.is_enclosed
            and signs_between(left, notation.is_scalar)
        ):
            signs.append(left.children[1].text)
        for sign in {"×", "o", "circ", *DOTS}.intersection(signs):
            operations = ", ".join([*notation.symbols, *notation.functions])
            advice = (
                "x |> y for the product ▷, [x, y] for the bracket, or x y for the product of U(g)"
            )
            advice = f"one of the operations {operations}" if operations else advice
            raise ParseError(f"{sign} between two elements is ambiguous: write {advice}")
    elif node.kind in ("quotient", "power") or (node.kind == "call" and node.text in _ROOTS):
        for part in descendants(node.children[-1]) if node.children else ():
            if part.kind == "name" and part.text not in notation.parameters:
                raise ParseError(
                    f"the variable {quoted(part.text)} is not a scalar, so it cannot be a "
                    "divisor, an exponent or under a root"
                )
    elif node.kind == "call" and not has_unit:
        for operand in node.children:
            if name := _lone_parameter(operand, notation):
                raise ParseError(_no_variable(name, node, notation))


def _lone_parameter(operand: Node, notation: Notation) -> str | None:
    """A parameter of an operand that is a scalar, unless that is spelt as a multiple of 1."""
    is_unit = operand.kind == "product" and operand.children[1].text == "1"
    if is_unit or not notation.parameters or not notation.is_scalar(operand):
        return None
    return next((node.text for node in descendants(operand) if node.kind == "name"), None)


def _no_variable(name: str, call: Node, notation: Notation) -> str:
    return (
        f"in {excerpt(call, notation)}, {name} is a parameter and no variable: give the "
        f"variable another name, or write {name}*1 for that multiple of the unit of U(g)"
    )
