"""Telling algebras apart, and finding all of them.

- `invariants`: structure theory, cohomology and deformations.
- `isomorphisms`: deciding isomorphism, and groups of automorphisms.
- `searches`: all operations that complete a given algebra, as families and as classes.
"""
