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
from postlie.cli.main import main
from postlie.theorems.suites import ALGEBRA_LAWS

ROOT = Path(__file__).parent.parent
PAGES = {path.name: path.read_text(encoding="utf-8") for path in (ROOT / "docs").glob("*.md")}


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
    pl.save(pl.from_table("x y", {"x,y": "y"}), "line.toml")
    pl.save(pl.from_table("x y"), "other.toml")
    pl.save(sl2(), "big.toml")
    arguments = shlex.split(command, comments=True)
    code = main(arguments[: arguments.index(">")] if ">" in arguments else arguments)
    printed = capsys.readouterr().out
    assert code == ("FAILED" in output)
    assert printed == output if output else printed


def test_the_readme_links_every_page():
    links = re.findall(r"\]\((docs/[^)#]*)", (ROOT / "README.md").read_text(encoding="utf-8"))
    assert all((ROOT / link).exists() for link in links)
    assert PAGES.keys() <= {Path(link).name for link in links}


def test_the_table_of_the_paper_names_every_law_and_only_real_tests():
    names = set(re.findall(r"`(\w+)`", PAGES["paper.md"]))
    sources = "".join(p.read_text(encoding="utf-8") for p in (ROOT / "tests").rglob("test_*.py"))
    assert {law.name for law in ALGEBRA_LAWS} <= names
    assert [n for n in names if re.fullmatch(r"test_\w+", n) and f"def {n}(" not in sources] == []


def test_the_manual_names_only_public_things():
    assert {name for page in PAGES.values() for name in re.findall(r"\bpl\.(\w+)", page)} <= {
        *pl.__all__
    }


def test_the_stated_limits_are_the_real_ones():
    stated = re.findall(r"^\| `(\w+)` \| ([\d,]+) \|", PAGES["limits.md"], flags=re.MULTILINE)
    assert {name: int(value.replace(",", "")) for name, value in stated} == limits.DEFAULTS
