"""The output of every operation is fit input for every other, on every instance and ring."""

import copy
import operator
import pickle
from contextlib import suppress
from itertools import combinations, pairwise, product
from random import Random

import gmpy2
import pytest
from specimens import GroupAlgebra, PolynomialFields, Virasoro, Witt, sl2, sl2_family

import postlie as pl
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Irrational

PAIRS = 30


class EvenFields(PolynomialFields):
    """Its odd graded parts are empty."""

    def basis(self, degree):
        return range(2, degree + 1, 2)


def r2():
    return pl.from_table("x y", {"x,y": "y"}, {"x,y": "-y"})


def negated(x):
    return -x


INSTANCES = {name: lambda name=name: pl.example(name) for name in pl.examples()} | {
    "dimension 0": lambda: pl.from_table([]),
    "dimension 1": lambda: pl.from_table("x", product={"x,x": "x"}),
    "so1": lambda: pl.so(1),
    "no generators": lambda: pl.FreePostLie([]),
    "one generator": lambda: pl.FreeLie("x"),
    "labelled planar trees": lambda: pl.FreePostLie("a b"),
    "labelled trees": lambda: pl.FreePreLie("a b"),
    "user's window": Witt,
    "user's mixed keys": Virasoro,
    "user's empty parts": EvenFields,
    "double": lambda: pl.FreePostLie().double(),
    "adjoint": lambda: pl.FreePostLie().adjoint(),
    "connection": lambda: pl.from_connection(pl.FreeLie("x y"), {}),
    "specialized table": lambda: sl2_family().specialize(k="sqrt(2)"),
    "specialized class": lambda: Witt(ring=pl.ring("k")).specialize(k=2),
    "Rota–Baxter": lambda: pl.from_rota_baxter(pl.FreeLie("x y"), negated),
    "splitting": lambda: pl.from_splitting(pl.sl(2), ["E12 - E21"], ["E12", "H1"]),
    "finite sum": lambda: pl.direct_sum(r2(), r2()),
    "infinite sum": lambda: pl.direct_sum(pl.FreeLie("x y"), pl.FreePreLie()),
    "new basis": lambda: pl.change_basis(sl2(), ["e + f", "e - f", "h"]),
    "subalgebra": lambda: pl.subalgebra(pl.example("witt"), ["L{-1}", "L{0}", "L{1}"]),
    "quotient": lambda: pl.quotient(pl.gl(2, splitting="qr"), ["E11 + E22"]),
    "zero quotient": lambda: pl.quotient(r2(), ["x", "y"]),
    "truncation": lambda: pl.truncate(pl.FreePostLie(), 3),
}

#: The arguments of `pl.ring`, and a scalar that is not rational.
RINGS = {
    "numbers": ({"radicals": ["I", "sqrt(3)"]}, "I + sqrt(3)"),
    "polynomials": ({"parameters": "p"}, "p - 1"),
    "fractions": ({"parameters": "p", "radicals": "I", "nonzero": "p"}, "(p + I)/p"),
    "nilpotent": ({"parameters": "p", "equations": "p^2"}, "p"),
    "circle": ({"parameters": "p q", "equations": "p^2 + q^2 == 1", "nonzero": "q"}, "p/q"),
}

UNARY = {
    "negative": operator.neg,
    "third": lambda x: x / 3,
    "times zero": lambda x: 0 * x,
    "first power": lambda x: x**1,
    "copy": copy.deepcopy,
    "rebuilt": lambda x: x.parent.sum(c * x.parent.monomial(k) for k, c in x.terms().items()),
}
HOPF = {
    "antipode": lambda A: A.antipode(),
    "coproduct": lambda A: A.coproduct(),
    "counit": lambda A: A.parent(A.counit()),
    "zeroth power": lambda A: A**0,
    "square": lambda A: A**2,
    "plus one": lambda A: 1 + A,
}
BINARY = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "@": operator.matmul,
    "tensor": pl.tensor,
    "convert": lambda x, y: x.parent(y),
}
METHODS = ("bracket", "double_bracket", "star", "shuffle")


def is_tensor(x):
    return hasattr(x, "summands")


def related_parents(g):
    U = pl.enveloping(g, check=False)
    parents = [g, U, pl.enveloping(g, check=False, pbw=True)]
    if isinstance(g, pl.PostLieAlgebra):
        phi = pl.isomorphism(g, check=False)
        parents += [g.double(), g.adjoint(), phi.domain, phi.codomain]
    return parents


def seeds(parents, scalar):
    g = parents[0]
    basis = [g.monomial(key) for key in g.basis(2)]
    basis = basis[:1] + basis[-1:]
    vectors = [g.zero(), *basis[:1], g.sum(c * x for c, x in zip((scalar, 2), basis, strict=False))]
    units = [parent.one() for parent in parents if isinstance(parent, pl.HopfAlgebra)]
    return [parent(x) for parent in parents for x in vectors] + units


