import json
from pathlib import Path

import pytest
from series_subjects import FIELDS, sl2

import postlie as pl
from postlie.interfaces.cli.main import main

SAMPLES = Path(__file__).parents[2] / "interfaces" / "files" / "samples"
SUFFIXES = pytest.mark.parametrize("suffix", ["toml", "json"])


@SUFFIXES
@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize("function", [pl.exp_star, pl.magnus])
def test_round_trip(function, name, suffix, tmp_path):
    x, _ = FIELDS[name]()
    series, path = function(x, 3), tmp_path / f"series.{suffix}"
    pl.save(series, path)
    loaded = pl.load(path, algebra=x.parent if name == "witt" else None)
    assert (loaded, loaded.parent) == (series, series.parent)


@SUFFIXES
def test_format_1_still_opens(suffix):
    assert pl.load(SAMPLES / f"1-series.{suffix}") == pl.exp_star(pl.FreePostLie()("[]"), 3)
    dual = pl.enveloping(pl.FreePreLie()).dual_algebra()
    assert pl.load(SAMPLES / f"1-dual-algebra.{suffix}") == dual


def test_tensors_of_the_dual_algebra(tmp_path):
    tensor = pl.enveloping(pl.FreePostLie("a b")).dual_algebra()("a[b[]] b").coproduct()
    pl.save(tensor, tmp_path / "cuts.toml")
    loaded = pl.load(tmp_path / "cuts.toml")
    assert (loaded, loaded.parent) == (tensor, tensor.parent)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"order": 4}, "has 5 coefficients.* there are 4"),
        ({"order": "3"}, "must be an integer"),
        ({"order": 10**9}, "degree limit"),
        ({"order": 1, "coefficients": ["1", "x"]}, r"coefficient of t\^1"),
        ({"order": 1, "coefficients": ["1", ["[]"]]}, r"coefficient of t\^1"),
        ({"coefficients": None}, "missing"),
        ({"coeficients": []}, "unknown key"),
        (
            {"parent": {"kind": "dual-algebra", "algebra": {"kind": "example", "name": "witt"}}},
            "not graded",
        ),
    ],
)
def test_damaged_files(change, message, tmp_path):
    path = tmp_path / "series.json"
    path.write_text(json.dumps(json.loads((SAMPLES / "1-series.json").read_text()) | change))
    with pytest.raises(pl.PostLieError, match=message):
        pl.load(path)


def test_the_command_prints_a_line_for_each_power(capsys):
    assert main(["series", "bch", "--order", "2"]) == 0
    assert capsys.readouterr().out == "t^0: 0\nt^1: x + y\nt^2: 1/2 [x, y]\n"


@pytest.mark.parametrize("option", [["--json"], ["--format", "json"]])
@pytest.mark.parametrize("name", ["exp", "exp-star", "magnus", "inverse-magnus"])
def test_the_json_of_the_command_loads(name, option, capsys, tmp_path):
    pl.save(sl2(), table := tmp_path / "g.toml")
    arguments = ["--order", "3", "--algebra", str(table), "--element", "-e + f", *option]
    assert main(["series", name, *arguments]) == 0
    (path := tmp_path / "out.json").write_text(capsys.readouterr().out)
    assert pl.load(path) == getattr(pl, name.replace("-", "_"))(sl2()("f - e"), 3)


def test_the_command_with_the_double_bracket(capsys):
    elements = ["--element", "[]", "--element", "[[]]"]
    assert main(["series", "bch", "--order", "2", "--double", *elements]) == 0
    g = pl.FreePostLie()
    last = capsys.readouterr().out.splitlines()[-1].removeprefix("t^2: ")
    assert g(last) == g("double_bracket([], [[]])/2")


def test_the_command_prints_latex(capsys):
    assert main(["series", "magnus", "--order", "3", "--format", "latex"]) == 0
    assert capsys.readouterr().out == pl.latex(pl.magnus(pl.FreePostLie()("[]"), 3)) + "\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("magnus", "--order"),
        ("magnus --order -1", "at least 0"),
        ("exp-star --order 40", "terms limit"),
        ("log --order 2", "invalid choice"),
        ("magnus --order 2 --algebra gl2-qr", "--element TEXT exactly once"),
        ("bch --order 2 --element x", "exactly twice"),
        ("magnus --order 2 --element y", "y"),
        ("magnus --order 2 --double", "bch and zassenhaus alone"),
        ("magnus --order 2 --algebra free-lie --element x", "no product"),
        ("magnus --order 2 --json --format text", "not allowed"),
    ],
)
def test_bad_arguments(arguments, message, capsys):
    assert main(["series", *arguments.split()]) == 2
    output = capsys.readouterr()
    assert message in output.err
    assert not output.out
