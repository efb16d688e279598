"""The scripts in docs/examples."""

import re
import runpy
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"


@pytest.mark.parametrize("name", ["rigid_body", "toda_flow"])
def test_the_order_is_as_predicted_and_the_invariant_holds(name, tmp_path, monkeypatch, capsys):
    picture = tmp_path / "picture.png"
    monkeypatch.setattr(sys, "argv", [name, str(picture)])
    runpy.run_path(str(EXAMPLES / f"{name}.py"), run_name="__main__")
    rows = re.findall(r"predicted (\S+) +observed (\S+) +drift (\S+)", capsys.readouterr().out)
    assert {predicted for predicted, _, _ in rows} >= {"2", "3", "4"}
    for predicted, observed, drift in rows:
        assert float(observed) == pytest.approx(int(predicted), abs=0.15)
        assert float(drift) < 1e-13
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_each_term_of_the_modified_energy_gains_two_orders(tmp_path, capsys):
    runpy.run_path(str(EXAMPLES / "pendulum.py"))["main"](tmp_path / "picture.png")
    observed = map(float, re.findall(r"observed (\S+)", capsys.readouterr().out))
    assert list(observed) == pytest.approx([2, 4, 6], abs=0.15)
