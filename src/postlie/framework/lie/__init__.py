"""The abstract Lie, pre-Lie and post-Lie algebras, and their axioms."""
