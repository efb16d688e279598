import pytest

import postlie as pl
from postlie.interfaces.cli.main import main

FORMATS = pytest.mark.parametrize(("name", "render"), [("latex", pl.latex), ("svg", pl.svg)])


@FORMATS
def test_series(name, render, capsys):
    assert main(["series", "magnus", "--order", "3", "--format", name]) == 0
    assert capsys.readouterr().out == render(pl.magnus(pl.FreePostLie()("[]"), 3)) + "\n"


@FORMATS
def test_verify_keeps_its_exit_code(name, render, capsys):
    law = "x |> y == y |> x"
    assert main(["verify", "gl2-qr", "--degree", "2", "--identity", law, "--format", name]) == 1
    report = pl.verify(pl.example("gl2-qr"), 2, laws=[pl.identity(law)])
    assert capsys.readouterr().out == render(report) + "\n"


def test_order(capsys):
    assert main(["order", "heun", "--tolerance", "1e-9", "--format", "latex"]) == 0
    out = capsys.readouterr().out
    assert pl.latex(pl.method("heun")) in out
    assert "order on Lie groups: 2" in out
    assert r"\texttt{[[][]]}\text{: }0.5 \neq 0.333333" in out
    assert "relative tolerance 1e-9" in out


@pytest.mark.parametrize("command", [["verify", "gl2-qr"], ["order", "heun"]])
def test_two_formats_are_refused(command, capsys):
    assert main([*command, "--json", "--format", "svg"]) == 2
    assert "not allowed with" in capsys.readouterr().err
