"""The abstract algebras, their axioms, and how one law is checked."""
