import json
import pickle
from itertools import product
from random import Random

import pytest
from small_algebras import moved

import postlie as pl
from postlie.interfaces.cli.main import main


def dimensions(series):
    return [len(term) for term in series]


def test_the_killing_form_of_sl2_and_so3():
    found = pl.describe(pl.example("sl2-triangular"))
    assert found.bracket.killing_form == ((0, 4, 0), (4, 0, 0), (0, 0, 8))
    assert found.bracket.is_semisimple
    assert found.double_bracket.is_solvable
    assert not found.double_bracket.is_nilpotent
    assert not found.is_generic
    so3 = pl.describe(pl.example("so3-minus-ad"))
    assert so3.double_bracket.killing_form == ((-2, 0, 0), (0, -2, 0), (0, 0, -2))


def test_the_killing_form_of_gl3_is_its_trace_formula():
    g = pl.gl(3)
    found = pl.describe(g).bracket
    for (m, a), (n, b) in product(enumerate(g.basis()), repeat=2):
        trace_of_product = a[1:] == b[:0:-1]
        assert found.killing_form[m][n] == 6 * trace_of_product - 2 * (a[1] == a[2]) * (
            b[1] == b[2]
        )
    assert found.centre == (g("E11 + E22 + E33"),)
    assert (found.killing_rank, dimensions(found.derived_series)) == (8, [9, 8])


@pytest.mark.parametrize(
    ("g", "count"),
    [
        (pl.from_table("x y z", bracket={"x,y": "z"}), 6),
        (pl.from_table("p q r s z", bracket={"p,q": "z", "r,s": "z"}), 15),
        (pl.from_table("x y", bracket={"x,y": "y"}), 2),
        (pl.from_table("x y z"), 9),
        (pl.sl(3), 8),
        (pl.truncate(pl.FreeLie("x y"), 4), 16),
    ],
)
def test_derivations(g, count):
    derivations = pl.describe(g).bracket.derivations
    assert len(derivations) == count
    for images in derivations:
        D = pl.morphism(g, g, images)
        for x, y in product(g.generators(), repeat=2):
            assert D(x.bracket(y)) == D(x).bracket(y) + x.bracket(D(y))


def test_the_series_of_a_free_nilpotent_algebra():
    found = pl.describe(pl.truncate(pl.FreeLie("x y"), 5))
    assert dimensions(found.bracket.lower_central_series) == [14, 12, 11, 9, 6, 0]
    assert dimensions(found.bracket.derived_series) == [14, 12, 2, 0]
    assert found.double_bracket is None
    assert pickle.loads(pickle.dumps(found)) == found


def test_the_generic_answer_holds_wherever_it_says():
    g = pl.from_table("x y z", bracket={"x,y": "y", "x,z": "k z"}, parameters="k")
    found = pl.describe(g)
    assert found.is_generic
    assert "generic" in str(found)

    def shape(description):
        part = description.bracket
        return len(part.centre), len(part.derivations), dimensions(part.derived_series)

    special = []
    for k in range(-2, 3):
        evaluate = g.ring.specialize({"k": k})[1]
        if shape(pl.describe(g.specialize(k=k))) != shape(found):
            special.append(k)
            assert not all(map(evaluate, found.nonzero))
    assert special == [0, 1]


def test_the_heisenberg_family():
    g = pl.example("heisenberg-family")
    assert pl.verify(g, degree=2).ok
    assert pl.describe(g).nonzero == (g.ring("b - c + 1"),)
    assert pl.describe(g.specialize(c="b + 1")).double_bracket.is_abelian


