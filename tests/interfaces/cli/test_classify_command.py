import json

import pytest

import postlie as pl
from postlie.classification.searches import classify
from postlie.classification.searches.members import AlgebraFamily
from postlie.interfaces.cli.main import main


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pl.save(pl.from_table("x y", {"x,y": "y"}), "line.toml")
    pl.save(pl.from_table("x y"), "plane.toml")


def test_text(capsys):
    assert main(["classify", "line.toml"]) == 0
    shown = capsys.readouterr().out
    assert "complete: 3 disjoint families" in shown
    assert "not isomorphism classes" in shown


@pytest.mark.parametrize(
    ("options", "double"), [(["--commutative"], "y"), (["--double-bracket", "plane.toml"], "0")]
)
def test_json_rebuilds_the_families(capsys, options, double):
    assert main(["classify", "line.toml", "--json", *options]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data["complete"]
    assert data["families"]
    for family in data["families"]:
        del family["dimension"]
        g = pl.from_table(data["basis"], data["bracket"], **family)
        assert pl.verify(g, degree=2).ok
        assert g("double_bracket(x, y)") == g(double)


def test_saved_families_verify_and_are_never_overwritten(capsys, tmp_path):
    assert main(["classify", "line.toml", "--save", "out"]) == 0
    paths = sorted((tmp_path / "out").iterdir())
    assert [path.name for path in paths] == [f"family-{n}-of-3.toml" for n in (1, 2, 3)]
    assert main(["verify", str(paths[0]), "--degree", "2"]) == 0
    assert main(["classify", "plane.toml", "--save", "out"]) == 2
    assert "not empty" in capsys.readouterr().err
    assert sorted((tmp_path / "out").iterdir()) == paths


def test_a_time_limit(capsys):
    assert main(["classify", "gl3-qr", "--time-limit", "0.000001", "--json"]) == 3
    assert json.loads(capsys.readouterr().out)["complete"] is False


def test_an_interruption_keeps_what_was_found(capsys, monkeypatch, tmp_path):
    search = classify.solutions

    def interrupted(*arguments):
        yield next(search(*arguments))
        raise KeyboardInterrupt

    monkeypatch.setattr(classify, "solutions", interrupted)
    monkeypatch.setattr("postlie.work.guard.is_in_worker", True)
    assert main(["classify", "line.toml", "--save", "out"]) == 130
    assert "INCOMPLETE: stopped after 1 family" in capsys.readouterr().out
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["family-1-of-incomplete.toml"]


def test_export(capsys):
    assert main(["classify", "line.toml", "--export", "singular"]) == 0
    assert capsys.readouterr().out == pl.product_equations(pl.load("line.toml")).script("singular")


@pytest.mark.parametrize(
    "arguments",
    [
        ["free-lie"],
        ["line.toml", "--time-limit", "-1"],
        ["line.toml", "--export", "sympy", "--json"],
        ["line.toml", "--save", "plane.toml"],
        ["line.toml", "--double-bracket", "gl2-qr"],
    ],
)
def test_bad_input(capsys, arguments):
    assert main(["classify", *arguments]) == 2
    shown = capsys.readouterr()
    assert (shown.out, shown.err.count("\n")) == ("", 1)


def test_a_family_past_a_limit_costs_no_other_file(capsys, monkeypatch, tmp_path):
    build = AlgebraFamily.table.func

    def refusing(family):
        if family.nonzero:
            raise pl.LimitError("past the polynomial_work limit")
        return build(family)

    families = pl.classify(pl.load("line.toml"))
    kept = [f"family-{n}-of-3.toml" for n, f in enumerate(families, 1) if not f.nonzero]
    monkeypatch.setattr(AlgebraFamily, "algebra", property(refusing))
    assert main(["classify", "line.toml", "--save", "out"]) == 2
    shown = capsys.readouterr()
    assert "complete: 3 disjoint families" in shown.out
    assert "family-3-of-3.toml: past the polynomial_work limit" in shown.err
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == kept != []


def test_a_table_of_classes_is_saved_audited_and_searched(capsys, tmp_path):
    assert main(["classify", "line.toml", "--up-to-isomorphism", "--save", "out"]) == 0
    assert "complete: 5 entries" in capsys.readouterr().out
    paths = sorted(map(str, (tmp_path / "out").iterdir()))
    assert main(["audit", "line.toml", *paths]) == 0
    assert main(["audit", "line.toml", *paths[1:]]) == 1
    assert "1 missing" in capsys.readouterr().out
    assert main(["audit", "line.toml", *paths, "--time-limit", "0.000001"]) == 3
    capsys.readouterr()
    assert main(["classify", "line.toml", "--identify", paths[3], "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["index"] == 3


def test_a_pair_in_latex(capsys):
    assert main(["classify", "plane.toml", "--pair", "line.toml", "--format", "latex"]) == 0
    shown = capsys.readouterr().out
    assert "pre-Lie structures" in shown
    assert r"\begin{array}" in shown


def test_solve_and_rota_baxter(capsys):
    pl.save(pl.from_table("x y", {"x,y": "y"}, {"y,x": "k y"}, parameters="k"), "ansatz.toml")
    assert main(["solve", "ansatz.toml", "--json"]) == 0
    families = json.loads(capsys.readouterr().out)["families"]
    assert sorted(family["values"]["k"] for family in families) == ["0", "1"]
    assert main(["rota-baxter", "line.toml", "--weight", "0", "--save", "out"]) == 0
    assert "2 disjoint families" in capsys.readouterr().out
    assert main(["verify", "out/family-1-of-2.toml", "--degree", "2"]) == 0


def test_operators_and_their_classes(capsys, tmp_path):
    derivation = "D([x, y]) == k ([D(x), y] + [x, D(y)])"
    assert main(["operators", "sl2", derivation, "--parameter", "k", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["families"][0]["values"] == {"k": "-1"}
    assert main(["operators", "r2", "P(P(x)) == P(x)", "--up-to-isomorphism", "--save", "out"]) == 0
    assert "up to isomorphism" in capsys.readouterr().out
    assert all(pl.verify(pl.load(path)).ok for path in (tmp_path / "out").iterdir())
    assert main(["operators", "r2", "[x, y] == 0"]) == 2
    assert "no unknown" in capsys.readouterr().err


def test_a_variety_for_a_named_algebra(capsys):
    assert main(["classify", "r2", "--variety", "commutative-post-lie", "--up-to-isomorphism"]) == 0
    assert "complete: 3 entries" in capsys.readouterr().out
