"""Algebras and varieties by name."""