@pytest.mark.parametrize(
    ("g", "cause"),
    [
        (pl.example("witt"), "infinite dimension.*truncate"),
        (pl.from_table("x y z", bracket={"x,y": "z", "x,z": "x"}), "the bracket .* 'jacobi' at x"),
        (pl.from_table("x y z", product={"x,y": "z", "x,z": "x"}), "the double bracket"),
        (pl.from_table("x y z", {"x,y": "z", "x,z": "k x"}, parameters="k"), "needs k = 0"),
        ("sl2", "expected a Lie algebra"),
    ],
)
def test_refusals(g, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.describe(g)


def test_the_command(capsys):
    assert main(["describe", "sl2-triangular", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data["bracket"]["killing_form"][2] == ["0", "0", "8"]
    assert data["double_bracket"]["centre"] == ["f"]
    assert main(["describe", "ihara"]) == 2
    assert "--truncate" in capsys.readouterr().err
    assert main(["describe", "ihara", "--truncate", "3"]) == 0
    assert "dimensions 5, 3, 2, 0" in capsys.readouterr().out


def test_the_product_is_seen():
    zero = pl.describe(pl.from_table("x y"))
    found = pl.describe(pl.from_table("x y", product={"x,x": "x", "y,y": "y"}))
    assert found.double_bracket.as_dict() == zero.double_bracket.as_dict()
    assert (len(zero.product.annihilator), len(zero.whole.derivations)) == (2, 4)
    assert (found.product.annihilator, found.whole.derivations) == ((), ())
    assert found.product.trace_forms == (((1, 0), (0, 1)),) * 3


def test_left_and_right_are_told_apart():
    g = pl.variety("associative").table("p n", {"product": {"p,p": "p", "p,n": "n"}})
    found = pl.describe(g)
    assert found.bracket is None
    assert (found.product.left_annihilator, found.product.right_annihilator) == ((g("n"),), ())
    assert [form[0][0] for form in found.product.trace_forms] == [2, 1, 1]


def test_the_derivations_of_the_whole_structure_keep_both_operations():
    g = pl.lie_algebra("A2", splitting="triangular")
    derivations = pl.describe(g).whole.derivations
    assert len(derivations) == 2
    for images, x, y in product(derivations, g.generators(), g.generators()):
        D = pl.morphism(g, g, images)
        assert D(x @ y) == D(x) @ y + x @ D(y)
        assert D(x.bracket(y)) == D(x).bracket(y) + x.bracket(D(y))


@pytest.mark.parametrize(
    ("name", "radical", "nilradical", "upper"),
    [
        ("gl3", 1, 1, [0, 1]),
        ("triangular3", 6, 4, [0, 1]),
        ("filiform5", 5, 5, [0, 1, 2, 3, 5]),
        ("sl2+r2", 2, 1, [0]),
        # The Killing form of these vanishes, and so does tr(ad x) in the second.
        ("r3(I)", 3, 2, [0]),
        ("r4((-1 + sqrt(-3))/2, (-1 - sqrt(-3))/2)", 4, 3, [0]),
    ],
)
def test_the_radicals_and_the_upper_central_series(name, radical, nilradical, upper):
    found = pl.describe(pl.lie_algebra(name)).bracket
    assert (len(found.radical), len(found.nilradical)) == (radical, nilradical)
    assert dimensions(found.upper_central_series) == upper


def test_what_is_said_of_a_product_holds_wherever_it_says():
    g = pl.example("heisenberg-family")

    def shape(part):
        return len(part.annihilator), len(part.derivations), dimensions(part.powers)

    found, jumps = pl.describe(g), 0
    for values in product(range(2), repeat=4):
        point = dict(zip("abcd", values, strict=True))
        special = pl.describe(g.specialize(point))
        for generic, part in (found.product, special.product), (found.whole, special.whole):
            if shape(generic) != shape(part):
                jumps += 1
                assert not all(map(g.ring.specialize(point)[1], generic.nonzero))
    assert jumps


def plane(variety="pre-lie", **products):
    return pl.variety(variety).table(
        "x y", {"product": {",".join(k): v for k, v in products.items()}}
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("sl2", (True, True, True)),
        ("so3", (True, True, True)),
        ("so4", (False, True, True)),
        ("sl2+sl2", (False, True, True)),
        ("gl2", (False, True, False)),
        ("r2", (False, False, True)),
        ("r3(-1)", (False, True, False)),
        ("C", (False, True, False)),
    ],
)
def test_simple_unimodular_and_complete_lie_algebras(name, expected):
    for g in pl.lie_algebra(name), moved(pl.lie_algebra(name), Random(0), 1):
        found = pl.describe(g).bracket
        assert (found.is_simple, found.is_unimodular, found.is_complete) == expected


@pytest.mark.parametrize(
    ("g", "is_simple", "is_complete"),
    [
        # The one simple pre-Lie algebra of dimension 2, after Burde.
        (plane(xx="2 x", xy="y", yy="x"), True, False),
        # It is a field over the reals, but not over the complex numbers.
        (plane(xx="x", xy="y", yx="y", yy="-x"), False, False),
        (plane(xy="y"), False, True),
        (plane(yx="-y", xx="-x"), False, False),
        (pl.matrix_pre_lie(2), True, False),
        # Auslander's algebra: no R(x) has an eigenvalue, but together they are not triangular.
        (
            pl.variety("pre-lie").table(
                "x y z", {"product": {"x,y": "y", "x,z": "-z", "y,z": "x", "z,y": "x"}}
            ),
            True,
            True,
        ),
    ],
)
def test_simple_and_complete_pre_lie_algebras(g, is_simple, is_complete):
    assert pl.verify(g, laws="axioms").ok
    for each in g, moved(g, Random(1)):
        found = pl.describe(each)
        assert (found.product.is_simple, found.product.is_complete) == (is_simple, is_complete)
        assert found.whole.is_simple == is_simple


def test_two_operations_may_be_simple_only_together():
    found = pl.describe(pl.variety({"m": 2, "R": 1}, []).table("x y", SWAPPED))
    assert (found.products[0].is_simple, found.whole.is_simple) == (False, True)


SWAPPED = {"m": {"x,x": "x", "y,y": "y"}, "R": {"x": "y", "y": "x"}}


def test_the_variety_decides_which_parts_there_are():
    def parts(g):
        found = pl.describe(g)
        return [each is not None for each in (found.bracket, found.double_bracket, found.product)]

    assert parts(plane(xy="y")) == [False, True, True]
    assert parts(pl.variety("lie").table("x y", {"bracket": {"x,y": "y"}})) == [True, False, False]
    assert parts(pl.variety("commutative-post-lie").table("x y")) == [True, True, True]


@pytest.mark.parametrize("name", ["gl2", "d4(k)", "r3(I)+C"])
def test_the_answer_in_a_random_basis_is_about_that_basis(name):
    g = moved(pl.lie_algebra(name), Random(3))
    found, natural = pl.describe(g).bracket, pl.describe(pl.lie_algebra(name)).bracket
    g = found.derived_series[0][0].parent
    basis, ad = g.generators(), lambda x, y, z: x.bracket(y.bracket(z))
    assert len(found.derivations) == len(natural.derivations)
    assert len(found.centre) == len(natural.centre)
    assert not any(z.bracket(x) for z in found.centre for x in basis)
    for (i, x), (j, y) in product(enumerate(basis), repeat=2):
        trace = sum(ad(x, y, z).coefficient(name) for name, z in zip(g.names, basis, strict=True))
        assert found.killing_form[i][j] == trace
        for D in (pl.morphism(g, g, images) for images in found.derivations[:2]):
            assert D(x.bracket(y)) == D(x).bracket(y) + x.bracket(D(y))


def test_derivations_are_counted_without_being_written_out():
    found = pl.describe(pl.from_table([f"e{n}" for n in range(180)])).bracket
    assert len(found.derivations) == 180**2
    with pytest.raises(pl.PostLieError, match="terms limit"):
        found.derivations[0]


def test_progress_and_a_time_limit():
    titles = set()
    pl.describe(pl.lie_algebra("r2"), progress=lambda title, *_: titles.add(title))
    assert "the invariants of the bracket" in titles
    with pytest.raises(pl.PostLieError, match="time limit"):
        pl.describe(pl.lie_algebra("r2"), time_limit=1e-9)
