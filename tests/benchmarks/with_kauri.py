"""The benchmark's tasks in kauri, with its results translated to our conventions."""

from collections import Counter

import kauri
from contestant import DENSE_A, DENSE_B, perform
from gmpy2 import mpq
from kauri import bck, gl
from kauri.gentrees import ordered_forests_of_order
from kauri.mkw.mkw import forest_coproduct_impl


def tree_text(nested):
    return "[" + "".join(tree_text(part) for part in nested if not isinstance(part, int)) + "]"


def forest_text(forest):
    trees = [tree.list_repr for tree in getattr(forest, "tree_list", [forest])]
    return " ".join(tree_text(tree) for tree in trees if tree is not None) or "1"


def star_power(size):
    power = node = kauri.Tree([[]])
    for _ in range(size - 1):
        power = gl.product(power, node)
    return lambda: {forest_text(forest[0].unjoin()): str(c) for c, forest in power}


def coproducts(arguments, coproduct):
    results = [(argument, coproduct(argument)) for argument in arguments]

    def write():
        total = Counter()
        for argument, value in results:
            for c, *legs in value:
                total[" ⊗ ".join(map(forest_text, [argument, *legs]))] += c
        return {name: str(c) for name, c in total.items()}

    return write


def weights(size):
    # It computes in whatever numbers it is given, so it gets the fastest exact ones.
    method = kauri.RK([[mpq(*a) for a in row] for row in DENSE_A], [mpq(*b) for b in DENSE_B])
    weight = method.elementary_weights_map()
    result = [(tree, weight(tree)) for tree in kauri.trees_up_to_order(size)]
    return lambda: {forest_text(t): str(c) for t, c in result if t.list_repr is not None}


def modified_field(size):
    field = kauri.rk4.modified_equation_map()
    result = [(tree, field(tree)) for tree in kauri.trees_up_to_order(size)]
    return lambda: {forest_text(t): c / t.sigma() for t, c in result if t.list_repr is not None}


perform(
    {
        "star-power": star_power,
        "ordered-coproducts": lambda n: coproducts(
            ordered_forests_of_order(n), forest_coproduct_impl
        ),
        "unordered-coproducts": lambda n: coproducts(kauri.trees_of_order(n), bck.coproduct),
        "weights": weights,
        "modified-field": modified_field,
    }
)
