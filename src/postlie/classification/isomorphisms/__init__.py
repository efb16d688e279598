"""Isomorphisms and automorphisms of finite-dimensional algebras of any variety.

- `search`, `comparison`: `find_isomorphism` and its result.
- `numeric`: without parameters. It matches `gradings` or flags of `characteristic` subspaces, and
  solves the `equations` for a `witness`. `traces`, `pencils` and `identities` give reasons.
- `families`: with parameters, by `strata` and their `family_equations`.
- `automorphisms`: the group, by its `structure` and `components`, and each `automorphism_family`.
- `maps`: between matrices and morphisms.
"""
