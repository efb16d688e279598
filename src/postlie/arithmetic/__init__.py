"""Numbers, polynomials and trees. Nothing here knows an algebra.

- `combinatorics`: trees, forests, words and permutations, without coefficients.
- `scalars`: the rings of coefficients, from ℚ to number fields with parameters.
- `solving`: polynomial equations and inequations, solved into disjoint families.
"""
