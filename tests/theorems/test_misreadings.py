"""No verdict is given on a text that may mean something else."""

import re
import sys
import unicodedata

import pytest
from specimens import Virasoro, sl2

import postlie as pl
from postlie.syntax.notation import Notation
from postlie.syntax.statement import read_statement


@pytest.mark.parametrize(
    ("text", "parameters", "holds"),
    [
        ("x² |> [y,z] == [x² |> y, z] + [y, x² |> z]", "", False),
        ("x²y |> z == x x y |> z", "", True),
        ("(x + 1)² == x² + 2 x + 1", "", True),
        ("½[x,y] == ¼[x,y] - ¼[y,x]", "", True),
        ("λ² [x,y] == [λ x, λ y]", "λ", True),
        ("λ² [x,y] == [λ x, λ y]", "λ λ²", False),
        ("k⁻¹ x == x/k", "k", True),
        ("1e-3 x == x/1000", "", True),
        ("2e-3f == -3f + 2e", "", True),
        ("[2e1, x] == 2[e1, x]", "", True),
        ("2·x |> y·3 == x |> 6×y", "", True),
        ("[x₁, x₂] == -[x₂, x₁]", "", True),
        ("⟦x, y⟧ == x▷y − y▷x + [x, y]", "", True),
        ("k*1 |> x == k x", "k", True),
        ("x y z == multiply(x, y z)", "", True),
        ("a b - b a == [a, b]", "", True),
        ("mu |> (u + nu) == mu |> u + mu |> nu", "", True),
    ],
)
def test_one_meaning(text, parameters, holds):
    proof = pl.prove(text, parameters=parameters)
    assert proof.ok is holds
    assert pl.prove(proof.reading, parameters=parameters).residual == proof.residual


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((f"(x{s}y){s}z == x{s}(y{s}z)", "between two elements") for s in "·⋅∙×"),
        ("x·2y == 2 x y", "between two elements"),
        ("x·k/2 [y, z] == 0", "between two elements"),
        ("k |> y == y |> k", "k is a parameter"),
        ("[2 k², y] == 0", "k is a parameter"),
        ("1/2(k + 1) x == x", "ambiguous"),
        ("2.5e-3 x == e", "ambiguous"),
        ("xy - yx == [x, y]", "write x y for a product"),
        ("x_1x_2 == 0", "write x_1 x_2 for a product"),
        ("(x o y) o z == x o (y o z)", "o between two elements"),
        ("[e¹, e²] == 0", "e1 for an index"),
        ("[x, [y, z]] + cyclic == 0", "write out the terms"),
        ("abc == cba", "write c b a for a product"),
        ("[kx, y] == k [x, y]", "write k x for a product"),
        ("λx |> y == x |> λy", "write λ x for a product"),
        ("R(x) |> y == R(x |> y)", "no function 'R'"),
        ("2f(x + y)² == 0", "no function 'f'"),
        ("xⁿ |> y == 0", "superscript latin small letter n"),
        ("xᐅy == 0", "syllabics"),
        ("xˆ2 == x x", "circumflex"),
        ("[x, y]₁ == 0", "subscript one"),
        ("[x, y]_1 == 0", "low line"),
        ("S(x⁻¹ x) == 1", "at least 0"),
        ("1½ x == x", "side by side"),
        *((f"x1 == {twin}", "look like one name") for twin in ["x₁", "x_1", "х1", "𝑥1", "x١"]),
        ("𝑘 x == k x", "look like one name"),
        ("alpha |> x == α |> x", "look like one name"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.prove(text, parameters="k")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[λ x, y] == λ [x, y]", "λ is ambiguous"),
        ("[(a + 1) x, y] == a [x, y] + [x, y]", "a is ambiguous"),
        ("x I² == -x", r"sqrt\(-1\)"),
        ("Dx |> y == 0", "'Dx'"),
        ("(k + x) |> y == 0", "k is a parameter"),
    ],
)
def test_likely_slips(text, cause):
    with pytest.raises(pl.ParseError, match=cause):
        pl.prove(text, parameters="k")


