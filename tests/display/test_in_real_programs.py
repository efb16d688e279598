"""pdflatex compiles the LaTeX, and Chromium draws the pictures. Each is skipped if missing."""

import json
import os
import re
import shutil
import subprocess

import pytest
from picture_subjects import HOSTILE, gallery, named

import postlie as pl
from postlie.display.latex_text import formula_in_prose, in_prose

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
CHARACTERS = "".join(map(chr, [*range(0x180), *range(0x391, 0x3CA), *range(0x2070, 0x20A0)]))
SYMBOLS = "▷⊳▶∗⊗⊕·×∘•…≠≤≥∈→↦∂∇∑∞§⟨⟩⟦⟧ℓℏℕℝ′′_a_b⁻¹′"


@pytest.fixture(scope="module")
def subjects():
    return gallery()


def run(*command, folder):
    return subprocess.run(command, cwd=folder, capture_output=True, timeout=300, check=False)


def compiled(parts, packages, folder):
    """The log of a document that compiles."""
    if not shutil.which("pdflatex") or run("kpsewhich", "tikz.sty", folder=folder).returncode:
        pytest.skip("needs pdflatex and TikZ")
    start = rf"\documentclass{{article}}\usepackage{{{packages}}}\begin{{document}}"
    (folder / "paper.tex").write_text("\n\n".join([start, *parts, r"\end{document}"]), "ascii")
    done = run("pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "paper", folder=folder)
    log = (folder / "paper.log").read_text("latin-1")
    assert not done.returncode, re.findall(r"^!.*\n.*\n.*", log, re.MULTILINE)
    assert "Missing character" not in log
    return log


def pasted(value, **options):
    latex = pl.latex(value, **options)
    return latex if latex.startswith(r"\noindent") else rf"\[{latex}\]"


@pytest.mark.parametrize(("tikz", "packages"), [(False, ""), (True, ",tikz")])
def test_everything_compiles_within_the_margins(subjects, tmp_path, tikz, packages):
    parts = [pasted(value, tikz=tikz) for value in subjects.values()]
    if tikz:
        parts.append(pasted(pl.FreePostLie()("[" * 150 + "]" * 150), tikz=True))
    assert "Overfull" not in compiled(parts, f"amsmath,amssymb{packages}", tmp_path)


def test_every_character_compiles(tmp_path):
    pieces = [(CHARACTERS + SYMBOLS)[start : start + 8] for start in range(0, 560, 8)]
    pieces = [*filter(None, pieces), "a? ", "x @ \\"]
    parts = [f"{in_prose(p)} {formula_in_prose(p)} {pasted(named(p))}" for p in pieces]
    assert "Output written" in compiled(parts, "amsmath,amssymb", tmp_path)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
def test_commands_in_a_name_are_printed_and_not_obeyed(tmp_path):
    compiled([pasted(named(HOSTILE[:50]))], "amsmath,amssymb", tmp_path)
    text = run("pdftotext", "paper.pdf", "-", folder=tmp_path).stdout.decode()
    assert HOSTILE[:50].replace(" ", "") in "".join(text.split())


MEASURE = """<script>
addEventListener("load", () => {
  const outside = [...document.querySelectorAll("svg")].filter(svg => {
    const box = svg.getBBox(), view = svg.viewBox.baseVal, slack = 4;
    return !box.width || box.x < -slack || box.y < -slack
      || box.x + box.width > view.width + slack || box.y + box.height > view.height + slack;
  });
  const images = [...document.images];
  document.body.textContent = JSON.stringify({
    outside: outside.map(svg => svg.parentNode.id), scripts: document.scripts.length,
    images: images.length, broken: images.filter(image => !image.naturalWidth).length,
  });
});
</script>"""


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_a_browser_draws_every_picture_within_its_frame(subjects, tmp_path):
    parts = [f'<div id="{name}">{pl.svg(value)}</div>' for name, value in subjects.items()]
    parts += [value._repr_html_() for value in subjects.values() if hasattr(value, "_repr_html_")]
    page = tmp_path / "page.html"
    page.write_text(f"<!doctype html>{MEASURE}<body>{''.join(parts)}</body>", "ascii")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    flags += " disable-component-update disable-sync dump-dom"
    flags += " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    options = [f"--{flag}" for flag in flags.split()]
    options += [f"--user-data-dir={tmp_path / 'profile'}", "--host-resolver-rules=MAP * ~NOTFOUND"]
    dom = run(CHROMIUM, *options, page.as_uri(), folder=tmp_path).stdout.decode()
    found = json.loads(re.search("<body>(.*)</body>", dom, re.DOTALL)[1])
    images = "".join(parts).count("<img")
    assert found == {"outside": [], "scripts": 1, "images": images, "broken": 0}
