import pytest
from file_subjects import sl2

import postlie as pl
from postlie.cli.main import main


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_starter_verifies(path):
    assert main(["new", str(path)]) == 0
    assert pl.load(path) == sl2()
    assert main(["verify", str(path), "--degree", "2"]) == 0


def test_the_commented_keys_of_the_starter_work(tmp_path, capsys):
    assert main(["new"]) == 0
    text = capsys.readouterr().out
    for key in ("name", "description", "parameters", "equations", "nonzero"):
        text = text.replace(f"# {key} =", f"{key} =")
    (tmp_path / "g.toml").write_text(text)
    assert pl.load("g.toml") == sl2(parameters="k", equations=["k^2 + k"], nonzero=["k"])


def test_new_never_overwrites(path, capsys):
    path.write_text("mine")
    assert main(["new", str(path)]) == 2
    assert "exists" in capsys.readouterr().err
    assert path.read_text() == "mine"


@pytest.mark.parametrize(
    ("argument", "cause"),
    [
        ("gl3-rq", "neither an example nor a file; did you mean 'gl3-qr'?"),
        ("mine", "did you mean 'mine.toml'?"),
        ("other.toml", "cannot read other.toml: no such file"),
        ("mine.toml", "mine.toml holds e, which is no Lie or post-Lie algebra"),
    ],
)
def test_an_argument_that_is_no_algebra(argument, cause, capsys):
    pl.save(sl2()("e"), "mine.toml")
    assert main(["verify", argument]) == 2
    assert cause in capsys.readouterr().err


def test_a_file_with_the_name_of_an_example(tmp_path, capsys):
    (tmp_path / "free-lie").write_text('basis = "x y"')
    assert main(["eval", "free-lie", "y x"]) == 0
    out, err = capsys.readouterr()
    assert out == "y x\n"
    assert "taking the example" in err
    assert main(["eval", "./free-lie", "y x"]) == 0
    assert capsys.readouterr().out == "x y\n"
