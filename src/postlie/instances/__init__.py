"""Concrete algebras: tables, matrices, free algebras and the catalogue."""
