import json
import pickle
import runpy
import shutil
import subprocess

import pytest
import sympy

import postlie as pl

AXIOMS = ["antisymmetry", "jacobi", "derivation", "associator"]
LINE = pl.from_table("x y", {"x,y": "y"})
SL2_BRACKET = {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}
SL2 = pl.from_table("e f h", SL2_BRACKET)
SO3_BRACKET = {"x,y": "z", "y,z": "x", "z,x": "y"}


@pytest.fixture(scope="module")
def rotations():
    return pl.classify(pl.from_table("x y z", SO3_BRACKET))


def test_the_largest_families_are_the_known_components():
    assert [family.dimension for family in pl.classify(LINE)] == [2, 2, 2]
    dimensions = [family.dimension for family in pl.classify(SL2)]
    assert (dimensions[0], dimensions.count(3)) == (3, 3)


def test_families_are_post_lie_and_survive_a_file(tmp_path):
    motions = pl.from_table("x y z", {"x,y": "z", "x,z": "-y"})
    unsolved = [f for f in pl.classify(motions, double_bracket={}) if f.equations]
    assert unsolved
    for family in [*pl.classify(LINE), *pl.classify(SL2)[::3], *unsolved[-2:]]:
        assert pl.verify(family.algebra, laws=AXIOMS).ok
        pl.save(family.algebra, tmp_path / "family.toml")
        assert pl.load(tmp_path / "family.toml") == family.algebra
        R = family.algebra.ring
        assert not any(map(R, family.equations))
        assert all(R(p) * R.divide(1, p) == 1 for p in family.nonzero)


def test_no_family_of_the_motions_of_the_plane_has_both_many_equations_and_inverses():
    families = pl.classify(pl.from_table("x y z", {"x,y": "z", "x,z": "-y"}))
    hard = [family for family in families if len(family.equations) > 1 and family.nonzero]
    assert max(len(family.equations) for family in hard) <= 4
    assert pl.verify(hard[0].algebra, laws=AXIOMS).ok


@pytest.mark.parametrize(("i", "is_post_lie"), [("I", True), ("-I", True), ("sqrt(2)", False)])
def test_members_with_irrational_constants(rotations, i, is_post_lie):
    # x ▷ y = −[πx, y], where π projects on x + i y along the subalgebra of z and x − i y.
    lie = pl.from_table("x y z", SO3_BRACKET, ring=pl.ring(radicals=["I", "sqrt(2)"]))
    projection = {"x": lie(f"(x + ({i}) y)/2"), "y": lie(f"(x + ({i}) y)/(2 ({i}))")}
    product = {(a, b): str(lie(b).bracket(p)) for a, p in projection.items() for b in "xyz"}
    g = pl.from_table("x y z", SO3_BRACKET, product)
    assert pl.verify(g, laws=AXIOMS).ok == is_post_lie
    assert sum(family.contains(g) for family in rotations) == is_post_lie


def test_the_dimension_counts_unsolved_equations(rotations):
    # Over ℂ this is sl2, whose families have no equations.
    assert rotations[0].dimension == 3 < len(rotations[0].parameters)
    assert len(rotations[0].equations) > len(rotations[0].parameters)


def test_contains_goes_by_names_and_needs_numbers():
    result = pl.classify(LINE)
    assert pl.from_table("y x", {"x,y": "y"}, {"x,y": "5 y"}) in result
    assert pl.from_table("x y", {"x,y": "2 y"}) not in result
    with pytest.raises(pl.PostLieError, match="specialize"):
        result[0].contains(result[1].algebra)
    with pytest.raises(pl.PostLieError, match="only one has"):
        result[0].contains(SL2)
    with pytest.raises(pl.PostLieError, match="the operations bracket, product"):
        result[0].contains(pl.variety("associative").table("x y"))


def test_fractions_in_the_bracket_and_the_double_bracket():
    g = pl.from_table("x y", {"x,y": "2/3 y + x/5"})
    result = pl.classify(g, double_bracket={"x,y": "2/7 y + 3/35 x"})
    assert len(result) > 0
    for family in result:
        assert pl.verify(family.algebra, laws=AXIOMS).ok
        assert family.algebra("double_bracket(x, y)") == family.algebra("2/7 y + 3/35 x")


def test_known_rigidity():
    # A commutative post-Lie product on a semisimple Lie algebra is zero (Burde and Dekimpe).
    (family,) = pl.classify(SL2, commutative=True)
    assert (family.dimension, family.algebra) == (0, SL2)
    nothing = pl.classify(SL2, double_bracket=pl.from_table("h e f"))
    assert (nothing.complete, list(nothing)) == (True, [])
    assert "there are no" in str(nothing)


def test_a_double_bracket_is_said_to_be_fixed_in_the_basis():
    # Doubling the basis gives the same Lie algebra, which the zero product has as ⟦x,y⟧.
    rescaled = pl.classify(SL2, double_bracket={"e,f": "2 h", "h,e": "4 e", "h,f": "-4 f"})
    same = pl.classify(SL2, double_bracket=SL2)
    assert (len(rescaled), len(same)) == (0, 1)
    for result in (rescaled, same):
        texts = [str(result), repr(result), result.as_dict()["note"], pl.latex(result)]
        assert all("in this basis" in text for text in texts)
    assert "only isomorphic" in same[0].algebra.description
    assert "basis" not in str(pl.classify(LINE)) + pl.classify(LINE).as_dict()["note"]


