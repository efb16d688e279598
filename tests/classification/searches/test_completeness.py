"""Products with small integer constants, found by brute force, each lie in exactly one family."""

from itertools import combinations, product

import numpy as np
import pytest

import postlie as pl


def brute_force(g, entries):
    """All solutions as arrays L, where L[a] is the matrix of a ▷ ·. It uses only g's bracket."""
    names, n = g.names, g.dimension
    # ad[a][k][b] is the coefficient of k in [a, b].
    ad = np.array(
        [[[int(g(a).bracket(g(b)).coefficient(k)) for b in names] for k in names] for a in names],
        dtype=np.int8,
    )
    choices = np.indices([len(entries)] * n**2, dtype=np.int8).reshape(n, n, -1)
    D = np.array(entries, dtype=np.int8)[choices].transpose(2, 0, 1)
    for a, b, k in product(range(n), repeat=3):
        D = D[D[:, k] @ ad[a, :, b] == D[:, :, a] @ ad[:, k, b] + D[:, :, b] @ ad[a, k]]
    L = D[np.indices([len(D)] * n).reshape(n, -1).T]
    for a, b in combinations(range(n), 2):
        double = L[:, a, :, b] - L[:, b, :, a] + ad[a, :, b]
        curvature = L[:, a] @ L[:, b] - L[:, b] @ L[:, a] - np.einsum("sm,smij->sij", double, L)
        L = L[~curvature.any(axis=(1, 2))]
    return L


def as_algebra(g, L):
    numbered = list(enumerate(g.names))
    table = {
        (a, b): {k: int(L[i, m, j]) for m, k in numbered}
        for (i, a), (j, b) in product(numbered, repeat=2)
    }
    brackets = {(a, b): g.bracket_on_basis(a, b) for a, b in combinations(g.names, 2)}
    return pl.from_table(g.names, brackets, table)


ALGEBRAS = {
    "affine line": (pl.from_table("x y", {"x,y": "y"}), range(-2, 3)),
    "plane": (pl.from_table("x y"), range(-1, 2)),
    "sl2": (pl.from_table("e f h", {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}), range(-2, 3)),
    "Heisenberg": (pl.from_table("x y z", {"x,y": "z"}), range(-1, 1)),
    # Its families keep equations, such as a² + b² = 0.
    "motions": (pl.from_table("x y z", {"x,y": "z", "x,z": "-y"}), range(-1, 2)),
}


@pytest.mark.parametrize("name", ALGEBRAS)
def test_each_small_solution_is_in_exactly_one_family(name):
    g, entries = ALGEBRAS[name]
    families, solutions = list(pl.classify(g)), brute_force(g, entries)
    assert len(solutions) >= 10
    for L in solutions:
        algebra = as_algebra(g, L)
        assert sum(family.contains(algebra) for family in families) == 1, L


def test_no_other_small_product_is_in_a_family():
    g, _ = ALGEBRAS["affine line"]
    result, solutions = pl.classify(g), brute_force(g, [-1, 0]).tolist()
    for entries in product([-1, 0], repeat=8):
        L = np.reshape(entries, (2, 2, 2))
        assert (as_algebra(g, L) in result) == (L.tolist() in solutions)


@pytest.mark.parametrize("option", ["commutative", "abelian double bracket"])
def test_the_options_keep_exactly_their_solutions(option):
    g, entries = ALGEBRAS["Heisenberg"]
    wanted = {"commutative": True} if option == "commutative" else {"double_bracket": {}}
    families, counts = list(pl.classify(g, **wanted)), set()
    for L in brute_force(g, entries):
        algebra = as_algebra(g, L)
        pairs = list(combinations(algebra.generators(), 2))
        if option == "commutative":
            fits = all(x @ y == y @ x for x, y in pairs)
        else:
            fits = not any(x.double_bracket(y) for x, y in pairs)
        assert sum(family.contains(algebra) for family in families) == fits
        counts.add(fits)
    assert counts == {False, True}
