import json
import shutil
import subprocess
from itertools import product
from random import Random

import pytest

import postlie as pl

L = pl.lie_algebra
MAGMAS = pl.variety(["m"], [])


def constants(g, name="bracket"):
    basis, operation = g.generators(), g.operation(name)
    places = product(range(len(basis)), repeat=3)
    return {(i, j, k): operation(basis[i], basis[j]).coefficient(basis[k]) for i, j, k in places}


def limit_of(answer, g, h):
    """By `change_basis`, which the search does not use."""
    ring = pl.ring([*g.ring.parameters, "t"], radicals=answer.basis[0].parent.ring.radicals)
    vectors = dict(zip(h.names, map(str, answer.basis), strict=True))
    moved = pl.change_basis(g.over(ring).specialize(answer.values), vectors)
    return constants(moved.specialize({answer.parameter: 0}))


@pytest.mark.parametrize(
    ("g", "h"),
    [
        ("sl2", "r3(-1)"),
        ("r3", "r3(1)"),
        ("r3(2)", "n3"),
        ("r3(2)", "r3(1/2)"),
        ("r3(k)", "r3"),
        ("r3(sqrt(2))", "n3"),
        ("so3", "r3(-1)"),
        ("sl2+C", "n4"),
        ("r2+r2", "r3+C"),
        ("filiform7", "heisenberg3+C^4"),
    ],
)
def test_the_basis_leads_to_the_second_algebra(g, h):
    g, h = L(g), L(h)
    answer = pl.find_degeneration(g, h)
    assert answer.status == "degenerates"
    assert limit_of(answer, g, h) == constants(h)


@pytest.mark.parametrize(
    ("g", "h", "reason"),
    [
        ("n3", "sl2", "the image of the bracket"),
        ("r3(1)", "n3", "the derivations have dimension 6 in both"),
        ("sl2", "r3(2)", "tr ad(x)"),
        ("r3(2)", "r3(1)", "the equations below"),
        ("sl2", "r3(k)", "at k = 7"),
        ("d4(2)", "r4(2,3)", "the equations below"),
        ("r3(2)+C^4", "r3(1)+C^4", "would hold in every limit"),
        ("r2", "n3", "the dimensions are 2 and 3"),
    ],
)
def test_what_is_impossible_has_its_reason(g, h, reason):
    answer = pl.find_degeneration(L(g), L(h))
    assert answer.status == "impossible"
    assert not answer
    assert reason in answer.reason


def test_the_equations_hold_for_the_first_algebra_and_not_for_the_second():
    g, h = L("r3(2)"), L("r3(1)")
    answer = pl.find_degeneration(g, h)
    a, b, c = answer.flag

    def values_in(algebra):
        table = constants(algebra)
        at = {f"c{i + 1}{j + 1}{k + 1}": table[i, j, k] for i, j, k in product(range(3), repeat=3)}
        return [p.ring.specialize(at)[1](p) for p in answer.equations]

    assert not any(values_in(pl.change_basis(g, [2 * a - b + c, 3 * b + 5 * c, -c])))
    assert any(values_in(h))


def test_a_parameter_of_the_first_algebra_varies_only_if_it_must():
    kept, varied = (pl.find_degeneration(L("r3(k)"), L(h)) for h in ("n3", "r3"))
    assert (kept.values, [str(p) for p in kept.nonzero]) == ({}, ["k - 1"])
    assert varied.values["k"].ring.specialize({"t": 0})[1](varied.values["k"]) == 1


def test_a_shared_parameter_is_decided_at_each_of_its_values():
    def pair(entry):
        g = pl.from_table("x y z", {"x,y": "y", "x,z": "k z"}, parameters="k")
        return pl.find_degeneration(g, pl.from_table("x y z", {"x,y": entry}, parameters="k"))

    assert "it does at nearly all values, but at k = 1" in pair("z").reason
    assert pair("(k - 1) z").status == "degenerates"
    assert pl.find_degeneration(L("r4(a)"), L("r4(a,a)"))


def test_a_family_may_need_a_root_of_its_parameter():
    g = MAGMAS.table("x y", {"m": {"x,x": "x", "x,y": "a^2 y"}}, parameters="a")
    h = MAGMAS.table("x y", {"m": {"x,x": "x", "x,y": "k y"}}, parameters="k")
    answer = pl.find_degeneration(g, h)
    assert answer.values["k"] == answer.values["a"] ** 2


