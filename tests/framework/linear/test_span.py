from random import Random

import pytest
import sympy

import postlie as pl
from postlie.framework.linear import matrices
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import combination, converted, pruned

RINGS = {
    "rational": (pl.QQ, ["1", "-2", "1/3", "5"]),
    "roots": (pl.ring(radicals="sqrt(2)"), ["1", "sqrt(2)", "1 - sqrt(2)"]),
    "cubic": (pl.ring(radicals="2^(1/3)"), ["1", "2^(1/3)"]),
    "parameters": (pl.ring("a b"), ["1", "a", "b - 1", "a + b"]),
    "both": (pl.ring("a", radicals="I"), ["I", "a", "a + I"]),
    "circle": (pl.ring("c s", equations=["c^2 + s^2 == 1"]), ["1", "c", "s"]),
}


def vectors_of_rank(ring, entries, rank, count, width, seed):
    """Shuffled combinations of `rank` vectors that are independent by their first entries."""
    random = Random(seed)

    def scalar():
        return ring.convert(random.choice(entries))

    basis = [{i: scalar()} | {j: scalar() for j in range(i + 1, width)} for i in range(rank)]
    mixed = [combination((1, x), *((scalar(), y) for y in basis[:i])) for i, x in enumerate(basis)]
    mixed += [combination(*((scalar(), y) for y in basis)) for _ in range(count - rank)]
    random.shuffle(mixed)
    return mixed


def assert_is_span_of(span, vectors, rank, width):
    def total(weights):
        return converted(combination(*((c, vectors[n]) for n, c in weights.items())), span.field)

    assert span.rank == len(span.independent) == rank
    assert len(span.relations) == len(vectors) - rank
    assert not any(map(total, span.relations))
    assert not any(map(span.remainder, vectors))
    assert [total(span.coordinates(x)) for x in span.basis()] == span.basis()
    solutions = span.solutions(range(width)).values()
    assert len(solutions) == width - rank
    assert not any(sum(c * x.get(j, 0) for j, c in y.items()) for x in vectors for y in solutions)


@pytest.mark.parametrize("build", [Span, Span.of_equations])
@pytest.mark.parametrize("name", RINGS)
def test_a_span_over_each_kind_of_ring(name, build):
    ring, entries = RINGS[name]
    rank = 2 if name in ("both", "circle") else 3
    vectors = vectors_of_rank(ring, entries, rank, 5, 4, seed=1)
    assert_is_span_of(build(ring, vectors), vectors, rank, 4)


@pytest.mark.parametrize(
    ("name", "build"), [("rational", Span), ("rational", Span.of_equations), ("cubic", Span)]
)
def test_dense_vectors_of_numbers(name, build):
    ring, entries = RINGS[name]
    vectors = vectors_of_rank(ring, entries, 20, 24, 24, seed=2)
    span = build(ring, vectors)
    assert len(span.divisors) < 20, "FLINT did not take over"
    assert_is_span_of(span, vectors, 20, 24)


def test_flint_gives_what_adding_one_by_one_gives():
    vectors = vectors_of_rank(*RINGS["rational"], 20, 30, 30, seed=3)
    vectors[15:15] = vectors[:3]
    slow, finished = Span(pl.QQ, order=int), Span(pl.QQ, vectors[:5], order=int)
    for vector in vectors:
        slow.add(vector)
    finished.extend_densely(vectors[5:])
    for span in Span(pl.QQ, vectors, order=int), finished:
        assert (span.rules, span.relations) == (slow.rules, slow.relations)
        assert span.add({0: 1})
        assert not any(map(span.remainder, vectors))


def test_an_unlucky_prime_loses_no_vector():
    span = Span(pl.QQ)
    span.extend_densely([{0: 1, 1: 1}, {0: 1, 1: 1 + sympy.nextprime(2**60)}])
    assert len(span.independent) == 2


def test_a_right_hand_side_is_a_pivot_only_without_a_solution():
    ring = pl.ring("k")
    rows = [{"x": ring("k"), "one": -1}]
    assert str(Span.of_equations(ring, rows, last=["one"]).rules) == "{'x': {'one': 1/k}}"
    assert "one" in Span.of_equations(ring, [*rows, {"x": 1}], last=["one"]).rules


def test_pivots_are_factored_one_at_a_time():
    ring = pl.ring("k")
    span = Span.of_equations(ring, [{i: ring(f"(k + {i % 150})^2")} for i in range(300)])
    assert set(span.nonzero) == {ring(f"k + {i}") for i in range(150)}


def test_only_the_determinant_is_assumed():
    ring = pl.ring("a b c d")
    span = Span(ring, [{0: ring("a^2"), 1: ring("a b")}, {0: ring("c"), 1: ring("d")}])
    assert set(span.nonzero) == {ring("a"), ring("b c - a d")}
    assert converted(span.coordinates({0: 1}), span.needed_ring())


@pytest.mark.parametrize("name", ["rational", "roots", "parameters", "circle"])
def test_determinant_and_inverse(name):
    ring, entries = RINGS[name]
    random = Random(4)
    for size in 0, 1, 2, 3, 3:
        columns = [[ring(random.choice([*entries, 0])) for _ in range(size)] for _ in range(size)]
        matrix = [pruned(dict(enumerate(column))) for column in columns]
        expected = sympy.Matrix([[*map(ring.to_sympy, column)] for column in columns]).det()
        assert matrices.determinant(ring, matrix) == ring(sympy.expand(expected))
        if matrices.determinant(ring, matrix):
            product = matrices.composed(matrices.inverse(ring, matrix), matrix)
            assert product == matrices.identity(size)
    with pytest.raises(pl.PostLieError, match="no inverse"):
        matrices.inverse(ring, [{0: 1, 1: 2}, {0: 2, 1: 4}])


def test_a_dense_product_agrees_with_applying_the_matrix():
    first, second = (vectors_of_rank(*RINGS["rational"], 9, 12, 12, seed) for seed in (5, 6))
    assert matrices.composed(second, first) == [matrices.applied(second, x) for x in first]
