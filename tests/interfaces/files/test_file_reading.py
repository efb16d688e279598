"""Files as people type them, and what is said about wrong ones."""

import subprocess
import sys

import pytest
from file_subjects import sl2

import postlie as pl

CLEAN = """basis = ["e", "f", "h"]
[bracket]
"e,f" = "h"
"h,e" = "2 e"
"h,f" = "-2 f"
[product]
"f,e" = "h"
"f,h" = "-2 f"
"""


def read(tmp_path, content, name="g.toml"):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return pl.load(tmp_path / name)


@pytest.mark.parametrize(
    "content",
    [
        *(("\ufeff" + CLEAN).encode(f"utf-{x}") for x in ("8", "16-le", "16-be", "32-le", "32-be")),
        CLEAN.encode("utf-16-le"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(" ", "\u00a0"),
        CLEAN.replace("-2 f", "−2f"),
        CLEAN.replace('"2 e"', "{ e = 0.2e1 }"),
        CLEAN.replace('"e,f"', '" [ e , f ] "'),
        CLEAN.replace('"e,f" = "h"', '"f e" = "-h"'),
        *(CLEAN.replace('"f,e"', f'"f{sign}e"') for sign in (" |> ", "▷", " @ ", "·")),
        CLEAN.replace('["e", "f", "h"]', '"e, f h"'),
        CLEAN.replace("bracket", "Bracket").replace("basis", "BASIS"),
        'Format = 1.0\nkind = "Algebra"\nparameters = []\n' + CLEAN + '"e,e" = 0.0',
        '{"basis": "e f h", "name": null, "product": {"f,e": "h", "f,h": {"f": -2.0}},'
        ' "bracket": {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}}',
    ],
    ids=lambda content: "",
)
def test_a_typed_file_reads_like_the_clean_one(content, tmp_path):
    assert read(tmp_path, content) == sl2()


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("0.1", "1/10"),
        ("-1_0.25E-2", "-41/400"),
        ("+1e+400", "10^400"),
        ("1e-5000", "1/10^5000"),
        ("0.10000000000000000000001", "1/10 + 1/10^23"),
    ],
)
def test_a_float_is_its_exact_decimal(written, value, tmp_path):
    g = read(tmp_path, f'basis = "α"\n[product]\n"α,α" = {{ "α" = {written} }}')
    assert g("α |> α") == g(f"({value}) α")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN.replace("product", "prodcut"), "unknown key 'prodcut'; did you mean 'product'?"),
        (CLEAN + "[Product]", "'product' is given twice, the second time as 'Product'"),
        (CLEAN + "[product]", "line 9, '[product]', is not valid TOML: this is given twice"),
        (CLEAN + '"f,e" = "e"', "line 9"),
        (CLEAN + '"f, e" = "e"', "product entry 'f, e': the same pair is already given as 'f,e'"),
        (CLEAN + '"ef" = "e"', "product entry 'ef': expected two names"),
        (CLEAN + '"[e,f]" = "e"', "belongs in the bracket's table"),
        (CLEAN + '"e,e" = "2 q"', "product entry 'e,e': cannot read '2 q': unknown name 'q'"),
        (CLEAN + '"e,e" = "e f"', "not linear"),
        (CLEAN + '"e,e" = 2', "the scalar '2' is not an element"),
        (CLEAN + '"e,e" = nan', "product: 'e,e': nan is not a finite number"),
        (CLEAN + '"e,e" = { e = -inf }', "product: 'e,e': e: -inf is not a finite number"),
        (CLEAN + '"e,e" = { e = 1e999999999999 }', "'e,e': e: the exponent of a number"),
        (CLEAN + '"e,e" = ' + "1" * 5000, "put it in quotes"),
        (CLEAN + '"e,e" = 2001-02-03', "'e,e': 2001-02-03 is a date"),
        (CLEAN + '"e,e" = “h”', "with straight quotes"),
        (CLEAN + 'parameters = ["k"]', "'parameters' is inside [product]; move it above"),
        (CLEAN + '"e,e" = "__import__(\'os\').getcwd()"', "product entry 'e,e'"),
        ('parameters = "k"\n' + CLEAN + "[ring]", "parameters belongs in that section"),
        (CLEAN + '"e,e" = "I e"\n[ring]', "unknown name 'I'"),
        (CLEAN + "[ring]\nradical = 2", "ring: unknown key 'radical'"),
        ("format = 2\nnews = 1\n", "format 2, and this release reads only up to format 1"),
        ("format = true\n" + CLEAN, "format must be a positive integer"),
        ('kind = "sheaf"', "unknown kind 'sheaf'"),
        ("[bracket]", "the key 'basis' is missing"),
        ("[basis]\ne = 1", "basis must be a list"),
        ('kind = "double"\nalgebra = { kind = "free-lie", generators = "x" }', "no product"),
        ('kind = "matrix-algebra"\nbasis = "x"\norder = 1\nmatrices.x = [[1]]', "[bracket]"),
        ('{"basis": "x", "product": {"x,x": "x", "x,x": 0}}', "product: 'x,x' is given twice"),
        ('{"basis": "x", "product": {"x,x": NaN}}', "product: 'x,x': NaN is not a finite"),
        ('{"basis": "x", "product": {"x,x": null}}', "product entry 'x,x'"),
        ('{"basis": "x",}', "comma"),
        ("a = " + "[" * 5000 + "]" * 5000, "nested more than"),
        ('{"a": ' * 5000 + "1" + "}" * 5000, "nested more than"),
        ("a." * 50 + "a = 1", "nested more than"),
        ("a." * 200_000 + "a = 1", "nested more than"),
        ("[" + '"a=" . ' * 200_000 + "a]", "nested more than"),
        ("x = { " + "'#'." * 200_000 + "a = 1 }", "nested more than"),
        (" \n", "the file is empty"),
        ('\nname = "é"'.encode("latin-1"), "line 2 is not UTF-8"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_message_has_the_file_the_entry_and_the_cause(content, cause, tmp_path):
    with pytest.raises(pl.PostLieError) as caught:
        read(tmp_path, content)
    message = str(caught.value)
    assert message.startswith(f"{tmp_path / 'g.toml'}: ")
    assert cause in message
    assert "\n" not in message


@pytest.mark.parametrize("quote", ['"', "'", '"""', "'''"])
def test_text_keeps_its_dots_and_its_spaces(quote, tmp_path):
    text = "a.\u00a0#" * 50
    content = f"# it's {text}\ndescription\u00a0=\u00a0{quote}{text}{quote}\n{CLEAN}"
    assert read(tmp_path, content).description == text


def test_a_large_file_is_refused_with_the_way_to_raise_the_limit(tmp_path, monkeypatch):
    monkeypatch.setenv("POSTLIE_MAX_FILE_SIZE", str(len(CLEAN)))
    assert read(tmp_path, CLEAN) == sl2()
    with pytest.raises(pl.LimitError, match=r"g\.toml.*POSTLIE_MAX_FILE_SIZE"):
        read(tmp_path, CLEAN + "\n")


def test_rational_files_need_no_sympy(tmp_path):
    script = (
        "import sys, postlie as pl\n"
        "for x in pl.gl(2)('E11/2'), pl.FreePostLie():\n"
        "    pl.save(x, 'x.toml'); assert pl.load('x.toml') == x\n"
        "sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=tmp_path).returncode == 0


FAMILY = 'basis = "x y"\nparameters = "k l"\n'
HEUN = 'kind = "runge-kutta"\nA = [[], [1]]\nb = [0.5, 0.5]\n'


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (
            FAMILY + '[product]\n"x,y" = "1/2k y"',
            r"product entry 'x,y': .* ambiguous: write /\(2 k",
        ),
        (FAMILY + '[bracket]\n"x,y" = { y = "1/2sqrt(3)" }', "bracket entry 'x,y': .* ambiguous"),
        (FAMILY + 'equations = "l = 1/2k"', "equation .* ambiguous"),
        (HEUN.replace("0.5]", '"1/2k"]') + 'parameters = "k"', "'1/2k': .* is ambiguous"),
        (HEUN + "c = [1]", "2 stages, but 1 nodes"),
        (HEUN.partition("\n")[2], "'kind' is missing; .* \"runge-kutta\""),
        (FAMILY + "sizes = [1]", "2 names, but there are 1 sizes"),
        (FAMILY + "sizes = [1, 0]", "a size must be at least 1"),
        ('kind = "quotient"\nclasses = { x = "x" }\n[algebra]\n' + FAMILY, "x has a class"),
        (
            'kind = "quotient"\nclasses = { e = "f" }\nalgebra = { kind = "example", name = '
            '"sl2-triangular" }',
            "not an ideal",
        ),
    ],
    ids=lambda value: "",
)
def test_what_a_paper_leaves_open_is_refused(content, cause, tmp_path):
    with pytest.raises(pl.ParseError, match=cause):
        read(tmp_path, content)


def test_conditions_and_nodes_are_read_as_papers_print_them(tmp_path):
    g = read(
        tmp_path, FAMILY + 'nonzero = "k ≠ l + 1, l != 0"\n[product]\n"x,y" = "1/2y + 1/2 k x"'
    )
    assert g == pl.from_table("x y", {}, {"x,y": "y/2 + k x/2"}, "k l", nonzero=["k - l - 1", "l"])
    assert read(tmp_path, HEUN + "c = [0, 1]") == read(tmp_path, HEUN)
