import subprocess
import sys

import pytest
from picture_subjects import gallery

import postlie as pl


def test_a_table_is_one_relation_a_line():
    g = pl.from_table("x y", {"x,y": "y"}, {"y,x": "c y", "y,y": "y/2"}, parameters="c")
    assert pl.text(g) == "[x, y] = y\ny ▷ x = c y\ny ▷ y = 1/2 y"


@pytest.mark.parametrize("name", ["gl2-qr", "sl2-triangular", "heisenberg-family"])
def test_the_text_of_a_table_reads_back(name):
    g = pl.example(name)
    basis = list(map(str, g.generators()))
    h = pl.from_relations(pl.text(g), basis=basis, parameters=g.ring.parameters)
    for x in basis:
        for y in basis:
            for text in f"[{x}, {y}]", f"{x} |> {y}":
                assert str(h(text)) == str(g(text))


def test_the_text_of_anything_else_is_how_it_prints():
    for name, value in gallery().items():
        assert (pl.text(value) == str(value)) != ("table" in name.split() or name == "morphism")


@pytest.mark.parametrize("value", [0.5, "x + y", pl.FreePostLie(), pl.Report])
def test_what_has_no_page_is_refused(value):
    with pytest.raises(pl.OperandError):
        pl.text(value)


def test_printing_needs_no_parser():
    program = (
        "import sys, postlie as pl; g = pl.gl(2, splitting='qr'); "
        "print(pl.verify(g, 1, 'axioms'), pl.describe(g), pl.text(g), pl.latex(g.ring(2) / 3)); "
        "sys.exit('lark' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).returncode == 0
