"""An identity as its author meant it, or not at all.

Every unknown name is a variable, so no slip is caught as it is in an element: it would be
proved or refuted as something else.
"""

import re
from collections.abc import Callable, Collection, Iterator
from itertools import pairwise
from typing import TypeAlias

import attrs

from postlie import limits
from postlie.errors import ParseError, located, quoted
from postlie.syntax.names import NAME
from postlie.syntax.nodes import Node, descendants, names_in, replaced, signs_between
from postlie.syntax.notation import DOTS, Notation
from postlie.syntax.parser import parse_equations
from postlie.syntax.printer import excerpt, printed
from postlie.syntax.terminals import HOPF_MAPS
from postlie.syntax.tokens import is_latex
from postlie.syntax.variables import SMALL_GREEK, check_variables

_Test: TypeAlias = Callable[[Node], bool]

_LETTERS_OF_MAPS = frozenset("SΔεφθχ")
_ROOTS = ("sqrt", "root", "real_root")
_LIKE_AN_ELEMENT = re.compile(r"[u-zA-CU-Z][\d_'₀-₉]*(\{.*\})?")
_LIKE_A_SCALAR = re.compile(
    rf"([Iikoqtℏⅈ]|{'|'.join(['hbar', *SMALL_GREEK, *SMALL_GREEK.values()])})[\d_'₀-₉]*"
)
_NAME_APART = re.compile(rf"(?<![\d.]){NAME}")


@attrs.frozen
class Statement:
    """Variables and parameters are listed as they first occur."""

    sides: tuple[Node, Node]
    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    notation: Notation
    is_latex: bool = False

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
    first, *others = read_statements(text, notation, elements)
    if others:
        raise ParseError(f"cannot read {quoted(text)}: here an identity has just two sides")
    return first


def read_statements(
    text: str, notation: Notation, elements: Collection[str] = ()
) -> list[Statement]:
    """One statement for each sign of equality, all in the same variables.

    >>> [str(each) for each in read_statements("x = y = 0 and z = 0", Notation())]
    ['x == y', 'y == 0', 'z == 0']
    """
    declared = {*notation.parameters, *elements}
    # 1e-3 is a number, unless e also stands by itself. I is a variable like any other.
    apart = (match[0] for match in _NAME_APART.finditer(text if isinstance(text, str) else ""))
    taken = {"I", *declared, *(name for name in apart if re.fullmatch(r"[eEdD]\d*", name))}
    notation = attrs.evolve(
        notation,
        is_taken=taken.__contains__,
        names=(*elements,),
        on_doubt="refuse",
        has_variables=True,
    )
    chains = parse_equations(text, notation)
    nodes = [node for chain in chains for side in chain for node in descendants(side)]
    names = dict.fromkeys(node.text for node in nodes if node.kind == "name")
    variables = tuple(name for name in names if name not in notation.parameters)
    with located(f"cannot read {quoted(text)}"):
        if clash := sorted(notation.functions.keys() & names.keys()):
            raise ParseError(f"{clash[0]} is an operation, and cannot be a variable too")
        limits.enforce("dimension", len(variables), "the number of variables")
        check_variables(variables, declared)
        _refuse_unknown_functions(nodes, variables, declared)
        _refuse_upper_indices(nodes, variables)
        scalars: set[Node] = set()
        for node in nodes:
            if scalars.issuperset(node.children) and (node.children or notation.is_scalar(node)):
                scalars.add(node)
            _check_operands(node, notation, scalars.__contains__)
        _refuse_scalars_as_variables(
            nodes, [name for name in variables if name not in elements], notation
        )
        if product := notation.side_by_side:
            chains = [tuple(_with_products(side, product, notation) for side in c) for c in chains]
    parameters = tuple(name for name in names if name in notation.parameters)
    latex = is_latex(text, notation)
    pairs = (pair for chain in chains for pair in pairwise(chain))
    return [Statement(sides, variables, parameters, notation, latex) for sides in pairs]


