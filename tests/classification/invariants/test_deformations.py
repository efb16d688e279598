import json
from itertools import combinations, product
from random import Random

import pytest
from small_algebras import moved
from specimens import sl2

import postlie as pl
from postlie.interfaces.cli.main import main

LIE = pl.variety("lie")
DUAL_NUMBERS = {"product": {"u,u": "u", "u,n": "n", "n,u": "n"}}
ROTA_BAXTER = LIE.extended({"R": 1}, ["[R(x), R(y)] == R([R(x), y] + [x, R(y)] + [x, y])"])
SAMPLES = [
    pl.lie_algebra("n3"),
    sl2(),
    moved(pl.from_table("x y z", {"x,y": "y"}, {"x,x": "z"}), Random(0)),
    ROTA_BAXTER.table("x y", {"bracket": {"x,y": "y"}, "R": {"y": "-y"}}),
    pl.variety("jordan").table("x y z", {"product": {"x,x": "y"}}),
    pl.variety("leibniz").table("x y z", {"product": {"x,x": "y"}}),
    pl.variety("lie-triple-system").table("x y z", {"triple": {"x,y,x": "z", "y,x,x": "-z"}}),
    pl.variety("poisson").table("x y z", {"bracket": {"x,y": "z"}, "product": {"x,x": "z"}}),
]


def holds_modulo(g, *cochains):
    """Whether μ + tν + t²ξ + … satisfies the identities up to its degree, as `verify` sees it."""
    entries = {name: {} for name in g.variety.operations}
    for name, arity in g.variety.operations.items():
        parts = [each.operation(name) for each in (g, *cochains)]
        for keys in product(g.names, repeat=arity):
            summands = (f"t^{n} ({x})" for n, part in enumerate(parts) if (x := part(*keys)))
            entries[name][keys] = " + ".join(summands) or "0"
    h = g.variety.table(g.names, entries, "t", equations=[f"t^{len(cochains) + 1}"])
    return pl.verify(h, laws="axioms").ok


@pytest.mark.parametrize("name", ["C^3", "n3", "r3(-1)", "r2+r2", "d4(1/2)", "filiform5", "A2"])
def test_for_a_lie_algebra_they_are_the_second_cohomology(name):
    g = pl.lie_algebra(name)
    for question, module in (pl.deformations, "adjoint"), (pl.central_extensions, "trivial"):
        expected = pl.cohomology(g, 2, module).dimension
        assert question(g, within=LIE).dimension == expected
        assert question(g, fixed="product").dimension == expected


def test_published_values_for_associative_algebras():
    associative = pl.variety("associative")
    assert pl.deformations(pl.matrix_pre_lie(2), within=associative).status == "rigid"
    D = pl.deformations(associative.table("u n", DUAL_NUMBERS))
    assert (D.dimension, D.status) == (1, "undecided")
    assert D.coordinates({"product": {"n,n": "u"}}) != (0,)
    assert pl.verify(D.algebra({"product": {"n,n": "u"}})).ok


def test_the_wording_does_not_overstate():
    assert "So it is rigid" in str(pl.deformations(pl.lie_algebra("sl2")))
    assert "does not disprove rigidity" in str(pl.deformations(sl2()))


def test_the_tangent_to_the_family_on_sl2():
    action = {"f,e": "h", "f,h": "-2 f", "h,e": "2 e", "h,f": "-2 f"}
    g = pl.from_table("e f h", {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}, action)
    tangent = {"product": {"h,e": "2 e", "h,f": "-2 f"}}
    for D in pl.deformations(g), pl.deformations(g, fixed="bracket"):
        assert D.dimension == 1
        assert D.coordinates(tangent) != (0,)
        assert not D.obstruction(tangent)


@pytest.mark.parametrize("g", SAMPLES, ids=lambda g: g.variety.name)
def test_verify_agrees_with_the_cocycles_and_their_second_order(g):
    D = pl.deformations(g)
    trials = [*D.cocycles[:2], *D.cocycles[-2:], sum(D.cocycles)]
    for nu in trials:
        found = D.obstruction(nu)
        assert holds_modulo(g, nu)
        assert holds_modulo(g, nu, 0 * nu if found else found.second_order) != found.is_obstructed


