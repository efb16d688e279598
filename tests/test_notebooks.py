"""The notebooks' saved outputs are what their cells give today."""

import ast
import json
import shutil
import subprocess
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[1] / "docs" / "examples"


def code_cells(notebook):
    cells = json.loads((EXAMPLES / notebook).read_text("utf-8"))["cells"]
    return [cell for cell in cells if cell["cell_type"] == "code"]


def value_of(cell, names):
    """Run a cell as Jupyter does: its value is that of a last expression."""
    *statements, last = ast.parse("".join(cell["source"])).body
    exec(compile(ast.Module(statements, []), cell["id"], "exec"), names)
    return eval(compile(ast.Expression(last.value), cell["id"], "eval"), names)


@pytest.mark.parametrize("notebook", sorted(path.name for path in EXAMPLES.glob("*.ipynb")))
def test_the_outputs_are_current(notebook, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cells = code_cells(notebook)
    assert [cell["execution_count"] for cell in cells] == list(range(1, len(cells) + 1))
    names = {}
    for cell in cells:
        value = value_of(cell, names)
        (saved,) = cell["outputs"]
        if value is None:
            assert capsys.readouterr().out == "".join(saved["text"])
        else:
            assert repr(value) == "".join(saved["data"]["text/plain"])
            assert hasattr(value, "_repr_html_") == ("text/html" in saved["data"])
            assert value is not False


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_paper_of_the_study_compiles_within_its_margins(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for cell in code_cells("study.ipynb"):
        value_of(cell, names)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "study.tex"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    assert "Overfull" not in done.stdout
