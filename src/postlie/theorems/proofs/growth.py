"""How many terms an expression may have in a free algebra, told before it is evaluated."""

from collections import Counter
from collections.abc import Mapping, Sequence

import attrs

from postlie import limits
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.reader import ScalarReader
from postlie.framework.algebras.free_algebra import FreeAlgebra
from postlie.framework.hopf.enveloping import default_model
from postlie.framework.lie.lie import LieAlgebra
from postlie.syntax.nodes import TRIANGLE, Node, descendants, fold

_GRAFTINGS = (TRIANGLE, "star", "double_bracket")


@attrs.frozen
class _Forests:
    """At most `terms` forests, each with at most so many nodes and trees."""

    terms: int = 1
    nodes: int = 0
    trees: int = 0

    def times(self, other: "_Forests", ways: int = 1) -> "_Forests":
        terms = ways * self.terms * other.terms
        return _Forests(terms, self.nodes + other.nodes, self.trees + other.trees)


def estimated_terms(root: Node, free: FreeAlgebra, words: Mapping[str, tuple[int, int]]) -> int:
    """`words` gives each variable a number of summands and their length."""

    def combine(node: Node, parts: list[_Forests]) -> _Forests:
        if node.kind == "name" and node.text in words:
            summands, length = words[node.text]
            return _Forests(summands, length, length)
        return _combined(node, parts) if parts else _Forests()

    whole = fold(root, combine)
    if whole.terms <= limits.current("terms") or whole.nodes > limits.current("degree"):
        return whole.terms
    # Repeated generators make terms coincide, and there are only so many forests.
    if not isinstance(free, LieAlgebra):
        return whole.terms
    if not product_in(root):
        return min(whole.terms, sum(len(words) ** n for n in range(whole.nodes + 1)))
    return min(whole.terms, sum(default_model(free).counts_by_size(whole.nodes)))


def highest_multidegree(root: Node, variables: Sequence[str]) -> tuple[int, ...]:
    """How often each variable occurs in a longest monomial of an expression in g."""

    def combine(node: Node, parts: list[Counter[str]]) -> Counter[str]:
        if node.kind == "sum":
            return max(parts, key=lambda part: (part.total(), len(part)))
        is_variable = node.kind == "name" and node.text in variables
        return sum(parts, Counter([node.text] * is_variable))

    return tuple(map(fold(root, combine).__getitem__, variables))


def product_in(root: Node) -> str | None:
    """The first function in the expression that needs ▷."""
    calls = (node.text for node in descendants(root) if node.kind == "call")
    return next((function for function in calls if function in _GRAFTINGS), None)


def _combined(node: Node, parts: list[_Forests]) -> _Forests:
    left, right = parts[0], parts[-1]
    match node.kind, node.text:
        case "sum", _:
            nodes, trees = max(p.nodes for p in parts), max(p.trees for p in parts)
            return _Forests(sum(p.terms for p in parts), nodes, trees) if nodes else _Forests()
        case "power", _ if left.nodes:
            n = int(ScalarReader(QQ).evaluate(node.children[1]))
            return _Forests(left.terms**n, n * left.nodes, n * left.trees)
        case "product", _:
            return left.times(right)
        case "call", "bracket":
            return left.times(right, 2)
        case "call", "star":
            return left.times(right, (right.nodes + 1) ** left.trees)
        case "call", "double_bracket":
            ways = (right.nodes + 1) ** left.trees + (left.nodes + 1) ** right.trees
            return left.times(right, ways)
        case "call", function if function == TRIANGLE:
            grafted = left.times(right, max(right.nodes, 1) ** left.trees)
            return attrs.evolve(grafted, trees=right.trees)
    return left
