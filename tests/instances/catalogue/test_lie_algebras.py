from collections import Counter
from itertools import combinations

import pytest
from flint import fmpz_mat

import postlie as pl
from postlie.framework.algebras.axioms import broken_identity
from postlie.framework.lie.lie import LIE
from postlie.instances.catalogue.chevalley import cartan_matrix
from postlie.interfaces.cli.main import main

# The dimension, the Coxeter number, and the determinant of the Cartan matrix.
SIMPLE = {
    "A1": (3, 2, 2),
    "A4": (24, 5, 5),
    "B2": (10, 4, 2),
    "B4": (36, 8, 2),
    "C3": (21, 6, 2),
    "D3": (15, 4, 4),
    "D5": (45, 8, 4),
    "G2": (14, 6, 1),
    "F4": (52, 12, 1),
    "E6": (78, 12, 3),
    "E7": (133, 18, 2),
    "E8": (248, 30, 1),
}


@pytest.mark.parametrize("name", SIMPLE)
def test_a_simple_algebra_has_its_published_numbers(name):
    g, rank = pl.lie_algebra(name), int(name[1])
    cartan = cartan_matrix(name[0], rank)
    assert (g.dimension, g.dimension // rank - 1, fmpz_mat(cartan).det()) == SIMPLE[name]
    for i, row in enumerate(cartan, start=1):
        assert g(f"[e{i}, f{i}]") == g(f"h{i}")
        assert all(g(f"[h{i}, e{j}]") == c * g(f"e{j}") for j, c in enumerate(row, start=1))
    if g.dimension < 100:
        assert broken_identity(g, LIE.presentation) is None


@pytest.mark.parametrize("name", ["G2", "B3", "C3", "F4"])
def test_the_basis_is_a_chevalley_basis(name):
    """[e(a), e(b)] = ±(p + 1) e(a + b), where b − p a is the first root in its string."""
    g = pl.lie_algebra(name)
    for i, j in combinations(range(1, (g.dimension - int(name[1])) // 2 + 1), 2):
        e, f, other = g(f"e{i}"), g(f"f{i}"), g(f"e{j}")
        for c in e.bracket(other).terms().values():
            steps = 1
            while other := f.bracket(other):
                steps += 1
            assert abs(c) == steps


@pytest.mark.parametrize(("name", "short"), [("B3", 3), ("C3", 6), ("G2", 3), ("F4", 12)])
def test_the_number_of_short_roots_tells_b_from_c(name, short):
    g = pl.lie_algebra(name)
    coroots = [g(f"[e{i + 1}, f{i + 1}]") for i in range((g.dimension - int(name[1])) // 2)]
    norms = Counter(
        sum(c**2 for x in g.generators() for c in h.bracket(x).terms().values()) for h in coroots
    )
    assert norms[max(norms)] == short


@pytest.mark.parametrize("name", ["A2", "G2", "sl3", "gl2", "sp4", "sl2+C"])
def test_the_triangular_splitting(name):
    g = pl.lie_algebra(name, splitting="triangular")
    assert pl.verify(g, laws="axioms").ok
    assert pl.describe(g).double_bracket.is_solvable
    assert pl.lie_algebra(str(g)) == g != pl.lie_algebra(name)


def test_sl2_is_the_example():
    assert pl.lie_algebra("sl2", "triangular") == pl.example("sl2-triangular")


@pytest.mark.parametrize("name", pl.lie_algebra_names())
def test_every_listed_name_satisfies_the_axioms(name):
    assert pl.verify(pl.lie_algebra(name), laws="axioms").ok


def test_the_small_algebras_are_all_different():
    names = [*pl.lie_algebra_names()]
    seen = set()
    for name in names[names.index("C") :]:
        g = pl.lie_algebra(name)
        found = pl.describe(g).bracket
        spaces = *found.derived_series, (), *found.lower_central_series, found.derivations
        seen.add((len(g.ring.parameters), len(found.centre), *map(len, spaces)))
    assert len(seen) == len(names) - names.index("C") == 23


@pytest.mark.parametrize(
    ("name", "matrices"),
    [
        ("triangular3", [(i, j) for i in range(3) for j in range(i, 3)]),
        ("strictly-triangular4", [(i, j) for i in range(4) for j in range(i + 1, 4)]),
    ],
)
def test_the_triangular_algebras_are_their_matrices(name, matrices):
    order = range(int(name[-1]))
    units = {
        f"E{i + 1}{j + 1}": [[int((a, b) == (i, j)) for b in order] for a in order]
        for i, j in matrices
    }
    assert pl.text(pl.lie_algebra(name)) == pl.text(pl.from_matrices(units))


def test_parameters_are_numbers_or_names():
    assert pl.lie_algebra("r4(1/2, k + 1)")("[e1, e3 + e4]") == pl.lie_algebra("r4(1/2,k+1)")(
        "e3/2 + (k + 1) e4"
    )
    assert pl.lie_algebra("r3(lambda)").specialize({"lambda": "I"}) == pl.lie_algebra("r3(I)")
    assert pl.lie_algebra("r3(0)") == pl.lie_algebra("r2+C")
    assert pl.lie_algebra("filiform(4)") == pl.lie_algebra("n4")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["E9"], "no simple Lie algebra E9"),
        (["D2"], "Dn from D3"),
        (["heisenberg4"], "odd dimension"),
        (["heisenburg5"], "did you mean 'heisenberg5'"),
        (["r3(1, 2)"], r"write r3 or r3\(lambda\)"),
        (["r3(1/0)"], "parameters of r3"),
        (["r3(e1)"], "both a parameter and a basis element"),
        (["r2", "triangular"], "no triangular splitting"),
        (["A2", "qr"], "unknown splitting"),
        (["A999999"], "dimension limit"),
        (["sp3"], "even order"),
        ([2], "expected the name"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(pl.PostLieError, match=cause):
        pl.lie_algebra(*arguments)


def test_the_command_line_takes_the_names_but_prefers_a_file(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["verify", "B2-triangular", "--law", "axioms"]) == 0
    assert main(["show", "r3(1/2)"]) == 0
    assert "[e1, e3] = 1/2 e3" in capsys.readouterr().out
    assert main(["show", "E9"]) == 2
    assert "no simple Lie algebra" in capsys.readouterr().err
    (tmp_path / "A1").write_text('basis = ["x", "y"]\n[bracket]\n"x,y" = "y"\n')
    assert main(["show", "A1"]) == main(["examples", "--lie"]) == 0
    out = capsys.readouterr().out
    assert "[x, y] = y" in out
    assert "d4(lambda)" in out
