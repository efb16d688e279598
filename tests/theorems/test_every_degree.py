"""Identities in Sweedler's notation, and their proofs by normal forms."""

import json
import pickle
from itertools import product
from math import comb
from random import Random

import pytest
from specimens import sl2

import postlie as pl
from postlie.theorems.formulas.evaluation import Compiled
from postlie.theorems.formulas.sides import Sides
from postlie.theorems.proofs.every_degree import InNormalForms
from postlie.theorems.proofs.normal_forms import NoNormalFormError, WordsOnVariables
from postlie.theorems.proofs.star_antipode import LettersOnLetters
from postlie.theorems.propositions.paper_laws import CONSEQUENCES


def capitals(text):
    return [name for name in "ABC" if name in text]


def prove(text, *arguments, **options):
    return pl.prove(text, *arguments, in_enveloping=capitals(text), **options)


def holds_on(subject, text, degree=3):
    return pl.verify(subject, degree, pl.identity(text, in_enveloping=capitals(text))).ok


# Propositions 3.1 to 3.3, and steps of their proofs, as the paper's source has them.
PAPER = [
    r"& \un \tr A  = A	\label{Ext1}",
    r"& xA \tr y 	= x \tr (A \tr y)	 - (x \tr A) \tr y 	\label{Ext2}",
    r"& A  \tr BC	= (A_{(1)} \tr B)(A_{(2)} \tr C).	\label{Ext3}",
    r"& A \tr \un = \epsilon(A) \label{res1}\\",
    r"& \epsilon(A \tr B) = \epsilon(A)\epsilon(B) \label{res2}",
    r"& \Delta(A \tr B) = (A_{(1)} \tr B_{(1)}) \otimes (A_{(2)} \tr  B_{(2)}) \label{res3}",
    r"& xA \tr B = x \tr (A \tr B) - (x \tr A) \tr B \label{res4}",
    r"& A \tr (B \tr C) = (A_{(1)}(A_{(2)} \tr B)) \tr C \label{res5}",
    r"(x \tr A) \tr (B \tr C) &= (x \tr A)_{(1)} ((x \tr A)_{(2)} \tr B) \tr C",
    r"A * B := A_{(1)}(A_{(2)} \tr B)",
    r"A * (B * C) &= A_{(1)} \left(A_{(2)} \tr ( B_{(1)} (B_{(2)} \tr C))\right)",
    r"A * (B * C) = A_{(1)} \left((A_{(2)} \tr B_{(1)}) (A_{(3)} \tr (B_{(2)} \tr C))\right)",
    r"A * (B * C) = A_{(1)} ((A_{(2)} \tr B_{(1)})((A_{(3)} (A_{(4)} \tr B_{(2)})) \tr C))",
    r"(A_{(1)} (A_{(2)} \tr B)) * C = (A * B) * C,",
    r"a * b = a \tr b + ab.",
    r"A * B := (A_{(1)} \vartr B)A_{(2)} .\label{eq:postLie2}",
]


@pytest.mark.parametrize("text", PAPER)
def test_the_papers_equations(text):
    assert prove(text).status == "proved"
    assert holds_on(sl2(), text)


@pytest.mark.parametrize(
    "text",
    [
        "A ∗ (B C) == (A₍₁₎ ∗ B) S(A₍₂₎) (A₍₃₎ ∗ C)",
        "(x S(A)) ▷ B == x ▷ (S(A) ▷ B) - (x ▷ S(A)) ▷ B",
        "A x ▶ B == x ▶ (A ▶ B) - (x ▶ A) ▶ B",
        "A_{(1)(1)} ⊗ A_{(1)(2)} ⊗ A_{(2)} == A_(1) ⊗ Δ(A_(2))",
        "A_(1) (S(A_(2)) + A_(2) S(A_(3))) == ε(A) + A",
        "Δ(A ▷ B) == Δ(A) ▷ Δ(B)",
        "A B == A₍₁₎ ∗ (S∗(A₍₂₎) ▷ B)",
        "S∗(A ∗ B) == S∗(B) ∗ S∗(A)",
        "S∗(S∗(A S(B))) == A S(B)",
        "S∗(A) == S∗(A₍₁₎) ▷ S(A₍₂₎)",
        "S∗(x A) == -S∗(A) ∗ x - S∗(x ▷ A)",
        "S∗(S∗(x A)) == x A",
        "(x ∗ S∗(A)) ▷ B == x ▷ (S∗(A) ▷ B)",
        "φ(x A) == x φ(A) + x ▷ φ(A)",
        "φ⁻¹(A ∗ S∗(B)) == φ⁻¹(A) S(φ⁻¹(B))",
    ],
)
def test_what_is_proved_holds_on_words(text):
    proof = prove(text)
    assert (proof.status, proof.residual, proof.reason) == ("proved", 0, None)
    assert prove(proof.reading).status == "proved"
    assert holds_on(pl.FreePostLie(), text, 4)


