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
        ("x |> [x, y] == [x |> x, y] + [x, x |> y]", True, True),
        ("x |> x == 0", False, False),
        ("x y == y x", False, True),
        ("x^2 |> y == x |> (x |> y) - (x |> x) |> y", True, True),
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
    assert pl.prove(text, in_enveloping="B").status == "checked"
    assert pl.prove(text, in_enveloping="A").witness.assignment == "A = 1, B = B[]"


def test_words_are_only_checked_and_the_length_matters():
    # Words act as derivations only up to length 1.
    text = "[A |> x, y] + [x, A |> y] - (A |> 1) [x, y] == A |> [x, y]"
    short = pl.prove(text, in_enveloping=["A"], degree=1)
    assert (short.ok, short.status) == (True, "checked")
    assert "total length ≤ 1" in str(short)
    assert "PROVED" not in str(short)
    longer = pl.prove(text, in_enveloping=["A"], degree=2)
    assert longer.witness.assignment == "A = A1[] A2[], x = x[], y = y[]"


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
    assert "sum of up to 2 words" in proof.scope


def test_new_generators_avoid_the_users_names():
    assert not pl.prove("A A1 == A1 A", in_enveloping="A", degree=1)
    assert not pl.prove("A A1 == A1 A", in_enveloping="A A1", degree=2)
    assert pl.prove("A1 A == A A1", in_enveloping="A", parameters="A1")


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
    assert not pl.prove("I I x == -x")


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
        ("(x + y)^40 == 0", {}, "terms limit"),
        ("x^5000 == 0", {}, "degree limit"),
        ("star(A, B) == 0", {"in_enveloping": "A B", "degree": 40}, "terms limit"),
        ("A == A", {"in_enveloping": "A", "degree": 10**9}, "degree limit"),
    ],
)
def test_bad_input(text, options, message):
    with pytest.raises(pl.PostLieError, match=message):
        pl.prove(text, **options)


def test_repeated_variables_are_not_refused_for_terms_that_coincide():
    assert pl.prove("(1 + x)^30 == (1 + x) (x + 1)^29")


@pytest.mark.parametrize("text", ["exp(x) == 1 + x", "2S(x) == -2 x", "antipode(x y) == y x"])
def test_an_unknown_function_is_not_read_as_a_product(text):
    with pytest.raises(pl.PostLieError, match="there is no function"):
        pl.prove(text)


def test_a_product_may_touch_its_parenthesis():
    assert pl.prove("x(y + z) == x y + x z").ok
    assert pl.prove("alpha(x + S) (x) == alpha x^2 + alpha S (x)", parameters="alpha").ok


def test_a_pre_lie_verdict_says_that_products_commute():
    assert "products in U(g) commute" in str(pl.prove("x y == y x", "pre-lie"))
    assert "commute" not in str(pl.prove("2 x |> y == x |> 2 y", "pre-lie"))


def test_beside_a_variable_in_the_enveloping_algebra_a_parameter_is_still_a_multiple_of_the_unit():
    with pytest.warns(pl.AmbiguityWarning, match="k is a parameter and no variable"):
        assert pl.prove("k A |> 1 == A |> k", parameters="k", in_enveloping="A").ok
