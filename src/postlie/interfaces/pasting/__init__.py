"""Algebras from the relations that a paper prints, in LaTeX, Unicode or plain text.

The grammar of `syntax` reads each formula. This package gives the formulas their meaning:

- `layout` passes over what is only layout, and `clauses` cuts the rest into formulas.
- `letters` finds which letters are indices and which are labels.
- `shapes` reads grids, matrices and structure equations, and `titles` the name of an algebra.
- `statements` tells relations from `conditions` and from the `bases` that a text states. `values`
  checks the relations, and `scopes` says which of them a condition governs.
- `abbreviations` writes out sums and cyclic permutations.
- `signs` says which sign is which operation.
- `tables` and `rules` build the algebra, with `ranges` for the indices that its basis has.

`relations` has `from_relations`, and `lists` has `from_list`, whose `rows` it reads one by one.
"""
