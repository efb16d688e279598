"""Hypothesis strategies for scalars and elements. They shrink towards small ones."""

from math import prod

from gmpy2 import mpq
from hypothesis import strategies as st

from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import require_integer
from postlie.framework.linear.basis import keys_up_to
from postlie.framework.linear.element import E, require_ring
from postlie.framework.linear.module import Module


def scalars(ring: Ring = QQ) -> st.SearchStrategy[Scalar]:
    """Small rationals; over a larger ring, short polynomials in its parameters and roots."""
    rationals = st.builds(mpq, st.integers(-9, 9), st.integers(1, 6))
    symbols = [ring(name) for name in require_ring(ring).parameters]
    symbols += [ring(radical) for radical in ring.radicals]
    if not symbols:
        return rationals
    products = st.lists(st.sampled_from(symbols), max_size=2).map(prod)
    terms = st.builds(lambda c, product: c * product, rationals, products)
    return st.lists(terms, min_size=1, max_size=2).map(sum).map(ring)


def monomials(module: Module[E], degree: int = 3) -> st.SearchStrategy[E]:
    """The basis elements that `module.basis(degree)` lists."""
    keys = keys_up_to(module, require_integer(degree, "degree"))
    return st.sampled_from(keys).map(module.monomial) if keys else st.nothing()


def elements(module: Module[E], degree: int = 3, *, max_terms: int = 4) -> st.SearchStrategy[E]:
    """Linear combinations of up to `max_terms` of those basis elements, zero included."""
    keys = monomials(module, degree)
    if keys.is_empty:
        return st.just(module.zero())
    terms = st.builds(lambda c, x: c * x, scalars(module.ring), keys)
    return st.lists(terms, max_size=require_integer(max_terms, "max_terms")).map(module.sum)
