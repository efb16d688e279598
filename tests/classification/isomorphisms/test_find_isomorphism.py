"""Isomorphism, against published lists, random changes of basis and brute force."""

import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, count, product
from random import Random

import pytest
from small_algebras import lie, moved, nilpotent
from specimens import sl2, sl2_family

import postlie as pl
from postlie import work
from postlie.classification.isomorphisms import search, strata

MAGMAS = pl.variety(["m"], [])
SO3 = lie(3, "12:3 23:1 31:2")


def r3(k):
    return lie(3, f"12:2 13:{k}*3", parameters=k * k.isalpha())


def forms(k):
    products = {"x,x": "z", "y,y": f"{k} z"}
    return pl.from_table("x y z", {"x,y": "z"}, products, parameters=k * k.isalpha())


def roots(k):
    """The algebra of a square root of k."""
    products = {"u,u": "u", "u,v": "v", "v,u": "v", "v,v": f"{k} u"}
    return pl.from_table("u v", product=products, parameters=k * k.isalpha())


def checked(g, h):
    """The ring of a witness, after a check that shares no code with the search."""
    f = pl.find_isomorphism(g, h).morphism
    for name, arity in g.variety.operations.items():
        for xs in product(f.domain.generators(), repeat=arity):
            assert f(f.domain.operation(name)(*xs)) == f.codomain.operation(name)(*map(f, xs))
    assert all(f.inverse(f(x)) == x for x in f.domain.generators())
    return str(f.ring)


def test_the_nilpotent_algebras_of_dimension_five_in_random_bases():
    random = Random(5)
    others = [moved(g, random) for g in nilpotent(5)]
    assert {checked(g, h) for g, h in zip(nilpotent(5), others, strict=True)} == {"QQ"}
    for g, h in combinations(others, 2):
        assert "has dimension" in pl.find_isomorphism(g, h).reason


@pytest.mark.parametrize("number", [13, 22])
def test_nilpotent_algebras_of_dimension_six(number):
    g, random = nilpotent(6)[number], Random(number)
    assert checked(moved(g, random), moved(g, random)) == "QQ"


