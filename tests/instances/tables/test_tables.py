import subprocess
import sys

import pytest
import sympy
from specimens import SL2_BRACKET, sl2, sl2_family

import postlie as pl


def test_equal_data_gives_equal_parents():
    other = pl.from_table(
        ["e", "f", "h"],
        {("f", "e"): {"h": -1}, "[e, h]": "-2e", "f h": "2.0*f", "e,e": 0},
        {"f |> e": "h", "f,h": "-f - f"},
        name="another name",
    )
    assert (other, hash(other)) == (sl2(), hash(sl2()))
    assert pl.enveloping(other)("f e") == pl.enveloping(sl2())("f e")
    assert pl.from_table("f e h", SL2_BRACKET) != pl.from_table("e f h", SL2_BRACKET)


def test_a_reversed_entry_is_implied_only_if_missing():
    g = pl.from_table("x y z", {"x,y": "z", "y,x": 0, "x,z": "x"}, {"x,y": "z"})
    assert [g(t) for t in ("[y, x]", "[z, x]", "y |> x")] == [0, g("-x"), 0]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("x x",), "twice"),
        ((["2x"],), "not a name"),
        (({"x", "y"},), "list of names"),
        (("x y", {"x,q": "y"}), "'q' is not in the basis"),
        (("x y", {"x": "y"}), "two names"),
        (("x y", {"x,y": "x y"}), "not linear"),
        (("x y", {"x,y": "x^2"}), "not linear"),
        (("x y", {"x,y": "x + 1"}), "scalar"),
        (("x y", {"x,y": 1}), "scalar"),
        (("x y", {"x,y": "[x, y]"}), "not defined"),
        (("x y", {"x,y": "k y"}), "unknown name 'k'"),
        (("x y", {"x,y": "y", "x, y": "y"}), "already given"),
        (("x y", {"x |> y": "y"}), "is a product"),
        (("x y", ["x,y"]), "must map"),
        (("x y", {}, {}, "x"), "both a parameter and a basis element"),
    ],
)
def test_a_bad_table_names_its_cause(arguments, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.from_table(*arguments)


@pytest.mark.parametrize(
    ("entry", "parameters", "ring"),
    [
        ("x/2", "", pl.QQ),
        ("sqrt(4) x", "", pl.QQ),
        ("I x", "", pl.ring(radicals="I")),
        ("k x/2", "k", pl.ring("k")),
        ("I x", "I", pl.ring("I")),
        ("sqrt(12) k x", "k", pl.ring("k", radicals="sqrt(3)")),
        ("x/k", "k", pl.ring("k", nonzero="k")),
        ({"x": sympy.sqrt(2)}, "", pl.ring(radicals="sqrt(2)")),
        ({"x": pl.ring("k")("k")}, "", pl.ring("k")),
    ],
)
def test_a_table_picks_the_smallest_ring(entry, parameters, ring):
    assert pl.from_table("x", product={"x,x": entry}, parameters=parameters).ring == ring


def test_a_basis_element_called_i_hides_the_imaginary_unit():
    g = pl.from_table("I E", product={"I,I": "sqrt(-1) E + I"})
    assert str(g("I |> I")) == "I + sqrt(-1) E"
    assert pl.enveloping(g, check=False)(str(g("I |> I"))) == g("I |> I")


def test_specialising():
    g = pl.from_table("x", product={"x,x": "lambda/(d - 1) x"}, parameters="lambda d")
    assert sl2_family().specialize(k=0) == sl2()
    assert sl2_family().adjoint().specialize(k=0) == sl2().adjoint()
    assert g.specialize(d=3).specialize({"lambda": 1}) == pl.from_table("x", product={"x,x": "x/2"})
    for values in ({"d": 1}, {"d": 0.5}, {"q": 1}):
        with pytest.raises(pl.PostLieError):
            g.specialize(values)


def test_rational_work_never_imports_sympy():
    program = (
        "import sys, postlie as pl\n"
        "assert pl.verify(pl.from_table('x y', {'x,y': '0.5 y'}), 3).ok\n"
        "assert pl.verify(pl.gl(2, splitting='qr'), 3).ok\n"
        "print(sorted({'sympy', 'numpy', 'rich'} & sys.modules.keys()))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"


def test_a_name_with_a_no_break_space_is_kept():
    assert str(pl.from_table("x", name="my\u00a0algebra")) == "my algebra"
