"""Whatever a file holds, `load` gives a value or a one-line `PostLieError`."""

import copy
import json
from pathlib import Path

import pytest
from hypothesis import given, settings, strategies as st

import postlie as pl

SAMPLES = sorted(Path(__file__).parents[2].glob("**/samples/1-*"))
DOCUMENTS = [json.loads(p.read_bytes()) for p in SAMPLES if p.suffix == ".json"]
fuzzing = settings(max_examples=300, deadline=None, database=None, derandomize=True)


def places(value):
    """Every container in a document, with each of its keys."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


PLACES = [place for document in DOCUMENTS for place in places(document)]
KEYS = st.sampled_from(sorted({key for _, key in PLACES if isinstance(key, str)})) | st.text()
WORDS = [*"efhxykcI012-+*/^()[],= ", "|>", "sqrt", "star", "bracket", "e{1}"]
VALUES = st.recursive(
    st.sampled_from([*DOCUMENTS, *(container[key] for container, key in PLACES)])
    | st.lists(st.sampled_from(WORDS), max_size=8).map("".join)
    | st.one_of(st.none(), st.booleans(), st.integers(), st.floats(), st.text()),
    lambda values: st.lists(values, max_size=3) | st.dictionaries(KEYS, values, max_size=3),
    max_leaves=4,
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzzing")


def check(path, content):
    path.write_bytes(content)
    try:
        value = pl.load(path)
    except pl.PostLieError as error:
        message = str(error)
    else:
        pl.save(value, path)
        assert pl.load(path) == value
        return
    assert message.startswith(str(path))
    assert len(message.splitlines()) == 1


@fuzzing
@given(st.sampled_from(DOCUMENTS), st.data())
def test_changed_documents(folder, document, data):
    document = copy.deepcopy(document)
    container, key = data.draw(st.sampled_from(list(places(document))))
    change = data.draw(st.sampled_from(["replace", "add", "remove"]))
    if change == "remove":
        del container[key]
    else:
        key = data.draw(KEYS) if change == "add" and isinstance(container, dict) else key
        container[key] = copy.deepcopy(data.draw(VALUES))
        if isinstance(container[key], dict):
            container[key].pop("format", None)
    check(folder / "g.json", json.dumps(document).encode())


@fuzzing
@given(st.sampled_from(SAMPLES), st.data())
def test_changed_bytes(folder, sample, data):
    content = sample.read_bytes()
    start = data.draw(st.integers(0, len(content)))
    end = start + data.draw(st.integers(0, 5) | st.integers(0, len(content)))
    pieces = st.sampled_from([*WORDS, *"\"'{}.#\n\\", "1e9", "\\ud800"]).map(str.encode)
    inserted = b"".join(data.draw(st.lists(pieces | st.binary(max_size=2), max_size=3)))
    check(folder / f"g{sample.suffix}", content[:start] + inserted + content[end:])
