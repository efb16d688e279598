"""The names and the pictures of decorated trees.

The tree I₁(X² ξ I₀(1)) has the name `I{1: X1^2 xi I(0)}`. Its braces make it one word.
"""

import re
from collections.abc import Iterator

import attrs

from postlie import limits
from postlie.arithmetic.combinatorics.decorated import Mark, Planted, nodes, shifted
from postlie.display import boxes
from postlie.display.boxes import Fence, Formula, Glyphs, Scripts, joined
from postlie.display.names import name_formula
from postlie.display.typeset import Phrase, raised
from postlie.errors import ParseError, quoted
from postlie.syntax.names import PLAIN_NAME

_PIECE = re.compile(
    rf"[\s*]*(?:(?P<edge>{PLAIN_NAME})[({{](?P<mark>[0-9,\s]*)(?::|(?=[)}}]))"
    rf"|(?P<factor>{PLAIN_NAME}|1)(?:\^(?P<exponent>[0-9]{{1,9}}))?|(?P<end>[)}}]))"
)


@attrs.frozen
class Alphabet:
    """What the marks of trees may be, and how they are written."""

    dimension: int
    derivatives: int
    edges: tuple[str, ...]
    noises: tuple[str, ...]

    def direction(self, name: str) -> int | None:
        """i − 1 for Xi."""
        match = re.fullmatch(
            r"X([1-9][0-9]{0,8})", "X1" if (name, self.dimension) == ("X", 1) else name
        )
        return int(match[1]) - 1 if match and int(match[1]) <= self.dimension else None

    def name(self, tree: Planted) -> str:
        text = ""
        for depth, node, closing in _walk(tree):
            powers = (f"X{i}" + f"^{n}" * (n > 1) for i, n in enumerate(node.power, 1) if n)
            factors = "".join(f" {factor}" for factor in (*powers, *self._noise(node)))
            text += f"{' ' * bool(depth)}{self.edges[node.kind]}({_listed(node.derivative)}"
            text += ":" * bool(factors or node.branches) + factors + ")" * closing
        return text[:-1].replace("(", "{", 1) + "}"

    def _noise(self, node: Planted) -> tuple[str, ...]:
        return self.noises[node.noise - 1 : node.noise]

    def read(self, name: str) -> Planted:
        """The inverse of `name`. The factors of a node may come in any order."""
        path: list[Planted] = []
        position = 0
        while match := _PIECE.match(name, position):
            position = match.end()
            if match["edge"]:
                path.append(self._edge(match["edge"], match["mark"]))
                limits.enforce("degree", len(path), "the height of a tree")
            elif not path:
                break
            elif match["factor"]:
                path[-1] = self._times(path[-1], match["factor"], int(match["exponent"] or 1))
            elif len(path) > 1:
                branch = path.pop()
                path[-1] = path[-1].carrying(path[-1].power, branch, *path[-1].branches)
            elif position == len(name):
                return path[0]
            else:
                break
        zero, edge = _listed((0,) * self.dimension), self.edges[0]
        raise ParseError(
            f"{quoted(name)} is no tree; one is written like {edge}{{{zero}: X1^2 {edge}({zero})}}"
        )

    def _edge(self, kind: str, text: str) -> Planted:
        if kind not in self.edges:
            raise ParseError(f"{quoted(kind)} is no type of edge: {', '.join(self.edges)}")
        entries = [entry.strip() for entry in text.split(",")]
        if len(entries) != self.dimension or not all(x.isdigit() and len(x) < 10 for x in entries):
            raise ParseError(f"the mark {quoted(text)} of an edge must lie in ℕ^{self.dimension}")
        if sum(mark := tuple(map(int, entries))) > self.derivatives:
            raise ParseError(f"the mark {quoted(text)} is past derivatives={self.derivatives}")
        return Planted(self.edges.index(kind), mark, (0,) * self.dimension)

    def _times(self, node: Planted, factor: str, exponent: int) -> Planted:
        if (direction := self.direction(factor)) is not None:
            limits.enforce("exponent", exponent, "an exponent")
            return node._replace(power=shifted(node.power, direction, exponent))
        if factor == "1":
            return node
        if factor not in self.noises:
            raise ParseError(
                f"{quoted(factor)} is neither a noise nor one of X1 to X{self.dimension}"
            )
        if node.noise or exponent != 1:
            raise ParseError("a node carries at most one noise")
        return node._replace(noise=self.noises.index(factor) + 1)

    def variable(self, direction: int) -> Phrase:
        return Phrase(name_formula(f"X{direction + 1}" if self.dimension > 1 else "X"))

    def picture(self, tree: Planted) -> Phrase:
        depths, labels, marks = [0], list[Formula]([()]), list[Formula]([()])
        written: Formula = ()
        for depth, node, closing in _walk(tree):
            index = (Glyphs(_listed(node.derivative)),)
            edge = _with_index(name_formula(self.edges[node.kind]), index)
            depths.append(depth + 1)
            labels.append(label := self._label(node))
            marks.append(index if self.edges == ("I",) else edge)
            inside = label or (() if node.branches else (boxes.ONE,))
            gap = [boxes.TIMES] if written and written[-1] != Fence("(") else []
            written += (*gap, *edge, Fence("("), *inside, *[Fence(")")] * closing)
        return Phrase((boxes.TreeBox(tuple(depths), tuple(labels), tuple(marks), written),))

    def _label(self, node: Planted) -> Formula:
        powers = (raised(self.variable(i), n) for i, n in enumerate(node.power) if n)
        factors = [*(x.formula for x in powers), *map(name_formula, self._noise(node))]
        return joined(factors, (boxes.TIMES,))


def _walk(tree: Planted) -> Iterator[tuple[int, Planted, int]]:
    """As `nodes`, with the number of subtrees that end at each."""
    listed = list(nodes(tree))
    following = [*(depth for depth, _ in listed[1:]), 0]
    return ((d, node, d + 1 - e) for (d, node), e in zip(listed, following, strict=True))


def _listed(mark: Mark) -> str:
    return ",".join(map(str, mark))


def _with_index(name: Formula, index: Formula) -> Formula:
    if isinstance(last := name[-1], Scripts):
        below = (*last.below, Glyphs(";"), *index) if last.below else index
        return (*name[:-1], Scripts(below, last.above))
    return (*name, Scripts(index))
