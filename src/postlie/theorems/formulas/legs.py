"""The sums that Sweedler's notation leaves unwritten.

In one term, the legs X₍₁₎, …, X₍ₖ₎ of an expression X stand for a sum over its coproduct with k
factors. Each term has its own k, so sums that hold legs are first multiplied out. Then the sum
sign goes as far inside the term as it can, which is where it costs least.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import product
from math import prod

import attrs

from postlie import limits
from postlie.errors import ParseError
from postlie.syntax.nodes import Node, descendants
from postlie.syntax.notation import Notation
from postlie.syntax.printer import excerpt, printed

#: A call whose operands are the last leg of each expression to sum over, and then the summand.
SWEEDLER_SUM = "Σ"


def has_legs(root: Node) -> bool:
    return any(node.kind == "leg" for node in descendants(root))


def owner_of(leg: Node) -> str:
    """The same text for all the legs of one expression."""
    return printed(leg.children[0])


def with_sums(side: Node, notation: Notation) -> Node:
    """The same expression, in which every leg stands within its `SWEEDLER_SUM`."""
    if not has_legs(side):
        return side
    terms = [_Term(term, notation).summed() for term in _terms(side, notation)]
    return terms[0] if len(terms) == 1 else Node("sum", children=tuple(terms))


def _terms(node: Node, notation: Notation) -> list[Node]:
    """Multiply out every sum that holds a leg. All other nodes are linear in their operands."""
    if not has_legs(node):
        return [node]
    choices = [_terms(child, notation) for child in node.children]
    if node.kind == "sum":
        return [term for terms in choices for term in terms]
    if node.kind == "power":
        raise ParseError(f"{excerpt(node, notation)} uses a leg twice; give each factor its own")
    if node.kind == "leg" and len(choices[0]) > 1:
        raise ParseError(f"{excerpt(node, notation)} is a leg of a sum with legs; multiply it out")
    # A term takes about a hundred times the room of a term of an element.
    limits.enforce("terms", 100 * prod(map(len, choices)), "the length of an identity")
    return [attrs.evolve(node, children=operands) for operands in product(*choices)]


def _outer_nodes(root: Node) -> Iterator[Node]:
    """All nodes but those within the expression that a leg belongs to."""
    stack = [root]
    while stack:
        yield (node := stack.pop())
        if node.kind != "leg":
            stack.extend(reversed(node.children))


class _Term:
    def __init__(self, root: Node, notation: Notation) -> None:
        self._root, self._notation = root, notation
        self._legs: dict[str, list[Node]] = {}
        self._whole: set[str] = set()
        self._collect(root)
        for owner, legs in self._legs.items():
            self._check(owner, [int(leg.text) for leg in legs])

    def _collect(self, root: Node) -> None:
        for node in _outer_nodes(root):
            if node.kind == "leg":
                legs = self._legs.setdefault(owner_of(node), [])
                legs.append(node)
                # However many legs it has, the expression itself is used once.
                if len(legs) == 1 and node.children[0].kind != "name":
                    self._collect(node.children[0])
            elif node.kind == "name":
                self._whole.add(node.text)

    def _check(self, owner: str, numbers: list[int]) -> None:
        term = f"the term {excerpt(self._root, self._notation)}"
        number, uses = Counter(numbers).most_common(1)[0]
        if uses > 1:
            raise ParseError(f"{term} uses leg ({number}) of {owner} twice; each must occur once")
        if 0 in numbers:
            raise ParseError(f"{term} has a leg (0) of {owner}, but legs are numbered from 1")
        if missing := {*range(1, max(len(numbers), 2) + 1)}.difference(numbers):
            raise ParseError(
                f"{term} lacks leg ({min(missing)}) of {owner}; a term has the legs (1) to (k) "
                "for some k ≥ 2, each once"
            )
        if owner in self._whole:
            raise ParseError(f"{term} has {owner} beside its own legs; give it one leg more")

    def summed(self) -> Node:
        return self._summed(self._root)[0]

    def _summed(self, node: Node) -> tuple[Node, Counter[str]]:
        """Also counts the legs in the node whose sum must stand further out."""
        if node.kind == "leg":
            return node, Counter([owner_of(node)])
        parts = [self._summed(child) for child in node.children] if has_legs(node) else []
        if not parts:
            return node, Counter()
        node = attrs.evolve(node, children=tuple(child for child, _ in parts))
        waiting = sum((counts for _, counts in parts), Counter[str]())
        ranges: list[Node] = []
        while owner := next((o for o, n in waiting.items() if n == len(self._legs[o])), None):
            count = waiting.pop(owner)
            expression, inner = self._summed(self._legs[owner][0].children[0])
            waiting += inner
            # A sum that is found later may hold the expression of an earlier one.
            ranges.insert(0, Node("leg", str(count), (expression,), spelling=owner))
        return Node("call", SWEEDLER_SUM, (*ranges, node)) if ranges else node, waiting
