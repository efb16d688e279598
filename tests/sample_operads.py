"""Operads as a user writes them."""

from functools import reduce
from itertools import permutations
from operator import mul

import postlie as pl


class Associative(pl.Operad):
    """The key (2, 1, 3) is the product x2 x1 x3."""

    def basis(self, arity):
        return permutations(range(1, arity + 1))

    def unit_on_basis(self):
        return {(1,): 1}

    def compose_on_basis(self, a, i, b):
        blocks = [[i - 1 + k for k in b] if j == i else [j + (j > i) * (len(b) - 1)] for j in a]
        return {tuple(k for block in blocks for k in block): 1}

    def permute_on_basis(self, a, permutation):
        return {tuple(permutation[j - 1] for j in a): 1}

    def apply_on_basis(self, a, arguments):
        return reduce(mul, (arguments[j - 1] for j in a))


class Commutative(pl.Operad):
    """The key n is the product of n factors."""

    def basis(self, arity):
        return [arity]

    def unit_on_basis(self):
        return {1: 1}

    def compose_on_basis(self, a, i, b):
        return {a + b - 1: 1}

    def permute_on_basis(self, a, permutation):
        return {a: 1}