@pytest.mark.parametrize(
    ("text", "assignment"),
    [
        ("(A B) |> x == A |> (B |> x)", "A = A1[], B = B1[], x = x[]"),
        ("S∗(A) == S(A)", "A = A1[] A1[]"),
        ("φ(A B) == φ(A) φ(B)", "A = A1[], B = B1[]"),
        # These hold for group-like A, and are not linear.
        ("A A == A_(1) A_(2)", "A = 2"),
        ("A |> 1 == 1", "A = 0"),
        ("Δ(A) == A ⊗ A", "A = 2"),
        ("A^4 ∗ B == A^4 B", "A = A1[], B = B1[]"),
    ],
)
def test_what_is_false_gets_a_smallest_witness(text, assignment):
    assert prove(text).witness.assignment == assignment


def convolution_power(k):
    """(id − ε) to the k-th power vanishes on all words shorter than k."""
    legs = (" ".join(f"A_({i + 1})" for i in range(n)) if n > 1 else "A" for n in range(1, k + 1))
    terms = (f"({(-1) ** n * comb(k, n)}) {word}" for n, word in enumerate(legs, 1))
    return f"ε(A) + {' + '.join(terms)} == 0"


def test_a_witness_is_looked_for_past_the_degree():
    assert prove(convolution_power(6)).witness.assignment == f"A = {' '.join(['A1[]'] * 6)}"


def test_without_a_witness_in_reach_it_is_undecided(monkeypatch):
    monkeypatch.setattr("postlie.theorems.proofs.task._WORK_OF_A_SEARCH", 1)
    proof = prove(convolution_power(6))
    assert (proof.status, proof.ok) == ("undecided", False)
    with pytest.raises(pl.PostLieError, match="different normal forms"):
        bool(proof)
    assert prove(convolution_power(6), degree=6).status == "failed"


def test_what_the_method_does_not_cover_is_checked():
    text = "x |> (y |> A) == y |> (x |> A) + [x, y] |> A"
    proof = prove(text, assuming="x |> y == y |> x", degree=2)
    assert (proof.status, proof.rests_on) == ("checked", ())
    assert "hypotheses" in proof.reason
    assert "total length ≤ 2" in str(proof)
    assert prove("S∗((x S(A))₍₁₎) ∗ (x S(A))₍₂₎ == 0", degree=2).status == "checked"


def test_the_variety_counts():
    assert [prove("A B == B A", variety).ok for variety in ("post-lie", "pre-lie")] == [False, True]
    assert prove("S(A B) == S(B) S(A)", "lie").status == "proved"
    with pytest.raises(pl.PostLieError, match="has no product"):
        prove("A |> 1 == ε(A)", "lie")


def test_a_proof_names_what_it_rests_on():
    proof = prove("(A ∗ B) ∗ C == A ∗ (B ∗ C)")
    assert proof.rests_on == ("§3", "Proposition 3.1", "Proposition 3.2", "the definition of ∗")
    assert proof.derivation[-1] == "A ∗ (B ∗ C) = A (A ▷ B) ((A (A ▷ B)) ▷ C)"
    assert json.loads(json.dumps(proof.as_dict()))["derivation"] == list(proof.derivation)
    assert str(pickle.loads(pickle.dumps(proof))) == str(proof)
    assert prove("S(A B) == S(B) S(A)").rests_on == ("§3",)
    assert "Theorem 3.4" in prove("φ(A B) == φ(A) ∗ φ(B)").rests_on


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("A_(1) B == B", r"lacks leg \(2\) of A"),
        ("A_(1) A_(3) == A", r"lacks leg \(2\) of A"),
        ("A_(1) (A_(2) + B) == A", r"A_\(1\) B lacks leg"),
        ("A_(1) A_(2) A_(1) == A", r"leg \(1\) of A twice"),
        ("A_(1)^2 A_(2) == A", "twice"),
        ("A A_(1) A_(2) == A", "beside its own legs"),
        ("Δ(A) == A", "a tensor with 2 factors"),
        ("S(A ⊗ B) == 0", "a tensor with 2 factors"),
        ("S(A, B) == A", "one argument"),
        ("φ(A) == A", r"U\(ḡ\)"),
        ("φ(A |> B) == 0", r"not defined in U\(ḡ\)"),
    ],
)
def test_a_malformed_identity_names_its_fault(text, cause):
    for judge in (prove, lambda text: holds_on(sl2(), text)):
        with pytest.raises(pl.ParseError, match=cause):
            judge(text)


@pytest.mark.parametrize(
    "law",
    [law for law in CONSEQUENCES if isinstance(law.equations, Sides)],
    ids=lambda law: law.name,
)
def test_a_law_is_its_formula(law):
    # The cases of a law are listed before its text is read, so the two must agree.
    read = law.equations.quantifier()
    assert (read.names, read.degrees) == (law.quantifier.names, law.quantifier.degrees)
    assert law.formula == law.equations.text
    assert prove(law.formula).status == "proved"


# Python functions.


@pl.law(multilinear=True, in_enveloping="A B")
def antipode_commutes(A, B):
    return (A @ B).antipode(), A @ B.antipode()


