"""All algebras of a variety in one dimension, as the theorems of papers list them.

- `all_classes`: `classify_all` and its table.
- `strata`: cuts the algebras into sets that no isomorphism connects.
- `extensions`: the strata of algebras that extend a given quotient by an ideal.
- `shortcuts`: what makes the comparison of their families feasible.
- `cocycles`: a table of nilpotent algebras as orbits on H².
- `audit`: `audit`, and how it compares a list with all algebras.
"""
