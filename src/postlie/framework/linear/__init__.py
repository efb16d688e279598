"""Exact sparse linear algebra: modules with a basis, their elements and maps."""
