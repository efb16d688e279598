import json
import pickle

import pytest

import postlie as pl
from postlie import checker

COMMUTATIVE = "x |> y == y |> x"
GOAL = "[x, y] |> (z |> w) == 0"


@pytest.mark.parametrize(
    ("variety", "text", "holds"),
    [
        ("associative", "(x·y)·(z·w) == x·((y·z)·w)", True),
        ("associative", "2·x·y == 2·y·x", False),
        ("alternative", "(x·y)·x == x·(y·x)", True),
        ("alternative", "z·(x·(z·y)) == ((z·x)·z)·y", True),  # Moufang
        ("alternative", "(x·y)·z == x·(y·z)", False),
        ("jordan", "((x∘x)∘x)∘x == (x∘x)∘(x∘x)", True),
        ("jordan", "(x∘x)∘y == x∘(x∘y)", False),
        ("post-lie", "⟦x, ⟦y, z⟧⟧ + ⟦y, ⟦z, x⟧⟧ + ⟦z, ⟦x, y⟧⟧ == 0", True),
        ("pre-lie", "⟦x, y⟧ |> z == x |> (y |> z) - y |> (x |> z)", True),
        ("lie", "[x, [y, [x, y]]] == [y, [x, [x, y]]]", True),
        (pl.variety(["t"], ["t(x, x, y) == 0"]), "½t(x, y, z) == -t(y, x, z)/2", True),
        (pl.variety({"m": "*"}, []), "(x*y)*z == x*(y*z)", False),
    ],
    ids=str,
)
def test_a_true_identity_has_a_certificate_and_a_false_one_a_residual(variety, text, holds):
    proof = pl.prove(text, variety)
    assert proof.ok is holds is (proof.residual == 0)
    assert json.loads(json.dumps(proof.as_dict()))["ok"] is holds
    if holds:
        checker.check(proof.certificate.as_dict())
        assert proof.certificate.as_dict()["steps"]
    else:
        with pytest.raises(pl.PostLieError, match="no certificate: the identity is false"):
            _ = proof.certificate


def test_hypotheses_are_used_and_stated():
    proof = pl.prove(GOAL, assuming=[COMMUTATIVE])
    assert proof.ok
    assert not pl.prove(GOAL)
    assert proof.as_dict()["assuming"] == ["x ▷ y == y ▷ x"]
    assert 4 in {step["identity"] for step in proof.certificate.as_dict()["steps"]}
    for each in proof, pl.prove(GOAL, pl.variety("post-lie").where(COMMUTATIVE)):
        assert "\n  x ▷ y == y ▷ x\n" in str(each)
        assert "characteristic zero with these identities" in str(each)
    assert pickle.loads(pickle.dumps(proof)).reading == proof.reading


def test_the_variables_of_a_hypothesis_are_its_own():
    assert pl.prove("[a, b] == 0", assuming="[x, y] == 0")
    assert "homogeneous part" in str(pl.prove("[x, y] == 0", assuming="[x, y] == [x, z]"))


@pytest.mark.parametrize(
    ("text", "words", "status"),
    [
        ("star(x, y) - star(y, x) == [x, y]", "", "proved"),
        ("multiply(x, y) == multiply(y, x)", "", "failed"),
        ("star(A, x) == star(x, A)", "A", "failed"),
        ("A |> (B |> x) == star(A, B) |> x", "A B", "proved"),
    ],
)
def test_the_enveloping_algebra_under_hypotheses(text, words, status):
    assert pl.prove(text, assuming=COMMUTATIVE, in_enveloping=words, degree=3).status == status


