"""The symmetry and the factorial of a forest."""

from collections import Counter
from math import factorial, prod

from postlie.arithmetic.combinatorics.trees import Forest, branches, node_count


def symmetry(forest: Forest) -> int:
    """σ, the number of automorphisms of an unordered forest in canonical form.

    >>> symmetry(("[[][]]", "[[][]]"))
    8
    """
    total, waiting = 1, [forest]
    while waiting:
        siblings = waiting.pop()
        total *= prod(map(factorial, Counter(siblings).values()))
        waiting.extend(map(branches, siblings))
    return total


def forest_factorial(forest: Forest) -> int:
    """The product, over all nodes, of the size of the tree that starts there.

    >>> forest_factorial(("[[[]][]]",))
    8
    """
    total, waiting = 1, list(forest)
    while waiting:
        tree = waiting.pop()
        total *= node_count(tree)
        waiting.extend(branches(tree))
    return total
