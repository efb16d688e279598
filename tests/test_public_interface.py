"""A program written against a release keeps working, so `public_interface.txt` may only grow.

After an addition, run this file as a script to rewrite the list, and read the difference.
"""

import inspect
from importlib.resources import files
from pathlib import Path

import postlie as pl
import postlie.testing
from postlie.cli.main import _parser

PINNED = Path(__file__).with_name("public_interface.txt")


def arguments(function):
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return "(...)"
    shown = [p.replace(annotation=p.empty) for p in parameters if p.name != "self"]
    return str(inspect.Signature(shown))


def describe(name, value):
    is_called = inspect.isfunction(value) or (
        inspect.isclass(value) and not issubclass(value, BaseException)
    )
    yield name + (arguments(value) if is_called else "")
    for member, held in inspect.getmembers(value) if inspect.isclass(value) and is_called else ():
        if inspect.isroutine(held) and not member.startswith("_"):
            yield f"{name}.{member}{arguments(held)}"


def interface():
    for module, prefix in ((pl, ""), (postlie.testing, "testing.")):
        for name in sorted(module.__all__):
            yield from describe(prefix + name, getattr(module, name))
    (commands,) = _parser()._subparsers._group_actions
    for command, parser in sorted(commands.choices.items()):
        flags = (flag for action in parser._actions for flag in action.option_strings)
        yield f"postlie {command} {' '.join(sorted(flags))}"


def test_the_names_their_arguments_and_the_flags():
    assert list(interface()) == PINNED.read_text(encoding="utf-8").splitlines()


def test_the_package_ships_its_types():
    assert files("postlie").joinpath("py.typed").is_file()


if __name__ == "__main__":
    PINNED.write_text("\n".join(interface()) + "\n", encoding="utf-8")
