import json
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from benchmarks.tasks_degenerations import singular_components

import postlie as pl
from postlie.interfaces.cli.main import main


@pytest.mark.parametrize(
    ("variety", "dimension", "dimensions", "rigid"),
    [("lie", 3, [6, 6], 1), ("associative", 2, [4, 2, 2], 3), ("pre-lie", 2, [4, 4, 4, 4], 2)],
)
def test_known_components(variety, dimension, dimensions, rigid):
    found = pl.components(variety, dimension)
    assert [each.dimension for each in found] == dimensions
    assert len(found.rigid) == rigid
    assert len(found) + len(found.inclusions) == len(pl.classify_all(variety, dimension))


@pytest.mark.skipif(not shutil.which("Singular"), reason="needs Singular")
@pytest.mark.parametrize("variety", ["novikov", "leibniz", "poisson", "differential"])
def test_the_minimal_primes_have_the_same_dimensions(variety):
    script = singular_components(variety, 2)
    done = subprocess.run(["Singular", "-q"], input=script, capture_output=True, text=True)
    _, *dimensions = map(int, done.stdout.split())
    assert [each.dimension for each in pl.components(variety, 2)] == sorted(dimensions)[::-1]


def test_an_executor_gives_the_same_answer():
    with ThreadPoolExecutor(2) as pool:
        spread = pl.components("novikov", 2, executor=pool)
    assert str(spread) == str(pl.components("novikov", 2))


def test_an_unfinished_list_does_not_pass_for_a_whole_one():
    found = pl.components("pre-lie", 3, 0.05)
    assert str(found).startswith("INCOMPLETE")
    for use in len, list, lambda result: result.rigid, lambda result: result.diagram():
        with pytest.raises(pl.PostLieError, match="incomplete"):
            use(found)


def test_a_parameter_of_the_variety_needs_a_value():
    with pytest.raises(pl.PostLieError, match="weight belongs to the variety"):
        pl.components("rota-baxter-lie", 2)


@pytest.mark.parametrize(
    ("command", "code", "shown"),
    [
        ("degeneration sl2 n3", 0, "degenerates"),
        ("degeneration n3 sl2", 1, "impossible"),
        ("degeneration r3(k) r3 --via e1 e3 (e2+e3)/t --at k=1+t", 0, "k = t + 1"),
        ("degeneration sl2 n3 --via e f h", 3, "the given basis fails"),
        ("components associative 2", 0, "3 irreducible components"),
        ("components lie 3 --diagram --format svg", 0, "<svg"),
    ],
)
def test_the_commands(command, code, shown, capsys):
    assert main(command.split()) == code
    assert shown in capsys.readouterr().out


def test_the_components_as_json(capsys):
    assert main(["components", "lie", "3", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert [each["is_rigid"] for each in data["found"]] == [False, True]
