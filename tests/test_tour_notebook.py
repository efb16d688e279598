"""The notebook's saved outputs are what its cells give today."""

import ast
import json
from pathlib import Path

NOTEBOOK = Path(__file__).parents[1] / "docs" / "examples" / "tour.ipynb"


def value_of(source, names):
    """Run a cell as Jupyter does: its value is that of a last expression."""
    *statements, last = ast.parse(source).body
    exec(compile(ast.Module(statements, []), NOTEBOOK.name, "exec"), names)
    return eval(compile(ast.Expression(last.value), NOTEBOOK.name, "eval"), names)


def test_the_outputs_are_current(capsys):
    cells = [
        c for c in json.loads(NOTEBOOK.read_text("utf-8"))["cells"] if c["cell_type"] == "code"
    ]
    assert [cell["execution_count"] for cell in cells] == list(range(1, len(cells) + 1))
    names = {}
    for cell in cells:
        value = value_of("".join(cell["source"]), names)
        (saved,) = cell["outputs"]
        if value is None:
            assert capsys.readouterr().out == "".join(saved["text"])
        else:
            assert repr(value) == "".join(saved["data"]["text/plain"])
            assert hasattr(value, "_repr_html_") == ("text/html" in saved["data"])
            assert value is not False
