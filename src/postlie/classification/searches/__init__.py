"""Find all algebras or operators that answer a question, as families or up to isomorphism.

- `question`, `setting`, `tables`: what is given and what is sought. `ansatz`: its equations.
- `classify`, `operators`: the searches for families. `theorems`: what needs none.
- `families`, `members`, `results`: one family, and a list of them.
- `classes`: the table of classes. It stands on `orbits`, which joins the steps: a basis (`frames`),
  `normal_forms`, and a `transversal` of them under `groups`, sped up by a `sieve`.
- `solved`: the same for the members of an ansatz.
- `audit`, `findings`: check a list against that table. `equations`: export the equations.
"""
