import sys

import pytest

import postlie as pl
from postlie.interfaces.cli.main import main


@pytest.mark.parametrize(
    ("module", "extra", "use"),
    [
        ("numpy", "numerical", lambda: pl.integrate(pl.method("euler"), abs, [1], 0.1, 1)),
        ("numpy", "numerical", lambda: pl.to_structure_constants(pl.sl(2))),
    ],
)
def test_a_missing_extra_names_what_to_install(module, extra, use, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(pl.PostLieError, match=rf"pip install \".\[{extra}\]\""):
        use()


def test_a_cluster_needs_its_extra(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert main(["verify", "gl2-qr", "--scheduler", "unused"]) == 2
    assert ".[cluster]" in capsys.readouterr().err
