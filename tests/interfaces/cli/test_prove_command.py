import json

import pytest

from postlie.interfaces.cli.main import main

STAR = "star(A, B) == A B + A |> B"


@pytest.mark.parametrize(
    ("arguments", "code", "shown"),
    [
        ([STAR], 0, "for all A, B in g"),
        ([STAR, "--in-enveloping", "A,B"], 1, "residual  -1"),
        ([STAR, "--in-enveloping", "B", "--degree", "3"], 0, "rests on"),
        (["-bracket(x, y) == 0", "--variety", "pre-lie"], 0, "PROVED"),
        (["k x == l x", "--parameters", "k,l"], 1, "k - l = 0"),
        (["--paper", "--degree", "3"], 0, "OK: 13 proved"),
    ],
)
def test_verdicts(capsys, arguments, code, shown):
    assert main(["prove", *arguments]) == code
    assert shown in capsys.readouterr().out


def test_identities_share_their_declared_names(capsys):
    laws = ["--identity", "A ∗ B == A_(1) (A_(2) |> B)", "--identity", "[h, e] |> A == 2 e |> A"]
    options = ["--in-enveloping", "A,B", "--variables", "A,B", "--degree", "2"]
    assert main(["verify", "sl2-triangular", *laws, *options]) == 0
    assert "with the elements h, e" in capsys.readouterr().out
    assert main(["verify", "sl2-triangular", *laws, *options, "--in-enveloping", "C"]) == 2


def test_json(capsys):
    assert main(["prove", "x |> y == 0", "--json"]) == 1
    data = json.loads(capsys.readouterr().out)
    assert (data["ok"], data["status"], data["residual"]) == (False, "failed", "y[x[]]")
    assert data["witness"]["arguments"] == {"x": "x[]", "y": "y[]"}
    assert main(["prove", "--paper", "--degree", "2", "--variety", "lie", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["laws"][1]["name"] == "jacobi"


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        [STAR, "--paper"],
        ["--paper", "--in-enveloping", "A"],
        [STAR, "--variety", "jordanian-lie"],
        ["x + y"],
        ["[x, y] == 0", "--variety", "pre-lie"],
    ],
)
def test_bad_input_gets_one_line(capsys, arguments):
    assert main(["prove", *arguments]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
