import json
import shlex
from pathlib import Path

import pytest

import postlie as pl
from postlie.interfaces.cli.main import main

PENTAGON = "'m(m(m(a, b), c), d) == m(a, m(b, m(c, d)))' --variety v.toml"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pl.save(pl.variety(["m"], ["m(m(x, y), z) == m(x, m(y, z))"]), "v.toml")
    Path("a.tex").write_text(r"$p \prec p = p$, $n \prec p = n$")
    return lambda command: (main(shlex.split(command)), *capsys.readouterr())


@pytest.mark.parametrize(
    ("command", "shown"),
    [
        ("varieties", "novikov"),
        ("varieties Novikov", "Left"),
        ("varieties v.toml --json", '"m(m(x, y), z) == m(x, m(y, z))"'),
        ("dimensions jordan 5", "1, 1, 3, 11, 55\n"),
        ("dimensions v.toml 4", "1, 2, 6, 24\n"),
        ("dimensions v.toml 4 --where 'm(x, y) == m(y, x)'", "1, 1, 1, 1\n"),
        ("dimensions lie 3 --multiplicities", "(2, 1)"),
        ("dimensions lie 3 --format latex", r"\begin{array}"),
        ("identities so3-minus-ad 2", "x ▷ y"),
        ("prove '[x, y] |> (z |> w) == 0' --assuming 'x |> y == y |> x'", "PROVED"),
        (f"prove {PENTAGON} --certificate", "follows from"),
        (f"prove {PENTAGON} --certificate --format latex", r"\mapsto"),
        (f"prove {PENTAGON} --certificate --json", '"steps"'),
        ("show a.tex --variety dendriform", "n ≺ p = n"),
        ("eval a.tex '(p + 2 n) ≺ p' --variety dendriform", "2 n + p\n"),
        ("verify a.tex --variety dendriform", "It is a dendriform algebra"),
    ],
)
def test_a_command_answers(run, command, shown):
    code, out, err = run(command)
    assert (code, err) == (0, "")
    assert shown in out


def test_a_certificate_is_accepted_until_a_step_is_changed(run):
    assert run(f"prove {PENTAGON} --certificate c.json")[0] == run("check c.json")[0] == 0
    data = json.loads(Path("c.json").read_text())
    data["steps"][0]["coefficient"] = "7"
    Path("c.json").write_text(json.dumps(data))
    code, out, _ = run("check c.json")
    assert (code, out.startswith("Not accepted")) == (1, True)


def test_a_false_identity_writes_no_certificate(run):
    code, out, err = run("prove 'm(x, y) == m(y, x)' --variety v.toml --certificate c.json")
    assert (code, out[:6], Path("c.json").exists()) == (1, "FAILED", False)
    assert "no certificate" in err


@pytest.mark.parametrize(("sign", "code"), [("-", 0), ("+", 1)])
def test_a_saved_functor_is_verified(run, sign, code):
    pl.save(pl.functor("associative", "lie", {"bracket": f"x · y {sign} y · x"}), "f.toml")
    assert run("verify f.toml")[0] == code


def test_dimensions_as_json(run):
    assert json.loads(run("dimensions pre-lie 4 --json")[1])["dimensions"] == [1, 2, 9, 64]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("dimensions jordn 3", "did you mean 'jordan'"),
        ("dimensions jordan 0", "at least 1"),
        ("dimensions missing.toml 2", "no such file"),
        ("varieties --json", "name a variety"),
        ("show v.toml", "is no algebra"),
        ("classify a.tex --variety dendriform --export sympy", "no Lie or post-Lie algebra"),
        ("verify gl2-qr --variety lie", "--variety is only for"),
        ("prove --paper --assuming 'x |> y == 0'", "--assuming is for an identity"),
        (f"prove {PENTAGON} --certificate v.toml", "a .json file"),
        ("prove 'star(x, y) == x y + x |> y' --certificate", "no certificate"),
        ("check missing.json", "no such file"),
    ],
)
def test_bad_input(run, command, cause):
    code, out, err = run(command)
    assert (code, out) == (2, "")
    assert cause in err


@pytest.mark.parametrize("variety", ["dendriform", "poisson", "lie-triple-system", "v.toml"])
@pytest.mark.parametrize("file", ["new.toml", "new.json"])
def test_a_new_file_for_a_variety_verifies(run, variety, file):
    assert run(f"new {file} --variety {variety}")[0] == run(f"verify {file}")[0] == 0
    assert pl.load(file).variety == (pl.load if "." in variety else pl.variety)(variety)