@pl.law(multilinear=True, in_enveloping="A B")
def brace(A, B):
    return A.star(B), A.parent.sum(a * (b @ B) for a, b in A.coproduct().summands())


def test_a_multilinear_function_is_proved():
    assert [pl.prove(law).status for law in (antipode_commutes, brace)] == ["proved"] * 2
    symmetric = pl.law(lambda x, y: (x @ y, y @ x), multilinear=True)
    assert pl.prove(symmetric).witness.assignment == "x = x[], y = y[]"
    assert pl.prove(symmetric, assuming="x |> y == y |> x").status == "proved"
    with pytest.raises(pl.PostLieError, match="multilinear=True"):
        pl.prove(pl.law(lambda x: x @ x))


def test_a_function_that_looks_at_words_is_never_proved():
    @pl.law(multilinear=True, in_enveloping="A")
    def is_short(A):
        return A.parent.sum(c * A.parent.monomial(w) for w, c in A.terms().items() if len(w) > 4)

    @pl.law(multilinear=True)
    def has_size_one(x):
        g = x.parent
        return g.sum(g.size(key) * c * g.monomial(key) for key, c in x.terms().items()), x

    assert [pl.prove(law).status for law in (is_short, has_size_one)] == ["undecided"] * 2
    assert pl.prove(is_short, degree=5).status == "failed"


# Random identities. Each expression is made as a text and, apart from that, as a function.

BINARY = {
    "({} {})": lambda a, b: a * b,
    "({} ▷ {})": lambda a, b: a @ b,
    "({} ∗ {})": lambda a, b: a.star(b),
}
UNARY = {"S({})": lambda a: a.antipode(), "S∗({})": lambda a: a.star_antipode()}


def random_expression(random, leaves, unary):
    if len(leaves) == 1:
        text, function = leaves[0], lambda values: values[leaves[0]]
    else:
        cut, form = random.randrange(1, len(leaves)), random.choice([*BINARY])
        (s, f), (t, g) = (random_expression(random, p, unary) for p in (leaves[:cut], leaves[cut:]))
        text, function = form.format(s, t), lambda values: BINARY[form](f(values), g(values))
    if random.random() < 0.25:
        outer = random.choice(unary)
        return outer.format(text), lambda values: UNARY[outer](function(values))
    return text, function


def random_term(random, other, unary):
    """Linear in A and in the other variable."""
    legs = random.choice([1, 1, 2, 2, 2, 3])
    names = [f"A_({n + 1})" for n in range(legs)] if legs > 1 else ["A"]
    text, function = random_expression(random, random.sample([*names, other], legs + 1), unary)

    def value(A, B):
        summands = A.coproduct(legs).summands() if legs > 1 else [(A,)]
        return A.parent.sum(
            function({other: B, **dict(zip(names, s, strict=True))}) for s in summands
        )

    return text, value


@pytest.mark.parametrize(
    ("seed", "other", "unary", "variety"),
    [
        (1, "B", ["S({})"], "post-lie"),
        (2, "x", ["S({})"], "post-lie"),
        (3, "B", [*UNARY], "post-lie"),
        (4, "x", [*UNARY], "post-lie"),
        (5, "x", ["S({})"], "pre-lie"),
        (6, "B", [*UNARY], "pre-lie"),
    ],
)
def test_normal_forms_against_words(seed, other, unary, variety):
    """Each linear relation among the normal forms of many terms must hold on words."""
    random, is_pre_lie = Random(seed), variety == "pre-lie"
    kind = LettersOnLetters if len(unary) > 1 else WordsOnVariables
    forms = kind(pl.QQ, is_commutative=is_pre_lie)
    letters = {name: forms.variable(name, is_group_like=name != "x") for name in ("A", other)}
    terms = {}
    for text, value in (random_term(random, other, unary) for _ in range(160)):
        formula = Sides(f"{text} == 0", tuple(capitals(text))).formula
        try:
            ((form, _),) = Compiled(formula, InNormalForms(forms))(
                *map(letters.get, formula.variables)
            )
        except NoNormalFormError:
            continue
        terms[text] = form, value
    U = pl.enveloping((pl.FreePreLie if is_pre_lie else pl.FreePostLie)("a b c d"))
    seconds = ["d"] if other == "x" else ["1", "d"]
    points = [(U(A), U(B)) for A, B in product(["1", "a", "a b", "a b a"], seconds)]
    # The points have different generators, so nothing cancels in this sum.
    on_words = [U.sum(value(*point) for point in points) for _, value in terms.values()]
    relations = pl.linear_relations([form for form, _ in terms.values()])
    assert len(relations) >= 3
    for relation in relations:
        assert U.sum(c * x for c, x in zip(relation, on_words, strict=True)) == 0
    for relation in relations[:3]:
        summands = [f"({c}) {text}" for c, text in zip(relation, terms, strict=True) if c]
        assert prove(f"{' + '.join(summands)} == 0", variety).status == "proved"
    for (s, x), (t, y) in (
        random.sample([*zip(terms, on_words, strict=True)], 2) for _ in range(8)
    ):
        if x != y:
            assert prove(f"{s} == {t}", variety).status == "failed"
