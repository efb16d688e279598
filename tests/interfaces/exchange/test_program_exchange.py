import ast
import os
import shutil
import subprocess

import pytest
from specimens import sl2

import postlie as pl
from postlie.interfaces.cli.main import main

GAP, SAGE = shutil.which("gap"), os.environ.get("POSTLIE_TEST_SAGE")
needs_gap = pytest.mark.skipif(GAP is None, reason="needs GAP")
needs_sage = pytest.mark.skipif(not SAGE, reason="needs the Python of Sage in POSTLIE_TEST_SAGE")

ODD_NAME = 'L{");QUIT;#\\}'
ODD = pl.from_table(["x'", ODD_NAME, "α"], {("x'", "α"): "α/2"}, {("α", "α"): "x'"})
TRAVELLERS = [
    sl2(),
    ODD,
    pl.lie_algebra("r3(k^2/2 + 1/(k + 1))"),
    pl.from_table("x y z", {"x,y": "z", "x,z": "x"}),
]


def answers(command, scripts):
    """What each script prints, cut at every @."""
    done = subprocess.run(command, input="".join(scripts), capture_output=True, encoding="utf-8")
    assert not done.stderr
    found = [part.split("@") for part in done.stdout.split("@@")[1:]]
    assert len(found) == len(scripts)
    return found


def ask_gap(algebras, *questions):
    asked = f"""Print("@@", {', "@", '.join(questions)}, "\\n");\n"""
    return answers([GAP, "-q", "-T"], [g + asked for g in algebras])


@needs_gap
def test_gap_loads_the_tables_and_prints_them_back():
    algebras = [*TRAVELLERS, pl.lie_algebra("r4(sqrt(2)/3, sqrt(-3))")]
    tables = (f"StructureConstantsTable(Basis({x}))" for x in ("L", "operations.product"))
    found = ask_gap([pl.export(g, "gap") for g in algebras], *tables, "GeneratorsOfAlgebra(L)")
    for g, (bracket, product, names) in zip(algebras, found, strict=True):
        assert pl.from_gap(bracket, product, basis=g.names, parameters=g.ring.parameters) == g
        assert all(name in names for name in g.names)


@needs_gap
def test_gap_computes_in_any_number_field():
    script = pl.export(pl.lie_algebra("r3(2^(1/3))"), "gap")
    assert ask_gap([script], "Trace(AdjointMatrix(Basis(L), L.1)^3) = 3*One(F)") == [["true\n"]]


@needs_gap
def test_gap_takes_square_roots_whose_conductor_is_past_its_limit():
    script = pl.export(pl.lie_algebra("r3(sqrt(991) + sqrt(997))"), "gap")
    k = "(Trace(AdjointMatrix(Basis(L), L.1)) - One(F))"
    assert ask_gap([script], f"({k}^2 - 1988*One(F))^2 = 4*991*997*One(F)") == [["true\n"]]


@needs_gap
def test_gaps_spellings_of_numbers_are_read():
    numbers = ["Sqrt(211)", "Sqrt(-211)/3 + 1/2", "Sqrt(2) - 3*Sqrt(-15) + Sqrt(7)", "Sqrt(997)"]
    numbers += ["-Sqrt(-1)", "-Sqrt(6)*t^2 + Sqrt(-1)*t - Sqrt(5)", "(t + Sqrt(-3))/(t - Sqrt(2))"]
    start = 't := Indeterminate(Rationals, "t");;'
    (printed,) = ask_gap([start], *numbers, "E(5) + 2*E(5)^3")
    expected = [*(x.lower() for x in numbers), "(-1)^(2/5) + 2*(-1)^(6/5)"]
    for text, number in zip(printed, expected, strict=True):
        g = pl.from_gap(product=f"[ [ [ [ 1 ], [ {text} ] ] ], 0, 0 ]", parameters="t")
        assert g("e1 |> e1") == g(f"({number}) e1")


def test_a_table_past_the_limit_is_refused_by_its_first_row():
    with pytest.raises(pl.LimitError, match="dimension of the table is 1,001"):
        pl.from_gap("[ [ " + ", ".join(["[ [ ], [ ] ]"] * 1001) + " ], and so on")


@needs_gap
def test_gap_gets_the_operators():
    tables = {"bracket": {"x,y": "y"}, "R": {"x": "3 y", "y": "-y/2"}}
    g = pl.variety("lie").extended({"R": 1}, []).table("x y", tables)
    question = "[[1, 0], [0, 2]] * operations.R = [[0, 3], [0, -1]]"
    assert ask_gap([pl.export(g, "gap")], question) == [["true\n"]]
    with pytest.raises(pl.PostLieError, match="operations bracket, R"):
        pl.to_structure_constants(g)


@needs_gap
def test_gap_knows_the_simple_algebras():
    names = ["A3", "B3", "C3", "D4", "G2"]
    found = ask_gap([pl.export(pl.lie_algebra(name), "gap") for name in names], "SemiSimpleType(L)")
    assert [answer.strip() for (answer,) in found] == names


