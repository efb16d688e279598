"""All algebras of a variety in one dimension, as the theorems of papers list them.

- `all_classes`: `classify_all`, which cuts the algebras into strata and joins their tables.
- `extensions`: the strata of algebras that extend a given quotient by an ideal.
"""
