"""The benchmark's tasks in SageMath, or in its pip-installable fork passagemath."""

from importlib import import_module
from importlib.util import find_spec
from itertools import count, islice, product
from math import factorial

from contestant import perform

IS_FORK = find_spec("passagemath_combinat")
for start_up in ["passagemath_combinat", "passagemath_modules"] if IS_FORK else ["sage.all"]:
    import_module(start_up)

from sage.algebras.lie_algebras import bch as sage_bch  # noqa: E402
from sage.algebras.lie_algebras.classical_lie_algebra import gl  # noqa: E402
from sage.algebras.lie_algebras.lie_algebra import LieAlgebra  # noqa: E402
from sage.rings.rational_field import QQ  # noqa: E402


def pbw_power(size):
    order = {f"E_{i}_{j}": f"E{i + 1}{j + 1}" for i, j in product(range(3), repeat=2)}
    total = sum(gl(QQ, 3).pbw_basis(basis_key=order.get).gens())
    # One factor at a time: Sage's own power squares, which is slower.
    power = total
    for _ in range(size - 1):
        power = total * power
    return lambda: {
        " ".join(order[letter] for letter in monomial.to_word_list()): str(c)
        for monomial, c in power
    }


def bch_terms(names, size):
    return list(islice(sage_bch.bch_iterator(*LieAlgebra(QQ, names).Lyndon().gens()), size))


def mend_bch():
    """Sage 10.8 and 10.9 put repeats into their list of Bernoulli numbers, and err from degree 6.

    This makes its k-th entry B₂ₖ/(2k)!, and leaves the algorithm as it is.
    """
    if len(bch_terms("a,b", 6)[5].monomial_coefficients()) != 5:
        bernoulli, evens = sage_bch.bernoulli, count(2, 2)
        sage_bch.bernoulli = lambda n: bernoulli(k := next(evens)) * factorial(n) / factorial(k)


def bch(size):
    terms = bch_terms("x,y", size)
    return lambda: {
        "".join(key.to_word()): str(c)
        for z in terms
        for key, c in z.monomial_coefficients().items()
    }


mend_bch()
perform({"pbw-power": pbw_power, "bch": bch})
