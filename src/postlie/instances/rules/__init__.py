"""Algebras and maps given by rules with integer indices, and their laws for all indices."""
