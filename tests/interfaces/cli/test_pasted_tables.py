import re
import shlex
from pathlib import Path

import pytest

import postlie as pl
from postlie.interfaces.cli.main import main

FAMILY = r"$[x,y] = y$, $x \triangleright y = \alpha y$"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    def run(command, text=FAMILY, file="g.tex"):
        Path(file).write_text(text, encoding="utf-8")
        return main(shlex.split(command)), *capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    return run


@pytest.mark.parametrize(
    ("command", "shown"),
    [
        ("show g.tex", "x ▷ y = alpha y"),
        ("show g.tex --format latex", r"x \triangleright y & = \alpha"),
        ("show g.tex --format svg", "<svg"),
        ("show g.tex --basis y,x --basis z", "[y, x] = -y"),
        ("eval g.tex 'x |> y^2' --no-check", "2*alpha y^2"),
        ("describe g.tex", "dimension 2"),
        ("series magnus --algebra g.tex --order 2 --element x+y --no-check", "-alpha/2 y"),
        ("verify g.tex --axioms", "associator"),
    ],
)
def test_every_command_takes_relations(run, command, shown):
    _, out, err = run(f"{command} --parameters alpha")
    assert (shown in out, err) == (True, "")


def test_the_options_go_to_whichever_algebra_is_pasted(run):
    pl.save(pl.from_table("x y", {"x,y": "y"}), "n.toml")
    code, out, _ = run("classify n.toml --double-bracket g.tex --basis x,y", "[·,·] = 0")
    assert (code, "x ▷" in out) == (0, True)


def test_axioms_are_all_that_is_tested(run):
    code, out, _ = run("verify gl2-qr --axioms --law flat --json")
    laws = re.findall(r'"name": "(\w+)"', out)
    assert (code, laws) == (0, ["antisymmetry", "jacobi", "derivation", "associator", "flat"])


@pytest.mark.parametrize(
    ("command", "text", "cause"),
    [
        ("show g.tex", FAMILY, 'with --parameters="alpha"'),
        ("show g.tex", "[x,y] = y, {x,y} = x", 'with --bracket-sign="{}"'),
        ("show g.tex --product-sign '*'", "x∘y = y", "the text has ∘"),
        ("show gl2-qr --basis x", "", "--basis is only for"),
        ("series exp --order 1 --parameters k", "", "--parameters is only for"),
        ("show g.tex --basis x", 'basis = ["x"]', "only for a file of relations"),
        ("show g", "", "did you mean 'g.tex'"),
        ("show ihara", "", "infinite dimension"),
    ],
)
def test_an_error_names_the_option_that_helps(run, command, text, cause):
    code, out, err = run(command, text)
    assert (code, out) == (2, "")
    assert cause in err


def test_one_member_of_a_family(run):
    assert "x ▷ y = 1/2 y" in run("show g.tex --parameters alpha --set alpha=1/2")[1]
    assert "dimension 5" in run("describe g.tex --set n=5", "[e_1,e_i] = e_{i+1}, 2 ≤ i < n")[1]
    assert run("show g.tex --parameters alpha --set alpha")[0] == 2


@pytest.mark.parametrize("suffix", ["toml", "json"])
def test_a_text_file_may_still_hold_a_saved_value(tmp_path, suffix):
    pl.save(pl.FreeLie("x y"), tmp_path / f"g.{suffix}")
    assert pl.load((tmp_path / f"g.{suffix}").rename(tmp_path / "g.txt")) == pl.FreeLie("x y")


def test_load_reads_relations_in_any_encoding(tmp_path):
    (tmp_path / "g.TXT").write_bytes("[x,y] = y\r\nx ▷ y = αy\r\n".encode("utf-16"))
    g = pl.load(tmp_path / "g.TXT", parameters="alpha")
    assert g == pl.from_table("x y", {"x,y": "y"}, {"x,y": "alpha y"}, "alpha")
