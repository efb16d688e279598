import json

import pytest

from postlie.interfaces.cli.main import main

STAR = "star(A, B) == A B + A |> B"


@pytest.mark.parametrize(
    ("arguments", "code", "shown"),
    [
        ([STAR], 0, "for all A, B in g"),
        ([STAR, "--in-enveloping", "A,B"], 1, "residual  -1"),
        ([STAR, "--in-enveloping", "B", "--degree", "3"], 0, "total length ≤ 3"),
        (["-[x, y] == 0", "--variety", "pre-lie"], 0, "[x, y] is zero"),
        (["k x == l x", "--parameters", "k,l"], 1, "k - l = 0"),
        (["--paper", "--degree", "3"], 0, "OK: 10 proved"),
    ],
)
def test_verdicts(capsys, arguments, code, shown):
    assert main(["prove", *arguments]) == code
    assert shown in capsys.readouterr().out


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
        ["x = y"],
    ],
)
def test_bad_input_gets_one_line(capsys, arguments):
    assert main(["prove", *arguments]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