def _with_products(root: Node, operation: str, notation: Notation) -> Node:
    """Two elements side by side, and a square, are the one product of the variety."""
    elements: set[Node] = set()

    def combine(node: Node) -> Node:
        operands = node.children
        if node.kind == "power" and operands[1].text == "2":
            operands = operands[0], operands[0]
        is_product = (
            node.kind == "product" and not node.spelling.strip()
        ) or operands != node.children
        if is_product and elements.issuperset(operands):
            if operands[0].spelling == "side by side" and not operands[0].is_enclosed:
                x, y = map(excerpt, operands[0].children)
                z = excerpt(operands[1])
                notation.doubt(f"{x} {y} {z}", f"({x} {y}) {z}", f"{x} ({y} {z})")
            is_enclosed = node.is_enclosed or node.kind == "power"
            node = Node("call", operation, operands, "side by side", is_enclosed)
        if not elements.isdisjoint(operands) or not (operands or notation.is_scalar(node)):
            elements.add(node)
        return node

    return replaced(root, combine)


def _refuse_scalars_as_variables(
    nodes: list[Node], variables: list[str], notation: Notation
) -> None:
    """A name that only ever multiplies others may be a parameter that was not declared."""
    products = [node for node in nodes if node.kind == "product"]
    in_front = {leaf for node in products for leaf in _leaves(node.children[0])}
    anywhere = in_front | {leaf for node in products for leaf in _leaves(node.children[1])}
    names = [node for node in nodes if node.kind == "name"]
    not_in_front = {node.text for node in names if node not in in_front}
    no_factors = {node.text for node in names if node not in anywhere}
    has_calls = any(node.kind == "call" for node in nodes)
    for name in variables:
        if _LIKE_A_SCALAR.fullmatch(name):
            is_a_factor = name not in no_factors
        else:
            # Without an operation, a b c is just a word.
            is_a_factor = name not in not_in_front and (has_calls or len(name) > 1)
        if is_a_factor and notation.hopf and name in HOPF_MAPS:
            raise ParseError(f"{name} is a map, and takes parentheses, as in {name}(A)")
        if is_a_factor and not _LIKE_AN_ELEMENT.fullmatch(name):
            advice = "write sqrt(-1)" if name == "I" else "list it in parameters"
            raise ParseError(
                f"{name} is ambiguous, as it only multiplies others: if it is a scalar, {advice}, "
                "and if it is an element, call it x, y or z"
            )


def _is_word(root: Node) -> bool:
    return all(node.kind in ("name", "product") for node in descendants(root))


def _leaves(factor: Node) -> Iterator[Node]:
    """The names of which a factor is a polynomial. Inner products have their own turn."""
    stack = [factor]
    while stack:
        if (node := stack.pop()).kind == "name":
            yield node
        elif node.kind not in ("call", "leg"):
            stack.extend(node.children[node.kind == "product" :])


def _refuse_unknown_functions(
    nodes: list[Node], variables: Collection[str], declared: Collection[str]
) -> None:
    """Read as a product, `exp(x)` or `R(x)` would refute an identity that nobody meant."""
    applied, variables = set(), {*variables}
    for node in nodes:
        if node.kind == "product" and not node.spelling:
            left, right = node.children
            while left.kind in ("product", "power") and not left.is_enclosed:
                left = left.children[left.kind == "product"]
            first = right.children[0] if right.kind == "power" and not right.is_enclosed else right
            if left.kind == "name" and not left.is_enclosed and first.is_enclosed:
                applied.add(left)
                if first.kind == "number" and left.text in variables:
                    raise ParseError(
                        f"{left.text}({first.text}) is ambiguous: write {left.text}_({first.text}) "
                        f"for a leg of the coproduct, or {first.text} {left.text} for a multiple"
                    )
    alone = {node.text for node in nodes if node.kind == "name" and node not in applied}
    for name in (node.text for node in nodes if node in applied and node.text in variables):
        is_like_a_map = name in _LETTERS_OF_MAPS or (len(name) > 1 and name[:2].isalpha())
        if is_like_a_map or not (name in alone or name in declared or re.match("[u-z]", name)):
            raise ParseError(
                f"there is no function {quoted(name)}; if it is a variable, put a space or * "
                "between it and the parenthesis, and if it is a scalar, list it in parameters"
            )


