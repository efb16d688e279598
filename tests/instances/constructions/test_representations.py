import pickle

import pytest
from specimens import sl2

import postlie as pl
from postlie.interfaces.cli.main import main

STANDARD = {"e": [[0, 1], [0, 0]], "f": [[0, 0], [1, 0]], "h": [[1, 0], [0, -1]]}
DUAL_NUMBERS = {"product": {"u,u": "u", "u,n": "n", "n,u": "n"}}


@pytest.mark.parametrize("name", ["trivial", "adjoint", "product"])
def test_a_named_module_gives_a_semidirect_product_that_verifies(name):
    g = pl.semidirect_product(sl2(), name)
    assert g.dimension == (4 if name == "trivial" else 6)
    assert pl.verify(g, laws="axioms").ok
    assert isinstance(g, pl.PostLieAlgebra) == (name in ("trivial", "adjoint"))


def test_a_semidirect_product_loses_no_operation():
    assert pl.verify(pl.semidirect_product(pl.lie_algebra("r2"), "coadjoint"), laws="axioms").ok
    with pytest.raises(pl.PostLieError, match="would be lost"):
        pl.semidirect_product(sl2(), "coadjoint")


@pytest.mark.parametrize("variety", ["associative", "novikov", "jordan", "alternative"])
def test_the_adjoint_module_in_other_varieties(variety):
    A = pl.variety(variety).table("u n", DUAL_NUMBERS)
    V = pl.representation(A, "adjoint")
    assert pl.verify(pl.semidirect_product(A, V)).ok
    data = V.as_dict()
    assert pl.representation(A, data["action"], data["basis"]) == V == pickle.loads(pickle.dumps(V))


def test_the_jordan_identity_allows_just_the_peirce_eigenvalues():
    A = pl.variety("jordan").table("p", {"product": {"p,p": "p"}})
    action = {"product": {"p,v": "k v", "v,p": "k v"}}
    V = pl.representation(A, action, "v", "k", check=False)
    g = pl.semidirect_product(A, V)
    assert pl.verify(g).conditions == (g.ring("k (k - 1) (k - 1/2)"),)
    assert pl.verify(pl.semidirect_product(A, V.specialize(k="1/2"))).ok
    with pytest.raises(pl.AxiomError, match=r"no representation.*'jordan'.*needs"):
        pl.representation(A, action, "v", "k")


def test_matrices_act_on_columns():
    g = pl.lie_algebra("sl2")
    V = pl.representation(g, STANDARD, "p q")
    assert V("[e, q]") == V("p")
    assert pl.representation(g, [*STANDARD.values()], "p q") == V
    found = pl.describe(pl.semidirect_product(g, V)).bracket
    assert [*map(str, found.radical)] == [*map(str, found.nilradical)] == ["p", "q"]
    assert "the bracket of" in str(pl.representation(sl2(), STANDARD))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([STANDARD | {"h": [[1, 0], [0, 1]]}], "no representation.*'jacobi' at x"),
        ([{"bracket": {"e,q": "p", "f,p": "q", "h,p": "p", "h,q": "-q"}}, "p q"], "'derivation'"),
        ([{"bracket": {"p,q": "p"}}, "p q"], "just one argument in the module"),
        ([{"bracket": {"e,p": "h"}}, "p"], "its value there too"),
        ([{"bracket": {"e,p": "p"}}], "names of the vectors"),
        ([STANDARD, "e v"], "names both"),
        ([STANDARD | {"h": [[1]]}], "2 rows of 2 entries"),
        ([{"k": [[1]]}], "the matrix of 'k'"),
        ([{"h": [[0.5]]}], "0.5"),
        ([[[[1]]]], "dimension 3"),
        (["adjiont"], "did you mean 'adjoint'"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.representation(sl2(), *arguments)


def test_a_module_of_another_or_of_an_infinite_algebra_is_refused():
    with pytest.raises(pl.PostLieError, match="and not of"):
        pl.semidirect_product(sl2().double(), pl.representation(sl2(), STANDARD))
    with pytest.raises(pl.PostLieError, match="infinite dimension"):
        pl.representation(pl.example("witt"), "trivial")


def test_verify_and_the_commands_take_a_saved_representation(tmp_path, capsys):
    g, path = pl.lie_algebra("r2"), str(tmp_path / "module.toml")
    V = pl.representation(g, {"e1": [["a"]], "e2": [["b"]]}, parameters="a b", check=False)
    assert [*map(str, pl.verify(V).conditions)] == ["b"]
    pl.save(V, path)
    assert (main(["verify", path]), main(["cohomology", "r2", "--module", path])) == (1, 2)
    pl.save(V.specialize(a=1, b=0), path)
    assert (main(["verify", path]), main(["cohomology", "r2", "--module", path])) == (0, 0)
    assert "0, 1, 1." in capsys.readouterr().out


def test_no_parameter_is_blamed_where_there_is_none():
    with pytest.raises(pl.AxiomError, match="z = v1; verify shows all that fails"):
        pl.representation(pl.lie_algebra("r2"), {"e2": [[1]]})
