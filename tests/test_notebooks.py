"""The notebooks run in a Jupyter kernel, and their saved outputs are what their cells give today.

Run this file as a script to save the outputs anew.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

NOTEBOOKS = sorted((Path(__file__).parents[1] / "docs" / "examples").glob("*.ipynb"))


def executed(path, folder):
    notebook = nbformat.read(path, as_version=4)
    resources = {"metadata": {"path": str(folder)}}
    NotebookClient(
        notebook, resources=resources, record_timing=False, coalesce_streams=True
    ).execute()
    return notebook


def outputs(notebook):
    return [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_the_outputs_are_current(path, tmp_path):
    found = outputs(executed(path, tmp_path))
    assert found == outputs(nbformat.read(path, as_version=4))
    assert "False" not in [output.get("data", {}).get("text/plain") for (output,) in found]
    if path.stem == "study" and shutil.which("pdflatex"):
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "study.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout
        assert "Overfull" not in done.stdout


if __name__ == "__main__":
    for each in NOTEBOOKS:
        with tempfile.TemporaryDirectory() as scratch:
            fresh = executed(each, scratch)
        fresh.metadata.language_info = {"name": "python"}
        nbformat.write(fresh, each)