@needs_gap
def test_gap_finds_the_same_ideals():
    algebras = [pl.lie_algebra(name) for name in ("h4", "triangular3+sl2", "n4+r3(-1)")]
    algebras += [pl.example("gl3-qr").double(), pl.lie_algebra("B2-triangular").double()]
    spaces = "LieSolvableRadical(L), LieNilRadical(L), Derivations(Basis(L)), LieCentre(L)"
    found = ask_gap([pl.export(g, "gap") for g in algebras], f"List([{spaces}], Dimension)")
    for g, (answer,) in zip(algebras, found, strict=True):
        ours = pl.describe(g).bracket
        spaces = ours.radical, ours.nilradical, ours.derivations, ours.centre
        assert ast.literal_eval(answer.strip()) == [*map(len, spaces)]


@needs_gap
def test_a_table_of_gaps_own():
    script = 'L := SimpleLieAlgebra("G", 2, Rationals);;\n'
    ((table,),) = ask_gap([script], "StructureConstantsTable(Basis(L))")
    found = pl.describe(pl.from_gap(table)).bracket
    assert found.is_semisimple
    assert len(found.derivations) == 14


@needs_sage
def test_sage_loads_the_tables_and_prints_them_back():
    asked = (
        "print('@@', L.structure_coefficients() if hasattr(L, 'bracket') else L.table(), "
        "'@', operations['product'].table(), '@', L.basis())\n"
    )
    start = "import sage.all__sagemath_modules\n"
    found = answers([SAGE, "-"], [start + pl.export(g, "sage") + asked for g in TRAVELLERS])
    for g, (bracket, product, basis) in zip(TRAVELLERS, found, strict=True):
        assert pl.from_sage(bracket, product, basis=basis, parameters=g.ring.parameters) == g


def test_in_a_script_for_sage_names_are_only_strings():
    nodes = list(ast.walk(ast.parse(pl.export(ODD, "sage"))))
    assert {*ODD.names} <= {node.value for node in nodes if isinstance(node, ast.Constant)}
    assert {"α", "QUIT"}.isdisjoint(node.id for node in nodes if isinstance(node, ast.Name))


def test_what_sage_prints_for_a_chevalley_basis():
    basis = "Finite family {alpha[1]: E[alpha[1]], alphacheck[1]: h1, -alpha[1]: E[-alpha[1]]}"
    table = """Finite family {(alpha[1], alphacheck[1]): -2*E[alpha[1]],
        (alphacheck[1], -alpha[1]): -2*E[-alpha[1]],  (alpha[1], -alpha[1]): h1}"""
    g = pl.from_sage(table, basis=basis)
    assert g("[E{alpha[1]}, E{-alpha[1]}]") == g("h1")
    assert pl.describe(g).bracket.is_semisimple


@pytest.mark.parametrize(
    "matrices", ["([1 0]\n[0 0], [    0 k + 1]\n[0 0])", "(\n[1 0]  [0 k + 1]\n[0 0], [0 0]\n)"]
)
def test_both_ways_in_which_sage_prints_matrices(matrices):
    expected = pl.from_table("p n", product={"p,p": "p", "p,n": "(k + 1) n"}, parameters="k")
    assert pl.from_sage(product=matrices, basis="p n", parameters="k") == expected


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (lambda: pl.export(sl2(), "magma"), "unknown program"),
        (lambda: pl.export(pl.example("witt"), "gap"), "infinite dimension"),
        (
            lambda: pl.export(pl.from_table("x", parameters="k", equations="k^2 + 1"), "gap"),
            "bound",
        ),
        (lambda: pl.export(pl.variety("lie-triple-system").table("x"), "sage"), "binary"),
        (lambda: pl.from_gap("[ [ [ [ 1 ], [ 1 ] ] ], 0, 0"), "expected"),
        (lambda: pl.from_gap("[ [ [ [ 1 ], [ Z(5) ] ] ], 0, 0*Z(5) ]"), "characteristic"),
        (lambda: pl.from_gap("[ [ [ [ 2 ], [ 1 ] ] ], 0, 0 ]"), "'2' is not in the basis"),
        (lambda: pl.from_gap("[ [ [ [ 1 ], [ ] ] ], 0, 0 ]"), "must have 1 entries"),
        (lambda: pl.from_gap("[ [ [ [ 1 ], [ Exec(1) ] ] ], 0, 0 ]"), "Exec"),
        (lambda: pl.from_gap(), "give the table"),
        (lambda: pl.from_sage("{('x', 'y'): z}", basis="x y"), "'z' is not in the basis"),
        (lambda: pl.from_sage("{('x', 'y'): 0.5*y, ('x', 'y'): x}", basis="x y"), "twice"),
        (lambda: pl.from_sage("([1 0]\n[0 0])", basis="x y"), "2 matrices"),
    ],
)
def test_refusals(action, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        action()


def test_the_command(capsys):
    assert main(["export", "G2", "gap"]) == 0
    assert capsys.readouterr().out == pl.export(pl.lie_algebra("G2"), "gap")
