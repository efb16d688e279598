import pytest
from picture_subjects import broken_family, sl2

import postlie as pl

np = pytest.importorskip("numpy")


def levi_civita():
    return np.cross(np.eye(3, dtype=int)[:, None], np.eye(3, dtype=int))


def test_the_cross_product():
    g = pl.from_structure_constants(levi_civita(), -levi_civita(), basis="x y z", name="so3")
    brackets = {"x,y": "z", "y,z": "x", "z,x": "y"}
    products = {"x,y": "-z", "y,z": "-x", "z,x": "-y", "y,x": "z", "z,y": "x", "x,z": "y"}
    assert g == pl.from_table("x y z", brackets, products)
    assert pl.verify(g, 2, laws=["jacobi", "derivation", "associator"]).ok


def test_contracting_the_arrays_gives_the_operations():
    g = pl.example("gl3-qr")
    bracket, product = pl.to_structure_constants(g)
    assert bracket.dtype == product.dtype == np.int64
    u, v = np.arange(9) ** 2, 7 - np.arange(9) ** 3

    def element(vector):
        return g.sum(c * x for c, x in zip(vector, g.generators(), strict=True))

    assert element(np.einsum("ijk,i,j", bracket, u, v)) == element(u).bracket(element(v))
    assert element(np.einsum("ijk,i,j", product, u, v)) == element(u) @ element(v)


@pytest.mark.parametrize("g", [sl2(), broken_family(), pl.from_table([]), pl.from_table("x")])
def test_round_trips(g):
    arrays = pl.to_structure_constants(g, exact=True)
    assert pl.from_structure_constants(*arrays, basis=g.names, ring=g.ring) == g


def test_a_lie_algebra_has_the_zero_product():
    bracket, product = pl.to_structure_constants(sl2().double())
    assert (np.count_nonzero(bracket), np.count_nonzero(product)) == (2, 0)


def test_half_an_array_is_not_completed():
    half = np.zeros((2, 2, 2), dtype=int)
    half[0, 1, 1] = 1
    assert not pl.verify(pl.from_structure_constants(half), laws=["antisymmetry"]).ok


def test_small_integers_do_not_overflow():
    g = pl.from_structure_constants(product=np.full((1, 1, 1), 100, dtype=np.int8))
    assert g("(e1 |> e1) |> e1") == g("10000 e1")


@pytest.mark.parametrize("constant", ["1/2", "2^63", "k", "sqrt(2)"])
def test_no_constant_is_rounded(constant):
    g = pl.from_table("x", product={"x,x": f"{constant} x"}, parameters="k")
    with pytest.raises(pl.PostLieError, match="exact=True"):
        pl.to_structure_constants(g)
    assert pl.to_structure_constants(g, exact=True)[1][0, 0, 0] == g.ring(constant)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "give the structure constants"),
        ({"bracket": levi_civita() * 1.0}, "floating-point"),
        ({"bracket": [[[0.0]]]}, "floating-point"),
        ({"bracket": np.zeros((1, 1, 1), dtype=bool)}, "not a scalar"),
        ({"bracket": np.zeros((2, 2, 3), dtype=int)}, "shape"),
        ({"bracket": np.zeros((2, 2), dtype=int)}, "shape"),
        ({"bracket": np.zeros((0, 2, 2), dtype=int), "basis": "x"}, "dimension 0"),
        ({"bracket": np.zeros((1, 1, 1, 1), dtype=int)}, "entry"),
        ({"bracket": 3}, "shape"),
        ({"bracket": levi_civita(), "product": [[[0]]]}, "product has dimension 1"),
        ({"bracket": levi_civita(), "basis": "x y"}, "dimension 3"),
        ({"bracket": np.broadcast_to(0, (999, 999, 999))}, "limit"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(pl.PostLieError, match=message):
        pl.from_structure_constants(**arguments)


def test_an_infinite_algebra_has_no_array():
    with pytest.raises(pl.PostLieError, match="infinite"):
        pl.to_structure_constants(pl.FreePreLie())
