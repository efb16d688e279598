"""The manual builds, its commands run, and what it points to exists. Doctests cover the rest."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from specimens import sl2

import postlie as pl
from postlie import limits
from postlie.interfaces.cli.main import main
from postlie.interfaces.files.kinds import KINDS
from postlie.theorems.suites import laws_of

ROOT = Path(__file__).parent.parent
README = (ROOT / "README.md").read_text(encoding="utf-8")
PAGES = {path.name: path.read_text(encoding="utf-8") for path in (ROOT / "docs").glob("*.md")}

#: What the files hold that the shown commands name.
FILES = {
    "line.toml": pl.from_table("x y", {"x,y": "y"}),
    "other.toml": pl.from_table("x y"),
    "ansatz.toml": pl.from_table("x y", {"x,y": "y"}, {"x,y": "a y"}, parameters="a"),
    "big.toml": sl2(),
}


def test_the_manual_builds_in_strict_mode(tmp_path):
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "-f", ".mkdocs.yml"]
    done = subprocess.run([*command, "-d", tmp_path], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    reference = (tmp_path / "api" / "index.html").read_text(encoding="utf-8")
    assert [name for name in pl.__all__ if f'id="postlie.{name}"' not in reference] in (
        [],
        ["__version__"],
    )


def shown_commands():
    for page in sorted(PAGES):
        for block in re.findall(r"```(?:console|sh)\n(.*?)```", PAGES[page], flags=re.DOTALL):
            _, *pieces = re.split(r"^(?:\$ )?postlie (.*)\n", block, flags=re.MULTILINE)
            yield from zip(pieces[::2], pieces[1::2], strict=True)


@pytest.mark.parametrize(("command", "output"), list(shown_commands()))
def test_a_shown_command_runs(command, output, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, algebra in FILES.items():
        if name in command:
            pl.save(algebra, name)
    arguments = shlex.split(command, comments=True)
    code = main(arguments[: arguments.index(">")] if ">" in arguments else arguments)
    printed = capsys.readouterr().out
    assert code == ("FAILED" in output)
    assert printed == output if output else printed


def test_the_readme_links_every_page():
    links = re.findall(r"\]\((docs/[^)#]*)", README)
    assert all((ROOT / link).exists() for link in links)
    assert PAGES.keys() <= {Path(link).name for link in links}


def test_the_readme_shows_the_verdict_of_its_first_command(capsys):
    found = re.search(r"\.venv/bin/postlie (.*?)\n.*?```text\n(.*?)```", README, flags=re.DOTALL)
    assert main(found[1].split()) == 0
    assert capsys.readouterr().out.endswith("\n\n" + found[2])


def test_the_picture_in_the_readme_is_current():
    picture = pl.svg(pl.magnus(pl.FreePostLie()("[]"), 4))
    # Its own background keeps it readable on a dark page.
    expected = picture.replace("<svg ", '<svg style="background-color:white" ', 1)
    assert (ROOT / "docs" / "examples" / "magnus.svg").read_text(encoding="utf-8") == expected


def test_the_reference_lists_every_kind_of_file():
    _, table = PAGES["files.md"].split("| `kind` | Holds |")
    first_column = "".join(re.findall(r"^\| (`[^|]*)", table, flags=re.MULTILINE))
    assert set(re.findall(r"`([^`]+)`", first_column)) == set(KINDS)


def test_the_table_of_the_paper_names_every_law_and_only_real_tests():
    names = set(re.findall(r"`(\w+)`", PAGES["paper.md"]))
    sources = "".join(p.read_text(encoding="utf-8") for p in (ROOT / "tests").rglob("test_*.py"))
    assert {law.name for law in laws_of(pl.FreePostLie())} <= names
    assert [n for n in names if re.fullmatch(r"test_\w+", n) and f"def {n}(" not in sources] == []


def test_the_manual_names_only_public_things():
    assert {name for page in PAGES.values() for name in re.findall(r"\bpl\.([^\W_]\w*)", page)} <= {
        *pl.__all__
    }


def test_the_stated_limits_are_the_real_ones():
    stated = re.findall(r"^\| `(\w+)` \| ([\d,]+) \|", PAGES["limits.md"], flags=re.MULTILINE)
    assert {name: int(value.replace(",", "")) for name, value in stated} == limits.DEFAULTS
