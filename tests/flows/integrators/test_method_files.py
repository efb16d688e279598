"""Methods in files, and `postlie order`. The samples are never edited: every release reads them."""

import json
from pathlib import Path

import pytest

import postlie as pl
from postlie.interfaces.cli.main import main

SAMPLES = Path(__file__).parent / "samples"
HALF = pl.method("rkmk3").scaled("1/2")
EXPECTED = {
    "runge-kutta": lambda: pl.RungeKutta([["a"]], ["1 - 1/(2 a)", "1/(2 a)"], parameters="a"),
    "rkmk": lambda: pl.RKMK(pl.method("gauss4"), commutators=1, name="Gauss"),
    "crouch-grossman": lambda: pl.method("cg3"),
    "commutator-free": lambda: pl.method("cf4"),
    "method": lambda: HALF.then(HALF),
}
ROUNDED = """kind = "rkmk"
A = [[0.5], [0, 0.5], [0, 0, 1]]
b = [0.1666666667, 0.3333333333, 3.333333333e-1, 0.1666666667]
"""


def assert_same(left, right):
    assert (left, type(left), left.name) == (right, type(right), right.name)


@pytest.mark.parametrize("suffix", ["toml", "json"])
@pytest.mark.parametrize("kind", EXPECTED)
def test_format_1_still_opens(kind, suffix):
    assert_same(pl.load(SAMPLES / f"1-{kind}.{suffix}"), EXPECTED[kind]())


@pytest.mark.parametrize(
    "build",
    [
        *(lambda name=name: pl.method(name) for name in pl.methods()),
        *EXPECTED.values(),
        lambda: pl.RungeKutta([[], []], [0, 0]),
        lambda: pl.CommutatorFree([[]], []),
        lambda: pl.RungeKutta([[]], [1], ring=pl.ring(radicals="I")),
        lambda: pl.RungeKutta([["I sqrt(-1)"]], [1], parameters="I"),
        lambda: pl.RungeKutta([["r"]], [1], parameters="r", equations=["r^3 == 2"]),
        lambda: pl.method("rkmk4").adjoint(),
    ],
)
def test_round_trip(build, tmp_path):
    pl.save(build(), tmp_path / "method.toml")
    assert_same(pl.load(tmp_path / "method.toml"), build())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('kind = "runge-kutta"\nb = [1]', "'A' is missing"),
        ('kind = "runge-kutta"\nA = []\nb = [1]\ncommutators = 1', "unknown key 'commutators'"),
        ('kind = "runge-kutta"\nA = [[true]]\nb = [1]', "not a scalar"),
        ('kind = "runge-kutta"\nA = [[[1]]]\nb = [1]', "not a scalar"),
        ('kind = "rkmk"\nA = []\nb = [1]\ncommutators = "all"', "must be an integer"),
        ('kind = "commutator-free"\nstages = [[1]]\nupdate = []', "stage 1 must be a list"),
        ('basis = ["x"]', "which is no method"),
    ],
)
def test_bad_files(text, message, tmp_path, capsys):
    (path := tmp_path / "bad.toml").write_text(text)
    assert main(["order", str(path)]) == 2
    out, error = capsys.readouterr()
    assert (out, error.count("\n")) == ("", 1)
    assert message in error
    assert "bad.toml" in error


def test_order_of_a_name(capsys):
    assert main(["order", "rk4"]) == 0
    assert capsys.readouterr().out.splitlines()[1:] == [
        "order on ℝⁿ: 4",
        "  first fails at [[][][][]]: 5/24, not 1/5",
        "order on Lie groups: 2",
        "  first fails at bracket([], [[]]): 1/4, not 1/3",
    ]
    assert main(["order", "rk5"]) == 2
    assert "did you mean" in capsys.readouterr().err


def test_order_says_what_parameters_mean(capsys):
    main(["order", str(SAMPLES / "1-runge-kutta.toml")])
    assert "identically in a" in capsys.readouterr().out


@pytest.mark.parametrize(("options", "order"), [([], 4), (["--tolerance", "0"], 2)])
def test_order_of_rounded_entries(options, order, tmp_path, capsys):
    (path := tmp_path / "rounded.toml").write_text(ROUNDED)
    main(["order", str(path), *options])
    assert ("to the digits shown" in capsys.readouterr().out) == (not options)
    main(["order", str(path), "--json", *options])
    report = json.loads(capsys.readouterr().out)
    for key in ("classical", "lie_group"):
        assert (report[key]["order"], report[key]["looks_rounded"]) == (order, not options)