def test_a_second_order_term_may_be_needed():
    g = pl.lie_algebra("filiform5")
    D = pl.deformations(g, fixed="product")
    found = [D.obstruction(a + b) for a, b in combinations(D.cocycles, 2)]
    needed = next(each for each in found if each.second_order)
    assert holds_modulo(g, needed.cocycle, needed.second_order)
    assert not holds_modulo(g, needed.cocycle, -needed.second_order)


def test_at_the_abelian_bracket_the_obstruction_is_the_jacobi_identity():
    D = pl.deformations(pl.lie_algebra("C^3"), within=LIE)
    bracket = {"e1,e2": "a e3", "e1,e3": "b e1", "e2,e3": "c e2"}
    found = D.obstruction({"bracket": bracket}, "a b c")
    expected = pl.verify(pl.from_table("e1 e2 e3", bracket, parameters="a b c"), laws="jacobi")
    assert found.is_obstructed
    assert {*map(str, found.conditions)} == {*map(str, expected.conditions)}
    assert D.obstruction({"bracket": {"e1,e2": "e3", "e1,e3": "e1"}}).conditions == (1,)
    assert len(D.obstruction().conditions) == 3


@pytest.mark.parametrize("g", SAMPLES, ids=lambda g: g.variety.name)
def test_a_central_extension_is_in_the_variety_and_has_the_algebra_as_its_quotient(g):
    E = pl.central_extensions(g)
    h = E.algebra(*E.cocycles[-3:])
    new = [h(name) for name in h.names[g.dimension :]]
    assert len(new) == min(E.dimension, 3)
    assert pl.verify(h, laws="axioms").ok
    assert pl.text(pl.quotient(h, new)) == pl.text(g).removesuffix("\n· ▷ · = 0")


def test_the_extensions_of_n3_give_the_free_nilpotent_algebra():
    h = pl.central_extensions(pl.lie_algebra("n3"), within=LIE).algebra(names="u v")
    assert [*map(len, pl.describe(h).bracket.lower_central_series)] == [5, 3, 2, 0]


