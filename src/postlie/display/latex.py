"""Pages as LaTeX that needs only amsmath and amssymb, and TikZ if it draws the trees."""

from collections.abc import Iterator
from itertools import groupby

import attrs

from postlie.arithmetic.combinatorics.trees import brackets_after
from postlie.display import boxes, metrics
from postlie.display.boxes import Block, Box, Formula, Line, Page
from postlie.display.diagrams import laid_out
from postlie.display.formats import Format
from postlie.display.latex_text import formula_in_prose, in_math, in_prose
from postlie.display.metrics import decimal
from postlie.display.wrapping import cells, in_columns, wrapped

_TYPEWRITER_WIDTH = 0.525
# The strut keeps a fraction clear of the line above it.
_RULE = r"\hline \rule{0pt}{2.6ex} "
_LOW_TREE = boxes.TreeBox((0, 1), ((), ()))


def is_prose(blocks: Page) -> bool:
    """Whether the LaTeX of this page goes into a paragraph, and not into a formula."""
    return any(isinstance(block, boxes.Prose | boxes.Entry) for block in blocks)


@attrs.frozen(kw_only=True)
class Latex(Format):
    tikz: bool = False

    def write(self, page: Page) -> str:
        blocks = [
            block for block in self.typeset_blocks(page) if not isinstance(block, boxes.Caption)
        ]
        if is_prose(blocks):
            return "\n\n".join(self._paragraphs(blocks))
        parts = [self._display(block) for block in blocks]
        return parts[0] if len(parts) == 1 else _environment("gathered", parts, r" \\[1ex]")

    def formula(self, line: Line) -> Formula:
        formula = super().formula(line)
        if self.tikz:
            return formula
        parts = ((isinstance(box, boxes.TreeBox) and box.written) or (box,) for box in formula)
        return tuple(box for part in parts for box in part)

    def _paragraphs(self, blocks: Page) -> Iterator[str]:
        for kind, run in groupby(blocks, type):
            if kind is boxes.Entry:
                yield _environment("description", list(map(self._paragraph, run)), "")
            elif kind in (boxes.Grid, boxes.Graph, boxes.Equations):
                yield from (rf"\[{self._display(block)}\]" for block in run)
            else:
                yield from (rf"\noindent {self._paragraph(block)}" for block in run)

    def _paragraph(self, block: Block) -> str:
        match block:
            case boxes.Prose(parts):
                runs = groupby(parts, lambda part: isinstance(part, str | boxes.Typed))
                return "".join(
                    "".join(map(_words, run)) if is_text else self._inline(tuple(run))
                    for is_text, run in runs
                )
            case boxes.Entry(mark, title, summary, details):
                below = self.typeset_blocks([summary, *details])
                heading = rf"\item[{in_prose(mark)}] \texttt{{{in_prose(title)}}}"
                return "\n\\par ".join([heading, *map(self._paragraph, below)])
        return rf"$\displaystyle {self._display(block)}$"

    def _inline(self, line: Line) -> str:
        return f"${self._row(self.formula(line))}$"

    def _display(self, block: Block) -> str:
        room = metrics.room(self.width)
        if isinstance(block, boxes.Equations):
            rows = in_columns(block, self.formula, room, self._width)
            return _environment("aligned", [self._equations(row) for row in rows], r" \\")
        if isinstance(block, boxes.Grid):
            return self._grid(block)
        if isinstance(block, boxes.Graph):
            return self._drawn_graph(block) if self.tikz else self._grid(block.as_grid())
        assert isinstance(block, tuple)
        lines = [self._row(line) for line in wrapped(self.formula(block), room, self._width)]
        if len(lines) == 1:
            return lines[0]
        return _environment("aligned", [f"& {line}" for line in lines], r" \\")

    def _equations(self, row: tuple[Formula, ...]) -> str:
        sides = [self._row(side) for side in row]
        sides[2::2] = [rf"\quad {side}" if side else "" for side in sides[2::2]]
        return " & ".join(sides).rstrip("& ")

    def _grid(self, grid: boxes.Grid) -> str:
        rows = [
            (_RULE if number in grid.rules else "") + " & ".join(map(self._row, row))
            for number, row in enumerate(
                cells(grid, self.formula, metrics.room(self.width), self._width)
            )
        ]
        return _environment("array", rows, r" \\[0.5ex]", f"{{{grid.columns}}}")

    def _drawn_graph(self, graph: boxes.Graph) -> str:
        layout = laid_out(graph, self.formula)
        steps = [rf"\draw[->] {'--'.join(map(_point, route))};" for route in layout.routes]
        steps += [rf"\node at {_point(at)} {{${self._row(name)}$}};" for at, name in layout.labels]
        return _environment("tikzpicture", steps, "", "[x=1em,y=-1em]")

    def _width(self, formula: Formula) -> float:
        if self.tikz:
            return metrics.measure(formula).width
        trees = [box for box in formula if isinstance(box, boxes.TreeBox)]
        labels = tuple(box for tree in trees for label in tree.labels for box in label)
        rest = tuple(box for box in formula if not isinstance(box, boxes.TreeBox))
        brackets = sum(2 * len(tree.depths) for tree in trees)
        return metrics.measure(rest + labels).width + brackets * _TYPEWRITER_WIDTH

    def _row(self, formula: Formula) -> str:
        pieces = [self._box(box) for box in formula]
        for place in range(1, len(formula) - 1):
            if formula[place] == boxes.TIMES and isinstance(formula[place - 1], boxes.TreeBox):
                pieces[place] = r"\;"
        if any(isinstance(box, boxes.Fence) for box in formula):
            # Around a tree that is written out, a bracket need only stand out from the tree's.
            drawn = (
                _LOW_TREE if isinstance(b, boxes.TreeBox) and not self.tikz else b for b in formula
            )
            for place, inner in metrics.fence_heights(tuple(drawn)).items():
                pieces[place] = _fence(formula[place], inner)
        return "".join(pieces).replace("  ", " ").strip(" ")

    def _box(self, box: Box) -> str:
        match box:
            case boxes.Glyphs():
                return _glyphs(box)
            case boxes.Operator(symbol):
                return f" {in_math(symbol)} "
            case boxes.Gap(is_product):
                return r"\," if is_product else " "
            case boxes.Fence(symbol):
                return in_math(symbol)
            case boxes.Scripts(below, above):
                scripts = ("_", below), ("^", above)
                return "".join(f"{sign}{{{self._row(part)}}}" for sign, part in scripts if part)
            case boxes.Fraction(top, bottom):
                return rf"\frac{{{self._row(top)}}}{{{self._row(bottom)}}}"
            case boxes.Root(radicand, index):
                degree = f"[{{{self._row(index)}}}]" if index else ""
                return rf"\sqrt{degree}{{{self._row(radicand)}}}"
            case boxes.TreeBox():
                return self._drawn_tree(box) if self.tikz else self._written_tree(box)

    def _written_tree(self, tree: boxes.TreeBox) -> str:
        brackets = brackets_after(tree.depths)
        if not any(tree.labels):
            return rf"\texttt{{{''.join(brackets)}}}"
        pairs = zip(tree.labels, brackets, strict=True)
        return "".join(rf"{self._row(label)}\texttt{{{run}}}" for label, run in pairs)

    def _drawn_tree(self, tree: boxes.TreeBox) -> str:
        shape = metrics.tree_shape(tree)
        steps = [rf"\path (0,0) ({decimal(shape.extent.width)},0);"]
        if shape.edges:
            edges = (f"{_point(start)}--{_point(end)}" for start, end in shape.edges)
            steps.append(rf"\draw {' '.join(edges)};")
        nodes = list(zip(map(_point, shape.nodes), tree.labels, strict=True))
        if dots := [f"{at} circle ({decimal(shape.radius)})" for at, label in nodes if not label]:
            steps.append(rf"\fill {' '.join(dots)};")
        style = f"[inner sep=0,scale={decimal(shape.scale)}]"
        steps += [
            rf"\node{style} at {_point(at)} {{$\scriptstyle {self._row(label)}$}};"
            for at, label in shape.captions
        ]
        return rf"{{\tikz[x=1em,y=1em,baseline=0pt]{{{' '.join(steps)}}}}}"


