"""Whether a condition of a text is on its parameters, its indices or its symbolic integers."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import attrs

from postlie.errors import ParseError
from postlie.interfaces.pasting.clauses import Clause
from postlie.interfaces.pasting.layout import IF, Source
from postlie.interfaces.pasting.scopes import Step, links
from postlie.syntax.conditions import condition_of, conjuncts
from postlie.syntax.nodes import Node, names_in
from postlie.syntax.printer import printed

_STARTS_LIST = {".", ";", "aside", "end", "for", "where", "if", "paragraph"}
# What goes without saying about an index of Levi-Civita's ε that is summed over.
_FROM_1_TO_3 = ("# == 1 or # == 2 or # == 3", "1 <= #", "# >= 1", "# <= 3")


class Item(NamedTuple):
    """A clause that is no relation, such as `1 ≤ i` or `j ≤ 3`, with the clause after it."""

    tree: Node
    clause: Clause
    following: Clause


@attrs.define
class Sorter:
    """It moves the symbolic integers that it finds from `indices` to `integers`."""

    source: Source
    indices: set[str]
    scalars: Collection[str]
    integers: list[str]
    on_parameters: list[tuple[Node, str]] = attrs.Factory(list)
    on_integers: list[Node] = attrs.Factory(list)

    def steps(self, run: Sequence[Item]) -> list[Step]:
        """The conditions on indices in a run of items, one step for each line or sentence."""
        lists: list[list[Item]] = []
        for item in run:
            marks = item.clause.marks
            lists += [[]] if not lists or marks & _STARTS_LIST or not marks & {",", "and"} else []
            lists[-1].append(item)
        steps: list[Step] = []
        for items in lists:
            tokens = [token for item in items for token in item.clause.tokens]
            place, first = self.source.place(tokens), items[0].clause
            with self.source.at(tokens):
                own = [*self._on_indices(items, place)]
            is_apart = first.starts_line or first.marks & {".", ";"}
            if own and steps and not is_apart and isinstance(earlier := steps[-1].content, list):
                own, first = [*earlier, *own], steps.pop().first
            if own:
                steps.append(Step(own, place, first, items[-1].following, self._is_ours(items)))
        return steps

    def _is_ours(self, items: Sequence[Item]) -> bool:
        """Whether a condition is laid out as `pl.text` and `pl.latex` write that of a rule."""
        are_plain = all(item.tree.kind == "comparison" and names_in(item.tree) for item in items)
        is_attached = items[0].clause.marks == {"for"} and "." not in items[-1].following.marks
        return are_plain and is_attached and self.source.is_spelt_as_ours

    def _on_indices(self, items: Sequence[Item], place: str) -> Iterator[Node]:
        trees, signs = list[Node](), list[str]()
        for tree, clause, _ in items:
            is_flat = tree.kind == "list" and not tree.is_enclosed
            trees += tree.children if is_flat else [tree]
            signs += ["and" if "and" in clause.marks else ",", *(tree.signs if is_flat else ())]
        words = {word for item in items for word in item.clause.marks}
        if all(tree.kind not in ("comparison", "not", "list") for tree in trees):
            yield from self._bare(trees, words)
            return
        listed = Node("list", "", tuple(trees), signs=tuple(signs[1:]))
        for part in conjuncts(condition_of(listed)):
            if self.indices.isdisjoint(names_in(part)):
                self._check_words(part, words, items[-1].following)
                self.on_parameters.append((part, place))
            elif "some" in words:
                raise ParseError("a relation holds for all indices that satisfy its condition")
            else:
                yield from map(_on_integers, links(part))

    def _bare(self, trees: list[Node], words: set[str]) -> Iterator[Node]:
        """Names without a comparison, as in "for all m, n" or "for each integer k"."""
        for tree in trees:
            is_name = tree.kind == "name"
            if is_name and tree.text in self.indices:
                yield Node("member", "Z", (tree,))
            elif is_name and tree.text in self.integers:
                continue
            elif is_name and {"each", "integer"} <= words and tree.text not in self.scalars:
                self.integers.append(tree.text)
            elif tree.kind == "dots":
                raise ParseError("write out every relation, or one with an index and its range")
            else:
                raise ParseError("this is no relation; put a remark after %")

    def _check_words(self, condition: Node, words: set[str], following: Clause) -> None:
        if words & {"integer", "integers"} and not {*names_in(condition)} <= {*self.integers}:
            raise ParseError("write that a parameter is an integer as in k ∈ ℤ")
        goes_on = following.tokens and not {".", ";"} & following.marks
        if words & IF or ("for" in words and {".", "and"} & words and goes_on):
            raise ParseError(
                "after 'if' or a leading 'for', a condition on parameters starts a case; paste "
                "each case alone, or write 'where' for a condition on the algebra"
            )

    def settle(self, steps: Sequence[Step], in_operands: set[str]) -> None:
        """Leave in the steps only what bounds the indices of operands."""
        runs = [(step.content, step.place) for step in steps if isinstance(step.content, list)]
        self.integers += self._upper_bounds([c for run, _ in runs for c in run], in_operands)
        self.indices -= {*self.integers}
        idle = {form.replace("#", x) for x in self.indices - in_operands for form in _FROM_1_TO_3}
        for run, place in runs:
            self.on_parameters += [(c, place) for c in run if self.indices.isdisjoint(names_in(c))]
            run[:] = [c for c in run if self.indices & {*names_in(c)} and printed(c) not in idle]
        for condition, place in list(self.on_parameters):
            if names_in(condition) and {*names_in(condition)} <= {*self.integers}:
                self.on_parameters.remove((condition, place))
                self.on_integers.append(condition)

    def _upper_bounds(self, conditions: list[Node], in_operands: set[str]) -> list[str]:
        """A letter that is only ever an upper bound, as n in 2 ≤ i ≤ n − 1, is one integer."""
        bounds, bounded = set[str](), set(self.integers)
        for link in (c for c in conditions if c.signs and c.signs[0][0] in "<>"):
            low, high = map(names_in, link.children[:: 1 if link.signs[0][0] == "<" else -1])
            bounded |= {*low}
            for letter in high if self.indices & {*low} else ():
                # The dimension may also stand in an operand, as in [e_i, e_{n−i}].
                is_dimension = letter in ("n", "N") and (
                    letter not in in_operands or {*low} <= {*"ijkl"}
                )
                if is_dimension or letter not in self.indices:
                    bounds.add(letter)
        return sorted(bounds - bounded)


def _on_integers(condition: Node) -> Node:
    if condition.kind == "member" and condition.text == "N":
        raise ParseError("authors differ on whether this allows 0; write m ≥ 0 or m ≥ 1")
    if condition.kind == "member" and condition.text != "Z":
        raise ParseError("indices are integers; bound them by comparisons such as m ≥ 2")
    return condition