def test_parameters_avoid_the_names_of_the_basis():
    g = pl.from_table("c111 cc112", {"c111,cc112": "cc112"})
    for family in pl.classify(g):
        assert all(name.startswith("ccc") for name in family.parameters)
        assert pl.verify(family.algebra, laws=AXIOMS).ok


def test_basis_elements_without_a_name_are_called_by_their_position():
    trees = pl.truncate(pl.FreePreLie(), 2)
    families = pl.classify(trees)
    assert families.as_dict()["basis"] == ["e1", "e2"]
    assert sum(trees in family for family in families) == 1
    nilpotent = pl.product_equations(pl.truncate(pl.FreeLie("x y"), 2))
    names = nilpotent.lie_algebra.names
    assert (
        nilpotent.to_sympy() == pl.product_equations(pl.from_table(names, {"x,y": "e3"})).to_sympy()
    )


def test_results_pickle_and_compare():
    result = pl.classify(SL2)
    assert pickle.loads(pickle.dumps(result)) == result == pl.classify(SL2)
    assert len(set(result)) == len(result)


@pytest.fixture
def counted_time(monkeypatch):
    """A clock that advances by one second each time that it is read."""
    ticks = iter(range(10**9))
    monkeypatch.setattr("postlie.work.run.monotonic", lambda: next(ticks))
    monkeypatch.setattr("postlie.work.guard.is_in_worker", True)
    return ticks


def test_an_incomplete_result_cannot_pass_for_a_complete_one(counted_time):
    whole = list(pl.classify(SL2))
    part = pl.classify(SL2, time_limit=next(counted_time) * 0.9)
    assert not part.complete
    assert set() < set(part.found) < set(whole)
    for use in (list, len, bool, lambda r: r[0], lambda r: SL2 in r):
        with pytest.raises(pl.PostLieError, match="incomplete"):
            use(part)
    assert all(
        "INCOMPLETE" in t for t in (str(part), repr(part), part.found[0].algebra.description)
    )
    assert "families" not in json.loads(json.dumps(part.as_dict()))


@pytest.mark.parametrize(
    ("g", "options", "message"),
    [
        (pl.FreePostLie(), {}, "infinite"),
        ("sl2", {}, "expected a Lie algebra"),
        (pl.from_table("x y z", {"x,y": "x", "y,z": "y", "x,z": "z"}), {}, "jacobi"),
        (pl.gl(5), {}, "limit"),
        (LINE, {"double_bracket": SL2}, "only one has"),
        (LINE, {"double_bracket": {"x,x": "y"}}, "antisymmetry"),
        (LINE, {"commutative": "no"}, "True or False"),
        (LINE, {"time_limit": 0}, "positive"),
        (LINE, {"time_limit": float("nan")}, "positive"),
        (LINE, {"time_limit": "5"}, "positive"),
    ],
)
def test_bad_input(g, options, message):
    with pytest.raises(pl.PostLieError, match=message):
        pl.classify(g, **options)


def test_the_equations_need_rational_constants():
    with pytest.raises(pl.PostLieError, match="rational"):
        pl.product_equations(pl.from_table("x y", {"x,y": "k y"}, parameters="k"))


def test_the_equations_are_the_conditions_that_verify_finds():
    equations = pl.product_equations(LINE)
    product = {
        f"{a},{b}": f"c{i}{j}1 x + c{i}{j}2 y"
        for i, a in enumerate("xy", 1)
        for j, b in enumerate("xy", 1)
    }
    general = pl.from_table("x y", {"x,y": "y"}, product, equations.unknowns)
    assert (
        general.ring.conditions(equations.to_sympy()) == pl.verify(general, laws=AXIOMS).conditions
    )


ODD_NAMES = ["a{coding: utf_7}", 'b{"; quit; \\}', "S"]
ODD = pl.from_table(ODD_NAMES, {(ODD_NAMES[0], ODD_NAMES[1]): {"S": "1/2"}})


@pytest.mark.parametrize(
    ("g", "options"), [(ODD, {}), (pl.from_table("x"), {}), (LINE, {"double_bracket": {}})]
)
def test_the_sympy_program_defines_the_same_equations(tmp_path, g, options):
    equations = pl.product_equations(g, **options)
    (tmp_path / "equations.py").write_text(equations.script("sympy"), encoding="ascii")
    defined = runpy.run_path(str(tmp_path / "equations.py"))
    assert defined["equations"] == equations.to_sympy()
    assert list(defined["unknowns"]) == list(map(sympy.Symbol, equations.unknowns))


@pytest.mark.skipif(not shutil.which("Singular"), reason="Singular is not installed")
@pytest.mark.parametrize(
    ("g", "commutative"), [(LINE, False), (SL2, False), (ODD, True), (pl.from_table("x"), False)]
)
def test_singular_finds_the_same_dimension(tmp_path, g, commutative):
    path = tmp_path / "equations.sing"
    script = pl.product_equations(g, commutative=commutative).script("singular")
    path.write_text(script + "dim(std(equations)); quit;\n")
    run = subprocess.run(
        ["Singular", "-q", path], capture_output=True, text=True, input="", timeout=120
    )
    assert run.stdout.split() == [str(pl.classify(g, commutative=commutative)[0].dimension)]
