import json

import pytest
from file_subjects import sl2

import postlie as pl
from postlie.interfaces.cli.main import main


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
        ("gl3-rq", "unknown example or file 'gl3-rq'; did you mean 'gl3-qr'?"),
        ("mine", "did you mean 'mine.toml'?"),
        ("other.toml", "cannot read other.toml: no such file"),
        ("mine.toml", "mine.toml holds e, which is no algebra"),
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


def test_a_saved_morphism_is_verified(capsys):
    for images, code in (["2 e", "f/2", "h"], 0), (["2 e", "f", "h"], 1):
        pl.save(pl.morphism(sl2(), sl2(), images), "f.toml")
        assert main(["verify", "f.toml", "--degree", "2"]) == code
        assert "morphism_bracket" in capsys.readouterr().out


@pytest.mark.parametrize("command", ["verify", "describe", "classify", "order"])
def test_a_name_can_neither_colour_the_terminal_nor_forge_a_line(command, tmp_path, capsys):
    body = 'kind = "rkmk"\nA = [[0]]\nb = [1]' if command == "order" else 'basis = "x"'
    (tmp_path / "g.toml").write_text('name = "a\\u001b[31m\\nforged"\n' + body)
    options = ["--law", "jacobi"] if command == "verify" else []
    assert main([command, "g.toml", *options]) == 0
    lines = capsys.readouterr().out.split("\n")
    assert all(line.isprintable() and not line.startswith("forged") for line in lines)
    assert main([command, "g.toml", "--json", *options]) == 0
    assert json.loads(capsys.readouterr().out)["format"] == 1


def test_describe_is_typeset(capsys):
    assert main(["describe", "sl2-triangular", "--format", "latex"]) == 0
    assert "0 & 0 & 8" in capsys.readouterr().out
