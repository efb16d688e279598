"""The paper's propositions, `verify` and `prove`.

- `formulas`: identities as text, in Sweedler's notation too, and their values.
- `propositions`: the laws of the paper, and of morphisms, operads, series and groups.
- `proofs`: deciding an identity for all algebras of a variety at once.

The files beside them turn a user's text or function into a law, and choose the laws of a subject.
"""