def _characters():
    """Every number sign and space, and a sample of all other characters."""
    for point in range(128, sys.maxunicode + 1):
        category = unicodedata.category(chr(point))
        is_sampled = category in ("No", "Zs") or point % (400 if category == "Lo" else 20) == 0
        if category not in ("Cn", "Co") and is_sampled:
            yield chr(point), category


def test_only_letters_and_indices_enter_a_variable():
    read_as_numbers = 0
    for character, category in _characters():
        try:
            statement = read_statement(f"x1{character} == 0", Notation())
        except pl.ParseError:
            continue
        plain = unicodedata.normalize("NFKC", character)
        form = unicodedata.decomposition(character)
        if statement.variables != ("x1",):
            assert category in ("Lu", "Ll", "Lt", "Lo", "Nd") or form.startswith("<sub>")
            assert not form.startswith("<super>")
        elif not character.isspace():
            read_as_numbers += 1
            assert str(statement) in (f"x1^{plain} == 0", f"x1 ({plain.replace('⁄', '/')}) == 0")
    assert read_as_numbers == 10 + 19


def test_proofs_and_laws_show_how_they_were_read():
    proof = pl.prove("½k²x▷y z == x", parameters="l k")
    assert (
        "read as ((1/2) k^2 x) |> (y z) == x, with the variables x, y, z and the parameter k"
        in str(proof)
    )
    assert (proof.as_dict()["variables"], proof.as_dict()["parameters"]) == (["x", "y", "z"], ["k"])
    (result,) = pl.verify(pl.from_table("e", parameters="a"), laws=["a·b▷c==0"])
    assert result.formula == "(a b) |> c == 0, for all b, c in g, with the parameter a"


def test_an_exact_division_has_its_pole():
    g = pl.from_table("x y", product={"x,x": "k y"}, parameters="k")
    report = pl.verify(g, laws=["(x |> y)/k == (y |> x)/k"])
    assert (report.ok, report.nonzero) == (True, (g.ring("k"),))


@pytest.mark.parametrize("variety", ["pre-lie", "post-lie"])
@pytest.mark.parametrize(
    "text",
    [
        *(f"(x{s}y){s}z == x{s}(y{s}z)" for s in ["*", " ", "∗", "·", r"\ast ", r"\star "]),
        r"\left(x * y\right) * z = x * \left(y * z\right)",
        "(x^2 y) x == x^2 (y x)",
        "x y z == x z y",
        "x y - y x == double_bracket(x, y)",
        "x bracket(y, z) == bracket(x y, z) + bracket(y, x z)",
        "x * y == x y + x |> y",
    ],
)
def test_a_product_that_may_be_the_triangle_is_refused(text, variety):
    g = pl.FreePreLie() if variety == "pre-lie" else sl2()
    for judge in (lambda: pl.prove(text, variety), lambda: pl.verify(g, laws=text)):
        with pytest.raises(pl.ParseError, match=r"x \|> y"):
            judge()


