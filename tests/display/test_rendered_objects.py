import re

import attrs
import pytest
from picture_subjects import broken_family, sl2

import postlie as pl
from postlie.interfaces.cli.main import main


def relations(g, **options):
    """The equations of a table's LaTeX, without their spacing."""
    text = re.sub(r"\\(begin|end)\{\w+\}|\[1ex\]|\\,|\{\}|[&\s]", "", pl.latex(g, **options))
    return re.split(r"\\\\|\\quad", text.replace(r"\triangleright", "▷"))


def test_a_table_lists_what_is_not_zero():
    expected = ["[e,f]=h", "[e,h]=-2e", "[f,h]=2f", "f▷e=h", "f▷h=-2f"]
    assert relations(sl2()) == relations(sl2(), width=20) == expected


def test_a_bracket_that_is_not_antisymmetric_shows_it():
    g = pl.from_table("x y", {"x,x": "y", "x,y": "0", "y,x": "x"})
    assert relations(g) == ["[x,x]=y", "[x,y]=0", "[y,x]=x", r"\cdot▷\cdot=0"]


def test_the_double_has_its_own_bracket():
    basis = r"\text{onthebasis}e\text{,}f\text{,}h"
    assert relations(sl2().double()) == [r"[\![e,h]\!]=-2e", basis]


def test_a_table_states_its_assumptions():
    g = pl.from_table("x", parameters="a b", equations=["a^2 - b"], nonzero=["a"])
    assert relations(g)[-1] == r"\text{where}a^{2}-b=0\text{,}a\neq0"


def test_a_table_that_is_cut_counts_the_rest():
    assert relations(sl2(), max_terms=2)[2] == r"\dots\text{(1morebracket)}"


def test_series():
    x, y = pl.FreeLie("x y").generators()
    assert pl.latex(pl.bch(y, x, 2)) == r"t\,(x + y) - \frac{1}{2}\,t^{2}\,[x, y] + O(t^{3})"
    one = pl.enveloping(x.parent).one()
    assert pl.latex(pl.Series([one - x, -one, 0])) == "-x + 1 - t + O(t^{3})"
    assert pl.latex(pl.Series([0 * x])) == "O(t)"


def test_a_series_avoids_the_names_of_its_algebra():
    assert pl.latex(pl.Series([0, pl.FreeLie("t")("t")])) == r"s\,t + O(s^{2})"


def test_operations_of_an_operad_are_trees():
    operation = pl.PreLieOperad()("x |> y")
    assert pl.latex(operation) == r"x_{2}\texttt{[}x_{1}\texttt{[]]}"


def test_a_tableau():
    midpoint = pl.RungeKutta([[], ["1/2"]], [0, 1])
    assert relations(midpoint) == [
        "{c|cc}0",
        r"[0.5ex]\frac{1}{2}\frac{1}{2}",
        r"[0.5ex]\hline\rule{0pt}{2.6ex}01",
    ]
    assert r"1 & 1" in pl.latex(pl.RungeKutta([[1]], [1]))


def test_stages_are_written_first_applied_first():
    method = pl.CommutatorFree([[], [[2]], [[3], [0, 4]]], [[5], [0, -1, 6]])
    assert [line.replace(r"\mathrm{exp}", "exp") for line in relations(method)] == [
        "K_{1}=f",
        "K_{2}=exp(2K_{1})▷f",
        "K_{3}=(exp(3K_{1})exp(4K_{2}))▷f",
        r"\Psi(f)=exp(5K_{1})exp(-K_{2}+6K_{3})",
    ]


def test_a_failed_report_has_its_witness_and_its_conditions():
    report = pl.verify(broken_family(), 2, laws=["jacobi", "derivation"])
    latex = pl.latex(report, width=None)
    assert re.findall(r"\\item\[(\w+)\] \\texttt\{(\w+)", latex) == [
        ("proved", "jacobi"),
        ("failed", "derivation"),
    ]
    assert pl.latex(report["derivation"].witness, width=None) in latex
    assert rf"\text{{difference}} & = {pl.latex(report['derivation'].witness.difference)}" in latex
    assert latex.count("k^{2} - 1 = 0") == 3


@pytest.mark.parametrize("render", [pl.latex, pl.svg, lambda report: report._repr_html_()])
def test_a_report_keeps_every_caveat(render):
    report = pl.verify(sl2(), 2, laws=["jacobi", "star_unit"])
    assert "OK: 1 proved, 1 checked" in render(report)
    assert report["jacobi"].scope in render(report)
    shown = render(attrs.evolve(report, complete=False, is_generic=True))
    assert "INCOMPLETE" in shown
    assert "no denominator vanishes" in shown
    assert "OK" not in shown


@pytest.mark.parametrize(
    ("arguments", "render"),
    [
        ([], str),
        (["--format", "latex"], pl.latex),
        (["--format", "latex", "--tikz"], lambda x: pl.latex(x, tikz=True)),
        (["--format", "latex", "--width", "0"], lambda x: pl.latex(x, width=None)),
        (["--format", "svg", "--max-terms", "2"], lambda x: pl.svg(x, max_terms=2)),
    ],
)
def test_eval_prints_what_the_library_gives(arguments, render, capsys):
    text = "star([] [], [[]] [])"
    assert main(["eval", "free-post-lie", text, *arguments]) == 0
    assert capsys.readouterr().out == render(pl.enveloping(pl.FreePostLie())(text)) + "\n"


@pytest.mark.parametrize(
    "arguments",
    [["--tikz"], ["--width", "9"], ["--format", "pdf"], ["--format", "svg", "--max-terms", "0"]],
)
def test_eval_refuses_options_that_it_would_ignore(arguments, capsys):
    assert main(["eval", "free-post-lie", "[]", *arguments]) == 2
    out, error = capsys.readouterr()
    assert (out, error.count("\n")) == ("", 1)


def test_eval_sends_no_escape_to_the_terminal(tmp_path, capsys):
    name = "e{\x9b31m}"
    pl.save(pl.from_table([name]), tmp_path / "g.json")
    assert main(["eval", str(tmp_path / "g.json"), name]) == 0
    assert capsys.readouterr().out == "e{\\x9b31m}\n"
