"""What `help` shows: a map of the functions, and a docstring for everything that is public."""

import inspect
import re
from functools import cached_property
from pathlib import Path

import pytest

import postlie as pl

PUBLIC = {name: getattr(pl, name) for name in pl.__all__}
FUNCTIONS = [name for name, value in PUBLIC.items() if inspect.isfunction(value)]
ARCHITECTURE = (Path(__file__).parents[1] / "docs" / "architecture.md").read_text(encoding="utf-8")


def test_the_map_has_every_function_on_one_screen():
    assert {*FUNCTIONS} <= {*re.findall(r"\w+", pl.__doc__)}
    assert len(pl.__doc__.splitlines()) <= 40


def test_dir_has_only_the_public_names():
    assert dir(pl) == sorted(pl.__all__)


def test_every_function_has_an_example():
    assert [name for name in FUNCTIONS if ">>> " not in (PUBLIC[name].__doc__ or "")] == []


def test_every_class_and_member_has_a_docstring():
    shared = {*re.findall(r"`(\w+)`", ARCHITECTURE.partition("## The interface between")[2])}

    def is_documented(owner, name):
        definitions = (vars(base)[name] for base in owner.__mro__ if name in vars(base))
        return any(getattr(each, "__func__", each).__doc__ for each in definitions)

    classes = {name: value for name, value in PUBLIC.items() if inspect.isclass(value)}
    bare = [name for name, kind in classes.items() if not kind.__doc__]
    bare += [
        f"{base.__name__}.{name}"
        for kind in classes.values()
        for base in kind.__mro__
        if base.__module__.startswith("postlie")
        for name, member in vars(base).items()
        if inspect.isroutine(member) or isinstance(member, property | cached_property)
        if name[0] != "_" and name not in shared and not is_documented(kind, name)
    ]
    assert sorted({*bare}) == []


@pytest.mark.parametrize(
    "pair",
    [
        "isomorphism find_isomorphism",
        "find_degeneration degenerations",
        "classify classify_all",
        "identity identities",
        "verify prove",
        "operators rota_baxter_operators",
        "from_relations from_list",
    ],
)
def test_names_that_are_easily_confused_point_to_each_other(pair):
    first, second = pair.split()
    assert re.search(rf"`(pl\.)?{second}\b", PUBLIC[first].__doc__)
    assert re.search(rf"`(pl\.)?{first}\b", PUBLIC[second].__doc__)
