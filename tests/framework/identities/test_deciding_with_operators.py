import copy
from random import Random

import pytest

import postlie as pl
from postlie import checker
from postlie.framework.identities.reading import read_identity
from postlie.theorems.proofs.in_variety import certificate_of, decide

WEIGHTED = pl.variety("rota-baxter-lie")
WEIGHT_ONE = WEIGHTED.specialize(weight=1)
TWISTED = pl.variety(["m"], ["m(x, y) == k m(y, x)"], parameters="k")
PROJECTION = pl.variety("lie").extended({"P": 1}, ["P(P(x)) == P(x)", "P([x, y]) == [P(x), P(y)]"])


def goal_of(text, variety, more=()):
    return read_identity(
        text, variety.presentation.operations, parameters=variety.parameters + more
    )


def decided(text, variety, more=()):
    return decide(goal_of(text, variety, more), variety, pl.ring(variety.parameters + more))


@pytest.mark.parametrize(
    ("text", "variety"),
    [
        ("D(D(x·y)) == D(D(x))·y + 2 D(x)·D(y) + x·D(D(y))", pl.variety("differential")),
        ("[R(x), R(x)] == R([x, x])", WEIGHT_ONE),
        ("[R(R(x)), R(y)] == R([R(R(x)), y] + [R(x), R(y)] + weight [R(x), y])", WEIGHTED),
        ("weight [R(y), R(x)] + weight R([R(x), y] + [x, R(y)] + weight [x, y]) == 0", WEIGHTED),
        # This passes through terms with more operators than it has.
        ("P([P(x), y]) == P([x, y])", PROJECTION),
    ],
)
def test_what_is_proved_has_a_certificate(text, variety):
    assert decided(text, variety).status == "proved"
    assert "wherever" not in checker.check(
        certificate_of(goal_of(text, variety), variety).as_dict()
    )


@pytest.mark.parametrize(
    ("text", "variety"),
    [
        ("R([x, y]) == 0", WEIGHT_ONE),
        ("R(R(x)) == -R(x)", WEIGHT_ONE),
        ("[R(x), [R(y), z]] == [R(y), [R(x), z]]", WEIGHT_ONE),
        ("P([x, y]) == [P(x), y]", PROJECTION),
    ],
)
def test_a_counterexample_is_a_table_of_the_variety(text, variety):
    found = decided(text, variety)
    g = found.residual.parent
    assert found.status == "failed"
    assert g.variety == variety
    assert pl.verify(g).ok
    assert not pl.verify(g, laws=text).ok


def test_what_is_true_in_all_small_algebras_only_is_undecided():
    # In finite dimension a left inverse is a right inverse, but not for the shifts of sequences.
    shifts = pl.variety({"S": 1, "T": 1}, ["S(T(x)) == x"])
    assert decided("T(S(x)) == x", shifts).status == "undecided"
    assert decided("S(S(T(T(x)))) == x", shifts).status == "proved"


def test_the_conditions_on_parameters_are_exact():
    found = decided("m(x, y) == 0", TWISTED)
    assert (found.status, {*map(str, found.nonzero)}) == ("failed", {"k - 1", "k + 1"})
    # No division is left over at k = 1, where the two sides agree for another reason.
    assert [*map(str, decided("m(x, y) == m(y, x)", TWISTED).nonzero)] == ["k + 1"]
    assert decided("m(x, x) == k m(x, x)", TWISTED).status == "proved"
    other_weight = "[R(x), R(y)] == R([R(x), y] + [x, R(y)] + a [x, y])"
    assert [*map(str, decided(other_weight, WEIGHTED, ("a",)).conditions)] == ["weight - a"]


def test_an_irrational_exception():
    V = pl.variety({"t": 3}, ["t(x, y, z) == k t(y, z, x)"], parameters="k")
    assert {*map(str, decided("t(x, y, z) == 0", V).nonzero)} == {"k - 1", "k^2 + k + 1"}


@pytest.mark.parametrize("seed", range(6))
def test_the_conditions_agree_with_deciding_at_each_value(seed):
    random = Random(seed)
    terms = ["m(m(x, y), z)", "m(x, m(y, z))", "m(m(y, x), z)", "m(m(x, z), y)", "m(y, m(x, z))"]
    first, second, third = random.sample(terms, 3)
    V = pl.variety(
        ["m"], [f"{first} == k {second} + {random.randint(0, 1)} {third}"], parameters="k"
    )
    text = f"{first} == {random.choice([0, 1, -1])} {second}"
    found = decided(text, V)
    for k in range(-2, 3):
        at = pl.ring("k").specialize({"k": k})[1]
        holds = not any(map(at, found.conditions)) and all(map(at, found.nonzero))
        assert holds == (decided(text, V.specialize(k=k)).status == "proved")


def test_a_certificate_that_divides_says_so_and_cannot_be_stretched():
    data = certificate_of(goal_of("m(x, y) == 0", TWISTED), TWISTED).as_dict()
    assert "wherever k k - 1 is not zero" in checker.check(data)
    for change in ({"multiplier": "1"}, {"multiplier": "0", "steps": []}, {"parameters": []}):
        with pytest.raises(checker.InvalidCertificate):
            checker.check(copy.deepcopy(data) | change)


def test_functors_with_operators():
    def report(source, bracket):
        return pl.verify(
            pl.functor(source, "post-lie", {"bracket": bracket, "product": "[R(x), y]"})
        )

    assert report(WEIGHTED, "weight [x, y]").ok
    assert report(WEIGHT_ONE, "-[x, y]")["associator"].status == "failed"
    assert [*map(str, report(WEIGHTED, "[x, y]").conditions)] == ["weight - 1"]
