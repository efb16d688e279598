import json
import pickle
from collections import Counter
from itertools import combinations, permutations
from math import comb
from random import Random

import pytest
from small_algebras import moved
from specimens import sl2

import postlie as pl
from postlie.classification.invariants.multiplication import Multiplication
from postlie.interfaces.cli.main import main


def betti(g, module="trivial"):
    return [pl.cohomology(g, n, module).dimension for n in range(g.dimension + 1)]


@pytest.mark.parametrize("half", [1, 2, 4])
def test_the_heisenberg_algebras_after_santharoubane(half):
    lower = [comb(2 * half, k) - (k > 1 and comb(2 * half, k - 2)) for k in range(half + 1)]
    assert betti(pl.lie_algebra(f"heisenberg{2 * half + 1}")) == lower + lower[::-1]


def test_the_strictly_triangular_matrices_after_kostant():
    inversions = Counter(sum(a > b for a, b in combinations(p, 2)) for p in permutations(range(5)))
    assert betti(pl.lie_algebra("strictly-triangular5")) == [inversions[k] for k in range(11)]


@pytest.mark.parametrize(("name", "degrees"), [("A2", (3, 5)), ("B2", (3, 7)), ("G2", (3, 11))])
def test_a_simple_algebra_has_the_cohomology_of_its_group(name, degrees):
    g = pl.lie_algebra(name)
    assert betti(g) == [int(n in (0, *degrees, g.dimension)) for n in range(g.dimension + 1)]


def test_whiteheads_lemmas_in_a_basis_without_weights():
    assert betti(pl.so(4), "adjoint") == [0] * 7
    assert betti(pl.so(4)) == [1, 0, 0, 2, 0, 0, 1]
    g = pl.so(3)
    assert betti(g, pl.representation(g, [*map(g.to_matrix, g.names)])) == [0] * 4


@pytest.mark.parametrize("module", ["trivial", "adjoint", "coadjoint"])
def test_the_answer_does_not_depend_on_the_basis(module):
    g = pl.lie_algebra("d4(2)")
    mixed = pl.change_basis(g, ["e1 + e2 + e3", "e2 - e1", "e3 + e4 + 2 e1", "e4 + e1"])
    assert betti(mixed, module) == betti(g, module)


@pytest.mark.parametrize("name", ["n3", "r3(-1)", "d4", "r4(1/2,2)", "gl2"])
@pytest.mark.parametrize("is_dense", [False, True])
def test_the_cocycles_satisfy_the_definition(name, is_dense):
    g = moved(pl.lie_algebra(name), Random(0)) if is_dense else pl.lie_algebra(name)
    for n in range(g.dimension):
        H = pl.cohomology(g, n, "adjoint")
        for place, omega in enumerate(H.cocycles):
            assert H.coordinates(omega.as_dict()) == tuple(k == place for k in range(H.dimension))
            for x in combinations(g.generators(), n + 1):
                total = sum(
                    (-1) ** i * x[i].bracket(omega(*x[:i], *x[i + 1 :])) for i in range(n + 1)
                )
                for i, j in combinations(range(n + 1), 2):
                    rest = (y for k, y in enumerate(x) if k not in (i, j))
                    total += (-1) ** (i + j) * omega(x[i].bracket(x[j]), *rest)
                assert total == 0
    found = pl.describe(g).bracket
    assert betti(g, "adjoint")[1] == len(found.derivations) - g.dimension + len(found.centre)


def test_the_class_of_a_given_cocycle():
    H = pl.cohomology(pl.lie_algebra("n3"), 2)
    assert H.coordinates({"e1,e2": 5, "e3,e1": 2}) == (-2, 0)
    assert H.coordinates(H.cocycles[0] - "1/2" * H.cocycles[1]) == (1, pl.QQ("-1/2"))
    assert pl.cohomology(sl2(), 2).coordinates({"e,h": 1}) == ()
    with pytest.raises(pl.PostLieError, match="not a cocycle"):
        pl.cohomology(sl2(), 1).coordinates({"e": 1})
    assert pickle.loads(pickle.dumps(H)).cocycles == H.cocycles


def test_the_double_acts_by_the_product():
    g = sl2()
    H = pl.cohomology(g.double(), 1, "product")
    assert H.as_dict() == pl.cohomology(g, 1, "product").as_dict()
    assert [omega() for omega in pl.cohomology(g, 0, "product").cocycles] == [g("f")]
    assert H.cocycles
    for omega in H.cocycles:
        for x, y in combinations(g.generators(), 2):
            assert omega(x.double_bracket(y)) == x @ omega(y) - y @ omega(x)