def test_a_condition_that_complex_values_ignore_is_named():
    ring = pl.ring("a", restrictions=["abs(a) > 2"])
    g = pl.from_table("x y z", {"x,y": "y", "x,z": "a z"}, ring=ring)
    for pair in (g, L("r3(1)")), (L("r3(3)"), g):
        answer = pl.find_degeneration(*pair)
        assert answer.status == "undecided"
        assert "could overturn" in answer.reason
    assert pl.find_degeneration(g, L("C^3"))
    assert not pl.find_degeneration(g, L("sl2"))


def test_a_limit_where_the_characteristic_subspaces_of_a_family_meet():
    V, dual_numbers = pl.variety("averaging-associative"), {"x,y": "x", "y,x": "x", "y,y": "y"}
    g = V.table("x y", {"product": dual_numbers, "P": {"x": "y", "y": "k y"}}, parameters="k")
    assert pl.find_degeneration(g, V.table("x y", {"product": dual_numbers}))


def test_a_basis_whose_entries_must_grow():
    V = pl.variety("rota-baxter-associative at weight = 1")
    g = V.table("x y", {"product": {"x,x": "x", "y,y": "y"}, "R": {"x": "y"}})
    assert pl.find_degeneration(g, V.table("x y", {"product": {"x,x": "y"}, "R": {"x": "y"}}))


def test_every_operation_counts():
    V = pl.variety("lie").extended({"R": 1}, [])
    jordan, scalar, other = (
        V.table("x y", {"R": R})
        for R in ({"x": "x", "y": "x + y"}, {"x": "x", "y": "y"}, {"x": "2 x", "y": "2 y"})
    )
    assert pl.find_degeneration(jordan, scalar)
    assert not pl.find_degeneration(jordan, other)
    assert not pl.find_degeneration(jordan, V.table("x y"))


def test_a_basis_from_a_paper_is_checked():
    sl2, n3 = L("sl2"), L("n3")
    assert pl.find_degeneration(sl2, n3, basis=["ε e", "ε f", "ε^2 h"], parameter="ε")
    assert pl.find_degeneration(
        L("r3(k)"), L("r3"), basis=["e1", "e3", "(e2 + e3)/t"], values={"k": "1 + t"}
    )
    for basis, fault in [
        (["t e", "t f", "t h"], "tends to 0, and not to 1"),
        (["t e", "t f", "t^3 h"], "is 1/t, with a pole"),
        (["t e", "t e", "h"], "no basis"),
    ]:
        answer = pl.find_degeneration(sl2, n3, basis=basis)
        assert fault in answer.reason
        with pytest.raises(pl.PostLieError, match="undecided"):
            bool(answer)


def test_a_time_limit_leaves_it_undecided():
    assert pl.find_degeneration(L("sl2+sl2"), L("filiform6"), 0.01).status == "undecided"


def random_magma(random):
    places = product("xy", repeat=2)
    entry = lambda: f"({random.choice([0, 0, 0, 1, -1, 2])})"  # noqa: E731
    g = MAGMAS.table("x y", {"m": {f"{a},{b}": f"{entry()} x + {entry()} y" for a, b in places}})
    return pl.change_basis(g, {"x": "x + y", "y": f"{random.choice([2, 3])} y + x"})


def closures_by_singular(algebras):
    """For each algebra, which of them satisfy the equations left by eliminating the basis."""
    tables = [constants(g, "m") for g in algebras]
    places, basis = [*product(range(2), repeat=3)], (("p", "q"), ("r", "s"))
    lines = ["ring R = 0, (w, p, q, r, s, c(0..7)), dp; ideal I; map at;"]
    for c in tables:
        equations = ["w * (p*s - q*r) - 1"]
        for i, j, k in places:
            old = (f"({c[a, b, k]}) * {basis[i][a]} * {basis[j][b]}" for a, b, _ in places[::2])
            new = (f"c({4 * i + 2 * j + n}) * {basis[n][k]}" for n in range(2))
            equations.append(f"{' + '.join(old)} - {' - '.join(new)}")
        lines.append(f"I = eliminate(ideal({', '.join(equations)}), w*p*q*r*s);")
        for d in tables:
            lines.append(f"at = R, 0, 0, 0, 0, 0, {', '.join(str(d[p]) for p in places)};")
            lines.append("size(at(I)) == 0;")
    script = "\n".join([*lines, "quit;"])
    done = subprocess.run(["Singular", "-q"], input=script, capture_output=True, text=True)
    return [word == "1" for word in done.stdout.split()]


