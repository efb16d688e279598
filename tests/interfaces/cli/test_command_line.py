import ast
import json
import os
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from specimens import run_postlie

import postlie as pl
from postlie.display.ascii import encodable
from postlie.interfaces.cli import commands
from postlie.interfaces.cli.main import main


@pytest.fixture
def run(capsys):
    def run(*arguments):
        code = main([*map(str, arguments)])
        return code, *capsys.readouterr()

    return run


@pytest.mark.parametrize("name", pl.examples())
def test_every_example_is_listed_and_verifies(run, name):
    assert name in run("examples")[1]
    code, out, err = run("verify", name, "--degree", 2)
    assert (code, err) == (0, "")
    assert out.splitlines()[-1].startswith("OK: ")


def test_json(run):
    code, out, _ = run("verify", "gl2-qr", "--law", "jacobi", "--law", "flat", "--json")
    data = json.loads(out)
    assert (code, data["format"], data["ok"]) == (0, 1, True)
    assert [(law["name"], law["status"], law["cases"]) for law in data["laws"]] == [
        ("jacobi", "proved", 64),
        ("flat", "proved", 64),
    ]


def test_a_failure_exits_1_and_shows_the_witness(run):
    code, out, _ = run("verify", "gl2-qr", "--identity", "x |> y == y |> x")
    assert code == 1
    assert all(word in out for word in ("x = E11, y = E21", "left", "right", "difference"))


def test_each_identity_takes_its_own_enveloping_variables(run):
    identities = ("--identity", "1 |> A == A", "--identity", "[x, x] == 0")
    code, out, _ = run("verify", "gl2-qr", *identities, "--in-enveloping", "A", "--json")
    assert (code, [law["status"] for law in json.loads(out)["laws"]]) == (0, ["checked", "proved"])


@pytest.mark.parametrize(
    ("arguments", "value"),
    [
        (("gl2-qr", "E21 E12"), "E12 E21 - E11 + E22"),
        (("gl2-qr", "-E11"), "-E11"),
        (("free-post-lie", "star([], [[]])"), "[] [[]] + [[[]]] + [[][]]"),
    ],
)
def test_eval(run, arguments, value):
    assert run("eval", *arguments) == (0, f"{value}\n", "")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((), "COMMAND"),
        (("verfy",), "did you mean 'verify'"),
        (("verify", "gl2-qrr"), "gl2-qr'"),
        (("verify", "gl2-qr", "--degree", "x"), "--degree"),
        (("verify", "gl2-qr", "--degree", "-1"), "at least 0"),
        (("verify", "gl2-qr", "--deg", "3"), "unrecognized"),
        (("verify", "gl2-qr", "--law", "nope"), "unknown law"),
        (("verify", "gl2-qr", "--jobs", "0"), "--jobs"),
        (("verify", "gl2-qr", "--in-enveloping", "A"), "no --identity"),
        (("verify", "free-post-lie", "--degree", "40"), "limit"),
        (("eval", "gl2-qr", "E11 +\n\x1b[31m"), "cannot read"),
        (("eval", "gl2-qr"), "EXPRESSION"),
    ],
)
def test_bad_input_exits_2_with_one_line(run, arguments, cause):
    code, out, err = run(*arguments)
    assert (code, out) == (2, "")
    assert cause in err
    assert err.removesuffix("\n").isprintable()


def test_the_help_is_one_screen_with_every_command_under_its_task(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    lines = capsys.readouterr().out.splitlines()
    listed = [line.split()[0] for line in lines if line.startswith("  ")]
    files = Path(commands.__file__).parent.glob("[a-z]*.py")
    assert sorted(listed) == sorted(file.stem.replace("_", "-") for file in files)
    assert len(lines) <= 45


def test_a_command_imports_only_what_it_needs():
    script = (
        "import sys; from postlie.interfaces.cli.main import main; main(['show', 'r2']); "
        "print(*sys.modules, file=sys.stderr)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    loaded = done.stderr.split()
    assert [name for name in loaded if ".commands." in name] == [f"{commands.__name__}.show"]
    assert not {"postlie.classification", "postlie.theorems", "sympy", "rich"} & {*loaded}


def test_version():
    assert run_postlie("--version").stdout == f"postlie {pl.__version__}\n"


def test_an_ascii_terminal():
    done = run_postlie("verify", "free-post-lie", "--degree", 3, PYTHONIOENCODING="ascii")
    assert (done.returncode, done.stderr) == (0, "")
    assert "phi(AB) = phi(A)*phi(B)" in done.stdout
    assert "\\" not in done.stdout


def test_every_symbol_of_ours_has_a_spelling():
    source = Path(pl.__file__).parent
    texts = [
        node.value
        for path in source.rglob("*.py")
        # These list the symbols that others write.
        if {"display", "exchange", "files", "pasting", "rules", "syntax"}.isdisjoint(
            path.relative_to(source).parts
        )
        for parent in ast.walk(ast.parse(path.read_text("utf-8")))
        if not isinstance(parent, ast.Expr)
        for node in ast.iter_child_nodes(parent)
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    ]
    symbols = {c for text in texts for c in text if not c.isascii()}
    assert "▷" in symbols
    assert [c for c in symbols if "\\" in encodable(c, "ascii")] == []
    assert encodable("bA²𝟙", "ascii") == "bA^2(1)"


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize(
    ("command", "code", "complaint"),
    [
        ("examples >/dev/full", 3, "postlie: cannot finish: no space left on device\n"),
        ("examples >&-", 0, ""),
        ("verfy 2>&-", 2, ""),
        ("verfy 2>/dev/full", 2, ""),
    ],
)
def test_output_that_cannot_be_written_is_no_failed_law(command, code, complaint):
    line = f"{shlex.quote(sys.executable)} -m postlie {command}"
    done = subprocess.run(["sh", "-c", line], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (code, complaint)


def test_a_closed_pipe():
    read, write = os.pipe()
    os.close(read)
    command = [sys.executable, "-m", "postlie", "examples"]
    done = subprocess.run(command, stdout=write, stderr=subprocess.PIPE, check=False)
    os.close(write)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_finished_laws(jobs):
    screen, terminal = pytest.importorskip("pty").openpty()
    process = subprocess.Popen(
        [sys.executable, "-m", "postlie", "verify", "gl3-qr", "--degree", "7", "--jobs", jobs],
        stdout=subprocess.PIPE,
        stderr=terminal,
        text=True,
        env=os.environ | {"TERM": "xterm"},
        start_new_session=True,
        # A shell that starts the tests in the background makes them ignore the signal.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    os.close(terminal)
    shown = b""
    while b"hopf_associative" not in shown:
        shown += os.read(screen, 4096)
    os.killpg(process.pid, signal.SIGINT)
    out, _ = process.communicate(timeout=60)
    os.close(screen)
    assert process.returncode == 130
    assert "proved   jacobi" in out
    assert out.splitlines()[-1].startswith("INCOMPLETE")


@pytest.mark.parametrize(
    ("arguments", "last_line"),
    [
        (("bch", "--double"), "t^2: -1/2 x[y[]] + 1/2 y[x[]] + 1/2 [x[], y[]]"),
        (("magnus", "--element", "sqrt(2) []"), "t^2: -[[]]"),
    ],
)
def test_series_finds_the_generators_and_the_scalars_that_it_needs(run, arguments, last_line):
    code, out, _ = run("series", "--order", 2, *arguments)
    assert (code, out.splitlines()[-1]) == (0, last_line)