def test_a_hypothesis_that_follows_changes_no_verdict():
    """It sends the proof through elimination, in place of the trees."""
    text = "x |> y - y |> x + k [x, y] == ⟦x, y⟧ + l (x y |> z - x |> (y |> z))"
    direct = pl.prove(text, parameters="k l")
    eliminated = pl.prove(text, parameters="k l", assuming="[x, x] == 0")
    assert sorted(map(str, eliminated.conditions)) == ["k - 1", "l"]
    assert eliminated.conditions == direct.conditions


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("x y - y x == [x, y]", {}, r"in U\(g\)"),
        ("A == A", {"in_enveloping": "A"}, r"in U\(g\)"),
        ("sqrt(2) [x, x] == 0", {}, "rational"),
    ],
)
def test_why_there_is_no_certificate(text, options, cause):
    proof = pl.prove(text, **options)
    assert proof.ok
    with pytest.raises(pl.PostLieError, match=f"no certificate.*{cause}"):
        _ = proof.certificate


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (GOAL, {"assuming": "[x, y] == y"}, "only the zero algebra"),
        (GOAL, {"assuming": "x y == y x"}, "in a hypothesis"),
        (GOAL, {"assuming": "x·y == y·x"}, "in a hypothesis.*ambiguous"),
        (GOAL, {"assuming": "k |> x == 0", "parameters": "k"}, "k is a parameter"),
        ("A == A", {"assuming": "A |> x == 0", "in_enveloping": "A"}, "has A"),
        (GOAL, {"assuming": {"name": COMMUTATIVE}}, "list of identities"),
        ("[x, y] == 0", {"variety": "novikov"}, "bracket is not defined"),
        ("x∘y∘z == 0", {"variety": "jordan"}, "needs parentheses"),
        ("x·y == 0", {"variety": "jordan"}, "one of the operations ∘"),
        ("x y == y x", {"variety": "dendriform"}, "the operations are"),
        ("A∘x == 0", {"variety": "jordan", "in_enveloping": "A"}, r"variables in U\(g\)"),
        ("t(x, y) == 0", {"variety": pl.variety({"t": 3}, [])}, "takes 3 arguments"),
        ("m(m, x) == 0", {"variety": pl.variety(["m"], [])}, "m is an operation"),
        ("x == x", {"variety": ["m"]}, "unknown variety"),
    ],
)
def test_bad_input(text, options, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.prove(text, **options)


def test_elimination_shows_progress(monkeypatch):
    # Only long work reports, so let all work count as long.
    monkeypatch.setattr("postlie.framework.identities.components._CHEAP", 0)
    titles = set()
    # A hypothesis makes a new variety, which has eliminated nothing yet.
    goal, known = "x∘(y∘(z∘w)) == 0", "x∘y == y∘x"
    pl.prove(goal, "jordan", assuming=known, progress=lambda title, *_: titles.add(title))
    assert "multidegree 1, 1, 1, 1" in titles


def test_an_identity_is_a_law_on_an_algebra_of_any_variety():
    entries = {"product": {"p,p": "p", "p,n": "k n"}}
    A = pl.variety("associative").table("p n", entries, parameters="k")
    law = pl.identity("(x·y)·z == x·(y·z)", name="mine")
    assert isinstance(law, pl.Law)
    mine, other = pl.verify(A, laws=[law, "product(x, y)·z == (y·x)·z"])
    assert (mine.status, mine.conditions) == ("failed", (A.ring("k^2 - k"),))
    assert other.status == "proved"


def test_a_certificate_drops_the_zero_bracket_of_a_pre_lie_algebra():
    text = "bracket(x, y) |> z + ⟦x, y⟧ |> z == x |> (y |> z) - y |> (x |> z)"
    data = pl.prove(text, "pre-lie").certificate.as_dict()
    assert checker.check(data).startswith("Checked 1 step.")
    assert "bracket" not in str(data)


@pytest.mark.parametrize("left", ["((((a·b)·c)·d)·e)·f", "((((a·a)·c)·d)·e)·f"])
def test_a_large_false_goal_is_refuted_at_repeated_generators(left):
    right = "a·(b·(c·(d·(e·f))))".replace("b", left[6])
    proof = pl.prove(f"{left} == {right}", "alternative")
    values = dict(zip(proof.variables, map(str, proof.witness.arguments), strict=True))
    # By Artin's theorem two generators would not do.
    assert len({*values.values()}) == 3
    free = pl.variety("alternative").free(proof.variables)
    assert proof.residual == free(f"{left} - {right}".translate(str.maketrans(values))) != 0
