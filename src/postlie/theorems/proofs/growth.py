"""How many terms a formula may have in a free algebra, told before it is evaluated."""

from collections.abc import Mapping
from math import comb, factorial

import attrs

from postlie import limits
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.hopf.enveloping import default_model
from postlie.framework.lie.lie import LieAlgebra
from postlie.syntax import nodes
from postlie.syntax.nodes import Node, descendants
from postlie.theorems.formulas.formula import TextFormula, exponent_of
from postlie.theorems.formulas.legs import SWEEDLER_SUM, has_legs, owner_of
from postlie.theorems.formulas.setting import WITH_PRODUCT

_ON_ALL_TREES = (nodes.STAR_ANTIPODE, nodes.PHI, nodes.PHI_INVERSE)
_GRAFTINGS = {*WITH_PRODUCT, nodes.STAR, *_ON_ALL_TREES}


@attrs.frozen
class _Forests:
    """At most `terms` forests, each with at most so many nodes and trees."""

    terms: int = 1
    nodes: int = 0
    trees: int = 0

    def times(self, other: "_Forests", ways: int = 1) -> "_Forests":
        terms = ways * self.terms * other.terms
        return _Forests(terms, self.nodes + other.nodes, self.trees + other.trees)


def estimated_terms(
    formula: TextFormula, free: FreeAlgebra, words: Mapping[str, tuple[int, int]]
) -> int:
    """`words` gives each variable a number of summands and their length."""
    known = {name: _Forests(summands, n, n) for name, (summands, n) in words.items()}
    sides = tuple(side for sides in formula.equations for side in sides)
    whole = _estimate(Node("sum", children=sides), known)
    if whole.terms <= limits.current("terms") or whole.nodes > limits.current("degree"):
        return whole.terms
    has_tensors = formula.calls & {nodes.COPRODUCT, nodes.TENSOR} or has_legs(formula.root)
    if has_tensors or not isinstance(free, LieAlgebra):
        return whole.terms
    # Repeated generators make terms coincide, and there are only so many forests.
    if formula.calls.isdisjoint(_GRAFTINGS):
        return min(whole.terms, sum(len(words) ** n for n in range(whole.nodes + 1)))
    return min(whole.terms, sum(default_model(free).counts_by_size(whole.nodes)))


def _estimate(node: Node, known: Mapping[str, _Forests]) -> _Forests:
    """`known` has the variables, and the legs under the name of their expression in parentheses."""
    if node.kind == "leg":
        return known[f"({owner_of(node)})"]
    if not any(leaf.kind == "name" and leaf.text in known for leaf in descendants(node)):
        return _Forests()
    if node.kind == "name":
        return known[node.text]
    if node.text != SWEEDLER_SUM:
        return _combined(node, [_estimate(child, known) for child in node.children])
    summands, known = 1, dict(known)
    for leg in node.children[:-1]:
        whole, count = _estimate(leg.children[0], known), int(leg.text)
        summands *= whole.terms * comb(whole.trees + count - 1, count - 1)
        known[f"({leg.spelling})"] = _Forests(1, -(-whole.nodes // count), -(-whole.trees // count))
    return _Forests(summands).times(_estimate(node.children[-1], known))


def _combined(node: Node, parts: list[_Forests]) -> _Forests:
    left, right = parts[0], parts[-1]
    match node.kind, node.text:
        case "sum", _:
            size, trees = max(p.nodes for p in parts), max(p.trees for p in parts)
            return _Forests(sum(p.terms for p in parts), size, trees)
        case "power", _:
            n = exponent_of(node)
            return _Forests(left.terms**n, n * left.nodes, n * left.trees)
        case "call", "bracket":
            return left.times(right, 2)
        case "call", nodes.STAR:
            return left.times(right, (right.nodes + 1) ** left.trees)
        case "call", nodes.BLACK_TRIANGLE:
            return left.times(right, (right.nodes + 2) ** left.trees)
        case "call", "double_bracket":
            ways = (right.nodes + 1) ** left.trees + (left.nodes + 1) ** right.trees
            return left.times(right, ways)
        case "call", nodes.TRIANGLE:
            grafted = left.times(right, max(right.nodes, 1) ** left.trees)
            return attrs.evolve(grafted, trees=right.trees)
        case "call", nodes.COPRODUCT:
            return left.times(_Forests(), 2**left.trees)
        case "call", function if function in _ON_ALL_TREES:
            return left.times(_Forests(), factorial(left.trees))
    for part in parts[1:]:
        left = left.times(part)
    return left