def unary_results(x):
    operations = UNARY | (HOPF if hasattr(x, "antipode") else {})
    return [operation(x) for operation in operations.values()]


def binary_results(x, y):
    """An operation may refuse its operands, but only with our error, and never a sum or ⊗."""
    if x.parent is y.parent:
        assert (x + y) - y == x
        assert len(pl.tensor(x, y)) <= len(x) * len(y)
    methods = [getattr(type(x), name) for name in METHODS if hasattr(x, name)]
    for operation in (*BINARY.values(), *methods):
        with suppress(pl.PostLieError):
            yield operation(x, y)


def assert_sound(x):
    printed, hashed, terms = str(x), hash(x), x.terms()
    assert len(terms) == len(x)
    assert bool(x) == (x != 0)
    for key, coefficient in terms.items():
        assert isinstance(coefficient, gmpy2.mpq | Irrational)
        assert coefficient
        assert x.coefficient(key) == coefficient
    terms.clear()
    assert (str(x), hash(x)) == (printed, hashed)
    if not is_tensor(x):
        assert x.parent(printed) == x
        assert hash(x.parent(printed)) == hashed


def assert_compares_soundly(x, y):
    try:
        is_equal = x == y
    except pl.PostLieError:
        assert x.parent is not y.parent
        return
    assert is_equal == (y == x)
    if is_equal:
        assert hash(x) == hash(y)
    else:
        with suppress(pl.PostLieError):
            assert x.parent(y) != x


def close(start, *, pairs):
    """Two rounds of all operations, on a seeded choice of what there is so far."""
    random, values = Random(0), list(start)
    for _ in range(2):
        small = [x for x in values if len(x) <= 3 and all(x.parent.size(k) < 4 for k in x.terms())]
        for _ in range(pairs):
            x, y = random.choices(small, k=2)
            values += binary_results(x, y)
        for x in random.choices(small, k=pairs // 3):
            values += unary_results(x)
    chosen = random.sample(values, min(len(values), 4 * pairs))
    for x in chosen:
        assert_sound(x)
    by_text = sorted(chosen, key=str)
    for x, y in pairwise(by_text):
        assert_compares_soundly(x, y)
    originals = chosen[:10]
    copies = pickle.loads(pickle.dumps(originals))
    assert [*map(str, copies)] == [*map(str, originals)]
    for x in copies:
        assert_sound(x + x)


@pytest.mark.parametrize("name", INSTANCES)
def test_every_instance(name):
    start = seeds(related_parents(INSTANCES[name]()), gmpy2.mpq(1, 2))
    for x, y in combinations(start, 2):
        assert_compares_soundly(x, y)
    close(start, pairs=PAIRS)


@pytest.mark.parametrize("name", INSTANCES)
@pytest.mark.parametrize("kind", RINGS)
def test_every_instance_over_every_ring(name, kind):
    g, (options, text) = INSTANCES[name](), RINGS[kind]
    ring = join(g.ring, pl.ring(**options))
    wide = g.over(ring)
    close(seeds(related_parents(wide), ring(text)) + seeds([g], 3), pairs=PAIRS // 5)


def test_a_users_hopf_algebra():
    A = GroupAlgebra()
    close([A.zero(), A.one(), A.monomial(1), A.one() - A.monomial(2) / 2], pairs=PAIRS)


def spoil(container):
    for part in container if isinstance(container, list | tuple) else ():
        if isinstance(part, list):
            part.clear()
    if isinstance(container, list | dict | set):
        container.clear()


@pytest.mark.parametrize("name", INSTANCES)
def test_a_returned_container_is_not_shared(name):
    for parent in related_parents(INSTANCES[name]()):
        keys = list(parent.basis(2))[-2:]
        calls = [("basis", (degree,)) for degree in (0, 2)]
        for method in ("bracket_on_basis", "product_on_basis", "multiply_on_basis"):
            calls += [(method, pair) for pair in product(keys, repeat=2)]
        for method in ("coproduct_on_basis", "antipode_on_basis"):
            calls += [(method, (key,)) for key in keys]
        calls += [("unit_on_basis", ()), *(("to_matrix", (parent.monomial(key),)) for key in keys)]
        for method, arguments in calls:
            if call := getattr(parent, method, None):
                before = repr(result := call(*arguments))
                spoil(result)
                assert repr(call(*arguments)) == before


@pytest.mark.parametrize("name", INSTANCES)
def test_degree_zero_passes_only_with_cases(name):
    report = pl.verify(INSTANCES[name](), 0, ["jacobi", "hopf_counit", "isomorphism_product"])
    assert all(result.holds == bool(result.cases) for result in report)
    assert pickle.loads(pickle.dumps(report)) == report
