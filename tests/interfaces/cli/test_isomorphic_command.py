import json

import pytest

import postlie as pl
from postlie.classification.isomorphisms import automorphisms
from postlie.interfaces.cli.main import main


@pytest.mark.parametrize(
    ("pair", "status", "code"),
    [
        (["r3(2)", "r3(1/2)"], "isomorphic", 0),
        (["r3(2)", "r3(3)"], "distinct", 1),
        (["r3(a)", "r3(2)", "--jobs", "2"], "conditional", 1),
        (["r3(2)", "r3(1/2)", "--time-limit", "1e-9"], "undecided", 3),
    ],
)
def test_status_and_exit_code(pair, status, code, capsys):
    assert main(["isomorphic", *pair, "--json"]) == code
    assert json.loads(capsys.readouterr().out)["status"] == status


def test_the_json_rebuilds_the_witness(capsys):
    main(["isomorphic", "so3", "sl2", "--json"])
    (data,) = json.loads(capsys.readouterr().out)["morphisms"]
    f = pl.morphism(pl.lie_algebra("so3"), pl.lie_algebra("sl2"), data["images"])
    assert pl.verify(f, laws="morphism_bracket").ok
    assert all(f.inverse(f(x)) == x for x in pl.lie_algebra("so3").generators())


def test_automorphisms_in_latex(capsys):
    assert main(["automorphisms", "r3(-1)", "--format", "latex"]) == 0
    assert capsys.readouterr().out.count(r"\begin{array}") >= 2


def test_an_interruption_shows_what_was_found(monkeypatch, capsys):
    search = automorphisms._families

    def interrupted(*arguments):
        yield next(search(*arguments))
        raise KeyboardInterrupt

    monkeypatch.setattr("postlie.work.guard.is_in_worker", True)
    monkeypatch.setattr(automorphisms, "_families", interrupted)
    assert main(["automorphisms", "r3(-1)"]) == 130
    assert "INCOMPLETE: stopped after 1 family" in capsys.readouterr().out


def test_a_large_group_is_given_by_its_structure(capsys):
    assert main(["automorphisms", "C^10", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert (data["structure"]["simple_factors"], "families" in data) == (["A9"], False)
    assert main(["automorphisms", "C^10", "--families"]) == 3
    assert "the size of a determinant" in capsys.readouterr().out
