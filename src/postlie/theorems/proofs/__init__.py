"""Deciding an identity for all algebras of a variety at once.

- `prover`, `task`, `decision`, `proof`: from a text to a method, its finding, and the result.
- `generic_cases`, `growth`: values in a free algebra, and how large they get.
- `normal_forms`, `star_antipode`, `every_degree`: proofs in U(g).
- `in_variety`: proofs from the identities that present a variety.
- `paper`: all the laws of the paper.
"""
