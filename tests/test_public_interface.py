"""A program that follows the manual of a release keeps working.

`public_interface.txt` pins what the manual has shown. Before a release, run this file as a script
to add what it shows now. A line may leave the list only with an upgrade step in the changelog.
"""

import inspect
import re
import tomllib
from importlib.resources import files
from pathlib import Path

import pytest
from public_results import results

import postlie as pl
import postlie.errors
import postlie.testing
from postlie.interfaces.cli.main import _parser

PINNED = Path(__file__).with_name("public_interface.txt")
ROOT = PINNED.parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
OPERATOR = re.compile("__(add|sub|r?mul|matmul|truediv|pow|neg|call|len|iter|getitem|contains)__")


def on_one_line(default):
    return default.name if isinstance(default, pl.Variety) else default


def arguments(function):
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return "(...)"
    shown = [
        p.replace(annotation=p.empty, default=on_one_line(p.default))
        for p in parameters
        if p.name != "self"
    ]
    return re.sub(" at 0x[0-9a-fA-F]+", "", str(inspect.Signature(shown)))


def describe(name, value):
    is_called = inspect.isfunction(value) or (
        inspect.isclass(value) and not issubclass(value, BaseException)
    )
    yield name + (arguments(value) if is_called else "")
    for member, held in inspect.getmembers(value) if inspect.isclass(value) and is_called else ():
        if inspect.isroutine(held) and callable(held) and not member.startswith("_"):
            # What Python says of its own methods depends on its version.
            is_ours = inspect.isfunction(held) or inspect.ismethod(held)
            yield f"{name}.{member}{arguments(held) if is_ours else ''}"


def members(name, result):
    # A ring with parameters is known to users only through the interface of all rings.
    for member in dir(type(pl.QQ) if name == "ring" else result):
        if OPERATOR.fullmatch(member) or not member.startswith("_"):
            is_method = inspect.isfunction(getattr(type(result), member, None))
            shown = arguments(getattr(result, member)) if is_method and member[0] != "_" else ""
            yield f"<{name}>.{member}{shown}"
    for key in result.as_dict() if hasattr(result, "as_dict") else ():
        yield f"<{name}> has the JSON key {key}"
    for kind in pl.Element, pl.LieAlgebra, pl.PostLieAlgebra, pl.HopfAlgebra:
        if isinstance(result, kind):
            yield f"<{name}> is a {kind.__name__}"


def interface():
    for module, prefix in ((pl, ""), (postlie.testing, "testing.")):
        for name in sorted(module.__all__):
            yield from describe(prefix + name, getattr(module, name))
    for name, error in inspect.getmembers(postlie.errors, inspect.isclass):
        for base in error.__mro__[1:-2] if issubclass(error, Exception) else ():
            yield f"errors.{name} is a {base.__name__}"
    for name, result in results().items():
        yield from members(name, result)
    yield from (f"extra {name}" for name in PROJECT["project"]["optional-dependencies"])
    (commands,) = _parser()._subparsers._group_actions
    for command, parser in sorted(commands.choices.items()):
        flags = (flag for action in parser._actions for flag in action.option_strings)
        yield from (f"postlie {command} {flag}" for flag in sorted(flags))


def still_takes(old, new):
    """Whether every call that fits the arguments `old` means the same with `new`."""

    def split(text):
        by_place, *by_name = re.split(r"(?:^|, )(?=\*)", text.removesuffix(")"), maxsplit=1)
        return by_place.split(", ") * bool(by_place), {*"".join(by_name).split(", ")} - {"*", ""}

    (old_placed, old_named), (new_placed, new_named) = split(old), split(new)
    added = {*new_placed[len(old_placed) :], *new_named} - old_named
    is_kept = new_placed[: len(old_placed)] == old_placed and old_named <= {*new_placed, *new_named}
    return is_kept and all("=" in argument or argument[0] == "*" for argument in added)


def broken(pinned, current):
    calls = {name: rest for name, _, rest in (line.partition("(") for line in current)}
    for name, _, rest in (line.partition("(") for line in pinned):
        if name not in calls or (rest and not still_takes(rest, calls[name])):
            yield name


def pinned_lines():
    return PINNED.read_text(encoding="utf-8").splitlines()


def test_all_that_is_released_still_works():
    assert list(broken(pinned_lines(), interface())) == []


@pytest.mark.parametrize(
    ("now", "is_break"),
    [
        ("f(a, b=1, *, c=2)", False),
        ("f(a, b=1, d=3, *, e=4, c=2)", False),
        ("f(a, b=1, *, c=2, d)", True),
        ("f(a, d=3, b=1, *, c=2)", True),
        ("f(a, b=2, *, c=2)", True),
        ("f(a, b=1)", True),
        ("g(a, b=1, *, c=2)", True),
    ],
)
def test_a_break_is_noticed(now, is_break):
    assert any(broken(["f(a, b=1, *, c=2)"], [now])) == is_break


def test_the_package_ships_its_types():
    assert files("postlie").joinpath("py.typed").is_file()


def shown_in_manual(lines, root=ROOT):
    """The lines whose member or flag the manual names. A class has its arguments only if called."""
    pages = [root / "README.md", *root.glob("docs/*.md"), *root.glob("docs/examples/*.ipynb")]
    text = "".join(p.read_text(encoding="utf-8") for p in pages if p.name != "architecture.md")
    named = {*re.findall(r"(?:[\w)\]]\.|`\.?|def |(?=--))([\w-]+)", text)}
    called = {*re.findall(r"(\w+)\(", text)}
    for line in lines:
        name = line.partition("(")[0]
        last = re.split("[. ]", name)[-1]
        if name == last:
            yield name if name[0].isupper() and name not in called else line
        elif last in named or OPERATOR.fullmatch(last) or " is a " in name or " JSON " in name:
            yield line


if __name__ == "__main__":
    lines = list(interface())
    assert not any(lost := list(broken(pinned_lines(), lines))), lost
    pinned = {line.partition("(")[0]: line for line in [*pinned_lines(), *shown_in_manual(lines)]}
    PINNED.write_text("\n".join(sorted(pinned.values())) + "\n", encoding="utf-8")