@pytest.mark.parametrize(
    ("text", "options", "advice"),
    [
        ("A |> (B |> x) == (A*B) |> x", {"in_enveloping": "A B"}, r"star\(x, y\)"),
        ("[x, y] |> z == 0", {"variety": "pre-lie"}, "double_bracket"),
        ("[x, y] == x |> y - y |> x", {"variety": "pre-lie"}, "double_bracket"),
        ("(x^2 |> y) |> x == x^2 |> (y |> x)", {"variety": "pre-lie"}, "multiply"),
        ("(x y) z + (y z) x + (z x) y == 0", {"variety": "lie"}, "for the bracket"),
        ("a b == b a", {"parameters": "a"}, "a is a parameter"),
        ("(a·b)·c == a·(b·c)", {"parameters": "a", "variety": "alternative"}, "a is a parameter"),
        *(
            (f"A{first} S(A{second}) == ε(A)", {"in_enveloping": "A"}, r"A_\(1\)")
            for first, second in [("_1", "_2"), "12", "₁₂", ("'", "''"), ("^{(1)}", "^{(2)}")]
        ),
        ("Δ(x) == x_1 ⊗ x_2", {}, r"x_\(1\)"),
        ("S A == A", {"in_enveloping": "A"}, r"S\(A\)"),
        ("A |> I == ε(A)", {"in_enveloping": "A"}, "1 for the unit"),
        ("S(A B) == S(A) S(B)", {}, 'in_enveloping="A B"'),
        ("A_(1) A_(2) B == 2 A B", {"in_enveloping": "B"}, 'in_enveloping="A"'),
        ("star(A, B) == A(1) (A(2) |> B)", {"in_enveloping": "A B"}, r"A_\(1\)"),
    ],
)
def test_a_second_fair_reading_is_refused(text, options, advice):
    with pytest.raises(pl.ParseError, match=advice):
        pl.prove(text, **options)


@pytest.mark.parametrize(
    ("text", "variety", "holds"),
    [
        ("multiply(multiply(x, y), z) == multiply(x, multiply(y, z))", "pre-lie", True),
        ("star(star(x, y), z) == star(x, star(y, z))", "pre-lie", True),
        ("(x |> y) |> z == x |> (y |> z)", "pre-lie", False),
        ("bracket(x, y) |> z == 0", "pre-lie", True),
        ("double_bracket(x, y) |> z == 0", "pre-lie", False),
        ("x y - y x == [x, y]", "post-lie", True),
        ("2*x |> y == x |> y*2", "post-lie", True),
    ],
)
def test_each_meaning_has_a_plain_spelling(text, variety, holds):
    proof = pl.prove(text, variety)
    assert proof.ok is pl.prove(proof.reading, variety).ok is holds


def test_a_table_without_a_bracket_is_taken_for_pre_lie():
    g = pl.from_table("u v", product={"u,v": "v"})
    with pytest.raises(pl.ParseError, match="double_bracket"):
        pl.verify(g, laws="[x, y] == x |> y - y |> x")
    with pytest.raises(pl.ParseError, match="multiply"):
        pl.verify(sl2(), laws="x y - y x == [x, y]")


@pytest.mark.parametrize(
    ("g", "text", "variables"),
    [
        (sl2(), "[e, f] == h", ""),
        (pl.example("virasoro"), "[c, x] == 0", "x"),
        (Virasoro(), "[c, x] == 0", "x"),
        (pl.from_table("x y z", {"x,y": "z"}), "[x, z] == 0", ""),
        (pl.from_table("x y", {"x,y": "y"}), "[x, y] == y", ""),
    ],
)
def test_the_name_of_a_basis_element_must_be_declared(g, text, variables):
    with pytest.raises(pl.ParseError, match="basis element or a variable") as caught:
        pl.verify(g, laws=text)
    fixed, varying = re.findall('variables="(.*?)"', str(caught.value))
    assert pl.verify(g, laws=pl.identity(text, variables=fixed)).ok
    assert not pl.verify(g, laws=pl.identity(text, variables=varying)).ok
    assert fixed == variables


def test_a_name_with_an_index_is_an_element():
    g = pl.example("virasoro")
    (result,) = pl.verify(g, laws="[L{1}, L{-1}] == 2 L{0}")
    assert result.status == "proved"
    assert result.formula.endswith("with the elements L{1}, L{-1}, L{0}")
    assert not pl.verify(g, laws="[L{0}, x] == 0").ok
    with pytest.raises(pl.ParseError, match="no element"):
        pl.verify(g, laws="[L{m}, L{n}] == 0")


def test_the_usual_letters_vary_in_a_homogeneous_law():
    g = pl.from_table("x y", product={"y,y": "x"})
    assert pl.verify(g, laws="x |> x == 0")["x |> x == 0"].witness.assignment == "x = y"
