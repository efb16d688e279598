"""Varieties, and what each of them has: tables, free algebras and an operad."""