def _refuse_upper_indices(nodes: list[Node], variables: Collection[str]) -> None:
    """Where x is always raised, and also to 1, x¹ and x² may be two variables."""
    exponents = {node.children[0]: node.children[1] for node in nodes if node.kind == "power"}
    uses: dict[str, set[str]] = {name: set() for name in variables}
    for node in nodes:
        if node.kind == "name" and node.text in uses:
            uses[node.text].add(exponents[node].text if node in exponents else "")
    for name, raised in uses.items():
        if "1" in raised and len(raised) > 1 and "" not in raised:
            raise ParseError(
                f"{name}^1 is ambiguous: write {name} for a power, or {name}1 for an index"
            )


def _check_operands(node: Node, notation: Notation, is_scalar: _Test) -> None:
    if node.kind == "product":
        _check_product(node, notation, is_scalar)
    elif node.kind in ("quotient", "power") or (node.kind == "call" and node.text in _ROOTS):
        scalars = node.children if node.kind == "call" else node.children[1:]
        if not all(map(is_scalar, scalars)):
            names = (name for scalar in scalars for name in names_in(scalar))
            variable = next(name for name in names if name not in notation.parameters)
            raise ParseError(
                f"the variable {quoted(variable)} is not a scalar, so it cannot be a "
                "divisor, an exponent or under a root"
            )
    elif node.kind == "call" and notation.parameters:
        summands = [part for sum_ in node.children if sum_.kind == "sum" for part in sum_.children]
        for operand in [*node.children, *summands]:
            if name := _lone_parameter(operand, is_scalar):
                raise ParseError(
                    f"in {excerpt(node, notation)}, {name} is a parameter and no variable: give "
                    f"the variable another name, or write {name}*1 for that multiple of the unit "
                    "of U(g)"
                )


def _check_product(node: Node, notation: Notation, is_scalar: _Test) -> None:
    left, signs = node.children[0], signs_between(node, is_scalar)
    is_third = left.kind == "product" and not left.is_enclosed
    if signs and is_third and signs_between(left, is_scalar):
        signs.append(left.children[1].text)
    if unclear := sorted({"o", "circ", *(() if notation.hopf else ("×", *DOTS))} & {*signs}):
        operations = ", ".join([*notation.symbols, *notation.functions])
        advice = "x |> y for the product ▷, [x, y] for the bracket, or x y for the product of U(g)"
        advice = f"one of the operations {operations}" if operations else advice
        raise ParseError(f"{unclear[0]} between two elements is ambiguous: write {advice}")
    if is_scalar(node):
        return
    # A parameter may be meant as a variable where it stands as no scalar usually does.
    declared = {*notation.symbols, *(DOTS if DOTS[0] in notation.symbols else ())}
    for factor in node.children[node.spelling not in declared :]:
        name = _lone_parameter(factor, is_scalar)
        if name and not _LIKE_A_SCALAR.fullmatch(name) and _is_word(factor):
            raise ParseError(
                f"in {excerpt(node, notation)}, {name} is a parameter and no variable: give the "
                f"variable another name, or write a multiple as in {name} x"
            )


def _lone_parameter(operand: Node, is_scalar: _Test) -> str | None:
    """A parameter of an operand that is a scalar, unless that is spelt as a multiple of 1."""
    is_unit = operand.kind == "product" and operand.children[1].text == "1"
    if is_unit or not is_scalar(operand):
        return None
    return next((node.text for node in descendants(operand) if node.kind == "name"), None)
