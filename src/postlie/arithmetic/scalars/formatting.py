"""Polynomials and their fractions as syntax trees, and those trees as text."""

import math
from collections.abc import Iterable
from functools import reduce

from gmpy2 import mpq

from postlie.arithmetic.scalars.number_fields import Generator, Spelling
from postlie.arithmetic.scalars.polynomials import Polynomial, Polynomials
from postlie.syntax.nodes import Node, fold

_ATOMS = ("number", "name", "call")


def fraction_tree(space: Polynomials, top: Polynomial, bottom: Polynomial, unit: str) -> Node:
    """`unit` is the text for the imaginary unit."""
    above, below = (
        [
            (c, [*roots, *(power_tree(Node("name", x), e) for x, e in powers if e)])
            for monomial, number in space.coefficients(part).items()
            for powers in [[*zip(space.names, monomial, strict=True)]]
            for c, roots in _terms(space.field.spelling(number), unit)
        ]
        for part in (top, bottom)
    )
    if bottom.is_one():
        return _sum(above)
    scale = math.lcm(*(int(c.denominator) for c, _ in above + below))
    numerator, denominator = (_sum((c * scale, f) for c, f in part) for part in (above, below))
    if numerator.kind == "negative":
        return _negative(Node("quotient", children=(*numerator.children, denominator)))
    return Node("quotient", children=(numerator, denominator))


def rational_tree(number: int | mpq) -> Node:
    return _sum([(mpq(number), [])])


def root_tree(coefficients: Iterable[int], position: int) -> Node:
    """A root of the polynomial with these coefficients, the constant first."""
    x = Node("name", "x")
    terms = [(mpq(c), [power_tree(x, e)] if e else []) for e, c in enumerate(coefficients) if c]
    return Node("call", "root", (rational_tree(position + 1),), bound=_sum(reversed(terms)))


def generator_tree(generator: Generator, exponent: int, unit: str) -> Node:
    if generator.radicand == -1 and unit != "sqrt(-1)":
        return Node("name", unit)
    if not generator.base:
        return power_tree(root_tree(generator.value.minimal, generator.value.position), exponent)
    return power_tree(_sum(_terms(generator.base, unit)), mpq(exponent, generator.index))


def _terms(number: Spelling, unit: str) -> list[tuple[mpq, list[Node]]]:
    return [(c, [generator_tree(g, e, unit) for g, e in powers]) for c, powers in number]


def _sum(terms: Iterable[tuple[mpq, list[Node]]]) -> Node:
    summands = []
    for c, factors in terms:
        if abs(int(c.numerator)) != 1 or not factors:
            factors = [Node("number", str(abs(c).numerator)), *factors]
        term = reduce(lambda *pair: Node("product", children=pair), factors)
        if c.denominator != 1:
            term = Node("quotient", children=(term, Node("number", str(c.denominator))))
        summands.append(_negative(term) if c < 0 else term)
    if len(summands) > 1:
        return Node("sum", children=tuple(summands))
    return summands[0] if summands else Node("number", "0")


def _negative(node: Node) -> Node:
    return Node("negative", children=(node,))


def power_tree(base: Node, exponent: int | mpq) -> Node:
    if 2 * exponent == 1:
        return Node("call", "sqrt", (base,))
    return base if exponent == 1 else Node("power", children=(base, rational_tree(exponent)))


def tree_text(root: Node) -> str:
    """For the trees of this file. Only a binary + or - has a space on each side."""
    return fold(root, _text)


def _text(node: Node, texts: list[str]) -> str:
    def operand(index: int, *bare: str) -> str:
        return (
            texts[index] if node.children[index].kind in (*_ATOMS, *bare) else f"({texts[index]})"
        )

    match node.kind:
        case "sum":
            return " + ".join(texts).replace(" + -", " - ")
        case "negative":
            return f"-{texts[0]}"
        case "product":
            return "*".join(texts)
        case "quotient":
            return f"{operand(0, 'power', 'product')}/{operand(1, 'power')}"
        case "power":
            return f"{operand(0)}^{operand(1)}"
        case "call":
            arguments = [tree_text(node.bound), *texts] if node.bound else texts
            return f"{node.text}({', '.join(arguments)})"
    return node.text
