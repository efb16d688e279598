"""What docs/architecture.md says of the imports, beyond the layers that import-linter checks."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import postlie as pl

SOURCE = Path(pl.__file__).parent
MODULES = {
    ".".join(["postlie", *path.relative_to(SOURCE).with_suffix("").parts]): path
    for path in SOURCE.rglob("*.py")
}


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))


def test_no_files_import_each_other_in_a_circle():
    graph = {name: MODULES.keys() & imported_by(path) for name, path in MODULES.items()}
    assert "postlie.errors" in graph["postlie.limits"]
    assert {*TopologicalSorter(graph).static_order()} == MODULES.keys()


def test_importing_postlie_loads_nothing_heavy():
    code = "import postlie, sys; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "postlie" in loaded.split()
    assert {"sympy", "numpy", "lark", "rich"}.isdisjoint(loaded.split())


def test_no_package_shadows_a_public_name():
    assert {name.split(".")[1] for name in MODULES}.isdisjoint(pl.__all__)
