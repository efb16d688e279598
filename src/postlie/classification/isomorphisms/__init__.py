"""Isomorphisms and automorphisms of finite-dimensional algebras of any variety."""