@pytest.mark.parametrize("seed", range(12))
def test_any_operation_in_a_random_basis(seed):
    random, names = Random(seed), "abcd"[: 3 + seed % 2]
    arity = 3 if seed % 6 == 0 else 2
    variety = pl.variety("lie-triple-system") if arity == 3 else MAGMAS
    entries = {
        ",".join(random.choices(names, k=arity)): f"{random.randint(1, 3)} {random.choice(names)}"
        for _ in range(2 + seed // 2)
    }
    g = variety.table([*names], dict.fromkeys(variety.operations, entries))
    assert checked(g, moved(g, random))


def test_against_brute_force_on_the_plane():
    pairs = [*product(range(2), repeat=2)]

    def times(table, x, y):
        return [sum(x[i] * y[j] * table[i, j][k] for i, j in pairs) for k in range(2)]

    def is_morphism(f, first, second):
        images = {
            p: [sum(c * x[k] for c, x in zip(first[p], f, strict=True)) for k in (0, 1)]
            for p in pairs
        }
        return all(images[i, j] == times(second, f[i], f[j]) for i, j in pairs)

    def algebra(table):
        entries = {f"{'ab'[i]},{'ab'[j]}": f"({x}) a + ({y}) b" for (i, j), (x, y) in table.items()}
        return MAGMAS.table("a b", {"m": entries})

    small = [*product((0, 1, -1), repeat=2)]
    matrices = [(x, y) for x in small for y in small if x[0] * y[1] != x[1] * y[0]]
    values = product([(0, 0), (1, 0), (0, 1), (-1, 0)], repeat=4)
    tables = [dict(zip(pairs, v, strict=True)) for v in values if v.count((0, 0)) >= 2]
    found = 0
    for first, second in Random(0).sample([*combinations(tables, 2)], 150):
        result = pl.find_isomorphism(algebra(first), algebra(second))
        if any(is_morphism(f, first, second) for f in matrices):
            assert result
            found += 1
        elif result:
            assert checked(algebra(first), algebra(second))
    assert found > 2


def test_a_sum_of_simple_algebras():
    g = lie(6, "12:3 31:2*1 32:-2*2 45:6 64:2*4 65:-2*5")
    assert checked(g, moved(g, Random(0), 1))


def test_fields():
    split = lie(3, "12:3 31:2*1 32:-2*2")
    assert checked(SO3, split) == "QQ(I)"
    assert checked(moved(split, Random(1)), moved(split, Random(2))) == "QQ"
    assert checked(roots("2"), roots("18")) == "QQ"
    assert checked(roots("2"), roots("3")) == "QQ(sqrt(6))"
    assert checked(roots("(I)"), roots("(-I)")) == "QQ(I)"
    assert checked(lie(4, "12:3 13:4 14:2"), lie(4, "12:3 13:4 14:2*2")).count("^(1/3)") == 1


@pytest.mark.parametrize(
    ("g", "h", "reason"),
    [
        (SO3, roots("1"), "the dimensions are 3 and 2"),
        (SO3, r3("1"), "the image of the bracket has dimension 3 in the first algebra, and 2"),
        (
            r3("2"),
            r3("3"),
            "tr(ad(x) ad(x)) = 5/9 tr(ad(x)) tr(ad(x)) holds for all x in the first",
        ),
        (forms("1"), forms("2"), "at k = "),
        (sl2(), sl2().double(), "the image of"),
    ],
)
def test_reasons(g, h, reason):
    result = pl.find_isomorphism(g, moved(h, Random(0)))
    assert (result.status, result.morphism, bool(result)) == ("distinct", None, False)
    assert reason in result.reason


def test_simple_algebras_in_bases_of_root_vectors():
    assert checked(pl.lie_algebra("B2"), pl.lie_algebra("C2")) == "QQ"


def modulus(k):
    """Post-Lie products on the Heisenberg algebra, with traces that do not depend on k."""
    products = {
        "x,x": f"x - ({k} + 1) y",
        "x,y": f"y + {k} z",
        "x,z": "2 z",
        "y,y": "z",
        "z,x": "z",
    }
    return pl.from_table("x y z", {"x,y": "z"}, products)


@pytest.mark.parametrize("k", ["3", "sqrt(2)"])
def test_an_identity_as_the_reason_holds_in_just_one(k, monkeypatch):
    def cubes(k):
        return MAGMAS.table("a b c", {"m": {"a,a": "b", "a,b": "c", "b,a": f"{k} c"}})

    monkeypatch.setattr(
        "postlie.classification.isomorphisms.numeric.differing_pencil", lambda *_: None
    )
    pair = cubes(k), moved(cubes("7"), Random(0))
    identity, where = pl.find_isomorphism(*pair).reason.split(" holds for all x, y, z ")
    law = identity.replace(" = ", " == ")
    expected = [where.startswith(f"in the {side}") for side in ("first", "second")]
    assert [pl.verify(g.over(pair[0].ring), laws=law).ok for g in pair] == expected


def test_an_identity_with_traces_as_the_reason():
    # By hand: tr L is 4 at x and 0 at y, so at (x, y) this says 0 = 12 z - 4 (y + k z) + 4 y.
    assert pl.find_isomorphism(modulus("3"), modulus("7")).reason.startswith(
        "tr(L(y)) x = 12 [x, y] - 4 product(x, y) + 4 product(y, x) + tr(L(x)) y "
        "holds for all x, y in the first"
    )


def test_a_limit_in_the_search_for_a_reason_keeps_the_answer(monkeypatch):
    def stopped(*arguments):
        raise work.OutOfTime

    monkeypatch.setattr(search, "finer_reason", stopped)
    assert pl.find_isomorphism(modulus("3"), modulus("7")).status == "distinct"


def test_a_member_of_a_family_that_no_invariant_here_separates():
    g = lie(7, "12:3 13:4 14:5 15:6 16:7 23:5 24:6 25:k*7 34:7-k*7", parameters="k")
    assert "no solution" in pl.find_isomorphism(g.specialize(k=2), g.specialize(k=3)).reason


@pytest.mark.parametrize("family", [r3, forms, roots])
def test_the_conditions_of_families_agree_with_their_members(family):
    g, h = family("a"), moved(family("b"), Random(3))
    result = pl.find_isomorphism(g, h)
    assert result.status == "conditional"
    assert len(result.morphisms) == len(result.conditions)
    assert all(
        pl.verify(f, laws=["morphism_bracket", "morphism_product"]).ok for f in result.morphisms
    )
    for a, b in product(["0", "1", "-1", "2", "1/2"], repeat=2):
        at = pl.ring("a b").specialize({"a": a, "b": b})[1]
        holds = any(
            not any(map(at, each.equations)) and all(map(at, each.nonzero))
            for each in result.conditions
        )
        assert holds == bool(pl.find_isomorphism(g.specialize(a=a), h.specialize(b=b)))
    with pytest.raises(pl.PostLieError, match="some values only"):
        bool(result)


def conditions(result):
    return {tuple(map(str, each.equations + each.nonzero)) for each in result.conditions}


def test_published_conditions():
    assert conditions(pl.find_isomorphism(r3("a"), r3("b"))) == {("a - b",), ("a*b - 1",)}
    assert conditions(pl.find_isomorphism(r3("a"), lie(3, "12:3 13:-2+3"))) == {("a^2 + a + 1",)}
    assert conditions(pl.find_isomorphism(r3("a"), r3("(I)"))) == {("a + I",), ("a - I",)}
    assert pl.find_isomorphism(r3("a"), SO3).status == "distinct"
    assert checked(sl2_family(), moved(sl2_family(), Random(4)))


def test_an_executor_gives_the_same_answer():
    with ThreadPoolExecutor(2) as threads:
        result = pl.find_isomorphism(r3("a"), r3("b"), executor=threads)
    assert result == pl.find_isomorphism(r3("a"), r3("b"), time_limit=600)


def test_a_limit_leaves_it_undecided(monkeypatch):
    g, h = SO3, pl.lie_algebra("sl2")
    before = pl.set_limits(work=10)
    try:
        assert "work limit" in pl.find_isomorphism(g, h).reason
    finally:
        pl.set_limits(**before)
    ticks = count()
    monkeypatch.setattr("postlie.work.run.monotonic", lambda: next(ticks))
    monkeypatch.setattr("postlie.work.guard.is_in_worker", True)
    result = pl.find_isomorphism(g, h, time_limit=20)
    assert (result.status, result.morphism) == ("undecided", None)
    assert "UNDECIDED" in str(result)
    with pytest.raises(pl.PostLieError, match="time limit"):
        bool(result)


def test_an_interruption_keeps_the_values_that_were_found(monkeypatch):
    def interrupted(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(strata, "compared", interrupted)
    with pytest.raises(KeyboardInterrupt) as caught:
        pl.find_isomorphism(r3("a"), r3("b"))
    assert caught.value.result.status == "undecided"
    assert caught.value.result.conditions


@pytest.mark.parametrize("matrix", [[{0: 2}, {1: 1}, {2: 1}], [{}, {}, {}]])
def test_a_wrong_witness_is_never_returned(matrix, monkeypatch):
    monkeypatch.setattr(search, "compared", lambda g, h: (g.ring, matrix))
    with pytest.raises(AssertionError, match="no isomorphism"):
        pl.find_isomorphism(SO3, SO3)


@pytest.mark.parametrize(
    "pair", [(SO3, sl2().double()), (roots("2"), roots("3")), (r3("a"), r3("b"))]
)
def test_every_format(pair):
    result = pl.find_isomorphism(*pair)
    assert json.loads(json.dumps(result.as_dict()))["status"] == result.status
    assert all(
        result.status in text for text in (str(result), pl.latex(result), result._repr_html_())
    )
    assert pickle.loads(pickle.dumps(result)) == result


@pytest.mark.parametrize(
    ("other", "message"),
    [
        (pl.FreePostLie(), "infinite"),
        ("sl2", "expected"),
        (MAGMAS.table("a b c"), "same operations"),
    ],
)
def test_bad_input(other, message):
    with pytest.raises(pl.PostLieError, match=message):
        pl.find_isomorphism(SO3, other)


# Two real forms, whose tori of derivations are split and not split.
REAL_FORMS = [lie(7, f"12:4 13:5 23:6 {last}") for last in ("25:7 34:7", "24:7 35:7")]


def test_real_forms():
    assert checked(*REAL_FORMS) == checked(pl.lie_algebra("so5"), pl.lie_algebra("sp4")) == "QQ(I)"


def test_a_torus_with_roots_does_not_bring_them_into_the_answer():
    assert checked(REAL_FORMS[1], moved(REAL_FORMS[1], Random(0), 1)) == "QQ"


def test_a_long_rescaled_table():
    g = pl.lie_algebra("filiform20")
    assert checked(g, pl.change_basis(g, [n * x for n, x in enumerate(g.generators(), 2)])) == "QQ"


def test_root_systems_tell_apart_what_the_subspaces_do_not():
    assert "weight spaces" in pl.find_isomorphism(*map(pl.lie_algebra, ("B3", "C3"))).reason


def test_the_weights_agree_with_the_general_search(monkeypatch):
    random, algebras = Random(0), nilpotent(6)[19:21]
    algebras += [
        lie(6, f"12:2 13:{a}*3 14:{b}*4 15:4*5 16:6*6") for a, b in ((2, 3), (3, 2), (3, 5))
    ]
    others = [
        pl.change_basis(g, random.sample([2 * x for x in g.generators()], 6)) for g in algebras
    ]

    def verdicts():
        return [search.decide(g, h).status for g, h in product(algebras, others)]

    by_weights = verdicts()
    monkeypatch.setattr("postlie.classification.isomorphisms.numeric._LEAST_GRADED", 7)
    assert verdicts() == by_weights
    assert by_weights.count("isomorphic") == len(algebras) + 2


def test_an_operator_must_be_kept_too():
    V = pl.variety("lie").extended({"R": 1}, [])
    bracket = {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}
    g, h, other = (
        V.table("e f h", {"bracket": bracket, "R": R})
        for R in ({"f": "-f"}, {"e": "-e"}, {"h": "-h"})
    )
    assert checked(g, moved(h, Random(0))) == "QQ"
    assert not pl.find_isomorphism(g, other)
    assert [len(pl.automorphisms(each).structure.components) for each in (g, other)] == [1, 2]


@pytest.mark.parametrize(
    ("restrictions", "status", "count"),
    [
        (["0 < abs(a) <= 1"], "conditional", 1),
        (["abs(a) > 3"], "distinct", 0),
        (["a in Z", "1 < a < 3"], "undecided", 1),
    ],
)
def test_restrictions_on_the_parameters_count(restrictions, status, count):
    g = lie(3, "12:2 13:a*3", ring=pl.ring("a", restrictions=restrictions))
    result = pl.find_isomorphism(g, r3("2"))
    assert (result.status, len(result.conditions)) == (status, count)
