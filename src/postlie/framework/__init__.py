"""What a user subclasses. Each subpackage imports only from those before it.

- `linear`: modules with a basis, their elements, tensors, maps and elimination.
- `identities`: operations and identities as data, and what follows from them.
- `laws`: a law, its cases, running them, and the report. It knows no theorem.
- `algebras`: varieties and their algebras, tables, free algebras, operads and morphisms.
- `lie`: the Lie, pre-Lie and post-Lie classes.
- `hopf`: Hopf algebras, U(g), the extension of ▷, the product ∗, φ and duals.
"""
