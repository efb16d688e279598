"""Each picture is read back from its coordinates alone."""

import re
from xml.etree import ElementTree

import pytest

import postlie as pl

SVG = "{http://www.w3.org/2000/svg}"
TREES = pl.FreePostLie()
NUMBER = r"(-?[\d.]+)"


def tree_of(dots, edges):
    """The planar tree that grows upwards from the lowest dot."""
    assert len(set(dots)) == len(dots) == len(edges) + 1
    assert all(low[1] < high[1] and {low, high} <= set(dots) for low, high in edges)
    for a, b in edges:
        assert not any(a[1] == c[1] and a[0] < c[0] and b[0] >= d[0] for c, d in edges), "crossing"

    def text(node):
        return f"[{''.join(map(text, sorted(high for low, high in edges if low == node)))}]"

    return text(min(dots, key=lambda dot: dot[1]))


def from_svg(x):
    root = ElementTree.fromstring(pl.svg(x))
    dots = [(float(c.get("cx")), -float(c.get("cy"))) for c in root.iter(f"{SVG}circle")]
    paths = "".join(path.get("d") for path in root.iter(f"{SVG}path"))
    lines = re.findall(f"M{NUMBER} {NUMBER}L{NUMBER} {NUMBER}", paths)
    return tree_of(dots, [((float(a), -float(b)), (float(c), -float(d))) for a, b, c, d in lines])


def from_tikz(x):
    latex, point = pl.latex(x, tikz=True), rf"\({NUMBER},{NUMBER}\)"
    dots = [(float(a), float(b)) for a, b in re.findall(f"{point} circle", latex)]
    lines = re.findall(f"{point}--{point}", latex)
    return tree_of(dots, [((float(a), float(b)), (float(c), float(d))) for a, b, c, d in lines])


@pytest.mark.parametrize("read", [from_svg, from_tikz])
def test_every_small_planar_tree_is_drawn_as_itself(read):
    trees = [key[0] for key in TREES.basis(7) if len(key) == 1]
    assert len(trees) == 1 + 1 + 2 + 5 + 14 + 42 + 132
    for tree in trees:
        assert read(TREES(tree)) == tree


@pytest.mark.parametrize("read", [from_svg, from_tikz])
@pytest.mark.parametrize("tree", ["[" * 150 + "]" * 150, "[[]" * 150 + "]" * 150])
def test_deep_trees(read, tree):
    assert read(TREES(tree)) == tree


def test_the_deepest_tree_and_bracket_that_text_allows():
    assert pl.svg(TREES("[" * 1000 + "]" * 1000)).count("<circle") == 1000
    x, y = pl.FreeLie("x y").generators()
    for _ in range(150):
        y = x.bracket(y)
    assert pl.latex(y, width=None) == "[x, " * 150 + "y" + "]" * 150


def test_labels_stand_at_their_nodes():
    latex = pl.latex(pl.FreePostLie("a b c")("a[b c]"), tikz=True)
    found = re.findall(rf"at \({NUMBER},{NUMBER}\) \{{\$\\scriptstyle (\w)", latex)
    a, b, c = ({name: (float(x), float(y)) for x, y, name in found}[name] for name in "abc")
    assert b[0] < a[0] < c[0]
    assert a[1] < b[1] == c[1]