@pytest.mark.parametrize("question", [pl.deformations, pl.central_extensions])
@pytest.mark.parametrize("fixed", [(), "bracket"])
def test_a_generic_answer_holds_wherever_it_says(question, fixed):
    g = pl.from_table("x y z", {"x,y": "y", "x,z": "k z"}, {"x,y": "m y"}, "k m")
    found, jumps = question(g, fixed=fixed), 0
    for point in ({"k": k, "m": m} for k in range(-2, 3) for m in range(-2, 3)):
        if question(g.specialize(point), fixed=fixed).dimension != found.dimension:
            jumps += 1
            assert not all(map(g.ring.specialize(point)[1], found.nonzero))
    assert jumps
    assert "generic" in str(found)


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (lambda: pl.deformations(pl.example("witt")), "infinite dimension"),
        (lambda: pl.deformations(pl.from_table("x y", product={"x,y": "x"})), "'associator'"),
        (lambda: pl.deformations(sl2(), fixed="braket"), "did you mean 'bracket'"),
        (lambda: pl.deformations(sl2(), within=pl.variety("dendriform")), "no operation left"),
        (lambda: pl.deformations(pl.lie_algebra("E6"), fixed="bracket"), "terms limit"),
        (lambda: pl.deformations(sl2()).obstruction({"product": {"e,e": "e"}}), "not a cocycle"),
        (lambda: pl.deformations(sl2()).obstruction({"e,e": "e"}), "expected a cochain"),
        (
            lambda: pl.deformations(sl2(), fixed="bracket").obstruction({"bracket": {"e,f": "h"}}),
            "bracket is fixed",
        ),
        (lambda: pl.central_extensions(SAMPLES[0]).algebra(names="e1"), "new names"),
    ],
)
def test_refusals(action, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        action()


def test_the_results_are_typeset_and_have_plain_data():
    g = pl.lie_algebra("r3(k)")
    D = pl.deformations(g)
    results = [D, D.obstruction(), D.cocycles[0], pl.central_extensions(g), pl.cohomology(g, 1)]
    for result in [*results, pl.representation(g, "adjoint"), pl.describe(g).whole]:
        assert json.loads(json.dumps(result.as_dict())) == result.as_dict()
        assert pl.latex(result)
        assert result._repr_html_()


def test_the_command(capsys):
    assert main(["deformations", "n3", "--within", "lie", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["dimension"] == 5
    assert main(["deformations", "n3", "--fixed", "product", "--central"]) == 0
    assert "dimension 2" in capsys.readouterr().out
    assert main(["deformations", "C^3", "--within", "lie", "--obstruction"]) == 0
    assert "except where" in capsys.readouterr().out


def test_a_dense_basis_gives_the_same_answers():
    g = pl.lie_algebra("filiform5")
    rows = ([(i * j * j + i + 3 * j) % 5 + 9 * (i == j) for j in range(5)] for i in range(5))
    dense = pl.change_basis(g, [dict(zip(g.names, row, strict=True)) for row in rows])
    D = pl.deformations(dense, fixed="product")
    assert D.dimension == pl.cohomology(g, 2, "adjoint").dimension
    # Scaling one basis element is a change of basis, so nothing can obstruct it.
    change = {
        (a, b): x.bracket(y) * ((a == "b1") + (b == "b1"))
        - x.bracket(y).coefficient("b1") * dense("b1")
        for (a, x), (b, y) in combinations(zip(dense.names, dense.generators(), strict=True), 2)
    }
    found = D.obstruction({"bracket": change})
    assert not any(D.coordinates(found.cocycle))
    assert found.second_order
    assert holds_modulo(dense, found.cocycle, found.second_order)


@pytest.mark.parametrize("ask", [pl.deformations, pl.central_extensions])
def test_the_answer_says_when_a_zero_operation_counts(ask):
    r2, matrices = pl.from_table("x y", {"x,y": "y"}), pl.from_table("x", product={"x,x": "x"})
    assert "Its product is zero, but may change too" in str(ask(r2))
    assert "Its bracket is zero, but may change too" in str(ask(matrices))
    alone = ask(r2, within=pl.variety("lie"))
    assert "may change too" not in f"{alone} {ask(matrices, within=pl.variety('pre-lie'))}"
    assert alone.dimension == 0 < ask(r2).dimension


def test_a_named_lie_algebra_deforms_as_one_unless_an_operation_is_fixed():
    assert pl.deformations(pl.lie_algebra("n3")).dimension == 5
    assert pl.deformations(pl.lie_algebra("r2"), fixed="bracket").dimension == 2
    assert "Whitehead" in pl.deformations(pl.lie_algebra("F4")).theorem


def test_a_subvariety_keeps_its_identities():
    plane = pl.variety("pre-lie").where("x |> y == y |> x").table("x y")
    assert pl.deformations(plane).dimension == 6


def test_a_parameter_of_the_variety():
    V = LIE.extended({"D": 1}, ["D([x, y]) == d ([D(x), y] + [x, D(y)])"], parameters="d")
    g = V.table("e f h", {"bracket": {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}})
    found = pl.deformations(g, fixed="bracket")
    assert found.dimension == 0
    for d, dimension in {"-1": 5, "1/2": 1, "1": 3}.items():
        assert pl.deformations(g.specialize(d=d), fixed="bracket").dimension == dimension
        assert not all(map(g.ring.specialize({"d": d})[1], found.nonzero))


def test_an_involution_has_no_central_extension():
    g = LIE.extended({"J": 1}, ["J(J(x)) == x"]).table("x", {"J": {"x": "x"}})
    assert pl.deformations(g).status == "rigid"
    with pytest.raises(pl.PostLieError, match="no central extensions"):
        pl.central_extensions(g)