def _words(part: object) -> str:
    return formula_in_prose(part.text) if isinstance(part, boxes.Typed) else in_prose(str(part))


def _point(point: metrics.Point) -> str:
    return f"({decimal(point[0])},{decimal(point[1])})"


def _fence(box: Box, inner: metrics.Extent) -> str:
    assert isinstance(box, boxes.Fence)
    size = "Big" if inner.down > 0.5 or inner.up > 1.2 else "big" if inner.up > 0.95 else ""
    if not size:
        return in_math(box.symbol)
    command = f"\\{size}{'l' if box.opens else 'r'}"
    return "".join(command + c if c in "()[]" else c for c in in_math(box.symbol))


def _glyphs(glyphs: boxes.Glyphs) -> str:
    if glyphs.style == "words":
        words = glyphs.text.removeprefix("…")
        return (r"\dots" if words != glyphs.text else "") + rf"\text{{{in_prose(words)}}}"
    if set(glyphs.text) == {"′"}:
        return r"\prime " * len(glyphs.text)
    text = in_math(glyphs.text)
    if glyphs.style == "italic":
        return text if len(glyphs.text) == 1 else rf"\mathit{{{text}}}"
    return text if set(glyphs.text) <= set("0123456789.,−·") else rf"\mathrm{{{text}}}"


def _environment(name: str, lines: list[str], line_end: str, argument: str = "") -> str:
    # A square bracket at the start of a line would be read as an option.
    lines = ["{}" + line if line.startswith("[") else line for line in lines]
    return f"\\begin{{{name}}}{argument}\n" + f"{line_end}\n".join(lines) + f"\n\\end{{{name}}}"