@pytest.mark.parametrize("name", ["r3(k)", "d4(k)", "r4(k)", "r4(k,1/k)"])
@pytest.mark.parametrize("module", ["trivial", "adjoint"])
def test_a_generic_answer_holds_wherever_it_says(name, module):
    g, jumps = pl.lie_algebra(name), 0
    for n in range(g.dimension + 1):
        H = pl.cohomology(g, n, module)
        for k in ["-3", "-2", "-1", "-1/2", "1/2", "1", "2", "3"]:
            if pl.cohomology(g.specialize(k=k), n, module).dimension != H.dimension:
                jumps += 1
                assert not all(map(g.ring.specialize({"k": k})[1], H.nonzero))
    assert jumps


def test_a_module_with_a_parameter():
    g = pl.lie_algebra("r2")
    V = pl.representation(g, {"e1": [["k"]]}, parameters="k")
    assert betti(g, V) == [0, 0, 0]
    assert [*map(str, pl.cohomology(g, 1, V).nonzero)] == ["k", "k - 1"]
    assert betti(g, V.specialize(k=1)) == [0, 1, 1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((pl.example("witt"), 1), "infinite dimension"),
        ((pl.matrix_pre_lie(2), 1), "would ignore the product .* take its double"),
        ((pl.from_table("x", product={"x,x": "x"}), 1), "would ignore the product"),
        ((pl.variety("associative").table("x"), 1), "would ignore the product"),
        ((sl2(), -1), "at least 0"),
        ((sl2(), 1, "regular"), "unknown module"),
        ((sl2(), 1, pl.representation(sl2(), {"e": [[1]]}, check=False)), "no representation"),
        ((sl2().double(), 1, pl.representation(sl2(), "adjoint")), "and not of"),
        ((pl.from_table("x y z", {"x,y": "z", "x,z": "x"}), 1), "not a Lie bracket"),
        ((pl.lie_algebra("heisenberg41"), 20), "terms limit"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.cohomology(*arguments)


def test_the_command(capsys):
    assert main(["cohomology", "n3", "--module", "adjoint"]) == 0
    assert "1, 4, 5, 2." in capsys.readouterr().out
    assert main(["cohomology", "sl2-triangular", "1", "--double", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["cocycles"] == [{"f": "1"}, {"h": "1"}]


def test_a_users_class_whose_basis_is_listed_against_its_order():
    class Powers(pl.PreLieAlgebra):
        dimension = 3

        def basis(self, degree):
            return [3, 1, 2]

        def product_on_basis(self, a, b):
            return {a + b: b} if a + b < 4 else {}

    g = Powers()
    H = pl.cohomology(g, 1, "product")
    assert H.cocycles
    for omega in H.cocycles:
        for x, y in combinations(g.generators(), 2):
            assert omega(x.double_bracket(y)) == x @ omega(y) - y @ omega(x)
    assert pl.verify(pl.central_extensions(g).algebra(), laws="axioms").ok
    assert pl.verify(pl.semidirect_product(g), laws="axioms").ok


def test_whiteheads_lemmas_are_named_and_agree_with_the_complex(monkeypatch):
    g = pl.lie_algebra("sl2+sl2")
    assert "Whitehead" in str(pl.cohomology(g, 2, "adjoint"))
    assert pl.cohomology(g, 3).theorem is None
    monkeypatch.setattr(Multiplication, "trace_form", lambda *_: [])
    for module in "adjoint", "coadjoint":
        assert pl.cohomology(g, 2, module).theorem is None
        assert betti(g, module) == [0] * 7


def test_a_class_in_a_random_basis_with_the_coadjoint_module():
    H = pl.cohomology(moved(pl.lie_algebra("n4"), Random(1)), 2, "coadjoint")
    assert H.coordinates(H.cocycles[0] + 2 * H.cocycles[1])[:3] == (1, 2, 0)


def test_a_family_with_many_special_values():
    names = [f"e{i}" for i in range(6)]
    g = pl.from_table(names, {f"e0,e{i}": f"(k + {i}) e{i}" for i in range(1, 6)}, parameters="k")
    for question in lambda g: pl.cohomology(g, 2, "adjoint"), pl.deformations:
        assert question(g).dimension == question(g.specialize(k="1/97")).dimension
