"""No verdict is given on a text that may mean something else."""

import sys
import unicodedata

import pytest
from specimens import sl2

import postlie as pl
from postlie.syntax.notation import Notation
from postlie.syntax.statement import read_statement

pytestmark = pytest.mark.filterwarnings("error::postlie.errors.AmbiguityWarning")


@pytest.mark.parametrize(
    ("text", "parameters", "holds"),
    [
        ("x² |> [y,z] == [x² |> y, z] + [y, x² |> z]", "", False),
        ("x²y == x x y", "", True),
        ("(x + y)² == x² + x y + y x + y²", "", True),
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
        ("a b c == a(b c)", "", True),
        ("x¹ x² == x x x", "", True),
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
        ("x⁻¹ x == 1", "at least 0"),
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
        ("[λ x, y] == λ [x, y]", "λ is read as a variable"),
        ("[(a + 1) x, y] == a [x, y] + [x, y]", "a is read as a variable"),
        ("x I² == -x", r"sqrt\(-1\)"),
        ("Dx |> y == 0", "'Dx' is read as one variable"),
        ("(k + x) |> y == 0", "k is a parameter"),
    ],
)
def test_likely_slips(text, cause):
    with pytest.warns(pl.AmbiguityWarning, match=cause):
        assert not pl.prove(text, parameters="k")


def test_a_relation_of_the_basis_is_no_law():
    with pytest.warns(pl.AmbiguityWarning, match="not as basis elements"):
        assert not pl.verify(sl2(), laws=["[e, f] == h"])
    assert pl.verify(sl2(), laws=["[e, f] == -[f, e]"])


def _characters():
    """Every assigned character, but only a sample of the ideographs and syllables."""
    for point in range(128, sys.maxunicode + 1):
        category = unicodedata.category(chr(point))
        is_sampled = category not in ("Lo", "So") or point % 40 == 0
        if category not in ("Cn", "Co") and is_sampled:
            yield chr(point), category


def test_only_letters_and_indices_enter_a_variable():
    read_as_numbers = 0
    for character, category in _characters():
        try:
            statement = read_statement(f"b1{character} == 0", Notation())
        except pl.ParseError:
            continue
        plain = unicodedata.normalize("NFKC", character)
        form = unicodedata.decomposition(character)
        if statement.variables != ("b1",):
            assert category in ("Lu", "Ll", "Lt", "Lo", "Nd") or form.startswith("<sub>")
            assert not form.startswith("<super>")
        elif not character.isspace():
            read_as_numbers += 1
            assert str(statement) in (f"b1^{plain} == 0", f"b1 ({plain.replace('⁄', '/')}) == 0")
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


@pytest.mark.parametrize(
    ("text", "options", "advice"),
    [
        ("(x*y)*z == x*(y*z)", {}, "x |> y"),
        ("(x y) z == x (y z)", {}, "x |> y"),
        ("x y == y x", {"variety": "pre-lie"}, "x |> y"),
        ("A |> (B |> x) == (A*B) |> x", {"in_enveloping": "A B"}, "star(x, y)"),
        ("[x, y] |> z == 0", {"variety": "pre-lie"}, "double_bracket"),
        ("a b == b a", {"parameters": "a"}, "a is a parameter"),
        ("(a·b)·c == a·(b·c)", {"parameters": "a", "variety": "alternative"}, "a is a parameter"),
    ],
)
def test_a_product_with_another_fair_reading_gets_a_warning(text, options, advice):
    with pytest.warns(pl.AmbiguityWarning) as caught:
        pl.prove(text, **options)
    assert [advice in str(each.message) for each in caught] == [True]


@pytest.mark.parametrize(
    "text", ["x y - y x == [x, y]", "2*x |> y == x |> y*2", "a*[x, y] == [x, y k] a^2/(a k)"]
)
def test_a_product_with_one_reading_gets_none(text):
    assert pl.prove(text, parameters="a k").ok


def test_a_basis_element_among_variables_is_pointed_out():
    with pytest.warns(pl.AmbiguityWarning, match="e is a variable"):
        assert not pl.verify(sl2(), laws=["e |> x == 0"]).ok
