import json

import pytest

import postlie as pl

PRE_LIE_AXIOM = "(x |> y) |> z - x |> (y |> z) == (y |> x) |> z - y |> (x |> z)"


@pytest.mark.parametrize(
    ("text", "post_lie", "pre_lie"),
    [
        ("double_bracket(x, y) |> z == x |> (y |> z) - y |> (x |> z)", True, True),
        (PRE_LIE_AXIOM, False, True),
        ("x |> (y |> z) == (x |> y) |> z", False, False),
        ("x |> bracket(x, y) == bracket(x |> x, y) + bracket(x, x |> y)", True, True),
        ("x |> x == 0", False, False),
        ("multiply(x, y) == multiply(y, x)", False, True),
        ("S∗(x y) == y x + y |> x + x |> y", True, True),
        ("multiply(x, x) |> y == x |> (x |> y) - (x |> x) |> y", True, True),
        ("star(1 + x, y) == y + x y + x |> y", True, True),
        ("1 == 1", True, True),
        ("1 == 2", False, False),
    ],
)
def test_variables_in_g_are_decided(text, post_lie, pre_lie):
    for variety, holds in (("post-lie", post_lie), ("pre-lie", pre_lie)):
        proof = pl.prove(text, variety=variety)
        assert proof.ok is bool(proof) is holds
        assert proof.status == ("proved" if holds else "failed")
        assert (proof.residual == 0) is holds
        assert json.loads(json.dumps(proof.as_dict()))["residual"] == str(proof.residual)


def test_lie_algebras():
    assert pl.prove("[x, [y, [x, y]]] == [y, [x, [x, y]]]", "lie")
    assert pl.prove("[x, y] == x y - y x", "lie")
    assert pl.prove("[x, [x, y]] == 0", "lie").residual == pl.FreeLie("x y")("[x, [x, y]]")


def test_the_residual_gives_the_failure_in_any_algebra():
    residual = pl.prove(PRE_LIE_AXIOM).residual
    x, y, z = map(pl.gl(3, splitting="qr"), ["E21 + E13", "E32 - E11", "E12 + 2 E31"])
    difference = (x @ y) @ z - x @ (y @ z) - (y @ x) @ z + y @ (x @ z)
    assert residual.parent.lift({"x": x, "y": y, "z": z})(residual) == difference != 0


def test_the_verdict_says_where_the_variables_range():
    text = "star(A, B) == A B + A |> B"
    assert "for all A, B in g" in str(pl.prove(text))
    assert pl.prove(text, in_enveloping="B").status == "proved"
    assert pl.prove(text, in_enveloping="A").witness.assignment == "A = 1, B = B[]"


def test_the_witness_is_a_smallest_one_whatever_the_degree():
    # Words act as derivations only up to length 1.
    text = "[A |> x, y] + [x, A |> y] - (A |> 1) [x, y] == A |> [x, y]"
    for degree in (1, 2, 40):
        proof = pl.prove(text, in_enveloping=["A"], degree=degree)
        assert proof.witness.assignment == "A = A1[] A1[], x = x[], y = y[]"


def test_a_low_degree_still_has_a_case_without_empty_words():
    assert not pl.prove("A B == B A", in_enveloping="A B", degree=0)


@pytest.mark.parametrize(
    ("text", "holds"),
    [
        ("x |> A^2 == (x |> A) A + A (x |> A)", True),
        ("(A + B)^2 == A^2 + A B + B A + B^2", True),
        # Each of these holds on every single word A.
        ("A^2 |> 1 == A |> 1", False),
        ("(A |> 1) (A |> x) == (A |> 1)^2 x", False),
        ("(A |> 1) A == (A |> 1)^2", False),
    ],
)
def test_identities_that_are_not_linear_are_polarised(text, holds):
    proof = pl.prove(text, in_enveloping=[name for name in "AB" if name in text])
    assert proof.ok is holds
    assert proof.status == ("proved" if holds else "failed")


def test_new_generators_avoid_the_users_names():
    assert not pl.prove(pl.identity("A A1 == A1 A", in_enveloping="A", variables="A1"))
    assert not pl.prove("A A1 == A1 A", in_enveloping="A A1", degree=2)
    assert pl.prove("A1 S(A) == A1 A", in_enveloping="A", parameters="A1").conditions


def test_parameters():
    proof = pl.prove("k [x, y] + x |> y - y |> x == double_bracket(x, y)", parameters=["k"])
    assert not proof
    assert list(map(str, proof.conditions)) == ["k - 1"]
    assert "exactly where k - 1 = 0" in str(proof)
    assert pl.prove("(k x) |> y == x |> (k y)", parameters="k")
    assert "No values" in str(pl.prove("k x == y", parameters="k"))
    assert "k ≠ 0" in str(pl.prove("[k x, y/k] == [x, y]", parameters="k"))


def test_conditions_come_from_all_words():
    proof = pl.prove("k (A |> 1) x + l (A |> x) == A |> x", parameters="k l", in_enveloping="A")
    assert sorted(map(str, proof.conditions)) == ["k", "l - 1"]


def test_square_roots_are_scalars_and_i_is_a_variable():
    assert pl.prove("[sqrt(2) x, sqrt(-3) y] == sqrt(-6) [x, y]")
    assert not pl.prove("sqrt(2) x == 1.414 x")
    assert not pl.prove("I |> x == 0")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("x", {}, "lhs == rhs"),
        (3, {}, "expected text"),
        ("x == x", {"variety": "post"}, "did you mean 'post-lie'"),
        ("x |> y == 0", {"variety": "lie"}, "a Lie algebra has no"),
        ("x == x", {"in_enveloping": "A"}, "no variable"),
        ("x == x", {"degree": -1}, "at least 0"),
        ("x/y == 0", {}, "not a scalar"),
        ("x{[} == 0", {}, "cannot label a tree"),
        ("S((x + y)^40) == 0", {}, "terms limit"),
        ("S(x^5000) == 0", {}, "degree limit"),
        (
            "star(A, B) == 0",
            {"in_enveloping": "A B", "degree": 40, "assuming": "[x, y] == 0"},
            "limit",
        ),
        ("A == A", {"in_enveloping": "A", "degree": 10**9}, "degree limit"),
    ],
)
def test_bad_input(text, options, message):
    with pytest.raises(pl.PostLieError, match=message):
        pl.prove(text, **options)


def test_repeated_variables_are_not_refused_for_terms_that_coincide():
    assert pl.prove("(1 + x)^30 == (1 + x) (x + 1)^29")


@pytest.mark.parametrize("text", ["exp(x) == 1 + x", "2R(x) == -2 x"])
def test_an_unknown_function_is_not_read_as_a_product(text):
    with pytest.raises(pl.PostLieError, match="there is no function"):
        pl.prove(text)


def test_a_product_may_touch_its_parenthesis():
    assert pl.prove("x(y + 1) == x y + x").ok
    assert pl.prove("alpha(x + 1) (x) == alpha x^2 + alpha x", parameters="alpha").ok
