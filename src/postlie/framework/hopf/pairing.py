"""The pairing of a user's Hopf algebra with its dual."""

from postlie.arithmetic.scalars.ring import Scalar, exported
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.hopf.same_words import SameWords
from postlie.framework.hopf.words import Words
from postlie.framework.linear.element import Element, over_one_ring
from postlie.framework.linear.tensors import TensorProduct


def has_orthonormal_basis(value: object) -> bool:
    """Whether this lies in a Hopf algebra that is not built on U(g), or in a product of such."""
    if not isinstance(value, Element):
        return False
    parent = value.parent
    factors = parent.factors if isinstance(parent, TensorProduct) else (parent,)
    return all(isinstance(H, HopfAlgebra) and not isinstance(H, Words | SameWords) for H in factors)


def dot_product(left: Element, right: object) -> Scalar:
    """The sum of the products of the coefficients of equal keys."""
    if isinstance(right, Element):
        left, right = over_one_ring(left, right)
    ours, theirs = left.raw_terms, left.parent(right).raw_terms
    return exported(sum(ours[key] * theirs[key] for key in ours.keys() & theirs.keys()))
