"""What Ebrahimi-Fard, Lundervold and Munthe-Kaas print in sections 2 to 3.1."""

import pytest

import postlie as pl

g = pl.FreePostLie("x y z w")
x, y, z, w = g.generators()
U = pl.enveloping(g)
PLANAR = pl.enveloping(pl.FreePostLie())


def a(x, y, z):
    return x @ (y @ z) - (x @ y) @ z


def test_left_multiplication_represents_the_commutator_of_a_pre_lie_algebra():
    x, y, z = pl.FreePreLie("x y z").generators()
    assert x.bracket(y) == 0
    assert a(x, y, z) == a(y, x, z) != 0
    assert x.double_bracket(y) @ z == x @ (y @ z) - y @ (x @ z)


def test_the_bracket_is_minus_the_torsion():
    assert x.bracket(y) == x.double_bracket(y) + y @ x - x @ y


def test_g_acts_on_words_by_derivations():
    assert x @ U.one() == 0
    assert x @ U("y z w") == U("y[x] z w + y z[x] w + y z w[x]")


def test_the_axioms_hold_with_words_on_the_right():
    K, L = U("z w z"), U("w x[y]")
    assert x.bracket(y) @ K == a(x, y, K) - a(y, x, K)
    assert x @ K.bracket(L) == (x @ K).bracket(L) + K.bracket(x @ L)


def test_letters_are_primitive():
    assert U(x).coproduct() == pl.tensor(x, U.one()) + pl.tensor(U.one(), x)
    assert U(x).star(y) == x @ y + U("x y")


def test_the_first_planar_trees():
    printed = [
        "[]",
        "[[]]",
        "[[[]]]",
        "[[][]]",
        "[[[[]]]]",
        "[[[][]]]",
        "[[[]][]]",
        "[[][[]]]",
        "[[][][]]",
    ]
    assert [key[0] for key in pl.FreePostLie().basis(4) if len(key) == 1] == printed


def test_the_first_ordered_forests():
    printed = ["1", "[]", "[] []", "[[]]", "[] [] []", "[] [[]]", "[[]] []", "[[[]]]", "[[][]]"]
    assert sorted(map(PLANAR.name_of, PLANAR.basis(3))) == sorted(printed)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("[[]] |> [[][]]", "[[[]][][]] + [[[[]]][]] + [[][[[]]]]"),
        ("[] [[]] |> []", "[[][[]]]"),
        ("star([], [[]])", "[] [[]] + [[][]] + [[[]]]"),
    ],
)
def test_left_grafting(text, value):
    assert PLANAR(text) == PLANAR(value)


def test_adding_and_removing_the_root():
    forest, other = PLANAR("[] [[]]"), PLANAR("[[]] []")
    assert forest.b_plus() == PLANAR("[[][[]]]") == forest @ PLANAR("[]")
    assert forest.b_plus().b_minus() == forest
    assert forest.star(other) == (forest @ other.b_plus()).b_minus()
    assert U("x y").b_plus("z") == U("z[x y]")
    for attempt in (
        forest.b_minus,
        PLANAR.one().b_minus,
        U("x").b_plus,
        lambda: U("x").b_plus("q"),
    ):
        with pytest.raises(pl.PostLieError):
            attempt()
