"""Tableaux as they are published: rounded decimals, exponents, and a column of nodes."""

import json
import re
from decimal import Decimal
from pathlib import Path

import pytest
from scipy.integrate._ivp import dop853_coefficients

import postlie as pl
from postlie.interfaces.cli.main import main

HEUN = 'kind = "runge-kutta"\nA = [[1]]\nb = [0.5, 0.5]\n'


@pytest.fixture
def dop853(tmp_path):
    """Dormand and Prince's method of order 8, from the 30 digits in SciPy's source."""
    source = Path(dop853_coefficients.__file__).read_text()
    entries = dict(re.findall(r"^A\[(\d+, \d+)\] = (\S+)", source, re.MULTILINE))
    *A, b = ([entries.get(f"{i}, {j}", "0") for j in range(i)] for i in range(13))
    c = re.findall(r"[\d.]+(?:e-?\d+)?", source.partition("C = np.array(")[2])[:12]
    path = tmp_path / "dop853.json"
    path.write_text(json.dumps({"kind": "runge-kutta", "A": A, "b": b, "c": c}))
    return path


def printed(capsys, *arguments):
    assert main(["order", *map(str, arguments)]) == 0
    return capsys.readouterr().out


def test_a_tolerance_covers_the_nodes_and_prints_decimals(dop853, capsys):
    out = printed(capsys, dop853, "--tolerance", "1e-20")
    assert "order on ℝⁿ: 8" in out
    assert "autonomous" not in out
    assert max(map(len, out.splitlines())) < 100
    assert "autonomous" in printed(capsys, dop853, "--tolerance", "1e-40")


def test_the_digits_decide_without_a_tolerance(dop853, capsys):
    out = printed(capsys, dop853)
    assert "order on ℝⁿ: 8 (to the digits shown)\n" in out
    pl.save(pl.load(dop853), dop853)
    assert printed(capsys, dop853) == out


def test_the_decimals_are_those_of_the_exact_values(dop853):
    failure = pl.load(dop853).first_failure(tolerance="1e-20")
    weight, exact = map(float, str(failure).partition(": ")[2].split(" = "))
    assert (weight, exact) == pytest.approx((float(failure.weight), 1 / 9), abs=1e-6)
    assert weight - exact == pytest.approx(float(failure.defect), rel=0.01)


@pytest.mark.parametrize(
    ("weight", "text"),
    [("-1/3", "-0.33333"), ("sqrt(2)", "1.41421"), ("1 - I/4", "1 - 0.25 I"), ("10^-40", "0")],
)
def test_decimals_of_other_numbers(weight, text):
    assert str(pl.RungeKutta([[]], [weight]).first_failure(tolerance=1e-9)) == f"[]: {text} = 1"


@pytest.mark.parametrize("half", [".5e0", "5.0E-1", "+.05e+1", "5.0D-1", Decimal("5e-1")])
def test_exponents(half):
    assert pl.RungeKutta([[half]], [0, 1]) == pl.method("midpoint")


def test_other_nodes_give_a_note_and_are_saved(tmp_path, capsys):
    (path := tmp_path / "heun.toml").write_text(HEUN + 'c = [0, "sqrt(2)/2"]')
    pl.save(pl.load(path), path)
    assert "for autonomous problems, as the row sums of A miss c2" in printed(
        capsys, path, "--tolerance", 0.1
    )
    report = json.loads(printed(capsys, path, "--json"))
    assert (report["classical"]["order"], "autonomous" in report["note"]) == (2, True)
    assert pl.load(path).order() == 2
    assert "autonomous" in repr(pl.load(path).order())


def test_nodes_are_specialized_with_the_entries(tmp_path):
    (path := tmp_path / "heun.toml").write_text(HEUN + 'c = [0, "k"]\nparameters = "k"')
    assert repr(pl.load(path).specialize(k=1).order()) == "2"
    assert "autonomous" in repr(pl.load(path).specialize(k=2).order())