def small_magmas(seed, count):
    random = Random(seed)
    special = [{}, {"x,x": "y"}, {"x,x": "x"}, {"x,y": "y", "y,x": "-y"}, {"x,x": "x", "x,y": "y"}]
    special += [
        {"x,x": "x", "x,y": "y", "y,x": "y"},
        {"x,x": "x", "y,y": "2 x", "x,y": "y", "y,x": "y"},
    ]
    return [MAGMAS.table("x y", {"m": m}) for m in special] + [
        random_magma(random) for _ in range(count)
    ]


@pytest.mark.skipif(not shutil.which("Singular"), reason="needs Singular")
def test_dimension_two_agrees_with_elimination():
    algebras = small_magmas(1, 5)
    expected = closures_by_singular(algebras)
    assert [bool(pl.find_degeneration(g, h)) for g, h in product(algebras, repeat=2)] == expected
    assert 30 < sum(expected) < 100


def test_the_diagram_of_lie_algebras_of_dimension_three():
    diagram = pl.degenerations({name: L(name) for name in ["sl2", "r3(k)", "r3", "n3", "C^3"]})
    assert diagram.complete
    assert {*diagram.primary} == {
        ("sl2", "r3(k) at k = -1"),
        ("r3(k)", "r3(k) at k = -1"),
        ("r3(k)", "r3"),
        ("r3(k) at k = -1", "n3"),
        ("r3", "n3"),
        ("r3", "r3(k) at k = 1"),
        ("r3(k) at k = 1", "C^3"),
        ("n3", "C^3"),
    }
    assert [*diagram.dimensions.values()] == [6, 6, 5, 3, 0, 5, 3]
    assert pl.latex(diagram, tikz=True).count(r"\draw[->]") == 8
    assert pl.svg(diagram).count("<path") >= 16
    assert json.loads(json.dumps(diagram.as_dict()))["complete"]


def test_a_diagram_names_a_wrong_row_and_a_repeated_one():
    with pytest.raises(pl.AxiomError, match="row A"):
        pl.degenerations(
            {"A": pl.variety("lie").table("x y z", {"bracket": {"x,y": "z", "x,z": "x"}})}
        )
    assert pl.degenerations({"g": L("r3(2)"), "h": L("r3(1/2)")}).repeated == (("g", "h"),)


def test_a_parameter_with_finitely_many_values():
    def with_equation(equation):
        return pl.from_relations(f"[x,y] = y, [x,z] = a z, {equation}", parameters="a")

    assert pl.find_degeneration(with_equation("a^2 = 2"), L("n3"))
    assert pl.find_degeneration(with_equation("a^2 = 1"), L("r3(1)")).values == {"a": 1}
    assert not pl.find_degeneration(with_equation("a^2 = 1"), L("r3(2)"))
    assert "at a = 1" in pl.find_degeneration(L("sl2"), with_equation("a^2 = 1")).reason
    diagram = pl.degenerations({"A": with_equation("a^2 = 1"), "N": L("n3")})
    assert diagram.primary == (("A at a = -1", "N"),)


def test_a_basis_in_which_a_coordinate_tends_to_infinity():
    """For idempotents p and q, one such basis is t⁶ p + t² q and t³ p + t q."""
    variety = pl.variety("rota-baxter-associative at weight = 1")
    products = {"e1,e1": "e2", "e1,e2": "e1", "e2,e1": "e1", "e2,e2": "e2"}
    operator = dict.fromkeys(["e1", "e2"], "(e2 - e1)/2")
    g = variety.table("e1 e2", {"product": products, "R": operator})
    h = variety.table("e1 e2", {"product": {"e2,e2": "e1"}})
    assert pl.find_degeneration(g, h).status == "degenerates"
