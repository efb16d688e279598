"""Varieties and their algebras: the abstract classes, tables, free algebras and operads."""
